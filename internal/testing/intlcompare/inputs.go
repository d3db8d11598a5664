package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/cldr/names"
	"github.com/twiggen/twiggen/internal/runtime/cldr/plural"
	"github.com/twiggen/twiggen/internal/runtime/cldr/zone"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/extra/intl"
	filters "github.com/twiggen/twiggen/runtime/impl/extra/names"
)

// An input is a call of a filter. Args are its subject and its arguments before the locale.
type input struct {
	Group, Locale, Filter string
	Args                  []any
}

// The dates are in both halves of a day, of a year and of the world.
const (
	winter = "2021-01-03T04:05:09Z"
	summer = "2024-07-21T18:30:00Z"
)

type attrs = map[string]any

// allInputs has a sample of each kind in every locale, and longer lists in a few.
func allInputs() (inputs []input) {
	for _, locale := range append(slices.Sorted(names.Locales()), "zh_CN", "zh_TW", "zh_HK", "sr_RS", "no_NO", "iw", "en_BR", "de_US") {
		add := func(group, filter string, args ...any) { inputs = append(inputs, input{group, locale, filter, args}) }
		addNumbers(add)
		addDates(add, "UTC", "America/Los_Angeles", "Europe/London", "Asia/Kolkata")
		addWords(add)
		if slices.Contains(strings.Fields("en en_GB de fr es pt ru ja ar"), locale) {
			addAttributes(add)
			addEveryCode(add)
		}
	}
	return inputs
}

type adder func(group, filter string, args ...any)

func addNumbers(add adder) {
	for _, x := range []float64{0.5, 1234.5675, -98765432.1} {
		for _, style := range []string{"decimal", "percent", "scientific"} {
			add("numbers", "format_number", x, attrs{}, style)
		}
		for _, code := range strings.Fields("EUR USD JPY CHF KWD INR") {
			add("currencies", "format_currency", x, code, attrs{})
		}
	}
	add("currencies", "format_number", -1234.5, attrs{}, "currency")
	for _, x := range []float64{0, 1, 2, 3, 11, 21, 80, 101, 1000, 2345678, -7} {
		for _, style := range []string{"ordinal", "spellout", "duration"} {
			add(style, "format_number", x, attrs{}, style)
		}
		add("plural rules", "plural", x, "cardinal")
		add("plural rules", "plural", x, "ordinal")
	}
	for _, x := range []float64{0.5, 1.05} {
		add("spellout", "format_number", x, attrs{}, "spellout")
		add("plural rules", "plural", x, "cardinal")
	}
}

func addAttributes(add adder) {
	all := []attrs{{"significant_digits_used": 1}, {"decimal_always_shown": 1}, {"grouping_used": 0}, {"multiplier": -3}, {"rounding_increment": 0.05}}
	for name := range strings.FieldsSeq(`fraction_digit min_fraction_digit max_fraction_digit integer_digit min_integer_digit max_integer_digit
		min_significant_digits_used max_significant_digits_used grouping_size secondary_grouping_size`) {
		all = append(all, attrs{name: 0}, attrs{name: 1}, attrs{name: 4})
	}
	for mode := range strings.FieldsSeq("ceiling floor down up halfeven halfdown halfup") {
		all = append(all, attrs{"rounding_mode": mode, "fraction_digit": 1})
	}
	for position := range strings.FieldsSeq("before_prefix after_prefix before_suffix after_suffix") {
		all = append(all, attrs{"padding_position": position, "format_width": 14})
	}
	for _, a := range all {
		for _, x := range []float64{0, 0.25, -9.995, 1234567.85} {
			for _, style := range []string{"decimal", "percent", "scientific"} {
				add("number attributes", "format_number", x, a, style)
			}
			add("number attributes", "format_currency", x, "EUR", a)
		}
	}
}

func addDates(add adder, zones ...string) {
	styles := []string{"none", "short", "medium", "long", "full"}
	for _, when := range []string{winter, summer} {
		for _, date := range styles {
			for _, clock := range styles {
				add("date and time styles", "format_datetime", when, date, clock, "", "Europe/Berlin")
			}
		}
		for pattern := range strings.FieldsSeq(`G GGGG GGGGG y/yy/u/r Y-w-W-e-cc D-F-g-A-SSSS QQ QQQ QQQQ qqqq MMM MMMM MMMMM LLL LLLL LLLLL
			E EEEE EEEEE EEEEEE ccc cccc ccccc h:K:k:H a aaaa aaaaa b B BBBB BBBBB`) {
			add("pattern letters", "format_datetime", when, "none", "none", pattern, "UTC")
		}
		for _, id := range zones {
			addZone(add, when, id)
		}
	}
}

