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
