package parallel

import (
	"slices"
	"testing"
)

func TestEachVisitsEveryItemOnce(t *testing.T) {
	for _, n := range []int{0, 1, 2, 1000} {
		items, sums := slices.Repeat([]int{3}, n), make([]int, n)
		Each(items, func(i, item int) { sums[i] += item })
		if !slices.Equal(sums, items) {
			t.Errorf("%d items give %v", n, sums)
		}
	}
}
