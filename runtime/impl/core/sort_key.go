package core

import "github.com/twiggen/twiggen/runtime/impl"

// A ranked is an item's position, and the number that it is sorted by.
type ranked[N int64 | float64] struct {
	key      N
	position int64
}

// SortByNumber is Sort for the arrow (a, b) => key(a) <=> key(b), or its reverse. It asks
// for each key once, so the compiler calls it only for a key without effects.
func SortByNumber[K impl.ArrayKey, V any, N int64 | float64](s *impl.State, array impl.Array[K, V], descending bool, key func(V) N) impl.Array[K, V] {
	values := array.Values()
	if len(values) < 2 {
		return impl.Pick(s, array, positions(s, len(values)))
	}
	const onStack = 128
	items, spare := impl.RoomOr(s, make([]ranked[N], 0, onStack), len(values)), impl.RoomOr(s, make([]ranked[N], 0, onStack), len(values))
	for i := range values {
		// Sorting them from the end and reading the result backwards keeps equal ones in order.
		if descending {
			i = len(values) - 1 - i
		}
		k := key(values[i])
		if isNaN(k) { // which has no order
			return sortByComparing(s, array, descending, key)
		}
		items = append(items, ranked[N]{k, int64(i)})
	}
	items = mergeSort(s, items, spare[:len(items)])
	order := impl.RoomOr(s, make([]int64, 0, onStack), len(items))
	for i := range items {
		if descending {
			i = len(items) - 1 - i
		}
		order = append(order, items[i].position)
	}
	return impl.Pick(s, array, order)
}

func sortByComparing[K impl.ArrayKey, V any, N int64 | float64](s *impl.State, array impl.Array[K, V], descending bool, key func(V) N) impl.Array[K, V] {
	return SortArrayByInt(s, array, func(a, b V) int64 {
		if descending {
			a, b = b, a
		}
		return impl.CompareNumbers(key(a), key(b))
	})
}

// mergeSort is a stable sort whose comparison Go can inline, unlike that of package slices.
// Spare is as long as items, and the result is one of the two.
func mergeSort[N int64 | float64](s *impl.State, items, spare []ranked[N]) []ranked[N] {
	const run = 8 // so many are sorted by insertion
	for i := 1; i < len(items); i++ {
		item, at := items[i], i
		for ; at%run != 0 && item.key < items[at-1].key; at-- {
			items[at] = items[at-1]
		}
		items[at] = item
	}
	for width := run; width < len(items); width *= 2 {
		for from := 0; from < len(items); from += 2 * width {
			s.Poll()
			middle, to := min(from+width, len(items)), min(from+2*width, len(items))
			mergeRuns(spare[from:to], items[from:middle], items[middle:to])
		}
		items, spare = spare, items
	}
	return items
}

func mergeRuns[N int64 | float64](out, left, right []ranked[N]) {
	l, r := 0, 0
	for l < len(left) && r < len(right) {
		if right[r].key < left[l].key {
			out[l+r], r = right[r], r+1
		} else {
			out[l+r], l = left[l], l+1
		}
	}
	copy(out[l+r:], left[l:])
	copy(out[len(left)+r:], right[r:])
}
