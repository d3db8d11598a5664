package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/tools/format"
	"github.com/twiggen/twiggen/parser"
)

// A document is a template that is open in the editor.
type document struct {
	uri     uri.URI
	version int32
	file    *diag.File // a new one after each change
	project *project
}

func (d *document) setText(text string) {
	d.file = &diag.File{Path: d.file.Path, Text: text}
}

func (s *server) document(id protocol.TextDocumentIdentifier) (*document, error) {
	if d := s.documents[id.URI]; d != nil {
		return d, nil
	}
	return nil, fmt.Errorf("%s is not open", id.URI)
}

func (s *server) DidOpen(_ context.Context, params *protocol.DidOpenTextDocumentParams) error {
	item := params.TextDocument
	d := &document{uri: item.URI, version: item.Version, file: &diag.File{}}
	if item.URI.IsFile() {
		d.file.Path = item.URI.FsPath()
	}
	d.setText(item.Text)
	s.documents[d.uri] = d
	s.findProjects()
	return nil
}

func (s *server) DidChange(_ context.Context, params *protocol.DidChangeTextDocumentParams) error {
	d, err := s.document(params.TextDocument.TextDocumentIdentifier)
	if err != nil {
		return err
	}
	d.version = params.TextDocument.Version
	for _, change := range params.ContentChanges {
		switch change := change.(type) {
		case *protocol.TextDocumentContentChangeWholeDocument:
			d.setText(change.Text)
		case *protocol.TextDocumentContentChangePartial:
			start := offsetAt(d.file, change.Range.Start)
			end := max(start, offsetAt(d.file, change.Range.End))
			d.setText(d.file.Text[:start] + change.Text + d.file.Text[end:])
		}
	}
	s.changed()
	return nil
}

func (s *server) DidSave(context.Context, *protocol.DidSaveTextDocumentParams) error {
	s.findProjects()
	return nil
}

func (s *server) DidClose(_ context.Context, params *protocol.DidCloseTextDocumentParams) error {
	delete(s.documents, params.TextDocument.URI)
	s.findProjects()
	return nil
}

func (s *server) DidChangeWatchedFiles(context.Context, *protocol.DidChangeWatchedFilesParams) error {
	s.findProjects()
	return nil
}

func (s *server) DocumentSymbol(_ context.Context, params *protocol.DocumentSymbolParams) (protocol.DocumentSymbolResult, error) {
	d, err := s.document(params.TextDocument)
	if err != nil {
		return nil, err
	}
	tree, _ := parser.Parse(d.file.Text, s.analyze(d.project).syntax)
	outline := symbols(d.file, tree)
	if !s.can.nestedSymbols {
		return flatten(d.uri, nil, outline), nil
	}
	return protocol.DocumentSymbolSlice(outline), nil
}

// Formatting leaves a template with syntax errors alone: they are already shown,
// and an error here would interrupt every save.
func (s *server) Formatting(_ context.Context, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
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
