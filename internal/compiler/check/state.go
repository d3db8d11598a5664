package check

import (
	"go/token"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// This file holds the parts of a function's state that depend on where in the
// template the checker is. In
//
//	{% autoescape 'js' %}{% if user %}{{ user.name }}{% endif %}{% endautoescape %}
//
// the print is checked with "js" in its surroundings and user != nil in its
// knowledge, so it becomes escape.JS(b, user.Name), with no second test for nil.

// A position is the place in the template that is being checked.
type position struct {
	at   ast.Node // what errors point to
	line int      // of the enclosing expression or statement

	// inferred is set once the statement has used a type that came out of a collection
	// or a join. Such a type says less about what the author meant than a declared one.
	inferred bool
	// readsOutside is set if the latest variable that it has read comes from outside the
	// enclosing loop or arrow function, which may never run.
	readsOutside bool
	// hasAlternatives is set once it has used a value that may be null or false instead.
	hasAlternatives bool

	loss *diag.Note // that of the latest dynamic operand
}

// surroundings are what the enclosing tags and expressions mean for the code in
// them. They are changed only with override.
type surroundings struct {
	strategy       string // of automatic escaping; empty if that is off
	quiet          bool   // errors are left to render time
	arrows         int    // how many arrow functions with typed parameters enclose this place
	inDynamicArrow bool   // an arrow function with dynamic parameters encloses it
	inSandboxTag   bool   // the templates that are rendered from here run in the sandbox
	inExtendsTag   bool   // so what the parent defines cannot be used
	inLoopHeader   bool   // this is what a for tag runs over

	guard       guard // the most telling of the conditions around this place
	allInferred bool  // the variables came out of a collection; see position.inferred

	loop      *loop    // the innermost
	loops     int      // how many loops and arrow functions enclose this place
	gathering []string // the variables that the enclosing loops carry from turn to turn
	copies    int      // how often this code is repeated by unrolled loops, less one
}

// override sets a piece of state until the function that it returns is called:
//
//	defer override(&f.quiet, true)()
func override[T any](state *T, value T) (restore func()) {
	outer := *state
	*state = value
	return func() { *state = outer }
}

// knowledge is what the conditions on the way to a place have shown.
type knowledge struct {
	known   []ir.Expr // conditions that hold here
	excused []string  // variables and attributes that the template has shown it expects to be missing
}

// maxFacts is how many conditions are remembered. Forgetting one only costs a test
// at render time.
const maxFacts = 32

// assume notes what a true condition says about values being there.
func (k *knowledge) assume(cond ir.Expr) {
	switch x := cond.(type) {
	case *ir.Var, *ir.Select:
		if ir.Simple(cond) && isOwn(cond) {
			k.remember(cond)
		}
	case *ir.Unary:
		if either, ok := x.X.(*ir.Binary); ok && x.Op == "!" && either.Op == "||" {
			k.assume(ir.Not(either.X))
			k.assume(ir.Not(either.Y))
		}
	case *ir.Binary:
		if x.Op == "&&" {
			k.assume(x.X)
			k.assume(x.Y)
		} else if c, ok := x.Y.(*ir.Const); ok && c.Value == nil && x.Op == "!=" && ir.Simple(x.X) {
			k.remember(cond)
		}
	}
}

// isOwn reports whether x is a variable, or a field of one that the checker has made up.
// No method can change those.
func isOwn(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Var:
		return true
	case *ir.Select:
		return isOwn(x.X) && (x.Name == "Valid" || !token.IsExported(x.Name))
	}
	return false
}

func (k *knowledge) remember(cond ir.Expr) {
	recent := k.known[max(0, len(k.known)-maxFacts):]
	k.known = append(slices.Clip(recent), cond)
}

// isKnownTrue reports whether cond, which may be nil, is known to be true here.
func (k *knowledge) isKnownTrue(cond ir.Expr) bool {
	return cond == nil || slices.ContainsFunc(k.known, func(x ir.Expr) bool { return ir.Equal(x, cond) })
}

// excuse notes that the template has asked whether a name exists. A later read of
// it in the same statement is no build error.
func (k *knowledge) excuse(name string) { k.excused = append(slices.Clip(k.excused), name) }
