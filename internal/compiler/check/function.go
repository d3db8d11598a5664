package check

import (
	"cmp"
	"go/types"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file checks one template body, block or macro as a function. The variables
// that it reads and does not set become its parameters, so
// {% block title %}{{ name }}{% endblock %} becomes
//
//	func pageBlockTitle(s *impl.State, b []byte, name string) []byte {
//		return escape.HTML(b, name)
//	}

// A unit is a piece of a template that becomes a function.
type unit struct {
	role  ir.Role
	t     *resolve.Template
	def   *resolve.Block
	macro *resolve.Macro
	part  *part // only this much of the body or block
}

// A target is a unit together with what it is compiled for, but for variables.
type target struct {
	unit
	chain     *chain // nil in the key of a specialisation that does not depend on it
	level     int
	sandboxed bool
	widened   bool
	constants bool // constant arguments are compiled in
}

// A spec is a specialisation.
type spec struct {
	target
	fn     *ir.Func
	inputs []*input // in the order they were asked for
	byName map[string]*input

	keys      keyUses // what it does with the entries of records
	usesChain bool
	recursed  int // the number of inputs, plus one, when it first called itself

	offers       []*offer
	needsValue   []string // the variables that are null here, and without whose values it must fail
	unknownCalls int      // how often it renders a template that is picked at render time

	reports []report
	edges   []edge
	failing bool // it has errors, or something it calls has
}

// An input is a name that a specialisation has asked its caller for.
type input struct {
	name string
	*slot
	first    binding // what the first caller gave
	constant ir.Expr // the value, or those of a record's entries, if they are compiled in

	// readAt is the highest level of the chain that needs it. Below the function's own,
	// the function only hands it on to a block that overrides one of its own.
	readAt int
}

// A function is the state of checking one specialisation, or a piece of code
// that is not specialised, such as a page's entry point.
type function struct {
	*checker
	*spec
	caller request
	env    *env // the variables in force

	readsFor int // the level of the chain on whose behalf variables are being looked up

	emitter
	position
	knowledge
	surroundings

	carried map[ast.Node]map[string]shape // what earlier checks of each loop have found
}

// A request is a call of a target from a function.
type request struct {
	target
	envView
	extra map[string]*binding
}

func (r request) lookup(name string) *binding {
	switch {
	case name == itemsInput && r.widened && r.extra[name] != nil:
		return &binding{operand: dynamic(r.f.box(r.extra[name].operand))}
	case name == blockName || name == chainInput || name == itemsInput || name == depthInput:
		return r.extra[name]
	case !r.widened:
		return r.envView.lookup(name)
	case name == openScope || name == wholeScope:
		return r.envView.lookup(wholeScope)
	}
	return nil
}

// callerInputs is the provider of a function's outermost env.
type callerInputs struct{ f *function }

func (in callerInputs) names() []string { return in.f.caller.names() }

func (in callerInputs) lookup(name string) *binding {
	f := in.f
	if name == wholeScope && f.widened {
		name = openScope
	}
	found := f.byName[name]
	if found == nil {
		actual := f.caller.lookup(name)
		found = &input{name: name, slot: newSlot(strings.TrimPrefix(name, "$"), f.inputShape(f.unit, name, actual))}
		if actual != nil {
			found.first = *actual
		}
		if f.constants {
			found.constant = f.constantPart(actual)
		}
		if _, isScalar := found.constant.(*ir.Const); isScalar {
			found.value = nil
		}
		f.inputs, f.byName[name] = append(f.inputs, found), found
	}
	found.readAt = max(found.readAt, f.readsFor)
	if _, isScalar := found.constant.(*ir.Const); isScalar {
		return &binding{operand: found.first.operand}
	}
	b := f.readSlot(found.slot)
	if b != nil {
		b.inferred, b.argument, b.loss = found.first.inferred, found.first.argument, found.first.loss
	}
	if found.constant != nil {
		b.x = f.withConstants(b.x, found.constant.(*ir.Composite))
	}
	if b != nil && strings.HasPrefix(name, "loop.") && b.t == static.Int64 && !strings.HasPrefix(name, "loop.parent.") {
		b.bits = counter(nil).bits
	}
	return b
}

// constantPart returns b's value if that is a constant, or a record of those entries that
// are. Otherwise it returns nil.
func (f *function) constantPart(b *binding) ir.Expr {
	if b == nil || b.defined != nil {
		return nil
	}
	var part func(x ir.Expr) ir.Expr
	part = func(x ir.Expr) ir.Expr {
		switch x := x.(type) {
		case *ir.Const:
			return x
		case *ir.Composite:
			if f.types.Of(x.Type).Kind != static.Record || f.shared != nil { // constants only help to find mistakes
				return nil
			}
			constants := &ir.Composite{Type: x.Type}
			for i, elem := range x.Elems {
				if c := part(elem); c != nil {
					constants.Keys, constants.Elems = append(constants.Keys, x.Keys[i]), append(constants.Elems, c)
				}
			}
			if constants.Elems != nil {
				return constants
			}
		}
		return nil
	}
	return part(b.x)
}

// withConstants returns the record x as a literal, with constants for some of its fields.
func (f *function) withConstants(x ir.Expr, constants *ir.Composite) ir.Expr {
	all := &ir.Composite{Type: constants.Type}
	for field := range constants.Type.Underlying().(*types.Struct).Fields() {
		if !ir.NeedsField(field.Type()) {
			continue
		}
		value := selector(x, field.Name())
		if i := slices.IndexFunc(constants.Keys, func(key ir.Expr) bool { return key.(*ir.Symbol).Name == field.Name() }); i >= 0 {
			if inner, ok := constants.Elems[i].(*ir.Composite); ok {
				value = f.withConstants(value, inner)
			} else {
				value = constants.Elems[i]
			}
		}
		addField(all, field.Name(), value)
	}
	return all
}

// newFunction starts checking a target, whose variables come from env.
func (c *checker) newFunction(t target, env *env) *function {
	fn := &ir.Func{Role: t.role, Template: t.t.Name, Embed: t.t.Embed, Sandboxed: t.sandboxed, Level: t.level}
	f := &function{
		checker: c, spec: &spec{target: t, fn: fn, byName: map[string]*input{}, keys: keyUses{}},
		env:          env,
		readsFor:     t.level,
		carried:      map[ast.Node]map[string]shape{},
		emitter:      emitter{buf: newBuffer("b")},
		position:     position{at: ast.Range{}},
		surroundings: surroundings{strategy: t.t.Strategy},
	}
	switch {
	case t.def != nil:
		f.at, fn.Label, f.strategy = t.def.Name, t.def.Name.Name, t.def.Strategy
	case t.macro != nil:
		f.at, fn.Label = t.macro.Name, t.macro.Name.Name
	}
	fn.Pos = f.pos()
	return f
}

// check checks a body once.
func (c *checker) check(r request) *spec {
	f := c.newFunction(r.target, nil)
	defer override(&c.current, r.unit)()
	defer override(&c.countsLosses, true)()
	f.caller, f.env = r, &env{source: callerInputs{f}}
	seeds := c.recursiveInputs[r.unit]
	if r.widened {
		seeds = []string{openScope, blockName, chainInput, itemsInput, depthInput} // it can have no other parameters
	}
	for _, name := range seeds {
		f.env.source.lookup(name)
	}
	c.active = append(c.active, f.spec)
	f.body()
	c.active = c.active[:len(c.active)-1]
	c.survey.add(f.spec)
	c.survey.addCopy(f.spec, f.block)

	var params []*ir.Var
	for _, in := range f.parameters() {
		params = append(params, in.vars()...)
	}
	f.finish(params...)
	f.describeInputs()
	return f.spec
}

// describeInputs notes on the function what its parameters do not say about its inputs.
func (s *spec) describeInputs() {
	isOpen := s.byName[openScope] != nil && s.byName[openScope].t != nil
	for _, in := range s.parameters() {
		switch {
		case in.readAt < s.level || !isVariableName(in.name):
		case in.t == static.Nil, in.t == nil && !isOpen:
			s.fn.Without = append(s.fn.Without, in.name)
		case in.constant != nil:
			s.fn.Constants = append(s.fn.Constants, ir.Constant{Name: in.name, Value: in.constant})
		}
	}
}

// finish completes a function that renders.
func (f *function) finish(params ...*ir.Var) {
	f.fn.Params = append([]*ir.Var{ir.State, f.buf}, params...)
	f.fn.Result, f.fn.Body = static.Bytes, append(f.block, &ir.Return{X: f.buf})
	f.failing = slices.ContainsFunc(f.spec.reports, report.isError) ||
		slices.ContainsFunc(f.edges, func(e edge) bool { return e.limit == onContext && e.callee.failing })
}

// parameters returns the inputs in an order that does not depend on the body: a
// macro's as it declares them, and the rest by name.
func (s *spec) parameters() []*input {
	var declared []string
	if s.macro != nil {
		declared, _ = macroParams(s.macro)
	}
	rank := func(in *input) uint { return uint(slices.Index(declared, in.name)) } // -1 sorts last
	return slices.SortedFunc(slices.Values(s.inputs), func(a, b *input) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.name, b.name))
	})
}

func (f *function) body() {
	if f.Profile && f.role != ir.Dispatch && f.part == nil {
		kind := map[ir.Role]string{ir.Body: "template", ir.Block: "block", ir.Macro: "macro"}[f.role]
		f.emit(&ir.Defer{X: effect(effect(stateMethod("Profile"), lit(f.t.Name), lit(kind), lit(f.fn.Label)))})
	}
	for _, v := range f.signatureOf(f.unit).variables {
		if v.Optional {
			f.excuse(v.Name.Name)
		}
	}
	switch {
	case f.part != nil:
		f.partBody()
	case f.role == ir.Block:
		f.layoutStmts(f.def.Body)
	case f.role == ir.Macro:
		f.stmts(f.macro.Body)
	case f.role == ir.Dispatch:
		f.dispatch()
	default:
		f.templateBody()
	}
}
