package check

import (
	"go/types"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file writes the Go loop for each kind of thing that a template can run over.
// A Go map is walked in key order, so {% for name, n in counts %} becomes
//
//	keys := impl.SortedKeys(make([]string, 0, 16), counts)
//	for _, name := range keys {
//		n := counts[name]
//	}

// A sequence emits the Go loop for what a for tag runs over, calling body to emit
// its inside. It returns the condition, for after the loop, that there were no
// turns. It may be called several times, and all but the last result dropped.
type sequence func(body func(turn)) (empty ir.Expr)

// A turn is what the inside of a loop knows.
type turn struct {
	key, value operand
	copiedKey  operand // if set, what stands for the key when the entry goes into an Array
	index      ir.Expr // an int64 from 0
	length     ir.Expr // an int64; nil for a typed iterator
	hasLength  ir.Expr // nil if length always holds
	size       ir.Expr // the length as an int, if that is known before the loop

	// These are functions because an iterator looks ahead only if it is asked.
	last     func() ir.Expr
	next     func() operand
	previous func() operand // nil if the loop has to remember it
}

// entryKey returns the key for copying the turn's entry.
func (t turn) entryKey() operand {
	if t.copiedKey.t != nil {
		return t.copiedKey
	}
	return t.key
}

func (f *function) sequenceOf(s *ast.For) sequence {
	defer f.pointAt(s.X)()
	defer override(&f.inLoopHeader, true)()
	keyName, valueName := "key", s.Value.Name
	if s.Key != nil {
		keyName = s.Key.Name
	}
	if bounds := f.rangeBounds(s.X); bounds != nil && s.Cond == nil {
		return f.overRange(bounds(), valueName)
	}
	v, valid := f.expr(s.X), ir.Expr(nil)
	if f.mayLackCollection(v) {
		v, valid = f.collectionOrEmpty(f.evalOnceAs("items", v), s.Cond == nil)
	}
	if s.Cond != nil {
		v = f.filtered(v, s)
	}
	f.vetIterable(v)
	if literalsOf(v) != nil && f.kind(v) == static.Slice && valid == nil {
		return overLiterals(f.sequenceOver(v, keyName, valueName), v)
	}
	if f.canUnroll(v, s) {
		return f.overEntries(f.listEntries(f.evalOnce(v)), valid)
	}
	if valid != nil {
		v, _ = f.asArray(v, false)
		v.x = pure(rt("If"), valid, v.x)
	}
	return f.sequenceOver(v, keyName, valueName)
}

// collectionOrEmpty returns the collection that v holds, which is empty if v is null or
// false. A record cannot be, so if allowRecord is set it comes with a condition.
func (f *function) collectionOrEmpty(v operand, allowRecord bool) (items operand, valid ir.Expr) {
	f.inferred = true
	if info := f.info(v); info.Kind == static.Pointer {
		items, valid = operand{x: ir.Deref(pure(rt("OrZero"), v.x)), t: info.Elem}, notNil(v.x)
	} else {
		items, valid, _ = f.openUnion(f.evalOnceAs("items", f.asUnion(v)))
	}
	switch {
	case f.kind(items) == static.Record && allowRecord:
		return items, valid
	case f.kind(items) == static.Record, isGoArray(items.t):
		items, _ = f.asArray(items, false)
		items.x = pure(rt("If"), valid, items.x)
	}
	return items, nil
}

// sequenceOver returns the sequence of a value's entries. The names are for the Go
// loop's variables.
func (f *function) sequenceOver(v operand, keyName, valueName string) sequence {
	if loop := f.overContainer(v, keyName, valueName); loop != nil {
		return loop
	}
	v, _ = f.withoutUnrolling(v)
	switch info := f.info(v); {
	case info.Kind == static.Slice:
		return f.overSlice(f.evalNow("items", v).x, v.t, nil, valueName)
	case info.Kind == static.Keyed:
		values, isFilled := arrayValues(v.x).(*ir.Var)
		v = f.evalOnceAs("items", v)
		if !isFilled {
			values = f.define("values", types.NewSlice(info.Elem), arrayValues(v.x))
		}
		return f.overSlice(values, values.Type, func(i ir.Expr) operand { return operand{x: pure(selector(v.x, "Key"), i), t: info.Key} }, valueName)
	case info.Kind == static.Map && f.hasKeyOrder(info.Key):
		return f.overMap(f.evalNow("items", v), keyName, valueName)
	case info.Kind.IsIterator():
		return f.overIterator(f.evalOnceAs("items", v), keyName, valueName)
	case info.Union == static.OrOther && f.holdsStruct(info.Elem) && f.isCollection(info.Elem):
		return f.overEither(f.evalOnceAs("items", v), keyName, valueName)
	case v.t == static.Bad:
		return f.overCursor(f.call(stateMethod("Iterate"), v.x), keyName, valueName)
	case info.Kind.IsIndirect(), info.Kind == static.Map:
		f.noteLookUp(v, "what this loop runs over")
		items := f.evalOnceAs("items", dynamic(f.box(v)))
		return f.overCursor(f.call(stateMethod("Iterate"), items.x), keyName, valueName)
	}
	f.discard(v)
	return func(func(turn)) ir.Expr { return lit(true) }
}

func pointerTo(t types.Type) types.Type { return types.NewPointer(t) }

// filtered applies the condition of for … if, which is the filter "filter".
func (f *function) filtered(v operand, s *ast.For) operand {
	arrow := &ast.Arrow{Range: ast.Range{From: s.Cond.Pos(), To: s.Cond.End()}, Params: []*ast.Ident{s.Value}, Body: s.Cond}
	if s.Key != nil {
		arrow.Params = append(arrow.Params, s.Key)
	}
	switch kind := f.kind(v); {
	case kind.IsArray() && f.isTypedIterable(v) && (!f.sandboxed || !f.mayHaveText(v.t)):
		return f.filterFilter(v, arrow)
	case kind.IsIndirect():
		v = dynamic(f.call(rt("Iterable"), f.box(v)))
	case !kind.IsArray() && !kind.IsIterator():
		return v
	}
	return f.callDecl(builtinCall(ext.Filter, "filter", arrow), &v, nil)
}

func isOrdered(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&(types.IsInteger|types.IsString) != 0
}

// loopVariable emits a turn's key or value under the template's name for it.
func (f *function) loopVariable(name string, v operand) operand {
	stmt, v := f.store(name, v, false)
	f.emit(stmt)
	return v
}

func newIndex() *ir.Var { return &ir.Var{Name: "i", Type: types.Typ[types.Int]} }

func isZero(x ir.Expr) ir.Expr { return binary(x, "==", lit(int64(0))) }

// counted returns the turn number i, an int, of a loop over a Go slice. At gives the
// value of any turn.
func (f *function) counted(i *ir.Var, slice ir.Expr, at func(i ir.Expr) operand) turn {
	last := binary(i, "==", plus(length(slice), -1))
	return turn{
		key: counter(toInt64(i)), index: toInt64(i), length: toInt64(length(slice)), size: length(slice),
		last: func() ir.Expr { return last },
		next: func() operand {
			return f.orNullUnless(ir.Not(last), at(pure(rt("Either"), last, i, plus(i, 1))))
		},
		previous: func() operand {
			return f.orNullUnless(ir.Not(isZero(i)), at(pure(rt("Either"), isZero(i), i, plus(i, -1))))
		},
	}
}

// overSlice loops over a Go slice or array of type t. If key is not nil, it gives the keys.
func (f *function) overSlice(items ir.Expr, t types.Type, key func(i ir.Expr) operand, name string) sequence {
	elem := t.Underlying().(interface{ Elem() types.Type }).Elem()
	inPlace := f.isReferable(elem) && (!isGoArray(t) || static.HoldsLock(elem))
	at := func(i ir.Expr) operand {
		if inPlace {
			return f.loadItem(items, i, elem)
		}
		return f.load(&ir.Index{X: items, Key: i}, elem)
	}
	return func(body func(turn)) ir.Expr {
		loop := &ir.Range{Key: newIndex(), X: items, Span: f.span()}
		loop.Body = f.nested(func() {
			t := f.counted(loop.Key, items, at)
			if inPlace {
				t.value = f.loopVariable(name, at(loop.Key))
			} else {
				loop.Value = &ir.Var{Name: name, Type: elem}
				t.value = f.load(loop.Value, elem)
			}
			if key != nil {
				t.copiedKey = key(loop.Key)
				t.key = f.shownKey(t.copiedKey)
			}
			body(t)
		})
		f.emit(loop)
		return isZero(length(items))
	}
}

func (f *function) overMap(m operand, keyName, valueName string) sequence {
	info := f.info(m)
	room := pure(&ir.Symbol{Name: "make"}, &ir.TypeExpr{Type: types.NewSlice(info.Key)}, lit(int64(0)), lit(int64(16))) // on the stack
	keys := f.define("keys", types.NewSlice(info.Key), f.sortedKeys(m, room))
	under := func(key ir.Expr) operand { return operand{x: &ir.Index{X: m.x, Key: key}, t: info.Elem} }
	return func(body func(turn)) ir.Expr {
		loop := &ir.Range{Key: newIndex(), Value: &ir.Var{Name: keyName, Type: info.Key}, X: keys, Span: f.span()}
		loop.Body = f.nested(func() {
			t := f.counted(loop.Key, keys, func(i ir.Expr) operand { return under(&ir.Index{X: keys, Key: i}) })
			t.key = operand{x: loop.Value, t: info.Key}
			t.copiedKey = f.copiedKey(m.t, t.key)
			t.value = f.loopVariable(valueName, under(loop.Value))
			body(t)
		})
		f.emit(loop)
		return isZero(length(keys))
	}
}

func (f *function) overIterator(v operand, keyName, valueName string) sequence {
	info, seq := f.info(v), f.iterator(v)
	if info.Kind != static.Seq2 {
		seq = pure(rt("Counted", info.Elem), seq)
	}
	pos := f.pos()
	return func(body func(turn)) ir.Expr {
		empty := f.declareCarried(&ir.Var{Name: "empty", Type: static.Boolean}, lit(true))
		step, lookAhead := &ir.Var{Name: "step", Type: static.Impl("Step")}, false
		last := func() ir.Expr {
			lookAhead = true
			return selector(step, "Last")
		}
		inside := f.nested(func() {
			f.emit(ir.Set(empty, lit(false)))
			body(turn{
				key:   f.loopVariable(keyName, operand{x: selector(step, "Key"), t: info.Key}),
				value: f.loopVariable(valueName, operand{x: selector(step, "Value"), t: info.Elem}),
				index: selector(step, "Index"),
				last:  last,
				next: func() operand {
					return f.orNullUnless(ir.Not(last()), operand{x: selector(step, "Next"), t: info.Elem})
				},
			})
		})
		steps := &ir.Call{Fn: rt("Steps", info.Key, info.Elem), Args: []ir.Expr{ir.State, seq, lit(lookAhead)}, Pos: pos}
		f.emit(&ir.Range{Key: step, X: steps, Span: f.span(), Body: inside})
		return empty
	}
}

// overCursor loops with an impl.Cursor, which restores its own position.
func (f *function) overCursor(start ir.Expr, keyName, valueName string) sequence {
	return func(body func(turn)) ir.Expr {
		cursor := f.define("it", static.Impl("Cursor"), start)
		size := selector(cursor, "Len")
		f.emit(&ir.While{Cond: effect(selector(cursor, "Next")), Span: f.span(), Body: f.nested(func() {
			body(turn{
				key:       f.loopVariable(keyName, dynamic(pure(selector(cursor, "Key")))),
				value:     f.loopVariable(valueName, dynamic(pure(selector(cursor, "Value")))),
				index:     f.define("i", static.Int64, selector(cursor, "Index")),
				length:    size,
				hasLength: binary(size, ">=", lit(int64(0))),
				last:      func() ir.Expr { return pure(selector(cursor, "Last")) },
				next:      func() operand { return dynamic(pure(selector(cursor, "Ahead"))) },
			})
		})})
		return isZero(selector(cursor, "Index"))
	}
}

// overEither writes a loop for each case of a union.
func (f *function) overEither(v operand, keyName, valueName string) sequence {
	first, cond, second := f.openUnion(v)
	return func(body func(turn)) ir.Expr {
		defer f.repeating(2)()
		empty := f.declareCarried(&ir.Var{Name: "empty", Type: static.Boolean}, nil)
		over := func(v operand) []ir.Stmt {
			return f.nested(func() { f.emit(ir.Set(empty, f.sequenceOver(v, keyName, valueName)(body))) })
		}
		f.emit(&ir.If{Cond: cond, Then: over(first), Else: over(second), Span: f.span()})
		return empty
	}
}
