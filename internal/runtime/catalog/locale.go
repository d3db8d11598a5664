package catalog

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/cldr/locale"
)

var localeShape = lazyPattern(`^[A-Za-z]{2,3}([-_][A-Za-z0-9]{1,8})*(@\w+)?$`)

// LooksLikeLocale reports whether a name has the shape of "de" or "sr_RS@latin".
func LooksLikeLocale(name string) bool { return localeShape().MatchString(name) }

// isKnownLocale tells "de" from other short names, such as "js" and "app".
func isKnownLocale(name string) bool {
	language := locale.ID{Language: locale.Parse(name).Language}
	return LooksLikeLocale(name) && len(language.Chain()) > 1 // CLDR knows its script
}

// SameLocale reports whether two names are spellings of one locale.
func SameLocale(a, b string) bool { return fold(a) == fold(b) }

// SameLanguage reports whether two locales differ at most in script and region.
func SameLanguage(a, b string) bool { return locale.Parse(a).Language == locale.Parse(b).Language }

// fold returns the one spelling that "sr_RS.UTF-8@latin" and "sr-rs@Latin" have
// in common. It cuts a name short where no real one goes on, since a locale may
// come from a request.
func fold(name string) string {
	const maxLength = 64
	tag, modifier, modified := strings.Cut(locale.First(name[:min(len(name), maxLength)]), "@")
	tag, _, _ = strings.Cut(tag, ".")
	if modified && modifier != "" {
		tag += "@" + modifier
	}
	return strings.ToLower(strings.ReplaceAll(tag, "-", "_"))
}

// modernName returns the folded name that CLDR has for the locale of a file, such
// as "he" for "iw" and "sr_latn" for "sr@latin". It is empty for a name that says
// more than CLDR's can, as "de@formal" does.
func modernName(name string) string {
	name = fold(name)
	id := locale.Parse(name)
	tag, _, modified := strings.Cut(name, "@")
	if modified && id == locale.Parse(tag) || strings.Count(id.String(), "_") < strings.Count(tag, "_") {
		return ""
	}
	return fold(id.String())
}

// fallbacks lists the folded locales in which to look for a message, the best
// first. CLDR's parents come before what is left of the name when it is cut short:
// "es_mx", "es_419", "es".
func fallbacks(name string) []string {
	name = fold(name)
	tag, modifier, modified := strings.Cut(name, "@")
	var shortened, names []string
	for rest := tag; rest != ""; rest = rest[:max(strings.LastIndexByte(rest, '_'), 0)] {
		shortened = append(shortened, rest)
		if modified {
			names = append(names, rest+"@"+modifier)
		}
	}
	if !modified {
		names = append(names, tag)
	}
	for _, parent := range locale.Parse(name).Chain() {
		names = append(names, fold(parent))
	}
	return slices.Concat(names, shortened)
}
