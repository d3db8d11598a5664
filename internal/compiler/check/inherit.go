package check

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file resolves inheritance. A layout is checked for each page that extends it,
// so the layout's {% block content %} becomes a direct call of that page's block:
//
//	b = indexBlockContent(s, b, posts)
//
// Package opt then makes those copies of the layout one.

// A chain is templates that extend each other, the most derived first, as far as
// that is known. Chains are interned, so they compare by address.
//
// If the last one's parent depends on data, code branches on it and goes on with a
// longer chain in each branch. If it could be any template, the runtime takes
// over, and the templates are compiled once more for runtimeChain.
type chain struct{ links []*resolve.Template }

// runtimeChain stands for the impl.Chain that a function is handed at render time.
var runtimeChain = new(chain)

type chainKey struct {
	prefix *chain
	next   *resolve.Template
}

// chainOf returns prefix, which may be nil, followed by t and its constant parents.
func (c *checker) chainOf(prefix *chain, t *resolve.Template) *chain {
	key := chainKey{prefix, t}
	if c.chains[key] == nil {
		ch := new(chain)
		if prefix != nil {
			ch.links = slices.Clone(prefix.links)
		}
		for ; t != nil && !slices.Contains(ch.links, t); t = t.Parent {
			ch.links = append(ch.links, t)
		}
		c.chains[key] = ch
	}
	return c.chains[key]
}

func (ch *chain) last() *resolve.Template { return ch.links[len(ch.links)-1] }

// find returns the first definition of a block from a level on, and its level.
func (ch *chain) find(name string, from int) (*resolve.Block, int) {
	for level := from; level < len(ch.links); level++ {
		if def := ch.links[level].Block(name); def != nil {
			return def, level
		}
	}
	return nil, 0
}

