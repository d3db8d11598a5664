package core

import (
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// MaxInt is Max for integers.
//
//twig:function max
func MaxInt(first int64, values ...int64) int64 {
	return best("max", first, values, func(v, best int64) bool { return v > best })
}

// MaxFloat is Max for floats.
//
//twig:function max
func MaxFloat(first float64, values ...float64) float64 {
	return best("max", first, values, func(v, best float64) bool { return impl.Float(v).Compare(impl.Float(best)) > 0 })
}

// MaxNumber is Max for a mix of integers and floats.
//
//twig:function max
func MaxNumber(first impl.Number, values ...impl.Number) impl.Number {
	return best("max", first, values, func(v, best impl.Number) bool { return v.Compare(best) > 0 })
}

// MaxSame is Max for other values of one type, such as dates.
//
//twig:function max
func MaxSame[T any](first T, values ...T) T {
	return best("max", first, values, func(v, best T) bool { return value.Compare(v, best) > 0 })
}

// Max returns the greatest of its arguments, or of the values in its only argument:
// `max(a, b)`, `max(prices)`. Among equals it returns the first.
//
//twig:function max vet=ordered
func Max(s *impl.State, first any, values ...any) any {
	if len(values) == 0 {
		return bestItem(s, "max", first, impl.Greater)
	}
	return best("max", first, values, func(v, best any) bool { return value.Compare(v, best) > 0 })
}

// MinInt is Min for integers.
//
//twig:function min
func MinInt(first int64, values ...int64) int64 {
	return best("min", first, values, func(v, best int64) bool { return v < best })
}

// MinFloat is Min for floats.
//
//twig:function min
func MinFloat(first float64, values ...float64) float64 {
	return best("min", first, values, func(v, best float64) bool { return v < best })
}

// MinNumber is Min for a mix of integers and floats.
//
//twig:function min
func MinNumber(first impl.Number, values ...impl.Number) impl.Number {
	return best("min", first, values, func(v, best impl.Number) bool { return v.Compare(best) < 0 })
}

// MinSame is Min for other values of one type, such as dates.
//
//twig:function min
func MinSame[T any](first T, values ...T) T {
	return best("min", first, values, func(v, best T) bool { return impl.Less(v, best) })
}

// Min returns the least of its arguments, or of the values in its only argument:
// `min(a, b)`, `min(prices)`. Among equals it returns the first.
//
//twig:function min vet=ordered
func Min(s *impl.State, first any, values ...any) any {
	if len(values) == 0 {
		// Not the same as Less where values have no order, as with NAN.
		return bestItem(s, "min", first, func(v, best any) bool { return value.Compare(best, v) > 0 })
	}
	return best("min", first, values, impl.Less)
}

// best returns the argument that no later one beats.
func best[T any](name string, first T, rest []T, beats func(v, best T) bool) T {
	if len(rest) == 0 {
		value.Failf("%s needs several values, or a sequence or a mapping of them", name)
	}
	for _, v := range rest {
		if beats(v, first) {
			first = v
		}
	}
	return first
}

// bestItem is best for the items of an array.
func bestItem(s *impl.State, name string, items any, beats func(v, best any) bool) any {
	x := value.Of(items)
	if x.Kind != value.Array && !x.HasAll() {
		return best(name, items, nil, beats)
	}
	return bestOf(name, valuesOf(s, x), beats)
}

// bestOf is best for a list.
func bestOf[T any](name string, values []T, beats func(v, best T) bool) T {
	switch len(values) {
	case 0:
		value.Failf("%s needs at least one value, but the sequence is empty", name)
	case 1:
		return values[0]
	}
	return best(name, values[0], values[1:], beats)
}
