package check

import (
	"strconv"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file checks the operators that look through a collection. size in ['sm', 'md']
// becomes size == "sm" || size == "md".

// maxCompared is how long a literal list may be for "in" to compare item by item.
const maxCompared = 16

func (f *function) inOperator(e *ast.Binary) ir.Expr {
	keys, _ := ast.Unparen(e.Y).(*ast.Filter)
	var operands []operand
	if call := f.Program.Calls[keys]; call == nil || inlined(call.Decl()) != "keys" || f.sandboxed {
		operands = f.exprs(e.X, e.Y)
	} else {
		sides := f.exprs(e.X, keys.X)
		if found := f.hasKey(sides[0], sides[1]); found != nil {
			return found
		}
		operands = f.thenCheck(sides[0], func() operand {
			defer f.pointAt(errorPlace(keys))()
			return f.applyFilter(keys, sides[1])
		})
	}
	f.vetIn(operands[0], operands[1], e)
	return f.contains(operands[0], operands[1])
}

// hasKey returns the condition for needle in array|keys without listing them, or nil.
func (f *function) hasKey(needle, array operand) ir.Expr {
	switch info, isText := f.info(array), f.isPlainString(needle); {
	case info.Union == static.OrOther && f.types.Same(info.Elem, f.dynamicArrayType()) && (isText || static.IsAny(needle.t)): // a loop gathers into it
		needle = f.evalOnce(needle)
		return f.branchOnUnion(array, func(array operand) operand { return boolean(f.hasKey(needle, array)) }).x
	case info.Kind == static.Keyed && isText:
		return pure(rt("HasKeyLike"), array.x, f.goConvert(f.evalIfImpure(needle), static.Text))
	case info.Kind == static.Map && isText && f.types.Same(info.Key, static.Text):
		return pure(rt("MapHasKeyLike"), array.x, f.goConvert(f.evalIfImpure(needle), static.Text))
	case info.Kind == static.Keyed && (static.IsAny(needle.t) || f.kind(needle) == static.Int && f.isBareScalar(needle.t)):
		needle = f.evalIfImpure(needle)
		return f.call(rt("HasKey"), ir.State, array.x, f.box(needle))
	case static.IsAny(array.t):
		needle = f.evalIfImpure(needle)
		return f.call(stateMethod("HasKey"), array.x, f.box(needle))
	}
	return nil
}

func (f *function) contains(needle, haystack operand) ir.Expr {
	if f.info(needle).Union != "" || f.info(haystack).Union != "" {
		return f.branchOnBoth(needle, haystack, func(a, b operand) operand { return boolean(f.contains(a, b)) }).x
	}
	info, kind := f.info(haystack), f.kind(needle)
	list, isLiteral := haystack.x.(*ir.Composite)
	isSimple := f.info(needle).Plain() && kind.IsScalar() || kind.IsNumber()
	switch {
	case info.IsEmpty():
		f.discard(needle)
		return lit(false)
	case !isSimple:
	case isLiteral && info.Kind == static.Slice && len(list.Elems) <= maxCompared && ir.Pure(list) && f.types.Of(info.Elem).Kind.IsScalar():
		var found ir.Expr = lit(false)
		needle = f.evalOnce(needle)
		for _, item := range list.Elems {
			found = ir.Or(found, f.compare("==", needle, f.load(item, info.Elem)).x)
		}
		return found
	case kind.IsString() && info.IsOwnText():
		needle = f.evalIfImpure(needle)
		return pure(symbol("strings", "Contains"), f.goConvert(haystack, static.Text), f.goConvert(needle, static.Text))
	case info.Kind == static.Map && f.types.Of(info.Elem).Kind.IsScalar() && !f.sandboxed: // in any order
		needle = f.evalOnce(needle)
		found := f.define("found", static.Boolean, lit(false))
		loop := &ir.Range{Value: &ir.Var{Name: "v", Type: info.Elem}, X: haystack.x, Span: f.span()}
		loop.Body = f.nested(func() {
			isEqual := f.compare("==", needle, f.load(loop.Value, info.Elem)).x
			f.emit(&ir.If{Cond: isEqual, Then: []ir.Stmt{ir.Set(found, lit(true)), &ir.Break{}}})
		})
		f.emit(loop)
		return found
	case f.isSlice(haystack) || info.Kind == static.Keyed:
		values, elem, _ := f.valuesOf(haystack)
		if kind.IsString() && f.types.Same(elem, static.Text) {
			return pure(rt("InStrings"), f.goConvert(needle, static.Text), values)
		}
		needle = f.evalIfImpure(needle)
		if kind == static.Int && f.types.Of(elem).Kind == static.Int {
			if item, ok := f.losslessly(needle, elem); ok {
				return pure(symbol("slices", "Contains"), values, item)
			}
		}
		if info.Kind == static.Keyed && !f.sandboxed { // boxing it would copy it
			needle = f.evalOnce(needle)
			return f.search(haystack, nil, literal(false), func(t turn, _ callback) (ir.Expr, operand) {
				return f.compare("==", needle, t.value).x, literal(true)
			}).x
		}
	}
	return f.call(stateMethod("In"), f.boxForText(needle), f.boxForText(haystack))
}

// hasSomeOrEvery checks "has some" and "has every".
func (f *function) hasSomeOrEvery(e *ast.Binary) ir.Expr {
	some := e.Op == "has some"
	v := f.requireIterable(f.expr(e.X), strconv.Quote(e.Op))
	if f.isTypedIterable(v) {
		found := f.search(v, e.Y, literal(false), func(t turn, test callback) (ir.Expr, operand) {
			if some {
				return f.truthy(test(t.value, t.key)), literal(true)
			}
			return ir.Not(f.truthy(test(t.value, t.key))), literal(true)
		}).x
		if some {
			return found
		}
		return ir.Not(found)
	}
	operands := f.thenCheck(v, func() operand {
		return operand{x: f.convertArgument(f.checkArgument(e.Y), static.Impl("Arrow"), "the test of "+e.Op, true), t: static.Impl("Arrow")}
	})
	return f.call(stateMethod(map[bool]string{true: "HasSome", false: "HasEvery"}[some]), f.box(operands[0]), operands[1].x)
}
