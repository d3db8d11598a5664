package core

import (
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

const lastGlue = `the argument "and" of join`

// JoinStrings is Join for strings.
//
//twig:filter join(glue = "", and = null) append html_form=JoinHTML ignores_keys
func JoinStrings[S ~string](s *impl.State, b []byte, items []S, glue string, and any) []byte {
	start, last := len(b), stringOr(s, and, glue, lastGlue)
	for i, item := range items {
		b = append(appendGlue(b, i, len(items), glue, last), item...)
		value.CheckText(len(b) - start)
	}
	return b
}

// JoinHTML is JoinStrings followed by HTML escaping, in one pass. The compiler
// calls it where the glue is not empty and needs no escaping.
func JoinHTML[S ~string](b []byte, items []S, glue string) []byte {
	size := 0
	for i, item := range items {
		if i > 0 {
			b, size = append(b, glue...), size+len(glue)
		}
		size += len(item)
		value.CheckText(size)
		b = escape.HTML(b, string(item))
	}
	return b
}

// JoinInts is Join for integers.
//
//twig:filter join(glue = "", and = null) append ignores_keys
func JoinInts[I Integer](s *impl.State, b []byte, items []I, glue string, and any) []byte {
	start, last := len(b), stringOr(s, and, glue, lastGlue)
	for i, item := range items {
		if b = appendGlue(b, i, len(items), glue, last); item < 0 {
			b = impl.PrintInt(b, int64(item))
		} else {
			b = impl.PrintUint(b, uint64(item))
		}
		value.CheckText(len(b) - start)
	}
	return b
}

// JoinFloats is Join for floats.
//
//twig:filter join(glue = "", and = null) append ignores_keys
func JoinFloats(s *impl.State, b []byte, items []float64, glue string, and any) []byte {
	start, last := len(b), stringOr(s, and, glue, lastGlue)
	for i, item := range items {
		b = impl.PrintFloat(appendGlue(b, i, len(items), glue, last), item)
		value.CheckText(len(b) - start)
	}
	return b
}

// Join puts the items of a sequence one after another, with `glue` between them.
// `and`, if given, goes between the last two: `[1, 2, 3]|join(', ', ' and ')`.
//
//twig:filter join(glue = "", and = null) append vet=join
func Join(s *impl.State, b []byte, items any, glue string, and any) []byte {
	switch list := items.(type) {
	case []string:
		return JoinStrings(s, b, list, glue, and)
	case []int:
		return JoinInts(s, b, list, glue, and)
	}
	x := value.Of(items)
	switch {
	case x.Kind == value.Array:
	case x.Kind == value.Iterator:
		x = value.Of(valuesOf(s, x))
	case hasText(x):
		return s.Print(b, items)
	default:
		x = value.Of(fieldsOf(s, items).values)
	}
	entries := x.Entries()
	start, last := len(b), stringOr(s, and, glue, lastGlue)
	for i := range entries.Len {
		s.Poll()
		b = s.Print(appendGlue(b, i, entries.Len, glue, last), entries.Peek(i))
		value.CheckText(len(b) - start)
	}
	return b
}

// appendGlue appends what comes before the i-th of n items.
func appendGlue(b []byte, i, n int, glue, last string) []byte {
	switch i {
	case 0:
		return b
	case n - 1:
		return append(b, last...)
	}
	return append(b, glue...)
}

// fieldsOf reads the fields of a struct, as far as the sandbox allows.
func fieldsOf(s *impl.State, v any) (a array) {
	for name := range value.Fields(v) {
		a.keys = append(a.keys, name)
		a.values = append(a.values, s.Attr(v, &impl.Site{Name: name}))
	}
	return a
}
