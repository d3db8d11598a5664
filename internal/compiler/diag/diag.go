// Package diag describes problems found in templates, Go directives and
// settings, and prints them.
package diag

import (
	"cmp"
	"fmt"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// A File is a text that diagnostics point into.
type File struct {
	Name string // the template's name, as other templates spell it; empty for other files
	Path string // where the user finds it
	Text string // UTF-8

	once  sync.Once
	lines []int // offset of each line's first byte
	chars []int // number of characters before each multiple of stride
}

// stride bounds the bytes that Position scans, however long the line is.
const stride = 256

// Line returns the 1-based line that holds the byte at offset.
// LF, CRLF and CR each end a line.
func (f *File) Line(offset int) int {
	f.once.Do(f.index)
	return sort.SearchInts(f.lines, offset+1)
}

// Position returns the 1-based line and column of a byte offset.
// Columns count characters.
func (f *File) Position(offset int) (line, column int) {
	offset = min(max(offset, 0), len(f.Text))
	line = f.Line(offset)
	return line, 1 + f.charsBefore(offset) - f.charsBefore(f.lines[line-1])
}

// Offset returns the byte offset of a 1-based line and a 1-based byte column,
// as Go's tools count them. A place outside the text gives the nearest inside.
func (f *File) Offset(line, column int) int {
	start, end := f.lineBounds(line)
	return min(start+max(column, 1)-1, end)
}

// lineBounds returns the bytes of a 1-based line, without its line end.
func (f *File) lineBounds(line int) (start, end int) {
	f.once.Do(f.index)
	line = min(max(line, 1), len(f.lines))
	start, end = f.lines[line-1], len(f.Text)
	if line < len(f.lines) {
		end = f.lines[line]
	}
	return start, start + len(strings.TrimRight(f.Text[start:end], "\r\n"))
}

func (f *File) charsBefore(offset int) int {
	return f.chars[offset/stride] + countChars(f.Text[offset-offset%stride:offset])
}

// countChars counts the characters that start in s, which may be cut anywhere.
func countChars(s string) int {
	n := 0
	for i := range len(s) {
		if utf8.RuneStart(s[i]) {
			n++
		}
	}
	return n
}

func (f *File) index() {
	f.lines = []int{0}
	for i := range len(f.Text) {
		c := f.Text[i]
		if c == '\n' || c == '\r' && (i+1 == len(f.Text) || f.Text[i+1] != '\n') {
			f.lines = append(f.lines, i+1)
		}
	}
	f.chars = []int{0}
	for end, n := stride, 0; end <= len(f.Text); end += stride {
		n += countChars(f.Text[end-stride : end])
		f.chars = append(f.chars, n)
	}
}

// A Span is the bytes [Start, End) of a file. The zero Span is no place.
type Span struct {
	File       *File
	Start, End int
}

// path returns where the user finds the span's file, or "" for no place.
func (s Span) path() string {
	if s.File == nil {
		return ""
	}
	return cmp.Or(s.File.Path, s.File.Name)
}

// Severity tells whether a diagnostic stops the build.
type Severity uint8

// The severities.
const (
	Error Severity = iota
	Warning
)

// String returns "error" or "warning".
func (s Severity) String() string {
	if s == Warning {
		return "warning"
	}
	return "error"
}

// A Diagnostic is one problem, with its place.
type Diagnostic struct {
	Span
	Severity Severity
	Message  string
	Rule     string // the lint rule that found it, if any
	Notes    []Note
	Fix      *Fix
}

// A Note points at another place that explains a diagnostic.
type Note struct {
	Span
	Message string
}

// A Fix is a suggested change to the diagnostic's file.
type Fix struct {
	Message string // shown under the excerpt: `did you mean "name"?`
	Edits   []Edit
	Safe    bool // applying it cannot change what the template renders
}

// An Edit replaces the bytes [Start, End) with Text.
type Edit struct {
	Start, End int
	Text       string
}

// Errorf returns an error at the given place.
func Errorf(at Span, format string, args ...any) Diagnostic {
	return Diagnostic{Span: at, Message: fmt.Sprintf(format, args...)}
}

// Warningf returns a warning at the given place.
func Warningf(at Span, format string, args ...any) Diagnostic {
	return Diagnostic{Span: at, Severity: Warning, Message: fmt.Sprintf(format, args...)}
}

// String returns the diagnostic's first line: place, severity and message.
func (d Diagnostic) String() string {
	return fmt.Sprintf("%s: %s: %s", Printer{}.place(d.Span), d.Severity, d.Message)
}
