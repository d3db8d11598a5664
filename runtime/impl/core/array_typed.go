package core

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// This file holds the forms of the filters and functions for typed collections. The
// compiler makes an impl.Array of a slice, a Go map or a mapping that is written out.

// KeysArray is Keys for an Array.
//
//twig:filter keys total opaque_items
func KeysArray[K impl.ArrayKey, V any](s *impl.State, array impl.Array[K, V]) impl.Array[int64, K] {
	keys := impl.Room[K](s, array.Len())
	for i := range array.Len() {
		keys = append(keys, array.Key(i))
	}
	return impl.List(keys)
}

// JoinKeys is Join for the keys of a mapping.
//
//twig:filter join(glue = "", and = null) append ignores_keys
func JoinKeys(s *impl.State, b []byte, items []impl.Key, glue string, and any) []byte {
	texts := impl.Room[string](s, len(items))
	for _, key := range items {
		texts = append(texts, key.Text())
	}
	return JoinStrings(s, b, texts, glue, and)
}

// SliceArray is Slice for an Array.
//
//twig:filter slice(length = null, preserve_keys = false) total opaque_items
func SliceArray[K impl.ArrayKey, V any](s *impl.State, item impl.Array[K, V], start, length int64, preserveKeys bool) impl.Array[K, V] {
	from, to := bounds(item.Len(), start, length)
	return impl.Window(s, item, from, to, preserveKeys)
}

// SliceArrayAny is SliceArray for a length that may be null.
//
//twig:filter slice(length = null, preserve_keys = false) opaque_items
func SliceArrayAny[K impl.ArrayKey, V any](s *impl.State, item impl.Array[K, V], start int64, length any, preserveKeys bool) impl.Array[K, V] {
	return SliceArray(s, item, start, sliceLength(length), preserveKeys)
}

// SliceSeq is Slice for an iterator. It advances that no further than it must.
//
//twig:filter slice(length = null, preserve_keys = false) may_drop_keys
func SliceSeq[K impl.ArrayKey, V any](s *impl.State, item iter.Seq2[K, V], start int64, length any, preserveKeys bool) (part impl.Array[K, V]) {
	n, skip, most := sliceLength(length), int64(0), int64(math.MaxInt64)
	if start >= 0 && n >= 0 {
		skip, most, start = start, n, 0
	}
	if most == 0 {
		return part
	}
	for step := range impl.Steps(s, item, false) {
		if skip--; skip >= 0 {
			continue
		}
		if preserveKeys {
			part = part.Set(s, step.Key, step.Value)
		} else {
			part = part.Append(s, step.Value)
		}
		if most--; most == 0 {
			break
		}
	}
	return SliceArray(s, part, start, n, preserveKeys)
}

// BatchArray is Batch for an Array whose last row is not filled up.
//
//twig:filter batch(fill = null, preserve_keys = true) opaque_items needs_iterable may_drop_keys
func BatchArray[K impl.ArrayKey, V any](s *impl.State, items impl.Array[K, V], size impl.Number, fill *impl.Null, preserveKeys bool) impl.Array[int64, impl.Array[K, V]] {
	n := batchSize(size)
	if !preserveKeys {
		items = impl.Unkeyed(items)
	}
	rows := impl.Room[impl.Array[K, V]](s, items.Len()/n+1)
	for from := 0; from < items.Len(); from += min(n, items.Len()-from) {
		rows = append(rows, impl.Window(s, items, from, from+min(n, items.Len()-from), preserveKeys))
	}
	return impl.Sequence(rows)
}

// BatchFilled is Batch for an Array that is filled up with its own kind of item.
//
//twig:filter batch(fill = null, preserve_keys = true) opaque_items fills needs_iterable may_drop_keys
func BatchFilled[V any](s *impl.State, items impl.Array[int64, V], size impl.Number, fill V, preserveKeys bool) impl.Array[int64, impl.Array[int64, V]] {
	rows := BatchArray(s, items, size, nil, preserveKeys)
	if rows.Len() == 0 || impl.IsNull(fill) {
		return rows
	}
	last := rows.At(rows.Len() - 1)
	value.CheckItems(batchSize(size) - last.Len())
	largest := last.Key(0)
	for i := range last.Len() {
		largest = max(largest, last.Key(i))
	}
	for ; last.Len() < batchSize(size) && largest < math.MaxInt64; largest++ {
		last = last.Add(s, largest+1, fill)
	}
	return rows.Set(s, int64(rows.Len()-1), last)
}

// positions returns the numbers from 0 up to n.
func positions(s *impl.State, n int) []int64 { return countFrom(0, impl.Room[int64](s, n)[:n]) }

// ReverseArray is Reverse for an Array.
//
//twig:filter reverse(preserve_keys = false) total moves_items
func ReverseArray[K impl.ArrayKey, V any](s *impl.State, item impl.Array[K, V], preserveKeys bool) impl.Array[K, V] {
	order := positions(s, item.Len())
	slices.Reverse(order)
	reversed := impl.Pick(s, item, order)
	return impl.Window(s, reversed, 0, reversed.Len(), preserveKeys)
}

// ShuffleArray is Shuffle for an Array.
//
//twig:filter shuffle total moves_items ignores_keys
func ShuffleArray[K impl.ArrayKey, V any](item impl.Array[K, V]) impl.Array[int64, V] {
	return impl.List(ShuffleList(item.Values()))
}

