package resolve

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/message"
)

// A walker resolves one template. It is copied on the way into a tag that
// changes its state.
type walker struct {
	*resolver
	t           *Template
	strategy    string
	block       *Block // the innermost
	macro       *Macro
	top         *imports // the template's
	local       *imports // the block's or macro's; top outside them
	nested      bool     // inside a tag other than a macro
	conditional bool     // inside an if or a for
	tested      ast.Expr // the subject of the "defined" test, or the left side of the ??, being walked
}

func (r *resolver) walk(t *Template) {
	t.blocks, t.Traits, t.Macros = map[string]*Block{}, map[string]*Block{}, map[string]*Macro{}
	top := newImports()
	w := walker{resolver: r, t: t, strategy: t.Strategy, top: top, local: top}
	w.stmts(t.Body)
	r.warnOfComponents(t)
	if t.Extends != nil && !t.Broken {
		w.checkChild(t.Body, false)
	}
}

func (w walker) errorf(n ast.Node, format string, args ...any) {
	w.report(diag.Errorf(w.t.Span(n), format, args...))
}

func (w walker) stmts(list []ast.Stmt) {
	for _, s := range list {
		w.node(s)
	}
}

// children walks what is directly inside n.
func (w walker) children(n ast.Node) {
	ast.Inspect(n, func(child ast.Node) bool {
		if child != n && child != nil {
			w.node(child)
		}
		return child == n
	})
}

func (w walker) node(n ast.Node) {
	if x, ok := n.(ast.Expr); ok {
		w.expr(x)
		return
	}
	switch n := n.(type) {
	case *ast.Types:
		w.types(n)
	case *ast.Macro:
		w.macro = &Macro{Macro: n, Template: w.t}
		w.t.Macros[n.Name.Name] = w.macro
		w.block, w.local, w.strategy, w.nested = nil, newImports(), w.t.Strategy, false
		w.stmts(n.Body)
	case *ast.Embed:
		w.embed(n)
	case *ast.Guard:
		w.stmts(w.Guarded(n))
	default:
		w.tag(n).children(n)
	}
}

// tag resolves a node's own names, and returns the walker for what is inside it.
func (w walker) tag(n ast.Node) walker {
	switch n := n.(type) {
	case *ast.Block:
		w.block, w.local = &Block{Block: n, Template: w.t, Strategy: w.strategy}, newImports()
		w.t.Blocks, w.t.blocks[n.Name.Name] = append(w.t.Blocks, w.block), w.block
	case *ast.Autoescape:
		w.strategy = Strategy(n)
		if known := Strategies(w.Program.Table); w.strategy != "" && !slices.Contains(known, w.strategy) {
			w.report(diag.Errorf(w.t.Span(n.Strategy), "there is no escaping strategy %q; there are %s", w.strategy, strings.Join(known, ", ")))
		}
	case *ast.If, *ast.For:
		w.conditional = true
	case *ast.Extends:
		w.extends(w.t, n.Template, false)
	case *ast.Use:
		w.t.uses = append(w.t.uses, n)
		w.templates(n.Template, false)
	case *ast.Include:
		w.templates(n.Template, n.IgnoreMissing)
	case *ast.Import:
		w.local.templates[n.Name.Name] = w.importOf(n, n.Template, w.local.templates[n.Name.Name])
	case *ast.From:
		w.from(n)
	case *ast.CustomTag:
		w.customTag(n)
		w.conditional = w.conditional || w.HasBranches(n)
	case *ast.Trans:
		m, problems := message.FromTag(w.t.File, n)
		w.reports = append(w.reports, problems...)
		w.Messages[n] = m
		w.expr(m.Dynamic)
		for _, p := range m.Placeholders { // some are rewritten, so they are not in the tree
			w.expr(p.Value)
		}
	}
	w.nested = true
	return w
}

// Strategy returns the strategy that an autoescape tag asks for; "" is none.
func Strategy(n *ast.Autoescape) string {
	switch x := n.Strategy.(type) {
	case *ast.String:
		return x.Value
	case *ast.Null:
		return ""
	case *ast.Bool:
		if !x.Value {
			return ""
		}
	}
	return "html"
}

// Guarded returns the branch of a guard tag that counts.
func (p *Program) Guarded(n *ast.Guard) []ast.Stmt {
	if decls, _ := p.Table.Lookup(ext.Kind(n.Kind.Name), n.Name.Name); decls != nil {
		return n.Body
	}
	if n.Else != nil {
		return n.Else.Body
	}
	return nil
}

// ContextName is the entry of a types tag that gives the type of all the data.
const ContextName = "_context"

