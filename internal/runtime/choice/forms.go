package choice

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/php"
)

// Form returns the position of the form for n, which is not negative,
// among a message's alternatives. Existing translations are written for the
// forms that Symfony knows, which are not always CLDR's.
func Form(locale string, n float64) int {
	whole := php.FloatToInt(n)
	units, tens := whole%10, whole%100
	teen := tens/10 == 1
	few := 2 <= units && units <= 4 && !teen

	switch language(locale) {
	case "af", "bg", "bn", "ca", "da", "de", "el", "en", "eo", "es", "et", "eu", "fa", "fi", "fo", "fur", "fy",
		"gl", "gu", "ha", "he", "hu", "is", "it", "ku", "lb", "ml", "mn", "mr", "nah", "nb", "ne", "nl", "nn",
		"no", "oc", "om", "or", "pa", "pap", "ps", "pt", "so", "sq", "sv", "sw", "ta", "te", "tk", "ur", "zu":
		return first(n == 1)
	case "am", "bh", "fil", "fr", "gun", "hi", "hy", "ln", "mg", "nso", "pt_br", "ti", "wa":
		return first(n < 2)
	case "mk":
		return first(units == 1)
	case "be", "bs", "hr", "ru", "sh", "sr", "uk":
		return first(units == 1 && !teen, few)
	case "pl":
		return first(n == 1, few)
	case "cs", "sk":
		return first(n == 1, 2 <= n && n <= 4)
	case "ga":
		return first(n == 1, n == 2)
	case "lt":
		return first(units == 1 && !teen, units >= 2 && !teen)
	case "lv":
		return first(n == 0, units == 1 && !teen)
	case "ro":
		return first(n == 1, n == 0 || 1 <= tens && tens <= 19)
	case "cy":
		return first(n == 1, n == 2, n == 8 || n == 11)
	case "mt":
		return first(n == 1, n == 0 || 2 <= tens && tens <= 10, teen)
	case "sl":
		return first(tens == 1, tens == 2, tens == 3 || tens == 4)
	case "ar":
		return first(n == 0, n == 1, n == 2, 3 <= tens && tens <= 10, tens > 10)
	}
	return 0
}

// first returns the position of the first form that applies. The form after the
// last takes all other numbers.
func first(applies ...bool) int {
	if i := slices.Index(applies, true); i >= 0 {
		return i
	}
	return len(applies)
}

// language returns the part of a locale that its plural rule depends on.
func language(locale string) string {
	if strings.EqualFold(locale, "pt_BR") || strings.EqualFold(locale, "pt-BR") {
		return "pt_br"
	}
	if i := strings.IndexAny(locale, "-_.@"); i >= 0 {
		locale = locale[:i]
	}
	return strings.ToLower(locale)
}
