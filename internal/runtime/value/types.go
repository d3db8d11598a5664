package value

import (
	"database/sql/driver"
	"fmt"
	"reflect"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"

	"github.com/twiggen/twiggen/runtime"
)

// typeInfo is what Of needs to know about a Go type, worked out once.
type typeInfo struct {
	word      unsafe.Pointer // the type's descriptor
	shape     shape
	kind      Kind
	nilIsNull bool
	isSlice   bool // and an Array as it stands
	hasText   bool
	renders   bool
	byPointer bool   // the methods that matter have pointer receivers, and the type is no pointer
	safeIn    string // the strategy in which an html/template type is safe

	mayStoreNull bool      // it is a driver.Valuer that otherwise counts by its text
	nullable     *nullable // for shapeNullable
	collection   collection

	slot    atomic.Pointer[slot]    // filled in on first use
	elem    atomic.Pointer[slot]    // likewise, for a slice's elements
	members atomic.Pointer[members] // likewise
}

// A shape tells Of how to get at a value.
type shape uint8

const (
	shapePlain      shape = iota // read it, through one pointer if it is one
	shapeKnown                   // Of knows the type by name
	shapeIndirect                // follow the pointer and start over
	shapeArrayer                 // call TwigArray
	shapeMapByValue              // a runtime.Map that is no pointer
	shapeExact                   // ask it for its digits
	shapeComputed                // a *Computed
	shapeValuer                  // call Value and start over
	shapeNullable                // start over with its field
	shapeTime                    // call AsTime and start over
	shapeDuration                // call AsDuration and start over
)

// wraps reports whether a value of the shape stands for another; see [typeInfo.unwrap].
func (s shape) wraps() bool { return s >= shapeValuer }

var (
	typeInfos sync.Map // reflect.Type → *typeInfo

	// firstInfos is a quicker way to the first type that has hashed to each place.
	// Its entries are written once, so renders do not contend for them.
	firstInfos [1 << hashBits]atomic.Pointer[typeInfo]
)

const hashBits = 11

func infoOf(t reflect.Type) *typeInfo {
	word := unpack(t).data
	first := &firstInfos[uint64(uintptr(word))*0x9E3779B97F4A7C15>>(64-hashBits)]
	taken := first.Load()
	if taken != nil && taken.word == word {
		return taken
	}
	known, ok := typeInfos.Load(t)
	if !ok {
		info := newTypeInfo(t)
		info.word = word
		known, _ = typeInfos.LoadOrStore(t, info)
	}
	if taken == nil {
		first.CompareAndSwap(nil, known.(*typeInfo))
	}
	return known.(*typeInfo)
}

func newTypeInfo(t reflect.Type) *typeInfo {
	switch reflect.Zero(t).Interface().(type) {
	case string, int, int64, float64, bool, runtime.Markup, *runtime.Map:
		return &typeInfo{shape: shapeKnown}
	case runtime.Map:
		return &typeInfo{shape: shapeMapByValue}
	case *Computed:
		return &typeInfo{shape: shapeComputed, nilIsNull: true}
	}
	elem, pointer := t, reflect.PointerTo(t)
	if t.Kind() == reflect.Pointer {
		elem, pointer = t.Elem(), t
	}
	info := &typeInfo{kind: kindOf(elem)}
	has := func(method reflect.Type) bool {
		ok := pointer.Implements(method)
		info.byPointer = info.byPointer || ok && !t.Implements(method)
		return ok
	}
	info.hasText = has(reflect.TypeFor[error]()) || has(reflect.TypeFor[fmt.Stringer]())
	info.renders = has(reflect.TypeFor[Renderer]())
	info.nilIsNull = t == pointer || t.Kind() == reflect.Func && info.kind != Iterator
	isStruct, isBytes := elem.Kind() == reflect.Struct, holdsBytes(elem)
	if isBytes && info.hasText {
		info.kind = String // a UUID, say
	}
	isValuer := (isStruct || isBytes && info.hasText) && has(reflect.TypeFor[driver.Valuer]())
	switch {
	case t.Implements(reflect.TypeFor[Arrayer]()):
		info.shape = shapeArrayer
	case info.kind >= Array && isNumeral(pointer):
		info.shape, info.byPointer = shapeExact, t != pointer && (info.byPointer || !isNumeral(t))
	case isStruct && has(reflect.TypeFor[timeWrapper]()):
		info.shape = shapeTime
	case isStruct && has(reflect.TypeFor[durationWrapper]()):
		info.shape = shapeDuration
	case isValuer && !info.hasText:
		info.shape = shapeValuer
		if info.nullable = nullableOf(elem); info.nullable != nil {
			info.shape = shapeNullable
		}
	case t == pointer && !isStruct && !hasPointerMethods(elem):
		info.shape = shapeIndirect
	}
	if isStruct && info.shape == shapePlain {
		if info.collection = collectionOf(pointer, info.hasText); info.collection.all {
			info.kind = Iterator
		}
	}
	info.mayStoreNull = isValuer && info.shape == shapePlain
	info.isSlice = t.Kind() == reflect.Slice && info.kind == Array && info.shape == shapePlain
	info.safeIn = SafeStrategy(elem.PkgPath(), elem.Name())
	return info
}

// SafeStrategy returns the escaping strategy in which a named type of
// html/template is safe, or "" for any other type.
func SafeStrategy(pkgPath, name string) string {
	if pkgPath != "html/template" {
		return ""
	}
	return map[string]string{"HTML": "html", "JS": "js", "CSS": "css", "URL": "url"}[name]
}

func kindOf(t reflect.Type) Kind {
	switch k := t.Kind(); {
	case k == reflect.Bool:
		return Bool
	case reflect.Int <= k && k <= reflect.Uintptr:
		return Int
	case k == reflect.Float32 || k == reflect.Float64:
		return Float
	case k == reflect.String || k == reflect.Slice && t.Elem() == reflect.TypeFor[byte]():
		return String
	case k == reflect.Slice || k == reflect.Array || k == reflect.Map:
		return Array
	case k == reflect.Func && (t.CanSeq() || t.CanSeq2()), k == reflect.Chan && t.ChanDir()&reflect.RecvDir != 0:
		return Iterator
	}
	return Object
}

// holdsBytes reports whether t is a slice or an array of bytes.
func holdsBytes(t reflect.Type) bool {
	return (t.Kind() == reflect.Slice || t.Kind() == reflect.Array) && t.Elem() == reflect.TypeFor[byte]()
}

// hasPointerMethods reports whether templates can call more on a *t than on a t.
// A time.Time's pointer methods only decode.
func hasPointerMethods(t reflect.Type) bool {
	return t.Kind() != reflect.Interface && t != reflect.TypeFor[time.Time]() &&
		reflect.PointerTo(t).NumMethod() > t.NumMethod()
}

// receiver returns v in the form that has its methods.
func (info *typeInfo) receiver(v any) any {
	if !info.byPointer {
		return v
	}
	return addressOfCopy(reflect.ValueOf(v)).Interface()
}

func addressOfCopy(v reflect.Value) reflect.Value {
	p := reflect.New(v.Type())
	p.Elem().Set(v)
	return p
}
