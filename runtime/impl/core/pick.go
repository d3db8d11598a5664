package core

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// Cycle returns the item at `position`, starting over at the end of the sequence:
// `cycle(['odd', 'even'], loop.index0)`.
//
//twig:function cycle vet=iterable
func Cycle(s *impl.State, values any, position int64) any {
	x := value.Of(values)
	if x.HasAll() {
		x = value.Of(valuesOf(s, x))
	}
	if x.Kind != value.Array {
		value.Failf("cycle needs a sequence, not %s", value.Describe(values))
	}
	return s.Item(x.Go, wrap(position, x.Len()))
}

func wrap(position int64, n int) int64 {
	if n == 0 {
		value.Failf("cycle needs a sequence that is not empty")
	}
	i := position % int64(n)
	if i < 0 {
		value.Failf("cycle has no item at the negative position %d", position)
	}
	return i
}

// Random picks an item of a sequence or a mapping, a character of a string, or an
// integer: from 0 to a number, from one to `max`, or with no arguments up to 2³¹-1.
// Both ends are included. It is not fit for secrets.
//
//twig:function random(values = null, max = null)
func Random(s *impl.State, values, max_ any) any {
	switch x := value.Of(values); {
	case x.Kind == value.Null && impl.IsNull(max_):
		return between(0, math.MaxInt32)
	case x.Kind == value.Null || x.Kind == value.Int || x.Kind == value.Float:
		n := value.ToInt(values)
		if impl.IsNull(max_) {
			return between(min(n, 0), max(n, 0))
		}
		return between(n, castInt(s, max_))
	case x.Kind == value.String && !x.IsMarkup():
		chars := characters(s, "random", values)
		return chars[rand.N(len(chars))]
	case isIterable(x):
		items := collect(s, x).values
		if len(items) == 0 {
			failRandomEmpty()
		}
		return items[rand.N(len(items))]
	}
	return values
}

func failRandomEmpty() { value.Failf("random cannot pick from an empty sequence or mapping") }

func between(low, high int64) int64 {
	if high < low {
		value.Failf("random has no integer from %d to %d", low, high)
	}
	if span := uint64(high-low) + 1; span != 0 {
		return low + int64(rand.Uint64N(span))
	}
	return int64(rand.Uint64())
}

// ShuffleList is Shuffle for a slice.
func ShuffleList[T any](item []T) []T {
	item = slices.Clone(item)
	rand.Shuffle(len(item), func(i, j int) { item[i], item[j] = item[j], item[i] })
	return item
}

// Shuffle puts the items of a sequence or a mapping, or the characters of a string,
// in random order. It drops the keys.
//
//twig:filter shuffle iterates
func Shuffle(s *impl.State, item any) any {
	switch x := value.Of(item); {
	case x.Kind == value.String && !x.IsMarkup():
		return strings.Join(ShuffleList(characters(s, "shuffle", item)), "")
	case isIterable(x):
		return ShuffleList(valuesOf(s, x))
	}
	return item
}

func characters(s *impl.State, name string, v any) []string {
	text := s.String(v)
	checkUTF8(name, text)
	return chunks(text, 1)
}
