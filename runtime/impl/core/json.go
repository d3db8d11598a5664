package core

import (
	"bytes"
	"cmp"
	"encoding"
	"encoding/json"
	"math"
	"reflect"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

// The flags of json_encode.
const (
	jsonHexTag = 1 << iota
	jsonHexAmp
	jsonHexApos
	jsonHexQuot
	jsonForceObject
	jsonNumericCheck
	jsonUnescapedSlashes
	jsonPrettyPrint
	jsonUnescapedUnicode
	jsonPartialOutput
	jsonPreserveZeroFraction
	jsonUnescapedLineTerminators

	jsonIgnoreInvalid     = 1 << 20
	jsonSubstituteInvalid = 1 << 21
	jsonThrowOnError      = 1 << 22
)

// JSONEncode writes a value as JSON. `flags` are PHP's, joined with `b-or`:
// `data|json_encode(constant('JSON_PRETTY_PRINT'))`.
//
// Structs are written as encoding/json writes them, by their `json` tags and their
// MarshalJSON and MarshalText methods; `twig:"-"` hides a field here too. A nil slice
// or an empty map gives `[]`, and an iterator `{}`.
//
// Invalid UTF-8, INF, NAN and nesting beyond `depth` make the result false, or an error
// with `JSON_THROW_ON_ERROR`. Nesting beyond 512 is always an error.
//
//twig:filter json_encode(flags = 0, depth = 512) yields=json
func JSONEncode(s *impl.State, v any, flags, depth int64) any {
	e := jsonEncoder{s: s, b: s.Buffer(), flags: flags, maxDepth: depth}
	e.value(v)
	return e.result()
}

// result returns the text that has been written, or false after a problem.
func (e *jsonEncoder) result() any {
	text := e.s.Keep(e.b)
	if e.problem == "" || e.has(jsonPartialOutput) {
		return text
	}
	if e.has(jsonThrowOnError) {
		value.Failf("json_encode: %s", e.problem)
	}
	return false
}

type jsonEncoder struct {
	s        *impl.State
	b        []byte
	flags    int64
	depth    int
	maxDepth int64
	problem  string // the encoder carries on past one, for JSON_PARTIAL_OUTPUT_ON_ERROR
}

func (e *jsonEncoder) has(flag int64) bool { return e.flags&flag != 0 }

func (e *jsonEncoder) write(text string) { e.b = append(e.b, text...) }

func (e *jsonEncoder) value(v any) {
	for range value.MaxDepth { // each pointer and wrapper on the way may say how it is written
		if e.marshaled(v) {
			return
		}
		inner, wraps := value.Unwrap(v)
		if !wraps {
			break
		}
		if e.document(v, inner) {
			return
		}
		v = inner
	}
	switch x := value.Of(v); x.Kind {
	case value.Null:
		e.write("null")
	case value.Bool:
		e.b = strconv.AppendBool(e.b, x.Int != 0)
	case value.Int, value.Float:
		if _, isBig := x.BigUint(); isBig || x.Exact() != nil {
			e.b = x.AppendScalar(e.b)
		} else {
			e.number(x.Number(), e.has(jsonPreserveZeroFraction))
		}
	case value.String:
		e.stringValue(x.Str)
	case value.Array:
		e.array(x)
	case value.Iterator, value.Object:
		e.object(reflect.Indirect(reflect.ValueOf(x.Go)))
	}
}

// marshaled writes v, and reports true, if v has a method for that.
func (e *jsonEncoder) marshaled(v any) bool {
	switch v.(type) {
	case nil, string, int, int64, float64, bool, []any, map[string]any, *runtime.Map, runtime.Map:
		return false
	}
	rv := reflect.ValueOf(v)
	if rv.Kind() == reflect.Pointer && rv.IsNil() {
		return false
	}
	if rv.Kind() != reflect.Pointer && jsonTypeOf(rv.Type()).marshals {
		v = addressOf(rv).Interface()
	}
	switch m := v.(type) {
	case json.Number:
		e.transcode(cmp.Or(string(m), "0"), rv.Type())
	case json.Marshaler:
		e.transcode(string(impl.Must(m.MarshalJSON())), rv.Type())
	case encoding.TextMarshaler:
		e.stringValue(string(impl.Must(m.MarshalText())))
	default:
		return false
	}
	return true
}

// document writes v, and reports true, if v is a struct that a database stores as
// JSON. What it stores is no text to be quoted once more, as that of an sql.NullString is.
func (e *jsonEncoder) document(v, stored any) bool {
	fields := reflect.Indirect(reflect.ValueOf(v))
	if fields.Kind() != reflect.Struct || stored == nil {
		return false
	}
	if _, nullable := fields.Type().FieldByName("Valid"); nullable && !isBytes(stored) || value.IsNullable(v) {
		return false
	}
	text := strings.TrimSpace(value.Of(stored).Str)
	switch {
	case text == "" || text[0] != '{' && text[0] != '[' || !json.Valid([]byte(text)):
		return false
	case len(jsonTypeOf(fields.Type()).fields) == 0:
		e.transcode(text, fields.Type())
	default:
		e.object(fields)
	}
	return true
}

func isBytes(v any) bool {
	_, ok := v.([]byte)
	return ok
}

func (e *jsonEncoder) number(n php.Number, keepFraction bool) {
	switch start := len(e.b); {
	case !n.IsFloat:
		e.b = impl.PrintInt(e.b, n.Int)
	case math.IsInf(n.Float, 0) || math.IsNaN(n.Float):
		e.problem = "JSON has no INF or NAN"
		e.write("0")
	default:
		if e.b = php.AppendFloatJSON(e.b, n.Float); keepFraction && bytes.IndexByte(e.b[start:], '.') < 0 {
			e.write(".0")
		}
	}
}

func (e *jsonEncoder) array(x value.Value) {
	entries := x.Entries()
	brackets := "{}"
	if !e.has(jsonForceObject) && value.IsList(x.Go) {
		brackets = "[]"
	}
	e.open(brackets)
	for i := range entries.Len {
		if e.item(i); brackets == "{}" {
			e.name(e.keyText(entries.Key(i)))
		}
		e.value(entries.Peek(i))
	}
	e.close(brackets, entries.Len)
}

func (e *jsonEncoder) keyText(key any) string {
	if m, ok := key.(encoding.TextMarshaler); ok && reflect.TypeOf(key).Kind() != reflect.String {
		return string(impl.Must(m.MarshalText()))
	}
	return e.s.String(e.s.Key(key))
}

// open starts an array or an object; brackets is "[]" or "{}".
func (e *jsonEncoder) open(brackets string) {
	e.write(brackets[:1])
	e.depth++
	value.CheckDepth(e.depth)
}

// item starts the i-th item of an array or an object.
func (e *jsonEncoder) item(i int) {
	value.CheckText(len(e.b))
	e.s.Poll()
	if i > 0 {
		e.write(",")
	}
	e.newline()
}

func (e *jsonEncoder) name(name string) {
	e.quote(name, `""`)
	if e.write(":"); e.has(jsonPrettyPrint) {
		e.write(" ")
	}
}

// close ends an array or an object of n items.
func (e *jsonEncoder) close(brackets string, n int) {
	if int64(e.depth) > e.maxDepth {
		e.problem = "the value is nested too deeply"
	}
	if e.depth--; n > 0 {
		e.newline()
	}
	e.write(brackets[1:])
}

func (e *jsonEncoder) newline() {
	if e.has(jsonPrettyPrint) {
		e.write("\n")
		for range e.depth {
			e.write("    ")
		}
	}
}
