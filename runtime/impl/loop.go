package impl

import (
	"cmp"
	"iter"
	"slices"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
)

// A Cursor walks a dynamic value in a for loop.
type Cursor struct {
	Index int64 // of the current entry
	Len   int64 // -1 for an iterator that does not tell

	s       *State
	at      uint64 // the loop's position
	entries value.Entries
	span    *span
	pull    *puller
}

// Iterate returns a cursor before the first entry of v. A value that is not
// iterable has no entries.
func (s *State) Iterate(v any) (c Cursor) {
	c.Index, c.s, c.at = -1, s, s.Pos
	if s.sandboxed {
		value.CheckContext(s.Context()) // loops over arrays may nest
	}
	if c.entries.OfSlice(v) {
		c.Len = int64(c.entries.Len)
		return c
	}
	switch x := value.Of(v); x.Kind {
	case value.Array:
		c.entries = x.Entries()
		c.Len = int64(c.entries.Len)
	case value.Iterator:
		next, stop := iter.Pull2(s.all(x))
		s.stops = append(s.stops, stop)
		c.Len, c.pull = -1, &puller{next: next}
		if x.HasLen() {
			c.Len = int64(x.Count()) // the sandbox allows that with All, which tells as much
		}
	}
	return c
}

// IterateRange is Iterate for a range, which it does not store.
func (s *State) IterateRange(low, high, step any) Cursor {
	r := newSpan(low, high, step)
	return Cursor{Index: -1, Len: r.Len, s: s, at: s.Pos, span: &r}
}

// Next moves to the next entry, and reports whether there is one.
func (c *Cursor) Next() bool {
	c.Index++
	if c.pull == nil && c.span == nil {
		return c.Index < c.Len
	}
	return c.produce()
}

func (c *Cursor) produce() bool {
	c.s.Pos = c.at
	if c.span != nil {
		c.s.Poll()
		return c.Index < c.Len
	}
	c.pull.current, c.pull.ahead = c.pull.peek(), nil
	if !c.pull.current.ok {
		c.s.stopIterators(len(c.s.stops) - 1) // loops end in the order opposite to their start
	}
	return c.pull.current.ok
}

// Key returns the current entry's key.
func (c *Cursor) Key() any {
	if c.pull != nil {
		return c.pull.current.key
	}
	if c.span != nil {
		return c.Index
	}
	return c.entries.Key(int(c.Index))
}

// Value returns the current entry's value.
func (c *Cursor) Value() any {
	if item, ok := c.entries.AnyAt(int(c.Index)); ok {
		return item
	}
	switch {
	case c.pull != nil:
		return c.pull.current.value
	case c.span != nil:
		return c.span.at(c.Index)
	}
	return c.entries.Load(int(c.Index), &c.s.numbers)
}

// Last reports whether the current entry is the last. An iterator is advanced
// to find out.
func (c *Cursor) Last() bool {
	if c.pull != nil {
		return !c.pull.peek().ok
	}
	return c.Index == c.Len-1
}

// Ahead returns the value after the current one, or null.
func (c *Cursor) Ahead() any {
	if c.pull != nil {
		return c.pull.peek().value
	}
	if next := *c; c.Index+1 < c.Len {
		next.Index++
		return next.Value()
	}
	return nil
}

// A puller reads an iterator, at most one entry ahead.
type puller struct {
	next    func() (any, any, bool)
	current pulled
	ahead   *pulled
}

type pulled struct {
	key, value any
	ok         bool
}

func (p *puller) peek() pulled {
	if p.ahead == nil {
		key, value, ok := p.next()
		p.ahead = &pulled{key, value, ok}
	}
	return *p.ahead
}

// SortedKeys appends the keys of a typed map to keys, in order.
func SortedKeys[K cmp.Ordered, V any](keys []K, m map[K]V) []K {
	for key := range m {
		keys = append(keys, key)
	}
	slices.Sort(keys)
	return keys
}

// A Step is one entry of a typed iterator.
type Step[K, V any] struct {
	Key   K
	Value V
	Index int64
	Last  bool // known only when looking ahead
	Next  V    // likewise
}

// Ahead returns the value after the step's, or null.
func (step Step[K, V]) Ahead() any {
	if step.Last {
		return nil
	}
	return step.Next
}

