package number

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// MaxDigits is the most that a field of a Format may count, as in ICU.
const MaxDigits = 999

// A Format is one way to write numbers in a locale.
type Format struct {
	MinInteger, MaxInteger         int
	MinFraction, MaxFraction       int
	MinSignificant, MaxSignificant int     // used in place of the fraction's, unless the maximum is 0
	Increment                      float64 // the step to round to, or 0
	Rounding                       Rounding
	Multiplier                     int64
	AlwaysPoint                    bool // also without a fraction

	Grouping           bool
	GroupSize          int // of the last group
	SecondaryGroupSize int // of the others, or 0 for the same
	MinGrouping        int // with fewer digits than this before the last group, there are no separators

	Width   int // in characters, filled up with Pad
	Pad     string
	Padding Padding

	exponentDigits int  // the least to write; 0 unless the format is scientific
	exponentPlus   bool // whether a positive exponent has a sign

	positive, negative affixes
	point, group       string
	digits             Digits
	signs              *signs
}

// signs are those that few numbers need.
type signs struct{ minus, plus, exponent, infinity, nan string }

// A Padding is where a number is filled up to its width.
type Padding uint8

// The places for padding.
const (
	BeforePrefix Padding = iota
	AfterPrefix
	BeforeSuffix
	AfterSuffix
)

// Digits are the ten of a numbering system, or nil for ASCII's.
type Digits []string

// Append appends n, which is not negative, with zeros in front up to width.
func (d Digits) Append(b []byte, n, width int) []byte {
	if d == nil && width == 2 && n < 100 { // most fields of a date
		return append(b, '0'+byte(n/10), '0'+byte(n%10))
	}
	if width > 1 || n > 9 {
		b = d.Append(b, n/10, width-1)
	}
	return d.appendOne(b, '0'+byte(n%10))
}

func (d Digits) appendOne(b []byte, ascii byte) []byte {
	if d == nil {
		return append(b, ascii)
	}
	return append(b, d[ascii-'0']...)
}

// AppendInt appends n.
func (f *Format) AppendInt(b []byte, n int64) []byte {
	if -1<<53 < n && n < 1<<53 {
		return f.AppendFloat(b, float64(n))
	}
	var buf [20]byte
	return f.AppendDecimal(b, string(strconv.AppendInt(buf[:0], n, 10)))
}

// AppendFloat appends x, which stands for the shortest decimal that reads back as it.
func (f *Format) AppendFloat(b []byte, x float64) []byte {
	if units, ok := f.plainUnits(x); ok {
		return f.appendPlain(b, math.Signbit(x), units)
	}
	switch {
	case math.IsNaN(x):
		return f.finish(append(b, f.signs.nan...), len(b), affixes{})
	case math.IsInf(x, 0):
		a := f.affixesFor(x < 0)
		return f.finish(append(append(b, a.prefix...), f.signs.infinity...), len(b), *a)
	}
	var buf [32]byte
	d := floatDecimal(buf[:0], math.Abs(x))
	d.negative = math.Signbit(x)
	return f.append(b, d)
}

// AppendDecimal appends a number such as "-123.45", however long. Other text is NaN.
func (f *Format) AppendDecimal(b []byte, text string) []byte {
	var buf [64]byte
	d, ok := parseDecimal(buf[:0], text)
	if !ok {
		return f.AppendFloat(b, math.NaN())
	}
	return f.append(b, d)
}

// ShowPlus gives numbers that are not negative a plus sign, in the place of the minus.
func (f *Format) ShowPlus() {
	plus := strings.NewReplacer(f.signs.minus, f.signs.plus)
	f.positive = affixes{plus.Replace(f.negative.prefix), plus.Replace(f.negative.suffix)}
}

func (f *Format) affixesFor(negative bool) *affixes {
	if negative {
		return &f.negative
	}
	return &f.positive
}

