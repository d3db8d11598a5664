package opt

import (
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// addFrames makes the code that can fail say where it is: each such statement
// records its position, and each function that has one enters a frame. Code that
// cannot fail, and calls of it, do neither.
func addFrames(p *ir.Program) {
	safe := map[*ir.Func]bool{} // a function in a cycle never is, so its frame limits the depth
	for _, f := range p.Funcs {
		fr := framer{Func: f, safe: safe}
		if f.Part {
			fr.block(&f.Body, ir.Pos{})
		} else {
			fr.frame(&f.Closure)
		}
		safe[f] = !fr.fails
	}
}

// A framer adds frames and positions to one function.
type framer struct {
	*ir.Func
	safe   map[*ir.Func]bool
	fails  bool // something in the function can
	placed bool // the current frame has a position
}

func stateCall(method string, args ...ir.Expr) *ir.Call {
	return &ir.Call{Fn: &ir.Select{X: ir.State, Name: method}, Args: args, Effect: true}
}

// frame makes a function or literal enter a frame, if anything in it records a position.
func (fr *framer) frame(c *ir.Closure) {
	outer := fr.placed
	fr.placed = false
	fr.block(&c.Body, ir.Pos{})
	if fr.placed {
		enter := "Enter"
		if fr.Sandboxed {
			enter = "EnterSandboxed"
		}
		c.Body = slices.Insert(c.Body, 0, ir.Stmt(&ir.Eval{X: stateCall(enter, &ir.Const{Value: fr.Template})}))
		leave(c)
	}
	fr.placed = outer
}

// leave ends the frame once the result is known.
func leave(c *ir.Closure) {
	if slices.ContainsFunc(c.Params, func(v *ir.Var) bool { return v.Buffer }) {
		ret := c.Body[len(c.Body)-1].(*ir.Return)
		ret.X = stateCall("Leave", ret.X)
		return
	}
	beforeReturn(c, &ir.Eval{X: stateCall("Leave", &ir.Const{})})
}

// block puts an ir.At before each statement that can fail at a new position. Current is
// what the State holds, if that is known.
func (fr *framer) block(block *[]ir.Stmt, current ir.Pos) {
	var out []ir.Stmt
	for _, s := range *block {
		var pos ir.Pos
		var arrows []*ir.Closure
		moves := false // the statement may record positions of its own
		ir.Parts(s, func(x *ir.Expr) {
			fr.position(*x, &pos)
			if _, f := callee(*x); f != nil && f.Part && !fr.safe[f] {
				moves, fr.placed = true, true // it records its positions in this frame
			}
			ir.Closures(*x, func(c *ir.Closure) {
				moves = true
				if c.Framed {
					fr.frame(c)
				} else {
					fr.block(&c.Body, ir.Pos{})
					arrows = append(arrows, c)
				}
			})
		}, nil)
		if pos.IsValid() && pos != current {
			out, current, fr.placed = append(out, &ir.At{Pos: pos}), pos, true
		}
		for _, c := range arrows {
			restorePosition(c, pos)
		}
		out = append(out, s)
		if moves || isLoop(s) {
			current = ir.Pos{}
		}
		before := current
		ir.Parts(s, nil, func(inner *[]ir.Stmt) {
			fr.block(inner, before)
			current = ir.Pos{}
		})
	}
	*block = out
}

// restorePosition makes an arrow function that records positions go back to that of its
// statement, which may yet fail.
func restorePosition(c *ir.Closure, pos ir.Pos) {
	if c.Lent && !slices.Contains(c.Params, ir.State) {
		return // it may run on another goroutine, and so must not touch this State
	}
	records := false
	ir.Blocks(&c.Body, func(block *[]ir.Stmt) {
		records = records || slices.ContainsFunc(*block, func(s ir.Stmt) bool { _, ok := s.(*ir.At); return ok })
	})
	if records && pos.IsValid() && !slices.ContainsFunc(c.Params, func(v *ir.Var) bool { return v.Buffer }) {
		beforeReturn(c, &ir.At{Pos: pos})
	}
}

// beforeReturn makes s run once the result of c is known.
func beforeReturn(c *ir.Closure, s ir.Stmt) {
	last := len(c.Body) - 1
	ret := c.Body[last].(*ir.Return)
	if ir.Pure(ret.X) {
		c.Body = slices.Insert(c.Body, last, s)
		return
	}
	result := &ir.Var{Name: "result", Type: c.Result}
	c.Body = append(c.Body[:last], ir.Define(result, ret.X), s, &ir.Return{X: result})
}

// position sets pos to the leftmost place where x can fail.
func (fr *framer) position(x ir.Expr, pos *ir.Pos) {
	ir.Operands(x, func(operand ir.Expr) { fr.position(operand, pos) })
	call, ok := x.(*ir.Call)
	if !ok {
		return
	}
	if f, direct := call.Fn.(*ir.Func); direct && (fr.safe[f] || !isInternal(f)) {
		return
	}
	fr.fails = fr.fails || call.Pos.IsValid() || call.Effect
	if call.Pos.IsValid() && (!pos.IsValid() || call.Pos.Line == pos.Line && call.Pos.Column < pos.Column) {
		*pos = call.Pos
	}
}
