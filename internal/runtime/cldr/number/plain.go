package number

import "math"

// This file is a shortcut for what nearly every page asks for: a number of modest
// size, in ASCII digits and groups of three. It changes no result.

var powersOfTen = [...]float64{1, 10, 100, 1000, 10000}

// plainUnits returns the size of x in units of its last fraction digit, rounded,
// if the format is plain and float arithmetic is sure to round as decimal would.
func (f *Format) plainUnits(x float64) (units uint64, ok bool) {
	if f.digits != nil || f.MinInteger != 1 || f.MaxInteger != MaxDigits || f.MaxFraction >= len(powersOfTen) ||
		f.MaxSignificant|f.Width|f.exponentDigits != 0 || f.Increment != 0 || f.Rounding > HalfUp || f.Multiplier <= 0 ||
		f.AlwaysPoint || f.GroupSize != 3 || f.SecondaryGroupSize != 0 || f.MinGrouping > 1 {
		return 0, false
	}
	scaled := math.Abs(x) * float64(f.Multiplier) * powersOfTen[f.MaxFraction]
	nearest := math.RoundToEven(scaled)
	// Below 10^12, scaled is within 0.001 of the decimal's value.
	return uint64(int64(nearest)), scaled < 1e12 && math.Abs(scaled-nearest) < 0.499
}

func (f *Format) appendPlain(b []byte, negative bool, units uint64) []byte {
	var fraction [len(powersOfTen)]byte
	fractions := f.MaxFraction
	for i := fractions - 1; i >= 0; i-- {
		fraction[i], units = '0'+byte(units%10), units/10
	}
	for fractions > f.MinFraction && fraction[fractions-1] == '0' {
		fractions--
	}

	a := f.affixesFor(negative)
	b = f.appendGroups(appendShort(b, a.prefix), units)
	if fractions > 0 {
		b = appendShort(appendShort(b, f.point), fraction[:fractions])
	}
	return appendShort(b, a.suffix)
}

func (f *Format) appendGroups(b []byte, n uint64) []byte {
	switch {
	case n < 10:
		return append(b, '0'+byte(n))
	case n < 100:
		return append(b, '0'+byte(n/10), '0'+byte(n%10))
	case n >= 1000:
		if b = f.appendGroups(b, n/1000); f.Grouping {
			b = appendShort(b, f.group)
		}
		n %= 1000
	}
	return append(b, '0'+byte(n/100), '0'+byte(n/10%10), '0'+byte(n%10))
}

// appendShort spares the call that append makes to copy a few bytes.
func appendShort[Text string | []byte](b []byte, s Text) []byte {
	for i := range len(s) {
		b = append(b, s[i])
	}
	return b
}
