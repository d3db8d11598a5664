package check

import (
	"go/types"
	"math"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file checks a[key]. With a typed slice, tags[0] becomes *impl.Index(tags, 0),
// which fails if there is no such item; under ?? it becomes tags[0], to be read only
// if impl.HasIndex(tags, 0).

// item checks v[key].
func (f *function) item(v, key operand, how mode) maybe {
	if m, ok := f.containerEntry(v, key, how); ok {
		return m
	}
	info := f.info(v)
	switch {
	case info.Kind == static.Null:
		f.discard(key)
		return f.accessNull(how, "null has no keys")
	case info.Union != "":
		key = f.evalIfImpure(key)
		return f.accessUnion(v, "keys", how, func(v operand) maybe { return f.item(v, key, how) })
	case f.mayLackCollection(v):
		return f.item(f.asUnion(v), key, how)
	case info.Kind == static.Record:
		return f.recordItem(v, key, how)
	case info.Kind == static.Keyed:
		return f.arrayItem(v, key, how)
	case f.isSlice(v) && isIndex(f.kind(key), key):
		return f.sliceElement(v, f.toInteger(key), how)
	case info.Kind == static.Map:
		f.vetSameEnum(info.Key, enumType(key))
		f.vetEnumValue(info.Key, key, f.at)
		if k, ok := f.mapKey(key, info.Key); ok {
			return f.mapEntry(v, operand{x: k, t: info.Key}, how)
		}
	case info.Kind.IsScalar(), info.Kind == static.Struct, info.Kind.IsIterator():
		f.discard(v)
		if how != mustExist {
			return never
		}
		return just(f.reportMissing("", diag.Errorf(f.span(), "%s has no keys; only sequences and mappings do", static.Display(v.t)), onTypes))
	}
	switch {
	case info.Kind == static.Slice:
		array, _ := f.asArray(v, false)
		return f.arrayItem(array, key, how)
	case info.Kind == static.Map && !static.IsAny(info.Elem):
		f.inferred = true
		return f.andThen(f.excludeUndefined(f.dynamicItem(v, key, how)), func(item operand) maybe {
			return just(operand{x: f.call(rt("As", info.Elem), ir.State, item.x, lit("an entry")), t: info.Elem})
		})
	}
	f.noteLookUp(v, "this item")
	return f.dynamicItem(v, key, how)
}

func (f *function) dynamicItem(v, key operand, how mode) maybe {
	if !f.toleratesMissing(how) || how == mustExist && f.kind(v) != static.Map {
		return just(dynamic(f.call(stateMethod("Item"), f.box(v), f.boxForText(key))))
	}
	return maybe{operand: dynamic(f.call(stateMethod("TryItem"), f.box(v), f.boxForText(key))), mayBeUndefined: true}
}

// isIndex reports whether key can index a Go slice on every platform.
func isIndex(kind static.Kind, key operand) bool {
	if value, ok := key.constant(); ok {
		i, isInt := value.(int64)
		return isInt && 0 <= i && i <= math.MaxInt32
	}
	return kind.IsNumber() && kind != static.Uint
}

func (f *function) sliceElement(slice, index operand, how mode) maybe {
	elem := f.info(slice).Elem
	if !f.toleratesMissing(how) {
		return just(f.goValue(ir.Deref(f.call(rt("Index"), slice.x, index.x)), elem))
	}
	slice, index = f.evalOnce(slice), f.evalOnce(index)
	at := ir.Deref(&ir.Unary{Op: "&", X: &ir.Index{X: slice.x, Key: index.x}})
	return maybe{operand: f.goValue(at, elem), ok: pure(rt("HasIndex"), slice.x, index.x)}
}

// mapKey converts key for a Go map, if that cannot lose anything.
func (f *function) mapKey(key operand, t types.Type) (ir.Expr, bool) {
	have, want := f.info(key), f.types.Of(t)
	_, isString := t.Underlying().(*types.Basic)
	switch {
	case want.Kind == static.String && isString && (have.IsOwnText() || have.Kind == static.Int && have.Plain()):
		return f.goConvert(f.toString(key), t), true
	case want.Kind == static.String && isString && want.Plain() && have.Union == static.KeyUnion:
		return f.goConvert(str(pure(selector(key.x, "Text"))), t), true
	case f.types.Same(key.t, t) && want.Kind.IsScalar() && want.Kind != static.Float:
		return key.x, true
	case want.Kind == static.Int || want.Kind == static.Uint:
		if have.Kind == static.Int || have.Kind == static.Uint {
			return f.losslessly(key, t)
		}
	}
	return nil, false
}

func (f *function) mapEntry(m, key operand, how mode) maybe {
	elem := f.info(m).Elem
	if !f.toleratesMissing(how) {
		return just(f.goValue(f.call(rt("Entry", key.t, elem), m.x, key.x), elem))
	}
	found, ok := &ir.Var{Name: "v", Type: elem}, &ir.Var{Name: "ok", Type: static.Boolean}
	f.emit(&ir.Declare{Vars: []*ir.Var{found, ok}, Value: &ir.Index{X: m.x, Key: key.x}})
	return maybe{operand: f.goValue(found, elem), ok: ok}
}
