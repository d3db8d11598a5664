package resolve

import (
	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ext"
)

// customTag resolves an extension's tag and its branches.
func (w walker) customTag(n *ast.CustomTag) {
	call := w.call(n, ext.Tag, &n.Keyword, n.Args)
	for _, branch := range n.Branches {
		name := &ast.Ident{Range: branch.Keyword.Range, Name: ext.BranchName(n.Keyword.Name, branch.Keyword.Name)}
		w.call(branch, ext.Branch, name, branch.Args)
	}
	if !w.HasBranches(n) || call.Decl().IsCondition() {
		return
	}
	if call.Decl().TakesBody() {
		if n.Branches == nil && n.Else == nil {
			w.errorf(&n.Keyword, "%s needs a branch, or else its content is never printed", n.Keyword.Name)
		}
		return
	}
	problem := "nothing can stand between " + n.Keyword.Name + " and its first branch"
	for _, s := range n.Body {
		switch s := s.(type) {
		case *ast.Comment, *ast.BadStmt:
		case *ast.Text:
			w.checkBlank(s, problem)
		default:
			w.errorf(s, "%s", problem)
		}
	}
}

// HasBranches reports whether a tag has been resolved to one that can have branches.
func (p *Program) HasBranches(n *ast.CustomTag) bool {
	call := p.Calls[n]
	return call != nil && (call.Decl().Else != "" || p.Table.Branches(call.Decl().Name) != nil)
}

// tagNames returns the names of all tags, and of the branches of those that extensions declare.
func tagNames(table *ext.Table) []string {
	options := ParserOptions(table)
	names := options.TagNames()
	for _, tag := range options.Tags {
		names = append(names, tag.Name)
		if tag.Else != "" {
			names = append(names, tag.Else)
		}
	}
	return names
}

// matchPattern is Match for a tag with a syntax of its own. The parser has followed
// that, and package ext has seen that it fits the parameters, so nothing can be wrong.
func matchPattern(decl *ext.Decl, args []*ast.Arg) Arguments {
	fixed := len(decl.Arguments())
	if decl.Variadic {
		fixed--
	}
	m := Arguments{Fixed: make([]ast.Expr, fixed)}
	for _, arg := range args {
		switch i := decl.Argument(arg.Param); {
		case i < 0: // keywords that only help the reader
		case i < fixed:
			m.Fixed[i] = arg.Value
		default:
			m.Rest = append(m.Rest, arg)
		}
	}
	return m
}
