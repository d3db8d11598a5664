package lint

import (
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/lexer"
)

func trailingSpace() Rule {
	return Rule{
		Name:    "trailing-space",
		Summary: "spaces or tabs at the end of a line",
		check:   checkTrailingSpace,
	}
}

func checkTrailingSpace(p *pass) {
	const blanks = " \t"
	for t := range p.tokens() {
		if t.Kind == lexer.String || t.Kind == lexer.StringText {
			continue
		}
		for i := skipUntil(t.Text, 0, blanks); i < len(t.Text); i = skipUntil(t.Text, i, blanks) {
			start := i
			i = skipOver(t.Text, i, blanks)
			at := ast.Range{From: t.Pos + start, To: t.Pos + i}
			if at.To == len(p.Text) || strings.IndexByte("\r\n", p.Text[at.To]) >= 0 {
				p.report(at, "the line ends in blanks").Fix = replace(at, "", t.Kind != lexer.Text)
			}
		}
	}
}
