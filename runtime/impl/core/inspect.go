package core

import (
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// LengthString is Length for a string.
//
//twig:filter length total counts
func LengthString(thing string) int64 { return int64(php.CharCount(thing)) }

// Length returns the number of items in a sequence or a mapping, or of characters in
// whatever has a text. It uses up an iterator. Null has length 0, and other objects 1.
//
//twig:filter length counts inline
func Length(s *impl.State, thing any) int64 {
	if text, ok := thing.(string); ok {
		return LengthString(text)
	}
	if n, ok := value.Len(thing); ok {
		return int64(n)
	}
	x := value.Of(thing)
	if n, ok := s.Count(x); ok {
		return int64(n)
	}
	switch {
	case x.Kind == value.Iterator:
		return count(s, x)
	case hasText(x):
		return LengthString(s.String(thing))
	}
	return 1
}

func count(s *impl.State, x value.Value) (n int64) {
	for range x.All(s.Context()) {
		n++
	}
	return n
}

// Keys returns the keys of a sequence or a mapping. Any other value has none.
//
//twig:filter keys inline iterates vet=iterable
func Keys(s *impl.State, array any) []any {
	var keys []any
	for key := range s.All(array) {
		value.CheckItems(len(keys) + 1)
		keys = append(keys, key)
	}
	return keys
}

// IsIterable holds for what a for loop can walk: a sequence, a mapping, an iterator or
// a channel. A string is not iterable.
//
//twig:test iterable inline
func IsIterable(v any) bool { return isIterable(value.Of(v)) }

// IsSequence holds for an iterable whose keys are 0, 1, 2 and so on, or that is empty.
//
//twig:test sequence inline
func IsSequence(s *impl.State, v any) bool {
	if x := value.Of(v); x.Kind == value.Iterator {
		return collect(s, x).keys == nil
	}
	return value.IsList(v)
}

// IsMapping holds for an iterable that is not a sequence, and for an object.
//
//twig:test mapping inline
func IsMapping(s *impl.State, v any) bool {
	x := value.Of(v)
	if isIterable(x) {
		return !IsSequence(s, v)
	}
	return isObject(x)
}
