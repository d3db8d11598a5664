package names

import (
	"fmt"
	"slices"
	"testing"

	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/extra/internal/extratest"
)

func TestNames(t *testing.T) {
	for _, tt := range []struct {
		filter             func(*impl.State, string, string) (string, error)
		code, locale, want string
	}{
		{CountryName, "AT", "de", "Österreich"},
		{CountryName, "DE", "zh_TW", "德國"},
		{CountryName, "DE", "nb_NO", "Tyskland"},
		{CountryName, "DE", "pt_BR", "Alemanha"},
		{CountryName, "DE", "en_US", "Germany"},
		{CountryName, "at", "de", "at"},
		{CountryName, "EU", "en", "EU"},
		{CountryName, "", "en", ""},
		{CountryName, "AT", "tlh", "Austria"},
		{CountryName, "MK", "en", "North Macedonia"},
		{CountryName, "DE", "sr_Latn", "Nemačka"},
		{LanguageName, "no", "en", "Norwegian"},
		{LanguageName, "/pattern", "en", "/pattern"},
		{LocaleName, "zh_Hans", "en", "Chinese (Simplified)"},
		{LocaleName, "de-AT", "en", "de-AT"},
		{infallible(CurrencyName), "JPY", "fr", "yen japonais"},
		{infallible(CurrencyName), "XAU", "en", "XAU"},
		{infallible(TimezoneName), "Europe/Paris", "de", "Mitteleuropäische Zeit (Paris)"},
		{infallible(TimezoneName), "Asia/Kolkata", "en", "India Standard Time (Kolkata)"},
		{infallible(TimezoneName), "Asia/Hong_Kong", "en", "Hong Kong Time"},
		{infallible(TimezoneName), "Etc/UTC", "en", "Coordinated Universal Time"},
		{infallible(TimezoneName), "Mars/Olympus", "en", "Mars/Olympus"},
		{LanguageName, "ja", "es", "japonés"},
		{LanguageName, "de_AT", "en", "Austrian German"},
		{LanguageName, "de_DE", "en", "German"},
		{LanguageName, "und", "en", "und"},
		{LocaleName, "de_AT", "en", "German (Austria)"},
		{LocaleName, "sr_Latn_RS", "ja", "セルビア語 (ラテン文字、セルビア)"},
		{LocaleName, "my_MM", "en", "Burmese (Myanmar [Burma])"},
		{LocaleName, "tl_PH", "en", "Tagalog (Philippines)"},
		{LocaleName, "iw", "en", "iw"},
		{LocaleName, "nowhere", "en", "nowhere"},
	} {
		extratest.Check(t, tt.want, func(s *impl.State) (string, error) { return tt.filter(s, tt.code, tt.locale) })
	}
}

func infallible(filter func(*impl.State, string, string) string) func(*impl.State, string, string) (string, error) {
	return func(s *impl.State, code, locale string) (string, error) { return filter(s, code, locale), nil }
}

func TestNameLists(t *testing.T) {
	for _, tt := range []struct {
		function      func(*impl.State, string) (*runtime.Map, error)
		before, after string
		want          string
	}{
		{CountryNames, "EG", "AL", "Ägypten < Albanien"},
		{LanguageNames, "de", "en", "Deutsch < Englisch"},
		{ScriptNames, "Grek", "Cyrl", "Griechisch < Kyrillisch"},
		{LocaleNames, "sr_Latn_RS", "de_CH", "Deutsch (Schweiz) < Serbisch (Lateinisch, Serbien)"},
	} {
		extratest.Check(t, tt.want, func(s *impl.State) (string, error) {
			var found []any
			for code, name := range impl.Must(tt.function(s, "de")).All() {
				if code == tt.before || code == tt.after {
					found = append(found, name)
				}
			}
			return fmt.Sprintf("%v < %v", found...), nil
		})
	}
	extratest.Check(t, "249", func(s *impl.State) (string, error) { return fmt.Sprint(impl.Must(CountryNames(s, "en")).Len()), nil })
}

func TestOrderOfLists(t *testing.T) {
	s := new(impl.State)
	for _, tt := range []struct {
		list  *runtime.Map
		codes []any
	}{
		{impl.Must(CountryNames(s, "no")), []any{"AL", "ZW", "AT", "AX"}},
		{impl.Must(CountryNames(s, "sv_SE")), []any{"AL", "ZW", "AX", "AT"}},
		{impl.Must(CountryNames(s, "ja")), []any{"AZ", "GG", "HM", "BH"}},
		{impl.Must(LocaleNames(s, "en")), []any{"zh", "zh_TW", "zh_Hant_TW"}},
		{CurrencyNames(s, "de"), []any{"EGP", "EUR", "USD"}},
		{TimezoneNames(s, "en"), []any{"Europe/Berlin", "Europe/Paris", "Asia/Calcutta"}},
	} {
		var got []any
		for code := range tt.list.All() {
			if slices.Contains(tt.codes, code) {
				got = append(got, code)
			}
		}
		if !slices.Equal(got, tt.codes) {
			t.Errorf("got %v, want %v", got, tt.codes)
		}
	}
}

func TestZonesOfACountry(t *testing.T) {
	for country, want := range map[string][]string{"NZ": {"Pacific/Auckland", "Pacific/Chatham"}, "il": {"Asia/Jerusalem"}, "": nil, "XX": nil} {
		if got, _ := CountryTimezones(country); !slices.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", country, got, want)
		}
	}
}
