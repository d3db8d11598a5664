package live

import (
	"cmp"
	"maps"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	code "github.com/twiggen/twiggen/internal/runtime/livecode"
)

// This file makes live templates fail at the positions that compiled ones do. A statement
// reports the first place in it that can fail, and without types more can: in
// {{ user.friend.name }} that is "friend", where typed code has only "name". So each call
// in the code says where it is, and a table gives what the compiled program reports for that.

// A place is where a call stands.
type place struct {
	functions string // see groupOf
	pos       ir.Pos
}

// groupOf names the functions of f's template whose positions count for f. If it has its
// variables as parameters, so must they. If it looks them up, it may stand for any copy.
func groupOf(f *ir.Func) string {
	if slices.ContainsFunc(f.Params, (*ir.Var).IsScope) {
		return allOf(f.Template)
	}
	return "typed " + f.Template
}

func allOf(template string) string { return "all " + template }

// reportedPositions returns the table for a compiled program. Where the copies of a
// function disagree, the latest position wins, which is usually that of the one with most types.
func reportedPositions(compiled *ir.Program) code.Node {
	reported := map[place]int64{}
	for _, f := range compiled.Funcs {
		groups := []string{groupOf(f), allOf(f.Template)}
		eachPlacedCall(f.Body, ir.Pos{}, func(call *ir.Call, recorded ir.Pos) {
			for _, group := range groups {
				at := place{group, call.Pos}
				reported[at] = max(reported[at], packed(recorded))
			}
		})
	}
	table := node(code.Block)
	for _, at := range slices.SortedFunc(maps.Keys(reported), func(a, b place) int {
		return cmp.Or(cmp.Compare(a.functions, b.functions), cmp.Compare(packed(a.pos), packed(b.pos)))
	}) {
		table.Kids = append(table.Kids, placed(at, literal(reported[at])))
	}
	return table
}

// eachPlacedCall visits the calls that can fail, with the position that has been recorded for
// each. Recorded is that at the start of the block.
func eachPlacedCall(block []ir.Stmt, recorded ir.Pos, visit func(call *ir.Call, recorded ir.Pos)) {
	var expr func(x ir.Expr)
	expr = func(x ir.Expr) {
		ir.Operands(x, expr)
		if c, ok := x.(*ir.Closure); ok {
			eachPlacedCall(c.Body, ir.Pos{}, visit)
		}
		if call, ok := x.(*ir.Call); ok && call.Pos.IsValid() && recorded.IsValid() {
			visit(call, recorded)
		}
	}
	for _, s := range block {
		if at, ok := s.(*ir.At); ok {
			recorded = at.Pos
		}
		ir.Parts(s, func(x *ir.Expr) { expr(*x) }, func(inner *[]ir.Stmt) { eachPlacedCall(*inner, recorded, visit) })
	}
}

func packed(pos ir.Pos) int64 { return int64(pos.Line)<<32 | int64(pos.Column) }

func placed(at place, kids ...code.Node) code.Node {
	return code.Node{Op: code.Placed, Text: at.functions, Number: packed(at.pos), Kids: kids}
}
