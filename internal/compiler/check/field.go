package check

import (
	"go/types"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file hands a mapping of plain values to a built-in without building it.
// {id: post.id}|json_encode becomes
//
//	core.JSONEncodeFields(s, impl.Fields{impl.IntField("id", int64(post.ID))}, 0, 512)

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

// toFields returns a record or a mapping of strings as impl.Fields. It returns nil for any
// other value, and if one of the entries has no place there. It emits nothing.
func (f *function) toFields(v operand) ir.Expr {
	if f.Contextual { // which has to see the keys
		return nil
	}
	if f.kind(v) != static.Record {
		key, elem, _ := f.arrayParts(v.t)
		if key != keyType() || !f.types.Same(elem, static.Text) || f.hasMethods(v.t) || f.kind(v) == static.Map && !f.types.Same(f.info(v).Key, static.Text) {
			return nil
		}
		return pure(rt("FieldsOf"), ir.State, f.toArray(v, f.arrayType(key, elem)))
	}
	if !isRepeatable(v.x) {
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
	case info.Kind == static.Record:
		if inner := f.toFields(v); inner != nil {
			return pure(rt("InnerField"), key.x, inner)
		}
	case !f.isBareScalar(v.t):
	case info.Kind == static.Float:
		return pure(rt("FloatField"), key.x, f.toBaseType(v).x)
	case info.Kind == static.String:
		return pure(rt("TextField"), key.x, f.toBaseType(v).x)
	case info.Kind == static.Int:
		return pure(rt("IntField"), key.x, f.toBaseType(v).x)
	case info.Kind == static.Bool:
		return pure(rt("BoolField"), key.x, f.toBaseType(v).x)
	}
	return nil
}
