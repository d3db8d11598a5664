package core

import (
	"reflect"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// transcode writes what the MarshalJSON method of a type returned, escaped and
// indented by the encoder's flags. Copying it would let "</script>" through.
func (e *jsonEncoder) transcode(raw string, from reflect.Type) {
	t := transcoder{e: e, rest: raw, from: from}
	t.value()
	t.skipSpace()
	t.require(t.rest == "")
}

type transcoder struct {
	e    *jsonEncoder
	rest string
	from reflect.Type
}

func (t *transcoder) require(valid bool) {
	if !valid {
		value.Failf("a value of type %v gives invalid JSON", t.from)
	}
}

func (t *transcoder) skipSpace() { t.rest = strings.TrimLeft(t.rest, " \t\n\r") }

// accept consumes token, if that comes next.
func (t *transcoder) accept(token string) (ok bool) {
	t.rest, ok = strings.CutPrefix(t.rest, token)
	return ok
}

// punctuation is accept after any white space.
func (t *transcoder) punctuation(token string) bool {
	t.skipSpace()
	return t.accept(token)
}

func (t *transcoder) value() {
	t.skipSpace()
	switch start := t.rest; {
	case t.accept("["):
		t.items("[]")
	case t.accept("{"):
		t.items("{}")
	case t.accept(`"`):
		t.e.stringValue(t.unquote())
	default:
		t.require(t.accept("null") || t.accept("true") || t.accept("false") || t.number())
		t.e.write(start[:len(start)-len(t.rest)])
	}
}

func (t *transcoder) items(brackets string) {
	t.e.open(brackets)
	n := 0
	for ; !t.punctuation(brackets[1:]); n++ {
		t.require(n == 0 || t.accept(","))
		if t.e.item(n); brackets == "{}" {
			t.require(t.punctuation(`"`))
			t.e.name(t.unquote())
			t.require(t.punctuation(":"))
		}
		t.value()
	}
	t.e.close(brackets, n)
}

func (t *transcoder) number() bool {
	t.accept("-")
	if !t.accept("0") && !t.digits() || t.accept(".") && !t.digits() {
		return false
	}
	if !t.accept("e") && !t.accept("E") {
		return true
	}
	if !t.accept("+") {
		t.accept("-")
	}
	return t.digits()
}

func (t *transcoder) digits() bool {
	before := len(t.rest)
	t.rest = strings.TrimLeft(t.rest, "0123456789")
	return len(t.rest) < before
}

// unquote reads a string whose opening quote has been consumed.
func (t *transcoder) unquote() string {
	var text []byte
	for !t.accept(`"`) {
		escaped := t.accept(`\`)
		t.require(t.rest != "" && t.rest[0] >= ' ')
		c := t.rest[0]
		switch t.rest = t.rest[1:]; {
		case !escaped:
			text = append(text, c)
		case c == 'u':
			text = utf8.AppendRune(text, t.escapedRune())
		default:
			i := strings.IndexByte(shortLetters, c)
			t.require(i >= 0)
			text = append(text, shortForms[i])
		}
	}
	return string(text)
}

// escapedRune reads what follows a `\u`, and a second escape if the two are a pair.
func (t *transcoder) escapedRune() rune {
	r := t.unit()
	if ahead := *t; utf16.IsSurrogate(r) && ahead.accept(`\u`) {
		if pair := utf16.DecodeRune(r, ahead.unit()); pair != utf8.RuneError {
			*t = ahead
			return pair
		}
	}
	return r
}

func (t *transcoder) unit() rune {
	t.require(len(t.rest) >= 4)
	n, err := strconv.ParseUint(t.rest[:4], 16, 16)
	t.require(err == nil)
	t.rest = t.rest[4:]
	return rune(n)
}
