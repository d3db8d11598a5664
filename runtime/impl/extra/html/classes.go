// Package html implements the class and attribute helpers of Twig's html extra.
package html

import (
	"fmt"
	"slices"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// ClassNames is Classes for strings.
//
//twig:function html_classes append total
func ClassNames(b []byte, args ...string) []byte {
	start := len(b)
	for i, class := range args {
		if class == "" || slices.Contains(args[:i], class) {
			continue
		}
		if len(b) > start {
			b = append(b, ' ')
		}
		b = append(b, class...)
	}
	return b
}

// Classes joins class names with spaces, each once. An argument is a string, or
// a mapping from class names to conditions: `html_classes('btn', {active: on})`.
//
//twig:function html_classes conditional_names vet=classes
func Classes(args ...any) (string, error) {
	var classes []string
	for i, arg := range args {
		switch v := value.Of(spelled(arg)); v.Kind {
		case value.String:
			classes = append(classes, v.Str)
		case value.Array:
			for key, condition := range value.All(arg) {
				class := value.Of(spelled(key))
				if class.Kind != value.String {
					return "", fmt.Errorf("argument %d of html_classes must map class names to conditions, but has the key %v", i+1, key)
				}
				if value.Truthy(condition) {
					classes = append(classes, class.Str)
				}
			}
		default:
			return "", fmt.Errorf("argument %d of html_classes must be a string or a mapping, not %s", i+1, value.Describe(arg))
		}
	}
	return joinUnique(classes), nil
}

// spelled returns the text of an enum or another Stringer, and any other value as it is.
func spelled(v any) any {
	if x := value.Of(v); x.Kind != value.Array && x.HasText() {
		v, _ = x.Text()
	}
	return v
}

// nameOf returns a mapping's key as a string if it is one or has a text, and otherwise as it is.
func nameOf(key any) any {
	if x := value.Of(spelled(key)); x.Kind == value.String {
		return x.Str
	}
	return key
}

func joinUnique(classes []string) string { return string(ClassNames(nil, classes...)) }
