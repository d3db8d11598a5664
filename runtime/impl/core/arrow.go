package core

import (
	"iter"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// FilterList is Filter for a slice.
func FilterList[T any](array []T, arrow func(T, int64) bool) impl.Keyed[T] {
	return FilterKeyed(keyed(array), arrow)
}

// FilterKeyed is Filter for a list that has kept its keys.
func FilterKeyed[T any](array impl.Keyed[T], arrow func(T, int64) bool) impl.Keyed[T] {
	var kept impl.Keyed[T]
	for i, item := range array.Values {
		if !arrow(item, array.Keys[i]) {
			continue
		}
		if kept.Keys == nil {
			room := min(len(array.Values)-i, 64)
			kept = impl.Keyed[T]{Keys: make([]int64, 0, room), Values: make([]T, 0, room)}
		}
		kept.Keys, kept.Values = append(kept.Keys, array.Keys[i]), append(kept.Values, item)
	}
	return kept
}

// FilterValue keeps the items for which an arrow, given the value and the key, is true:
// `sizes|filter(v => v > 38)`. They keep their keys. An iterator is filtered as it is read.
//
//twig:filter filter needs_iterable inline
func FilterValue(s *impl.State, array any, arrow impl.Lendable) any {
	x := iterable("filter", array)
	if x.Kind == value.Iterator {
		return s.LendEntries(func(s *impl.State, yield func(key, item any) bool) {
			for key, item := range x.All(s.Context()) {
				if value.Truthy(arrow(s, item, key)) && !yield(key, item) {
					return
				}
			}
		})
	}
	a := collect(s, x)
	kept, args := make([]int64, 0, len(a.values)), make([]any, 2)
	for i, item := range a.values {
		s.Poll()
		if args[0], args[1] = item, a.key(i); value.Truthy(arrow(s, args...)) {
			kept = append(kept, int64(i))
		}
	}
	return a.pick(s, kept)
}

// Filter is FilterValue as version 1 of the generated code calls it.
func Filter(s *impl.State, array any, arrow impl.Arrow) any {
	return FilterValue(s, array, func(_ *impl.State, args ...any) any { return arrow(args...) })
}

// MapList is Map for a slice.
func MapList[T, R any](array []T, arrow func(T, int64) R) []R {
	results := make([]R, len(array))
	for i, item := range array {
		results[i] = arrow(item, int64(i))
	}
	return results
}

// MapKeyed is Map for a list that has kept its keys.
func MapKeyed[T, R any](array impl.Keyed[T], arrow func(T, int64) R) impl.Keyed[R] {
	results := MapList(array.Values, func(item T, i int64) R { return arrow(item, array.Keys[i]) })
	return impl.Keyed[R]{Keys: array.Keys, Values: results}
}

// Map replaces each value with what an arrow makes of it and its key:
// `users|map(u => u.name)`. The keys stay.
//
//twig:filter map needs_iterable inline
func Map(s *impl.State, array any, arrow impl.Arrow) any {
	x := iterable("map", array)
	if x.Kind == value.Iterator {
		return gather(s, mapped(x.All(s.Context()), arrow))
	}
	a := collect(s, x)
	results := make([]any, len(a.values))
	for i, item := range a.values {
		s.Poll()
		results[i] = arrow(item, a.key(i))
	}
	if a.values = results; a.keys == nil {
		return results
	}
	return a.pick(s, ascending(0, len(results)))
}

// mapped copies the results, since an iterator may use the same memory for each item.
func mapped(entries iter.Seq2[any, any], arrow impl.Arrow) iter.Seq2[any, any] {
	return func(yield func(key, item any) bool) {
		for key, item := range entries {
			if !yield(key, value.Copy(arrow(item, key))) {
				return
			}
		}
	}
}

// FindPointer is Find for a slice of pointers.
func FindPointer[T any](array []*T, arrow func(*T, int64) bool) *T {
	if found := FindList(array, arrow); found != nil {
		return *found
	}
	return nil
}

// FindList is Find for a slice. The result points into it.
func FindList[T any](array []T, arrow func(T, int64) bool) *T {
	for i := range array {
		if arrow(array[i], int64(i)) {
			return &array[i]
		}
	}
	return nil
}

// Find returns the first value for which an arrow, given the value and the key, is
// true, or null: `users|find(u => u.admin)`.
//
//twig:filter find needs_iterable inline
func Find(s *impl.State, array any, arrow impl.Arrow) any {
	for key, item := range iterable("find", array).All(s.Context()) {
		if s.Poll(); value.Truthy(arrow(item, key)) {
			return item
		}
	}
	return nil
}

// ReduceList is Reduce for a slice and an arrow that keeps the type of the result.
func ReduceList[T, R any](array []T, arrow func(R, T, int64) R, initial R) R {
	for i, item := range array {
		initial = arrow(initial, item, int64(i))
	}
	return initial
}

// ReduceKeyed is ReduceList for a list that has kept its keys.
func ReduceKeyed[T, R any](array impl.Keyed[T], arrow func(R, T, int64) R, initial R) R {
	return ReduceList(array.Values, func(carry R, item T, i int64) R { return arrow(carry, item, array.Keys[i]) }, initial)
}

// Reduce folds a sequence or a mapping into one value. The arrow is given the result
// so far, which starts as `initial`, then the value and the key:
// `items|reduce((sum, item) => sum + item.price, 0)`.
//
//twig:filter reduce(initial = null) needs_iterable inline
func Reduce(s *impl.State, array any, arrow impl.Arrow, initial any) any {
	for key, item := range iterable("reduce", array).All(s.Context()) {
		s.Poll()
		initial = arrow(initial, item, key)
	}
	return initial
}

// Invoke calls an arrow function with the given arguments: `double|invoke(21)`.
//
//twig:filter invoke
func Invoke(arrow impl.Arrow, arguments ...any) any { return arrow(arguments...) }
