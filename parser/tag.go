package parser

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/lexer"
)

// tag parses a tag, with its body and end tag if it has them.
func (p *parser) tag() ast.Stmt {
	t := p.begin()
	if p.failed {
		return &ast.BadStmt{Range: p.finish()}
	}
	return p.namedTag(t)
}

// namedTag parses what follows the name of t.
func (p *parser) namedTag(t ast.Tag) ast.Stmt {
	decl, declared := p.opts.tag(t.Keyword.Name)
	if declared && decl.Alias == "" {
		return p.customTag(t, decl)
	}
	if parse := builtinTag(cmp.Or(decl.Alias, t.Keyword.Name)); parse != nil {
		return parse(p, t)
	}
	return p.unknownTag(t)
}

// builtinTag returns the function that parses one of Twig's tags, or nil.
func builtinTag(name string) func(*parser, ast.Tag) ast.Stmt {
	switch name {
	case "apply":
		return (*parser).applyTag
	case "autoescape":
		return (*parser).autoescapeTag
	case "block":
		return (*parser).blockTag
	case "cache":
		return (*parser).cacheTag
	case "deprecated":
		return (*parser).deprecatedTag
	case "do":
		return (*parser).doTag
	case "embed":
		return (*parser).embedTag
	case "extends":
		return (*parser).extendsTag
	case "flush":
		return (*parser).flushTag
	case "for":
		return (*parser).forTag
	case "from":
		return (*parser).fromTag
	case "guard":
		return (*parser).guardTag
	case "if":
		return (*parser).ifTag
	case "import":
		return (*parser).importTag
	case "include":
		return (*parser).includeTag
	case "line":
		return (*parser).lineTag
	case "macro":
		return (*parser).macroTag
	case "sandbox":
		return (*parser).sandboxTag
	case "set":
		return (*parser).setTag
	case "trans":
		return (*parser).transTag
	case "trans_default_domain":
		return (*parser).transDefaultDomainTag
	case "types":
		return (*parser).typesTag
	case "use":
		return (*parser).useTag
	case "verbatim":
		return (*parser).verbatimTag
	case "with":
		return (*parser).withTag
	}
	return nil
}

// orBad returns s if the parts it cannot do without were parsed, and else a
// BadStmt with the given body.
func orBad(ok bool, s ast.Stmt, body []ast.Stmt) ast.Stmt {
	if ok {
		return s
	}
	return &ast.BadStmt{Range: extent(s), Body: body}
}

// exprAfter parses the keyword and an expression, if the keyword comes next.
func (p *parser) exprAfter(keyword string) ast.Expr {
	if !p.accept(keyword) {
		return nil
	}
	return p.expr()
}

// elseClauses continue an if. Other languages' spellings are there to be corrected.
var elseClauses = []string{"else", "elseif", "elif", "elsif"}

func (p *parser) ifTag(t ast.Tag) ast.Stmt {
	s := &ast.If{Tag: t}
	cond := p.expr()
	p.head(&s.Tag)
	s.Clauses = []*ast.Clause{p.clauseBody(&s.Tag, s.Open, cond, elseClauses...)}
	for slices.Contains(elseClauses, p.nextTag()) {
		keyword := p.begin().Keyword
		if keyword.Name == "else" && !p.accept("if") {
			s.Else = p.clauseBody(&s.Tag, p.finish(), nil)
			break
		}
		if at := p.from(keyword.From); keyword.Name != "elseif" {
			p.report(Error{Range: at, Message: `Twig spells this "elseif"`, Fix: didYouMean(at, "elseif")})
		}
		cond := p.expr()
		s.Clauses = append(s.Clauses, p.clauseBody(&s.Tag, p.finish(), cond, elseClauses...))
	}
	p.end(&s.Tag)
	return s
}

func (p *parser) forTag(t ast.Tag) ast.Stmt {
	s := &ast.For{Tag: t, Value: p.binding("a variable name")}
	if p.accept(",") {
		s.Key, s.Value = s.Value, p.binding("a variable name")
	}
	p.expect("in")
	s.X = p.expr()
	s.Cond = p.exprAfter("if")
	p.head(&s.Tag)
	s.Body = p.body(&s.Tag, "else")
	s.Else = p.clause(&s.Tag, "else", false)
	p.end(&s.Tag)
	return orBad(s.Value.Name != "", s, s.Body)
}

func (p *parser) setTag(t ast.Tag) ast.Stmt {
	names := []*ast.Ident{p.binding("a variable name")}
	for p.accept(",") {
		names = append(names, p.binding("a variable name"))
	}
	if !p.failed && p.tok.Kind == lexer.TagEnd {
		if len(names) > 1 {
			p.errorf(p.from(names[1].From), "a set tag with a body assigns to only one variable")
		}
		s := &ast.Capture{Tag: t, Name: names[0]}
		s.Body = p.enclosed(&s.Tag)
		return s
	}
	s := &ast.Set{Tag: t, Names: names}
	ok := !p.failed
	p.expect("=")
	if p.failed {
		p.mayStray["endset"] = true
	}
	for more := true; more; more = p.accept(",") {
		s.Values = append(s.Values, p.expr())
	}
	if len(s.Values) != len(names) {
		p.errorf(p.from(names[0].From), "the numbers of variables (%d) and of values (%d) differ", len(names), len(s.Values))
		for len(s.Values) < len(names) {
			s.Values = append(s.Values, p.bad(p.tok.Pos))
		}
		s.Values = s.Values[:len(names)]
	}
	p.head(&s.Tag)
	return orBad(ok, s, nil)
}