func (f *Format) append(b []byte, d decimal) []byte {
	d = d.times(f.Multiplier)
	start, a := len(b), f.affixesFor(d.negative)
	b = append(b, a.prefix...)
	switch {
	case f.exponentDigits > 0:
		b = f.appendScientific(b, d)
	case f.Increment > 0 && 2*f.Increment > math.Pow10(-f.MaxFraction): // else too fine to show
		b = f.appendDigits(b, d.roundedTo(f.Increment, f.Rounding), f.MinInteger, f.MaxInteger, f.MinFraction)
	case f.MaxSignificant > 0:
		d = d.rounded(f.MaxSignificant, f.Rounding)
		b = f.appendDigits(b, d, f.MinInteger, f.MaxInteger, f.MinSignificant-d.point)
	default:
		b = f.appendDigits(b, d.rounded(d.point+f.MaxFraction, f.Rounding), f.MinInteger, f.MaxInteger, f.MinFraction)
	}
	return f.finish(b, start, *a)
}

// appendDigits writes a number that has been rounded, with its separators.
func (f *Format) appendDigits(b []byte, d decimal, minInteger, maxInteger, minFraction int) []byte {
	integers, fractions := min(d.point, maxInteger), max(len(d.digits)-d.point, minFraction, 0)
	for integers > 0 && d.digit(integers-1) == '0' {
		integers--
	}
	if fractions == 0 {
		minInteger = max(minInteger, 1)
	}
	integers = max(integers, minInteger)
	grouped := integers >= f.GroupSize+f.MinGrouping
	for power := integers - 1; power >= 0; power-- {
		if b = f.digits.appendOne(b, d.digit(power)); grouped && f.endsGroup(power) {
			b = append(b, f.group...)
		}
	}
	if fractions > 0 || f.AlwaysPoint {
		b = append(b, f.point...)
	}
	for power := -1; power >= -fractions; power-- {
		b = f.digits.appendOne(b, d.digit(power))
	}
	return b
}

// endsGroup reports whether a separator follows the digit that counts 10^power.
func (f *Format) endsGroup(power int) bool {
	if !f.Grouping || f.GroupSize == 0 || power < f.GroupSize {
		return false
	}
	if f.SecondaryGroupSize > 0 {
		return (power-f.GroupSize)%f.SecondaryGroupSize == 0
	}
	return power%f.GroupSize == 0
}

// appendScientific counts digits as ICU does. The limits on the integer and the
// fraction add up to limits on significant digits, and the most integer digits
// are a number that the exponent is a multiple of, as in "##0.0E0".
func (f *Format) appendScientific(b []byte, d decimal) []byte {
	minInteger, step := max(f.MinInteger, 1), max(f.MaxInteger, 1)
	if step > 8 {
		step = minInteger
	} else if step > minInteger {
		minInteger = 1
	}
	fewest, most := f.MinSignificant, f.MaxSignificant
	switch {
	case most > 0:
	case f.MinInteger == 0 && f.MaxFraction == 0:
		most = MaxDigits
	case f.MinInteger == 0 && f.MinFraction == 0:
		most = f.MaxFraction + 1
	default:
		fewest, most = min(f.MinInteger, minInteger)+f.MinFraction, f.MinInteger+f.MaxFraction
	}
	d = d.rounded(most, f.Rounding)

	integers, exponent := minInteger, 0
	if step > minInteger {
		integers = ((d.point-1)%step+step)%step + 1
	}
	if len(d.digits) > 0 {
		exponent = d.point - integers
	}
	d.point = integers
	b = append(f.appendDigits(b, d, minInteger, MaxDigits, fewest-d.point), f.signs.exponent...)
	if exponent < 0 {
		b = append(b, f.signs.minus...)
	} else if f.exponentPlus {
		b = append(b, f.signs.plus...)
	}
	return f.digits.Append(b, max(exponent, -exponent), f.exponentDigits)
}

// finish adds the suffix and any padding to the number that begins at b[start].
func (f *Format) finish(b []byte, start int, a affixes) []byte {
	b = append(b, a.suffix...)
	if f.Width == 0 {
		return b
	}
	at := [...]int{start, start + len(a.prefix), len(b) - len(a.suffix), len(b)}[f.Padding]
	return slices.Insert(b, at, []byte(strings.Repeat(f.Pad, max(f.Width-utf8.RuneCount(b[start:]), 0)))...)
}
