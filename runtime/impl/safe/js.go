package safe

import (
	"encoding"
	"strings"
	"unicode/utf16"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/core"
)

// jsonFlags are json_encode's JSON_HEX_TAG, JSON_HEX_AMP, JSON_HEX_APOS,
// JSON_INVALID_UTF8_SUBSTITUTE and JSON_THROW_ON_ERROR.
const jsonFlags = 1 | 2 | 4 | 1<<21 | 1<<22

// jsonNumber is json.Number, a string that JSON writes as a number.
type jsonNumber interface {
	Float64() (float64, error)
	Int64() (int64, error)
}

// isText reports whether a script gets x as the string that Twig would print.
func isText(x value.Value) bool {
	switch x.Go.(type) {
	case interface{ MarshalJSON() ([]byte, error) }, encoding.TextMarshaler, jsonNumber:
		return false
	}
	return x.Kind == value.String || x.HasText()
}

func appendJSON(s *impl.State, b []byte, v any) []byte {
	return append(apart(b), s.String(core.JSONEncode(s, v, jsonFlags, value.MaxDepth))...)
}

// apart keeps the sign of a number from joining a minus before it.
func apart(b []byte) []byte {
	if len(b) > 0 && b[len(b)-1] == '-' {
		return append(b, ' ')
	}
	return b
}

// Int is JS.Value for an integer.
func Int(b []byte, i int64) []byte { return impl.PrintInt(apart(b), i) }

// JSON appends the result of json_encode as an expression. Whatever its flags
// were, the characters that matter to HTML can only be in strings.
func JSON(b []byte, encoded any) []byte {
	text, ok := encoded.(string)
	if !ok {
		return append(b, "null"...) // json_encode failed
	}
	return appendEscaping(apart(b), text, "<>&\u2028\u2029")
}

// appendJSStr appends the inside of a string literal, whose escapes stand.
func appendJSStr(b []byte, text string) []byte {
	const special = "<>&\u2028\u2029\"'`$\n\r"
	for {
		before, after, found := strings.Cut(text, `\`)
		if b = appendEscaping(b, before, special); !found || after == "" {
			return b
		}
		switch text = after; {
		case after[0] == '\\':
			b, text = append(b, `\\`...), after[1:]
		case isAlphanumeric(after[0]): // before anything else the backslash adds nothing
			b = append(b, '\\')
		}
	}
}

// appendEscaping appends text with the special characters as \u escapes.
func appendEscaping(b []byte, text, special string) []byte {
	for _, r := range text {
		if strings.ContainsRune(special, r) {
			b = appendUnit(b, r)
		} else {
			b = append(b, string(r)...)
		}
	}
	return b
}

// appendRegexp appends a pattern that matches text and nothing else.
func appendRegexp(b []byte, text string) []byte {
	if text == "" && len(b) > 0 && b[len(b)-1] == '/' {
		return append(b, "(?:)"...) // or a comment could start
	}
	for _, r := range text {
		switch {
		case r < 0x80 && isAlphanumeric(byte(r)):
			b = append(b, byte(r))
		case r > 0xFFFF:
			high, low := utf16.EncodeRune(r)
			b = appendUnit(appendUnit(b, high), low)
		default:
			b = appendUnit(b, r)
		}
	}
	return b
}

func appendUnit(b []byte, r rune) []byte {
	return append(b, '\\', 'u', hexDigits[r>>12&15], hexDigits[r>>8&15], hexDigits[r>>4&15], hexDigits[r&15])
}
