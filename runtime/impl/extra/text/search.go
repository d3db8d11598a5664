package text

import (
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// IgnoreCase makes the next method's comparisons ignore case.
func (u Unicode) IgnoreCase() Unicode { return Unicode{text: u.text, caseless: true} }

func (u Unicode) same(a, b string) bool { return a == b || u.caseless && strings.EqualFold(a, b) }

// A span is a range of characters.
type span struct{ start, end int }

// occurrences yields every place of needle in chars, overlapping ones too,
// that starts at or after from. An empty needle occurs nowhere.
func (u Unicode) occurrences(chars []string, needle string, from int) iter.Seq[span] {
	want := characters(normalize(needle))
	return func(yield func(span) bool) {
		for i := from; len(want) > 0 && i <= len(chars)-len(want); i++ {
			if slices.EqualFunc(chars[i:i+len(want)], want, u.same) && !yield(span{i, i + len(want)}) {
				return
			}
		}
	}
}

// first finds the earliest of the needles. A negative offset counts from the end.
func (u Unicode) first(chars []string, needles any, offset int) (best span, found bool) {
	if offset < 0 {
		offset += len(chars)
	}
	if offset < 0 {
		return span{}, false
	}
	for _, needle := range alternatives(needles) {
		for at := range u.occurrences(chars, needle, offset) {
			if !found || at.start < best.start {
				best, found = at, true
			}
			break
		}
	}
	return best, found
}

// last finds the latest of the needles. A negative offset sets the latest start.
func (u Unicode) last(chars []string, needles any, offset int) (best span, found bool) {
	limit := len(chars)
	if offset < 0 {
		limit, offset = limit+offset, 0
	}
	for _, needle := range alternatives(needles) {
		for at := range u.occurrences(chars, needle, offset) {
			if at.start <= limit && at.start >= best.start {
				best, found = at, true
			}
		}
	}
	return best, found
}

func position(at span, found bool) *int {
	if !found {
		return nil
	}
	return &at.start
}

// IndexOf returns where a needle first occurs, or nil.
func (u Unicode) IndexOf(needle any, opt ...any) *int {
	return position(u.first(characters(u.text), needle, option(opt, 0, 0)))
}

// IndexOfLast returns where a needle last occurs, or nil.
func (u Unicode) IndexOfLast(needle any, opt ...any) *int {
	return position(u.last(characters(u.text), needle, option(opt, 0, 0)))
}

// ContainsAny reports whether a needle occurs.
func (u Unicode) ContainsAny(needle any) bool { return u.IndexOf(needle) != nil }

// around splits the text at the needle that find picks. Without one, both sides are the whole.
func (u Unicode) around(find func([]string, any, int) (span, bool), needle any, opt []any) (before, after Unicode) {
	chars := characters(u.text)
	at, found := find(chars, needle, option(opt, 1, 0))
	switch {
	case !found:
		return joined(chars), joined(chars)
	case option(opt, 0, false):
		return joined(chars[:at.end]), joined(chars[at.start:])
	}
	return joined(chars[:at.start]), joined(chars[at.end:])
}

// Before returns what precedes the first needle.
func (u Unicode) Before(needle any, opt ...any) Unicode {
	before, _ := u.around(u.first, needle, opt)
	return before
}

// BeforeLast returns what precedes the last needle.
func (u Unicode) BeforeLast(needle any, opt ...any) Unicode {
	before, _ := u.around(u.last, needle, opt)
	return before
}

// After returns what follows the first needle.
func (u Unicode) After(needle any, opt ...any) Unicode {
	_, after := u.around(u.first, needle, opt)
	return after
}

// AfterLast returns what follows the last needle.
func (u Unicode) AfterLast(needle any, opt ...any) Unicode {
	_, after := u.around(u.last, needle, opt)
	return after
}

// EqualsTo reports whether the text is one of the given strings.
func (u Unicode) EqualsTo(other any) bool {
	return slices.ContainsFunc(alternatives(other), func(s string) bool { return u.same(u.text, normalize(s)) })
}

// prefixLength returns the length of the first of prefixes that chars starts with, or 0.
func (u Unicode) prefixLength(chars []string, prefixes any) int {
	for _, prefix := range alternatives(prefixes) {
		want := characters(normalize(prefix))
		if n := len(want); 0 < n && n <= len(chars) && slices.EqualFunc(chars[:n], want, u.same) {
			return n
		}
	}
	return 0
}

// suffixLength returns the length of the first of suffixes that chars ends with, or 0.
func (u Unicode) suffixLength(chars []string, suffixes any) int {
	for _, suffix := range alternatives(suffixes) {
		want := characters(normalize(suffix))
		if n := len(want); 0 < n && n <= len(chars) && slices.EqualFunc(chars[len(chars)-n:], want, u.same) {
			return n
		}
	}
	return 0
}

// StartsWith reports whether the text starts with a prefix.
func (u Unicode) StartsWith(prefix any) bool { return u.prefixLength(characters(u.text), prefix) > 0 }

// EndsWith reports whether the text ends with a suffix.
func (u Unicode) EndsWith(suffix any) bool { return u.suffixLength(characters(u.text), suffix) > 0 }

// TrimPrefix removes one prefix.
func (u Unicode) TrimPrefix(prefix any) Unicode {
	chars := characters(u.text)
	return joined(chars[u.prefixLength(chars, prefix):])
}

// TrimSuffix removes one suffix.
func (u Unicode) TrimSuffix(suffix any) Unicode {
	chars := characters(u.text)
	return joined(chars[:len(chars)-u.suffixLength(chars, suffix)])
}

// EnsureStart makes the text start with prefix exactly once.
func (u Unicode) EnsureStart(prefix string) Unicode {
	chars := characters(u.text)
	n := u.prefixLength(chars, prefix)
	if n == 0 {
		return u.Prepend(prefix)
	}
	for u.prefixLength(chars[n:], prefix) > 0 {
		chars = chars[n:]
	}
	return joined(chars)
}

// EnsureEnd makes the text end with suffix exactly once.
func (u Unicode) EnsureEnd(suffix string) Unicode {
	chars := characters(u.text)
	n := u.suffixLength(chars, suffix)
	if n == 0 {
		return u.Append(suffix)
	}
	for u.suffixLength(chars[:len(chars)-n], suffix) > 0 {
		chars = chars[:len(chars)-n]
	}
	return joined(chars)
}

// Split cuts the text at each delimiter, into at most limit pieces.
func (u Unicode) Split(delimiter string, opt ...any) []Unicode {
	limit := option(opt, 0, math.MaxInt)
	switch {
	case delimiter == "":
		value.Failf("split needs a delimiter that is not empty")
	case limit < 1:
		value.Failf("split needs a limit of at least 1, not %d", limit)
	case len(opt) > 1 && opt[1] != nil:
		value.Failf("split does not support regular expression flags")
	}
	var pieces []Unicode
	chars, done := characters(u.text), 0
	for at := range u.occurrences(chars, delimiter, 0) {
		if at.start >= done && len(pieces) < limit-1 {
			pieces, done = append(pieces, joined(chars[done:at.start])), at.end
		}
	}
	return append(pieces, joined(chars[done:]))
}

// Replace puts to in the place of each from.
func (u Unicode) Replace(from, to string) Unicode {
	if from == "" {
		return Unicode{text: u.text}
	}
	return U(to).Join(u.Split(from))
}
