package opt

import (
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/parallel"
)

// prune removes the variables and parameters that nothing needs, and the code
// that only computes them. Go would reject an unused variable.
//
// A variable is live if a statement that is needed reads it. A statement is needed
// if it has an effect or sets a live variable. An argument counts as read only if
// its parameter is live. Marking goes backwards and takes callees first, so it has to
// repeat only where a loop or a recursion shows that a variable was live after all.
func prune(p *ir.Program) {
	live := &liveness{vars: map[*ir.Var]bool{}}
	live.untilStable(func() {
		for _, f := range p.Funcs {
			live.untilStable(func() { live.block(f.Body) })
		}
	})
	parallel.Each(p.Funcs, func(_ int, f *ir.Func) {
		ir.RewriteBlock(f.Body, live.dropArguments)
		ir.Blocks(&f.Body, live.sweep)
	})
	for _, f := range p.Funcs {
		if isInternal(f) {
			rest := slices.DeleteFunc(f.Params[fixedParams:], func(v *ir.Var) bool { return !live.vars[v] })
			f.Params = f.Params[:fixedParams+len(rest)]
		}
	}
}

// liveness is the state of marking.
type liveness struct {
	vars map[*ir.Var]bool
	dead []*ir.Var // those that marking has taken for dead
}

// untilStable repeats mark until no variable that it takes for dead turns out to be live.
func (l *liveness) untilStable(mark func()) {
	start := len(l.dead)
	mark()
	for slices.ContainsFunc(l.dead[start:], l.isLive) {
		l.dead = l.dead[:start]
		mark()
	}
}

// isLiveSoFar reports whether v is live, and otherwise records it to be checked again.
func (l *liveness) isLiveSoFar(v *ir.Var) bool {
	if l.isLive(v) {
		return true
	}
	l.dead = append(l.dead, v)
	return false
}

// isLive reports whether v is known to be needed. A buffer always is.
func (l *liveness) isLive(v *ir.Var) bool { return v != nil && (v.Buffer || l.vars[v]) }

// read marks the variables in x.
func (l *liveness) read(x ir.Expr) {
	switch x := x.(type) {
	case *ir.Var:
		l.vars[x] = true
		return
	case *ir.Closure:
		l.block(x.Body)
	}
	call, f := callee(x)
	if f == nil {
		ir.Operands(x, l.read)
		return
	}
	for i, arg := range call.Args {
		if i < fixedParams || l.isLiveSoFar(f.Params[i]) {
			l.read(arg)
		}
	}
}

// block marks what a block reads, and reports whether any of it is needed.
func (l *liveness) block(block []ir.Stmt) (needed bool) {
	for _, s := range slices.Backward(block) {
		needed = l.stmt(s) || needed
	}
	return needed
}

// stmt marks what a statement reads, if it is needed.
func (l *liveness) stmt(s ir.Stmt) (needed bool) {
	switch s := s.(type) {
	case *ir.Line:
		return false
	case *ir.Assign:
		for i, v := range s.Vars {
			if l.isLiveSoFar(v) || !ir.Pure(s.Values[i]) {
				l.read(s.Values[i])
				needed = true
			}
		}
		return needed
	case *ir.Declare:
		needed = slices.ContainsFunc(s.Vars, l.isLiveSoFar)
	case *ir.If, *ir.Switch, *ir.Range, *ir.While:
	default:
		needed = true
	}
	ir.Parts(s, func(x *ir.Expr) { needed = needed || !ir.Pure(*x) }, func(b *[]ir.Stmt) { needed = l.block(*b) || needed })
	if needed {
		ir.Parts(s, func(x *ir.Expr) { l.read(*x) }, nil)
	}
	return needed
}

// dropArguments removes from a call the arguments of parameters that are not live.
func (l *liveness) dropArguments(x ir.Expr) ir.Expr {
	call, f := callee(x)
	if f == nil || !slices.ContainsFunc(f.Params[fixedParams:], func(v *ir.Var) bool { return !l.vars[v] }) {
		return x
	}
	shorter := *call
	shorter.Args = nil
	for i, arg := range call.Args {
		if i < fixedParams || l.vars[f.Params[i]] {
			shorter.Args = append(shorter.Args, arg)
		}
	}
	return &shorter
}

// sweep drops what is not needed from a block whose inner blocks have been swept.
func (l *liveness) sweep(block *[]ir.Stmt) {
	kept := (*block)[:0]
	for _, s := range *block {
		if s = l.remains(s); s != nil {
			kept = append(kept, s)
		}
	}
	*block = kept
}

// remains returns what is left of a statement, or nil.
func (l *liveness) remains(s ir.Stmt) ir.Stmt {
	orBlank := func(v *ir.Var) *ir.Var {
		if l.isLive(v) {
			return v
		}
		return nil
	}
	switch s := s.(type) {
	case *ir.Assign:
		rest := new(ir.Assign)
		for i, v := range s.Vars {
			if l.isLive(v) || !ir.Pure(s.Values[i]) {
				rest.Vars, rest.Values = append(rest.Vars, orBlank(v)), append(rest.Values, s.Values[i])
			}
		}
		if len(rest.Vars) == 0 {
			return nil
		}
		return rest
	case *ir.Declare:
		if slices.ContainsFunc(s.Vars, l.isLive) || len(s.Vars) > 1 && !ir.Pure(s.Value) {
			for i, v := range s.Vars {
				s.Vars[i] = orBlank(v)
			}
			return s
		}
		return effectOf(s.Value)
	case *ir.If:
		if isEmpty(s.Then) && isEmpty(s.Else) {
			return effectOf(s.Cond)
		}
	case *ir.Range:
		s.Key, s.Value = orBlank(s.Key), orBlank(s.Value)
		if isEmpty(s.Body) && ir.Pure(s.X) {
			return nil
		}
	case *ir.Switch:
		if isEmpty(s.Default) && !slices.ContainsFunc(s.Cases, func(c *ir.Case) bool { return !isEmpty(c.Body) }) {
			return effectOf(s.X)
		}
	}
	return s
}

func isEmpty(block []ir.Stmt) bool {
	return !slices.ContainsFunc(block, func(s ir.Stmt) bool { _, ok := s.(*ir.Line); return !ok })
}

// effectOf returns the statement that evaluates x, or nil if none is needed.
func effectOf(x ir.Expr) ir.Stmt {
	if x == nil || ir.Pure(x) {
		return nil
	}
	return ir.Set(nil, x)
}
