package check

import (
	"cmp"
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

	usesChain bool
	recursed  int // the number of inputs, plus one, when it first called itself

	reports []report
	edges   []edge
	failing bool // it has errors, or something it calls has
}

// An input is a name that a specialisation has asked its caller for.
type input struct {
	name string
	*slot
	constant *binding // the value, if it is compiled in
}

// A function is the state of checking one specialisation, or a piece of code
// that is not specialised, such as a page's entry point.
type function struct {
	*checker
	*spec
	caller request
	env    *env // the variables in force

	emitter
	position
	knowledge
	surroundings

	carried map[*ast.For]map[string]shape // what earlier checks of each loop have found
}

// A request is a call of a target from a function.
type request struct {
	target
	envView
	extra map[string]*binding
}

func (r request) lookup(name string) *binding {
	switch {
	case name == blockName || name == chainInput:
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
		found = &input{name: name, slot: newSlot(strings.TrimPrefix(name, "$"), f.shapeOf(actual))}
		if f.constants && isConstant(actual) {
			found.constant, found.value = actual, nil
		}
		f.inputs, f.byName[name] = append(f.inputs, found), found
	}
	if found.constant != nil {
		return found.constant
	}
	b := found.binding()
	if b != nil && strings.HasPrefix(name, "loop.") && b.t == static.Int64 && !strings.HasPrefix(name, "loop.parent.") {
		b.bits = counter(nil).bits
	}
	return b
}

func isConstant(b *binding) bool {
	if b == nil || b.defined != nil {
		return false
	}
	_, ok := b.constant()
	return ok
}

// newFunction starts checking a target, whose variables come from env.
func (c *checker) newFunction(t target, env *env) *function {
	fn := &ir.Func{Role: t.role, Template: t.t.Name, Embed: t.t.Embed, Sandboxed: t.sandboxed, Level: t.level}
	f := &function{
		checker: c, spec: &spec{target: t, fn: fn, byName: map[string]*input{}},
		env:          env,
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
	f.caller, f.env = r, &env{source: callerInputs{f}}
	seeds := c.recursiveInputs[r.unit]
	if r.widened {
		seeds = []string{openScope, blockName, chainInput} // it can have no other parameters
	}
	for _, name := range seeds {
		f.env.source.lookup(name)
	}
	c.active = append(c.active, f.spec)
	f.body()
	c.active = c.active[:len(c.active)-1]

	var params []*ir.Var
	for _, in := range f.parameters() {
		params = append(params, in.vars()...)
	}
	f.finish(params...)
	return f.spec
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
