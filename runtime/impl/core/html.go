package core

import (
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// Nl2br puts `<br />` before each line break. It escapes its input first, unless
// that is safe.
//
//twig:filter nl2br pre_escape=html safe=html append total
func Nl2br(b []byte, text string) []byte {
	start := 0
	for i := 0; i < len(text); i++ {
		if c := text[i]; c == '\n' || c == '\r' {
			b, start = append(append(b, text[start:i]...), "<br />"...), i
			if rest := text[i:]; strings.HasPrefix(rest, "\r\n") || strings.HasPrefix(rest, "\n\r") {
				i++
			}
		}
	}
	return append(b, text[start:]...)
}

// Spaceless removes the whitespace between HTML tags and around the whole. It
// escapes its input first, unless that is safe.
//
//twig:filter spaceless pre_escape=html safe=html append total keeps_code deprecated="control whitespace with {%- and -%}"
func Spaceless(b []byte, content string) []byte {
	for rest := strings.Trim(content, whitespace); rest != ""; {
		end := strings.IndexByte(rest, '>') + 1
		if end == 0 {
			return append(b, rest...)
		}
		b, rest = append(b, rest[:end]...), rest[end:]
		if next := strings.TrimLeft(rest, " \t\n\v\f\r"); strings.HasPrefix(next, "<") {
			rest = next
		}
	}
	return b
}

// Striptags removes HTML tags and comments. `allowable_tags` names the tags to
// keep, as `'<b><i>'` or `['b', 'i']`. Those keep their attributes, so this does
// not make untrusted HTML safe.
//
//twig:filter striptags(allowable_tags = null) append
func Striptags(s *impl.State, b []byte, text string, allowableTags any) []byte {
	const what = "the tags of striptags"
	x := value.Of(allowableTags)
	if x.Kind != value.Array {
		return php.AppendStripTags(b, text, stringOr(s, allowableTags, "", what))
	}
	allowed := s.Buffer()
	for _, tag := range valuesOf(s, x) {
		allowed = append(append(append(allowed, '<'), s.String(tag)...), '>')
		value.CheckText(len(allowed))
	}
	return php.AppendStripTags(b, text, s.Keep(allowed))
}
