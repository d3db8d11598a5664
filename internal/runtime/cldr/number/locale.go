// Package number writes numbers and amounts of money as each locale does.
package number

import (
	"cmp"
	_ "embed"
	"fmt"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/cldr/locale"
	"github.com/twiggen/twiggen/internal/runtime/cldr/memo"
	"github.com/twiggen/twiggen/internal/runtime/cldr/table"
)

//go:embed numbers.zip
var numbersZip string

var (
	numbers = table.Table{Zip: &numbersZip}
	locales memo.Map[*Locale]
)

// noCurrency is the code that stands in where a locale names no region.
const noCurrency = "XXX"

// A Locale has the formats of one locale. They are shared: change only a copy.
type Locale struct {
	Decimal, Integer, Percent, Scientific *Format

	// Digits are those of the locale's numbering system.
	Digits Digits

	// MinGrouping is the value that CLDR recommends for the field of that name in
	// a Format. ICU heeds it only in number skeletons.
	MinGrouping int

	data       *table.Column
	system     string // the numbering system
	currency   string // the region's
	currencies memo.Map[*Format]
	patterns   memo.Map[*Format]
}

// For returns the locale of that name.
func For(name string) *Locale { return locales.Get(name, load) }

func load(name string) *Locale {
	id := locale.Parse(name)
	l := &Locale{data: numbers.For(id), currency: cmp.Or(regionCurrencies[id.Region], noCurrency)}
	switch {
	case id.Numbers == "native":
		l.system = l.data.Get("native")
	case id.Numbers == "latn", systemDigits[id.Numbers] != "":
		l.system = id.Numbers
	default:
		l.system = l.data.Get("system")
	}
	if digits := systemDigits[l.system]; digits != "" {
		l.Digits = strings.Split(digits, "")
	}
	l.MinGrouping, _ = strconv.Atoi(l.data.Get("minGrouping"))
	l.Decimal = l.standard(l.symbol("decimalPattern"), l.currency)
	l.Percent = l.standard(l.symbol("percentPattern"), l.currency)
	l.Scientific = l.standard(l.symbol("scientificPattern"), l.currency)
	l.Integer = new(*l.Decimal)
	l.Integer.MaxFraction = 0
	return l
}

// CheckSystem returns an error if a locale's name asks for a numbering system that
// is not a set of ten digits. For then uses the locale's own.
func CheckSystem(name string) error {
	switch system := locale.Parse(name).Numbers; {
	case system == "", system == "default", system == "native", system == "latn", systemDigits[system] != "":
		return nil
	default:
		return fmt.Errorf(`the numbering system %q is not supported: use one with ten digits, such as "latn" or "arab"`, system)
	}
}

// symbol returns a sign or a pattern that goes with the locale's digits.
func (l *Locale) symbol(name string) string {
	return cmp.Or(l.data.Get(l.system, name), l.data.Get("latn", name))
}

// standard returns the format for a pattern from the tables, all of which parse.
func (l *Locale) standard(text, currency string) *Format {
	p, _ := parsePattern(text)
	return l.format(p, currency)
}

// Pattern returns the format for one of ICU's patterns, such as "#,##0.00 ¤;(#)".
func (l *Locale) Pattern(text string) (*Format, error) {
	f := l.patterns.Get(text, func(text string) *Format {
		if p, err := parsePattern(text); err == nil {
			return l.format(p, l.currency)
		}
		return nil
	})
	if f == nil {
		return nil, CheckPattern(text)
	}
	return f, nil
}

// Currency returns the format for amounts in a currency, or nil if the code is
// not three letters. An unknown code is its own symbol.
func (l *Locale) Currency(code string) *Format { return l.currencies.Get(code, l.loadCurrency) }

// LocalCurrency returns the format for the currency of the locale's region.
func (l *Locale) LocalCurrency() *Format { return l.Currency(l.currency) }

// loadCurrency lets a region's own currency set the pattern for all, as PHP does.
func (l *Locale) loadCurrency(code string) *Format {
	if !IsCurrencyCode(code) {
		return nil
	}
	code = strings.ToUpper(code)
	f := l.standard(cmp.Or(l.data.Get(l.currency, "pattern"), l.symbol("currencyPattern")), code)
	decimals, ok := currencyDecimals[code]
	if !ok {
		decimals = 2
	}
	f.MinFraction, f.MaxFraction = decimals, decimals
	return f
}

// IsCurrencyCode reports whether code is three letters, in any case.
func IsCurrencyCode(code string) bool {
	return len(code) == 3 && !strings.ContainsFunc(code, func(r rune) bool { return r|0x20 < 'a' || r|0x20 > 'z' })
}

// Symbol returns the symbol of a currency, or else its code.
func (l *Locale) Symbol(code string) string { return cmp.Or(l.data.Get(code, "symbol"), code) }

// format fills in a pattern with the locale's signs.
func (l *Locale) format(p pattern, currency string) *Format {
	f := p.Format
	f.digits, f.point, f.group = l.Digits, l.symbol("decimal"), l.symbol("group")
	f.signs = &signs{
		minus: l.symbol("minusSign"), plus: l.symbol("plusSign"), exponent: l.symbol("exponential"),
		infinity: l.symbol("infinity"), nan: l.symbol("nan"),
	}
	f.positive, f.negative = l.affixes(p.positive, currency), l.affixes(p.negative, currency)
	if p.isMoney {
		f.point = cmp.Or(l.data.Get(l.currency, "decimal"), l.symbol("currencyDecimal"), f.point)
		f.group = cmp.Or(l.data.Get(l.currency, "group"), l.symbol("currencyGroup"), f.group)
	}
	return &f
}
