package check

import (
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/message"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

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
	defer f.focus(at)()
	line, excused := f.line, f.excused
	f.line = f.t.File.Line(at.Pos())
	if f.Lines {
		f.emit(&ir.Line{Pos: f.pos()})
	}
	f.recordScope(s)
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
		outer := f.strategy
		if strategy := resolve.Strategy(s); strategy == "" || slices.Contains(resolve.Strategies(f.Program.Table), strategy) {
			f.strategy = strategy
		}
		f.stmts(s.Body)
		f.strategy = outer
	case *ast.Guard:
		f.stmts(f.Program.Guarded(s))
	case *ast.Flush:
		f.output(f.call(state("Flush"), f.buf))
	case *ast.Deprecated:
		f.deprecatedTag(s)
	case *ast.Sandbox:
		f.jailed(true, func() { f.stmts(s.Body) })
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
		defer f.focus(s.Name)()
		f.renderBlock(f.useChain(), s.Name.Name)
	case *ast.Include:
		f.include(s.Template, f.variablesFor(s.Vars, s.Only), lit(s.IgnoreMissing))
	case *ast.Embed:
		f.renderTemplate(f.Program.Inline[s], f.variablesFor(s.Vars, s.Only), "embedded")
	case *ast.Import:
		f.importTag(s, s.Template)
	case *ast.From:
		f.importTag(s, s.Template)
	}
}

func (f *function) ifTag(clauses []*ast.Clause, otherwise *ast.Clause) {
	if len(clauses) == 0 {
		if otherwise != nil {
			f.stmts(otherwise.Body)
		}
		return
	}
	f.line = f.t.File.Line(clauses[0].Pos())
	f.choose(f.condition(clauses[0].X), func() operand {
		f.stmts(clauses[0].Body)
		return operand{}
	}, func() operand {
		f.ifTag(clauses[1:], otherwise)
		return operand{}
	})
}

func (f *function) setTag(s *ast.Set) {
	for i, v := range f.exprs(s.Values...) {
		f.recordIdent(s.Names[i], f.set(s.Names[i].Name, v))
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
	inner, outer := f.variablesFor(s.Vars, s.Only), f.env
	f.env = inner
	f.stmts(s.Body)
	f.env = outer
}

// applyTag prints the filters' result as {{ body|filters }} would.
func (f *function) applyTag(s *ast.Apply) {
	v := f.captureBody(s.Body)
	for _, filter := range s.Filters {
		restore := f.focus(filter.Name)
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
	f.note(diag.Warningf(f.t.Span(s.Open), "deprecated: %s", text), contextual)
}

// tagBody returns the runtime.Body that renders a tag's content. What it sets
// stays inside, since it may run any number of times.
func (f *function) tagBody(body []ast.Stmt) ir.Expr {
	return pure(state("Body"), f.closure(func() { f.stmts(body) }))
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
	cached := f.call(state("Cached"), operands[0].x, operands[1].x, f.guard(operands[2]), f.tagBody(s.Body))
	f.printValue(operand{x: cached, t: static.Runtime("Markup")}, s.Open)
}

func (f *function) customTag(s *ast.CustomTag) {
	if call := f.Program.Calls[s]; call != nil {
		f.printValue(f.callDecl(call, nil, s.Body), s.Open)
	}
}

const transPath = ext.ImplPath + "/trans"

func (f *function) transTag(m message.Message) {
	if m.Dynamic != nil {
		f.print(m.Dynamic)
		return
	}
	x := &ir.Composite{Type: f.builtinType(transPath, "Message")}
	for _, field := range [][2]string{{"ID", m.ID}, {"Plural", m.Plural}, {"Context", m.Context}} {
		if field[1] != "" {
			addField(x, field[0], lit(field[1]))
		}
	}
	for i, e := range []ast.Expr{m.Domain, m.Locale, m.Count, m.With} {
		name := []string{"Domain", "Locale", "Count", "With"}[i]
		switch {
		case e == nil:
		case i < 2:
			addField(x, name, f.settled(f.toString(f.expr(e))).x)
		default:
			addField(x, name, f.settled(dynamic(f.guard(f.expr(e)))).x)
		}
	}
	if m.With != nil && f.strategy != "" {
		addField(x, "Strategy", lit(f.strategy))
		addField(x, "Escaper", f.escaper(f.strategy))
	}
	call := f.call(symbol(transPath, "Append"), ir.State, f.buf, x)
	for _, p := range m.Placeholders {
		call.Args = append(call.Args, lit(p.Name), f.capture(static.Text, func() { f.print(p.Value) }).x)
	}
	f.output(call)
}

// builtinType names a type of a runtime package that no built-in's signature has.
func (c *checker) builtinType(path, name string) types.Type {
	pkg := symbol(path, name)
	return types.NewNamed(types.NewTypeName(0, types.NewPackage(pkg.Path, pkg.Package), name, nil), types.NewStruct(nil, nil), nil)
}
