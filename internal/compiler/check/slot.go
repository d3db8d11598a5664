package check

import (
	"go/types"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file decides which Go variables hold a binding where ways meet: after branches,
// between the turns of a loop, and at the start of a function. After
// {% if new %}{% set badge = 'New' %}{% endif %}, badge lives in
//
//	var badge string
//	var hasBadge bool

// A shape is the part of a binding that code is specialised on. The zero shape
// is that of a variable that does not exist.
type shape struct {
	t        types.Type
	byRef    bool // a struct that is held by its address
	presence presence
	getter   bool
}

// presence tells how a slot knows whether its variable exists.
type presence uint8

const (
	always    presence = iota
	unlessNil          // by its value
	flagged            // by a second variable
)

func (f *function) shapeOf(b *binding) shape {
	if b == nil {
		return shape{}
	}
	s := shape{t: b.t, getter: b.getter}
	_, s.byRef = f.structAddress(b.operand)
	switch {
	case b.optional:
		s.presence = unlessNil
	case b.defined != nil:
		s.presence = flagged
	}
	return s
}

func (c *checker) sameShape(a, b shape) bool {
	if a.t == nil || b.t == nil {
		return a.t == b.t
	}
	return a.byRef == b.byRef && a.presence == b.presence && a.getter == b.getter && c.types.Same(a.t, b.t)
}

// joinShapes returns a shape that can hold the variables of both.
func (c *checker) joinShapes(a, b shape) shape {
	switch {
	case c.sameShape(a, b):
		return a
	case a.t == nil:
		return shape{t: b.t, byRef: b.byRef, presence: flagged}
	case b.t == nil:
		return c.joinShapes(b, a)
	}
	s := shape{t: c.joinTypes(a.t, b.t)}
	s.byRef = a.byRef && b.byRef && c.types.Same(a.t, b.t)
	if a.presence != always || b.presence != always {
		s.presence = flagged
	}
	return s
}

// joinTypes returns a type that can hold the values of both without changing
// what they mean.
func (c *checker) joinTypes(a, b types.Type) types.Type {
	x, y := c.types.Of(a), c.types.Of(b)
	switch {
	case c.types.Same(a, b), b == static.Bad, x.Kind == static.Pointer && b == static.Nil:
		return a
	case a == static.Bad, y.Kind == static.Pointer && a == static.Nil:
		return b
	case !c.isBareScalar(a) || !c.isBareScalar(b):
		return static.Any
	case x.Kind == y.Kind && x.Kind != static.Uint:
		return baseType(x.Kind)
	case x.Kind.IsNumber() && y.Kind.IsNumber() && x.Kind != static.Uint && y.Kind != static.Uint:
		return static.Impl("Number")
	}
	return static.Any
}

// isBareScalar reports whether t is a scalar that loses nothing when it is
// converted to the base type of its kind.
func (c *checker) isBareScalar(t types.Type) bool {
	kind := c.types.Of(t).Kind
	return kind == static.Number || kind.IsScalar() && len(c.types.Members(t).Methods) == 0 && c.types.Of(t).Plain()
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

// toJoinedType returns v as a value of a type that joinTypes has given.
func (f *function) toJoinedType(v operand, t types.Type) ir.Expr {
	switch {
	case f.types.Same(v.t, t):
		return v.x
	case static.IsAny(t):
		return f.box(v)
	case v.t == static.Nil || v.t == static.Bad:
		return &ir.Zero{Type: t}
	case f.types.Of(t).Kind == static.Number:
		return f.asNumber(v)
	}
	return f.toBaseType(v).x
}

// A slot is the Go variables that hold a binding as a parameter, or where
// branches meet.
type slot struct {
	shape
	value *ir.Var // nil if the type has only one value
	flag  *ir.Var
}

func newSlot(name string, s shape) *slot {
	sl := &slot{shape: s}
	switch {
	case s.t == nil || s.t == static.Nil || s.t == static.Bad:
	case s.byRef:
		sl.value = &ir.Var{Name: name, Type: types.NewPointer(s.t)}
	default:
		sl.value = &ir.Var{Name: name, Type: s.t}
	}
	if s.presence == flagged {
		sl.flag = &ir.Var{Name: "has_" + name, Type: static.Boolean}
	}
	return sl
}

func (s *slot) vars() []*ir.Var {
	var vars []*ir.Var
	if s.value != nil {
		vars = append(vars, s.value)
	}
	if s.flag != nil {
		vars = append(vars, s.flag)
	}
	return vars
}

// declare emits the slot's variables, which are then undefined.
func (f *function) declare(s *slot) {
	for _, v := range s.vars() {
		f.emit(&ir.Declare{Vars: []*ir.Var{v}})
	}
}

// binding returns the binding that reads the slot.
func (s *slot) binding() *binding {
	b := &binding{operand: operand{x: s.value, t: s.t}, getter: s.getter}
	switch {
	case s.t == nil:
		return nil
	case s.t == static.Nil:
		b.operand = null
	case s.t == static.Bad:
		b.operand = bad
	case s.byRef:
		b.x = ir.Deref(s.value)
	}
	switch s.presence {
	case unlessNil:
		b.defined, b.optional = notNil(s.value), true
	case flagged:
		b.defined = s.flag
	}
	return b
}

// slotValues returns the values of the slot's variables for b, which may be nil.
func (f *function) slotValues(s *slot, b *binding) []ir.Expr {
	var values []ir.Expr
	switch {
	case s.value == nil:
	case b == nil || b.t == static.Bad:
		values = append(values, &ir.Zero{Type: s.value.Type})
	case s.byRef:
		values = append(values, ir.Address(b.x))
	default:
		values = append(values, f.toJoinedType(f.safeToLoad(b), s.t))
	}
	switch {
	case s.flag == nil:
	case b == nil || b.defined == nil:
		values = append(values, lit(b != nil))
	default:
		values = append(values, b.defined)
	}
	return values
}

// safeToLoad returns b's value in a form that can be evaluated even if the variable
// turns out not to exist, in which case a reference is nil.
func (f *function) safeToLoad(b *binding) operand {
	if p, ok := f.structAddress(b.operand); ok && b.defined != nil {
		return operand{x: ir.Deref(pure(rt("OrZero"), p)), t: b.t}
	}
	return b.operand
}

// assign adds the filling of a slot to a statement.
func (f *function) assign(to *ir.Assign, s *slot, b *binding) {
	to.Vars, to.Values = append(to.Vars, s.vars()...), append(to.Values, f.slotValues(s, b)...)
}
