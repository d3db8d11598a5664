package opt

import (
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// freezeLent makes each closure that the user's code may keep see the variables as they
// are when it is made. Go would let it see a loop's later turns, even while they run.
func freezeLent(block *[]ir.Stmt) {
	var out []ir.Stmt
	for _, s := range *block {
		ir.Parts(s, func(x *ir.Expr) {
			ir.Closures(*x, func(c *ir.Closure) {
				if c.Lent {
					out = append(out, freeze(c)...)
				}
			})
		}, nil)
		out = append(out, s)
	}
	*block = out
}

// freeze replaces what may change in c by new variables, and returns their declarations.
func freeze(c *ir.Closure) (copies []ir.Stmt) {
	local := map[ir.Expr]bool{}
	ir.Blocks(&c.Body, func(block *[]ir.Stmt) {
		for _, s := range *block {
			if d, ok := s.(*ir.Declare); ok {
				for _, v := range d.Vars {
					local[v] = true
				}
			}
		}
	})
	ir.InspectBlock(c.Body, func(x ir.Expr) {
		if address, ok := x.(*ir.Unary); ok && address.Op == "&" && isRuntimeVar(address.X, "Changes") {
			local[address.X] = true // loop.changed must remember across turns
		}
	})
	frozen := map[*ir.Var]*ir.Var{}
	ir.RewriteBlock(c.Body, func(x ir.Expr) ir.Expr {
		switch x := x.(type) {
		case *ir.Var:
			if !x.Carried || local[x] {
				break
			}
			if frozen[x] == nil {
				frozen[x] = &ir.Var{Name: x.Name, Type: x.Type}
				copies = append(copies, ir.Define(frozen[x], x))
			}
			return frozen[x]
		case *ir.Call: // loop.last or loop.next, which ask the loop's cursor
			if method, ok := x.Fn.(*ir.Select); ok && isRuntimeVar(method.X, "Cursor") && !local[method.X] {
				answer := &ir.Var{Name: "next", Type: static.Any}
				if method.Name == "Last" {
					answer = &ir.Var{Name: "last", Type: static.Boolean}
				}
				copies = append(copies, ir.Define(answer, x))
				return answer
			}
		}
		return x
	})
	return copies
}

// isRuntimeVar reports whether x is a variable of a type that package impl declares.
func isRuntimeVar(x ir.Expr, typeName string) bool {
	v, ok := x.(*ir.Var)
	return ok && v.Type == static.Impl(typeName)
}
