package core

import (
	"math"

	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// SliceChars is Slice for a string and a length that is given.
//
//twig:filter slice(length = null, preserve_keys = false) total
func SliceChars(item string, start, length int64, preserveKeys bool) string {
	n := len(item) // enough, unless something counts from the end
	if start < 0 || length < 0 {
		n = php.CharCount(item)
	}
	from, to := bounds(n, start, length)
	_, item = php.CutChars(item, from)
	item, _ = php.CutChars(item, to-from)
	return item
}

// SliceString is Slice for a string.
//
//twig:filter slice(length = null, preserve_keys = false)
func SliceString(item string, start int64, length any, preserveKeys bool) string {
	return SliceChars(item, start, sliceLength(length), preserveKeys)
}

// Slice returns `length` items or characters from position `start` on, or all that
// are left; `a[1:2]` is short for `a|slice(1, 2)`. A negative start counts from the
// end, and a negative length says how many to leave off there. Integer keys start again
// from 0 unless `preserve_keys` is true.
//
//twig:filter slice(length = null, preserve_keys = false) takes_text iterates
func Slice(s *impl.State, item any, start int64, length any, preserveKeys bool) any {
	x, n := value.Of(item), sliceLength(length)
	if !isIterable(x) {
		return SliceChars(s.String(item), start, n, false)
	}
	if x.Kind == value.Iterator && start >= 0 && n >= 0 {
		x, start = value.Of(window(s, x, start, n)), 0
	}
	if x.Kind == value.Iterator && !preserveKeys {
		x = value.Of(valuesOf(s, x))
	}
	if x.Kind == value.Iterator {
		x = value.Of(gather(s, x.All(s.Context())))
	}
	entries := x.Entries()
	from, to := bounds(entries.Len, start, n)
	part := array{values: make([]any, to-from)} // only this much is read
	for i := range part.values {
		part.values[i] = value.Copy(entries.Value(from + i))
	}
	if !entries.IsSlice() || preserveKeys && from > 0 {
		part.keys = make([]any, to-from)
		for i := range part.keys {
			part.keys[i] = entries.CopiedKey(from + i)
		}
	}
	if preserveKeys {
		return part.pick(s, ascending(0, to-from))
	}
	return part.renumber(s, ascending(0, to-from))
}

// window returns a part of an iterator, which it advances no further than it must.
func window(s *impl.State, x value.Value, start, length int64) func(yield func(key, item any) bool) {
	return func(yield func(key, item any) bool) {
		if length == 0 {
			return
		}
		at := -start
		for key, item := range x.All(s.Context()) {
			if at++; at > 0 && (!yield(key, item) || at == length) {
				return
			}
		}
	}
}

func sliceLength(length any) int64 { return intOr(length, math.MaxInt64, "the length of slice") }

// bounds returns the part of n items that start and length select.
func bounds(n int, start, length int64) (from, to int) {
	size := int64(n)
	if start < 0 {
		start = max(start+size, 0)
	}
	start = min(start, size)
	if length < 0 {
		length = max(size-start+length, 0)
	}
	return int(start), int(start + min(length, size-start))
}

// FirstChar is First for a string.
//
//twig:filter first total
func FirstChar(item string) string { return SliceChars(item, 0, 1, false) }

// First returns the first item of a sequence or a mapping, or false if there is none.
// Of a string it returns the first character.
//
//twig:filter first inline takes_text iterates
func First(s *impl.State, item any) any {
	switch x := value.Of(item); x.Kind {
	case value.Array:
		if first, ok := x.End(false); ok {
			return first
		}
		return false
	case value.Iterator:
		return lastOf(window(s, x, 0, 1))
	default:
		return FirstChar(s.String(item))
	}
}

// LastChar is Last for a string.
//
//twig:filter last total
func LastChar(item string) string { return SliceChars(item, -1, 1, false) }

// Last returns the last item of a sequence or a mapping, or false if there is none.
// Of a string it returns the last character.
//
//twig:filter last inline takes_text iterates
func Last(s *impl.State, item any) any {
	switch x := value.Of(item); x.Kind {
	case value.Array:
		if last, ok := x.End(true); ok {
			return last
		}
		return false
	case value.Iterator:
		return lastOf(x.All(s.Context()))
	default:
		return LastChar(s.String(item))
	}
}

func lastOf(entries func(yield func(key, item any) bool)) any {
	var last any = false
	for _, item := range entries {
		last = item
	}
	return last
}
