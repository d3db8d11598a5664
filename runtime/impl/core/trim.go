package core

import (
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

// whitespace is what trim strips by default.
const whitespace = " \t\n\r\x00\v"

// TrimChars is Trim for a string and a mask that is one.
//
//twig:filter trim(character_mask = null, side = "both")
func TrimChars(s *impl.State, text, characterMask, side string) string {
	set := byteSet{1<<' ' | 1<<'\t' | 1<<'\n' | 1<<'\r' | 1<<0 | 1<<'\v'}
	if characterMask != whitespace {
		set = parseMask(s, characterMask)
	}
	if side != "both" && side != "left" && side != "right" {
		value.Failf(`the side to trim is "left", "right" or "both", not %q`, side)
	}
	for side != "right" && text != "" && set.has(text[0]) {
		text = text[1:]
	}
	for side != "left" && text != "" && set.has(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return text
}

// TrimString is Trim for a string.
//
//twig:filter trim(character_mask = null, side = "both")
func TrimString(s *impl.State, text string, characterMask any, side string) string {
	return TrimChars(s, text, stringOr(s, characterMask, whitespace, "the mask of trim"), side)
}

// Trim strips whitespace from the ends of a string, or else the bytes in
// `character_mask`, where `a..z` is a range. `side` is "left", "right" or "both".
// Markup stays markup when only whitespace is stripped.
//
//twig:filter trim(character_mask = null, side = "both") keeps_code vet=text
func Trim(s *impl.State, text, characterMask any, side string) any {
	mask := stringOr(s, characterMask, whitespace, "the mask of trim")
	trimmed := TrimChars(s, s.ToString(text, "trim"), mask, side)
	if mask == whitespace && value.Of(text).IsMarkup() {
		return runtime.Markup(trimmed)
	}
	return trimmed
}

type byteSet [4]uint64

func (set *byteSet) add(c byte)      { set[c/64] |= 1 << (c % 64) }
func (set *byteSet) has(c byte) bool { return set[c/64]&(1<<(c%64)) != 0 }

func parseMask(s *impl.State, mask string) (set byteSet) {
	for rest := mask; rest != ""; rest = rest[1:] {
		switch {
		case len(rest) >= 4 && rest[1:3] == ".." && rest[0] <= rest[3]:
			for c := int(rest[0]); c <= int(rest[3]); c++ {
				set.add(byte(c))
			}
			rest = rest[3:]
		case strings.HasPrefix(rest, ".."):
			s.Warnf(`the ".." in the mask %q needs a lower character before it and a higher one after`, mask)
		default:
			set.add(rest[0])
		}
	}
	return set
}
