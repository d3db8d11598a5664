package xref

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
)

// A walker follows the variable through one scope: the body of a template, block, macro
// or with tag, or of a loop or arrow function that binds the name. All the places in a
// scope are one variable, which is also that of its origin if it is read before it is set.
type walker struct {
	*renderer
	visit
	t     *resolve.Template
	block *resolve.Block // the innermost
	set   certainty

	beforeLoop *walker // as it was at the innermost for tag, for loop.parent
	inMessage  bool    // in the text of a trans tag
}

// A certainty says whether a scope has set its variable by now.
type certainty uint8

const (
	never certainty = iota
	perhaps
	always
)

// or returns the certainty after one of two branches.
func (c certainty) or(other certainty) certainty {
	if c == other {
		return c
	}
	return perhaps
}

// origins returns where the variable's present value may come from.
func (w *walker) origins() []origin {
	own := origin{key: w.scope}
	switch w.set {
	case never:
		return []origin{w.origin}
	case perhaps:
		return []origin{own, {key: w.origin.key, shaded: true}}
	}
	return []origin{own}
}

// use files a place that reads the variable.
func (w *walker) use(u Use) {
	w.add(w.scope, u)
	if w.inMessage {
		w.obstruct(w.scope, u.Span, inMessage)
	}
	w.read(u)
}

// read joins the scope with the origins of its value.
func (w *walker) read(u Use) {
	for _, from := range w.origins() {
		if from.key == (key{}) {
			continue
		}
		w.join(w.scope, from.key)
		if from.key.kind != data || from.key.node != nil {
			continue
		}
		switch page := from.key.t; {
		case page == nil:
			w.obstruct(w.scope, u.Span, "reads it as a global, which Go code names")
		case w.InContext(page, w.name):
			w.obstruct(w.scope, u.Span, "reads it from the Go type of _context")
		case w.isUntypedPage(page) && page.File == u.File && !from.shaded:
			w.obstruct(w.scope, u.Span, "reads it from the data, where Go code names it")
		}
	}
}

// isUntypedPage reports whether only Go code renders t, with any variables it likes.
func (ix *index) isUntypedPage(t *resolve.Template) bool {
	return t.Types == nil && !t.Referenced && ix.Exports(t.Name)
}

// hidden records a read of the variable that does not spell its name.
func (w *walker) hidden(at ast.Node, what string) {
	for _, from := range w.origins() {
		w.obstruct(from.key, w.t.Span(at), what)
	}
}

// bind files the name, if it is the variable's, as a place that sets it.
func (w *walker) bind(name *ast.Ident, how certainty) {
	if w.is(name) {
		w.add(w.scope, Use{Span: w.t.Span(name), Defines: true})
		w.set = max(w.set, how)
	}
}

func (w *walker) is(name *ast.Ident) bool { return name != nil && name.Name == w.name }

// inner returns a walker for a scope inside w's.
func (w *walker) inner(n ast.Node, from origin) *walker {
	inner := *w
	inner.scope, inner.origin, inner.set = key{kind: variable, node: n}, from, never
	return &inner
}

func (w *walker) stmts(list []ast.Stmt) {
	for _, s := range list {
		w.node(s)
	}
}

// children walks what is directly inside n.
func (w *walker) children(n ast.Node) {
	ast.Inspect(n, func(child ast.Node) bool {
		if child != n && child != nil {
			w.node(child)
		}
		return child == n
	})
}

// optional walks what may or may not run.
func (w *walker) optional(walk func()) {
	before := w.set
	walk()
	w.set = w.set.or(before)
}

func (w *walker) node(n ast.Node) {
	switch n := n.(type) {
	case nil:
	case ast.Expr:
		w.expr(n)
	case *ast.Entry:
		if v, ok := n.Value.(*ast.Var); ok && n.Shorthand && v.Name == w.name {
			w.use(Use{Span: w.t.Span(v), keepsKey: true})
		} else {
			w.children(n)
		}
	case *ast.TypeDecl:
		if w.is(n.Name) {
			w.use(Use{Span: w.t.Span(n.Name), Defines: true})
		}
	case *ast.Set:
		w.children(n)
		for _, name := range n.Names {
			w.bind(name, always)
		}
	case *ast.Capture:
		w.children(n)
		w.bind(n.Name, always)
	case *ast.If:
		w.ifTag(n.Clauses, n.Else)
	case *ast.For:
		w.forTag(n)
	case *ast.With:
		w.withTag(n)
	case *ast.Guard, *ast.Cache, *ast.Clause:
		w.supplied(n)
		w.optional(func() { w.children(n) })
	case *ast.CustomTag:
		w.supplied(n)
		w.optional(func() { w.children(n) })
		w.bind(n.Variable, always)
	case *ast.Trans:
		w.transTag(n)
	default:
		w.templateTag(n)
	}
}

