package check

import (
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file keeps exact numbers, such as decimals, away from Go's own operators. They
// are dynamic until they enter arithmetic, and from there on ride in an impl.Number. So
// with a decimal price, price * 1.2 becomes
//
//	s.Number(price).Mul(impl.Float(1.2))

// mayBeExact reports whether v is an impl.Number that may hold an exact number.
func (f *function) mayBeExact(v operand) bool { return f.kind(v) == static.Number && !v.neverExact }

// exactModulo checks a % b for a dividend that may be too large for an int64. It
// reports false for any other.
func (f *function) exactModulo(a, b operand) (operand, bool) {
	switch {
	case f.kind(a) == static.Dynamic || f.types.IsExact(a.t):
		a = number(f.call(stateMethod("Dividend"), f.box(a)))
	case !f.mayBeExact(a):
		return operand{}, false
	}
	operands := f.thenCheck(a, func() operand { return f.toInteger(b) })
	a, b = operands[0], operands[1]
	return operand{x: f.call(selector(a.x, "Mod"), b.x), t: static.Int64, bits: b.magnitude()}, true
}

// numberCall returns a call of a method of the impl.Number v that cannot fail unless
// v is exact.
func (f *function) numberCall(v operand, method string) ir.Expr {
	if f.mayBeExact(v) {
		return f.call(selector(v.x, method))
	}
	return pure(selector(f.asNumber(v), method))
}
