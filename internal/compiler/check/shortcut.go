package check

import (
	"cmp"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

// This file holds what the checker knows about the commonest filters, beyond their
// declarations. It saves work at render time and changes no result.

func (in invocation) isFilter(name string) bool {
	return in.Builtin && in.Kind == ext.Filter && in.Name == name
}

// isNull reports whether the i-th argument is the constant null.
func (in invocation) isNull(i int) bool {
	c, ok := in.args[i].constant()
	return ok && c == nil
}

// inertArgument returns the i-th argument, if it is a constant string that HTML
// escaping leaves alone.
func (in invocation) inertArgument(i int) (string, bool) {
	s, ok := in.args[i].constantString()
	return s, ok && string(escape.HTML(nil, s)) == s
}

// fillNumberFormat gives number_format the settings that it would look up.
func (f *function) fillNumberFormat(in invocation) {
	if !in.isFilter("number_format") {
		return
	}
	format := cmp.Or(f.Settings.NumberFormat, &impl.NumberFormat{DecimalPoint: ".", ThousandsSep: ","})
	for i, setting := range []any{int64(format.Decimals), format.DecimalPoint, format.ThousandsSep} {
		if in.isNull(1 + i) {
			in.args[1+i].operand = literal(setting)
		}
	}
}

// queryString returns the result of url_encode on a mapping of plain strings and
// integers that is written out, without building the mapping.
func (f *function) queryString(in invocation) (operand, bool) {
	if !in.isFilter("url_encode") || in.args[0].entries == nil || f.Contextual { // which has to see the filter
		return operand{}, false
	}
	var parts []operand
	seen, separator := map[string]bool{}, ""
	for entry := range slices.Chunk(*in.args[0].entries, 2) {
		key, ok := entry[0].constantString()
		if !ok || seen[key] {
			return operand{}, false
		}
		v := entry[1]
		switch {
		case f.isPlainString(v) && f.info(v).Plain():
			text := f.as(v, static.Text)
			v = built(func(buf ir.Expr) ir.Expr { return pure(symbol(escapePath, "URL"), buf, text) })
			v.text.inert = true
		case f.kind(v) == static.Int && f.info(v).Plain():
			v = f.toString(v)
		default:
			return operand{}, false
		}
		parts = append(parts, literal(separator+string(escape.URL(nil, key))+"="), v)
		seen[key], separator = true, "&"
	}
	return concatenation(parts), true
}

// isInert reports whether HTML escaping cannot change the result.
func (in invocation) isInert() bool {
	switch {
	case in.isFilter("url_encode"):
		return in.Object.Name() != "URLEncode" // which joins a mapping's entries with &
	case in.isFilter("number_format"):
		_, point := in.inertArgument(2)
		_, separator := in.inertArgument(3)
		return point && separator
	case in.isFilter("date"):
		format, ok := in.inertArgument(1)
		return ok && !strings.ContainsAny(format, "eT") // a time zone may have any name
	}
	return false
}

// escapedForm returns how to append the result already escaped for HTML, or nil if
// that is no better than escaping it afterwards. Args are the converted arguments.
func (in invocation) escapedForm(args []ir.Expr, pos ir.Pos) func(buf ir.Expr) ir.Expr {
	if !in.isFilter("join") || in.Object.Name() != "JoinStrings" || !in.isNull(2) {
		return nil
	}
	glue, ok := in.inertArgument(1)
	if !ok || glue == "" { // two items could hold the halves of a character
		return nil
	}
	return func(buf ir.Expr) ir.Expr {
		return &ir.Call{Fn: symbol(in.Object.Pkg().Path(), "JoinHTML"), Args: []ir.Expr{buf, args[0], args[1]}, Pos: pos}
	}
}
