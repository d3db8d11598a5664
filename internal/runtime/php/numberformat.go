package php

import (
	"bytes"
	"encoding/binary"
	"math"
	"strconv"
)

// AppendNumberFormat appends f as number_format writes it: rounded to decimals
// places, with sep between groups of thousands. Negative decimals count as 0.
func AppendNumberFormat(b []byte, f float64, decimals int, point, sep string) []byte {
	decimals = max(decimals, 0)
	if decimals < len(smallPow10) {
		// Round's two steps agree with one plain rounding unless the scaled value
		// is so near a half that its 15th digit decides.
		scaled := float64(math.Abs(f) * smallPow10[decimals])
		if scaled < 1e12 {
			n := int64(scaled)
			rest := scaled - float64(n)
			if math.Abs(rest-0.5) > scaled*1e-13 || rest == 0.5 {
				n += int64(rest + 0.5)
				if f < 0 && n != 0 {
					b = append(b, '-')
				}
				return appendScaled(b, uint64(n), decimals, point, sep)
			}
		}
	}

	f = Round(f, int64(decimals))
	switch {
	case math.IsNaN(f):
		return append(b, "nan"...)
	case math.IsInf(f, 0):
		return append(b, "inf"...)
	case f < 0:
		b = append(b, '-')
	}
	const maxComputed = 318 // PHP fills further decimals with zeros
	var buf [64]byte
	digits := strconv.AppendFloat(buf[:0], math.Abs(f), 'f', min(decimals, maxComputed), 64)
	return AppendGrouped(b, digits, decimals, point, sep)
}

// AppendGrouped appends the digits of a rounded number, which have no sign and
// perhaps a ".", with the given separators and decimals places.
func AppendGrouped(b, digits []byte, decimals int, point, sep string) []byte {
	whole, fraction, _ := bytes.Cut(digits, []byte("."))
	for i, c := range whole {
		if i > 0 && (len(whole)-i)%3 == 0 {
			b = append(b, sep...)
		}
		b = append(b, c)
	}
	if decimals > 0 {
		b = append(append(b, point...), fraction...)
		for range decimals - len(fraction) {
			b = append(b, '0')
		}
	}
	return b
}

var smallPow10 = [...]float64{1, 1e1, 1e2, 1e3, 1e4}

// appendScaled appends n with its last decimals digits, at most 4, after the point.
func appendScaled(b []byte, n uint64, decimals int, point, sep string) []byte {
	if decimals == 0 {
		return appendGroups(b, n, sep)
	}
	unit := uint64(smallPow10[decimals])
	b = appendShort(appendGroups(b, n/unit, sep), point)
	return binary.LittleEndian.AppendUint32(b, quad(n%unit)>>(8*(4-decimals)&31))[:len(b)+decimals]
}

// appendShort appends s, saving the call to memmove when it is a single byte.
func appendShort(b []byte, s string) []byte {
	if len(s) == 1 {
		return append(b, s[0])
	}
	return append(b, s...)
}

// The separators of number_format, where neither the call nor the settings give any.
const (
	DecimalPoint = "."
	ThousandsSep = ","
)
