package html

import (
	"strings"

	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/core"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

// This file writes attributes whose names are known at build time, without building a
// mapping. Whatever it hands to dynamic code it copies, so that the fields stay on the stack.

// appendField appends an attribute, unless it is to be left out.
func appendField(s *impl.State, b []byte, follows bool, field *impl.Field) []byte {
	text, present := fieldText(s, field)
	if !present {
		return b
	}
	if follows {
		b = append(b, ' ')
	}
	b = append(escape.HTMLAttrRelaxed(b, field.Key), `="`...)
	if field.Kind == impl.HoldsInt {
		b = impl.PrintInt(b, field.Int)
	}
	return append(escape.HTML(b, text), '"')
}

// fieldText is attributeText for a Field. An integer has no text.
func fieldText(s *impl.State, field *impl.Field) (string, bool) {
	switch {
	case field.Kind == impl.HoldsText, field.Kind == impl.HoldsInt:
		return field.Text, true
	case field.Kind == impl.HoldsList && field.Key != "style" && !strings.HasPrefix(field.Key, "data-"):
		return strings.TrimSpace(s.Keep(core.JoinStrings(s, s.Buffer(), field.List, " ", nil))), len(field.List) > 0
	}
	return attributeText(s, field.Key, field.Any())
}

// sameKey calls visit for each field with a key, in order.
func sameKey(mappings []impl.Fields, key string, visit func(*impl.Field)) {
	for _, fields := range mappings {
		for i := range fields {
			if fields[i].Key == key && fields[i].Kind != impl.HoldsNothing {
				visit(&fields[i])
			}
		}
	}
}

// appendMerged appends what the mappings make of the attribute that first comes as field.
// It reports false if that takes more than replacing a value or joining lists.
func appendMerged(s *impl.State, b []byte, follows bool, field *impl.Field, later []impl.Fields) ([]byte, bool) {
	merged, ok := *field, true
	list := append(make([]string, 0, 16), field.List...)
	sameKey(later, field.Key, func(next *impl.Field) {
		ok = ok && (isScalar(&merged) && isScalar(next) || merged.Kind == impl.HoldsList && next.Kind == impl.HoldsList)
		merged, list = *next, append(list, next.List...)
	})
	if merged.List = list; !ok {
		return b, false
	}
	return appendField(s, b, follows, &merged), true
}

func isScalar(f *impl.Field) bool {
	return f.Kind == impl.HoldsText || f.Kind == impl.HoldsInt || f.Kind == impl.HoldsBool
}

func toMaps(mappings []impl.Fields) (maps []any) {
	for _, fields := range mappings {
		maps = append(maps, fields.Map())
	}
	return maps
}
