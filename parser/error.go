package parser

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/lexer"
)

// maxErrors bounds the memory spent on a file that is not a template at all.
const maxErrors = 1000

// An Error is a syntax error.
type Error struct {
	ast.Range
	Message string
	Notes   []Note
	Fix     *Fix // may be nil
}

// Error returns the message.
func (e Error) Error() string { return e.Message }

// A Note points at another place that explains an error.
type Note struct {
	ast.Range
	Message string
}

// A Fix suggests replacing a range of the source with Text.
type Fix struct {
	ast.Range
	Text    string
	Message string // such as: did you mean "endif"?
}

func didYouMean(at ast.Range, text string) *Fix {
	return &Fix{Range: at, Text: text, Message: fmt.Sprintf("did you mean %q?", strings.TrimSpace(text))}
}

func opened(t lexer.Token) Note {
	return Note{rangeOf(t), quote(t.Text) + " is opened here"}
}

// report records an error, unless the current tag has already failed.
// Parsing goes on as if nothing had happened.
func (p *parser) report(e Error) {
	switch {
	case p.failed || p.stopped:
	case len(p.errors) == maxErrors:
		p.stop(e.Range, "too many syntax errors; the rest of the template is not read")
	default:
		p.errors = append(p.errors, e)
	}
}

func (p *parser) errorf(at ast.Node, format string, args ...any) {
	p.report(Error{Range: extent(at), Message: fmt.Sprintf(format, args...)})
}

// stop records a last error and skips the rest of the source.
func (p *parser) stop(at ast.Range, message string) {
	if !p.stopped {
		p.errors = append(p.errors, Error{Range: at, Message: message})
	}
	p.stopped = true
	p.lex.Restart(len(p.src))
}

// fail records an error and skips to the end of the current tag. No rule accepts
// the token there, so every caller runs to its end without further checks.
func (p *parser) fail(e Error) {
	if p.failed {
		return
	}
	p.skipToEnd()
	if p.tok.Kind != lexer.TagEnd && p.tok.Kind != lexer.PrintEnd && e.From != p.start.Pos {
		e.Notes = append(e.Notes, Note{rangeOf(p.start), quote(p.start.Text) + " is never closed"})
	}
	p.report(e)
	p.failed = true
}

func (p *parser) skipToEnd() {
	for !p.atEnd() {
		p.next()
	}
}

// expected fails at the current token, which is not what the grammar needs.
func (p *parser) expected(what string, notes ...Note) {
	if p.failed {
		return
	}
	e := Error{Range: rangeOf(p.tok), Notes: notes}
	switch t := p.tok; {
	case t.Kind == lexer.Illegal && (t.Text == `'` || t.Text == `"`):
		e.Message, e.Notes = "string is never closed", nil
	case t.Kind == lexer.Illegal:
		e.Message, e.Notes = "unexpected character "+quote(t.Text), nil
	case t.Kind == lexer.EOF, t.Kind == lexer.TagStart, t.Kind == lexer.PrintStart:
		e.Message = fmt.Sprintf("%s is never closed", quote(p.start.Text))
		e.Notes = append(e.Notes, Note{e.Range, fmt.Sprintf("expected %s, found %s", what, describe(t))})
		e.Range = rangeOf(p.start)
	default:
		e.Message = fmt.Sprintf("expected %s, found %s", what, describe(t))
	}
	p.fail(e)
}

// runawayString recovers from a string, just consumed, whose closing quote is
// missing: it holds the tag's closing delimiter, and what comes next cannot follow
// a string. Every later quote would be read the wrong way round, so the tag ends
// at that delimiter and the lexer starts afresh.
func (p *parser) runawayString() bool {
	str, closer := p.prev, p.closer()
	stuck := p.tok.Kind == lexer.Illegal || p.tok.Kind == lexer.Number || p.tok.Kind == lexer.Name && !continuesTag(p.tok.Text)
	i := strings.Index(str.Text, closer.Text)
	if !stuck || i < 0 || p.guessing || p.patterned {
		return false
	}
	p.report(Error{
		Range:   ast.Range{From: str.Pos, To: str.Pos + 1},
		Message: "string is not closed before " + quote(closer.Text),
		Notes:   []Note{{ast.Range{From: str.End() - 1, To: str.End()}, "it runs on to this quote"}},
	})
	p.failed = true
	closer.Pos = str.Pos + i
	p.prev.Text, p.tok, p.ahead = str.Text[:i], closer, p.ahead[:0]
	for len(p.comments) > 0 && p.comments[len(p.comments)-1].From > str.Pos {
		p.comments = p.comments[:len(p.comments)-1]
	}
	if !p.stopped {
		p.lex.Restart(closer.End())
	}
	return true
}

// describe names a token for a message.
func describe(t lexer.Token) string {
	switch t.Kind {
	case lexer.EOF:
		return "the end of the template"
	case lexer.String, lexer.StringStart, lexer.StringText:
		return "a string"
	case lexer.Number:
		return "a number"
	default:
		return quote(t.Text)
	}
}

// quote quotes source text for a message, cutting it short if it is long.
func quote(s string) string {
	const limit = 60
	if len(s) > limit {
		s = strings.ToValidUTF8(s[:limit], "") + "…"
	}
	return strconv.Quote(s)
}
