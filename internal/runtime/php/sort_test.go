package php

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSortedOrderIsAStableSort(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for round := range 2000 {
		values, want := make([]int, round%40), make([]int64, round%40)
		for i := range values {
			values[i], want[i] = r.IntN(8), int64(i)
		}
		slices.SortStableFunc(want, func(i, j int64) int { return cmp.Compare(values[i], values[j]) })
		got := SortedOrder(len(values), func(i, j int) int { return cmp.Compare(values[i], values[j]) })
		if !slices.Equal(got, want) {
			t.Fatalf("%v gives %v, want %v", values, got, want)
		}
	}
}

func TestSortedOrderOfUnorderedValues(t *testing.T) {
	// As PHP 8.2 leaves them, with a comparison of (7i + 3j) % 5 - 2.
	for _, want := range [][]int64{{1, 0, 2}, {1, 3, 0, 2, 4}, {1, 3, 0, 5, 2, 7, 4, 6}, {1, 3, 0, 5, 2, 7, 4, 9, 6, 11, 8, 13, 10, 15, 12, 14}} {
		if got := SortedOrder(len(want), func(i, j int) int { return (7*i+3*j)%5 - 2 }); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
