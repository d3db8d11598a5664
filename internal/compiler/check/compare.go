package check

import (
	"go/types"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/runtime/impl"
)

// This file compiles comparisons. Go's operator is used only where it gives PHP's
// answer: name == 'Ada' becomes name == "Ada", but since "1.0" equals "1" in PHP,
// name == '1' becomes
//
//	impl.CompareStrings(name, "1") == 0

// comparisons are the runtime's functions, by operator.
var comparisons = map[string]struct {
	name string
	run  func(a, b any) bool
}{
	"==": {"Equal", impl.Equal}, "<": {"Less", impl.Less}, "<=": {"LessEqual", impl.LessEqual},
	">": {"Greater", impl.Greater}, ">=": {"GreaterEqual", impl.GreaterEqual},
}

// compare checks ==, !=, <, <=, >, >= and <=>.
func (f *function) compare(op string, a, b operand) operand {
	if op == "!=" {
		return boolean(ir.Not(f.compare("==", a, b).x))
	}
	if f.info(a).Union != "" || f.info(b).Union != "" {
		return f.branchOnBoth(a, b, func(a, b operand) operand { return f.compare(op, a, b) })
	}
	x, aIsConstant := a.constant()
	y, bIsConstant := b.constant()
	switch {
	case aIsConstant && bIsConstant && op == "<=>":
		return literal(impl.Compare(x, y))
	case aIsConstant && bIsConstant:
		return literal(comparisons[op].run(x, y))
	case op == "<=>":
		if x, y := f.tupleItems(a), f.tupleItems(b); len(x) == len(y) && len(x) > 0 {
			return f.compareInTurn(x, y)
		}
	case op == "==":
		if cond := f.typedEqual(a, b); cond != nil {
			return boolean(cond)
		}
	}
	if op != "<=>" {
		if cond := f.nativeComparison(op, a, b); cond != nil {
			return boolean(cond)
		}
	}
	order, isTyped := f.ordering(a, b)
	switch {
	case op == "<=>":
		return operand{x: order(a, b), t: static.Int64, bits: 1}
	case !isTyped:
		return boolean(f.call(rt(comparisons[op].name), f.comparand(a, b), f.comparand(b, a)))
	case op[0] == '>': // values without an order give 1, so swap them
		a = f.evalIfImpure(a)
		return boolean(binary(order(b, a), "<"+op[1:], lit(int64(0))))
	}
	return boolean(binary(order(a, b), op, lit(int64(0))))
}

// tupleItems returns the items of a record that is a sequence, or nil.
func (f *function) tupleItems(v operand) (items []operand) {
	if f.info(v).IsSequence && isRepeatable(v.x) {
		for _, e := range f.listEntries(v) {
			items = append(items, e.value)
		}
	}
	return items
}

// compareInTurn is <=> for two sequences of one length: the first pair that differs decides.
func (f *function) compareInTurn(a, b []operand) operand {
	order := f.compare("<=>", a[0], b[0])
	if len(a) == 1 {
		return order
	}
	order = f.evalOnceAs("order", order)
	return f.choose(f.truthy(order), func() operand { return order }, func() operand { return f.compareInTurn(a[1:], b[1:]) })
}

// comparand boxes v for a comparison, which asks for its text unless the other
// side is a number.
func (f *function) comparand(v, other operand) ir.Expr {
	if kind := f.kind(other); kind.IsNumber() || kind == static.Bool || kind == static.Null {
		return f.box(v)
	}
	return f.boxForText(v)
}

// typedEqual returns the conditions for == that have no counterpart for <, or nil.
func (f *function) typedEqual(a, b operand) ir.Expr {
	for _, sides := range [][2]operand{{a, b}, {b, a}} {
		v, other := sides[0], sides[1]
		text, isText := other.constantString()
		_, numeric := php.ParseNumber(text)
		isString := f.info(v).IsOwnText()
		switch {
		case isString && (other.t == static.Nil || isText && numeric != php.WhollyNumeric):
			return binary(f.goConvert(v, static.Text), "==", lit(text))
		case isText && numeric != php.WhollyNumeric && f.isEnumWithText(v):
			return binary(f.toString(v).x, "==", lit(text))
		case f.mayBe(v, static.Kind.IsString):
		case other.t == static.Nil:
			return ir.Not(f.truthy(v))
		case f.kind(other) == static.Bool:
			return sameTruth(f.truthy(a), f.truthy(b))
		}
	}
	return nil
}

func sameTruth(x, y ir.Expr) ir.Expr {
	if _, ok := ir.Bool(x); ok {
		x, y = y, x
	}
	switch value, ok := ir.Bool(y); {
	case !ok:
		return binary(x, "==", y)
	case value:
		return x
	}
	return ir.Not(x)
}

