package parser

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/lexer"
)

// A frame is a tag whose body is being parsed.
type frame struct {
	tag     *ast.Tag
	end     string   // the name of its end tag
	clauses []string // other tags that may end this part of the body
	unknown bool     // nothing is known of its syntax, so any clause may be its own
}

func (f *frame) endsAt(name string) bool { return name == f.end || slices.Contains(f.clauses, name) }

// stmts parses statements up to the end of the source, or to a tag that ends or
// continues one of the open tags.
func (p *parser) stmts() []ast.Stmt {
	var list []ast.Stmt
	for p.tok.Kind != lexer.EOF {
		var s ast.Stmt
		switch p.tok.Kind {
		case lexer.Comment:
			s = p.comment(p.next())
		case lexer.PrintStart:
			s = p.print()
		case lexer.TagStart:
			if p.endsBody(p.nextTag()) {
				return list
			}
			s = p.tag()
		default:
			s = p.text(len(list) > 0 && keepsNewline(list[len(list)-1]))
		}
		list = append(list, s)
	}
	return list
}

// keepsNewline reports whether s is one of the two tags that, unlike the others,
// leave the newline after them in the output.
func keepsNewline(s ast.Stmt) bool {
	switch s.(type) {
	case *ast.Verbatim, *ast.Line:
		return true
	}
	return false
}

// nextTag returns the name of the tag that starts at the current token, if one does.
func (p *parser) nextTag() string {
	if p.tok.Kind == lexer.TagStart && isName(p.peek()) {
		return p.peek().Text
	}
	return ""
}

func (p *parser) endsBody(name string) bool {
	for _, f := range slices.Backward(p.open) {
		if f.endsAt(name) {
			return true
		}
		if !strings.HasPrefix(name, "end") && (f.unknown || !p.opts.isClause(name)) {
			break
		}
	}
	return false
}

func (p *parser) print() ast.Stmt {
	p.start = p.next()
	x := p.expr()
	return &ast.Print{X: x, Range: p.finish()}
}

// begin consumes the {% and the name of a tag.
func (p *parser) begin() ast.Tag {
	p.start = p.next()
	return ast.Tag{Range: rangeOf(p.start), Keyword: *p.ident("a tag name")}
}

// closer returns the delimiter that should end the current tag or print.
func (p *parser) closer() lexer.Token {
	if p.start.Kind == lexer.PrintStart {
		return lexer.Token{Kind: lexer.PrintEnd, Text: "}}"}
	}
	return lexer.Token{Kind: lexer.TagEnd, Text: "%}"}
}

// finish consumes the closing delimiter, and returns the range from the opening one.
func (p *parser) finish() ast.Range {
	if want := p.closer(); p.tok.Kind != want.Kind || p.tok.Text == "}" {
		p.expected(quote(want.Text))
	}
	if p.tok.Kind == lexer.TagEnd || p.tok.Kind == lexer.PrintEnd {
		p.next()
	}
	p.failed, p.height = false, 0
	return p.from(p.start.Pos)
}

// head finishes the opening {% … %} of t.
func (p *parser) head(t *ast.Tag) {
	t.Open = p.finish()
	t.Range = t.Open
}

// body parses the statements in t, up to its end tag or one of the given clauses.
func (p *parser) body(t *ast.Tag, clauses ...string) []ast.Stmt {
	return p.within(&frame{tag: t, end: "end" + t.Keyword.Name, clauses: clauses})
}

func (p *parser) within(f *frame) []ast.Stmt {
	if len(p.open) == MaxDepth {
		p.stop(f.tag.Open, fmt.Sprintf("tags are nested more than %d levels deep", MaxDepth))
		for p.tok.Kind != lexer.EOF {
			p.next()
		}
		return nil
	}
	p.open = append(p.open, f)
	list := p.stmts()
	p.open = p.open[:len(p.open)-1]
	return list
}

