package check

import (
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file finds the type that can hold the values of two others, and converts values
// to it. A join keeps what it can:
//
//	null and string               string or null
//	{a: int} and {a: int, b: bool}  {a: int, b?: bool}
//	[] and []string               []string
//	a User and ''                 a User, or else something dynamic
//
// Only what truly differs becomes dynamic, and in a record only that entry.

// joinTypes returns a type that can hold the values of both without changing what they
// mean. All three are stored types: see storedType.
func (c *checker) joinTypes(a, b types.Type) types.Type {
	switch {
	case c.types.Same(a, b), b == static.Bad, c.types.Of(a).Union == static.OrOther:
		return a
	case a == static.Bad, c.types.Of(b).Union == static.OrOther:
		return b
	}
	if t := c.joinExactly(a, b); t != nil {
		return t
	}
	if gathered := c.dynamicArrayType(); c.types.Same(a, gathered) || c.types.Same(b, gathered) {
		return c.types.Instance(string(static.OrOther), gathered) // boxing it on each turn of a loop would copy it
	}
	if a != static.Nil && b != static.Nil {
		c.noteLostType()
	}
	switch {
	case c.holdsStruct(a) && c.isPlaceholder(b):
		return c.types.Instance(string(static.OrOther), a)
	case c.holdsStruct(b) && c.isPlaceholder(a):
		return c.types.Instance(string(static.OrOther), b)
	case c.holdsStruct(a) && c.isCollection(a) && c.isCollection(b) && c.types.Same(c.types.Of(a).Elem, c.types.Of(b).Elem):
		return c.types.Instance(string(static.OrOther), a)
	}
	return static.Any
}

// holdsStruct reports whether t is a struct of the user's, or leads to one by its items.
func (c *checker) holdsStruct(t types.Type) bool {
	for range maxTypeDepth {
		info := c.types.Of(t)
		if info.Kind == static.Struct || info.Kind == static.Record || info.Elem == nil {
			return info.Kind == static.Struct && c.isReferable(t)
		}
		t = info.Elem
	}
	return false
}

// isCollection reports whether t is a typed array or iterator.
func (c *checker) isCollection(t types.Type) bool {
	kind := c.types.Of(t).Kind
	return kind.IsArray() || kind.IsIterator()
}

// isPlaceholder reports whether a template may use a t where it has no struct to give, as
// with ” or {name: 'Anonymous'}.
func (c *checker) isPlaceholder(t types.Type) bool {
	kind := c.types.Of(t).Kind
	return kind.IsScalar() || kind == static.Record
}

// joinExactly is joinTypes for two different types. It returns nil rather than any.
func (c *checker) joinExactly(a, b types.Type) types.Type {
	x, y := c.types.Of(a), c.types.Of(b)
	switch {
	case static.IsAny(a), static.IsAny(b):
		return nil
	case c.Evaluated && (!x.Kind.IsNumber() || !y.Kind.IsNumber()):
		return nil
	case c.needsOwnNull(a, b) || c.needsOwnNull(b, a):
		return c.orOwnNull(c.joinTypes(withoutOwnNull(x, a), withoutOwnNull(y, b)))
	case x.Kind == static.Pointer && b == static.Nil && static.Referent(a) == nil:
		return a
	case y.Kind == static.Pointer && a == static.Nil && static.Referent(b) == nil:
		return b
	case c.withoutFalse(a) != a || c.withoutFalse(b) != b:
		return c.orFalse(c.joinTypes(c.withoutFalse(a), c.withoutFalse(b)))
	case c.withoutNull(a) != a || c.withoutNull(b) != b:
		return c.orNull(c.joinTypes(c.withoutNull(a), c.withoutNull(b)))
	case static.Referent(a) != nil && c.types.Same(static.Referent(a), b):
		return a
	case static.Referent(b) != nil && c.types.Same(static.Referent(b), a):
		return b
	case x.Kind.IsArray() && y.Kind.IsArray():
		return c.joinCollections(a, b)
	case x.Kind != y.Kind && c.isBareText(a) && c.isBareText(b):
		return static.Impl(string(static.OrMarkup))
	case !c.isBareScalar(a) || !c.isBareScalar(b):
		return nil
	case x.Kind == y.Kind && x.Kind != static.Uint:
		return baseType(x.Kind)
	case x.Kind.IsNumber() && y.Kind.IsNumber() && x.Kind != static.Uint && y.Kind != static.Uint:
		return static.Impl("Number")
	}
	return nil
}

// needsOwnNull reports whether a join must tell the template's null, which t may be, from a
// nil pointer. It must if there are methods that can be called on the pointer.
func (c *checker) needsOwnNull(t, other types.Type) bool {
	hasNilMethods := func(t types.Type) bool { return c.types.Of(c.objectType(t)).PointerMethods }
	return (t == static.Nil || c.types.Of(t).Union == static.OrNull) && c.withoutFalse(other) == other && (hasNilMethods(t) || hasNilMethods(other))
}

// withoutOwnNull is withoutNull, but leaves a pointer as it is.
func withoutOwnNull(info *static.Info, t types.Type) types.Type {
	switch {
	case t == static.Nil:
		return static.Bad
	case info.Union == static.OrNull:
		return info.Elem
	}
	return t
}

// orOwnNull is orNull, but never uses a nil pointer for null.
func (c *checker) orOwnNull(t types.Type) types.Type {
	if c.types.Of(t).Kind == static.Pointer {
		return c.types.Instance(string(static.OrNull), t)
	}
	return c.orNull(t)
}

// withoutFalse returns the type of t's values other than the literal false.
func (c *checker) withoutFalse(t types.Type) types.Type {
	switch info := c.types.Of(t); {
	case t == static.False:
		return static.Bad
	case info.Union == static.OrFalse:
		return info.Elem
	}
	return t
}

// withoutNull returns the type of t's values other than null.
func (c *checker) withoutNull(t types.Type) types.Type {
	switch info := c.types.Of(t); {
	case t == static.Nil:
		return static.Bad
	case info.Union == static.OrNull:
		return info.Elem
	case info.Kind != static.Pointer || static.Referent(t) != nil:
	case c.isReferable(info.Elem):
		return c.types.Ref(info.Elem)
	case c.canOpenPointer(info):
		return info.Elem
	}
	return t
}

// orFalse returns the type for a t or false, or nil.
func (c *checker) orFalse(t types.Type) types.Type {
	switch {
	case t == static.Nil:
		return c.orNull(static.Boolean)
	case c.types.Same(c.withoutNull(t), static.Boolean):
		return t
	case c.isUntyped(t):
		return nil
	}
	return c.types.Instance(string(static.OrFalse), t)
}

// orNull returns the type for a t, which is never null, or null; or it returns nil.
func (c *checker) orNull(t types.Type) types.Type {
	switch info := c.types.Of(t); {
	case static.Referent(t) != nil:
		return pointerTo(static.Referent(t))
	case static.IsAny(t), info.Kind == static.Func, info.Kind == static.Pointer:
		return nil
	case types.IsInterface(t):
		return t
	case info.Kind == static.Dynamic && info.Union != static.KeyUnion && info.Union != static.OrMarkup && !info.KnownMembers:
		return nil
	}
	return c.types.Instance(string(static.OrNull), t)
}

func (c *checker) joinCollections(a, b types.Type) types.Type {
	x, y := c.types.Of(a), c.types.Of(b)
	switch {
	case c.hasMethods(a) || c.hasMethods(b): // an Array would not have them
		return nil
	case x.IsEmpty() && (y.IsEmpty() || y.Kind != static.Record && !isGoArray(b)):
		return b
	case y.IsEmpty() && x.Kind != static.Record && !isGoArray(a):
		return a
	case x.Kind == static.Record && y.Kind == static.Record:
		if t := c.joinRecords(x, y); t != nil {
			return t
		}
	}
	aKey, aElem, aOK := c.arrayParts(a)
	bKey, bElem, bOK := c.arrayParts(b)
	if !aOK || !bOK || !c.mayBecomeArray(x, y) || !c.mayBecomeArray(y, x) {
		return nil
	}
	return c.arrayType(c.joinKeys(aKey, bKey), c.joinTypes(aElem, bElem))
}

// mayBecomeArray reports whether a collection may become an Array when it meets another.
// A Go map does so only to be gathered into, or to be replaced by what a filter makes of it.
// The same keys must find its entries then.
func (c *checker) mayBecomeArray(info, other *static.Info) bool {
	if info.Kind != static.Map {
		return true
	}
	key := c.types.Of(info.Key)
	return other.Kind == static.Keyed && (c.isBareScalar(info.Key) || key.Kind == static.Int || key.IsOwnText())
}

func (c *checker) hasMethods(t types.Type) bool {
	return !c.types.IsMade(t) && len(c.types.Members(t).Methods) > 0
}

func isGoArray(t types.Type) bool {
	_, ok := t.Underlying().(*types.Array)
	return ok
}

// joinRecords returns the record with the entries of both. It returns nil if that
// would lose the order of their keys, or if they are sequences of different lengths.
func (c *checker) joinRecords(a, b *static.Info) types.Type {
	isSequence := a.IsSequence && b.IsSequence
	if isSequence && len(a.Entries) != len(b.Entries) {
		return nil
	}
	entries, ok := c.joinEntries(a.Entries, b, c.orderMatters)
	if !ok {
		return nil
	}
	return c.types.Record(entries, isSequence)
}

// joinEntries interleaves two lists of entries. It reports false if the two have keys
// in different orders, and orderMatters says that a template could notice.
func (c *checker) joinEntries(a []static.Entry, b *static.Info, orderMatters func(key any) bool) ([]static.Entry, bool) {
	var joined []static.Entry
	inA := &static.Info{Entries: a}
	next := 0 // of b's entries
	takeUpTo := func(end int) {
		for ; next < end; next++ {
			if e := b.Entries[next]; inA.Entry(e.Key) == nil {
				e.Optional = true
				joined = append(joined, e)
			}
		}
	}
	for _, e := range a {
		at := slices.IndexFunc(b.Entries, func(other static.Entry) bool { return other.Key == e.Key })
		switch {
		case at < 0:
			e.Optional = true
		case at < next && orderMatters(e.Key):
			return nil, false
		default:
			takeUpTo(at)
			e.Type, e.Optional = c.joinTypes(e.Type, b.Entries[at].Type), e.Optional || b.Entries[at].Optional
		}
		joined = append(joined, e)
	}
	takeUpTo(len(b.Entries))
	return joined, true
}

// staysTyped reports whether a joined type is dynamic only where t, which went into
// it, is dynamic too.
func (c *checker) staysTyped(t, joined types.Type) bool {
	t, joined = c.withoutNull(c.withoutFalse(t)), c.withoutNull(c.withoutFalse(joined))
	have, want := c.types.Of(t), c.types.Of(joined)
	switch {
	case t == static.Bad, c.types.Same(t, joined), have.IsEmpty() && want.Kind.IsArray():
		return true
	case have.Kind == static.Record && want.Kind == static.Record:
		return !slices.ContainsFunc(have.Entries, func(e static.Entry) bool {
			other := want.Entry(e.Key)
			return other == nil || !c.staysTyped(e.Type, other.Type)
		})
	case have.Kind == static.Record:
		return false
	case have.Kind.IsArray() && want.Kind.IsArray():
		return c.staysTyped(have.Elem, want.Elem)
	}
	return !static.IsAny(joined) && want.Union != static.OrOther
}

// toJoinedType returns v as a value of a type that joinTypes has given. It emits nothing.
func (f *function) toJoinedType(v operand, t types.Type) ir.Expr {
	switch want := f.types.Of(t); {
	case v.t == static.Bad:
		return &ir.Zero{Type: t}
	case f.types.Same(v.t, t):
		return v.x
	case static.IsAny(t):
		return f.box(v)
	case want.Union != "":
		return f.toUnion(v, t)
	case v.t == static.Nil:
		return &ir.Zero{Type: t}
	case want.Kind == static.Pointer:
		return f.toPointer(v, t)
	case want.Kind == static.Record:
		return f.applyOnce(v, t, func(v operand) ir.Expr { return f.recordLiteral(t, f.recordEntries(v)) })
	case want.Kind == static.Keyed:
		return f.toArray(v, t)
	case want.Kind.IsArray(): // from [] or {}
		return &ir.Composite{Type: t}
	case want.Kind == static.Number:
		return f.asNumber(v)
	}
	return f.toBaseType(v).x
}

// toPointer returns the address of a struct, or nil for one that may be null and is.
func (f *function) toPointer(v operand, t types.Type) ir.Expr {
	if p, ok := f.structAddress(v); ok {
		return p
	}
	if f.info(v).Union != static.OrNull {
		return pure(rt("Address"), v.x)
	}
	return f.applyOnce(v, t, func(v operand) ir.Expr {
		inner, valid, _ := f.openUnion(v)
		return pure(rt("If"), valid, f.toPointer(inner, t))
	})
}

// applyOnce returns what build makes of v, which it may use several times. If v is not
// that simple, it becomes the argument of a function literal.
func (f *function) applyOnce(v operand, result types.Type, build func(v operand) ir.Expr) ir.Expr {
	if isRepeatable(v.x) {
		return build(v)
	}
	return pure(f.converter(v.t, result, build), v.x)
}

// converter returns a function literal from one stored type to another.
func (f *function) converter(from, to types.Type, build func(v operand) ir.Expr) *ir.Closure {
	param := &ir.Var{Name: "v", Type: from}
	return &ir.Closure{Params: []*ir.Var{param}, Result: to, Body: []ir.Stmt{&ir.Return{X: build(f.load(param, from))}}}
}

// itemConverter is converter for a function that is given the address of an item.
func (f *function) itemConverter(from, to types.Type, build func(v operand) ir.Expr) *ir.Closure {
	return f.converter(pointerTo(from), to, func(p operand) ir.Expr { return build(f.load(ir.Deref(p.x), from)) })
}

// isBareScalar reports whether t is a scalar that loses nothing when it is
// converted to the base type of its kind.
func (c *checker) isBareScalar(t types.Type) bool {
	kind := c.types.Of(t).Kind
	return kind == static.Number || kind.IsScalar() && len(c.types.Members(t).Methods) == 0 && c.types.Of(t).Plain()
}

// isBareText reports whether t is a string, markup or either, and nothing more.
func (c *checker) isBareText(t types.Type) bool {
	info := c.types.Of(t)
	return info.Union == static.OrMarkup || c.types.Same(t, baseType(static.Markup)) || info.Kind == static.String && c.isBareScalar(t)
}

// baseType returns the type that the checker computes with for a scalar kind.
func baseType(kind static.Kind) types.Type {
	switch kind {
	case static.Bool:
		return static.Boolean
	case static.Int:
		return static.Int64
	case static.Uint:
		return types.Typ[types.Uint64]
	case static.Float:
		return static.Float64
	case static.Number:
		return static.Impl("Number")
	case static.Markup:
		return static.Runtime("Markup")
	}
	return static.Text
}
