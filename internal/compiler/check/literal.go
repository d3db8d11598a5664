package check

import (
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// This file checks sequences and mappings that are written out. Items that have a
// type in common keep it: ['a', name] becomes []string{"a", name}. Other sequences, and
// mappings with constant keys, become records.

func isSpread(e ast.Expr) bool {
	_, ok := e.(*ast.Spread)
	return ok
}

// spreadable checks an expression, or for a spread what it spreads.
func (f *function) spreadable(e ast.Expr) operand {
	spread, ok := e.(*ast.Spread)
	if !ok {
		return f.expr(e)
	}
	v := f.expr(spread.X)
	if kind := f.kind(v); kind.IsScalar() || kind == static.Struct {
		defer f.pointAt(spread)()
		return f.errorf("%s cannot be spread: it is not a sequence or a mapping", static.Display(v.t))
	}
	return v
}

func (f *function) sequenceLiteral(e *ast.Sequence) operand {
	items := f.inOrder(len(e.Items), func(i int) operand { return owned(f.spreadable(e.Items[i])) })
	if !slices.ContainsFunc(e.Items, isSpread) {
		return f.sequenceOfItems(items)
	}
	var pieces []piece
	for i, item := range items {
		if isSpread(e.Items[i]) {
			pieces = append(pieces, f.spreadPiece(e.Items[i], item))
		} else {
			pieces = append(pieces, piece{how: put, entries: []entry{{key: literal(int64(0)), value: f.entryValue("item", item)}}})
		}
	}
	return f.combine(pieces, true)
}

// maxTuple is how many items of different types a sequence keeps apart.
const maxTuple = 32

// sequenceOfItems returns a slice of the items if they have a type in common, and
// otherwise a record.
func (f *function) sequenceOfItems(items []operand) operand {
	if f.Evaluated {
		return f.dynamicSequence(items)
	}
	if len(items) == 0 {
		return f.emptySequence()
	}
	for i, item := range items {
		items[i] = f.storable(item)
	}
	elem := f.commonType(items)
	isDynamic := func(v operand) bool { return static.IsAny(v.t) }
	losesType := func(v operand) bool {
		mixesWithDynamic := slices.ContainsFunc(items, isDynamic) && f.kind(v).IsScalar()
		return !f.staysTyped(f.storedType(v), elem) && !mixesWithDynamic
	}
	if len(items) <= maxTuple && slices.ContainsFunc(items, losesType) {
		return f.tuple(items)
	}
	x := &ir.Composite{Type: types.NewSlice(elem)}
	for _, item := range items {
		x.Elems = append(x.Elems, f.toJoinedType(item, elem))
	}
	return operand{x: x, t: x.Type}
}

// tuple returns the items as a record.
func (f *function) tuple(items []operand) operand {
	entries := make([]entry, len(items))
	for i, item := range items {
		entries[i] = entry{key: literal(int64(i)), value: f.entryValue("item", item)}
	}
	return f.newRecord(entries, true)
}

// commonType returns the type of a slice's items that can hold all these.
func (f *function) commonType(items []operand) types.Type {
	defer override(&f.countsLosses, false)() // a record may yet keep the types
	var elem types.Type = static.Bad
	for _, item := range items {
		elem = f.joinTypes(elem, f.storedType(item))
	}
	switch {
	case elem == static.Bad, elem == static.Nil:
		return static.Any
	case f.isBareScalar(elem):
		return baseType(f.types.Of(elem).Kind) // a []uint8 would be a string
	}
	return elem
}

// entryValue evaluates v as the value of an entry.
func (f *function) entryValue(name string, v operand) operand {
	return f.snapshot(name, f.storable(v), true)
}

func (f *function) mappingLiteral(e *ast.Mapping) operand {
	var pieces []piece
	for _, written := range e.Entries {
		if written.Key == nil {
			pieces = append(pieces, f.spreadPiece(written.Value, f.spreadable(written.Value)))
			continue
		}
		key, name := f.snapshot("key", f.arrayKey(f.expr(written.Key)), true), "v"
		if text, _ := key.constantString(); text != "" {
			name = text
		}
		pieces = append(pieces, piece{how: set, entries: []entry{{key: key, value: f.entryValue(name, f.expr(written.Value))}}})
	}
	return f.combine(pieces, false)
}

// arrayKey returns v, but a constant as the key that it stands for.
func (f *function) arrayKey(v operand) operand {
	if c, ok := v.constant(); ok {
		key, _ := value.Key(c)
		return literal(key)
	}
	return v
}
