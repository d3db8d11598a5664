package lsp

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
)

// pathTo returns the nodes around an offset, outermost first. Between two nodes
// that meet there, it takes the second.
func pathTo(root ast.Node, offset int) []ast.Node {
	path := []ast.Node{root}
	for {
		var next ast.Node
		for _, child := range children(path[len(path)-1]) {
			if touches(child, offset) {
				next = child
			}
		}
		if next == nil {
			return path
		}
		path = append(path, next)
	}
}

func children(parent ast.Node) []ast.Node {
	var list []ast.Node
	ast.Inspect(parent, func(n ast.Node) bool {
		if n != nil && n != parent {
			list = append(list, n)
		}
		return n == parent
	})
	return list
}

// innermost returns the last node of the path that has the type N.
func innermost[N ast.Node](path []ast.Node) (n N, ok bool) {
	for _, node := range slices.Backward(path) {
		if n, ok = node.(N); ok {
			break
		}
	}
	return n, ok
}

// A binding is the place where a template introduces a name.
type binding struct {
	name *ast.Ident
	by   ast.Node // the tag, declaration, parameter or expression that does so
}

// bindings returns the names that the template itself has introduced at an
// offset. Each appears once, with the place where it first got its present
// meaning. The checker knows their types, but not these places.
func bindings(root *ast.File, offset int) []binding {
	var list []binding
	bind := func(by ast.Node, shadows bool, names ...*ast.Ident) {
		for _, name := range names {
			if name == nil {
				continue
			}
			switch i := slices.IndexFunc(list, func(b binding) bool { return b.name.Name == name.Name }); {
			case i < 0:
				list = append(list, binding{name, by})
			case shadows:
				list[i] = binding{name, by}
			}
		}
	}
	ast.Inspect(root, func(n ast.Node) bool {
		if n == nil {
			return false
		}
		if decl, ok := n.(*ast.TypeDecl); ok { // which counts wherever it stands
			bind(decl, false, decl.Name)
		}
		if _, types := n.(*ast.Types); n.Pos() > offset && !types {
			return false
		}
		inside := touches(n, offset)
		switch n := n.(type) {
		case *ast.Macro:
			if inside {
				list = slices.DeleteFunc(list, func(b binding) bool { return !isImport(b.by) })
				for _, p := range n.Params {
					bind(p, true, p.Name)
				}
			}
			return inside
		case *ast.For:
			if inside && !touches(n.X, offset) {
				bind(n, true, n.Key, n.Value)
			}
			return inside
		case *ast.Arrow:
			if inside {
				bind(n, true, n.Params...)
			}
			return inside
		case *ast.Block, *ast.With, *ast.Embed:
			return inside
		case *ast.Set:
			bind(n, false, n.Names...)
		case *ast.Capture:
			bind(n, false, n.Name)
		case *ast.Assign:
			bind(n, false, n.Name)
		case *ast.CustomTag:
			bind(n, false, n.Variable)
		case *ast.Target:
			bind(n, false, n.Name)
		case *ast.Import:
			bind(n, true, n.Name)
		case *ast.From:
			for _, alias := range n.Macros {
				bind(n, true, alias.Local())
			}
		}
		return true
	})
	return list
}

func isImport(n ast.Node) bool {
	switch n.(type) {
	case *ast.Import, *ast.From:
		return true
	}
	return false
}
