package check

import (
	"go/types"
	"maps"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file picks among the Go functions that share a built-in's name. With a []string,
// tags|join(', ') becomes core.JoinStrings(s, b, tags, ", ", nil); with a dynamic
// value it becomes the general form, core.Join.

// maxTypedArrows limits the nesting of arrow functions that may be checked several
// times, once for each overload. Deeper ones are dynamic.
const maxTypedArrows = 4

// overload calls the first of the typed overloads that the arguments fit as they
// are, or else the general form, which converts them.
func (f *function) overload(in invocation, overloads []*ext.Decl) operand {
	if f.sandboxed {
		for i, arg := range in.args {
			if arg.arrow == nil && f.mayHaveText(arg.t) {
				in.args[i].operand = dynamic(f.boxForText(arg.operand))
			}
		}
	}
	for _, decl := range overloads[:len(overloads)-1] {
		typed := in
		typed.Decl = decl
		if v, ok := f.tryOverload(typed, static.Bindings{}); ok {
			return v
		}
	}
	if in.Signature().TypeParams().Len() > 0 {
		return f.callGeneric(in)
	}
	return f.finishCall(in, nil, in.Signature(), f.convertAll(in, in.Signature()))
}

// tryOverload emits nothing unless it succeeds. Preset holds type arguments that an
// earlier try has found too narrow.
func (f *function) tryOverload(in invocation, preset static.Bindings) (operand, bool) {
	if in.spread || f.arrows >= maxTypedArrows && slices.ContainsFunc(in.args, argument.isArrow) {
		return operand{}, false
	}
	bindings, args := maps.Clone(preset), make([]ir.Expr, len(in.args))
	for i, arg := range in.args {
		if arg.arrow != nil {
			continue
		}
		if args[i] = f.fitExactly(arg.operand, in.param(i).Type, bindings, preset); args[i] == nil {
			return operand{}, false
		}
	}
	for i, arg := range in.args {
		if arg.arrow == nil {
			continue
		}
		var wider static.Bindings
		if args[i], wider = f.fitArrow(in, i, bindings); args[i] == nil {
			if len(wider) > 0 && len(preset) == 0 {
				return f.tryOverload(in, wider)
			}
			return operand{}, false
		}
	}
	for p, t := range bindings {
		if info := f.types.Of(t); static.ListsKinds(p) && !info.Plain() {
			return operand{}, false
		}
	}
	typeArgs, signature, err := static.Instantiate(in.Signature(), bindings, static.Any, true)
	if err != nil || f.turnsToText(in.Signature(), signature) {
		return operand{}, false
	}
	if len(preset) == 0 && len(bindings) == len(typeArgs) && !slices.ContainsFunc(in.args, argument.isNumberLiteral) {
		typeArgs = nil // Go infers the same
	}
	return f.finishCall(in, typeArgs, signature, args), true
}

// turnsToText reports whether a generic function's sequence has become a []byte in
// an instance, which templates take for a string.
func (f *function) turnsToText(generic, instance *types.Signature) bool {
	kind := func(s *types.Signature) static.Kind { return f.types.Of(s.Results().At(0).Type()).Kind }
	return kind(generic) == static.Slice && kind(instance) == static.String
}

func isGeneric(t types.Type) bool {
	_, ok := types.Unalias(t).(*types.TypeParam)
	return ok || slices.ContainsFunc(ext.Parts(t), isGeneric)
}

// fitExactly returns v as an argument of type param if that takes no conversion to speak
// of, and otherwise nil.
func (f *function) fitExactly(v operand, param types.Type, bindings, preset static.Bindings) ir.Expr {
	have, want := f.info(v), f.types.Of(param)
	p, isParam := types.Unalias(param).(*types.TypeParam)
	switch {
	case static.IsAny(param):
		return f.box(v)
	case have.Kind == static.Null:
		if want.Kind == static.Pointer {
			return v.x
		}
	case isParam && preset[p] != nil:
		return f.toJoinedType(v, preset[p])
	case v.t == static.Bad, have.Kind == static.String && want.Kind == static.Slice:
	case isGeneric(param):
		if have.Plain() && f.types.Unify(bindings, param, v.t) {
			return v.x
		}
	case f.types.Same(v.t, param):
		return v.x
	case !have.Plain():
	case want.Kind == static.Number && have.Kind.IsNumber() && have.Kind != static.Uint:
		return f.asNumber(v)
	case have.Kind == want.Kind && have.Kind.IsScalar() && f.types.Same(param, baseType(have.Kind)):
		return f.toBaseType(v).x
	}
	return nil
}

// fitArrow checks the i-th argument, an arrow function, with typed parameters. If
// its result does not fit, it may return type arguments that would make it.
func (f *function) fitArrow(in invocation, i int, bindings static.Bindings) (x ir.Expr, wider static.Bindings) {
	declared, ok := in.param(i).Type.(*types.Signature)
	if !ok || len(in.args[i].arrow.Params) > declared.Params().Len() {
		return nil, nil
	}
	want := declared.Results().At(0).Type()
	closure, ok := f.typedArrow(in.args[i].arrow, f.arrowParams(in, i, bindings), func(v operand) (operand, bool) {
		p, isParam := want.(*types.TypeParam)
		switch {
		case !isParam && f.types.Of(want).Kind == static.Bool:
			return boolean(f.truthy(v)), true
		case !isParam:
			x := f.fitExactly(v, want, nil, nil)
			return operand{x: x, t: want}, x != nil
		case bindings[p] == nil:
			bindings[p] = f.info(f.sliceOf([]operand{v})).Elem
		case !f.types.Same(f.joinTypes(bindings[p], v.t), bindings[p]):
			wider = static.Bindings{p: f.joinTypes(bindings[p], v.t)}
			return v, false
		}
		return operand{x: f.toJoinedType(owned(v), bindings[p]), t: bindings[p]}, true
	})
	if !ok {
		return nil, wider
	}
	return closure, nil
}

// arrowParams returns the types of the parameters of the i-th argument, a
// function, as far as the bindings go.
func (f *function) arrowParams(in invocation, i int, bindings static.Bindings) (params []types.Type) {
	_, signature, _ := static.Instantiate(in.Signature(), bindings, static.Any, false)
	if arrow, ok := in.argumentType(signature, i).Underlying().(*types.Signature); ok {
		for p := range arrow.Params().Variables() {
			params = append(params, p.Type())
		}
	}
	return params
}
