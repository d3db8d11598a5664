package value

import (
	"reflect"
	"strconv"
	"unsafe"

	"github.com/twiggen/twiggen/internal/runtime/ordered"
	"github.com/twiggen/twiggen/runtime"
)

// Len returns the number of entries in v, and whether v is an Array.
func Len(v any) (int, bool) {
	if header, _ := sliceOf(v); header != nil {
		return len(*header), true
	}
	if x := Of(v); x.Kind == Array {
		return x.Len(), true
	}
	return 0, false
}

// Len returns the number of entries in an Array.
func (v Value) Len() int {
	if m, ok := v.Go.(*runtime.Map); ok {
		return m.Len()
	}
	return v.reflect().Len()
}

// IsKeyedByText reports whether v is a *runtime.Map, or a Go map whose keys are of the type string.
func (v Value) IsKeyedByText() bool {
	_, isOrdered := v.Go.(*runtime.Map)
	return isOrdered || v.Kind == Array && v.reflect().Kind() == reflect.Map && v.reflect().Type().Key() == reflect.TypeFor[string]()
}

// IsList reports whether v is an Array whose keys are 0, 1, 2 and so on.
func IsList(v any) bool {
	x := Of(v)
	if x.Kind != Array {
		return false
	}
	if k := x.reflect().Kind(); k == reflect.Slice || k == reflect.Array {
		return true
	}
	entries := x.Entries()
	for i := range entries.Len {
		if key, _ := Key(entries.Key(i)); key != any(int64(i)) {
			return false
		}
	}
	return true
}

// Index returns the entry of v under key, if v is an Array that has one.
func Index(v, key any) (any, bool) {
	if x := Of(v); x.Kind == Array {
		return x.Find(key)
	}
	return nil, false
}

// Find returns an Array's entry under a key as a template gives it. An enum finds
// its number, or else its text. It reports false for what cannot be a key.
func (v Value) Find(key any) (any, bool) {
	switch key.(type) {
	case nil, string, int, int64:
		key, _ = Key(key)
		return v.Index(key)
	}
	x := Of(key)
	if m, k := v.reflect(), x.reflect(); m.Kind() == reflect.Map && k.IsValid() && m.Type().Key() == k.Type() {
		if item := m.MapIndex(k); item.IsValid() {
			return item.Interface(), true
		}
		if x.Kind <= String {
			return nil, false // while dates, say, may be equal though Go tells them apart
		}
	}
	plain, ok := Key(key)
	if !ok {
		return nil, false
	}
	if item, ok := v.Index(plain); ok || x.Kind >= String || !x.HasText() {
		return item, ok
	}
	text, _ := x.Text()
	plain, _ = Key(text)
	return v.indexExactly(plain) // another enum may have the same text
}

// indexExactly is Index, except that a *runtime.Map finds no enum by its name.
func (v Value) indexExactly(key any) (any, bool) {
	if m, ok := v.Go.(*runtime.Map); ok {
		return (*ordered.Map)(m).GetExact(key)
	}
	return v.Index(key)
}

// Index returns an Array's entry under a key that [Key] returned.
func (v Value) Index(key any) (any, bool) {
	switch m := v.Go.(type) {
	case *runtime.Map:
		return m.Get(key)
	case map[string]any:
		item, ok := m[keyText(key)]
		return item, ok
	case map[string]string:
		if item, ok := m[keyText(key)]; ok {
			return item, true
		}
		return nil, false
	}
	if rv := v.reflect(); rv.Kind() == reflect.Map {
		return indexMap(rv, key)
	}
	entries := v.Entries()
	if i, ok := key.(int64); ok && 0 <= i && i < int64(entries.Len) {
		return entries.Value(int(i)), true
	}
	return nil, false
}

func keyText(key any) string {
	if i, ok := key.(int64); ok {
		return strconv.FormatInt(i, 10)
	}
	return key.(string)
}

func indexMap(m reflect.Value, key any) (any, bool) {
	k := reflect.New(m.Type().Key()).Elem()
	i, isInt := key.(int64)
	switch {
	case k.Kind() == reflect.String:
		k.SetString(keyText(key))
	case isInt && k.CanInt() && !k.OverflowInt(i):
		k.SetInt(i)
	case isInt && k.CanUint() && i >= 0 && !k.OverflowUint(uint64(i)):
		k.SetUint(uint64(i))
	case k.CanInt() && (isInt || !infoOf(k.Type()).hasText):
		return nil, false
	default:
		return searchMap(m, key)
	}
	if item := m.MapIndex(k); item.IsValid() {
		return item.Interface(), true
	}
	return nil, false
}

// searchMap finds a Go map's key by what it means in Twig, or by its text. Of several
// that fit, it takes the first in key order.
func searchMap(m reflect.Value, key any) (item any, found bool) {
	var first Value
	for each := m.MapRange(); each.Next(); {
		candidate := each.Key().Interface()
		plain, _ := Key(candidate)
		x := Of(candidate)
		if _, named := key.(string); named && x.Kind < String && x.HasText() {
			plain, _ = x.Text()
		}
		if plain == key && (!found || compareKeys(x, first) < 0) {
			item, found, first = each.Value().Interface(), true, x
		}
	}
	return item, found
}

