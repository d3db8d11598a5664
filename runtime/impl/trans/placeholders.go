package trans

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/icu"
)

// placeholders holds names, each followed by the text that replaces it.
type placeholders []string

// index returns the position of a name, or -1.
func (p placeholders) index(name string) int {
	for j := 0; j < len(p); j += 2 {
		if p[j] == name {
			return j
		}
	}
	return -1
}

// withoutCount removes "%count%", which an explicit count overrides.
func (p placeholders) withoutCount() placeholders {
	if i := p.index(countName); i >= 0 {
		return slices.Delete(p, i, i+2)
	}
	return p
}

// replace appends text with its placeholders replaced, as PHP's strtr does: the
// longest name wins, and what was put in is not looked at again. Of equal names
// the first wins.
func (p placeholders) replace(b []byte, text string) []byte {
	if len(p) == 0 {
		return append(b, text...)
	}
	initial, shared := p.initial()
	done := 0
	for i := 0; i < len(text); {
		if shared { // the usual case: skip to the next "%"
			skip := strings.IndexByte(text[i:], initial)
			if skip < 0 {
				break
			}
			i += skip
		}
		var name, replacement string
		for j := 0; j < len(p); j += 2 {
			if len(p[j]) > len(name) && startsWith(text[i:], p[j]) {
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

// startsWith is strings.HasPrefix for a name that is not empty. One byte tells
// most names apart, which saves a call.
func startsWith(text, name string) bool {
	middle := len(name) / 2
	return len(text) >= len(name) && text[middle] == name[middle] && text[:len(name)] == name
}

// initial returns the byte that all names start with, if there is one.
func (p placeholders) initial() (c byte, shared bool) {
	for j := 0; j < len(p); j += 2 {
		if p[j] == "" || p[j][0] != p[0][0] {
			return 0, false
		}
	}
	return p[0][0], true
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
