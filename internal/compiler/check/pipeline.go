package check

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file compiles the filters that take an arrow function, as loops over whatever a
// for tag could run over. users|filter(u => u.admin) becomes
//
//	for i := range users {
//		s.Poll()
//		if u := &users[i]; u.Admin {
//			kept, keys = append(kept, u), append(keys, int64(i))
//		}
//	}
//	impl.Zip(s, keys, kept)
//
// Each filter of a pipeline is a loop of its own, which keeps Twig's order of calls.

// inlineFilter compiles a filter that has code of its own for typed collections. It
// reports false if its general form has to be called.
func (f *function) inlineFilter(e *ast.Filter, v operand, call *resolve.Call) (operand, bool) {
	name, kind := inlined(call.Decl()), f.kind(v)
	switch {
	case name == "" || call.Late || hasSpread(call.Rest) || f.sandboxed && f.mayHaveText(v.t):
		return operand{}, false
	case name == "invoke":
		return f.invokeFilter(e, call)
	case f.Evaluated:
		return operand{}, false
	case name == "merge":
		return f.mergeFilter(v, call), true
	case name == "reduce": // its result has a type even if the items have none
		return f.reduceFilter(e, v, call), true
	case !f.isTypedIterable(v):
		return operand{}, false
	case name == "filter" && kind.IsIterator(): // which stays lazy
		return operand{}, false
	case name == "filter":
		return f.filterFilter(v, call.Fixed[0]), true
	case name == "map":
		return f.mapFilter(v, call.Fixed[0]), true
	case name == "find":
		return f.search(v, call.Fixed[0], null, func(t turn, test callback) (ir.Expr, operand) { return f.truthy(test(t.value, t.key)), t.value }), true
	case name == "first", name == "last":
		return f.endFilter(v, name == "last"), true
	case name == "column":
		return f.columnFilter(v, call)
	case name == "length" && !kind.IsIterator():
		return f.lengthOf(v), true
	case name == "keys" && kind == static.Map && f.hasKeyOrder(f.info(v).Key):
		v, key := f.evalOnce(v), f.info(v).Key
		return operand{x: pure(rt("List"), f.sortedKeys(v, pure(rt("Room", key), ir.State, length(v.x)))), t: f.arrayType(static.Int64, key)}, true
	case name == "keys" && kind == static.Record:
		var keys []entry
		for _, e := range f.listEntries(f.evalOnce(v)) {
			keys = append(keys, entry{key: literal(int64(0)), value: e.key, exists: e.exists})
		}
		return f.gather([]piece{{how: put, entries: keys}}), true
	case name == "keys" && (kind.IsIterator() || goKeyValue(f.info(v).Key) != nil):
		return f.collect(f.sequenceOver(v, "key", "v"), collector{name: "keys"}, func(t turn, add adder) { add(operand{}, t.key) }), true
	case name == "sort" && (kind == static.Record || !static.IsAny(f.info(v).Elem)):
		return f.sortFilter(e, v, call), true
	}
	return operand{}, false
}

// isTypedIterable reports whether a loop over v knows the type of its values.
func (f *function) isTypedIterable(v operand) bool {
	_, _, ok := f.arrayParts(v.t)
	return ok || f.kind(v).IsIterator()
}

// lengthOf returns the number of entries in a typed array.
func (f *function) lengthOf(v operand) operand {
	for _, e := range f.info(v).Entries {
		f.keys.note(e.Key, counted)
	}
	n := f.count(v)
	if c, ok := n.(*ir.Const); ok {
		return literal(c.Value)
	}
	if f.kind(v) != static.Record {
		n = toInt64(n)
	}
	return counter(n)
}

// A callback checks one call of an arrow function.
type callback func(args ...operand) operand

