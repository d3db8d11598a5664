package names

import (
	"cmp"
	"iter"
	"slices"

	"github.com/twiggen/twiggen/internal/runtime/cldr/locale"
	"github.com/twiggen/twiggen/internal/runtime/cldr/memo"
	"github.com/twiggen/twiggen/internal/runtime/cldr/names"
	"github.com/twiggen/twiggen/internal/runtime/cldr/zone"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

// CountryNames maps the code of each country to its name, in the order of the names.
//
//twig:function country_names(locale = null) vet=locale
func CountryNames(s *impl.State, locale string) (*runtime.Map, error) {
	return countries.in(s, locale, countryName, names.Regions.Codes()), nil
}

// LanguageNames maps the code of each language to its name, in the order of the names.
//
//twig:function language_names(locale = null) vet=locale
func LanguageNames(s *impl.State, locale string) (*runtime.Map, error) {
	return languages.in(s, locale, languageName, names.Languages.Codes()), nil
}

// ScriptNames maps the code of each script to its name, in the order of the names.
//
//twig:function script_names(locale = null) vet=locale
func ScriptNames(s *impl.State, locale string) (*runtime.Map, error) {
	return scripts.in(s, locale, scriptName, names.Scripts.Codes()), nil
}

// LocaleNames maps the code of each locale to its name, in the order of the names.
//
//twig:function locale_names(locale = null) vet=locale
func LocaleNames(s *impl.State, locale string) (*runtime.Map, error) {
	return locales.in(s, locale, localeName, listedLocales), nil
}

// CurrencyNames maps the code of each currency to its name, in the order of the names.
//
//twig:function currency_names(locale = null) vet=locale
func CurrencyNames(s *impl.State, locale string) *runtime.Map {
	return currencies.in(s, locale, currencyName, names.Currencies.Codes())
}

// TimezoneNames maps each time zone to its name, in the order of the names.
//
//twig:function timezone_names(locale = null) vet=locale
func TimezoneNames(s *impl.State, locale string) *runtime.Map {
	return zones.in(s, locale, zoneName, zone.IDs())
}

// A list remembers its entries in each locale, since sorting them is slow.
type list struct{ sorted memo.Map[[]entry] }

type entry struct{ code, name any } // boxed once

var countries, languages, scripts, locales, currencies, zones list

// in returns a new mapping, since Go code that is given one may change it.
func (l *list) in(s *impl.State, locale string, nameOf namer, codes iter.Seq[string]) *runtime.Map {
	m := runtime.NewMap()
	nearest := names.Nearest(cmp.Or(locale, s.Locale())) // so that made-up locales share one list
	for _, e := range l.sorted.Get(nearest, func(in string) []entry { return sorted(in, nameOf, codes) }) {
		m.Set(e.code, e.name)
	}
	return m
}

func sorted(in string, nameOf namer, codes iter.Seq[string]) []entry {
	var entries []entry
	for _, code := range slices.Compact(slices.Sorted(codes)) {
		if name := nameOf(code, in); name != "" {
			entries = append(entries, entry{code, name})
		}
	}
	compare := comparison(locale.Parse(in))
	slices.SortStableFunc(entries, func(a, b entry) int { return compare(a.name.(string), b.name.(string)) })
	return entries
}

// listedLocales yields those of the languages that have a two-letter code. A locale
// such as zh_Hant_TW, whose region implies its script, is also there as zh_TW.
func listedLocales(yield func(string) bool) {
	for name := range names.Locales() {
		id := locale.Parse(name)
		if len(id.Language) > 2 {
			continue
		}
		if !yield(name) {
			return
		}
		if id.Script == "" || id.Region == "" {
			continue
		}
		id.Script = ""
		if slices.Contains(id.Chain(), name) && !yield(id.String()) {
			return
		}
	}
}
