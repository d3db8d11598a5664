// Package ordered is the inside of runtime.Map. It adds what only twiggen may use: keys
// that remember the Go value they were made of, and rows that share one allocation.
package ordered

import (
	"math"
	"reflect"
	"slices"
)

// A Map keeps its entries in the order they were added. Its methods take keys in
// their [Plain] form, and Has, Set and Put also take a *GoKey.
//
// The entries at the start whose keys are rising integers are its list, and the rest its
// pairs. Both lie in one slice, since batch may make millions of Maps.
type Map struct {
	items  []any // the list's values, then the key and the value of each pair
	listed int   // the length of the list
	first  int64 // the key of items[0]
	more   *more
}

// more is what only some Maps need.
type more struct {
	keys  []int64     // of the list; nil while each is one more than the last
	index map[any]int // the positions of the pairs; nil while a linear search is faster
	next  int64       // the key that Append gives, as far as the pairs go

	goKeys map[int]*GoKey // by their positions
	names  map[string]int // the positions of the enums among those
}

const indexThreshold = 8

// Row returns a Map of values whose keys count up from first. It takes them over.
func Row(first int64, values []any) *Map {
	return &Map{items: slices.Clip(values), listed: len(values), first: first}
}

// Len returns the number of entries.
func (m *Map) Len() int { return (len(m.items) + m.listed) / 2 }

func (m *Map) hasPairs() bool { return len(m.items) > m.listed }

// IsList reports whether there are entries, and their keys are 0, 1, 2 and so on.
func (m *Map) IsList() bool {
	for i := range m.Len() {
		if key, _ := m.At(i); key != any(int64(i)) {
			return false
		}
	}
	return m.Len() > 0
}

// Get returns the value under a key, or under the enum that has it for its name.
func (m *Map) Get(key any) (value any, ok bool) { return m.found(m.findOrNamed(key)) }

// GetExact is Get without regard to the names of enums.
func (m *Map) GetExact(key any) (value any, ok bool) { return m.found(m.find(key)) }

func (m *Map) found(i int) (any, bool) {
	if i < 0 {
		return nil, false
	}
	return *m.value(i), true
}

// At returns the i-th entry, with its plain key.
func (m *Map) At(i int) (key, value any) {
	if i < m.listed {
		return m.listKey(i), m.items[i]
	}
	return m.items[2*i-m.listed], *m.value(i)
}

func (m *Map) value(i int) *any {
	if i < m.listed {
		return &m.items[i]
	}
	return &m.items[2*i-m.listed+1]
}

// Key returns the i-th key as it was stored: plain, or a *GoKey.
func (m *Map) Key(i int) any {
	if key := m.goKey(i); key != nil {
		return key
	}
	key, _ := m.At(i)
	return key
}

// Has reports whether Set would replace an entry.
func (m *Map) Has(key any) bool { return m.position(key) >= 0 }

// Set stores value under key. A key that is already there keeps its place.
func (m *Map) Set(key, value any) {
	goKey, _ := key.(*GoKey)
	if i := m.position(key); i >= 0 {
		*m.value(i) = value
		m.setRepeats(i, goKey)
		return
	}
	switch n, isInt := key.(int64); {
	case goKey != nil:
		m.addPair(goKey.Plain, value)
		m.remember(m.Len()-1, goKey)
	case isInt && !m.hasPairs() && (m.listed == 0 || n > m.listKey(m.listed-1)):
		m.extendList(n, value)
	default:
		m.addPair(key, value)
	}
}

// Put adds an entry as the filter "merge" does: it appends for an integer, and sets any
// other key. An enum is appended only if a key of another type has taken its number.
func (m *Map) Put(key, value any) {
	_, appends := key.(int64)
	if goKey, ok := key.(*GoKey); ok && goKey.isInteger() {
		i := m.find(goKey.Plain)
		appends = i >= 0 && reflect.TypeOf(Shown(m.Key(i))) != reflect.TypeOf(goKey.Go)
	}
	if appends {
		m.Append(value)
	} else {
		m.Set(key, value)
	}
}

// Append stores value under the integer after the largest integer key, or 0.
func (m *Map) Append(value any) {
	var next int64
	if m.more != nil {
		next = m.more.next
	}
	if m.listed > 0 {
		next = max(next, after(m.listKey(m.listed-1)))
	}
	m.Set(next, value)
}

func after(key int64) int64 { return min(key, math.MaxInt64-1) + 1 }

// Grow makes room for n more values under rising integer keys, as Append gives them.
func (m *Map) Grow(n int) {
	if m.hasPairs() {
		n *= 2
	}
	m.items = slices.Grow(m.items, n)
}

func (m *Map) addPair(key, value any) {
	m.items = append(m.items, key, value)
	if n, isInt := key.(int64); isInt {
		m.extra().next = max(m.extra().next, after(n))
	}
	if m.Len()-m.listed <= indexThreshold {
		return
	}
	if m.extra().index == nil {
		m.more.index = make(map[any]int)
	}
	for i := m.listed + len(m.more.index); i < m.Len(); i++ {
		m.more.index[m.items[2*i-m.listed]] = i
	}
}

// extendList adds a value under a key that is larger than all the others.
func (m *Map) extendList(key int64, value any) {
	switch n := m.listed; {
	case n == 0:
		m.first = key
	case m.listKeys() != nil:
		m.more.keys = append(m.more.keys, key)
	case key != m.first+int64(n):
		keys := make([]int64, n, max(n+1, cap(m.items)))
		for i := range keys {
			keys[i] = m.first + int64(i)
		}
		m.extra().keys = append(keys, key)
	}
	m.items, m.listed = append(m.items, value), m.listed+1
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

// find returns the position of a plain key, or -1.
func (m *Map) find(key any) int {
	if n, ok := key.(int64); ok && m.listed > 0 && m.first <= n && n <= m.listKey(m.listed-1) {
		i, found := int(n-m.first), true
		if keys := m.listKeys(); keys != nil {
			i, found = slices.BinarySearch(keys, n)
		}
		if found {
			return i
		}
	}
	if m.more != nil && m.more.index != nil {
		if i, ok := m.more.index[key]; ok {
			return i
		}
		return -1
	}
	for at := m.listed; at < len(m.items); at += 2 {
		if m.items[at] == key {
			return (at + m.listed) / 2
		}
	}
	return -1
}