// clause parses the named clause of t if it comes next, and else returns nil.
// Its body runs to t's end tag or to one of the clauses that may follow.
func (p *parser) clause(t *ast.Tag, name string, hasExpr bool, following ...string) *ast.Clause {
	if p.nextTag() != name {
		return nil
	}
	p.begin()
	var x ast.Expr
	if hasExpr {
		x = p.expr()
	}
	return p.clauseBody(t, p.finish(), x, following...)
}

// clauseBody parses the body of a clause whose opening tag has been read.
func (p *parser) clauseBody(t *ast.Tag, open ast.Range, x ast.Expr, following ...string) *ast.Clause {
	body := p.body(t, following...)
	return &ast.Clause{Range: p.from(open.From), Open: open, X: x, Body: body}
}

// end parses the end tag of t.
func (p *parser) end(t *ast.Tag) { p.endNamed(t, nil) }

// endNamed parses the end tag of t, which may repeat the given name.
func (p *parser) endNamed(t *ast.Tag, name *ast.Ident) (repeated *ast.Ident) {
	if p.nextTag() != "end"+t.Keyword.Name {
		p.unclosed(t)
		t.To = p.prev.End()
		return nil
	}
	p.begin()
	if name != nil && isName(p.tok) {
		repeated = p.ident("a name")
		if repeated.Name != name.Name && name.Name != "" {
			p.report(Error{
				Range:   repeated.Range,
				Message: fmt.Sprintf("this closes %s %s, not %s", t.Keyword.Name, quote(name.Name), quote(repeated.Name)),
				Notes:   []Note{{name.Range, "it is opened here"}},
				Fix:     didYouMean(repeated.Range, name.Name),
			})
		}
	}
	t.Close = p.finish()
	t.To = t.Close.To
	return repeated
}

// enclosed finishes the opening tag of t, and parses its body and its end tag.
func (p *parser) enclosed(t *ast.Tag) []ast.Stmt {
	p.head(t)
	list := p.body(t)
	p.end(t)
	return list
}

// unclosed reports that the current token is not the end tag of t.
func (p *parser) unclosed(t *ast.Tag) {
	end := "end" + t.Keyword.Name
	if p.mayLack[end] {
		p.mayLack[end] = false
		return
	}
	p.mayStray[end] = true
	noticed := Note{rangeOf(p.tok), "the template ends here"}
	if p.tok.Kind != lexer.EOF {
		noticed = Note{rangeOf(p.peek()), fmt.Sprintf("expected %s before this %s", quote(end), quote(p.nextTag()))}
	}
	p.report(Error{
		Range:   t.Open,
		Message: fmt.Sprintf("%s is never closed: %s is missing", quote(t.Keyword.Name), quote(end)),
		Notes:   []Note{noticed},
	})
}

// stray reports an end tag or a clause that belongs to no open tag.
func (p *parser) stray(t *ast.Tag) ast.Stmt {
	name := t.Keyword.Name
	e := Error{Range: t.Keyword.Range, Message: fmt.Sprintf("unexpected %s: there is no open tag that it fits", quote(name))}
	if len(p.open) > 0 {
		f := p.open[len(p.open)-1]
		e.Notes = []Note{{f.tag.Open, fmt.Sprintf("the innermost open tag is this %s", quote(f.tag.Keyword.Name))}}
		if !p.opts.isClause(name) && !p.mayStray[name] {
			e.Fix = didYouMean(e.Range, f.end)
			p.mayLack[f.end] = true
		}
	}
	if p.mayStray[name] {
		p.mayStray[name] = false
	} else {
		p.report(e)
	}
	p.skipToEnd()
	p.failed = true
	return &ast.BadStmt{Range: p.finish()}
}

// misspelled returns the tag that an unknown one was surely meant to be: it is
// spelled nearly alike, and the template has an end tag too many for it.
func (p *parser) misspelled(name string) string {
	if len(p.pairs.surplus) == 0 {
		return ""
	}
	meant := diag.Nearest(name, p.opts.TagNames())
	if p.pairs.surplus[meant] == 0 {
		return ""
	}
	p.pairs.surplus[meant]--
	return meant
}
