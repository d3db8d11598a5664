package check

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
)

// A layout is checked for each page that extends it, since it renders that page's
// blocks. Most of it has nothing to do with them, though. So each long run of
// statements between its blocks becomes a function of its own, which does not
// depend on the chain: it is checked and written once, however many pages there are
// and whichever blocks they override. A long footer becomes
//
//	b = layoutBodyPart2ForYearInt(s, b, year)

// A run of statements is worth a function if it has this many nodes, where so many
// bytes of text count as one.
const (
	minPartNodes = 32
	bytesPerNode = 64
)

// A part is a run of statements at the top level of a template or a block.
type part struct {
	stmts  []ast.Stmt
	shared bool // it becomes a function

	recursive bool   // it is a for tag that loop() runs again; see recursion.go
	strategy  string // in force at that tag
}

// layoutStmts is stmts for the top level of a template or a block.
func (f *function) layoutStmts(list []ast.Stmt) {
	if f.level == 0 && !f.isExtended() || f.chain == runtimeChain || f.widened {
		f.stmts(list)
		return
	}
	if f.parts[f.unit] == nil {
		f.parts[f.unit] = f.splitIntoParts(list)
	}
	for _, p := range f.parts[f.unit] {
		t := target{unit: f.unit, sandboxed: f.sandboxed, constants: true}
		t.part = p
		if p.shared && len(f.done[t]) < maxSpecialisations { // it must not lose its types
			passThrough(f.invoke(t, f.env, "", nil))
		} else {
			f.stmts(p.stmts)
		}
	}
}

// isExtended reports whether the function's template is the layout of another.
func (f *function) isExtended() bool {
	return f.t.Referenced && slices.ContainsFunc(f.Program.Templates, func(t *resolve.Template) bool { return slices.Contains(t.Parents, f.t) })
}

// splitIntoParts splits a list at the statements that depend on the chain or set variables.
func (f *function) splitIntoParts(list []ast.Stmt) (parts []*part) {
	start, nodes, usesChain := 0, 0, false
	for i, s := range list {
		size, chained, sets := f.measure(s)
		if !chained && !sets {
			nodes += size
			continue
		}
		parts = append(parts, &part{stmts: list[start:i], shared: nodes >= minPartNodes}, &part{stmts: list[i : i+1]})
		start, nodes, usesChain = i+1, 0, usesChain || chained
	}
	if !usesChain { // the whole is shared as it is
		return []*part{{stmts: list}}
	}
	return append(parts, &part{stmts: list[start:], shared: nodes >= minPartNodes})
}

// measure returns the size of a statement, and whether it may depend on the chain
// or set a variable.
func (f *function) measure(s ast.Stmt) (nodes int, chained, sets bool) {
	ast.Inspect(s, func(n ast.Node) bool {
		switch n := n.(type) {
		case nil, *ast.Macro, *ast.Comment:
			return false
		case *ast.Text:
			nodes += len(n.Value) / bytesPerNode
			return false
		case *ast.Block:
			chained = true
		case *ast.Call:
			chained = chained || slices.Contains([]string{"block", "parent"}, f.intrinsic(n))
		case *ast.Import, *ast.From:
			sets = true
		}
		sets = sets || resolve.Assigned(n) != nil
		nodes++
		return true
	})
	return nodes, chained, sets
}

// partBody checks the function that a part becomes.
func (f *function) partBody() {
	f.at = f.part.stmts[0]
	f.fn.Pos, f.fn.Part = f.pos(), true
	if f.part.recursive {
		f.fn.Recursive, f.strategy = true, f.part.strategy
	}
	f.stmts(f.part.stmts)
}
