package ir

import (
	"go/types"
	"slices"
)

// Operands calls visit for each operand of x, in the order of evaluation.
// A closure has none.
func Operands(x Expr, visit func(Expr)) {
	switch x := x.(type) {
	case *Select:
		visit(x.X)
	case *Index:
		visit(x.X)
		visit(x.Key)
	case *Unary:
		visit(x.X)
	case *Binary:
		visit(x.X)
		visit(x.Y)
	case *Convert:
		visit(x.X)
	case *Box:
		visit(x.X)
	case *Composite:
		for _, elem := range x.Elems {
			visit(elem)
		}
	case *Call:
		visit(x.Fn)
		for _, arg := range x.Args {
			visit(arg)
		}
	}
}

// MapOperands returns x with each operand replaced by what f makes of it. It
// returns x itself if none changes.
func MapOperands(x Expr, f func(Expr) Expr) Expr {
	switch x := x.(type) {
	case *Select:
		if y := f(x.X); y != x.X {
			return &Select{y, x.Name}
		}
	case *Index:
		if y, key := f(x.X), f(x.Key); y != x.X || key != x.Key {
			return &Index{y, key}
		}
	case *Unary:
		if y := f(x.X); y != x.X {
			return &Unary{x.Op, y}
		}
	case *Binary:
		if a, b := f(x.X), f(x.Y); a != x.X || b != x.Y {
			return &Binary{a, x.Op, b}
		}
	case *Convert:
		if y := f(x.X); y != x.X {
			return &Convert{x.Type, y}
		}
	case *Box:
		if y := f(x.X); y != x.X {
			return &Box{y}
		}
	case *Composite:
		if elems, changed := mapList(x.Elems, f); changed {
			return &Composite{x.Type, x.Keys, elems}
		}
	case *Call:
		fn := f(x.Fn)
		if args, changed := mapList(x.Args, f); changed || fn != x.Fn {
			call := *x
			call.Fn, call.Args = fn, args
			return &call
		}
	}
	return x
}

func mapList(list []Expr, f func(Expr) Expr) (result []Expr, changed bool) {
	result = list
	for i, x := range list {
		if y := f(x); y != x {
			if !changed {
				result, changed = slices.Clone(list), true
			}
			result[i] = y
		}
	}
	return result, changed
}

// Parts calls expr with the address of each of a statement's own expressions,
// then block with that of each of its blocks. Either may be nil. Of an Output it
// gives only the Body.
func Parts(s Stmt, expr func(*Expr), block func(*[]Stmt)) {
	if expr == nil {
		expr = func(*Expr) {}
	}
	if block == nil {
		block = func(*[]Stmt) {}
	}
	switch s := s.(type) {
	case *Output:
		block(&s.Body)
	case *Declare:
		if s.Value != nil {
			expr(&s.Value)
		}
	case *Assign:
		for i := range s.Values {
			expr(&s.Values[i])
		}
	case *Eval:
		expr(&s.X)
	case *Defer:
		expr(&s.X)
	case *Return:
		expr(&s.X)
	case *If:
		expr(&s.Cond)
		block(&s.Then)
		block(&s.Else)
	case *Switch:
		expr(&s.X)
		for _, c := range s.Cases {
			block(&c.Body)
		}
		block(&s.Default)
	case *Range:
		expr(&s.X)
		block(&s.Body)
	case *While:
		expr(&s.Cond)
		block(&s.Body)
	}
}

// Inspect calls visit for everything in x, inside closures too, operands first.
func Inspect(x Expr, visit func(Expr)) {
	if c, ok := x.(*Closure); ok {
		InspectBlock(c.Body, visit)
	}
	Operands(x, func(operand Expr) { Inspect(operand, visit) })
	visit(x)
}

// InspectBlock is Inspect for every expression of a block.
func InspectBlock(block []Stmt, visit func(Expr)) {
	for _, s := range block {
		Parts(s, func(x *Expr) { Inspect(*x, visit) }, func(b *[]Stmt) { InspectBlock(*b, visit) })
	}
}

// Rewrite returns x with everything in it replaced by what f makes of it,
// operands first. The bodies of closures are changed in place.
func Rewrite(x Expr, f func(Expr) Expr) Expr {
	if c, ok := x.(*Closure); ok {
		RewriteBlock(c.Body, f)
	}
	return f(MapOperands(x, func(operand Expr) Expr { return Rewrite(operand, f) }))
}

// RewriteBlock is Rewrite for every expression of a block.
func RewriteBlock(block []Stmt, f func(Expr) Expr) {
	for _, s := range block {
		Parts(s, func(x *Expr) { *x = Rewrite(*x, f) }, func(b *[]Stmt) { RewriteBlock(*b, f) })
	}
}

// Blocks calls visit with the address of block and of every block in it, those
// of closures too, the innermost first.
func Blocks(block *[]Stmt, visit func(*[]Stmt)) {
	for _, s := range *block {
		Parts(s, func(x *Expr) {
			Closures(*x, func(c *Closure) { Blocks(&c.Body, visit) })
		}, func(b *[]Stmt) { Blocks(b, visit) })
	}
	visit(block)
}

// Closures calls visit for the outermost closures in x.
func Closures(x Expr, visit func(*Closure)) {
	if c, ok := x.(*Closure); ok {
		visit(c)
	}
	Operands(x, func(operand Expr) { Closures(operand, visit) })
}

// Pure reports whether evaluating x cannot fail and has no effect.
func Pure(x Expr) bool {
	if call, ok := x.(*Call); ok && (call.Effect || call.Pos.IsValid()) {
		return false
	}
	pure := true
	Operands(x, func(operand Expr) { pure = pure && Pure(operand) })
	return pure
}

// Simple reports whether x is so cheap that it may be written several times: a
// constant, a variable, or a field or conversion of one.
func Simple(x Expr) bool {
	switch x := x.(type) {
	case *Var, *Const, *Symbol, *Zero, *Static:
		return true
	case *Select:
		return Simple(x.X)
	case *Box:
		return Simple(x.X)
	case *Convert:
		return Simple(x.X)
	case *Unary:
		return Simple(x.X)
	}
	return false
}

// Declarations calls visit for the variables that each statement or function literal
// in a block declares. Some may be nil.
func Declarations(block []Stmt, visit func(...*Var)) {
	for _, s := range block {
		switch s := s.(type) {
		case *Declare:
			visit(s.Vars...)
		case *Range:
			visit(s.Key, s.Value)
		}
		Parts(s, func(x *Expr) {
			Closures(*x, func(c *Closure) {
				visit(c.Params...)
				Declarations(c.Body, visit)
			})
		}, func(b *[]Stmt) { Declarations(*b, visit) })
	}
}

// Types calls visit for the types that a block may have to spell.
func Types(block []Stmt, visit func(types.Type)) {
	Declarations(block, func(vars ...*Var) {
		for _, v := range vars {
			if v != nil && v != State {
				visit(v.Type)
			}
		}
	})
	InspectBlock(block, func(x Expr) {
		switch x := x.(type) {
		case *Closure:
			visit(x.Result)
		case *Composite:
			visit(x.Type)
		case *Convert:
			visit(x.Type)
		case *Zero:
			visit(x.Type)
		case *TypeExpr:
			visit(x.Type)
		case *Symbol:
			for _, t := range x.TypeArgs {
				visit(t)
			}
		}
	})
}
