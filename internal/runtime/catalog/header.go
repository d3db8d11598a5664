package catalog

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/twiggen/twiggen/internal/runtime/textfile"
)

// readPluralRule takes the plural rule from the header of a .po or .mo file.
// Like GNU gettext, it makes do with a faulty one.
func (f *File) readPluralRule(header string, line int) {
	stated := formulaSetting().MatchString(header) || formsSetting().MatchString(header)
	if !stated || strings.Contains(header, "plural=EXPRESSION") { // as a copy of a .pot has it
		return
	}
	var err error
	if f.rule, err = parsePluralRule(header); err == nil {
		err = f.rule.check()
	}
	if err != nil {
		f.Warnf(f.lineOf("Plural-Forms:", line), "bad Plural-Forms: %v", err)
	}
}

var charsetSetting = lazyPattern(`charset=([^\s\\";]*)`)

// declaredCharset returns the charset that a header names, or "".
func declaredCharset(header string) string {
	if match := charsetSetting().FindStringSubmatch(header); match != nil && match[1] != "CHARSET" {
		return match[1]
	}
	return ""
}

// Code pages that gettext knows, and web pages call otherwise or not at all.
var (
	webCharsets = map[string]string{
		"CP874": "windows-874", "CP932": "shift_jis", "CP936": "gbk", "CP949": "euc-kr", "CP950": "big5",
	}
	dosCharsets = map[string]*charmap.Charmap{
		"CP437": charmap.CodePage437, "CP850": charmap.CodePage850, "CP852": charmap.CodePage852,
	}
)

// WithCharset prepares data for textfile.Decode, given the charset that it declares
// in ASCII. An unknown one gives way to UTF-8.
func WithCharset(data []byte, declared string) (_ []byte, charset string, known bool) {
	name := strings.ToUpper(declared)
	switch {
	case strings.HasPrefix(name, "UTF-16"), strings.HasPrefix(name, "UTF-32"):
		return data, "", true // it was saved anew, or the name could not have been read
	case webCharsets[name] != "":
		return data, webCharsets[name], true
	case dosCharsets[name] != nil:
		if !utf8.Valid(data) {
			data, _ = dosCharsets[name].NewDecoder().Bytes(data) // every byte has a meaning
		}
		return data, "", true
	case textfile.CheckCharset(declared) != nil:
		return data, "", false
	}
	return data, declared, true
}

// rawHeader joins the strings of a .po file's header, which may be broken
// anywhere, before the file is decoded. It leaves their escapes alone.
func rawHeader(raw string) string {
	var header strings.Builder
	var inHeader, hasKey bool
	previous := ""
	for line := range strings.FieldsFuncSeq(raw, func(r rune) bool { return r == '\r' || r == '\n' }) {
		keyword, text, quoted := strings.Cut(line, `"`)
		text = text[:max(strings.LastIndexByte(text, '"'), 0)]
		keyword = strings.TrimSpace(keyword)
		switch {
		case !quoted || strings.Contains(keyword, "#"):
			continue
		case inHeader && keyword != "":
			return header.String()
		case inHeader || keyword == "msgstr" && !hasKey:
			inHeader = true
			header.WriteString(text)
		case keyword == "msgid" && previous != "msgctxt":
			hasKey = text != ""
		default:
			hasKey = true
		}
		previous = keyword
	}
	return header.String()
}
