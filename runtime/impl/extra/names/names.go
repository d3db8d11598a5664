// Package names implements the part of Twig's intl extra that names countries,
// languages, scripts, locales, currencies and time zones. It has the codes that
// Symfony's Intl component has. A program links only the tables that its filters read.
package names

import (
	"cmp"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/cldr/locale"
	"github.com/twiggen/twiggen/internal/runtime/cldr/names"
	"github.com/twiggen/twiggen/internal/runtime/cldr/zone"
	"github.com/twiggen/twiggen/runtime/impl"
)

// CountryName returns the name of the country with a two-letter code: "France"
// for "FR". An unknown code is returned as it is.
//
//twig:filter country_name(locale = null) vet=locale
func CountryName(s *impl.State, country, locale string) (string, error) {
	return name(s, locale, countryName, country), nil
}

// LanguageName returns the name of a language: "German" for "de", "Canadian
// French" for "fr_CA". An unknown code is returned as it is.
//
//twig:filter language_name(locale = null) vet=locale
func LanguageName(s *impl.State, language, locale string) (string, error) {
	return name(s, locale, nearestLanguageName, language), nil
}

// LocaleName returns the name of a locale: "French (Canada)" for "fr_CA".
// An unknown code is returned as it is.
//
//twig:filter locale_name(locale = null) vet=locale
func LocaleName(s *impl.State, data, locale string) (string, error) {
	return name(s, locale, localeName, data), nil
}

// CurrencyName returns the name of a currency: "Euro" for "EUR".
// An unknown code is returned as it is.
//
//twig:filter currency_name(locale = null) vet=locale
func CurrencyName(s *impl.State, currency, locale string) string {
	return name(s, locale, currencyName, currency)
}

// TimezoneName returns the name of a time zone: "Central European Time (Paris)"
// for "Europe/Paris". An unknown zone is returned as it is.
//
//twig:filter timezone_name(locale = null) vet=locale
func TimezoneName(s *impl.State, timezone, locale string) string {
	return name(s, locale, zoneName, timezone)
}

// CountryTimezones returns a country's time zones, sorted: `['Europe/Paris']` for "FR".
//
//twig:function country_timezones
func CountryTimezones(country string) ([]string, error) {
	return zone.InRegion(strings.ToUpper(country)), nil
}

// A namer returns what a code is called in a locale, or "".
type namer func(code, in string) string

func name(s *impl.State, locale string, nameOf namer, code string) string {
	return cmp.Or(nameOf(code, cmp.Or(locale, s.Locale())), code)
}

// isCountry tells the codes that ISO 3166 has assigned from continents and reserved codes.
func isCountry(code string) bool {
	return len(code) == 2 && !listed("AC CP CQ DG EA EU EZ IC QO TA UN XA XB XK ZZ", code)
}

func countryName(code, in string) string {
	if !isCountry(code) {
		return ""
	}
	return names.Regions.Name(code, in)
}

func scriptName(code, in string) string {
	if code == "Zzzz" { // an unknown script
		return ""
	}
	return names.Scripts.Name(code, in)
}

// languageName has none for a language in a region, nor for the codes that stand for no one language.
func languageName(code, in string) string {
	if strings.Contains(code, "_") || listed("mis mul und zxx", code) {
		return ""
	}
	return names.Languages.Name(code, in)
}

// nearestLanguageName cuts a code such as "de_DE" short until it has a name.
func nearestLanguageName(code, in string) string {
	for i := strings.LastIndexByte(code, '_'); i >= 0; i = strings.LastIndexByte(code, '_') {
		if name := names.Languages.Name(code, in); name != "" {
			return name
		}
		code = code[:i]
	}
	return languageName(code, in)
}

// localeName accepts only the usual spelling, with underscores.
func localeName(code, in string) string {
	language, _, _ := strings.Cut(code, "_")
	id := locale.Parse("und" + code[len(language):]) // which would replace a code that still has a name, such as "tl"
	id.Language = language
	if id.String() != code || id.Variant != "" || languageName(id.Language, in) == "" || len(id.Region) == 2 && !isCountry(id.Region) {
		return ""
	}
	return names.Locale(id, in)
}

// currencyName has none for metals and units of account.
func currencyName(code, in string) string {
	if listed("XAG XAU XBA XBB XBC XBD XDR XPD XPT XSU XTS XUA XXX", code) {
		return ""
	}
	return names.Currencies.Name(code, in)
}

func zoneName(id, in string) string { return zone.For(in).Describe(id) }

func listed(codes, code string) bool {
	for candidate := range strings.SplitSeq(codes, " ") {
		if candidate == code {
			return true
		}
	}
	return false
}
