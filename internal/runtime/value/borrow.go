package value

import (
	"reflect"
	"time"
	"unsafe"

	"github.com/twiggen/twiggen/runtime"
)

// Putting a field or an element into an interface normally copies it to the heap.
// This file saves that in two ways.
//
// A struct is an object, so templates hold it by reference, as typed code does with
// &items[i]. Its interface is built around the original. Go code expects an interface
// never to change, so a struct goes through [Copy] on its way into a collection or to
// the user's code.
//
// Anything else is a value, and every function returns it as it was when it was read,
// but for those named Peek. Their result is "borrowed": it changes with the original, so
// it must be used up before any of the user's code runs. The compiler calls them only
// where it has proved that.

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

	isValue  bool // borrowing it would let it change, and it is no object
	isNumber bool // or a boolean; it holds no pointer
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
		if unpack(reflect.Zero(t).Interface()).data == nil {
			return storedDirect // it only wraps a pointer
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
		s.isValue = s.storage == storedIndirect && (t.Kind() != reflect.Struct || t == reflect.TypeFor[time.Time]())
		s.isNumber = reflect.Bool <= t.Kind() && t.Kind() <= reflect.Float64
		infoOf(t).slot.Store(s)
	}
	return s
}

// inPlace returns the type word of an interface whose data word is the slot's address,
// or nil if there is none. If the slot is the user's own variable rather than an
// interface's immutable copy, a struct comes as a pointer where that gives it more methods.
func (s *slot) inPlace(addressable bool) unsafe.Pointer {
	switch {
	case addressable && s.pointer != nil:
		return s.pointer
	case s.storage == storedIndirect:
		return s.word
	}
	return nil
}

// peek borrows the value at p.
func (s *slot) peek(p unsafe.Pointer, addressable bool) any {
	switch word := s.inPlace(addressable); {
	case word != nil:
		return eface{word, p}.pack()
	case s.storage == storedDirect:
		return eface{s.word, *(*unsafe.Pointer)(p)}.pack()
	case s.storage == storedAny:
		return *(*any)(p)
	}
	return reflect.NewAt(s.typ, p).Elem().Interface()
}

// read is peek for a caller that may keep the result. Numbers may be nil.
func (s *slot) read(p unsafe.Pointer, addressable bool, numbers *Numbers) any {
	switch {
	case !s.isValue:
		return s.peek(p, addressable)
	case s.isNumber && numbers != nil:
		return eface{s.word, numbers.add(p, s.size)}.pack()
	}
	return s.clone(p)
}

// clone returns a copy of the value at p, whose storage is storedIndirect.
func (s *slot) clone(p unsafe.Pointer) any {
	switch s.typ.Kind() {
	case reflect.String:
		return eface{s.word, unsafe.Pointer(new(*(*string)(p)))}.pack()
	case reflect.Slice:
		return eface{s.word, unsafe.Pointer(new(*(*[]struct{})(p)))}.pack()
	case reflect.Int64, reflect.Uint64, reflect.Float64:
		return eface{s.word, unpack(*(*uint64)(p)).data}.pack() // the smallest need no memory
	}
	return eface{s.word, addressOfCopy(reflect.ValueOf(eface{s.word, p}.pack())).UnsafePointer()}.pack()
}

// Numbers is memory for the numbers that a render reads, so that most need no
// allocation. It is only ever appended to, and so they never change.
type Numbers struct{ chunk []uint64 }

const numbersInChunk = 512

// add copies the number at p, and returns where to.
func (n *Numbers) add(p unsafe.Pointer, size uintptr) unsafe.Pointer {
	if len(n.chunk) == cap(n.chunk) {
		n.chunk = make([]uint64, 0, numbersInChunk)
	}
	n.chunk = n.chunk[:len(n.chunk)+1]
	place := unsafe.Pointer(&n.chunk[len(n.chunk)-1])
	if size == 8 {
		*(*uint64)(place) = *(*uint64)(p)
	} else {
		copy(unsafe.Slice((*byte)(place), size), unsafe.Slice((*byte)(p), size))
	}
	return place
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

// Copy returns v in a form for a collection or the user's code: a struct is no longer
// a reference, and an Arrayer has become its array.
func Copy(v any) any {
	switch v.(type) { // the commonest, without reflection
	case nil, string, int, int64, float64, bool, []any, map[string]any, *runtime.Map:
		return v
	}
	if a, ok := v.(Arrayer); ok {
		return plain(a.TwigArray())
	}
	switch t := reflect.TypeOf(v); {
	case t.Kind() == reflect.Struct:
		if s := slotOf(t); s.storage == storedIndirect && !s.isValue {
			return s.clone(unpack(v).data)
		}
	case t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.Struct && infoOf(t.Elem()).shape == shapeArrayer:
		entries := Of(v).Entries() // the rows of a typed batch, which share their source
		rows := entries.Values()
		for i, row := range rows {
			rows[i] = Copy(row)
		}
		return rows
	}
	return v
}
