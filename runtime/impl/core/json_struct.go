package core

import (
	"encoding"
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/twiggen/twiggen/internal/runtime/member"
)

// object writes the fields of a struct. Anything else has none.
func (e *jsonEncoder) object(v reflect.Value) {
	e.open("{}")
	n := 0
	for _, f := range jsonTypeOf(v.Type()).fields {
		item, err := v.FieldByIndexErr(f.index)
		if err != nil || f.omitEmpty && isEmptyJSON(item) || f.omitZero && isZeroJSON(item) {
			continue
		}
		e.item(n)
		e.name(f.name)
		n++
		start := len(e.b)
		if e.value(item.Interface()); f.quoted && string(e.b[start:]) != "null" {
			text := string(e.b[start:])
			e.b = e.b[:start]
			e.quote(text, "null")
		}
	}
	e.close("{}", n)
}

func isEmptyJSON(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Array, reflect.Map, reflect.Slice:
		return v.Len() == 0
	case reflect.Struct:
		return false
	default:
		return v.IsZero()
	}
}

func isZeroJSON(v reflect.Value) bool {
	if v.Kind() != reflect.Pointer && v.Kind() != reflect.Interface {
		if z, ok := addressOf(v).Interface().(interface{ IsZero() bool }); ok {
			return z.IsZero()
		}
	} else if z, ok := v.Interface().(interface{ IsZero() bool }); ok && !v.IsNil() {
		return z.IsZero()
	}
	return v.IsZero()
}

// addressOf returns a pointer to v or to a copy, which has all of v's methods.
func addressOf(v reflect.Value) reflect.Value {
	if v.CanAddr() {
		return v.Addr()
	}
	p := reflect.New(v.Type())
	p.Elem().Set(v)
	return p
}

// A jsonType is what the encoder needs to know about a Go type, worked out once.
type jsonType struct {
	marshals bool // a pointer to it has MarshalJSON or MarshalText
	fields   []jsonField
}

type jsonField struct {
	name  string
	index []int

	tagged, omitEmpty, omitZero, quoted bool
}

var jsonTypes sync.Map // reflect.Type → *jsonType

func jsonTypeOf(t reflect.Type) *jsonType {
	if known, ok := jsonTypes.Load(t); ok {
		return known.(*jsonType)
	}
	info := &jsonType{marshals: marshals(t)}
	if t.Kind() == reflect.Struct {
		all := candidateFields(t, nil, []reflect.Type{t})
		for i, f := range all {
			if dominates(all, i) {
				info.fields = append(info.fields, f)
			}
		}
	}
	jsonTypes.Store(t, info)
	return info
}

func marshals(t reflect.Type) bool {
	p := reflect.PointerTo(t)
	return p.Implements(reflect.TypeFor[json.Marshaler]()) || p.Implements(reflect.TypeFor[encoding.TextMarshaler]())
}

// candidateFields lists the fields of t, with those of embedded structs in their
// place. The outer struct reaches t by the given index, through the types on path.
func candidateFields(t reflect.Type, index []int, path []reflect.Type) []jsonField {
	var fields []jsonField
	for f := range t.Fields() {
		tag := f.Tag.Get("json")
		if tag == "-" || member.Hidden(f.Tag) {
			continue
		}
		options := strings.Split(tag, ",")
		field := jsonField{name: options[0], index: slices.Concat(index, f.Index), tagged: options[0] != ""}
		inner := f.Type
		if inner.Kind() == reflect.Pointer {
			inner = inner.Elem()
		}
		switch k := inner.Kind(); {
		case f.Anonymous && !field.tagged && k == reflect.Struct:
			if !slices.Contains(path, inner) {
				fields = append(fields, candidateFields(inner, field.index, append(path, inner))...)
			}
		case f.IsExported():
			if !field.tagged {
				field.name = f.Name
			}
			isScalar := k <= reflect.Float64 || k == reflect.String
			field.omitEmpty = slices.Contains(options[1:], "omitempty")
			field.omitZero = slices.Contains(options[1:], "omitzero")
			field.quoted = slices.Contains(options[1:], "string") && isScalar && !marshals(inner)
			fields = append(fields, field)
		}
	}
	return fields
}

// dominates reports whether fields[i] beats every other of its name, by being less
// deeply embedded or else by being the only one with a tag.
func dominates(fields []jsonField, i int) bool {
	f := fields[i]
	for j, rival := range fields {
		if j == i || rival.name != f.name || len(rival.index) > len(f.index) {
			continue
		}
		if len(rival.index) < len(f.index) || rival.tagged || !f.tagged {
			return false
		}
	}
	return true
}
