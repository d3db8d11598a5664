package check

import (
	"cmp"
	"go/types"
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

// toPairs returns a record of plain strings and numbers as impl.Pairs, or nil for any
// other value. It emits nothing.
func (f *function) toPairs(v operand) ir.Expr {
	if f.kind(v) != static.Record || !isRepeatable(v.x) {
		return nil
	}
	pairs := &ir.Composite{Type: static.Impl("Pairs")}
	for _, e := range f.listEntries(v) {
		if info := f.info(e.value); e.exists != nil || !info.Plain() || info.Kind != static.String && !info.Kind.IsNumber() {
			return nil
		}
		pair := &ir.Composite{Type: static.Impl("Pair")}
		addField(pair, "Key", f.toString(e.key).x)
		addField(pair, "Value", f.toString(e.value).x)
		pairs.Elems = append(pairs.Elems, pair)
	}
	return pairs
}

// toFields returns a record as impl.Fields, or nil for any other value and if one of its
// entries has no place there. It emits nothing.
func (f *function) toFields(v operand) ir.Expr {
	if f.kind(v) != static.Record || !isRepeatable(v.x) || f.Contextual { // which has to see the keys
		return nil
	}
	fields := &ir.Composite{Type: static.Impl("Fields")}
	for _, e := range f.listEntries(v) {
		field := f.toField(e.key, e.value)
		if field == nil || e.key.t != static.Text {
			return nil
		}
		if e.exists != nil {
			field = pure(rt("If"), e.exists, field)
		}
		fields.Elems = append(fields.Elems, field)
	}
	return fields
}

// toField returns an impl.Field, or nil.
func (f *function) toField(key, v operand) ir.Expr {
	switch info := f.info(v); {
	case info.Union == static.OrNull, info.Union == static.OrFalse:
		first, cond, second := f.openUnion(v)
		if field := f.toField(key, first); field != nil {
			return pure(rt("Either"), cond, field, f.toField(key, second))
		}
	case v.t == static.Nil:
		return pure(rt("NullField"), key.x)
	case f.types.Same(v.t, types.NewSlice(static.Text)):
		return pure(rt("ListField"), key.x, v.x)
	case !f.isBareScalar(v.t):
	case info.Kind == static.String:
		return pure(rt("TextField"), key.x, f.toBaseType(v).x)
	case info.Kind == static.Int:
		return pure(rt("IntField"), key.x, f.toBaseType(v).x)
	case info.Kind == static.Bool:
		return pure(rt("BoolField"), key.x, f.toBaseType(v).x)
	}
	return nil
}

// conditionalNames returns the arguments with each record replaced by its keys, of which
// those are empty whose values are false. It leaves them alone unless all are then strings.
func (f *function) conditionalNames(in invocation) (names []argument) {
	for _, arg := range in.args {
		if arg.isArrow() || in.spread {
			return in.args
		}
		if info := f.info(arg.operand); !f.isPlainString(arg.operand) && (info.Kind != static.Record || len(keyNames(info)) < len(info.Entries)) {
			return in.args
		}
	}
	for _, arg := range in.args {
		if f.kind(arg.operand) != static.Record {
			names = append(names, argument{operand: f.evalIfImpure(arg.operand)})
			continue
		}
		for _, e := range f.listEntries(f.evalOnce(arg.operand)) {
			cond := f.ifExists(e.maybe(), func(v operand) operand { return boolean(f.truthy(v)) }, func() operand { return literal(false) }).x
			if holds, isConstant := ir.Bool(cond); !isConstant {
				names = append(names, argument{operand: f.evalIfImpure(str(pure(rt("If"), cond, e.key.x)))})
			} else if holds {
				names = append(names, argument{operand: e.key})
			}
		}
	}
	return names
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
