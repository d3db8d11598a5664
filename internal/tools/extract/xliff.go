package extract

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/runtime/catalog"
	"github.com/twiggen/twiggen/internal/runtime/catalog/symfony"
	"github.com/twiggen/twiggen/internal/runtime/icu"
)

// emptyXLIFF takes the source's language and the target's.
const emptyXLIFF = `<?xml version="1.0" encoding="utf-8"?>
<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" version="1.2">
  <file source-language="%s" target-language="%s" datatype="plaintext" original="twiggen">
    <body>
    </body>
  </file>
</xliff>
`

// An Update is the new content of a file.
type Update struct {
	Name    string // in the folder of the translations
	Content []byte
}

// XLIFF returns what to write so that a locale has a unit for every message. Units
// are added to the XLIFF file of their domain, and all else in it stays as it is,
// since that is translators' work.
func (c *Catalog) XLIFF(t *Translations, locale string) (updates []Update, problems []diag.Diagnostic) {
	own := slices.DeleteFunc(slices.Clone(t.files), func(f *catalog.File) bool { return !catalog.SameLocale(f.Locale, locale) })
	for _, f := range own {
		problems = append(problems, t.problemsOf(f)...)
	}
	set := catalog.NewSet(own)
	var targets []target
	units, added := map[target][]unit{}, map[target]map[unit]bool{}
	for _, domain := range c.Domains() {
		for _, e := range c.domains[domain] {
			for _, u := range e.uses {
				switch next, to := newUnit(e, u), t.targetOf(own, e, u); {
				case added[to][next] || isListed(own, set, locale, e, u):
				case strings.ContainsFunc(next.context+next.source, notInXML):
					problems = append(problems, diag.Warningf(u.at, "this message is not extracted: XML cannot hold the text %q", next.source))
				default:
					if added[to] == nil {
						targets, added[to] = append(targets, to), map[unit]bool{}
					}
					units[to], added[to][next] = append(units[to], next), true
				}
			}
		}
	}
	for _, to := range targets {
		name, content, err := t.xliffFor(own, to, locale)
		if err == nil {
			content, err = insertUnits(content, units[to])
		}
		if err != nil {
			problems = append(problems, diag.Errorf(t.place(name), "cannot add messages: %v", err))
		}
		updates = append(updates, Update{name, content})
	}
	return updates, problems
}

// A target stands for the file of a locale that a message belongs in.
type target struct {
	domain string // without icu.Suffix
	inICU  bool
}

// targetOf goes by the syntax of a message's own text. For a text that fits both, it
// follows the locale's files for the domain or, when there are none, those of any locale.
func (t *Translations) targetOf(own []*catalog.File, e *entry, u use) target {
	domain, named := strings.CutSuffix(e.domain, icu.Suffix)
	switch {
	case named || u.meantAsICU(e.id):
		return target{domain, true}
	case u.plural != "" || u.drupal || u.notForICU(e.id) != "":
		return target{domain, false}
	}
	peers := t.files
	if slices.ContainsFunc(own, func(f *catalog.File) bool { return f.Domain == domain }) {
		peers = own
	}
	return target{domain, slices.ContainsFunc(peers, func(f *catalog.File) bool { return f.Domain == domain && f.ICU })}
}

// A unit is a message as XLIFF holds it.
type unit struct{ context, source, notes string }

// newUnit joins a message and its plural as Symfony does, since XLIFF has no plurals.
func newUnit(e *entry, u use) unit {
	source := e.id
	if u.plural != "" {
		source += "|" + u.plural
	}
	return unit{e.context, source, strings.Join(e.notes, "\n")}
}

// isListed reports whether a locale's files have a message, translated or not.
func isListed(files []*catalog.File, set *catalog.Set, locale string, e *entry, u use) bool {
	count := uint64(1)
	if u.plural != "" {
		count = 2 // the singular may be a message of its own
	}
	if found, _ := set.Find(locale, new(e.message(u, count))); found != nil {
		return true
	}
	domain := strings.TrimSuffix(e.domain, icu.Suffix)
	return slices.ContainsFunc(files, func(f *catalog.File) bool { return f.Domain == domain && f.LeavesOut(e.context, newUnit(e, u).source) })
}

// xliffFor returns the name and the content of a target's file, which may be new.
func (t *Translations) xliffFor(own []*catalog.File, to target, locale string) (name string, content []byte, err error) {
	domain := to.domain
	for _, f := range own {
		extension := strings.ToLower(path.Ext(f.Path))
		if f.Domain == domain && f.ICU == to.inICU && (extension == ".xlf" || extension == ".xliff") {
			if content, err = fs.ReadFile(t.fsys, f.Path); err != nil || strings.TrimSpace(f.Text) != "" {
				return f.Path, content, err
			}
			name = f.Path
		}
	}
	if to.inICU {
		domain += icu.Suffix
	}
	tag := strings.NewReplacer("_", "-", "@", "-")
	return cmp.Or(name, domain+"."+locale+".xlf"), fmt.Appendf(nil, emptyXLIFF, tag.Replace(t.sourceLocale), tag.Replace(locale)), nil
}

