package check

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/pcre"
)

// This file checks operators. Integers overflow to floats in PHP, so a + b on two ints
// becomes impl.Int(int64(a)).Add(impl.Int(int64(b))). Go's own + is used where the
// operands are known to be small, as in loop.index + 1.

func (f *function) unary(e *ast.Unary) operand {
	if call := f.Program.Calls[e]; call != nil {
		return f.callDecl(call, nil, nil)
	}
	if e.Op == "not" {
		return boolean(ir.Not(f.condition(e.X)))
	}
	v := f.toNumber(f.expr(e.X))
	if _, isConstant := v.constant(); e.Op == "-" && !isConstant && f.kind(v) == static.Float {
		return float(&ir.Unary{Op: "-", X: v.x})
	} else if e.Op == "-" {
		return f.arithmetic("*", v, literal(int64(-1)))
	}
	return v
}

func (f *function) binary(e *ast.Binary) operand {
	if call := f.Program.Calls[e]; call != nil {
		if !f.allowsCall(ext.Operator, e.Op) {
			return bad
		}
		return f.callDecl(call, nil, nil)
	}
	right := func() operand { return boolean(f.condition(e.Y)) }
	switch e.Op {
	case "and":
		return f.chooseOn(e.X, right, func() operand { return literal(false) }).withSafety(nil)
	case "or":
		return f.chooseOn(e.X, func() operand { return literal(true) }, right).withSafety(nil)
	case "xor":
		sides := f.thenCheck(boolean(f.condition(e.X)), right)
		return f.compare("!=", sides[0], sides[1])
	case "~":
		return f.concatenate(e.X, e.Y)
	case "..":
		return f.rangeValue(f.rangeBounds(e)())
	case "in":
		return boolean(f.inOperator(e))
	case "not in":
		return boolean(ir.Not(f.inOperator(e)))
	case "has some", "has every":
		return boolean(f.hasSomeOrEvery(e))
	}
	operands := f.inOrder(2, func(i int) operand {
		side := []ast.Expr{e.X, e.Y}[i]
		if list, ok := ast.Unparen(side).(*ast.Sequence); ok && e.Op == "<=>" && len(list.Items) <= maxTuple && !slices.ContainsFunc(list.Items, isSpread) {
			return f.tuple(f.exprs(list.Items...))
		}
		return f.expr(side)
	})
	a, b := operands[0], operands[1]
	f.vetOperator(e, a, b)
	switch e.Op {
	case "+", "-", "*", "/", "//", "**":
		return f.arithmetic(e.Op, a, b)
	case "%":
		return f.modulo(a, b)
	case "b-and", "b-or", "b-xor":
		return f.bitwise(map[string]rune{"b-and": '&', "b-or": '|', "b-xor": '^'}[e.Op], a, b)
	case "===":
		return boolean(f.identical(a, b))
	case "!==":
		return boolean(ir.Not(f.identical(a, b)))
	case "starts with":
		return f.affix("HasPrefix", "StartsWith", a, b)
	case "ends with":
		return f.affix("HasSuffix", "EndsWith", a, b)
	}
	return f.compare(e.Op, a, b)
}

func (f *function) concatenate(parts ...ast.Expr) operand {
	texts := f.inOrder(len(parts), func(i int) operand { return f.exprInto(parts[i], sink{take: f.toString}) })
	return f.growing(concatenation(texts), parts[0])
}

// convertBoth converts two operands in order.
func (f *function) convertBoth(a, b operand, convert func(operand) operand) (operand, operand) {
	operands := f.thenCheck(convert(a), func() operand { return convert(b) })
	return operands[0], operands[1]
}

// mayBe reports whether some value of v's type is of a kind that test accepts.
func (f *function) mayBe(v operand, test func(static.Kind) bool) bool {
	info := f.info(v)
	if info.Union == static.KeyUnion {
		return test(static.String) || test(static.Int)
	}
	for (info.Kind == static.Pointer || info.Union == static.OrNull || info.Union == static.OrFalse) && info != f.types.Of(info.Elem) {
		info = f.types.Of(info.Elem)
	}
	return info.Kind == static.Dynamic || test(info.Kind)
}

// numberMethods are the methods of impl.Number, by operator.
var numberMethods = map[string]struct {
	name string
	run  func(a, b impl.Number) any
}{
	"+":  {"Add", func(a, b impl.Number) any { return a.Add(b) }},
	"-":  {"Sub", func(a, b impl.Number) any { return a.Sub(b) }},
	"*":  {"Mul", func(a, b impl.Number) any { return a.Mul(b) }},
	"/":  {"Div", func(a, b impl.Number) any { return a.Div(b) }},
	"//": {"FloorDiv", func(a, b impl.Number) any { return a.FloorDiv(b) }},
	"**": {"Pow", func(a, b impl.Number) any { return a.Pow(b) }},
}

