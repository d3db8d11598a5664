package extract

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// header has no creation date, so that the same templates give the same file.
// The fields that describe a translation are left for msginit or an editor.
const header = `# Messages extracted from Twig templates by twiggen.
#, fuzzy
msgid ""
msgstr ""
"Project-Id-Version: PACKAGE VERSION\n"
"PO-Revision-Date: YEAR-MO-DA HO:MI+ZONE\n"
"Last-Translator: FULL NAME <EMAIL@ADDRESS>\n"
"Language-Team: LANGUAGE <LL@li.org>\n"
"Language: \n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Content-Transfer-Encoding: 8bit\n"
`

// POT returns a domain's messages as a gettext template.
func (c *Catalog) POT(domain string) []byte {
	b := bytes.NewBufferString(header)
	for _, e := range c.domains[domain] {
		b.WriteByte('\n')
		for _, notes := range e.notes {
			for line := range strings.Lines(notes) {
				fmt.Fprintln(b, strings.TrimSpace("#. "+strings.TrimSpace(line)))
			}
		}
		var references []string
		for _, u := range e.uses {
			references = append(references, c.reference(u.at))
		}
		for _, ref := range slices.Compact(references) {
			fmt.Fprintln(b, "#:", ref)
		}
		if e.context != "" {
			writeField(b, "msgctxt", e.context)
		}
		writeField(b, "msgid", e.id)
		if e.plural == "" {
			writeField(b, "msgstr", "")
			continue
		}
		writeField(b, "msgid_plural", e.plural)
		writeField(b, "msgstr[0]", "")
		writeField(b, "msgstr[1]", "")
	}
	return b.Bytes()
}

// writeField writes a keyword and its text, with a string for each line.
func writeField(b *bytes.Buffer, keyword, text string) {
	lines := slices.Collect(strings.Lines(text))
	if len(lines) != 1 {
		lines = slices.Insert(lines, 0, "")
	}
	b.WriteString(keyword + " ")
	for _, line := range lines {
		b.WriteByte('"')
		for _, c := range []byte(line) {
			if i := strings.IndexByte("\"\\\n\r\t", c); i >= 0 {
				b.Write([]byte{'\\', `"\nrt`[i]})
			} else if c < ' ' {
				fmt.Fprintf(b, `\%03o`, c)
			} else {
				b.WriteByte(c)
			}
		}
		b.WriteString("\"\n")
	}
}

// reference spells a place as gettext does, which sets off a path with spaces
// between Unicode's isolate marks.
func (c *Catalog) reference(at diag.Span) string {
	path := at.File.Path
	base, _ := filepath.Abs(c.Base) // if either fails, so does Rel
	full, _ := filepath.Abs(path)
	if relative, err := filepath.Rel(base, full); err == nil && base != "" {
		path = relative
	}
	path = strings.ReplaceAll(filepath.ToSlash(path), "\n", " ")
	if strings.ContainsAny(path, " \t") {
		path = "\u2068" + path + "\u2069"
	}
	return fmt.Sprintf("%s:%d", path, at.File.Line(at.Start))
}
