package check

import (
	"go/types"
	"math"
	"math/bits"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file defines the result of checking an expression, and controls when its code
// runs. An expression is emitted where it is used, so one that is needed twice goes
// through evalOnce first: user.nick() ?: 'nobody' becomes
//
//	v := user.Nick()
//	if impl.TruthyString(v) { … }

// An operand is a checked expression. Its code has not been emitted yet: whoever
// takes it uses x exactly once, or calls evalOnce or discard. The zero operand is
// the result of a statement.
type operand struct {
	x ir.Expr
	t types.Type

	bits int      // an integer's magnitude needs at most this many; 0 leaves it to the type
	safe []string // the strategies in which it is written as safe, or "all"
	text *text    // how to build it in a buffer, if it is a new string

	neverExact bool // it is an impl.Number that was made of Go's own numbers

	entries   []entry         // of a mapping that is written out with computed keys
	oneOf     []string        // if not nil, it is one of these strings
	literals  []*ir.Composite // if not nil, it is one of these slices or records; see written.go
	standsFor types.Type      // the enum that it is, unless it is one of the constants that were joined with that
	loss      *diag.Note      // if it is dynamic, where its type was lost
}

// A text is a string that is made by appending. Printing it needs no copy.
type text struct {
	appendTo func(buf ir.Expr) ir.Expr
	parts    []operand // if it is a concatenation
	inert    bool      // HTML escaping cannot change it

	appendHTML func(buf ir.Expr) ir.Expr // appends it escaped; may be nil
}

var (
	safeEverywhere = []string{"all"}
	safeAsRendered = []string{"all", "html"} // the same to Twig, but contextual escaping tells it from raw
)

// bad is the result of what has failed. It raises no further errors.
var bad = operand{x: &ir.Zero{Type: static.Any}, t: static.Bad}

var null = literal(nil)

func dynamic(x ir.Expr) operand { return operand{x: x, t: static.Any} }
func boolean(x ir.Expr) operand { return operand{x: x, t: static.Boolean} }
func integer(x ir.Expr) operand { return operand{x: x, t: static.Int64} }
func float(x ir.Expr) operand   { return operand{x: x, t: static.Float64} }
func str(x ir.Expr) operand     { return operand{x: x, t: static.Text} }
func number(x ir.Expr) operand  { return operand{x: x, t: static.Impl("Number")} }

// counter is an integer that counts things in memory or turns of a loop.
func counter(x ir.Expr) operand { return operand{x: x, t: static.Int64, bits: 48} }

// literal returns nil, a bool, an int64, a float64, a string, or a list of those.
func literal(value any) operand {
	switch v := value.(type) {
	case bool:
		return boolean(lit(v))
	case int64:
		return operand{x: lit(v), t: static.Int64, bits: max(1, bits.Len64(uint64(max(v, -v))))}
	case float64:
		return float(floatLiteral(v))
	case string:
		return str(lit(v))
	case []any:
		elems := make([]ir.Expr, len(v))
		for i, item := range v {
			elems[i] = literal(item).x
		}
		return operand{x: anySlice(elems...), t: types.NewSlice(static.Any)}
	}
	return operand{x: lit(nil), t: static.Nil}
}

// floatLiteral also spells the floats that Go has no constants for.
func floatLiteral(v float64) ir.Expr {
	switch {
	case math.IsNaN(v):
		return pure(symbol("math", "NaN"))
	case math.IsInf(v, 0):
		return pure(symbol("math", "Inf"), lit(int64(math.Copysign(1, v))))
	case v == 0 && math.Signbit(v):
		return pure(symbol("math", "Copysign"), lit(0.0), lit(-1.0))
	}
	return lit(v)
}

// appendedText returns the string that appendTo makes.
func appendedText(appendTo func(buf ir.Expr) ir.Expr) operand {
	return operand{x: pure(stateMethod("Keep"), appendTo(pure(stateMethod("Buffer")))), t: static.Text, text: &text{appendTo: appendTo}}
}

// constant returns v's value, if it is known.
func (v operand) constant() (any, bool) {
	c, ok := v.x.(*ir.Const)
	if !ok {
		return nil, false
	}
	return c.Value, true
}

func (v operand) constantString() (string, bool) {
	value, _ := v.constant()
	s, ok := value.(string)
	return s, ok
}

func (v operand) safeIn(strategy string) bool {
	has := func(s string) bool { return slices.Contains(v.safe, s) }
	return has("all") || has(strategy) ||
		strategy == "html" && (has("html_attr") || has("html_attr_relaxed")) ||
		strategy == "html_attr_relaxed" && has("html_attr")
}

func (v operand) withSafety(safe []string) operand {
	v.safe = safe
	return v
}

// safeInBoth returns the strategies that a and b share.
func safeInBoth(a, b []string) []string {
	if slices.Contains(a, "all") {
		return b
	}
	return slices.DeleteFunc(slices.Concat(a, b), func(s string) bool {
		return !operand{safe: a}.safeIn(s) || !operand{safe: b}.safeIn(s)
	})
}

func (f *function) info(v operand) *static.Info { return f.types.Of(v.t) }
func (f *function) kind(v operand) static.Kind  { return f.info(v).Kind }

// isSlice reports whether v is a sequence and a Go slice: no array, and no bytes.
func (f *function) isSlice(v operand) bool {
	_, ok := v.t.Underlying().(*types.Slice)
	return ok && f.kind(v) == static.Slice
}

// magnitude returns how many bits an integer may need.
func (v operand) magnitude() int {
	if v.bits != 0 {
		return v.bits
	}
	return static.Bits(v.t)
}

// addressable returns v in a form whose address can be taken.
func (f *function) addressable(v operand) ir.Expr {
	switch x := v.x.(type) {
	case *ir.Var:
		x.Temp = false
		return x
	case *ir.Select:
		if root, ok := x.X.(*ir.Var); ok && !root.Temp {
			return x
		}
	}
	if _, ok := ir.Pointer(v.x); ok {
		return v.x
	}
	if _, ok := f.structAddress(v); ok {
		return v.x
	}
	return f.define("v", v.t, v.x)
}

// store returns the statement that evaluates v into a new variable, and the
// operand that reads it.
func (f *function) store(name string, v operand, temp bool) (ir.Stmt, operand) {
	held := &ir.Var{Name: name, Type: v.t, Temp: temp}
	if v.t == static.Bad || v.t == static.Nil {
		return ir.Set(nil, f.box(v)), v
	}
	result := operand{x: held, t: v.t, bits: v.bits, safe: v.safe, neverExact: v.neverExact, oneOf: v.oneOf, literals: literalsOf(v), standsFor: v.standsFor, loss: v.loss}
	if p, ok := f.structAddress(v); ok {
		held.Type, result.x = types.NewPointer(v.t), ir.Deref(held)
		return ir.Define(held, p), result
	}
	held.Temp = temp && !static.HoldsLock(v.t) // its address will be taken
	return ir.Define(held, v.x), result
}

// isRepeatable reports whether x may be written several times. That goes for a struct
// literal of such parts too, whose fields are then read at build time.
func isRepeatable(x ir.Expr) bool {
	c, ok := x.(*ir.Composite)
	if !ok {
		return ir.Simple(x)
	}
	_, isStruct := c.Type.Underlying().(*types.Struct)
	return isStruct && !slices.ContainsFunc(c.Elems, func(x ir.Expr) bool { return !isRepeatable(x) })
}

// madeField returns a field of a struct that the checker has made up.
func madeField(x ir.Expr, name string, t types.Type) ir.Expr {
	switch x := x.(type) {
	case *ir.Composite:
		if i := slices.IndexFunc(x.Keys, func(key ir.Expr) bool { return key.(*ir.Symbol).Name == name }); i >= 0 {
			return x.Elems[i]
		}
	case *ir.Zero:
	default:
		return selector(x, name)
	}
	switch t {
	case static.Boolean:
		return lit(false)
	case static.Text:
		return lit("")
	case static.Int64:
		return lit(int64(0))
	}
	if _, isBasic := t.Underlying().(*types.Basic); isBasic || static.Nilable(t) {
		return &ir.Convert{Type: t, X: &ir.Zero{Type: t}}
	}
	return &ir.Zero{Type: t}
}

func isFalse(v operand) bool {
	value, isConstant := ir.Bool(v.x)
	return isConstant && !value && v.t == static.Boolean
}

// evalOnce returns v in a form that may be used any number of times.
func (f *function) evalOnce(v operand) operand { return f.evalOnceAs("v", v) }

func (f *function) evalOnceAs(name string, v operand) operand {
	if isRepeatable(v.x) {
		return v
	}
	stmt, v := f.store(name, v, true)
	f.emit(stmt)
	return v
}

// evalNow is evalOnceAs for a value that must stay what it is now, whatever the user's
// code goes on to do with the field that it comes from.
func (f *function) evalNow(name string, v operand) operand {
	if !ir.ReadsData(v.x) || f.kind(v) == static.Record {
		return f.evalOnceAs(name, v)
	}
	stmt, v := f.store(name, v, true)
	f.emit(stmt)
	return v
}

// evalIfImpure evaluates v now if that has an effect or may fail. The result may
// be used later or not at all, but only once.
func (f *function) evalIfImpure(v operand) operand {
	if ir.Pure(v.x) {
		return v
	}
	return f.evalOnce(v)
}

// discard evaluates v for its effects.
func (f *function) discard(v operand) {
	if v.x != nil && !ir.Pure(v.x) {
		f.emit(ir.Set(nil, f.box(v)))
	}
}

// inOrder checks n operands. If one emits statements, those before it are first
// evaluated into variables, which keeps effects in the order they are written. So are
// those that read data which it may change, as c.n is in [c.n, c.next].
func (f *function) inOrder(n int, check func(i int) operand) []operand {
	operands, waiting, reader := make([]operand, n), 0, -1 // reader is the first that still reads data
	for i := range operands {
		mark := len(f.block)
		operands[i] = check(i)
		writes := reader >= 0 && ir.MayWrite(operands[i].x, f.block[mark:])
		if writes {
			waiting, reader = min(waiting, reader), -1
		}
		for ; (writes || len(f.block) > mark) && waiting < i; waiting++ {
			v := &operands[waiting]
			if v.x != nil && (!ir.Pure(v.x) || writes && ir.ReadsData(v.x)) {
				var stmt ir.Stmt
				stmt, *v = f.store("v", *v, true)
				f.block = slices.Insert(f.block, mark, stmt)
				mark++
			}
		}
		if reader < 0 && operands[i].x != nil && ir.ReadsData(operands[i].x) {
			reader = i
		}
	}
	return operands
}
