package xref

import (
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
)

// addMacros files the places that name a macro under the template that defines it,
// and those of an import's own name under that import. Twig finds a macro in any
// case, but not an import's name.
func (ix *index) addMacros() {
	ix.inspect(func(t *resolve.Template, n ast.Node) {
		switch n := n.(type) {
		case *ast.Macro:
			for _, name := range []*ast.Ident{n.Name, n.EndName} {
				if name != nil && strings.EqualFold(name.Name, ix.name) {
					ix.add(key{kind: macro, t: t}, Use{Span: t.Span(name), Defines: true})
				}
			}
		case *ast.Import:
			ix.addAlias(t, n.Name, n.Name.Name, ix.Imports[n], true)
		case *ast.From:
			for _, a := range n.Macros {
				ix.addMacro(t, a.Name, a.Name.Name, ix.Imports[n])
				if a.As != nil {
					ix.addAlias(t, a.As, a.As.Name, ix.Imports[n], true)
				}
			}
		case ast.Expr:
			if call := ix.MacroCalls[n]; call != nil {
				ix.addMacroCall(t, n, call)
			}
		}
	})
}

func (ix *index) addMacroCall(t *resolve.Template, x ast.Expr, call *resolve.MacroCall) {
	imported := func(at ast.Node, local string) {
		if ix.isAlias(call.Import, local) {
			ix.addAlias(t, at, local, call.Import, false)
		} else {
			ix.addMacro(t, at, local, call.Import)
		}
	}
	switch x := x.(type) {
	case *ast.Call:
		imported(x.Name, x.Name.Name)
	case *ast.Var: // name is defined
		imported(x, x.Name)
	case *ast.Attr:
		owner := ast.Unparen(x.X).(*ast.Var)
		ix.addAlias(t, owner, owner.Name, call.Import, false)
		if x.Name != nil {
			ix.addMacro(t, x.Name, x.Name.Name, call.Import)
			return
		}
		for _, m := range ix.macros(t, call.Import, ix.name) {
			ix.obstruct(key{kind: macro, t: m.Template}, t.Span(x.Key), "computes the name of a macro")
		}
	}
}

func (ix *index) addMacro(t *resolve.Template, at ast.Node, name string, imp *resolve.Import) {
	if !strings.EqualFold(name, ix.name) {
		return
	}
	found := ix.macros(t, imp, name)
	for _, m := range found {
		ix.add(key{kind: macro, t: m.Template}, Use{Span: t.Span(at)})
		ix.join(key{kind: macro, t: m.Template}, key{kind: macro, t: found[0].Template})
	}
}

func (ix *index) addAlias(t *resolve.Template, at ast.Node, name string, imp *resolve.Import, defines bool) {
	if name != ix.name {
		return
	}
	tags := ix.tagsOf(imp)
	for _, tag := range tags {
		ix.add(key{kind: alias, node: tag}, Use{Span: t.Span(at), Defines: defines})
		ix.join(key{kind: alias, node: tag}, key{kind: alias, node: tags[0]})
	}
}

// isAlias reports whether a name stands after "as" in the from tag of an import.
func (ix *index) isAlias(imp *resolve.Import, name string) bool {
	if name != ix.name {
		return false
	}
	for _, tag := range ix.tagsOf(imp) {
		if from, ok := tag.(*ast.From); ok {
			for _, a := range from.Macros {
				if a.As != nil && a.As.Name == name {
					return true
				}
			}
		}
	}
	return false
}

// tagsOf returns the tag of an import, and any other that may take its place at
// render time. The implicit import of _self has none.
func (ix *index) tagsOf(imp *resolve.Import) (tags []ast.Stmt) {
	for tag, other := range ix.Imports {
		if other == imp || imp != nil && imp.Key != "" && other.Key == imp.Key {
			tags = append(tags, tag)
		}
	}
	return tags
}

// macros returns those that a name may mean in an import of t.
func (ix *index) macros(t *resolve.Template, imp *resolve.Import, name string) (found []*resolve.Macro) {
	var owners []*resolve.Template
	switch {
	case imp == nil: // in the branch that a guard tag skips
	case imp.Key == "":
		owners = append(owners, imp.Template)
	default:
		for _, tag := range ix.tagsOf(imp) {
			switch tag := tag.(type) {
			case *ast.Import:
				owners = append(owners, ix.named(t, tag.Template)...)
			case *ast.From:
				owners = append(owners, ix.named(t, tag.Template)...)
			}
		}
	}
	for _, owner := range owners {
		if owner != nil && owner.Macro(name) != nil {
			found = append(found, owner.Macro(name))
		}
	}
	return found
}
