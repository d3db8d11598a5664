package check

import (
	"fmt"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/compiler/warning"
)

// This file compiles the filter "column" as a loop. users|column('name') becomes
//
//	for i := range users {
//		column = append(column, users[i].Name)
//	}

// columnFilter checks v|column(name, index) for constant names.
func (f *function) columnFilter(v operand, call *resolve.Call) (operand, bool) {
	name, isNamed := f.constantName(call.Fixed[0])
	_, wholeRows := ast.Unparen(call.Fixed[0]).(*ast.Null)
	index, isIndexed := f.constantName(call.Fixed[1])
	if !isNamed && !wholeRows || !isIndexed && call.Fixed[1] != nil || static.IsAny(f.info(v).Elem) && f.kind(v) != static.Record {
		return operand{}, false
	}
	f.inferred = true
	cell := func(row operand, name *ast.String) maybe {
		if name == nil {
			return just(row)
		}
		defer f.pointAt(name)()
		if info := f.info(row); info.Kind == static.Record && info.Entry(f.arrayKey(literal(name.Value)).x.(*ir.Const).Value) == nil {
			f.warn(warning.Newf(warning.MissingKey, f.span(), "%s has no key %q", static.Display(row.t), name.Value).Suggest(name.Value, keyNames(info)))
		}
		return f.attribute(row, attribute{name: name.Value}, mayBeMissing)
	}
	if f.kind(v) == static.Seq2 { // of whose rows with one key only the last counts
		v = f.drained(v, true)
	}
	v, _ = f.withoutUnrolling(f.evalOnceAs("rows", v))
	nothing := func() operand { return operand{} }
	return f.collect(f.sequenceOver(v, "key", "row"), collector{name: "column", distinct: !isIndexed}, func(t turn, add adder) {
		f.ifExists(cell(t.value, name), func(item operand) operand {
			appendItem := func() operand { add(operand{}, item); return operand{} }
			if !isIndexed {
				return appendItem()
			}
			item = f.entryValue("item", item)
			return f.ifExists(cell(t.value, index), func(key operand) operand { add(key, item); return operand{} }, appendItem)
		}, nothing)
	}), true
}

// constantName returns a literal, or a variable that is set to one, as a string in its place.
func (f *function) constantName(e ast.Expr) (*ast.String, bool) {
	var c any
	switch e := ast.Unparen(e).(type) {
	case *ast.String:
		return e, true
	case *ast.Int:
		c = e.Value
	case *ast.Var:
		if b := f.lookupLocal(e.Name); b != nil && b.defined == nil && !b.getter {
			c, _ = b.constant()
		}
	}
	switch c.(type) {
	case string, int64:
		return &ast.String{Range: ast.Range{From: e.Pos(), To: e.End()}, Value: fmt.Sprint(c)}, true
	}
	return nil, false
}
