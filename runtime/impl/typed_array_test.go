package impl

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/twiggen/twiggen/runtime"
)

// A version is an Array, and a runtime.Map that should have the same entries.
type version struct {
	array Array[Key, int]
	model *runtime.Map
}

func (v version) check(t *testing.T, r *rand.Rand) {
	t.Helper()
	if v.array.Len() != v.model.Len() {
		t.Fatalf("got %d entries, want %d", v.array.Len(), v.model.Len())
	}
	at := v.array.At
	if r.IntN(20) == 0 {
		values := v.array.Values()
		at = func(i int) int { return values[i] }
	}
	for i := range v.model.Len() {
		key, want := v.model.At(i)
		if got := v.array.Key(i); got.Any() != key || at(i) != want || v.array.Find(got) != i {
			t.Fatalf("entry %d is %v: %d, found at %d; want %v: %d", i, got, at(i), v.array.Find(got), key, want)
		}
	}
}

func copyOf(m *runtime.Map, from, to int, renumber bool) *runtime.Map {
	c := runtime.NewMap()
	for i := from; i < to; i++ {
		key, v := m.At(i)
		if _, isInt := key.(int64); isInt && renumber {
			c.Append(v)
		} else {
			c.Set(key, v)
		}
	}
	return c
}

// Whatever is done with any version of an Array, all the others stay as they were.
func TestArraysAreValues(t *testing.T) {
	for seed := range uint64(60) {
		r, s := rand.New(rand.NewPCG(seed, 0)), new(State)
		versions := []version{{model: runtime.NewMap()}}
		for step := range 200 {
			v := versions[len(versions)-1]
			if r.IntN(12) == 0 {
				v = versions[r.IntN(len(versions))]
			}
			n, key := v.model.Len(), StringKey([]string{"", "k"}[min(int(seed%3), r.IntN(2))]+fmt.Sprint(r.IntN(2+int(seed))))
			v.model = copyOf(v.model, 0, n, false)
			switch roll := r.IntN(40); {
			case roll < 25:
				v.array = v.array.Set(s, key, step)
				v.model.Set(key.Any(), step)
			case roll < 32:
				v.array = v.array.Append(s, step)
				v.model.Append(step)
			case roll < 36:
				v.array = v.array.Offer(s, key, step)
				if _, taken := v.model.Get(key.Any()); !taken {
					v.model.Set(key.Any(), step)
				}
			case roll < 38:
				v = version{Renumbered(s, v.array), copyOf(v.model, 0, n, true)}
			default:
				from, keepKeys := r.IntN(n/4+1), roll == 38
				v = version{Window(s, v.array, from, n, keepKeys), copyOf(v.model, from, n, !keepKeys)}
			}
			versions = append(versions, v)
			versions[r.IntN(len(versions))].check(t, r)
		}
		for _, v := range versions {
			v.check(t, r)
		}
	}
}

// This says most under the race detector.
func TestLentArrayCanBeReadWhileItGrows(t *testing.T) {
	s := new(State)
	var a Array[Key, int]
	for i := range 50 {
		a = a.Set(s, IntKey(int64(2*i)), i)
	}
	s.Origin()
	lent := a
	var group sync.WaitGroup
	for range 3 {
		group.Go(func() {
			own := new(State)
			more := Renumbered(own, lent).Append(own, -1)
			if lent.At(lent.Find(IntKey(8))) != 4 || more.Len() != 51 || BoxArray(own, lent, nil).(*runtime.Map).Len() != 50 {
				t.Error("the array has changed")
			}
		})
	}
	for i := range 50 {
		a = a.Set(s, IntKey(int64(2*i+1)), i).Set(s, IntKey(8), -1)
	}
	group.Wait()
}

func TestKeepAfterLeavesEarlierStringsAlone(t *testing.T) {
	r, s := rand.New(rand.NewPCG(1, 0)), new(State)
	got, want := []string{""}, []string{""}
	for i := range 2000 {
		from := len(got) - 1
		if r.IntN(10) == 0 {
			from = r.IntN(len(got))
		}
		tail := strings.Repeat(fmt.Sprint(i), r.IntN(40))
		got, want = append(got, s.KeepAfter(got[from], append(s.Buffer(), tail...))), append(want, want[from]+tail)
	}
	if !slices.Equal(got, want) {
		t.Error("a string has changed")
	}
}

func TestRoomIsNeverHandedOutTwice(t *testing.T) {
	s := new(State)
	var all [][]int
	for i := range 3000 {
		all = append(all, append(Room[int](s, i%7), slices.Repeat([]int{i}, i%7+1)...)) // one too many
		if i%100 == 0 {
			s.rooms.endRender()
		}
	}
	for i, list := range all {
		if slices.Min(list) != i || slices.Max(list) != i {
			t.Fatalf("list %d holds %v", i, list)
		}
	}
}
