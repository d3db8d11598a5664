package lsp

import (
	"cmp"
	"go/types"
	"regexp"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
)

// A place is an offset in a compiled template.
type place struct {
	*analysis
	t      *resolve.Template
	offset int
	path   []ast.Node
}

func (a *analysis) place(path string, offset int) (place, bool) {
	t := a.template(path)
	if t == nil {
		return place{}, false
	}
	return place{a, t, offset, pathTo(t.Tree, offset)}, true
}

// owner returns the template whose blocks are meant here: an embed has its own.
func (p place) owner() *resolve.Template {
	if embed, ok := innermost[*ast.Embed](p.path); ok && p.program.Inline[embed] != nil {
		return p.program.Inline[embed]
	}
	return p.t
}

// subjectAt returns what the name at a position stands for, and the name's range.
func (s *server) subjectAt(at protocol.PositionParams) (*subject, protocol.Range, error) {
	d, err := s.document(at.TextDocument)
	if err != nil {
		return nil, protocol.Range{}, err
	}
	p, ok := s.understand(d.project).place(d.file.Path, offsetAt(d.file, at.Position))
	if !ok {
		return nil, protocol.Range{}, nil
	}
	found, name := p.subject()
	return found, rangeOf(d.file, name), nil
}

func (s *server) hover(params protocol.PositionParams) (*protocol.Hover, error) {
	found, name, err := s.subjectAt(params)
	if found == nil {
		return nil, err
	}
	if !s.can.markdownHover {
		plain := protocol.MarkupContent{Kind: protocol.PlainText, Value: strings.TrimSpace(found.code + "\n\n" + withoutFences(found.doc))}
		return &protocol.Hover{Contents: plain, Range: name}, nil
	}
	return &protocol.Hover{Contents: markdown("```" + found.language + "\n" + found.code + "\n```\n\n" + found.doc), Range: name}, nil
}

func (s *server) definition(params protocol.PositionParams) ([]protocol.Location, error) {
	found, _, err := s.subjectAt(params)
	if found == nil || found.home.File == nil {
		return []protocol.Location{}, err
	}
	return []protocol.Location{s.locate(found.home)}, nil
}

func markdown(text string) protocol.MarkupContent {
	return protocol.MarkupContent{Kind: protocol.Markdown, Value: strings.TrimSpace(text)}
}

// documentation returns Markdown in the form that the client can show.
func documentation(text string, asMarkdown bool) protocol.MarkupContent {
	if asMarkdown && text != "" {
		return markdown(text)
	}
	return protocol.MarkupContent{Value: withoutFences(text)}
}

var fence = regexp.MustCompile("(?m)^```.*\n?")

// withoutFences is for an editor that shows Markdown as it is.
func withoutFences(text string) string { return fence.ReplaceAllString(text, "") }

// subject returns what the name at p stands for, or nil, and that name.
func (p place) subject() (*subject, ast.Node) {
	switch n := p.path[len(p.path)-1].(type) {
	case *ast.Var:
		return p.explain(p.variable(n.Name, p.info.Types[n]), n), n
	case *ast.Ident:
		parent := p.path[len(p.path)-2]
		if attr, ok := parent.(*ast.Attr); ok {
			return p.explain(p.named(n, attr), attr), n
		}
		return p.named(n, parent), n
	case *ast.String:
		return p.quoted(n), n
	case ast.TagStmt:
		if keyword := n.Head().Keyword; touches(keyword, p.offset) {
			return p.declared(ext.Tag, keyword.Name), keyword
		}
	case *ast.Clause:
		if call := p.program.Calls[n]; call != nil && touches(n.Keyword, p.offset) {
			return p.declared(ext.Branch, call.Decl().Name), n.Keyword
		}
	case *ast.Binary:
		return p.declared(ext.Operator, n.Op), n.OpRange
	}
	return nil, ast.Range{}
}

