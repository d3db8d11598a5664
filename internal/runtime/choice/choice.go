// Package choice reads Symfony's syntax for a message that depends on a number.
package choice

import (
	"math"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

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
	for text != "" {
		var alternative string
		if alternative, text = cutAlternative(text); alternative == "" {
			continue
		}
		all++
		alternative = trimLeft(alternative)
		if rest, holds, ok := cutCondition(alternative, n); ok {
			if holds {
				return finish(rest), true
			}
			continue
		}
		if forms <= wanted {
			chosen = alternative
		}
		forms++
	}
	return finish(cutLabel(chosen)), forms > wanted || all <= 1 && forms == all
}

// finish trims the chosen alternative, and undoubles its bars.
func finish(s string) string {
	for s = trimLeft(s); s != "" && isSpace(s[len(s)-1]); {
		s = s[:len(s)-1]
	}
	return strings.ReplaceAll(s, "||", "|")
}

// isSpace knows the characters that PHP's trim removes.
func isSpace(c byte) bool {
	return c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\v' || c == 0
}

func trimLeft(s string) string {
	for s != "" && isSpace(s[0]) {
		s = s[1:]
	}
	return s
}

// cutAlternative divides text at its first "|". A doubled one stands for itself.
func cutAlternative(text string) (alternative, rest string) {
	for end := 0; ; end += len("||") {
		i := strings.IndexByte(text[end:], '|')
		if i < 0 {
			return text, ""
		}
		if end += i; !strings.HasPrefix(text[end:], "||") {
			return text[:end], text[end+1:]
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
	switch s = finish(s); s {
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
	for i, c := range []byte(s) {
		if c == ':' && i > 0 {
			return s[i+1:]
		}
		if c != '_' && (c < '0' || c > '9') && (c|0x20 < 'a' || c|0x20 > 'z') {
			break
		}
	}
	return s
}
