package lsp

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/lexer"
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
)

// A cursor is a place at which something is being typed. It is worked out from
// tokens, because the tag around it seldom parses yet.
type cursor struct {
	want   want
	word   ast.Range     // what a completion replaces
	quoted bool          // word is the inside of a string
	before []lexer.Token // from the opening delimiter up to word, without spaces and comments
	end    int           // of the closing delimiter; 0 if that is missing
}

func cursorAt(text string, offset int, operators []string) cursor {
	c := cursor{word: ast.Range{From: offset, To: offset}}
	var quote *lexer.Token
	for t := range lexer.Tokens(text, operators...) {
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
		case t.Kind == lexer.InlineComment, t.Kind == lexer.Number, t.Kind == lexer.StringText:
			if offset <= t.End() {
				return cursor{}
			}
			if t.Kind != lexer.InlineComment {
				c.before = append(c.before, t)
			}
		case t.Kind == lexer.String && inside, t.Kind == lexer.Illegal && strings.ContainsAny(t.Text, `'"`):
			quote = &t
		case isWord(t) && offset <= t.End():
			c.word = ast.Range{From: t.Pos, To: t.End()}
		default:
			c.before = append(c.before, t)
		}
	}
	switch {
	case len(c.before) == 0:
	case quote != nil:
		c.quoted = true
		c.want, c.word = c.wantInString(), ast.Range{From: quote.Pos + 1, To: offset}
		// While its closing quote is missing, a string runs on to the next one.
		if quote.Kind == lexer.String && !strings.ContainsAny(quote.Text, "}\n") {
			c.word.To = quote.End() - 1
		}
	default:
		c.want = c.wantInCode()
	}
	return c
}

// isWord reports whether t is a name, or may be the start of one, as "in" is.
func isWord(t lexer.Token) bool {
	return t.Kind == lexer.Name || t.Kind == lexer.Operator && lexer.IsName(t.Text)
}

// tag returns the name of the tag that the cursor is in, if it is past it.
func (c cursor) tag() string {
	if len(c.before) < 2 || c.before[0].Kind != lexer.TagStart {
		return ""
	}
	return c.before[1].Text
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
	case c.back(1) == "(" && (c.back(2) == "include" || c.back(2) == "source"):
		return wantTemplate
	case c.back(1) == "(" && c.back(2) == "block":
		return wantBlock
	case slices.Contains([]string{"extends", "include", "embed", "use", "import", "from"}, c.tag()) && !c.passed("with"):
		return wantTemplate
	}
	return wantNothing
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

// unclosed returns the indexes in c.before of the brackets that are still open.
func (c cursor) unclosed() []int {
	var open []int
	for i, t := range c.before {
		switch {
		case t.Kind == lexer.StringText:
		case slices.Contains([]string{"(", "[", "{", "#{"}, t.Text), t.Kind == lexer.StringStart:
			open = append(open, i)
		case len(open) > 0 && (slices.Contains([]string{")", "]", "}"}, t.Text) || t.Kind == lexer.StringEnd):
			open = open[:len(open)-1]
		}
	}
	return open
}

// callee returns a cursor at the name of the call in which c starts an argument.
func (c cursor) callee() (cursor, bool) {
	open := c.unclosed()
	if len(open) == 0 || c.back(1) != "(" && c.back(1) != "," {
		return cursor{}, false
	}
	paren := open[len(open)-1]
	name := c.before[paren-1]
	callee := cursor{word: ast.Range{From: name.Pos, To: name.End()}, before: c.before[:paren-1]}
	if c.before[paren].Text != "(" || name.Kind != lexer.Name {
		return cursor{}, false
	}
	callee.want = callee.wantInCode()
	return callee, true
}

// placeholder is the name that stands for the word at the cursor in a probe.
const placeholder = "_cursor"

// probe returns the text with the tag at the cursor made whole: the word becomes
// the placeholder, and after it come only the closing brackets and delimiter.
func (c cursor) probe(text string) string {
	closers := map[string]string{"(": ")", "[": "]", "{": "}", "#{": "}", `"`: `"`}
	tail := placeholder
	for _, i := range slices.Backward(c.unclosed()) {
		tail += closers[c.before[i].Text]
	}
	if c.before[0].Kind == lexer.TagStart {
		tail += " %}"
	} else {
		tail += " }}"
	}
	return text[:c.word.From] + tail + text[max(c.end, c.word.To):]
}
