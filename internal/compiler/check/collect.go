package check

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file builds the result of a filter that is compiled as a loop. Where it can, it
// fills plain slices, as one would by hand. users|map(u => u.name) becomes
//
//	names := impl.Room[string](s, len(users))
//	for i := range users {
//		names = append(names, users[i].Name)
//	}
//	impl.List(names)

// An adder emits the adding of an entry. Key is the zero operand for the next number.
type adder func(key, v operand)

// A collector says what is known of the entries that a loop will add.
type collector struct {
	name     string // for the variable
	how      rule   // for an entry with a key; set, unless stated
	distinct bool   // no key comes twice
	sparse   bool   // a turn may add nothing
	isSlice  bool   // the result stands for a Go slice
}

// An addition is one place where a loop adds an entry. Its statement is completed once
// the types of all are known.
type addition struct {
	key, value operand
	at         ast.Node
	stmt       *ir.Assign
}

// collect returns the Array that body fills, turn by turn.
func (f *function) collect(seq sequence, c collector, body func(t turn, add adder)) operand {
	var key, elem types.Type = static.Bad, static.Bad
	var additions []addition
	var size ir.Expr
	start := len(f.block)
	seq(func(t turn) {
		size = t.size
		f.poll()
		body(t, func(k, v operand) {
			a := addition{key: k, value: f.storable(v), at: f.at, stmt: new(ir.Assign)}
			elem, additions = f.joinTypes(elem, f.storedType(a.value)), append(additions, a)
			key = f.joinKeys(key, f.arrayKeyType(cmp.Or(k.t, types.Type(static.Int64))))
			f.emit(a.stmt)
		})
	})
	if e, _ := f.enumOf(elem); f.isBareScalar(elem) && (e == nil || f.types.Of(elem).Kind != static.String) {
		elem = baseType(f.types.Of(elem).Kind)
	}
	t := f.arrayType(key, elem)
	finish := f.collectInArray
	if size != nil && c.distinct && len(additions) == 1 {
		finish = func(t types.Type, c collector, additions []addition) ([]ir.Stmt, ir.Expr) {
			return f.collectInSlices(t, c, additions[0], size)
		}
	}
	declarations, x := finish(t, c, additions)
	f.block = slices.Insert(f.block, start, declarations...)
	return operand{x: x, t: t}
}

// collectInSlices completes a loop of size turns. It returns the declarations that go
// before it, and the Array of type t afterwards.
func (f *function) collectInSlices(t types.Type, c collector, a addition, size ir.Expr) (declarations []ir.Stmt, array ir.Expr) {
	defer f.pointAt(a.at)()
	room := "Room"
	if c.sparse {
		room = "Guess"
	}
	fill := func(name string, elem types.Type, item ir.Expr) ir.Expr {
		v := &ir.Var{Name: name, Type: types.NewSlice(elem)}
		declarations = append(declarations, ir.Define(v, pure(rt(room, elem), ir.State, size)))
		a.stmt.Vars, a.stmt.Values = append(a.stmt.Vars, v), append(a.stmt.Values, pure(&ir.Symbol{Name: "append"}, v, item))
		return v
	}
	info := f.types.Of(t)
	values := fill(c.name, info.Elem, f.toJoinedType(a.value, info.Elem))
	switch {
	case a.key.t != nil:
		array = pure(rt("Zip"), ir.State, fill("keys", info.Key, f.toArrayKey(a.key, info.Key)), values)
	case c.isSlice:
		array = pure(rt("List"), values)
	default:
		array = pure(rt("Sequence"), values)
	}
	return declarations, array
}

// collectInArray is collectInSlices for any loop.
func (f *function) collectInArray(t types.Type, c collector, additions []addition) (declarations []ir.Stmt, array ir.Expr) {
	result, info := &ir.Var{Name: c.name, Type: t}, f.types.Of(t)
	for _, a := range additions {
		restore := f.pointAt(a.at)
		call := pure(selector(result, "Append"), ir.State)
		if a.key.t != nil {
			call = pure(selector(result, string(cmp.Or(c.how, set))), ir.State, f.toArrayKey(a.key, info.Key))
		}
		call.Args = append(call.Args, f.toJoinedType(a.value, info.Elem))
		*a.stmt = *ir.Set(result, call)
		restore()
	}
	return []ir.Stmt{ir.Define(result, nil)}, result
}

// hasDistinctKeys reports whether no two keys of a typed collection are the same in Twig.
func (f *function) hasDistinctKeys(v operand) bool {
	info := f.info(v)
	return info.Kind != static.Seq2 && (info.Kind != static.Map || f.isBareScalar(info.Key))
}
