package check

import (
	"go/types"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file checks ranges. A loop over one stores nothing: {% for n in 1..pages %} becomes
//
//	r := impl.Ints(1, pages, 1)
//	for i := range r.Len {
//		n := r.At(i)
//	}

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
		return f.goValue(f.call(selector(r, "Slice")), types.NewSlice(static.Int64))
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
				next: func() operand { return f.orNullUnless(ir.Not(last), integer(pure(selector(r, "At"), plus(i, 1)))) },
			})
		})})
		return lit(false)
	}
}
