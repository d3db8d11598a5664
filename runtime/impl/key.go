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

	origin keyOrigin // a fifth field would keep Keys out of registers
}

// A keyOrigin says what a Key was made of. It is plain except in a GoKey.
type keyOrigin uint8

const (
	plainKey  keyOrigin = iota
	fromGo              // a Go value, which the GoKey holds
	fromQuery           // likewise, and it is the key of a url.Values
)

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

// RequireName fails if a key that should be a name spells an integer.
func RequireName(key string) {
	if !StringKey(key).IsStr {
		value.Failf("a mapping from names to conditions has the key %s", key)
	}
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
func (k *Key) is(other Key) bool {
	return k.IsStr == other.IsStr && k.Int == other.Int && (!k.IsStr || k.Str == other.Str)
}

// isPosition reports whether k is a plain integer, which merge and slice renumber.
func (k Key) isPosition() bool { return !k.IsStr && k.origin == plainKey }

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
	switch p := any(&k).(type) {
	case *int64:
		return Key{Int: *p}
	case *Key:
		return *p
	case *GoKey[any]:
		return p.key
	}
	return goKeysOf[K]().keyOf(k)
}

// scan returns the position of a key in a short list, or -1.
func scan[K ArrayKey](keys []K, key Key) int {
	switch p := any(&keys).(type) {
	case *[]int64:
		if key.IsStr {
			return -1
		}
		return slices.Index(*p, key.Int)
	case *[]Key:
		for i := range *p {
			if (*p)[i].is(key) {
				return i
			}
		}
		return -1
	}
	return goKeysOf[K]().scan(keys, key)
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