// nativeComparison returns Go's own operator on numbers, where that means the
// same, or nil.
func (f *function) nativeComparison(op string, a, b operand) ir.Expr {
	x, y := f.kind(a), f.kind(b)
	switch {
	case !x.IsNumber() || !y.IsNumber() || f.mayBeExact(a) || f.mayBeExact(b):
		return nil
	case x == static.Float || y == static.Float:
		return binary(f.asFloat(a), op, f.asFloat(b))
	case x == static.Number || y == static.Number:
		return nil
	}
	if _, isConstant := a.constant(); !isConstant {
		if converted, ok := f.losslessly(b, a.t); ok {
			return binary(a.x, op, converted)
		}
	}
	if x != y {
		return nil
	}
	return binary(f.toBaseType(a).x, op, f.toBaseType(b).x)
}

// ordering returns the function that emits <=> for the operands' types, and
// whether it needs no boxing.
func (f *function) ordering(a, b operand) (order func(a, b operand) ir.Expr, isTyped bool) {
	isText := func(v operand) bool { return f.info(v).IsOwnText() }
	isInt := func(v operand) bool { return f.kind(v) == static.Int && f.info(v).Plain() }
	switch x, y := f.kind(a), f.kind(b); {
	case x == static.Bool && y == static.Bool:
		return func(a, b operand) ir.Expr {
			return binary(pure(rt("Count"), f.toBaseType(a).x), "-", pure(rt("Count"), f.toBaseType(b).x))
		}, true
	case (isInt(a) && isText(b) || isText(a) && isInt(b)) && ir.Pure(a.x) && ir.Pure(b.x): // which may be swapped
		return func(a, b operand) ir.Expr {
			if isInt(a) {
				return pure(rt("CompareIntString"), f.toBaseType(a).x, f.goConvert(b, static.Text))
			}
			return &ir.Unary{Op: "-", X: pure(rt("CompareIntString"), f.toBaseType(b).x, f.goConvert(a, static.Text))}
		}, true
	case x == y && (x == static.Int || x == static.Float):
		return func(a, b operand) ir.Expr {
			return pure(rt("CompareNumbers"), f.toBaseType(a).x, f.toBaseType(b).x)
		}, true
	case x.IsNumber() && y.IsNumber() && (x != static.Uint || y != static.Uint):
		return func(a, b operand) ir.Expr { return pure(selector(f.asNumber(a), "Compare"), f.asNumber(b)) }, true
	case isText(a) && isText(b):
		return func(a, b operand) ir.Expr {
			return pure(rt("CompareStrings"), f.goConvert(a, static.Text), f.goConvert(b, static.Text))
		}, true
	case static.IsTime(a.t) && static.IsTime(b.t):
		return func(a, b operand) ir.Expr { return toInt64(pure(selector(a.x, "Compare"), b.x)) }, true
	}
	return func(a, b operand) ir.Expr { return f.call(rt("Compare"), f.comparand(a, b), f.comparand(b, a)) }, false
}

// identical returns the condition for ===.
func (f *function) identical(a, b operand) ir.Expr {
	if f.info(a).Union != "" || f.info(b).Union != "" {
		return f.branchOnBoth(a, b, func(a, b operand) operand { return boolean(f.identical(a, b)) }).x
	}
	x, aIsConstant := a.constant()
	y, bIsConstant := b.constant()
	aKind, bKind := f.kind(a), f.kind(b)
	certainKind := func(k static.Kind) bool {
		return k == static.Bool || k == static.Int || k == static.Float || k == static.String
	}
	switch {
	case aIsConstant && bIsConstant:
		return lit(impl.Identical(x, y))
	case aKind == static.Null:
		return f.isNull(f.evalOnce(b))
	case bKind == static.Null:
		return f.isNull(f.evalOnce(a))
	case aKind == static.Pointer && f.types.Same(a.t, b.t) && f.hasIdentity(f.info(a).Elem):
		return binary(a.x, "==", b.x)
	case f.isPlainString(a) && f.isPlainString(b):
		return binary(f.goConvert(a, static.Text), "==", f.goConvert(b, static.Text))
	case aKind == bKind && certainKind(aKind) && aKind != static.String:
		return f.compare("==", a, b).x
	case aKind != bKind && certainKind(aKind) && (certainKind(bKind) || bKind.IsCompound()),
		aKind.IsCompound() && certainKind(bKind):
		f.discard(a)
		f.discard(b)
		return lit(false)
	}
	return f.call(rt("Identical"), f.boxForText(a), f.boxForText(b))
}

func (f *function) hasIdentity(t types.Type) bool { return f.types.Of(t).Kind == static.Struct }
