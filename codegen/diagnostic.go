package codegen

import (
	"cmp"
	"fmt"
	"path/filepath"

	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// A Diagnostic is a problem in a template, a Go directive or the [Config].
type Diagnostic struct {
	Pos, End Position // End is just past the last character
	Severity Severity
	Message  string
	Rule     string // the name of a warning; may be empty
	Hint     string // such as `did you mean "name"?`; may be empty
	Notes    []Note // other places that explain it, such as the includes that led there
}

// String returns the diagnostic's first line as the command prints it:
// "index.twig:3:9: error: message".
func (d Diagnostic) String() string {
	if d.Pos.Line == 0 {
		return fmt.Sprintf("%s: %s", d.Severity, d.Message)
	}
	return fmt.Sprintf("%s: %s: %s", d.Pos, d.Severity, d.Message)
}

// A Severity tells whether a diagnostic makes [Generate] fail.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// A Note points at a place that explains a diagnostic.
type Note struct {
	Pos, End Position
	Message  string
}

// A Position is a place in a file. The zero Position is no place.
type Position struct {
	Path     string // with slashes: the root's Dir and the path in it, or else the template's name
	Template string // the template's name; empty in a Go file
	Line     int    // from 1
	Column   int    // from 1, in characters
}

// String returns "path:line:column", or "-" for no place.
func (p Position) String() string {
	if p.Line == 0 {
		return "-"
	}
	return fmt.Sprintf("%s:%d:%d", p.Path, p.Line, p.Column)
}

func newDiagnostic(d diag.Diagnostic) Diagnostic {
	out := Diagnostic{
		Pos:      position(d.File, d.Start),
		End:      position(d.File, d.End),
		Severity: Severity(d.Severity.String()),
		Message:  d.Message,
		Rule:     d.Rule,
	}

	if d.Fix != nil {
		out.Hint = d.Fix.Message
	}
	for _, n := range d.Notes {
		out.Notes = append(out.Notes, Note{position(n.File, n.Start), position(n.File, n.End), n.Message})
	}
	return out
}

func position(file *diag.File, offset int) Position {
	if file == nil {
		return Position{}
	}
	line, column := file.Position(offset)
	return Position{filepath.ToSlash(cmp.Or(file.Path, file.Name)), file.Name, line, column}
}
