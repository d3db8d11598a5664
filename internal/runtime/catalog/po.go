package catalog

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A poEntry is one message of a .po or .mo file, which may be the header.
type poEntry struct {
	Entry
	fuzzy  bool
	scoped bool // it has a msgctxt, if only an empty one
}

func (e poEntry) isHeader() bool { return e.ID == "" && !e.scoped }

// A field is a keyword with the strings that follow it, joined.
type field struct {
	line    int
	fuzzy   bool // the comments before it flag its entry as fuzzy
	broken  bool // an error in it has been reported
	keyword string
	text    []byte // nil until a string is read
}

// readPO reads a .po file. After an error it goes on with the next entry.
func (f *File) readPO(data []byte) {
	const advice = `, or name its encoding in its header, as in "Content-Type: text/plain; charset=windows-1252\n"`
	declared := declaredCharset(rawHeader(string(data)))
	data, charset, known := WithCharset(data, declared)
	if !f.Decode(data, charset, advice) {
		return
	}
	if !known {
		f.Warnf(f.lineOf("charset=", 1), "unknown charset %q; the file is read as UTF-8", declared)
	}
	var entries []poEntry
	for fields := f.scanFields(); len(fields) > 0; {
		n := entryLength(fields)
		if e, ok := f.parseEntry(fields[:n]); ok {
			entries = append(entries, e)
		}
		fields = fields[n:]
	}
	f.addGettext(entries)
}

// addGettext keeps those entries of a .po or .mo file that are translated.
func (f *File) addGettext(entries []poEntry) {
	if i := slices.IndexFunc(entries, poEntry.isHeader); i >= 0 { // it counts even when it is fuzzy
		f.readPluralRule(entries[i].Forms[0], entries[i].Line)
	}
	type identity struct {
		key    string
		scoped bool
	}
	lines := make(map[identity]int, len(entries))
	var standIns []Entry
	for _, e := range entries {
		if first, ok := lines[identity{e.key(), e.scoped}]; ok {
			f.Errorf(e.Line, "the message %q is already on line %d", e.ID, first)
			continue
		}
		lines[identity{e.key(), e.scoped}] = e.Line
		if e.ID == "" || e.fuzzy || cmp.Or(e.Forms...) == "" {
			continue
		}
		if e.Plural != "" && f.rule != nil && len(e.Forms) != f.rule.forms {
			f.Warnf(e.Line, "the message %q needs %d forms, not %d; check the header's Plural-Forms", e.ID, f.rule.forms, len(e.Forms))
		}
		for i := 2; i < len(e.Forms); i++ { // Drupal's older catalogues number the count after the second form
			e.Forms[i] = strings.ReplaceAll(e.Forms[i], fmt.Sprintf("@count[%d]", i), "@count")
		}
		if e.scoped && e.Context == "" {
			standIns = append(standIns, e.Entry)
		} else {
			f.Add(e.Entry)
		}
	}
	for _, e := range standIns { // an empty context only stands in for none, so it comes last
		f.Add(e)
	}
}

// entryLength returns how many of the fields belong to the first entry.
func entryLength(fields []field) int {
	for i := 1; i < len(fields); i++ {
		if keyword := fields[i].keyword; keyword == "msgctxt" || keyword == "msgid" && fields[i-1].keyword != "msgctxt" {
			return i
		}
	}
	return len(fields)
}

func (f *File) parseEntry(fields []field) (e poEntry, ok bool) {
	for _, field := range fields {
		if field.broken {
			return e, false
		}
		if field.text == nil {
			f.Errorf(field.line, "expected a quoted string after %s", field.keyword)
			return e, false
		}
	}
	take := func(keyword string) (text string, ok bool) {
		if ok = len(fields) > 0 && fields[0].keyword == keyword; ok {
			text, fields = string(fields[0].text), fields[1:]
		}
		return text, ok
	}
	e.Line, e.fuzzy = fields[0].line, fields[0].fuzzy
	e.Context, e.scoped = take("msgctxt")
	var hasID, hasPlural bool
	e.ID, hasID = take("msgid")
	e.Plural, hasPlural = take("msgid_plural")
	want := "msgstr"
	if hasPlural {
		want = "msgstr[0]"
	}
	for form, more := take(want); more; form, more = take(fmt.Sprintf("msgstr[%d]", len(e.Forms))) {
		e.Forms = append(e.Forms, form)
		if !hasPlural {
			break
		}
	}
	switch {
	case !hasID && e.scoped:
		f.Errorf(e.Line, "expected msgid after msgctxt")
	case !hasID:
		f.Errorf(e.Line, "expected msgid first")
	case len(e.Forms) == 0:
		f.Errorf(e.Line, "the message %q has no %s", e.ID, want)
	case len(fields) > 0:
		f.Errorf(fields[0].line, "unexpected %s", fields[0].keyword)
	default:
		return e, true
	}
	return e, false
}

