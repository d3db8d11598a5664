package value

import (
	"math"
	"math/big"
	"reflect"
	"strconv"

	"github.com/twiggen/twiggen/internal/runtime/exact"
	"github.com/twiggen/twiggen/internal/runtime/php"
)

// An exact number is a big.Int, big.Float or big.Rat, or a decimal type of some
// library. Its Kind is Int if it is whole and fits, and otherwise Float, so code
// that knows nothing of exact numbers gets the nearest number that PHP has.

// Exact returns the value of an exact number, or nil if v is anything else. The
// result must not be changed.
func (v Value) Exact() *big.Rat { return v.exact }

// OfPrinted is [Of] for a caller that only wants text. It saves reading the value
// of an exact number, which it returns as an Object.
func OfPrinted(v any) Value {
	if rv := reflect.ValueOf(v); v != nil {
		if info := infoOf(rv.Type()); info.shape == shapeExact && (!info.nilIsNull || !rv.IsNil()) {
			return Value{Kind: Object, Go: v, info: info}
		}
	}
	return Of(v)
}

// A Computed is the result of arithmetic on exact numbers.
type Computed big.Rat

// Rat returns the number as a new fraction.
func (c *Computed) Rat() *big.Rat { return new(big.Rat).Set((*big.Rat)(c)) }

// String returns the number's digits.
func (c *Computed) String() string { return string(exact.Append(nil, (*big.Rat)(c))) }

// MarshalJSON writes the number as a JSON number.
func (c *Computed) MarshalJSON() ([]byte, error) { return exact.Append(nil, (*big.Rat)(c)), nil }

// A numeral has what math/big and the decimal libraries have in common, apart from
// the method Cmp, whose parameter is each one's own type.
type numeral interface {
	Sign() int
	String() string
}

// isNumeral reports whether a pointer type has the methods of an exact number.
func isNumeral(pointer reflect.Type) bool {
	if !pointer.Implements(reflect.TypeFor[numeral]()) {
		return false
	}
	cmp, ok := pointer.MethodByName("Cmp")
	return ok && cmp.Type.NumIn() == 2 && cmp.Type.NumOut() == 1 && cmp.Type.Out(0) == reflect.TypeFor[int]()
}

// loadExact reads a value whose shape is shapeExact. One that will not tell its
// number, such as a quantity with a unit, is an ordinary object.
func (info *typeInfo) loadExact(v any) Value {
	x := Value{Kind: Object, Go: v, info: info}
	var text string
	switch n := info.receiver(v).(type) {
	case *big.Int:
		return x.withExact(new(big.Rat).SetInt(n))
	case *big.Rat:
		return x.withExact(new(big.Rat).Set(n))
	case interface{ Rat() *big.Rat }: // also what embeds a decimal and prints it with a currency
		return x.withExact(n.Rat())
	case *big.Float:
		text = n.Text('g', -1) // its String has only ten digits
	case numeral:
		text = n.String()
	}
	if r := exact.Parse(text); r != nil {
		return x.withExact(r)
	}
	if f, err := strconv.ParseFloat(text, 64); err == nil || math.IsInf(f, 0) {
		x.Kind, x.Float = Float, f // infinite, NaN, or too long
	}
	return x
}

func (v Value) withExact(r *big.Rat) Value {
	if v.exact = r; r == nil {
		return v
	}
	if i, fits := exact.Int64(r); fits {
		v.Kind, v.Int = Int, i
	} else {
		v.Kind, v.Float = Float, exact.Float(r)
	}
	return v
}

// precise returns a number or a numeric string with all its digits, and whether v is one.
func (v Value) precise() (php.Number, bool) {
	n := v.Number()
	if u, isBig := v.BigUint(); isBig {
		n.Exact = new(big.Rat).SetUint64(u)
	}
	if v.Kind == String {
		if n.Exact = exact.Parse(v.Str); n.Exact != nil {
			n.Float, n.IsFloat = exact.Float(n.Exact), true
		}
	}
	return n, v.isNumber() || n.Exact != nil
}

// compareExact is <=> where one side is an exact number. It reports false if the
// other is no finite number and no numeric string.
func compareExact(a, b Value) (order int, ok bool) {
	x, aIsNumber := a.precise()
	y, bIsNumber := b.precise()
	if !aIsNumber || !bIsNumber {
		return 0, false
	}
	return exact.Compare(x, y)
}
