package check

import (
	"go/types"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// This file converts arguments to the types of Go parameters. Built-ins convert as
// PHP's own functions do; for the user's code nothing may be lost. If Page takes an
// int32, then {{ book.page(n) }} with an int n becomes
//
//	book.Page(impl.Narrow[int32](int64(n), "argument …"))

// convertArgument returns an argument as a value of type t. What names it in errors.
func (f *function) convertArgument(arg argument, t types.Type, what string, builtin bool) ir.Expr {
	if arg.node != nil {
		defer f.pointAt(arg.node)()
	}
	switch {
	case arg.arrow != nil:
		return f.convertArrow(arg.arrow, t, what, builtin)
	case builtin:
		return f.convertBuiltin(arg.operand, t, what)
	}
	return f.give(arg.operand, f.convert(arg.operand, t, what), t)
}

// mismatch reports an argument that no conversion can save.
func (f *function) mismatch(v operand, t types.Type, what string) ir.Expr {
	have := static.Display(v.t)
	if c, ok := v.constant(); ok {
		have = value.Describe(c)
	}
	f.discard(v)
	if v.t == static.Nil {
		f.failAtRender("%s: cannot use null as %s", what, static.Display(t))
	} else {
		f.errorf("%s: cannot use %s as %s", what, have, static.Display(t))
	}
	return &ir.Zero{Type: t}
}

// convertBuiltin converts as PHP does for its own functions.
func (f *function) convertBuiltin(v operand, t types.Type, what string) ir.Expr {
	have, want := f.info(v), f.types.Of(t)
	switch {
	case static.IsAny(t):
		return f.box(v)
	case f.types.Same(v.t, t):
		return v.x
	case (t == static.Impl("Arrow") || t == static.Impl("Lendable")) && (have.Kind == static.Dynamic || have.Kind == static.Func || have.Kind == static.Null):
		_, name := static.Name(t)
		return f.call(stateMethod(name), f.box(v))
	case want.Kind == static.Bool:
		return f.truthy(v)
	case want.Kind != static.String && !want.Kind.IsNumber() || !want.Plain():
		return f.convert(v, t, what)
	}
	if result, ok := f.branchOnWrapper(v, func(v operand) operand { return operand{x: f.convertBuiltin(v, t, what), t: t} }); ok {
		return result.x
	}
	unknown := have.Kind.IsIndirect()
	switch {
	case want.Kind == static.String && unknown:
		return f.call(stateMethod("ToString"), f.box(v), lit(what))
	case want.Kind == static.String && (!have.Kind.IsCompound() || have.TextMethod != "" || have.Renders):
		return f.toString(v).x
	case want.Kind == static.String || have.Kind.IsCompound():
		return f.mismatch(v, t, what)
	}
	return f.convertNumber(v, t, what)
}

func (f *function) convertNumber(v operand, t types.Type, what string) ir.Expr {
	have, want := f.kind(v), f.types.Of(t).Kind
	switch {
	case want == static.Int && have == static.Int:
		return f.goConvert(f.toBaseType(v), t)
	case want == static.Int:
		return f.goConvert(integer(f.call(rt("ToInt"), f.box(v), lit(what))), t)
	case !have.IsNumber():
		v = number(f.call(rt("ToNumber"), f.box(v), lit(what)))
	}
	if want == static.Number {
		return f.asNumber(v)
	}
	return f.goConvert(float(f.asFloat(v)), t)
}

// convert converts for the user's Go code: never with silent loss. Its typed paths
// agree with value.Convert.
func (f *function) convert(v operand, t types.Type, what string) ir.Expr {
	have, want := f.info(v), f.types.Of(t)
	c, isConstant := v.constant()
	_, isBasic := t.Underlying().(*types.Basic)
	switch {
	case v.t == static.Bad:
		return &ir.Zero{Type: t}
	case static.IsAny(t):
		return f.handOver(v)
	case v.t == static.Nil && static.Nilable(t):
		return v.x
	case isConstant && isBasic:
		if x, ok := convertConstant(c, t); ok {
			return x
		}
		if _, mayFit := c.(int64); !mayFit || static.Bits(t) < 64 {
			return f.mismatch(v, t, what)
		}
	case v.t == static.Nil:
	case f.types.IsMade(v.t) && have.Kind != static.Number:
		return f.convertMade(v, t, what)
	case have.Kind != static.Number && f.types.Assignable(v.t, t):
		return v.x
	case have.Kind != static.Number && !isConstant && f.types.Assignable(types.NewPointer(v.t), t):
		if p, byRef := f.structAddress(v); byRef {
			return p
		}
		return ir.Address(f.define("v", v.t, v.x)) // the callee may write to it
	}
	if x := f.convertScalar(v, t, what); x != nil {
		return x
	}
	switch {
	case (want.Kind == static.Markup || want.SafeIn != "") && v.safeIn("html"):
		return f.goConvert(f.toString(v), t)
	case !f.types.Convertible(v.t, t):
		return f.mismatch(v, t, what)
	case !f.Go.CanName(t):
		f.errorf("%s has the type %s, which the generated package cannot name", what, static.Display(t))
		return lit(nil)
	}
	return f.call(rt("As", t), ir.State, f.box(v), lit(what))
}

// convertMade is convert for a value of a type that only generated code knows.
func (f *function) convertMade(v operand, t types.Type, what string) ir.Expr {
	f.inferred = true
	switch {
	case f.info(v).Union != "" && f.Go.CanName(t):
		return f.branchOnUnion(v, func(v operand) operand { return operand{x: f.convert(v, t, what), t: t} }).x
	case !f.types.Convertible(v.t, t):
		return f.mismatch(v, t, what)
	}
	if problem, ok := f.misfit(v.t, t); ok {
		problem.Message = what + ": " + problem.Message
		f.discard(v)
		f.fail(problem, onTypes)
		return &ir.Zero{Type: t}
	}
	if v = f.plain(v); f.types.Assignable(v.t, t) {
		return v.x
	}
	return f.convert(dynamic(f.box(v)), t, what)
}

// convertScalar returns nil unless the conversion needs no reflection.
func (f *function) convertScalar(v operand, t types.Type, what string) ir.Expr {
	switch have, want := f.info(v), f.types.Of(t); {
	case !have.Kind.IsScalar() || !f.Go.CanName(t):
	case want.Kind == static.String && want.SafeIn == "" && !have.Renders:
		return f.goConvert(f.toString(v), t)
	case want.Kind == static.Bool:
		return f.goConvert(boolean(f.truthy(v)), t)
	case want.Kind == static.Float && have.Kind == static.Float && !types.Identical(t.Underlying(), types.Typ[types.Float32]):
		return f.goConvert(f.toBaseType(v), t)
	case have.Kind == static.Number && types.Identical(t.Underlying(), static.Float64):
		return f.goConvert(float(f.call(rt("Widen"), v.x, lit(what))), t)
	case (want.Kind == static.Int || want.Kind == static.Uint) && have.Kind == static.Int:
		if x, ok := f.losslessly(v, t); ok {
			return x
		}
		return f.call(rt("Narrow", t), f.toBaseType(v).x, lit(what))
	}
	return nil
}

// handOver returns v as an any for the user's code, which may keep it or look at
// its type.
func (f *function) handOver(v operand) ir.Expr {
	if _, byRef := f.structAddress(v); byRef && !f.needsAddress(v.t) {
		return &ir.Box{X: v.x}
	}
	return f.box(v)
}
