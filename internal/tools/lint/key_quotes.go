package lint

import (
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/lexer"
)

func keyQuotes() Rule {
	return Rule{
		Name:    "key-quotes",
		Summary: "quotes on a mapping key that is a plain name",
		check:   checkKeyQuotes,
	}
}

func checkKeyQuotes(p *pass) {
	for _, e := range find[*ast.Entry](p.tree) {
		// Before a space, a key such as "not" would be read as an operator.
		key, ok := e.Key.(*ast.String)
		if ok && key.Quote != 0 && lexer.IsName(key.Value) && !strings.Contains(p.source(key), `\`) && p.Text[key.To] == ':' {
			p.report(key, "the key %s needs no quotes", key.Value).Fix = replace(key, key.Value, sameOutput)
		}
	}
}
