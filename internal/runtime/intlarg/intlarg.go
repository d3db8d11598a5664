// Package intlarg reads the arguments of the filters that depend on a language. The
// filters use it at render time, and the checker at build time for constant arguments.
package intlarg

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/cldr/datetime"
	"github.com/twiggen/twiggen/internal/runtime/cldr/number"
)

// A Choice is an argument that is one of a few words.
type Choice struct {
	what  string
	words []string
}

// The choices.
var (
	NumberStyle = Choice{"number style", []string{"decimal", "percent", "currency", "scientific", "ordinal", "duration", "spellout"}}
	NumberType  = Choice{"number type", []string{"default", "int32", "int64", "double"}}
	ListType    = Choice{"list type", []string{"and", "or", "units"}}
	ListWidth   = Choice{"list width", []string{"wide", "short", "narrow"}}
	Calendar    = Choice{"calendar", []string{"gregorian", "traditional"}}

	InflectedLanguage = Choice{"language for plural and singular", []string{"en", "fr", "es"}}
)

// Check returns an error that lists the words, unless word is one of them.
func (c *Choice) Check(word string) error {
	_, err := c.index(word)
	return err
}

func (c *Choice) index(word string) (int, error) {
	if i := slices.Index(c.words, word); i >= 0 {
		return i, nil
	}
	last := len(c.words) - 1
	return 0, fmt.Errorf("unknown %s %.64q: use %s or %s", c.what, word, strings.Join(c.words[:last], ", "), c.words[last])
}

// CheckCurrency returns an error unless code has the form of a currency's.
func CheckCurrency(code string) error {
	if !number.IsCurrencyCode(code) {
		return fmt.Errorf(`the currency must be a code of three letters, such as "EUR", not %.64q`, code)
	}
	return nil
}

// DateStyle reads a date's or a time's format, such as "long" or "relative_short".
func DateStyle(format string) (style datetime.Style, relative bool, err error) {
	name, relative := strings.CutPrefix(cmp.Or(format, "medium"), "relative_")
	for style := range datetime.None + 1 {
		if style.String() == name && (style != datetime.None || !relative) {
			return style, relative, nil
		}
	}
	return 0, false, fmt.Errorf(`unknown date or time format %.64q: use none, or short, medium, long or full with an optional "relative_"`, format)
}
