package check

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/tplname"
)

// This file renders one template from another. With a constant name, that is a direct
// call which passes only what the other template reads, so
// {% include '_card.twig' with {post: p} %} becomes
//
//	b = partialCardBody(s, b, p)

// withTemplate evaluates the name of a template. It calls known for each template that
// the name is known to be in some branch, and unknown with an *impl.Template where
// it is not. That is nil if the template is missing and optional holds.
func (f *function) withTemplate(name ast.Expr, optional ir.Expr, why purpose, known func(*resolve.Template), unknown func(handle operand)) {
	named := func(names ...string) {
		for _, name := range names {
			if t := f.Program.Lookup(name); t != nil {
				t.Referenced = t.Referenced || t.File != f.t.File
				known(t)
				return
			}
		}
		f.failUnless(optional, "there is no template %q", slices.Max(append(names, "")))
	}
	if names, ok := resolve.ConstantNames(name); ok {
		named(names...)
		return
	}
	f.exprInto(name, sink{take: func(v operand) operand {
		if text, ok := v.constantString(); ok {
			named(text)
		} else {
			unknown(f.findTemplate(v, resolve.Patterns(name), why, optional))
		}
		return operand{}
	}})
}

// failUnless emits a failure for when cond does not hold.
func (f *function) failUnless(cond ir.Expr, format string, args ...any) {
	f.choose(cond, func() operand { return operand{} }, func() operand {
		f.failAtRender(format, args...)
		return operand{}
	})
}

// variablesFor returns the variables that "with vars only" hands on.
func (f *function) variablesFor(vars ast.Expr, only bool) *env {
	inner := new(env)
	if !only {
		inner = f.env.child()
	}
	names, values, ok := literalVariables(vars)
	if ok {
		for i, v := range f.exprs(values...) {
			inner.bind(names[i], &binding{operand: f.evalNow(names[i], v).withSafety(nil)})
		}
		return inner
	}
	defer f.pointAt(vars)()
	v := f.expr(vars)
	if f.kind(v).IsScalar() {
		v = f.errorf("variables are given as a mapping, not %s", static.Display(v.t))
	}
	v = f.evalIfImpure(v)
	return openEnv(f.define("scope", static.Any, f.call(stateMethod("With"), envView{f, inner}.scope(), f.box(v))))
}

// literalVariables takes apart a mapping whose keys are all written out.
func literalVariables(e ast.Expr) (names []string, values []ast.Expr, ok bool) {
	switch e := ast.Unparen(e).(type) {
	case nil:
		return nil, nil, true
	case *ast.Sequence:
		return nil, nil, len(e.Items) == 0
	case *ast.Mapping:
		for _, entry := range e.Entries {
			key, ok := entry.Key.(*ast.String)
			if !ok || !isVariableName(key.Value) {
				return nil, nil, false
			}
			names, values = append(names, key.Value), append(values, entry.Value)
		}
		return names, values, true
	}
	return nil, nil, false
}

// isVariableName reports whether a name cannot be taken for one of the checker's own.
func isVariableName(name string) bool {
	return name != "" && name[0] != '$' && !slices.Contains([]byte(name), '.')
}

// renderTemplate renders a whole template with the given variables.
func (f *function) renderTemplate(t *resolve.Template, vars *env, how string) *ir.Call {
	body := unit{role: ir.Body, t: t}
	if !f.checkSignature(body, vars) {
		return new(ir.Call)
	}
	return f.invoke(target{unit: body, chain: f.chainOf(nil, t)}, vars, how, nil)
}

func (f *function) include(name ast.Expr, vars *env, optional ir.Expr) {
	f.withTemplate(name, optional, including, func(t *resolve.Template) {
		f.renderTemplate(t, vars, "included")
	}, func(handle operand) {
		f.output(f.call(stateMethod("Include"), f.buf, handle.x, envView{f, vars}.scope()))
	})
}

// boolArgument checks a boolean argument, which is false if the callee does not have it.
func (f *function) boolArgument(call *resolve.Call, name string) ir.Expr {
	for i, p := range call.Decl().Arguments() {
		if p.Name == name {
			return f.evalOnce(boolean(f.truthy(f.argument(call, i)))).x
		}
	}
	return lit(false)
}

// includeFunction checks include() and include_only().
func (f *function) includeFunction(call *resolve.Call) {
	vars := call.Argument("variables")
	if _, none := vars.(*ast.Null); none {
		vars = nil
	}
	withContext, optional, sandboxed := f.boolArgument(call, "with_context"), f.boolArgument(call, "ignore_missing"), f.boolArgument(call, "sandboxed")
	either := func(cond ir.Expr, do func(bool)) {
		f.choose(cond, func() operand { do(true); return operand{} }, func() operand { do(false); return operand{} })
	}
	either(withContext, func(withContext bool) {
		env := f.variablesFor(vars, !withContext)
		either(sandboxed, func(sandboxed bool) {
			defer override(&f.inSandboxTag, f.inSandboxTag || sandboxed)()
			f.include(call.Fixed[0], env, optional)
		})
	})
}

// sourceFunction checks source().
func (f *function) sourceFunction(call *resolve.Call) operand {
	optional := f.boolArgument(call, "ignore_missing")
	return f.exprInto(call.Fixed[0], sink{take: func(v operand) operand {
		name, isConstant := v.constantString()
		if !isConstant {
			return str(pure(selector(f.findTemplate(v, resolve.Patterns(call.Fixed[0]), quoting, optional).x, "Text")))
		}
		clean, _ := tplname.Clean(name)
		if file := f.sourceFiles()[clean]; file != nil {
			return literal(file.Text)
		}
		f.failUnless(optional, "there is no template %q", name)
		return literal("")
	}})
}
