package core

import (
	"iter"
	"slices"
	"sync"

	"github.com/twiggen/twiggen/internal/runtime/ordered"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

// An array is a sequence or a mapping, taken apart. Its slices may be the
// caller's, so they are never written to.
type array struct {
	keys   []any // as value.Entries.CopiedKey gives them; nil stands for 0, 1, 2 and so on
	values []any
}

func isIterable(x value.Value) bool { return x.Kind == value.Array || x.Kind == value.Iterator }

// iterable returns the subject of the named filter, which must be iterable.
func iterable(filter string, v any) value.Value {
	x := value.Of(v)
	if !isIterable(x) {
		value.Failf("the %s filter needs a sequence or a mapping, not %s", filter, value.Describe(v))
	}
	return x
}

// collect reads an iterable with its keys. Where an iterator repeats a key, the
// last value takes the place of the first.
func collect(s *impl.State, x value.Value) array {
	if list, ok := x.Go.([]any); ok {
		return array{values: list}
	}
	if x.Kind == value.Iterator {
		x = value.Of(gather(s, x.All(s.Context())))
	}
	entries := x.Entries()
	a := array{values: entries.Values()}
	if entries.IsSlice() {
		return a
	}
	for i := range a.values {
		key := entries.CopiedKey(i)
		if n, ok := key.(int64); a.keys == nil && (!ok || n != int64(i)) {
			a.keys = make([]any, entries.Len)
			for j := range i {
				a.keys[j] = int64(j)
			}
		}
		if a.keys != nil {
			a.keys[i] = key
		}
	}
	return a
}

// gather stores entries in a new mapping.
func gather(s *impl.State, entries iter.Seq2[any, any]) *runtime.Map {
	m, n := runtime.NewMap(), 0
	for key, item := range entries {
		n++
		value.CheckItems(n)
		m.Set(s.StoredKey(key), item)
	}
	return m
}

// valuesOf reads an iterable without its keys. The result must not be written to.
func valuesOf(s *impl.State, x value.Value) []any {
	if x.Kind == value.Array {
		return collect(s, x).values
	}
	var values []any
	for _, item := range x.All(s.Context()) {
		value.CheckItems(len(values) + 1)
		values = append(values, item)
	}
	return values
}

// key returns the i-th key as templates see it.
func (a array) key(i int) any { return ordered.Shown(a.copiedKey(i)) }

func (a array) copiedKey(i int) any {
	if a.keys == nil {
		return int64(i)
	}
	return a.keys[i]
}

// pick returns the entries at the given positions, with their keys.
func (a array) pick(s *impl.State, positions []int64) any {
	if a.keys == nil && countsFromZero(positions) {
		return pickValues(a.values, positions)
	}
	m := runtime.NewMap()
	if a.keys == nil && slices.IsSorted(positions) {
		m.Grow(len(positions))
	}
	for _, i := range positions {
		m.Set(s.StoredKey(a.copiedKey(int(i))), a.values[i])
	}
	return m
}

func countsFromZero(positions []int64) bool {
	for i, at := range positions {
		if at != int64(i) {
			return false
		}
	}
	return true
}

// renumber is pick, except that integer keys start again from 0.
func (a array) renumber(s *impl.State, positions []int64) any {
	if a.keys == nil {
		return pickValues(a.values, positions)
	}
	m := runtime.NewMap()
	for _, i := range positions {
		(*ordered.Map)(m).Put(s.StoredKey(a.keys[i]), a.values[i])
	}
	return m
}

func pickValues[T any](values []T, positions []int64) []T {
	picked := make([]T, len(positions))
	for i, at := range positions {
		picked[i] = values[at]
	}
	return picked
}

// ascending returns the integers from start up to end. The result must not be
// written to: short runs are cut from one table, so that they cost no allocation.
func ascending(start, end int) []int64 {
	if end <= len(smallIntegers.table) {
		smallIntegers.once.Do(func() { countFrom(0, smallIntegers.table[:]) })
		return smallIntegers.table[start:end:end]
	}
	return countFrom(start, make([]int64, end-start))
}

var smallIntegers struct {
	once  sync.Once
	table [1024]int64
}

func countFrom(start int, list []int64) []int64 {
	for i := range list {
		list[i] = int64(start + i)
	}
	return list
}

func reversed[T any](list []T) []T {
	list = slices.Clone(list)
	slices.Reverse(list)
	return list
}
