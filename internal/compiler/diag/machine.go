package diag

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// This file holds the formats that programs read.

type jsonPlace struct {
	File      string `json:"file,omitempty"`
	Line      int    `json:"line,omitempty"`
	Column    int    `json:"column,omitempty"`
	EndLine   int    `json:"end_line,omitempty"`
	EndColumn int    `json:"end_column,omitempty"`
}

type jsonDiagnostic struct {
	jsonPlace
	Severity string     `json:"severity"`
	Message  string     `json:"message"`
	Rule     string     `json:"rule,omitempty"`
	Notes    []jsonNote `json:"notes,omitempty"`
	Fix      *jsonFix   `json:"fix,omitempty"`
}

type jsonNote struct {
	jsonPlace
	Message string `json:"message"`
}

type jsonFix struct {
	Message string     `json:"message"`
	Safe    bool       `json:"safe"`
	Edits   []jsonEdit `json:"edits,omitempty"`
}

type jsonEdit struct {
	jsonPlace
	Text string `json:"text"`
}

func (p Printer) locate(s Span) jsonPlace {
	if s.File == nil {
		return jsonPlace{}
	}
	place := jsonPlace{File: p.path(s)}
	start, end := s.bounds()
	place.Line, place.Column = s.File.Position(start)
	place.EndLine, place.EndColumn = s.File.Position(end)
	return place
}

func (p Printer) json(d Diagnostic) string {
	out := jsonDiagnostic{jsonPlace: p.locate(d.Span), Severity: d.Severity.String(), Message: d.Message, Rule: d.Rule}
	for _, note := range d.Notes {
		out.Notes = append(out.Notes, jsonNote{p.locate(note.Span), note.Message})
	}
	if d.Fix != nil {
		out.Fix = &jsonFix{Message: d.Fix.Message, Safe: d.Fix.Safe}
		for _, edit := range d.Fix.Edits {
			out.Fix.Edits = append(out.Fix.Edits, jsonEdit{p.locate(Span{d.File, edit.Start, edit.End}), edit.Text})
		}
	}
	line, _ := json.Marshal(out) // strings and integers always encode
	return string(line) + "\n"
}

// github returns a workflow command. An annotation has one place, so the fix
// and the notes become further lines of its message.
func (p Printer) github(d Diagnostic) string {
	var properties []string
	if at := p.locate(d.Span); d.File != nil {
		at.File = fromRepository(at.File, p.Dir)
		properties = append(properties, fmt.Sprintf("file=%s,line=%d,endLine=%d", githubProperty(at.File), at.Line, at.EndLine))
		if at.Line == at.EndLine { // GitHub takes columns only within one line
			properties = append(properties, fmt.Sprintf("col=%d,endColumn=%d", at.Column, at.EndColumn))
		}
	}
	properties = append(properties, "title="+githubProperty(strings.TrimSpace("twiggen "+d.Rule)))
	message := d.Message
	if d.Fix != nil && d.Fix.Message != "" {
		message += "\n" + d.Fix.Message
	}
	for _, note := range d.Notes {
		message += "\n" + p.place(note.Span) + ": note: " + note.Message
	}
	return fmt.Sprintf("::%s %s::%s\n", d.Severity, strings.Join(properties, ","), githubData(message))
}

// fromRepository turns a path from dir into one from the root of the repository
// that holds dir, which is where GitHub looks for the file of an annotation.
func fromRepository(path, dir string) string {
	if dir == "" || filepath.IsAbs(path) {
		return path
	}
	workspace := filepath.Clean(os.Getenv("GITHUB_WORKSPACE")) // the root of a checkout made without Git
	for root := dir; root != filepath.Dir(root); root = filepath.Dir(root) {
		if _, err := os.Stat(filepath.Join(root, ".git")); err != nil && root != workspace {
			continue
		}
		if rel, err := filepath.Rel(root, filepath.Join(dir, path)); err == nil {
			return filepath.ToSlash(rel)
		}
	}
	return path
}

func githubData(s string) string {
	return visible(strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A").Replace(s))
}

func githubProperty(s string) string {
	return strings.NewReplacer(":", "%3A", ",", "%2C").Replace(githubData(s))
}
