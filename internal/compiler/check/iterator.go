package check

import (
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file hands typed iterators and channels to built-ins. One that reads them to their
// end gets an impl.Array, so with an iter.Seq2[string, User], users|reverse becomes
//
//	core.ReverseArray(s, impl.FromSeq2(s, impl.Rekeyed(users, …)), false)

// iterator returns a typed iterator or a channel as an iter.Seq or an iter.Seq2.
func (f *function) iterator(v operand) ir.Expr {
	if info := f.info(v); info.Kind == static.Chan {
		return pure(rt("Received", info.Elem), ir.State, v.x)
	}
	if _, named := types.Unalias(v.t).(*types.Named); named && !static.Is(v.t, "iter", "Seq") && !static.Is(v.t, "iter", "Seq2") {
		return &ir.Convert{Type: v.t.Underlying(), X: v.x}
	}
	return v.x
}

// keyedIterator returns an iterator as an iter.Seq2 with an Array's keys, and their type.
// Unless keepKeys is set, they are 0, 1, 2 and so on.
func (f *function) keyedIterator(v operand, keepKeys bool) (ir.Expr, types.Type) {
	info, seq := f.info(v), f.iterator(v)
	switch {
	case info.Kind != static.Seq2:
		return pure(rt("Counted", info.Elem), seq), static.Int64
	case !keepKeys:
		return pure(rt("Counted"), pure(rt("Uncounted", info.Key, info.Elem), seq)), static.Int64
	}
	t := f.arrayKeyType(info.Key)
	if f.types.Same(info.Key, t) {
		return seq, t
	}
	return pure(rt("Rekeyed"), seq, f.converter(info.Key, t, func(key operand) ir.Expr { return f.toArrayKey(key, t) })), t
}

// drained returns an iterator as an Array, and anything else as it is.
func (f *function) drained(v operand, keepKeys bool) operand {
	info := f.info(v)
	if !info.Kind.IsIterator() || !info.Plain() {
		return v
	}
	seq, key := f.keyedIterator(v, keepKeys)
	return operand{x: f.call(rt("FromSeq2", key, info.Elem), ir.State, seq), t: f.arrayType(key, info.Elem)}
}

// keepsKeys reports whether the subject's keys matter to a call, if that is known.
func (in invocation) keepsKeys() (keeps, known bool) {
	if !in.MayDropKeys {
		return !in.IgnoresKeys, true
	}
	return ir.Bool(in.args[slices.IndexFunc(in.Params, func(p ext.Param) bool { return p.Name == "preserve_keys" })].x)
}
