package intl

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// maxDigits caps the attributes that count digits, as ICU does.
const maxDigits = 999

// A format holds a style's defaults and the attributes that override them.
type format struct {
	layout
	minInteger, maxInteger         int
	minFraction, maxFraction       int
	significant                    bool
	minSignificant, maxSignificant int
	increment                      *big.Rat // to round to, or nil
	rounding                       string
	multiplier                     int64
	grouping, alwaysPoint          bool
	primary, secondary             int // secondary is 0 where it equals primary
	width                          int
	padding                        string
}

func (l *locale) format(lay layout, minFraction, maxFraction int) format {
	f := format{
		layout: lay, minInteger: 1, maxInteger: maxDigits, minFraction: minFraction, maxFraction: maxFraction,
		minSignificant: 1, maxSignificant: maxDigits, rounding: "halfeven", multiplier: 1,
		grouping: true, primary: l.primary, padding: "before_prefix",
	}
	if l.secondary != l.primary {
		f.secondary = l.secondary
	}
	return f
}

// A decimal is an exact number. Its sign is apart, because zero has one too.
type decimal struct {
	negative  bool
	magnitude *big.Rat // nil for infinity
}

// decimalOf reads a number, a numeric string, or an object that prints as one.
// A float stands for its shortest form, so 1.005 is a tie.
func decimalOf(number any) (decimal, error) {
	v := value.Of(number)
	var text string
	if huge, ok := v.BigUint(); ok {
		text = strconv.FormatUint(huge, 10)
	} else if n, ok := v.ExactNumber(); ok && n.IsFloat {
		text = strconv.FormatFloat(n.Float, 'f', -1, 64)
	} else if ok {
		text = strconv.FormatInt(n.Int, 10)
	} else if printed, ok := v.Text(); ok && strings.Trim(printed, "-.0123456789") == "" {
		text = printed
	}
	d := decimal{negative: strings.HasPrefix(text, "-")}
	if strings.HasSuffix(text, "Inf") {
		return d, nil
	}
	if _, ok := new(big.Float).SetString(text); !ok {
		return d, fmt.Errorf("cannot format %s as a number", value.Describe(number))
	}
	d.magnitude, _ = new(big.Rat).SetString(text)
	d.magnitude.Abs(d.magnitude)
	return d, nil
}

// plain returns all the digits before and after the point.
func (d decimal) plain() (integer, fraction string) {
	places, _ := d.magnitude.FloatPrec()
	integer, fraction, _ = strings.Cut(d.magnitude.FloatString(places), ".")
	return integer, fraction
}

// exponent returns the power of ten of the first significant digit.
func (d decimal) exponent() int {
	integer, fraction := d.plain()
	if integer != "0" || fraction == "" {
		return len(integer) - 1
	}
	return len(strings.TrimLeft(fraction, "0")) - len(fraction) - 1
}

func (d decimal) times(factor *big.Rat) decimal {
	return decimal{d.negative != (factor.Sign() < 0), new(big.Rat).Mul(d.magnitude, new(big.Rat).Abs(factor))}
}

func pow10(n int) *big.Rat {
	r, _ := new(big.Rat).SetString("1e" + strconv.Itoa(n))
	return r
}

// round returns a multiple of step.
func (d decimal) round(step *big.Rat, mode string) decimal {
	steps := new(big.Rat).Quo(d.magnitude, step)
	whole, rest := new(big.Int).QuoRem(steps.Num(), steps.Denom(), new(big.Int))
	if rest.Sign() == 0 {
		return d
	}
	away := false
	switch half := rest.Lsh(rest, 1).Cmp(steps.Denom()); mode {
	case "up":
		away = true
	case "ceiling":
		away = !d.negative
	case "floor":
		away = d.negative
	case "halfup":
		away = half >= 0
	case "halfdown":
		away = half > 0
	case "halfeven":
		away = half > 0 || half == 0 && whole.Bit(0) == 1
	}
	if away {
		whole.Add(whole, big.NewInt(1))
	}
	return decimal{d.negative, steps.Mul(steps.SetInt(whole), step)}
}

// digits rounds a finite d and returns it with separators, in ASCII digits.
func (f *format) digits(d decimal) string {
	minFraction := f.minFraction
	switch {
	case f.increment != nil && new(big.Rat).Add(f.increment, f.increment).Cmp(pow10(-f.maxFraction)) > 0: // else too fine to show
		d = d.round(f.increment, f.rounding)
	case f.significant:
		d = d.round(pow10(d.exponent()+1-f.maxSignificant), f.rounding)
		minFraction = f.minSignificant - d.exponent() - 1
	default:
		d = d.round(pow10(-f.maxFraction), f.rounding)
	}
	integer, fraction := d.plain()
	fraction += zeros(minFraction - len(fraction))
	integer = strings.TrimLeft(integer[max(len(integer)-f.maxInteger, 0):], "0")
	integer = zeros(f.minInteger-len(integer)) + integer
	if integer == "" && fraction == "" {
		integer = "0"
	}
	if fraction != "" || f.alwaysPoint {
		fraction = f.point + fraction
	}
	return f.grouped(integer) + fraction
}

func zeros(n int) string { return strings.Repeat("0", max(n, 0)) }

func (f *format) grouped(integer string) string {
	if !f.grouping || f.primary == 0 {
		return integer
	}
	tail := ""
	for size := f.primary; len(integer) > size; {
		integer, tail = integer[:len(integer)-size], f.group+integer[len(integer)-size:]+tail
		if f.secondary > 0 {
			size = f.secondary
		}
	}
	return integer + tail
}

// decorate adds the affixes and any padding.
func (f *format) decorate(negative bool, digits string) string {
	a := f.positive
	if negative {
		a = f.negative
	}
	pad := strings.Repeat(" ", max(f.width-utf8.RuneCountInString(a.prefix+digits+a.suffix), 0))
	switch f.padding {
	case "after_prefix":
		return a.prefix + pad + digits + a.suffix
	case "before_suffix":
		return a.prefix + digits + pad + a.suffix
	case "after_suffix":
		return a.prefix + digits + a.suffix + pad
	}
	return pad + a.prefix + digits + a.suffix
}
