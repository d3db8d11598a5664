package check

import (
	"go/types"
	"maps"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file calls generic extensions. With a filter func Clamp[T cmp.Ordered](v, max T) T
// and an int32 n, n|clamp(9) becomes Clamp[int32](n, 9).

// callGeneric infers the type arguments of an extension. What the arguments leave
// open becomes any if that is allowed, and is otherwise chosen at render time
// among int64, float64 and string. A comparable type is chosen so too, if any would hold
// equal values that Go tells apart, as with an int and an int64.
func (f *function) callGeneric(in invocation) operand {
	bindings := f.infer(in)
	maps.DeleteFunc(bindings, func(p *types.TypeParam, t types.Type) bool { return static.IsAny(t) && types.Comparable(p) })
	call := func(fallback types.Type) (func() operand, error) {
		typeArgs, signature, err := static.Instantiate(in.Signature(), bindings, fallback, true)
		return func() operand { return f.finishCall(in, typeArgs, signature, f.convertAll(in, signature)) }, err
	}
	direct, problem := call(static.Any)
	if problem == nil && !leavesComparableOpen(in, bindings) {
		return direct()
	}
	var names []string
	var calls []func() operand
	for _, t := range []types.Type{static.Int64, static.Float64, static.Text} {
		if candidate, err := call(t); err == nil {
			names, calls = append(names, t.String()), append(calls, candidate)
		}
	}
	kind := f.call(rt("ScalarType"))
	switch {
	case problem == nil:
		kind.Fn, calls = rt("CommonType"), append(calls, direct)
	case len(calls) == 0:
		return f.errorf("the arguments do not fit %q: %v", in.Name, problem)
	}
	for i, arg := range in.args {
		if arg.arrow == nil {
			in.args[i].operand = f.evalOnce(arg.operand)
			if isGeneric(in.param(i).Type) {
				kind.Args = append(kind.Args, f.box(in.args[i].operand))
			}
		}
	}
	chosen := f.evalOnce(str(kind))
	var from func(i int) operand
	from = func(i int) operand {
		if i == len(calls)-1 {
			return calls[i]()
		}
		return f.choose(binary(chosen.x, "==", lit(names[i])), calls[i], func() operand { return from(i + 1) })
	}
	defer override(&f.quiet, true)()
	return from(0)
}

// leavesComparableOpen reports whether a comparable type parameter has not been inferred.
func leavesComparableOpen(in invocation, bindings static.Bindings) bool {
	for p := range in.Signature().TypeParams().TypeParams() {
		if bindings[p] == nil && types.Comparable(p) {
			return true
		}
	}
	return false
}

// infer binds type parameters to the types of typed arguments, then to those of
// constants, then to the results of arrow functions.
func (f *function) infer(in invocation) static.Bindings {
	bindings := f.inferFromValues(in)
	for i, arg := range in.args {
		if declared, ok := in.param(i).Type.Underlying().(*types.Signature); ok && arg.isArrow() && declared.Results().Len() > 0 && f.arrows < maxTypedArrows {
			f.typedArrow(arg.arrow, f.arrowParams(in, i, bindings), func(v operand) (operand, bool) {
				if elem := f.commonType([]operand{f.plainItem(v)}); !static.IsAny(elem) {
					f.types.Unify(bindings, declared.Results().At(0).Type(), elem)
				}
				return v, false
			})
		}
	}
	for p := range in.Signature().TypeParams().TypeParams() {
		if c := p.Constraint(); bindings[p] == nil && c.Underlying().(*types.Interface).IsMethodSet() && !static.IsAny(c) && f.Go.CanName(c) {
			bindings[p] = c // such as fmt.Stringer, which satisfies itself
		}
	}
	return bindings
}

// inferFromValues leaves a numeric type parameter open if the type of one of its
// arguments might not hold another.
func (f *function) inferFromValues(in invocation) static.Bindings {
	bindings, open := static.Bindings{}, false
	var disputed []*types.TypeParam
	for _, constants := range []bool{false, true} {
		for i, arg := range in.args {
			param := in.param(i).Type
			if _, isConstant := arg.constant(); arg.arrow != nil || isConstant != constants || in.spread && i == len(in.args)-1 || !isGeneric(param) {
				continue
			}
			p, isParam := param.(*types.TypeParam)
			arg.t = f.plainType(arg.operand, param)
			switch kind := f.kind(arg.operand); {
			case static.IsAny(arg.t), arg.t == static.Bad:
				open, disputed = true, append(disputed, p)
			case kind == static.Pointer && isParam && static.ListsKinds(p) && f.mayBe(arg.operand, static.Kind.IsScalar):
				open = true
			case isParam && static.ListsKinds(p) && !kind.IsScalar() && f.info(arg.operand).TextMethod != "": // it may count as its text
				open, disputed = true, append(disputed, p)
			case kind == static.Null, constants && open:
			case !f.types.Unify(bindings, param, arg.t) && isParam && bindings[p] != nil && !fitsIn(arg.operand, bindings[p]):
				disputed = append(disputed, p)
			}
		}
	}
	for _, p := range disputed {
		if t := bindings[p]; t != nil && f.types.Of(t).Kind.IsScalar() && static.ListsKinds(p) &&
			types.Satisfies(static.Int64, p.Constraint().Underlying().(*types.Interface)) {
			delete(bindings, p) // it is chosen at render time
		}
	}
	return bindings
}

// plainType returns the type that an argument has for the user's code. A sequence that
// the template has made counts as a slice, if that is what the parameter is.
func (f *function) plainType(v operand, param types.Type) types.Type {
	_, wantsSlice := param.Underlying().(*types.Slice)
	if info := f.info(v); info.Kind == static.Keyed && info.Key == static.Int64 && wantsSlice {
		return types.NewSlice(f.plainItem(f.load(&ir.Var{Type: info.Elem}, info.Elem)).t)
	}
	if f.info(v).IsEmpty() {
		return static.Any
	}
	return f.plain(v).t
}

// fitsIn reports whether v is a constant that a t can hold.
func fitsIn(v operand, t types.Type) bool {
	c, ok := v.constant()
	if ok {
		_, ok = convertConstant(c, t)
	}
	return ok
}