func (ch *chain) blockNames() (names []string) {
	for _, t := range ch.links {
		names = append(names, t.BlockNames()...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// useChain returns the function's chain, and notes that its code depends on it.
func (f *function) useChain() *chain {
	f.usesChain = true
	return f.chain
}

// chainValue returns a chain as an impl.Chain.
func (f *function) chainValue(ch *chain) ir.Expr {
	if ch == runtimeChain {
		return callerInputs{f}.lookup(chainInput).x
	}
	x := &ir.Composite{Type: static.Impl("Chain")}
	for _, t := range ch.links {
		x.Elems = append(x.Elems, f.handle(t, inheriting))
	}
	return x
}

// extendsFrom reports whether ch is the function's own chain or grew out of it.
func (f *function) extendsFrom(ch *chain) bool {
	return f.chain != nil && f.chain != runtimeChain && ch != runtimeChain && ch.links[0] == f.chain.links[0]
}

// invokeIn renders a unit at a level of a chain, with the variables in force.
func (f *function) invokeIn(ch *chain, level int, u unit, how string, name *binding) *ir.Call {
	extra := map[string]*binding{blockName: name}
	if ch == runtimeChain {
		extra[chainInput] = callerInputs{f}.lookup(chainInput)
	}
	t := target{unit: u, chain: ch, level: level, widened: u.role == ir.Dispatch && f.role != ir.Dispatch && f.role != ir.Entry}
	call := f.invoke(t, f.env, how, extra)
	call.Inherited, call.Level = f.extendsFrom(ch), level
	return call
}

func blockUnit(def *resolve.Block) unit { return unit{role: ir.Block, t: def.Template, def: def} }

// withComputedParent emits what needs the parent of a chain's last template. If that is the
// function's own, known gets each longer chain that the extends tag can lead to.
// Otherwise, and for parents that could be anything, unknown leaves it to the
// runtime. It reports false if there is no such parent.
func (f *function) withComputedParent(ch *chain, known func(*chain), unknown func()) bool {
	switch {
	case f.inExtendsTag, ch != runtimeChain && ch.last().Extends == nil:
		return false
	case ch == runtimeChain || ch.last() != f.t:
		unknown()
	default:
		f.withParent(ch, known, func(handle operand) {
			f.discard(handle)
			unknown()
		})
	}
	return true
}

// withParent evaluates the extends tag of the function's template, the last of ch.
func (f *function) withParent(ch *chain, known func(*chain), unknown func(handle operand)) {
	defer f.pointAt(f.t.Extends)()
	defer override(&f.inExtendsTag, true)()
	f.withTemplate(f.t.Extends, lit(f.t.Optional), inheriting, func(parent *resolve.Template) {
		defer override(&f.inExtendsTag, false)()
		if i := slices.Index(ch.links, parent); i >= 0 {
			f.failAtRender("templates extend each other in a cycle: %s", resolve.Cycle(append(slices.Clone(ch.links[i:]), parent)))
		} else {
			known(f.chainOf(ch, parent))
		}
	}, unknown)
}

// templateBody checks a template. One that extends another only runs its tags,
// and then renders the parent.
func (f *function) templateBody() {
	if f.t.Extends == nil {
		f.layoutStmts(f.t.Body)
		return
	}
	f.childTopLevel(f.t.Body)
	defer f.pointAt(f.t.Extends)()
	if f.t.Embed == 0 && !f.allowsTag("extends") {
		return
	}
	ch := f.useChain()
	render := func(ch *chain) {
		parent := unit{role: ir.Body, t: ch.links[f.level+1]}
		if f.checkSignature(parent, f.env) {
			f.invokeIn(ch, f.level+1, parent, howExtended, nil)
		}
	}
	extend := func(parent operand) {
		f.output(f.call(stateMethod("Extend"), f.buf, parent.x, f.scope(), f.chainValue(ch)))
	}
	switch {
	case ch == runtimeChain:
		extend(f.parentHandle())
	case f.t != ch.last():
		render(ch)
	default:
		f.withParent(ch, render, extend)
	}
}

// childTopLevel checks the top level of a template that extends another, where blocks
// are only defined and white space is not printed.
func (f *function) childTopLevel(body []ast.Stmt) {
	for _, s := range body {
		switch s := s.(type) {
		case *ast.Block:
		case *ast.Guard:
			f.childTopLevel(f.Program.Guarded(s))
		default:
			mark := len(f.block)
			f.stmt(s)
			added := slices.Clone(f.block[mark:])
			ir.Blocks(&added, func(block *[]ir.Stmt) {
				*block = slices.DeleteFunc(*block, func(s ir.Stmt) bool {
					text, ok := s.(*ir.Text)
					return ok && text.Buf == f.buf
				})
			})
			f.block = append(f.block[:mark], added...)
		}
	}
}

// renderBlock renders the definition of a block that a chain gives.
func (f *function) renderBlock(ch *chain, name string) {
	def, level := ch.find(name, 0)
	if def == nil && f.extendsFrom(ch) {
		def, level = f.t.Block(name), f.level // a used template still knows a block that was renamed
	}
	switch {
	case def != nil:
		f.invokeIn(ch, level, blockUnit(def), howRendered, nil)
	case !f.withComputedParent(ch, func(ch *chain) { f.renderBlock(ch, name) }, func() { f.renderFromRuntimeChain(ch, lit(name)) }):
		f.noBlock(name, diag.Warningf(f.span(), "there is no block %q", name).Suggest(name, ch.blockNames()))
	}
}

func (f *function) renderFromRuntimeChain(ch *chain, name ir.Expr) {
	f.output(f.call(stateMethod("Block"), f.buf, name, f.scope(), f.chainValue(ch)))
}

// noBlock is only a warning, since code that the build cannot see may extend the
// template and define the block.
func (f *function) noBlock(name string, d diag.Diagnostic) {
	f.addReport(d, onContext)
	f.emit(&ir.Eval{X: f.call(rt("NoBlock"), lit(name))})
}

// renderParent checks parent().
func (f *function) renderParent() {
	if f.def == nil {
		return // reported
	}
	name := f.def.Name.Name
	var from func(ch *chain)
	from = func(ch *chain) {
		if def := f.t.Traits[name]; def != nil {
			f.invokeIn(ch, f.level, blockUnit(def), howRendered, nil)
			return
		}
		if def, level := ch.find(name, f.level+1); def != nil && ch.links[f.level] == f.t {
			f.invokeIn(ch, level, blockUnit(def), howRendered, nil)
			return
		}
		if f.t.Extends == nil || !f.withComputedParent(ch, from, func() {
			f.output(f.call(stateMethod("ParentBlock"), f.buf, lit(handleName(f.t)), lit(name), f.scope(), f.chainValue(ch)))
		}) {
			f.fail(diag.Warningf(f.span(), "no parent defines the block %q", name), onContext) // a warning, as in noBlock
		}
	}
	from(f.useChain())
}

// dispatch renders the block whose name the function is given, if the template at
// its level defines it, and otherwise asks the next.
func (f *function) dispatch() {
	ch, name := f.useChain(), callerInputs{f}.lookup(blockName)
	choice := &ir.Switch{X: name.x}
	for _, block := range f.t.BlockNames() {
		choice.Cases = append(choice.Cases, &ir.Case{Value: block, Body: f.nested(func() {
			passThrough(f.invokeIn(ch, f.level, blockUnit(f.t.Block(block)), "", nil))
		})})
	}
	next := func(ch *chain) { f.dispatchFrom(ch, f.level+1, name) }
	choice.Default = f.nested(func() {
		if f.t != ch.last() {
			next(ch)
		} else if !f.withComputedParent(ch, next, func() { f.renderFromRuntimeChain(ch, name.x) }) {
			f.emit(&ir.Eval{X: effect(rt("NoBlock"), name.x)})
		}
	})
	if len(choice.Cases) == 0 {
		f.emit(choice.Default...)
	} else {
		f.emit(choice)
	}
}

// dispatchFrom renders the block with a name that is known only at render time.
func (f *function) dispatchFrom(ch *chain, level int, name *binding) {
	call := f.call(rt("NoBlock"), name.x)
	if t := ch.links[level]; t.Extends == nil && len(t.BlockNames()) == 0 {
		f.emit(&ir.Eval{X: call})
	} else {
		call = f.invokeIn(ch, level, unit{role: ir.Dispatch, t: t}, "", name)
	}
	if f.role == ir.Dispatch || f.role == ir.Entry {
		passThrough(call)
	}
}

// passThrough marks a call that stands for no place in a template, so that it
// does not show among an error's callers.
func passThrough(call *ir.Call) { call.Pos, call.Effect = ir.Pos{}, true }

// withChain calls use with the chain that a call of block means, or useLive with an
// impl.Chain.
func (f *function) withChain(call *resolve.Call, use func(*chain), useLive func(ir.Expr)) {
	other := call.Argument("template")
	if other == nil {
		use(f.useChain())
		return
	}
	f.withTemplate(other, lit(false), inheriting, func(t *resolve.Template) {
		defer override(&f.chain, nil)() // the blocks belong to another chain, even if it has the same templates
		use(f.chainOf(nil, t))
	}, func(handle operand) {
		useLive(&ir.Composite{Type: static.Impl("Chain"), Elems: []ir.Expr{handle.x}})
	})
}

// blockFunction checks block(name, template).
func (f *function) blockFunction(call *resolve.Call) {
	f.exprInto(call.Fixed[0], sink{take: func(v operand) operand {
		name := f.evalOnce(f.toString(v))
		f.withChain(call, func(ch *chain) {
			switch text, isConstant := name.constantString(); {
			case isConstant:
				f.renderBlock(ch, text)
			case ch == runtimeChain:
				f.renderFromRuntimeChain(ch, name.x)
			default:
				defer override(&f.quiet, true)() // most blocks are not meant
				f.dispatchFrom(ch, 0, &binding{operand: name})
			}
		}, func(ch ir.Expr) { f.output(f.call(stateMethod("Block"), f.buf, name.x, f.scope(), ch)) })
		return operand{}
	}})
}

// hasBlockFunction returns the condition for block(name, template) to be defined.
func (f *function) hasBlockFunction(call *resolve.Call) ir.Expr {
	name := f.evalOnce(f.toString(f.expr(call.Fixed[0])))
	found := &ir.Var{Name: "found", Type: static.Boolean}
	var last ir.Expr
	answer := func(cond ir.Expr) {
		last = cond
		f.emit(ir.Set(found, cond))
	}
	askRuntime := func(ch ir.Expr) { answer(f.call(stateMethod("HasBlock"), name.x, f.scope(), ch)) }
	var ask func(ch *chain)
	ask = func(ch *chain) {
		text, isConstant := name.constantString()
		if isConstant && (slices.Contains(ch.blockNames(), text) || f.extendsFrom(ch) && f.t.Block(text) != nil) {
			answer(lit(true))
		} else if !f.withComputedParent(ch, ask, func() { askRuntime(f.chainValue(ch)) }) {
			if isConstant {
				answer(lit(false))
			} else {
				answer(pure(symbol("slices", "Contains"), &ir.Static{Name: "blocks", Value: stringSlice(ch.blockNames())}, name.x))
			}
		}
	}
	code := f.nested(func() { f.withChain(call, ask, askRuntime) })
	if len(code) == 1 && last != nil {
		if _, direct := code[0].(*ir.Assign); direct {
			return last
		}
	}
	f.emit(&ir.Declare{Vars: []*ir.Var{found}})
	f.emit(code...)
	return found
}

// How the notes of a mistake describe the calls that inheritance makes.
const (
	howExtended = "extended"
	howRendered = "rendered"
)
