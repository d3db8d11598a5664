package impl

import (
	"fmt"
	"iter"
	"slices"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
)

// An Array is a sequence or a mapping that a template has made, with values of one
// type. Like PHP's arrays it is a value: the methods that add to it return a new
// Array, and leave the old one as it was. They still take constant time when each is
// applied to the result of the one before; see ledger.
//
// An Array belongs to its render. Dynamic code and the user's get a copy: see
// [BoxArray]. The zero Array is empty.
//
// Go compiles every method of a generic type for each use of the type, and a function
// only where it is called. So whatever can be a function is one. For the same reason no
// method of State has an Array in its signature.
type Array[K ArrayKey, V any] struct {
	values []V
	keys   []K   // nil if they count up from first
	first  int64 // 0 if there are keys

	ledger  *ledger[V] // nil if it has not been added to and needs no index
	version int32      // the number of changes in the ledger when this Array was made
	isSlice bool       // it stands for a Go slice, and is handed over as one
}

// List returns a slice as an Array, without copying it.
func List[V any](values []V) Array[int64, V] {
	return Array[int64, V]{values: values, isSlice: true}
}

// CopyOf is List for a short slice that need not outlive the call.
func CopyOf[V any](s *State, values []V) Array[int64, V] {
	return List(append(Room[V](s, len(values)), values...))
}

// Sequence is List for values that dynamic code is to get as a []any.
func Sequence[V any](values []V) Array[int64, V] { return Array[int64, V]{values: values} }

// Zip returns the Array of distinct keys and as many values.
func Zip[K ArrayKey, V any](s *State, keys []K, values []V) Array[K, V] {
	for i := range keys {
		if toKey(keys[i]) != (Key{Int: int64(i)}) {
			return Array[K, V]{values: values, keys: keys, ledger: readOnlyLedger[V](s, len(keys))}
		}
	}
	return Array[K, V]{values: values}
}

// Guess returns an empty slice for about n items, of which a filter may keep few.
func Guess[T any](s *State, n int) []T {
	const most = 1024
	return Room[T](s, min(n, most))
}

func withRoom[K ArrayKey, V any](s *State, n int) Array[K, V] {
	return Array[K, V]{values: Room[V](s, n), ledger: newLedger[V](s)}
}

// FromMap returns a Go map as an Array, in the order of keys.
func FromMap[K ArrayKey, M comparable, V any](s *State, m map[M]V, keys []M, key func(M) K) Array[K, V] {
	if _, distinct := any(&keys).(*[]string); distinct {
		converted, values := Room[K](s, len(keys)), Room[V](s, len(keys))
		for _, k := range keys {
			converted, values = append(converted, key(k)), append(values, m[k])
		}
		return Zip(s, converted, values)
	}
	a := withRoom[K, V](s, len(keys))
	for _, k := range keys {
		a = a.Set(s, key(k), m[k])
	}
	return a
}

// FromSeq2 returns the entries of an iterator as an Array. Where it repeats a key, the last
// value takes the place of the first.
func FromSeq2[K ArrayKey, V any](s *State, seq iter.Seq2[K, V]) (a Array[K, V]) {
	for step := range Steps(s, seq, false) {
		a = a.Set(s, step.Key, step.Value)
	}
	return a
}

// Len returns the number of entries.
func (a Array[K, V]) Len() int { return len(a.values) }

// Key returns the i-th key.
func (a Array[K, V]) Key(i int) K {
	if a.keys != nil {
		return a.keys[i]
	}
	return fromKey[K](Key{Int: a.first + int64(i)})
}

// At returns the i-th value.
func (a Array[K, V]) At(i int) V {
	if a.ledger != nil {
		for _, c := range a.ledger.changes[a.version:] {
			if c.position == i {
				return c.old
			}
		}
	}
	return a.values[i]
}

// Values returns the values in order. The result never changes, and must not be
// written to.
func (a Array[K, V]) Values() []V {
	switch {
	case a.ledger == nil:
	case int(a.version) < len(a.ledger.changes):
		return appendValues(&a, make([]V, 0, len(a.values)))
	case !a.ledger.lent.Load():
		a.ledger.lent.Store(true)
	}
	return slices.Clip(a.values)
}

// Find returns the position of a key, or of the enum that has it for its name, or -1.
func (a Array[K, V]) Find(key Key) int { return find(&a, key) }

func find[K ArrayKey, V any](a *Array[K, V], key Key) int {
	switch {
	case a.keys == nil:
		if i := key.Int - a.first; !key.IsStr && key.Int >= a.first && uint64(i) < uint64(len(a.values)) {
			return int(i)
		}
		return -1
	case len(a.keys) <= maxScanned:
		return scan(a.keys, key)
	}
	return findIndexed(&a.ledger.index, a.keys, key)
}

