package opt

import (
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// The checker compiles a layout once for each page that extends it, calling that
// page's blocks directly. This file makes those copies one function.
//
// First, each call from a layout down to a block that overrides one of its own
// becomes a call of a func parameter, a hole. The layout's caller fills it with a
// closure. What the layout merely handed on to the block goes into the closure, so
// the layout no longer depends on what any page reads. The copies are then equal,
// and all but one are dropped. A page then calls its layout like this:
//
//	layoutBody(s, b, func(b []byte) []byte { return indexBlockContent(s, b, posts) })

// A hole is a func parameter that stands for the call of an overriding block.
type hole struct {
	param *ir.Var
	call  *ir.Call

	// local tells which of the call's arguments the hole takes. The others are
	// written in terms of the function's parameters.
	local []bool
}

// liftOverrides gives layouts their holes, and fills them where the layouts are called.
func liftOverrides(p *ir.Program) {
	holes := map[*ir.Func][]hole{}
	done, recursive := map[*ir.Func]bool{}, map[*ir.Func]bool{}
	for _, f := range p.Funcs {
		ir.RewriteBlock(f.Body, func(x ir.Expr) ir.Expr {
			call, g := callee(x)
			if g != nil && !done[g] {
				recursive[g] = true // this call could not be given its closures
			}
			if len(holes[g]) == 0 {
				return x
			}
			filled := *call
			filled.Args = withFillings(g, holes[g], call.Args)
			return &filled
		})
		done[f] = true
		if f.Level > 0 && !recursive[f] {
			holes[f] = lift(f, func(call *ir.Call) bool { return call.Level < f.Level })
		}
	}
	p.Collect()
}

// lift turns some of f's calls of blocks into holes.
func lift(f *ir.Func, isWanted func(*ir.Call) bool) (holes []hole) {
	// A closure that has a State of its own must hand it to the hole. Those go first.
	ir.InspectBlock(f.Body, func(x ir.Expr) {
		if c, ok := x.(*ir.Closure); ok && slices.Contains(c.Params, ir.State) {
			holes = append(holes, liftIn(f, c.Body, isWanted, true)...)
		}
	})
	return append(holes, liftIn(f, f.Body, isWanted, false)...)
}

// liftIn is lift for one block of f.
func liftIn(f *ir.Func, block []ir.Stmt, isWanted func(*ir.Call) bool, takesState bool) (holes []hole) {
	ir.RewriteBlock(block, func(x ir.Expr) ir.Expr {
		if c, ok := x.(*ir.Closure); ok {
			return withoutWrapper(c)
		}
		call, g := callee(x)
		if g == nil || !call.Inherited || !isWanted(call) {
			return x
		}
		h := hole{call: call, local: make([]bool, len(call.Args))}
		indirect := &ir.Call{Pos: call.Pos, Effect: true}
		var params []*types.Var
		h.local[0] = takesState
		if takesState {
			indirect.Args = []ir.Expr{ir.State}
			params = []*types.Var{types.NewParam(0, nil, "", types.NewPointer(static.Impl("State")))}
		}
		for i := 1; i < len(call.Args); i++ {
			h.local[i] = i < fixedParams || !onlyReads(call.Args[i], f.Params[fixedParams:])
			if h.local[i] {
				indirect.Args = append(indirect.Args, call.Args[i])
				params = append(params, types.NewParam(0, nil, "", g.Params[i].Type))
			}
		}
		results := types.NewTuple(types.NewParam(0, nil, "", g.Result))
		h.param = &ir.Var{Name: ir.HolePrefix + g.Label, Hole: true, Type: types.NewSignatureType(nil, nil, nil, types.NewTuple(params...), results, false)}
		holes, f.Params, indirect.Fn = append(holes, h), append(f.Params, h.param), h.param
		return indirect
	})
	return holes
}

// onlyReads reports whether x can be computed from params alone.
func onlyReads(x ir.Expr, params []*ir.Var) bool {
	ok := true
	ir.Inspect(x, func(x ir.Expr) {
		switch x := x.(type) {
		case *ir.Var:
			ok = ok && (x == ir.State || slices.Contains(params, x))
		case *ir.Closure:
			ok = false
		}
	})
	return ok
}

// withoutWrapper returns the hole that a closure does nothing but call, or the closure.
func withoutWrapper(c *ir.Closure) ir.Expr {
	ret, ok := c.Body[0].(*ir.Return)
	if !ok {
		return c
	}
	call, ok := ret.X.(*ir.Call)
	if !ok || !slices.EqualFunc(call.Args, c.Params, func(arg ir.Expr, p *ir.Var) bool { return arg == p }) {
		return c
	}
	if param, isHole := call.Fn.(*ir.Var); isHole {
		return param
	}
	return c
}

// withFillings returns the arguments of a call of f, followed by a closure for each hole.
func withFillings(f *ir.Func, holes []hole, args []ir.Expr) []ir.Expr {
	all := slices.Clone(args)
	for _, h := range holes {
		all = append(all, h.fill(f, holes, args))
	}
	return all
}

// fill returns the closure for a hole of f, which is being called with args.
func (h hole) fill(f *ir.Func, holes []hole, args []ir.Expr) ir.Expr {
	block := h.call.Fn.(*ir.Func)
	call := &ir.Call{Fn: block, Effect: true, Inherited: true, Level: h.call.Level}
	c := &ir.Closure{Result: block.Result, Body: []ir.Stmt{&ir.Return{X: call}}}
	for i, arg := range h.call.Args {
		if h.local[i] {
			param := block.Params[i]
			if param != ir.State {
				param = new(*param)
			}
			c.Params, call.Args = append(c.Params, param), append(call.Args, param)
			continue
		}
		call.Args = append(call.Args, ir.Rewrite(arg, func(x ir.Expr) ir.Expr {
			v, _ := x.(*ir.Var)
			switch i := slices.Index(f.Params, v); {
			case i < 0:
				return x
			case i < len(args):
				return withType(args[i], v.Type)
			default:
				return holes[i-len(args)].fill(f, holes, args)
			}
		}))
	}
	return c
}

// withType returns an argument in a form that has its parameter's type on its own.
func withType(arg ir.Expr, t types.Type) ir.Expr {
	c, isConstant := arg.(*ir.Const)
	_, isZero := arg.(*ir.Zero)
	if isZero || isConstant && t != types.Typ[types.String] && t != types.Typ[types.Bool] && c.Value != nil {
		return &ir.Convert{Type: t, X: arg}
	}
	return arg
}

// mergeDuplicates keeps one of each set of functions that are written alike.
func mergeDuplicates(p *ir.Program) {
	type origin struct {
		role            ir.Role
		template, label string
	}
	copies := map[origin]int{}
	for _, f := range p.Funcs {
		copies[origin{f.Role, f.Template, f.Label}]++
	}
	var keyer ir.Keyer
	first, same := map[string]*ir.Func{}, map[ir.Expr]ir.Expr{}
	for _, f := range p.Funcs {
		ir.RewriteBlock(f.Body, func(x ir.Expr) ir.Expr {
			if g, ok := x.(*ir.Func); ok && same[g] != nil {
				return same[g]
			}
			return x
		})
		if !isInternal(f) || copies[origin{f.Role, f.Template, f.Label}] == 1 {
			continue
		}
		if key := keyer.Func(f); first[key] == nil {
			first[key] = f
		} else {
			same[f] = first[key]
		}
	}
	p.Collect()
}
