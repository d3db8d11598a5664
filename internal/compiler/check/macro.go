package check

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
)

// This file calls macros. Arguments are matched and defaults filled in at build time,
// so with {% macro button(label, size = 'md') %}, {{ ui.button('Save') }} becomes
//
//	b = uiMacroButton(s, b, "Save", "md")

// importTag stores the template of an import that is resolved at render time.
func (f *function) importTag(tag ast.Stmt, name ast.Expr) {
	imp := f.Program.Imports[tag]
	store := func(handle operand) { f.emit(&ir.Eval{X: effect(stateMethod("Import"), lit(imp.Key), handle.x)}) }
	known := func(t *resolve.Template) { store(operand{x: f.handle(t, importing)}) }
	switch {
	case imp.Key == "":
	case imp.Template != nil:
		known(imp.Template)
	default:
		f.withTemplate(name, lit(false), importing, known, store)
	}
}

// macroName checks the name of the macro that e calls.
func (f *function) macroName(e ast.Expr, call *resolve.MacroCall) operand {
	if call.Name != "" {
		return literal(call.Name)
	}
	return f.evalOnce(f.toString(f.expr(e.(*ast.Attr).Key)))
}

// imported returns the *impl.Template that holds an import's macros.
func (f *function) imported(imp *resolve.Import) ir.Expr {
	if imp.Key != "" {
		return f.call(stateMethod("Imported"), lit(imp.Key))
	}
	return f.handle(imp.Template, importing)
}

func (f *function) hasMacro(e ast.Expr, call *resolve.MacroCall) ir.Expr {
	name := f.macroName(e, call)
	switch text, isConstant := name.constantString(); {
	case call.Import.Key == "" && call.Import.Template == nil:
		return lit(false) // reported
	case call.Import.Key == "" && isConstant:
		return lit(call.Import.Template.Macro(text) != nil)
	}
	return pure(selector(f.imported(call.Import), "HasMacro"), name.x)
}

func (f *function) callMacro(e ast.Expr, call *resolve.MacroCall) {
	name := f.macroName(e, call)
	text, isConstant := name.constantString()
	switch imp := call.Import; {
	case imp.Key == "" && imp.Template == nil:
		f.unresolved(call.Args)
	case imp.Key != "" || !isConstant:
		f.output(f.call(stateMethod("Macro"), f.buf, f.imported(imp), name.x, f.argumentList(call.Args)))
	case imp.Template.Macro(text) == nil:
		f.unresolved(call.Args)
		f.failAtRender("%s has no macro %q", imp.Template.Name, text)
	case hasSpread(call.Args):
		f.renderMacro(imp.Template.Macro(text), f.bindMacroLate(imp.Template.Macro(text), f.argumentList(call.Args)))
	default:
		m := imp.Template.Macro(text)
		if vars := f.bindMacro(m, call.Args); vars != nil {
			defer f.offerArguments(m, call.Args)()
			f.renderMacro(m, vars)
		}
	}
}

func macroUnit(m *resolve.Macro) unit { return unit{role: ir.Macro, t: m.Template, macro: m} }

func (f *function) renderMacro(m *resolve.Macro, vars *env) *ir.Call {
	if !f.checkSignature(macroUnit(m), vars) {
		return new(ir.Call)
	}
	return f.invoke(target{unit: macroUnit(m), chain: f.chainOf(nil, m.Template)}, vars, "called", nil)
}

// macroParams returns the names of a macro's fixed parameters, and of the one
// that takes the rest.
func macroParams(m *resolve.Macro) (fixed []string, rest string) {
	rest = "varargs"
	for _, p := range m.Params {
		if p.Variadic {
			rest = p.Name.Name
		} else {
			fixed = append(fixed, p.Name.Name)
		}
	}
	return fixed, rest
}

// macroDefault returns the value of a parameter that is left out.
func (f *function) macroDefault(m *resolve.Macro, i int) operand {
	if m.Params[i].Default == nil {
		return null
	}
	own := f.newFunction(target{unit: macroUnit(m)}, new(env))
	v := own.expr(m.Params[i].Default).withSafety(nil)
	f.emit(own.block...) // a literal cannot fail, so its positions do not matter
	return v
}

// bindMacro returns a macro's variables, or nil after an error.
func (f *function) bindMacro(m *resolve.Macro, args []*ast.Arg) *env {
	fixed, restName := macroParams(m)
	given := make([]*operand, len(fixed))
	var rest []operand
	var restKeys []ir.Expr // nil while the rest is a list
	for i, v := range f.inOrder(len(args), func(i int) operand { return f.macroArgument(args[i].Value) }) {
		name := args[i].Name
		if name != nil {
			i = slices.Index(fixed, name.Name)
		}
		switch {
		case i >= 0 && i < len(fixed) && given[i] != nil:
			f.fail(diag.Errorf(f.t.Span(name), "argument %q of the macro %q is given twice", name.Name, m.Name.Name), onNothing)
			return nil
		case i >= 0 && i < len(fixed):
			given[i] = new(f.evalOnceAs(fixed[i], v).withSafety(nil))
		case name == nil:
			rest = append(rest, f.evalOnce(v))
		default:
			if restName == "varargs" && !mentions(m, restName) {
				f.addReport(diag.Errorf(f.t.Span(name), "the macro %q has no argument %q", m.Name.Name, name.Name).Suggest(name.Name, fixed), onTypes)
			}
			restKeys = append(restKeys, lit(name.Name), f.box(f.evalOnce(v)))
		}
	}
	vars := new(env)
	for i, name := range fixed {
		if given[i] == nil {
			given[i] = new(f.macroDefault(m, i))
		}
		vars.bind(name, &binding{operand: *given[i], inferred: f.inferred, argument: true})
	}
	others := f.sequenceOfItems(rest)
	if restKeys != nil {
		positional := pure(rt("Push"), pure(rt("Mapping")))
		for _, v := range rest {
			positional.Args = append(positional.Args, f.box(v))
		}
		others = mapping(pure(rt("Extend"), append([]ir.Expr{positional}, restKeys...)...))
	}
	vars.bind(restName, &binding{operand: others})
	return vars
}

// mentions reports whether a macro could read a variable.
func mentions(m *resolve.Macro, name string) (found bool) {
	ast.Inspect(m.Macro, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Var:
			found = found || n.Name == name || n.Name == resolve.ContextName
		case *ast.Include, *ast.Embed:
			found = true
		}
		return !found
	})
	return found
}

// bindMacroLate returns a macro's variables for an []any of arguments.
func (f *function) bindMacroLate(m *resolve.Macro, args ir.Expr) *env {
	fixed, restName := macroParams(m)
	bound, rest := f.bindAtRender(m.Name.Name, fixed, args, true)
	vars := new(env)
	for i, name := range fixed {
		vars.bind(name, &binding{operand: dynamic(pure(rt("Or"), bound[i], f.box(f.macroDefault(m, i))))})
	}
	vars.bind(restName, &binding{operand: rest})
	return vars
}
