package eval

import (
	"cmp"
	"reflect"
	"slices"

	code "github.com/twiggen/twiggen/internal/runtime/livecode"
)

// This file holds Go's operators.

func unary(op string, v reflect.Value) reflect.Value {
	switch {
	case op == "!":
		return reflect.ValueOf(!v.Bool())
	case op == "*":
		return v.Elem()
	case op == "&":
		return v.Addr()
	case v.CanFloat():
		return reflect.ValueOf(-v.Float()).Convert(v.Type())
	}
	return reflect.ValueOf(-v.Int()).Convert(v.Type())
}

func (p *Program) binary(n code.Node) expr {
	op, x, y := n.Text, p.expr(n.Kids[0]), p.expr(n.Kids[1])
	switch {
	case op == "&&":
		return func(f *frame) reflect.Value { return reflect.ValueOf(x(f).Bool() && y(f).Bool()) }
	case op == "||":
		return func(f *frame) reflect.Value { return reflect.ValueOf(x(f).Bool() || y(f).Bool()) }
	case n.Kids[1].Op == code.Nil:
		return func(f *frame) reflect.Value { return reflect.ValueOf(x(f).IsNil() == (op == "==")) }
	}
	leftDecides := !isUntyped(n.Kids[0]) || isUntyped(n.Kids[1]) && n.Kids[0].Op == code.Float
	return func(f *frame) reflect.Value {
		a, b := x(f), y(f)
		if leftDecides {
			return operate(a, op, convert(b, a.Type()))
		}
		return operate(convert(a, b.Type()), op, b)
	}
}

// isUntyped reports whether n is a constant, which takes the type of the other operand.
func isUntyped(n code.Node) bool {
	if n.Op == code.Unary || n.Op == code.Binary {
		return !slices.ContainsFunc(n.Kids, func(operand code.Node) bool { return !isUntyped(operand) })
	}
	_, ok := constant(n)
	return ok
}

// operate applies an operator to two values of one type.
func operate(a reflect.Value, op string, b reflect.Value) reflect.Value {
	var result any
	switch {
	case op == "==" || op == "!=":
		result = a.Equal(b) == (op == "==")
	case a.CanInt():
		result = onIntegers(a.Int(), op, b.Int())
	case a.CanUint():
		result = onIntegers(a.Uint(), op, b.Uint())
	case a.CanFloat():
		result = onNumbers(a.Float(), op, b.Float())
	default:
		result = onOrdered(a.String(), op, b.String())
	}
	if _, isCondition := result.(bool); isCondition {
		return reflect.ValueOf(result)
	}
	return reflect.ValueOf(result).Convert(a.Type())
}

func onIntegers[T int64 | uint64](a T, op string, b T) any {
	switch op {
	case "%":
		return a % b
	case "&":
		return a & b
	case "|":
		return a | b
	case "^":
		return a ^ b
	}
	return onNumbers(a, op, b)
}

func onNumbers[T int64 | uint64 | float64](a T, op string, b T) any {
	switch op {
	case "-":
		return a - b
	case "*":
		return a * b
	case "/":
		return a / b
	}
	return onOrdered(a, op, b)
}

func onOrdered[T cmp.Ordered](a T, op string, b T) any {
	switch op {
	case "+":
		return a + b
	case "<":
		return a < b
	case "<=":
		return a <= b
	case ">":
		return a > b
	case ">=":
		return a >= b
	}
	panic("twiggen: there is no operator " + op)
}
