package impl

import (
	"reflect"

	"github.com/twiggen/twiggen/internal/runtime/member"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
)

type undefined uint8

// Undefined stands in for a variable or an attribute that does not exist. It is
// never an operand: generated code tests for it first.
const Undefined undefined = 0

// Defined reports whether v is not Undefined.
func Defined(v any) bool {
	_, missing := v.(undefined)
	return !missing
}

// Or returns v, or fallback if v is Undefined.
func Or(v, fallback any) any {
	if Defined(v) {
		return v
	}
	return fallback
}

// When returns v if it is defined, and otherwise Undefined.
func When(defined bool, v any) any {
	if defined {
		return v
	}
	return Undefined
}

// Need returns the value of a variable, which must be defined.
func (s *State) Need(v any, name string) any {
	if Defined(v) {
		return v
	}
	s.Warnf("variable %q is not defined", name)
	return nil
}

// Require fails unless a typed variable is defined.
func Require(defined bool, name string) {
	if !defined {
		value.Failf("variable %q is not defined", name)
	}
}

// Copy returns a dynamic value in a form for a collection: a struct is no longer a
// reference to the field or element that it was read from.
//
//go:noinline
func Copy(v any) any { return value.Copy(v) }

// CheckData fails unless data can hold a template's variables.
func (s *State) CheckData(data any) {
	x := value.Of(data)
	if x.Kind == value.Null {
		return
	}
	t := reflect.Indirect(reflect.ValueOf(x.Go))
	if t.Kind() != reflect.Struct && (t.Kind() != reflect.Map || t.Type().Key().Kind() != reflect.String) {
		value.Failf("a template's data is nil, a map with string keys or a struct, not %s", value.Describe(data))
	}
}

// RequireData fails unless the pointer that is a page's data points somewhere.
func RequireData(notNil bool) {
	if !notNil {
		value.Failf("the data is a nil pointer")
	}
}

// Variable returns a variable of a scope, which must have it. A scope is what a
// page was rendered with, or the result of [Scope] or [State.With].
func (s *State) Variable(scope any, name *Site) any {
	if field, ok := s.load(scope, name); ok {
		return field
	}
	return s.Need(s.TryVariable(scope, name), name.Name)
}

// TryVariable is Variable, but gives Undefined for one that does not exist.
//
//go:noinline
func (s *State) TryVariable(scope any, name *Site) any { return s.search(scope, name, variable) }

// HasVariable reports whether a scope has a variable.
func (s *State) HasVariable(scope any, name *Site) bool {
	return Defined(s.search(scope, name, probeVariable))
}

func (s *State) search(scope any, name *Site, how access) any {
	for {
		l, ok := scope.(*layers)
		if !ok {
			return s.lookup(scope, name, how, nil)
		}
		if v := s.lookup(l.front, name, how, nil); Defined(v) {
			return v
		}
		scope = l.behind
	}
}

// layers is a scope whose variables hide those of another. They cannot simply
// be merged, since a struct's variables go by more than one name.
type layers struct{ front, behind any }

func (l *layers) TwigArray() *runtime.Map { return Variables(l) }

// Scope returns scope with more variables, given as names and values in turn.
// An Undefined value leaves its name out.
func Scope(scope any, variables ...any) any {
	front := runtime.NewMap()
	for i := 0; i < len(variables); i += 2 {
		if Defined(variables[i+1]) {
			front.Set(variables[i], variables[i+1])
		}
	}
	return &layers{front, scope}
}

// With returns scope with the entries of a mapping, or the members of a struct,
// as more variables.
func (s *State) With(scope, variables any) any {
	x := value.Of(variables)
	if x.HasAll() {
		x.Kind = value.Object // its members come first, as with any struct
		if !s.sandboxed {
			scope = &layers{s.namedEntries(variables), scope}
		}
	}
	switch {
	case x.Kind == value.Iterator:
		return &layers{s.Spread(runtime.NewMap(), variables), scope}
	case x.Kind == value.Object && s.sandboxed: // variables are not subject to the policy
		value.Failf("the sandbox does not allow the members of %s as variables", value.Describe(variables))
	case x.Kind == value.Array && s.sandboxed:
		for key := range x.All(s.Context()) {
			s.allowKey(key) // _context shows them
		}
		return &layers{x.Go, scope}
	case x.Kind == value.Array, x.Kind == value.Object && reflect.Indirect(reflect.ValueOf(x.Go)).Kind() == reflect.Struct:
		return &layers{x.Go, scope}
	}
	value.Failf("variables are given as a mapping, not %s", value.Describe(variables))
	return nil
}

// namedEntries returns the entries of an iterable, unless its keys are no strings.
func (s *State) namedEntries(v any) *runtime.Map {
	m := runtime.NewMap()
	for key, item := range s.All(v) {
		if value.Of(key).Kind != value.String {
			break
		}
		value.CheckItems(m.Len() + 1)
		m.Set(s.Key(key), value.Copy(item))
	}
	return m
}

// Variables returns the value of _context: a scope's variables, oldest first, and
// the globals, given as names and values in turn, that they do not hide. As in
// Twig, the globals come after the variables that the template started with.
func Variables(scope any, globals ...any) *runtime.Map {
	m := runtime.NewMap()
	collect(m, scope, globals)
	return m
}

func collect(m *runtime.Map, scope any, globals []any) {
	if l, ok := scope.(*layers); ok {
		if l.behind != nil {
			collect(m, l.behind, globals)
			globals = nil
		}
		scope = l.front
	}
	if value.Of(scope).Kind == value.Array {
		for name, v := range value.All(scope) {
			if name, ok := value.Key(name); ok {
				m.Set(name, value.Copy(v))
			}
		}
	}
	for name, v := range value.Fields(scope) {
		m.Set(member.Snake(name), v)
	}
	for i := 0; i < len(globals); i += 2 {
		if _, hidden := m.Get(globals[i]); !hidden {
			m.Set(globals[i], value.Copy(globals[i+1]))
		}
	}
}

// WithParent adds to _context the copy of itself that Twig makes as a loop starts.
func WithParent(context *runtime.Map) *runtime.Map {
	return Extend(context, "_parent", Variables(context))
}
