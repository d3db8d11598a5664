// Package models turns the data of a case into Go values. It is copied into the
// module that renders the cases, so it has one file and imports nothing internal.
//
// Data is JSON, in which an object with one of these keys stands for something else:
//
//	{"$map": [[1, "a"], [0, "b"]]}                    a mapping with any keys, in that order
//	{"$bytes": "/w=="}                                a string that is not UTF-8, in base64
//	{"$time": "2024-07-01T12:00:00Z", "zone": "UTC"}  a date
//	{"$markup": "<b>"}                                text that is safe to print
//	{"$stringer": "a"}                                an object that prints as the text
//	{"$probe": true}                                  a [Probe]
//
// The function decode in record.php makes the same values in PHP.
package models

import (
	"context"
	"encoding/base64"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"

	twig "github.com/twiggen/twiggen/runtime"
)

// Data returns the variables of a run. The request is "typed" or "untyped", a space,
// and the run's data.
func Data(request string) any {
	mode, data, _ := strings.Cut(request, " ")
	return Variables(data, mode == "typed")
}

// Context returns ctx: the cases need no settings.
func Context(ctx context.Context) context.Context { return ctx }

// Variables decodes the data of a run. If typed is set, a collection whose elements
// share a type has that type, as []int does; otherwise its elements are of type any.
func Variables(data string, typed bool) *twig.Map {
	variables := twig.NewMap()
	if err := variables.UnmarshalJSON([]byte(data)); err != nil {
		panic(err)
	}
	return decoder{typed}.ordered(variables)
}

// TypeOf returns the type that a types tag declares for a variable.
func TypeOf(value any) reflect.Type {
	switch value.(type) {
	case nil, *twig.Map, twig.Markup, stringer, *Probe:
		return reflect.TypeFor[any]()
	}
	return reflect.TypeOf(value)
}

type decoder struct{ typed bool }

func (d decoder) decode(value any) any {
	switch value := value.(type) {
	case []any:
		return d.slice(value)
	case *twig.Map:
		return d.object(value)
	}
	return value
}

func (d decoder) object(object *twig.Map) any {
	for key, value := range object.All() {
		switch key {
		case "$map":
			m := twig.NewMap()
			for _, pair := range value.([]any) {
				m.Set(pair.([]any)[0], d.decode(pair.([]any)[1]))
			}
			return m
		case "$bytes":
			return string(must(base64.StdEncoding.DecodeString(value.(string))))
		case "$time":
			zone, _ := object.Get("zone")
			return must(time.Parse(time.RFC3339Nano, value.(string))).In(must(time.LoadLocation(zone.(string))))
		case "$markup":
			return twig.Markup(value.(string))
		case "$stringer":
			return stringer{value.(string)}
		case "$probe":
			return &Probe{Array: []int{1, 2}}
		}
	}
	return d.mapping(d.ordered(object))
}

func (d decoder) ordered(object *twig.Map) *twig.Map {
	m := twig.NewMap()
	for key, value := range object.All() {
		m.Set(key, d.decode(value))
	}
	return m
}

// mapping returns m as a Go map if that keeps its order: templates see a Go map
// sorted by key.
func (d decoder) mapping(m *twig.Map) any {
	var keys []string
	var values []any
	for key, value := range m.All() {
		keys, values = append(keys, fmt.Sprint(key)), append(values, value)
	}
	if !slices.IsSorted(keys) {
		return m
	}
	elem := d.commonType(values)
	result := reflect.MakeMap(reflect.MapOf(reflect.TypeFor[string](), elem))
	for i, key := range keys {
		result.SetMapIndex(reflect.ValueOf(key), valueOf(values[i], elem))
	}
	return result.Interface()
}

func (d decoder) slice(values []any) any {
	for i, value := range values {
		values[i] = d.decode(value)
	}
	elem := d.commonType(values)
	// With room to spare, an append to the caller's slice shows in the output.
	result := reflect.MakeSlice(reflect.SliceOf(elem), 0, 2*len(values)+1)
	for _, value := range values {
		result = reflect.Append(result, valueOf(value, elem))
	}
	return result.Interface()
}

// commonType returns the element type for a collection of the values.
func (d decoder) commonType(values []any) reflect.Type {
	if d.typed && len(values) == 0 {
		return reflect.TypeFor[int]()
	}
	if !d.typed || slices.ContainsFunc(values, func(v any) bool { return TypeOf(v) != TypeOf(values[0]) }) {
		return reflect.TypeFor[any]()
	}
	return TypeOf(values[0])
}

func valueOf(value any, t reflect.Type) reflect.Value {
	if value == nil {
		return reflect.Zero(t)
	}
	return reflect.ValueOf(value)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type stringer struct{ text string }

func (s stringer) String() string { return s.text }

// A Probe is an object with members of each kind.
type Probe struct{ Array []int }

// GetFoo is what probe.foo finds.
func (*Probe) GetFoo() string { return "foo" }

// GetSelf returns the probe, for chains of attributes.
func (p *Probe) GetSelf() *Probe { return p }

// Is has the name of an operator.
func (*Probe) Is() string { return "is" }

// Not has the name of an operator.
func (*Probe) Not() string { return "not" }

// Bar takes no arguments or two, and shows them.
func (*Probe) Bar(args ...any) string {
	if len(args) == 0 {
		return "bar"
	}
	return fmt.Sprintf("bar_%v-%v", args...)
}
