package number

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestPatterns(t *testing.T) {
	for pattern, want := range map[string]string{ // for 0, 0.5 and -12345.678
		"#.##":          "0|0.5|-12345.68",
		".##":           ".0|.5|-12345.68",
		"#.00":          ".00|.50|-12345.68",
		"#,##,##0.":     "0.|0.|-12,346.",
		"#E0":           "0E0|5E-1|-1.2345678E4",
		"##0.##E0":      "0E0|500E-3|-12.3E3",
		"00.###E+00":    "00E+00|50E-02|-12.346E+03",
		"@@#":           "0.0|0.50|-12300",
		"#,#50":         "00|00|-12,350",
		"0.05":          "0.00|0.50|-12345.70",
		"*x#,##0.00":    "xxxx0.00|xxxx0.50|-12,345.68",
		"¤¤#":           "USD\u00a00|USD\u00a00|-USD\u00a012346",
		"#‰":            "0‰|500‰|-12345678‰",
		"+#;(#)":        "+0|+0|(12346)",
		"'#'0 'o''c'''": "#0 o'c'|#0 o'c'|-#12346 o'c'",
	} {
		f, err := For("en_US").Pattern(pattern)
		if err != nil {
			t.Fatal(err)
		}
		got := f.AppendFloat(append(f.AppendDecimal(append(f.AppendInt(nil, 0), '|'), "0.50"), '|'), -12345.678)
		if string(got) != want {
			t.Errorf("%s: got %q, want %q", pattern, got, want)
		}
	}
	for _, pattern := range []string{"0#", "#.#0", "0.0.0", "'0", "0;0;0", "0 a 0", "¤¤¤0", "@0", "*'"} {
		if _, err := For("en").Pattern(pattern); err == nil || !strings.Contains(err.Error(), "bad number pattern") {
			t.Errorf("%s: got the error %v", pattern, err)
		}
	}
}

func TestLocales(t *testing.T) {
	for _, tt := range []struct {
		format *Format
		want   string
	}{
		{For("de").Decimal, "-1.234.567,895"},
		{For("de").Integer, "-1.234.568"},
		{For("de").Currency("eur"), "-1.234.567,90\u00a0€"},
		{For("de_AT").LocalCurrency(), "-€\u00a01.234.567,90"},
		{For("en").LocalCurrency(), "-¤1,234,567.90"},
		{For("en_IN").Decimal, "-12,34,567.895"},
		{For("ja").Currency("JPY"), "-￥1,234,568"},
		{For("tr").Percent, "-%123.456.790"},
		{For("sv").Scientific, "−1,234567895×10^6"},
		{For("ar_EG").Decimal, "\u061c-١٬٢٣٤٬٥٦٧٫٨٩٥"},
		{For("ar-EG-u-nu-latn").Decimal, "\u200e-1,234,567.895"},
		{For("th-u-nu-native").Decimal, "-๑,๒๓๔,๕๖๗.๘๙๕"},
		{For("no such").Decimal, "-1,234,567.895"},
	} {
		if got := tt.format.AppendFloat(nil, -1234567.895); string(got) != tt.want {
			t.Errorf("got %q, want %q", got, tt.want)
		}
	}
	if For("en").Currency("€") != nil {
		t.Error("€ passes for a currency's code")
	}
}

func TestExtremes(t *testing.T) {
	f := For("en").Decimal
	for want, got := range map[string][]byte{
		"-9,223,372,036,854,775,808": f.AppendInt(nil, math.MinInt64),
		"1,000":                      f.AppendDecimal(nil, "999.9995"),
		"-0":                         f.AppendFloat(nil, -1e-300),
		"-∞":                         f.AppendFloat(nil, math.Inf(-1)),
		"NaN":                        f.AppendDecimal(nil, "1e5"),
	} {
		if string(got) != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestShortcutChangesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		f := *For("fr").Currency("EUR")
		f.MaxFraction, f.Multiplier = random.IntN(6), []int64{1, 100, 3}[random.IntN(3)]
		f.MinFraction, f.Rounding, f.Grouping = random.IntN(f.MaxFraction+1), Rounding(random.IntN(7)), random.IntN(4) > 0
		x := math.Round(random.NormFloat64()*math.Pow10(random.IntN(16))) / math.Pow10(random.IntN(7))
		if got, want := f.AppendFloat(nil, x), f.AppendDecimal(nil, strconv.FormatFloat(x, 'f', -1, 64)); string(got) != string(want) {
			t.Fatalf("%v in %+v: got %q, want %q", x, f, got, want)
		}
	}
}

func TestNoAllocation(t *testing.T) {
	b := make([]byte, 0, 100)
	if n := testing.AllocsPerRun(10, func() {
		For("de").Currency("EUR").AppendFloat(b, 1234.565)
		For("ar_EG").Percent.AppendInt(b, math.MaxInt64)
	}); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func FuzzPattern(f *testing.F) {
	f.Add("*'x'¤#,##0.0#E+0 'a''b';(#)", 12.5)
	f.Fuzz(func(t *testing.T, pattern string, x float64) {
		if format, err := For("en").Pattern(pattern); err == nil && len(format.AppendFloat(nil, x)) == 0 {
			t.Error("nothing was written")
		}
	})
}

func BenchmarkCurrency(b *testing.B) {
	buf := make([]byte, 0, 100)
	for b.Loop() {
		For("de").Currency("EUR").AppendFloat(buf, 1234.56)
	}
}
