package parser

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/tagsyntax"
	"github.com/twiggen/twiggen/lexer"
)

// A matcher parses the inside of one tag by its declared syntax. It never goes back:
// the next token decides whether an optional group is there, and the one after it which
// of several that start alike.
type matcher struct {
	*parser
	usage    Note
	args     []*ast.Arg
	variable *ast.Ident
	declined []string // the keywords that could have stood at the current token
}

// declaredArgs parses what follows the name of a declared tag or branch.
func (p *parser) declaredArgs(keyword ast.Ident, decl Tag) (args []*ast.Arg, variable *ast.Ident) {
	if decl.Syntax == "" {
		return p.tagArgs(keyword), nil
	}
	pattern, err := tagsyntax.Parse(decl.Syntax)
	if err != nil {
		p.fail(Error{Range: keyword.Range, Message: fmt.Sprintf("the syntax of the tag %s is declared wrongly: %v", quote(decl.Name), err)})
		return nil, nil
	}
	m := &matcher{parser: p, usage: Note{keyword.Range, "it is written {% " + decl.Name + " " + decl.Syntax + " %}"}}
	p.patterned = true
	m.sequence(pattern, nil)
	p.patterned = false
	if !p.atEnd() {
		m.missing(quote("%}"))
	}
	return m.args, m.variable
}

// sequence parses the parts of a pattern. The keywords in follow may come after them.
func (m *matcher) sequence(pattern tagsyntax.Pattern, follow []string) {
	for len(pattern) > 0 && !m.failed {
		if n := keywordGroups(pattern); n > 0 {
			m.inAnyOrder(pattern[:n], pattern[n:].Leading(follow))
			pattern = pattern[n:]
			continue
		}
		m.part(pattern[0], pattern[1:].Leading(follow))
		pattern = pattern[1:]
	}
}

// keywordGroups counts the optional groups, each opened by a keyword, that a pattern starts with.
func keywordGroups(pattern tagsyntax.Pattern) (n int) {
	for n < len(pattern) && pattern[n].Kind == tagsyntax.Optional && pattern[n].Group[0].Kind == tagsyntax.Keyword {
		n++
	}
	return n
}

// inAnyOrder parses those of the groups that are present, each at most once.
func (m *matcher) inAnyOrder(groups tagsyntax.Pattern, follow []string) {
	i := slices.IndexFunc(groups, func(g tagsyntax.Part) bool { // of [ignore missing] [ignore case]
		return m.at(g.Group[0].Name) && len(g.Group) > 1 && g.Group[1].Kind == tagsyntax.Keyword && is(m.peek(), g.Group[1].Name)
	})
	if i < 0 {
		i = slices.IndexFunc(groups, func(g tagsyntax.Part) bool { return m.at(g.Group[0].Name) })
	}
	if i < 0 {
		m.declined = append(m.declined, groups.Leading(nil)...)
		return
	}
	start, others := m.tok.Pos, slices.Concat(groups[:i], groups[i+1:])
	m.sequence(groups[i].Group, others.Leading(follow))
	if flag := groups[i].Flag(); flag != "" {
		m.add(flag, &ast.Bool{Range: m.from(start), Value: true})
	}
	m.inAnyOrder(others, follow)
}

func (m *matcher) part(part tagsyntax.Part, follow []string) {
	switch part.Kind {
	case tagsyntax.Optional:
		if m.hasMoreBefore(follow) {
			m.sequence(part.Group, follow)
		}
		return
	case tagsyntax.Keyword:
		if !m.accept(part.Name) {
			m.declined = append(m.declined, part.Name)
			m.missing()
		}
	case tagsyntax.Variable:
		if !isName(m.tok) {
			m.missing("a variable name")
		}
		m.variable = m.binding("a variable name")
	default:
		m.argument(part, follow)
		for part.Repeats && m.repeats(part, follow) {
			m.argument(part, follow)
		}
	}
	m.declined = nil
}

func (m *matcher) hasMoreBefore(follow []string) bool {
	return !m.atEnd() && !slices.ContainsFunc(follow, m.at)
}

// repeats consumes a separator, and reports whether another value of the part comes next.
func (m *matcher) repeats(part tagsyntax.Part, follow []string) bool {
	if part.Separator != "" {
		return m.accept(part.Separator)
	}
	if !m.hasMoreBefore(follow) {
		return false
	}
	m.accept(",")
	return true
}

func (m *matcher) argument(part tagsyntax.Part, follow []string) {
	switch {
	case m.atEnd(), part.Kind == tagsyntax.Word && !isName(m.tok):
		m.missing("<" + part.Name + ">")
	case part.Kind == tagsyntax.Word:
		word := m.next()
		m.add(part.Name, &ast.String{Range: rangeOf(word), Value: word.Text})
	default:
		m.add(part.Name, m.subexpr(m.precedenceAbove(append(slices.Clip(follow), part.Separator))))
	}
}

// precedenceAbove returns the precedence of an expression that ends before any of the
// keywords, even if that is an operator.
func (m *matcher) precedenceAbove(keywords []string) int {
	prec := precLowest
	for _, keyword := range keywords {
		switch op, isOperator := m.opts.binary(keyword); {
		case isOperator:
			prec = max(prec, op.Precedence+1)
		case keyword == "is", keyword == "is not":
			prec = max(prec, precTest+1)
		case keyword == "=":
			prec = max(prec, precLowest+1)
		}
	}
	return prec
}

func (m *matcher) add(param string, value ast.Expr) {
	m.args = append(m.args, &ast.Arg{Range: extent(value), Param: param, Value: value})
}

// missing fails at a token that is none of the declined keywords, nor one of the others.
func (m *matcher) missing(others ...string) {
	var wanted []string
	for _, keyword := range m.declined {
		wanted = append(wanted, quote(keyword))
	}
	wanted = append(wanted, others...)
	what := wanted[len(wanted)-1]
	if len(wanted) > 1 {
		what = strings.Join(wanted[:len(wanted)-1], ", ") + " or " + what
	}
	found, reported := m.tok, len(m.errors)
	m.expected(what, m.usage)
	if meant := diag.Nearest(found.Text, m.declined); found.Kind == lexer.Name && lexer.IsName(meant) && len(m.errors) > reported {
		m.errors[reported].Fix = didYouMean(rangeOf(found), meant)
	}
}
