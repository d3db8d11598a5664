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
	t        types.Type // a stored type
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
	s := shape{t: f.storedType(b.operand), getter: b.getter}
	switch {
	case b.optional && !f.Evaluated: // a boxed nil is not nil
		s.presence = unlessNil
	case b.defined != nil:
		s.presence = flagged
	}
	return s
}

// shapeToJoin is shapeOf for a binding that meets others. The literal false is then
// apart from other booleans, so that "a user or false" keeps the user's type.
func (f *function) shapeToJoin(b *binding) shape {
	s := f.shapeOf(b)
	if b != nil && isFalse(b.operand) && !f.Evaluated {
		s.t = static.False
	}
	return s
}

func (c *checker) sameShape(a, b shape) bool {
	if a.t == nil || b.t == nil {
		return a.t == b.t
	}
	return a.presence == b.presence && a.getter == b.getter && c.types.Same(a.t, b.t)
}

// joinShapes returns a shape that can hold the variables of both.
func (c *checker) joinShapes(a, b shape) shape {
	switch {
	case c.sameShape(a, b):
		return a
	case a.t == nil:
		return shape{t: b.t, presence: flagged}
	case b.t == nil:
		return c.joinShapes(b, a)
	}
	s := shape{t: c.joinTypes(a.t, b.t)}
	if a.presence != always || b.presence != always {
		s.presence = flagged
	}
	return s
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
	if s.t != nil && s.t != static.False && ir.NeedsField(s.t) {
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

// readSlot returns the binding that reads a slot.
func (f *function) readSlot(s *slot) *binding {
	if s.t == nil {
		return nil
	}
	b := &binding{operand: f.load(s.value, s.t), getter: s.getter}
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
	default:
		values = append(values, f.toJoinedType(b.operand, s.t))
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

// assign adds the filling of a slot to a statement.
func (f *function) assign(to *ir.Assign, s *slot, b *binding) {
	to.Vars, to.Values = append(to.Vars, s.vars()...), append(to.Values, f.slotValues(s, b)...)
}
