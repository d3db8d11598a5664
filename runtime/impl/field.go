package impl

import (
	"math"
	"strings"

	"github.com/twiggen/twiggen/runtime"
)

// Fields are the entries of a mapping of plain values. A built-in that takes them needs
// no mapping to be built.
type Fields []Field

// A Field is an entry with a string key. The zero Field stands for one that does not exist.
type Field struct {
	Key   string
	Kind  FieldKind
	Int   int64 // 1 for true, and the bits of a float
	Text  string
	List  []string
	Inner Fields
}

// A FieldKind tells what a Field holds.
type FieldKind uint8

// The kinds of Field.
const (
	HoldsNothing FieldKind = iota
	HoldsNull
	HoldsBool
	HoldsInt
	HoldsText
	HoldsList
	HoldsFloat
	HoldsFields
)

// NullField returns the Field for null.
func NullField(key string) Field { return Field{Key: key, Kind: HoldsNull} }

// BoolField returns the Field for a boolean.
func BoolField(key string, v bool) Field { return Field{Key: key, Kind: HoldsBool, Int: Count(v)} }

// IntField returns the Field for an integer.
func IntField(key string, v int64) Field { return Field{Key: key, Kind: HoldsInt, Int: v} }

// TextField returns the Field for a string.
func TextField(key, v string) Field { return Field{Key: key, Kind: HoldsText, Text: v} }

// ListField returns the Field for a sequence of strings.
func ListField(key string, v []string) Field { return Field{Key: key, Kind: HoldsList, List: v} }

// FloatField returns the Field for a float.
func FloatField(key string, v float64) Field {
	return Field{Key: key, Kind: HoldsFloat, Int: int64(math.Float64bits(v))}
}

// InnerField returns the Field for a mapping.
func InnerField(key string, v Fields) Field { return Field{Key: key, Kind: HoldsFields, Inner: v} }

// FieldsOf returns a mapping of strings as Fields.
func FieldsOf(s *State, a Array[Key, string]) Fields {
	fields := Room[Field](s, a.Len())
	for i, text := range a.Values() {
		fields = append(fields, TextField(a.Key(i).Text(), text))
	}
	return fields
}

// Map returns a copy of the entries.
func (fields Fields) Map() *runtime.Map {
	m := runtime.NewMap()
	for i := range fields {
		if fields[i].Kind != HoldsNothing {
			m.Set(strings.Clone(fields[i].Key), fields[i].Any())
		}
	}
	return m
}

// Float returns the value of a Field that holds one.
func (f *Field) Float() float64 { return math.Float64frombits(uint64(f.Int)) }

// Any returns a copy of the value.
func (f *Field) Any() any {
	switch f.Kind {
	case HoldsBool:
		return f.Int != 0
	case HoldsInt:
		return f.Int
	case HoldsText:
		return strings.Clone(f.Text)
	case HoldsList:
		return append([]string{}, f.List...)
	case HoldsFloat:
		return f.Float()
	case HoldsFields:
		return f.Inner.Map()
	}
	return nil
}
