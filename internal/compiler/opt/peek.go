package opt

import (
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// A dynamic read copies a field or an element into an interface, which may allocate.
// Each has a twin that borrows the original instead, and so gives a wrong value if the
// user's code changes that meanwhile. This pass calls the twin where it cannot:
//
//	s.PrintHTML(b, s.PeekAttr(user, &attrName))     // the value is used up at once
//	impl.Equal(s.Attr(c, &attrN), s.PeekAttr(c, &attrNext))  // c.next may change c.n
//
// Whatever the pass does not know keeps the copy, so a gap here costs speed, never safety.

// reads lists the methods of impl.State and impl.Cursor that have a twin "Peek…".
var reads = []string{"Attr", "Try", "Variable", "TryVariable", "Value"}

// inspectors lists what in package impl only looks at its dynamic arguments: it neither
// keeps nor returns them, and is done with them before it calls anything but their own
// methods. A built-in says the same with ir.Call.Inspects.
var inspectors = []string{
	"Attr", "Try", "Has", "HasMethod", "Item", "TryItem", "Variable", "TryVariable", "HasVariable", "Iterate",
	"Print", "PrintHTML", "PrintEscaped", "String", "ToString", "ToInt", "ToNumber", "Number", "Integer", "Dividend",
	"Defined", "Truthy", "IsNull", "IsEmpty", "Compare", "Equal", "Less", "LessEqual", "Greater", "GreaterEqual", "Identical",
	"In", "StartsWith", "EndsWith", "Add", "Bitwise",
}

// addPeeks makes the reads of a function borrow wherever that is safe.
func addPeeks(f *ir.Func) {
	ir.Blocks(&f.Body, func(block *[]ir.Stmt) {
		for i, s := range *block {
			d, ok := s.(*ir.Declare)
			if ok && len(d.Vars) == 1 && isRead(d.Value) && (&loan{v: d.Vars[0]}).lasts((*block)[i+1:]) {
				d.Value = peeking(peekArguments(d.Value))
				continue
			}
			ir.Parts(s, func(x *ir.Expr) { *x = peekArguments(*x) }, nil)
		}
	})
}

// peekArguments returns x with those reads borrowing that an inspector takes, and
// after which none of its other arguments can run the user's code.
func peekArguments(x ir.Expr) ir.Expr {
	call, ok := x.(*ir.Call)
	if !ok || !inspects(call) {
		return ir.MapOperands(x, peekArguments)
	}
	changed := *call
	changed.Fn, changed.Args = peekArguments(call.Fn), make([]ir.Expr, len(call.Args))
	quiet := true
	for i, arg := range slices.Backward(call.Args) {
		if changed.Args[i] = peekArguments(arg); quiet && isRead(arg) {
			changed.Args[i] = peeking(changed.Args[i])
		}
		quiet = quiet && ir.Pure(arg)
	}
	return &changed
}

func isRead(x ir.Expr) bool {
	call, ok := x.(*ir.Call)
	return ok && slices.Contains(reads, call.RuntimeName())
}

func inspects(call *ir.Call) bool {
	return call.Inspects || slices.Contains(inspectors, call.RuntimeName())
}

// peeking returns the twin of a read.
func peeking(read ir.Expr) ir.Expr {
	call := *read.(*ir.Call)
	method := call.Fn.(*ir.Select)
	call.Fn = &ir.Select{X: method.X, Name: "Peek" + method.Name}
	return &call
}

// A loan follows a variable through the code after it, to see whether it may borrow.
type loan struct {
	v       *ir.Var
	expired bool // the user's code may have run
	misused bool // v is used after that, or by what is no inspector
}

func (l *loan) lasts(block []ir.Stmt) bool {
	l.block(block)
	return !l.misused
}

func (l *loan) block(block []ir.Stmt) {
	for i := 0; i < len(block) && !l.misused; i++ {
		switch s := block[i].(type) {
		case *ir.Range, *ir.While:
			ir.Parts(s, func(x *ir.Expr) { l.expr(*x) }, nil)
			l.expired = true // an iterator is the user's code, and so may be an earlier turn
			ir.Parts(s, nil, func(body *[]ir.Stmt) { l.block(*body) })
		default:
			ir.Parts(s, func(x *ir.Expr) { l.expr(*x) }, nil)
			before, after := l.expired, l.expired
			ir.Parts(s, nil, func(branch *[]ir.Stmt) {
				l.expired = before
				l.block(*branch)
				after = after || l.expired
			})
			l.expired = after
		}
	}
}

func (l *loan) expr(x ir.Expr) {
	call, isCall := x.(*ir.Call)
	if _, isClosure := x.(*ir.Closure); isClosure || x == ir.Expr(l.v) {
		l.misused = l.misused || mentions([]ir.Expr{x}, l.v)
		return
	}
	inspected := false
	ir.Operands(x, func(operand ir.Expr) {
		if operand == ir.Expr(l.v) && isCall && inspects(call) {
			inspected = true
		} else {
			l.expr(operand)
		}
	})
	l.misused = l.misused || inspected && l.expired
	if isCall && (call.Effect || call.Pos.IsValid()) && (!inspected || call.CallsOut()) {
		l.expired = true
	}
}
