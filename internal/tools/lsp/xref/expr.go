package xref

import (
	"cmp"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
)

func (w *walker) expr(x ast.Expr) {
	if call := w.MacroCalls[x]; call != nil {
		w.macroCall(x, call)
		return
	}
	if w.contextEntry(x) {
		return
	}
	switch x := x.(type) {
	case *ast.Var:
		if x.Name == w.name {
			w.use(Use{Span: w.t.Span(x)})
		}
	case *ast.Arrow:
		if !slices.ContainsFunc(x.Params, w.is) {
			w.optional(func() { w.node(x.Body) })
			return
		}
		w.nested(x, origin{}, func(inner *walker) {
			for _, p := range x.Params {
				inner.bind(p, always)
			}
			inner.node(x.Body)
		})
	case *ast.Assign:
		w.node(x.Value)
		w.bind(x.Name, perhaps) // an operator around it may skip it
	case *ast.Destructure:
		w.node(x.Value)
		for _, target := range x.Targets {
			if w.is(target.Name) {
				shorthand := target.Key != nil && target.Key.Range == target.Name.Range
				w.add(w.scope, Use{Span: w.t.Span(target.Name), Defines: true, keepsKey: shorthand})
				w.set = max(w.set, perhaps)
			}
		}
	case *ast.Call:
		w.children(x)
		w.call(x)
	default:
		w.children(x)
	}
	w.supplied(x)
}

// macroCall walks the arguments of a macro. One that is named is a use of the parameter.
func (w *walker) macroCall(x ast.Expr, call *resolve.MacroCall) {
	if attr, ok := x.(*ast.Attr); ok {
		w.node(attr.Key)
	}
	for _, arg := range call.Args {
		w.node(arg.Value)
		spread, isSpread := arg.Value.(*ast.Spread)
		if !isSpread && !w.is(arg.Name) {
			continue
		}
		params := w.params(call)
		for _, k := range params {
			if !isSpread {
				w.add(k, Use{Span: w.t.Span(arg.Name)})
				w.join(k, params[0])
			} else if _, isList := ast.Unparen(spread.X).(*ast.Sequence); !isList {
				w.obstruct(k, w.t.Span(spread), "may give it as the key of a mapping")
			}
		}
	}
}

// params returns the scopes of the macros that a call may mean and that have the
// variable as a parameter.
func (w *walker) params(call *resolve.MacroCall) (scopes []key) {
	for _, m := range w.macros(w.t, call.Import, call.Name) {
		if slices.ContainsFunc(m.Params, func(p *ast.Param) bool { return w.is(p.Name) }) {
			scopes = append(scopes, key{kind: variable, node: m.Macro})
		}
	}
	return scopes
}

// contextEntry walks x if it reads variables through _context or loop.parent.
func (w *walker) contextEntry(x ast.Expr) bool {
	if scope := w.contextOf(x); scope != nil {
		scope.hidden(x, "takes all the variables as a mapping")
		return true
	}
	var owner ast.Expr
	var at ast.Node
	var name string
	switch x := x.(type) {
	case *ast.Attr:
		if x.Name != nil && !x.Call {
			owner, at, name = x.X, x.Name, x.Name.Name
		}
	case *ast.Index:
		if literal, ok := x.Key.(*ast.String); ok {
			owner, at, name = x.X, literal, literal.Value
		}
	}
	scope := w.contextOf(owner)
	if scope != nil && name == w.name {
		scope.use(Use{Span: w.t.Span(at)})
	}
	return scope != nil
}

// contextOf returns the walker whose variables x stands for, or nil.
func (w *walker) contextOf(x ast.Expr) *walker {
	switch x := x.(type) {
	case *ast.Var:
		if x.Name == resolve.ContextName {
			return w
		}
	case *ast.Attr:
		if v, ok := x.X.(*ast.Var); ok && v.Name == "loop" && x.Name != nil && x.Name.Name == "parent" {
			return cmp.Or(w.beforeLoop, w)
		}
	}
	return nil
}

// supplied notes an extension that is given all the variables.
func (w *walker) supplied(n ast.Node) {
	if call := w.Calls[n]; call != nil && !call.Decl().Builtin && slices.Contains(call.Decl().Supplied, ext.SupplyVars) {
		w.hidden(n, "gives all the variables to Go code")
	}
}
