package impl

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/twiggen/twiggen/internal/runtime/exact"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// A Number is an integer or a float. It is the result of arithmetic on
// integers, which in PHP overflows to float, and on exact numbers such as decimals.
type Number struct {
	Int     int64
	Float   float64
	IsFloat bool
	Exact   *big.Rat // if not nil, the value that Float only comes close to
}

// Int returns an integer as a Number.
func Int(i int64) Number { return Number{Int: i} }

// Float returns a float as a Number.
func Float(f float64) Number { return Number{Float: f, IsFloat: true} }

// Uint returns an unsigned integer as a Number: a float if it is too large.
func Uint(u uint64) Number {
	if u > math.MaxInt64 {
		return Float(float64(u))
	}
	return Int(int64(u))
}

// Float32 returns the float64 with the same shortest decimal form as f.
func Float32(f float32) float64 { return php.WidenFloat32(f) }

// Float64 returns n as a float.
func (n Number) Float64() float64 { return php.Number(n).Float64() }

// Int64 returns n as an integer, as PHP's (int) cast does.
func (n Number) Int64() int64 {
	if n.IsFloat {
		return truncate(n.Float, n.Exact)
	}
	return n.Int
}

func truncate(f float64, r *big.Rat) int64 {
	if r != nil {
		return value.Whole(r)
	}
	return php.FloatToInt(f)
}

// Value returns n as a dynamic value.
func (n Number) Value() any {
	switch {
	case !n.IsFloat:
		return n.Int
	case n.Exact != nil:
		return (*value.Computed)(n.Exact)
	}
	return n.Float
}

// Truthy reports whether n is not zero.
func (n Number) Truthy() bool {
	return n.Int != 0 || n.Float != 0 || n.Exact != nil && n.Exact.Sign() != 0
}

// Compare is <=>.
func (n Number) Compare(m Number) int64 {
	if n.Exact != nil || m.Exact != nil {
		if order, ok := exact.Compare(php.Number(n), php.Number(m)); ok {
			return int64(order)
		}
	}
	return int64(php.CompareNumbers(php.Number(n), php.Number(m)))
}

// Add is +.
func (n Number) Add(m Number) Number {
	if sum := n.Int + m.Int; !n.IsFloat && !m.IsFloat && (sum > n.Int) == (m.Int > 0) {
		return Int(sum)
	}
	sum := n.Float64() + m.Float64()
	if n.Exact != nil || m.Exact != nil {
		return n.combine(m, (*big.Rat).Add, sum)
	}
	return Float(sum)
}

// Sub is -.
func (n Number) Sub(m Number) Number {
	if diff := n.Int - m.Int; !n.IsFloat && !m.IsFloat && (diff < n.Int) == (m.Int > 0) {
		return Int(diff)
	}
	diff := n.Float64() - m.Float64()
	if n.Exact != nil || m.Exact != nil {
		return n.combine(m, (*big.Rat).Sub, diff)
	}
	return Float(diff)
}

// Mul is *.
func (n Number) Mul(m Number) Number {
	if !n.IsFloat && !m.IsFloat {
		high, low := bits.Mul64(uint64(n.Int), uint64(m.Int))
		signedHigh := int64(high) - n.Int>>63&m.Int - m.Int>>63&n.Int
		if signedHigh == int64(low)>>63 {
			return Int(int64(low))
		}
	}
	product := n.Float64() * m.Float64()
	if n.Exact != nil || m.Exact != nil {
		return n.combine(m, (*big.Rat).Mul, product)
	}
	return Float(product)
}

// Div is /. Integers give an integer if they divide evenly.
func (n Number) Div(m Number) Number {
	if !n.IsFloat && !m.IsFloat && m.Int != 0 && n.Int%m.Int == 0 && (m.Int != -1 || n.Int != math.MinInt64) {
		return Int(n.Int / m.Int)
	}
	if (n.Exact != nil || m.Exact != nil) && m.Truthy() {
		return n.combine(m, (*big.Rat).Quo, n.Float64()/m.Float64())
	}
	return Float(Div(n.Float64(), m.Float64()))
}

// Div is / on floats.
func Div(a, b float64) float64 {
	if b == 0 {
		value.Failf("division by zero")
	}
	return a / b
}

// FloorDiv is //. Like Twig, it goes by way of a float.
func (n Number) FloorDiv(m Number) int64 {
	quotient := n.Div(m)
	if quotient.Exact != nil {
		return value.Whole(exact.Round(quotient.Exact, 0, exact.Floor))
	}
	return php.FloatToInt(math.Floor(quotient.Float64()))
}

// Mod is %.
func Mod(a, b int64) int64 {
	if b == 0 {
		value.Failf("modulo by zero")
	}
	return a % b
}

// Pow is **. Integers give an integer until it overflows.
func (n Number) Pow(m Number) Number {
	if n.Exact != nil || m.Exact != nil {
		if r := n.exactPow(m); r != nil {
			return exactly(r)
		}
	}
	if n.IsFloat || m.IsFloat || m.Int < 0 {
		return Float(php.Pow(n.Float64(), m.Float64()))
	}
	// After an overflow the rest is done in one step, which decides the rounding.
	result := Int(1)
	for exp := m.Int; exp > 0; {
		if exp%2 == 1 {
			result, exp = result.Mul(n), exp-1
		} else {
			n, exp = n.Mul(n), exp/2
		}
		if result.IsFloat || n.IsFloat {
			return Float(result.Float64() * php.Pow(n.Float64(), float64(exp)))
		}
	}
	return result
}

// Number returns v as an operand of arithmetic.
func (s *State) Number(v any) Number {
	if n, ok := value.PlainNumber(v); ok {
		return Number(n)
	}
	x := value.Of(v)
	if r := x.Exact(); r != nil {
		return exactly(r)
	}
	if x.Kind < value.String {
		return Number(x.Number())
	}
	n, numeric := php.ParseNumber(x.Str)
	switch {
	case numeric == php.NotNumeric || x.IsMarkup():
		value.Failf("%s is not a number", value.Describe(v))
	case numeric == php.LeadingNumeric:
		s.Warnf("%s only starts with a number", value.Describe(v))
	}
	return Number(n)
}

// Integer returns v as an operand of % or a bitwise operator.
func (s *State) Integer(v any) int64 {
	if n := s.Number(v); !n.IsFloat {
		return n.Int
	}
	return value.ToInt(v)
}