func (p place) named(name *ast.Ident, parent ast.Node) *subject {
	if x, ok := parent.(ast.Expr); ok && p.program.MacroCalls[x] != nil {
		call := p.program.MacroCalls[x]
		return macroOf(call.Import.Template, call.Name)
	}
	switch parent := parent.(type) {
	case *ast.Attr:
		if obj := p.info.Objects[parent]; obj != nil {
			return p.object(obj)
		}
		if t := p.info.Types[parent]; t != nil { // a mapping's key, say
			return &subject{language: "go", code: name.Name + " " + static.Display(t)}
		}
		return nil
	case *ast.Filter:
		return p.declared(ext.Filter, name.Name)
	case *ast.Test:
		return p.declared(ext.Test, name.Name)
	case *ast.Call:
		found := p.declared(ext.Function, name.Name)
		if block, ok := innermost[*ast.Block](p.path); ok && found != nil && name.Name == "parent" {
			if overridden := p.overridden(block.Name.Name); overridden != nil {
				found.home = overridden.home
			}
		}
		return found
	case *ast.Block:
		return p.overridden(name.Name)
	case *ast.Macro:
		return macroOf(p.owner(), name.Name)
	case *ast.Alias:
		switch tag := p.path[len(p.path)-3].(type) {
		case *ast.From:
			return macroOf(p.imported(tag), parent.Name.Name)
		case *ast.Use:
			return blockOf(p.program.Lookup(tag.Template.Value), parent.Name.Name)
		}
	case *ast.Arg:
		return nil
	}
	return p.variable(name.Name, p.boundType(name))
}

// imported returns the template behind an import or from tag, if it is known.
func (p place) imported(tag ast.Stmt) *resolve.Template {
	if imp := p.program.Imports[tag]; imp != nil {
		return imp.Template
	}
	return nil
}

// overridden returns the definition that a block replaces.
func (p place) overridden(name string) *subject {
	owner := p.owner()
	if b := owner.Traits[name]; b != nil {
		return blockSubject(b)
	}
	for _, parent := range owner.Parents {
		if found := blockOf(parent, name); found != nil {
			return found
		}
	}
	return nil
}

// variable describes a name that holds values of a type, which is nil if unknown.
func (p place) variable(name string, held types.Type) *subject {
	found := &subject{language: "go", code: "var " + name + " " + static.Display(cmp.Or(held, static.Any))}
	for _, b := range bindings(p.t.Tree, p.offset) {
		if b.name.Name != name {
			continue
		}
		if tag, ok := b.by.(*ast.Import); ok {
			return templateOf(p.imported(tag))
		}
		found.home, found.doc = p.t.Span(b.name), commentBefore(p.t, b.by)
		return found
	}
	for _, t := range p.t.Lineage() {
		for _, decl := range t.Types {
			if decl.Name.Name == name {
				found.home, found.doc = t.Span(decl.Name), commentBefore(t, decl)
				return found
			}
		}
		if member := p.contextMember(t, name); member != nil {
			return p.object(member)
		}
	}
	if global := p.declared(ext.Global, name); global != nil {
		return global
	}
	if held == nil {
		return nil
	}
	return found
}

// reference returns the name of a template that a node is part of, or nil.
func (p place) reference(n ast.Node) *resolve.Reference {
	for _, ref := range p.program.References {
		if ref.Span.File == p.t.File && ref.Span.Start <= n.Pos() && n.End() <= ref.Span.End {
			return &ref
		}
	}
	return nil
}

// quoted describes the template, block or Go declaration that a string names.
func (p place) quoted(s *ast.String) *subject {
	if ref := p.reference(s); ref != nil {
		return templateOf(ref.To)
	}
	if _, ok := p.path[len(p.path)-2].(*ast.TypeDecl); ok {
		return p.goName(s)
	}
	call, _ := innermost[*ast.Call](p.path)
	if call == nil || len(call.Args) == 0 || call.Args[0].Value != s {
		return nil
	}
	switch call.Name.Name {
	case "block":
		if len(call.Args) == 1 {
			return blockOf(p.owner(), s.Value)
		}
		if other, ok := call.Args[1].Value.(*ast.String); ok {
			return blockOf(p.program.Lookup(other.Value), s.Value)
		}
	case "source":
		if file := p.program.Sources[s.Value]; file != nil {
			return &subject{language: "text", code: file.Name, home: diag.Span{File: file}}
		}
	case "constant", "enum", "enum_cases":
		if obj := p.info.Objects[s]; obj != nil {
			return p.object(obj)
		}
		return cmp.Or(p.declared(ext.Enum, s.Value), p.goName(s))
	}
	return nil
}

// goName describes the Go name under the cursor, within a string.
func (p place) goName(s *ast.String) *subject {
	obj, err := p.loader.Object(textOf(p.t.File, goNameAround(p.t.File.Text, p.offset)))
	if err != nil {
		return nil
	}
	return p.object(obj)
}
