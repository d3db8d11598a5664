package opt

import (
	"go/types"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// A filter's result is cut from the render's chunks, and is garbage afterwards. If it is
// only filled and then inspected, as in tags|map(t => t.name)|join, this pass offers it
// room on the stack. Go's escape analysis, not this pass, is what makes that safe.
//
//	mapped := impl.RoomOr(s, make([]string, 0, 8), len(tags))

// The number of items that get room. It has to be cleared, which in a loop must be quick.
const (
	stackItems       = 128
	stackItemsInLoop = 8
)

// useStack offers room for n items to the slices that a block declares.
func useStack(block []ir.Stmt, n int64) {
	for i, s := range block {
		inner := n
		if isLoop(s) {
			inner = stackItemsInLoop
		}
		ir.Parts(s, nil, func(body *[]ir.Stmt) { useStack(*body, inner) })

		d, ok := s.(*ir.Declare)
		if !ok || len(d.Vars) != 1 {
			continue
		}
		if call, ok := d.Value.(*ir.Call); ok && call.RuntimeName() == "Room" && holdsScalars(d.Vars[0].Type) && isOnlyInspected(d.Vars[0], block[i+1:]) {
			room := &ir.Call{Fn: &ir.Symbol{Name: "make"}, Args: []ir.Expr{&ir.TypeExpr{Type: d.Vars[0].Type}, &ir.Const{Value: int64(0)}, &ir.Const{Value: n}}}
			d.Value = &ir.Call{Fn: implFunc("RoomOr"), Args: []ir.Expr{ir.State, room, call.Args[1]}}
		}
	}
}

func holdsScalars(t types.Type) bool {
	slice, ok := t.(*types.Slice)
	if ok {
		_, ok = slice.Elem().(*types.Basic)
	}
	return ok
}

// isOnlyInspected reports whether v is used for nothing but appending to it, and as an
// argument of built-ins that only look at it.
func isOnlyInspected(v *ir.Var, block []ir.Stmt) bool {
	otherUses := 0
	ir.InspectBlock(block, func(x ir.Expr) {
		if x == ir.Expr(v) {
			otherUses++
		}
		if call, ok := x.(*ir.Call); ok && (call.Inspects || isAppend(call)) {
			for _, arg := range call.Args {
				if arg == ir.Expr(v) {
					otherUses--
				}
			}
		}
	})
	return otherUses == 0
}

func isAppend(call *ir.Call) bool {
	fn, ok := call.Fn.(*ir.Symbol)
	return ok && fn.Path == "" && fn.Name == "append"
}
