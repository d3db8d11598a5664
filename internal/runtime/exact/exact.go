// Package exact reads, rounds and writes the numbers that a float64 would spoil:
// large integers, decimals and fractions. It holds them all as a [big.Rat].
//
// No function changes an argument, and no caller may change a result.
package exact

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/php"
)

// MaxDigits bounds the size of a number, so that a short text such as "1e999999",
// or repeated squaring, cannot take long. Beyond it, numbers are floats.
const MaxDigits = 10_000

// MaxBits is MaxDigits in binary digits.
const MaxBits = MaxDigits * 10 / 3

// Bits returns the size of r in binary digits.
func Bits(r *big.Rat) int { return max(r.Num().BitLen(), r.Denom().BitLen()) }

// Parse reads a text that PHP takes for a number. It returns nil for any other,
// and for a number beyond MaxDigits.
func Parse(text string) *big.Rat {
	if _, numeric := php.ParseNumber(text); numeric != php.WhollyNumeric || len(text) > MaxDigits {
		return nil
	}
	text = strings.TrimSpace(text)
	if i := strings.IndexAny(text, "eE"); i >= 0 {
		if exponent, err := strconv.Atoi(text[i+1:]); err != nil || exponent < -MaxDigits || exponent > MaxDigits {
			return nil
		}
	}
	r, _ := new(big.Rat).SetString(text)
	return r
}

// floatDigits is how many significant digits survive the way into a float64 and back.
const floatDigits = 15

// FromFloat returns the shortest decimal that stands for f, so that 0.1 is one
// tenth, or nil if f is not finite. Written reports whether that decimal is short
// enough for someone to have written it; 1/3 and 0.1 + 0.2 are only approximate.
func FromFloat(f float64) (r *big.Rat, written bool) {
	text := strconv.FormatFloat(f, 'e', -1, 64)
	mantissa, _, _ := strings.Cut(strings.TrimPrefix(text, "-"), "e")
	r = Parse(text)
	return r, r != nil && len(mantissa) <= len(".")+floatDigits
}

// Float returns the float64 nearest to r.
func Float(r *big.Rat) float64 {
	if Bits(r) <= 53 { // both parts are exact, and division rounds correctly
		return float64(r.Num().Int64()) / float64(r.Denom().Int64())
	}
	f, _ := r.Float64()
	return f
}

// Int64 returns r as an int64, if it is a whole number that fits.
func Int64(r *big.Rat) (int64, bool) { return r.Num().Int64(), r.IsInt() && r.Num().IsInt64() }

// Truncate returns r without its fraction.
func Truncate(r *big.Rat) *big.Int { return new(big.Int).Quo(r.Num(), r.Denom()) }

// Append appends all the digits of r, without an exponent. A fraction whose digits
// never end is written as PHP writes a float, unless that would cut its whole part.
func Append(b []byte, r *big.Rat) []byte {
	if decimals, ends := r.FloatPrec(); ends {
		return append(b, r.FloatString(decimals)...)
	}
	if f := Float(r); math.Abs(f) < 1e14 {
		return php.AppendFloat(b, f)
	}
	return append(b, r.FloatString(0)...)
}

// A Direction says where Round takes a number that lies between two others.
type Direction uint8

// The directions.
const (
	Nearest Direction = iota // halves away from zero
	Ceil
	Floor
)

// Round rounds r to a number of decimal places. Negative places round to tens,
// hundreds and so on.
func Round(r *big.Rat, places int64, to Direction) *big.Rat {
	places = min(max(places, -MaxDigits), MaxDigits)
	scale := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(max(places, -places)), nil))
	if places < 0 {
		scale.Inv(scale)
	}
	scaled := new(big.Rat).Mul(r, scale)
	whole, rest := new(big.Int).DivMod(scaled.Num(), scaled.Denom(), new(big.Int)) // whole is the floor
	up := to == Ceil && rest.Sign() > 0
	if to == Nearest {
		half := rest.Lsh(rest, 1).Cmp(scaled.Denom())
		up = half > 0 || half == 0 && r.Sign() > 0
	}
	if up {
		whole.Add(whole, big.NewInt(1))
	}
	return scaled.Quo(scaled.SetInt(whole), scale)
}

// AppendNumberFormat is [php.AppendNumberFormat] for r.
func AppendNumberFormat(b []byte, r *big.Rat, decimals int, point, sep string) []byte {
	computed := min(max(decimals, 0), MaxDigits)
	digits, negative := strings.CutPrefix(Round(r, int64(computed), Nearest).FloatString(computed), "-")
	if negative {
		b = append(b, '-')
	}
	return php.AppendGrouped(b, []byte(digits), decimals, point, sep)
}

// Pow returns r to the power n, or nil if that has no value or is beyond MaxBits.
func Pow(r *big.Rat, n int64) *big.Rat {
	if n < -MaxBits || n > MaxBits || int64(Bits(r)-1)*max(n, -n) > MaxBits || n < 0 && r.Sign() == 0 {
		return nil
	}
	exponent := big.NewInt(max(n, -n))
	num, denom := new(big.Int).Exp(r.Num(), exponent, nil), new(big.Int).Exp(r.Denom(), exponent, nil)
	if n < 0 {
		num, denom = denom, num
	}
	return new(big.Rat).SetFrac(num, denom)
}

// Of returns n as an exact number, or nil if it is not finite.
func Of(n php.Number) *big.Rat {
	switch {
	case n.Exact != nil:
		return n.Exact
	case !n.IsFloat:
		return new(big.Rat).SetInt64(n.Int)
	}
	r, _ := FromFloat(n.Float)
	return r
}

// Compare is <=> where one side is exact. It reports false if the other is not finite.
func Compare(a, b php.Number) (order int, ok bool) {
	if x, y := a.Float64(), b.Float64(); x < y || x > y {
		return cmp.Compare(x, y), true // rounding to a float never turns an order around
	}
	x, y := Of(a), Of(b)
	if x == nil || y == nil {
		return 0, false
	}
	return x.Cmp(y), true
}
