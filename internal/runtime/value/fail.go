package value

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
)

// A Failure is the panic that ends a render. The renderer recovers it and adds
// the position, so that generated code needs no error checks.
type Failure struct{ Err error }

// Fail ends the render with err.
func Fail(err error) { panic(Failure{err}) }

// Failf ends the render with a formatted error.
func Failf(format string, args ...any) { Fail(fmt.Errorf(format, args...)) }

// Catch runs f and returns the error that it fails with, if any. Other panics
// pass through.
func Catch(f func()) (err error) {
	defer func() {
		switch p := recover().(type) {
		case nil:
		case Failure:
			err = p.Err
		default:
			panic(p)
		}
	}()
	f()
	return nil
}

// Describe names v for a message: `null`, `the string "abc"`, `a sequence ([]int)`.
func Describe(v any) string {
	const shown = 40
	switch x := Of(v); {
	case x.Kind == Null:
		return "null"
	case x.Kind == Bool:
		return strconv.FormatBool(x.Int != 0)
	case x.isNumber():
		return "the number " + string(x.AppendScalar(nil))
	case x.IsMarkup():
		return "markup"
	case x.Kind == String && len(x.Str) > shown:
		return "the string " + strconv.Quote(strings.ToValidUTF8(x.Str[:shown], "")+"…")
	case x.Kind == String:
		return "the string " + strconv.Quote(x.Str)
	case x.Kind == Array && IsList(v):
		return "a sequence (" + TypeName(reflect.TypeOf(x.Go)) + ")"
	case x.Kind == Array:
		return "a mapping (" + TypeName(reflect.TypeOf(x.Go)) + ")"
	}
	return "a value of type " + TypeName(reflect.TypeOf(v))
}

// TypeName spells a type as its declaration would.
func TypeName(t reflect.Type) string { return strings.ReplaceAll(t.String(), "interface {}", "any") }
