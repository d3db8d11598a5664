package value

import (
	"reflect"
	"unsafe"
)

// A getter calls a method that has no parameters and one result. Reflection
// takes some twenty times as long as a call, so for the usual results the method
// is called directly: to the machine, a func(*T) R is a func(unsafe.Pointer) R.
type getter func(receiver unsafe.Pointer) any

// getterOf returns the getter for a method of a pointer type, or nil.
func getterOf(method *reflect.Method) getter {
	if t := method.Type; t.NumIn() != 1 || t.NumOut() != 1 {
		return nil
	}
	switch result := method.Type.Out(0); {
	case result.Kind() == reflect.Pointer:
		call, word := retype[unsafe.Pointer](method), slotOf(result).word
		return func(receiver unsafe.Pointer) any { return eface{word, call(receiver)}.pack() }
	case result == reflect.TypeFor[string]():
		return returning[string](method)
	case result == reflect.TypeFor[bool]():
		return returning[bool](method)
	case result == reflect.TypeFor[int]():
		return returning[int](method)
	case result == reflect.TypeFor[int64]():
		return returning[int64](method)
	case result == reflect.TypeFor[float64]():
		return returning[float64](method)
	case result == reflect.TypeFor[[]string]():
		return returning[[]string](method)
	}
	return nil
}

func returning[R any](method *reflect.Method) getter {
	call := retype[R](method)
	return func(receiver unsafe.Pointer) any { return call(receiver) }
}

func retype[R any](method *reflect.Method) func(unsafe.Pointer) R {
	f := unpack(method.Func.Interface()).data
	return *(*func(unsafe.Pointer) R)(unsafe.Pointer(&f))
}

// Get is the fast path of calling m's method without arguments. It reports false
// if that needs more care. The type of v must be the one that m applies to.
func (m *Member) Get(v any) (any, bool) {
	if receiver := unpack(v).data; m.get != nil && receiver != nil {
		return m.get(receiver), true
	}
	return nil, false
}
