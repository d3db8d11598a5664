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
	entries atomic.Pointer[map[string]T] // replaced, never changed
}

// Get returns the value for key, and calls build if it has none. Build may be
// called more than once for a key.
func (m *Map[T]) Get(key string, build func(key string) T) T {
	if entries := m.entries.Load(); entries != nil {
		if v, ok := (*entries)[key]; ok {
			return v
		}
	}
	key = strings.Clone(key) // it may be part of something large
	v := build(key)
	if len(key) <= maxKey {
		m.add(key, v)
	}
	return v
}

// add starts afresh when the map is full: the keys that matter soon come back.
func (m *Map[T]) add(key string, v T) {
	grown := map[string]T{key: v}
	if old := m.entries.Load(); old != nil && len(*old) < maxEntries {
		maps.Copy(grown, *old)
	}
	m.entries.Store(&grown)
}
