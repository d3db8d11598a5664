// Package ordered is the inside of runtime.Map. It adds what only twiggen may use: keys
// that remember the Go value they were made of.
package ordered

import (
	"math"
	"slices"
)

// A Map keeps its entries in the order they were added. Its methods take keys in
// their [Plain] form, and Set and Put also take a *GoKey.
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

	goKeys map[int]*GoKey // by their positions in entries
	names  map[string]int // the positions of the enums among those
}

const indexThreshold = 8

// Len returns the number of entries.
func (m *Map) Len() int { return len(m.list) + len(m.entries) }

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
func (m *Map) Get(key any) (value any, ok bool) { return m.valueAt(m.findOrNamed(key)) }

// GetExact is Get without regard to the names of enums.
func (m *Map) GetExact(key any) (value any, ok bool) { return m.valueAt(m.find(key)) }

func (m *Map) valueAt(i int) (any, bool) {
	if i < 0 {
		return nil, false
	}
	return *m.value(i), true
}

// At returns the i-th entry, with its plain key.
func (m *Map) At(i int) (key, value any) {
	if i < len(m.list) {
		return m.listKey(i), m.list[i]
	}
	e := m.entries[i-len(m.list)]
	return e.key, e.value
}

// Key returns the i-th key as it was stored: plain, or a *GoKey.
func (m *Map) Key(i int) any {
	if key := m.goKey(i); key != nil {
		return key
	}
	key, _ := m.At(i)
	return key
}

func (m *Map) goKey(i int) *GoKey {
	if m.more == nil {
		return nil
	}
	return m.more.goKeys[i-len(m.list)]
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
		m.extendEntries(goKey.Plain, value)
		m.remember(len(m.entries)-1, goKey)
	case isInt && len(m.entries) == 0 && (len(m.list) == 0 || n > m.listKey(len(m.list)-1)):
		m.extendList(n, value)
	default:
		m.extendEntries(key, value)
	}
}

// Put adds an entry as the filter "merge" does: it appends for an integer, and sets any
// other key. An enum is appended only if a plain integer has taken its number.
func (m *Map) Put(key, value any) {
	_, appends := key.(int64)
	if goKey, ok := key.(*GoKey); ok && goKey.isInteger() {
		i := m.find(goKey.Plain)
		appends = i >= 0 && m.goKey(i) == nil
	}
	if appends {
		m.Append(value)
	} else {
		m.Set(key, value)
	}
}

// remember notes the GoKey of the entry at a position in entries.
func (m *Map) remember(at int, key *GoKey) {
	more := m.extra()
	if more.goKeys == nil {
		more.goKeys, more.names = map[int]*GoKey{}, map[string]int{}
	}
	more.goKeys[at] = key
	if _, taken := more.names[key.Name]; key.Name != "" && !taken {
		more.names[key.Name] = at
	}
}

// setRepeats lets the key that has just replaced the i-th value say whether that repeats.
func (m *Map) setRepeats(i int, by *GoKey) {
	switch old := m.goKey(i); {
	case i < len(m.list):
	case by != nil && by.Repeats:
		m.remember(i-len(m.list), by)
	case old != nil && old.Repeats:
		m.remember(i-len(m.list), &GoKey{Plain: old.Plain, Go: old.Go})
	}
}

func (m *Map) extendEntries(key, value any) {
	m.entries = append(m.entries, entry{key, value})
	if n, isInt := key.(int64); isInt {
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

func (m *Map) value(i int) *any {
	if i < len(m.list) {
		return &m.list[i]
	}
	return &m.entries[i-len(m.list)].value
}

// position returns that of the entry which a key would replace, or -1. An enum and its
// name stand for each other.
func (m *Map) position(key any) int {
	goKey, ok := key.(*GoKey)
	if !ok {
		return m.findOrNamed(key)
	}
	if i := m.findOrNamed(goKey.Plain); i >= 0 || goKey.Name == "" {
		return i
	}
	return m.find(goKey.Name)
}

// findOrNamed is find, and then tries the names of enums.
func (m *Map) findOrNamed(key any) int {
	i := m.find(key)
	if name, isString := key.(string); i < 0 && isString && m.more != nil {
		if at, ok := m.more.names[name]; ok {
			return len(m.list) + at
		}
	}
	return i
}

// find returns the position of a plain key, or -1.
func (m *Map) find(key any) int {
	if n, ok := key.(int64); ok && len(m.list) > 0 && m.first <= n && n <= m.listKey(len(m.list)-1) {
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
			return len(m.list) + i
		}
		return -1
	}
	for i := range m.entries {
		if m.entries[i].key == key {
			return len(m.list) + i
		}
	}
	return -1
}
