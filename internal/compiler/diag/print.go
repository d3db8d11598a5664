package diag

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"golang.org/x/term"
)

// A Format is a way of printing diagnostics.
type Format string

// The formats.
const (
	Text   Format = "text"   // for people, with excerpts
	JSON   Format = "json"   // one object a line
	GitHub Format = "github" // GitHub Actions annotations
)

// A Printer prints diagnostics. The zero Printer prints plain text.
type Printer struct {
	Format Format
	Color  bool   // use ANSI colours in text
	Dir    string // if set, absolute paths are shown relative to this folder
}

// WantsColor reports whether w is a terminal whose user has not turned colours off.
func WantsColor(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && term.IsTerminal(int(f.Fd()))
}

// Print writes the diagnostics to w in the order given.
func (p Printer) Print(w io.Writer, list []Diagnostic) error {
	render := p.text
	switch p.Format {
	case JSON:
		render = p.json
	case GitHub:
		render = p.github
	}
	out := bufio.NewWriter(w)
	for _, d := range list {
		if _, err := out.WriteString(render(d)); err != nil {
			return err
		}
	}
	return out.Flush()
}

// place returns "path:line:column", or the program's name for no place.
func (p Printer) place(s Span) string {
	if s.File == nil {
		return "twiggen"
	}
	line, column := s.File.Position(s.Start)
	return fmt.Sprintf("%s:%d:%d", p.path(s), line, column)
}

func (p Printer) path(s Span) string {
	path := s.path()
	if p.Dir != "" && filepath.IsAbs(path) {
		if rel, err := filepath.Rel(p.Dir, path); err == nil {
			path = rel
		}
	}
	return filepath.ToSlash(path)
}
