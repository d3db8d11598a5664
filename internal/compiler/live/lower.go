package live

import (
	"fmt"
	"go/token"
	"go/types"
	"math"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	code "github.com/twiggen/twiggen/internal/runtime/livecode"
)

// This file is to the evaluator what package emit is to Go's compiler: it gives variables
// slots where emit gives them names.

// A lowerer turns one function into nodes.
type lowerer struct {
	funcs    map[*ir.Func]int
	needs    needs
	group    string // see groupOf
	isPlaced bool   // the function or literal has recorded a position, so it has a frame
	err      error  // the first thing that the evaluator could not do

	slots       map[*ir.Var]int
	depth, size int // the slots that are in use, and the most that have been
}

func (l *lowerer) unsupported(format string, args ...any) code.Node {
	if l.err == nil {
		l.err = fmt.Errorf(format, args...)
	}
	return code.Node{}
}

func node(op code.Op, kids ...code.Node) code.Node { return code.Node{Op: op, Kids: kids} }

func textNode(op code.Op, text string, kids ...code.Node) code.Node {
	return code.Node{Op: op, Text: text, Kids: kids}
}

// scope returns a function that frees the slots which are taken from now on.
func (l *lowerer) scope() (end func()) {
	depth := l.depth
	return func() { l.depth = depth }
}

// declare gives a variable a slot; nil is the blank identifier.
func (l *lowerer) declare(v *ir.Var) code.Node {
	if v == nil {
		return code.Node{}
	}
	t := v.Type
	if v == ir.State {
		t = types.NewPointer(static.Impl("State"))
	}
	n := code.Node{Op: code.New, Text: l.variableType(t), Number: int64(l.depth)}
	l.slots[v] = l.depth
	l.depth++
	l.size = max(l.size, l.depth)
	return n
}

// variableType spells a type. Any func fits an any, and so its type needs no key.
func (l *lowerer) variableType(t types.Type) string {
	if _, isFunc := types.Unalias(t).(*types.Signature); isFunc {
		t = static.Any
	}
	return l.needs.addType(t)
}

func (l *lowerer) closure(c *ir.Closure) code.Node {
	defer l.scope()()
	outerSize, outerState := l.size, l.slots[ir.State] // the one variable that is declared again and again
	defer func(outer bool) { l.isPlaced = outer }(l.isPlaced)
	l.size, l.isPlaced = l.depth, false
	n := textNode(code.Closure, l.variableType(c.Result))
	for _, param := range c.Params {
		n.Kids = append(n.Kids, l.declare(param))
	}
	n.Kids = append(n.Kids, l.block(c.Body))
	n.Number = int64(l.size)
	l.size, l.slots[ir.State] = outerSize, outerState
	return n
}

func (l *lowerer) block(block []ir.Stmt) code.Node {
	defer l.scope()()
	n := code.Node{Op: code.Block, Kids: make([]code.Node, len(block))}
	for i, s := range block {
		n.Kids[i] = l.stmt(s)
	}
	return n
}

func (l *lowerer) stmt(s ir.Stmt) code.Node {
	switch s := s.(type) {
	case *ir.Text:
		return code.Node{Op: code.Print, Text: s.Value, Number: int64(l.slots[s.Buf])}
	case *ir.Declare:
		values, places := node(code.Block, node(code.Nil)), node(code.Block)
		if s.Value != nil {
			values.Kids[0] = l.expr(s.Value) // before the variables come into scope
		}
		for _, v := range s.Vars {
			places.Kids = append(places.Kids, l.declare(v))
		}
		return node(code.Assign, places, values)
	case *ir.Assign:
		places := code.Node{Op: code.Block, Kids: make([]code.Node, len(s.Vars))}
		for i, v := range s.Vars {
			if v != nil {
				places.Kids[i] = l.expr(v)
			}
		}
		return node(code.Assign, places, node(code.Block, l.exprs(s.Values...)...))
	case *ir.Eval:
		return l.expr(s.X)
	case *ir.Defer:
		return node(code.Defer, l.expr(s.X))
	case *ir.If:
		return node(code.If, l.expr(s.Cond), l.block(s.Then), l.block(s.Else))
	case *ir.Switch:
		n := node(code.Switch, l.expr(s.X), l.block(s.Default))
		for _, c := range s.Cases {
			n.Kids = append(n.Kids, textNode(code.Block, c.Value, l.block(c.Body).Kids...))
		}
		return n
	case *ir.Range:
		defer l.scope()()
		over := l.expr(s.X)
		return node(code.Range, l.declare(s.Key), l.declare(s.Value), over, l.block(s.Body))
	case *ir.While:
		return node(code.While, l.expr(s.Cond), l.block(s.Body))
	case *ir.Break:
		return node(code.Break)
	case *ir.Return:
		return node(code.Return, l.expr(s.X))
	case *ir.At:
		l.isPlaced = true
		return code.Node{Op: code.At, Number: packed(s.Pos), Kids: l.exprs(ir.State)}
	}
	return l.unsupported("the evaluator has no statement %T", s)
}

