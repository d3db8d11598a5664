package check

import (
	"cmp"
	"fmt"
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file puts collections together: by merge, by +, and by spreading.
//
// If all keys are known, the result is a record and costs nothing:
// {size: 'md'}|merge({size: 'sm'}) is {size: 'sm'}. Otherwise it is an impl.Array, which
// grows in place, so that names|merge([user.name]) in a loop takes constant time:
//
//	names = names.Renumbered(s).Append(s, user.Name)

// A rule says how an entry is added. Its value is the method of impl.Array that does so.
type rule string

const (
	put   rule = "Put"   // a string key replaces, and an integer key appends
	set   rule = "Set"   // any key replaces
	unite rule = "Offer" // no key replaces
)

// A piece is what one operand adds to a collection: a whole typed one, or else entries.
type piece struct {
	how     rule
	whole   *operand
	entries []entry
}

// newPiece evaluates an operand, which must be iterable. If it is not a typed collection,
// the State's method toArray makes one of it.
func (f *function) newPiece(v operand, how rule, toArray string) piece {
	p := piece{how: how}
	literalSlice, isLiteral := v.x.(*ir.Composite)
	switch info := f.info(v); {
	case f.Evaluated:
		p.whole = new(f.evalIfImpure(v))
	case len(v.entries) == 1, v.t == static.Bad: // {(key): value} need not be built
		p.entries = v.entries
	case info.Kind == static.Record:
		p.entries = f.recordEntries(f.evalOnce(v))
	case isLiteral && info.Kind == static.Slice && len(literalSlice.Elems) <= maxTuple:
		for i, x := range literalSlice.Elems {
			p.entries = append(p.entries, entry{key: literal(int64(i)), value: f.entryValue("item", f.load(x, info.Elem))})
		}
	case info.Union == static.OrOther && f.types.Same(info.Elem, f.dynamicArrayType()): // a loop gathers into it
		v = f.branchOnUnion(v, func(v operand) operand { return *f.newPiece(v, how, toArray).whole })
		p.whole = &v
	default:
		if _, _, typed := f.arrayParts(v.t); !typed {
			if how == put {
				v = f.drained(v, true)
			}
			if v, typed = f.asArray(v, how == put); !typed {
				v = operand{x: f.call(rt(toArray), ir.State, f.boxForText(v)), t: f.dynamicArrayType()}
			}
		}
		p.whole = new(f.evalIfImpure(v))
	}
	return p
}

func (f *function) spreadPiece(spread ast.Expr, v operand) piece {
	const problem = "what is spread must be a sequence or a mapping"
	defer f.pointAt(spread)()
	v = f.containerItems(f.requireValue(v, problem), problem)
	if f.Evaluated { // it fails now, as ToSpread does
		v = f.dynamicCombination([]piece{{whole: &v}})
	}
	if f.kind(v) == static.Seq2 { // which may give several values under one integer
		v = f.collect(f.sequenceOver(v, "key", "v"), collector{name: "spread", how: put}, func(t turn, add adder) { add(t.key, t.value) })
	}
	return f.newPiece(v, put, "ToSpread")
}

// mergeFilter checks v|merge(others...).
func (f *function) mergeFilter(v operand, call *resolve.Call) operand {
	pieces := []piece{f.newPiece(v, put, "ToMerge")}
	for _, arg := range call.Rest {
		other := f.expr(arg.Value)
		if f.kind(other).IsScalar() || f.kind(other) == static.Struct {
			f.inferred = true // a template that never gets here builds
		}
		pieces = append(pieces, f.newPiece(f.requireIterable(other, `the filter "merge"`), put, "ToMerge"))
	}
	return f.combine(pieces, true)
}

// mergedWith returns b if e is a|merge(b), and otherwise nil.
func (f *function) mergedWith(e *ast.Filter) ast.Expr {
	if call := f.Program.Calls[e]; call != nil && inlined(call.Decl()) == "merge" && len(e.Args) == 1 && !hasSpread(e.Args) {
		return e.Args[0].Value
	}
	return nil
}

// unite checks a + b, where one of them is known to be an array.
func (f *function) unite(a, b operand) operand {
	const problem = "only a sequence or a mapping can be added to one"
	first := f.newPiece(f.requireValue(a, problem), unite, "ToUnite")
	return f.combine([]piece{first, f.newPiece(f.requireValue(b, problem), unite, "ToUnite")}, true)
}

// combine returns the collection that the pieces make, in order. If it is empty,
// isSequence says whether it is [] or {}.
func (f *function) combine(pieces []piece, isSequence bool) operand {
	f.inferred = true
	if f.Evaluated {
		return f.dynamicCombination(pieces)
	}
	if f.isStatic(pieces, isSequence) {
		var entries []entry
		for _, p := range pieces {
			for _, e := range p.entries {
				entries = f.addEntry(entries, e, p.how)
			}
		}
		return f.newRecord(entries, isSequence && len(entries) == 0)
	}
	v := f.gather(pieces)
	if !slices.ContainsFunc(pieces, func(p piece) bool { return p.how != set }) {
		for _, p := range pieces {
			v.entries = append(v.entries, p.entries...)
		}
	}
	return v
}

// isStatic reports whether the keys of the result and their order are known, and whether
// it should be a record. A list that is added to is better off as an Array.
func (f *function) isStatic(pieces []piece, isSequence bool) bool {
	var keys []any      // so far, in order
	var optional []bool // for each of keys
	isList, numbered := isSequence, false
	for _, p := range pieces {
		if p.whole != nil {
			return false
		}
		for _, e := range p.entries {
			key, isConstant := e.key.constant()
			_, isName := key.(string)
			i := slices.Index(keys, key)
			switch {
			case !isConstant:
				return false
			case !isName && p.how == put:
				if e.exists != nil || numbered {
					return false // it, or those after it, would have no constant number
				}
				keys, optional = append(keys, nil), append(optional, false)
			case !isName && slices.Contains(keys, nil):
				return false
			case i < 0:
				keys, optional = append(keys, key), append(optional, e.exists != nil)
			case optional[i] && i < len(keys)-1 && f.orderMatters(key):
				return false // its place depends on whether it is there already
			default:
				optional[i] = optional[i] && e.exists != nil
			}
			isList, numbered = isList && !isName, numbered || !isName && p.how != put
		}
	}
	return !isList || len(keys) == 0
}

// addEntry adds an entry to those of a record.
func (f *function) addEntry(entries []entry, e entry, how rule) []entry {
	if e.key.t == static.Int64 && how == put {
		next := int64(0)
		for _, other := range entries {
			if other.key.t == static.Int64 {
				next++
			}
		}
		e.key = literal(next)
	}
	i := slices.IndexFunc(entries, func(other entry) bool { return other.constantKey() == e.constantKey() })
	if i < 0 {
		return append(entries, e)
	}
	winner, loser := e, entries[i]
	if how == unite {
		winner, loser = loser, winner
	}
	if winner.exists != nil {
		preferred := winner.value
		winner.value = f.choose(winner.exists, func() operand { return preferred }, func() operand { return loser.value })
		winner.value = f.snapshot(cmp.Or(fmt.Sprint(e.constantKey()), "v"), winner.value, false)
		if loser.exists == nil {
			winner.exists = nil
		} else {
			winner.exists = f.evalOnceAs("ok", boolean(ir.Or(winner.exists, loser.exists))).x
		}
	}
	entries[i] = winner
	return entries
}

// gather returns the Array that the pieces make.
func (f *function) gather(pieces []piece) operand {
	var key, elem types.Type = static.Bad, static.Bad
	for _, p := range pieces {
		if p.whole != nil {
			k, v, _ := f.movableParts(p.whole.t)
			key, elem = f.joinKeys(key, k), f.joinTypes(elem, v)
		}
		for _, e := range p.entries {
			key, elem = f.joinKeys(key, f.arrayKeyType(e.key.t)), f.joinTypes(elem, f.storedType(e.value))
			f.keys.note(e.constantKey(), listed)
		}
	}
	t := f.arrayType(key, elem)
	key, elem = f.types.Of(t).Key, f.types.Of(t).Elem
	var x ir.Expr = &ir.Zero{Type: t}
	for i, p := range pieces {
		switch {
		case p.whole == nil:
		case i > 0:
			x = f.call(rt(string(p.how)+"All"), ir.State, x, f.toArray(*p.whole, t))
		case p.how == put && f.kind(*p.whole) != static.Slice:
			x = pure(rt("Renumbered"), ir.State, f.toArray(*p.whole, t))
		default:
			x = f.toArray(*p.whole, t)
		}
		for _, e := range p.entries {
			add := func(to ir.Expr) ir.Expr {
				if p.how == put && f.arrayKeyType(e.key.t) == static.Int64 {
					return pure(selector(to, "Append"), ir.State, f.toJoinedType(e.value, elem))
				}
				return pure(selector(to, string(p.how)), ir.State, f.toArrayKey(e.key, key), f.toJoinedType(e.value, elem))
			}
			if e.exists == nil {
				x = add(x)
				continue
			}
			array := f.define("v", t, x)
			f.emit(&ir.If{Cond: e.exists, Then: []ir.Stmt{ir.Set(array, add(array))}})
			x = array
		}
	}
	return operand{x: x, t: t}
}

// growing returns a concatenation in a form that takes constant time, if it adds to a
// string that a loop carries.
func (f *function) growing(v operand, first ast.Expr) operand {
	if v.text == nil || len(v.text.parts) < 2 || v.text.parts[0].text != nil || !slices.Contains(f.gathering, leftmostVariable(first)) {
		return v
	}
	var tail ir.Expr = pure(stateMethod("Buffer"))
	for _, part := range v.text.parts[1:] {
		tail = appendString(tail, part)
	}
	v.x = f.call(stateMethod("KeepAfter"), v.text.parts[0].x, tail)
	return v
}

// leftmostVariable returns the name of the variable that e starts with, or "".
func leftmostVariable(e ast.Expr) string {
	switch e := ast.Unparen(e).(type) {
	case *ast.Var:
		return e.Name
	case *ast.Attr:
		return leftmostVariable(e.X)
	case *ast.Index:
		return leftmostVariable(e.X)
	case *ast.Filter:
		return leftmostVariable(e.X)
	case *ast.Binary:
		return leftmostVariable(e.X)
	}
	return ""
}
