package impl

import "github.com/twiggen/twiggen/runtime"

// This file holds the types for values that are one of two things. They let
// generated code keep a type where two ways through a template meet, and never
// reach code that takes an any.

// OrNull is a T or null.
type OrNull[T any] struct {
	Value T
	Valid bool
}

// OrFalse is a T or false, as the filter "first" gives.
type OrFalse[T any] struct {
	Value T
	Valid bool
}

// OrMarkup is a string if Valid is set, and otherwise markup.
type OrMarkup struct {
	Value string
	Valid bool
}

// Any returns the value as a dynamic one.
func (u OrMarkup) Any() any {
	if u.Valid {
		return u.Value
	}
	return runtime.Markup(u.Value)
}

// OrOther is a T or any other value: a struct or what stands in for it, or a dynamic
// variable that a loop may have turned into an array.
type OrOther[T any] struct {
	Value T
	Valid bool
	Other any
}

// Any returns the value as a dynamic one. Box converts a T; nil leaves it as it is.
func (u OrNull[T]) Any(box func(T) any) any {
	return OrOther[T]{Value: u.Value, Valid: u.Valid}.Any(box)
}

// Any is like [OrNull.Any].
func (u OrFalse[T]) Any(box func(T) any) any {
	return OrOther[T]{Value: u.Value, Valid: u.Valid, Other: false}.Any(box)
}

// Any is like [OrNull.Any].
func (u OrOther[T]) Any(box func(T) any) any {
	switch {
	case !u.Valid:
		return u.Other
	case box == nil:
		return u.Value
	}
	return box(u.Value)
}

// If returns v if cond holds, and otherwise the zero value.
func If[T any](cond bool, v T) (zero T) {
	if cond {
		return v
	}
	return zero
}

// Count returns how many of the conditions hold.
func Count(conds ...bool) (n int64) {
	for _, cond := range conds {
		if cond {
			n++
		}
	}
	return n
}

// Address returns the address of a copy of v.
func Address[T any](v T) *T { return &v }

// Null is the type of no value. A built-in's parameter of the type *Null takes only
// the literal null, and a variadic one of the type Null takes nothing.
type Null struct{}

// Either returns a if cond holds, and otherwise b.
func Either[T any](cond bool, a, b T) T {
	if cond {
		return a
	}
	return b
}
