package text

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gosimple/unidecode"
	"golang.org/x/text/unicode/norm"
)

// ASCII transliterates the text. Signs are spelled as in Symfony, where most
// become "?", and the letters of other scripts by Unidecode's tables.
func (u Unicode) ASCII() Unicode {
	var spelled strings.Builder // before normalising, which would make a Greek letter of µ
	for _, r := range u.text {
		switch {
		case r < utf8.RuneSelf:
			spelled.WriteRune(r)
		case unicode.IsSymbol(r) && spellings[r] == "": // such as ㎛
			spelled.WriteString(strings.ReplaceAll(norm.NFKC.String(string(r)), "μ", "u"))
		default:
			spelled.WriteString(cmp.Or(spellings[r], string(r)))
		}
	}
	var b strings.Builder
	for _, r := range norm.NFKC.String(spelled.String()) {
		b.WriteString(spell(r))
	}
	return Unicode{text: b.String()}
}

func spell(r rune) string {
	switch {
	case r < utf8.RuneSelf:
		return string(r)
	case spellings[r] != "":
		return spellings[r]
	case unicode.Is(unicode.Inherited, r) && unicode.Is(unicode.Mn, r) && !isArabicVowel(r):
		return ""
	case unicode.In(r, unicode.Common, unicode.Inherited, unicode.Braille) && !unicode.IsLetter(r) && !isArabicVowel(r):
		if bare, _ := utf8.DecodeRuneInString(norm.NFD.String(string(r))); bare != r { // ≠ is = with a stroke
			return spell(bare)
		}
		return "?"
	}
	ascii := unidecode.Unidecode(string(r))
	if strings.HasPrefix(ascii, "[?]") || ascii == "" && (unicode.IsSymbol(r) || unicode.IsPunct(r)) {
		return "?"
	}
	return ascii
}

func isArabicVowel(r rune) bool { return '\u064b' <= r && r <= '\u0670' && unicode.Is(unicode.Mn, r) }

// spellings has the signs that PHP spells, and the Latin letters that it spells
// otherwise than Unidecode.
var spellings = map[rune]string{
	// Money.
	'¢': "c", '£': "GBP", '¥': "JPY", '֏': "AMD", '₠': "CE", '₡': "C=", '₢': "Cr", '₣': "Fr.", '₤': "L.", '₧': "Pts", '₩': "KRW",
	'₪': "ILS", '₫': "Dong", '€': "EUR", '₯': "GRD", '₱': "PHP", '₴': "UAH", '₸': "KZT", '₹': "Rs", '₺': "TL", '₽': "RUB", '₾': "GEL",

	// Units and marks.
	'µ': "u", '©': "(C)", '®': "(R)", '℞': "Rx", '℮': "e", '㏗': "pH", '☺': ":)", '☻': ":)", '␣': "_", '〇': "0",

	// Fractions, which are set off from a number before them.
	'¼': " 1/4", '½': " 1/2", '¾': " 3/4", '⅓': " 1/3", '⅔': " 2/3", '⅕': " 1/5", '⅖': " 2/5", '⅗': " 3/5",
	'⅘': " 4/5", '⅙': " 1/6", '⅚': " 5/6", '⅛': " 1/8", '⅜': " 3/8", '⅝': " 5/8", '⅞': " 7/8", '⅟': " 1/",

	// Punctuation.
	'¡': "!", '·': ".", '•': "o", '◦': "o", '†': "+", '⁊': "&", '⁎': "*", '¦': "|", '‖': "||", '、': ",", '。': ".", '゠': "=",
	'\u00ad': "-", '‐': "-", '‒': "-", '–': "-", '—': "-", '―': "-",
	'‘': "'", '’': "'", '‛': "'", '′': "'", '‵': "`", '‚': ",", '„': ",,",
	'“': `"`, '”': `"`, '‟': `"`, '″': `"`, '〝': `"`, '〞': `"`,
	'‹': "<", '›': ">", '〈': "<", '〉': ">", '⟨': "<", '⟩': ">", '«': "<<", '»': ">>", '《': "<<", '》': ">>", '⟪': "<<", '⟫': ">>",
	'⁅': "[", '⁆': "]", '〔': "[", '〕': "]", '〘': "[", '〙': "]", '〚': "[", '〛': "]", '⦅': "((", '⦆': "))",

	// Mathematics, arrows and lines.
	'¬': "!", '±': "+-", '×': "*", '∗': "*", '÷': "/", '⁄': "/", '∕': "/", '∖': `\`, '−': "-", '∣': "|", '∥': "||", '∶': ":", '∼': "~",
	'≤': "<=", '≥': ">=", '≪': "<<", '≫': ">>", '←': "<-", '→': "->", '↔': "<->", '⇐': "<=", '⇒': "=>", '⇔': "<=>",
	'─': "-", '│': "|", '┌': "+", '┐': "+", '└': "+", '┘': "+", '├': "+", '┤': "+", '┬': "+", '┴': "+", '┼': "+",

	// Letters.
	'Þ': "TH", 'ẞ': "SS", 'ĸ': "q", 'Ŀ': "L", 'ŀ': "l", 'Ŋ': "N", 'ŋ': "n", 'ẚ': "a", 'ẜ': "s", 'ẝ': "s",
	'Ỻ': "LL", 'ỻ': "ll", 'Ỽ': "V", 'ỽ': "v", 'Ỿ': "Y", 'ỿ': "y",
	'ᴀ': "A", 'ᴁ': "AE", 'ᴃ': "B", 'ᴄ': "C", 'ᴅ': "D", 'ᴆ': "D", 'ᴇ': "E", 'ɢ': "G", 'ᴊ': "J", 'ᴋ': "K", 'ᴌ': "L",
	'ᴍ': "M", 'ɴ': "N", 'ᴏ': "O", 'ᴘ': "P", 'ᴛ': "T", 'ᴜ': "U", 'ᴠ': "V", 'ᴡ': "W", 'ᴢ': "Z",
	'ᵫ': "ue", 'ᵺ': "th", 'ᵻ': "I", 'ᵾ': "U", 'ᶏ': "a", 'ᶑ': "d", 'ᶒ': "e", 'ᶓ': "e", 'ᶖ': "i", 'ᶙ': "u",
}
