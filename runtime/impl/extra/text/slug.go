package text

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Slug turns text into ASCII letters and digits, with the separator between
// words: `'Crème brûlée!'|slug` is "Creme-brulee". Case is kept, and the
// result has the methods of `u`, so `title|slug.lower` works.
//
// With the locale "de", ä becomes ae; with "en", & becomes "and" and @ "at".
//
//twig:filter slug(separator = "-", locale = null)
func Slug(text, separator, locale string) Unicode {
	u := U(text)
	switch language, _, _ := strings.Cut(strings.ReplaceAll(locale, "-", "_"), "_"); language {
	case "de":
		u.text = spellUmlauts(u.text)
	case "en":
		u.text = strings.NewReplacer("&", " and ", "@", " at ").Replace(u.text)
	}
	words := strings.FieldsFunc(u.ASCII().text, func(r rune) bool { return !unicode.IsLetter(r) && !isDigit(r) })
	return U(strings.Join(words, separator)).Trim(separator)
}

// spellUmlauts writes ä as ae, and Ä as Ae before a small letter, else as AE.
func spellUmlauts(s string) string {
	const diaeresis = '\u0308'
	letters := []rune(norm.NFD.String(s))
	for i := 1; i < len(letters); i++ {
		if letters[i] != diaeresis || !strings.ContainsRune("aouAOU", letters[i-1]) {
			continue
		}
		letters[i] = 'E'
		if unicode.IsLower(letters[i-1]) || i+1 < len(letters) && unicode.IsLower(letters[i+1]) {
			letters[i] = 'e'
		}
	}
	return string(letters)
}
