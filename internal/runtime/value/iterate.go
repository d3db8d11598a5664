package value

import (
	"context"
	"fmt"
	"iter"
	"reflect"
)

// All returns the keys and values of an Array or Iterator. Any other value has
// none.
func All(v any) iter.Seq2[any, any] { return Of(v).All(context.Background()) }

// All is like the function [All], and fails when ctx ends while an Iterator
// runs.
func (v Value) All(ctx context.Context) iter.Seq2[any, any] {
	return func(yield func(any, any) bool) {
		switch v.Kind {
		case Array:
			entries := v.Entries()
			for i := range entries.Len {
				if !yield(entries.Key(i), entries.Item(i)) {
					return
				}
			}
		case Iterator:
			iterate(ctx, v.iterator(), func(key, value any) bool {
				CheckContext(ctx)
				return yield(key, value)
			})
		}
	}
}

// AllCopied is All for an Array, with the keys of [Entries.CopiedKey].
func (v Value) AllCopied() iter.Seq2[any, any] {
	return func(yield func(any, any) bool) {
		entries := v.Entries()
		for i := range entries.Len {
			if !yield(entries.CopiedKey(i), entries.Item(i)) {
				return
			}
		}
	}
}

// CheckContext fails if ctx has ended.
func CheckContext(ctx context.Context) {
	if err := ctx.Err(); err != nil {
		Fail(err)
	}
}

func iterate(ctx context.Context, source reflect.Value, yield func(key, value any) bool) {
	switch {
	case source.IsNil():
	case source.Type().CanSeq2():
		for key, value := range source.Seq2() {
			if !yield(key.Interface(), value.Interface()) {
				return
			}
		}
	default:
		values := receive(ctx, source)
		if source.Kind() == reflect.Func {
			values = source.Seq()
		}
		var i int64
		for value := range values {
			if !yield(i, value.Interface()) {
				return
			}
			i++
		}
	}
}

func receive(ctx context.Context, channel reflect.Value) iter.Seq[reflect.Value] {
	return func(yield func(reflect.Value) bool) {
		cases := []reflect.SelectCase{
			{Dir: reflect.SelectRecv, Chan: channel},
			{Dir: reflect.SelectRecv, Chan: reflect.ValueOf(ctx.Done())},
		}
		for {
			_, value, ok := reflect.Select(cases)
			CheckContext(ctx)
			if !ok || !yield(value) {
				return
			}
		}
	}
}

// orderText returns a text by which a map key that is no scalar can be sorted.
func orderText(key Value) string {
	if text, ok := key.Text(); ok {
		return text
	}
	return string(appendScalars(nil, key.reflect()))
}

// appendScalars appends the scalars that v holds in itself. It follows no pointer, map
// or slice: those may lead back to v, which would overflow the stack in fmt.
func appendScalars(b []byte, v reflect.Value) []byte {
	switch kind := v.Kind(); {
	case kind == reflect.Interface:
		return appendScalars(b, v.Elem())
	case kind == reflect.Struct:
		for _, field := range v.Fields() {
			b = appendScalars(b, field)
		}
	case kind == reflect.Array:
		for i := range v.Len() {
			b = appendScalars(b, v.Index(i))
		}
	case kind == reflect.String, reflect.Bool <= kind && kind <= reflect.Complex128:
		return append(fmt.Append(b, v), ' ')
	}
	return b
}
