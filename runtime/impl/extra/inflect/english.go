package inflect

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// An ending says how some English nouns end in the singular and in the plural.
type ending struct {
	one, many string
	stems     string // if not empty, the only stems it applies to; "-" is the empty one
}

// english returns both forms of a noun that is given in either. Of a name such as
// "sales_person" or "productSKU", only the last word counts.
func english(name string) (one, many string) {
	if abbreviation, ok := strings.CutSuffix(name, "s"); ok && endsInCapitals(abbreviation) {
		return abbreviation, name
	}
	word := lastWord(name)
	if word == "" || listed(uncountable, word) {
		return name, name
	}
	head := name[:len(name)-len(word)]
	for _, e := range endings {
		if e.fits(word, e.many) {
			return head + replaceEnding(word, e.many, e.one), name
		}
		if e.fits(word, e.one) {
			return name, head + replaceEnding(word, e.one, e.many)
		}
	}
	return name, name
}

func (e ending) fits(word, form string) bool {
	stem, ok := cutEnding(word, form)
	return ok && (e.stems == "" || listed(e.stems, stem) || stem == "" && listed(e.stems, "-"))
}

func endsInCapitals(s string) bool {
	last, size := utf8.DecodeLastRuneInString(s)
	before, _ := utf8.DecodeLastRuneInString(s[:len(s)-size])
	return unicode.IsUpper(last) && unicode.IsUpper(before)
}

// lastWord returns what follows the last separator, or starts at the last capital after a small letter.
func lastWord(name string) string {
	start, previous := 0, ' '
	for i, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r) {
			_, size := utf8.DecodeRuneInString(name[i:])
			start = i + size
		} else if unicode.IsUpper(r) && unicode.IsLower(previous) {
			start = i
		}
		previous = r
	}
	return name[start:]
}

// englishPlurals also has the second form of nouns that have two, in the order that Twig gives them.
func englishPlurals(name string) []string {
	_, many := english(name)
	for _, r := range []rule{{from: "persons", to: "people"}, {from: "eaus", to: "eaux"}, {from: "indices", to: "indexes"}} {
		if _, ok := cutEnding(many, r.from); ok && many != name {
			return []string{many, replaceEnding(many, r.from, r.to)}
		}
	}
	return []string{many}
}
