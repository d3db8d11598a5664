package opt

import (
	"hash/crc32"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// Go's time to compile a function grows with the square of its length. This pass cuts
// each long block into sections, which Go compiles one by one:
//
//	b = impl.Section(b, func(b []byte) []byte {
//		…
//		return b
//	})
//
// A function literal sees the variables around it, so nothing has to be passed. A variable
// that later sections need is declared outside.

// The weights of blocks and sections; see weigh.
const (
	maxUnsplit = 300
	minSection = 100
	maxSection = 250
	minWorth   = 10 // a lighter run of statements is left as it is
)

// splitLong splits the long blocks of a function that renders.
func splitLong(c *ir.Closure) {
	if i := slices.IndexFunc(c.Params, func(v *ir.Var) bool { return v.Buffer }); i >= 0 && weigh(c.Body...) > maxUnsplit {
		splitBlock(&c.Body, c.Params[i])
		return
	}
	for _, s := range c.Body {
		ir.Parts(s, func(x *ir.Expr) { ir.Closures(*x, splitLong) }, nil)
	}
}

// splitBlock splits the blocks in a block, and then that itself if it is still long. Buf is
// the buffer of the enclosing function.
func splitBlock(block *[]ir.Stmt, buf *ir.Var) {
	for _, s := range *block {
		ir.Parts(s, func(x *ir.Expr) { ir.Closures(*x, splitLong) }, func(inner *[]ir.Stmt) { splitBlock(inner, buf) })
	}
	stmts := *block
	if weigh(stmts...) <= maxUnsplit {
		return
	}
	lastUse := lastUses(stmts)
	var out []ir.Stmt
	for start := 0; start < len(stmts); {
		if jumps(stmts[start], false) {
			out = append(out, stmts[start])
			start++
			continue
		}
		end := sectionEnd(stmts, start)
		var run []ir.Stmt
		for _, s := range stmts[start:end] {
			if d, ok := s.(*ir.Declare); ok && slices.ContainsFunc(d.Vars, func(v *ir.Var) bool { return v != nil && lastUse[v] >= end }) {
				declarations, assignment := separate(d)
				out, run = append(out, declarations...), append(run, assignment...)
			} else {
				run = append(run, s)
			}
		}
		out = append(out, section(run, buf)...)
		start = end
	}
	*block = out
}

// sectionEnd returns where the section that begins at start ends. The text decides that
// where it can, so that an edit does not move the end of every section after it.
func sectionEnd(block []ir.Stmt, start int) int {
	const textsPerCut = 16
	weight := 0
	for i := start; i < len(block); i++ {
		if jumps(block[i], false) {
			return i
		}
		weight += weigh(block[i])
		text, isText := block[i].(*ir.Text)
		if weight >= maxSection || isText && weight >= minSection && crc32.ChecksumIEEE([]byte(text.Value))%textsPerCut == 0 {
			return i + 1
		}
	}
	return len(block)
}

// lastUses returns, for each variable, the index of the last statement that reads or sets it.
func lastUses(block []ir.Stmt) map[*ir.Var]int {
	last := map[*ir.Var]int{}
	for i := range block {
		one := block[i : i+1]
		ir.InspectBlock(one, func(x ir.Expr) {
			if v, ok := x.(*ir.Var); ok {
				last[v] = i
			}
		})
		ir.Blocks(&one, func(inner *[]ir.Stmt) {
			for _, s := range *inner {
				switch s := s.(type) {
				case *ir.Text:
					last[s.Buf] = i
				case *ir.Assign:
					for _, v := range s.Vars {
						last[v] = i
					}
				}
			}
		})
	}
	return last
}

// separate turns x := y into var x T and x = y.
func separate(d *ir.Declare) (declarations, assignment []ir.Stmt) {
	for _, v := range d.Vars {
		if v != nil {
			declarations = append(declarations, &ir.Declare{Vars: []*ir.Var{v}})
		}
	}
	if d.Value != nil {
		assignment = []ir.Stmt{&ir.Assign{Vars: d.Vars, Values: []ir.Expr{d.Value}}}
	}
	return declarations, assignment
}

// jumps reports whether s would mean something else in a function literal.
func jumps(s ir.Stmt, inLoop bool) (found bool) {
	switch s.(type) {
	case *ir.Return, *ir.Defer:
		return true
	case *ir.Break:
		return !inLoop
	}
	ir.Parts(s, nil, func(inner *[]ir.Stmt) {
		found = found || slices.ContainsFunc(*inner, func(t ir.Stmt) bool { return jumps(t, inLoop || isLoop(s)) })
	})
	return found
}

// section returns a run of statements as a section, if it is worth one.
func section(run []ir.Stmt, buf *ir.Var) []ir.Stmt {
	if weigh(run...) < minWorth {
		return run
	}
	body := &ir.Closure{Params: []*ir.Var{buf}, Result: buf.Type, Body: append(slices.Clone(run), &ir.Return{X: buf})}
	return []ir.Stmt{ir.Set(buf, &ir.Call{Fn: implFunc("Section"), Args: []ir.Expr{buf, body}, Effect: true})}
}
