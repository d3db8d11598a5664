package xref

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
)

// addBlocks files the places that name a block under their templates, and joins
// the templates that render together: each with its parents and traits. Two pages
// that only share a layout are joined if the layout has the name too.
func (ix *index) addBlocks() {
	traits := map[*resolve.Template][]*resolve.Template{}
	all := slices.Clone(ix.Templates)
	ix.inspect(func(t *resolve.Template, n ast.Node) {
		add := func(name *ast.Ident, defines bool) {
			if name != nil && name.Name == ix.name {
				ix.add(key{kind: block, t: t}, Use{Span: t.Span(name), Defines: defines})
			}
		}
		switch n := n.(type) {
		case *ast.Block:
			add(n.Name, true)
			add(n.EndName, true)
		case *ast.Use:
			traits[t] = append(traits[t], ix.named(t, n.Template)...)
			for _, alias := range n.Aliases {
				add(alias.Name, false)
				add(alias.As, true)
			}
		case *ast.Embed:
			if ix.Inline[n] != nil {
				all = append(all, ix.Inline[n])
			}
		case *ast.Call:
			if name, call := ix.intrinsic(n); name == "block" {
				ix.addBlockCall(t, call)
			}
		}
	})
	bases := map[*resolve.Template][]*resolve.Template{}
	for _, t := range all {
		bases[t] = slices.Concat(ix.parents(t), traits[t])
	}
	for _, t := range all {
		ix.joinFamily(t, bases)
	}
}

// addBlockCall files block(name) or block(name, template).
func (ix *index) addBlockCall(t *resolve.Template, call *resolve.Call) {
	owners := []*resolve.Template{t}
	if other := call.Argument("template"); other != nil {
		owners = ix.named(t, other)
	}
	for _, choice := range resolve.Choices(call.Fixed[0]) {
		if !resolve.Patterns(choice)[0].Matches(ix.name) {
			continue
		}
		for _, owner := range owners {
			k := key{kind: block, t: owner}
			if literal, ok := ast.Unparen(choice).(*ast.String); ok {
				ix.add(k, Use{Span: t.Span(literal)})
				ix.join(k, key{kind: block, t: owners[0]})
			} else {
				ix.obstruct(k, t.Span(choice), "computes the name of a block")
			}
		}
	}
}

// joinFamily joins those of t and its bases, near or far, that have the name.
func (ix *index) joinFamily(t *resolve.Template, bases map[*resolve.Template][]*resolve.Template) {
	family, seen := []*resolve.Template{t}, map[*resolve.Template]bool{t: true}
	var having []key
	for i := 0; i < len(family); i++ {
		if k := (key{kind: block, t: family[i]}); ix.filed[k] {
			having = append(having, k)
			ix.join(k, having[0])
		}
		for _, base := range bases[family[i]] {
			if !seen[base] {
				seen[base], family = true, append(family, base)
			}
		}
	}
}
