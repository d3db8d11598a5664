package resolve

import (
	"fmt"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/runtime/member"
)

// A Call is the use of a filter, function, test, tag or operator.
type Call struct {
	Overloads []*ext.Decl // the general form is last
	Wildcards []string
	Arguments

	// Probe makes the call's value whether the function returns no error.
	Probe bool
}

// Decl returns the general form.
func (c *Call) Decl() *ext.Decl { return c.Overloads[len(c.Overloads)-1] }

// Arguments are the arguments of a call, matched with its parameters.
type Arguments struct {
	Fixed []ast.Expr // one for each parameter but a variadic one; nil if left out
	Rest  []*ast.Arg // for the variadic parameter; may hold spreads

	// Late is set if a spread feeds fixed parameters, so that the match can only
	// be made at render time. Rest then holds all the arguments.
	Late bool

	// Surplus holds the arguments that a lenient build ignores, as PHP does.
	Surplus []*ast.Arg
}

// Match matches arguments with parameters, of which the last may be variadic. It
// returns what is wrong, placing a missing argument at the callee. If lenient is set,
// too many arguments are only a warning.
func Match(callee string, at diag.Span, params []ext.Param, variadic, lenient bool, args []*ast.Arg) (Arguments, []diag.Diagnostic) {
	if variadic {
		params = params[:len(params)-1]
	}
	names := make([]string, len(params))
	for i, p := range params {
		names[i] = p.Name
	}
	span := func(n ast.Node) diag.Span { return diag.Span{File: at.File, Start: n.Pos(), End: n.End()} }
	fail := func(d diag.Diagnostic) (Arguments, []diag.Diagnostic) { return Arguments{}, []diag.Diagnostic{d} }
	m := Arguments{Fixed: make([]ast.Expr, len(params))}
	for i, arg := range args {
		if _, spread := arg.Value.(*ast.Spread); spread && (i < len(params) || !variadic && !lenient) {
			return Arguments{Rest: args, Late: true}, nil
		}
		if arg.Name != nil {
			i = slices.IndexFunc(names, func(name string) bool { return member.Fold(name) == member.Fold(arg.Name.Name) })
		}
		switch {
		case i < 0:
			return fail(diag.Errorf(span(arg.Name), "%s has no argument %q", callee, arg.Name.Name).Suggest(arg.Name.Name, names))
		case i < len(params) && m.Fixed[i] != nil:
			return fail(diag.Errorf(span(arg), "argument %q of %s is given twice", names[i], callee))
		case i < len(params):
			m.Fixed[i] = arg.Value
		case variadic:
			m.Rest = append(m.Rest, arg)
		case lenient:
			m.Surplus = append(m.Surplus, arg)
		default:
			return fail(diag.Errorf(span(arg), "%s takes %s, not %d", callee, count(params), len(args)))
		}
	}
	for i, p := range params {
		if m.Fixed[i] == nil && !p.Optional {
			return fail(diag.Errorf(at, "%s needs the argument %q", callee, p.Name))
		}
	}
	if len(m.Surplus) > 0 {
		d := diag.Warningf(span(m.Surplus[0]), "%s takes %s, so the rest are ignored", callee, count(params))
		d.Rule = warning.SurplusArgument
		return m, []diag.Diagnostic{d}
	}
	return m, nil
}

func count(params []ext.Param) string {
	if len(params) > 0 && params[len(params)-1].Optional {
		return "at most " + CountArguments(len(params))
	}
	return CountArguments(len(params))
}

// CountArguments words a number of arguments, for messages.
func CountArguments(n int) string {
	switch n {
	case 0:
		return "no arguments"
	case 1:
		return "1 argument"
	}
	return fmt.Sprintf("%d arguments", n)
}

func (w walker) expr(x ast.Expr) {
	switch x := x.(type) {
	case nil:
		return
	case *ast.Filter:
		w.call(x, ext.Filter, x.Name, x.Args)
	case *ast.Test:
		switch c := w.call(x, ext.Test, x.Name, x.Args); {
		case c == nil:
		case x.Name.Name == "defined":
			w.tested = ast.Unparen(x.X)
		case x.Name.Name == "constant" && c.Decl().Builtin && !w.Program.Table.Find(ext.Function, "constant").Builtin:
			w.call(x.Name, ext.Function, x.Name, x.Args) // the test asks the user's function too
		}
	case *ast.Call:
		if !w.importedCall(x, x.Name, x.Args) {
			w.function(x)
		}
	case *ast.Attr:
		w.macroAttr(x)
	case *ast.Var:
		if x == w.tested {
			w.importedCall(x, &ast.Ident{Range: x.Range, Name: x.Name}, nil)
		}
	case *ast.Unary:
		w.operator(x, x.Op, x.X)
	case *ast.Binary:
		w.operator(x, x.Op, x.X, x.Y)
		if _, isVar := ast.Unparen(x.X).(*ast.Var); x.Op == "??" && !isVar {
			w.tested = ast.Unparen(x.X)
		}
	}
	w.children(x)
}