func (p *parser) doTag(t ast.Tag) ast.Stmt {
	s := &ast.Do{Tag: t, X: p.expr()}
	p.head(&s.Tag)
	return s
}

func (p *parser) withTag(t ast.Tag) ast.Stmt {
	s := &ast.With{Tag: t}
	if !p.atEnd() {
		s.Vars = p.expr()
		s.Only = p.accept("only")
	}
	s.Body = p.enclosed(&s.Tag)
	return s
}

func (p *parser) applyTag(t ast.Tag) ast.Stmt {
	s := &ast.Apply{Tag: t, Filters: []*ast.Filter{p.filter(nil, p.tok.Pos)}}
	for p.at("|") && !p.tooDeep(len(s.Filters)+1, p.tok) {
		s.Filters = append(s.Filters, p.filter(nil, p.next().Pos))
	}
	ok := !p.failed
	s.Body = p.enclosed(&s.Tag)
	return orBad(ok, s, s.Body)
}

func (p *parser) autoescapeTag(t ast.Tag) ast.Stmt {
	s := &ast.Autoescape{Tag: t}
	if !p.atEnd() {
		s.Strategy = p.expr()
		switch ast.Unparen(s.Strategy).(type) {
		case *ast.String, *ast.Bool, *ast.Null, *ast.Int, *ast.Float:
		default:
			p.errorf(s.Strategy, "an escaping strategy must be a constant string or false")
			s.Strategy = &ast.BadExpr{Range: extent(s.Strategy)}
		}
	}
	s.Body = p.enclosed(&s.Tag)
	return s
}

func (p *parser) verbatimTag(t ast.Tag) ast.Stmt {
	s := &ast.Verbatim{Tag: t}
	if p.tok.Kind != lexer.TagEnd {
		// The lexer does not take this for a verbatim tag.
		body := p.enclosed(&s.Tag)
		return orBad(false, s, body)
	}
	p.head(&s.Tag)
	s.Text = &ast.Text{Range: p.from(s.To)}
	if p.tok.Kind == lexer.Text {
		s.Text = p.text(true)
	}
	p.end(&s.Tag)
	if p.tok.Kind == lexer.EOF && s.Close == (ast.Range{}) {
		p.stopped = true // it has swallowed any end tags
	}
	return s
}

func (p *parser) flushTag(t ast.Tag) ast.Stmt {
	p.head(&t)
	return &ast.Flush{Tag: t}
}

func (p *parser) lineTag(t ast.Tag) ast.Stmt {
	n, err := strconv.Atoi(p.tok.Text)
	if err == nil {
		p.next()
	} else {
		p.expected("a line number")
	}
	p.head(&t)
	return &ast.Line{Tag: t, N: n}
}

func (p *parser) typesTag(t ast.Tag) ast.Stmt {
	s := &ast.Types{Tag: t}
	item := func() {
		d := &ast.TypeDecl{Name: p.ident("a variable name"), Optional: p.accept("?")}
		p.expect(":")
		if p.tok.Kind != lexer.String {
			p.expected("a type in quotes")
			return
		}
		d.Type = stringLiteral(p.next())
		d.Range = p.from(d.Name.From)
		s.Decls = append(s.Decls, d)
	}
	if p.at("{") {
		p.list(p.next(), "}", item)
	} else {
		for more := true; more && !p.atEnd(); more = p.accept(",") {
			item()
		}
	}
	p.head(&s.Tag)
	return s
}

func (p *parser) guardTag(t ast.Tag) ast.Stmt {
	s := &ast.Guard{Tag: t}
	const kinds = `"function", "filter" or "test"`
	if !p.at("function") && !p.at("filter") && !p.at("test") {
		p.expected(kinds)
	}
	if s.Kind = p.ident(kinds); s.Kind.Name == "test" {
		s.Name = p.testName()
	} else {
		s.Name = p.ident("a name")
	}
	ok := !p.failed
	p.head(&s.Tag)

	// Only one branch counts, so both may define the same blocks or parent.
	parent, defined := p.unit.extends, len(p.unit.order)
	s.Body = p.body(&s.Tag, "else")
	if p.nextTag() == "else" {
		p.unit.extends = parent
		p.unit.forgetBlocks(defined)
		s.Else = p.clause(&s.Tag, "else", false)
	}
	p.end(&s.Tag)
	return orBad(ok, s, s.Body)
}

func (p *parser) deprecatedTag(t ast.Tag) ast.Stmt {
	s := &ast.Deprecated{Tag: t, Message: p.expr()}
	for !p.atEnd() {
		option := p.option("package", &s.Package, "version", &s.Version)
		p.expect("=")
		*option = p.expr()
	}
	p.head(&s.Tag)
	return s
}

func (p *parser) cacheTag(t ast.Tag) ast.Stmt {
	s := &ast.Cache{Tag: t, Key: p.expr()}
	for !p.atEnd() {
		option := p.option("ttl", &s.TTL, "tags", &s.Tags)
		open := p.tok
		p.expect("(")
		*option = p.expr()
		p.accept(",")
		p.closeBracket(open, ")")
	}
	s.Body = p.enclosed(&s.Tag)
	return s
}

// option parses the name of one of a tag's two options and returns the place for
// its value.
func (p *parser) option(a string, valueA *ast.Expr, b string, valueB *ast.Expr) *ast.Expr {
	switch {
	case p.accept(a):
		return valueA
	case p.accept(b):
		return valueB
	}
	p.expected(quote(a) + ", " + quote(b) + ` or "%}"`)
	return new(ast.Expr)
}
