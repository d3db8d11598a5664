package lsp

import (
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/check"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/member"
	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
	"github.com/twiggen/twiggen/lexer"
)

func (s *server) completion(params protocol.PositionParams) ([]protocol.CompletionItem, error) {
	d, err := s.document(params.TextDocument)
	if err != nil {
		return nil, err
	}
	c := d.cursorAt(params.Position)
	m := &menu{can: s.can, word: rangeOf(d.file, c.word), items: []protocol.CompletionItem{}}
	if c.quoted() {
		m.quote = d.file.Text[c.quote]
	}
	var a *analysis
	switch c.want {
	case wantNothing:
		return m.items, nil
	case wantValue, wantMember, wantBlock, wantMacro, wantString:
		a = s.probe(d, c)
	default:
		a = s.analyze(d.project)
	}
	p, ok := a.place(d.file.Path, c.word.From)
	if ok && (c.want == wantValue || c.want == wantString) && p.completeKeys(m) {
		return m.items, nil
	}
	if ok {
		p.complete(m, c)
	}
	a.complete(m, c)
	return m.items, nil
}

// complete adds the names that are the same in every template.
func (a *analysis) complete(m *menu, c cursor) {
	declared := func(kind ext.Kind, shown protocol.CompletionKind) {
		for _, name := range a.table.Names(kind) {
			if !strings.Contains(name, "*") {
				m.add(shown, name, a.declared(kind, name))
			}
		}
	}
	switch c.want {
	case wantValue:
		for _, keyword := range c.keywordsLeft() {
			m.add(protocol.CompletionKeyword, keyword, nil)
		}
		declared(ext.Global, protocol.CompletionVariable)
		declared(ext.Function, protocol.CompletionFunction)
	case wantFilter:
		declared(ext.Filter, protocol.CompletionFunction)
	case wantTest:
		declared(ext.Test, protocol.CompletionFunction)
	case wantTag:
		for _, name := range a.syntax.TagNames() {
			m.add(protocol.CompletionKeyword, name, a.declared(ext.Tag, name))
		}
	case wantType, wantEnum, wantConstant:
		a.completeGoNames(m, c)
	default:
	}
}

// complete adds the names that depend on the place.
func (p place) complete(m *menu, c cursor) {
	switch c.want {
	case wantValue:
		p.completeEnum(m)
		p.completeArguments(m)
		p.completeVariables(m)
	case wantString:
		p.completeEnum(m)
	case wantMember:
		p.completeMembers(m)
	case wantTag:
		for _, name := range p.continuations(c) {
			m.add(protocol.CompletionKeyword, name, nil)
		}
	case wantBlock:
		for _, t := range p.owner().Lineage() {
			for _, name := range t.BlockNames() {
				// A block tag can only override what the template has not yet defined.
				if c.quoted() || !slices.ContainsFunc(p.owner().Blocks, func(b *resolve.Block) bool { return b.Name.Name == name }) {
					m.add(protocol.CompletionModule, name, blockOf(t, name))
				}
			}
		}
	case wantMacro:
		if from, ok := innermost[*ast.From](p.path); ok {
			completeMacros(m, p.imported(from))
		}
	case wantTemplate:
		for _, t := range p.program.Templates {
			if t != p.t && t.Matched {
				m.add(protocol.CompletionFile, t.Name, templateOf(t))
			}
		}
	default:
	}
}

// continuations returns the tags that go on with, or end, the tag around c.
func (p place) continuations(c cursor) []string {
	for _, n := range slices.Backward(p.path) {
		tag, ok := n.(ast.TagStmt)
		if !ok || tag.Head().Open.To > c.before[0].Pos {
			continue
		}
		end := "end" + tag.Head().Keyword.Name
		switch tag.(type) {
		case *ast.If:
			return []string{end, "else", "elseif"}
		case *ast.For, *ast.Guard:
			return []string{end, "else"}
		case *ast.Trans:
			return []string{end, "plural", "notes", "context"}
		case *ast.CustomTag:
			if branches := branchNames(p.syntax, tag.Head().Keyword.Name); branches != nil {
				return append(branches, end)
			}
		}
		if tag.End() > tag.Head().Open.To {
			return []string{end}
		}
	}
	return nil
}

