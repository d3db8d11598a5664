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
	copies string // see copiesOf
	pos    ir.Pos
}

// copiesOf names the functions that report positions as f does: those of its template that
// look their variables up at render time, or else those that do not.
func copiesOf(f *ir.Func) string {
	if slices.ContainsFunc(f.Params, (*ir.Var).IsScope) {
		return "untyped " + f.Template
	}
	return "typed " + f.Template
}

// A report is what compiled code records for the first and the last call at a place. Those of
// {{ list|reduce(…) }} are in different statements: one starts a loop, and one prints.
type report struct{ first, last int64 }

// reportedPositions returns the table for a compiled program. Where the copies of a
// function disagree, the latest position wins, which is usually that of the one with most types.
func reportedPositions(compiled *ir.Program) code.Node {
	reports := map[place]report{}
	for _, f := range compiled.Funcs {
		own := map[place]report{}
		eachPlacedCall(f.Body, ir.Pos{}, func(call *ir.Call, recorded ir.Pos) {
			at := place{copiesOf(f), call.Pos}
			r := report{cmp.Or(own[at].first, packed(recorded)), packed(recorded)}
			if isFailure(call) { // live code finds that mistake in whichever call it has
				r.first = r.last
			}
			own[at] = r
		})
		for at, r := range own {
			reports[at] = report{max(reports[at].first, r.first), max(reports[at].last, r.last)}
		}
	}
	table := node(code.Block)
	for _, at := range slices.SortedFunc(maps.Keys(reports), func(a, b place) int {
		return cmp.Or(cmp.Compare(a.copies, b.copies), cmp.Compare(packed(a.pos), packed(b.pos)))
	}) {
		positions := []code.Node{literal(reports[at].first), literal(reports[at].last)}
		table.Kids = append(table.Kids, code.Node{Op: code.Reported, Text: at.copies, Number: packed(at.pos), Kids: positions})
	}
	return table
}

// eachPlacedCall visits the calls that can fail, with the position that has been recorded for
// each. Current is that at the start of the block.
func eachPlacedCall(block []ir.Stmt, current ir.Pos, visit func(call *ir.Call, recorded ir.Pos)) {
	var expr func(x ir.Expr)
	expr = func(x ir.Expr) {
		ir.Operands(x, expr)
		if c, ok := x.(*ir.Closure); ok {
			eachPlacedCall(c.Body, ir.Pos{}, visit)
		}
		if call, ok := x.(*ir.Call); ok && call.Pos.IsValid() && current.IsValid() {
			visit(call, current)
		}
	}
	hasFailed := false // so whatever live code finds wrong further on, compiled code has stopped here
	for _, s := range block {
		switch s := s.(type) {
		case *ir.At:
			if !hasFailed {
				current = s.Pos
			}
		case *ir.Eval:
			hasFailed = hasFailed || isFailure(s.X)
		}
		ir.Parts(s, func(x *ir.Expr) { expr(*x) }, func(inner *[]ir.Stmt) { eachPlacedCall(*inner, current, visit) })
	}
}

func isFailure(x ir.Expr) bool {
	call, ok := x.(*ir.Call)
	return ok && call.RuntimeName() == "Fail"
}

func packed(pos ir.Pos) int64 { return int64(pos.Line)<<32 | int64(pos.Column) }
