package emit

import (
	"fmt"
	"go/token"
	"go/types"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// precedences are those of Go's binary operators.
var precedences = map[string]int{
	"||": 1, "&&": 2, "==": 3, "!=": 3, "<": 3, "<=": 3, ">": 3, ">=": 3,
	"+": 4, "-": 4, "|": 4, "^": 4, "*": 5, "/": 5, "%": 5, "&": 5,
}

// simplify drops what Go does not need written: a box, *& and &*.
func simplify(x ir.Expr) ir.Expr {
	switch x := x.(type) {
	case *ir.Box:
		return simplify(x.X)
	case *ir.Unary:
		if inner, ok := simplify(x.X).(*ir.Unary); ok && (x.Op+inner.Op == "*&" || x.Op+inner.Op == "&*") {
			return simplify(inner.X)
		}
	}
	return x
}

// operand returns x, in parentheses unless it binds at least as tightly as asked.
func (f *file) operand(x ir.Expr, least int) *jen.Statement {
	precedence := token.HighestPrec
	switch x := simplify(x).(type) {
	case *ir.Binary:
		precedence = precedences[x.Op]
	case *ir.Unary:
		precedence = token.UnaryPrec
	}
	if precedence < least {
		return jen.Parens(f.expr(x))
	}
	return f.expr(x)
}

func (f *file) exprs(list []ir.Expr) []jen.Code {
	code := make([]jen.Code, len(list))
	for i, x := range list {
		code[i] = f.expr(x)
	}
	return code
}

func (f *file) expr(x ir.Expr) *jen.Statement {
	switch x := simplify(x).(type) {
	case *ir.Var:
		return jen.Id(f.names[x])
	case *ir.Func:
		return jen.Id(f.funcs[x])
	case *ir.Static:
		return jen.Id(f.statics[x])
	case *ir.Closure:
		return jen.Func().Add(f.closure(x))
	case *ir.Const:
		return constant(x.Value)
	case *ir.Zero:
		return f.zero(x.Type)
	case *ir.TypeExpr:
		return f.typ(x.Type)
	case *ir.Symbol:
		return f.instance(f.qualified(x.Path, x.Package, x.Name), x.TypeArgs)
	case *ir.Select:
		owner := simplify(x.X)
		if u, ok := owner.(*ir.Unary); ok && (u.Op == "*" || u.Op == "&") {
			owner = u.X // a selector follows a pointer, and takes an address, by itself
		}
		switch owner.(type) {
		case *ir.Composite, *ir.Zero: // Go would take its brace for the block of an if or a for
			return jen.Parens(f.expr(owner)).Dot(x.Name)
		}
		return f.operand(owner, token.HighestPrec).Dot(x.Name)
	case *ir.Index:
		return f.operand(x.X, token.HighestPrec).Index(f.expr(x.Key))
	case *ir.Unary:
		return jen.Op(x.Op).Add(f.operand(x.X, token.HighestPrec))
	case *ir.Binary:
		return f.operand(x.X, precedences[x.Op]).Op(x.Op).Add(f.operand(x.Y, precedences[x.Op]+1))
	case *ir.Convert:
		switch x.Type.(type) {
		case *types.Pointer, *types.Signature, *types.Chan:
			return jen.Parens(f.typ(x.Type)).Call(f.expr(x.X))
		}
		return f.typ(x.Type).Call(f.expr(x.X))
	case *ir.Composite:
		return f.composite(x)
	case *ir.Call:
		args := f.arguments(x)
		if entersFrame(x) && len(f.labels) > 0 {
			args[len(args)-1] = jen.Id(f.own.source)
		}
		if x.Spread {
			args[len(args)-1] = jen.Add(args[len(args)-1]).Op("...")
		}
		return f.operand(x.Fn, token.HighestPrec).Call(args...)
	}
	panic(fmt.Sprintf("emit: unexpected %T", x))
}

func (f *file) arguments(call *ir.Call) []jen.Code {
	if callee, ok := call.Fn.(*ir.Func); ok {
		outer := f.calleeRecords
		f.calleeRecords = f.paramRecords[callee]
		defer func() { f.calleeRecords = outer }()
	}
	return f.exprs(call.Args)
}

func (f *file) composite(x *ir.Composite) *jen.Statement { return f.typ(x.Type).Add(f.braces(x)) }

// braces returns a composite literal without its type.
func (f *file) braces(x *ir.Composite) *jen.Statement {
	elems, long := make([]jen.Code, len(x.Elems)), false
	slice, _ := x.Type.Underlying().(*types.Slice)
	for i, elem := range x.Elems {
		if inner, ok := elem.(*ir.Composite); ok && slice != nil && types.Identical(inner.Type, slice.Elem()) {
			elems[i], long = f.braces(inner), len(x.Elems) > 1
		} else {
			elems[i] = f.expr(elem)
		}
	}
	for i, key := range x.Keys {
		elems[i] = f.expr(key).Op(":").Add(elems[i])
		_, isClosure := x.Elems[i].(*ir.Closure)
		long = long || isClosure || i >= 3
	}
	if long {
		return jen.Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, elems...)
	}
	return jen.Values(elems...)
}

// constant returns an untyped constant.
func constant(value any) *jen.Statement {
	switch v := value.(type) {
	case nil:
		return jen.Nil()
	case string:
		return stringLiteral(v)
	case rune:
		return jen.LitRune(v)
	case float64:
		digits := strconv.FormatFloat(v, 'g', -1, 64)
		if !strings.ContainsAny(digits, ".e") {
			digits += ".0"
		}
		return jen.Id(digits)
	}
	return jen.Id(fmt.Sprint(value))
}

func (f *file) zero(t types.Type) *jen.Statement {
	switch u := t.Underlying().(type) {
	case *types.Struct, *types.Array:
		return f.typ(t).Values()
	case *types.Basic:
		switch {
		case u.Info()&types.IsString != 0:
			return jen.Lit("")
		case u.Info()&types.IsBoolean != 0:
			return jen.False()
		case u.Info()&types.IsNumeric != 0:
			return jen.Lit(0)
		}
	}
	return jen.Nil()
}
