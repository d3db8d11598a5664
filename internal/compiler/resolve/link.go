package resolve

import (
	"maps"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// link resolves what needs every template to have been walked.
func (r *resolver) link() {
	done := map[*Template]bool{}
	for _, t := range r.queue {
		r.checkInheritance(t)
		r.useTraits(t, nil, done)
	}
	for _, s := range r.parentCalls {
		if s.t.Extends == nil && len(s.t.uses) == 0 {
			r.report(diag.Errorf(s.t.Span(s.node), "parent() needs a template that extends or uses another"))
		}
	}
	for _, s := range r.macroSites {
		t, name := s.call.Import.Template, s.call.Name
		if t != nil && s.call.Import.Key == "" && !t.Broken && t.Macro(name) == nil {
			r.report(diag.Errorf(s.name, "%s has no macro %q", t.Name, name).Suggest(name, t.MacroNames()))
		}
	}
}

// checkInheritance reports a cycle that t is part of, and cuts it.
func (r *resolver) checkInheritance(t *Template) {
	chain := []*Template{t}
	for p := t.Parent; p != nil && !slices.Contains(chain[1:], p); p = p.Parent {
		chain = append(chain, p)
		if p == t {
			d := diag.Errorf(t.Span(t.Extends), "templates extend each other in a cycle: %s", Cycle(chain))
			for _, link := range chain[1 : len(chain)-1] {
				d.Notes = append(d.Notes, diag.Note{Span: link.Span(link.Extends), Message: link.Name + " extends " + link.Parent.Name})
			}
			r.report(d)
			t.Parent, t.Broken = nil, true
			return
		}
	}
}

// Cycle spells out a path of templates.
func Cycle(path []*Template) string {
	names := make([]string, len(path))
	for i, t := range path {
		names[i] = t.Name
	}
	return strings.Join(names, " → ")
}

// useTraits fills in t.Traits. Path holds the templates that led to t.
func (r *resolver) useTraits(t *Template, path []*Template, done map[*Template]bool) {
	if done[t] {
		return
	}
	path = append(path, t)
	for _, use := range t.uses {
		trait := r.Lookup(use.Template.Value)
		switch i := slices.Index(path, trait); {
		case trait == nil || trait.Broken:
			t.Broken = true
		case i >= 0:
			r.report(diag.Errorf(t.Span(use.Template), "templates use each other in a cycle: %s", Cycle(append(path[i:], trait))))
		default:
			r.useTraits(trait, path, done)
			r.use(t, use, trait)
		}
	}
	done[t] = true
}

func (r *resolver) use(t *Template, use *ast.Use, trait *Template) {
	if obstacle := unusable(trait); obstacle != nil {
		d := diag.Errorf(t.Span(use.Template), "%s cannot be used: it must hold only blocks and use tags", trait.Name)
		d.Notes = []diag.Note{{Span: trait.Span(obstacle), Message: "it has this"}}
		r.report(d)
	}
	blocks := maps.Clone(trait.Traits)
	maps.Copy(blocks, trait.blocks)
	for _, alias := range use.Aliases {
		block := blocks[alias.Name.Name]
		if block == nil {
			r.report(diag.Errorf(t.Span(alias.Name), "%s has no block %q", trait.Name, alias.Name.Name).Suggest(alias.Name.Name, trait.BlockNames()))
			continue
		}
		blocks[alias.Local().Name] = block
		delete(blocks, alias.Name.Name) // as in Twig, even if the name stays the same
	}
	maps.Copy(t.Traits, blocks)
}

// unusable returns what keeps a template from being used, or nil.
func unusable(t *Template) ast.Node {
	for _, s := range t.Body {
		switch s := s.(type) {
		case *ast.Text, *ast.Comment, *ast.Block, *ast.Use, *ast.Types, *ast.Verbatim, *ast.TransDefaultDomain:
		case ast.TagStmt:
			return s.Head().Open
		default:
			return s
		}
	}
	return nil
}
