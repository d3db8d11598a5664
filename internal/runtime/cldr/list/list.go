// Package list joins words as a sentence in each locale would.
package list

import (
	_ "embed"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/twiggen/twiggen/internal/runtime/cldr/locale"
	"github.com/twiggen/twiggen/internal/runtime/cldr/memo"
	"github.com/twiggen/twiggen/internal/runtime/cldr/table"
)

//go:embed lists.zip
var listsZip string

var (
	lists   = table.Table{Zip: &listsZip}
	locales memo.Map[*Locale]
)

// A Locale has the patterns of one locale.
type Locale struct {
	language string
	patterns *table.Column
}

// For returns the locale of that name.
func For(name string) *Locale {
	return locales.Get(name, func(name string) *Locale {
		id := locale.Parse(name)
		return &Locale{id.Language, lists.For(id)}
	})
}

// Join joins items. The kind is "standard", "or" or "unit", perhaps with "-short" or "-narrow".
func (l *Locale) Join(items []string, kind string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	var head []byte
	var tails []string // what each pattern has after the rest of the list
	for i, item := range items[:len(items)-1] {
		before, rest, _ := strings.Cut(l.patterns.Get(kind, place(i, len(items))), "{0}")
		between, after, _ := strings.Cut(rest, "{1}")
		head = append(head, before+item+l.euphonic(between, items[i+1])...)
		tails = append(tails, after)
	}
	slices.Reverse(tails)
	return string(head) + items[len(items)-1] + strings.Join(tails, "")
}

// place names the pattern that joins the i-th of n items to those after it.
func place(i, n int) string {
	switch {
	case n == 2:
		return "2"
	case i == 0:
		return "start"
	case i == n-2:
		return "end"
	}
	return "middle"
}

// euphonic fits a conjunction to the word after it.
func (l *Locale) euphonic(conjunction, next string) string {
	starts := func(prefixes ...string) bool {
		lower := strings.ToLower(next)
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(lower, prefix) })
	}
	first, _ := utf8.DecodeRuneInString(next)
	switch {
	case l.language == "es" && conjunction == " y " && starts("i", "hi") && !starts("hia", "hie"):
		return " e "
	case l.language == "es" && conjunction == " o " && (starts("o", "ho", "8", "11 ") || next == "11"):
		return " u "
	case l.language == "he" && conjunction == " ו" && next != "" && !unicode.Is(unicode.Hebrew, first):
		return " ו-"
	}
	return conjunction
}
