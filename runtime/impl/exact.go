package impl

import (
	"math/big"

	"github.com/twiggen/twiggen/internal/runtime/exact"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// Arithmetic is exact as soon as one operand is, and as long as the other is an
// integer or a float that someone may have written: price * 1.19, but not price * (1/3).

// exactly returns r as a Number. One that has grown too large becomes a float, as
// an integer does.
func exactly(r *big.Rat) Number {
	n := Float(exact.Float(r))
	if exact.Bits(r) <= exact.MaxBits {
		n.Exact = r
	}
	return n
}

// rational returns n as an operand of exact arithmetic, or nil.
func (n Number) rational() *big.Rat {
	if n.Exact != nil || !n.IsFloat {
		return exact.Of(php.Number(n))
	}
	if r, written := exact.FromFloat(n.Float); written {
		return r
	}
	return nil
}

// combine applies an operation of big.Rat to n and m, one of which is exact. If the
// other is only approximate, the result is the float that the caller has worked out.
func (n Number) combine(m Number, operation func(z, x, y *big.Rat) *big.Rat, approximate float64) Number {
	if x, y := n.rational(), m.rational(); x != nil && y != nil {
		return exactly(operation(new(big.Rat), x, y))
	}
	return Float(approximate)
}

// exactPow is ** where one side is exact. It returns nil unless the result is.
func (n Number) exactPow(m Number) *big.Rat {
	if base, exponent := n.rational(), m.rational(); base != nil && exponent != nil {
		if i, whole := exact.Int64(exponent); whole {
			return exact.Pow(base, i)
		}
	}
	return nil
}

// Mod is % for an n that may be an exact number too large for an integer.
func (n Number) Mod(divisor int64) int64 {
	if n.Exact == nil || divisor == 0 {
		return Mod(n.Int64(), divisor)
	}
	whole := exact.Truncate(n.Exact)
	return whole.Rem(whole, big.NewInt(divisor)).Int64()
}

// Dividend returns v as the left operand of %.
func (s *State) Dividend(v any) Number {
	n := s.Number(v)
	if n.IsFloat && n.Exact == nil {
		return Int(value.ToInt(v))
	}
	return n
}
