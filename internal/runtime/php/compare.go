package php

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

// CompareNumbers is <=> on numbers. With NaN on either side it gives 1, which
// makes ==, < and <= false; > and >= swap their operands.
func CompareNumbers(a, b Number) int {
	if !a.IsFloat && !b.IsFloat {
		return cmp.Compare(a.Int, b.Int)
	}
	switch x, y := a.Float64(), b.Float64(); {
	case x == y:
		return 0
	case x < y:
		return -1
	}
	return 1
}

// CompareStrings is <=> on strings: numerically if both are numbers, otherwise
// byte by byte.
func CompareStrings(a, b string) int {
	if x, numeric := ParseNumber(a); numeric == WhollyNumeric {
		if y, numeric := ParseNumber(b); numeric == WhollyNumeric {
			return compareNumericStrings(a, b, x, y)
		}
	}
	return strings.Compare(a, b)
}

// compareNumericStrings keeps apart numbers that only look equal because they
// overflowed.
func compareNumericStrings(a, b string, x, y Number) int {
	overflowed := func(s string, n Number) bool { return n.IsFloat && !strings.ContainsAny(s, ".eE") }
	order := CompareNumbers(x, y)
	switch {
	case order != 0:
		return order
	case math.IsInf(x.Float, 0), overflowed(a, x) && overflowed(b, y):
		return strings.Compare(a, b)
	case overflowed(a, x) && !y.IsFloat:
		return cmp.Compare(x.Float, 0)
	case overflowed(b, y) && !x.IsFloat:
		return cmp.Compare(0, y.Float)
	}
	return 0
}

// CompareNumberString is <=> on a number and a string: numerically if the
// string is a number, otherwise as text.
func CompareNumberString(n Number, s string) int {
	if other, numeric := ParseNumber(s); numeric == WhollyNumeric {
		return CompareNumbers(n, other)
	}
	if n.IsFloat {
		return strings.Compare(string(AppendFloat(nil, n.Float)), s)
	}
	return strings.Compare(strconv.FormatInt(n.Int, 10), s)
}
