package check

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/compiler/warning"
)

// This file sends each tag to the code that checks it, and checks the simple ones.
// {% if posts %}…{% endif %} becomes if len(posts) > 0 { … }.

func (f *function) stmts(list []ast.Stmt) {
	for _, s := range list {
		f.stmt(s)
	}
}

func (f *function) stmt(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Text:
		f.text(s.Value)
		return
	case *ast.Comment:
		return
	}
	var at ast.Node = s
	if tag, ok := s.(ast.TagStmt); ok {
		at = &tag.Head().Keyword
	}
	defer f.pointAt(at)()
	defer override(&f.inferred, false)()
	defer override(&f.hasAlternatives, false)()
	defer override(&f.readsOutside, false)()
	defer override(&f.loss, nil)()
	line, excused := f.line, f.excused
	f.line = f.t.File.Line(at.Pos())
	if f.Lines {
		f.emit(&ir.Line{Pos: f.pos()})
	}
	f.noteScope(s)
	if tag, ok := s.(ast.TagStmt); !ok || f.allowsTag(tag.Head().Keyword.Name) {
		f.tag(s)
	}
	f.line, f.excused = line, excused
}

func (f *function) tag(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Print:
		f.print(s.X)
	case *ast.Verbatim:
		f.text(s.Text.Value)
	case *ast.If:
		f.ifTag(s.Clauses, s.Else)
	case *ast.For:
		f.forTag(s)
	case *ast.Set:
		f.setTag(s)
	case *ast.Capture:
		f.set(s.Name.Name, f.captureBody(s.Body))
	case *ast.Do:
		f.discard(f.expr(s.X))
	case *ast.With:
		f.withTag(s)
	case *ast.Apply:
		f.applyTag(s)
	case *ast.Autoescape:
		if strategy := resolve.Strategy(s); strategy == "" || slices.Contains(resolve.Strategies(f.Program.Table), strategy) {
			defer override(&f.strategy, strategy)()
		}
		f.stmts(s.Body)
	case *ast.Guard:
		f.stmts(f.Program.Guarded(s))
	case *ast.Flush:
		f.output(f.call(stateMethod("Flush"), f.buf))
	case *ast.Deprecated:
		f.deprecatedTag(s)
	case *ast.Sandbox:
		defer override(&f.inSandboxTag, true)()
		f.stmts(s.Body)
	case *ast.Cache:
		f.cacheTag(s)
	case *ast.Trans:
		f.transTag(f.Program.Messages[s])
	case *ast.CustomTag:
		f.customTag(s)
	default:
		f.templateTag(s)
	}
}

// templateTag checks the tags that deal with other templates.
func (f *function) templateTag(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Block:
		defer f.pointAt(s.Name)()
		f.renderBlock(f.useChain(), s.Name.Name)
	case *ast.Include:
		defer f.offerVariables(s.Vars, "the included template")()
		f.include(s.Template, f.variablesFor(s.Vars, s.Only), lit(s.IgnoreMissing))
	case *ast.Embed:
		defer f.offerVariables(s.Vars, "the embedded template")()
		f.renderTemplate(f.Program.Inline[s], f.variablesFor(s.Vars, s.Only), "embedded")
	case *ast.Import:
		f.importTag(s, s.Template)
	case *ast.From:
		f.importTag(s, s.Template)
	case *ast.Extends, *ast.Use, *ast.Macro, *ast.Types, *ast.Line, *ast.TransDefaultDomain, *ast.BadStmt:
		// These render nothing, and earlier stages have dealt with them.
	default:
		f.unknownNode(s)
	}
}

// unknownNode reports syntax that the checker has no case for.
func (f *function) unknownNode(n ast.Node) operand {
	return f.fail(diag.Errorf(f.span(), "twiggen cannot compile a node of the type %T", n), onNothing)
}

func (f *function) ifTag(clauses []*ast.Clause, otherwise *ast.Clause) {
	if len(clauses) == 0 {
		if otherwise != nil {
			f.stmts(otherwise.Body)
		}
		return
	}
	f.line = f.t.File.Line(clauses[0].Pos())
	f.chooseOn(clauses[0].X, func() operand {
		f.stmts(clauses[0].Body)
		return operand{}
	}, func() operand {
		f.ifTag(clauses[1:], otherwise)
		return operand{}
	})
}

func (f *function) setTag(s *ast.Set) {
	for i, v := range f.exprs(s.Values...) {
		f.noteIdent(s.Names[i], f.set(s.Names[i].Name, v))
	}
	if arrow, ok := ast.Unparen(s.Values[0]).(*ast.Arrow); ok && len(s.Names) == 1 && !reads(arrow, s.Names[0].Name) {
		f.lookupLocal(s.Names[0].Name).arrow = f.keepArrow(arrow)
	}
}

// captureBody returns the output of statements as markup.
func (f *function) captureBody(body []ast.Stmt) operand {
	markup := static.Runtime("Markup")
	if len(body) == 1 {
		if text, ok := body[0].(*ast.Text); ok {
			return operand{x: &ir.Convert{Type: markup, X: lit(text.Value)}, t: markup}
		}
	}
	return f.capture(markup, func() { f.stmts(body) })
}

func (f *function) withTag(s *ast.With) {
	vars := f.variablesFor(s.Vars, s.Only)
	defer f.handingOver(vars)()
	defer override(&f.env, vars)()
	f.stmts(s.Body)
}

// applyTag prints the filters' result as {{ body|filters }} would.
func (f *function) applyTag(s *ast.Apply) {
	v := f.captureBody(s.Body)
	for _, filter := range s.Filters {
		restore := f.pointAt(filter.Name)
		v = f.applyFilter(filter, v)
		restore()
	}
	f.printValue(v, s.Open)
}

func (f *function) deprecatedTag(s *ast.Deprecated) {
	text, ok := f.expr(s.Message).constantString()
	if !ok {
		text = "this is deprecated"
	}
	since := ""
	for _, part := range []ast.Expr{s.Package, s.Version} {
		if part != nil {
			word, _ := f.toString(f.expr(part)).constantString()
			since += " " + word
		}
	}
	if since != "" {
		text = "since" + since + ": " + text
	}
	f.addReport(warning.Newf(warning.Deprecated, f.t.Span(s.Open), "deprecated: %s", text), onContext)
}

// tagBody returns the runtime.Body that renders a tag's content. What it sets
// stays inside, since it may run any number of times.
func (f *function) tagBody(body []ast.Stmt) ir.Expr {
	return pure(stateMethod("Body"), f.closure(func() { f.stmts(body) }))
}

func (f *function) cacheTag(s *ast.Cache) {
	operands := f.inOrder(3, func(i int) operand {
		switch {
		case i == 0:
			return f.toString(f.expr(s.Key))
		case i == 1 && s.TTL != nil:
			return integer(f.convertBuiltin(f.expr(s.TTL), static.Int64, "the ttl of a cache tag"))
		case i == 1:
			return operand{x: symbol("math", "MaxInt64"), t: static.Int64} // for ever
		case s.Tags != nil:
			return f.expr(s.Tags)
		}
		return null
	})
	cached := f.call(stateMethod("Cached"), operands[0].x, operands[1].x, f.boxForText(operands[2]), f.tagBody(s.Body))
	f.printValue(operand{x: cached, t: static.Runtime("Markup")}, s.Open)
}
