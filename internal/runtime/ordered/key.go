package ordered

import (
	"fmt"
	"math"
	"reflect"

	"github.com/twiggen/twiggen/internal/runtime/php"
)

// A GoKey is a key that was made of a Go value with a meaning of its own, such as an enum or
// a UUID. Templates get that value back, so that counts|sort prints its keys as counts does.
// The user's code gets the plain key.
type GoKey struct {
	Plain any    // an int64 or a string
	Go    any    // what it was made of
	Name  string // the text of an enum, under which it is found too

	// Repeats marks an entry of a url.Values, whose list url_encode writes as q=a&q=b.
	Repeats bool
}

func (k *GoKey) isInteger() bool {
	_, ok := k.Plain.(int64)
	return ok
}

// goKey returns that of the i-th entry, or nil.
func (m *Map) goKey(i int) *GoKey {
	if m.more == nil {
		return nil
	}
	return m.more.goKeys[i]
}

// remember notes the GoKey of the i-th entry.
func (m *Map) remember(i int, key *GoKey) {
	more := m.extra()
	if more.goKeys == nil {
		more.goKeys, more.names = map[int]*GoKey{}, map[string]int{}
	}
	more.goKeys[i] = key
	if _, taken := more.names[key.Name]; key.Name != "" && !taken {
		more.names[key.Name] = i
	}
}

// setRepeats lets the key that has just replaced the i-th value say whether that repeats.
func (m *Map) setRepeats(i int, by *GoKey) {
	switch old, repeats := m.goKey(i), by != nil && by.Repeats; {
	case old != nil && old.Repeats != repeats:
		m.remember(i, &GoKey{Plain: old.Plain, Go: old.Go, Name: old.Name, Repeats: repeats})
	case old == nil && repeats && !by.isInteger():
		m.remember(i, by)
	}
}

// position returns that of the entry which a key would replace, or -1. An enum and its
// name stand for each other.
func (m *Map) position(key any) int {
	goKey, ok := key.(*GoKey)
	if !ok {
		return m.findOrNamed(key)
	}
	if i := m.findOrNamed(goKey.Plain); i >= 0 || goKey.Name == "" {
		return i
	}
	return m.find(goKey.Name)
}

// findOrNamed is find, and then tries the names of enums.
func (m *Map) findOrNamed(key any) int {
	i := m.find(key)
	if name, isString := key.(string); i < 0 && isString && m.more != nil {
		if named, ok := m.more.names[name]; ok {
			return named
		}
	}
	return i
}

// Shown returns a key as templates see it.
func Shown(key any) any {
	if k, ok := key.(*GoKey); ok {
		return k.Go
	}
	return key
}

// Plain returns the int64 or string that stands for key.
func Plain(key any) any {
	switch k := key.(type) {
	case int64:
		return key
	case string:
		if i, ok := php.IntKey(k); ok {
			return i
		}
		return key
	case nil:
		return ""
	}
	switch v := reflect.ValueOf(key); {
	case v.CanInt():
		return v.Int()
	case v.CanUint() && v.Uint() <= math.MaxInt64:
		return int64(v.Uint())
	case v.CanFloat():
		return php.FloatToInt(v.Float())
	case v.Kind() == reflect.Bool && v.Bool():
		return int64(1)
	case v.Kind() == reflect.Bool:
		return int64(0)
	}
	return Plain(fmt.Sprint(key))
}
