package intl

import (
	"github.com/twiggen/twiggen/internal/runtime/cldr/number"
	"github.com/twiggen/twiggen/internal/runtime/cldr/spell"
	"github.com/twiggen/twiggen/internal/runtime/intlarg"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/core"
)

// NumberReal is [Number] for an integer or a float.
//
//twig:filter format_number(attrs = null, style = "decimal", type = "default", locale = "") append
func NumberReal[R core.Real](s *impl.State, b []byte, number R, attrs any, style, type_, locale string) []byte {
	return appendNumber(b, realAmount(number), attrs, style, type_, localeOr(s, locale))
}

// NumberComputed is [Number] for the result of arithmetic.
//
//twig:filter format_number(attrs = null, style = "decimal", type = "default", locale = "") append
func NumberComputed(s *impl.State, b []byte, number impl.Number, attrs any, style, type_, locale string) []byte {
	return appendNumber(b, numberAmount(number), attrs, style, type_, localeOr(s, locale))
}

// Number writes a number as a locale does: `1234.5|format_number(locale: 'de')`
// is "1.234,5". The styles are decimal, percent, currency, scientific, ordinal,
// duration and spellout. The type "int32" or "int64" drops the fraction first.
//
// attrs is a mapping with any of: fraction_digit, integer_digit (both also with
// min_ and max_), grouping_used, grouping_size, secondary_grouping_size,
// decimal_always_shown, multiplier, rounding_increment, rounding_mode (ceiling,
// floor, down, up, halfeven, halfdown, halfup), significant_digits_used (also
// with min_ and max_), format_width and padding_position.
//
//twig:filter format_number(attrs = null, style = "decimal", type = "default", locale = "") append vet=number
func Number(s *impl.State, b []byte, number, attrs any, style, type_, locale string) []byte {
	return appendNumber(b, amountOf(number), attrs, style, type_, localeOr(s, locale))
}

// StyledReal is [Styled] for an integer or a float.
//
//twig:filter format_*_number(attrs = null, type = "default", locale = "") append
func StyledReal[R core.Real](s *impl.State, b []byte, style string, number R, attrs any, type_, locale string) []byte {
	return NumberReal(s, b, number, attrs, style, type_, locale)
}

// StyledComputed is [Styled] for the result of arithmetic.
//
//twig:filter format_*_number(attrs = null, type = "default", locale = "") append
func StyledComputed(s *impl.State, b []byte, style string, number impl.Number, attrs any, type_, locale string) []byte {
	return NumberComputed(s, b, number, attrs, style, type_, locale)
}

// Styled is `format_number` with the style in its name, as in
// `0.25|format_percent_number`.
//
//twig:filter format_*_number(attrs = null, type = "default", locale = "") append vet=number
func Styled(s *impl.State, b []byte, style string, number, attrs any, type_, locale string) []byte {
	return Number(s, b, number, attrs, style, type_, locale)
}

// CurrencyReal is [Currency] for an integer or a float.
//
//twig:filter format_currency(attrs = null, locale = "") append
func CurrencyReal[R core.Real](s *impl.State, b []byte, amount R, currency string, attrs any, locale string) []byte {
	return appendAmount(b, realAmount(amount), currencyFormat(s, currency, locale), attrs)
}

// CurrencyComputed is [Currency] for the result of arithmetic.
//
//twig:filter format_currency(attrs = null, locale = "") append
func CurrencyComputed(s *impl.State, b []byte, amount impl.Number, currency string, attrs any, locale string) []byte {
	return appendAmount(b, numberAmount(amount), currencyFormat(s, currency, locale), attrs)
}

// Currency writes an amount in the currency with a three-letter code:
// `1234.5|format_currency('EUR', locale: 'de')` is "1.234,50 €". attrs is as for
// `format_number`. A decimal or a big number keeps every digit.
//
//twig:filter format_currency(attrs = null, locale = "") append vet=number
func Currency(s *impl.State, b []byte, amount any, currency string, attrs any, locale string) []byte {
	return appendAmount(b, amountOf(amount), currencyFormat(s, currency, locale), attrs)
}

// CurrencySymbol returns the symbol of a currency: "€" for "EUR".
// An unknown code is returned as it is.
//
//twig:filter currency_symbol(locale = null) vet=locale
func CurrencySymbol(s *impl.State, currency, locale string) (string, error) {
	if currency == "XXX" { // the code for no currency
		return currency, nil
	}
	return number.For(localeOr(s, locale)).Symbol(currency), nil
}

func currencyFormat(s *impl.State, currency, locale string) *number.Format {
	f := number.For(localeOr(s, locale)).Currency(currency)
	if f == nil {
		impl.Check(intlarg.CheckCurrency(currency))
	}
	return f
}

func appendAmount(b []byte, a amount, f *number.Format, attrs any) []byte {
	if attrs == nil {
		return a.appendIn(b, f)
	}
	changed := impl.Must(intlarg.WithAttributes(*f, attrs))
	return a.appendIn(b, &changed)
}

func appendNumber(b []byte, a amount, attrs any, style, type_, locale string) []byte {
	if type_ != "default" {
		impl.Check(intlarg.NumberType.Check(type_))
		a = a.cast(type_)
	}
	switch style {
	case "decimal":
		return appendAmount(b, a, number.For(locale).Decimal, attrs)
	case "percent":
		return appendAmount(b, a, number.For(locale).Percent, attrs)
	case "currency":
		return appendAmount(b, a, number.For(locale).LocalCurrency(), attrs)
	case "scientific":
		return appendAmount(b, a, number.For(locale).Scientific, attrs)
	case "ordinal":
		return spell.For(locale).AppendOrdinal(b, roundedForWords(a, attrs))
	case "duration":
		return spell.For(locale).AppendDuration(b, roundedForWords(a, attrs))
	}
	impl.Check(intlarg.NumberStyle.Check(style))
	return spell.For(locale).AppendWords(b, roundedForWords(a, attrs))
}

// roundedForWords applies the attributes that ICU heeds when it spells a number:
// a rounding mode, and with it the most fraction digits.
func roundedForWords(a amount, attrs any) string {
	const unset = number.Floor + 1
	plain := *number.For("en").Integer
	plain.Grouping, plain.Rounding = false, unset
	asked := impl.Must(intlarg.WithAttributes(plain, attrs))
	if asked.Rounding == unset {
		return a.String()
	}
	plain.Rounding, plain.MaxFraction = asked.Rounding, asked.MaxFraction
	return string(a.appendIn(nil, &plain))
}
