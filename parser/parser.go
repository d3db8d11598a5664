// Package parser turns the source of a Twig template into a syntax tree.
//
// It always returns a tree, and every error it found. Tags are parsed by
// recursive descent and expressions by precedence climbing, in one pass.
//
// After an error inside a tag the parser skips to the end of that tag and says
// no more about it. An end tag closes the nearest open tag that it fits, and the
// tags in between are reported as unclosed. So one mistake gives one error.
//
// No name is resolved: an unknown filter, function, test or tag is not a syntax
// error, and the templates of any project can be parsed without its extensions.
package parser

import (
	"cmp"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/lexer"
)

// MaxDepth is how deeply tags may nest, and how deeply expressions may. Each
// link of a chain such as a + b + c or a|b|c counts as a level, so that code
// which recurses over the tree needs no limit of its own.
const MaxDepth = 500

// Parse parses a template. The errors are sorted by position.
func Parse(src string, opts Options) (*ast.File, []Error) {
	p := &parser{
		src:      src,
		opts:     opts,
		lex:      lexer.New(src, opts.OperatorNames()...),
		unit:     &unit{},
		mayLack:  map[string]bool{},
		mayStray: map[string]bool{},
	}
	p.next()
	body := p.stmts()
	slices.SortStableFunc(p.errors, func(a, b Error) int { return cmp.Compare(a.From, b.From) })
	return &ast.File{Range: ast.Range{To: len(src)}, Body: body, Comments: p.comments}, p.errors
}

type parser struct {
	src  string
	opts Options
	lex  *lexer.Lexer

	prev, tok lexer.Token   // the token last consumed, and the current one
	ahead     []lexer.Token // tokens already read past tok
	comments  []*ast.Comment

	errors  []Error
	stopped bool // a limit was reached, and the rest of the source skipped

	// The current tag or print.
	start     lexer.Token // its opening delimiter
	failed    bool        // it has an error, and tok is its end
	guessing  bool        // its syntax is unknown
	patterned bool        // its syntax is declared, and anything may follow a string
	depth     int         // expressions open around tok
	height    int         // levels in the expression being built

	open  []*frame // tags whose end is still to come
	unit  *unit    // the template, or the embed within it
	pairs *pairs   // nil until an unknown tag needs it

	// End tags whose absence, or whose appearing out of place, an earlier error explains.
	mayLack, mayStray map[string]bool
}

// read returns the lexer's next token that matters to the grammar.
func (p *parser) read() lexer.Token {
	for {
		t := p.lex.Next()
		if t.Kind == lexer.InlineComment {
			p.comment(t)
		} else if t.Kind != lexer.Space {
			return t
		}
	}
}

// next consumes the current token and returns it.
func (p *parser) next() lexer.Token {
	p.prev = p.tok
	if len(p.ahead) > 0 {
		p.tok = p.ahead[0]
		p.ahead = slices.Delete(p.ahead, 0, 1)
	} else {
		p.tok = p.read()
	}
	return p.prev
}

// peek returns the token after the current one.
func (p *parser) peek() lexer.Token {
	if len(p.ahead) == 0 {
		p.ahead = append(p.ahead, p.read())
	}
	return p.ahead[0]
}

// is reports whether t is the given word, operator or punctuation.
func is(t lexer.Token, text string) bool {
	if t.Kind == lexer.Operator {
		return operatorName(t) == text
	}
	return t.Text == text && (t.Kind == lexer.Punct || t.Kind == lexer.Name)
}

// isName reports whether t can serve as a name, as one-word operators can.
func isName(t lexer.Token) bool {
	return t.Kind == lexer.Name || t.Kind == lexer.Operator && lexer.IsName(t.Text)
}

func (p *parser) at(text string) bool { return is(p.tok, text) }

// accept consumes the current token if it is the given one.
func (p *parser) accept(text string) bool {
	if !p.at(text) {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected(quote(text))
	}
}

// atEnd reports whether the current tag or print has no more tokens.
func (p *parser) atEnd() bool {
	switch p.tok.Kind {
	case lexer.TagEnd, lexer.PrintEnd, lexer.TagStart, lexer.PrintStart, lexer.EOF:
		return true
	default:
		return false
	}
}

// from returns the range from start to the end of the token last consumed.
func (p *parser) from(start int) ast.Range {
	return ast.Range{From: min(start, p.prev.End()), To: p.prev.End()}
}

func rangeOf(t lexer.Token) ast.Range { return ast.Range{From: t.Pos, To: t.End()} }

func extent(n ast.Node) ast.Range { return ast.Range{From: n.Pos(), To: n.End()} }

// ident parses a name. After an error the name is empty.
func (p *parser) ident(what string) *ast.Ident {
	if !isName(p.tok) {
		p.expected(what)
		return &ast.Ident{Range: p.from(p.tok.Pos)}
	}
	t := p.next()
	return &ast.Ident{Range: rangeOf(t), Name: t.Text}
}

// binding parses a name that is being given a value.
func (p *parser) binding(what string) *ast.Ident {
	id := p.ident(what)
	p.checkBinding(id)
	return id
}

func (p *parser) checkBinding(id *ast.Ident) {
	switch strings.ToLower(id.Name) {
	case "true", "false", "null", "none":
		p.errorf(id, "cannot assign to %q: it is a literal", id.Name)
	}
}

// list parses items parted by commas, a trailing one allowed, and the bracket
// that closes open.
func (p *parser) list(open lexer.Token, closer string, item func()) {
	for !p.at(closer) && !p.atEnd() {
		item()
		if !p.accept(",") {
			break
		}
	}
	if !p.accept(closer) {
		p.expected(`"," or `+quote(closer), opened(open))
	}
}

// closeBracket parses the bracket that closes open.
func (p *parser) closeBracket(open lexer.Token, closer string) {
	if !p.accept(closer) {
		p.expected(quote(closer), opened(open))
	}
}
