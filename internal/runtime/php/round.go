package php

import (
	"math"
	"strconv"
)

// Round rounds f to the given number of decimal places, halves away from zero.
// Negative places round to tens, hundreds and so on.
//
// As in PHP 8.2, f is first rounded to the 15 significant digits that a float
// can be trusted with, so that 1.005, which is stored as 1.00499999…, gives 1.01.
func Round(f float64, places int64) float64 {
	if f == 0 || math.IsNaN(f) || math.IsInf(f, 0) {
		return f
	}
	n := int(min(max(places, -1000), 1000)) // far beyond the range of a float either way

	var scaled float64
	if trusted := 14 - magnitude(math.Abs(f)); n < trusted && n > trusted-15 {
		scaled = roundHalfUp(shift(f, trusted)) / Pow10(trusted-n)
	} else if scaled = shift(f, n); math.Abs(scaled) >= 1e15 {
		return f
	}
	scaled = roundHalfUp(scaled)

	if abs(n) <= maxExactPow10 {
		return shift(scaled, -n)
	}
	if scaled == 0 {
		return 0
	}
	r, err := strconv.ParseFloat(strconv.FormatFloat(scaled, 'f', 0, 64)+"e"+strconv.Itoa(-n), 64)
	if err != nil {
		return f
	}
	return r
}

// maxExactPow10 is the largest n for which a float holds 10ⁿ exactly.
const maxExactPow10 = 22

// Pow10 returns 10ⁿ as C's pow does. math.Pow10 can be off in the last bit.
func Pow10(n int) float64 {
	if abs(n) <= maxExactPow10 {
		return math.Pow10(n)
	}
	f, _ := strconv.ParseFloat("1e"+strconv.Itoa(n), 64) // out of range gives +Inf, as wanted
	return f
}

// shift moves the decimal point of f by n places to the right. The conversions
// keep the compiler from fusing this with a later addition.
func shift(f float64, n int) float64 {
	if n >= 0 {
		return float64(f * Pow10(n))
	}
	return float64(f / Pow10(-n))
}

func roundHalfUp(f float64) float64 {
	return math.Copysign(math.Floor(math.Abs(f)+0.5), f)
}

// magnitude returns floor(log10(f)) for a positive f, with a logarithm that is
// correctly rounded near powers of ten, where math.Log10 is not.
func magnitude(f float64) int {
	log := math.Log10(f)
	nearest := math.Round(log)
	if math.Abs(log-nearest) < 1e-9 {
		p := Pow10(int(nearest))
		log = nearest + (f-p)/p/math.Ln10
	}
	return int(math.Floor(log))
}

func abs(n int) int { return max(n, -n) }
