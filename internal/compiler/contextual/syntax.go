package contextual

import (
	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
)

// This file answers what only a template's text can tell about a statement.

// nodeAt returns the expression or the tag that a span of the walked function stands
// for, or nil. A tag is known by its opening delimiters, its keyword or that one's
// start, and an extension's tag also by its branches.
func (w *walker) nodeAt(at diag.Span) ast.Node {
	t := w.templates.Lookup(w.fn.Template)
	if t == nil || t.Tree == nil || t.File != at.File {
		return nil
	}
	nodes := w.nodes[t.File]
	if nodes == nil {
		nodes = map[ast.Range]ast.Node{}
		w.nodes[t.File] = nodes
		ast.Inspect(t.Tree, func(n ast.Node) bool {
			switch n := n.(type) {
			case ast.TagStmt:
				keyword := n.Head().Keyword.Range
				nodes[n.Head().Open], nodes[keyword], nodes[ast.Range{From: keyword.From, To: keyword.From}] = n, n, n
				if custom, ok := n.(*ast.CustomTag); ok {
					for _, branch := range custom.Branches {
						nodes[branch.Open] = n
					}
				}
			case ast.Expr:
				nodes[ast.Range{From: n.Pos(), To: n.End()}] = n
			}
			return true
		})
	}
	return nodes[ast.Range{From: at.Start, To: at.End}]
}

// declOf returns what a filter calls. For an unknown one it is the zero Decl.
func (a *analysis) declOf(filter *ast.Filter) *ext.Decl {
	if call := a.templates.Calls[filter]; call != nil {
		return call.Decl()
	}
	return new(ext.Decl)
}

// encodes reports whether a filter's result is escaped, JSON, a number or a date.
func (a *analysis) encodes(filter *ast.Filter) bool {
	decl := a.declOf(filter)
	return decl.Counts || forms[decl.Yields] != anyText || decl.Escapes
}

// holdsData reports whether an expression is more than literals and encoded values.
func (a *analysis) holdsData(x ast.Node) (found bool) {
	ast.Inspect(x, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Filter:
			return !a.encodes(n)
		case *ast.Var, *ast.Call:
			found = true
		}
		return !found
	})
	return found
}

// subject returns the text of a printed expression without its filters, such as
// "user.name", or "" if the span is not an expression.
func (w *walker) subject(at diag.Span) string {
	x, ok := w.nodeAt(at).(ast.Expr)
	if !ok {
		return ""
	}
	for {
		filter, ok := ast.Unparen(x).(*ast.Filter)
		if !ok || filter.X == nil {
			return at.File.Text[x.Pos():x.End()]
		}
		x = filter.X
	}
}
