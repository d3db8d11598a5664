package lint

import (
	"strings"

	"github.com/twiggen/twiggen/ast"
)

func quotes() Rule {
	return Rule{
		Name:    "quotes",
		Summary: "double quotes on a string that single quotes would do for",
		check:   checkQuotes,
	}
}

func checkQuotes(p *pass) {
	for _, s := range find[*ast.String](p.tree) {
		if s.Quote != '"' {
			continue
		}
		if text := p.Text[s.From+1 : s.To-1]; !strings.ContainsAny(text, `'\`) {
			p.report(s, "use single quotes for a string without interpolation").Fix = replace(s, "'"+text+"'", sameOutput)
		}
	}
}
