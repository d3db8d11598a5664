package impl

import (
	"reflect"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/member"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// Fill sets the data of a typed page, which typed points to, from what the page
// was rendered with by name.
func (s *State) Fill(typed, data any) { s.FillLacking(typed, data) }

// FillLacking is Fill for a page that can do without some of its variables. It returns
// those of them that the data lacks.
func (s *State) FillLacking(typed, data any, dispensable ...string) (missing []string) {
	s.CheckData(data)
	out := reflect.ValueOf(typed).Elem()
	if t := reflect.TypeOf(data); t == out.Type() || t == reflect.TypeOf(typed) || t != nil && reflect.PointerTo(t) == out.Type() ||
		out.Kind() != reflect.Struct && out.Kind() != reflect.Pointer {
		out.Set(Must(s.converter().Convert(data, out.Type())))
		return nil
	}
	if out.Kind() == reflect.Pointer {
		out.Set(reflect.New(out.Type().Elem()))
		out = out.Elem()
	}
	for _, f := range reflect.VisibleFields(out.Type()) {
		if !f.IsExported() || member.Hidden(f.Tag) {
			continue
		}
		name, v := s.variableFor(f, data)
		switch {
		case Defined(v):
			converted, err := s.converter().Convert(v, f.Type)
			if err != nil {
				value.Failf("variable %q: %w", name, err)
			}
			setField(out, f.Index, converted)
		case slices.Contains(dispensable, name):
			missing = append(missing, name)
		case strings.HasSuffix(f.Tag.Get("twig"), ",required"):
			s.Warnf("variable %q is missing from the data", name)
		}
	}
	return missing
}

// setField sets a field of a struct, if it can make the embedded structs that lie
// on the way to it.
func setField(out reflect.Value, index []int, v reflect.Value) {
	for _, i := range index {
		if out.Kind() == reflect.Pointer && out.IsNil() {
			if !out.CanSet() {
				return
			}
			out.Set(reflect.New(out.Type().Elem()))
		}
		out = reflect.Indirect(out).Field(i)
	}
	out.Set(v)
}

// variableFor finds the variable that a template would read from the field f.
func (s *State) variableFor(f reflect.StructField, data any) (string, any) {
	field := member.Field{Name: f.Name, Tag: f.Tag}
	name := field.TwigName()
	if v := s.TryVariable(data, &Site{Name: name}); Defined(v) || strings.Contains(f.Tag.Get("twig"), ",") {
		return name, v // twiggen's own tags have an option, and give the exact name
	}
	if value.Of(data).Kind != value.Array {
		return name, Undefined
	}
	for key, v := range value.All(data) {
		if key, ok := key.(string); ok && member.FindField([]member.Field{field}, key) == 0 {
			return key, v
		}
	}
	return name, Undefined
}
