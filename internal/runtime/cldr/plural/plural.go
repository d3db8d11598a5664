// Package plural tells which form of a word goes with a number: "1 day", "2 days", "3rd".
package plural

import (
	"math"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/cldr/locale"
	"github.com/twiggen/twiggen/internal/runtime/cldr/memo"
)

// A Category is one of the forms that CLDR tells apart. Every language has Other.
type Category uint8

// The categories.
const (
	Other Category = iota
	Zero
	One
	Two
	Few
	Many
)

// String returns the name that messages use, such as "few".
func (c Category) String() string {
	return [...]string{"other", "zero", "one", "two", "few", "many"}[c]
}

// A Rule is a language's choice of category.
type Rule func(Operands) Category

var cardinals, ordinals memo.Map[Rule]

// Cardinal returns a locale's rule for amounts.
func Cardinal(name string) Rule {
	return cardinals.Get(name, func(name string) Rule { return find(name, cardinalRule) })
}

// Ordinal returns a locale's rule for places in an order.
func Ordinal(name string) Rule {
	return ordinals.Get(name, func(name string) Rule { return find(name, ordinalRule) })
}

// find goes by the language, since grammar follows neither scripts nor the
// parents that lend a locale its formats. Only pt_PT has a rule of its own.
func find(name string, ruleOf func(locale string) Rule) Rule {
	id := locale.Parse(name)
	if rule := ruleOf(id.Language + "_" + id.Region); rule != nil {
		return rule
	}
	if rule := ruleOf(id.Language); rule != nil {
		return rule
	}
	if cardinalRule(id.Language) == nil { // an unknown language
		return ruleOf("en")
	}
	return ruleOf("und")
}

// Operands are what rules ask of a number as it is written. The fields have
// CLDR's names; the examples are for 12.50.
type Operands struct {
	i uint64 // the integer part: 12
	v uint64 // how many fraction digits there are: 2
	f uint64 // the fraction digits: 50
	t uint64 // the same without zeros at the end: 5
}

// Int returns the operands of an integer.
func Int(n int64) Operands {
	if n < 0 {
		return Operands{i: -uint64(n)}
	}
	return Operands{i: uint64(n)}
}

// Float returns the operands of x as it is written by default, with up to three fraction digits.
func Float(x float64) Operands {
	if x == math.Trunc(x) && math.Abs(x) < 1e18 {
		return Int(int64(x))
	}
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Operands{i: 100, v: 1, f: 5, t: 5} // no number in particular
	}
	var buf [32]byte
	return Decimal(strings.TrimRight(string(strconv.AppendFloat(buf[:0], x, 'f', 3, 64)), "0"))
}

// Decimal returns the operands of a number such as "-1.50".
func Decimal(text string) Operands {
	integer, fraction, _ := strings.Cut(strings.TrimLeft(text, "+-"), ".")
	return Operands{i: lastDigits(integer), v: uint64(len(fraction)), f: lastDigits(fraction), t: lastDigits(strings.TrimRight(fraction, "0"))}
}

// lastDigits reads a number. Of a huge one it keeps what rules look at: its end, and that it is huge.
func lastDigits(digits string) uint64 {
	const huge = 1e17
	var n uint64
	for _, digit := range []byte(digits) {
		if n = n*10 + uint64(digit-'0'); n >= huge {
			n = huge + n%huge
		}
	}
	return n
}

func between(n, low, high uint64) bool { return low <= n && n <= high }
