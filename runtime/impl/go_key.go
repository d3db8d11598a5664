package impl

import (
	"github.com/twiggen/twiggen/internal/runtime/ordered"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// A GoKey is the key of an [Array] that remembers the T it was made of, such as an enum or
// a UUID. It is the typed twin of ordered.GoKey, which has the rules. A GoKey[any] may also
// be a plain key.
type GoKey[T any] struct {
	key   Key
	value T // unless the key is plain
}

// GoKeyOf returns v as a key.
func GoKeyOf[T any](s *State, v T) GoKey[T] {
	k := GoKey[T]{key: s.KeyOf(v)}
	if kept, name := value.Remembered(v); kept != nil {
		k.key.origin, k.value = fromGo, kept.(T)
		k.key.Str += name // which only an integer has
	}
	return k
}

// EnumKey is GoKeyOf for an integer whose text is given.
func EnumKey[T ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32](v T, text string) GoKey[T] {
	if _, isNumber := php.IntKey(text); isNumber {
		text = ""
	}
	return GoKey[T]{Key{Str: text, Int: int64(v), origin: fromGo}, v}
}

// FindEnum returns the position of the entry that an enum finds, or -1.
func FindEnum[K ArrayKey, V any](a Array[K, V], number int64, text string) int {
	if i := find(&a, IntKey(number)); i >= 0 {
		return i
	}
	return findExactly(&a, StringKey(text))
}

// StringGoKey is GoKeyOf for a string that has methods, but none for its text.
func StringGoKey[T ~string](v T) GoKey[T] {
	k := GoKey[T]{StringKey(string(v)), v}
	k.key.origin = fromGo
	return k
}

// QueryKey returns the key of an entry that is copied from a url.Values.
func QueryKey(name string) GoKey[string] {
	k := StringGoKey(name)
	k.key.origin = fromQuery
	return k
}

// AnyKey returns any of an Array's keys as a GoKey[any].
func AnyKey[K ArrayKey](k K) GoKey[any] {
	key := toKey(k)
	if key.origin == plainKey {
		return GoKey[any]{key: key}
	}
	return GoKey[any]{key, goKeysOf[K]().valueOf(k)}
}

// Shown returns a key as templates see it.
func Shown[T any](k GoKey[T]) T {
	if k.key.origin != plainKey {
		return k.value
	}
	return k.key.Any().(T)
}

// copiedKey returns the key of an entry that is copied from a dynamic mapping.
func (s *State) copiedKey(v any) GoKey[any] {
	stored, ok := v.(*ordered.GoKey)
	if !ok {
		return GoKeyOf(s, v)
	}
	key := s.KeyOf(stored.Plain)
	key.Str += stored.Name
	if key.origin = fromGo; stored.Repeats {
		key.origin = fromQuery
	}
	return GoKey[any]{key, stored.Go}
}

// storedKey returns any of an Array's keys as a *runtime.Map stores it.
func storedKey[K ArrayKey](k K) any {
	key := toKey(k)
	if key.origin == plainKey {
		return key.Any()
	}
	return &ordered.GoKey{Plain: key.Any(), Go: AnyKey(k).value, Name: key.name(), Repeats: key.origin == fromQuery}
}

// goKeys takes apart a K that is some GoKey, which generic code cannot spell. The methods
// are those of a nil pointer, because putting the key itself in an interface would allocate.
type goKeys[K ArrayKey] interface {
	keyOf(K) Key
	valueOf(K) any
	scan([]K, Key) int
	withOrigin(K, keyOrigin) K
}

func goKeysOf[K ArrayKey]() goKeys[K] { return any((*K)(nil)).(goKeys[K]) }

func (*GoKey[T]) keyOf(k GoKey[T]) Key   { return k.key }
func (*GoKey[T]) valueOf(k GoKey[T]) any { return k.value }

func (*GoKey[T]) withOrigin(k GoKey[T], origin keyOrigin) GoKey[T] {
	k.key.origin = origin
	return k
}

// scan also finds an enum by its name.
func (*GoKey[T]) scan(keys []GoKey[T], key Key) int {
	named := -1
	for i := range keys {
		if k := &keys[i].key; k.is(key) {
			return i
		} else if named < 0 && key.IsStr && k.Str == key.Str && k.Str != "" {
			named = i
		}
	}
	return named
}
