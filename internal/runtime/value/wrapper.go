package value

import (
	"database/sql/driver"
	"fmt"
	"reflect"
	"time"
)

// Some Go values only stand for another: a driver.Valuer for what it stores, and a
// protobuf Timestamp or Duration for the time package's. This file looks inside them.

type (
	timeWrapper     interface{ AsTime() time.Time }
	durationWrapper interface{ AsDuration() time.Duration }
)

// A nullable is a Valuer like sql.Null[T], which has only a value and the flag Valid.
// Its Value method would strip the value of its type, and with it of its text.
type nullable struct{ value, valid []int } // the indexes of the two fields

// nullableOf returns the fields of such a struct type, or nil.
func nullableOf(t reflect.Type) *nullable {
	var n nullable
	for _, f := range reflect.VisibleFields(t) {
		switch {
		case f.Anonymous && f.Type.Kind() == reflect.Struct: // its own fields follow
		case f.Name == "Valid" && f.Type.Kind() == reflect.Bool:
			n.valid = f.Index
		case n.value != nil || !f.IsExported() || f.Anonymous:
			return nil
		case f.Name == "V" || reflect.PointerTo(f.Type).Implements(reflect.TypeFor[fmt.Stringer]()):
			n.value = f.Index
		default:
			return nil
		}
	}
	if n.value == nil || n.valid == nil {
		return nil
	}
	return &n
}

// unwrap returns what a value of one of the wrapping shapes stands for.
func (info *typeInfo) unwrap(v any) any {
	switch info.shape {
	case shapeTime:
		return info.receiver(v).(timeWrapper).AsTime()
	case shapeDuration:
		return info.receiver(v).(durationWrapper).AsDuration()
	case shapeNullable:
		fields := reflect.Indirect(reflect.ValueOf(v))
		if !fields.FieldByIndex(info.nullable.valid).Bool() {
			return nil
		}
		return fields.FieldByIndex(info.nullable.value).Interface()
	}
	inner, err := info.receiver(v).(driver.Valuer).Value()
	if err != nil {
		Fail(err)
	}
	return inner
}

// storesNull reports whether a Valuer that has a text of its own is null all the same.
func (info *typeInfo) storesNull(v any) bool {
	if bytes := reflect.Indirect(reflect.ValueOf(v)); info.kind == String && bytes.Len() > 0 && !bytes.IsZero() {
		return false // without asking, which is slow
	}
	inner, err := info.receiver(v).(driver.Valuer).Value()
	return inner == nil && err == nil
}

// Unwrap returns what v stands for if it is a pointer or a wrapper, one step at a
// time. It reports false for any other value.
func Unwrap(v any) (inner any, ok bool) {
	if v == nil {
		return nil, false
	}
	rv := reflect.ValueOf(v)
	switch info := infoOf(rv.Type()); {
	case info.nilIsNull && rv.IsNil():
		return nil, true
	case info.shape == shapeIndirect:
		return rv.Elem().Interface(), true
	case info.shape.wraps():
		return info.unwrap(v), true
	}
	return nil, false
}

// IsNullable reports whether v is a struct like sql.Null[T], or points to one.
func IsNullable(v any) bool { return v != nil && infoOf(reflect.TypeOf(v)).shape == shapeNullable }