// templateTag walks the tags that lead to other scopes, and any node that has no rule.
func (w *walker) templateTag(n ast.Node) {
	switch n := n.(type) {
	case *ast.Block:
		w.renderBlock(w.chain, n.Name.Name)
	case *ast.Include:
		w.children(n)
		w.include(w.named(w.t, n.Template), n.Vars, n.Only)
	case *ast.Embed:
		w.node(n.Template)
		w.node(n.Vars)
		if t := w.Inline[n]; t != nil {
			w.include([]*resolve.Template{t}, n.Vars, n.Only)
		}
	case *ast.Macro:
		if inner := w.enter(w.t, visit{key{kind: variable, node: n}, w.lineage(w.t), w.nothing()}); inner != nil {
			for _, p := range n.Params {
				inner.bind(p.Name, always)
			}
			inner.stmts(n.Body)
		}
	default:
		w.children(n)
	}
}

func (w *walker) ifTag(clauses []*ast.Clause, otherwise *ast.Clause) {
	if len(clauses) == 0 {
		if otherwise != nil {
			w.stmts(otherwise.Body)
		}
		return
	}
	w.node(clauses[0].X)
	before := w.set
	w.stmts(clauses[0].Body)
	taken := w.set
	w.set = before
	w.ifTag(clauses[1:], otherwise)
	w.set = w.set.or(taken)
}

func (w *walker) forTag(n *ast.For) {
	w.node(n.X)
	outerLoop, before := w.beforeLoop, *w
	body := w
	if w.is(n.Key) || w.is(n.Value) || w.name == "loop" {
		body = w.inner(n, origin{})
		body.bind(n.Key, always)
		body.bind(n.Value, always)
		body.set = always
	}
	body.beforeLoop = &before
	turn := func() {
		body.node(n.Cond)
		body.stmts(n.Body)
	}
	w.optional(turn)
	if w.set != before.set { // what the body hands on, it may have set in an earlier turn
		w.optional(turn)
	}
	w.beforeLoop = outerLoop
	if n.Else != nil {
		w.optional(func() { w.stmts(n.Else.Body) })
	}
}

func (w *walker) withTag(n *ast.With) {
	w.node(n.Vars)
	for _, from := range w.handOn(n.Vars, n.Only) {
		w.nested(n, from, func(inner *walker) { inner.stmts(n.Body) })
	}
}

// nested walks a scope inside w's, unless that visit has been made.
func (w *walker) nested(n ast.Node, from origin, walk func(*walker)) {
	if inner := w.inner(n, from); !w.walked[inner.visit] {
		w.walked[inner.visit] = true
		walk(inner)
	}
}

// transTag walks a message. A variable that its text prints, or names as %name%, is
// part of the key by which translations are found.
func (w *walker) transTag(n *ast.Trans) {
	written := []ast.Expr{n.Message, n.Count, n.Vars, n.Domain, n.Locale}
	text := n.Body
	if n.Plural != nil {
		written, text = append(written, n.Plural.X), slices.Concat(text, n.Plural.Body)
	}
	for _, x := range written {
		w.node(x)
	}
	w.inMessage = true
	w.stmts(text)
	w.inMessage = false
	for _, p := range w.Messages[n].Placeholders {
		v, ok := p.Value.(*ast.Var)
		isWritten := func(x ast.Expr) bool { return x != nil && x != n.Message && x.Pos() <= v.Pos() && v.End() <= x.End() }
		if ok && v.Name == w.name && !slices.ContainsFunc(written, isWritten) {
			w.hidden(n, inMessage)
		}
	}
}

const inMessage = "has it in a message, whose translations would be lost"
