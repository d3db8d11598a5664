package names

import (
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/twiggen/twiggen/internal/runtime/cldr/locale"
)

// comparison returns a locale's alphabetical order. It is not safe for concurrent use.
func comparison(id locale.ID) func(a, b string) int {
	switch id.Language {
	case "ja":
		collator := collate.New(language.Japanese)
		return func(a, b string) int { return collator.CompareString(withLongVowels(a), withLongVowels(b)) }
	case "no", "nb": // package collate has the Norwegian order only for Nynorsk
		id = locale.Parse("nn")
	}
	for _, name := range id.Chain() {
		if tag := language.Raw.Make(name); slices.Contains(collate.Supported(), tag) {
			return collate.New(tag).CompareString
		}
	}
	return collate.New(language.Und).CompareString
}

// withLongVowels spells out the katakana mark that lengthens a vowel, which sorts
// as that vowel. Package collate loses the syllable before it.
func withLongVowels(name string) string {
	const rows = "アァカガサザタダナハバパマヤャラワ イィキギシジチヂニヒビピミリ ウゥクグスズツヅヌフブプムユュルヴ エェケゲセゼテデネヘベペメレ オォコゴソゾトドノホボポモヨョロヲ"
	letters := []rune(name)
	for i := 1; i < len(letters); i++ {
		if letters[i] != 'ー' {
			continue
		}
		for row := range strings.FieldsSeq(rows) {
			if strings.ContainsRune(row, letters[i-1]) {
				letters[i] = []rune(row)[0]
			}
		}
	}
	return string(letters)
}
