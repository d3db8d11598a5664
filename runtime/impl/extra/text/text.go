// Package text implements the u and slug filters of Twig's string extra.
package text

import (
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"
	"golang.org/x/text/unicode/norm"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// maxSize caps, in bytes, what repeating and padding may build.
const maxSize = 1 << 30

// U wraps a string in an object whose methods count user-perceived characters
// and chain: `title|u.truncate(20, '…').upper`.
//
// The methods are after, afterLast, append, ascii, before, beforeLast, bytesAt,
// camel, chunk, codePointsAt, collapseWhitespace, containsAny, endsWith,
// ensureEnd, ensureStart, equalsTo, folded, ignoreCase, indexOf, indexOfLast,
// isEmpty, join, kebab, length, localeLower, localeTitle, localeUpper, lower,
// match, padBoth, padEnd, padStart, pascal, prepend, repeat, replace,
// replaceMatches, reverse, slice, snake, splice, split, startsWith, title,
// toString, trim, trimEnd, trimPrefix, trimStart, trimSuffix, truncate, upper,
// width and wordwrap.
//
//twig:filter u
func U(text string) Unicode { return Unicode{text: normalize(text)} }

// A Unicode is valid UTF-8 text. Offsets and lengths count grapheme clusters.
// Methods follow Symfony's UnicodeString, and take its optional parameters as
// opt: see [Unicode.TwigParams].
type Unicode struct {
	text     string
	caseless bool // set by IgnoreCase, and never passed on to a result
}

func normalize(s string) string {
	if !utf8.ValidString(s) {
		value.Failf("the string %q is not valid UTF-8", s)
	}
	return norm.NFC.String(s)
}

// String returns the text.
func (u Unicode) String() string { return u.text }

// ToString returns the text.
func (u Unicode) ToString() string { return u.text }

// MarshalText makes u a string in JSON.
func (u Unicode) MarshalText() ([]byte, error) { return []byte(u.text), nil }

// IsEmpty reports whether there is no text.
func (u Unicode) IsEmpty() bool { return u.text == "" }

// Length returns the number of characters.
func (u Unicode) Length() int { return uniseg.GraphemeClusterCount(u.text) }

// Width returns how many columns the longest line takes in a monospaced font.
func (u Unicode) Width() int {
	widest := 0
	for line := range strings.FieldsFuncSeq(u.text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		widest = max(widest, uniseg.StringWidth(line))
	}
	return widest
}

// BytesAt returns the bytes of the character at offset.
func (u Unicode) BytesAt(offset int) []int {
	var bytes []int
	for _, b := range []byte(u.Slice(offset, 1).text) {
		bytes = append(bytes, int(b))
	}
	return bytes
}

// CodePointsAt returns the code points of the character at offset.
func (u Unicode) CodePointsAt(offset int) []rune { return []rune(u.Slice(offset, 1).text) }

// characters splits s into grapheme clusters.
func characters(s string) []string {
	var chars []string
	for state := -1; s != ""; {
		var char string
		char, s, _, state = uniseg.FirstGraphemeClusterInString(s, state)
		chars = append(chars, char)
	}
	return chars
}

// joined is the inverse of characters.
func joined(chars []string) Unicode { return Unicode{text: strings.Join(chars, "")} }
