package impl

import (
	"iter"
	"reflect"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// This file picks the type argument of a generic extension whose arguments are dynamic.

// ScalarType returns which of "int64", "float64" and "string" holds the values,
// or the entries of those that are arrays.
func ScalarType(values ...any) string {
	widest := value.Int
	for v := range flattened(values) {
		widest = max(widest, value.Of(v).Kind)
	}
	switch widest {
	case value.Int:
		return "int64"
	case value.Float:
		return "float64"
	}
	return "string"
}

// CommonType is ScalarType for numbers and strings of different Go types, which Go's ==
// would never find equal. For any other values it returns "any".
func CommonType(values ...any) string {
	var first reflect.Type
	differ := false
	for v := range flattened(values) {
		if kind := value.Of(v).Kind; kind < value.Int || kind > value.String {
			return "any"
		}
		if first == nil {
			first = reflect.TypeOf(v)
		}
		differ = differ || reflect.TypeOf(v) != first
	}
	if !differ {
		return "any"
	}
	return ScalarType(values...)
}

// flattened returns the values, with the entries of an array in its place.
func flattened(values []any) iter.Seq[any] {
	return func(yield func(any) bool) {
		for _, v := range values {
			if value.Of(v).Kind != value.Array {
				v = []any{v}
			}
			for _, item := range value.All(v) {
				if !yield(item) {
					return
				}
			}
		}
	}
}
