package intl

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/runtime/cldr/names"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

// Every pattern and rule in the tables must be one that the code can follow.
func TestEveryLocale(t *testing.T) {
	const everyField = "G GGGG GGGGG QQQ qqqqq MMM LLLL MMMMM E cccc EEEEE EEEEEE a bbbb BBBBB"
	s := new(impl.State)
	for locale := range names.Locales() {
		var texts [][]byte
		for style := range strings.FieldsSeq("short medium long full relative_full") {
			texts = append(texts, DateTimeOf(s, nil, moment(), style, style, "", "Europe/Paris", "gregorian", locale))
		}
		for field := range strings.FieldsSeq(everyField + " z vvvv O VVV VVVV") {
			texts = append(texts, DateOf(s, nil, moment(), "", field, "America/Regina", "gregorian", locale))
		}
		for style := range strings.FieldsSeq("decimal percent currency scientific ordinal duration spellout") {
			for _, x := range []float64{0, -21.05, 3e6, 987654321012} {
				texts = append(texts, NumberReal(s, nil, x, nil, style, "default", locale))
			}
		}
		texts = append(texts, []byte(impl.Must(FormatList(s, []int{1, 2, 3, 4}, "or", "short", locale))))
		for i, text := range texts {
			if len(text) == 0 || strings.ContainsAny(string(text), "{}←→|∅") {
				t.Errorf("%s: text %d is %q", locale, i, text)
			}
		}
	}
}

func FuzzLocaleAndPattern(f *testing.F) {
	f.Add("ar-EG-u-nu-hanidec-hc-h23", "EEEE d MMMM y 'o''clock' zzzz", int64(0))
	f.Add("sr@latin", "YYYY-w-e B VVVV", int64(-1<<37))
	f.Fuzz(func(t *testing.T, locale, pattern string, seconds int64) {
		inRender(t.Context(), func(s *impl.State) {
			if len(CurrencyReal(s, nil, seconds, "EUR", nil, locale)) == 0 || len(NumberReal(s, nil, seconds, nil, "spellout", "default", locale)) == 0 {
				t.Error("nothing was written")
			}
			DateTime(s, nil, seconds, "full", "full", pattern, "Europe/Dublin", "gregorian", locale) // may fail, but not panic
		})
	})
}

// inRender calls f with the state of a render in German.
func inRender(ctx context.Context, f func(*impl.State)) {
	page := func(s *impl.State, b []byte, _ string) []byte {
		f(s)
		return b
	}
	_ = impl.NewView(&impl.Settings{}, "test.twig", page).Render(runtime.WithLocale(ctx, "de"), io.Discard)
}

// calls has one for each typed overload that pages use most.
func calls() map[string]func(*impl.State, []byte) []byte {
	when, noCents := moment(), impl.Mapping("fraction_digit", 0)
	return map[string]func(*impl.State, []byte) []byte{
		"currency":            func(s *impl.State, b []byte) []byte { return CurrencyReal(s, b, 1234.56, "EUR", nil, "") },
		"currency_attributes": func(s *impl.State, b []byte) []byte { return CurrencyReal(s, b, 1234.56, "EUR", noCents, "") },
		"number":              func(s *impl.State, b []byte) []byte { return NumberReal(s, b, 1234567, nil, "decimal", "default", "") },
		"percent":             func(s *impl.State, b []byte) []byte { return StyledReal(s, b, "percent", 0.256, nil, "default", "") },
		"date":                func(s *impl.State, b []byte) []byte { return DateOf(s, b, when, "long", "", nil, "gregorian", "") },
		"time_pattern":        func(s *impl.State, b []byte) []byte { return TimeOf(s, b, when, "", "HH:mm", nil, "gregorian", "") },
		"datetime_in_zone": func(s *impl.State, b []byte) []byte {
			return DateTimeOf(s, b, when, "full", "full", "", "Europe/Berlin", "gregorian", "")
		},
	}
}

func TestNoAllocation(t *testing.T) {
	buf := make([]byte, 0, 200)
	for name, call := range calls() {
		allocations := -1.0
		inRender(t.Context(), func(s *impl.State) { allocations = testing.AllocsPerRun(10, func() { call(s, buf) }) })
		if allocations != 0 {
			t.Errorf("%s: %v allocations", name, allocations)
		}
	}
}

func BenchmarkFilters(b *testing.B) {
	buf := make([]byte, 0, 200)
	for name, call := range calls() {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			inRender(b.Context(), func(s *impl.State) {
				for b.Loop() {
					call(s, buf)
				}
			})
		})
	}
}
