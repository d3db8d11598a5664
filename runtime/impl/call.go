package impl

import (
	"context"
	"reflect"
	"slices"

	"github.com/twiggen/twiggen/internal/runtime/member"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
)

// An Arrow is an arrow function whose parameters are dynamic.
type Arrow func(args ...any) any

// Arg returns the i-th argument of an arrow function.
func Arg(args []any, i int) any {
	if i >= len(args) {
		value.Failf("the arrow function has more parameters than the %d arguments it is given", len(args))
	}
	return args[i]
}

// Arrow returns v, an arrow function or any Go function, as an Arrow. A Go
// function gets as many of the arguments as it takes.
func (s *State) Arrow(v any) Arrow {
	if arrow, ok := v.(Arrow); ok {
		return arrow
	}
	f := reflect.ValueOf(v)
	if f.Kind() != reflect.Func || f.IsNil() {
		value.Failf("%s is not an arrow function", value.Describe(v))
	}
	return func(args ...any) any {
		if t := f.Type(); !t.IsVariadic() {
			args = args[:min(len(args), t.NumIn()-contextParams(t))]
		}
		return s.call(f, "the function", args)
	}
}

// A Named is an argument that was given by name.
type Named struct {
	Name  string
	Value any
}

// Trusted is a string argument that the template itself vouches for, so it converts
// to markup too.
type Trusted string

// Arguments appends the entries of v to args: those with a string for a key as
// named arguments.
func (s *State) Arguments(args []any, v any) []any {
	for key, item := range s.entries(v) {
		if name, ok := s.Key(key).(string); ok {
			item = Named{name, item}
		}
		args = append(args, item)
		value.CheckItems(len(args))
	}
	return args
}

// Bind matches arguments, some of them Named, with parameters. Those left out
// are Undefined in bound. Arguments left over are in rest.
func Bind(callee string, params []string, args []any) (bound []any, rest *runtime.Map) {
	bound, rest = slices.Repeat([]any{Undefined}, len(params)), runtime.NewMap()
	for i, arg := range args {
		named, byName := arg.(Named)
		if byName {
			arg = named.Value
			if i = slices.Index(params, named.Name); i < 0 {
				i = slices.IndexFunc(params, func(p string) bool { return member.Fold(p) == member.Fold(named.Name) })
			}
		}
		if i >= 0 && i < len(params) {
			if Defined(bound[i]) {
				value.Failf("argument %q of %s is given twice", params[i], callee)
			}
			bound[i] = arg
			continue
		}
		if byName {
			rest.Set(named.Name, value.Copy(arg))
		} else {
			rest.Append(value.Copy(arg))
		}
	}
	return bound, rest
}

// BindExactly is Bind for a callee that takes no other arguments.
func BindExactly(callee string, params []string, args []any) []any {
	bound, rest := Bind(callee, params, args)
	for key := range rest.All() {
		if name, ok := key.(string); ok {
			value.Failf("%s has no argument %q", callee, name)
		}
		value.Failf("%s takes at most %d arguments, not %d", callee, len(params), len(args))
	}
	return bound
}

// BindFixed is BindExactly, except that a lenient build ignores surplus positional arguments.
func (s *State) BindFixed(callee string, params []string, args []any) []any {
	if s.Settings().Lenient && len(args) > len(params) && !slices.ContainsFunc(args[len(params):], isNamed) {
		args = args[:len(params)]
	}
	return BindExactly(callee, params, args)
}

func isNamed(arg any) bool {
	_, named := arg.(Named)
	return named
}

// Given returns a required argument that Bind found.
func Given(v any, callee, param string) any {
	if !Defined(v) {
		value.Failf("%s needs the argument %q", callee, param)
	}
	return v
}

// positional puts a method's named arguments in their places. Go does not keep
// the names of parameters, so this needs a receiver that lists them.
func positional(receiver any, method string, args []any) []any {
	if !slices.ContainsFunc(args, isNamed) {
		return args
	}
	lister, ok := receiver.(interface{ TwigParams(method string) []string })
	if !ok {
		value.Failf("%s takes named arguments only where its type is declared", method)
	}
	bound := BindExactly(method, lister.TwigParams(method), args)
	for len(bound) > 0 && !Defined(bound[len(bound)-1]) {
		bound = bound[:len(bound)-1]
	}
	for i := range bound {
		bound[i] = Or(bound[i], nil)
	}
	return bound
}

func contextParams(f reflect.Type) int {
	if f.NumIn() > 0 && f.In(0) == reflect.TypeFor[context.Context]() {
		return 1
	}
	return 0
}

// isGetter reports whether a func field is called when it is merely named: it
// needs no arguments and has a result.
func isGetter(f reflect.Value) bool {
	return !f.IsNil() && f.Type().NumIn() == contextParams(f.Type()) && f.Type().NumOut() > 0
}

