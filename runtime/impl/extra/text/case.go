package text

import (
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"

	"github.com/twiggen/twiggen/internal/runtime/php"
)

// Lower returns the text in lower case.
func (u Unicode) Lower() Unicode { return Unicode{text: string(php.AppendLower(nil, u.text))} }

// Upper returns the text in upper case.
func (u Unicode) Upper() Unicode { return Unicode{text: string(php.AppendUpper(nil, u.text))} }

// LocaleLower is Lower by the rules of a locale, such as Turkish.
func (u Unicode) LocaleLower(locale string) Unicode {
	return U(cases.Lower(language.Make(locale)).String(u.text))
}

// LocaleUpper is Upper by the rules of a locale.
func (u Unicode) LocaleUpper(locale string) Unicode {
	return U(cases.Upper(language.Make(locale)).String(u.text))
}

// LocaleTitle capitalises each word by the rules of a locale.
func (u Unicode) LocaleTitle(locale string) Unicode {
	return U(cases.Title(language.Make(locale)).String(u.text))
}

// Folded erases differences of case and, unless compat is false, of presentation (ﬁ, ²).
func (u Unicode) Folded(opt ...any) Unicode {
	form := norm.NFC
	if option(opt, 0, true) {
		form = norm.NFKC
	}
	return Unicode{text: form.String(cases.Fold().String(form.String(u.text)))}
}

// Title capitalises the first word, or all of them, and changes nothing else.
func (u Unicode) Title(opt ...any) Unicode {
	allWords := option(opt, 0, false)
	var b []byte
	inWord, seen := false, false
	for _, r := range u.text {
		starts := !inWord
		inWord = r == '_' || unicode.IsLetter(r) || unicode.IsNumber(r)
		if starts && inWord && (allWords || !seen) {
			b, seen = php.AppendTitle(b, string(r)), true
		} else {
			b = append(b, string(r)...)
		}
	}
	return Unicode{text: string(b)}
}

// Camel joins the words in camelCase. A word whose second letter is a capital stays as it is.
func (u Unicode) Camel() Unicode {
	var b []byte
	// Like Symfony, lower only the first word boundary not followed by a
	// capital, even when that is the gap after an acronym.
	lowered := false
	for i, word := range strings.FieldsFunc(u.text, func(r rune) bool { return !unicode.IsLetter(r) && !isDigit(r) }) {
		letters := []rune(word)
		lowered = lowered || i > 0 && !unicode.IsUpper(letters[0])
		switch {
		case len(letters) > 1 && unicode.IsUpper(letters[1]):
			b = append(b, string(letters[0])...)
		case lowered:
			b = php.AppendTitle(b, string(letters[0]))
		default:
			b, lowered = php.AppendLower(b, string(letters[0])), true
		}
		b = append(b, string(letters[1:])...)
	}
	return Unicode{text: string(b)}
}

// Pascal joins the words in PascalCase.
func (u Unicode) Pascal() Unicode { return u.Camel().Title() }

// Snake joins the words in snake_case.
func (u Unicode) Snake() Unicode { return u.separated('_') }

// Kebab joins the words in kebab-case.
func (u Unicode) Kebab() Unicode { return u.separated('-') }

func (u Unicode) separated(separator rune) Unicode {
	var b strings.Builder
	letters := []rune(u.Camel().text)
	for i, r := range letters {
		if i > 0 && unicode.IsUpper(r) {
			previous := letters[i-1]
			endsAcronym := unicode.IsUpper(previous) && i+1 < len(letters) && unicode.IsLower(letters[i+1])
			if endsAcronym || unicode.IsLower(previous) || isDigit(previous) {
				b.WriteRune(separator)
			}
		}
		b.WriteRune(r)
	}
	return Unicode{text: b.String()}.Lower()
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }
