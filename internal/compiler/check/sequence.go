package check

import (
	"go/types"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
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
	index      ir.Expr // an int64 from 0
	length     ir.Expr // an int64; nil for a typed iterator
	hasLength  ir.Expr // nil if length always holds

	// These are functions because an iterator looks ahead only if it is asked.
	last func() ir.Expr
	next func() ir.Expr // an any
}

func pointerTo(t types.Type) types.Type { return types.NewPointer(t) }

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
	v := f.expr(s.X)
	if s.Cond != nil {
		v = f.filtered(v, s)
	}
	if loop := f.overContainer(v, keyName, valueName); loop != nil {
		return loop
	}
	info := f.info(v)
	switch kind := info.Kind; {
	case kind == static.Slice:
		return f.overSlice(f.evalNow("items", v), nil, valueName)
	case kind == static.Keyed:
		v = f.evalOnceAs("items", v)
		return f.overSlice(operand{x: selector(v.x, "Values"), t: types.NewSlice(info.Elem)}, selector(v.x, "Keys"), valueName)
	case kind == static.Map && isOrdered(info.Key):
		return f.overMap(f.evalNow("items", v), keyName, valueName)
	case kind.IsIterator():
		return f.overIterator(f.evalOnceAs("items", v), keyName, valueName)
	case kind.IsIndirect(), kind == static.Map:
		items := f.evalOnceAs("items", dynamic(f.box(v)))
		return f.overCursor(f.call(stateMethod("Iterate"), items.x), keyName, valueName)
	case kind == static.Struct:
		f.warnf("%s is not iterable, so the loop never runs", static.Display(v.t))
	}
	f.discard(v)
	return func(func(turn)) ir.Expr { return lit(true) }
}

// filtered applies the condition of for … if, which is the filter "filter".
func (f *function) filtered(v operand, s *ast.For) operand {
	arrow := &ast.Arrow{Range: ast.Range{From: s.Cond.Pos(), To: s.Cond.End()}, Params: []*ast.Ident{s.Value}, Body: s.Cond}
	if s.Key != nil {
		arrow.Params = append(arrow.Params, s.Key)
	}
	switch kind := f.kind(v); {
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

// counted returns the turn number i, an int, of a loop over a Go slice.
func counted(i *ir.Var, slice ir.Expr) turn {
	return turn{
		key: counter(toInt64(i)), index: toInt64(i), length: toInt64(length(slice)),
		last: func() ir.Expr { return binary(i, "==", plus(length(slice), -1)) },
	}
}

func newIndex() *ir.Var { return &ir.Var{Name: "i", Type: types.Typ[types.Int]} }

func isZero(x ir.Expr) ir.Expr { return binary(x, "==", lit(int64(0))) }

// overSlice takes its keys from a second slice, unless that is nil.
func (f *function) overSlice(items operand, keys ir.Expr, name string) sequence {
	elem := f.info(items).Elem
	_, isArray := items.t.Underlying().(*types.Array)
	_, isStruct := elem.Underlying().(*types.Struct)
	return func(body func(turn)) ir.Expr {
		loop := &ir.Range{Key: newIndex(), X: items.x, Span: f.span()}
		loop.Body = f.nested(func() {
			t := counted(loop.Key, items.x)
			if isStruct && !isArray && !static.IsTime(elem) && f.types.Of(elem).Kind != static.Keyed {
				address := &ir.Unary{Op: "&", X: &ir.Index{X: items.x, Key: loop.Key}}
				t.value = operand{x: ir.Deref(f.define(name, pointerTo(elem), address)), t: elem}
			} else {
				loop.Value = &ir.Var{Name: name, Type: elem}
				t.value = operand{x: loop.Value, t: elem}
			}
			if keys != nil {
				t.key = integer(&ir.Index{X: keys, Key: loop.Key})
			}
			t.next = func() ir.Expr { return pure(stateMethod("OrNull"), f.box(items), plus(t.index, 1)) }
			body(t)
		})
		f.emit(loop)
		return isZero(length(items.x))
	}
}

func (f *function) overMap(m operand, keyName, valueName string) sequence {
	info := f.info(m)
	room := pure(&ir.Symbol{Name: "make"}, &ir.TypeExpr{Type: types.NewSlice(info.Key)}, lit(int64(0)), lit(int64(16))) // on the stack
	keys := f.define("keys", types.NewSlice(info.Key), pure(rt("SortedKeys"), room, m.x))
	return func(body func(turn)) ir.Expr {
		loop := &ir.Range{Key: newIndex(), Value: &ir.Var{Name: keyName, Type: info.Key}, X: keys, Span: f.span()}
		loop.Body = f.nested(func() {
			t := counted(loop.Key, keys)
			t.key = operand{x: loop.Value, t: info.Key}
			t.value = f.loopVariable(valueName, operand{x: &ir.Index{X: m.x, Key: loop.Value}, t: info.Elem})
			t.next = func() ir.Expr { return pure(rt("EntryAt"), m.x, keys, plus(loop.Key, 1)) }
			body(t)
		})
		f.emit(loop)
		return isZero(length(keys))
	}
}

func (f *function) overIterator(v operand, keyName, valueName string) sequence {
	info, seq := f.info(v), v.x
	if info.Kind == static.Chan {
		seq = pure(rt("Received", info.Elem), ir.State, seq)
	} else if _, named := types.Unalias(v.t).(*types.Named); named && !static.Is(v.t, "iter", "Seq") && !static.Is(v.t, "iter", "Seq2") {
		seq = &ir.Convert{Type: v.t.Underlying(), X: seq}
	}
	if info.Kind != static.Seq2 {
		seq = pure(rt("Counted", info.Elem), seq)
	}
	pos := f.pos()
	return func(body func(turn)) ir.Expr {
		empty := f.declareCarried(&ir.Var{Name: "empty", Type: static.Boolean}, lit(true))
		step, lookAhead := &ir.Var{Name: "step", Type: static.Impl("Step")}, false
		inside := f.nested(func() {
			f.emit(ir.Set(empty, lit(false)))
			body(turn{
				key:   f.loopVariable(keyName, operand{x: selector(step, "Key"), t: info.Key}),
				value: f.loopVariable(valueName, operand{x: selector(step, "Value"), t: info.Elem}),
				index: selector(step, "Index"),
				last:  func() ir.Expr { lookAhead = true; return selector(step, "Last") },
				next:  func() ir.Expr { lookAhead = true; return pure(selector(step, "Ahead")) },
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
				next:      func() ir.Expr { return pure(selector(cursor, "Ahead")) },
			})
		})})
		return isZero(selector(cursor, "Index"))
	}
}

// rangeBounds returns a function that checks the low, high and step of e, if it
// is a range.
func (f *function) rangeBounds(e ast.Expr) func() []operand {
	switch e := ast.Unparen(e).(type) {
	case *ast.Binary:
		if e.Op == ".." && f.Program.Calls[e] == nil {
			return func() []operand {
				f.allowsCall(ext.Function, "range")
				return append(f.exprs(e.X, e.Y), literal(int64(1)))
			}
		}
	case *ast.Call:
		if call := f.Program.Calls[e]; f.intrinsic(e) == "range" {
			return func() []operand {
				f.allowsCall(ext.Function, "range")
				return f.rangeArguments(call)
			}
		}
	}
	return nil
}

func (f *function) rangeArguments(call *resolve.Call) []operand {
	if call.Late {
		return f.bindLate(call)
	}
	return f.inOrder(3, func(i int) operand { return f.argument(call, i) })
}

// intRange returns the impl.IntRange for bounds that are all integers.
func (f *function) intRange(bounds []operand) (ir.Expr, bool) {
	call := f.call(rt("Ints"))
	for _, v := range bounds {
		if f.kind(v) != static.Int {
			return nil, false
		}
		call.Args = append(call.Args, f.toBaseType(v).x)
	}
	return call, true
}

// rangeValue returns a range as a sequence.
func (f *function) rangeValue(bounds []operand) operand {
	if r, ok := f.intRange(bounds); ok {
		return operand{x: f.call(selector(r, "Slice")), t: types.NewSlice(static.Int64)}
	}
	return dynamic(f.call(rt("Range"), f.box(bounds[0]), f.box(bounds[1]), f.box(bounds[2])))
}

func (f *function) overRange(bounds []operand, name string) sequence {
	ints, ok := f.intRange(bounds)
	if !ok {
		return f.overCursor(f.call(stateMethod("IterateRange"), f.box(bounds[0]), f.box(bounds[1]), f.box(bounds[2])), "key", name)
	}
	r, poll := f.define("r", static.Impl("IntRange"), ints), f.call(stateMethod("Poll"))
	size := selector(r, "Len")
	return func(body func(turn)) ir.Expr {
		i := &ir.Var{Name: "i", Type: static.Int64}
		last := binary(i, "==", plus(size, -1))
		f.emit(&ir.Range{Key: i, X: size, Span: f.span(), Body: f.nested(func() {
			f.emit(&ir.Eval{X: poll})
			value := operand{x: pure(selector(r, "At"), i), t: static.Int64, bits: max(bounds[0].magnitude(), bounds[1].magnitude())}
			body(turn{
				key: counter(i), value: f.loopVariable(name, value), index: i, length: size,
				last: func() ir.Expr { return last },
				next: func() ir.Expr {
					return pure(rt("Or"), pure(rt("When"), ir.Not(last), pure(selector(r, "At"), plus(i, 1))), lit(nil))
				},
			})
		})})
		return lit(false)
	}
}