func (w walker) types(n *ast.Types) {
	list := &w.t.Types
	if w.macro != nil {
		list = &w.macro.Types
	}
	if w.nested {
		return // as in Twig, it only documents
	}
	if *list == nil {
		*list = []*ast.TypeDecl{}
	}
	for _, d := range n.Decls {
		i := slices.IndexFunc(*list, func(other *ast.TypeDecl) bool {
			return other.Name.Name == d.Name.Name || other.Name.Name == ContextName || d.Name.Name == ContextName
		})
		switch {
		case i < 0:
			*list = append(*list, d)
		case (*list)[i].Name.Name == d.Name.Name:
			w.errorf(d.Name, "variable %q is declared twice", d.Name.Name)
		default:
			w.errorf(d.Name, "with _context, the data's members are the variables, so no others can be declared")
		}
	}
}

func (w walker) extends(t *Template, parent ast.Expr, optional bool) {
	t.Extends, t.Optional = parent, optional
	t.Parents = w.templates(parent, optional)
	if _, constant := ConstantNames(parent); constant && len(t.Parents) > 0 {
		t.Parent = t.Parents[0]
	}
}

func (w walker) embed(n *ast.Embed) {
	w.expr(n.Template)
	w.expr(n.Vars)
	w.embeds[w.t.File]++
	t := &Template{Name: w.t.Name, File: w.t.File, Body: n.Body, Embed: w.embeds[w.t.File], Broken: w.t.Broken, Strategy: w.t.Strategy}
	w.extends(t, n.Template, n.IgnoreMissing)
	w.Inline[n], w.queue = t, append(w.queue, t)
}

// checkChild reports output outside the blocks of a template that extends
// another, which would never be seen.
func (w walker) checkChild(body []ast.Stmt, nested bool) {
	const outside = "a template that extends another cannot have output outside its blocks"
	for _, s := range body {
		switch s := s.(type) {
		case *ast.Text:
			w.checkBlank(s, outside)
		case *ast.Verbatim:
			w.checkBlank(s.Text, outside)
		case *ast.Block:
			if nested {
				w.errorf(s.Open, "a template that extends another cannot define a block inside a tag: the block would apply regardless, so move the tag into it")
			}
		case *ast.Print:
			w.errorf(s, outside)
		case *ast.Include, *ast.Embed, *ast.Apply, *ast.Cache, *ast.Trans, *ast.Sandbox:
			w.errorf(s.(ast.TagStmt).Head().Open, outside)
		case *ast.Guard:
			w.checkChild(w.Guarded(s), nested)
		case *ast.If, *ast.For, *ast.With, *ast.Autoescape:
			w.checkChild(Inner(s), true)
		case *ast.CustomTag:
			switch call := w.Calls[s]; {
			case call == nil || call.Decl().TakesBody(): // what becomes of the content is the function's affair
			case w.HasBranches(s):
				w.checkChild(Inner(s), true)
			case s.Variable == nil && call.Decl().Result() != nil:
				w.errorf(s.Open, outside)
			}
		}
	}
}

func (w walker) checkBlank(text *ast.Text, problem string) {
	const space = " \t\n\r\v\f"
	if strings.Trim(text.Value, space) == "" {
		return
	}
	raw := w.t.File.Text[text.From:text.To]
	start := text.To - len(strings.TrimLeft(raw, space))
	d := diag.Errorf(w.t.Span(ast.Range{From: start, To: text.From + len(strings.TrimRight(raw, space))}), "%s", problem)
	first := text.To - len(strings.TrimPrefix(strings.TrimPrefix(raw, "\r"), "\n"))
	if strings.HasSuffix(w.t.File.Text[:text.From], "}}") {
		first = text.From
	}
	if w.t.File.Line(first) < w.t.File.Line(start) {
		d.Notes = []diag.Note{{Span: w.t.Span(ast.Range{From: first, To: first}), Message: "the text starts here"}}
	}
	w.report(d)
}

// Inner returns the statements that are directly inside a tag, in any clause.
func Inner(tag ast.Stmt) []ast.Stmt {
	var list []ast.Stmt
	ast.Inspect(tag, func(n ast.Node) bool {
		if s, ok := n.(ast.Stmt); ok && s != tag {
			list = append(list, s)
			return false
		}
		_, isExpr := n.(ast.Expr)
		return !isExpr
	})
	return list
}

// Assigned returns the variables that n itself assigns to.
func Assigned(n ast.Node) []*ast.Ident {
	switch n := n.(type) {
	case *ast.Set:
		return n.Names
	case *ast.Capture:
		return []*ast.Ident{n.Name}
	case *ast.Assign:
		return []*ast.Ident{n.Name}
	case *ast.CustomTag:
		if n.Variable != nil {
			return []*ast.Ident{n.Variable}
		}
	case *ast.Target:
		if n.Name != nil {
			return []*ast.Ident{n.Name}
		}
	}
	return nil
}
