package impl

import (
	"hash/maphash"
	"slices"
	"strconv"

	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// A Key is the key of a mapping: a string that does not spell an integer, or an integer.
type Key struct {
	Str   string // of an enum in a GoKey, its name
	Int   int64
	IsStr bool

	// These are set only in a GoKey; see ordered.GoKey.
	hasGo, repeats bool
}

// ArrayKey is what the keys of an [Array] can be: int64, [Key] or a [GoKey].
type ArrayKey any

// IntKey returns an integer as a Key.
func IntKey(i int64) Key { return Key{Int: i} }

// StringKey returns a string as a Key. As in PHP, "7" is the integer 7.
func StringKey(text string) Key {
	if i, ok := php.IntKey(text); ok {
		return Key{Int: i}
	}
	return Key{Str: text, IsStr: true}
}

// KeyOf returns a dynamic value as a Key.
func (s *State) KeyOf(v any) Key {
	key := s.Key(v)
	if text, ok := key.(string); ok {
		return Key{Str: text, IsStr: true}
	}
	return Key{Int: key.(int64)}
}

// Any returns k as a dynamic value.
func (k Key) Any() any {
	if k.IsStr {
		return k.Str
	}
	return k.Int
}

// Text returns k as a string. Two keys have the same text only if they are equal.
func (k Key) Text() string {
	if k.IsStr {
		return k.Str
	}
	return strconv.FormatInt(k.Int, 10)
}

// is reports whether two keys are the same, whatever they were made of.
func (k Key) is(other Key) bool {
	return k.IsStr == other.IsStr && k.Int == other.Int && (!k.IsStr || k.Str == other.Str)
}

// isPosition reports whether k is a plain integer, which merge and slice renumber.
func (k Key) isPosition() bool { return !k.IsStr && !k.hasGo }

// name returns the text of an enum, and otherwise "".
func (k Key) name() string {
	if k.IsStr {
		return ""
	}
	return k.Str
}

var keySeed = maphash.MakeSeed()

func (k Key) hash() uint64 {
	if k.IsStr {
		return maphash.String(keySeed, k.Str)
	}
	return maphash.Comparable(keySeed, k.Int)
}

func toKey[K ArrayKey](k K) Key {
	if i, ok := any(k).(int64); ok {
		return Key{Int: i}
	}
	return toOtherKey(k)
}

func toOtherKey[K ArrayKey](k K) Key {
	switch k := any(k).(type) {
	case Key:
		return k
	case GoKey[any]:
		return k.key
	}
	return goKeysOf[K]().keyOf(k)
}

// fromKey returns a plain key as a K, which must be able to hold it.
func fromKey[K ArrayKey](k Key) (result K) {
	switch p := any(&result).(type) {
	case *int64:
		*p = k.Int
	case *Key:
		*p = k
	case *GoKey[any]:
		p.key = k
	}
	return result
}

// A Pair is an entry of a mapping, with its value as text.
type Pair struct{ Key, Value string }

// Pairs are the entries of a mapping, in order. As the parameter of a built-in, it
// takes a mapping whose keys are known at build time and whose values are plain
// strings or numbers.
type Pairs []Pair

// soughtKeys returns the keys that a[v] looks for: an enum finds its number, or else
// its text. It reports false for what cannot be a key.
func (s *State) soughtKeys(v any) (first, second Key, ok bool) {
	if _, ok := value.Key(v); !ok {
		s.Warnf("%s cannot be a key", value.Describe(v))
		return Key{}, Key{}, false
	}
	first = s.KeyOf(v)
	if x := value.Of(v); !first.IsStr && x.HasText() {
		return first, StringKey(s.String(v)), true
	}
	return first, first, true
}

// KeyText returns the text of the key that a[v] finds in a mapping whose integer keys
// are those given.
func (s *State) KeyText(v any, integers ...int64) string {
	first, second, ok := s.soughtKeys(v)
	switch {
	case !ok:
		return "\xff(no key)" // not UTF-8, as the keys in a template are
	case !first.IsStr && slices.Contains(integers, first.Int):
		return first.Text()
	}
	return second.Text()
}
