package opt

import (
	"cmp"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// A capture has a limit on its size, which is checked when it ends and whenever a
// function leaves its frame. This pass adds the checks that stop it from growing far beyond
// that in between: in each turn of a loop, and after every few values of a long stretch.
//
// The page's own output has no limit. So outside of captures and the sandbox, only
// the loops that may never end are checked, in case a caller is capturing.

// valuesPerCheck is how many values a capture may take between two checks.
const valuesPerCheck = 8

func addLimits(f *ir.Func) {
	captures := map[*ir.Var]bool{}
	ir.Blocks(&f.Body, func(block *[]ir.Stmt) {
		for _, s := range *block {
			if d, ok := s.(*ir.Declare); ok && d.Vars[0] != nil && d.Vars[0].Buffer {
				captures[d.Vars[0]] = true
			}
		}
	})
	ir.InspectBlock(f.Body, func(x ir.Expr) {
		if call, ok := x.(*ir.Call); ok && (call.RuntimeName() == "Body" || call.RuntimeName() == "LendBody") {
			if c, ok := call.Args[0].(*ir.Closure); ok {
				captures[c.Params[len(c.Params)-1]] = true
			}
		}
	})
	limited := func(buf *ir.Var) bool { return buf != nil && (captures[buf] || f.Sandboxed) }
	ir.Blocks(&f.Body, func(block *[]ir.Stmt) {
		var out []ir.Stmt
		values := 0
		for _, s := range *block {
			ir.Parts(s, func(x *ir.Expr) { *x = limitJoins(*x) }, func(body *[]ir.Stmt) {
				if buf := bufferOf(*body); isLoop(s) && (limited(buf) || buf != nil && mayBeEndless(s)) {
					*body = append(*body, &ir.Eval{X: stateCall("Limit", buf)})
				}
			})
			out = append(out, s)
			if _, isText := s.(*ir.Text); !isText && !isLoop(s) {
				if buf := bufferOf([]ir.Stmt{s}); limited(buf) {
					if values++; values%valuesPerCheck == 0 {
						out = append(out, &ir.Eval{X: stateCall("Limit", buf)})
					}
				}
			}
		}
		*block = out
	})
}

// bufferOf returns the buffer that a block writes to and does not declare, or nil.
func bufferOf(block []ir.Stmt) (buf *ir.Var) {
	var own []*ir.Var
	for _, s := range block {
		switch s := s.(type) {
		case *ir.Declare:
			own = append(own, s.Vars...)
		case *ir.Text:
			buf = s.Buf
		case *ir.Assign:
			buf = s.Vars[0]
		default:
			ir.Parts(s, nil, func(inner *[]ir.Stmt) { buf = cmp.Or(buf, bufferOf(*inner)) })
		}
		if buf != nil && buf.Buffer && !slices.Contains(own, buf) {
			return buf
		}
		buf = nil
	}
	return nil
}

func isLoop(s ir.Stmt) bool {
	switch s.(type) {
	case *ir.Range, *ir.While:
		return true
	}
	return false
}

// mayBeEndless reports whether a loop may run over a range or an iterator.
func mayBeEndless(loop ir.Stmt) bool {
	r, ok := loop.(*ir.Range)
	if !ok {
		return true
	}
	switch x := r.X.(type) {
	case *ir.Call:
		return x.RuntimeName() == "Steps"
	case *ir.Select:
		return isRuntimeVar(x.X, "IntRange")
	}
	return false
}

// limitJoins adds checks to each long a ~ b ~ c in x, which is a chain of calls that
// append to the buffer that the one before has returned.
func limitJoins(x ir.Expr) ir.Expr {
	x = ir.MapOperands(x, limitJoins)
	if keep, ok := x.(*ir.Call); ok && keep.RuntimeName() == "Keep" {
		limited := *keep
		chain, _ := limitChain(keep.Args[0])
		limited.Args = []ir.Expr{chain}
		return &limited
	}
	return x
}

// limitChain also returns how many strings the chain appends, or -1 if x is no chain.
func limitChain(x ir.Expr) (_ ir.Expr, values int) {
	call, ok := x.(*ir.Call)
	switch {
	case ok && call.RuntimeName() == "Buffer":
		return x, 0
	case !ok || len(call.Args) < 2:
		return x, -1
	}
	buffer := 0
	if call.Args[0] == ir.Expr(ir.State) {
		buffer = 1
	}
	changed := *call
	changed.Args = slices.Clone(call.Args)
	changed.Args[buffer], values = limitChain(call.Args[buffer])
	if _, isConstant := call.Args[len(call.Args)-1].(*ir.Const); isConstant || values < 0 {
		return &changed, values
	}
	if values > 0 && values%valuesPerCheck == 0 {
		changed.Args[buffer] = stateCall("Limit", changed.Args[buffer])
	}
	return &changed, values + 1
}
