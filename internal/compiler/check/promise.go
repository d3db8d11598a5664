package check

import (
	"cmp"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

// This file acts on the promises in built-ins' directives (see ext.Promises). That
// saves work at render time and changes no result. Since number_format promises an
// inert result, {{ price|number_format(2) }} is not escaped:
//
//	b = core.NumberFormatWith(b, price, 2, ".", ",")

// inlined returns the name of a built-in whose directive lets the checker compile it
// for some types, and "" for any other declaration.
func inlined(decl *ext.Decl) string {
	if decl.Inline {
		return decl.Name
	}
	return ""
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
	return s, ok && !needsHTMLEscaping(s)
}

// fillNumberFormat gives a built-in the settings that it would look up.
func (f *function) fillNumberFormat(in invocation) {
	if !in.NumberDefaults {
		return
	}
	format := cmp.Or(f.Settings.NumberFormat, &impl.NumberFormat{DecimalPoint: php.DecimalPoint, ThousandsSep: php.ThousandsSep})
	for i, setting := range []any{int64(format.Decimals), format.DecimalPoint, format.ThousandsSep} {
		if in.isNull(1 + i) {
			in.args[1+i].operand = literal(setting)
		}
	}
}

// joinFill gives the subject's items and what fills it up one type.
func (f *function) joinFill(in invocation) {
	i := slices.IndexFunc(in.Params, func(p ext.Param) bool { return p.Name == "fill" })
	if !in.Fills || in.args[i].isArrow() || !f.isPlaceholder(in.args[i].t) && !f.holdsStruct(in.args[i].t) {
		return
	}
	key, elem, ok := f.movableParts(in.args[0].t)
	if joined := f.joinTypes(cmp.Or(elem, static.Any), f.storedType(in.args[i].operand)); ok && key == static.Int64 && f.types.IsMade(joined) {
		t := f.arrayType(key, joined)
		in.args[0].operand = operand{x: f.toArray(in.args[0].operand, t), t: t}
		in.args[i].operand = operand{x: f.toJoinedType(in.args[i].operand, joined), t: joined}
	}
}

// conditionalNames returns the arguments with each mapping replaced by its keys, of which
// those are empty whose values are false. It leaves them alone unless all are then strings.
func (f *function) conditionalNames(in invocation) (names []argument) {
	if in.spread || slices.ContainsFunc(in.args, func(arg argument) bool { return arg.isArrow() || !f.holdsNames(arg.operand) }) {
		return in.args
	}
	for _, arg := range in.args {
		entries := arg.entries
		switch {
		case f.kind(arg.operand) == static.Record:
			entries = f.listEntries(f.evalOnce(arg.operand))
		case entries == nil:
			names = append(names, argument{operand: f.evalIfImpure(arg.operand)})
		}
		for i, e := range entries {
			name, cond := f.conditionalName(e, entries[i+1:])
			if holds, isConstant := ir.Bool(cond); !isConstant {
				names = append(names, argument{operand: f.evalIfImpure(str(pure(rt("If"), cond, name.x)))})
			} else if holds {
				names = append(names, argument{operand: name})
			}
		}
	}
	return names
}

// holdsNames reports whether v is a string, or a mapping whose keys are known to be strings.
func (f *function) holdsNames(v operand) bool {
	if info := f.info(v); info.Kind == static.Record {
		return len(keyNames(info)) == len(info.Entries)
	}
	return f.isPlainString(v) || v.entries != nil && !slices.ContainsFunc(v.entries, func(e entry) bool { return !f.isPlainString(e.key) })
}

// conditionalName returns an entry's key and the condition for its value to be true. If
// computed keys turn out to be the same, the last value counts.
func (f *function) conditionalName(e entry, later []entry) (name operand, cond ir.Expr) {
	isTrue := func(e entry) ir.Expr {
		return f.ifExists(e.maybe(), func(v operand) operand { return boolean(f.truthy(v)) }, func() operand { return literal(false) }).x
	}
	name, cond = f.toString(e.key), isTrue(e)
	_, isConstant := name.constant()
	for _, other := range later {
		if _, otherIsConstant := other.key.constant(); !isConstant || !otherIsConstant || e.constantKey() == other.constantKey() {
			cond = pure(rt("Either"), binary(name.x, "==", f.toString(other.key).x), isTrue(other), cond)
		}
	}
	if !isConstant {
		f.emit(&ir.Eval{X: f.call(rt("RequireName"), name.x)})
	}
	return name, cond
}

// queryString returns the result of url_encode on a record of plain strings and
// integers, without building a mapping.
func (f *function) queryString(in invocation) (operand, bool) {
	if inlined(in.Decl) != "url_encode" || f.Contextual { // which has to see the filter
		return operand{}, false
	}
	record := in.args[0].operand
	if f.kind(record) != static.Record || !isRepeatable(record.x) {
		return operand{}, false
	}
	var parts []operand
	separator := ""
	for _, e := range f.listEntries(record) {
		key, isName := e.key.constantString()
		v := e.value
		switch {
		case !isName || e.exists != nil || !f.info(v).Plain():
			return operand{}, false
		case f.isPlainString(v):
			text := f.goConvert(v, static.Text)
			v = appendedText(func(buf ir.Expr) ir.Expr {
				return &ir.Call{Fn: symbol(escapePath, "URL"), Args: []ir.Expr{buf, text}, Yields: "url"}
			})
			v.text.inert = true
		case f.kind(v) == static.Int:
			v = f.toString(v)
		default:
			return operand{}, false
		}
		parts = append(parts, literal(separator+string(escape.URL(nil, key))+"="), v)
		separator = "&"
	}
	return concatenation(parts), true
}

// isInert reports whether HTML escaping cannot change the result.
func (in invocation) isInert() bool {
	for _, name := range in.InertIf {
		text, ok := in.inertArgument(slices.IndexFunc(in.Params, func(p ext.Param) bool { return p.Name == name }))
		if !ok || strings.ContainsAny(text, in.InertExcept) {
			return false
		}
	}
	return in.Inert
}

// escapedForm returns how to append the result already escaped for HTML, or nil if
// that is no better than escaping it afterwards. Args are the converted arguments.
func (in invocation) escapedForm(args []ir.Expr, pos ir.Pos) func(buf ir.Expr) ir.Expr {
	if in.HTMLForm == "" || !in.isNull(2) {
		return nil
	}
	glue, ok := in.inertArgument(1)
	if !ok || glue == "" { // two items could hold the halves of a character
		return nil
	}
	return func(buf ir.Expr) ir.Expr {
		return &ir.Call{Fn: symbol(in.Object.Pkg().Path(), in.HTMLForm), Args: []ir.Expr{buf, args[0], args[1]}, Pos: pos, Inspects: true}
	}
}