func (l *lowerer) exprs(list ...ir.Expr) []code.Node {
	nodes := make([]code.Node, len(list))
	for i, x := range list {
		nodes[i] = l.expr(x)
	}
	return nodes
}

func (l *lowerer) expr(x ir.Expr) code.Node {
	switch x := x.(type) {
	case *ir.Var:
		return code.Node{Op: code.Var, Number: int64(l.slots[x])}
	case *ir.Func:
		return code.Node{Op: code.Func, Number: int64(l.funcs[x])}
	case *ir.Closure:
		return l.closure(x)
	case *ir.Const:
		return literal(x.Value)
	case *ir.Zero:
		return textNode(code.Zero, l.variableType(x.Type))
	case *ir.Symbol:
		return textNode(code.Symbol, l.needs.addSymbol(x))
	case *ir.Static:
		return node(code.Static, l.expr(x.Value))
	case *ir.Select:
		return l.selector(x)
	case *ir.Index:
		return node(code.Index, l.expr(x.X), l.expr(x.Key))
	case *ir.Unary:
		operand := l.expr(x.X)
		if pair := x.Op + operand.Text; operand.Op == code.Unary && (pair == "&*" || pair == "*&") {
			return operand.Kids[0]
		}
		return textNode(code.Unary, x.Op, operand)
	case *ir.Binary:
		return textNode(code.Binary, x.Op, l.expr(x.X), l.expr(x.Y))
	case *ir.Convert:
		return textNode(code.Convert, l.needs.addType(x.Type), l.expr(x.X))
	case *ir.Box:
		return l.expr(x.X)
	case *ir.Composite:
		return l.composite(x)
	case *ir.Call:
		n := node(code.Call, append(l.exprs(x.Fn), l.exprs(x.Args...)...)...)
		if x.Spread {
			n.Number = 1
		}
		if x.Pos.IsValid() && l.isPlaced {
			return placed(place{l.group, x.Pos}, l.expr(ir.State), n)
		}
		return n
	}
	return l.unsupported("the evaluator has no expression %T", x)
}

func (l *lowerer) selector(x *ir.Select) code.Node {
	if !token.IsExported(x.Name) {
		return l.unsupported("%s is not exported, so reflection cannot reach it", x.Name)
	}
	owner := l.expr(x.X)
	if owner.Op == code.Unary && (owner.Text == "*" || owner.Text == "&") {
		owner = owner.Kids[0] // a selector follows a pointer, and takes an address, by itself
	}
	return textNode(code.Select, x.Name, owner)
}

func (l *lowerer) composite(x *ir.Composite) code.Node {
	n := textNode(code.Composite, l.needs.addType(x.Type))
	for i, elem := range x.Elems {
		var key code.Node
		if x.Keys != nil {
			if field, ok := x.Keys[i].(*ir.Symbol); ok && field.Path == "" {
				key = textNode(code.String, field.Name)
			} else {
				key = l.expr(x.Keys[i])
			}
		}
		n.Kids = append(n.Kids, key, l.expr(elem))
	}
	return n
}

func literal(value any) code.Node {
	switch v := value.(type) {
	case bool:
		if v {
			return code.Node{Op: code.Bool, Number: 1}
		}
		return node(code.Bool)
	case int64:
		return code.Node{Op: code.Int, Number: v}
	case rune:
		return code.Node{Op: code.Int, Number: int64(v)}
	case uint64:
		return code.Node{Op: code.Uint, Number: int64(v)}
	case float64:
		return code.Node{Op: code.Float, Number: int64(math.Float64bits(v))}
	case string:
		return textNode(code.String, v)
	}
	return node(code.Nil)
}
