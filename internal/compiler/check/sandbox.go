package check

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/source"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/member"
)

// This file enforces the sandbox's policy.
//
// Whether code runs in the sandbox is part of what it is specialised on, and
// passes on to everything that it calls. So the policy is checked here wherever
// types are known, and what it forbids compiles to a failure. If the policy
// lacks the filter, {{ name|raw }} becomes
//
//	impl.Fail(`the sandbox does not allow the filter "raw"`)

// harmlessTests are allowed by every policy.
var harmlessTests = []string{
	"defined", "divisible by", "empty", "even", "iterable", "mapping", "none", "null", "odd", "same as", "sequence", "true",
}

// policy returns the sandbox's policy. Without one, it allows nothing.
func (c *checker) policy() *config.Sandbox {
	if c.Sandbox == nil {
		return new(config.Sandbox)
	}
	return c.Sandbox
}

// sandboxes reports whether the policy puts a template in the sandbox by name.
func (c *checker) sandboxes(t *resolve.Template) bool {
	return source.Match(c.policy().Templates, t.Name)
}

func (f *function) forbid(format string, args ...any) bool {
	f.fail(diag.Errorf(f.span(), "the sandbox does not allow "+format, args...), onSandbox)
	return false
}

func (f *function) allowsTag(name string) bool {
	if !f.sandboxed {
		return true
	}
	isMeant := func(allowed string) bool {
		return f.Program.Table.BuiltinTag(allowed) == f.Program.Table.BuiltinTag(name)
	}
	return isMeant("types") || isMeant("verbatim") || slices.ContainsFunc(f.policy().Tags, isMeant) || f.forbid("the tag %q", name)
}

func (f *function) allowsCall(kind ext.Kind, name string) bool {
	if !f.sandboxed {
		return true
	}
	policy := f.policy()
	allowed := map[ext.Kind][]string{
		ext.Filter: policy.Filters, ext.Function: policy.Functions, ext.Operator: policy.Functions,
		ext.Test: slices.Concat(policy.Tests, harmlessTests),
	}[kind]
	return slices.Contains(allowed, name) || f.forbid("the %s %q", kind, name)
}

func (f *function) allowsField(owner types.Type, name string) bool {
	return f.allowsMember(f.policy().Fields, owner, name)
}

func (f *function) allowsMethod(owner types.Type, name string) bool {
	return f.allowsMember(f.policy().Methods, owner, name)
}

func (f *function) allowsMember(list []string, owner types.Type, name string) bool {
	if !f.sandboxed {
		return true
	}
	typeName := static.Display(types.Unalias(owner))
	defer override(&f.allInferred, f.allInferred || f.inferred)() // under a condition, the render then decides
	return member.Allowed(list, typeName, name) || f.forbid("%s.%s", typeName, name)
}

// boxForText boxes an operand whose text the runtime might ask for. In the sandbox,
// that first takes a check that the policy allows its String method.
func (f *function) boxForText(v operand) ir.Expr {
	if f.sandboxed && f.mayHaveText(v.t) {
		return f.call(stateMethod("Guard"), f.box(v))
	}
	return f.box(v)
}

// mayHaveText reports whether a value of type t can be, or hold, a Stringer.
func (c *checker) mayHaveText(t types.Type) bool {
	for range 8 { // a deeper type is recursive
		t = cmp.Or(goKeyValue(t), t)
		info := c.types.Of(t)
		switch {
		case static.IsTime(t) || t == static.Bad:
			return false
		case info.Kind == static.Record:
			return slices.ContainsFunc(info.Entries, func(e static.Entry) bool { return c.mayHaveText(e.Type) })
		case info.Kind == static.Dynamic && info.Union == "", info.TextMethod != "", info.Key != nil && c.mayHaveText(info.Key):
			return true
		case info.Elem == nil:
			return false
		}
		t = info.Elem
	}
	return true
}
