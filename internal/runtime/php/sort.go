package php

import "slices"

// SortedOrder returns the positions 0 to n-1 in the order of a stable sort by
// compare, which is given two positions.
//
// Loose comparison is not transitive ("10" < "9a" < 9 < "10"), and then the
// outcome depends on which pairs are compared. Up to 16 elements, these are the
// pairs that PHP compares.
func SortedOrder(n int, compare func(i, j int) int) []int64 {
	order := make([]int64, n)
	for i := range order {
		order[i] = int64(i)
	}
	SortPositions(order, func(i, j int64) int { return Stable(int64(compare(int(i), int(j))), i, j) })
	return order
}

// Stable turns the result of comparing the items at two positions into an order in which
// equal items stay as they are.
func Stable(comparison, i, j int64) int {
	if comparison == 0 {
		return int(i - j)
	}
	return int(comparison>>63) | 1
}

// SortPositions is SortedOrder for a slice that holds the positions already, and a
// comparison that is stable.
func SortPositions(order []int64, stable func(i, j int64) int) {
	if len(order) > 16 {
		slices.SortFunc(order, stable)
	} else {
		insertionSort(order, func(i, j int64) bool { return stable(i, j) > 0 })
	}
}

func insertionSort(a []int64, after func(x, y int64) bool) {
	sorted := 1
	if 3 <= len(a) && len(a) <= 5 {
		// Short lists start with a check for three elements in reverse.
		if sorted = 2; after(a[0], a[1]) {
			if sorted = 3; !after(a[2], a[1]) {
				a[0], a[2] = a[2], a[0]
			} else if a[0], a[1] = a[1], a[0]; after(a[1], a[2]) {
				a[1], a[2] = a[2], a[1]
			}
		}
	}
	for i := sorted; i < len(a); i++ {
		x, at := a[i], i
		if i < 6 {
			for at > 0 && after(a[at-1], x) {
				at--
			}
		} else if after(a[i-1], x) {
			at = strideBack(a[:i-1], x, after)
		}
		copy(a[at+1:i+1], a[at:i])
		a[at] = x
	}
}

// strideBack finds the place of x in a, from the end and two elements at a time.
func strideBack(a []int64, x int64, after func(x, y int64) bool) int {
	at := len(a)
	for ; at >= 2; at -= 2 {
		if !after(a[at-2], x) {
			if after(a[at-1], x) {
				return at - 1
			}
			return at
		}
	}
	if at == 1 && !after(x, a[0]) {
		return 0
	}
	return at
}
