package intl

import (
	"math"
	"math/big"
	"testing"

	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/extra/internal/extratest"
)

func TestNumberStyles(t *testing.T) {
	huge, _ := new(big.Int).SetString("123456789012345678901", 10)
	for _, tt := range []struct {
		number              any
		style, locale, want string
	}{
		{-1234567.8915, "decimal", "en", "-1,234,567.892"},
		{"1234.5", "decimal", "de", "1.234,5"},
		{1234.5, "decimal", "fr-FR", "1\u202f234,5"},
		{1234, "decimal", "es", "1.234"},
		{12345678, "decimal", "hi_IN", "1,23,45,678"},
		{-1234.5, "decimal", "ar_EG", "\u061c-١٬٢٣٤٫٥"},
		{1234.5, "decimal", "de_JP", "1.234,5"},
		{-0.0001, "decimal", "en", "-0"},
		{uint64(math.MaxUint64), "decimal", "en", "18,446,744,073,709,551,615"},
		{huge, "decimal", "en", "123,456,789,012,345,678,901"},
		{math.Inf(-1), "decimal", "en", "-∞"},
		{0.256, "percent", "ru", "26\u00a0%"},
		{-0.5, "percent", "tr", "-%50"},
		{1.5, "currency", "pt_BR", "R$\u00a01,50"},
		{1.5, "currency", "en", "¤1.50"},
		{-0.00012, "scientific", "de", "-1,2E-4"},
		{1002, "ordinal", "en", "1,002nd"},
		{112, "ordinal", "en", "112th"},
		{1, "ordinal", "fr", "1er"},
		{1001, "ordinal", "fr", "1\u202f001e"},
		{3, "ordinal", "ja", "第3"},
		{59, "duration", "en", "59 sec."},
		{61, "duration", "en", "1:01"},
		{3725, "duration", "en", "1:02:05"},
		{-2040019.05, "spellout", "en", "minus two million forty thousand nineteen point zero five"},
		{2280171, "spellout", "fr", "deux millions deux cent quatre-vingt mille cent soixante-et-onze"},
		{1397, "spellout", "fr", "mille trois cent quatre-vingt-dix-sept"},
		{291, "spellout", "fr_CH", "deux cent nonante-et-un"},

		{1021, "spellout", "de", "ein\u00adtausend\u00adein\u00adund\u00adzwanzig"},
		{0.25, "spellout", "ru", "двадцать пять сотых"},
		{1.05, "spellout", "pl", "jeden przecinek zero pięć"},
		{2.5, "spellout", "ja", "二・五"},
		{200000, "spellout", "en_IN", "two lakh"},
		{1e18, "spellout", "en", "1,000,000,000,000,000,000"},
		{1e19, "spellout", "en", "10,000,000,000,000,000,000"},
		{math.Inf(1), "spellout", "en", "infinity"},
		{2.7, "ordinal", "nl", "3e"},
		{-61, "duration", "en", "-1:01"},
		{3725, "duration", "fr", "3\u202f725"},
		{1234.5, "decimal", "no", "1\u00a0234,5"},
		{1234.5, "decimal", "tlh", "1,234.5"},
		{1234.5, "decimal", "no such", "1,234.5"},
		{1, "decimal", "en-u-nu-thai", "๑"},
		{math.NaN(), "decimal", "en", "NaN"},
		{big.NewRat(-2, 3), "percent", "en", "-67%"},
		{new(big.Rat).SetFrac(huge, big.NewInt(100)), "decimal", "en", "1,234,567,890,123,456,789.01"},
		{big.NewFloat(1234.5), "decimal", "de", "1.234,5"},

		{1, "roman", "en", "error: unknown number style"},
		{"12 apples", "decimal", "en", "error: as a number"},
		{[]int{1}, "decimal", "en", "error: as a number"},
	} {
		extratest.Check(t, tt.want, func(s *impl.State) (string, error) {
			return FormatNumberStyle(s, tt.style, tt.number, []any{}, "default", tt.locale)
		})
	}
}

