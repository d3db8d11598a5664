package value

import (
	"fmt"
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

// Remembered returns what a mapping remembers of v when it makes a key of it, or nil: see
// [ordered.GoKey]. That goes for what has a text of its own, and for a string with methods.
// It does not for an object whose text may change. Name is the text of an enum.
func Remembered(v any) (kept any, name string) {
	switch v.(type) {
	case nil, string, int, int64:
		return nil, ""
	}
	x, held := Of(v), reflect.ValueOf(v)
	for held.Kind() == reflect.Pointer {
		held = held.Elem()
	}
	if !held.IsValid() {
		return nil, ""
	}
	hasText := infoOf(held.Type()).hasText
	switch {
	case held.Kind() == reflect.Struct && hasText && !held.Type().Implements(reflect.TypeFor[fmt.Stringer]()) && !held.Type().Implements(reflect.TypeFor[error]()):
		return nil, ""
	case x.Kind < String && x.HasText() && isIntegerKey(v):
		name, _ = x.Text()
		if _, isNumber := php.IntKey(name); isNumber {
			name = ""
		}
	case hasText, x.HasText():
	case x.Kind != String || x.info == nil || x.reflect().Kind() != reflect.String || reflect.PointerTo(x.reflect().Type()).NumMethod() == 0:
		return nil, ""
	}
	return Copy(held.Interface()), name
}

func isIntegerKey(v any) bool {
	key, _ := Key(v)
	_, ok := key.(int64)
	return ok
}

// StoredKey returns what a mapping stores for v, whose plain key is given.
func StoredKey(v, plain any) any {
	if kept, name := Remembered(v); kept != nil {
		return &ordered.GoKey{Plain: plain, Go: kept, Name: name}
	}
	return plain
}

// A query is a url.Values, where a key has a list because it may come several times.
type query interface {
	Encode() string
	Get(key string) string
}