// newCallback evaluates the argument that is to be called with n values. Names are those
// of its parameters, for the loop's variables.
func (f *function) newCallback(e ast.Expr, n int) (call callback, names []string) {
	names = slices.Repeat([]string{"v"}, n)
	arrow, isArrow := ast.Unparen(f.writtenArrow(e)).(*ast.Arrow)
	if !isArrow || len(arrow.Params) > n {
		t := static.Impl("Arrow")
		fn := f.define("arrow", t, &ir.Convert{Type: t, X: f.convertArgument(f.checkArgument(e), t, "the arrow function", true)})
		return func(args ...operand) operand {
			call := f.call(fn)
			for _, arg := range args {
				call.Args = append(call.Args, f.box(arg))
			}
			return dynamic(call)
		}, names
	}
	for i, p := range arrow.Params {
		names[i] = p.Name
	}
	return func(args ...operand) operand {
		defer override(&f.env, f.env.child())()
		defer override(&f.arrows, f.arrows+1)()
		defer override(&f.loops, f.loops+1)()
		for i, p := range arrow.Params {
			f.bindParam(p, args[i])
		}
		return f.expr(arrow.Body)
	}, names
}

// invokeFilter checks arrow|invoke(args) as the arrow function's body, if that is known.
func (f *function) invokeFilter(e *ast.Filter, call *resolve.Call) (operand, bool) {
	arrow, isKnown := ast.Unparen(f.writtenArrow(e.X)).(*ast.Arrow)
	if !isKnown || len(arrow.Params) > len(call.Rest) || f.arrows >= maxTypedArrows {
		return operand{}, false
	}
	args := f.inOrder(len(call.Rest), func(i int) operand { return f.expr(call.Rest[i].Value) })
	for i := range args {
		args[i] = f.snapshot("v", args[i], true)
	}
	body, _ := f.newCallback(arrow, len(args))
	return body(args...).withSafety(nil), true
}

// poll emits the test for the render's deadline.
func (f *function) poll() { f.emit(&ir.Eval{X: f.call(stateMethod("Poll"))}) }

func (f *function) filterFilter(v operand, arrow ast.Expr) operand {
	v = f.evalNow("items", v)
	test, names := f.newCallback(arrow, 2)
	if f.canUnroll(v, arrow) {
		return f.transformRecord(v, false, func(e entry) maybe {
			return maybe{operand: e.value, ok: f.snapshot("keep", boolean(f.truthy(test(e.value, e.key))), false).x}
		})
	}
	return f.collect(f.sequenceOver(v, names[1], names[0]), collector{name: "kept", distinct: f.hasDistinctKeys(v), sparse: true}, func(t turn, add adder) {
		f.choose(f.truthy(test(t.value, t.key)), func() operand {
			add(t.entryKey(), t.value)
			return operand{}
		}, func() operand { return operand{} })
	})
}

func (f *function) mapFilter(v operand, arrow ast.Expr) operand {
	v = f.evalNow("items", v)
	convert, names := f.newCallback(arrow, 2)
	if f.canUnroll(v, arrow) {
		return f.transformRecord(v, f.info(v).IsSequence, func(e entry) maybe { return just(f.entryValue("v", convert(e.value, e.key))) })
	}
	c := collector{name: "mapped", distinct: f.hasDistinctKeys(v), isSlice: f.kind(v) == static.Slice}
	return f.collect(f.sequenceOver(v, names[1], names[0]), c, func(t turn, add adder) {
		if c.isSlice {
			add(operand{}, convert(t.value, t.key))
		} else {
			add(t.entryKey(), convert(t.value, t.key))
		}
	})
}

// transformRecord returns the record of what step makes of each entry.
func (f *function) transformRecord(v operand, isSequence bool, step func(e entry) maybe) operand {
	var entries []entry
	all := f.listEntries(v)
	defer f.repeating(len(all))()
	for _, e := range all {
		m := f.andThen(e.maybe(), func(operand) maybe { return step(e) })
		if m.isNever() {
			continue
		}
		if holds, isConstant := ir.Bool(m.ok); isConstant && holds {
			m.ok = nil
		}
		if m.ok != nil {
			m.ok = f.evalOnceAs("ok", boolean(m.ok)).x
		}
		entries = append(entries, entry{key: e.key, value: m.operand, exists: m.ok})
	}
	return f.newRecord(entries, isSequence)
}

// reduced names the result so far of the filter "reduce".
const reduced = "$result"