// Entries gives access by position to the entries of an Array.
type Entries struct {
	Len int

	ordered *ordered.Map
	pairs   []pair         // of a Go map
	first   unsafe.Pointer // of a slice or array
	elem    *slot
	isQuery bool
}

// sliceOf is the fast path of [Of] for a slice that is an Array. It returns nil
// for anything else. Only the start and the length of the result have a meaning.
func sliceOf(v any) (*[]struct{}, *typeInfo) {
	if v != nil {
		if info := infoOf(reflect.TypeOf(v)); info.isSlice {
			return (*[]struct{})(unpack(v).data), info
		}
	}
	return nil, nil
}

// OfSlice sets e, which is zero, to the entries of v, if v is a slice that is an Array, and reports
// whether it is.
func (e *Entries) OfSlice(v any) bool {
	header, info := sliceOf(v)
	if header == nil {
		return false
	}
	if e.elem = info.elem.Load(); e.elem == nil {
		e.elem = slotOf(reflect.TypeOf(v).Elem())
		info.elem.Store(e.elem)
	}
	e.Len, e.first = len(*header), unsafe.Pointer(unsafe.SliceData(*header))
	return true
}

// Entries returns an Array's entries. Those of a Go map are in key order.
func (v Value) Entries() Entries {
	if m, ok := v.Go.(*runtime.Map); ok {
		return Entries{Len: m.Len(), ordered: (*ordered.Map)(m)}
	}
	rv := v.reflect()
	switch {
	case rv.Kind() == reflect.Map:
		_, isQuery := v.Go.(query)
		return Entries{Len: rv.Len(), pairs: sortedPairs(rv), isQuery: isQuery}
	case rv.Kind() == reflect.Array && rv.CanAddr():
		rv = rv.Slice(0, rv.Len())
	case rv.Kind() == reflect.Array:
		rv = addressOfCopy(rv).Elem().Slice(0, rv.Len())
	}
	return Entries{Len: rv.Len(), first: rv.UnsafePointer(), elem: slotOf(rv.Type().Elem())}
}

// IsSlice reports whether the entries are those of a Go slice or array, whose keys
// are 0, 1, 2 and so on.
func (e *Entries) IsSlice() bool { return e.elem != nil }

// Key returns the i-th key: an int64 or a string, unless it is a Go value with more meaning.
func (e *Entries) Key(i int) any {
	switch {
	case e.ordered != nil:
		return ordered.Shown(e.ordered.Key(i))
	case e.pairs != nil:
		return e.pairs[i].key
	}
	return int64(i)
}

// CopiedKey is Key for an entry that goes into another mapping. It may be an *ordered.GoKey.
func (e *Entries) CopiedKey(i int) any {
	switch {
	case e.ordered != nil:
		return e.ordered.Key(i)
	case e.isQuery:
		plain, _ := Key(e.pairs[i].key)
		return &ordered.GoKey{Plain: plain, Go: e.pairs[i].key, Repeats: true}
	}
	return e.Key(i)
}

// Value returns the i-th value. A struct is a reference: see [Copy].
func (e *Entries) Value(i int) any { return e.Load(i, nil) }

// Load is Value with memory for numbers, which may be nil.
func (e *Entries) Load(i int, numbers *Numbers) any {
	if e.elem != nil && uint(i) < uint(e.Len) {
		return e.elem.read(unsafe.Add(e.first, uintptr(i)*e.elem.size), true, numbers)
	}
	return e.Peek(i)
}

// Values returns all the values in a new slice, fit for a collection.
func (e *Entries) Values() []any {
	source := *e
	if s := e.elem; s != nil && s.storage == storedIndirect && s.pointer == nil && e.Len > 0 {
		// They borrow from one private copy, which nothing can change.
		original := reflect.SliceAt(s.typ, e.first, e.Len)
		source.first = reflect.AppendSlice(reflect.Zero(original.Type()), original).UnsafePointer()
	}
	values := make([]any, e.Len)
	for i := range values {
		values[i] = source.Peek(i)
	}
	return values
}

// Item returns the i-th value, fit for a collection.
func (e *Entries) Item(i int) any {
	if s := e.elem; s != nil && s.storage == storedIndirect && s.pointer == nil {
		return s.clone(unpack(e.Peek(i)).data)
	}
	return e.Peek(i)
}

// PeekInPlace is the commonest case of Peek, and small enough to be inlined.
func (e *Entries) PeekInPlace(i int) (any, bool) {
	if s := e.elem; s != nil && s.isValue && uint(i) < uint(e.Len) {
		return eface{s.word, unsafe.Add(e.first, uintptr(i)*s.size)}.pack(), true
	}
	return nil, false
}

// AnyAt is Value for a slice of empty interfaces, and small enough to be inlined.
func (e *Entries) AnyAt(i int) (any, bool) {
	if s := e.elem; s != nil && s.storage == storedAny && uint(i) < uint(e.Len) {
		return *(*any)(unsafe.Add(e.first, uintptr(i)*s.size)), true
	}
	return nil, false
}

// Peek borrows the i-th value.
func (e *Entries) Peek(i int) any {
	switch {
	case e.elem != nil && uint(i) < uint(e.Len):
		return e.elem.peek(unsafe.Add(e.first, uintptr(i)*e.elem.size), true)
	case e.ordered != nil:
		_, value := e.ordered.At(i)
		return value
	}
	return e.pairs[i].value
}
