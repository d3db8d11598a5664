package value

import (
	"math"
	"math/big"

	"github.com/twiggen/twiggen/internal/runtime/exact"
	"github.com/twiggen/twiggen/internal/runtime/php"
)

// Truthy reports whether v counts as true.
func Truthy(v any) bool {
	switch v := v.(type) {
	case bool:
		return v
	case string:
		return php.Truthy(v)
	case int:
		return v != 0
	}
	return Of(v).truthy()
}

func (v Value) truthy() bool {
	switch v.Kind {
	case Null, Bool, Int:
		return v.Int != 0
	case Float:
		return v.Float != 0 || v.exact != nil
	case String:
		return php.Truthy(v.Str)
	case Array:
		return v.Len() > 0
	}
	return true
}

// AppendScalar appends a Null, Bool, Int, Float or String as PHP prints it,
// without regard to a String method.
func (v Value) AppendScalar(b []byte) []byte {
	switch {
	case v.Kind == Int, v.Kind == Bool && v.Int != 0:
		return php.AppendInt(b, v.Int)
	case v.exact != nil:
		return exact.Append(b, v.exact)
	case v.Kind == Float:
		if u, ok := v.BigUint(); ok {
			return php.AppendUint(b, u)
		}
		return php.AppendFloat(b, v.Float)
	}
	return append(b, v.Str...)
}

// ToString returns the text of a scalar or a Stringer, and whether v is one.
func (v Value) ToString() (string, bool) {
	switch {
	case v.Kind == String:
		return v.Str, true
	case v.HasText():
		return v.Text()
	case v.Kind > String:
		return "", false
	}
	var buf [32]byte
	return string(v.AppendScalar(buf[:0])), true
}

// ToInt is PHP's (int) cast.
func ToInt(v any) int64 {
	x := Of(v)
	switch n := x.cast(); {
	case !n.IsFloat:
		return n.Int
	case x.exact != nil:
		return Whole(x.exact)
	case x.Kind != String || php.FitsInt(n.Float) || math.IsInf(n.Float, 0):
		return php.FloatToInt(n.Float)
	case n.Float > 0: // a string saturates where a float wraps
		return math.MaxInt64
	}
	return math.MinInt64
}

// Whole returns an exact number without its fraction. It fails rather than wrap around.
func Whole(r *big.Rat) int64 {
	whole := exact.Truncate(r)
	if !whole.IsInt64() {
		Failf("the number %.40s is too large for an integer", exact.Append(nil, r))
	}
	return whole.Int64()
}

// ToFloat is PHP's (float) cast.
func ToFloat(v any) float64 { return Of(v).cast().Float64() }

func (v Value) cast() php.Number {
	switch {
	case v.Kind == String:
		n, _ := php.ParseNumber(v.Str)
		return n
	case v.Kind > String:
		return boolean(v.truthy()).Number()
	}
	return v.Number()
}
