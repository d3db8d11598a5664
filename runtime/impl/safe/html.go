package safe

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/htmlctx"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

const spaces = " \t\n\f\r"

// appendInert escapes markup but for its ampersands.
func appendInert(b []byte, markup string) []byte {
	for {
		before, after, found := strings.Cut(markup, "&")
		if b = escape.HTML(b, before); !found {
			return b
		}
		b, markup = append(b, '&'), after
	}
}

// unescape resolves the character references that Twig's escapers write.
func unescape(markup string) string {
	var b strings.Builder
	for {
		before, after, found := strings.Cut(markup, "&")
		if !found && b.Len() == 0 {
			return markup
		}
		if b.WriteString(before); !found {
			return b.String()
		}
		name, _, closed := strings.Cut(after[:min(len(after), len("#x10FFFF;"))], ";")
		if r := referent(name); closed && r != 0 {
			b.WriteRune(r)
			markup = after[len(name)+1:]
		} else {
			b.WriteByte('&')
			markup = after
		}
	}
}

// referent returns the character that &name; stands for, or 0.
func referent(name string) rune {
	switch name {
	case "amp":
		return '&'
	case "lt":
		return '<'
	case "gt":
		return '>'
	case "quot":
		return '"'
	}
	digits, numeric := strings.CutPrefix(name, "#")
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	if n, err := strconv.ParseUint(digits, base, 21); numeric && err == nil {
		return rune(n)
	}
	return 0
}

// endComment keeps a ">" in the template from closing the comment.
func endComment(b []byte) []byte {
	if bytes.HasSuffix(b, []byte("-")) || bytes.HasSuffix(b, []byte("!")) {
		return append(b, ' ')
	}
	return b
}

// Unquoted escapes in b[start:], which is fit for a quoted attribute, what would
// end an unquoted one.
func Unquoted(start int, b []byte) []byte {
	const special = spaces + "=`"
	plain := bytes.IndexAny(b[start:], special)
	if plain < 0 {
		return b
	}
	start += plain
	end := len(b)
	for _, c := range b[start:end] {
		if strings.IndexByte(special, c) < 0 {
			b = append(b, c)
		} else {
			b = append(strconv.AppendInt(append(b, "&#"...), int64(c), 10), ';')
		}
	}
	return append(b[:start], b[end:]...)
}

// EndValue ends an unquoted value. An empty one would swallow the next attribute.
func EndValue(b []byte) []byte {
	if bytes.HasSuffix(bytes.TrimRight(b, spaces), []byte("=")) {
		return append(b, `""`...)
	}
	return b
}

// EndName ends a printed attribute name that is about to get a value, which has
// been escaped as plain text. It spoils a name that means more, or is missing.
func EndName(b []byte) []byte {
	start := nameStart(b)
	if start == len(b) || opensTag(b[:start]) || !htmlctx.IsPlain(lowered(b[start:])) {
		return append(b, " "+rejected...)
	}
	return b
}

// nameStart returns where the name starts that b ends in.
func nameStart(b []byte) int { return bytes.LastIndexAny(b, spaces+`"'<>/=`) + 1 }

func opensTag(b []byte) bool {
	return bytes.HasSuffix(b, []byte("<")) || bytes.HasSuffix(b, []byte("</"))
}

func lowered(name []byte) string { return strings.ToLower(string(name)) }

// cutName splits off the name that text starts with.
func cutName(text []byte) (name string, rest []byte) {
	n := 0
	for n < len(text) && (isAlphanumeric(text[n]) || strings.IndexByte("-_:.", text[n]) >= 0) {
		n++
	}
	return lowered(text[:n]), text[n:]
}

// vetTag rejects b[start:], which was printed inside a tag, unless it is harmless.
// It may go on with a name that the template began.
func vetTag(start int, b []byte) []byte {
	from := nameStart(b[:start])
	text := b[from:]
	if opensTag(b[:from]) {
		name, rest := cutName(text)
		written := start-from == len(name) // by the template alone
		if name == "" || !isLetter(name[0]) || !written && (htmlctx.IsSpecial(name) || htmlctx.IsSpecial(lowered(b[from:start]))) {
			return reject(b[:start], from)
		}
		text = rest
	}
	if len(b) > start && !areHarmlessAttrs(text) {
		return reject(b[:start], from)
	}
	return b
}

// reject ends the name that starts at from, if there is one, and adds its own.
func reject(b []byte, from int) []byte {
	if from < len(b) {
		b = append(b, ' ')
	}
	return append(b, rejected...)
}

// areHarmlessAttrs reports whether text is whole attributes, their values in
// quotes, of which none runs code.
func areHarmlessAttrs(text []byte) bool {
	for {
		if text = bytes.TrimLeft(text, spaces); len(text) == 0 {
			return true
		}
		name, rest := cutName(text)
		var value []byte
		if len(rest) > 1 && rest[0] == '=' && (rest[1] == '"' || rest[1] == '\'') {
			var closed bool
			if value, rest, closed = bytes.Cut(rest[2:], rest[1:2]); !closed {
				return false
			}
		}
		if name == "" || !htmlctx.IsPlain(name) && !isHarmlessValue(htmlctx.AttrNamed(name), unescape(string(value))) {
			return false
		}
		text = rest
	}
}

func isHarmlessValue(attr htmlctx.Attr, value string) bool {
	switch attr {
	case htmlctx.URL, htmlctx.Request, htmlctx.Srcset:
		// A reference that is left before the path could hide a colon.
		i := strings.IndexAny(value, "&/?#")
		return hasSafeScheme(value) && (i < 0 || value[i] != '&')
	case htmlctx.JSON:
		return strings.HasPrefix(value, "{") // and not with "js:", which has it run
	case htmlctx.Style:
		for part := range strings.FieldsFuncSeq(value, func(r rune) bool { return r == ':' || r == ';' }) {
			if !isPlainCSS(part) {
				return false
			}
		}
		return true
	}
	return false
}

func isLetter(c byte) bool       { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isAlphanumeric(c byte) bool { return isLetter(c) || '0' <= c && c <= '9' }
