package value

import (
	"reflect"

	"github.com/twiggen/twiggen/internal/runtime/php"
)

// A Value is too large for registers, so it is slow to hand around. These are the
// fast paths of [Of] for what is nothing but a number or a string. They report
// false for whatever needs more care.

// PlainNumber returns v as a number.
func PlainNumber(v any) (php.Number, bool) {
	switch v := v.(type) {
	case int:
		return php.Number{Int: int64(v)}, true
	case int64:
		return php.Number{Int: v}, true
	case float64:
		return php.Number{Float: v, IsFloat: true}, true
	case nil, string:
		return php.Number{}, false
	}
	switch rv := reflect.ValueOf(v); {
	case rv.CanInt():
		return php.Number{Int: rv.Int()}, isPlain(rv)
	case rv.CanUint():
		i := int64(rv.Uint())
		return php.Number{Int: i}, i >= 0 && isPlain(rv)
	case rv.Kind() == reflect.Float64:
		return php.Number{Float: rv.Float(), IsFloat: true}, isPlain(rv)
	}
	return php.Number{}, false
}

// PlainString returns v as a string.
func PlainString(v any) (string, bool) {
	if text, ok := v.(string); ok {
		return text, true
	}
	if rv := reflect.ValueOf(v); rv.Kind() == reflect.String && isPlain(rv) {
		return rv.String(), true
	}
	return "", false
}

// isPlain reports whether a scalar's type adds no meaning to it.
func isPlain(scalar reflect.Value) bool {
	info := infoOf(scalar.Type())
	return info.shape == shapePlain && !info.hasText && !info.renders && info.safeIn == ""
}
