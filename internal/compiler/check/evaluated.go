package check

import (
	"go/types"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file holds what differs under Config.Evaluated. An evaluator cannot make a type
// or instantiate a function, so only scalars keep their types, and all else is dynamic
// from where it arises: in Go code, in a literal or in a join. The code for typed
// collections and structs is then never reached. {{ {name: user.name}|first }} becomes
//
//	core.First(s, impl.Mapping("name", s.Attr(user, &attrName)))

// scalarOrDynamic boxes v, unless its type is one of Go's own scalars or the runtime's.
func (f *function) scalarOrDynamic(v operand) operand {
	_, isBasic := v.t.(*types.Basic)
	if kind := f.kind(v); kind.IsScalar() && (isBasic || f.types.Same(v.t, baseType(kind))) {
		return v
	}
	return dynamic(f.box(v))
}

// dynamicSequence returns a slice of the items. Like compiled code, it gives the user's
// code a []string for ['a', 'b'].
func (f *function) dynamicSequence(items []operand) operand {
	elem := f.commonType(items)
	if f.types.IsMade(elem) || !f.isBareScalar(elem) {
		elem = static.Any
	}
	x := &ir.Composite{Type: types.NewSlice(elem)}
	for _, item := range items {
		x.Elems = append(x.Elems, f.toJoinedType(owned(item), elem))
	}
	return dynamic(&ir.Box{X: x})
}

// dynamicCombination returns the mapping that the pieces of a literal make, in order.
func (f *function) dynamicCombination(pieces []piece) operand {
	x := pure(rt("Mapping"))
	for _, p := range pieces {
		if p.whole != nil {
			x = f.call(stateMethod("Spread"), x, f.box(*p.whole))
		}
		for _, e := range p.entries {
			if p.how == put {
				x = pure(rt("Push"), x, f.box(e.value))
				continue
			}
			if x.RuntimeName() != "Mapping" {
				x = pure(rt("Extend"), x)
			}
			x.Args = append(x.Args, f.dynamicKey(e.key), f.box(e.value))
		}
	}
	return dynamic(&ir.Box{X: x})
}

func (f *function) dynamicKey(key operand) ir.Expr {
	if key.t == static.Text || key.t == static.Int64 {
		return f.box(key)
	}
	return f.call(stateMethod("StoredKey"), f.boxForText(key))
}

// dynamicGetter reads a variable that is a method or a func field of the page's data.
func (f *function) dynamicGetter(data operand, name string) maybe {
	owner := f.box(data)
	if f.needsAddress(data.t) { // the method may change it
		owner = &ir.Box{X: ir.Address(f.addressable(data))}
	}
	return maybe{operand: dynamic(f.call(stateMethod("TryVariable"), owner, site(name))), mayBeUndefined: true}
}
