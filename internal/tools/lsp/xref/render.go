package xref

// A variable is not bound to a file: a template hands its variables to its parent, its
// blocks and what it includes. So the program is walked in the order in which it renders,
// from each template in turn, with the one variable that has the name. This file follows
// the variable from scope to scope; variable.go follows it within one.

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
)

// An origin is where a scope's variable gets its value from, until the scope sets it.
type origin struct {
	key    key  // zero if there is no such variable
	shaded bool // on some path to here, a template has set it since
}

// A chain is a template that is being rendered, with its children.
type chain struct {
	t     *resolve.Template
	child *chain
}

// templates returns those of the chain, children first.
func (c *chain) templates() []*resolve.Template {
	if c == nil {
		return nil
	}
	return append(c.child.templates(), c.t)
}

// A renderer walks the program for variables.
type renderer struct {
	*index
	chains map[chain]*chain // one pointer for each, so that they can be compared
	walked map[visit]bool
	blocks map[*ast.Block]bool // those that have been walked
}

// A visit is all that the walk of a scope depends on, so none is made twice.
type visit struct {
	scope  key
	chain  *chain
	origin origin
}

func (ix *index) addVariables() {
	if slices.Contains([]string{"_self", "_charset", resolve.ContextName}, ix.name) {
		return
	}
	r := &renderer{index: ix, chains: map[chain]*chain{}, walked: map[visit]bool{}, blocks: map[*ast.Block]bool{}}
	for _, t := range ix.Templates {
		from := origin{key: key{kind: data, t: t}}
		if r.isGlobal() && !declares(t, ix.name) && !ix.InContext(t, ix.name) {
			from = r.nothing()
		}
		r.template(t, nil, from)
	}
}

func (r *renderer) isGlobal() bool {
	decls, _ := r.Table.Lookup(ext.Global, r.name)
	return decls != nil
}

func declares(t *resolve.Template, name string) bool {
	return slices.ContainsFunc(t.Types, func(d *ast.TypeDecl) bool { return d.Name.Name == name })
}

// nothing is the origin of a scope that is given no variables, and so sees only globals.
func (r *renderer) nothing() origin {
	if r.isGlobal() {
		return origin{key: key{kind: data}}
	}
	return origin{}
}

// enter returns a walker for a scope in t, or nil if that visit has been made.
func (r *renderer) enter(t *resolve.Template, v visit) *walker {
	if r.walked[v] {
		return nil
	}
	r.walked[v] = true
	return &walker{renderer: r, visit: v, t: t}
}

// template walks the body of t, as the parent of child if that is not nil, and then
// the templates that it extends.
func (r *renderer) template(t *resolve.Template, child *chain, from origin) {
	w := r.enter(t, visit{key{kind: variable, t: t}, r.extend(child, t), from})
	if w == nil {
		return
	}
	for _, s := range t.Body {
		if _, isBlock := s.(*ast.Block); !isBlock || t.Extends == nil {
			w.node(s)
		}
	}
	for _, parent := range r.parents(t) {
		if w.chain.mayExtend(parent) {
			for _, from := range w.origins() {
				r.template(parent, w.chain, from)
			}
		}
	}
	for _, b := range t.Blocks {
		if !r.blocks[b.Block] && child == nil { // only Go code can render it
			w.definition(b, w.chain)
		}
	}
}

// mayExtend reports whether to follow a chain to a parent. Since a computed name can
// mean nearly any template, a chain's second one is followed only to where chains end.
func (c *chain) mayExtend(parent *resolve.Template) bool {
	computed := 0
	for above := parent; c != nil; above, c = c.t, c.child {
		if c.t == parent {
			return false
		}
		if !slices.Contains(c.t.Parents, above) {
			computed++
		}
	}
	return computed < 2 || parent.Extends == nil
}

// renderBlock walks the definition that a chain gives a block.
func (w *walker) renderBlock(c *chain, name string) {
	for _, t := range c.templates() {
		if b := t.Block(name); b != nil {
			w.definition(b, c)
			return
		}
	}
}

