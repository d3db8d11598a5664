package core

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// Replace replaces each key of the mapping `from` with its value:
// `'Hi %name%'|replace({'%name%': name})`. The longest key wins, and what has been
// put in is not searched again.
//
//twig:filter replace append
func Replace(s *impl.State, b []byte, text string, from any) []byte {
	pairs := collect(s, iterable("replace", from))
	if text == "" {
		return b
	}
	var firsts byteSet
	table := make([]replacement, 0, 8)
	for i, with := range pairs.values {
		old := s.String(s.Key(pairs.key(i)))
		if old == "" {
			s.Warnf("the replace filter cannot replace an empty string")
			continue
		}
		firsts.add(old[0])
		table = append(table, replacement{old, with})
	}
	slices.SortFunc(table, func(a, b replacement) int { return strings.Compare(a.old, b.old) })

	start, done := len(b), 0
	for i := 0; i < len(text); i++ {
		if !firsts.has(text[i]) {
			continue
		}
		if r, ok := longestPrefix(table, text[i:]); ok {
			b = append(append(b, text[done:i]...), s.String(r.with)...)
			value.CheckText(len(b) - start)
			done = i + len(r.old)
			i = done - 1
		}
	}
	return append(b, text[done:]...)
}

type replacement struct {
	old  string
	with any
}

// longestPrefix searches a sorted table for the longest entry that starts text.
// That is the last entry not after text, unless the two part ways; then no entry
// can match more than what they have in common.
func longestPrefix(table []replacement, text string) (replacement, bool) {
	for {
		i, exact := slices.BinarySearchFunc(table, text, func(r replacement, text string) int {
			return strings.Compare(r.old, text)
		})
		switch {
		case exact:
			return table[i], true
		case i == 0:
			return replacement{}, false
		case strings.HasPrefix(text, table[i-1].old):
			return table[i-1], true
		}
		common := 0
		for text[common] == table[i-1].old[common] {
			common++
		}
		table, text = table[:i-1], text[:common]
	}
}
