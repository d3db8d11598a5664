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
		} else if why != including || !f.includeOneOf(v, resolve.Patterns(name), optional, known) {
			unknown(f.findTemplate(v, resolve.Patterns(name), why, optional))
		}
		return operand{}
	}})
}

// maxCandidates is how many templates a computed name may stand for, for each to be
// checked with the caller's types.
const maxCandidates = 48

// includeOneOf includes a template whose name is one of a few, as with
// 'cards/' ~ kind ~ '.twig', by a switch. It reports false if the name could be any, or
// the variables are dynamic anyway.
func (f *function) includeOneOf(name operand, patterns []resolve.Pattern, optional ir.Expr, known func(*resolve.Template)) bool {
	if name.oneOf != nil {
		patterns = nil
		for _, text := range name.oneOf {
			patterns = append(patterns, resolve.Pattern{Prefix: text, Exact: true})
		}
	}
	isOpen := func(p resolve.Pattern) bool { return p.Prefix == "" && !p.Exact }
	if !f.info(name).IsOwnText() || slices.ContainsFunc(patterns, isOpen) || f.lookup(openScope) != nil {
		return false
	}
	candidates := slices.DeleteFunc(slices.Clone(f.Program.Templates), func(t *resolve.Template) bool {
		return !slices.ContainsFunc(patterns, func(p resolve.Pattern) bool { return p.Matches(t.Name) })
	})
	if len(candidates) > maxCandidates {
		return false
	}
	defer override(&f.guard, max(f.guard, chosenByName))()
	defer override(&f.allInferred, true)()
	text := f.evalOnceAs("name", f.toString(name)).x
	choice := &ir.Switch{X: pure(rt("TemplateName"), text)}
	for _, t := range candidates {
		f.listed[t] = true
		choice.Cases = append(choice.Cases, &ir.Case{Value: t.Name, Body: f.nested(func() { known(t) })})
	}
	choice.Default = f.nested(func() {
		f.choose(optional, func() operand { return operand{} }, func() operand {
			f.emit(&ir.Eval{X: f.call(rt("NoTemplate"), text)})
			return operand{}
		})
	})
	f.emit(choice)
	return true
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
	vars, hadContext := f.withoutContext(vars)
	if !only || hadContext {
		inner = f.env.child()
	}
	if vars == nil {
		return inner
	}
	defer f.pointAt(vars)()
	v := f.requireValue(f.expr(vars), "variables are given as a mapping")
	if info := f.info(v); info.Kind == static.Record && len(slices.DeleteFunc(keyNames(info), isReservedName)) == len(info.Entries) {
		_, isWritten := ast.Unparen(vars).(*ast.Mapping)
		inner.inferred = !isWritten || slices.ContainsFunc(ast.Unparen(vars).(*ast.Mapping).Entries, func(e *ast.Entry) bool { return e.Key == nil })
		entries := f.recordEntries(f.evalOnce(v))
		inferred := f.readsInferred(vars)
		defer override(&f.env, inner)()
		for _, e := range entries {
			name, _ := e.key.constantString()
			f.keys.note(name, asVariable)
			f.ifExists(e.maybe(), func(v operand) operand {
				f.env.bind(name, &binding{operand: v, inferred: f.types.IsMade(v.t) || inferred, argument: true})
				return operand{}
			}, func() operand { return operand{} })
		}
		return inner
	}
	if f.kind(v).IsScalar() {
		v = f.errorf("variables are given as a mapping, not %s", static.Display(v.t))
	}
	v = f.evalIfImpure(v)
	f.noteLookUp(v, "each of these variables")
	return openEnv(f.define("scope", static.Any, f.call(stateMethod("With"), envView{f, inner}.scope(), f.box(v))))
}

// withoutContext returns what vars adds to the variables in force, if it is _context or
// _context|merge(more). Otherwise it returns vars.
func (f *function) withoutContext(vars ast.Expr) (more ast.Expr, ok bool) {
	first := ast.Unparen(vars)
	if merge, isFilter := first.(*ast.Filter); isFilter && f.mergedWith(merge) != nil {
		first, more = ast.Unparen(merge.X), f.mergedWith(merge)
		if _, isWritten := ast.Unparen(more).(*ast.Mapping); !isWritten || f.sandboxed {
			return vars, false
		}
	}
	if v, isVar := first.(*ast.Var); isVar && v.Name == resolve.ContextName {
		return more, true
	}
	return vars, false
}

// isVariableName reports whether a name cannot be taken for one of the checker's own.
func isVariableName(name string) bool {
	return name != "" && name[0] != '$' && !slices.Contains([]byte(name), '.')
}

// renderTemplate renders a whole template with the given variables.
func (f *function) renderTemplate(t *resolve.Template, vars *env, how string) *ir.Call {
	defer f.handingOver(vars)()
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
	defer f.offerVariables(vars, "the included template")()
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

// renderSandboxed checks render_sandboxed(name, context, output_strategy).
func (f *function) renderSandboxed(call *resolve.Call) operand {
	defer f.offerVariables(call.Fixed[1], "the sandboxed template")()
	return f.capture(static.Text, func() {
		vars := f.variablesFor(call.Fixed[1], true)
		defer override(&f.inSandboxTag, true)()
		f.include(call.Fixed[0], vars, lit(false))
	}).withSafety([]string{call.Fixed[2].(*ast.String).Value})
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

func isReservedName(name string) bool { return !isVariableName(name) }
