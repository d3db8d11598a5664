package check

import (
	"go/types"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/member"
)

// This file finds constants and enums under the PHP names that directives give them.
// constant('App\\Post::LIMIT') becomes models.PostLimit.

// phpConstant returns the Go declaration behind a PHP name, or nil.
func (f *function) phpConstant(name string) types.Object {
	if decl := f.Program.Table.Find(ext.Constant, name); decl != nil {
		f.warnIfDeprecated(decl)
		return decl.Object
	}
	class, short, _ := strings.Cut(name, "::")
	if decl := f.Program.Table.Find(ext.Enum, class); decl != nil {
		cases, _ := f.Go.EnumCases(goNameOf(decl)) // without any, the name is reported as unknown
		if c := findCase(cases, short); c != nil {
			f.warnIfDeprecated(decl)
			return c
		}
	}
	return nil
}

func goNameOf(decl *ext.Decl) string { return decl.Object.Pkg().Path() + "." + decl.Object.Name() }

// classConstant returns the constant of the one PHP class that is named as a Go type is, or nil.
func (f *function) classConstant(typeName, name string) types.Object {
	found := slices.DeleteFunc(f.phpNames(), func(full string) bool {
		return !strings.HasSuffix(`\`+full, `\`+typeName+"::"+name)
	})
	if len(found) != 1 {
		return nil
	}
	return f.phpConstant(found[0])
}

// phpNames returns the names of the declared constants, and of the declared enums' cases
// in the spellings that PHP code uses: App\Status::InReview, ::IN_REVIEW and ::in_review.
func (c *checker) phpNames() []string {
	names := c.Program.Table.Names(ext.Constant)
	for _, class := range c.Program.Table.Names(ext.Enum) {
		cases, _ := c.Go.EnumCases(goNameOf(c.Program.Table.Find(ext.Enum, class)))
		for _, constant := range cases {
			short := shortCaseName(constant)
			names = append(names, class+"::"+short, class+"::"+strings.ToUpper(member.Snake(short)), class+"::"+member.Snake(short))
		}
	}
	for i, name := range names {
		names[i] = strings.TrimPrefix(name, `\`)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// unknownPHPName reports a constant or enum that no directive names.
func (f *function) unknownPHPName(at ast.Expr, kind ext.Kind, name string, known []string) operand {
	d := diag.Errorf(f.t.Span(at), "there is no %s %s; give a Go declaration that name with %s%[1]s %[2]s", kind, name, ext.Prefix)
	if nearest := diag.Nearest(strings.TrimPrefix(name, `\`), known); nearest != "" {
		d.Message, d.Fix = "there is no "+string(kind)+" "+name, &diag.Fix{Message: "did you mean " + nearest + "?"}
	}
	return f.fail(d, onNothing)
}

// isClassConstant reports whether a computed name is sure to be PHP's.
func isClassConstant(name ast.Expr) bool {
	return !slices.ContainsFunc(resolve.Prefixes(name), func(prefix string) bool { return !ext.IsClassName(prefix) })
}

// computedConstant checks constant('App\\Post::' ~ name), by a switch over the names that
// start so.
func (f *function) computedConstant(nameExpr ast.Expr, name operand, how mode) maybe {
	prefixes := resolve.Prefixes(nameExpr)
	text, found := f.evalOnceAs("name", f.toString(name)).x, f.define("constant", static.Any, &ir.Box{X: rt("Undefined")})
	choice := &ir.Switch{X: pure(symbol("strings", "TrimPrefix"), text, lit(`\`))}
	for _, full := range f.phpNames() {
		if slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(full, strings.TrimPrefix(prefix, `\`)) }) {
			choice.Cases = append(choice.Cases, &ir.Case{Value: full, Body: f.nested(func() {
				defer override(&f.quiet, true)() // it may never be meant
				f.emit(ir.Set(found, f.box(f.object(f.phpConstant(full)))))
			})})
		}
	}
	if how == mustExist {
		choice.Default = []ir.Stmt{&ir.Eval{X: f.call(rt("Fail"), binary(lit("there is no constant "), "+", text))}}
	}
	f.emit(choice)
	return maybe{operand: dynamic(found), mayBeUndefined: how != mustExist}
}

// ownConstant checks a call of the function that a user has put in place of constant.
// The constant exists unless that returns an error or, if it cannot, null.
func (f *function) ownConstant(call *resolve.Call, how mode) maybe {
	value := func() maybe { return just(f.callDecl(call, nil, nil)) }
	switch {
	case how == mustExist:
		return value()
	case call.Decl().Signature().Results().Len() == 1:
		return f.nonNull(value())
	}
	probe := *call
	probe.Probe = true
	exists := maybe{operand: null, ok: f.evalOnce(boolean(f.truthy(f.callDecl(&probe, nil, nil)))).x}
	if how == onlyExistence {
		return exists
	}
	return f.andThen(exists, func(operand) maybe { return value() })
}

// callsConstant reports whether e calls the function constant, be that the user's own.
func (f *function) callsConstant(e ast.Expr) bool {
	call := f.Program.Calls[e]
	return call != nil && call.Decl().Kind == ext.Function && call.Decl().Name == "constant"
}

// succeeds returns whether the call of a function with two results gives no error.
func (f *function) succeeds(call ir.Expr) operand {
	err := &ir.Var{Name: "err", Type: types.Universe.Lookup("error").Type()}
	f.emit(&ir.Declare{Vars: []*ir.Var{nil, err}, Value: call})
	return boolean(ir.Not(notNil(err)))
}