func (w *walker) definition(b *resolve.Block, c *chain) {
	w.blocks[b.Block] = true
	for _, from := range w.origins() {
		if inner := w.enter(b.Template, visit{key{kind: variable, node: b.Block}, c, from}); inner != nil {
			inner.block = b
			inner.stmts(b.Body)
		}
	}
}

// call follows the functions that render with the caller's variables.
func (w *walker) call(n *ast.Call) {
	switch name, call := w.intrinsic(n); name {
	case "include", "include_only":
		withContext, isLiteral := call.Argument("with_context").(*ast.Bool)
		only := name == "include_only" || isLiteral && !withContext.Value
		w.include(w.named(w.t, call.Fixed[0]), call.Argument("variables"), only)
	case "render_sandboxed":
		w.include(w.named(w.t, call.Fixed[0]), call.Fixed[1], true)
	case "block":
		w.blockCall(call)
	case "parent":
		if w.block != nil {
			w.overridden()
		}
	}
}

func (w *walker) include(templates []*resolve.Template, vars ast.Expr, only bool) {
	for _, from := range w.handOn(vars, only) {
		for _, t := range templates {
			w.template(t, nil, from)
		}
	}
}

// overridden walks the definitions that parent() may render.
func (w *walker) overridden() {
	passed := false
	for _, t := range w.chain.templates() {
		for _, b := range []*resolve.Block{t.Block(w.block.Name.Name), t.Traits[w.block.Name.Name]} {
			if b != nil && passed {
				w.definition(b, w.chain)
			}
			passed = passed || b == w.block
		}
	}
}

func (w *walker) blockCall(call *resolve.Call) {
	chains := []*chain{w.chain}
	if other := call.Argument("template"); other != nil {
		chains = nil
		for _, t := range w.named(w.t, other) {
			chains = append(chains, w.lineage(t))
		}
	}
	for _, c := range chains {
		for _, t := range c.templates() {
			for _, name := range t.BlockNames() {
				if slices.ContainsFunc(resolve.Patterns(call.Fixed[0]), func(p resolve.Pattern) bool { return p.Matches(name) }) {
					w.renderBlock(c, name)
				}
			}
		}
	}
}

// lineage returns the chain of t and its constant parents.
func (r *renderer) lineage(t *resolve.Template) (c *chain) {
	for _, t := range t.Lineage() {
		c = r.extend(c, t)
	}
	return c
}

// extend returns the chain in which t is the parent of child, which may be nil.
func (r *renderer) extend(child *chain, t *resolve.Template) *chain {
	link := chain{t, child}
	if r.chains[link] == nil {
		r.chains[link] = &link
	}
	return r.chains[link]
}

// handOn returns the origins for what is given "with vars only".
func (w *walker) handOn(vars ast.Expr, only bool) (origins []origin) {
	given, certain := w.entries(vars)
	switch {
	case certain:
		return given
	case only:
		return append(given, w.nothing())
	}
	return append(given, w.origins()...)
}

// entries returns the places in a mapping of variables that may give the variable,
// and whether one of them always does.
func (w *walker) entries(vars ast.Expr) (given []origin, certain bool) {
	k := key{kind: variable, node: vars}
	switch x := ast.Unparen(vars).(type) {
	case nil, *ast.Null:
		return nil, false
	case *ast.Sequence:
		if len(x.Items) == 0 {
			return nil, false
		}
	case *ast.Mapping:
		for _, e := range x.Entries {
			if name, ok := e.Key.(*ast.String); !ok {
				given = append(given, w.unseen(e))
			} else if name.Value == w.name {
				w.add(k, Use{Span: w.t.Span(name), Defines: true, keepsValue: e.Shorthand})
				given, certain = append(given, origin{key: k}), true
			}
		}
		return given, certain
	}
	return []origin{w.unseen(vars)}, false
}

// unseen returns the origin for variables whose names are not written where they are given.
func (w *walker) unseen(vars ast.Node) origin {
	k := key{kind: data, node: vars}
	if !w.filed[k] {
		w.obstruct(k, w.t.Span(vars), "may give it as the key of a mapping")
	}
	return origin{key: k}
}
