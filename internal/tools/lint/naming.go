package lint

import (
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/runtime/member"
)

func naming() Rule {
	return Rule{
		Name:    "naming",
		Summary: "a variable, macro or block whose name is not in snake_case",
		check:   checkNaming,
	}
}

func checkNaming(p *pass) {
	seen := map[[2]string]bool{}
	check := func(kind string, ids ...*ast.Ident) {
		for _, id := range ids {
			if key := [2]string{kind, id.Name}; id.Name != strings.ToLower(id.Name) && !seen[key] {
				seen[key] = true
				p.report(id, "%s %q is not in snake_case, as %q is", kind, id.Name, member.Snake(id.Name))
			}
		}
	}
	ast.Inspect(p.tree, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Macro:
			check("macro", n.Name)
		case *ast.Block:
			check("block", n.Name)
		case *ast.Import:
			check("import", n.Name)
		case *ast.TypeDecl:
			check("variable", n.Name)
		default:
			check("variable", resolve.Assigned(n)...)
			check("variable", parameters(n)...)
		}
		return true
	})
}
