package impl

import (
	"cmp"
	"math/bits"
	"sync"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// maxScanned is how many keys are quicker to search one by one than through an index.
const maxScanned = 12

// A keyIndex is a hash table of positions in a list of keys that only ever grows at
// its end. Unlike a Go map it holds no copies of the keys, and one serves every
// version of an Array.
type keyIndex struct {
	mu    sync.Mutex
	slots []int32 // a position plus one, or 0 for a free slot; a power of two of them
	count int     // how many of the keys it covers
	enums []int32 // the positions of those that have a name
}

// findIndexed is find for many keys. It first indexes those that it has not seen.
func findIndexed[K ArrayKey](index *keyIndex, keys []K, key Key) int {
	index.mu.Lock()
	defer index.mu.Unlock()
	if 2*len(keys) > len(index.slots) {
		index.slots, index.count, index.enums = make([]int32, 2<<bits.Len(uint(len(keys)))), 0, nil
	}
	mask := uint64(len(index.slots) - 1)
	for ; index.count < len(keys); index.count++ {
		added := toKey(keys[index.count])
		if added.name() != "" {
			index.enums = append(index.enums, int32(index.count))
		}
		slot := added.hash() & mask
		for index.slots[slot] != 0 {
			slot = (slot + 1) & mask
		}
		index.slots[slot] = int32(index.count + 1)
	}
	for slot := key.hash() & mask; index.slots[slot] != 0; slot = (slot + 1) & mask {
		if i := int(index.slots[slot] - 1); i < len(keys) && key.is(toKey(keys[i])) {
			return i
		}
	}
	for _, i := range index.enums {
		if !key.IsStr || int(i) >= len(keys) {
			break
		}
		if toKey(keys[i]).name() == key.Str {
			return int(i)
		}
	}
	return -1
}

// OrderedKeys is [SortedKeys] for keys that Go cannot order, such as UUIDs.
func OrderedKeys[K comparable, V any](m map[K]V) []K {
	entries := value.Of(m).Entries()
	keys := make([]K, entries.Len)
	for i := range keys {
		keys[i] = entries.Key(i).(K)
	}
	return keys
}

// EndKey returns the least key of a map, or if last is set the greatest.
func EndKey[K cmp.Ordered, V any](m map[K]V, last bool) K { return value.EndKey(m, last) }
