package extract

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/runtime/catalog"
	"github.com/twiggen/twiggen/internal/runtime/choice"
	"github.com/twiggen/twiggen/internal/runtime/icu"
	"github.com/twiggen/twiggen/runtime"
)

// message returns what a use asks a translator for.
func (e *entry) message(u use, count uint64) runtime.Message {
	return runtime.Message{Domain: e.domain, Context: e.context, ID: e.id, Plural: u.plural, Count: count}
}

// Compare reports the faults of the catalogues themselves, the messages that a
// locale lacks, and translations that do not fit the templates.
func (c *Catalog) Compare(t *Translations) []diag.Diagnostic {
	if len(t.files) == 0 {
		return []diag.Diagnostic{diag.Errorf(diag.Span{}, "there is no catalogue in %q; name them like de.po or messages.de.xlf", t.dir)}
	}
	k := comparison{Translations: t, set: catalog.NewSet(t.files), reported: map[fault]bool{}}
	for _, f := range t.files {
		k.problems = append(k.problems, t.problemsOf(f)...)
	}
	if diag.HasErrors(k.problems) {
		return k.problems // all of a malformed file would seem to be missing
	}
	for _, domain := range c.Domains() {
		for _, e := range c.domains[domain] {
			for _, u := range e.uses {
				k.compare(e, u)
			}
		}
	}
	return k.problems
}

type comparison struct {
	*Translations
	set      *catalog.Set
	problems []diag.Diagnostic
	reported map[fault]bool
}

// A fault is reported once, however many templates and locales lead to it.
type fault struct{ where, message string }

func (k *comparison) report(where string, d diag.Diagnostic) {
	if f := (fault{where, d.Message}); !k.reported[f] {
		k.reported[f] = true
		k.problems = append(k.problems, d)
	}
}

// keyShape tells a key such as "cart.empty" from text that is fit to show.
var keyShape = regexp.MustCompile(`^[\w-]+([._][\w-]+)+$`)

func (k *comparison) compare(e *entry, u use) {
	source := k.sourceOf(e, u)
	var lacking []string
	for _, locale := range k.set.Locales() {
		found := k.find(locale, e, u)
		if found != nil && !found.Copied {
			k.compareTranslation(found, source, e, u)
		} else if keyShape.MatchString(e.id) || !catalog.SameLanguage(locale, k.sourceLocale) {
			lacking = append(lacking, locale)
		}
	}
	if len(lacking) > 0 {
		d := warning.Newf(warning.MissingTranslation, u.at, "%s has no translation for %s", e.describe(), strings.Join(lacking, ", "))
		k.report("", d)
	}
}

func (e *entry) describe() string {
	text := fmt.Sprintf("the message %q", e.id)
	if e.context != "" {
		text += fmt.Sprintf(" with the context %q", e.context)
	}
	if e.domain != catalog.DefaultDomain {
		text += fmt.Sprintf(" in the domain %q", e.domain)
	}
	return text
}

// maxCount is past the last number at which a language's plural form first shows.
const maxCount = 120

// find returns a locale's translation, unless it lacks a text for some count.
func (k *comparison) find(locale string, e *entry, u use) *catalog.Entry {
	found, _ := k.set.Find(locale, new(e.message(u, 1)))
	for n := uint64(0); u.plural != "" && n < maxCount; n++ {
		if other, _ := k.set.Find(locale, new(e.message(u, n))); other == nil {
			return nil
		}
	}
	return found
}

// sourceOf returns the placeholders of the text that translators start from: the
// source locale's translation, or else the template's text.
func (k *comparison) sourceOf(e *entry, u use) placeholders {
	if found := k.find(k.sourceLocale, e, u); found != nil {
		return u.placeholdersIn(found.Forms, found.ICU)
	}
	inICU := strings.HasSuffix(e.domain, icu.Suffix) || k.set.SourceIsICU(new(e.message(u, 1)))
	return u.placeholdersIn([]string{e.id, u.plural}, inICU)
}

func (k *comparison) compareTranslation(found *catalog.Entry, source placeholders, e *entry, u use) {
	warn := func(rule, format string, args ...any) {
		d := warning.Newf(rule, k.line(found.Path, found.Line), "the translation of %q %s", e.id, fmt.Sprintf(format, args...))
		d.Notes = []diag.Note{{Span: u.at, Message: "used here"}}
		k.report(fmt.Sprint(found.Path, ":", found.Line), d)
	}
	if !found.ICU && u.meantAsICU(found.Forms[0]) {
		warn(warning.PlaceholderMismatch, "is in ICU MessageFormat, but its file's name lacks %q after the domain", icu.Suffix)
		return
	}
	if other := u.notForICU(found.Forms[0]); found.ICU && other != "" {
		warn(warning.PlaceholderMismatch, "has %s, but its file is in ICU MessageFormat", other)
		return
	}
	own := u.placeholdersIn(found.Forms, found.ICU)
	for _, p := range source {
		if p.shown && !own.has(p.name) {
			warn(warning.PlaceholderMismatch, "lacks the placeholder %s", p.name)
		}
	}
	inTemplate := u.placeholdersIn([]string{e.id, u.plural}, false)
	for _, p := range own {
		switch {
		case p.given || inTemplate.has(p.name) && !found.ICU: // the template's own text has it, for whatever reason
		case !u.open:
			warn(warning.PlaceholderMismatch, "has the placeholder %s, which the template gives no value", p.name)
		case len(source) > 0 && !source.has(p.name): // a text that takes arguments and shows none is only a key
			warn(warning.PlaceholderMismatch, "has the placeholder %s, which the source text lacks", p.name)
		}
	}
	for n := 1.0; u.counted && !found.ICU && n < maxCount; n++ {
		if _, ok := choice.Pick(found.Forms[0], found.Locale, n); !ok {
			warn(warning.BadTranslation, "has no alternative for the count %v, which fails the render", n)
			break
		}
	}
}
