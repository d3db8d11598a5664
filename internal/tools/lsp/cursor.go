package lsp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
	"github.com/twiggen/twiggen/lexer"
	"github.com/twiggen/twiggen/parser"
)

// A want is the kind of name that can stand at the cursor.
type want uint8

const (
	wantNothing want = iota
	wantValue        // a variable, global, function or imported macro
	wantMember
	wantFilter
	wantTest
	wantTag
	wantBlock
	wantMacro // of the template that a from tag names
	wantTemplate
	wantString   // that an expression has: the value of an enum, or a mapping's key
	wantType     // of Go, in a types tag
	wantEnum     // a Go type that has constants
	wantConstant // of Go
)

// A cursor is a place at which something is being typed. It is worked out from
// tokens, because the tag around it seldom parses yet.
type cursor struct {
	want   want
	word   ast.Range     // what a completion replaces
	quote  int           // the offset of the opening quote, if word is in a string; else 0
	before []lexer.Token // from the opening delimiter up to word, without spaces and comments
	end    int           // of the closing delimiter; 0 if that is missing

	qualifier string // of a Go name: the package before word

	declared parser.Tag // the tag or branch that it is in, if an extension declares that
}

func (c cursor) quoted() bool { return c.quote > 0 }

func (d *document) cursorAt(at protocol.Position) cursor {
	return cursorAt(d.file.Text, offsetAt(d.file, at), d.project.syntax)
}

func cursorAt(text string, offset int, syntax parser.Options) cursor {
	c := cursor{word: ast.Range{From: offset, To: offset}}
	var quote *lexer.Token
	inLiteral := false // a number, or the text of a string that has interpolations
	for t := range lexer.Tokens(text, syntax.OperatorNames()...) {
		outside := t.Kind == lexer.Text || t.Kind == lexer.Comment
		opens := t.Kind == lexer.PrintStart || t.Kind == lexer.TagStart
		closes := t.Kind == lexer.PrintEnd || t.Kind == lexer.TagEnd
		if t.Pos > offset || t.Pos == offset && !isWord(t) {
			if closes {
				c.end = t.End()
			}
			if closes || opens || outside {
				break
			}
			continue
		}
		inside := offset < t.End()
		switch {
		case outside, closes, opens && inside:
			c.before, quote = nil, nil
		case opens:
			c.before, quote = []lexer.Token{t}, nil
		case quote != nil, t.Kind == lexer.Space:
		case t.Kind == lexer.InlineComment:
			if offset <= t.End() {
				return cursor{}
			}
		case t.Kind == lexer.Number, t.Kind == lexer.StringText:
			c.before, inLiteral = append(c.before, t), offset <= t.End()
		case t.Kind == lexer.String && inside, t.Kind == lexer.Illegal && strings.ContainsAny(t.Text, `'"`):
			quote = &t
		case isWord(t) && offset <= t.End():
			c.word = ast.Range{From: t.Pos, To: t.End()}
		default:
			c.before = append(c.before, t)
		}
	}
	c.declared = declaredTag(syntax, c.tag())
	switch {
	case len(c.before) == 0, inLiteral:
	case quote != nil:
		c.quote = quote.Pos
		c.want, c.word = c.wantInString(), ast.Range{From: quote.Pos + 1, To: offset}
		// While its closing quote is missing, a string runs on to the next one.
		if quote.Kind == lexer.String && !strings.ContainsAny(quote.Text, "}\n") {
			c.word.To = quote.End() - 1
		}
		if c.want == wantType || c.want == wantEnum || c.want == wantConstant {
			c.narrowToGoName(text, offset)
		}
	default:
		c.want = c.wantInCode()
	}
	return c
}

// narrowToGoName makes the word the part of a string that follows the qualifier at
// the cursor: of '[]*models.Us‸er', User.
func (c *cursor) narrowToGoName(text string, offset int) {
	c.word = goNameAround(text, offset)
	if dot := strings.LastIndexByte(text[c.word.From:offset], '.'); dot >= 0 {
		c.qualifier = text[c.word.From:][:dot]
		c.word.From += dot + 1
	}
	if dot := strings.IndexByte(text[offset:c.word.To], '.'); dot >= 0 {
		c.word.To = offset + dot
	}
}

// isWord reports whether t is a name, or may be the start of one, as "in" is.
func isWord(t lexer.Token) bool {
	return t.Kind == lexer.Name || t.Kind == lexer.Operator && lexer.IsName(t.Text)
}

// tag returns the name of the tag that the cursor is in, if it is past it. For an
// alias, that is the built-in tag's.
func (c cursor) tag() string {
	if len(c.before) < 2 || c.before[0].Kind != lexer.TagStart {
		return ""
	}
	return cmp.Or(c.declared.Alias, c.before[1].Text)
}

// back returns the text of the nth token before the cursor, from 1.
func (c cursor) back(n int) string {
	if n > len(c.before) {
		return ""
	}
	return strings.Join(strings.Fields(c.before[len(c.before)-n].Text), " ")
}

func (c cursor) passed(text string) bool {
	return slices.ContainsFunc(c.before, func(t lexer.Token) bool { return t.Text == text })
}

func (c cursor) wantInString() want {
	switch {
	case c.back(1) == "(" && (c.back(2) == "include" || c.back(2) == "source" || c.back(2) == "render_sandboxed"):
		return wantTemplate
	case c.back(1) == "(" && c.back(2) == "block":
		return wantBlock
	case c.back(1) == "(" && (c.back(2) == "enum" || c.back(2) == "enum_cases"):
		return wantEnum
	case c.back(1) == "(" && c.back(2) == "constant":
		return wantConstant
	case c.tag() == "types":
		return wantType
	case slices.Contains([]string{"extends", "include", "embed", "use", "import", "from"}, c.tag()) && !c.passed("with"):
		return wantTemplate
	}
	return wantString
}

func (c cursor) wantInCode() want {
	tag, first := c.tag(), len(c.before) == 2
	switch last := c.back(1); {
	case len(c.before) == 1 && c.before[0].Kind == lexer.TagStart:
		return wantTag
	case last == "." || last == "?.":
		return wantMember
	case last == "|", tag == "apply" && first:
		return wantFilter
	case last == "is", last == "is not", last == "not" && c.back(2) == "is":
		return wantTest
	case tag == "block" && first:
		return wantBlock
	case tag == "from" && c.passed("import") && (last == "import" || last == ","):
		return wantMacro
	case last == "as", tag == "macro", tag == "types", tag == "for" && !c.passed("in"), strings.HasPrefix(tag, "end"):
		return wantNothing // a new name
	}
	return wantValue
}