// SortArrayByInt is Sort for an Array and an arrow that gives an integer, as <=> does.
//
//twig:filter sort(arrow = null) moves_items
func SortArrayByInt[K impl.ArrayKey, V any](s *impl.State, array impl.Array[K, V], arrow func(a, b V) int64) impl.Array[K, V] {
	var onStack [128]int64
	order, values := countFrom(0, onStack[:min(array.Len(), len(onStack))]), array.Values()
	if len(values) > len(order) {
		order = positions(s, len(values))
	}
	php.SortPositions(order, func(i, j int64) int {
		s.Poll()
		return php.Stable(arrow(values[i], values[j]), i, j)
	})
	return impl.Pick(s, array, order)
}

// SortArrayBy is Sort for an Array and an arrow that gives any number.
//
//twig:filter sort(arrow = null) moves_items
func SortArrayBy[K impl.ArrayKey, V any](s *impl.State, array impl.Array[K, V], arrow func(a, b V) impl.Number) impl.Array[K, V] {
	return SortArrayByInt(s, array, func(a, b V) int64 { return int64(sign(arrow(a, b))) })
}

// SortArrayByAny is Sort for an Array and an arrow that gives anything else.
//
//twig:filter sort(arrow = null) moves_items
func SortArrayByAny[K impl.ArrayKey, V any](s *impl.State, array impl.Array[K, V], arrow func(a, b V) any) impl.Array[K, V] {
	return SortArrayBy(s, array, looseOrder(s, arrow))
}

// SortArray is Sort for an Array and an arrow that is kept in a variable.
//
//twig:filter sort(arrow = null)
func SortArray[K impl.ArrayKey, V any](s *impl.State, array impl.Array[K, V], arrow any) impl.Array[K, V] {
	return SortArrayBy(s, array, comparison[V](s, arrow))
}

// FilterSeq is Filter for an iterator without keys.
//
//twig:filter filter
func FilterSeq[V any](s *impl.State, array iter.Seq[V], arrow func(V, int64) bool) impl.Lazy[int64, V] {
	return FilterSeq2(s, impl.Counted(array), arrow)
}

// FilterSeq2 is Filter for an iterator with keys.
//
//twig:filter filter
func FilterSeq2[K, V any](s *impl.State, array iter.Seq2[K, V], arrow func(V, K) bool) impl.Lazy[K, V] {
	ctx := s.Context() // the iterator may outlive s
	return func(yield func(K, V) bool) {
		if array == nil {
			return
		}
		for key, item := range array {
			value.CheckContext(ctx)
			if arrow(item, key) && !yield(key, item) {
				return
			}
		}
	}
}

// CycleArray is Cycle for an Array.
//
//twig:function cycle opaque_items
func CycleArray[K impl.ArrayKey, V any](values impl.Array[K, V], position int64) V {
	return values.At(impl.NeedKey(values, impl.IntKey(wrap(position, values.Len()))))
}

// RandomItem is Random for a typed collection.
//
//twig:function random(values = null, max = null) ignores_keys opaque_items
func RandomItem[V any](values []V, max_ *impl.Null) V {
	if len(values) == 0 {
		failRandomEmpty()
	}
	return values[rand.N(len(values))]
}

// MaxOfReals is Max for a collection of integers or of floats.
//
//twig:function max ignores_keys
func MaxOfReals[R Real](first []R, values ...impl.Null) R {
	return bestOf("max", first, func(v, best R) bool { return v > best })
}

// MaxOfNumbers is Max for a collection of both.
//
//twig:function max ignores_keys
func MaxOfNumbers(first []impl.Number, values ...impl.Null) impl.Number {
	return bestOf("max", first, func(v, best impl.Number) bool { return best.Compare(v) < 0 })
}

// MaxOf is Max for any other typed collection.
//
//twig:function max ignores_keys
func MaxOf[T any](first []T, values ...impl.Null) T {
	return bestOf("max", first, func(v, best T) bool { return compareItems(best, v) < 0 })
}

// MinOfReals is Min for a collection of integers or of floats.
//
//twig:function min ignores_keys
func MinOfReals[R Real](first []R, values ...impl.Null) R {
	return bestOf("min", first, func(v, best R) bool { return v < best || isNaN(v) || isNaN(best) })
}

// MinOfNumbers is Min for a collection of both.
//
//twig:function min ignores_keys
func MinOfNumbers(first []impl.Number, values ...impl.Null) impl.Number {
	return bestOf("min", first, func(v, best impl.Number) bool { return best.Compare(v) > 0 })
}

// MinOf is Min for any other typed collection.
//
//twig:function min ignores_keys
func MinOf[T any](first []T, values ...impl.Null) T {
	return bestOf("min", first, func(v, best T) bool { return compareItems(best, v) > 0 })
}

func isNaN[R Real](v R) bool { return math.IsNaN(float64(v)) }

// compareItems is <=>. It boxes no strings or dates.
func compareItems[T any](a, b T) int64 {
	if text, ok := any(&a).(*string); ok {
		return impl.CompareStrings(*text, *any(&b).(*string))
	}
	if date, ok := any(&a).(*time.Time); ok {
		return int64(date.Compare(*any(&b).(*time.Time)))
	}
	return impl.Compare(a, b)
}
