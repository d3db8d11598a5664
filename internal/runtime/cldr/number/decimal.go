package number

import (
	"bytes"
	"math/big"
	"strconv"
	"strings"
)

// A Rounding says which way a number goes when digits are dropped.
type Rounding uint8

// The roundings. Up and Down go away from zero and towards it.
const (
	HalfEven Rounding = iota
	HalfDown
	HalfUp
	Up
	Down
	Ceiling
	Floor
)

// awayFromZero decides for a number that lies between two steps. Half is -1, 0
// or 1 as it is below, at or above the middle, and odd is about the nearer step to zero.
func (r Rounding) awayFromZero(negative bool, half int, odd bool) bool {
	switch r {
	case HalfEven:
		return half > 0 || half == 0 && odd
	case HalfDown:
		return half > 0
	case HalfUp:
		return half >= 0
	case Ceiling:
		return !negative
	case Floor:
		return negative
	}
	return r == Up
}

// A decimal is the exact number 0.digits × 10^point. Methods may reuse its digits.
type decimal struct {
	negative bool   // also for zero
	digits   []byte // ASCII, without zeros at either end
	point    int
}

// parseDecimal reads a number such as "-12.50" into buf.
func parseDecimal(buf []byte, text string) (d decimal, ok bool) {
	text, d.negative = strings.CutPrefix(text, "-")
	integer, fraction, _ := strings.Cut(text, ".")
	d.digits, d.point = append(append(buf, integer...), fraction...), len(integer)
	for _, c := range d.digits {
		if c < '0' || c > '9' {
			return d, false
		}
	}
	return d.trimmed(), len(d.digits) > 0
}

// floatDecimal returns the shortest decimal that reads back as x, which is finite
// and not negative. So 1.005 is a tie, although the float is a little less.
func floatDecimal(buf []byte, x float64) decimal {
	text := strconv.AppendFloat(buf, x, 'e', -1, 64) // "d.ddde+dd" or "de+dd"
	e := bytes.LastIndexByte(text, 'e')
	exponent, _ := strconv.Atoi(string(text[e+1:]))
	digits := text[:1]
	if e > 1 {
		digits = append(digits, text[2:e]...)
	}
	return decimal{digits: digits, point: exponent + 1}.trimmed()
}

func (d decimal) trimmed() decimal {
	for len(d.digits) > 0 && d.digits[0] == '0' {
		d.digits, d.point = d.digits[1:], d.point-1
	}
	for len(d.digits) > 0 && d.digits[len(d.digits)-1] == '0' {
		d.digits = d.digits[:len(d.digits)-1]
	}
	if len(d.digits) == 0 {
		d.point = 1
	}
	return d
}

// digit returns the one that counts 10^power.
func (d decimal) digit(power int) byte {
	if i := d.point - 1 - power; 0 <= i && i < len(d.digits) {
		return d.digits[i]
	}
	return '0'
}

// rounded keeps the first n digits, where n may be zero or less.
func (d decimal) rounded(n int, mode Rounding) decimal {
	if n >= len(d.digits) || len(d.digits) == 0 {
		return d
	}
	half := -1
	if n >= 0 {
		half = bytes.Compare(d.digits[n:], []byte("5"))
	}
	switch {
	case !mode.awayFromZero(d.negative, half, n > 0 && d.digits[n-1]%2 == 1):
		d.digits = d.digits[:max(n, 0)]
		return d.trimmed()
	case n <= 0:
		d.point -= n
	default:
		for ; n > 0; n-- {
			if d.digits[n-1] != '9' {
				d.digits[n-1]++
				d.digits = d.digits[:n]
				return d
			}
		}
	}
	d.digits[0] = '1'
	d.digits, d.point = d.digits[:1], d.point+1
	return d
}

func (d decimal) times(factor int64) decimal {
	for ; factor != 0 && factor%10 == 0; factor /= 10 {
		d.point++
	}
	if factor == 1 {
		return d.trimmed()
	}
	product := d.rat()
	return ratDecimal(d.negative != (factor < 0 && len(d.digits) > 0), product.Abs(product.Mul(product, big.NewRat(factor, 1))))
}

// roundedTo returns a multiple of step.
func (d decimal) roundedTo(step float64, mode Rounding) decimal {
	unit := floatDecimal(nil, step).rat()
	steps := new(big.Rat).Quo(d.rat(), unit)
	whole, rest := new(big.Int).QuoRem(steps.Num(), steps.Denom(), new(big.Int))
	if rest.Sign() != 0 && mode.awayFromZero(d.negative, rest.Lsh(rest, 1).Cmp(steps.Denom()), whole.Bit(0) == 1) {
		whole.Add(whole, big.NewInt(1))
	}
	return ratDecimal(d.negative, steps.Mul(steps.SetInt(whole), unit))
}

// rat returns d without its sign.
func (d decimal) rat() *big.Rat {
	r, _ := new(big.Rat).SetString("0." + string(d.digits) + "e" + strconv.Itoa(d.point))
	return r
}

func ratDecimal(negative bool, r *big.Rat) decimal {
	places, _ := r.FloatPrec()
	d, _ := parseDecimal(nil, r.FloatString(places))
	d.negative = negative
	return d
}
