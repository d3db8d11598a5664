package impl

import (
	"iter"

	"github.com/twiggen/twiggen/internal/runtime/ordered"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
)

// Keyed is a typed list that has kept its keys through filtering or sorting.
type Keyed[T any] struct {
	Keys   []int64
	Values []T
}

// TwigArray returns the list as a dynamic array.
func (k Keyed[T]) TwigArray() *runtime.Map {
	m := runtime.NewMap()
	for i, key := range k.Keys {
		m.Set(key, k.Values[i])
	}
	return m
}

// Mapping returns a mapping of keys and values given in turn.
//
//go:noinline
func Mapping(pairs ...any) *runtime.Map { return Extend(runtime.NewMap(), pairs...) }

// SparseMapping is Mapping for values that may be Undefined, which it leaves out.
func SparseMapping(pairs ...any) *runtime.Map {
	m := runtime.NewMap()
	for i := 0; i < len(pairs); i += 2 {
		if Defined(pairs[i+1]) {
			m.Set(pairs[i], pairs[i+1])
		}
	}
	return m
}

// Extend adds keys and values, given in turn, to a new mapping.
func Extend(m *runtime.Map, pairs ...any) *runtime.Map {
	for i := 0; i < len(pairs); i += 2 {
		m.Set(pairs[i], value.Copy(pairs[i+1]))
	}
	return m
}

// Push appends values to a new array.
func Push(m *runtime.Map, values ...any) *runtime.Map {
	for _, v := range values {
		m.Append(value.Copy(v))
	}
	return m
}

// Spread adds the entries of v to a new array. Integer keys are renumbered.
func (s *State) Spread(m *runtime.Map, v any) *runtime.Map {
	for key, item := range s.copiedEntries(v) {
		value.CheckItems(m.Len() + 1)
		(*ordered.Map)(m).Put(s.StoredKey(key), item)
	}
	return m
}

// All returns the keys and values of an array or an iterator, and stops with
// the render's context. Any other value has none.
func (s *State) All(v any) iter.Seq2[any, any] { return s.all(value.Of(v)) }

func (s *State) all(x value.Value) iter.Seq2[any, any] {
	if x.HasAll() {
		s.allow(x, "All")
	}
	return x.All(s.Context())
}

// entries is All for a value that must be iterable.
func (s *State) entries(v any) iter.Seq2[any, any] {
	x := value.Of(v)
	if x.Kind != value.Array && x.Kind != value.Iterator {
		value.Failf("%s is not a sequence or a mapping", value.Describe(v))
	}
	return s.all(x)
}

// copiedEntries is entries for those that go into another mapping: see [value.Entries.CopiedKey].
func (s *State) copiedEntries(v any) iter.Seq2[any, any] {
	if x := value.Of(v); x.Kind == value.Array {
		return x.AllCopied()
	}
	return s.entries(v)
}

// Count returns the length of a struct that has the method Len, and whether x is one.
func (s *State) Count(x value.Value) (int, bool) {
	if !x.HasLen() {
		return 0, false
	}
	s.allow(x, "Len")
	return x.Count(), true
}

// lookUpKey returns the entry of a struct that has a look-up method, or Undefined.
func (s *State) lookUpKey(x value.Value, key any) any {
	if method := x.LookupMethod(); method != "" {
		s.allow(x, method)
		if item, ok := s.converter().Lookup(x, s.unpin(key)); ok {
			return item
		}
	}
	return Undefined
}

// Unpack returns the first n values of a sequence that is being destructured.
// Those it lacks are null.
func (s *State) Unpack(v any, n int) []any {
	values := make([]any, 0, n)
	if x := value.Of(v); x.Kind == value.Array {
		for i := range int64(n) {
			item, _ := x.Index(i)
			values = append(values, value.Copy(item))
		}
		return values
	}
	for _, item := range s.entries(v) {
		if values = append(values, item); len(values) >= n {
			break
		}
	}
	return values[:n]
}
