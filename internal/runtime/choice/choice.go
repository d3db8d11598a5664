// Package choice reads Symfony's syntax for a message that depends on a number.
package choice

import (
	"iter"
	"math"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

const space = " \t\n\r\v\x00"

// Pick returns the alternative of a text that fits n, if there is one:
//
//	{0} None|]100,Inf[ Lots|one: An apple|%count% apples
//
// The first whose set or interval holds n wins. Those that have neither are the
// plural forms of the locale's language, in order, and may carry a label.
func Pick(text, locale string, n float64) (string, bool) {
	wanted := Form(locale, math.Abs(n))
	var chosen string
	all, forms := 0, 0
	for alternative := range Alternatives(text) {
		all++
		if rest, holds, ok := cutCondition(alternative, n); ok {
			if holds {
				return strings.TrimLeft(rest, space), true
			}
			continue
		}
		if forms <= wanted {
			chosen = cutLabel(alternative)
		}
		forms++
	}
	return chosen, forms > wanted || all <= 1 && forms == all
}

// Alternatives splits text at each "|". A doubled one stands for itself.
func Alternatives(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for start, i := 0, 0; i <= len(text); i++ {
			if strings.HasPrefix(text[i:], "||") {
				i++
			} else if i == len(text) || text[i] == '|' {
				if i > start && !yield(strings.Trim(strings.ReplaceAll(text[start:i], "||", "|"), space)) {
					return
				}
				start = i + 1
			}
		}
	}
}

// cutCondition reads the set or interval that s starts with, if it has one, and
// tells whether n lies in it.
func cutCondition(s string, n float64) (rest string, holds, ok bool) {
	if body, isSet := strings.CutPrefix(s, "{"); isSet {
		members, rest, closed := strings.Cut(body, "}")
		for member := range strings.SplitSeq(members, ",") {
			x, ok := number(member)
			if !ok || math.IsInf(x, 0) {
				return "", false, false
			}
			holds = holds || x == n
		}
		return rest, holds, closed
	}

	if s == "" || s[0] != '[' && s[0] != ']' {
		return "", false, false
	}
	end := 1 + strings.IndexAny(s[1:], "[]")
	if end == 0 {
		return "", false, false
	}
	left, right, _ := strings.Cut(s[1:end], ",")
	low, lowOK := number(left)
	high, highOK := number(right)
	holds = (n > low || n == low && s[0] == '[') && (n < high || n == high && s[end] == ']')
	return s[end+1:], holds, lowOK && highOK
}

func number(s string) (float64, bool) {
	switch s = strings.Trim(s, space); s {
	case "-Inf":
		return math.Inf(-1), true
	case "Inf", "+Inf":
		return math.Inf(1), true
	}
	n, ok := value.Value{Kind: value.String, Str: s}.ExactNumber()
	return n.Float64(), ok
}

// cutLabel drops the "few:" that only tells translators which form follows.
func cutLabel(s string) string {
	rest := strings.TrimLeft(s, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")
	if text, ok := strings.CutPrefix(rest, ":"); ok && len(rest) < len(s) {
		return strings.TrimLeft(text, space)
	}
	return s
}
