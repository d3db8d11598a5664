// Package inflect implements the plural and singular filters of Twig's string extra.
package inflect

import (
	"strings"
	"unicode/utf8"

	"github.com/twiggen/twiggen/internal/runtime/intlarg"
)

// Plural returns the plural of a noun in English ("en"), French ("fr") or
// Spanish ("es"). With all, it returns the sequence of every accepted form.
//
//twig:filter plural(locale = "en", all = false) vet=inflection
func Plural(word, locale string, all bool) (any, error) {
	switch locale {
	case "en":
		return pick(englishPlurals(word), all), nil
	case "fr":
		return pick([]string{frenchPlural(word)}, all), nil
	case "es":
		return pick([]string{spanishPlural(word)}, all), nil
	}
	return nil, intlarg.InflectedLanguage.Check(locale)
}

// Singular returns the singular of a noun in English ("en"), French ("fr") or
// Spanish ("es"). With all, it returns a sequence.
//
//twig:filter singular(locale = "en", all = false) vet=inflection
func Singular(word, locale string, all bool) (any, error) {
	switch locale {
	case "en":
		one, _ := english(word)
		return pick([]string{one}, all), nil
	case "fr":
		return pick([]string{frenchSingular(word)}, all), nil
	case "es":
		return pick([]string{spanishSingular(word)}, all), nil
	}
	return nil, intlarg.InflectedLanguage.Check(locale)
}

func pick(forms []string, all bool) any {
	if all {
		return forms
	}
	return forms[0]
}

// A rule replaces the ending of a word.
type rule struct {
	stems    string // if not empty, the only stems it applies to, separated by spaces
	from, to string
}

// apply rewrites word by the first rule that fits it, whatever its case.
func apply(word string, rules []rule) string {
	for _, r := range rules {
		stem, ok := cutEnding(word, r.from)
		if !ok || r.stems != "" && !listed(r.stems, stem) {
			continue
		}
		return replaceEnding(word, r.from, r.to)
	}
	return word
}

// replaceEnding keeps the case of the letters that stay, and writes new ones in
// capitals only if the word is all capitals. An added "s" is always small, since
// such a word is as often an abbreviation: "SKUs".
func replaceEnding(word, from, to string) string {
	for from != "" && to != "" && from[0] == to[0] && from[0] < utf8.RuneSelf {
		from, to = from[1:], to[1:]
	}
	stem := word[:len(word)-len(from)]
	switch hasCapital := word != strings.ToLower(word); {
	case !hasCapital, from == "" && to == "s":
	case word == strings.ToUpper(word):
		to = strings.ToUpper(to)
	case stem == "" && to != "" && to[0] < utf8.RuneSelf:
		to = strings.ToUpper(to[:1]) + to[1:]
	}
	return stem + to
}

func cutEnding(word, ending string) (stem string, ok bool) {
	n := len(word) - len(ending)
	if n < 0 || n < len(word) && !utf8.RuneStart(word[n]) || !strings.EqualFold(word[n:], ending) {
		return word, false
	}
	return word[:n], true
}

func listed(words, word string) bool {
	for candidate := range strings.FieldsSeq(words) {
		if strings.EqualFold(candidate, word) {
			return true
		}
	}
	return false
}
