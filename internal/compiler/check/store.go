package check

import (
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file says how values are kept: in variables, in collections, and in an any.
//
// A struct that lives behind a pointer or in a slice is passed around by its address,
// as PHP's objects are, and the types that the checker makes up become ordinary ones
// when they are boxed. So {{ dump({who: users[0]}) }} hands over
//
//	impl.Mapping("who", impl.Index(users, 0))

// goValue is a value that comes from Go code.
func (f *function) goValue(x ir.Expr, t types.Type) operand {
	if f.Evaluated {
		return f.scalarOrDynamic(operand{x: x, t: t})
	}
	if !f.canBeTyped(t) {
		return dynamic(&ir.Box{X: x})
	}
	if static.Referent(t) != nil {
		return f.load(x, t)
	}
	return operand{x: x, t: t}
}

// canBeTyped reports whether typed code can be written for t and for all that it
// holds. The output package must be able to spell those types, for a start.
func (c *checker) canBeTyped(t types.Type) bool {
	ok, known := c.typeable[t]
	if !known {
		c.typeable[t] = true // a type may hold itself
		info := c.types.Of(t)
		ok = (c.holdsMade(t) || c.Go.CanName(t)) && !info.Awkward &&
			(info.Key == nil || c.canBeTyped(info.Key)) && (info.Elem == nil || c.canBeTyped(info.Elem))
		c.typeable[t] = ok
	}
	return ok
}

// holdsMade reports whether a type that the checker has made up is written out in t.
func (c *checker) holdsMade(t types.Type) bool {
	return c.types.IsMade(t) || slices.ContainsFunc(ext.Parts(t), c.holdsMade)
}

// isReferable reports whether t is a struct of the user's, which has an identity.
func (c *checker) isReferable(t types.Type) bool {
	_, isStruct := t.Underlying().(*types.Struct)
	return isStruct && !static.IsTime(t) && !c.types.IsMade(t)
}

// structAddress returns the address of a struct that lives behind a pointer, or that
// holds a lock and so must not be copied.
func (f *function) structAddress(v operand) (ir.Expr, bool) {
	if !f.isReferable(v.t) {
		return nil, false
	}
	root := v.x
	for {
		field, ok := root.(*ir.Select)
		if !ok {
			break
		}
		root = field.X
	}
	_, behindPointer := ir.Pointer(root)
	variable, _ := root.(*ir.Var)
	return ir.Address(v.x), behindPointer || variable != nil && !variable.Temp && static.HoldsLock(v.t)
}

// storedType returns the type in which v is kept: its own, or a static.Ref to that.
func (f *function) storedType(v operand) types.Type {
	if _, ok := f.structAddress(v); ok {
		return f.types.Ref(v.t)
	}
	return v.t
}

// load returns the operand that x, which has a stored type, stands for.
func (f *function) load(x ir.Expr, t types.Type) operand {
	c, isConstant := x.(*ir.Const)
	switch {
	case t == static.Nil:
		return null
	case t == static.Bad:
		return bad
	case t == static.False:
		return literal(false)
	case static.Referent(t) != nil:
		return operand{x: ir.Deref(x), t: static.Referent(t)}
	case isConstant && literal(c.Value).t == t:
		return literal(c.Value)
	case isConstant:
		x = &ir.Convert{Type: t, X: x}
	}
	return operand{x: x, t: t}
}

// loadItem is load for the i-th item of a slice. A struct stays where it is.
func (f *function) loadItem(items, i ir.Expr, t types.Type) operand {
	var x ir.Expr = &ir.Index{X: items, Key: i}
	if f.isReferable(t) {
		x = &ir.Unary{Op: "*", X: &ir.Unary{Op: "&", X: x}}
	}
	return f.load(x, t)
}

// snapshot evaluates v now. The result may be used any number of times, and stays the
// same whatever methods are called in between.
func (f *function) snapshot(name string, v operand, temp bool) operand {
	v = v.withSafety(nil)
	if f.isFixed(v) {
		if !temp {
			ir.Inspect(v.x, func(x ir.Expr) { keepVariable(x, name) })
		}
		return v
	}
	stmt, v := f.store(name, v, temp)
	f.emit(stmt)
	return v
}

// keepVariable stops x, if it is a variable, from being inlined. One that has no name
// of its own gets the template's.
func keepVariable(x ir.Expr, name string) {
	if v, ok := x.(*ir.Var); ok && v != ir.State {
		v.Temp = false
		if v.Name == "v" {
			v.Name = name
		}
	}
}

// isFixed reports whether nothing that runs later can change v.
func (f *function) isFixed(v operand) bool {
	x := v.x
	if p, ok := ir.Pointer(x); ok && f.isReferable(v.t) {
		x = p
	}
	switch x.(type) {
	case *ir.Const, *ir.Zero, *ir.Var:
		return true
	}
	return f.kind(v) == static.Record && isRecordLiteral(x)
}

// isRecordLiteral reports whether x is a record whose entries were fixed as it was made.
func isRecordLiteral(x ir.Expr) bool {
	_, ok := x.(*ir.Composite)
	return ok && isRepeatable(x)
}

// The limits on the type of a collection's value. A template can double a type with each
// tag, or wrap it once more with each turn of a loop.
const (
	maxTypeDepth = 6
	maxTypeSize  = 4096
)

// storable returns v as a collection may hold it: boxed, if its type has grown too large.
func (f *function) storable(v operand) operand {
	budget := maxTypeSize
	var fits func(t types.Type, depth int) bool
	fits = func(t types.Type, depth int) bool {
		budget--
		switch info := f.types.Of(t); {
		case budget < 0 || depth > maxTypeDepth:
			return false
		case info.Kind == static.Record:
			return !slices.ContainsFunc(info.Entries, func(e static.Entry) bool { return !fits(e.Type, depth+1) })
		case info.Union != "":
			return fits(info.Elem, depth)
		case info.Kind == static.Keyed, isUnnamedSlice(t) && info.Elem != nil:
			return fits(info.Elem, depth+1)
		}
		return true
	}
	if !fits(v.t, 1) {
		return dynamic(f.box(v))
	}
	return owned(v)
}

func isUnnamedSlice(t types.Type) bool {
	_, ok := t.(*types.Slice)
	return ok
}

// box returns v as an any. It emits nothing.
func (f *function) box(v operand) ir.Expr {
	value, _ := v.constant()
	if i, ok := value.(int64); ok && i != int64(int32(i)) {
		return &ir.Box{X: toInt64(v.x)} // an untyped constant would be an int
	}
	if p, ok := f.structAddress(v); ok {
		return &ir.Box{X: p}
	}
	switch info := f.info(v); {
	case v.t == static.Bad || static.IsAny(v.t):
		return v.x
	case info.Kind == static.Number:
		return pure(selector(v.x, "Value"))
	case info.Union == static.KeyUnion, info.Union == static.OrMarkup, info.Kind == static.Seq2 && f.types.IsMade(v.t):
		return pure(selector(v.x, "Any"))
	case info.Union != "" && f.types.IsMade(info.Elem):
		return pure(selector(v.x, "Any"), f.converter(info.Elem, static.Any, f.boxItem))
	case info.Union != "":
		return pure(selector(v.x, "Any"), lit(nil))
	case info.Kind == static.Keyed && (f.types.IsMade(info.Elem) || f.needsAddress(info.Elem)):
		return pure(rt("BoxArray"), ir.State, v.x, f.itemConverter(info.Elem, static.Any, f.boxItem))
	case info.Kind == static.Keyed:
		return pure(rt("BoxArray"), ir.State, v.x, lit(nil))
	}
	return boxed(f.plain(v))
}

// boxItem is box for what a collection or a union holds. A struct is copied, unless a copy
// would be another object.
func (f *function) boxItem(v operand) ir.Expr {
	if _, isConstant := v.constant(); isConstant || v.t == static.Bad {
		return f.box(v)
	}
	return boxed(f.plainItem(v))
}

func boxed(v operand) ir.Expr {
	if static.IsAny(v.t) {
		return v.x
	}
	return &ir.Box{X: v.x}
}

// needsAddress reports whether t is a struct of which a copy would be another object.
func (c *checker) needsAddress(t types.Type) bool {
	return c.isReferable(t) && (c.types.Of(t).PointerMethods || static.HoldsLock(t))
}

// plain returns v with a type that the user's code and the runtime know. It emits nothing.
func (f *function) plain(v operand) operand {
	switch info := f.info(v); {
	case !f.types.IsMade(v.t):
		return v
	case info.Kind == static.Record:
		return f.plainRecord(v)
	case info.Kind == static.Slice:
		elem := f.plainItem(f.load(&ir.Var{Type: info.Elem}, info.Elem)).t
		items := pure(rt("Boxed"), v.x, f.itemConverter(info.Elem, elem, func(v operand) ir.Expr { return f.plainItem(v).x }))
		return operand{x: items, t: types.NewSlice(elem)}
	}
	return dynamic(f.box(v))
}

// plainItem is plain for the item of a sequence.
func (f *function) plainItem(v operand) operand {
	if p, ok := f.structAddress(v); ok && f.needsAddress(v.t) {
		return operand{x: p, t: pointerTo(v.t)}
	}
	return f.plain(v)
}
