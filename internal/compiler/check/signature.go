package check

import (
	"fmt"
	"go/types"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file checks callers against the types tag of a layout, partial or macro. A typed
// caller of a template with {% types {n: 'int'} %} costs nothing. An untyped one gets
//
//	impl.Declared[int](s, n, "n", false)

// A signature is what the types tags of a template or macro declare.
type signature struct {
	variables []declared
	context   types.Type // the type of all the data, or nil
}

type declared struct {
	*ast.TypeDecl
	t     types.Type
	owner *resolve.Template
}

func (c *checker) signatureOf(u unit) *signature {
	u.def, u.part = nil, nil
	if u.role != ir.Macro {
		u.role = ir.Body // blocks share their template's
	}
	if c.signatures[u] == nil {
		decls := u.t.Types
		if u.macro != nil {
			decls = u.macro.Types
		}
		c.signatures[u] = c.resolveTypes(u.t, decls)
	}
	return c.signatures[u]
}

func (c *checker) resolveTypes(owner *resolve.Template, decls []*ast.TypeDecl) *signature {
	s := new(signature)
	for _, d := range decls {
		t, err := c.Go.Type(d.Type.Value)
		switch {
		case err != nil:
			c.problems, t = append(c.problems, goError(owner.Span(d.Type), err)), static.Any
		case d.Name.Name == resolve.ContextName && !c.holdsVariables(t):
			c.problems = append(c.problems, diag.Errorf(owner.Span(d.Type), "_context is a struct, a pointer to one or a map with string keys, not %s", static.Display(t)))
			t = static.Any
		}
		if d.Name.Name == resolve.ContextName {
			s.context = t
		} else {
			s.variables = append(s.variables, declared{d, t, owner})
		}
		if c.Info != nil {
			c.Info.Idents[d.Name] = t
		}
	}
	return s
}

func (c *checker) holdsVariables(t types.Type) bool {
	switch info := c.types.Of(t); info.Kind {
	case static.Pointer:
		return c.types.IsStruct(info.Elem)
	case static.Map:
		return c.types.Of(info.Key).Kind == static.String
	default:
		return info.Kind == static.Struct || info.Kind == static.Dynamic
	}
}

// checkSignature checks the variables that a template or macro is about to get
// against what it declares: typed ones now, the others at render time. It only
// checks, since converting them could change the output.
func (f *function) checkSignature(u unit, vars *env) bool {
	defer override(&f.env, vars.child())()
	ok := true
	for _, d := range f.signatureOf(u).variables {
		name, m := d.Name.Name, f.variable(d.Name.Name, mayBeMissing)
		where := []diag.Note{{Span: d.owner.Span(d), Message: name + " is declared here"}}
		if !m.isNever() {
			f.vetEnumValue(d.t, m.operand, f.at)
		}
		switch {
		case m.isNever() && d.Optional:
		case m.isNever():
			problem := diag.Errorf(f.span(), "%s needs the variable %q", u.describe(), name)
			problem.Notes = where
			ok = f.reportMissing(name, problem, onContext).t == static.Nil && ok
		case m.t == static.Bad || m.t == static.Nil && d.Optional:
		case !f.suits(m.operand, d.t):
			problem := diag.Errorf(f.span(), "%s declares %q as %s, but is given %s", u.describe(), name, static.Display(d.t), static.Display(m.t))
			problem.Notes = where
			if f.types.IsMade(m.t) && f.kind(m.operand) != static.Number {
				problem.Severity = diag.Warning // as for any mapping, the signature does not stop the render
				f.warn(problem)
			} else {
				ok = false
				f.fail(problem, onTypes)
			}
		case f.types.IsMade(m.t):
			if problem, ok := f.misfit(m.t, d.t); ok {
				problem.Message = fmt.Sprintf("%s declares %q as %s: %s", u.describe(), name, static.Display(d.t), problem.Message)
				problem.Severity, problem.Notes = diag.Warning, where // a signature converts nothing, so this renders
				f.warn(problem)
			}
		case static.IsAny(m.t) && (!static.IsAny(d.t) || m.mayBeUndefined && !d.Optional):
			f.ifExists(maybe{operand: m.operand, ok: m.ok}, func(v operand) operand {
				f.emit(&ir.Eval{X: f.call(rt("Declared", d.t), ir.State, v.x, lit(name), lit(d.Optional))})
				return operand{}
			}, func() operand { return operand{} })
		}
	}
	return ok
}

// misfit returns what keeps a record, or the records in a sequence, from being a struct.
func (f *function) misfit(from, to types.Type) (diag.Diagnostic, bool) {
	have, want := f.types.Of(from), f.types.Of(to)
	switch {
	case want.Kind == static.Pointer:
		return f.misfit(from, want.Elem)
	case have.Kind != static.Record && have.Kind.IsArray() && want.Kind.IsArray():
		return f.misfit(have.Elem, want.Elem)
	case have.Kind != static.Record || want.Kind != static.Struct:
		return diag.Diagnostic{}, false
	}
	members := f.types.Members(to)
	for _, e := range have.Entries {
		name := fmt.Sprint(e.Key)
		switch field := members.Field(name); {
		case e.Optional, e.Type == static.Bad:
		case field == nil:
			d := diag.Errorf(f.span(), "%s has no field %q", static.Display(to), name)
			if nearest := diag.Nearest(name, members.Attributes()); nearest != "" {
				d.Fix = &diag.Fix{Message: fmt.Sprintf("did you mean %q?", nearest)}
			}
			return d, true
		case !f.types.Convertible(e.Type, field.Type()):
			return diag.Errorf(f.span(), "%q is %s, but the field %s is %s", name, static.Display(e.Type), field.Name(), static.Display(field.Type())), true
		default:
			if d, ok := f.misfit(e.Type, field.Type()); ok {
				return d, true
			}
		}
	}
	return diag.Diagnostic{}, false
}

// suits reports whether v may be a variable that is declared as t.
func (f *function) suits(v operand, t types.Type) bool {
	c, isConstant := v.constant()
	_, isBasic := t.Underlying().(*types.Basic)
	if _, isInt := c.(int64); isConstant && isBasic && !isInt {
		_, ok := convertConstant(c, t)
		return ok
	}
	return f.types.Convertible(v.t, t) && (!f.isPlainString(v) || !f.types.Of(t).Kind.IsNumber())
}

func (u unit) describe() string {
	if u.macro != nil {
		return fmt.Sprintf("the macro %q", u.macro.Name.Name)
	}
	return u.t.Name
}
