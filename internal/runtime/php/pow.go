package php

import (
	"math"
	"math/big"
)

// Pow is C's pow. Go's math.Pow can be off by several units in the last place,
// which shows in the shortest form of a float. So the power is put together from
// squares and square roots with extra precision, and rounded once.
func Pow(x, y float64) float64 {
	rough := math.Pow(x, y)
	if size := math.Abs(y); size > 1<<62 || size < 0x1p-80 || rough == 0 || math.IsInf(rough, 0) || math.IsNaN(rough) {
		return rough
	}
	if y == 2 {
		return x * x
	}
	const precision = 192
	base := new(big.Float).SetPrec(precision).SetFloat64(x)
	result := new(big.Float).SetPrec(precision).SetInt64(1)
	if y < 0 {
		base.Quo(result, base)
	}
	whole, fraction := math.Modf(math.Abs(y))
	for root := new(big.Float).Copy(base); fraction != 0; {
		var bit float64
		bit, fraction = math.Modf(2 * fraction)
		if root.Sqrt(root); bit == 1 {
			result.Mul(result, root)
		}
	}
	for n := uint64(whole); n > 0; n /= 2 {
		if n%2 == 1 {
			result.Mul(result, base)
		}
		base.Mul(base, base)
	}
	exact, _ := result.Float64()
	return exact
}
