package core

import (
	"math"
	"math/big"

	"github.com/twiggen/twiggen/internal/runtime/exact"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// AbsFloat is Abs for a float.
//
//twig:filter abs total
func AbsFloat(num float64) float64 { return math.Abs(num) }

// Abs returns a number without its sign.
//
//twig:filter abs total
func Abs(num impl.Number) impl.Number {
	switch {
	case num.Exact != nil:
		return impl.Number{Float: math.Abs(num.Float), IsFloat: true, Exact: new(big.Rat).Abs(num.Exact)}
	case num.IsFloat:
		return impl.Float(math.Abs(num.Float))
	case num.Int < 0:
		return impl.Int(0).Sub(num)
	}
	return num
}

// RoundReal is RoundValue for an integer or a float.
//
//twig:filter round(precision = 0, method = "common")
func RoundReal[R Real](number R, precision int64, method string) float64 {
	f := float64(number)
	if method == "common" {
		return php.Round(f, precision)
	}
	scale := php.Pow10(int(min(max(precision, -400), 400)))
	switch method {
	case "ceil":
		f = math.Ceil(f * scale)
	case "floor":
		f = math.Floor(f * scale)
	default:
		failMethod(method)
	}
	return impl.Div(f, scale)
}

func failMethod(method string) {
	value.Failf(`the method of rounding is "common", "ceil" or "floor", not %q`, method)
}

// RoundResult is RoundValue for the result of arithmetic.
//
//twig:filter round(precision = 0, method = "common")
func RoundResult(number impl.Number, precision int64, method string) impl.Number {
	if number.Exact == nil {
		return impl.Float(RoundReal(number.Float64(), precision, method))
	}
	to := exact.Nearest
	switch method {
	case "common":
	case "ceil":
		to = exact.Ceil
	case "floor":
		to = exact.Floor
	default:
		failMethod(method)
	}
	rounded := exact.Round(number.Exact, precision, to)
	return impl.Number{Float: exact.Float(rounded), IsFloat: true, Exact: rounded}
}

// RoundValue rounds a number to `precision` decimals; -1 rounds to tens. `method` is
// "common" (halves away from zero), "ceil" or "floor". The result is a float, or
// for an exact number another.
//
//twig:filter round(precision = 0, method = "common") vet=round
func RoundValue(s *impl.State, number any, precision int64, method string) impl.Number {
	return RoundResult(castNumber(s, number), precision, method)
}

// RoundNumber is RoundResult as version 1 of the generated code calls it.
func RoundNumber(number impl.Number, precision int64, method string) float64 {
	return RoundReal(number.Float64(), precision, method)
}

// Round is RoundValue as version 1 of the generated code calls it.
func Round(s *impl.State, number any, precision int64, method string) float64 {
	return RoundReal(castFloat(s, number), precision, method)
}

// NumberFormatWith is NumberFormat for an integer or a float, with no default to look up.
//
//twig:filter number_format(decimal = null, decimal_point = null, thousand_sep = null) append inert_if=decimal_point,thousand_sep yields=formatted
func NumberFormatWith[R Real](b []byte, number R, decimal int64, decimalPoint, thousandSep string) []byte {
	if decimal > php.MaxWidth || len(thousandSep) > maxSeparator {
		failNumberFormat()
	}
	return php.AppendNumberFormat(b, float64(number), int(max(decimal, 0)), decimalPoint, thousandSep)
}

// maxSeparator keeps the 102 separators of the largest float within the limit on text.
const maxSeparator = 1 << 20

func failNumberFormat() {
	value.Failf("number_format allows at most %d decimals and a separator of 1 MiB", php.MaxWidth)
}

// NumberFormatReal is NumberFormat for an integer or a float.
//
//twig:filter number_format(decimal = null, decimal_point = null, thousand_sep = null) append inert_if=decimal_point,thousand_sep yields=formatted
func NumberFormatReal[R Real](s *impl.State, b []byte, number R, decimal, decimalPoint, thousandSep any) []byte {
	return NumberFormatNumber(s, b, impl.Float(float64(number)), decimal, decimalPoint, thousandSep)
}

// NumberFormatNumber is NumberFormat for the result of arithmetic.
//
//twig:filter number_format(decimal = null, decimal_point = null, thousand_sep = null) append inert_if=decimal_point,thousand_sep yields=formatted
func NumberFormatNumber(s *impl.State, b []byte, number impl.Number, decimal, decimalPoint, thousandSep any) []byte {
	format := impl.NumberFormat{DecimalPoint: php.DecimalPoint, ThousandsSep: php.ThousandsSep}
	if configured := s.Settings().NumberFormat; configured != nil {
		format = *configured
	}
	if decimalPoint != nil {
		format.DecimalPoint = stringOr(s, decimalPoint, format.DecimalPoint, "the decimal point of number_format")
	}
	if thousandSep != nil {
		format.ThousandsSep = stringOr(s, thousandSep, format.ThousandsSep, "the separator of number_format")
	}
	decimals := intOr(decimal, int64(format.Decimals), "the decimals of number_format")
	if number.Exact == nil {
		return NumberFormatWith(b, number.Float64(), decimals, format.DecimalPoint, format.ThousandsSep)
	}
	separators := int64(exact.Bits(number.Exact)/9 + 1) // three digits take more than nine bits
	if decimals > php.MaxWidth || separators*int64(len(format.ThousandsSep)) > value.MaxText {
		failNumberFormat()
	}
	return exact.AppendNumberFormat(b, number.Exact, int(max(decimals, 0)), format.DecimalPoint, format.ThousandsSep)
}

// NumberFormat rounds a number to `decimal` places and groups its thousands:
// `1234.5|number_format(2, ',', ' ')` gives "1 234,50". What is left out comes from
// the settings, which start as 0, "." and ",".
//
//twig:filter number_format(decimal = null, decimal_point = null, thousand_sep = null) append inert_if=decimal_point,thousand_sep yields=formatted number_defaults vet=numeric
func NumberFormat(s *impl.State, b []byte, number, decimal, decimalPoint, thousandSep any) []byte {
	return NumberFormatNumber(s, b, castNumber(s, number), decimal, decimalPoint, thousandSep)
}
