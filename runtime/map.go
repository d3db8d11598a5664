package runtime

import (
	"iter"

	"github.com/twiggen/twiggen/internal/runtime/ordered"
)

// A Map is Twig's array: it keeps its entries in the order they were added.
//
// Keys are int64 or string, and other keys are converted as in PHP: "7", 7.9
// and uint8(7) all mean 7, true means 1 and nil means "". Anything else is
// keyed by its text.
//
// The zero Map is empty and ready to use, and a nil *Map reads as empty. A Map
// is safe for concurrent reading.
type Map ordered.Map

// NewMap returns an empty Map.
func NewMap() *Map { return new(Map) }

// Len returns the number of entries.
func (m *Map) Len() int {
	if m == nil {
		return 0
	}
	return (*ordered.Map)(m).Len()
}

// Get returns the value stored under key, and whether there is one.
func (m *Map) Get(key any) (value any, ok bool) {
	if m == nil {
		return nil, false
	}
	return (*ordered.Map)(m).Get(ordered.Plain(key))
}

// At returns the i-th entry. It panics unless 0 <= i < m.Len().
func (m *Map) At(i int) (key, value any) { return (*ordered.Map)(m).At(i) }

// Set stores value under key. A key that is already there keeps its place.
func (m *Map) Set(key, value any) {
	if _, isGoKey := key.(*ordered.GoKey); !isGoKey {
		key = ordered.Plain(key)
	}
	(*ordered.Map)(m).Set(key, value)
}

// Append stores value under the integer after the largest integer key, or 0.
func (m *Map) Append(value any) { (*ordered.Map)(m).Append(value) }

// Grow makes room for n more values under rising integer keys, as Append gives them.
func (m *Map) Grow(n int) { (*ordered.Map)(m).Grow(n) }

// All returns the keys and values in order.
func (m *Map) All() iter.Seq2[any, any] {
	return func(yield func(any, any) bool) {
		for i := range m.Len() {
			if !yield(m.At(i)) {
				return
			}
		}
	}
}
