package check

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file turns arrow functions into function literals: typed ones where the
// callee's signature is known, and otherwise an impl.Arrow. As an argument for a
// func(*models.User) bool, u => u.admin becomes
//
//	func(u *models.User) bool { return impl.NotNil(u, "admin").Admin }

// typedArrow checks an arrow function whose Go parameters have the given types.
// Finish converts its result, or rejects it.
func (f *function) typedArrow(e *ast.Arrow, params []types.Type, finish func(operand) (operand, bool)) (*ir.Closure, bool) {
	if len(e.Params) > len(params) {
		return nil, false
	}
	defer override(&f.arrows, f.arrows+1)()
	defer override(&f.loops, f.loops+1)()
	c, ok := new(ir.Closure), false
	c.Body = f.nested(func() {
		for i, t := range params {
			v := &ir.Var{Type: t}
			c.Params = append(c.Params, v)
			if i < len(e.Params) {
				v.Name = e.Params[i].Name
				f.bindParam(e.Params[i], f.goValue(v, t))
			}
		}
		var result operand
		result, ok = finish(f.expr(e.Body))
		c.Result = result.t
		f.emit(&ir.Return{X: result.x})
	})
	return c, ok
}

func (f *function) bindParam(name *ast.Ident, v operand) {
	if static.IsAny(v.t) && v.loss == nil {
		v.loss = cmp.Or(f.loss, &diag.Note{Span: f.t.Span(name), Message: "the type of " + name.Name + " is not known"})
	}
	f.env.bind(name.Name, &binding{operand: v, inferred: f.inferred, loops: f.loops})
	f.noteIdent(name, v)
}

// dynamicArrow checks an arrow function as an impl.Arrow.
func (f *function) dynamicArrow(e *ast.Arrow) *ir.Closure {
	defer override(&f.inDynamicArrow, true)()
	defer override(&f.loops, f.loops+1)()
	args := &ir.Var{Name: "args", Type: types.NewSlice(static.Any)}
	return &ir.Closure{Params: []*ir.Var{args}, Variadic: true, Result: static.Any, Body: f.nested(func() {
		for i, p := range e.Params {
			f.bindParam(p, dynamic(f.define(p.Name, static.Any, f.call(rt("Arg"), args, lit(int64(i))))))
		}
		f.emit(&ir.Return{X: f.box(owned(f.expr(e.Body)))})
	})}
}

// convertArrow checks an arrow function as an argument of type t.
func (f *function) convertArrow(e *ast.Arrow, t types.Type, what string, builtin bool) ir.Expr {
	signature, isFunc := t.Underlying().(*types.Signature)
	switch {
	case t == static.Impl("Arrow"):
		return f.dynamicArrow(e)
	case t == static.Impl("Lendable"):
		return f.lendableArrow(e)
	case static.IsAny(t):
		return f.box(f.storedArrow(e))
	case !isFunc:
		f.errorf("%s: cannot use an arrow function as %s", what, static.Display(t))
		return &ir.Zero{Type: t}
	case signature.Variadic() || signature.Results().Len() != 1 || !f.Go.CanName(signature):
		return f.convert(f.storedArrow(e), t, what)
	}
	var params []types.Type
	for p := range signature.Params().Variables() {
		params = append(params, p.Type())
	}
	result := signature.Results().At(0).Type()
	c, ok := f.typedArrow(e, params, func(v operand) (operand, bool) {
		if f.types.Of(result).Kind == static.Bool {
			v = boolean(f.truthy(v))
		}
		return operand{x: f.convertArgument(argument{operand: v}, result, "the result of "+what, builtin), t: result}, true
	})
	if !ok {
		f.errorf("%s: the arrow function has more parameters than %s", what, static.Display(t))
		return &ir.Zero{Type: t}
	}
	if builtin {
		return c
	}
	return f.lendTyped(c)
}

// A keptArrow is an arrow function in a variable. Where a filter is given that variable,
// the function can be checked again with typed parameters, as if it were written there.
type keptArrow struct {
	*ast.Arrow
	sees map[string]*binding // for each name in it, the function's own binding or nil
}

// keepArrow returns nil if the function may read variables that it does not name.
func (f *function) keepArrow(e *ast.Arrow) *keptArrow {
	kept, seesAll := &keptArrow{e, map[string]*binding{openScope: f.lookupLocal(openScope)}}, false
	ast.Inspect(e.Body, func(n ast.Node) bool {
		if v, ok := n.(*ast.Var); ok {
			kept.sees[v.Name], seesAll = f.lookupLocal(v.Name), seesAll || v.Name == "loop" || v.Name == resolve.ContextName
		}
		if x, ok := n.(ast.Expr); ok && f.Program.Calls[x] != nil {
			seesAll = seesAll || f.renderer(x).emit != nil || slices.Contains(f.Program.Calls[x].Decl().Supplied, ext.SupplyVars)
		}
		return true
	})
	if seesAll {
		return nil
	}
	for _, p := range e.Params {
		delete(kept.sees, p.Name)
	}
	return kept
}

// writtenArrow returns the arrow function that e is a variable for, if its names mean here
// what they meant where it was set. Otherwise it returns e.
func (f *function) writtenArrow(e ast.Expr) ast.Expr {
	v, ok := ast.Unparen(e).(*ast.Var)
	if !ok {
		return e
	}
	b := f.lookupLocal(v.Name)
	if b == nil || b.arrow == nil {
		return e
	}
	for name, seen := range b.arrow.sees {
		if f.lookupLocal(name) != seen {
			return e
		}
	}
	f.inferred = true
	return b.arrow.Arrow
}
