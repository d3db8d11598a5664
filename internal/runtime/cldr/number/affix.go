package number

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// affixes are the texts around the digits.
type affixes struct{ prefix, suffix string }

// affixes fills in those of a pattern.
func (l *Locale) affixes(a affixes, currency string) affixes {
	prefix, suffix := l.expand(a.prefix, currency), l.expand(a.suffix, currency)
	// A symbol is kept off the digits if it meets them with a letter: "CHF 5", but "$5".
	if last, _ := utf8.DecodeLastRuneInString(prefix); strings.HasSuffix(a.prefix, "¤") && needsSpace(last) {
		prefix += "\u00a0"
	}
	if first, _ := utf8.DecodeRuneInString(suffix); strings.HasPrefix(a.suffix, "¤") && needsSpace(first) {
		suffix = "\u00a0" + suffix
	}
	return affixes{prefix, suffix}
}

func needsSpace(r rune) bool { return !unicode.In(r, unicode.Symbol, unicode.Space) }

// expand replaces the signs in an affix with the locale's, and takes off quotes.
func (l *Locale) expand(affix, currency string) string {
	var b strings.Builder
	for affix != "" {
		var token string
		switch token, affix = nextToken(affix); token {
		case "-":
			token = l.symbol("minusSign")
		case "+":
			token = l.symbol("plusSign")
		case "%":
			token = l.symbol("percentSign")
		case "‰":
			token = l.symbol("perMille")
		case "¤":
			token = l.Symbol(currency)
		case "¤¤":
			token = currency
		default:
			token = unquote(token)
		}
		b.WriteString(token)
	}
	return b.String()
}

// nextToken cuts off a character, a run of currency signs or a text in quotes.
// The last of these has no closing quote if the pattern lacks one.
func nextToken(s string) (token, rest string) {
	_, n := utf8.DecodeRuneInString(s)
	switch s[:n] {
	case "¤":
		n = len(s) - len(strings.TrimLeft(s, "¤"))
	case "'":
		for open := true; n < len(s) && (open || s[n] == '\''); n++ {
			open = open != (s[n] == '\'')
		}
	}
	return s[:n], s[n:]
}

func unquote(token string) string {
	if !strings.HasPrefix(token, "'") {
		return token
	}
	if token == "''" {
		return "'"
	}
	return strings.ReplaceAll(token[1:len(token)-1], "''", "'")
}
