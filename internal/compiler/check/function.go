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

// This file specialises bodies on the variables they read.
//
// What a body reads depends on the types it meets, so it is found out on the way:
// whenever the body looks up a name that it has not bound, the name and the shape
// of the caller's binding become an input of the specialisation. A later call
// reuses it if the caller's bindings have the same shapes for all its inputs.
//
// A recursive call matches against the inputs found so far. If more turn up
// afterwards, the body is checked again with those asked for at the start.
//
// When there are too many specialisations, or recursion keeps changing the
// types, the call is widened: it hands over one scope, and everything is dynamic.

const (
	maxSpecialisations = 64 // of one body within one chain
	maxRecursion       = 3  // specialisations of one body being checked at once
)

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

type specialisations struct {
	done   map[target][]*spec
	trail  []target // the keys of done, in the order of their latest additions
	active []*spec
	seeds  map[unit][]string // what recursive bodies are known to read
	parts  map[unit][]*part
}

func newSpecialisations() specialisations {
	return specialisations{done: map[target][]*spec{}, seeds: map[unit][]string{}, parts: map[unit][]*part{}}
}

// A function is the state of checking one specialisation, or a piece of code
// that is not specialised, such as a page's entry point.
type function struct {
	*checker
	*spec
	caller request

	block    []ir.Stmt // being emitted
	buf      *ir.Var
	env      *env
	at       ast.Node // what errors point to
	line     int      // of the enclosing expression or statement
	strategy string

	known     []ir.Expr // conditions that hold here
	excused   []string  // variables and attributes that a guard has shown may be missing
	quiet     int       // while positive, errors are left to render time
	inJail    bool      // inside a sandbox tag
	arrows    int       // how many arrow functions with typed parameters enclose this place
	extending bool      // checking the extends tag, which cannot use what the parent defines
	entering  bool      // checking what a for tag runs over
	carried   map[*ast.For]map[string]shape
}

// A request is a call of a target from a function.
type request struct {
	target
	view
	extra map[string]*binding
}

func (r request) lookup(name string) *binding {
	switch {
	case name == blockName || name == liveChain:
		return r.extra[name]
	case !r.widened:
		return r.view.lookup(name)
	case name == openScope || name == wholeScope:
		return r.view.lookup(wholeScope)
	}
	return nil
}

// inputs is the provider of a function's outermost env.
type inputs struct{ f *function }

func (in inputs) names() []string { return in.f.caller.names() }

func (in inputs) lookup(name string) *binding {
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
		buf: newBuffer("b"), env: env, at: ast.Range{}, strategy: t.t.Strategy,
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

// matches reports whether s serves a request.
func (f *function) matches(s *spec, r request) bool {
	for _, in := range s.inputs {
		actual := r.lookup(in.name)
		if !f.sameShape(in.shape, f.shapeOf(actual)) {
			return false
		}
		if r.constants && (isConstant(actual) != (in.constant != nil) || in.constant != nil && !ir.Equal(actual.x, in.constant.x)) {
			return false
		}
	}
	return true
}

// specialise returns the specialisation for a request, which it may widen.
func (f *function) specialise(r *request) *spec {
	anyChain := r.target
	anyChain.chain, anyChain.level = nil, 0
	count, depth := 0, 0
	for _, key := range []target{anyChain, r.target} {
		for _, s := range f.done[key] {
			if count++; f.matches(s, *r) {
				return s
			}
		}
	}
	for _, s := range f.active {
		if s.target == r.target && f.matches(s, *r) {
			if s.recursed == 0 {
				s.recursed = len(s.inputs) + 1
			}
			return s
		}
		if s.unit == r.unit {
			depth++
		}
	}
	if !r.widened && (count >= maxSpecialisations || depth >= maxRecursion) {
		r.widened, r.constants = true, false
		return f.specialise(r)
	}
	s := f.checkUntilStable(*r)
	key := anyChain
	if s.usesChain {
		key = r.target
	}
	f.done[key], f.trail = append(f.done[key], s), append(f.trail, key)
	return s
}

func (c *checker) checkUntilStable(r request) *spec {
	for {
		mark := len(c.trail)
		s := c.check(r)
		if s.recursed == 0 || r.widened || s.recursed == len(s.inputs)+1 {
			return s
		}
		for _, in := range s.inputs {
			if !slices.Contains(c.seeds[r.unit], in.name) {
				c.seeds[r.unit] = append(c.seeds[r.unit], in.name)
			}
		}
		for _, key := range slices.Backward(c.trail[mark:]) { // they may call s
			c.done[key] = c.done[key][:len(c.done[key])-1]
		}
		c.trail = c.trail[:mark]
	}
}

// check checks a body once.
func (c *checker) check(r request) *spec {
	f := c.newFunction(r.target, nil)
	f.caller, f.env = r, &env{source: inputs{f}}
	seeds := c.seeds[r.unit]
	if r.widened {
		seeds = []string{openScope, blockName, liveChain} // it can have no other parameters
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
		slices.ContainsFunc(f.edges, func(e edge) bool { return e.limit == contextual && e.callee.failing })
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
		f.emit(&ir.Defer{X: effect(effect(state("Profile"), lit(f.t.Name), lit(kind), lit(f.fn.Label)))})
	}
	for _, v := range f.signatureOf(f.unit).variables {
		if v.Optional {
			f.excused = append(f.excused, v.Name.Name)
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

// invoke emits a call that renders a target with the variables of env. How names
// the call in notes: "included".
func (f *function) invoke(t target, env *env, how string, extra map[string]*binding) *ir.Call {
	t.sandboxed = t.sandboxed || f.sandboxed || f.inJail || f.sandboxes(t.t)
	r := request{target: t, view: view{f, env}, extra: extra}
	s := f.specialise(&r)
	if s.failing && !r.widened && slices.ContainsFunc(s.inputs, func(in *input) bool { return isConstant(r.lookup(in.name)) }) {
		// The mistake may lie in a branch that these very arguments rule out.
		r.constants = true
		s = f.specialise(&r)
	}
	call := f.call(s.fn, ir.State, f.buf)
	for _, in := range s.parameters() {
		if len(in.vars()) > 0 {
			call.Args = append(call.Args, f.fill(in.slot, r.lookup(in.name))...)
		}
	}
	f.output(call)
	e := edge{callee: s, at: f.span(), how: how, limit: contextual}
	if f.quiet > 0 {
		e.limit = certain
	}
	f.edges = append(f.edges, e)
	return call
}
