package static

import (
	"go/types"
	"reflect"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/builtin"
	"github.com/twiggen/twiggen/internal/runtime/member"
)

// Members are the fields and methods of a type that templates can reach.
type Members struct {
	Fields  []Field
	Methods []*types.Func // with those of the type's pointer, sorted by name
}

// A Field is an exported field, possibly a promoted one.
type Field struct {
	*types.Var
	Tag  reflect.StructTag
	Path []*types.Var // the embedded fields that lie on the way to it
}

// Opaque reports whether t comes from a built-in's signature, and so may have
// members that are not known here.
func Opaque(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.Obj().Pkg() != nil && builtin.Opaque(named.Obj().Pkg())
}

// Members returns the members of t, which is no pointer.
func (c *Cache) Members(t types.Type) *Members {
	m := c.members[t]
	if m == nil {
		m = &Members{Fields: visibleFields(t)}
		receiver := t
		if !types.IsInterface(t) {
			receiver = types.NewPointer(t)
		}
		for selection := range types.NewMethodSet(receiver).Methods() {
			if selection.Obj().Exported() && !isGeneric(selection) {
				m.Methods = append(m.Methods, selection.Obj().(*types.Func))
			}
		}
		c.members[t] = m
	}
	return m
}

// visibleFields lists fields as reflect.VisibleFields does, leaving out those
// that templates cannot reach.
func visibleFields(owner types.Type) []Field {
	var fields []Field
	var walk func(t types.Type, path []*types.Var)
	walk = func(t types.Type, path []*types.Var) {
		if p, ok := t.Underlying().(*types.Pointer); ok && path != nil {
			t = p.Elem()
		}
		s, ok := t.Underlying().(*types.Struct)
		if !ok {
			return
		}
		for i := range s.NumFields() {
			f, tag := s.Field(i), reflect.StructTag(s.Tag(i))
			if member.Hidden(tag) || slices.Contains(path, f) {
				continue
			}
			if found, _, _ := types.LookupFieldOrMethod(owner, true, nil, f.Name()); f.Exported() && found == f {
				fields = append(fields, Field{Var: f, Tag: tag, Path: path})
			}
			if f.Embedded() {
				walk(f.Type(), append(slices.Clip(path), f))
			}
		}
	}
	walk(owner, nil)
	return fields
}

// Field returns the field that an attribute means, or nil.
func (m *Members) Field(attr string) *Field {
	fields := make([]member.Field, len(m.Fields))
	for i, f := range m.Fields {
		fields[i] = member.Field{Name: f.Name(), Tag: f.Tag, Depth: len(f.Path)}
	}
	if i := member.FindField(fields, attr); i >= 0 {
		return &m.Fields[i]
	}
	return nil
}

// Method returns the method that an attribute means, or nil.
func (m *Members) Method(attr string) *types.Func {
	names := make([]string, len(m.Methods))
	for i, method := range m.Methods {
		names[i] = method.Name()
	}
	if i := member.FindMethod(names, attr); i >= 0 {
		return m.Methods[i]
	}
	return nil
}

// Attribute returns the name by which a template would usually read the field.
func (f Field) Attribute() string {
	if name := (member.Field{Tag: f.Tag}).TwigName(); name != "" {
		return name
	}
	return member.Snake(f.Name())
}

// Attributes returns the usual names of all members.
func (m *Members) Attributes() []string {
	var names []string
	for _, f := range m.Fields {
		names = append(names, f.Attribute())
	}
	for _, method := range m.Methods {
		names = append(names, member.Snake(method.Name()))
	}
	return names
}
