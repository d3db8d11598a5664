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

type place struct {
	template string
	pos      ir.Pos
}

// reportedPositions returns the table for a compiled program. Where the copies of a
// function disagree, the one that knows the most types wins.
func reportedPositions(compiled *ir.Program) code.Node {
	reported := map[place]ir.Pos{}
	for _, f := range compiled.Funcs {
		ir.Blocks(&f.Body, func(block *[]ir.Stmt) {
			var current ir.Pos
			var visit func(x ir.Expr)
			visit = func(x ir.Expr) {
				if call, ok := x.(*ir.Call); ok && call.Pos.IsValid() {
					if at := (place{f.Template, call.Pos}); packed(current) > packed(reported[at]) {
						reported[at] = current
					}
				}
				ir.Operands(x, visit)
			}
			for _, s := range *block {
				if at, ok := s.(*ir.At); ok {
					current = at.Pos
				}
				ir.Parts(s, func(x *ir.Expr) { visit(*x) }, nil)
			}
		})
	}
	table := node(code.Block)
	for _, at := range slices.SortedFunc(maps.Keys(reported), func(a, b place) int {
		return cmp.Or(cmp.Compare(a.template, b.template), cmp.Compare(packed(a.pos), packed(b.pos)))
	}) {
		table.Kids = append(table.Kids, placed(at, code.Node{Op: code.Int, Number: packed(reported[at])}))
	}
	return table
}

func packed(pos ir.Pos) int64 { return int64(pos.Line)<<32 | int64(pos.Column) }

func placed(at place, kids ...code.Node) code.Node {
	return code.Node{Op: code.Placed, Text: at.template, Number: packed(at.pos), Kids: kids}
}
