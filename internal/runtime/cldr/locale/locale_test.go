package locale

import (
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for name, want := range map[string]ID{
		"PT-br":                        {Language: "pt", Region: "BR"},
		"zh_hant_tw":                   {Language: "zh", Script: "Hant", Region: "TW"},
		"es-419":                       {Language: "es", Region: "419"},
		"de_DE.UTF-8@euro":             {Language: "de", Region: "DE"},
		"sr_RS@latin":                  {Language: "sr", Script: "Latn", Region: "RS"},
		"ca-ES-valencia":               {Language: "ca", Region: "ES", Variant: "valencia"},
		"ar-EG-u-hc-h23-nu-latn":       {Language: "ar", Region: "EG", Numbers: "latn", HourCycle: "h23"},
		"th@calendar=buddhist;hours=x": {Language: "th", Calendar: "buddhist", HourCycle: "x"},
		"iw_IL":                        {Language: "he", Region: "IL"},
		"sh":                           {Language: "sr", Script: "Latn"},
		"de,en-US;q=0.7":               {Language: "de"},
		" en-GB ;q=0.9, fr-FR":         {Language: "en", Region: "GB"},
		"de-x-nu-arab":                 {Language: "de"},
		"deu":                          {Language: "de"},
		"en_UK":                        {Language: "en", Region: "GB"},
		"":                             {},
		"../etc":                       {},
		"no such":                      {},
	} {
		if got := Parse(name); got != want {
			t.Errorf("Parse(%q) = %#v, want %#v", name, got, want)
		}
	}
}

func TestChain(t *testing.T) {
	for name, want := range map[string]string{
		"es_AR":      "es_AR es_Latn_AR es_419 es_Latn_419 es es_Latn",
		"zh_CN":      "zh_CN zh_Hans_CN zh zh_Hans",
		"zh_TW":      "zh_TW zh_Hant_TW zh_Hant",
		"zh_MO":      "zh_MO zh_Hant_MO zh_Hant_HK zh_HK zh_Hant",
		"zh_Hans_HK": "zh_Hans_HK zh_Hans zh",
		"sr_Latn_RS": "sr_Latn_RS sr_Latn",
		"nb":         "nb nb_Latn no no_Latn",
		"xx_YY":      "xx_YY xx",
		"?":          "",
	} {
		if got := strings.Join(Parse(name).Chain(), " "); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestLikelyRegion(t *testing.T) {
	for name, want := range map[string]string{"pt": "BR", "pt_PT": "PT", "zh_Hant": "TW", "xx": "001"} {
		if got := Parse(name).LikelyRegion(); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func FuzzChainEnds(f *testing.F) {
	for name := range parents {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, name string) {
		if chain := Parse(name).Chain(); len(chain) > 16 {
			t.Errorf("%q has the chain %q", name, chain)
		}
	})
}