var (
	version2     = regexp.MustCompile(`<xliff[^>]*\sversion\s*=\s*["']2`)
	emptyBody    = regexp.MustCompile(`([ \t]*)<body\s*/>`)
	declaredUTF8 = regexp.MustCompile(`(?i)encoding\s*=\s*["']utf-?8`)
	declaration  = regexp.MustCompile(`<\?xml[^>]*encoding[^>]*>`)
)

// insertUnits adds units after the last one of a document, in its version of XLIFF
// and with its line ends.
func insertUnits(document []byte, units []unit) ([]byte, error) {
	newline := "\n"
	if bytes.Contains(document, []byte("\r\n")) {
		newline = "\r\n"
	}
	endTag, depth, write := "</body>", 2, (*unitWriter).version1
	if version2.Match(document) {
		endTag, depth, write = "</file>", 1, (*unitWriter).version2
	} else if !bytes.Contains(document, []byte(endTag)) {
		document = emptyBody.ReplaceAll(document, []byte("${1}<body>"+newline+"${1}</body>"))
	}
	end := bytes.LastIndex(document, []byte(endTag))
	if end < 0 {
		return nil, errors.New("found no " + endTag + "; if the file is in UTF-16, save it as UTF-8")
	}
	start := len(bytes.TrimRight(document[:end], " \t"))
	outer := string(document[start:end])

	declared := declaration.Find(document)
	w := &unitWriter{newline: newline, outer: outer, step: "  ", ascii: declared != nil && !declaredUTF8.Match(declared)}
	if len(outer) >= depth {
		w.step = outer[:len(outer)/depth]
	}
	if !bytes.HasSuffix(document[:start], []byte("\n")) {
		w.WriteString(newline)
	}
	for _, u := range units {
		write(w, u)
	}
	return slices.Concat(document[:start], w.Bytes(), document[start:]), nil
}

// A unitWriter writes units to suit the document that they go into.
type unitWriter struct {
	bytes.Buffer
	newline     string
	outer, step string // the indentation of the units' parent, and of each level below
	ascii       bool   // the document is not in UTF-8
}

// version1 writes a unit whose target repeats its source. Loaders, Symfony's too,
// skip it in this state until someone changes it.
func (w *unitWriter) version1(u unit) {
	w.line(1, `<trans-unit id="%s" resname="%s">`, u.id(), u.source)
	w.line(2, `<source>%s</source>`, u.source)
	w.line(2, `<target state="needs-translation">%s</target>`, u.source)
	if u.context != "" {
		w.line(2, `<context-group><context context-type="%s">%s</context></context-group>`, symfony.XLIFFContext, u.context)
	}
	if u.notes != "" {
		w.line(2, `<note>%s</note>`, u.notes)
	}
	w.line(1, `</trans-unit>`)
}

func (w *unitWriter) version2(u unit) {
	w.line(1, `<unit id="%s" name="%s">`, u.id(), u.source)
	if u.context != "" || u.notes != "" {
		w.line(2, `<notes>`)
		if u.context != "" {
			w.line(3, `<note category="%s">%s</note>`, symfony.XLIFFContext, u.context)
		}
		if u.notes != "" {
			w.line(3, `<note>%s</note>`, u.notes)
		}
		w.line(2, `</notes>`)
	}
	w.line(2, `<segment state="initial">`)
	w.line(3, `<source>%s</source>`, u.source)
	w.line(3, `<target>%s</target>`, u.source)
	w.line(2, `</segment>`)
	w.line(1, `</unit>`)
}

// id depends only on the message, so that it is the same in every locale.
func (u unit) id() string {
	sum := sha256.Sum256([]byte(u.context + "\x04" + u.source))
	return fmt.Sprintf("%x", sum[:6])
}

// line writes a line, with each text escaped in the place of a %s.
func (w *unitWriter) line(depth int, format string, texts ...string) {
	escaped := make([]any, len(texts))
	for i, text := range texts {
		escaped[i] = w.escape(text)
	}
	w.WriteString(w.outer + strings.Repeat(w.step, depth) + fmt.Sprintf(format, escaped...) + w.newline)
}

var entities = map[rune]string{'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;"}

func (w *unitWriter) escape(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case notInXML(r): // in a note
		case entities[r] != "":
			out.WriteString(entities[r])
		case r < ' ' || r >= utf8.RuneSelf && w.ascii: // an attribute would turn a line end into a space
			fmt.Fprintf(&out, "&#%d;", r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

func notInXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
}
