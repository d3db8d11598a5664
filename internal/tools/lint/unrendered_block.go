package lint

import (
	"maps"
	"slices"

	"github.com/twiggen/twiggen/ast"
)

func unrenderedBlock() Rule {
	return Rule{
		Name:    "unrendered-block",
		Summary: "a block in a child template that no parent renders",
		Default: true,
		check:   checkUnrenderedBlock,
	}
}

func checkUnrenderedBlock(p *pass) {
	for _, s := range p.tree.Body {
		if parent, ok := s.(*ast.Extends); ok {
			checkOverrides(p, parent.Template, p.tree.Body)
		}
	}
	for _, e := range find[*ast.Embed](p.tree) {
		checkOverrides(p, e.Template, e.Body)
	}
}

// checkOverrides checks the blocks at the top of a body that extends parent.
func checkOverrides(p *pass, parent ast.Expr, body []ast.Stmt) {
	offered := offer{names: map[string]bool{}, seen: map[*template]bool{}}
	offered.addAll(p.project, p.project.resolve(p.template, parent))
	for _, s := range body {
		if use, ok := s.(*ast.Use); ok {
			offered.addAll(p.project, p.project.resolve(p.template, use.Template))
		}
	}
	if offered.open || p.blocks().open {
		return
	}
	for _, s := range body {
		if b, ok := s.(*ast.Block); ok && !offered.names[b.Name.Name] && !p.project.calledBlocks()[b.Name.Name] {
			d := p.report(b.Name, "block %q is never rendered: no parent has a block of that name", b.Name.Name)
			if *d = d.Suggest(b.Name.Name, slices.Collect(maps.Keys(offered.names))); d.Fix != nil && b.EndName != nil {
				end := d.Fix.Edits[0]
				end.Start, end.End = b.EndName.From, b.EndName.To
				d.Fix.Edits = append(d.Fix.Edits, end)
			}
		}
	}
}

// An offer is the blocks that some templates render, and a child can override.
type offer struct {
	names map[string]bool
	open  bool // there may be others
	seen  map[*template]bool
}

// addAll adds the blocks of the templates, and of their parents and traits.
func (o *offer) addAll(proj *project, ref reference) {
	o.open = o.open || ref.computed || ref.unknown
	for _, t := range ref.templates {
		if o.seen[t] {
			continue
		}
		o.seen[t] = true
		own := t.blocks()
		o.open = o.open || own.open
		maps.Copy(o.names, own.names)
		for _, x := range own.bases {
			o.addAll(proj, proj.resolve(t, x))
		}
	}
}

// A blockIndex is what one template says about blocks.
type blockIndex struct {
	names map[string]bool // defined, or given to a trait's block
	calls []string        // named in block()
	open  bool            // it calls block() with a computed name
	bases []ast.Expr      // its parent and traits
}

func (t *template) blocks() *blockIndex {
	if t.blockIndex != nil {
		return t.blockIndex
	}
	index := &blockIndex{names: map[string]bool{}}
	t.blockIndex = index
	ast.Inspect(t.tree, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Block:
			index.names[n.Name.Name] = true
		case *ast.Extends:
			index.bases = append(index.bases, n.Template)
		case *ast.Use:
			index.bases = append(index.bases, n.Template)
			for _, a := range n.Aliases {
				index.names[a.Local().Name] = true
			}
		case *ast.Call:
			if n.Name.Name != "block" {
				break
			}
			if name, ok := argument(n.Args, 0, "name").(*ast.String); ok {
				index.calls = append(index.calls, name.Value)
			} else {
				index.open = true
			}
		}
		return true
	})
	return index
}

// calledBlocks returns the names that any template passes to block().
func (proj *project) calledBlocks() map[string]bool {
	if proj.blockCalls == nil {
		proj.blockCalls = map[string]bool{}
		for _, t := range proj.templates {
			for _, name := range t.blocks().calls {
				proj.blockCalls[name] = true
			}
		}
	}
	return proj.blockCalls
}
