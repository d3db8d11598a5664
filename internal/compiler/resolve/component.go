package resolve

import (
	"regexp"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/warning"
)

var componentTag = regexp.MustCompile(`<twig:[\w:@.-]*`)

// warnOfComponents reports the first of a template's <twig:…> tags. Symfony turns
// those into components before Twig sees them; to Twig itself they are text.
func (r *resolver) warnOfComponents(t *Template) {
	found := false
	for _, stmt := range t.Body {
		ast.Inspect(stmt, func(n ast.Node) bool {
			if text, ok := n.(*ast.Text); ok && !found {
				if at := componentTag.FindStringIndex(t.File.Text[text.From:text.To]); at != nil {
					d := warning.Newf(warning.TwigComponent, t.Span(ast.Range{From: text.From + at[0], To: text.From + at[1]}),
						"Symfony's <twig:…> components are not supported, and are printed as text; use a macro, include or embed")
					found = true
					r.report(d)
				}
			}
			_, isVerbatim := n.(*ast.Verbatim)
			return !found && !isVerbatim
		})
	}
}
