package check

import (
	"go/token"
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file prepares what the user's code may keep: it must not share the State, which
// goes on to other renders, nor memory with the render. As an argument for a
// func(*models.User) bool, u => u.admin becomes
//
//	origin := s.Origin()
//	func(u *models.User) bool {
//		return impl.Apart(&origin, func(s *impl.State) bool { return impl.NotNil(u, "admin").Admin })
//	}

// lendableArrow checks an arrow function as an impl.Lendable.
func (f *function) lendableArrow(e *ast.Arrow) *ir.Closure {
	c := f.dynamicArrow(e)
	c.Params, c.Lent = slices.Insert(c.Params, 0, ir.State), true
	return c
}

// storedArrow checks an arrow function that may be called later and elsewhere. It
// sees the variables as they are now.
func (f *function) storedArrow(e *ast.Arrow) operand {
	return operand{x: pure(stateMethod("Lend"), f.lendableArrow(e)), t: static.Impl("Arrow")}
}

// lendTyped returns a typed arrow function in a form for the user's code.
func (f *function) lendTyped(c *ir.Closure) *ir.Closure {
	c.Lent = true
	needsState := false
	ir.InspectBlock(c.Body, func(x ir.Expr) { needsState = needsState || x == ir.Expr(ir.State) || isImpureCall(x) })
	if needsState {
		origin := f.define("origin", static.Impl("Origin"), pure(stateMethod("Origin")))
		body := &ir.Closure{Params: []*ir.Var{ir.State}, Result: c.Result, Body: c.Body}
		c.Body = []ir.Stmt{&ir.Return{X: pure(rt("Apart"), ir.Address(origin), body)}}
	}
	return c
}

func isImpureCall(x ir.Expr) bool {
	call, ok := x.(*ir.Call)
	return ok && (call.Effect || call.Pos.IsValid())
}

// lendBody returns the content of an extension's tag as a runtime.Body.
func (f *function) lendBody(body []ast.Stmt) ir.Expr {
	c := f.closure(func() { f.stmts(body) }, ir.State)
	c.Lent = true
	return pure(stateMethod("LendBody"), c)
}

// give returns x, which is v converted to the type t of a parameter, without the strings
// that share a larger allocation with the render's others.
func (f *function) give(v operand, x ir.Expr, t types.Type) ir.Expr {
	if call, ok := x.(*ir.Call); ok && call.RuntimeName() == "As" { // which sees to that itself
		return x
	}
	if _, isLiteral := v.x.(*ir.Const); isLiteral || v.t == static.Bad || isUsersOwn(v.x) && f.kind(v).IsString() {
		return x
	}
	slice, isSlice := t.Underlying().(*types.Slice)
	switch {
	case isGoString(t):
		return pure(rt("GiveString"), ir.State, x)
	case isSlice && isGoString(slice.Elem()) && !isUsersOwn(v.x):
		return pure(rt("GiveStrings"), ir.State, x)
	case static.IsAny(t) && (static.IsAny(v.t) || f.mayHoldBuilt(v.t) && !isUsersOwn(v.x)):
		return pure(rt("Give", static.Any), ir.State, x)
	case !types.IsInterface(t) && f.mayHoldBuilt(t) && !isUsersOwn(v.x):
		return pure(rt("Give"), ir.State, x)
	}
	return x
}

func isGoString(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsString != 0
}

// mayHoldBuilt reports whether a template can put a string or a typed list of its own
// making into a value of type t.
func (f *function) mayHoldBuilt(t types.Type) bool {
	for range 8 { // a deeper type is recursive
		slice, ok := t.Underlying().(*types.Slice)
		if !ok {
			break
		}
		t = slice.Elem()
	}
	return isGoString(t) || static.IsAny(t) || f.types.IsMade(t) && f.types.Of(t).Kind != static.Number || f.types.Same(t, mapping(nil).t)
}

// isUsersOwn reports whether x is a field of the user's data or a result of the user's code.
func isUsersOwn(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Select:
		v, ofVariable := x.X.(*ir.Var)
		return token.IsExported(x.Name) && (!ofVariable || !static.Opaque(v.Type)) // a record's fields are not exported
	case *ir.Call:
		return x.Foreign
	}
	return false
}

// onlyInspects reports whether a built-in is done with its dynamic arguments when it
// returns, and runs no arrow function meanwhile: its result has no room for them.
func (f *function) onlyInspects(in invocation, signature *types.Signature) bool {
	for p := range signature.Params().Variables() {
		if f.types.Of(p.Type()).Kind == static.Func {
			return false
		}
	}
	result := signature.Results().At(0).Type()
	return in.Appends || f.types.Of(result).Kind.IsScalar() || static.IsTime(result)
}
