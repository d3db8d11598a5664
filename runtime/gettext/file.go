package gettext

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/textfile"
	"github.com/twiggen/twiggen/runtime"
)

// A file holds the translations of one domain into one locale.
type file struct {
	name, locale string
	rule         pluralRule
	forms        map[messageKey][]string
}

type messageKey struct{ context, id string }

// lookup returns a message's translation, or "".
func (f *file) lookup(m runtime.Message) string {
	var i uint64
	if m.Plural != "" {
		i = f.rule.index(m.Count)
	}
	if forms := f.forms[messageKey{m.Context, m.ID}]; i < uint64(len(forms)) {
		return forms[i]
	}
	return ""
}

func readFile(fsys fs.FS, name, locale string) (*file, error) {
	data, err := fs.ReadFile(fsys, name)
	if err != nil {
		return nil, err
	}
	f := &file{name: name, locale: locale, rule: englishRule(), forms: map[messageKey][]string{}}
	if err := f.parse(data); err != nil {
		return nil, fmt.Errorf("%s:%w", name, err)
	}
	return f, nil
}

func (f *file) parse(data []byte) error {
	text, err := decode(data)
	if err != nil {
		return err
	}
	entries, err := parseEntries(text)
	if err != nil {
		return err
	}
	type identity struct {
		messageKey
		scoped bool
	}
	lines := make(map[identity]int, len(entries))
	for _, e := range entries {
		key := messageKey{e.context, e.id}
		if first, ok := lines[identity{key, e.scoped}]; ok {
			return errorAt(e.line, "the message %q is already on line %d", e.id, first)
		}
		lines[identity{key, e.scoped}] = e.line

		switch {
		case e.scoped && e.context == "" && (e.id == "" || f.forms[key] != nil):
			// An empty context only stands in for none.
		case key == messageKey{}: // the header counts even when it is fuzzy
			if err := f.readHeader(e.forms[0]); err != nil {
				return errorAt(lineOf(text, "Plural-Forms:", e.line), "bad Plural-Forms: %v", err)
			}
		case e.fuzzy || cmp.Or(e.forms...) == "":
		case e.plural != "" && len(e.forms) != f.rule.forms:
			return errorAt(e.line, "the message %q needs %d forms, not %d; check the header's Plural-Forms", e.id, f.rule.forms, len(e.forms))
		default:
			f.forms[key] = e.forms
		}
	}
	return nil
}

func (f *file) readHeader(header string) (err error) {
	for line := range strings.Lines(header) {
		name, setting, _ := strings.Cut(line, ":")
		// A file copied from a .pot still has "plural=EXPRESSION".
		if strings.EqualFold(strings.TrimSpace(name), "Plural-Forms") && !strings.Contains(setting, "EXPRESSION") {
			f.rule, err = parsePluralRule(setting)
		}
	}
	return err
}

// decode returns a file as UTF-8 with LF line ends. Unless it has a byte-order
// mark, its encoding is the one in its own header.
func decode(data []byte) (string, error) {
	charset := declaredCharset(string(data))
	if textfile.CheckCharset(charset) != nil {
		return "", errorAt(lineOf(string(data), "Content-Type:", 1), "unknown charset %q", charset)
	}
	text, err := textfile.Decode(data, charset)
	if bad, ok := errors.AsType[*textfile.Error](err); ok {
		return "", errorAt(lineAt(text, bad.Offset),
			`the file is not valid %s; save it as UTF-8, or name its encoding in its header, as in "Content-Type: text/plain; charset=windows-1252\n"`,
			cmp.Or(charset, "UTF-8"))
	}
	return withLF(text), err
}

func withLF(text string) string { return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text) }

func lineAt(text string, offset int) int { return 1 + strings.Count(withLF(text[:offset]), "\n") }

// declaredCharset finds the header's charset in a file that is not yet decoded.
func declaredCharset(raw string) string {
	until := func(s, stops string) string { return s[:strings.IndexAny(s+stops, stops)] }
	_, after, _ := strings.Cut(rawHeader(raw), "Content-Type:")
	_, charset, _ := strings.Cut(until(after, `\`), "charset=")
	if charset = until(charset, `"; `); charset != "CHARSET" {
		return charset
	}
	return ""
}

// rawHeader joins the strings of the header, which may be broken anywhere, and
// leaves their escapes alone. It returns "" if the first entry is a message.
func rawHeader(raw string) string {
	var header strings.Builder
	inHeader := false
	for line := range strings.FieldsFuncSeq(raw, func(r rune) bool { return r == '\r' || r == '\n' }) {
		keyword, text, quoted := strings.Cut(line, `"`)
		text = text[:max(strings.LastIndexByte(text, '"'), 0)]
		switch keyword = strings.TrimSpace(keyword); {
		case !quoted || strings.Contains(keyword, "#"):
		case inHeader && keyword != "":
			return header.String()
		case inHeader || keyword == "msgstr":
			inHeader = true
			header.WriteString(text)
		case text != "":
			return ""
		}
	}
	return header.String()
}

// lineOf returns the first line of text that holds s, or else the fallback.
func lineOf(text, s string, fallback int) int {
	if i := strings.Index(text, s); i >= 0 {
		return lineAt(text, i)
	}
	return fallback
}
