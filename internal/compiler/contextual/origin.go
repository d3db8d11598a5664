package contextual

import (
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// origins tells where values may come from, across branches and calls. It does
// not know which of them a render takes.
type origins struct {
	values   map[*ir.Var][]ir.Expr // all that a variable is set to; for a loop's, what it runs over
	captures map[*ir.Var]*ir.Func  // by their buffers
	bodies   map[*ir.Closure]*ir.Func
	dataURLs dataURLs
}

// origins indexes the program, the first time that it is asked to.
func (a *analysis) origins() *origins {
	if a.indexed == nil {
		o := &origins{values: map[*ir.Var][]ir.Expr{}, captures: map[*ir.Var]*ir.Func{}, bodies: map[*ir.Closure]*ir.Func{}}
		for _, f := range a.program.Funcs {
			o.index(f)
		}
		o.dataURLs = findDataURLs(a.program, o.values)
		a.indexed = o
	}
	return a.indexed
}

func (o *origins) index(f *ir.Func) {
	// Content is walked again where it is printed, as if it were a function.
	content := func(stmts []ir.Stmt) *ir.Func {
		return &ir.Func{Role: ir.Body, Template: f.Template, Pos: f.Pos, Closure: ir.Closure{Body: stmts}}
	}
	ir.Blocks(&f.Body, func(block *[]ir.Stmt) {
		for i, s := range *block {
			switch s := s.(type) {
			case *ir.Declare:
				if n := captureLength((*block)[i:]); n > 0 {
					o.captures[s.Vars[0]] = content((*block)[i+1 : i+n])
				}
				o.set(s.Value, s.Vars...)
			case *ir.Assign:
				for i, v := range s.Vars {
					o.set(s.Values[min(i, len(s.Values)-1)], v)
				}
			case *ir.Range:
				o.set(s.X, s.Key, s.Value)
			}
		}
	})
	if isOutermost(f.Role) {
		o.set(unknown, f.Params...)
	}
	uncalled := map[*ir.Func]int{} // how much more often each is mentioned than called
	ir.InspectBlock(f.Body, func(x ir.Expr) {
		switch x := x.(type) {
		case *ir.Func:
			uncalled[x]++
		case *ir.Unary:
			if x.Op == "&" {
				o.set(unknown, holder(x.X))
			}
		case *ir.Call:
			if callee, ok := x.Fn.(*ir.Func); ok && len(callee.Params) > 0 {
				uncalled[callee]--
				for i, arg := range x.Args {
					o.set(arg, callee.Params[min(i, len(callee.Params)-1)])
				}
			} else if body := tagBody(x); body != nil {
				o.bodies[body] = content(body.Body)
			}
		}
	})
	for callee, n := range uncalled {
		if n > 0 { // the runtime may call it with anything
			o.set(unknown, callee.Params...)
		}
	}
}

// holder returns the variable that x is, or is a field or an item of, or nil.
func holder(x ir.Expr) *ir.Var {
	switch x := x.(type) {
	case *ir.Var:
		return x
	case *ir.Select:
		return holder(x.X)
	case *ir.Index:
		return holder(x.X)
	}
	return nil
}

// unknown is the origin of a value that is set out of the program's sight.
var unknown = &ir.Call{Fn: &ir.Symbol{Name: "unknown"}}

func (o *origins) set(x ir.Expr, vars ...*ir.Var) {
	for _, v := range vars {
		if x != nil && v != nil && v != ir.State && !v.Buffer {
			o.values[v] = append(o.values[v], x)
		}
	}
}

// tagBody returns the content of a tag, if x adapts that for the tag's function.
func tagBody(x ir.Expr) *ir.Closure {
	if call, ok := x.(*ir.Call); ok && (stateMethod(call) == "Body" || stateMethod(call) == "LendBody") {
		body, _ := call.Args[0].(*ir.Closure)
		return body
	}
	return nil
}

// trace calls visit for x and for all that it may be made of. It does not go on
// from an expression for which visit returns false.
func (o *origins) trace(x ir.Expr, visit func(ir.Expr) bool) {
	seen := map[*ir.Var]bool{}
	var follow func(ir.Expr)
	follow = func(x ir.Expr) {
		v, isVar := x.(*ir.Var)
		if isVar && seen[v] || !visit(x) {
			return
		}
		switch x := x.(type) {
		case *ir.Var:
			seen[x] = true
			for _, value := range o.values[x] {
				follow(value)
			}
		case *ir.Static:
			follow(x.Value)
		default:
			ir.Operands(x, follow)
		}
	}
	follow(x)
}

// isJSON reports whether x is always a result of json_encode, or a constant that
// escaping it as one would not change, as in (a ? a|json_encode : 'null').
func (o *origins) isJSON(x ir.Expr) bool {
	always, ever := true, false
	o.trace(x, func(x ir.Expr) bool {
		switch x := x.(type) {
		case *ir.Box:
		case *ir.Var:
			always = always && len(o.values[x]) > 0
		case *ir.Const:
			text, ok := x.Value.(string)
			always = always && ok && !strings.ContainsAny(text, "<>&")
		case *ir.Call:
			if x.Yields == ir.JSON {
				ever = true
				return false
			}
			always = always && passesOn(x)
		case *ir.Symbol: // the function of such a call
		default:
			always = false
		}
		return always
	})
	return always && ever
}

// contents returns the captures and the bodies of tags whose text may be part of x.
func (o *origins) contents(x ir.Expr) (found []*ir.Func) {
	o.trace(x, func(x ir.Expr) bool {
		var content *ir.Func
		switch x := x.(type) {
		case *ir.Var:
			content = o.captures[x]
		case *ir.Closure:
			content = o.bodies[x]
		case *ir.Call:
			return x.Yields == "" || x.Yields == ir.Message // what is encoded is no longer that text
		}
		if content != nil {
			found = append(found, content)
		}
		return true
	})
	return found
}

// contentStmts returns the statements of the contents of x, however deeply they are nested.
func (o *origins) contentStmts(x ir.Expr) (all []ir.Stmt) {
	for _, content := range o.contents(x) {
		ir.Blocks(&content.Body, func(block *[]ir.Stmt) { all = append(all, *block...) })
	}
	return all
}
