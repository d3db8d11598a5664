package value

import (
	"iter"
	"reflect"
	"slices"
	"unsafe"

	"github.com/twiggen/twiggen/internal/runtime/member"
)

// members lists the fields of a struct type that templates can reach.
type members struct {
	names  []member.Field
	fields []Field
}

// A Field is a field of one struct type.
type Field struct {
	Name string // in Go

	index  []int
	slot   *slot
	offset uintptr
	direct bool // offset is valid: no embedded pointer lies on the way
}

func membersOf(t reflect.Type) *members {
	cache := &infoOf(t).members
	if m := cache.Load(); m != nil {
		return m
	}
	m := new(members)
	for _, f := range reflect.VisibleFields(t) {
		if field, visible := newField(t, f); visible {
			m.names = append(m.names, member.Field{Name: f.Name, Tag: f.Tag, Depth: len(f.Index) - 1})
			m.fields = append(m.fields, field)
		}
	}
	cache.Store(m)
	return m
}

func newField(owner reflect.Type, f reflect.StructField) (field Field, visible bool) {
	field = Field{Name: f.Name, index: f.Index, slot: slotOf(f.Type), direct: f.Type.Size() > 0}
	for _, i := range f.Index {
		if owner.Kind() == reflect.Pointer {
			owner, field.direct = owner.Elem(), false
		}
		step := owner.Field(i)
		if member.Hidden(step.Tag) {
			return field, false
		}
		owner, field.offset = step.Type, field.offset+step.Offset
	}
	return field, f.IsExported()
}

// of reads the field of a struct. It reports false if a nil embedded pointer
// lies on the way.
func (f *Field) of(owner reflect.Value) (any, bool) {
	v, err := owner.FieldByIndexErr(f.index)
	switch {
	case err != nil:
		return nil, false
	case v.CanAddr():
		return f.slot.read(v.Addr().UnsafePointer(), true, nil), true
	}
	return f.slot.peek(addressOfCopy(v).UnsafePointer(), false), true // the owner may be a reference
}

// Fields returns the names and values of the fields that templates can reach,
// if v is a struct or points to one. A name is the field's twig tag, else its
// name in Go.
func Fields(v any) iter.Seq2[string, any] {
	return func(yield func(string, any) bool) {
		owner := reflect.Indirect(reflect.ValueOf(Of(v).Go))
		if owner.Kind() != reflect.Struct {
			return
		}
		m := membersOf(owner.Type())
		for i := range m.fields {
			if item, ok := m.fields[i].of(owner); ok && !yield(m.names[i].TwigName(), Copy(item)) {
				return
			}
		}
	}
}

// A Member is what an attribute's name means for values of one Go type.
type Member struct {
	Owner  reflect.Type // the type, without its pointer
	Field  *Field
	Method *reflect.Method // of *Owner

	// TakesNil is set if the method has a pointer receiver, and so may work on nil.
	TakesNil bool

	word      unsafe.Pointer // the type word of the values it applies to
	isPointer bool
	quick     bool   // Peek can read the field
	get       getter // nil unless Get can call the method

	inPlace unsafe.Pointer // the type word for PeekInPlace, or nil
	offset  uintptr        // of the field
}

// FindMember looks attr up on the dynamic type of v, which is not nil.
func FindMember(v any, attr string) *Member {
	t := reflect.TypeOf(v)
	m := &Member{Owner: t, word: unpack(v).typ, isPointer: t.Kind() == reflect.Pointer}
	if m.isPointer {
		m.Owner = t.Elem()
	}
	if shape := infoOf(t).shape; shape == shapeKnown || shape == shapeMapByValue || shape == shapeArrayer || shape == shapeComputed {
		return m // their methods are for Go code
	}
	if m.Owner.Kind() == reflect.Struct {
		all := membersOf(m.Owner)
		if i := member.FindField(all.names, attr); i >= 0 {
			m.Field = &all.fields[i]
			m.quick = m.Field.direct && m.Field.slot.typ.Kind() != reflect.Func &&
				(m.isPointer || storageOf(t) == storedIndirect)
			if m.quick {
				m.inPlace, m.offset = m.Field.slot.inPlace(m.isPointer), m.Field.offset
			}
		}
	}
	methods := slices.Collect(reflect.PointerTo(m.Owner).Methods())
	names := make([]string, len(methods))
	for i, method := range methods {
		names[i] = method.Name
	}
	if i := member.FindMethod(names, attr); i >= 0 {
		m.Method = &methods[i]
		// A struct in an interface is shared, so only its value methods may see it.
		_, byValue := m.Owner.MethodByName(m.Method.Name)
		m.TakesNil = !byValue
		if m.Owner.Kind() == reflect.Struct && m.Field == nil && (m.isPointer || byValue && storageOf(t) == storedIndirect) {
			m.get = getterOf(m.Method)
		}
	}
	return m
}

// Applies reports whether v has the type that m was found on.
func (m *Member) Applies(v any) bool { return unpack(v).typ == m.word }

// Peek is the fast path of reading a plain field. It reports false if m does
// not apply to v or needs more care. The result is borrowed.
func (m *Member) Peek(v any) (any, bool) {
	e := unpack(v)
	if e.typ != m.word || !m.quick || e.data == nil {
		return nil, false
	}
	return m.Field.slot.peek(unsafe.Add(e.data, m.Field.offset), m.isPointer), true
}

// PeekInPlace is the commonest case of Peek, and small enough to be inlined.
func (m *Member) PeekInPlace(v any) (any, bool) {
	e := unpack(v)
	if e.typ != m.word || m.inPlace == nil || e.data == nil {
		return nil, false
	}
	return eface{m.inPlace, unsafe.Add(e.data, m.offset)}.pack(), true
}

// Load is Peek for a caller that may keep the result.
func (m *Member) Load(v any, numbers *Numbers) (any, bool) {
	e := unpack(v)
	if e.typ != m.word || !m.quick || e.data == nil {
		return nil, false
	}
	return m.Field.slot.read(unsafe.Add(e.data, m.Field.offset), m.isPointer, numbers), true
}

// Read returns the field of v, which is not a nil pointer. It reports false if
// a nil embedded pointer lies on the way.
func (m *Member) Read(v any) (any, bool) { return m.Field.of(reflect.Indirect(reflect.ValueOf(v))) }

// Bind returns the method of v.
func (m *Member) Bind(v any) reflect.Value {
	receiver := reflect.ValueOf(v)
	if !m.isPointer {
		receiver = addressOfCopy(receiver)
	} else if receiver.NumMethod() == 0 { // a named pointer type
		receiver = receiver.Convert(reflect.PointerTo(m.Owner))
	}
	return receiver.Method(m.Method.Index)
}

// IsFunc reports whether the field's type is a function.
func (f *Field) IsFunc() bool { return f.slot.typ.Kind() == reflect.Func }
