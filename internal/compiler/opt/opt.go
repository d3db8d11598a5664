// Package opt makes a checked program small, fast and readable, and readies it
// for package emit.
//
// The checker emits whatever a template might need, and leaves it to these passes
// to drop what it does not: loop variables nobody reads, parameters nobody uses,
// a copy of the layout for every page.
package opt

import (
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/parallel"
)

// Optimize runs all passes.
func Optimize(p *ir.Program) {
	parallel.Each(p.Funcs, func(_ int, f *ir.Func) { ir.Blocks(&f.Body, flattenOutputs) })
	prune(p)
	liftOverrides(p)
	prune(p)
	mergeDuplicates(p)
	uniteLayouts(p)
	inlineParts(p)
	parallel.Each(p.Funcs, func(_ int, f *ir.Func) {
		tidy(f)
		ir.Blocks(&f.Body, freezeLent)
		addPeeks(f)
		addLimits(f)
	})
	addFrames(p)
}

// flattenOutputs replaces each ir.Output by its body.
func flattenOutputs(block *[]ir.Stmt) {
	if !slices.ContainsFunc(*block, func(s ir.Stmt) bool { _, ok := s.(*ir.Output); return ok }) {
		return
	}
	var flat []ir.Stmt
	for _, s := range *block {
		if out, ok := s.(*ir.Output); ok {
			flat = append(flat, out.Body...)
		} else {
			flat = append(flat, s)
		}
	}
	*block = flat
}

// fixedParams is the number of parameters that every function that renders starts
// with: the State and the buffer.
const fixedParams = 2

// callee returns the function that x calls by name, if x is such a call and the
// function's other parameters are the optimiser's to change.
func callee(x ir.Expr) (*ir.Call, *ir.Func) {
	call, ok := x.(*ir.Call)
	if !ok {
		return nil, nil
	}
	if f, ok := call.Fn.(*ir.Func); ok && isInternal(f) {
		return call, f
	}
	return nil, nil
}

// isInternal reports whether only generated code calls f, so that its parameters
// may change.
func isInternal(f *ir.Func) bool {
	return f.Role != ir.Entry && f.Role != ir.Handle && f.Role != ir.Table
}