// completeArguments adds the names of the parameters that are left, if the cursor
// starts an argument.
func (p place) completeArguments(m *menu) {
	i := len(p.path) - 2
	if i < 0 || p.path[i].Pos() != p.offset {
		return
	}
	if arg, ok := p.argument(i); ok && arg.syntax == "" {
		for _, open := range arg.unfilled() {
			if name := arg.params[open].name; name != "_" {
				m.add(protocol.CompletionProperty, name+":", &subject{code: arg.signature(m.can).Label})
			}
		}
	}
}

func (p place) completeVariables(m *menu) {
	held := p.variables()
	for _, b := range slices.Backward(bindings(p.t.Tree, p.offset)) {
		name := b.name.Name
		switch by := b.by.(type) {
		case *ast.From:
			i := slices.IndexFunc(by.Macros, func(a *ast.Alias) bool { return a.Local() == b.name })
			m.add(protocol.CompletionFunction, name, macroOf(p.imported(by), by.Macros[i].Name.Name))
		case *ast.Import:
			m.add(protocol.CompletionModule, name, templateOf(p.imported(by)))
		default:
			if name != placeholder && name != resolve.ContextName && lexer.IsName(name) {
				t := held[name]
				if _, isParam := by.(*ast.Arrow); isParam || t == nil {
					t = p.boundType(b.name)
				}
				m.add(protocol.CompletionVariable, name, p.variable(name, t))
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(held)) {
		if name != placeholder && lexer.IsName(name) {
			m.add(protocol.CompletionVariable, name, p.variable(name, held[name]))
		}
	}
	if _, inLoop := innermost[*ast.For](p.path); inLoop {
		m.add(protocol.CompletionVariable, "loop", nil)
	}
}

func (p place) completeMembers(m *menu) {
	attr, ok := innermost[*ast.Attr](p.path)
	if !ok {
		return
	}
	if call := p.program.MacroCalls[attr]; call != nil {
		completeMacros(m, call.Import.Template)
		return
	}
	if _, inLoop := innermost[*ast.For](p.path); inLoop && textOf(p.t.File, attr.X) == "loop" {
		for _, name := range check.LoopMembers {
			m.add(protocol.CompletionField, name, nil)
		}
		return
	}
	if call, ok := ast.Unparen(attr.X).(*ast.Call); ok && call.Name.Name == "enum" && len(call.Args) == 1 {
		if name, ok := call.Args[0].Value.(*ast.String); ok {
			cases, _ := p.loader.EnumCases(name.Value) // the error is among the diagnostics
			for _, c := range cases {
				m.add(protocol.CompletionEnumMember, c.Name(), p.object(c))
			}
		}
		return
	}
	if t := p.info.Owners[attr]; t != nil {
		for _, e := range p.entries(t) {
			if name, ok := e.Key.(string); ok && lexer.IsName(name) {
				m.add(protocol.CompletionField, name, entrySubject(e))
			}
		}
		members := p.members(t)
		for _, field := range members.Fields {
			if name := field.Attribute(); members.Field(name) != nil {
				m.add(protocol.CompletionField, name, p.object(field.Var))
			}
		}
		for _, method := range members.Methods {
			if callable(method.Signature()) {
				m.add(protocol.CompletionMethod, member.Snake(method.Name()), p.object(method))
			}
		}
	}
}

// callable reports whether a template can call a function: it needs a value.
func callable(sig *types.Signature) bool {
	results := sig.Results()
	return results.Len() == 1 || results.Len() == 2 && static.IsError(results.At(1).Type())
}

func completeMacros(m *menu, t *resolve.Template) {
	if t == nil {
		return
	}
	for _, name := range t.MacroNames() {
		m.add(protocol.CompletionFunction, name, macroOf(t, name))
	}
}
