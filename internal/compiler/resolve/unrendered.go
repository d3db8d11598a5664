package resolve

import (
	"maps"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/warning"
)

// This file finds the blocks that nothing renders. It needs only syntax, so the linter
// uses it too.

// A BlockIndex holds what a set of templates say about blocks.
type BlockIndex struct {
	trees   map[string]*ast.File
	bases   map[string][]ast.Expr // the parent and the traits of each template
	called  map[string]bool       // the names that any template passes to block()
	dynamic map[string]bool       // the templates that pass it a computed name
	byName  bool                  // an extension can render any template's blocks
}

// NewBlockIndex indexes the templates that have no syntax errors, given by name.
func NewBlockIndex(trees map[string]*ast.File, table *ext.Table) *BlockIndex {
	x := &BlockIndex{trees: trees, bases: map[string][]ast.Expr{}, called: map[string]bool{}, dynamic: map[string]bool{}}
	x.byName = table.Supplies(ext.SupplyTemplates)
	for name, tree := range trees {
		ast.Inspect(tree, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.Extends:
				x.bases[name] = append(x.bases[name], n.Template)
			case *ast.Use:
				x.bases[name] = append(x.bases[name], n.Template)
			case *ast.Call:
				if n.Name.Name != "block" {
					break
				}
				if block, ok := blockArgument(n).(*ast.String); ok {
					x.called[block.Value] = true
				} else {
					x.dynamic[name] = true
				}
			}
			return true
		})
	}
	return x
}

func blockArgument(call *ast.Call) ast.Expr {
	for i, arg := range call.Args {
		if arg.Name == nil && i == 0 || arg.Name != nil && arg.Name.Name == "name" {
			return arg.Value
		}
	}
	return nil
}

// Unrendered returns a warning for each block at the top of a child template, or of an
// embed, that none of its parents renders.
func (x *BlockIndex) Unrendered(file *diag.File) (found []diag.Diagnostic) {
	tree := x.trees[file.Name]
	if tree == nil || x.dynamic[file.Name] {
		return nil
	}
	ast.Inspect(tree, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Extends:
			if !x.byName {
				found = append(found, x.check(file, n.Template, tree.Body)...)
			}
		case *ast.Embed:
			found = append(found, x.check(file, n.Template, n.Body)...)
		}
		return true
	})
	return found
}

// check looks at the blocks at the top of a body that extends parent.
func (x *BlockIndex) check(file *diag.File, parent ast.Expr, body []ast.Stmt) (found []diag.Diagnostic) {
	o := offer{BlockIndex: x, replaced: map[string]bool{}, within: map[string]string{}, seen: map[string]bool{}}
	bases := []ast.Expr{parent}
	for _, s := range body {
		switch s := s.(type) {
		case *ast.Use:
			bases = append(bases, s.Template)
		case *ast.Block:
			o.replaced[s.Name.Name] = !callsParent(s)
		}
	}
	o.add(file.Name, bases)
	for _, s := range body {
		b, ok := s.(*ast.Block)
		if !ok || o.open || x.called[b.Name.Name] {
			continue
		}
		at := diag.Span{File: file, Start: b.Name.Pos(), End: b.Name.End()}
		switch outer, offered := o.within[b.Name.Name]; {
		case !offered:
			d := warning.Newf(warning.UnrenderedBlock, at, "block %q is never rendered: no parent has a block of that name", b.Name.Name)
			d = d.Suggest(b.Name.Name, slices.AppendSeq(slices.Collect(maps.Keys(o.within)), maps.Keys(x.called)))
			if d.Fix != nil && b.EndName != nil {
				d.Fix.Edits = append(d.Fix.Edits, diag.Edit{Start: b.EndName.From, End: b.EndName.To, Text: d.Fix.Edits[0].Text})
			}
			found = append(found, d)
		case outer != "":
			found = append(found, warning.Newf(warning.UnrenderedBlock, at,
				"block %q is never rendered: it lies in the block %q, which is replaced here without parent()", b.Name.Name, outer))
		}
	}
	return found
}

func callsParent(b *ast.Block) (found bool) {
	ast.Inspect(b, func(n ast.Node) bool {
		call, ok := n.(*ast.Call)
		found = found || ok && call.Name.Name == "parent"
		return !found
	})
	return found
}

// An offer is the blocks that some templates define, and a child can override.
type offer struct {
	*BlockIndex
	replaced map[string]bool   // the blocks whose old content the child drops
	within   map[string]string // for each block, the replaced one that hides it, or ""
	open     bool              // there may be others
	seen     map[string]bool
}

// add adds the blocks of the templates that from names, and of their parents and traits.
func (o *offer) add(from string, bases []ast.Expr) {
	for _, base := range bases {
		targets := TargetsOf(base)
		o.open = o.open || targets.Computed
		if targets.Self {
			targets.Names = append(targets.Names, from)
		}
		for _, name := range targets.Names {
			o.open = o.open || o.trees[name] == nil || o.dynamic[name]
			if o.trees[name] != nil && !o.seen[name] {
				o.seen[name] = true
				o.addBlocks(o.trees[name], "")
				o.add(name, o.bases[name])
			}
		}
	}
}

// addBlocks adds the blocks below root, which lies in the replaced block outer.
func (o *offer) addBlocks(root ast.Node, outer string) {
	ast.Inspect(root, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Use:
			for _, alias := range n.Aliases {
				o.within[alias.Local().Name] = ""
			}
		case *ast.Block:
			if n == root {
				break
			}
			name := n.Name.Name
			if hider, seen := o.within[name]; !seen || hider != "" {
				o.within[name] = outer
			}
			inner := outer
			if inner == "" && o.replaced[name] {
				inner = name
			}
			o.addBlocks(n, inner)
			return false
		}
		return true
	})
}
