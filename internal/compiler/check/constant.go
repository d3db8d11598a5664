package check

import (
	"errors"
	"go/types"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/gotypes"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/member"
	"github.com/twiggen/twiggen/internal/runtime/php"
)

// This file looks up Go's constants and enums at build time. Both
// constant('models.StatusPaid') and enum('models.Status').paid become models.StatusPaid.

// goName checks the name of a Go constant or type, which must be known.
func (f *function) goName(e ast.Expr) (string, bool) {
	name, ok := f.expr(e).constantString()
	if !ok {
		f.fail(diag.Errorf(f.t.Span(e), "this must be a constant string: Go's declarations are looked up at build time"), onTypes)
	}
	return name, ok
}

// goError places the failure to find a Go declaration in a string literal.
func goError(at diag.Span, err error) diag.Diagnostic {
	d := diag.Errorf(at, "%v", err)
	if missing, ok := errors.AsType[*gotypes.NotFoundError](err); ok && missing.Suggestion != "" {
		if i := strings.LastIndex(at.File.Text[at.Start:at.End], missing.Name); i >= 0 {
			d.Message = missing.Message
			d.Start, d.End = at.Start+i, at.Start+i+len(missing.Name)
			d.Fix = &diag.Fix{
				Message: `did you mean "` + missing.Suggestion + `"?`,
				Edits:   []diag.Edit{{Start: d.Start, End: d.End, Text: missing.Suggestion}},
			}
		}
	}
	return d
}

// namedConstant checks constant(name, object).
func (f *function) namedConstant(nameExpr, object ast.Expr, how mode) maybe {
	name, ok := f.goName(nameExpr)
	if !ok {
		return just(bad)
	}
	if c, ok := php.Constant(name); ok && object == nil {
		return just(literal(c))
	}
	if object != nil {
		v := f.evalIfImpure(f.expr(object))
		if info := f.info(v); info.Kind == static.Pointer {
			v.t = info.Elem
		}
		path, _ := static.Name(v.t)
		if path == "" {
			return just(f.errorf("a constant is looked for in the package of the object's type, which must be declared; here it is %s", static.Display(v.t)))
		}
		name = path + "." + name
	}
	obj, err := f.Go.Object(name)
	if _, isConstant := obj.(*types.Const); err == nil && !isConstant {
		err = errors.New(name + " is not a constant")
	}
	switch {
	case err == nil:
		f.noteObject(nameExpr, obj)
		return just(f.object(obj))
	case how != mustExist:
		return never
	}
	return just(f.fail(goError(f.t.Span(nameExpr), err), onNothing))
}

func (f *function) enumCases(call *resolve.Call) []*types.Const {
	name, ok := f.goName(call.Fixed[0])
	if !ok {
		return nil
	}
	cases, err := f.Go.EnumCases(name)
	if err == nil && len(cases) == 0 {
		err = errors.New(name + " has no constants")
	}
	if err != nil {
		f.fail(goError(f.t.Span(call.Fixed[0]), err), onNothing)
	}
	return cases
}

func (f *function) enumList(cases []*types.Const) operand {
	if len(cases) == 0 {
		return bad
	}
	x := &ir.Composite{Type: types.NewSlice(cases[0].Type())}
	for _, c := range cases {
		x.Elems = append(x.Elems, objectSymbol(c))
	}
	return f.goValue(x, x.Type)
}

// enumCase checks enum(type).name.
func (f *function) enumCase(e *ast.Call, name string, how mode) maybe {
	call := f.resolved(e, e.Name)
	if call == nil {
		return just(bad)
	}
	cases := f.enumCases(call)
	if len(cases) == 0 {
		return just(bad)
	}
	_, typeName := static.Name(cases[0].Type())
	for _, spelled := range []func(c *types.Const) bool{
		func(c *types.Const) bool { return c.Name() == name },
		func(c *types.Const) bool { return slices.Contains([]string{name, typeName + name}, c.Name()) },
		func(c *types.Const) bool {
			return slices.Contains([]string{member.Fold(name), member.Fold(typeName + name)}, member.Fold(c.Name()))
		},
	} {
		if i := slices.IndexFunc(cases, spelled); i >= 0 {
			return just(f.object(cases[i]))
		}
	}
	switch {
	case name == "cases":
		return just(f.enumList(cases))
	case how != mustExist:
		return never
	}
	var names []string
	for _, c := range cases {
		names = append(names, strings.TrimPrefix(c.Name(), typeName))
	}
	return just(f.fail(diag.Errorf(f.span(), "%s has no constant %q", static.Display(cases[0].Type()), name).Suggest(name, names), onNothing))
}
