package plural

import (
	"math"
	"strings"
	"testing"
)

func TestCategories(t *testing.T) {
	for _, tt := range []struct {
		rule  Rule
		cases string
	}{
		{Cardinal("en_GB"), "1:one -1:one 1.0:other 0:other"},
		{Cardinal("fr"), "0:one 1.5:one 2:other 1000000:many 5000000000000000000000000:many"},
		{Cardinal("ru"), "1:one 21:one 11:many 22:few 25:many 1.5:other 100000000000000000000001:one"},
		{Cardinal("ar"), "0:zero 1:one 2:two 103:few 111:many 100:other 3.0:few 3.5:other"},
		{Cardinal("lv"), "0.1:one 0.11:zero 10:zero"},
		{Cardinal("pt"), "0:one"},
		{Cardinal("pt_PT"), "0:other"},
		{Cardinal("pt_AO"), "0:one"},
		{Cardinal("sr_Latn"), "2:few"},
		{Cardinal("hi_Latn"), "0:one"},
		{Cardinal("zh-TW"), "1:other"},
		{Cardinal("no such"), "1:one 2:other"},
		{Ordinal("en"), "1:one 22:two 103:few 11:other"},
		{Ordinal("de"), "1:other"},
		{Ordinal("br"), "1:other"},
	} {
		for pair := range strings.FieldsSeq(tt.cases) {
			number, want, _ := strings.Cut(pair, ":")
			if got := tt.rule(Decimal(number)).String(); got != want {
				t.Errorf("%s: got %s, in %q", number, got, tt.cases)
			}
		}
	}
}

func TestOperands(t *testing.T) {
	for text, got := range map[string]Operands{
		"7": Int(-7), "2": Float(2), "1.5": Float(-1.5), "1": Float(1.0001), "0.123": Float(0.12345), "100000000000000000000": Float(1e20),
	} {
		if want := Decimal(text); got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
	if got := Cardinal("en")(Float(math.NaN())); got != Other {
		t.Errorf("NaN is %v", got)
	}
}