// call resolves a name and its arguments. It returns nil after an error.
func (w walker) call(n ast.Node, kind ext.Kind, name *ast.Ident, args []*ast.Arg) *Call {
	at := w.t.Span(name)
	overloads, wildcards := w.Program.Table.Lookup(kind, name.Name)
	if overloads == nil {
		w.report(diag.Errorf(at, "there is no %s %q", kind, name.Name).Suggest(name.Name, w.candidates(kind)))
		return nil
	}
	c := &Call{Overloads: overloads, Wildcards: wildcards}
	decl := c.Decl()
	if decl.Deprecated != "" {
		w.report(warning.Newf(warning.Deprecated, at, "the %s %q is deprecated: %s", kind, name.Name, decl.Deprecated))
	}
	params := decl.Arguments()
	if decl.Variadic && len(params) == 0 { // the subject is the first of the variadic arguments
		params = decl.Params[len(decl.Params)-1:]
	}
	var problems []diag.Diagnostic
	if decl.Syntax != "" {
		c.Arguments = matchPattern(decl, args)
	} else {
		c.Arguments, problems = Match(fmt.Sprintf("the %s %q", kind, name.Name), at, params, decl.Variadic, w.Lenient, args)
	}
	if c.Late && decl.Intrinsic && name.Name != "range" {
		problems = append(problems, diag.Errorf(at, "the arguments of the %s %q cannot be spread", kind, name.Name))
	}
	w.reports = append(w.reports, problems...)
	if diag.HasErrors(problems) {
		return nil
	}
	w.Calls[n] = c
	return c
}

func (w walker) candidates(kind ext.Kind) []string {
	names := w.Program.Table.Names(kind)
	switch kind {
	case ext.Function:
		return append(slices.Clone(names), w.importedNames()...)
	case ext.Tag:
		return tagNames(w.Program.Table)
	}
	return names
}

// operator resolves an operator that an extension declares.
func (w walker) operator(n ast.Expr, op string, operands ...ast.Expr) {
	overloads, _ := w.Program.Table.Lookup(ext.Operator, op)
	for _, decl := range overloads {
		if len(decl.Params) == len(operands) {
			w.Calls[n] = &Call{Overloads: []*ext.Decl{decl}, Arguments: Arguments{Fixed: operands}}
			if decl.Deprecated != "" {
				w.report(warning.Newf(warning.Deprecated, w.t.Span(n), "the operator %q is deprecated: %s", op, decl.Deprecated))
			}
		}
	}
}

// function resolves a call, and what the arguments of an intrinsic name.
func (w walker) function(x *ast.Call) {
	c := w.call(x, ext.Function, x.Name, x.Args)
	if c == nil || !c.Decl().Intrinsic {
		return
	}
	switch x.Name.Name {
	case "include", "include_only":
		w.templates(c.Fixed[0], mayBeTrue(c.Argument("ignore_missing")))
	case "render_sandboxed":
		w.templates(c.Fixed[0], false)
		if strategy, ok := c.Fixed[2].(*ast.String); !ok || strategy.Value == "" || strategy.Value == "all" {
			w.errorf(c.Fixed[2], `the output strategy must be a string literal other than "all", such as "html"`)
			delete(w.Calls, x)
		}
	case "source":
		w.sources(c.Fixed[0], mayBeTrue(c.Argument("ignore_missing")))
	case "block":
		if other := c.Argument("template"); other != nil {
			w.templates(other, false)
		}
	case "template_from_string":
		w.fromString(x, c.Fixed[0])
	case "parent":
		if w.block == nil {
			w.errorf(x, "parent() can only be called inside a block")
		} else {
			w.parentCalls = append(w.parentCalls, site{w.t, x})
		}
	}
}

// Argument returns the expression given for a fixed parameter, or nil.
func (c *Call) Argument(name string) ast.Expr {
	i := slices.IndexFunc(c.Decl().Arguments(), func(p ext.Param) bool { return p.Name == name })
	if i < 0 {
		return nil
	}
	return c.Fixed[i]
}

func mayBeTrue(flag ast.Expr) bool {
	literal, ok := flag.(*ast.Bool)
	return flag != nil && (!ok || literal.Value)
}
