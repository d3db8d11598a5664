package trans

import (
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/icu"
	"github.com/twiggen/twiggen/runtime/impl"
)

// placeholders holds names, each followed by the text that replaces it.
type placeholders []string

// replace appends text with its placeholders replaced, as PHP's strtr does: the
// longest name wins, and what was put in is not looked at again. Of equal names
// the first wins.
func (p placeholders) replace(b []byte, text string) []byte {
	done := 0
	for i := 0; i < len(text) && len(p) > 0; {
		var name, replacement string
		for j := 0; j < len(p); j += 2 {
			if len(p[j]) > len(name) && p[j][0] == text[i] && strings.HasPrefix(text[i:], p[j]) {
				name, replacement = p[j], p[j+1]
			}
		}
		if name == "" {
			i++
			continue
		}
		b = append(append(b, text[done:i]...), replacement...)
		i += len(name)
		done = i
	}
	return append(b, text[done:]...)
}

// replaceWithCount is replace, with n for "%count%" unless p has its own text.
func (p placeholders) replaceWithCount(b []byte, text string, n impl.Number) []byte {
	var digits [32]byte
	return append(p, countName, string(impl.PrintNumber(digits[:0], n))).replace(b, text)
}

// argument returns the text for an argument in ICU MessageFormat.
func (p placeholders) argument(name string) (text string, ok bool) {
	for j := 0; j < len(p); j += 2 {
		if icu.ArgumentName(p[j]) == name {
			return p[j+1], true
		}
	}
	return "", false
}
