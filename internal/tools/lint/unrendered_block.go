package lint

import (
	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/warning"
)

func unrenderedBlock() Rule {
	return Rule{
		Name:    warning.UnrenderedBlock,
		Summary: "a block in a child template that no parent renders",
		Default: true,
		check:   checkUnrenderedBlock,
	}
}

func checkUnrenderedBlock(p *pass) {
	if p.project.blocks == nil {
		trees := map[string]*ast.File{}
		for _, t := range p.project.templates {
			if len(t.errors) == 0 {
				trees[t.Name] = t.tree
			}
		}
		p.project.blocks = resolve.NewBlockIndex(trees, p.project.callables)
	}
	for _, found := range p.project.blocks.Unrendered(p.File) {
		p.report(ast.Range{From: found.Start, To: found.End}, "%s", found.Message).Fix = found.Fix
	}
}
