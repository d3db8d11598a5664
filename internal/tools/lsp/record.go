package lsp

import (
	"fmt"
	"go/types"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file shows what the checker knows of values that have no type in the user's Go
// code: the entries of a mapping, and why a value is dynamic.

// contents returns the type whose attributes a value of type t has, where that is not
// null or false.
func (a *analysis) contents(t types.Type) types.Type {
	if info := a.static.Of(t); info.Union != "" {
		t = info.Elem
	}
	return indirect(t)
}

// entries returns the entries of a mapping or sequence with constant keys, or nil.
func (a *analysis) entries(t types.Type) []static.Entry { return a.static.Of(a.contents(t)).Entries }

// entrySubject describes an entry as a types tag would declare it.
func entrySubject(e static.Entry) *subject {
	mark := ":"
	if e.Optional {
		mark = "?:"
	}
	return &subject{language: "twig", code: fmt.Sprint(e.Key, mark, " ", static.Display(e.Type))}
}

// explain adds to the description of a value its entries, or where it lost its type.
func (p place) explain(found *subject, x ast.Expr) *subject {
	t := p.info.Types[x]
	if found == nil || t == nil {
		return found
	}
	var lines []string
	for _, e := range p.entries(t) {
		lines = append(lines, "- `"+entrySubject(e).code+"`")
	}
	if loss, lost := p.info.Losses[x]; lost && (static.IsAny(t) || p.static.Of(t).Union == static.OrOther) {
		line, column := loss.File.Position(loss.Start)
		lines = append(lines, fmt.Sprintf("Its type is lost at `%s:%d:%d`: %s.", loss.File.Name, line, column, loss.Message))
	}
	found.doc = strings.TrimSpace(found.doc + "\n\n" + strings.Join(lines, "\n"))
	return found
}
