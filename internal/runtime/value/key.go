package value

import (
	"reflect"

	"github.com/twiggen/twiggen/internal/runtime/ordered"
	"github.com/twiggen/twiggen/internal/runtime/php"
)

// Key returns the int64 or string that v stands for as an array's key, and
// whether it can be one.
func Key(v any) (any, bool) {
	switch k := v.(type) {
	case int64:
		return v, true
	case string:
		if i, ok := php.IntKey(k); ok {
			return i, true
		}
		return v, true
	}
	x := Of(v)
	if _, isBig := x.BigUint(); !isBig && x.exact == nil && Bool <= x.Kind && x.Kind <= Float {
		return ToInt(v), true
	}
	if text, ok := x.ToString(); ok {
		return Key(text)
	}
	return nil, false
}

// KeepsAsKey reports whether a mapping remembers v when it makes a key of it: see
// [ordered.GoKey]. That goes for what has a text of its own, and for a string with methods.
// Name is the text of an enum.
func KeepsAsKey(v any) (name string, keeps bool) {
	switch v.(type) {
	case nil, string, int, int64:
		return "", false
	}
	x, t := Of(v), reflect.TypeOf(v)
	switch {
	case x.Kind < String && x.HasText() && isIntegerKey(v):
		name, _ = x.Text()
		if _, isNumber := php.IntKey(name); isNumber {
			name = ""
		}
		return name, true
	case x.Kind == String && x.info != nil && x.reflect().Kind() == reflect.String:
		return "", reflect.PointerTo(x.reflect().Type()).NumMethod() > 0
	}
	return "", x.HasText() || t.Kind() != reflect.Pointer && infoOf(t).hasText
}

func isIntegerKey(v any) bool {
	key, _ := Key(v)
	_, ok := key.(int64)
	return ok
}

// StoredKey returns what a mapping stores for v, whose plain key is given.
func StoredKey(v, plain any) any {
	if name, keeps := KeepsAsKey(v); keeps {
		return &ordered.GoKey{Plain: plain, Go: Copy(v), Name: name}
	}
	return plain
}

// A query is a url.Values, where a key has a list because it may come several times.
type query interface {
	Encode() string
	Get(key string) string
}
