package impl

import (
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// This file answers x in mapping|keys without listing the keys. A string that is not
// numeric equals no key but the one that it finds. Anything else may equal others too,
// as 1 equals "01".

// HasKeyLike is text in a|keys.
func HasKeyLike[K ArrayKey, V any](a Array[K, V], text string) bool {
	if found := a.Find(StringKey(text)) >= 0; found || !isNumeric(text) {
		return found
	}
	for i := range a.values {
		if key := AnyKey(a.Key(i)); key.key.origin == plainKey && CompareStrings(key.key.Text(), text) == 0 ||
			key.key.origin != plainKey && Equal(text, key.value) {
			return true
		}
	}
	return false
}

// HasKey is needle in a|keys.
func HasKey[K ArrayKey, V any](s *State, a Array[K, V], needle any) bool {
	if text, ok := value.PlainString(needle); ok {
		return HasKeyLike(a, text)
	}
	n, isNumber := value.PlainNumber(needle)
	isInteger := isNumber && !n.IsFloat
	if isInteger && a.Find(IntKey(n.Int)) >= 0 {
		return true
	}
	for i := range a.values {
		if key := a.Key(i); (!isInteger || toKey(key).IsStr) && s.In(needle, []any{Shown(AnyKey(key))}) {
			return true
		}
	}
	return false
}

// MapHasKeyLike is [HasKeyLike] for a Go map.
func MapHasKeyLike[M ~map[string]V, V any](m M, text string) bool {
	if _, found := m[text]; found || !isNumeric(text) {
		return found
	}
	for key := range m {
		if CompareStrings(key, text) == 0 {
			return true
		}
	}
	return false
}

// HasKey is needle in v|keys.
func (s *State) HasKey(v, needle any) bool {
	x := value.Of(v)
	if text, ok := value.PlainString(needle); ok && !isNumeric(text) && x.IsKeyedByText() {
		_, found := x.Index(text)
		return found
	}
	var keys []any
	for key := range s.all(x) {
		value.CheckItems(len(keys) + 1)
		keys = append(keys, key)
	}
	return s.In(needle, keys)
}

func isNumeric(text string) bool {
	_, numeric := php.ParseNumber(text)
	return numeric == php.WhollyNumeric
}
