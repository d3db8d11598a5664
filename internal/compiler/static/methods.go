package static

import (
	"go/types"
)

// A methodSet holds the methods of a type's pointer.
type methodSet struct{ *types.MethodSet }

// Lookup returns the method of that name, or nil if there is none or it is generic.
func (set methodSet) Lookup(pkg *types.Package, name string) *types.Selection {
	if method := set.MethodSet.Lookup(pkg, name); method != nil && !isGeneric(method) {
		return method
	}
	return nil
}

// isGeneric reports whether a method has type parameters of its own, as Go 1.27 allows.
// Reflection cannot see such a method, so it is no member in typed templates either.
func isGeneric(method *types.Selection) bool {
	return method.Obj().(*types.Func).Signature().TypeParams().Len() > 0
}

// has reports whether there is a method with a signature, as key spells it.
func (set methodSet) has(name, signature string) bool {
	m := set.Lookup(nil, name)
	return m != nil && key(m.Type()) == signature
}

// isNumeral reports whether the methods are those of an exact number.
func (set methodSet) isNumeral() bool {
	m := set.Lookup(nil, "Cmp")
	if m == nil {
		return false
	}
	cmp := m.Type().(*types.Signature)
	return cmp.Params().Len() == 1 && tupleKey(cmp.Results()) == "int" && set.has("Sign", "func() (int)") && set.has("String", "func() (string)")
}

// reinterpret returns what t means if its methods overrule its structure, and
// otherwise info. Package value has the rules, so such a type is Dynamic.
func (set methodSet) reinterpret(t types.Type, info *Info) *Info {
	isStruct, isValuer := info.Kind == Struct, set.has("Value", "func() (database/sql/driver.Value, error)")
	if isStruct && isValuer && info.TextMethod == "" || set.Lookup(nil, "TwigArray") != nil {
		return &Info{Kind: Dynamic}
	}
	exact := info.Kind > Markup && set.isNumeral()
	isDate := set.has("AsTime", "func() (time.Time)") || set.has("AsDuration", "func() (time.Duration)")
	var collection *Collection
	if isStruct && !exact && !isDate {
		collection = set.collection(info.TextMethod != "")
	}
	if exact || collection != nil || isStruct && (isValuer || isDate) || info.TextMethod != "" && holdsBytes(t) {
		return &Info{
			Kind: Dynamic, KnownMembers: true, Exact: exact, Collection: collection,
			TextMethod: info.TextMethod, Renders: info.Renders, PointerMethods: info.PointerMethods,
		}
	}
	return info
}

// holdsBytes reports whether t is a slice or an array of bytes.
func holdsBytes(t types.Type) bool {
	switch t := t.Underlying().(type) {
	case *types.Slice:
		return types.Identical(t.Elem(), Bytes.Elem())
	case *types.Array:
		return types.Identical(t.Elem(), Bytes.Elem())
	}
	return false
}

// IsExact reports whether t is an exact number, such as a decimal, or points to one.
func (c *Cache) IsExact(t types.Type) bool {
	info := c.Of(t)
	return info.Exact || info.Kind == Pointer && c.Of(info.Elem).Exact
}

// IsStruct reports whether t is a struct whose members are known, whatever it stands for.
func (c *Cache) IsStruct(t types.Type) bool {
	_, isStruct := t.Underlying().(*types.Struct)
	return c.Of(t).Kind == Struct || isStruct && c.Of(t).KnownMembers
}
