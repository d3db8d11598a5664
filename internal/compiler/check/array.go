package check

import (
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file deals with impl.Array, the typed collection that templates make when its
// keys are not known at build time. Every other typed collection can become one, so a
// built-in needs only one typed form. With a []User, users|reverse becomes
//
//	core.ReverseArray(s, impl.Addressed[int64](s, impl.List(users), …), false)
//
// which holds the addresses of the users.

// arrayType returns impl.Array[key, elem].
func (c *checker) arrayType(key, elem types.Type) types.Type {
	if key == static.Bad {
		key = static.Int64
	}
	switch elem {
	case static.Bad, static.Nil:
		elem = static.Any
	case static.False:
		elem = static.Boolean
	}
	return c.types.Instance("Array", key, elem)
}

// hasKeyOrder reports whether typed code can put the keys of a Go map in order.
func (c *checker) hasKeyOrder(key types.Type) bool {
	kind := c.types.Of(key).Kind
	return !types.IsInterface(key) && kind != static.Float && kind != static.Pointer && kind != static.Other
}

// arrayParts returns the key and the value of the Array that a typed collection becomes.
// Both are static.Bad if the collection is known to be empty.
func (c *checker) arrayParts(t types.Type) (key, elem types.Type, ok bool) {
	switch info := c.types.Of(t); info.Kind {
	case static.Slice, static.Keyed:
		return info.Key, info.Elem, true
	case static.Map:
		return c.mapKeyType(t), info.Elem, c.hasKeyOrder(info.Key)
	case static.Record:
		key, elem = static.Bad, static.Bad
		for _, e := range info.Entries {
			key, elem = c.joinKeys(key, c.arrayKeyType(literal(e.Key).t)), c.joinTypes(elem, e.Type)
		}
		return key, elem, true
	}
	return nil, nil, false
}

// movableParts is arrayParts for an Array whose values will be moved. It holds the
// addresses of the user's structs.
func (c *checker) movableParts(t types.Type) (key, elem types.Type, ok bool) {
	key, elem, ok = c.arrayParts(t)
	if ok && (c.needsAddress(elem) || c.isReferable(elem) && c.types.Of(t).Kind == static.Slice) {
		elem = c.types.Ref(elem)
	}
	return key, elem, ok
}

// asArray returns a typed collection as an Array. It reports false for anything else.
func (f *function) asArray(v operand, movable bool) (operand, bool) {
	parts := f.arrayParts
	if movable {
		parts = f.movableParts
	}
	key, elem, ok := parts(v.t)
	if !ok {
		return v, false
	}
	t := f.arrayType(key, elem)
	return operand{x: f.toArray(v, t), t: t}, true
}

// toArray returns a typed collection as an Array of type t, which can hold its entries.
func (f *function) toArray(v operand, t types.Type) ir.Expr {
	have, want := f.info(v), f.types.Of(t)
	switch {
	case have.Kind == static.Record:
		return f.applyOnce(v, t, func(v operand) ir.Expr { return f.arrayOf(f.listEntries(v), t) })
	case isGoArray(v.t) && static.HoldsLock(v.t) && isPlace(v.x): // which must not be copied
		v = operand{x: pure(rt("List"), &ir.Index{X: v.x, Key: ir.Whole}), t: f.arrayType(static.Int64, have.Elem)}
	case isGoArray(v.t):
		v.t, v.x = f.arrayType(static.Int64, have.Elem), pure(f.converter(v.t, f.arrayType(static.Int64, have.Elem), func(v operand) ir.Expr {
			return pure(rt("List"), &ir.Index{X: v.x, Key: ir.Whole})
		}), v.x)
	case have.Kind == static.Slice && literalsOf(v) != nil: // which can then stay on the stack
		v = operand{x: pure(rt("CopyOf"), ir.State, v.x), t: f.arrayType(static.Int64, have.Elem)}
	case have.Kind == static.Slice:
		v = operand{x: pure(rt("List"), v.x), t: f.arrayType(static.Int64, have.Elem)}
	case have.Kind == static.Map:
		from := f.arrayType(want.Key, have.Elem)
		v = operand{t: from, x: f.applyOnce(v, from, func(m operand) ir.Expr {
			toKey := f.converter(have.Key, want.Key, func(key operand) ir.Expr { return f.toArrayKey(f.copiedKey(m.t, key), want.Key) })
			return pure(rt("FromMap"), ir.State, m.x, f.sortedKeys(m, pure(rt("Room", have.Key), ir.State, length(m.x))), toKey)
		})}
	}
	if f.types.Same(v.t, t) {
		return v.x
	}
	convert := f.itemConverter(have.Elem, want.Elem, func(item operand) ir.Expr { return f.toJoinedType(item, want.Elem) })
	return pure(rt("Addressed", want.Key), ir.State, v.x, convert)
}

// isPlace reports whether x is a variable or lies behind a pointer, so that Go can slice it.
func isPlace(x ir.Expr) bool {
	if field, ok := x.(*ir.Select); ok {
		return isPlace(field.X)
	}
	_, behindPointer := ir.Pointer(x)
	v, isVariable := x.(*ir.Var)
	return behindPointer || isVariable && !v.Temp
}

// arrayOf returns entries whose keys are distinct as an Array of type t.
func (f *function) arrayOf(entries []entry, t types.Type) ir.Expr {
	want := f.types.Of(t)
	var x ir.Expr = &ir.Zero{Type: t}
	for _, e := range entries {
		add := pure(selector(x, "Add"), ir.State, f.toArrayKey(e.key, want.Key), f.toJoinedType(e.value, want.Elem))
		if e.exists != nil {
			add.Fn, add.Args = selector(x, "AddIf"), slices.Insert(add.Args, 1, e.exists)
		}
		x = add
	}
	return x
}

// sortedKeys returns the keys of a Go map in order. Room is an empty slice for them.
func (f *function) sortedKeys(m operand, room ir.Expr) ir.Expr {
	if isOrdered(f.info(m).Key) {
		return pure(rt("SortedKeys"), room, m.x)
	}
	return pure(rt("OrderedKeys"), m.x)
}

// arrayItem checks v[key] on an Array.
func (f *function) arrayItem(v, key operand, how mode) maybe {
	f.inferred = true
	v, key = f.evalOnce(v), f.requireKey(f.arrayKey(key), how)
	if name, isName := key.constantString(); isName && f.info(v).Key == static.Int64 {
		return f.noEntry(v, name, how)
	}
	var position ir.Expr = f.call(rt("Seek"), ir.State, v.x, f.boxForText(key))
	if info := f.info(key); info.Union == static.KeyUnion || info.IsOwnText() || info.Kind == static.Int && info.TextMethod == "" {
		position = pure(selector(v.x, "Find"), f.toArrayKey(key, keyType()))
	} else if f.isSimpleEnum(key) {
		position = pure(rt("FindEnum"), v.x, f.toBaseType(key).x, f.toString(key).x)
	}
	i := f.define("i", types.Typ[types.Int], position)
	m := maybe{operand: f.arrayValue(v, i), ok: binary(i, ">=", lit(int64(0)))}
	if !f.toleratesMissing(how) {
		f.require(m.ok, f.call(rt("NoKey"), f.box(key)))
		m.ok = nil
	}
	return m
}

// requireKey evaluates a key. One that cannot be a key fails even in a lenient build, where
// the look-up itself would take it for a missing one.
func (f *function) requireKey(key operand, how mode) operand {
	key = f.evalOnce(key)
	if kind := f.kind(key); f.Settings.Lenient && how == mustExist && !kind.IsScalar() && kind != static.Null && f.info(key).Union != static.KeyUnion {
		f.emit(&ir.Eval{X: f.call(stateMethod("Key"), f.boxForText(key))})
	}
	return key
}

// arrayValue returns the value at a position of an Array.
func (f *function) arrayValue(v operand, i ir.Expr) operand {
	elem := f.info(v).Elem
	if f.needsAddress(elem) {
		return f.loadItem(pure(selector(v.x, "Values")), i, elem)
	}
	return f.load(pure(selector(v.x, "At"), i), elem)
}

// valuesOf returns the values of a typed collection as a slice of a stored type.
func (f *function) valuesOf(v operand) (values ir.Expr, elem types.Type, ok bool) {
	if f.isSlice(v) {
		return v.x, f.info(v).Elem, true
	}
	v, ok = f.asArray(v, false)
	return arrayValues(v.x), f.info(v).Elem, ok
}

// arrayValues returns the values of an Array, without making it if that is about to be done.
func arrayValues(array ir.Expr) ir.Expr {
	if call, ok := array.(*ir.Call); ok && slices.Contains([]string{"List", "Sequence", "Zip"}, call.RuntimeName()) {
		if values, ok := call.Args[len(call.Args)-1].(*ir.Var); ok && isUnnamedSlice(values.Type) {
			return values
		}
	}
	return pure(selector(array, "Values"))
}
