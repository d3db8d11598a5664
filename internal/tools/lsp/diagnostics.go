package lsp

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
)

// pause is how long typing must rest before diagnostics are made.
const pause = 100 * time.Millisecond

// changed forgets every analysis, and sees that diagnostics follow.
func (s *server) changed() {
	for _, p := range s.projects {
		p.current, p.mended = nil, nil
	}
	if s.pending != nil {
		s.pending.Stop()
	}
	s.pending = time.AfterFunc(pause, func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.phase != running {
			return
		}
		if err := safely(s.publish); err != nil {
			// If this fails too, the connection is gone, and Serve says so.
			_ = s.client.Notify("window/logMessage", protocol.LogMessageParams{Type: protocol.SeverityError, Message: err.Error()})
		}
	})
}

// publish sends the diagnostics of every open document, and the errors and
// warnings of the other files of their projects.
func (s *server) publish() error {
	lists := map[protocol.URI][]diag.Diagnostic{}
	for file := range s.published {
		lists[file] = nil
	}
	for _, p := range s.projects {
		for _, d := range s.analyze(p).diagnostics {
			if d.File != nil && (d.Rule == "" || slices.Contains(warning.Names(), d.Rule)) {
				file := protocol.FileURI(d.File.Path)
				lists[file] = append(lists[file], d)
			}
		}
	}
	for _, d := range s.documents {
		lists[d.uri] = s.diagnostics(d)
	}
	s.published = map[protocol.URI]bool{}
	for file, list := range lists {
		params := &protocol.PublishDiagnosticsParams{URI: file, Diagnostics: []protocol.Diagnostic{}}
		if d := s.documents[file]; d != nil {
			params.Version = &d.version
		}
		for _, d := range list {
			params.Diagnostics = append(params.Diagnostics, s.toProtocol(d))
			s.published[file] = true
		}
		if err := s.client.Notify("textDocument/publishDiagnostics", params); err != nil {
			return err
		}
	}
	return nil
}

// diagnostics returns what to show in a document. A problem of the project that
// has no place, such as a missing extension package, goes at the top.
func (s *server) diagnostics(doc *document) []diag.Diagnostic {
	a := s.analyze(doc.project)
	var list []diag.Diagnostic
	if a.template(doc.file.Path) == nil {
		_, list = resolve.Parse(doc.file, a.syntax)
	}
	for _, d := range a.diagnostics {
		if d.File == nil {
			d.Span, d.Fix = diag.Span{File: doc.file}, nil
		}
		if samePath(d.File.Path, doc.file.Path) {
			list = append(list, d)
		}
	}
	return list
}

// samePath ignores the case of a drive letter, which editors change.
func samePath(a, b string) bool {
	n := len(filepath.VolumeName(a))
	return len(a) == len(b) && strings.EqualFold(a[:n], b[:n]) && a[n:] == b[n:]
}

func (s *server) toProtocol(d diag.Diagnostic) protocol.Diagnostic {
	message := d.Message
	if d.Fix != nil && d.Fix.Message != "" {
		message += "\n" + d.Fix.Message
	}
	out := protocol.Diagnostic{
		Range:    locationOf(d.Span).Range,
		Severity: protocol.SeverityError,
		Source:   "twiggen",
		Code:     d.Rule,
	}
	if d.Severity == diag.Warning {
		out.Severity = protocol.SeverityWarning
	}
	for _, note := range d.Notes {
		if note.File == nil || note.File.Path == "" {
			message += "\n" + note.Message
			continue
		}
		if !s.can.relatedInfo {
			message += fmt.Sprintf("\n%s:%d: %s", filepath.Base(note.File.Path), note.File.Line(note.Start), note.Message)
			continue
		}
		out.RelatedInformation = append(out.RelatedInformation, protocol.RelatedInformation{Location: locationOf(note.Span), Message: note.Message})
	}
	out.Message = message
	return out
}

// codeActions offers the fixes of the diagnostics on the lines of a range.
func (s *server) codeActions(params protocol.CodeActionParams) ([]protocol.CodeAction, error) {
	doc, err := s.document(params.TextDocument)
	if err != nil {
		return nil, err
	}
	actions := []protocol.CodeAction{}
	if only := params.Context.Only; !s.can.codeActions || len(only) > 0 && !slices.Contains(only, protocol.QuickFix) {
		return actions, nil
	}
	for _, d := range s.diagnostics(doc) {
		shown := s.toProtocol(d)
		if d.Fix == nil || len(d.Fix.Edits) == 0 || shown.Range.End.Line < params.Range.Start.Line || shown.Range.Start.Line > params.Range.End.Line {
			continue
		}
		var edits []protocol.TextEdit
		for _, e := range d.Fix.Edits {
			edits = append(edits, protocol.TextEdit{Range: rangeOf(d.File, ast.Range{From: e.Start, To: e.End}), NewText: e.Text})
		}
		actions = append(actions, protocol.CodeAction{
			Title:       fixTitle(d),
			Kind:        protocol.QuickFix,
			Diagnostics: []protocol.Diagnostic{shown},
			IsPreferred: d.Fix.Safe,
			Edit:        protocol.WorkspaceEdit{Changes: map[protocol.URI][]protocol.TextEdit{doc.uri: edits}},
		})
	}
	return actions, nil
}

// fixTitle words a fix as a command, for a menu.
func fixTitle(d diag.Diagnostic) string {
	if name, ok := strings.CutPrefix(d.Fix.Message, "did you mean "); ok {
		return "Change to " + strings.TrimSuffix(name, "?")
	}
	title := cmp.Or(d.Fix.Message, "fix: "+d.Message)
	return strings.ToUpper(title[:1]) + title[1:]
}
