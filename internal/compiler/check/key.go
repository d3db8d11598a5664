package check

import (
	"go/types"

	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file deals with the keys of an impl.Array. They are of one of three types:
//
//	int64           an integer
//	impl.Key        a string or an integer
//	impl.GoKey[T]   made of a T with a meaning of its own, which templates get back
//
// With an enum for role, {(role): 1} stores impl.GoKeyOf(s, role), and a loop over that
// mapping reads impl.Shown(key).

func keyType() types.Type { return static.Impl("Key") }

func (c *checker) goKeyType(t types.Type) types.Type { return c.types.Instance("GoKey", t) }

// dynamicArrayType returns the Array that can hold the entries of any mapping.
func (c *checker) dynamicArrayType() types.Type {
	return c.arrayType(c.goKeyType(static.Any), static.Any)
}

// goKeyValue returns T for impl.GoKey[T], and nil for any other type.
func goKeyValue(t types.Type) types.Type {
	if !static.Is(t, ext.ImplPath, "GoKey") {
		return nil
	}
	return t.(*types.Named).TypeArgs().At(0)
}

// joinKeys returns the key type that can hold two others. Either may be static.Bad.
func (c *checker) joinKeys(a, b types.Type) types.Type {
	switch {
	case a == static.Bad:
		return b
	case b == static.Bad, c.types.Same(a, b):
		return a
	case goKeyValue(a) != nil, goKeyValue(b) != nil:
		return c.goKeyType(static.Any)
	}
	return keyType()
}

// arrayKeyType returns the type of keys that are made from values of type t. It is the
// twin of value.Remembered.
func (c *checker) arrayKeyType(t types.Type) types.Type {
	switch info := c.types.Of(t); {
	case goKeyValue(t) != nil:
		return t
	case c.isStringWithMethods(t), info.TextMethod != "" && !info.Kind.IsArray() && !c.needsAddress(t):
		return c.goKeyType(t)
	case c.mayKeepAsKey(t):
		return c.goKeyType(static.Any)
	case info.Kind == static.Int:
		return static.Int64
	}
	return keyType()
}

func (c *checker) isStringWithMethods(t types.Type) bool {
	_, isBasic := t.Underlying().(*types.Basic)
	return isBasic && c.types.Of(t).Kind == static.String && c.hasMethods(t)
}

// isSimpleEnum reports whether v is an integer with a text, and may be used several times.
func (f *function) isSimpleEnum(v operand) bool {
	return f.isEnumWithText(v) && f.kind(v) == static.Int && ir.Simple(v.x)
}

// mayKeepAsKey reports whether a mapping may remember some value of type t as its key.
func (c *checker) mayKeepAsKey(t types.Type) bool {
	switch info := c.types.Of(t); {
	case t == static.Bad, info.Union == static.KeyUnion, info.Union == static.OrMarkup:
		return false
	case info.Union == static.OrNull, info.Union == static.OrFalse, info.Kind == static.Pointer && c.types.Of(info.Elem).Kind != static.Pointer:
		return c.mayKeepAsKey(info.Elem)
	default:
		return info.Kind.IsIndirect() || info.TextMethod != "" || c.isStringWithMethods(t)
	}
}

// mapKeyType is arrayKeyType for the keys of a Go map of type t.
func (c *checker) mapKeyType(t types.Type) types.Type {
	if c.isQuery(t) {
		return c.goKeyType(static.Text)
	}
	return c.arrayKeyType(c.types.Of(t).Key)
}

// isQuery reports whether a Go map is a url.Values.
func (c *checker) isQuery(t types.Type) bool {
	return c.types.Of(t).IsQuery && c.types.Same(c.types.Of(t).Key, static.Text)
}

// copiedKey returns the key of a Go map of type t, for an entry that goes into an Array.
func (f *function) copiedKey(t types.Type, key operand) operand {
	if f.isQuery(t) {
		return operand{x: pure(rt("QueryKey"), key.x), t: f.mapKeyType(t)}
	}
	return key
}

// shownKey returns an Array's key as templates see it.
func (f *function) shownKey(key operand) operand {
	if t := goKeyValue(key.t); t != nil {
		return f.goValue(pure(rt("Shown"), key.x), t)
	}
	return key
}

// toArrayKey returns v as a key of type t, which joinKeys has given. It emits nothing.
func (f *function) toArrayKey(v operand, t types.Type) ir.Expr {
	switch info, own := f.info(v), f.arrayKeyType(v.t); {
	case f.types.Same(v.t, t):
		return v.x
	case goKeyValue(t) != nil && !f.types.Same(own, t):
		if own == static.Int64 {
			own = keyType() // a constant would be an int
		}
		return pure(rt("AnyKey"), f.toArrayKey(v, own))
	case goKeyValue(t) != nil && static.IsAny(goKeyValue(t)):
		return f.call(rt("GoKeyOf", static.Any), ir.State, f.boxForText(v))
	case goKeyValue(t) != nil && info.IsOwnText():
		return pure(rt("StringGoKey", v.t), v.x)
	case goKeyValue(t) != nil && f.isSimpleEnum(v):
		return pure(rt("EnumKey"), v.x, f.toString(v).x)
	case goKeyValue(t) != nil && f.sandboxed:
		return f.call(rt("GoKeyOf"), ir.State, f.call(rt("As", v.t), ir.State, f.boxForText(v), lit("a key")))
	case goKeyValue(t) != nil:
		return f.call(rt("GoKeyOf", v.t), ir.State, v.x)
	case info.Kind == static.Int && t == static.Int64:
		return f.toBaseType(v).x
	case info.Kind == static.Int:
		return pure(rt("IntKey"), f.toBaseType(v).x)
	case info.IsOwnText():
		return pure(rt("StringKey"), f.goConvert(v, static.Text))
	}
	return f.call(stateMethod("KeyOf"), f.boxForText(v))
}
