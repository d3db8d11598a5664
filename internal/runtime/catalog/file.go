// Package catalog reads translations, and finds messages in them. It has the
// readers of gettext's formats, and package symfony adds the others.
//
// [ReadFolder] turns each file, whatever its format, into a list of entries and
// a list of problems. A [Set] indexes the entries. Programs use both through
// runtime/gettext, and so does "twiggen check", which therefore finds a message
// exactly when a render would.
package catalog

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"sort"
	"strings"
	"sync"

	"github.com/twiggen/twiggen/internal/runtime/icu"
	"github.com/twiggen/twiggen/internal/runtime/textfile"
)

// An Origin says where entries come from.
type Origin struct {
	Path   string
	Locale string // as the file's name spells it
	Domain string // without icu.Suffix
	ICU    bool   // the texts are in ICU MessageFormat

	LocaleICU string // Locale, with icu.Suffix after it

	rule *pluralRule // from the header of a .po or .mo file; may be nil
}

// A File is what could be read of one file.
type File struct {
	*Origin
	Text     string // in UTF-8 with LF line ends; empty for a binary file
	Entries  []*Entry
	Problems []Problem

	leftOut    map[string]bool // the keys of messages that await a translation, or have a faulty one
	lineStarts []int
}

// An Entry is the translation of one message.
type Entry struct {
	*Origin
	Line int // 0 in a binary file

	Context, ID string
	Plural      string   // gettext's msgid_plural
	Forms       []string // the translation; with a Plural, one for each of the language's forms
	Copied      bool     // the file has no translation, and offers its source text instead
}

// A Problem is a fault in a file.
type Problem struct {
	Path    string
	Line    int // 0 if it concerns the whole file
	Message string

	// IsError is set if the whole file is in doubt, as when the format's own tools
	// refuse it. Any other problem costs an entry at most.
	IsError bool
}

func (p Problem) Error() string {
	if p.Line == 0 {
		return p.Path + ": " + p.Message
	}
	return fmt.Sprintf("%s:%d: %s", p.Path, p.Line, p.Message)
}

// Errorf notes a fault for which the format's own tools refuse the file.
func (f *File) Errorf(line int, format string, args ...any) {
	f.Problems = append(f.Problems, Problem{f.Path, line, fmt.Sprintf(format, args...), true})
}

// Warnf notes any other fault.
func (f *File) Warnf(line int, format string, args ...any) {
	f.Problems = append(f.Problems, Problem{f.Path, line, fmt.Sprintf(format, args...), false})
}

// Add keeps an entry, unless it should be in ICU MessageFormat and is not.
func (f *File) Add(e Entry) {
	if f.ICU {
		for _, text := range e.Forms {
			if _, err := icu.Parse(text); err != nil {
				f.Warnf(e.Line, "the message %q is left out: %v", e.ID, err)
				f.LeaveOut(e)
				return
			}
		}
	}
	e.Origin = f.Origin
	f.Entries = append(f.Entries, &e)
}

// LeaveOut notes that the file lists a message without a usable translation.
func (f *File) LeaveOut(e Entry) {
	if f.leftOut == nil {
		f.leftOut = map[string]bool{}
	}
	f.leftOut[e.key()] = true
}

// LeavesOut reports whether the file lists a message that is not among its entries.
func (f *File) LeavesOut(context, id string) bool {
	return f.leftOut[(&Entry{Context: context, ID: id}).key()]
}

// KeepLast drops each entry that a later one overrides, as Symfony does.
func (f *File) KeepLast() {
	last := make(map[string]*Entry, len(f.Entries))
	for _, e := range f.Entries {
		if other := last[e.key()]; other != nil && !slices.Equal(other.Forms, e.Forms) {
			f.Warnf(e.Line, "the message %q replaces the one on line %d", e.ID, other.Line)
		}
		last[e.key()] = e
	}
	f.Entries = slices.DeleteFunc(f.Entries, func(e *Entry) bool { return last[e.key()] != e })
}

// Decode sets f.Text, and reports whether the data was valid. A byte-order mark
// wins over the charset. The advice ends the error.
func (f *File) Decode(data []byte, charset, advice string) bool {
	text, err := textfile.Decode(data, charset)
	f.Text = withLF(text)
	if err == nil {
		return true
	}
	line := 0
	if bad, ok := errors.AsType[*textfile.Error](err); ok {
		line = f.LineAt(len(withLF(text[:bad.Offset])))
	}
	if charset == "" {
		charset = "UTF-8"
	}
	f.Errorf(line, "the file is not valid %s; save it as UTF-8%s", charset, advice)
	return false
}

func withLF(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// LineAt returns the line that holds an offset of f.Text.
func (f *File) LineAt(offset int) int {
	if f.lineStarts == nil {
		start := 0
		for line := range strings.Lines(f.Text) {
			f.lineStarts = append(f.lineStarts, start)
			start += len(line)
		}
	}
	return max(1, sort.SearchInts(f.lineStarts, offset+1))
}

// lineOf returns the first line that holds s, or else the fallback.
func (f *File) lineOf(s string, fallback int) int {
	if i := strings.Index(f.Text, s); i >= 0 {
		return f.LineAt(i)
	}
	return fallback
}

// lazyPattern puts off compiling a regular expression until it is needed.
func lazyPattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
