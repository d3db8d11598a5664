package impl

import (
	"math"
	"reflect"
	"slices"
	"sync/atomic"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// This file adds to an Array without copying it.
//
// Arrays that grew out of each other share their memory and a ledger. The newest may
// write to that memory: it appends past the length of all the others, and when it
// replaces a value it notes the old one, which is what the others then read. Adding
// to any other Array starts with a copy.
//
// An arrow function that the user's code keeps may read an Array on another goroutine.
// It does so with another State, so only the State that made a ledger writes to it, but
// for the two fields that say otherwise.

// A ledger is what the versions of an Array have in common.
type ledger[V any] struct {
	owner *State // nil if nobody may add in place
	epoch uint64 // the owner's, when it made the ledger

	length  int         // of the newest version
	changes []change[V] // the replacements so far, oldest first

	next      int64 // the integer key after the largest
	scrambled bool  // the integer keys are not 0, 1, 2 and so on
	boxed     any   // the newest version's result of BoxArray, or nil

	// Any State may write to these.
	index keyIndex
	lent  atomic.Bool // someone holds the values as a slice, so none may be replaced
}

// A change is the replacement of a value.
type change[V any] struct {
	position int
	old      V
}

func newLedger[V any](s *State) *ledger[V] {
	l := &Room[ledger[V]](s, 1)[:1][0]
	l.owner, l.epoch = s, s.rooms.epoch
	return l
}

// readOnlyLedger returns what an Array of n keys needs for looking them up.
func readOnlyLedger[V any](s *State, n int) *ledger[V] {
	if n <= maxScanned {
		return nil
	}
	l := newLedger[V](s)
	l.owner = nil
	return l
}

// isNewest reports whether s may add to a in place.
func isNewest[K ArrayKey, V any](s *State, a *Array[K, V]) bool {
	l := a.ledger
	return l != nil && l.owner == s && l.length == len(a.values) && len(l.changes) == int(a.version)
}

// appendValues appends the values as they are in this version.
func appendValues[K ArrayKey, V any](a *Array[K, V], to []V) []V {
	to = append(to, a.values...)
	if a.ledger != nil {
		for _, c := range slices.Backward(a.ledger.changes[a.version:]) {
			if c.position < len(to) {
				to[c.position] = c.old
			}
		}
	}
	return to
}

// detach moves a to memory and a ledger of its own.
func detach[K ArrayKey, V any](s *State, a *Array[K, V]) {
	own := withRoom[K, V](s, roomFor(len(a.values)))
	own.isSlice = a.isSlice
	for i, v := range appendValues(a, own.values) { // addEntry writes each value over itself
		key := a.Key(i)
		addEntry(s, &own, key, toKey(key), v)
	}
	*a = own
}

// roomFor returns the capacity for an array of n entries that is growing.
func roomFor(n int) int { return max(8, min(2*n, value.MaxItems)) }

// withSpace returns list with room for n more items.
func withSpace[T any](s *State, list []T, n int) []T {
	if len(list)+n <= cap(list) {
		return list
	}
	value.CheckItems(len(list) + n)
	return append(Room[T](s, max(len(list)+n, roomFor(len(list)))), list...)
}

// addEntry appends an entry to the newest version, which does not have the key. Here and
// below, k is toKey(key).
func addEntry[K ArrayKey, V any](s *State, a *Array[K, V], key K, k Key, v V) {
	l := a.ledger
	a.values = append(withSpace(s, a.values, 1), v)
	if a.keys == nil && (!k.isPosition() || k.Int != int64(l.length)) {
		a.keys = Room[K](s, cap(a.values))
		for i := range l.length {
			a.keys = append(a.keys, fromKey[K](Key{Int: int64(i)}))
		}
	}
	if a.keys != nil {
		a.keys = append(withSpace(s, a.keys, 1), key)
	}
	if !k.IsStr {
		l.scrambled = l.scrambled || k.isPosition() && k.Int != l.next
		l.next = max(l.next, min(k.Int, math.MaxInt64-1)+1)
	}
	l.length, l.boxed = len(a.values), nil
}

// makeNewest lets s add to a in place.
func makeNewest[K ArrayKey, V any](s *State, a *Array[K, V]) {
	if !isNewest(s, a) {
		detach(s, a)
	}
}

// Add returns a with an entry whose key it does not have yet.
func (a Array[K, V]) Add(s *State, key K, v V) Array[K, V] {
	makeNewest(s, &a)
	addEntry(s, &a, key, toKey(key), v)
	return a
}

// AddIf is Add for an entry that may not exist.
func (a Array[K, V]) AddIf(s *State, exists bool, key K, v V) Array[K, V] {
	if exists {
		return a.Add(s, key, v)
	}
	return a
}

// Append returns a with v under the integer after its largest integer key.
func (a Array[K, V]) Append(s *State, v V) Array[K, V] {
	const maxCopied = 6 // a list this short, as of classes, is quicker to copy than to keep a ledger for
	if n := len(a.values); n < maxCopied && a.ledger == nil && a.keys == nil && a.first == 0 {
		a.values = append(append(Room[V](s, n+1), a.values...), v)
	} else {
		appendEntry(s, &a, v)
	}
	return a
}

func appendEntry[K ArrayKey, V any](s *State, a *Array[K, V], v V) {
	makeNewest(s, a)
	if l := a.ledger; a.keys == nil {
		a.values = append(withSpace(s, a.values, 1), v)
		l.length, l.next, l.boxed = len(a.values), l.next+1, nil
		return
	}
	k := Key{Int: a.ledger.next}
	addEntry(s, a, fromKey[K](k), k, v)
}

// Set returns a with v under a key. A key that is already there keeps its place.
func (a Array[K, V]) Set(s *State, key K, v V) Array[K, V] {
	setEntry(s, &a, key, toKey(key), v)
	return a
}

func setEntry[K ArrayKey, V any](s *State, a *Array[K, V], key K, k Key, v V) {
	i := position(a, k)
	if i < 0 {
		makeNewest(s, a)
		addEntry(s, a, key, k, v)
		return
	}
	if _, isPlain := any(&key).(*Key); !isPlain && a.keys != nil {
		setQueryOrigin(s, a, i, key, k)
	}
	// Starting afresh after as many changes as there are entries keeps old versions
	// quick to read, and costs each change only a constant.
	const minChanges = 32
	if !isNewest(s, a) || a.ledger.epoch != s.rooms.epoch || a.ledger.lent.Load() || int(a.version) >= max(minChanges, len(a.values)) {
		detach(s, a)
	}
	l := a.ledger
	l.changes, l.boxed = append(withSpace(s, l.changes, 1), change[V]{i, a.values[i]}), nil
	a.values[i] = v
	a.version++
}

// setQueryOrigin lets the key that replaces the i-th value say whether that is from a url.Values.
func setQueryOrigin[K ArrayKey, V any](s *State, a *Array[K, V], i int, key K, k Key) {
	old := toKey(a.keys[i])
	if (old.origin == fromQuery) == (k.origin == fromQuery) || old.isPosition() {
		return
	}
	detach(s, a) // the other versions keep their key
	if old.origin != plainKey {
		key = goKeysOf[K]().withOrigin(a.keys[i], max(k.origin, fromGo))
	}
	a.keys[i] = key
}

// Put adds an entry as the filter "merge" does: it appends for an integer, and sets any
// other key. An enum is appended only if a key of another type has taken its number.
func (a Array[K, V]) Put(s *State, key K, v V) Array[K, V] {
	putEntry(s, &a, key, v)
	return a
}

func putEntry[K ArrayKey, V any](s *State, a *Array[K, V], key K, v V) {
	k := toKey(key)
	appends := k.isPosition()
	if mixed, ok := any(&key).(*GoKey[any]); ok && !appends && !k.IsStr {
		i := find(a, k)
		appends = i >= 0 && reflect.TypeOf(AnyKey(a.Key(i)).value) != reflect.TypeOf(mixed.value)
	}
	if appends {
		appendEntry(s, a, v)
	} else {
		setEntry(s, a, key, k, v)
	}
}

// Offer adds an entry as + does: only if a does not have the key.
func (a Array[K, V]) Offer(s *State, key K, v V) Array[K, V] {
	if position(&a, toKey(key)) >= 0 {
		return a
	}
	return a.Add(s, key, v)
}

// PutAll is [Array.Put] for each entry of b.
func PutAll[K ArrayKey, V any](s *State, a Array[K, V], b Array[K, V]) Array[K, V] {
	values := b.Values()
	if len(values) > 0 && a.keys == nil && a.first == 0 && b.keys == nil { // two lists
		makeNewest(s, &a)
		a.values = append(withSpace(s, a.values, len(values)), values...)
		a.ledger.length, a.ledger.next, a.ledger.boxed = len(a.values), int64(len(a.values)), nil
		return a
	}
	for i, v := range values {
		putEntry(s, &a, b.Key(i), v)
	}
	return a
}

// OfferAll is [Array.Offer] for each entry of b.
func OfferAll[K ArrayKey, V any](s *State, a Array[K, V], b Array[K, V]) Array[K, V] {
	for i, v := range b.Values() {
		a = a.Offer(s, b.Key(i), v)
	}
	return a
}

// Renumbered returns a with 0, 1, 2 and so on for its integer keys.
func Renumbered[K ArrayKey, V any](s *State, a Array[K, V]) Array[K, V] {
	if a.keys == nil && a.first == 0 || a.keys != nil && a.ledger != nil && a.ledger.owner == s && !a.ledger.scrambled {
		return a
	}
	return PutAll(s, withRoom[K, V](s, roomFor(a.Len())), a)
}

// ToMerge returns a dynamic operand of the filter "merge" as an Array.
func ToMerge(s *State, v any) (a Array[GoKey[any], any]) {
	for key, item := range s.copiedEntries(MustIterate(v, "merge")) {
		a = a.Set(s, s.copiedKey(key), value.Copy(item))
	}
	return a
}

// ToSpread is ToMerge for a spread, which keeps all that an iterator gives under the
// same integer.
func ToSpread(s *State, v any) (a Array[GoKey[any], any]) {
	for key, item := range s.copiedEntries(v) {
		a = a.Put(s, s.copiedKey(key), value.Copy(item))
	}
	return a
}

// ToUnite is ToMerge for an operand of + whose other operand is an array.
func ToUnite(s *State, v any) Array[GoKey[any], any] {
	if value.Of(v).Kind != value.Array {
		value.Failf("%s cannot be added to a sequence or a mapping", value.Describe(v))
	}
	return ToMerge(s, v)
}

// MustIterate returns the subject of the named filter, which must be iterable.
func MustIterate(v any, filter string) any {
	if kind := value.Of(v).Kind; kind != value.Array && kind != value.Iterator {
		value.Failf("the %s filter needs a sequence or a mapping, not %s", filter, value.Describe(v))
	}
	return v
}
