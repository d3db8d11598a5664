package check

import (
	"errors"
	"go/types"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/gotypes"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/member"
	"github.com/twiggen/twiggen/internal/runtime/php"
)

// This file looks up Go's constants and enums at build time. Both
// constant('models.StatusPaid') and enum('models.Status').paid become models.StatusPaid.

// goName returns the name of a Go constant or type, which must be known. V is the value of e.
func (f *function) goName(e ast.Expr, v operand) (string, bool) {
	name, ok := v.constantString()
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
	given := f.expr(nameExpr)
	if _, known := given.constantString(); !known && object == nil && isClassConstant(nameExpr) {
		return f.computedConstant(nameExpr, given, how)
	}
	name, ok := f.goName(nameExpr, given)
	if !ok {
		return just(bad)
	}
	var obj types.Object
	var err error
	if object != nil {
		v := f.evalIfImpure(f.expr(object))
		if info := f.info(v); info.Kind == static.Pointer {
			v.t = info.Elem
		}
		path, typeName := static.Name(v.t)
		if path == "" {
			return just(f.errorf("a constant is looked for in the package of the object's type, which must be declared; here it is %s", static.Display(v.t)))
		}
		if obj = f.classConstant(typeName, name); obj == nil {
			obj, err = f.goConstant(path + "." + name)
		}
	} else if obj = f.phpConstant(name); obj == nil && !ext.IsClassName(name) {
		if c, ok := php.Constant(name); ok {
			return just(literal(c))
		}
		obj, err = f.goConstant(name)
	}
	switch {
	case obj != nil:
		f.noteObject(nameExpr, obj)
		return just(f.object(obj))
	case how != mustExist:
		return never
	case err == nil:
		return just(f.unknownPHPName(nameExpr, ext.Constant, name, f.phpNames()))
	}
	return just(f.fail(goError(f.t.Span(nameExpr), err), onNothing))
}

func (f *function) goConstant(name string) (types.Object, error) {
	obj, err := f.Go.Object(name)
	if err != nil {
		return nil, err
	}
	if _, isConstant := obj.(*types.Const); !isConstant {
		return nil, errors.New(name + " is not a constant")
	}
	return obj, nil
}

func (f *function) enumCases(call *resolve.Call) []*types.Const {
	name, ok := f.goName(call.Fixed[0], f.expr(call.Fixed[0]))
	if !ok {
		return nil
	}
	if decl := f.Program.Table.Find(ext.Enum, name); decl != nil {
		f.warnIfDeprecated(decl)
		name = goNameOf(decl)
	} else if ext.IsClassName(name) {
		f.unknownPHPName(call.Fixed[0], ext.Enum, name, f.Program.Table.Names(ext.Enum))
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
	if c := findCase(cases, name); c != nil {
		return just(f.object(c))
	}
	switch {
	case name == "cases":
		return just(f.enumList(cases))
	case how != mustExist:
		return never
	}
	var names []string
	for _, c := range cases {
		names = append(names, shortCaseName(c))
	}
	return just(f.fail(diag.Errorf(f.span(), "%s has no constant %q", static.Display(cases[0].Type()), name).Suggest(name, names), onNothing))
}

// findCase returns the constant of an enum that a template means by a name, or nil. That
// may leave out the type's name, and differ in case and underscores.
func findCase(cases []*types.Const, name string) *types.Const {
	if len(cases) == 0 {
		return nil
	}
	_, typeName := static.Name(cases[0].Type())
	for _, spelled := range []func(c *types.Const) bool{
		func(c *types.Const) bool { return c.Name() == name },
		func(c *types.Const) bool { return c.Name() == typeName+name },
		func(c *types.Const) bool {
			return slices.Contains([]string{member.Fold(name), member.Fold(typeName + name)}, member.Fold(c.Name()))
		},
	} {
		if i := slices.IndexFunc(cases, spelled); i >= 0 {
			return cases[i]
		}
	}
	return nil
}

// shortCaseName returns "Live" for the constant StatusLive of the type Status.
func shortCaseName(c *types.Const) string {
	_, typeName := static.Name(c.Type())
	return strings.TrimPrefix(c.Name(), typeName)
}
