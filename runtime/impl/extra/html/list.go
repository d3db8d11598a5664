package html

import (
	"fmt"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

// The types of List.
const (
	spaceSeparated = "sst"
	commaSeparated = "cst"
	inlineStyle    = "style"
)

// AttrType tells `html_attr` how to write a collection: "sst" separates its
// items with spaces, "cst" with commas (for srcset or sizes), and "style" writes
// them as CSS declarations.
//
//twig:filter html_attr_type(type = "sst")
func AttrType(s *impl.State, v any, type_ string) (*List, error) {
	switch {
	case type_ != spaceSeparated && type_ != commaSeparated && type_ != inlineStyle:
		return nil, fmt.Errorf(`unknown attribute type %q: use "sst", "cst" or "style"`, type_)
	case isIterable(v):
		return &List{type_, concat(s, v)}, nil
	case type_ == inlineStyle || isNull(v) || value.Of(v).Kind == value.Object:
		return nil, fmt.Errorf("an attribute of type %q cannot be made of %s", type_, value.Describe(v))
	}
	return &List{type_, concat(s, []any{v})}, nil
}

// A List is an attribute's value that has several parts.
type List struct {
	kind  string
	parts *runtime.Map
}

// text returns the attribute's value, or false if it is to be left out.
func (l *List) text(s *impl.State) (string, bool) {
	if l.kind == inlineStyle {
		style := l.declarations(s)
		return style, style != ""
	}
	var tokens []string
	present := false
	for _, part := range l.parts.All() {
		switch v := value.Of(part); v.Kind {
		case value.Null:
		case value.Bool: // true keeps the attribute without adding to it
			present = present || v.Int != 0
		default:
			tokens, present = append(tokens, s.String(part)), true
		}
	}
	separator := " "
	if l.kind == commaSeparated {
		separator = ", "
	}
	return strings.TrimSpace(strings.Join(tokens, separator)), present
}

func (l *List) declarations(s *impl.State) string {
	var declarations []string
	for key, part := range l.parts.All() {
		v := value.Of(part)
		if v.Kind <= value.Bool || v.Kind == value.String && v.Str == "" || v.Kind == value.Array && v.Len() == 0 {
			continue
		}
		property := s.String(key)
		if _, numeric := php.ParseNumber(property); numeric == php.WhollyNumeric {
			declarations = append(declarations, strings.Trim(s.String(part), "; ")+";")
		} else {
			declarations = append(declarations, property+": "+s.String(part)+";")
		}
	}
	return strings.Join(declarations, " ")
}

// concat joins collections: string keys replace, and other entries are appended.
func concat(s *impl.State, collections ...any) *runtime.Map {
	all := runtime.NewMap()
	for _, collection := range collections {
		for key, v := range s.All(collection) {
			if name, isName := nameOf(key).(string); isName {
				all.Set(name, value.Copy(v))
			} else {
				all.Append(value.Copy(v))
			}
		}
	}
	return all
}

func isIterable(v any) bool {
	kind := value.Of(v).Kind
	return kind == value.Array || kind == value.Iterator
}
