package php

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
)

// AppendFloat appends f as PHP prints it: with 14 significant digits.
func AppendFloat(b []byte, f float64) []byte {
	abs := math.Abs(f)
	if !(abs >= 0.001 && abs < 1e9) {
		return appendGeneral(b, f, 13, 14, 'E')
	}
	// Prices, and most sums and products of them, are so near a number with four
	// decimals that they round to it: nearer than half a unit of the 14th digit,
	// which is at least 5e-15 of the whole.
	scaled := float64(abs * 1e4)
	n := int64(scaled + 0.5)
	if math.Abs(scaled-float64(n)) > scaled*4e-15 {
		return appendGeneral(b, f, 13, 14, 'E')
	}
	if f < 0 {
		b = append(b, '-')
	}
	b = AppendInt(b, n/1e4)
	decimals := quad(uint64(n % 1e4))
	length := (bits.Len64(uint64(decimals&0x0F0F0F0F)<<8) + 7) / 8 // with the point, up to the last digit that is not 0
	return binary.LittleEndian.AppendUint64(b, '.'|uint64(decimals)<<8)[:len(b)+length]
}

// AppendFloatRepr appends the shortest text that reads back as f, the way
// var_dump writes it: 1, 0.1, 1.0E+25.
func AppendFloatRepr(b []byte, f float64) []byte { return appendGeneral(b, f, -1, 17, 'E') }

// AppendFloatJSON is AppendFloatRepr the way json_encode writes it: 1.0e+25.
func AppendFloatJSON(b []byte, f float64) []byte { return appendGeneral(b, f, -1, 17, 'e') }

// appendGeneral writes f with at most decimals+1 significant digits, or as few
// as identify it if decimals is -1. Exponents from limit up are written out.
func appendGeneral(b []byte, f float64, decimals, limit int, e byte) []byte {
	switch {
	case math.IsNaN(f):
		return append(b, "NAN"...)
	case math.Signbit(f):
		b, f = append(b, '-'), -f
	}
	switch {
	case f == 0:
		return append(b, '0')
	case math.IsInf(f, 0):
		return append(b, "INF"...)
	}
	var buf [32]byte
	digits, exp := significand(strconv.AppendFloat(buf[:0], f, 'e', decimals, 64))
	switch {
	case exp < -4 || exp >= limit:
		if decimals >= 0 && keepsZeros(f, decimals+1) {
			digits = buf[1 : decimals+2] // as significand found them
		}
		b = append(append(b, digits[0], '.'), digits[1:]...)
		if len(digits) == 1 {
			b = append(b, '0')
		}
		if b = append(b, e); exp > 0 {
			b = append(b, '+')
		}
		return strconv.AppendInt(b, int64(exp), 10)
	case exp < 0:
		return append(append(b, "0.000"[:1-exp]...), digits...)
	case len(digits) <= exp+1:
		return append(append(b, digits...), "0000000000000000"[:exp+1-len(digits)]...)
	}
	return append(append(append(b, digits[:exp+1]...), '.'), digits[exp+1:]...)
}

// keepsZeros reports whether PHP leaves the trailing zeros on f, which is positive,
// when it rounds it to n digits. It does for an integer below 1e15 that lies exactly
// between two results and is rounded down: 1005 to three digits is 1.00e+3.
func keepsZeros(f float64, n int) bool {
	if f >= 1e15 || f != math.Trunc(f) {
		return false
	}
	unit := int64(1) // of the last digit that stays
	for rest := f; rest >= math.Pow10(n); rest /= 10 {
		unit *= 10
	}
	return unit > 1 && int64(f)%(2*unit) == unit/2
}

// significand takes "d.ddde±xx" apart, in place, into its digits without
// trailing zeros and its exponent.
func significand(text []byte) (digits []byte, exp int) {
	e := bytes.IndexByte(text, 'e')
	for _, c := range text[e+2:] {
		exp = exp*10 + int(c-'0')
	}
	if text[e+1] == '-' {
		exp = -exp
	}
	if e == 1 {
		return text[:1], exp
	}
	text[1] = text[0]
	return bytes.TrimRight(text[1:e], "0"), exp
}

// WidenFloat32 returns the float64 that has f's shortest decimal form, so that
// float32(0.1) is 0.1 and not 0.10000000149.
func WidenFloat32(f float32) float64 {
	var buf [32]byte
	wide, _ := strconv.ParseFloat(string(strconv.AppendFloat(buf[:0], float64(f), 'e', -1, 32)), 64)
	return wide
}
