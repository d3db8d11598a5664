package check

import (
	"go/types"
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
	if len(overloads) > 1 && in.Kind == ext.Function && len(in.args) > 0 && !in.args[0].isArrow() && f.mayCopyCollection(in.args[0].operand) {
		return f.overloadEitherWay(in, overloads)
	}
	if in.ConditionalNames {
		in.args = f.conditionalNames(in)
	}
	for _, decl := range overloads[:len(overloads)-1] {
		typed := in
		typed.Decl = decl
		if v, ok := f.tryOverload(typed); ok {
			return v
		}
	}
	if in.Signature().TypeParams().Len() > 0 {
		return f.callGeneric(in)
	}
	return f.finishCall(in, nil, in.Signature(), f.convertAll(in, in.Signature()))
}

// overloadEitherWay is overload for a first argument that is a collection or null, say.
func (f *function) overloadEitherWay(in invocation, overloads []*ext.Decl) operand {
	in.args = slices.Clone(in.args)
	for i, arg := range in.args {
		if !arg.isArrow() {
			in.args[i].operand = f.evalOnce(arg.operand)
		}
	}
	return f.branchOnUnion(f.asUnion(in.args[0].operand), func(first operand) operand {
		one := in
		one.args = slices.Concat([]argument{{operand: first, node: in.args[0].node}}, in.args[1:])
		return f.keepingStruct(f.overload(one, overloads))
	})
}

// tryOverload emits nothing unless it succeeds.
func (f *function) tryOverload(in invocation) (operand, bool) {
	if f.Evaluated || in.spread || f.arrows >= maxTypedArrows && slices.ContainsFunc(in.args, argument.isArrow) {
		return operand{}, false
	}
	bindings, args := static.Bindings{}, make([]ir.Expr, len(in.args))
	for i, arg := range in.args {
		if arg.arrow != nil {
			continue
		}
		args[i] = f.fitExactly(in, arg.operand, in.param(i).Type, bindings)
		if args[i] == nil {
			return operand{}, false
		}
	}
	for p, t := range bindings {
		isKey := static.Is(p.Constraint(), ext.ImplPath, "ArrayKey")
		if static.ListsKinds(p) && !f.types.Of(t).Plain() || f.types.IsMade(t) && !isKey && !in.OpaqueItems {
			return operand{}, false
		}
	}
	for i, arg := range in.args {
		if arg.arrow == nil {
			continue
		}
		args[i] = f.fitArrow(in, i, bindings)
		if args[i] == nil {
			return operand{}, false
		}
	}
	typeArgs, signature, err := static.Instantiate(in.Signature(), bindings, static.Any, true)
	if err != nil {
		return operand{}, false
	}
	if len(bindings) == len(typeArgs) && !slices.ContainsFunc(in.args, func(a argument) bool { return a.isNumberLiteral() && slices.ContainsFunc(in.Params, isTypeParam) }) {
		typeArgs = nil // Go infers the same
	}
	return f.finishCall(in, typeArgs, signature, args), true
}

func isTypeParam(p ext.Param) bool {
	_, ok := p.Type.(*types.TypeParam)
	return ok
}

// fitExactly returns v as an argument of type param if that takes no conversion to speak
// of, and otherwise nil. It emits nothing.
func (f *function) fitExactly(in invocation, v operand, param types.Type, bindings static.Bindings) ir.Expr {
	have, want := f.info(v), f.types.Of(param)
	p, isParam := types.Unalias(param).(*types.TypeParam)
	switch {
	case static.IsAny(param):
		return f.box(v)
	case have.Kind == static.Null:
		if want.Kind == static.Pointer {
			return v.x
		}
	case v.t == static.Bad, have.Kind == static.String && want.Kind == static.Slice:
	case param == static.Impl("Pairs"):
		return f.toPairs(v)
	case param == static.Impl("Fields"):
		return f.toFields(v)
	case isParam && in.Fills && f.types.IsMade(v.t) && bindings[p] != nil && f.types.Same(bindings[p], v.t):
		return v.x
	case want.Kind.IsIterator():
		return f.fitIterator(in, v, want, bindings)
	case want.Kind == static.Keyed:
		return f.fitArray(in, v, param, bindings)
	case want.Kind == static.Slice && in.IgnoresKeys && have.Plain():
		if values, elem, ok := f.valuesOf(v); ok && f.types.Unify(bindings, param, types.NewSlice(elem)) {
			return values
		}
	case isParam && bindings[p] != nil && f.isBareScalar(bindings[p]) && fitsIn(v, bindings[p]) && f.kind(v) == f.types.Of(bindings[p]).Kind:
		return v.x
	case isParam && !have.Kind.IsScalar() && !static.IsTime(v.t): // it may be a collection, which means something else
	case isGeneric(param):
		if (have.Plain() || static.IsTime(v.t)) && f.types.Unify(bindings, param, v.t) {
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

// fitIterator is fitExactly for an iterator.
func (f *function) fitIterator(in invocation, v operand, want *static.Info, bindings static.Bindings) ir.Expr {
	have := f.info(v)
	if !have.Kind.IsIterator() || !have.Plain() {
		return nil
	}
	seq, key := f.iterator(v), have.Key
	switch keeps, known := in.keepsKeys(); {
	case !in.MayDropKeys && (have.Kind == static.Seq2) != (want.Kind == static.Seq2):
		return nil
	case !in.MayDropKeys:
	case known || have.Kind != static.Seq2:
		seq, key = f.keyedIterator(v, keeps)
	default:
		return nil
	}
	if !f.types.Unify(bindings, want.Key, key) || !f.types.Unify(bindings, want.Elem, have.Elem) {
		return nil
	}
	return seq
}

// fitArray is fitExactly for an impl.Array.
func (f *function) fitArray(in invocation, v operand, param types.Type, bindings static.Bindings) ir.Expr {
	keeps, known := in.keepsKeys()
	if (in.NeedsIterable || in.MovesItems) && (known || f.kind(v) != static.Seq2) { // so it reads an iterator to its end
		v = f.drained(v, keeps)
	}
	array, ok := f.asArray(v, in.MovesItems)
	if info := f.info(array); ok && in.MayDropKeys && !keeps {
		t := f.arrayType(f.joinKeys(info.Key, static.Int64), info.Elem)
		array = operand{x: f.toArray(array, t), t: t}
	}
	if !ok || !f.types.Unify(bindings, param, array.t) {
		return nil
	}
	return array.x
}

// fitArrow checks the i-th argument, an arrow function, with typed parameters. It returns
// nil if the result does not fit.
func (f *function) fitArrow(in invocation, i int, bindings static.Bindings) ir.Expr {
	declared, ok := in.param(i).Type.(*types.Signature)
	if !ok {
		return nil
	}
	want := declared.Results().At(0).Type()
	closure, ok := f.typedArrow(in.args[i].arrow, f.arrowParams(in, i, bindings), func(v operand) (operand, bool) {
		if f.types.Of(want).Kind == static.Bool {
			return boolean(f.truthy(v)), true
		}
		x := f.fitExactly(in, v, want, nil)
		return operand{x: x, t: want}, x != nil
	})
	switch {
	case !ok:
		return nil
	case f.types.Of(in.Signature().Results().At(0).Type()).Kind.IsIterator(): // which calls it later, perhaps from the user's code
		return f.lendTyped(closure)
	}
	return closure
}

func isGeneric(t types.Type) bool {
	_, ok := types.Unalias(t).(*types.TypeParam)
	return ok || slices.ContainsFunc(ext.Parts(t), isGeneric)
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
