// Package php holds the rules of PHP 8 that Twig inherits and that need no
// knowledge of Go's values: numeric strings, float printing, array keys and
// the algorithms behind some filters.
package php

import (
	"math"
	"math/big"
	"strconv"
)

// A Number is an integer or a float.
type Number struct {
	Int     int64
	Float   float64
	IsFloat bool
	Exact   *big.Rat // if not nil, the value that Float only comes close to
}

// Float64 returns n as a float.
func (n Number) Float64() float64 {
	if n.IsFloat {
		return n.Float
	}
	return float64(n.Int)
}

// Numeric tells how much of a string is a number.
type Numeric uint8

// The degrees of being numeric.
const (
	NotNumeric     Numeric = iota // "apples"
	LeadingNumeric                // "5 apples"
	WhollyNumeric                 // "5", " 5.0e1 "
)

// ParseNumber reads the decimal number at the start of s. White space may
// surround it. An integer too large for 64 bits becomes a float.
func ParseNumber(s string) (Number, Numeric) {
	start := skipSpace(s, 0)
	first := skipSign(s, start)
	end := skipDigits(s, first)
	digits, isFloat := end-first, false
	if end < len(s) && s[end] == '.' {
		fraction := skipDigits(s, end+1)
		digits += fraction - end - 1
		end, isFloat = fraction, true
	}
	if digits == 0 {
		return Number{}, NotNumeric
	}
	if end < len(s) && s[end]|0x20 == 'e' {
		from := skipSign(s, end+1)
		if to := skipDigits(s, from); to > from {
			end, isFloat = to, true
		}
	}
	numeric := LeadingNumeric
	if skipSpace(s, end) == len(s) {
		numeric = WhollyNumeric
	}
	if !isFloat {
		if i, err := strconv.ParseInt(s[start:end], 10, 64); err == nil {
			return Number{Int: i}, numeric
		}
	}
	f, _ := strconv.ParseFloat(s[start:end], 64) // out of range gives ±Inf, as in PHP
	return Number{Float: f, IsFloat: true}, numeric
}

func skipSpace(s string, i int) int {
	for i < len(s) && (s[i] == ' ' || '\t' <= s[i] && s[i] <= '\r') {
		i++
	}
	return i
}

func skipSign(s string, i int) int {
	if i < len(s) && (s[i] == '-' || s[i] == '+') {
		i++
	}
	return i
}

func skipDigits(s string, i int) int {
	for i < len(s) && '0' <= s[i] && s[i] <= '9' {
		i++
	}
	return i
}

// FitsInt reports whether f is within the range of an int64.
func FitsInt(f float64) bool { return f >= -(1<<63) && f < 1<<63 }

// FloatToInt is PHP's (int) cast: it truncates, wraps modulo 2⁶⁴, and gives
// zero for NaN and the infinities.
func FloatToInt(f float64) int64 {
	switch {
	case FitsInt(f):
		return int64(f)
	case math.IsNaN(f) || math.IsInf(f, 0):
		return 0
	case f < 0:
		return -int64(uint64(math.Mod(-f, 1<<64)))
	}
	return int64(uint64(math.Mod(f, 1<<64)))
}

// Truthy reports whether a string counts as true.
func Truthy(s string) bool { return s != "" && s != "0" }
