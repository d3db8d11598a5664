package html

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/core"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

// jsonThrowOnError is PHP's JSON_THROW_ON_ERROR.
const jsonThrowOnError = 1 << 22

// AttrMerge merges mappings of attributes from left to right. A later scalar
// replaces an earlier one, and two collections are merged in turn, so classes
// add up. Arguments that are null, false or empty are skipped.
//
//twig:filter html_attr_merge
func AttrMerge(s *impl.State, attributes any, others ...any) (*runtime.Map, error) {
	return mergeAll(s, append([]any{attributes}, others...))
}

func mergeAll(s *impl.State, mappings []any) (*runtime.Map, error) {
	merged := runtime.NewMap()
	for _, mapping := range mappings {
		if !value.Truthy(mapping) {
			continue
		}
		if !isIterable(mapping) {
			return nil, fmt.Errorf("attributes must be a mapping, not %s", value.Describe(mapping))
		}
		for key, v := range s.All(mapping) {
			name := nameOf(key)
			if earlier, _ := merged.Get(name); !isNull(earlier) {
				both, ok := merge(s, earlier, v)
				if !ok {
					return nil, fmt.Errorf("cannot merge %s into %s for the attribute %q", value.Describe(v), value.Describe(earlier), s.String(name))
				}
				v = both
			}
			merged.Set(name, value.Copy(v))
		}
	}
	return merged, nil
}

// merge combines two values of one attribute, if they are of a kind.
func merge(s *impl.State, earlier, later any) (any, bool) {
	kind := ""
	if list, ok := earlier.(*List); ok {
		kind, earlier = list.kind, list.parts
	}
	if list, ok := later.(*List); ok {
		if kind != "" && kind != list.kind {
			return nil, false
		}
		kind, later = list.kind, list.parts
	}
	switch {
	case isNull(later) || isIterable(earlier) != isIterable(later):
		return nil, false
	case !isIterable(later):
		return later, true
	case kind != "":
		return &List{kind, concat(s, earlier, later)}, true
	}
	return concat(s, earlier, later), true
}

// AttrFields is Attr for mappings of plain values.
//
//twig:function html_attr safe=html append
func AttrFields(s *impl.State, b []byte, mappings ...impl.Fields) []byte {
	start := len(b)
	for m, fields := range mappings {
		for i := range fields {
			isFirst, ok := fields[i].Kind != impl.HoldsNothing, true
			sameKey(mappings[:m], fields[i].Key, func(*impl.Field) { isFirst = false })
			switch {
			case isFirst && m == len(mappings)-1:
				b = appendField(s, b, len(b) > start, &fields[i])
			case isFirst:
				b, ok = appendMerged(s, b, len(b) > start, &fields[i], mappings[m+1:])
			}
			if !ok {
				return append(b[:start], impl.Must(Attr(s, toMaps(mappings)...))...)
			}
		}
	}
	return b
}

// Attr writes mappings as escaped HTML attributes, after merging them as
// `html_attr_merge` does: `<a {{ html_attr({class: ['a', 'b'], href: url}) }}>`.
//
// Null and false leave the attribute out, and true gives it an empty value,
// except that aria- attributes spell both booleans and data- attributes spell
// true. A collection is joined with spaces; for style it becomes CSS
// declarations, and for a data- attribute JSON.
//
//twig:function html_attr safe=html
func Attr(s *impl.State, mappings ...any) (string, error) {
	attributes, err := mergeAll(s, mappings)
	if err != nil {
		return "", err
	}
	var b []byte
	for key, v := range attributes.All() {
		name := s.String(key)
		text, present := attributeText(s, name, v)
		if !present {
			continue
		}
		if len(b) > 0 {
			b = append(b, ' ')
		}
		b = append(escape.HTMLAttrRelaxed(b, name), `="`...)
		b = append(escape.HTML(b, text), '"')
	}
	return string(b), nil
}

// attributeText returns an attribute's unescaped value, or false if it is to be left out.
func attributeText(s *impl.State, name string, v any) (string, bool) {
	if list, ok := v.(*List); ok {
		return list.text(s)
	}
	isData := strings.HasPrefix(name, "data-")
	switch x := value.Of(v); {
	case x.Kind == value.Null:
		return "", false
	case x.Kind == value.Bool:
		on := x.Int != 0
		if strings.HasPrefix(name, "aria-") || isData && on {
			return strconv.FormatBool(on), true
		}
		return "", on
	case isData && x.Kind >= value.Array && !x.HasText():
		return s.String(core.JSONEncode(s, v, jsonThrowOnError, value.MaxDepth)), true
	case !isIterable(v):
		return s.String(v), true
	case name == "style":
		return (&List{inlineStyle, concat(s, v)}).text(s)
	}
	return (&List{spaceSeparated, concat(s, v)}).text(s)
}