func addZone(add adder, when, id string) {
	for pattern := range strings.FieldsSeq("z zzzz v vvvv O OOOO VVV VVVV V/VV/X/xx/XXXXX/Z") {
		add("zones in dates", "format_datetime", when, "none", "none", pattern, id)
	}
}

func addWords(add adder) {
	for _, kind := range []string{"and", "or", "units"} {
		for _, width := range []string{"wide", "short", "narrow"} {
			add("lists", "format_list", []any{"A", "I"}, kind, width)
			add("lists", "format_list", []any{"A", "B", "C", "O"}, kind, width)
		}
	}
	for filter, codes := range map[string]string{
		"country_name": "DE MK TR US HK", "language_name": "de no zh tlh", "locale_name": "de_CH zh_Hans sr_Latn_RS",
		"currency_name": "EUR USD CNY", "currency_symbol": "EUR USD CNY GBP", "timezone_name": "Europe/Paris Asia/Tokyo Europe/Istanbul",
	} {
		for code := range strings.FieldsSeq(codes) {
			add("names", filter, code)
		}
	}
}

func addEveryCode(add adder) {
	for _, id := range slices.Sorted(zone.IDs()) {
		if zone.Location(id) != nil {
			addZone(add, winter, id)
			addZone(add, summer, id)
			add("names", "timezone_name", id)
		}
	}
	s := new(impl.State)
	for code := range impl.Must(filters.CountryNames(s, "en")).All() {
		add("names", "country_name", code)
		add("names", "country_timezones", code)
	}
	for code := range impl.Must(filters.LanguageNames(s, "en")).All() {
		add("names", "language_name", code)
	}
	for code := range impl.Must(filters.LocaleNames(s, "en")).All() {
		add("names", "locale_name", code)
	}
	for code := range filters.CurrencyNames(s, "en").All() {
		add("names", "currency_name", code)
		add("currencies", "format_currency", 1234.5, code, attrs{})
	}
}

// result returns what twiggen gives.
func (in input) result() (text string) {
	if err := value.Catch(func() { text = in.call(new(impl.State)) }); err != nil {
		return "error: " + err.Error()
	}
	return text
}

func (in input) call(s *impl.State) string {
	arg := func(i int) string { return in.Args[i].(string) }
	switch subject := in.Args[0]; in.Filter {
	case "format_number":
		return string(intl.Number(s, nil, subject, in.Args[1], arg(2), "default", in.Locale))
	case "format_currency":
		return string(intl.Currency(s, nil, subject, arg(1), in.Args[2], in.Locale))
	case "format_datetime":
		return string(intl.DateTime(s, nil, subject, arg(1), arg(2), arg(3), arg(4), "gregorian", in.Locale))
	case "format_list":
		return impl.Must(intl.FormatList(s, subject, arg(1), arg(2), in.Locale))
	case "plural":
		if arg(1) == "ordinal" {
			return plural.Ordinal(in.Locale)(plural.Float(subject.(float64))).String()
		}
		return plural.Cardinal(in.Locale)(plural.Float(subject.(float64))).String()
	case "currency_symbol":
		return impl.Must(intl.CurrencySymbol(s, arg(0), in.Locale))
	case "country_name":
		return impl.Must(filters.CountryName(s, arg(0), in.Locale))
	case "language_name":
		return impl.Must(filters.LanguageName(s, arg(0), in.Locale))
	case "locale_name":
		return impl.Must(filters.LocaleName(s, arg(0), in.Locale))
	case "currency_name":
		return filters.CurrencyName(s, arg(0), in.Locale)
	case "timezone_name":
		return filters.TimezoneName(s, arg(0), in.Locale)
	case "country_timezones":
		return strings.Join(impl.Must(filters.CountryTimezones(arg(0))), " ")
	}
	panic(fmt.Sprintf("no filter %q", in.Filter))
}
