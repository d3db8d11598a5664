package check

import (
	"cmp"
	"go/types"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file compiles the filter "sort" for typed items. An arrow function that compares one
// number of each needs no call per comparison: users|sort((a, b) => b.age <=> a.age) becomes
//
//	core.SortByNumber(s, …, true, func(b *models.User) int64 { return int64(b.Age) })

func (f *function) sortFilter(e *ast.Filter, v operand, call *resolve.Call) operand {
	order := f.writtenArrow(cmp.Or[ast.Expr](call.Fixed[0], naturalOrder(e)))
	if array, ok := f.asArray(v, true); ok && f.arrows < maxTypedArrows {
		if key, descending := f.sortKey(order, f.info(array).Elem); key != nil {
			sort := symbol(call.Decl().Object.Pkg().Path(), "SortByNumber")
			return operand{x: f.call(sort, ir.State, array.x, lit(descending), key), t: array.t}
		}
	}
	sorted := *call
	sorted.Fixed = []ast.Expr{order}
	return f.callDecl(&sorted, &v, nil)
}

// naturalOrder returns the arrow function (a, b) => a <=> b, as if it stood at e.
func naturalOrder(e *ast.Filter) *ast.Arrow {
	at := e.Name.Range
	return &ast.Arrow{
		Range: at, Params: []*ast.Ident{{Range: at, Name: "a"}, {Range: at, Name: "b"}},
		Body: &ast.Binary{Range: at, OpRange: at, Op: "<=>", X: &ast.Var{Range: at, Name: "a"}, Y: &ast.Var{Range: at, Name: "b"}},
	}
}

// sortKey returns the function that gives the number by which an arrow function orders items
// of type elem. It returns nil if there is none, or if it could fail or have an effect.
func (f *function) sortKey(order ast.Expr, elem types.Type) (key *ir.Closure, descending bool) {
	arrow, ok := ast.Unparen(order).(*ast.Arrow)
	if !ok || len(arrow.Params) != 2 || arrow.Params[0].Name == arrow.Params[1].Name || f.Info != nil { // an editor wants both sides checked
		return nil, false
	}
	body, ok := ast.Unparen(arrow.Body).(*ast.Binary)
	if !ok || body.Op != "<=>" || f.Program.Calls[body] != nil {
		return nil, false
	}
	a, b := arrow.Params[0], arrow.Params[1]
	if descending = isSameRead(body.X, b.Name, body.Y, a.Name); descending {
		a = b
	} else if !isSameRead(body.X, a.Name, body.Y, b.Name) {
		return nil, false
	}
	key, ok = f.typedArrow(&ast.Arrow{Range: arrow.Range, Params: []*ast.Ident{a}, Body: body.X}, []types.Type{elem}, func(v operand) (operand, bool) {
		if kind := f.kind(v); kind != static.Int && kind != static.Float || !ir.Pure(v.x) || len(f.block) > 0 {
			return v, false
		}
		return f.toBaseType(v), true
	})
	if !ok {
		return nil, false
	}
	return key, descending
}

// isSameRead reports whether x reads from the variable a what y reads from b.
func isSameRead(x ast.Expr, a string, y ast.Expr, b string) bool {
	switch x := ast.Unparen(x).(type) {
	case *ast.Var:
		y, ok := ast.Unparen(y).(*ast.Var)
		return ok && x.Name == a && y.Name == b
	case *ast.Attr:
		y, ok := ast.Unparen(y).(*ast.Attr)
		isPlain := func(e *ast.Attr) bool { return e.Name != nil && !e.Call && !e.NullSafe }
		return ok && isPlain(x) && isPlain(y) && x.Name.Name == y.Name.Name && isSameRead(x.X, a, y.X, b)
	case *ast.Binary:
		y, ok := ast.Unparen(y).(*ast.Binary)
		return ok && x.Op == y.Op && isSameRead(x.X, a, y.X, b) && isSameRead(x.Y, a, y.Y, b)
	}
	return false
}
