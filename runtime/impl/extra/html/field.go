package html

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/runtime"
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

// shareKeys reports whether two of the mappings have a key in common.
func shareKeys(mappings []impl.Fields) bool {
	for i, fields := range mappings {
		for _, earlier := range mappings[:i] {
			for _, field := range fields {
				if field.Kind != impl.HoldsNothing && slices.ContainsFunc(earlier, func(f impl.Field) bool { return f.Key == field.Key }) {
					return true
				}
			}
		}
	}
	return false
}

func toMaps(mappings []impl.Fields) (maps []any) {
	for _, fields := range mappings {
		m := runtime.NewMap()
		for i := range fields {
			if fields[i].Kind != impl.HoldsNothing {
				m.Set(strings.Clone(fields[i].Key), fields[i].Any())
			}
		}
		maps = append(maps, m)
	}
	return maps
}
