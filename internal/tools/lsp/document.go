package lsp

import (
	"fmt"
	"os"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/tools/format"
	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
	"github.com/twiggen/twiggen/parser"
)

// A document is a template that is open in the editor.
type document struct {
	uri     protocol.URI
	version int32
	file    *diag.File // a new one after each change
	project *project
}

func (d *document) setText(text string) {
	d.file = &diag.File{Path: d.file.Path, Text: text}
}

func (s *server) document(id protocol.TextDocument) (*document, error) {
	if d := s.documents[id.URI]; d != nil {
		return d, nil
	}
	return nil, fmt.Errorf("%s is not open", id.URI)
}

// locate returns where a span of an analysis is for the editor.
func (s *server) locate(span diag.Span) protocol.Location {
	if d := s.documents[protocol.FileURI(span.File.Path)]; d != nil {
		span.File = d.file // mending may have changed its lines
	}
	return locationOf(span)
}

// exists reports whether the editor can show a file. A template that is made from
// a string has none of its own.
func (s *server) exists(f *diag.File) bool {
	_, err := os.Stat(f.Path)
	return err == nil || s.documents[protocol.FileURI(f.Path)] != nil
}

func (s *server) didOpen(params protocol.DocumentParams) error {
	item := params.TextDocument
	d := &document{uri: item.URI, version: item.Version, file: &diag.File{Path: item.URI.Path(), Text: item.Text}}
	s.documents[d.uri] = d
	s.findProjects()
	return nil
}

func (s *server) didChange(params protocol.DidChangeParams) error {
	d, err := s.document(params.TextDocument)
	if err != nil {
		return err
	}
	d.version = params.TextDocument.Version
	for _, change := range params.ContentChanges {
		start, end := 0, len(d.file.Text)
		if change.Range != nil {
			start = offsetAt(d.file, change.Range.Start)
			end = max(start, offsetAt(d.file, change.Range.End))
		}
		d.setText(d.file.Text[:start] + change.Text + d.file.Text[end:])
	}
	s.changed()
	return nil
}

func (s *server) didClose(params protocol.DocumentParams) error {
	delete(s.documents, params.TextDocument.URI)
	s.findProjects()
	return nil
}

func (s *server) filesChanged(noParams) error {
	s.findProjects()
	return nil
}

// outline returns a tree of symbols, or a list if the client cannot show a tree.
func (s *server) outline(params protocol.DocumentParams) (any, error) {
	d, err := s.document(params.TextDocument)
	if err != nil {
		return nil, err
	}
	tree, _ := parser.Parse(d.file.Text, s.analyze(d.project).syntax)
	outline := symbols(d.file, tree)
	if !s.can.nestedSymbols {
		return flatten(d.uri, "", outline), nil
	}
	return outline, nil
}

// formatting leaves a template with syntax errors alone: they are already shown,
// and an error here would interrupt every save.
func (s *server) formatting(params protocol.DocumentParams) ([]protocol.TextEdit, error) {
	d, err := s.document(params.TextDocument)
	if err != nil {
		return nil, err
	}
	text := d.file.Text
	if formatted, err := format.Source(text, s.analyze(d.project).syntax); err == nil {
		text = formatted
	}
	return lineEdits(d.file, text), nil
}