// findExactly is find without regard to names, for an enum's own: another may have the same.
func findExactly[K ArrayKey, V any](a *Array[K, V], key Key) int {
	if i := find(a, key); i >= 0 && toKey(a.Key(i)).IsStr == key.IsStr {
		return i
	}
	return -1
}

// position returns that of the entry which a key would replace, or -1. An enum and its
// name stand for each other.
func position[K ArrayKey, V any](a *Array[K, V], key Key) int {
	if i := find(a, key); i >= 0 || key.name() == "" {
		return i
	}
	return findExactly(a, StringKey(key.name()))
}

// Seek is [Array.Find] for a dynamic key.
func Seek[K ArrayKey, V any](s *State, a Array[K, V], key any) int {
	first, second, ok := s.soughtKeys(key)
	if !ok {
		return -1
	}
	if i := a.Find(first); i >= 0 || second == first {
		return i
	}
	return findExactly(&a, second)
}

// NeedKey returns the position of a key that must be there.
func NeedKey[K ArrayKey, V any](a Array[K, V], key Key) int {
	i := a.Find(key)
	if i < 0 {
		NoKey(key.Any())
	}
	return i
}

// NoKey fails because a sequence or a mapping lacks a key.
func NoKey(key any) { value.Failf("the mapping has no key %q", fmt.Sprint(key)) }

// Window returns the entries at the positions from from up to to, without copying
// them. Unless keepKeys is set, integer keys start again from 0.
func Window[K ArrayKey, V any](s *State, a Array[K, V], from, to int, keepKeys bool) Array[K, V] {
	part := Array[K, V]{values: a.Values()[from:to:to]}
	switch _, allIntegers := any(*new(K)).(int64); {
	case from == to, !keepKeys && (allIntegers || a.keys == nil):
		return part
	case a.keys == nil:
		part.first = a.first + int64(from)
		return part
	}
	part = Zip(s, a.keys[from:to:to], part.values)
	if keepKeys {
		return part
	}
	return Renumbered(s, part)
}

// Pick returns the entries at the given positions, none twice, with their keys.
func Pick[K ArrayKey, V any](s *State, a Array[K, V], positions []int64) Array[K, V] {
	keys, picked, values := Room[K](s, len(positions)), Room[V](s, len(positions)), a.Values()
	for _, i := range positions {
		keys, picked = append(keys, a.Key(int(i))), append(picked, values[i])
	}
	return Zip(s, keys, picked)
}

// Addressed returns an Array with other types for the same keys and values. Convert is
// given the address of each value.
func Addressed[L ArrayKey, W any, K ArrayKey, V any](s *State, a Array[K, V], convert func(*V) W) Array[L, W] {
	values, converted := a.Values(), Room[W](s, a.Len())
	for i := range values {
		converted = append(converted, convert(&values[i]))
	}
	if a.keys == nil {
		return Array[L, W]{values: converted, first: a.first, isSlice: a.isSlice}
	}
	if same, ok := any(&a.keys).(*[]L); ok {
		return Zip(s, slices.Clip(*same), converted)
	}
	keys := Room[L](s, len(a.keys))
	for _, key := range a.keys {
		keys = append(keys, widened[L](key))
	}
	return Zip(s, keys, converted)
}

// widened returns a key as another type, which can hold whatever a K can.
func widened[L, K ArrayKey](key K) (result L) {
	if p, ok := any(&result).(*GoKey[any]); ok {
		*p = AnyKey(key)
		return result
	}
	return fromKey[L](toKey(key))
}

// BoxArray returns a copy for dynamic code: a slice if the keys are 0, 1, 2 and so on, and
// otherwise a *runtime.Map. Box converts a value; nil leaves them as they are.
func BoxArray[K ArrayKey, V any](s *State, a Array[K, V], box func(*V) any) any {
	if isNewest(s, &a) && a.ledger.boxed != nil {
		return a.ledger.boxed
	}
	boxed := boxEntries(a, box)
	if isNewest(s, &a) {
		a.ledger.boxed = boxed
	}
	return boxed
}

func boxEntries[K ArrayKey, V any](a Array[K, V], box func(*V) any) any {
	values, isList := a.Values(), a.keys == nil && a.first == 0
	if _, isText := any(values).([]byte); isList && a.isSlice && box == nil && !isText {
		return append([]V{}, values...)
	}
	if box == nil {
		box = func(p *V) any { return *p }
	}
	if isList {
		return Boxed(values, box)
	}
	m := runtime.NewMap()
	for i := range values {
		m.Set(storedKey(a.Key(i)), box(&values[i]))
	}
	return m
}

// Boxed returns what box makes of each item of a slice.
func Boxed[V, W any](values []V, box func(*V) W) []W {
	boxed := make([]W, len(values))
	for i := range values {
		boxed[i] = box(&values[i])
	}
	return boxed
}

// Unkeyed returns the values of a as a sequence.
func Unkeyed[K ArrayKey, V any](a Array[K, V]) Array[K, V] { return Array[K, V]{values: a.Values()} }
