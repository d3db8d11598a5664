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
// type in common keep it: ['a', name] becomes []string{"a", name}.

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
	if len(e.Items) == 0 {
		return emptyArray
	}
	items := f.inOrder(len(e.Items), func(i int) operand { return f.spreadable(e.Items[i]) })
	if !slices.ContainsFunc(e.Items, isSpread) {
		for i, item := range items {
			if p, ok := f.structAddress(item); ok && f.info(item).PointerMethods {
				items[i] = operand{x: p, t: pointerTo(item.t)} // a copy would be another object
			}
		}
		return f.sliceOf(items)
	}
	var x ir.Expr = pure(rt("Mapping"))
	for i, item := range items {
		if isSpread(e.Items[i]) {
			x = f.call(stateMethod("Spread"), x, f.box(item))
		} else {
			x = pure(rt("Push"), x, f.box(owned(item)))
		}
	}
	return mapping(x)
}

// sliceOf returns a slice of the items: a typed one if they have a type in common.
func (f *function) sliceOf(items []operand) operand {
	var elem types.Type = static.Bad
	for _, item := range items {
		elem = f.joinTypes(elem, item.t)
	}
	switch kind := f.types.Of(elem).Kind; {
	case elem == static.Bad, kind == static.Null, kind == static.Number:
		elem = static.Any
	case f.isBareScalar(elem):
		elem = baseType(kind) // a []uint8 would be a string
	}
	x := &ir.Composite{Type: types.NewSlice(elem)}
	for _, item := range items {
		x.Elems = append(x.Elems, f.toJoinedType(owned(item), elem))
	}
	return operand{x: x, t: x.Type}
}

func (f *function) mappingLiteral(e *ast.Mapping) operand {
	parts := f.inOrder(2*len(e.Entries), func(i int) operand {
		switch entry := e.Entries[i/2]; {
		case i%2 == 1:
			return f.spreadable(entry.Value)
		case entry.Key != nil:
			return f.arrayKey(f.expr(entry.Key))
		}
		return operand{}
	})
	x := pure(rt("Mapping"))
	for i, entry := range e.Entries {
		if entry.Key == nil {
			x = f.call(stateMethod("Spread"), x, f.box(parts[2*i+1]))
			continue
		}
		if x.Pos.IsValid() {
			x = pure(rt("Extend"), x)
		}
		x.Args = append(x.Args, f.box(parts[2*i]), f.box(owned(parts[2*i+1])))
	}
	v := mapping(x)
	v.entries = &parts
	return v
}

// arrayKey returns v as an array's key.
func (f *function) arrayKey(v operand) operand {
	if c, ok := v.constant(); ok {
		key, _ := value.Key(c)
		return literal(key)
	}
	if v.t == static.Text || v.t == static.Int64 {
		return v
	}
	return dynamic(f.call(stateMethod("Key"), f.boxForText(v)))
}
