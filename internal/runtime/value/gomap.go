package value

import (
	"cmp"
	"reflect"
	"slices"
)

// This file puts the entries of a Go map in the order of their keys, and avoids that where
// the order does not show.

// compareKeys orders a Go map's keys: numbers and times by value, the rest by
// text.
func compareKeys(a, b Value) int {
	t, _ := a.Time()
	u, _ := b.Time()
	if a.isNumber() && b.isNumber() {
		return compareNumbers(a, b)
	}
	return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Int, b.Int), t.Compare(u), cmp.Compare(a.Str, b.Str))
}

type pair struct {
	sortKey Value
	key     any
	value   any
}

// pairOf returns the entry that each is at, without its value.
func pairOf(each *reflect.MapIter) pair {
	p := pair{key: each.Key().Interface()}
	p.sortKey = Of(p.key)
	switch _, isTime := p.sortKey.Time(); {
	case p.sortKey.Kind == Int && p.sortKey.info == nil:
		p.key = p.sortKey.Int
	case each.Key().Kind() == reflect.String:
		p.sortKey.Str = each.Key().String()
	case p.sortKey.Kind > String && !isTime:
		p.sortKey.Str = orderText(p.sortKey)
	}
	return p
}

func sortedPairs(m reflect.Value) []pair {
	pairs := make([]pair, 0, m.Len())
	for each := m.MapRange(); each.Next(); {
		p := pairOf(each)
		p.value = each.Value().Interface()
		pairs = append(pairs, p)
	}
	slices.SortFunc(pairs, func(a, b pair) int { return compareKeys(a.sortKey, b.sortKey) })
	return pairs
}

// End returns the first value of an Array, or if last is set the last. It reports false
// if there is none.
func (v Value) End(last bool) (any, bool) {
	if v.Len() == 0 {
		return nil, false
	}
	if m, ok := v.Go.(map[string]any); ok {
		return m[EndKey(m, last)], true
	}
	if rv := v.reflect(); rv.Kind() == reflect.Map {
		var end pair
		for each, seen := rv.MapRange(), false; each.Next(); seen = true {
			if p := pairOf(each); !seen || (compareKeys(p.sortKey, end.sortKey) > 0) == last {
				end, end.value = p, each.Value().Interface()
			}
		}
		return end.value, true
	}
	entries := v.Entries()
	if last {
		return entries.Value(entries.Len - 1), true
	}
	return entries.Value(0), true
}

// EndKey returns the least key of a map, or if last is set the greatest.
func EndKey[K cmp.Ordered, V any](m map[K]V, last bool) (end K) {
	seen := false
	for key := range m {
		if !seen || (key > end) == last {
			end, seen = key, true
		}
	}
	return end
}

// HasValue reports whether a value of an Array passes a test, which must not keep it. It
// tries those of a Go map in no particular order.
func (v Value) HasValue(test func(item any) bool) bool {
	if rv := v.reflect(); rv.Kind() == reflect.Map {
		for each := rv.MapRange(); each.Next(); {
			if test(each.Value().Interface()) {
				return true
			}
		}
		return false
	}
	entries := v.Entries()
	for i := range entries.Len {
		if test(entries.Peek(i)) {
			return true
		}
	}
	return false
}
