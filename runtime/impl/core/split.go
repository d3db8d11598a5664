package core

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// SplitAll is Split without a limit.
//
//twig:filter split(limit = null)
func SplitAll(s *impl.State, text, delimiter string, limit *impl.Null) []string {
	if delimiter == "" {
		return Split(text, delimiter, nil)
	}
	n := strings.Count(text, delimiter) + 1
	value.CheckItems(n)
	parts := impl.Room[string](s, n)
	for part := range strings.SplitSeq(text, delimiter) {
		parts = append(parts, part)
	}
	return parts
}

// Split cuts a string at each `delimiter` and returns the parts. A positive `limit`
// is the most parts to return, the last holding the rest; a negative one is how many
// to drop from the end. An empty delimiter gives pieces of `limit` characters, or of one.
//
//twig:filter split(limit = null)
func Split(text, delimiter string, limit any) []string {
	const what = "the limit of split"
	if delimiter == "" {
		size := intOr(limit, 1, what)
		if size <= 1 {
			checkUTF8("split", text)
		}
		return chunks(text, int(min(max(size, 1), math.MaxInt32)))
	}
	n, most := int64(strings.Count(text, delimiter))+1, intOr(limit, math.MaxInt64, what)
	if most >= 0 {
		n = min(n, max(most, 1))
	}
	value.CheckItems(int(n))
	parts := strings.SplitN(text, delimiter, int(n))
	if most < 0 {
		return parts[:max(n+most, 0)]
	}
	return parts
}

// chunks cuts text into pieces of size characters. An empty text is one piece.
func chunks(text string, size int) []string {
	n := max(php.CharCount(text)-1, 0)/size + 1
	value.CheckItems(n)
	pieces := make([]string, n)
	for i := range pieces {
		pieces[i], text = php.CutChars(text, size)
	}
	return pieces
}

func checkUTF8(name, text string) {
	if !utf8.ValidString(text) {
		value.Failf("%s needs valid UTF-8, not %q", name, text[:min(len(text), 40)])
	}
}
