package opt

import (
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/parallel"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// An inlined append is a little quicker than a call, and takes Go several times as long
// to compile. Half of a large site's build would go on them. So this pass keeps them
// where they count, in small functions and loops, and elsewhere writes
//
//	b = impl.Write(b, "<footer>")

// The weights up to which code is worth inlining. Dynamic code spends its time on look-ups,
// beside which a call hardly shows.
const (
	maxInlinedTyped       = 200 // a function or a loop
	maxInlinedDynamic     = 20  // a function
	maxInlinedDynamicLoop = 40  // a loop, in a dynamic function that is not long
	minLongDynamic        = 120
)

// Economize makes an optimised program cheaper for Go to compile, and for its collector. It
// changes nothing that the program does.
func Economize(p *ir.Program) {
	parallel.Each(p.Funcs, func(_ int, f *ir.Func) {
		useStack(f.Body, stackItems)
		switch weight, dynamic := weigh(f.Body...), isDynamic(f); {
		case dynamic && weight >= minLongDynamic:
			compact(f.Body, 0)
		case dynamic && weight > maxInlinedDynamic:
			compact(f.Body, maxInlinedDynamicLoop)
		case weight > maxInlinedTyped:
			compact(f.Body, maxInlinedTyped)
		}
		splitLong(&f.Closure)
	})
}

// isDynamic reports whether f looks its variables up at render time, or most of them have no type.
func isDynamic(f *ir.Func) bool {
	untyped := 0
	for _, v := range f.Params {
		if v.IsScope() {
			return true
		}
		if v != ir.State && static.IsAny(v.Type) {
			untyped++
		}
	}
	return untyped > 0 && 2*untyped >= len(f.Params)-fixedParams
}

// weigh estimates Go's work on some statements, as the number of calls and branches. What
// a section holds is compiled apart, and does not count.
func weigh(block ...ir.Stmt) (weight int) {
	var expr func(x ir.Expr)
	expr = func(x ir.Expr) {
		switch x := x.(type) {
		case *ir.Call:
			weight++
			if x.RuntimeName() == "Section" {
				return
			}
		case *ir.Closure:
			weight += weigh(x.Body...)
		}
		ir.Operands(x, expr)
	}
	for _, s := range block {
		if _, isText := s.(*ir.Text); isText {
			weight++
		}
		ir.Parts(s, func(x *ir.Expr) { expr(*x) }, func(inner *[]ir.Stmt) { weight += 1 + weigh(*inner...) })
	}
	return weight
}

// compact replaces what Go would inline by calls, except in the loops that weigh at
// most maxLoop.
func compact(block []ir.Stmt, maxLoop int) {
	var expr func(x ir.Expr) ir.Expr
	expr = func(x ir.Expr) ir.Expr {
		if c, ok := x.(*ir.Closure); ok {
			compact(c.Body, maxLoop)
		}
		return asCall(ir.MapOperands(x, expr))
	}
	for _, s := range block {
		if text, ok := s.(*ir.Text); ok {
			text.Compact = true
		}
		if !isLoop(s) || weigh(s) > maxLoop {
			ir.Parts(s, func(x *ir.Expr) { *x = expr(*x) }, func(inner *[]ir.Stmt) { compact(*inner, maxLoop) })
		}
	}
}

// inlinedMethods lists the methods of impl.State that have a function as their twin.
var inlinedMethods = []string{"Enter", "Leave", "Limit", "Buffer"}

// asCall returns x with the twin that Go does not inline, if x is a call that has one.
func asCall(x ir.Expr) ir.Expr {
	call, ok := x.(*ir.Call)
	if !ok {
		return x
	}
	twin := *call
	switch fn, _ := call.Fn.(*ir.Symbol); {
	case fn != nil && fn.Path == "" && fn.Name == "append" && call.Spread:
		twin.Fn, twin.Spread = implFunc("WriteString"), false
		if _, isConstant := call.Args[1].(*ir.Const); isConstant {
			twin.Fn = implFunc("Write")
		}
	case fn == nil && slices.Contains(inlinedMethods, call.RuntimeName()):
		twin.Fn, twin.Args = implFunc(call.RuntimeName()), append([]ir.Expr{ir.State}, call.Args...)
	case fn == nil && call.RuntimeName() == "Next":
		twin.Fn, twin.Args = implFunc("Next"), []ir.Expr{ir.Address(call.Fn.(*ir.Select).X)}
	default:
		return x
	}
	return &twin
}

func implFunc(name string) *ir.Symbol {
	return &ir.Symbol{Path: ext.ImplPath, Package: "impl", Name: name}
}
