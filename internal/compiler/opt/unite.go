package opt

import (
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// After share.go, a layout still has a copy for each set of blocks that pages override,
// and one for itself. This pass leaves its code in one of them, the general copy, which has
// a hole for every block that any page overrides. The others call that:
//
//	func layoutBodyWithContent(s *impl.State, b []byte, blockContent func([]byte) []byte) []byte {
//		return layoutBodyWithTitleContent(s, b, nil, blockContent)
//	}
//
// So an edit to the layout changes one function, and no page's code depends on what other
// pages override. What stands for a block that is not overridden is in fallback.go.

// A generalisation says how to call the general copy in place of a function.
type generalisation struct {
	general *ir.Func
	lifted  *ir.Func // has the function's own parameters, and then those of holes
	holes   []hole   // that the function lacks
	order   []int    // for each parameter of general, its index among those of lifted
}

// A uniter is the state of uniteLayouts.
type uniter struct {
	overridden map[string]map[string]bool // for each layout, the names of its holes
	done       map[*ir.Func]*generalisation
	generals   map[string]*ir.Func // by their keys
	keyer      ir.Keyer
}

func uniteLayouts(p *ir.Program) {
	u := uniter{overridden: holeNames(p), done: map[*ir.Func]*generalisation{}, generals: map[string]*ir.Func{}}
	copies := map[*ir.Func]int{}
	for _, f := range p.Funcs {
		if u.overridden[f.Template] != nil && (f.Role == ir.Body || f.Role == ir.Block) && !f.Part && !lendsCode(f) {
			u.done[f] = u.generalise(f)
			copies[u.done[f].general]++
		}
	}
	callers := map[*ir.Func]bool{}
	for f, g := range u.done {
		if len(g.holes) > 0 && copies[g.general] > 1 {
			call := &ir.Call{Effect: true}
			for _, param := range f.Params {
				call.Args = append(call.Args, param)
			}
			f.Body, callers[f] = []ir.Stmt{&ir.Return{X: g.redirect(call)}}, true
		}
	}
	if len(callers) == 0 {
		return
	}
	p.Collect()
	mergeDuplicates(p) // a copy that had all the holes is the same as the general one
	known := fallbacks{}
	for _, f := range p.Funcs {
		if callers[f] {
			known.passNil(f.Body[0].(*ir.Return).X.(*ir.Call))
		}
	}
	p.Collect()
}

func holeNames(p *ir.Program) map[string]map[string]bool {
	names := map[string]map[string]bool{}
	for _, f := range p.Funcs {
		for _, param := range f.Params {
			if !param.Hole {
				continue
			}
			if names[f.Template] == nil {
				names[f.Template] = map[string]bool{}
			}
			names[f.Template][param.Name] = true
		}
	}
	return names
}

// lendsCode reports whether f has a closure with a State of its own, whose holes lift
// would put in another order.
func lendsCode(f *ir.Func) (found bool) {
	ir.InspectBlock(f.Body, func(x ir.Expr) {
		c, ok := x.(*ir.Closure)
		found = found || ok && slices.Contains(c.Params, ir.State)
	})
	return found
}

// generalise finds the general copy of f, or makes it. F's callees have theirs already.
func (u *uniter) generalise(f *ir.Func) *generalisation {
	isOverridden := func(call *ir.Call) bool {
		block := call.Fn.(*ir.Func)
		return block.Role == ir.Block && block.Template == f.Template && u.overridden[f.Template][ir.HolePrefix+block.Label]
	}
	g := &generalisation{lifted: f.Clone()}
	ir.RewriteBlock(g.lifted.Body, func(x ir.Expr) ir.Expr {
		if call, inner := callee(x); u.done[inner] != nil && call.Inherited && inner.Template == f.Template && !isOverridden(call) {
			return u.done[inner].redirect(call) // a block that has such blocks in it
		}
		return x
	})
	g.holes = lift(g.lifted, isOverridden)

	general := *g.lifted
	general.Params = paramsInUse(g.lifted)
	for _, param := range general.Params {
		g.order = append(g.order, slices.Index(g.lifted.Params, param))
	}
	key := u.keyer.Func(&general)
	if u.generals[key] == nil {
		u.generals[key] = &general
	}
	g.general = u.generals[key]
	return g
}

// paramsInUse returns the parameters that f needs, with the holes last and in the order of their use.
func paramsInUse(f *ir.Func) []*ir.Var {
	var holes []*ir.Var
	used := map[*ir.Var]bool{}
	ir.InspectBlock(f.Body, func(x ir.Expr) {
		if v, ok := x.(*ir.Var); ok && !used[v] {
			used[v] = true
			if v.Hole && slices.Contains(f.Params, v) {
				holes = append(holes, v)
			}
		}
	})
	variables := slices.DeleteFunc(slices.Clone(f.Params[fixedParams:]), func(v *ir.Var) bool { return v.Hole || !used[v] })
	return slices.Concat(f.Params[:fixedParams], variables, holes)
}

// redirect returns a call of the general copy that does what a call of the function does.
func (g *generalisation) redirect(call *ir.Call) *ir.Call {
	args := withFillings(g.lifted, g.holes, call.Args)
	redirected := *call
	redirected.Fn, redirected.Args = g.general, nil
	for _, i := range g.order {
		redirected.Args = append(redirected.Args, args[i])
	}
	return &redirected
}