func (f *function) reduceFilter(e *ast.Filter, v operand, call *resolve.Call) operand {
	if !f.isTypedIterable(v) {
		v = dynamic(f.call(rt("MustIterate"), f.box(v), lit("reduce")))
	}
	v = f.evalNow("items", v)
	step, names := f.newCallback(call.Fixed[0], 3)
	before := map[string]*binding{reduced: {operand: f.snapshot("initial", f.argument(call, 1), true)}}
	defer override(&f.gathering, append(slices.Clip(f.gathering), names[0]))()
	seq := f.sequenceOver(v, names[2], names[1])
	r := f.repeatUntilConverged(e, []string{reduced}, before, func(r *loopAttempt) {
		for _, v := range r.slots[reduced].vars() {
			v.Name = names[0]
		}
		seq(func(t turn) {
			f.poll()
			next := f.storable(step(f.readSlot(r.slots[reduced]).operand, t.value, t.key))
			end := new(ir.Assign)
			r.carry(end, reduced, &binding{operand: next})
			if len(end.Vars) == 0 {
				f.discard(next)
			}
			f.emit(end)
		})
	})
	result := f.readSlot(r.slots[reduced]).operand
	f.inferred = f.inferred || !f.types.Same(result.t, before[reduced].t)
	return result
}

// search returns a value from the first turn for which look's condition holds, and
// otherwise the constant none. Look is given the arrow, if there is one.
func (f *function) search(v operand, arrow ast.Expr, none operand, look func(t turn, test callback) (ir.Expr, operand)) operand {
	v, _ = f.withoutUnrolling(f.evalNow("items", v))
	var test callback
	names := []string{"v", "key"}
	if arrow != nil {
		test, names = f.newCallback(arrow, 2)
	}
	seq, result := f.sequenceOver(v, names[1], names[0]), none
	mark := len(f.block)
	var declare ir.Stmt
	seq(func(t turn) {
		f.poll()
		cond, found := look(t, test)
		s := newSlot("found", f.joinShapes(f.shapeToJoin(&binding{operand: none}), f.shapeOf(&binding{operand: found})))
		hit := new(ir.Assign)
		f.assign(hit, s, &binding{operand: owned(found)})
		f.emit(&ir.If{Cond: cond, Then: []ir.Stmt{hit, &ir.Break{}}})
		if s.value != nil {
			declare, result = ir.Define(s.value, f.toJoinedType(none, s.t)), f.readSlot(s).operand
		}
	})
	if declare != nil {
		f.block = slices.Insert(f.block, mark, declare)
	}
	return result
}

// withoutUnrolling returns a record as an Array, so that there is one loop over it.
func (f *function) withoutUnrolling(v operand) (operand, bool) {
	if info := f.info(v); info.Kind != static.Record || info.IsEmpty() {
		return v, false
	}
	f.inferred = true
	return f.asArray(v, false)
}

// endFilter checks v|first and v|last, which are false if there is no item.
func (f *function) endFilter(v operand, last bool) operand {
	f.inferred = true
	v = f.evalNow("items", v)
	orFalse := func(exists ir.Expr, item func() operand) operand {
		return f.choose(exists, item, func() operand { return literal(false) }).withSafety(nil)
	}
	switch info := f.info(v); {
	case info.Kind == static.Record:
		entries := f.listEntries(v)
		if last {
			slices.Reverse(entries)
		}
		var from func(entries []entry) operand
		from = func(entries []entry) operand {
			if len(entries) == 0 {
				return literal(false)
			}
			return f.ifExists(entries[0].maybe(), identity, func() operand { return from(entries[1:]) })
		}
		return from(entries)
	case info.Kind.IsIterator() && last:
		v = f.evalOnceAs("items", f.collect(f.sequenceOver(v, "key", "v"), collector{name: "items"}, func(t turn, add adder) { add(operand{}, t.value) }))
	case info.Kind.IsIterator():
		return f.search(v, nil, literal(false), func(t turn, _ callback) (ir.Expr, operand) { return lit(true), t.value })
	case info.Kind == static.Map && isOrdered(info.Key):
		return orFalse(f.truthy(v), func() operand { return f.load(&ir.Index{X: v.x, Key: pure(rt("EndKey"), v.x, lit(last))}, info.Elem) })
	case !f.isSlice(v):
		v, _ = f.asArray(v, false)
		v = f.evalNow("items", v)
	}
	var i ir.Expr = lit(int64(0))
	if last {
		i = plus(f.count(v), -1)
	}
	return orFalse(f.truthy(v), func() operand {
		if f.isSlice(v) {
			return f.loadItem(v.x, i, f.info(v).Elem)
		}
		return f.arrayValue(v, i)
	})
}
