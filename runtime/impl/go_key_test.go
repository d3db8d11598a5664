package impl

import (
	"fmt"
	"math/rand/v2"
	"net/url"
	"reflect"
	"testing"

	"github.com/twiggen/twiggen/internal/runtime/ordered"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// A rank shares its text with every twentieth.
type rank int

func (r rank) String() string { return fmt.Sprint("r", int(r)%20) }

// randomKey returns a key as it is copied from a mapping: plain, an enum, or from a query.
func randomKey(r *rand.Rand, n int) any {
	switch i := r.IntN(n); r.IntN(4) {
	case 0:
		return int64(i)
	case 1:
		return rank(i).String()
	case 2:
		return rank(i)
	default:
		entries := value.Of(url.Values{rank(i).String(): nil}).Entries()
		return entries.CopiedKey(0)
	}
}

// Typed and dynamic mappings must treat enums and the keys of queries alike.
func TestGoKeysAgreeWithDynamicOnes(t *testing.T) {
	for seed := range uint64(80) {
		r, s := rand.New(rand.NewPCG(seed, 0)), new(State)
		var typed Array[GoKey[any], int]
		dynamic := new(ordered.Map)
		for step := range 80 {
			key := randomKey(r, 2+int(seed)/2)
			switch stored := s.StoredKey(key); r.IntN(3) {
			case 0:
				typed = typed.Set(s, s.copiedKey(key), step)
				dynamic.Set(stored, step)
			case 1:
				typed = typed.Put(s, s.copiedKey(key), step)
				dynamic.Put(stored, step)
			default:
				if typed = typed.Offer(s, s.copiedKey(key), step); !dynamic.Has(stored) {
					dynamic.Set(stored, step)
				}
			}
			if typed.Len() != dynamic.Len() {
				t.Fatalf("seed %d, step %d: %d entries typed, and %d dynamic", seed, step, typed.Len(), dynamic.Len())
			}
			sought := ordered.Shown(randomKey(r, 2+int(seed)/2))
			want, found := value.Index(BoxArray(s, typed, nil), sought)
			if i := Seek(s, typed, sought); (i >= 0) != found || found && typed.At(i) != want {
				t.Fatalf("seed %d, step %d: %#v is at %d; want the value %v", seed, step, sought, i, want)
			}
		}
		for i := range typed.Len() {
			if _, want := dynamic.At(i); !reflect.DeepEqual(storedKey(typed.Key(i)), dynamic.Key(i)) || typed.At(i) != want {
				t.Fatalf("seed %d, entry %d: %+v = %d typed, and %+v = %d dynamic", seed, i, storedKey(typed.Key(i)), typed.At(i), dynamic.Key(i), want)
			}
		}
	}
}
