package ext

import (
	"go/types"
	"math"
	"slices"
)

// Parts returns the types written out in t. For a named type those are its
// type arguments, not its definition, so following Parts always ends.
func Parts(t types.Type) []types.Type {
	var parts []types.Type
	switch t := t.(type) {
	case *types.Map:
		return []types.Type{t.Key(), t.Elem()}
	case interface{ Elem() types.Type }:
		return []types.Type{t.Elem()}
	case interface{ TypeArgs() *types.TypeList }:
		return slices.Collect(t.TypeArgs().Types())
	case *types.Signature:
		return []types.Type{t.Params(), t.Results()}
	case *types.Tuple:
		for v := range t.Variables() {
			parts = append(parts, v.Type())
		}
	case *types.Struct:
		for f := range t.Fields() {
			parts = append(parts, f.Type())
		}
	case *types.Interface:
		parts = slices.Collect(t.EmbeddedTypes())
		for m := range t.ExplicitMethods() {
			parts = append(parts, m.Type())
		}
	case *types.Union:
		for term := range t.Terms() {
			parts = append(parts, term.Type())
		}
	}
	return parts
}

// Broken reports whether t mentions a type that did not compile.
func Broken(t types.Type) bool {
	return t.Underlying() == types.Typ[types.Invalid] || slices.ContainsFunc(Parts(t), Broken)
}

// isNamed reports whether t is the given type or alias, or an alias of it.
func isNamed(t types.Type, path, name string) bool {
	named, ok := t.(interface{ Obj() *types.TypeName })
	if !ok {
		return false
	}
	if obj := named.Obj(); obj.Name() == name && obj.Pkg() != nil && obj.Pkg().Path() == path {
		return true
	}
	alias, ok := t.(*types.Alias)
	return ok && isNamed(alias.Rhs(), path, name)
}

func isKind(t types.Type, info types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

func isBytes(t types.Type) bool {
	return types.Identical(t, types.NewSlice(types.Typ[types.Byte]))
}

func typeString(t types.Type) string {
	return types.TypeString(t, (*types.Package).Name)
}

// holds reports whether a parameter of type t can take a default without loss.
func holds(t types.Type, value any) bool {
	items, isList := value.([]any)
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return basicHolds(t, value)
	case *types.Pointer:
		return value == nil || holds(t.Elem(), value)
	case *types.Slice:
		return value == nil || isList && !slices.ContainsFunc(items, func(v any) bool { return !holds(t.Elem(), v) })
	case *types.Map:
		return value == nil || isList && len(items) == 0
	case *types.Signature, *types.Chan:
		return value == nil
	case *types.Union:
		return slices.ContainsFunc(Parts(t), func(term types.Type) bool { return holds(term, value) })
	case *types.Interface:
		if t.IsMethodSet() {
			return value == nil || t.Empty()
		}
		return t.NumMethods() == 0 && !slices.ContainsFunc(Parts(t), func(e types.Type) bool { return !holds(e, value) })
	}
	return false
}

func basicHolds(t *types.Basic, value any) bool {
	switch v := value.(type) {
	case bool:
		return isKind(t, types.IsBoolean)
	case string:
		return isKind(t, types.IsString)
	case float64:
		return t.Kind() == types.Float64 || t.Kind() == types.Float32 && math.Abs(v) <= math.MaxFloat32
	case int64:
		bits := 8 * (&types.StdSizes{WordSize: 8, MaxAlign: 8}).Sizeof(t)
		switch {
		case isKind(t, types.IsUnsigned):
			return v >= 0 && v>>bits == 0
		case isKind(t, types.IsInteger):
			return v>>(bits-1) == 0 || v>>(bits-1) == -1
		}
		return isKind(t, types.IsFloat)
	}
	return false
}
