package lsp

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
	"github.com/twiggen/twiggen/internal/tools/lsp/xref"
	"github.com/twiggen/twiggen/lexer"
)

// prepareRename returns the name that can be renamed at a position, so that the
// editor refuses before it asks for a new one.
func (s *server) prepareRename(at protocol.PositionParams) (protocol.Range, error) {
	r, err := s.renaming(at)
	if err != nil {
		return protocol.Range{}, err
	}
	name, _ := r.name()
	return locationOf(name).Range, nil
}

func (s *server) rename(params protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	r, err := s.renaming(params.PositionParams)
	if err != nil {
		return nil, err
	}
	if err := r.try(params.NewName, s.texts()); err != nil {
		return nil, fmt.Errorf("%q cannot be renamed to %q: %w", r.symbol.Name, params.NewName, err)
	}
	edit := &protocol.WorkspaceEdit{Changes: map[protocol.URI][]protocol.TextEdit{}}
	for _, use := range r.symbol.Uses {
		text, _ := use.Renamed(params.NewName)
		at := locationOf(use.Span)
		edit.Changes[at.URI] = append(edit.Changes[at.URI], protocol.TextEdit{Range: at.Range, NewText: text})
	}
	return edit, nil
}

// A renaming is a symbol all of whose uses are known and can be edited.
type renaming struct {
	place
	project *project
	symbol  *xref.Symbol
}

func (s *server) renaming(at protocol.PositionParams) (*renaming, error) {
	d, err := s.document(at.TextDocument)
	if err != nil {
		return nil, err
	}
	p, ok := s.analyze(d.project).place(d.file.Path, offsetAt(d.file, at.Position))
	if !ok {
		return nil, errors.New("this file is not among the templates of a project")
	}
	r := &renaming{p, d.project, p.symbol()}
	if r.symbol == nil {
		return nil, errors.New("only variables, macros and blocks can be renamed")
	}
	if err := s.obstacle(r); err != nil {
		return nil, fmt.Errorf("%q cannot be renamed: %w", r.symbol.Name, err)
	}
	return r, nil
}

func (s *server) obstacle(r *renaming) error {
	for _, t := range r.program.Templates {
		if t.Broken && strings.Contains(strings.ToLower(t.File.Text), strings.ToLower(r.symbol.Name)) {
			return fmt.Errorf("%s may use it, and has errors to mend first", t.Name)
		}
	}
	if r.symbol.Obstacle != "" {
		return errors.New(r.symbol.Obstacle)
	}
	for _, use := range r.symbol.Uses {
		if !s.exists(use.File) {
			return errors.New("a template that is made from a string uses it")
		}
		if d := s.documents[protocol.FileURI(use.File.Path)]; d != nil && d.file.Text != use.File.Text {
			return fmt.Errorf("the editor's text of %s starts with a byte-order mark", use.File.Name)
		}
	}
	return nil
}

// try renames the symbol in a copy of the project, whose open documents have the
// given texts. The symbol must come out with the same uses, and nothing may break.
func (r *renaming) try(name string, texts map[string]string) error {
	if !lexer.IsName(name) {
		return errors.New("a name is made of letters, digits and _, and starts with no digit")
	}
	if name != r.symbol.Name && slices.Contains([]string{"loop", "varargs"}, name) {
		return errors.New("that is the name of one of Twig's own variables")
	}
	want := r.apply(name, texts)
	after := r.project.analyze(texts)
	if errs := errorsOf(after); len(errs) > len(errorsOf(r.analysis)) {
		fresh := max(0, slices.IndexFunc(errs, func(d diag.Diagnostic) bool { return strings.Contains(d.Message, name) }))
		return fmt.Errorf("that would be an error: %s", errs[fresh].Message)
	}
	if p, ok := after.place(want[0].path, want[0].offset); ok {
		if found := p.symbol(); found != nil && slices.Equal(spotsOf(found), want) {
			return nil
		}
	}
	return errors.New("that name already has a meaning where this one is used")
}

// A spot is where a name starts.
type spot struct {
	path   string
	offset int
}

func spotsOf(symbol *xref.Symbol) (spots []spot) {
	for _, use := range symbol.Uses {
		spots = append(spots, spot{use.File.Path, use.Start})
	}
	return spots
}

// apply puts the texts of the renamed files into texts, and returns where the new name stands.
func (r *renaming) apply(name string, texts map[string]string) (spots []spot) {
	var edited strings.Builder
	done := 0
	for i, use := range r.symbol.Uses {
		text, offset := use.Renamed(name)
		edited.WriteString(use.File.Text[done:use.Start])
		spots = append(spots, spot{use.File.Path, edited.Len() + offset})
		edited.WriteString(text)
		done = use.End
		if i+1 == len(r.symbol.Uses) || r.symbol.Uses[i+1].File != use.File {
			maps.DeleteFunc(texts, func(path, _ string) bool { return samePath(path, use.File.Path) })
			texts[use.File.Path] = edited.String() + use.File.Text[done:]
			edited.Reset()
			done = 0
		}
	}
	return spots
}

// errorsOf returns the errors in the templates of an analysis.
func errorsOf(a *analysis) []diag.Diagnostic {
	return slices.DeleteFunc(diag.Sort(slices.Clone(a.diagnostics)), func(d diag.Diagnostic) bool {
		return d.Severity == diag.Warning || d.File == nil || a.template(d.File.Path) == nil
	})
}
