package core

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// ReplacePairs is Replace for a mapping that is written out.
//
//twig:filter replace append
func ReplacePairs(s *impl.State, b []byte, text string, from impl.Pairs) []byte {
	table := make([]replacement, 0, 8)
	for _, pair := range from {
		table = append(table, replacement{old: pair.Key, text: pair.Value})
	}
	return replaceAll(s, b, text, table)
}

// Replace replaces each key of the mapping `from` with its value:
// `'Hi %name%'|replace({'%name%': name})`. The longest key wins, and what has been
// put in is not searched again.
//
//twig:filter replace append vet=replace
func Replace(s *impl.State, b []byte, text string, from any) []byte {
	pairs := collect(s, iterable("replace", from))
	if text == "" {
		return b
	}
	table := make([]replacement, 0, 8)
	for i, with := range pairs.values {
		table = append(table, replacement{old: s.String(s.Key(pairs.key(i))), value: with})
	}
	return replaceAll(s, b, text, table)
}

// A replacement has either a text, or a value that becomes one only if it is needed.
type replacement struct {
	old, text string
	value     any
}

func replaceAll(s *impl.State, b []byte, text string, table []replacement) []byte {
	if text == "" {
		return b
	}
	slices.SortFunc(table, func(a, b replacement) int { return strings.Compare(a.old, b.old) })
	for ; len(table) > 0 && table[0].old == ""; table = table[1:] {
		s.Warnf("the replace filter cannot replace an empty string")
	}
	var firsts byteSet
	for _, r := range table {
		firsts.add(r.old[0])
	}
	start, done := len(b), 0
	for i := 0; i < len(text); i++ {
		if !firsts.has(text[i]) {
			continue
		}
		if r, ok := longestPrefix(table, text[i:]); ok {
			if r.value != nil {
				r.text = s.String(r.value)
			}
			b = append(append(b, text[done:i]...), r.text...)
			value.CheckText(len(b) - start)
			done = i + len(r.old)
			i = done - 1
		}
	}
	return append(b, text[done:]...)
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
