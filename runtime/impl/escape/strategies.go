package escape

import (
	"math/bits"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// An asciiSet holds the bytes 0 to 63 in the bits of low and 64 to 127 in high.
type asciiSet struct{ low, high uint64 }

// The characters that strategies leave alone, as the halves of an asciiSet.
const (
	digits     = (1<<10 - 1) << '0'
	letters    = (1<<26-1)<<('A'-64) | (1<<26-1)<<('a'-64)
	underscore = 1 << ('_' - 64)
	attrLow    = digits | 1<<',' | 1<<'-' | 1<<'.'
	attrHigh   = letters | underscore
)

func (set asciiSet) has(c byte) bool {
	half := set.low
	if c >= 64 {
		half = set.high
	}
	return c < utf8.RuneSelf && half>>(c&63)&1 != 0
}

// JS appends s escaped for a JavaScript or JSON string.
// Invalid UTF-8 fails the render.
func JS(b []byte, s string) []byte {
	return escapeRunes(b, s, asciiSet{digits | 1<<',' | 1<<'.', letters | underscore}, appendJSRune)
}

func appendJSRune(b []byte, r rune) []byte {
	switch r {
	case '\\', '/':
		return append(b, '\\', byte(r))
	case '\b', '\t', '\n', '\f', '\r':
		return append(b, '\\', "btn fr"[r-'\b'])
	}
	if r > 0xFFFF {
		var high rune
		high, r = utf16.EncodeRune(r)
		b = appendHex(append(b, `\u`...), high, 4)
	}
	return appendHex(append(b, `\u`...), r, 4)
}

// CSS appends s escaped for a CSS string or identifier.
// Invalid UTF-8 fails the render.
func CSS(b []byte, s string) []byte {
	return escapeRunes(b, s, asciiSet{digits, letters}, appendCSSRune)
}

func appendCSSRune(b []byte, r rune) []byte {
	return append(appendHex(append(b, '\\'), r, 1), ' ')
}

// HTMLAttr appends s escaped for an attribute name or an unquoted value.
// Invalid UTF-8 fails the render.
func HTMLAttr(b []byte, s string) []byte {
	return escapeRunes(b, s, asciiSet{attrLow, attrHigh}, appendAttrRune)
}

// HTMLAttrRelaxed is like [HTMLAttr] but keeps the characters @:[] that
// front-end frameworks use in attribute names.
func HTMLAttrRelaxed(b []byte, s string) []byte {
	const high = attrHigh | 1<<('@'-64) | 1<<('['-64) | 1<<(']'-64)
	return escapeRunes(b, s, asciiSet{attrLow | 1<<':', high}, appendAttrRune)
}

func appendAttrRune(b []byte, r rune) []byte {
	width := 2
	switch {
	case r == '"', r == '&', r == '<', r == '>':
		return appendEntity(b, byte(r))
	case r < ' ' && r != '\t' && r != '\n' && r != '\r', r == 0x7F:
		r = utf8.RuneError // HTML has no such characters
	case r >= utf8.RuneSelf:
		width = 4
	}
	return append(appendHex(append(b, "&#x"...), r, width), ';')
}

// URL appends s escaped for one component of a URL, as PHP's rawurlencode does.
func URL(b []byte, s string) []byte {
	const low, high uint64 = digits | 1<<'-' | 1<<'.', letters | underscore | 1<<('~'-64)
	unreserved := [4]uint64{low, high}
	for i := range len(s) {
		if c := s[i]; unreserved[c>>6]>>(c&63)&1 != 0 {
			b = append(b, c)
		} else {
			b = append(b, '%', hexDigits[c>>4], hexDigits[c&15])
		}
	}
	return b
}

// escapeRunes appends s, passing each character outside keep through escape.
func escapeRunes(b []byte, s string, keep asciiSet, escape func([]byte, rune) []byte) []byte {
	for i := 0; i < len(s); {
		if keep.has(s[i]) {
			b = append(b, s[i])
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		if r == utf8.RuneError && size == 1 {
			value.Failf("the string to escape is not valid UTF-8 (byte 0x%02X at offset %d)", s[i], i)
		}
		b = escape(b, r)
		i += size
	}
	return b
}

const hexDigits = "0123456789ABCDEF"

// appendHex appends r in at least width hexadecimal digits.
func appendHex(b []byte, r rune, width int) []byte {
	for i := max(width, (bits.Len32(uint32(r))+3)/4) - 1; i >= 0; i-- {
		b = append(b, hexDigits[r>>(4*i)&15])
	}
	return b
}
