// Package names has what each locale calls regions, languages, scripts,
// currencies and other locales. Where it has no name, the English one is used.
package names

import (
	"cmp"
	_ "embed"
	"iter"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/cldr/locale"
	"github.com/twiggen/twiggen/internal/runtime/cldr/memo"
	"github.com/twiggen/twiggen/internal/runtime/cldr/table"
)

var (
	//go:embed regions.zip
	regionsZip string
	//go:embed languages.zip
	languagesZip string
	//go:embed scripts.zip
	scriptsZip string
	//go:embed currencies.zip
	currenciesZip string
)

// A Kind has the names of one kind of thing, by their codes.
type Kind struct {
	table   table.Table
	columns memo.Map[*table.Column]
}

// The kinds. A program links only those that it mentions.
var (
	Regions    = Kind{table: table.Table{Zip: &regionsZip}}    // "FR", "419"
	Languages  = Kind{table: table.Table{Zip: &languagesZip}}  // "de", and a few such as "de_AT"
	Scripts    = Kind{table: table.Table{Zip: &scriptsZip}}    // "Latn"
	Currencies = Kind{table: table.Table{Zip: &currenciesZip}} // "EUR"
)

func (k *Kind) column(in string) *table.Column {
	return k.columns.Get(in, func(in string) *table.Column { return k.table.For(locale.Parse(in)) })
}

// Name returns what a code is called in a locale, or "".
func (k *Kind) Name(code, in string) string {
	if strings.HasPrefix(code, "/") { // the keys of patterns
		return ""
	}
	if name := k.column(in).Get(code); name != "" {
		return name
	}
	return k.column("en").Get(code)
}

// Codes yields those that have a name in some locale.
func (k *Kind) Codes() iter.Seq[string] { return k.column("en").Keys() }

// Locales yields the names of the locales that have data, such as "de" and "sr_Latn_RS".
func Locales() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, locales := range localesOf {
			for _, name := range locales {
				if !yield(name) {
					return
				}
			}
		}
	}
}

// Locale returns a name such as "French (Canada)", or "" if a part of id has none.
func Locale(id locale.ID, in string) string {
	language, script, region := Languages.Name(id.Language, in), Scripts.Name(id.Script, in), Regions.Name(id.Region, in)
	if language == "" || script == "" && id.Script != "" || region == "" && id.Region != "" {
		return ""
	}
	language, script, region = bracketed(language), bracketed(script), bracketed(region)
	details, patterns := cmp.Or(script, region), Languages.column(in)
	if details == "" {
		return language
	}
	if script != "" && region != "" {
		details = string(table.Fill(nil, patterns.Get("/separator"), script, region))
	}
	return string(table.Fill(nil, patterns.Get("/pattern"), language, details))
}

// bracketed keeps a name's own parentheses apart from those around it.
func bracketed(name string) string {
	return strings.ReplaceAll(strings.ReplaceAll(name, "(", "["), ")", "]")
}

// Nearest returns the first locale in the chain of a name that has data, or "".
func Nearest(name string) string {
	id := locale.Parse(name)
	for _, name := range id.Chain() {
		if slices.Contains(localesOf[id.Language], name) {
			return name
		}
	}
	return ""
}
