package lsp

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/lexer"
)

// A tag that is being typed seldom parses, and the checker gives types only to what does.
// So the server compiles a probe: the text with that tag made whole.
//
//	{% if user.posts|filter(p => p.ti‸       {% if user.posts|filter(p => p._cursor) %}

// placeholder is the name that stands for the word at the cursor in a probe.
const placeholder = "_cursor"

// probe analyzes a project with the tag at a cursor made whole.
func (s *server) probe(d *document, c cursor) *analysis {
	texts := s.texts()
	texts[d.file.Path] = c.probe(d.file.Text)
	d.project.mend(texts)
	return d.project.analyze(texts)
}

// probe returns the text in which the word at the cursor is the placeholder, and after
// it come only the closing brackets and delimiter.
func (c cursor) probe(text string) string {
	closers := map[string]string{"(": ")", "[": "]", "{": "}", "#{": "}", `"`: `"`}
	start, tail := c.word.From, placeholder
	if c.quoted() {
		start = c.quote
	}
	if c.followsNamedArgument() {
		tail += ": null"
	}
	for _, i := range slices.Backward(c.unclosed()) {
		tail += closers[c.before[i].Text]
	}
	if c.before[0].Kind == lexer.TagStart {
		tail += c.restOfTag(text[c.before[0].Pos:start]+tail) + " %}"
	} else {
		tail += " }}"
	}
	return text[:start] + tail + text[max(c.end, c.word.To):]
}

// unclosed returns the indexes in c.before of the brackets that are still open.
func (c cursor) unclosed() []int {
	var open []int
	for i, t := range c.before {
		switch {
		case opensBracket(t):
			open = append(open, i)
		case closesBracket(t) && len(open) > 0:
			open = open[:len(open)-1]
		}
	}
	return open
}

func opensBracket(t lexer.Token) bool {
	return t.Kind == lexer.StringStart || t.Kind != lexer.StringText && slices.Contains([]string{"(", "[", "{", "#{"}, t.Text)
}

func closesBracket(t lexer.Token) bool {
	return t.Kind == lexer.StringEnd || t.Kind != lexer.StringText && slices.Contains([]string{")", "]", "}"}, t.Text)
}

// arguments returns the indexes in c.before at which the arguments start, of the
// innermost call around the cursor or else of its tag, if that takes a plain list.
func (c cursor) arguments() (starts []int) {
	if c.tag() != "" && c.declared.Syntax == "" {
		starts = []int{2}
	}
	for _, i := range c.unclosed() {
		if c.before[i].Text == "(" && c.before[i-1].Kind == lexer.Name {
			starts = []int{i + 1}
		}
	}
	if starts == nil {
		return nil
	}
	for i, depth := starts[0], 0; i < len(c.before); i++ {
		switch t := c.before[i]; {
		case opensBracket(t):
			depth++
		case closesBracket(t):
			depth--
		case t.Text == "," && depth == 0:
			starts = append(starts, i+1)
		}
	}
	return starts
}

// isNamed reports whether the argument at an index of c.before starts with its name.
func (c cursor) isNamed(i int) bool {
	return i+1 < len(c.before) && c.before[i].Kind == lexer.Name && (c.before[i+1].Text == ":" || c.before[i+1].Text == "=")
}

// followsNamedArgument reports whether the cursor starts an argument that needs a name.
func (c cursor) followsNamedArgument() bool {
	starts := c.arguments()
	return len(starts) > 0 && starts[len(starts)-1] == len(c.before) && slices.ContainsFunc(starts, c.isNamed)
}

// argumentStart returns a cursor whose word is all that has been typed of the value of
// the argument around c.
func (c cursor) argumentStart() (cursor, bool) {
	starts := c.arguments()
	if starts == nil {
		return cursor{}, false
	}
	start := starts[len(starts)-1]
	if c.isNamed(start) {
		start += 2
	}
	from := c.word.From
	switch {
	case start < len(c.before):
		from = c.before[start].Pos
	case c.quoted():
		from = c.quote
	}
	return cursor{word: ast.Range{From: from, To: c.word.To}, before: c.before[:start], end: c.end, declared: c.declared}, true
}
