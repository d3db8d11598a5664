package opt

import (
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// A page that does not override a block would pay for a closure that calls the layout's
// own. So the general copy of unite.go takes nil for that, and calls the block itself:
//
//	if blockTitle != nil {
//		b = blockTitle(b)
//	} else {
//		b = layoutBlockTitle(s, b)
//	}

// fallbacks holds, for each hole that may be nil, the block that is then rendered.
type fallbacks map[*ir.Var]*ir.Func

// passNil replaces the closures in a call of a general copy by nil, where it can.
func (known fallbacks) passNil(call *ir.Call) {
	general := call.Fn.(*ir.Func)
	for i, hole := range general.Params {
		if own := ownBlockCall(call, call.Args[i]); own != nil {
			if known[hole] == nil && addFallback(general, hole, own) {
				known[hole] = own.Fn.(*ir.Func)
			}
			if known[hole] == own.Fn {
				call.Args[i] = &ir.Const{}
			}
		}
	}
}

// ownBlockCall returns the call that a closure among outer's arguments makes, in terms of the
// general copy's parameters. It returns nil if that copy lacks a variable for it.
func ownBlockCall(outer *ir.Call, arg ir.Expr) *ir.Call {
	closure, ok := arg.(*ir.Closure)
	if !ok || len(closure.Params) != 1 {
		return nil
	}
	own := *closure.Body[0].(*ir.Return).X.(*ir.Call)
	own.Args = slices.Clone(own.Args)
	for i := fixedParams; i < len(own.Args); i++ {
		v, isVar := own.Args[i].(*ir.Var)
		at := slices.Index(outer.Args, own.Args[i])
		if !isVar || v.Hole || at < 0 {
			return nil
		}
		own.Args[i] = outer.Fn.(*ir.Func).Params[at]
	}
	return &own
}

// addFallback makes general call own where the hole is nil. It reports false if the hole is
// handed on, and not called.
func addFallback(general *ir.Func, hole *ir.Var, own *ir.Call) (added bool) {
	ir.Blocks(&general.Body, func(block *[]ir.Stmt) {
		for i, s := range *block {
			assign, ok := s.(*ir.Assign)
			if !ok {
				continue
			}
			call, ok := assign.Values[0].(*ir.Call)
			if !ok || call.Fn != ir.Expr(hole) {
				continue
			}
			choice := &ir.If{Cond: &ir.Binary{X: hole, Op: "!=", Y: &ir.Const{}}, Then: []ir.Stmt{s}}
			if !doesNothing(own.Fn.(*ir.Func)) {
				own.Pos, own.Args[1] = call.Pos, call.Args[0]
				choice.Else = []ir.Stmt{ir.Set(assign.Vars[0], own)}
			}
			(*block)[i], added = choice, true
		}
	})
	return added
}

func doesNothing(block *ir.Func) bool {
	last := len(block.Body) - 1
	return isEmpty(block.Body[:last]) && block.Body[last].(*ir.Return).X == ir.Expr(block.Params[1])
}
