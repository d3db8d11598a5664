// Package format lays out templates by Twig's coding standards.
//
// It changes nothing but the space between the tokens of a tag or print, and at
// the two ends of a comment. The syntax tree tells it what each token is for. Since
// text is never touched, and every tag is lexed again to see that its tokens are
// still the same, what a template renders cannot change.
package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/lexer"
	"github.com/twiggen/twiggen/parser"
)

// maxTokens bounds the memory for one tag. A longer one is left as it is.
const maxTokens = 1_000_000

// A SyntaxError says why a template was not formatted.
type SyntaxError struct {
	Errors []parser.Error // at least one
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("syntax error at byte %d: %v", e.Errors[0].From, e.Errors[0])
}

// Source formats a template. If it has syntax errors, the error is a *SyntaxError.
func Source(src string, opts parser.Options) (string, error) {
	file, errs := parser.Parse(src, opts)
	if len(errs) > 0 {
		return "", &SyntaxError{errs}
	}
	roles, operators := findRoles(file), opts.OperatorNames()
	var out strings.Builder
	out.Grow(len(src))
	var tag []lexer.Token // of the current tag or print, without spaces
	for t := range lexer.Tokens(src, operators...) {
		switch t.Kind {
		case lexer.Text:
			out.WriteString(t.Text)
		case lexer.Comment:
			out.WriteString(comment(t))
		case lexer.Space:
		case lexer.TagEnd, lexer.PrintEnd:
			tag = append(tag, t)
			text := src[tag[0].Pos:t.End()]
			if len(tag) <= maxTokens {
				if tidy := roles.layout(src, tag); lexesAs(tidy, tag, operators) {
					text = tidy
				}
			}
			out.WriteString(text)
			tag = tag[:0]
		default:
			if len(tag) < maxTokens {
				tag = append(tag, t)
			}
		}
	}
	return out.String(), nil
}

// lexesAs reports whether text has just the given tokens. It may not, since
// space can be all that parts two tokens, as in a.0 .1.
func lexesAs(text string, want []lexer.Token, operators []string) bool {
	for t := range lexer.Tokens(text, operators...) {
		if t.Kind == lexer.Space {
			continue
		}
		if len(want) == 0 || t.Kind != want[0].Kind {
			return false
		}
		if t.Text != want[0].Text && !slices.Equal(strings.Fields(t.Text), strings.Fields(want[0].Text)) {
			return false
		}
		want = want[1:]
	}
	return len(want) == 0
}

// comment puts one space at each end of a one-line comment, unless it is empty
// or is drawn as a rule, like {#---- this ----#}.
func comment(t lexer.Token) string {
	const ruling = "#-~*="
	c := t.Comment()
	text := strings.Trim(c.Text, " \t")
	if text == "" || hasNewline(text) || strings.Trim(c.Text, ruling) != c.Text {
		return t.Text
	}
	start := len("{#")
	if c.Doc {
		start++
	}
	if c.Before != 0 {
		start++
	}
	return t.Text[:start] + " " + text + " " + t.Text[start+len(c.Text):]
}

func hasNewline(s string) bool { return strings.ContainsAny(s, "\r\n") }
