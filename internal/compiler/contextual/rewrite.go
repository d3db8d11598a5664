package contextual

import (
	"fmt"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// A rewriter turns variants into functions. The variant that starts at home takes
// the place of the function itself, which pages and tables refer to.
type rewriter struct {
	*analysis
	funcs map[*variant]*ir.Func
	queue []*variant
}

func (a *analysis) rewrite(roots []*variant) {
	r := rewriter{analysis: a, funcs: map[*variant]*ir.Func{}}
	for _, v := range roots {
		r.function(v)
	}
	var bodies []ir.Closure // set at the end, since every copy is made from the original
	for i := 0; i < len(r.queue); i++ {
		c := copier{rewriter: &r, variant: r.queue[i], vars: map[*ir.Var]*ir.Var{nil: nil, ir.State: ir.State}}
		bodies = append(bodies, c.closure(c.fn.Closure))
	}
	for i, v := range r.queue {
		r.funcs[v].Closure = bodies[i]
	}
}

func (r *rewriter) function(v *variant) *ir.Func {
	if r.funcs[v] == nil {
		r.funcs[v], r.queue = v.fn, append(r.queue, v)
		if r.variants[variantKey{v.fn, r.home(v.fn)}] != v {
			r.funcs[v] = new(*v.fn)
		}
	}
	return r.funcs[v]
}

// A copier writes one variant, with variables and statements of its own.
type copier struct {
	*rewriter
	*variant
	vars map[*ir.Var]*ir.Var
}

func (c *copier) closure(f ir.Closure) ir.Closure {
	f.Params, f.Body = c.variables(f.Params), c.block(f.Body)
	return f
}

func (c *copier) variable(v *ir.Var) *ir.Var {
	if _, ok := c.vars[v]; !ok {
		c.vars[v] = new(*v)
	}
	return c.vars[v]
}

func (c *copier) variables(vars []*ir.Var) []*ir.Var { return mapped(vars, c.variable) }

func mapped[T any](list []T, f func(T) T) (result []T) {
	for _, x := range list {
		result = append(result, f(x))
	}
	return result
}

func (c *copier) expr(x ir.Expr) ir.Expr {
	switch x := x.(type) {
	case *ir.Var:
		return c.variable(x)
	case *ir.Closure:
		return new(c.closure(*x))
	}
	return ir.MapOperands(x, c.expr)
}

func (c *copier) block(stmts []ir.Stmt) (result []ir.Stmt) {
	for _, s := range stmts {
		st := c.steps[s]
		if st == nil {
			st = &step{}
		}
		if st.problem != nil && st.problem.Severity == diag.Error {
			result = append(result, failure(st))
		}
		switch out, isOutput := s.(*ir.Output); {
		case st.replacement != nil:
			result = append(result, mapped(st.replacement, c.stmt)...)
		case st.callee != nil:
			assign := c.stmt(s).(*ir.Assign)
			call := *assign.Values[0].(*ir.Call)
			call.Fn, assign.Values[0] = c.function(st.callee), &call
			result = append(result, assign)
		case isOutput:
			result = append(result, c.block(out.Body)...)
		default:
			result = append(result, c.stmt(s))
		}
	}
	return result
}

// failure returns the statement that fails with a step's error.
func failure(st *step) ir.Stmt {
	call := &ir.Call{Fn: symbol(ext.ImplPath, "Fail"), Args: []ir.Expr{&ir.Const{Value: st.problem.Message}}, Effect: true}
	if at := st.problem.Span; at.File != nil && st.callee == nil { // or it is in the callee's template
		call.Pos.Line, call.Pos.Column = at.File.Position(at.Start)
	}
	return &ir.Eval{X: call}
}

func (c *copier) stmt(s ir.Stmt) ir.Stmt {
	s = c.shallow(s)
	ir.Parts(s, func(x *ir.Expr) { *x = c.expr(*x) }, func(b *[]ir.Stmt) { *b = c.block(*b) })
	return s
}

// shallow copies all of a statement but its expressions and blocks.
func (c *copier) shallow(s ir.Stmt) ir.Stmt {
	switch s := s.(type) {
	case *ir.Text:
		return &ir.Text{Buf: c.variable(s.Buf), Value: s.Value}
	case *ir.Declare:
		return &ir.Declare{Vars: c.variables(s.Vars), Value: s.Value}
	case *ir.Assign:
		return &ir.Assign{Vars: c.variables(s.Vars), Values: append([]ir.Expr(nil), s.Values...)}
	case *ir.Switch:
		choice := *s
		choice.Cases = mapped(s.Cases, func(one *ir.Case) *ir.Case { return new(*one) })
		return &choice
	case *ir.Range:
		loop := *s
		loop.Key, loop.Value = c.variable(s.Key), c.variable(s.Value)
		return &loop
	case *ir.If:
		return new(*s)
	case *ir.While:
		return new(*s)
	case *ir.Eval:
		return new(*s)
	case *ir.Break:
		return s
	case *ir.Defer:
		return new(*s)
	case *ir.Return:
		return new(*s)
	case *ir.Line:
		return new(*s)
	}
	panic(fmt.Sprintf("contextual: cannot copy %T", s))
}
