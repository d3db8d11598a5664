package parser

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/lexer"
)

// customTag parses a tag that the options declare.
func (p *parser) customTag(t ast.Tag, decl Tag) ast.Stmt {
	s := &ast.CustomTag{Tag: t, Known: true}
	s.Args, s.Variable = p.declaredArgs(t.Keyword, decl)
	ok := !p.failed
	p.head(&s.Tag)
	branches := p.opts.branchNames(decl)
	if !decl.Body && branches == nil {
		return orBad(ok, s, nil)
	}
	s.Body = p.body(&s.Tag, branches...)
	all := slices.Clone(s.Body)
	for s.Else == nil && slices.Contains(branches, p.nextTag()) {
		keyword := p.begin().Keyword
		var c *ast.Clause
		if branch, declared := p.opts.branch(decl.Name, keyword.Name); declared {
			args, _ := p.declaredArgs(keyword, branch)
			ok = ok && !p.failed
			c = p.clauseBody(&s.Tag, p.finish(), nil, branches...)
			c.Args, s.Branches = args, append(s.Branches, c)
		} else {
			c = p.clauseBody(&s.Tag, p.finish(), nil)
			s.Else = c
		}
		c.Keyword, all = keyword, append(all, c.Body...)
	}
	p.end(&s.Tag)
	return orBad(ok, s, all)
}

func (p *parser) tagArgs(keyword ast.Ident) []*ast.Arg {
	var args []*ast.Arg
	for !p.atEnd() {
		args = append(args, p.arg())
		if !p.accept(",") {
			break
		}
	}
	p.checkArgOrder(args, Note{keyword.Range, "in this tag"})
	return args
}

// unknownTag parses a tag that nothing declares. It has a body if an end tag
// pairs with it.
func (p *parser) unknownTag(t ast.Tag) ast.Stmt {
	name := t.Keyword.Name
	hasBody := p.hasEndTag(&t)
	inUnknown := len(p.open) > 0 && p.open[len(p.open)-1].unknown
	if !hasBody {
		if p.opts.isClause(name) && !inUnknown || strings.HasPrefix(name, "end") {
			return p.stray(&t)
		}
		if meant := p.misspelled(name); meant != "" {
			p.report(Error{Range: t.Keyword.Range, Message: "unknown tag " + quote(name), Fix: didYouMean(t.Keyword.Range, meant)})
			t.Keyword.Name = meant
			return p.namedTag(t)
		}
	}
	s := &ast.CustomTag{Tag: t, Args: p.unknownArgs(&t)}
	p.head(&s.Tag)
	if hasBody {
		s.Body = p.within(&frame{tag: &s.Tag, end: "end" + name, unknown: true})
		if p.nextTag() == "end"+name {
			p.begin()
			p.skipToEnd()
			s.Close = p.finish()
		} else {
			p.unclosed(&s.Tag)
		}
		s.To = p.prev.End()
	}
	return s
}

// unknownArgs tries to read an unknown tag's arguments as a list, and takes back
// the errors if they are something else.
func (p *parser) unknownArgs(t *ast.Tag) []*ast.Arg {
	start, before := p.tok.Pos, len(p.errors)
	p.guessing = true
	args := p.tagArgs(t.Keyword)
	p.guessing = false
	if p.stopped || len(p.errors) == before && p.atEnd() {
		return args
	}
	p.errors, p.failed = p.errors[:before], false
	p.skipToEnd()
	return []*ast.Arg{{Range: p.from(start), Value: p.bad(start)}}
}

// hasEndTag looks ahead for an end tag that pairs with t.
func (p *parser) hasEndTag(t *ast.Tag) bool {
	if p.pairs == nil {
		p.pairs = findPairs(p.src, p.opts)
	}
	return p.pairs.closed[t.From]
}

// pairs is the result of matching each {% endname %} with the last {% name %}
// before it that is still free.
type pairs struct {
	closed  map[int]bool   // by offset, the tags that have an end tag
	surplus map[string]int // by name, the number of end tags left over
}

func findPairs(src string, opts Options) *pairs {
	found := &pairs{closed: map[int]bool{}, surplus: map[string]int{}}
	free := map[string][]int{}
	var prev lexer.Token
	for t := range lexer.Tokens(src, opts.OperatorNames()...) {
		if t.Kind == lexer.Space || t.Kind == lexer.InlineComment {
			continue
		}
		if prev.Kind == lexer.TagStart && isName(t) {
			name, isEnd := strings.CutPrefix(t.Text, "end")
			switch starts := free[name]; {
			case isEnd && len(starts) > 0:
				found.closed[starts[len(starts)-1]] = true
				free[name] = starts[:len(starts)-1]
			case isEnd:
				found.surplus[name]++
			default:
				free[name] = append(starts, prev.Pos)
			}
		}
		prev = t
	}
	return found
}
