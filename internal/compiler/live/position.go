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
		eachPlacedCall(f.Body, ir.Pos{}, func(call *ir.Call, recorded ir.Pos) {
			if at := (place{f.Template, call.Pos}); packed(recorded) > packed(reported[at]) {
				reported[at] = recorded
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

// eachPlacedCall visits the calls that can fail, with the position that has been recorded for
// each. Current is that at the start of the block.
func eachPlacedCall(block []ir.Stmt, current ir.Pos, visit func(call *ir.Call, recorded ir.Pos)) {
	var expr func(x ir.Expr)
	expr = func(x ir.Expr) {
		switch x := x.(type) {
		case *ir.Closure:
			eachPlacedCall(x.Body, ir.Pos{}, visit)
		case *ir.Call:
			if x.Pos.IsValid() {
				visit(x, current)
			}
		}
		ir.Operands(x, expr)
	}
	for _, s := range block {
		if at, ok := s.(*ir.At); ok {
			current = at.Pos
		}
		ir.Parts(s, func(x *ir.Expr) { expr(*x) }, func(inner *[]ir.Stmt) { eachPlacedCall(*inner, current, visit) })
	}
}

func packed(pos ir.Pos) int64 { return int64(pos.Line)<<32 | int64(pos.Column) }

func placed(at place, kids ...code.Node) code.Node {
	return code.Node{Op: code.Placed, Text: at.template, Number: packed(at.pos), Kids: kids}
}
