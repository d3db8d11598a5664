package core

import (
	"iter"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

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
//twig:filter invoke inline
func Invoke(arrow impl.Arrow, arguments ...any) any { return arrow(arguments...) }
