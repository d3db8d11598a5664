package value

import (
	"context"
	"encoding"
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/exact"
	"github.com/twiggen/twiggen/internal/runtime/member"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/runtime"
)

// errMismatch says that a value is of the wrong sort altogether.
var errMismatch = errors.New("mismatch")

// A Converter converts values on behalf of a render.
type Converter struct {
	Context context.Context // ends the reading of an iterator
	OnText  func(Value)     // if not nil, it is called before a value's text is taken
}

// Convert is [Converter.Convert] outside any render.
func Convert(v any, t reflect.Type) (reflect.Value, error) {
	return Converter{Context: context.Background()}.Convert(v, t)
}

// Convert returns v as a value of type t. It converts as PHP converts
// arguments, and collections entry by entry, but never loses anything. Text
// does not become markup.
func (c Converter) Convert(v any, t reflect.Type) (reflect.Value, error) {
	out := reflect.New(t).Elem()
	return out, c.convert(out, v, 1)
}

func (c Converter) convert(out reflect.Value, v any, depth int) error {
	CheckDepth(depth)
	if assign(out, reflect.ValueOf(v)) {
		return nil
	}
	err := c.coerce(out, v, depth)
	if errors.Is(err, errMismatch) {
		return fmt.Errorf("cannot use %s as %s", Describe(v), TypeName(out.Type()))
	}
	return err
}

// assign stores v, what it points to, or its address, if Go allows that.
func assign(out, v reflect.Value) bool {
	switch {
	case !v.IsValid():
		return false
	case v.Type().AssignableTo(out.Type()) && out.Kind() == reflect.Interface:
		out.Set(reflect.ValueOf(Copy(v.Interface())))
	case v.Type().AssignableTo(out.Type()):
		out.Set(v)
	case v.Kind() == reflect.Pointer:
		return !v.IsNil() && v.Elem().Kind() != reflect.Pointer && assign(out, v.Elem())
	case reflect.PointerTo(v.Type()).AssignableTo(out.Type()):
		out.Set(addressOfCopy(v))
	default:
		return false
	}
	return true
}

func (c Converter) coerce(out reflect.Value, v any, depth int) error {
	x, t := Of(v), out.Type()
	switch kind := kindOf(t); {
	case x.Kind == Null && t.Kind() != reflect.Struct && t.Kind() != reflect.Array:
		return nil
	case (x.Kind == Object || x.HasText()) && assign(out, reflect.ValueOf(x.Go)): // what a wrapper holds
		return nil
	case t == reflect.TypeFor[*runtime.Map]():
		return c.toOrdered(out, x)
	case t.Kind() == reflect.Pointer:
		out.Set(reflect.New(t.Elem()))
		return c.convert(out.Elem(), v, depth+1)
	case readsText(t, x):
		return c.unmarshal(out, x)
	case kind == Bool && x.Kind <= String:
		out.SetBool(x.truthy())
		return nil
	case kind == Int || kind == Float:
		return toNumber(out, x)
	case kind == String:
		return c.toText(out, x)
	case kind == Array && (x.Kind == Array || x.Kind == Iterator):
		return c.toCollection(out, x.Go, depth)
	case t.Kind() == reflect.Struct && x.Kind == Array && len(membersOf(t).fields) > 0:
		return c.toStruct(out, x.Go, depth)
	}
	return errMismatch
}

func (c Converter) toOrdered(out reflect.Value, x Value) error {
	if x.Kind != Array && x.Kind != Iterator {
		return errMismatch
	}
	m := runtime.NewMap()
	n := 0
	for key, item := range x.All(c.Context) {
		n++
		CheckItems(n)
		c.takeText(Of(key))
		key, ok := Key(key)
		if !ok {
			return errMismatch
		}
		m.Set(key, Copy(item))
	}
	out.Set(reflect.ValueOf(m))
	return nil
}

// readsText reports whether t is a type that is made of x by parsing its text: an
// exact number, or bytes that count as their text, such as a UUID.
func readsText(t reflect.Type, x Value) bool {
	info := infoOf(t)
	return x.Kind > Bool && (x.Kind <= String || x.HasText()) && (info.shape == shapeExact || info.hasText && holdsBytes(t)) &&
		reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]())
}

