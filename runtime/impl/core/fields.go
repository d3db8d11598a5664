package core

import (
	"strconv"

	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

// This file holds the forms of filters for a mapping that need not be built.

// URLEncodeFields is URLEncode for a mapping of plain values.
//
//twig:filter url_encode append yields=url
func URLEncodeFields(s *impl.State, b []byte, url impl.Fields) []byte {
	start := len(b)
	for i := range url {
		switch f := &url[i]; f.Kind {
		case impl.HoldsNothing, impl.HoldsNull:
		case impl.HoldsText:
			b = escape.URL(append(escape.URL(separated(b, start), f.Key), '='), f.Text)
		case impl.HoldsInt, impl.HoldsBool:
			b = impl.PrintInt(append(escape.URL(separated(b, start), f.Key), '='), f.Int)
		default:
			q := query{s: s, b: b, start: start}
			q.add(escape.URL(nil, f.Key), f.Any(), 0)
			b = q.b
		}
	}
	return b
}

// JSONEncodeFields is JSONEncode for a mapping of plain values.
//
//twig:filter json_encode(flags = 0, depth = 512) yields=json
func JSONEncodeFields(s *impl.State, v impl.Fields, flags, depth int64) any {
	e := jsonEncoder{s: s, b: s.Buffer(), flags: flags, maxDepth: depth}
	e.fields(v)
	return e.result()
}

func (e *jsonEncoder) fields(fields impl.Fields) {
	brackets, n := "{}", 0
	if !e.has(jsonForceObject) && isList(fields) {
		brackets = "[]"
	}
	e.open(brackets)
	for i := range fields {
		if fields[i].Kind == impl.HoldsNothing {
			continue
		}
		if e.item(n); brackets == "{}" {
			e.name(fields[i].Key)
		}
		e.field(&fields[i])
		n++
	}
	e.close(brackets, n)
}

// isList reports whether the keys that exist are 0, 1, 2 and so on.
func isList(fields impl.Fields) bool {
	for i := range fields {
		if fields[i].Kind != impl.HoldsNothing && fields[i].Key != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

func (e *jsonEncoder) field(f *impl.Field) {
	switch {
	case f.Kind == impl.HoldsInt:
		e.b = impl.PrintInt(e.b, f.Int)
	case f.Kind == impl.HoldsFloat:
		e.number(php.Number{Float: f.Float(), IsFloat: true}, e.has(jsonPreserveZeroFraction))
	case f.Kind == impl.HoldsText:
		e.stringValue(f.Text)
	case f.Kind == impl.HoldsFields:
		e.fields(f.Inner)
	case f.Kind == impl.HoldsList && !e.has(jsonForceObject):
		e.open("[]")
		for i, text := range f.List {
			e.item(i)
			e.stringValue(text)
		}
		e.close("[]", len(f.List))
	default:
		e.value(f.Any())
	}
}
