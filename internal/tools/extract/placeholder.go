package extract

import (
	"regexp"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/icu"
)

// A placeholder is a part of a text that a value should replace.
type placeholder struct {
	name  string // as the text spells it
	given bool   // the template has a value for it
	shown bool   // its value is printed, and does not only choose a branch
}

type placeholders []placeholder

// has reports whether the list has a name, in either of Symfony's syntaxes.
func (list placeholders) has(name string) bool {
	return slices.ContainsFunc(list, func(p placeholder) bool { return icu.ArgumentName(p.name) == icu.ArgumentName(name) })
}

// A template may call its placeholders anything. These are the usual spellings,
// by which one that it has no value for is recognised.
var (
	symfonySpelling = regexp.MustCompile(`%[\pL_][\pL\d_.-]*%|\{\{ ?\w+ ?\}\}|\{[\pL_]\w*\}`)
	drupalSpelling  = regexp.MustCompile(`\B[@%][A-Za-z_]\w*`)
	icuSpelling     = regexp.MustCompile(`\{\s*(\w+)\s*(?:\}|(,)\s*(?:plural|select|number|date|time))`)
)

// placeholdersIn lists the placeholders in the forms of a text.
func (u use) placeholdersIn(forms []string, inICU bool) (list placeholders) {
	for _, text := range forms {
		if inICU {
			list = append(list, u.argumentsIn(text)...)
		} else {
			list = append(list, u.namesIn(text)...)
		}
	}
	return list
}

func (u use) argumentsIn(text string) (list placeholders) {
	m, _ := icu.Parse(text) // what it returns for bad syntax will do
	for name, shown := range m.Arguments() {
		given := slices.ContainsFunc(u.given, func(key string) bool { return icu.ArgumentName(key) == name })
		list = append(list, placeholder{"{" + name + "}", given, shown})
	}
	return list
}

func (u use) namesIn(text string) (list placeholders) {
	longestFirst := slices.SortedFunc(slices.Values(u.given), func(a, b string) int { return len(b) - len(a) })
	for _, name := range longestFirst {
		if name != "" && strings.Contains(text, name) {
			list = append(list, placeholder{name, true, true})
			text = strings.ReplaceAll(text, name, " ")
		}
	}
	spelling := symfonySpelling
	if u.drupal {
		spelling = drupalSpelling
	}
	for _, name := range spelling.FindAllString(text, -1) {
		list = append(list, placeholder{name, false, true})
	}
	return list
}

// notForICU returns what a text has of Symfony's older syntax, or "". ICU MessageFormat
// would print that as it is.
func (u use) notForICU(text string) string {
	for _, name := range u.given {
		if strings.IndexAny(name, "%@:") == 0 && strings.Contains(text, name) {
			return "the placeholder " + name
		}
	}
	if u.counted && strings.Contains(text, "|") && !icu.HasArguments(text) {
		return `alternatives divided by "|"`
	}
	return ""
}

// meantAsICU reports whether a text that is not read as ICU MessageFormat is
// plainly written in it. With the key "id", "{id}" would come out as "{7}".
func (u use) meantAsICU(text string) bool {
	return slices.ContainsFunc(icuSpelling.FindAllStringSubmatch(text, -1), func(match []string) bool {
		return match[2] != "" || slices.Contains(u.given, match[1])
	})
}
