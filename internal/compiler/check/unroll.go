package check

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file runs a loop over a record by repeating its body, so that each entry keeps its
// type and each key is a constant. {% for k, v in {id: n, title: text} %} {{ k }}="{{ v }}"{% endfor %}
// becomes
//
//	b = append(b, ` id="`...)
//	b = impl.PrintInt(b, int64(n))
//	b = append(b, `" title="`...)
//	b = escape.HTML(b, text)

// The limits on repeating code.
const (
	maxUnrolledNodes = 1024 // of syntax, counted in all copies
	maxUnrolledAlike = 8    // entries, if a loop would know their type just as well
)

// canUnroll reports whether v is a record for each of whose entries body can be repeated.
func (f *function) canUnroll(v operand, body ast.Node) bool {
	info := f.info(v)
	if info.Kind != static.Record {
		return false
	}
	nodes := 0
	ast.Inspect(body, func(n ast.Node) bool {
		if n != nil {
			nodes++
		}
		return true
	})
	differs := func(e static.Entry) bool { return e.Optional || !f.types.Same(e.Type, info.Entries[0].Type) }
	// Contextual escaping has to see the keys, which may be the names of attributes.
	if len(info.Entries) > maxUnrolledAlike && !f.Contextual && !slices.ContainsFunc(info.Entries, differs) {
		return false
	}
	return len(info.Entries) <= 1 || len(info.Entries)*nodes*(f.copies+1) <= maxUnrolledNodes
}

// repeating notes that the code checked from now on is repeated n times.
func (f *function) repeating(n int) (restore func()) {
	return override(&f.copies, (f.copies+1)*max(n, 1)-1)
}

// overEntries is the sequence of a record's entries, which exist only if valid holds.
func (f *function) overEntries(entries []entry, valid ir.Expr) sequence {
	for i := range entries {
		entries[i].exists = ir.And(valid, entries[i].exists)
	}
	// nearest returns the value of the first of some entries that exists, or null.
	nearest := func(entries []entry) operand {
		var t types.Type = static.Nil
		for _, e := range entries {
			t = f.joinTypes(t, f.storedType(e.value))
		}
		if len(entries) > 0 && entries[0].exists == nil {
			return entries[0].value
		}
		x := f.toJoinedType(null, t)
		for _, e := range slices.Backward(entries) {
			x = pure(rt("Either", t), cmp.Or[ir.Expr](e.exists, lit(true)), f.toJoinedType(e.value, t), x)
		}
		return f.load(x, t)
	}
	return func(body func(turn)) ir.Expr {
		defer f.repeating(len(entries))()
		for i, e := range entries {
			t := turn{
				key: e.key, value: e.value, index: countEntries(entries[:i]), length: countEntries(entries),
				last: func() ir.Expr { return ir.Not(anyExists(entries[i+1:])) },
				next: func() operand { return nearest(entries[i+1:]) },
				previous: func() operand {
					earlier := slices.Clone(entries[:i])
					slices.Reverse(earlier)
					return nearest(earlier)
				},
			}
			if code := f.checkArmIf(e.exists, func() operand { body(t); return operand{} }).block; e.exists == nil {
				f.emit(code...)
			} else {
				f.emit(&ir.If{Cond: e.exists, Then: code, Span: f.span()})
			}
		}
		return ir.Not(anyExists(entries))
	}
}
