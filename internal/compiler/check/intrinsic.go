package check

import (
	"fmt"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file compiles filters, functions and tests: the intrinsics itself, and the rest
// through callDecl. With a string, name|default('?') becomes a test for name != "".

// intrinsic returns the name of the intrinsic that n calls, or "".
func (f *function) intrinsic(n ast.Node) string {
	if call := f.Program.Calls[n]; call != nil && call.Decl().Intrinsic {
		return call.Decl().Name
	}
	return ""
}

// resolved returns the call that n makes, or nil if there is an error.
func (f *function) resolved(n ast.Node, name *ast.Ident) *resolve.Call {
	call := f.Program.Calls[n]
	if call == nil || !f.allowsCall(call.Decl().Kind, name.Name) {
		return nil
	}
	return call
}

// unresolved checks the arguments of a call that has an error, for their own.
func (f *function) unresolved(args []*ast.Arg) operand {
	for _, arg := range args {
		f.discard(f.spreadable(arg.Value))
	}
	return bad
}

func (f *function) applyFilter(e *ast.Filter, v operand) operand {
	call := f.resolved(e, e.Name)
	if call == nil {
		return f.unresolved(e.Args)
	}
	switch f.intrinsic(e) {
	case "raw":
		return v.withSafety(safeEverywhere)
	case "escape", "e":
		return f.escapeFilter(v, call)
	case "default":
		return f.orDefault(just(v), call, sink{take: identity})
	}
	if call.Decl().NeedsIterable {
		v = f.requireIterable(v, fmt.Sprintf("the filter %q", e.Name.Name))
	}
	f.vetLength(call.Decl(), v)
	return f.withSubject(call.Decl(), v, func(v operand) operand {
		if result, ok := f.inlineFilter(e, v, call); ok {
			return result
		}
		return f.callDecl(call, &v, nil)
	})
}

// withSubject applies a filter to each thing that its subject may be, so that a collection
// keeps its type even if it may be null.
func (f *function) withSubject(filter *ext.Decl, v operand, apply func(v operand) operand) operand {
	if !filter.Builtin {
		return apply(v)
	}
	applyToCase := func(v operand) operand {
		if filter.Iterates {
			v = f.containerItems(v, "")
		}
		if filter.TakesText && (v.t == static.Nil || isFalse(v)) && ir.Pure(v.x) {
			v = literal("")
		}
		return apply(v)
	}
	if f.mayCopyCollection(v) {
		v = f.asUnion(v)
	}
	switch union := f.info(v).Union; {
	case union != "" && (union != static.OrOther || inlined(filter) != "merge"):
		return f.filterUnion(v, func(v operand) operand { return f.withSubject(filter, v, apply) })
	case filter.Iterates && f.kind(v) == static.Pointer && f.containerOf(v).All != nil:
		v = f.evalOnce(v)
		return f.ifExists(maybe{operand: v, ok: notNil(v.x)}, applyToCase, func() operand { return applyToCase(null) })
	}
	return applyToCase(v)
}

// requireIterable returns v, and reports it if it cannot be iterable.
func (f *function) requireIterable(v operand, user string) operand {
	problem := user + " needs a sequence or a mapping"
	v = f.containerItems(f.requireValue(v, problem), problem)
	if kind := f.kind(v); !kind.IsScalar() && kind != static.Struct {
		return v
	}
	f.discard(v)
	return f.errorf("%s needs a sequence or a mapping, not %s", user, static.Display(v.t))
}

func (f *function) defaultFilter(e *ast.Filter, to sink) operand {
	call := f.resolved(e, e.Name)
	if call == nil {
		return to.take(bad)
	}
	return f.orDefault(f.access(e.X, mayBeMissing), call, to)
}

// orDefault is the filter "default". Unlike with ??, its result is never written
// as safe, whichever side it comes from.
func (f *function) orDefault(m maybe, call *resolve.Call, to sink) operand {
	take := func(v operand) operand { return to.take(v.withSafety(nil)) }
	if m = f.excludeUndefined(m); !m.isNever() && f.kind(m.operand) == static.Pointer {
		m = f.nonNull(m)
	}
	m = f.keepIf(m, func(v operand) ir.Expr { return ir.Not(f.isEmpty(v)) })
	fallback := f.evalIfImpure(f.argument(call, 0)) // as any argument, it is evaluated whether it is needed or not
	return f.ifExists(m, func(v operand) operand { return f.takeNonEmpty(v, sink{take: take}) }, func() operand { return take(fallback) })
}

func (f *function) functionCall(e *ast.Call) operand {
	switch f.intrinsic(e) {
	case "range":
		return f.rangeValue(f.rangeBounds(e)())
	case "attribute", "constant":
		return f.ifExists(f.access(e, mustExist), identity, func() operand { return null })
	}
	call := f.resolved(e, e.Name)
	if call == nil {
		return f.unresolved(e.Args)
	}
	switch f.intrinsic(e) {
	case "source":
		return f.sourceFunction(call).withSafety(safeEverywhere)
	case "render_sandboxed":
		return f.renderSandboxed(call)
	case "template_from_string":
		if t := f.Program.Inline[e]; t != nil {
			return literal(t.Name)
		}
		return bad
	case "enum":
		if cases := f.enumCases(call); len(cases) > 0 {
			return f.object(cases[0])
		}
		return bad
	case "enum_cases":
		return f.enumList(f.enumCases(call))
	}
	return f.callDecl(call, nil, nil)
}

// accessIntrinsic checks the functions whose result may not exist.
func (f *function) accessIntrinsic(e *ast.Call, how mode) (maybe, bool) {
	name := f.intrinsic(e)
	if name != "attribute" && !f.callsConstant(e) {
		return maybe{}, false
	}
	call := f.resolved(e, e.Name)
	switch {
	case call == nil:
		return just(bad), true
	case name == "constant":
		return f.namedConstant(call.Fixed[0], call.Fixed[1], how), true
	case name == "":
		return f.ownConstant(call, how), true
	}
	a := attribute{key: call.Fixed[1]}
	switch args := ast.Unparen(call.Fixed[2]).(type) {
	case nil:
	case *ast.Sequence:
		for _, item := range args.Items {
			a.args = append(a.args, &ast.Arg{Range: ast.Range{From: item.Pos(), To: item.End()}, Value: item})
		}
		a.call = len(a.args) > 0
	default:
		place := ast.Range{From: args.Pos(), To: args.End()}
		a.call, a.args = true, []*ast.Arg{{Range: place, Value: &ast.Spread{Range: place, X: args}}}
	}
	return f.attributeOf(call.Fixed[0], false, a, how), true
}

// specialAttribute checks the attributes of what is no ordinary value.
func (f *function) specialAttribute(e *ast.Attr, how mode) (maybe, bool) {
	if owner := ast.Unparen(e.X); f.intrinsic(owner) == "enum" && e.Name != nil {
		return f.enumCase(owner.(*ast.Call), e.Name.Name, how), true
	}
	return f.loopAttribute(e, how)
}

// test returns the condition for a test to hold, whether or not it has "not".
func (f *function) test(e *ast.Test) ir.Expr {
	call := f.resolved(e, e.Name)
	name := f.intrinsic(e)
	switch {
	case call == nil:
		return f.truthy(f.unresolved(e.Args))
	case name == "defined":
		return f.defined(e.X)
	case name == "true":
		return f.condition(e.X)
	case name == "null" || name == "none":
		return f.exprInto(e.X, sink{take: func(v operand) operand { return boolean(f.isNull(v)) }}).x
	case name == "empty":
		return f.exprInto(e.X, sink{take: func(v operand) operand {
			if !f.mayHaveText(v.t) {
				f.vetCondition(e.X, v, "never empty")
			}
			return boolean(f.isEmpty(v))
		}}).x
	}
	v := f.expr(e.X)
	if name == "" {
		apply := func(v operand) operand {
			if holds, ok := f.decidedByType(call.Decl(), v); ok {
				f.discard(v)
				return literal(holds)
			}
			return boolean(f.truthy(f.callDecl(call, &v, nil)))
		}
		if inlined(call.Decl()) != "" {
			return f.branchOnUnion(v, apply).x
		}
		return apply(v).x
	}
	operands := f.thenCheck(v, func() operand {
		switch name {
		case "even", "odd":
			return literal(int64(2))
		case "constant":
			if own := f.Program.Calls[e.Name]; own != nil {
				return f.callDecl(own, nil, nil)
			}
			return f.namedConstant(call.Fixed[0], call.Fixed[1], mustExist).operand
		}
		return f.argument(call, 0)
	})
	switch name {
	case "same as", "constant":
		f.vetEnums(operands[0], operands[1], e.X, call.Fixed[0])
		return f.identical(operands[0], operands[1])
	case "odd":
		return f.truthy(f.modulo(operands[0], operands[1]))
	}
	return ir.Not(f.truthy(f.modulo(operands[0], operands[1])))
}

// decidedByType answers the tests that ask what sort of value v is, so that the
// branch for another sort is not checked.
func (f *function) decidedByType(test *ext.Decl, v operand) (holds, ok bool) {
	kind := f.kind(v)
	if inner, _, wraps := f.openWrapper(v); wraps && inlined(test) == "iterable" && f.kind(inner) == static.Struct {
		kind = static.Struct
	}
	if t := f.objectType(v.t); f.types.Of(t).KnownMembers && f.types.Of(t).Collection == nil && f.info(v).Union == "" {
		// A decimal, a UUID or the like. Only at render time is it known whether such a struct is an object.
		name := inlined(test)
		return false, name == "iterable" || name == "sequence" || name == "mapping" && !f.types.IsStruct(t)
	}
	simple := kind == static.Null || kind.IsScalar() && kind != static.Markup && f.info(v).Plain()
	if info := f.info(v); kind == static.Record && inlined(test) != "iterable" && inlined(test) != "" {
		isNamed := func(e static.Entry) bool { _, ok := e.Key.(string); return ok && !e.Optional }
		isSequence := info.IsSequence || info.IsEmpty()
		return isSequence == (inlined(test) == "sequence"), isSequence || slices.ContainsFunc(info.Entries, isNamed)
	}
	switch inlined(test) {
	case "iterable":
		return kind.IsArray() || kind.IsIterator(), !kind.IsIndirect()
	case "sequence":
		return kind == static.Slice, simple || kind == static.Slice || kind == static.Struct
	case "mapping":
		return kind == static.Struct, simple || kind == static.Slice || kind == static.Struct
	}
	return false, false
}

// defined returns the condition for the test "defined".
func (f *function) defined(e ast.Expr) ir.Expr {
	e = ast.Unparen(e)
	if call := f.Program.MacroCalls[e]; call != nil {
		return f.hasMacro(e, call)
	}
	switch name := f.intrinsic(e); e.(type) {
	case *ast.Var, *ast.Attr, *ast.Index:
	case *ast.Null, *ast.Bool, *ast.Int, *ast.Float, *ast.String, *ast.Sequence, *ast.Mapping, *ast.BadExpr:
		return lit(true)
	default:
		if name == "block" {
			return f.hasBlockFunction(f.Program.Calls[e])
		}
		if name != "attribute" && !f.callsConstant(e) {
			f.fail(diag.Errorf(f.t.Span(e), "the test \"defined\" works only on a variable, an attribute, a block, a macro or a constant"), onNothing)
			return lit(true)
		}
	}
	m := f.access(e, onlyExistence)
	if m.ok == nil && !m.mayBeUndefined {
		return lit(true)
	}
	return f.exists(m)
}
