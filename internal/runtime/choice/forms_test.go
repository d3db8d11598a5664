package choice

import (
	"fmt"
	"testing"
)

func TestForm(t *testing.T) {
	counts := []float64{0, 1, 2, 3, 5, 8, 11, 12, 21, 22, 100, 101}
	for locale, want := range map[string]string{
		"de-CH": "101111111111",
		"fr":    "001111111111",
		"pt_BR": "001111111111",
		"pt_PT": "101111111111",
		"ja":    "000000000000",
		"mk":    "101111010110",
		"RU":    "201122220120",
		"pl":    "201122222122",
		"cs":    "201122222222",
		"ga":    "201222222222",
		"lt":    "201111220120",
		"lv":    "012222221221",
		"ro":    "101111112221",
		"cy":    "301332233333",
		"mt":    "101111223333",
		"sl":    "301233333330",
		"ar":    "012333444455",
	} {
		var got []byte
		for _, n := range counts {
			got = fmt.Append(got, Form(locale, n))
		}
		if string(got) != want {
			t.Errorf("%s: got %s, want %s", locale, got, want)
		}
	}
}
