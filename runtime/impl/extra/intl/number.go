package intl

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	money "github.com/bojanz/currency"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// FormatNumber writes a number as a locale does: `1234.5|format_number(locale: 'de')`
// is "1.234,5". The styles are decimal, percent, currency, scientific, ordinal,
// duration and spellout. The type "int32" or "int64" drops the fraction first.
//
// attrs is a mapping with any of: fraction_digit, integer_digit (both also with
// min_ and max_), grouping_used, grouping_size, secondary_grouping_size,
// decimal_always_shown, multiplier, rounding_increment, rounding_mode (ceiling,
// floor, down, up, halfeven, halfdown, halfup), significant_digits_used (also
// with min_ and max_), format_width and padding_position.
//
//twig:filter format_number(attrs = [], style = "decimal", type = "default", locale = null)
func FormatNumber(s *impl.State, number, attrs any, style, type_, locale string) (string, error) {
	l, err := localeFor(s, locale)
	if err != nil {
		return "", err
	}
	d, err := typed(number, type_)
	if err != nil {
		return "", err
	}
	switch style {
	case "decimal":
		return l.number(d, l.format(l.decimal, 0, 3), attrs)
	case "percent":
		f := l.format(l.percent, 0, 0)
		f.multiplier = 100
		return l.number(d, f, attrs)
	case "currency":
		return l.amount(d, l.localCurrency(), attrs)
	case "scientific":
		return l.scientific(d, attrs)
	case "ordinal", "duration", "spellout":
		if n, _ := value.Len(attrs); n > 0 {
			return "", fmt.Errorf("the number style %q takes no attributes", style)
		}
		return l.words(d, style)
	}
	return "", fmt.Errorf("unknown number style %q: use decimal, percent, currency, scientific, ordinal, duration or spellout", style)
}

// FormatNumberStyle is `format_number` with the style in its name, as in
// `0.25|format_percent_number`.
//
//twig:filter format_*_number(attrs = [], type = "default", locale = null)
func FormatNumberStyle(s *impl.State, style string, number, attrs any, type_, locale string) (string, error) {
	return FormatNumber(s, number, attrs, style, type_, locale)
}

// FormatCurrency writes an amount in the currency with a three-letter code:
// `1234.5|format_currency('EUR', locale: 'de')` is "1.234,50 €". attrs is as for
// `format_number`. A decimal type that prints as a plain number keeps every digit.
//
//twig:filter format_currency(attrs = [], locale = null)
func FormatCurrency(s *impl.State, amount any, currency string, attrs any, locale string) (string, error) {
	l, err := localeFor(s, locale)
	if err != nil {
		return "", err
	}
	code := strings.ToUpper(currency)
	if len(code) != 3 || strings.ContainsFunc(code, func(r rune) bool { return r < 'A' || r > 'Z' }) {
		return "", fmt.Errorf(`the currency must be a code of three letters, such as "EUR", not %q`, currency)
	}
	d, err := decimalOf(amount)
	if err != nil {
		return "", err
	}
	return l.amount(d, code, attrs)
}

// CurrencySymbol returns the symbol of a currency: "€" for "EUR".
// An unknown code is returned as it is.
//
//twig:filter currency_symbol(locale = null)
func CurrencySymbol(s *impl.State, currency, locale string) (string, error) {
	l, err := localeFor(s, locale)
	if err != nil {
		return "", err
	}
	symbol, _ := l.currency(currency)
	return symbol, nil
}

// typed reads a number and casts it as format_number's type argument says.
func typed(number any, type_ string) (decimal, error) {
	d, err := decimalOf(number)
	if err != nil {
		return d, err
	}
	switch type_ {
	case "default":
		return d, nil
	case "double":
		return decimalOf(value.ToFloat(number))
	case "int64":
		return decimalOf(value.ToInt(number))
	case "int32":
		return decimalOf(value.ToInt(number) << 32 >> 32)
	}
	return d, fmt.Errorf("unknown number type %q: use default, int32, int64 or double", type_)
}

func (l *locale) number(d decimal, f format, attrs any) (string, error) {
	if err := f.set(attrs); err != nil {
		return "", err
	}
	if d.magnitude == nil {
		return f.decorate(d.negative, "∞"), nil
	}
	d = d.times(big.NewRat(f.multiplier, 1))
	return f.decorate(d.negative, l.native(f.digits(d))), nil
}

// localCurrency returns the code of the region's currency, or "¤" without a region.
func (l *locale) localCurrency() string {
	_, _, region := l.tag.Raw()
	if code, ok := money.ForCountryCode(region.String()); ok {
		return code
	}
	return "¤"
}

func (l *locale) amount(d decimal, code string, attrs any) (string, error) {
	symbol, decimals := l.currency(code)
	f := l.format(l.cash, decimals, decimals)
	f.positive, f.negative = f.positive.withSymbol(symbol), f.negative.withSymbol(symbol)
	return l.number(d, f, attrs)
}

func (l *locale) scientific(d decimal, attrs any) (string, error) {
	if l.own == nil {
		return "", l.lacks("the scientific style")
	}
	f := l.format(l.decimal, 0, 0)
	if err := f.set(attrs); err != nil {
		return "", err
	}
	if f.minInteger != 1 || f.maxInteger != maxDigits || f.increment != nil {
		return "", errors.New("the scientific style does not support integer digits or a rounding increment")
	}
	if f.minFraction > 0 { // then ICU counts the digit before the point too
		f.minFraction, f.maxFraction = f.minFraction-1, f.maxFraction-1
	} else if f.maxFraction == 0 {
		f.maxFraction = maxDigits
	}
	if d.magnitude == nil {
		return f.decorate(d.negative, "∞"), nil
	}
	d = d.times(big.NewRat(f.multiplier, 1))
	exponent := d.exponent()
	mantissa := f.digits(d.times(pow10(-exponent)))
	if strings.HasPrefix(mantissa, "10") { // rounding carried
		exponent++
		mantissa = f.digits(decimal{magnitude: pow10(0)})
	}
	power := strings.Replace(strconv.Itoa(exponent), "-", l.minus, 1)
	return f.decorate(d.negative, l.native(mantissa+l.own.exponent+power)), nil
}
