package lint

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
)

func unusedImport() Rule {
	return Rule{
		Name:    "unused-import",
		Summary: "an imported macro or template that is never used",
		Default: true,
		check:   checkUnusedImport,
	}
}

func checkUnusedImport(p *pass) {
	used := map[string]bool{}
	for _, v := range find[*ast.Var](p.tree) {
		used[v.Name] = true
	}
	for _, c := range find[*ast.Call](p.tree) {
		used[c.Name.Name] = true
	}
	if slices.ContainsFunc(find[*ast.CustomTag](p.tree), func(t *ast.CustomTag) bool { return !t.Known }) {
		return // its arguments may use anything
	}
	for _, tag := range find[*ast.Import](p.tree) {
		if !used[tag.Name.Name] {
			p.report(tag.Name, "%q is imported but never used", tag.Name.Name).Fix = p.removeTag(tag)
		}
	}
	for _, tag := range find[*ast.From](p.tree) {
		for i, a := range tag.Macros {
			if used[a.Local().Name] {
				continue
			}
			d := p.report(a.Local(), "macro %q is imported but never used", a.Local().Name)
			switch {
			case len(tag.Macros) == 1:
				d.Fix = p.removeTag(tag)
			case i > 0:
				d.Fix = replace(ast.Range{From: tag.Macros[i-1].To, To: a.To}, "", sameOutput)
			default:
				// Reaching into the next name keeps this fix and the next one's
				// from being made together, which could leave the list empty.
				next := tag.Macros[1]
				d.Fix = replace(ast.Range{From: a.From, To: next.To}, p.source(next), sameOutput)
				d.Fix.Message = "remove it"
			}
		}
	}
}
