package ir

import (
	"go/types"
	"slices"
)

// This file tells what the user's code can do to an expression. Go does not say whether
// []int{c.N, c.Next()} reads c.N before or after the call, so the checker must.

// implPath is the package of the State.
const implPath = "github.com/twiggen/twiggen/runtime/impl"

// RuntimeName returns the name of the function of package impl that c calls, or of the
// method of the State or of a loop's cursor. It returns "" for any other call.
func (c *Call) RuntimeName() string {
	switch fn := c.Fn.(type) {
	case *Symbol:
		if fn.Path == implPath {
			return fn.Name
		}
	case *Select:
		if v, ok := fn.X.(*Var); ok && (v == State || isCursor(v.Type)) {
			return fn.Name
		}
	}
	return ""
}

func isCursor(t types.Type) bool {
	named, ok := t.(*types.Named)
	return ok && named.Obj().Name() == "Cursor" && named.Obj().Pkg().Path() == implPath
}

// callingOut lists the methods of the State that may call a method, a func or a template.
var callingOut = []string{
	"Attr", "Try", "Call", "TryCall", "Invoke", "Variable", "TryVariable", "Arrow", "Lendable",
	"Include", "Extend", "Block", "ParentBlock", "Macro",
}

// CallsOut reports whether c itself may run the user's code, other than the methods that
// say what a value is, such as String.
func (c *Call) CallsOut() bool {
	_, renders := c.Fn.(*Func)
	return c.Foreign || renders || (c.Effect || c.Pos.IsValid()) && slices.Contains(callingOut, c.RuntimeName())
}

// MayWrite reports whether x, or any of the statements, may run code that changes the user's data.
func MayWrite(x Expr, stmts []Stmt) (writes bool) {
	visit := func(x Expr) {
		call, ok := x.(*Call)
		writes = writes || ok && call.CallsOut()
	}
	if x != nil {
		Inspect(x, visit)
	}
	InspectBlock(stmts, visit)
	return writes
}

// ReadsData reports whether x may read a field, an element or a variable of the user's
// after its last call that has an effect. Those calls Go makes in the order they are written.
func ReadsData(x Expr) (reads bool) {
	switch x := x.(type) {
	case *Select, *Index:
		return true
	case *Symbol:
		return x.Path != ""
	case *Unary:
		reads = x.Op == "*"
	case *Call:
		if x.Effect || x.Pos.IsValid() {
			return false
		}
		method, isMethod := x.Fn.(*Select)
		return isMethod && ReadsData(method.X) || slices.ContainsFunc(x.Args, ReadsData)
	}
	Operands(x, func(operand Expr) { reads = reads || ReadsData(operand) })
	return reads
}
