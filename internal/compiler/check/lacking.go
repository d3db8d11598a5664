package check

import (
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file lets a typed page that is rendered by name lack the variables that it can do
// without. One that it never reads is simply not asked for. For those that it reads
// guarded, as in {{ limit ?? 10 }}, a zero would not do, so the page is checked a second
// time with variables that may be undefined:
//
//	if missing == nil {
//		b = indexBody(s, b, data.Limit)
//	} else {
//		b = indexBodyForOptionalLimitInt(s, b, data.Limit, !slices.Contains(missing, "limit"))
//	}
//
// That version fails wherever a missing variable is read unguarded after all. So the
// guess at which are guarded decides only when the error comes, never the output.

// A need says how much some code depends on a variable.
type need uint8

const (
	unread need = iota
	dispensable
	indispensable
)

// allowLacking notes on the page which variables it can do without, and extends its entry
// point, which f has checked. Render emits the page again. It returns the further parameters.
func (f *function) allowLacking(page *ir.Page, body *spec, render func()) []*ir.Var {
	var guarded []string
	for _, name := range f.env.order {
		if f.env.bindings[name].defined != nil || !isVariableName(name) {
			continue
		}
		n := f.needOf(body, name, map[*spec]bool{})
		if n == unread && slices.ContainsFunc(f.edges, func(e edge) bool { return e.callee.gets(name) }) {
			n = dispensable // a block reads it that the page itself does not render
		}
		if n != indispensable {
			page.Dispensable = append(page.Dispensable, name)
		}
		if n == dispensable {
			guarded = append(guarded, name)
		}
	}
	if guarded == nil {
		return nil
	}
	missing, complete, edges := &ir.Var{Name: "missing", Type: types.NewSlice(static.Text)}, f.block, f.edges
	lacking := f.nested(func() {
		for _, name := range guarded {
			b := *f.lookup(name)
			b.defined = f.define("has_"+name, static.Boolean, ir.Not(pure(symbol("slices", "Contains"), missing, lit(name))))
			f.env.bind(name, &b)
		}
		render()
	})
	f.edges = edges // the page's problems are those that it has with all its data
	f.block = []ir.Stmt{&ir.If{Cond: notNil(missing), Then: lacking, Else: complete}}
	page.TakesMissing = true
	return []*ir.Var{missing}
}

// gets reports whether s is given its caller's variable of that name, alone or with all.
func (s *spec) gets(name string) bool {
	return s.byName[name] != nil || s.byName[wholeScope] != nil || s.widened
}

// needOf goes by the first read of a variable: what follows a guard is likely under it.
func (c *checker) needOf(s *spec, name string, seen map[*spec]bool) need {
	if seen[s] || s.macro != nil || !s.gets(name) {
		return unread
	}
	seen[s] = true
	if s.byName[name] == nil {
		return dispensable
	}
	if c.firstReads[s.unit] == nil {
		c.firstReads[s.unit] = firstReads(s.statements())
	}
	if n := c.firstReads[s.unit][name]; n != unread {
		return n
	}
	n := dispensable
	for _, e := range s.edges {
		n = max(n, c.needOf(e.callee, name, seen))
	}
	return n
}

func (u unit) statements() []ast.Stmt {
	switch {
	case u.part != nil:
		return u.part.stmts
	case u.def != nil:
		return u.def.Body
	}
	return u.t.Body
}

// firstReads tells of each variable that statements read whether the first read is guarded.
func firstReads(list []ast.Stmt) map[string]need {
	found, guarded := map[string]need{}, map[ast.Expr]bool{}
	ast.Inspect(&ast.File{Body: list}, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Block, *ast.Macro:
			return false
		case *ast.Test:
			guarded[n.X] = n.Name.Name == "defined"
		case *ast.Filter:
			guarded[n.X] = n.Name.Name == "default"
		case *ast.Binary:
			guarded[n.X] = n.Op == "??"
		case *ast.Paren:
			guarded[n.X] = guarded[n]
		case *ast.Attr:
			guarded[n.X] = guarded[n]
		case *ast.Index:
			guarded[n.X] = guarded[n]
		case *ast.Var:
			switch {
			case found[n.Name] != unread:
			case guarded[n]:
				found[n.Name] = dispensable
			default:
				found[n.Name] = indispensable
			}
		}
		return true
	})
	return found
}