func (c Converter) unmarshal(out reflect.Value, x Value) error {
	var text string
	n, isNumber := x.precise()
	if r := exact.Of(n); isNumber && r != nil && infoOf(out.Type()).shape == shapeExact {
		if text = string(exact.Append(nil, r)); out.Type() == reflect.TypeFor[big.Rat]() {
			text = r.String()
		}
	} else {
		c.takeText(x)
		text, _ = x.ToString()
	}
	if out.Addr().Interface().(encoding.TextUnmarshaler).UnmarshalText([]byte(text)) != nil {
		return errMismatch
	}
	return nil
}

// ExactNumber returns a scalar as an integer or a float, if it is wholly one. An
// exact number counts only if it fits an integer; see [Value.Exact] for the others.
func (v Value) ExactNumber() (php.Number, bool) {
	if v.Kind != String {
		return v.Number(), v.Kind < String && (v.exact == nil || v.Kind == Int)
	}
	n, numeric := php.ParseNumber(v.Str)
	return n, numeric == php.WhollyNumeric
}

func toNumber(out reflect.Value, x Value) error {
	n, ok := x.ExactNumber()
	if !ok && x.exact == nil {
		return errMismatch
	}
	if out.CanFloat() {
		if f := n.Float64(); !out.OverflowFloat(f) && (n.IsFloat || php.FloatToInt(f) == n.Int) {
			out.SetFloat(f)
			return nil
		}
		return errMismatch
	}
	if u, err := strconv.ParseUint(strings.TrimSpace(string(x.AppendScalar(nil))), 10, 64); err == nil &&
		u > math.MaxInt64 && out.CanUint() && !out.OverflowUint(u) {
		out.SetUint(u)
		return nil
	}
	if n.IsFloat {
		if n.Exact != nil || n.Float != math.Trunc(n.Float) || !php.FitsInt(n.Float) {
			return errMismatch
		}
		n.Int = int64(n.Float)
	}
	switch {
	case out.CanInt() && !out.OverflowInt(n.Int):
		out.SetInt(n.Int)
	case out.CanUint() && n.Int >= 0 && !out.OverflowUint(uint64(n.Int)):
		out.SetUint(uint64(n.Int))
	default:
		return errMismatch
	}
	return nil
}

func (c Converter) takeText(x Value) {
	if c.OnText != nil {
		c.OnText(x)
	}
}

func (c Converter) toText(out reflect.Value, x Value) error {
	c.takeText(x)
	text, ok := x.ToString()
	if !ok {
		return errMismatch
	}
	strategy := infoOf(out.Type()).safeIn
	if out.Type() == reflect.TypeFor[runtime.Markup]() {
		strategy = "html"
	}
	switch {
	case strategy != "" && x.Kind >= String && text != "" && !x.SafeIn(strategy):
		return errMismatch
	case out.Kind() == reflect.String:
		out.SetString(text)
	default:
		out.SetBytes([]byte(text))
	}
	return nil
}

func (c Converter) toCollection(out reflect.Value, v any, depth int) error {
	t, n := out.Type(), 0
	if t.Kind() == reflect.Map {
		out.Set(reflect.MakeMap(t))
	}
	if depth > 2 {
		CheckContext(c.Context) // arrays that share their parts can be far larger than their memory
	}
	for key, entry := range Of(v).All(c.Context) {
		CheckItems(n + 1)
		item := reflect.New(t.Elem()).Elem()
		if err := c.convert(item, entry, depth+1); err != nil {
			return fmt.Errorf("entry %v: %w", key, err)
		}
		switch {
		case t.Kind() == reflect.Map:
			k, err := c.Convert(key, t.Key())
			if err != nil {
				return fmt.Errorf("key: %w", err)
			}
			out.SetMapIndex(k, item)
		case isText(key), t.Kind() == reflect.Array && n == t.Len():
			return errMismatch // it would lose a name or an entry
		case t.Kind() == reflect.Array:
			out.Index(n).Set(item)
		default:
			out.Set(reflect.Append(out, item))
		}
		n++
	}
	if t.Kind() == reflect.Array && n != t.Len() {
		return errMismatch
	}
	return nil
}

func isText(key any) bool { return Of(key).Kind != Int }

func (c Converter) toStruct(out reflect.Value, v any, depth int) error {
	m := membersOf(out.Type())
	for key, entry := range All(v) {
		name, _ := Of(key).ToString()
		i := member.FindField(m.names, name)
		if i < 0 {
			return fmt.Errorf("%s has no field %q", TypeName(out.Type()), name)
		}
		field, err := out.FieldByIndexErr(m.fields[i].index)
		if err == nil {
			err = c.convert(field, entry, depth+1)
		}
		if err != nil {
			return fmt.Errorf("field %q: %w", name, err)
		}
	}
	return nil
}
