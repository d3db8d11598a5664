package check

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// This file maps variables' names to their bindings. Scopes exist only here, at build
// time: after {% set a = user.name %}, reading a is reading the Go variable of
//
//	a := user.Name
//
// Only code that needs all variables at once, as _context does, makes the render
// gather them.

// Besides its variables, a function can ask its caller for these. Like the
// variables, they cost nothing unless it does.
const (
	// openScope is the scope, in the sense of impl.Scope, in which variables
	// without a binding may be found at render time. Typed pages have none.
	openScope = "$scope"
	// wholeScope is a scope with all the variables.
	wholeScope = "$context"
	// blockName is the block that a dispatcher is to render.
	blockName = "$block"
	// chainInput is the impl.Chain, where inheritance is resolved at render time.
	chainInput = "$chain"
)

// foundValue names a value that is on its way out of a choice. It is never an input.
const foundValue = "$found"

// A binding is what a variable stands for. Its expressions may be used any number
// of times, or never.
type binding struct {
	operand

	defined  ir.Expr    // whether it exists; nil if it always does
	optional bool       // it exists unless it is nil
	getter   bool       // the variable is not the operand, but its attribute of that name
	inferred bool       // see position.inferred
	loops    int        // how many loops and arrow functions enclose the place that binds it
	argument bool       // it was given to a macro, or in a "with" clause
	arrow    *keptArrow // the variable was set to this arrow function
	loop     *loop      // the variable is a for loop's "loop"
}

// An env is a layer of bindings.
type env struct {
	bindings map[string]*binding
	order    []string
	parent   *env
	inferred bool     // its variables are the entries of a record that was not written out for it
	source   provider // of the outermost layer; nil if nothing lies beyond it
}

// A provider gives the variables that a function does not bind itself.
type provider interface {
	// lookup returns a binding, or nil. It emits no code. Besides variables,
	// it takes the names above and the properties of loops: "loop.index".
	lookup(name string) *binding
	// names lists the variables, to suggest from.
	names() []string
}

func (e *env) child() *env { return &env{parent: e} }

func (e *env) bind(name string, b *binding) {
	if e.bindings == nil {
		e.bindings = map[string]*binding{}
	}
	if e.bindings[name] == nil {
		e.order = append(e.order, name)
	}
	e.bindings[name] = b
}

// A envView is an env as a provider. It needs the function to build expressions.
type envView struct {
	f   *function
	env *env
}

func (f *function) lookup(name string) *binding { return envView{f, f.env}.lookup(name) }

func (v envView) lookup(name string) *binding {
	if name == wholeScope {
		return &binding{operand: dynamic(v.scope())}
	}
	root, property, dotted := strings.Cut(name, ".")
	for e := v.env; e != nil; e = e.parent {
		switch b := e.bindings[root]; {
		case b == nil && e.source != nil && name != foundValue:
			return e.source.lookup(name)
		case b == nil:
		case b.loop != nil:
			return b.loop.lookup(property)
		case dotted:
			return nil
		default:
			return b
		}
	}
	return nil
}

func (v envView) names() []string {
	var names []string
	for e := v.env; e != nil; e = e.parent {
		names = append(names, e.order...)
		if e.source != nil {
			names = append(names, e.source.names()...)
		}
	}
	names = slices.DeleteFunc(names, func(name string) bool { return name[0] == '$' })
	slices.Sort(names)
	return slices.Compact(names)
}

// scope returns the expression that gathers all variables at render time.
func (v envView) scope() ir.Expr {
	var layers []*env // those above the base, innermost first
	var base ir.Expr = &ir.Box{X: lit(nil)}
	for e := v.env; e != nil; e = e.parent {
		if b := e.bindings["loop"]; b != nil && b.loop != nil {
			base = b.loop.scope() // that layer holds nothing else
			break
		}
		layers = append(layers, e)
		if b := e.bindings[openScope]; b != nil {
			base = b.x
		} else if e.source != nil {
			base = e.source.lookup(wholeScope).x
		}
	}
	args, seen := []ir.Expr{base}, map[string]bool{openScope: true}
	for _, e := range slices.Backward(layers) {
		for _, name := range e.order {
			if !seen[name] {
				seen[name] = true
				args = append(args, lit(name), v.f.boxBinding(v.lookup(name)))
			}
		}
	}
	if len(args) == 1 {
		return base
	}
	return pure(rt("Scope"), args...)
}

// boxBinding returns a variable's value as an any, or impl.Undefined.
func (f *function) boxBinding(b *binding) ir.Expr {
	if b.defined == nil {
		return f.box(b.operand)
	}
	return pure(rt("When"), b.defined, f.box(b.operand))
}

// openEnv returns an env whose variables are all in a scope.
func openEnv(scope ir.Expr) *env {
	e := new(env)
	e.bind(openScope, &binding{operand: dynamic(scope)})
	return e
}

// scope returns the expression that gathers the variables in force.
func (f *function) scope() ir.Expr { return envView{f, f.env}.scope() }
