package static

import (
	"go/types"
	"maps"
)

// Bindings holds what has been inferred for a function's type parameters.
type Bindings map[*types.TypeParam]types.Type

// Unify matches the type of an argument with that of its parameter, and adds
// what that says about type parameters to b. It leaves b alone if they do not
// match.
func (c *Cache) Unify(b Bindings, param, arg types.Type) bool {
	trial := maps.Clone(b)
	if !c.unify(trial, param, arg, true) {
		return false
	}
	maps.Copy(b, trial)
	return true
}

// unify may look through arg's name at the top, as Go's assignment does.
func (c *Cache) unify(b Bindings, param, arg types.Type, top bool) bool {
	param, arg = types.Unalias(param), types.Unalias(arg)
	if _, named := param.(*types.Named); top && !named {
		if _, isParam := param.(*types.TypeParam); !isParam {
			if _, basic := param.(*types.Basic); !basic {
				arg = arg.Underlying()
			}
		}
	}
	inner := func(p, a types.Type) bool { return c.unify(b, p, a, false) }
	switch p := param.(type) {
	case *types.TypeParam:
		if bound, ok := b[p]; ok {
			return c.Same(bound, arg)
		}
		b[p] = arg
		core := coreType(p) // S ~[]E says what E is
		return core == nil || inner(core, arg.Underlying())
	case *types.Pointer:
		a, ok := arg.(*types.Pointer)
		return ok && inner(p.Elem(), a.Elem())
	case *types.Slice:
		a, ok := arg.(*types.Slice)
		return ok && inner(p.Elem(), a.Elem())
	case *types.Chan:
		a, ok := arg.(*types.Chan)
		return ok && (a.Dir() == p.Dir() || a.Dir() == types.SendRecv) && inner(p.Elem(), a.Elem())
	case *types.Map:
		a, ok := arg.(*types.Map)
		return ok && inner(p.Key(), a.Key()) && inner(p.Elem(), a.Elem())
	case *types.Signature:
		a, ok := arg.(*types.Signature)
		return ok && p.Variadic() == a.Variadic() &&
			unifyTuples(p.Params(), a.Params(), inner) && unifyTuples(p.Results(), a.Results(), inner)
	case *types.Named:
		if path, name := Name(p); !Is(arg, path, name) {
			return false
		}
		for i := range p.TypeArgs().Len() {
			if !inner(p.TypeArgs().At(i), arg.(*types.Named).TypeArgs().At(i)) {
				return false
			}
		}
		return true
	}
	return c.Same(param, arg)
}

func unifyTuples(p, a *types.Tuple, unify func(p, a types.Type) bool) bool {
	if p.Len() != a.Len() {
		return false
	}
	for i := range p.Len() {
		if !unify(p.At(i).Type(), a.At(i).Type()) {
			return false
		}
	}
	return true
}

// coreType returns the one type that a constraint such as ~[]E lists, or nil.
func coreType(p *types.TypeParam) types.Type {
	constraint, ok := p.Constraint().Underlying().(*types.Interface)
	if !ok || constraint.NumEmbeddeds() != 1 {
		return nil
	}
	if union, ok := constraint.EmbeddedType(0).(*types.Union); ok && union.Len() == 1 {
		return union.Term(0).Type()
	}
	return nil
}

// ListsKinds reports whether a type parameter's constraint lists types, as
// ~string and cmp.Ordered do.
func ListsKinds(p *types.TypeParam) bool {
	constraint, ok := p.Constraint().Underlying().(*types.Interface)
	return ok && !constraint.IsMethodSet() && !types.Identical(constraint, types.Universe.Lookup("comparable").Type().Underlying())
}

// Instantiate returns a generic function's type arguments and its signature
// with them. Type parameters that b lacks become fallback, or what their
// constraint makes of the others. Unless validate is set, constraints are not
// checked.
func Instantiate(f *types.Signature, b Bindings, fallback types.Type, validate bool) ([]types.Type, *types.Signature, error) {
	if f.TypeParams().Len() == 0 {
		return nil, f, nil
	}
	bound := func(t types.Type) types.Type {
		p, ok := t.(*types.TypeParam)
		switch {
		case !ok:
			return t
		case b[p] != nil:
			return b[p]
		}
		return fallback
	}
	var args []types.Type
	for p := range f.TypeParams().TypeParams() {
		arg := bound(p)
		if b[p] == nil {
			switch core := coreType(p).(type) {
			case *types.Slice:
				arg = types.NewSlice(bound(core.Elem()))
			case *types.Map:
				arg = types.NewMap(bound(core.Key()), bound(core.Elem()))
			case *types.Basic:
				arg = core
			}
		}
		args = append(args, arg)
	}
	instance, err := types.Instantiate(nil, f, args, validate)
	if err != nil {
		return nil, nil, err
	}
	return args, instance.(*types.Signature), nil
}
