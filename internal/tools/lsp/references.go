package lsp

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
	"github.com/twiggen/twiggen/internal/tools/lsp/xref"
)

func (s *server) references(params protocol.ReferenceParams) ([]protocol.Location, error) {
	d, err := s.document(params.TextDocument)
	if err != nil {
		return nil, err
	}
	locations := []protocol.Location{}
	p, ok := s.understand(d.project).place(d.file.Path, offsetAt(d.file, params.Position))
	if !ok {
		return locations, nil
	}
	var spans []diag.Span
	if symbol := p.symbol(); symbol == nil {
		spans = p.mentions()
	} else {
		for _, use := range symbol.Uses {
			if params.Context.IncludeDeclaration || !use.Defines {
				spans = append(spans, use.Span)
			}
		}
	}
	slices.SortFunc(spans, func(a, b diag.Span) int {
		return cmp.Or(cmp.Compare(a.File.Name, b.File.Name), cmp.Compare(a.Start, b.Start))
	})
	for _, span := range spans {
		if s.exists(span.File) {
			locations = append(locations, s.locate(span))
		}
	}
	return locations, nil
}

// name returns the place of the name or string at p, without quotes.
func (p place) name() (diag.Span, bool) {
	// Between two nodes, as in a‸.b, the one that is a name is meant.
	for _, offset := range []int{p.offset, p.offset - 1} {
		path := pathTo(p.t.Tree, offset)
		switch n := path[len(path)-1].(type) {
		case *ast.Var, *ast.Ident, *ast.String:
			span := p.t.Span(n)
			if text := textOf(p.t.File, n); len(text) > 2 && (text[0] == '\'' || text[0] == '"') {
				span.Start, span.End = span.Start+1, span.End-1
			}
			return span, true
		}
	}
	return diag.Span{}, false
}

// symbol returns the variable, macro or block at p, or nil.
func (p place) symbol() *xref.Symbol {
	name, ok := p.name()
	if !ok {
		return nil
	}
	inContext := func(t *resolve.Template, name string) bool { return p.contextMember(t, name) != nil }
	return xref.Program{Program: p.program, Exports: p.exports, InContext: inContext}.Find(name)
}

// mentions returns the places in templates that name the same thing as p, if that
// is a template, or a field, method, constant, filter, function or test.
func (p place) mentions() (spans []diag.Span) {
	if ref := p.reference(p.path[len(p.path)-1]); ref != nil {
		for _, other := range p.program.References {
			if other.To == ref.To {
				spans = append(spans, other.Span)
			}
		}
		return spans
	}
	var wanted types.Object
	for _, n := range p.path {
		if obj, name := p.goObjectOf(n); obj != nil && touches(name, p.offset) {
			wanted = obj
		}
	}
	for _, t := range p.program.Templates {
		ast.Inspect(t.Tree, func(n ast.Node) bool {
			if obj, name := p.goObjectOf(n); obj != nil && obj == wanted {
				spans = append(spans, t.Span(name))
			}
			return true
		})
	}
	return spans
}

// goObjectOf returns the Go declaration that a node names, and the part that does so.
func (a *analysis) goObjectOf(n ast.Node) (types.Object, ast.Node) {
	var name ast.Node
	switch n := n.(type) {
	case *ast.Attr:
		if n.Name != nil {
			return a.info.Objects[n], n.Name
		}
	case *ast.String:
		return a.info.Objects[n], n
	case *ast.Filter:
		name = n.Name
	case *ast.Call:
		name = n.Name
	case *ast.Test:
		name = n.Name
	}
	if call := a.program.Calls[n]; call != nil && name != nil {
		return call.Decl().Object, name
	}
	return nil, nil
}
