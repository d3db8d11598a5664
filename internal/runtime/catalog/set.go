package catalog

import (
	"maps"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/choice"
	"github.com/twiggen/twiggen/internal/runtime/cldr/memo"
	"github.com/twiggen/twiggen/internal/runtime/icu"
	"github.com/twiggen/twiggen/runtime"
)

// A Set finds messages in the entries of many files. It is safe for concurrent use.
type Set struct {
	names      []string           // of the locales, as the files spell them
	locales    map[string]domains // by folded name
	views      memo.Map[*view]    // by locale, as it was asked for
	icuSources map[[2]string]bool // the domains and IDs of messages whose source text is in ICU MessageFormat
}

// domains holds a locale's tables, by domain.
type domains map[string]*table

// A table holds the entries of one domain in one locale.
type table struct {
	entries map[string]*Entry       // by key
	drupal  map[string]*drupalEntry // see drupal.go
}

// A view lists the tables in which to look for one locale's messages, the best first.
type view struct {
	messages []*table // of the default domain, which saves most messages a look-up
	domains  map[string][]*table
}

// contextEnd divides the context from the ID in a key, as in a .mo file.
const contextEnd = "\x04"

func (e *Entry) key() string {
	if e.Context == "" {
		return e.ID
	}
	return e.Context + contextEnd + e.ID
}

// appendContext appends the start of a key.
func appendContext(b []byte, context string) []byte {
	if context == "" {
		return b
	}
	return append(append(b, context...), contextEnd...)
}

// NewSet indexes files. Of several entries for a message, one in ICU
// MessageFormat wins, and otherwise the first.
func NewSet(files []*File) *Set {
	s := &Set{locales: map[string]domains{}, icuSources: map[[2]string]bool{}}
	for _, f := range files {
		s.names = append(s.names, f.Locale)
		t := s.table(fold(f.Locale), f.Domain)
		for _, e := range f.Entries {
			t.add(e)
			if e.ICU && icu.HasArguments(e.ID) {
				s.icuSources[[2]string{e.Domain, e.ID}] = true
			}
		}
	}
	slices.Sort(s.names)
	s.names = slices.Compact(s.names)
	for _, name := range s.names {
		if modern := modernName(name); modern != "" && s.locales[modern] == nil {
			s.locales[modern] = maps.Clone(s.locales[fold(name)])
		}
	}
	return s
}

func (s *Set) table(locale, domain string) *table {
	if s.locales[locale] == nil {
		s.locales[locale] = domains{}
	}
	if s.locales[locale][domain] == nil {
		s.locales[locale][domain] = &table{entries: map[string]*Entry{}, drupal: map[string]*drupalEntry{}}
	}
	return s.locales[locale][domain]
}

func (t *table) add(e *Entry) {
	if other := t.entries[e.key()]; other != nil && (other.ICU || !e.ICU) {
		return
	}
	t.entries[e.key()] = e
	t.addDrupal(e)
	if e.Plural != "" && !slices.Contains(e.Forms, "") {
		// Symfony writes "One apple|%count% apples" as a msgid and a msgid_plural.
		joined := *e
		joined.ID, joined.Plural, joined.Forms = e.ID+"|"+e.Plural, "", []string{strings.Join(e.Forms, "|")}
		t.add(&joined)
	}
}

// Locales lists the locales that have a file, sorted, and spelled as in the files' names.
func (s *Set) Locales() []string { return slices.Clone(s.names) }

// Find returns the entry for a message in a locale or in one of its parents, and
// the text for the message's count. The entry is nil if there is none.
func (s *Set) Find(locale string, m *runtime.Message) (e *Entry, text string) {
	v := s.views.Get(locale, s.newView)
	tables, onlyICU := v.messages, false
	if m.Domain != DefaultDomain {
		var domain string
		domain, onlyICU = strings.CutSuffix(m.Domain, icu.Suffix)
		tables = v.domains[domain]
	}
	for _, t := range tables {
		if e := t.find(m); e != nil && (e.ICU || !onlyICU) {
			if text, ok := e.text(m); ok {
				return e, text
			}
		}
	}
	return nil, ""
}

// SourceIsICU reports whether a message's own text is in ICU MessageFormat: it
// has arguments, and some locale translates it in that format.
func (s *Set) SourceIsICU(m *runtime.Message) bool {
	return len(s.icuSources) > 0 && s.icuSources[[2]string{m.Domain, m.ID}]
}

func (s *Set) newView(locale string) *view {
	v := &view{domains: map[string][]*table{}}
	for _, name := range fallbacks(locale) {
		for domain, t := range s.locales[name] {
			if !slices.Contains(v.domains[domain], t) {
				v.domains[domain] = append(v.domains[domain], t)
			}
		}
	}
	v.messages = v.domains[DefaultDomain]
	return v
}

// find returns the entry for a message, in whichever dialect it is written.
func (t *table) find(m *runtime.Message) *Entry {
	if m.Context == "" && m.Plural == "" {
		if e := t.entries[m.ID]; e != nil {
			return e
		}
		return t.findDrupal(m)
	}
	var room [256]byte
	key := append(appendContext(room[:0], m.Context), m.ID...)
	e := t.entries[string(key)]
	if e != nil && (e.Plural == m.Plural || m.Plural == "") {
		return e
	}
	if other := t.findDrupal(m); other != nil {
		return other
	}
	if m.Plural != "" && (e == nil || e.Plural == "") { // a format without plurals joins the two texts
		if joined := t.entries[string(append(append(key, '|'), m.Plural...))]; joined != nil {
			return joined
		}
	}
	return e
}

// text returns the entry's text for the message's count, if it has one.
func (e *Entry) text(m *runtime.Message) (string, bool) {
	switch {
	case e.Plural == "" && (m.Plural == "" || e.ICU):
		return e.Forms[0], true
	case m.Plural == "":
		return e.Forms[0], e.Forms[0] != ""
	case e.Plural == "" && e.ID != m.ID: // "One apple|%count% apples"
		return choice.Pick(e.Forms[0], e.Locale, float64(m.Count))
	}
	if i := e.form(m.Count); i < len(e.Forms) {
		return e.Forms[i], e.Forms[i] != ""
	}
	return "", false
}

// form returns the position of the plural form for n. Without a rule in the file's
// header, two forms are gettext's default, which is English.
func (e *Entry) form(n uint64) int {
	switch {
	case e.rule != nil:
		return e.rule.form(n)
	case len(e.Forms) == 2:
		return int(truth(n != 1))
	}
	return choice.Form(e.Locale, float64(n))
}