func (f *File) scanFields() []field {
	var (
		s      fieldScanner
		number int
		start  string // of a line that a backslash continues
	)
	for line := range strings.Lines(f.Text) {
		number++
		line, start = start+line, ""
		if rest, continued := strings.CutSuffix(line, "\\\n"); continued && !strings.HasPrefix(strings.TrimSpace(line), "#") {
			start = rest
			continue
		}
		if err := s.scanLine(line, number); err != nil {
			f.Errorf(number, "%v", err)
			if s.open {
				s.fields[len(s.fields)-1].broken = true
			}
		}
	}
	if err := s.scanLine(start, number); err != nil {
		f.Errorf(number, "%v", err)
	}
	return s.fields
}

// A fieldScanner gathers the fields of a .po file, line by line.
type fieldScanner struct {
	fields []field
	fuzzy  bool // the next field is flagged
	open   bool // a string here would continue the last field
}

var keywordPattern = lazyPattern(`^(?:msgctxt|msgid_plural|msgid|msgstr(?:\s*\[\s*\d+\s*\])?)`)

func (s *fieldScanner) scanLine(line string, number int) error {
	line = strings.TrimSpace(line)
	if strings.HasPrefix(line, "#") || strings.HasPrefix(line, `domain "`) { // the file's name tells the domain
		s.comment(line)
		return nil
	}
	for first := true; line != "" && line[0] != '#'; line, first = strings.TrimSpace(line), false {
		switch keyword := keywordPattern().FindString(line); {
		case keyword != "":
			s.fields = append(s.fields, field{line: number, fuzzy: s.fuzzy, keyword: strings.Join(strings.Fields(keyword), "")})
			line, s.fuzzy, s.open = line[len(keyword):], false, true
		case line[0] != '"' && first:
			return fmt.Errorf("expected msgid, msgstr, a quoted string or a comment, found %.40q", line)
		case line[0] != '"':
			return fmt.Errorf(`%.40q is outside the quotes; write a quote inside a string as \"`, line)
		case !s.open:
			return errors.New("this string belongs to no msgid or msgstr")
		default:
			last := &s.fields[len(s.fields)-1]
			var err error
			if last.text, line, err = appendString(last.text, line); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *fieldScanner) comment(line string) {
	s.open = false
	if strings.HasPrefix(line, "#~") {
		s.fuzzy = false // any flags were those of this obsolete entry
	} else if flags, ok := strings.CutPrefix(line, "#,"); ok {
		s.fuzzy = s.fuzzy || slices.Contains(strings.Fields(strings.ReplaceAll(flags, ",", " ")), "fuzzy")
	}
}

// appendString decodes the C string literal that line starts with.
func appendString(b []byte, line string) (_ []byte, rest string, err error) {
	b, line = slices.Grow(b, len(line)), line[1:]
	for !strings.HasPrefix(line, `"`) {
		switch {
		case line == "" || line == `\`:
			return nil, "", errors.New("the string has no closing quote")
		case line[0] == '\\':
			c, rest, ok := unescape(line[1:])
			if !ok {
				return nil, "", fmt.Errorf(`unknown escape \%.1s; write a backslash as \\`, line[1:])
			}
			b, line = append(b, c), rest
		default:
			b, line = append(b, line[0]), line[1:]
		}
	}
	return b, line[1:], nil
}

// unescape decodes the C escape sequence that s starts with, less its backslash.
func unescape(s string) (c byte, rest string, ok bool) {
	if i := strings.IndexByte(`abfnrtv\"'?`, s[0]); i >= 0 {
		return "\a\b\f\n\r\t\v\\\"'?"[i], s[1:], true
	}
	base, width := 8, 3
	if s[0] == 'x' {
		s, base, width = s[1:], 16, 2
	}
	for n := min(width, len(s)); n > 0; n-- {
		if code, err := strconv.ParseUint(s[:n], base, 8); err == nil {
			return byte(code), s[n:], true
		}
	}
	return 0, "", false
}