func TestNumberAttributes(t *testing.T) {
	m := impl.Mapping
	for _, tt := range []struct {
		number      float64
		style, want string
		attrs       any
	}{
		{1.5, "decimal", "1.50", m("fraction_digit", 2)},
		{1.5, "decimal", "1.5000", m("min_fraction_digit", 4)},
		{1.25, "decimal", "1.2", m("max_fraction_digit", 1)},
		{1.25, "decimal", "1.3", m("max_fraction_digit", 1, "rounding_mode", "halfup")},
		{1.35, "decimal", "1.3", m("max_fraction_digit", 1, "rounding_mode", "halfdown")},
		{-0.00001, "decimal", "-0.001", m("rounding_mode", "floor")},
		{-1.0009, "decimal", "-1", m("rounding_mode", "ceiling")},
		{1.0001, "decimal", "1.001", m("rounding_mode", "up")},
		{1.0009, "decimal", "1", m("rounding_mode", "down")},
		{1.23, "decimal", "1.25", m("rounding_increment", 0.05)},
		{12, "decimal", "0,012", m("min_integer_digit", 4)},
		{0.5, "decimal", ".5", m("min_integer_digit", 0)},
		{1234, "decimal", "34", m("max_integer_digit", 2)},
		{1234, "decimal", "234", m("integer_digit", 3)},
		{1234, "decimal", "1234.", m("grouping_used", false, "decimal_always_shown", true)},
		{1234567, "decimal", "12,345,67", m("grouping_size", 2, "secondary_grouping_size", 3)},
		{1234567.8, "decimal", "1,234,570", m("significant_digits_used", true)},
		{0.012, "decimal", "0.01200", m("min_significant_digits_used", 4)},
		{0.5, "percent", "500%", m("multiplier", 1000)},
		{-0.5, "percent", "  -50%", m("format_width", 6)},
		{-0.5, "percent", "-  50%", m("format_width", 6, "padding_position", "after_prefix")},
		{-0.5, "percent", "-50  %", m("format_width", 6, "padding_position", "before_suffix")},
		{-0.5, "percent", "-50%  ", m("format_width", 6, "padding_position", "after_suffix")},
		{9996, "scientific", "1.00E4", m("fraction_digit", 3)},

		{1234, "scientific", "123E1", m("integer_digit", 3, "max_fraction_digit", 0)},
		{0, "decimal", "0", m("multiplier", -3)},
		{1.25, "spellout", "one point two five", m("fraction_digit", 1)},
		{1.25, "spellout", "one point three", m("fraction_digit", 1, "rounding_mode", "up")},

		{1, "decimal", `error: has no attribute "digits"`, m("digits", 1)},
		{1, "decimal", `error: unknown rounding mode "near"`, m("rounding_mode", "near")},
		{1, "decimal", "error: must be a mapping", 2},
	} {
		extratest.Check(t, tt.want, func(s *impl.State) (string, error) {
			return FormatNumber(s, tt.number, tt.attrs, tt.style, "default", "en")
		})
	}
}

func TestNumberTypes(t *testing.T) {
	for kind, want := range map[string]string{"double": "4,294,967,297.5", "int64": "4,294,967,297", "int32": "1", "long": "error: unknown number type"} {
		extratest.Check(t, want, func(s *impl.State) (string, error) {
			return FormatNumber(s, 1<<32+1.5, []any{}, "decimal", kind, "en")
		})
	}
}

func TestCurrency(t *testing.T) {
	for _, tt := range []struct{ code, locale, want string }{
		{"usd", "en", "-$1,234.56"},
		{"CHF", "en", "-CHF\u00a01,234.56"},
		{"KWD", "en", "-KWD\u00a01,234.565"},
		{"EUR", "de", "-1.234,56\u00a0€"},
		{"USD", "fr", "-1\u202f234,56\u00a0$US"},
		{"EUR", "nl", "€\u00a0-1.234,56"},
		{"JPY", "ja", "-￥1,235"},
		{"RUB", "ru", "-1\u00a0234,56\u00a0₽"},
		{"ABC", "es", "-1.234,56\u00a0ABC"},
		{"CNY", "zh", "-¥1,234.56"},
		{"USD", "en_DE", "-US$1,234.56"},
		{"€", "en", "error: three letters"},
	} {
		extratest.Check(t, tt.want, func(s *impl.State) (string, error) { return FormatCurrency(s, -1234.565, tt.code, []any{}, tt.locale) })
	}
}

func TestCurrencySymbol(t *testing.T) {
	for code, want := range map[string]string{"USD": "US$", "BRL": "R$", "usd": "usd", "": ""} {
		extratest.Check(t, want, func(s *impl.State) (string, error) { return CurrencySymbol(s, code, "pt_BR") })
	}
}

func TestLocaleOfTheRender(t *testing.T) {
	got, err := extratest.Run(runtime.WithLocale(t.Context(), "de"), func(s *impl.State) (string, error) {
		return FormatCurrency(s, 1.5, "EUR", []any{}, "")
	})
	if want := "1,50\u00a0€"; got != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestOverloadsAgree(t *testing.T) {
	s := new(impl.State)
	for want, got := range map[string][]byte{
		"€18,446,744,073,709,551,615.00": CurrencyReal(s, nil, uint64(math.MaxUint64), "EUR", nil, ""),
		"-9,223,372,036,854,775,807":     NumberReal(s, nil, int64(-math.MaxInt64), nil, "decimal", "default", ""),
		"100,000,000,000,000,000,000":    NumberReal(s, nil, 1e20, nil, "decimal", "default", ""),
		"€7.00":                          CurrencyComputed(s, nil, impl.Int(7), "EUR", nil, ""),
		"0.333":                          NumberComputed(s, nil, impl.Number{IsFloat: true, Exact: big.NewRat(1, 3)}, nil, "decimal", "default", ""),
		"50%":                            StyledComputed(s, nil, "percent", impl.Float(0.5), nil, "default", ""),
		"3rd":                            StyledReal(s, nil, "ordinal", int8(3), nil, "default", ""),
	} {
		if string(got) != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
