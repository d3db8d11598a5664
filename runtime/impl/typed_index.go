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
}

// findIndexed returns the position of a key, or -1. It first indexes the keys that
// it has not seen.
func findIndexed[K ArrayKey](index *keyIndex, keys []K, key Key) int {
	index.mu.Lock()
	defer index.mu.Unlock()
	if 2*len(keys) > len(index.slots) {
		index.slots, index.count = make([]int32, 2<<bits.Len(uint(len(keys)))), 0
	}
	mask := uint64(len(index.slots) - 1)
	for ; index.count < len(keys); index.count++ {
		slot := toKey(keys[index.count]).hash() & mask
		for index.slots[slot] != 0 {
			slot = (slot + 1) & mask
		}
		index.slots[slot] = int32(index.count + 1)
	}
	for slot := key.hash() & mask; index.slots[slot] != 0; slot = (slot + 1) & mask {
		if i := int(index.slots[slot] - 1); i < len(keys) && toKey(keys[i]) == key {
			return i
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
