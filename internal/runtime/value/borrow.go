package value

import (
	"reflect"
	"unsafe"

	"github.com/twiggen/twiggen/runtime"
)

// Putting a field or an element into an interface normally copies it to the
// heap. This file builds the interface around the original memory instead, so
// that untyped templates do not allocate for what they only look at. Such a
// value is "borrowed": it changes if the original does. The compiler calls
// Copy before a template keeps one or hands it to the user's code.

// eface is the layout of an empty interface.
type eface struct{ typ, data unsafe.Pointer }

func unpack(v any) eface  { return *(*eface)(unsafe.Pointer(&v)) }
func (e eface) pack() any { return *(*any)(unsafe.Pointer(&e)) }

// A slot describes memory that holds a value of one type.
type slot struct {
	typ     reflect.Type
	size    uintptr
	storage storage
	word    unsafe.Pointer // the type word of an interface that holds a typ
	pointer unsafe.Pointer // that of a *typ, if it has more methods
}

// storage tells how an interface holds a type.
type storage uint8

const (
	storedUnknown  storage = iota // leave it to reflect
	storedIndirect                // the data word points to the value
	storedDirect                  // the data word is the value
	storedAny                     // the value is an empty interface itself
)

func storageOf(t reflect.Type) storage {
	switch t.Kind() {
	case reflect.Pointer, reflect.Map, reflect.Chan, reflect.Func, reflect.UnsafePointer:
		return storedDirect
	case reflect.Interface:
		if t.NumMethod() == 0 {
			return storedAny
		}
		return storedUnknown
	case reflect.Struct, reflect.Array:
		if t.Size() <= unsafe.Sizeof(uintptr(0)) {
			return storedUnknown // it may wrap one pointer, and is then stored like one
		}
	}
	return storedIndirect
}

func slotOf(t reflect.Type) *slot {
	s := infoOf(t).slot.Load()
	if s == nil {
		s = &slot{typ: t, size: t.Size(), storage: storageOf(t), word: unpack(reflect.Zero(t).Interface()).typ}
		if t.Kind() == reflect.Struct && hasPointerMethods(t) {
			s.pointer = unpack(reflect.Zero(reflect.PointerTo(t)).Interface()).typ
		}
		infoOf(t).slot.Store(s)
	}
	return s
}

// borrow returns the value at p. If p is the user's own variable rather than
// an interface's immutable copy, a struct comes as a pointer where that gives
// it more methods.
func (s *slot) borrow(p unsafe.Pointer, addressable bool) any {
	switch {
	case addressable && s.pointer != nil:
		return eface{s.pointer, p}.pack()
	case s.storage == storedIndirect:
		return eface{s.word, p}.pack()
	case s.storage == storedDirect:
		return eface{s.word, *(*unsafe.Pointer)(p)}.pack()
	case s.storage == storedAny:
		return *(*any)(p)
	}
	return reflect.NewAt(s.typ, p).Elem().Interface()
}

// plain returns an array as the user's code expects it: a slice, if it is a list.
func plain(m *runtime.Map) any {
	if !IsList(m) {
		return m
	}
	list := make([]any, 0, m.Len())
	for _, item := range m.All() {
		list = append(list, item)
	}
	return list
}

// Copy returns a value equal to v that is not borrowed, and is no Arrayer.
func Copy(v any) any {
	switch v := v.(type) { // the commonest, without reflection
	case string:
		return v
	case int:
		return v
	case float64:
		return v
	case Arrayer:
		return plain(v.TwigArray())
	}
	if v == nil || storageOf(reflect.TypeOf(v)) == storedDirect {
		return v
	}
	rv := reflect.ValueOf(v)
	return slotOf(rv.Type()).borrow(addressOfCopy(rv).UnsafePointer(), false)
}