// Steps walks a typed iterator until the render's context ends.
func Steps[K, V any](s *State, seq iter.Seq2[K, V], lookAhead bool) iter.Seq[Step[K, V]] {
	return func(yield func(Step[K, V]) bool) {
		if seq == nil {
			return
		}
		here, held := s.Pos, Step[K, V]{Index: -1}
		for key, v := range seq {
			value.CheckContext(s.Context())
			step := Step[K, V]{Key: key, Value: v, Index: held.Index + 1}
			if held.Next = v; !lookAhead {
				held = step
			}
			if held.Index >= 0 && !yield(held) {
				return
			}
			s.Pos, held = here, step
		}
		if held.Last = true; lookAhead && held.Index >= 0 {
			yield(held)
		}
	}
}

// Counted gives the values of an iterator the keys 0, 1, 2 and so on.
func Counted[V any](seq iter.Seq[V]) iter.Seq2[int64, V] {
	if seq == nil {
		return nil
	}
	return func(yield func(int64, V) bool) {
		var i int64
		for v := range seq {
			if !yield(i, v) {
				return
			}
			i++
		}
	}
}

// Uncounted returns the values of an iterator without their keys.
func Uncounted[K, V any](seq iter.Seq2[K, V]) iter.Seq[V] {
	return func(yield func(V) bool) {
		if seq != nil {
			seq(func(_ K, v V) bool { return yield(v) })
		}
	}
}

// Rekeyed returns an iterator with what convert makes of each key.
func Rekeyed[K, L, V any](seq iter.Seq2[K, V], convert func(K) L) iter.Seq2[L, V] {
	return func(yield func(L, V) bool) {
		if seq != nil {
			seq(func(key K, v V) bool { return yield(convert(key), v) })
		}
	}
}

// Received returns the values of a channel until it is closed. It fails if the
// render's context ends first.
func Received[V any](s *State, channel <-chan V) iter.Seq[V] {
	ctx := s.Context()
	return func(yield func(V) bool) {
		for channel != nil {
			select {
			case <-ctx.Done():
				value.CheckContext(ctx)
			case v, ok := <-channel:
				if !ok || !yield(v) {
					return
				}
			}
		}
	}
}

// Changes is the memory behind loop.changed.
type Changes struct {
	last any
	seen bool
}

// Changed reports whether the values differ from those of the previous call.
func (c *Changes) Changed(values []any) bool {
	changed := !c.seen || !value.Identical(c.last, values)
	c.last, c.seen = values, true
	return changed
}

// Cycle is loop.cycle(values...).
func Cycle(index int64, values []any) any {
	if len(values) == 0 {
		value.Failf("loop.cycle needs at least one value")
	}
	return values[index%int64(len(values))]
}

// OrNull returns a[i], or null.
func (s *State) OrNull(v any, i int64) any { return Or(s.TryItem(v, i), nil) }

// EntryAt returns the entry of a typed map under the i-th of its keys, or null.
func EntryAt[K comparable, V any](m map[K]V, keys []K, i int) any {
	if i < len(keys) {
		return m[keys[i]]
	}
	return nil
}

// Iterable returns v, or an empty sequence if a loop cannot run over it.
func Iterable(v any) any {
	if kind := value.Of(v).Kind; kind == value.Array || kind == value.Iterator {
		return v
	}
	return []any(nil)
}

// Loop returns the variable "loop" as a mapping. Scope holds the variables around
// the loop, and length is -1 for an iterator.
func Loop(scope any, index, length int64, last bool) *runtime.Map {
	loop := runtime.NewMap()
	loop.Set("parent", &layers{behind: scope}) // which Extend would turn into a plain mapping
	Extend(loop, "index0", index, "index", index+1, "first", index == 0)
	if length >= 0 {
		Extend(loop, "revindex0", length-index-1, "revindex", length-index, "length", length)
	}
	return Extend(loop, "last", last)
}

// InLoop returns scope with the variable "loop".
func InLoop(scope any, index, length int64, last bool) any {
	return Scope(scope, "loop", Loop(scope, index, length, last))
}

// Lazy is a typed iterator that a template has made.
type Lazy[K, V any] func(yield func(K, V) bool)

// Any returns the iterator in the form that dynamic code makes.
func (seq Lazy[K, V]) Any() any {
	return iter.Seq2[any, any](func(yield func(key, item any) bool) {
		seq(func(key K, item V) bool { return yield(key, item) })
	})
}
