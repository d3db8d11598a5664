package check

import (
	"go/types"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file keeps the types of the entries of a struct that is a collection by its
// methods. {% for child in form %} ranges over form.All(), and form['name'] becomes
//
//	v, ok := form.Get("name")
//
// The filters that need an iterable get form.All() too. All other uses, and all uses in the sandbox, are left to the runtime.

// containerOf returns the methods that make v, or what it points to, a collection.
func (f *function) containerOf(v operand) *static.Collection {
	info := f.info(v)
	if info.Kind == static.Pointer {
		info = f.types.Of(info.Elem)
	}
	if info.Collection == nil || f.sandboxed || static.Opaque(v.t) {
		return new(static.Collection)
	}
	return info.Collection
}

// containerCall returns a call of a method of v, which is no nil pointer.
func (f *function) containerCall(v operand, method *types.Func, args ...ir.Expr) *ir.Call {
	call := f.call(selector(f.receiver(v), method.Name()), args...)
	call.Foreign = true
	return call
}

// containerItems returns the iterator that v's All gives, or v if it has no typed one. A
// nil pointer fails with the problem.
func (f *function) containerItems(v operand, problem string) operand {
	all := f.containerOf(v).All
	if all == nil || !f.canBeTyped(all.Signature().Results().At(0).Type()) {
		return v
	}
	f.inferred = true
	v = f.evalOnce(v)
	if f.kind(v) == static.Pointer {
		f.require(notNil(v.x), f.call(rt("Fail"), lit(problem+", not null")))
	}
	return operand{x: f.containerCall(v, all), t: all.Signature().Results().At(0).Type()}
}

// overContainer loops over a struct's All. It returns nil if that takes the runtime.
func (f *function) overContainer(v operand, keyName, valueName string) sequence {
	c := f.containerOf(v)
	if c.All == nil {
		return nil
	}
	t := c.All.Signature().Results().At(0).Type()
	if !f.canBeTyped(t) {
		return nil
	}
	v = f.evalOnce(v)
	items, size := &ir.Var{Name: "items", Type: t}, &ir.Var{Name: "length", Type: static.Int64}
	f.emit(&ir.Declare{Vars: []*ir.Var{items}}, &ir.Declare{Vars: []*ir.Var{size}})
	start := f.nested(func() {
		if c.Len != nil {
			f.emit(ir.Set(size, toInt64(pure(f.containerCall(v, c.Len).Fn)))) // dropped if nothing asks
		}
		f.emit(ir.Set(items, f.containerCall(v, c.All)))
	})
	if f.kind(v) == static.Pointer {
		start = []ir.Stmt{&ir.If{Cond: notNil(v.x), Then: start}}
	}
	f.emit(start...)
	loop := f.overIterator(operand{x: items, t: t}, keyName, valueName)
	return func(body func(turn)) ir.Expr {
		return loop(func(t turn) {
			if c.Len != nil {
				t.length = size
			}
			body(t)
		})
	}
}

// containerEntry checks v[key] through a look-up method. It reports false if that takes
// the runtime.
func (f *function) containerEntry(v, key operand, how mode) (maybe, bool) {
	lookup := f.containerOf(v).Lookup
	if lookup == nil || lookup.Signature().Results().Len() != 2 || !f.isCallable(lookup) {
		return maybe{}, false
	}
	keyType, elem := lookup.Signature().Params().At(0).Type(), lookup.Signature().Results().At(0).Type()
	if !f.Go.CanName(elem) || f.types.Of(keyType).SafeIn != "" {
		return maybe{}, false
	}
	operands := []operand{f.evalOnce(v), f.evalOnce(key)}
	k, ok := f.mapKey(operands[1], keyType)
	if !ok {
		return f.dynamicItem(operands[0], operands[1], how), true
	}
	k = f.evalOnce(operand{x: f.give(operands[1], k, keyType), t: keyType}).x
	entry := func(v operand) maybe {
		found, ok := &ir.Var{Name: "v", Type: elem}, &ir.Var{Name: "ok", Type: static.Boolean}
		f.emit(&ir.Declare{Vars: []*ir.Var{found, ok}, Value: f.containerCall(v, lookup, k)})
		if f.toleratesMissing(how) {
			return maybe{operand: f.goValue(found, elem), ok: ok}
		}
		f.emit(&ir.If{Cond: ir.Not(ok), Then: []ir.Stmt{&ir.Eval{X: f.call(stateMethod("NoKey"), f.box(v), f.box(operands[1]))}}})
		return just(f.goValue(found, elem))
	}
	if f.kind(v) != static.Pointer {
		return entry(operands[0]), true
	}
	if f.toleratesMissing(how) {
		return f.followPointer(operands[0], "", how, entry), true
	}
	f.emit(&ir.If{Cond: ir.Not(notNil(operands[0].x)), Then: []ir.Stmt{&ir.Eval{X: f.call(stateMethod("NoKey"), lit(nil), f.box(operands[1]))}}})
	return entry(operands[0]), true
}
