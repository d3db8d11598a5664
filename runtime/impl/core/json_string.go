package core

import (
	"math"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/twiggen/twiggen/internal/runtime/php"
)

func (e *jsonEncoder) stringValue(text string) {
	if e.has(jsonNumericCheck) {
		if n, numeric := php.ParseNumber(text); numeric == php.WhollyNumeric && !math.IsInf(n.Float, 0) {
			e.number(n, e.has(jsonPreserveZeroFraction))
			return
		}
	}
	e.quote(text, "null")
}

// quote writes text as a JSON string, or fallback if it is not valid UTF-8.
func (e *jsonEncoder) quote(text, fallback string) {
	start := len(e.b)
	e.write(`"`)
	for text != "" {
		plain := 0
		for plain < len(text) && isPlainJSON(text[plain]) {
			plain++
		}
		if e.write(text[:plain]); plain == len(text) {
			break
		}
		text = text[plain:]
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && size == 1 {
			switch size = invalidLength(text); {
			case e.has(jsonIgnoreInvalid):
				text = text[size:]
				continue
			case !e.has(jsonSubstituteInvalid):
				e.b, e.problem = append(e.b[:start], fallback...), "a string is not valid UTF-8"
				return
			}
		}
		e.char(r)
		text = text[size:]
	}
	e.write(`"`)
}

// isPlainJSON reports whether c stands for itself whatever the flags.
func isPlainJSON(c byte) bool {
	const special = 1<<' ' - 1 | 1<<'"' | 1<<'&' | 1<<'\'' | 1<<'/' | 1<<'<' | 1<<'>'
	return c < utf8.RuneSelf && c != '\\' && uint64(special)>>c&1 == 0
}

// invalidLength returns how many bytes PHP takes for the invalid character that
// starts text: as many as its first byte announces, up to one that could start another.
func invalidLength(text string) int {
	want := 1
	switch c := text[0]; {
	case c < 0xC2 || c > 0xF4:
	case c < 0xE0:
		want = 2
	case c < 0xF0:
		want = 3
	default:
		want = 4
	}
	n := 1
	for n < min(want, len(text)) && text[n] >= utf8.RuneSelf && (text[n] < 0xC2 || text[n] > 0xF4) {
		n++
	}
	return n
}

// The characters that have a short escape, and the letter of each.
const shortForms, shortLetters = "\b\f\n\r\t\\\"/", `bfnrt\"/`

// char writes a character that may need escaping.
func (e *jsonEncoder) char(r rune) {
	switch short := strings.IndexRune(shortForms, r); {
	case (r == '<' || r == '>') && e.has(jsonHexTag), r == '&' && e.has(jsonHexAmp),
		r == '\'' && e.has(jsonHexApos), r == '"' && e.has(jsonHexQuot):
		e.unit(r, "0123456789ABCDEF")
	case r == '/' && e.has(jsonUnescapedSlashes):
		e.write("/")
	case short >= 0:
		e.b = append(e.b, '\\', shortLetters[short])
	case r < ' ', (r == '\u2028' || r == '\u2029') && !e.has(jsonUnescapedLineTerminators):
		e.unit(r, lowerHex)
	case r < utf8.RuneSelf || e.has(jsonUnescapedUnicode):
		e.b = utf8.AppendRune(e.b, r)
	case r > 0xFFFF:
		high, low := utf16.EncodeRune(r)
		e.unit(high, lowerHex)
		e.unit(low, lowerHex)
	default:
		e.unit(r, lowerHex)
	}
}

const lowerHex = "0123456789abcdef"

// unit writes the escape for a UTF-16 code unit.
func (e *jsonEncoder) unit(r rune, digits string) {
	e.b = append(e.b, '\\', 'u', digits[r>>12], digits[r>>8&15], digits[r>>4&15], digits[r&15])
}
