package runtime

import (
	"fmt"
	"iter"
	"math"
	"reflect"
	"slices"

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
	list    []any   // the values at the start whose keys are rising integers
	first   int64   // the key of list[0]
	entries []entry // the rest
	more    *more
}

type entry struct{ key, value any }

// more is what only some Maps need.
type more struct {
	keys  []int64     // of the list; nil while each is one more than the last
	index map[any]int // positions in entries; nil while a linear search is faster
	next  int64       // the key that Append gives, as far as the entries go
}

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
		return m.listKey(i), m.list[i]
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
	if isInt && len(m.entries) == 0 && (len(m.list) == 0 || n > m.listKey(len(m.list)-1)) {
		m.extendList(n, value)
		return
	}
	m.entries = append(m.entries, entry{key, value})
	if isInt {
		m.extra().next = max(m.extra().next, after(n))
	}
	if len(m.entries) > indexThreshold {
		if m.extra().index == nil {
			m.more.index = make(map[any]int)
		}
		for i := len(m.more.index); i < len(m.entries); i++ {
			m.more.index[m.entries[i].key] = i
		}
	}
}

// extendList adds a value under a key that is larger than all the others.
func (m *Map) extendList(key int64, value any) {
	switch n := len(m.list); {
	case n == 0:
		m.first = key
	case m.listKeys() != nil:
		m.more.keys = append(m.more.keys, key)
	case key != m.first+int64(n):
		keys := make([]int64, n, max(n+1, cap(m.list)))
		for i := range keys {
			keys[i] = m.first + int64(i)
		}
		m.extra().keys = append(keys, key)
	}
	m.list = append(m.list, value)
}

func (m *Map) extra() *more {
	if m.more == nil {
		m.more = new(more)
	}
	return m.more
}

func (m *Map) listKeys() []int64 {
	if m.more == nil {
		return nil
	}
	return m.more.keys
}

func (m *Map) listKey(i int) int64 {
	if keys := m.listKeys(); keys != nil {
		return keys[i]
	}
	return m.first + int64(i)
}

func after(key int64) int64 { return min(key, math.MaxInt64-1) + 1 }

// Append stores value under the integer after the largest integer key, or 0.
func (m *Map) Append(value any) {
	var next int64
	if m.more != nil {
		next = m.more.next
	}
	if len(m.list) > 0 {
		next = max(next, after(m.listKey(len(m.list)-1)))
	}
	m.Set(next, value)
}

// Grow makes room for n more values under rising integer keys, as Append gives them.
func (m *Map) Grow(n int) {
	if len(m.entries) == 0 {
		m.list = slices.Grow(m.list, n)
	} else {
		m.entries = slices.Grow(m.entries, n)
	}
}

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
	if n, ok := key.(int64); ok && len(m.list) > 0 && m.first <= n && n <= m.listKey(len(m.list)-1) {
		i, found := int(n-m.first), true
		if keys := m.listKeys(); keys != nil {
			i, found = slices.BinarySearch(keys, n)
		}
		if found {
			return &m.list[i]
		}
	}
	if m.more != nil && m.more.index != nil {
		if i, ok := m.more.index[key]; ok {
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
