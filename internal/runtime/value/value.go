// Package value gives Go values their meaning in Twig at render time.
//
// [Of] sorts any Go value into one of PHP's kinds, and the rest of the package
// builds comparison, iteration, member look-up and conversion on that. It is
// the reference that the compiler's typed fast paths must agree with.
package value

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/big"
	"reflect"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/runtime"
)

// A Kind is what a Go value is in Twig.
type Kind uint8

// The kinds.
const (
	Null Kind = iota
	Bool
	Int
	Float
	String
	Array    // a slice, array, map or *runtime.Map
	Iterator // an iter.Seq, iter.Seq2 or channel, or a struct with the method All
	Object   // a struct, a function or anything else
)

// A Value is a Go value as Twig sees it.
type Value struct {
	Kind  Kind
	Int   int64 // of an Int; 0 or 1 for a Bool
	Float float64
	Str   string

	// Go is the value itself, with pointers followed unless they lead to a
	// struct or are needed for its methods. It is nil for scalars of Go's
	// predeclared types.
	Go any

	info  *typeInfo // of Go; nil for the types that Of knows by name
	exact *big.Rat  // of an exact number
}

// A Renderer writes itself, as views and templ components do.
type Renderer interface {
	Render(ctx context.Context, w io.Writer) error
}

// An Arrayer stands for the array that it returns.
type Arrayer interface{ TwigArray() *runtime.Map }

// Of returns what v is in Twig.
func Of(v any) Value {
	switch x := v.(type) {
	case nil:
		return Value{}
	case string:
		return Value{Kind: String, Str: x}
	case int:
		return Value{Kind: Int, Int: int64(x)}
	case int64:
		return Value{Kind: Int, Int: x}
	case float64:
		return Value{Kind: Float, Float: x}
	case bool:
		return boolean(x)
	case runtime.Markup:
		return Value{Kind: String, Str: string(x), Go: v}
	case []any, []string, map[string]any:
		return Value{Kind: Array, Go: v}
	case *runtime.Map:
		if x == nil {
			return Value{}
		}
		return Value{Kind: Array, Go: v}
	}
	return reflected(v)
}

func boolean(b bool) Value {
	if b {
		return Value{Kind: Bool, Int: 1}
	}
	return Value{Kind: Bool}
}

// reflected is Of for the types that it does not know by name.
func reflected(v any) Value {
	for range MaxDepth {
		if v == nil {
			return Value{}
		}
		rv := reflect.ValueOf(v)
		info := infoOf(rv.Type())
		switch {
		case info.nilIsNull && rv.IsNil():
			return Value{}
		case info.shape == shapeIndirect:
			v = rv.Elem().Interface()
		case info.shape.wraps():
			v = info.unwrap(v)
		case info.mayStoreNull && info.storesNull(v):
			return Value{}
		case info.shape == shapeExact:
			return info.loadExact(v)
		case info.shape == shapeComputed:
			return Value{Go: v}.withExact((*big.Rat)(v.(*Computed)))
		case info.shape == shapeKnown:
			return Of(v)
		case info.shape == shapeArrayer:
			return Of(v.(Arrayer).TwigArray())
		case info.shape == shapeMapByValue:
			m := v.(runtime.Map)
			return Of(&m)
		case info.kind > String:
			return Value{Kind: info.kind, Go: v, info: info}
		default:
			return info.load(v, reflect.Indirect(rv))
		}
	}
	Failf("a pointer leads back to itself")
	return Value{}
}

// load reads a scalar whose shape is shapePlain.
func (info *typeInfo) load(v any, rv reflect.Value) Value {
	x := Value{Kind: info.kind, Go: v, info: info}
	switch {
	case x.Kind == Bool:
		x.Int = boolean(rv.Bool()).Int
	case x.Kind == Int && rv.CanInt():
		x.Int = rv.Int()
	case x.Kind == Int && rv.Uint() > math.MaxInt64:
		x.Kind, x.Float = Float, float64(rv.Uint())
	case x.Kind == Int:
		x.Int = int64(rv.Uint())
	case x.Kind == Float && rv.Kind() == reflect.Float32:
		x.Float = php.WidenFloat32(float32(rv.Float()))
	case x.Kind == Float:
		x.Float = rv.Float()
	case x.Kind == String && info.hasText:
		x.Str, _ = x.Text()
	case x.Kind == String && rv.Kind() == reflect.String:
		x.Str = rv.String()
	case x.Kind == String:
		x.Str = string(rv.Bytes())
	}
	return x
}

// HasText reports whether v is a fmt.Stringer or an error.
func (v Value) HasText() bool { return v.info != nil && v.info.hasText }

// Text returns the text of a fmt.Stringer or an error.
func (v Value) Text() (string, bool) {
	if !v.HasText() {
		return "", false
	}
	receiver := v.info.receiver(v.Go)
	if err, ok := receiver.(error); ok {
		return err.Error(), true
	}
	return receiver.(fmt.Stringer).String(), true
}

// TextMethod returns the name of the method that [Value.Text] calls.
func (v Value) TextMethod() string {
	if _, ok := v.info.receiver(v.Go).(error); ok {
		return "Error"
	}
	return "String"
}

// Renderer returns v as a Renderer, if it is one.
func (v Value) Renderer() (Renderer, bool) {
	if v.info == nil || !v.info.renders {
		return nil, false
	}
	return v.info.receiver(v.Go).(Renderer), true
}

// IsMarkup reports whether v is a runtime.Markup.
func (v Value) IsMarkup() bool {
	_, ok := v.Go.(runtime.Markup)
	return ok
}

// SafeIn reports whether v needs no automatic escaping in a strategy.
func (v Value) SafeIn(strategy string) bool {
	return v.IsMarkup() || v.info != nil && v.info.safeIn != "" && v.info.safeIn == strategy
}

// An embeddedTime is a struct that embeds a time.Time.
type embeddedTime interface {
	In(*time.Location) time.Time
	Location() *time.Location
}

// Time returns v as a time.Time, if it is one or embeds one.
func (v Value) Time() (time.Time, bool) {
	switch t := v.Go.(type) {
	case time.Time:
		return t, true
	case *time.Time:
		return *t, true
	case embeddedTime:
		return t.In(t.Location()), true
	}
	return time.Time{}, false
}

// BigUint returns the exact value of an unsigned integer that is a Float
// because it does not fit an int64.
func (v Value) BigUint() (uint64, bool) {
	if v.Kind != Float || v.info == nil || v.info.kind != Int {
		return 0, false
	}
	return v.reflect().Uint(), true
}

// Number returns an Int or Float as a number, and Null and Bool as 0 or 1.
func (v Value) Number() php.Number {
	if v.Kind == Float {
		return php.Number{Float: v.Float, IsFloat: true, Exact: v.exact}
	}
	return php.Number{Int: v.Int}
}

func (v Value) isNumber() bool { return v.Kind == Int || v.Kind == Float }

func (v Value) reflect() reflect.Value { return reflect.Indirect(reflect.ValueOf(v.Go)) }
