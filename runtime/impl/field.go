package impl

import "strings"

// Fields are the entries of a flat mapping whose keys are known at build time. A built-in
// that takes them needs no mapping to be built.
type Fields []Field

// A Field is an entry with a string key. The zero Field stands for one that does not exist.
type Field struct {
	Key  string
	Kind FieldKind
	Int  int64 // 1 for true
	Text string
	List []string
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
	}
	return nil
}
