package core

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/twiggen/twiggen/runtime/impl"
)

func TestSortByNumberAgreesWithComparing(t *testing.T) {
	r, s := rand.New(rand.NewPCG(1, 0)), new(impl.State)
	for n := range 300 {
		keys := make([]float64, n)
		for i := range keys {
			keys[i] = float64(r.IntN(1+n/3) - 5)
		}
		if n%10 == 9 {
			keys[r.IntN(n)] = math.NaN()
		}
		array, key := impl.List(countFrom(0, make([]int64, n))), func(i int64) float64 { return keys[i] }
		for _, descending := range []bool{false, true} {
			got, want := SortByNumber(s, array, descending, key), sortByComparing(s, array, descending, key)
			if !slices.Equal(got.Values(), want.Values()) || !slices.Equal(KeysArray(s, got).Values(), want.Values()) {
				t.Fatalf("%v, descending %t:\n got %v\nwant %v", keys, descending, got.Values(), want.Values())
			}
		}
	}
}
