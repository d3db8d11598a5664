package runtime

import (
	"fmt"
	"iter"
	"math"
	"reflect"

	"github.com/twiggen/twiggen/internal/runtime/php"
)

// A Map is Twig's array: it keeps its entries in the order they were added.
//
// Keys are int64 or string, and other keys are converted as in PHP: "7", 7.9
// and uint8(7) all mean 7, true means 1 and nil means "". Anything else is
// keyed by its text.
//
// The zero Map is empty and ready to use, and a nil *Map reads as empty. A Map
// is safe for concurrent reading.
type Map struct {
	list    []any       // the values at the start whose keys are 0, 1, 2 and so on
	entries []entry     // the rest
	index   map[any]int // positions in entries; nil while a linear search is faster
	next    int64       // the key that Append gives
}

type entry struct{ key, value any }

const indexThreshold = 8

// NewMap returns an empty Map.
func NewMap() *Map { return new(Map) }

// Len returns the number of entries.
func (m *Map) Len() int {
	if m == nil {
		return 0
	}
	return len(m.list) + len(m.entries)
}

// Get returns the value stored under key, and whether there is one.
func (m *Map) Get(key any) (value any, ok bool) {
	if m == nil {
		return nil, false
	}
	if p := m.find(canonical(key)); p != nil {
		return *p, true
	}
	return nil, false
}

// At returns the i-th entry. It panics unless 0 <= i < m.Len().
func (m *Map) At(i int) (key, value any) {
	if i < len(m.list) {
		return int64(i), m.list[i]
	}
	e := m.entries[i-len(m.list)]
	return e.key, e.value
}

// Set stores value under key. A key that is already there keeps its place.
func (m *Map) Set(key, value any) {
	key = canonical(key)
	if p := m.find(key); p != nil {
		*p = value
		return
	}
	n, isInt := key.(int64)
	if isInt && n >= m.next {
		m.next = min(n, math.MaxInt64-1) + 1
	}
	if isInt && n == int64(len(m.list)) && len(m.entries) == 0 {
		m.list = append(m.list, value)
		return
	}
	m.entries = append(m.entries, entry{key, value})
	if len(m.entries) > indexThreshold {
		if m.index == nil {
			m.index = make(map[any]int)
		}
		for i := len(m.index); i < len(m.entries); i++ {
			m.index[m.entries[i].key] = i
		}
	}
}

// Append stores value under the integer after the largest integer key, or 0.
func (m *Map) Append(value any) { m.Set(m.next, value) }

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

// find returns where the value under a canonical key is, or nil.
func (m *Map) find(key any) *any {
	if n, ok := key.(int64); ok && 0 <= n && n < int64(len(m.list)) {
		return &m.list[n]
	}
	if m.index != nil {
		if i, ok := m.index[key]; ok {
			return &m.entries[i].value
		}
		return nil
	}
	for i := range m.entries {
		if m.entries[i].key == key {
			return &m.entries[i].value
		}
	}
	return nil
}

// canonical returns the int64 or string that stands for key.
func canonical(key any) any {
	switch k := key.(type) {
	case int64:
		return key
	case string:
		if i, ok := php.IntKey(k); ok {
			return i
		}
		return key
	case nil:
		return ""
	}
	switch v := reflect.ValueOf(key); {
	case v.CanInt():
		return v.Int()
	case v.CanUint() && v.Uint() <= math.MaxInt64:
		return int64(v.Uint())
	case v.CanFloat():
		return php.FloatToInt(v.Float())
	case v.Kind() == reflect.Bool && v.Bool():
		return int64(1)
	case v.Kind() == reflect.Bool:
		return int64(0)
	}
	return canonical(fmt.Sprint(key))
}
