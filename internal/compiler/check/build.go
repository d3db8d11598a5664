package check

import (
	"go/types"
	"path"

	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file holds shorthands for building IR. The call s.Attr(v, site), which may
// fail, is f.call(stateMethod("Attr"), v, site).

func lit(value any) *ir.Const { return &ir.Const{Value: value} }

func binary(x ir.Expr, op string, y ir.Expr) ir.Expr { return &ir.Binary{X: x, Op: op, Y: y} }

func selector(x ir.Expr, name string) ir.Expr { return &ir.Select{X: x, Name: name} }

func notNil(x ir.Expr) ir.Expr { return binary(x, "!=", lit(nil)) }

func addField(c *ir.Composite, name string, value ir.Expr) {
	c.Keys, c.Elems = append(c.Keys, &ir.Symbol{Name: name}), append(c.Elems, value)
}

// symbol names a declaration of any package.
func symbol(pkg, name string, typeArgs ...types.Type) *ir.Symbol {
	return &ir.Symbol{Path: pkg, Package: path.Base(pkg), Name: name, TypeArgs: typeArgs}
}

func objectSymbol(obj types.Object, typeArgs ...types.Type) *ir.Symbol {
	return &ir.Symbol{Path: obj.Pkg().Path(), Package: obj.Pkg().Name(), Name: obj.Name(), TypeArgs: typeArgs}
}

// rt names a declaration of package impl.
func rt(name string, typeArgs ...types.Type) *ir.Symbol {
	return symbol(ext.ImplPath, name, typeArgs...)
}

// stateMethod names a method of the render's State.
func stateMethod(method string) ir.Expr { return selector(ir.State, method) }

// pure is a call that cannot fail and has no effect.
func pure(fn ir.Expr, args ...ir.Expr) *ir.Call { return &ir.Call{Fn: fn, Args: args} }

// effect is a call that cannot fail but must not be dropped or moved.
func effect(fn ir.Expr, args ...ir.Expr) *ir.Call { return &ir.Call{Fn: fn, Args: args, Effect: true} }

// call is a call that may fail at the current place.
func (f *function) call(fn ir.Expr, args ...ir.Expr) *ir.Call {
	return &ir.Call{Fn: fn, Args: args, Pos: f.pos()}
}

func length(x ir.Expr) ir.Expr { return pure(&ir.Symbol{Name: "len"}, x) }

func toInt64(x ir.Expr) ir.Expr { return &ir.Convert{Type: static.Int64, X: x} }

func anySlice(elems ...ir.Expr) ir.Expr {
	return &ir.Composite{Type: types.NewSlice(static.Any), Elems: elems}
}

func newBuffer(name string) *ir.Var { return &ir.Var{Name: name, Type: static.Bytes, Buffer: true} }

// An emitter collects the statements of a block.
type emitter struct {
	block []ir.Stmt
	buf   *ir.Var // the buffer that output goes to
}

func (e *emitter) emit(stmts ...ir.Stmt) { e.block = append(e.block, stmts...) }

// output emits b = x.
func (e *emitter) output(x ir.Expr) { e.emit(ir.Set(e.buf, x)) }

// text emits the printing of constant text.
func (e *emitter) text(s string) {
	if s != "" {
		e.emit(&ir.Text{Buf: e.buf, Value: s})
	}
}

// define emits a new variable.
func (e *emitter) define(name string, t types.Type, x ir.Expr) *ir.Var {
	v := &ir.Var{Name: name, Type: t}
	e.emit(ir.Define(v, x))
	return v
}

// nested returns the statements that build emits, in a scope of their own.
func (f *function) nested(build func()) []ir.Stmt {
	return f.checkArm(func() operand { build(); return operand{} }).block
}

// closure returns a function literal that appends what build prints to a buffer.
// The buffer comes before params, after the State if they start with it.
func (f *function) closure(build func(), params ...*ir.Var) *ir.Closure {
	defer override(&f.buf, newBuffer("b"))()
	c := &ir.Closure{Params: append([]*ir.Var{f.buf}, params...), Result: static.Bytes}
	if len(params) > 0 && params[0] == ir.State {
		c.Params[0], c.Params[1] = ir.State, f.buf
	}
	c.Body = append(f.nested(build), &ir.Return{X: f.buf})
	return c
}
