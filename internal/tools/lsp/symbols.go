package lsp

import (
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
)

// symbols returns the outline of what lies inside parent.
func symbols(f *diag.File, parent ast.Node) []protocol.DocumentSymbol {
	list := []protocol.DocumentSymbol{}
	add := func(kind protocol.SymbolKind, whole ast.Node, name *ast.Ident, detail string) {
		if strings.TrimSpace(name.Name) == "" {
			return // editors reject a symbol without a name
		}
		s := protocol.DocumentSymbol{Name: name.Name, Kind: kind, Detail: detail, Range: rangeOf(f, whole), SelectionRange: rangeOf(f, name)}
		if kind != protocol.SymbolVariable {
			s.Children = symbols(f, whole)
		}
		list = append(list, s)
	}
	ast.Inspect(parent, func(n ast.Node) bool {
		if n == parent {
			return true
		}
		switch n := n.(type) {
		case *ast.Block:
			add(protocol.SymbolNamespace, n, n.Name, "block")
			return false
		case *ast.Macro:
			add(protocol.SymbolFunction, n, n.Name, "macro "+macroUsage(f, n))
			return false
		case *ast.Embed:
			add(protocol.SymbolModule, n, &n.Keyword, textOf(f, n.Template))
			return false
		case *ast.TypeDecl:
			add(protocol.SymbolVariable, n, n.Name, n.Type.Value)
		case *ast.Capture:
			add(protocol.SymbolVariable, n.Open, n.Name, "set")
		case *ast.CustomTag:
			if n.Variable != nil {
				add(protocol.SymbolVariable, n.Open, n.Variable, n.Keyword.Name)
			}
		case *ast.Set:
			for _, name := range n.Names {
				add(protocol.SymbolVariable, n, name, "set")
			}
		}
		return true
	})
	return list
}

// flatten returns an outline as a list, for a client that cannot show a tree.
func flatten(file protocol.URI, container string, outline []protocol.DocumentSymbol) []protocol.SymbolInformation {
	list := []protocol.SymbolInformation{}
	for _, s := range outline {
		list = append(list, protocol.SymbolInformation{Name: s.Name, Kind: s.Kind, Location: protocol.Location{URI: file, Range: s.Range}, ContainerName: container})
		list = append(list, flatten(file, s.Name, s.Children)...)
	}
	return list
}

func textOf(f *diag.File, n ast.Node) string { return f.Text[n.Pos():n.End()] }

// macroUsage shows how a macro is called: `field(name, type = "text")`.
func macroUsage(f *diag.File, m *ast.Macro) string {
	params := make([]string, len(m.Params))
	for i, p := range m.Params {
		params[i] = textOf(f, p)
	}
	return m.Name.Name + "(" + strings.Join(params, ", ") + ")"
}
