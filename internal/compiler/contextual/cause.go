package contextual

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/warning"
)

// causes collects diagnostics, and makes one of the warnings that share a cause: an
// expression that a template prints in several places, or the templates of one page do.
type causes struct {
	groups []*group
	byKey  map[causeKey]*group
}

type causeKey struct{ cause, rule, template string }

type group struct {
	cause    string
	problems []diag.Diagnostic
}

// add adds a problem that a page has in a template. Without a cause it stands alone.
func (c *causes) add(d diag.Diagnostic, cause, page, template string) {
	inPage, inTemplate := causeKey{cause, d.Rule, page}, causeKey{cause, d.Rule, template}
	g := cmp.Or(c.byKey[inTemplate], c.byKey[inPage])
	if g == nil {
		g = &group{cause: cause}
		c.groups = append(c.groups, g)
	}
	g.problems = append(g.problems, d)
	if cause != "" {
		if c.byKey == nil {
			c.byKey = map[causeKey]*group{}
		}
		c.byKey[inPage], c.byKey[inTemplate] = g, g
	}
}

func (c *causes) diagnostics(templates *resolve.Program) (all []diag.Diagnostic) {
	tree := func(file *diag.File) *ast.File {
		if t := templates.Lookup(file.Name); t != nil && t.File == file {
			return t.Tree
		}
		return nil
	}
	for _, g := range c.groups {
		if len(g.problems) > 1 { // a comment silences its own place, and not the others
			g.problems = warning.Settings{}.Filter(g.problems, tree)
		}
		if len(g.problems) > 0 {
			all = append(all, g.summary())
		}
	}
	return all
}

// maxShown bounds the further places that are shown only to say the same again.
const maxShown = 2

// summary returns the first problem, with the count of the others. Those that need
// another remedy become notes, and so do the first few that do not.
func (g *group) summary() diag.Diagnostic {
	d, others := g.problems[0], g.problems[1:]
	if len(others) == 0 {
		return d
	}
	said, repeated := []string{d.Message}, 0
	for _, other := range others {
		switch {
		case !slices.Contains(said, other.Message):
			said = append(said, other.Message)
			d.Notes = append(d.Notes, diag.Note{Span: other.Span, Message: other.Message})
		case repeated < maxShown:
			repeated++
			d.Notes = append(d.Notes, diag.Note{Span: other.Span, Message: "also here"})
		}
	}
	d.Message += fmt.Sprintf(" (%s is unsafe in %d places)", g.cause, len(g.problems))
	return d
}
