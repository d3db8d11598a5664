package check

import (
	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file checks the tags that extensions declare. Their branches are rendered in
// place, as those of an if are, so
// {% switch kind %}{% case 'a' %}…{% default %}…{% endswitch %} becomes
//
//	v := helpers.Switch(kind)
//	if helpers.Case(v, "a") { … } else { … }

func (f *function) customTag(s *ast.CustomTag) {
	v, call := bad, f.Program.Calls[s]
	if call != nil {
		v = f.callDecl(call, nil, s.Body)
	}
	switch {
	case s.Variable != nil:
		f.noteIdent(s.Variable, f.set(s.Variable.Name, v))
	case call == nil:
	case f.Program.HasBranches(s):
		v = f.evalOnce(v)
		rest := func() { f.branches(v, s.Branches, s.Else) }
		if call.Decl().IsCondition() {
			f.renderIf(v, s.Body, rest)
		} else {
			rest()
		}
	case call.Decl().Result() != nil:
		f.printValue(v, s.Open)
	case call.Decl().Signature().Results().Len() > 0: // an error
		f.emit(&ir.Eval{X: f.call(rt("Check"), v.x)})
	}
}

// branches hands the result of a tag to each of its branches, until one is chosen.
func (f *function) branches(result operand, list []*ast.Clause, otherwise *ast.Clause) {
	if len(list) == 0 {
		if otherwise != nil {
			f.stmts(otherwise.Body)
		}
		return
	}
	branch, rest := list[0], func() { f.branches(result, list[1:], otherwise) }
	defer f.pointAt(&branch.Keyword)()
	f.line = f.t.File.Line(branch.Pos())
	switch call := f.Program.Calls[branch]; {
	case call == nil: // reported
		rest()
	case call.Decl().IsCondition():
		f.renderIf(f.callDecl(call, &result, nil), branch.Body, rest)
	default:
		f.printValue(f.callDecl(call, &result, branch.Body), branch.Open)
		rest()
	}
}

func (f *function) renderIf(cond operand, body []ast.Stmt, otherwise func()) {
	defer override(&f.guard, toldApart)() // as if it compared, which is what such tags are for
	f.choose(f.truthy(cond), func() operand {
		f.stmts(body)
		return operand{}
	}, func() operand {
		otherwise()
		return operand{}
	})
}

// templatesValue returns the runtime.Templates for an extension, which can name any template.
func (f *function) templatesValue() ir.Expr {
	if f.NoByName {
		f.fail(diag.Errorf(f.span(), "this extension renders templates by name, which by_name = false has turned off"), onNothing)
		return lit(nil)
	}
	table := f.tableOf([]resolve.Pattern{{}}, inheriting)
	found := &ir.Static{Name: "templates", Value: &ir.Composite{Type: static.Impl("Found")}}
	if table.Sandboxed {
		found.Name = "sandboxed_templates"
	}
	return effect(stateMethod("Templates"), table, ir.Address(found))
}