// call calls a Go function with a template's arguments.
func (s *State) call(f reflect.Value, name string, args []any) any {
	t := f.Type()
	in := make([]reflect.Value, 0, len(args)+1)
	if contextParams(t) == 1 {
		in = append(in, reflect.ValueOf(s.Context()))
	}
	fixed := t.NumIn()
	if t.IsVariadic() {
		fixed--
	}
	if want := fixed - len(in); len(args) > want && !t.IsVariadic() && s.Settings().Lenient {
		args = args[:want] // as PHP drops them
	} else if len(args) < want || len(args) > want && !t.IsVariadic() {
		value.Failf("%s takes %d arguments, not %d", name, want, len(args))
	}
	results := t.NumOut()
	fails := results > 0 && t.Out(results-1) == reflect.TypeFor[error]()
	if results > 2 || results == 2 && !fails {
		value.Failf("%s must return a value, or a value and an error", name)
	}
	for i, arg := range args {
		param := t.In(min(len(in), fixed))
		if len(in) >= fixed {
			param = param.Elem()
		}
		if text, ok := arg.(Trusted); ok {
			if arg = string(text); param.Kind() == reflect.String {
				arg = reflect.ValueOf(text).Convert(param).Interface()
			}
		}
		converted, err := s.convert(arg, param)
		if err != nil {
			value.Failf("argument %d of %s: %w", i+1, name, err)
		}
		in = append(in, converted)
	}
	out := f.Call(in)
	if results == 2 {
		err, _ := out[1].Interface().(error)
		Check(err)
	}
	if results == 0 {
		return nil
	}
	return out[0].Interface()
}

func (s *State) converter() value.Converter {
	c := value.Converter{Context: s.Context()}
	if s.sandboxed {
		c.OnText = s.allowText
	}
	return c
}

// convert is value.Convert, and also makes Go functions of arrows.
func (s *State) convert(v any, t reflect.Type) (reflect.Value, error) {
	arrow, ok := v.(Arrow)
	if !ok || t.Kind() != reflect.Func || reflect.TypeOf(v).AssignableTo(t) {
		return s.converter().Convert(s.unpin(v), t)
	}
	return s.lendAs(arrow, t), nil
}

// As converts an argument to the type of its parameter. What is names the
// argument for the error.
func As[T any](s *State, v any, what string) T {
	if _, exact := v.(T); exact && reflect.TypeFor[T]().Kind() != reflect.Interface {
		return s.unpin(v).(T)
	}
	converted, err := s.convert(v, reflect.TypeFor[T]())
	if err != nil {
		value.Failf("%s: %w", what, err)
	}
	result, _ := reflect.TypeAssert[T](converted) // fails only for a nil interface
	return result
}

// ToInt converts an argument of a built-in. Like PHP, it drops a fraction.
func ToInt(v any, what string) int64 {
	n := ToNumber(v, what)
	if n.IsFloat && !php.FitsInt(n.Float) {
		value.Failf("%s: %s is too large for an integer", what, value.Describe(v))
	}
	return n.Int64()
}

// ToNumber converts an argument of a built-in.
func ToNumber(v any, what string) Number {
	x := value.Of(v)
	if r := x.Exact(); r != nil {
		return exactly(r)
	}
	n, ok := x.ExactNumber()
	if !ok {
		value.Failf("%s: %s is not a number", what, value.Describe(v))
	}
	return Number(n)
}

// ToString converts an argument of a built-in. Unlike printing, it never
// accepts an array.
func (s *State) ToString(v any, what string) string {
	if text, ok := v.(string); ok {
		return text
	}
	if x := value.Of(v); x.Kind == value.Array && !x.HasText() {
		value.Failf("%s: %s is not a string", what, value.Describe(v))
	}
	return s.String(v)
}

// Declared checks a variable against the type that a template declares for it.
func Declared[T any](s *State, v any, name string, optional bool) {
	if Defined(v) {
		if _, exact := v.(T); !exact && (!optional || !IsNull(v)) {
			As[T](s, v, "variable \""+name+"\"")
		}
	} else if !optional {
		s.Need(v, name)
	}
}

// Invoke calls the function that a dynamic field holds.
func (s *State) Invoke(f any, name string, args []any) any {
	if !IsCallable(f) {
		s.Warnf("%s has no attribute %q", value.Describe(f), name)
		return nil
	}
	return s.callValue(f, &Site{Name: name}, call, args)
}

// Narrow converts an integer argument to a type that may not hold it.
func Narrow[T interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}](i int64, what string) T {
	narrow := T(i)
	if int64(narrow) != i || (narrow < 0) != (i < 0) {
		value.Failf("%s: cannot use the number %d as %T", what, i, narrow)
	}
	return narrow
}

// Widen converts the result of arithmetic to a float, which may not hold it.
func Widen(n Number, what string) float64 {
	f := n.Float64()
	if !n.IsFloat && php.FloatToInt(f) != n.Int {
		value.Failf("%s: cannot use the number %d as float64", what, n.Int)
	}
	return f
}
