package check

import (
	"go/types"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/builtin"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file sends each kind of expression to the code that checks it. The result is
// an operand, which is a Go expression and its type: price * 1.2 with a float64
// gives price * 1.2 and float64.

// plainExpr checks an expression that is no choice and reaches for nothing that may
// be missing; branchesInto has dealt with those.
func (f *function) plainExpr(e ast.Expr) operand {
	switch e := e.(type) {
	case *ast.Null:
		return null.withSafety(safeEverywhere)
	case *ast.Bool:
		return literal(e.Value).withSafety(safeEverywhere)
	case *ast.Int:
		return literal(e.Value).withSafety(safeEverywhere)
	case *ast.Float:
		return literal(e.Value).withSafety(safeEverywhere)
	case *ast.String:
		return literal(e.Value).withSafety(safeEverywhere)
	case *ast.Interpolation:
		if len(e.Parts) == 1 {
			return f.expr(e.Parts[0])
		}
		return f.concatenate(e.Parts...)
	case *ast.Sequence:
		return f.sequenceLiteral(e)
	case *ast.Mapping:
		return f.mappingLiteral(e)
	case *ast.Unary:
		return f.unary(e)
	case *ast.Binary:
		return f.binary(e)
	case *ast.Slice:
		return f.slice(e)
	case *ast.Filter:
		return f.applyFilter(e, f.expr(e.X))
	case *ast.Call:
		return f.functionCall(e)
	case *ast.Test:
		if e.Not {
			return boolean(ir.Not(f.test(e)))
		}
		return boolean(f.test(e))
	case *ast.Arrow:
		return f.storedArrow(e)
	case *ast.Assign:
		return f.set(e.Name.Name, f.expr(e.Value))
	case *ast.Destructure:
		return f.assignment(e)
	case *ast.Spread:
		return f.errorf("nothing can be spread here")
	case *ast.BadExpr:
		return bad
	}
	return f.unknownNode(e)
}

// slice checks a[start:length], which is the filter "slice".
func (f *function) slice(e *ast.Slice) operand {
	start := e.Start
	if start == nil {
		start = &ast.Int{Range: e.Range}
	}
	v := f.expr(e.X)
	if !f.allowsCall(ext.Filter, "slice") {
		return bad
	}
	call := builtinCall(ext.Filter, "slice", start, e.Length)
	return f.withSubject(call.Decl(), v, func(v operand) operand { return f.callDecl(call, &v, nil) })
}

// builtinCall returns a call of a built-in with its first arguments.
func builtinCall(kind ext.Kind, name string, args ...ast.Expr) *resolve.Call {
	call := new(resolve.Call)
	call.Overloads, _ = builtin.Table().Lookup(kind, name)
	call.Fixed = make([]ast.Expr, len(call.Decl().Arguments()))
	copy(call.Fixed, args)
	return call
}

// A rendering is an expression whose value is the output of a template, block or
// macro. The zero rendering is any other expression.
type rendering struct {
	emit   func()
	result types.Type // a string or markup
}

func (f *function) renderer(e ast.Expr) rendering {
	if call := f.Program.MacroCalls[e]; call != nil {
		return rendering{func() { f.callMacro(e, call) }, static.Runtime("Markup")}
	}
	call := f.Program.Calls[e]
	allowed := func(emit func(*resolve.Call)) func() {
		return func() {
			if f.allowsCall(ext.Function, call.Decl().Name) {
				emit(call)
			}
		}
	}
	switch f.intrinsic(e) {
	case "include", "include_only":
		return rendering{allowed(f.includeFunction), static.Runtime("Markup")}
	case "block":
		return rendering{allowed(f.blockFunction), static.Text}
	case "loop":
		return rendering{allowed(f.loopFunction), static.Runtime("Markup")}
	case "parent":
		return rendering{allowed(func(*resolve.Call) { f.renderParent() }), static.Text}
	}
	return rendering{}
}
