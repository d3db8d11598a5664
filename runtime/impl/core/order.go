package core

import (
	"cmp"
	"unicode/utf8"

	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// ReverseString is Reverse for a string.
//
//twig:filter reverse(preserve_keys = false) append
func ReverseString(b []byte, item string, preserveKeys bool) []byte {
	checkUTF8("reverse", item)
	for item != "" {
		_, size := utf8.DecodeLastRuneInString(item)
		b, item = append(b, item[len(item)-size:]...), item[:len(item)-size]
	}
	return b
}

// Reverse turns a sequence, a mapping or a string back to front. Integer keys start
// again from 0 unless `preserve_keys` is true.
//
//twig:filter reverse(preserve_keys = false) takes_text iterates
func Reverse(s *impl.State, item any, preserveKeys bool) any {
	x := value.Of(item)
	if !isIterable(x) {
		text := s.String(item)
		return s.Keep(ReverseString(s.Buffer(), text, false))
	}
	a := collect(s, x)
	order := reversed(ascending(0, len(a.values)))
	if preserveKeys {
		return a.pick(s, order)
	}
	return a.renumber(s, order)
}

// Sort puts values in ascending order, or in the order of an arrow that compares two:
// `users|sort((a, b) => a.age <=> b.age)`. Equal values stay in their order, and each
// value keeps its key.
//
//twig:filter sort(arrow = null) needs_iterable inline vet=sort
func Sort(s *impl.State, array, arrow any) any {
	a := collect(s, iterable("sort", array))
	return a.pick(s, sortedOrder(s, a.values, comparison[any](s, arrow)))
}

func sortedOrder[T any](s *impl.State, values []T, compare func(a, b T) impl.Number) []int64 {
	return php.SortedOrder(len(values), func(i, j int) int {
		s.Poll()
		return sign(compare(values[i], values[j]))
	})
}

// sign returns -1, 0 or 1 for the result of an arrow that compares.
func sign(order impl.Number) int {
	if order.Exact != nil { // a.price - b.price, whose cents count
		return order.Exact.Sign()
	}
	return cmp.Compare(order.Int64(), 0)
}

// comparison returns the order that a dynamic arrow stands for, or <=> for null.
func comparison[T any](s *impl.State, arrow any) func(a, b T) impl.Number {
	if !impl.IsNull(arrow) {
		f := s.Arrow(arrow)
		return looseOrder(s, func(a, b T) any { return f(a, b) })
	}
	for _, unboxed := range [...]any{compareStrings, compareInts[int], compareInts[int64]} {
		if compare, ok := unboxed.(func(a, b T) impl.Number); ok {
			return compare
		}
	}
	return func(a, b T) impl.Number { return impl.Int(impl.Compare(a, b)) }
}

// looseOrder returns the order that an arrow with any kind of result stands for.
func looseOrder[T any](s *impl.State, arrow func(a, b T) any) func(a, b T) impl.Number {
	return func(a, b T) impl.Number {
		result := arrow(a, b)
		switch x := value.Of(result); {
		case x.Kind == value.Bool && x.Int == 0:
			// The arrow is like a > b, so false may mean less or equal.
			return impl.Int(-castInt(s, arrow(b, a)))
		case x.Exact() != nil:
			return impl.Int(int64(x.Exact().Sign()))
		}
		return impl.Int(castInt(s, result))
	}
}

func compareStrings(a, b string) impl.Number { return impl.Int(impl.CompareStrings(a, b)) }

func compareInts[I int | int64](a, b I) impl.Number { return impl.Int(int64(cmp.Compare(a, b))) }
