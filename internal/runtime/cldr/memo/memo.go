// Package memo remembers what has been made of strings that may come from requests.
package memo

import (
	"maps"
	"strings"
	"sync/atomic"
)

// The limits on what a Map holds, so that made-up keys cannot fill the memory.
const (
	maxEntries = 512
	maxKey     = 256
)

// A Map is a cache that many goroutines read and few write. The zero Map is empty.
type Map[T any] struct {
	entries atomic.Pointer[map[string]*entry[T]] // replaced, never changed

	// recent has the entry last used among the keys of each slot. A page asks for the
	// same few keys in every row, and this finds them faster than a map.
	recent [32]atomic.Pointer[entry[T]]
}

type entry[T any] struct {
	key   string
	value T
}

// Get returns the value for key, and calls build if it has none. Build may be
// called more than once for a key.
func (m *Map[T]) Get(key string, build func(key string) T) T {
	slot := &m.recent[roughHash(key)%uint(len(m.recent))]
	if e := slot.Load(); e != nil && e.key == key {
		return e.value
	}
	if len(key) > maxKey {
		return build(key)
	}
	e := m.find(key, build)
	slot.Store(e)
	return e.value
}

func roughHash(key string) uint {
	if key == "" {
		return 0
	}
	return uint(key[0])*7 + uint(key[len(key)/2])*3 + uint(key[len(key)-1]) + uint(len(key))
}

// find starts afresh when the map is full: the keys that matter soon come back.
func (m *Map[T]) find(key string, build func(key string) T) *entry[T] {
	if entries := m.entries.Load(); entries != nil && (*entries)[key] != nil {
		return (*entries)[key]
	}
	key = strings.Clone(key) // it may be part of something large
	e := &entry[T]{key, build(key)}
	grown := map[string]*entry[T]{key: e}
	if old := m.entries.Load(); old != nil && len(*old) < maxEntries {
		maps.Copy(grown, *old)
	}
	m.entries.Store(&grown)
	return e
}