func (f *function) arithmetic(op string, a, b operand) operand {
	if op == "+" && f.mayBe(a, static.Kind.IsArray) && f.mayBe(b, static.Kind.IsArray) {
		if f.kind(a).IsArray() || f.kind(b).IsArray() {
			return f.unite(a, b)
		}
		return dynamic(f.call(stateMethod("Add"), f.box(a), f.box(b)))
	}
	a, b = f.convertBoth(a, b, f.toNumber)
	x, aIsConstant := a.constant()
	y, bIsConstant := b.constant()
	if aIsConstant && bIsConstant {
		if v, ok := fold(func(s *impl.State) any { return numberMethods[op].run(s.Number(x), s.Number(y)) }); ok {
			return v
		}
	}
	safeDivisor := bIsConstant && impl.Truthy(y)
	bits := 0 // that an integer result may need; 0 for the operators that Go does not share with PHP
	switch op {
	case "+", "-":
		bits = max(a.magnitude(), b.magnitude()) + 1
	case "*":
		bits = a.magnitude() + b.magnitude()
	}
	exact := f.mayBeExact(a) || f.mayBeExact(b)
	switch floats := !exact && (f.kind(a) == static.Float || f.kind(b) == static.Float); {
	case f.kind(a) == static.Int && f.kind(b) == static.Int && 0 < bits && bits < 63:
		return operand{x: binary(a.x, op, b.x), t: static.Int64, bits: bits}
	case floats && (bits > 0 || op == "/" && safeDivisor):
		return float(binary(rounded(f.asFloat(a)), op, rounded(f.asFloat(b))))
	case floats && op == "/":
		return float(f.call(rt("Div"), f.asFloat(a), f.asFloat(b)))
	}
	call := pure(selector(f.asNumber(a), numberMethods[op].name), f.asNumber(b))
	if op[0] == '/' && !safeDivisor || op == "//" && exact {
		call.Pos = f.pos()
	}
	if op == "//" {
		return integer(call)
	}
	return operand{x: call, t: static.Impl("Number"), neverExact: !exact}
}

// rounded keeps Go from fusing a product with the next operation, which would
// round once where PHP rounds twice.
func rounded(x ir.Expr) ir.Expr {
	if product, ok := x.(*ir.Binary); ok && product.Op == "*" {
		return &ir.Convert{Type: static.Float64, X: x}
	}
	return x
}

func (f *function) modulo(a, b operand) operand {
	if v, ok := f.exactModulo(a, b); ok {
		return v
	}
	a, b = f.convertBoth(a, b, f.toInteger)
	x, aIsConstant := a.constant()
	y, bIsConstant := b.constant()
	switch {
	case !bIsConstant || !impl.Truthy(y):
		return operand{x: f.call(rt("Mod"), a.x, b.x), t: static.Int64, bits: b.magnitude()}
	case aIsConstant:
		return literal(impl.Mod(x.(int64), y.(int64)))
	}
	return operand{x: binary(a.x, "%", b.x), t: static.Int64, bits: b.magnitude()}
}

func (f *function) bitwise(op rune, a, b operand) operand {
	if f.mayBe(a, static.Kind.IsString) && f.mayBe(b, static.Kind.IsString) {
		return dynamic(f.call(stateMethod("Bitwise"), lit(op), f.boxForText(a), f.boxForText(b)))
	}
	a, b = f.convertBoth(a, b, f.toInteger)
	x, aIsConstant := a.constant()
	if y, ok := b.constant(); ok && aIsConstant {
		return literal(new(impl.State).Bitwise(byte(op), x, y))
	}
	return integer(binary(a.x, string(op), b.x))
}

func (f *function) isPlainString(v operand) bool {
	return f.kind(v) == static.String && f.info(v).TextMethod == ""
}

// affix checks "starts with" and "ends with".
func (f *function) affix(typed, general string, a, b operand) operand {
	if f.info(a).Union != "" {
		return f.branchOnBoth(a, b, func(a, b operand) operand { return f.affix(typed, general, a, b) })
	}
	if f.isPlainString(a) && f.isPlainString(b) {
		return boolean(pure(symbol("strings", typed), f.goConvert(a, static.Text), f.goConvert(b, static.Text)))
	}
	return boolean(f.call(rt(general), f.boxForText(a), f.boxForText(b)))
}

const pcrePath = ext.ImplPath + "/pcre"

// matchesPattern returns the condition for a subject to match a pattern.
func (f *function) matchesPattern(e *ast.Binary) ir.Expr {
	operands := f.exprs(e.X, e.Y)
	subject, pattern := f.convertBoth(operands[0], operands[1], func(v operand) operand {
		return str(f.convertBuiltin(v, static.Text, "an operand of matches"))
	})
	text, isConstant := pattern.constantString()
	if !isConstant {
		subject = f.evalIfImpure(subject)
		return f.call(symbol(pcrePath, "Match"), pattern.x, subject.x)
	}
	if err := pcre.Check(text); err != nil {
		f.fail(diag.Errorf(f.t.Span(e.Y), "%v", err), onNothing)
		return lit(false)
	}
	return f.call(selector(&ir.Static{Name: "pattern", Value: pure(symbol(pcrePath, "New"), pattern.x)}, "Match"), subject.x)
}
