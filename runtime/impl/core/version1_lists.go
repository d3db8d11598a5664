package core

import (
	"slices"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// This file holds the typed forms of filters that only version 1 of the generated code
// calls. Later versions use impl.Array.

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

// LengthList is Length for a slice.
func LengthList[T any](thing []T) int64 { return int64(len(thing)) }

// LengthKeyed is Length for a list that has kept its keys.
func LengthKeyed[T any](thing impl.Keyed[T]) int64 { return int64(len(thing.Values)) }

// LengthMap is Length for a map.
func LengthMap[K comparable, V any](thing map[K]V) int64 { return int64(len(thing)) }

// KeysList is Keys for a slice.
func KeysList[T any](array []T) []int64 { return countFrom(0, make([]int64, len(array))) }

// KeysKeyed is Keys for a list that has kept its keys.
func KeysKeyed[T any](array impl.Keyed[T]) []int64 { return append([]int64(nil), array.Keys...) }

// KeysMap is Keys for a map.
func KeysMap[K Integer | ~string, V any](array map[K]V) []K {
	return impl.SortedKeys(make([]K, 0, len(array)), array)
}

// JoinKeyedStrings is Join for strings that have kept their keys.
func JoinKeyedStrings[S ~string](s *impl.State, b []byte, items impl.Keyed[S], glue string, and any) []byte {
	return JoinStrings(s, b, items.Values, glue, and)
}

// JoinKeyedInts is Join for integers that have kept their keys.
func JoinKeyedInts[I Integer](s *impl.State, b []byte, items impl.Keyed[I], glue string, and any) []byte {
	return JoinInts(s, b, items.Values, glue, and)
}

// ReverseList is Reverse for a slice.
func ReverseList[T any](item []T, preserveKeys bool) impl.Keyed[T] {
	return ReverseKeyed(keyed(item), preserveKeys)
}

// ReverseKeyed is Reverse for a list that has kept its keys.
func ReverseKeyed[T any](item impl.Keyed[T], preserveKeys bool) impl.Keyed[T] {
	if preserveKeys {
		return impl.Keyed[T]{Keys: reversed(item.Keys), Values: reversed(item.Values)}
	}
	return keyed(reversed(item.Values))
}

// SortListBy is Sort for a slice and an arrow that gives a number.
func SortListBy[T any](s *impl.State, array []T, arrow func(a, b T) impl.Number) impl.Keyed[T] {
	order := sortedOrder(s, array, arrow)
	return impl.Keyed[T]{Keys: order, Values: pickValues(array, order)}
}

// SortKeyedBy is Sort for a list that has kept its keys and an arrow that gives a number.
func SortKeyedBy[T any](s *impl.State, array impl.Keyed[T], arrow func(a, b T) impl.Number) impl.Keyed[T] {
	order := sortedOrder(s, array.Values, arrow)
	return impl.Keyed[T]{Keys: pickValues(array.Keys, order), Values: pickValues(array.Values, order)}
}

// SortList is Sort for a slice.
func SortList[T any](s *impl.State, array []T, arrow any) impl.Keyed[T] {
	return SortListBy(s, array, comparison[T](s, arrow))
}

// SortKeyed is Sort for a list that has kept its keys.
func SortKeyed[T any](s *impl.State, array impl.Keyed[T], arrow any) impl.Keyed[T] {
	return SortKeyedBy(s, array, comparison[T](s, arrow))
}

// CycleList is Cycle for a slice.
func CycleList[T any](values []T, position int64) T { return values[wrap(position, len(values))] }

// MergeLists is Merge for slices of one type.
func MergeLists[T any](first []T, arrays ...[]T) []T {
	n := len(first)
	for _, list := range arrays {
		n += len(list)
	}
	value.CheckItems(n)
	merged := append(make([]T, 0, n), first...)
	for _, list := range arrays {
		merged = append(merged, list...)
	}
	return merged
}

// BatchList is Batch for a slice that is not filled up, or with its own kind of item.
func BatchList[T any](items []T, size int64, fill *T, preserveKeys bool) []impl.Keyed[T] {
	n := batchSize(impl.Int(size))
	if short := (n - len(items)%n) % n; fill != nil && short > 0 {
		value.CheckItems(short)
		items = slices.Concat(items, slices.Repeat([]T{*fill}, short))
	}
	batches := make([]impl.Keyed[T], 0, len(items)/n+1)
	for part := range slices.Chunk(items, n) {
		start := 0
		if preserveKeys {
			start = len(batches) * n
		}
		batches = append(batches, impl.Keyed[T]{Keys: ascending(start, start+len(part)), Values: part})
	}
	return batches
}

// SliceList is Slice for a slice.
func SliceList[T any](item []T, start int64, length any, preserveKeys bool) impl.Keyed[T] {
	from, to := bounds(len(item), start, sliceLength(length))
	if preserveKeys {
		return impl.Keyed[T]{Keys: ascending(from, to), Values: item[from:to:to]}
	}
	return keyed(item[from:to:to])
}

// SliceKeyed is Slice for a list that has kept its keys.
func SliceKeyed[T any](item impl.Keyed[T], start int64, length any, preserveKeys bool) impl.Keyed[T] {
	from, to := bounds(len(item.Values), start, sliceLength(length))
	if preserveKeys {
		return impl.Keyed[T]{Keys: item.Keys[from:to:to], Values: item.Values[from:to:to]}
	}
	return keyed(item.Values[from:to:to])
}

// keyed gives a list its keys.
func keyed[T any](list []T) impl.Keyed[T] {
	return impl.Keyed[T]{Keys: ascending(0, len(list)), Values: list}
}
