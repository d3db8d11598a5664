package check

import (
	"cmp"
	"fmt"
	"go/types"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// This file handles values that are one of two things: a pointer or an sql.NullString
// and null, and the unions that joins give. Code branches on which it is, and each
// branch has its own type. With a string that may be null, {{ note }} becomes
//
//	if note.Valid {
//		b = escape.HTML(b, note.Value)
//	}

// openUnion takes apart one of impl's unions: it is first if cond holds, else second.
func (f *function) openUnion(v operand) (first operand, cond ir.Expr, second operand) {
	info := f.info(v)
	if info.Union == static.KeyUnion {
		return f.load(madeField(v.x, "Str", static.Text), static.Text), madeField(v.x, "IsStr", static.Boolean),
			f.load(madeField(v.x, "Int", static.Int64), static.Int64)
	}
	second = null
	switch info.Union {
	case static.OrFalse:
		second = literal(false)
	case static.OrMarkup:
		markup := baseType(static.Markup)
		second = operand{x: &ir.Convert{Type: markup, X: madeField(v.x, "Value", static.Text)}, t: markup}
	case static.OrOther:
		second = dynamic(madeField(v.x, "Other", static.Any))
	}
	return f.load(madeField(v.x, "Value", info.Elem), info.Elem), madeField(v.x, "Valid", static.Boolean), second
}

// toUnion returns v as one of impl's unions that joinTypes has given.
func (f *function) toUnion(v operand, t types.Type) ir.Expr {
	have, want := f.info(v), f.types.Of(t)
	wrap := func(inner operand, valid ir.Expr) ir.Expr {
		x := &ir.Composite{Type: t}
		addField(x, "Value", f.toJoinedType(inner, want.Elem))
		addField(x, "Valid", valid)
		return x
	}
	switch {
	case want.Union == static.OrMarkup:
		return wrap(operand{x: f.goConvert(v, static.Text), t: static.Text}, lit(have.Kind == static.String))
	case want.Union == static.OrOther && !f.types.Same(f.storedType(v), want.Elem):
		x := &ir.Composite{Type: t}
		addField(x, "Other", f.box(v))
		return x
	case want.Union == static.OrNull && v.t == static.Nil, want.Union == static.OrFalse && isFalse(v):
		return &ir.Zero{Type: t}
	case want.Union == have.Union:
		return f.applyOnce(v, t, func(v operand) ir.Expr {
			inner, valid, _ := f.openUnion(v)
			return wrap(inner, valid)
		})
	case want.Union == static.OrNull && have.Kind == static.Pointer && f.types.Of(want.Elem).Kind != static.Pointer:
		return f.applyOnce(v, t, func(p operand) ir.Expr {
			return wrap(operand{x: ir.Deref(pure(rt("OrZero"), p.x)), t: have.Elem}, notNil(p.x))
		})
	}
	return wrap(v, lit(true))
}

// orNullUnless returns v if cond holds, and otherwise null. It emits nothing, so v is
// evaluated either way.
func (f *function) orNullUnless(cond ir.Expr, v operand) operand {
	t := f.joinTypes(f.storedType(v), static.Nil)
	if t == static.Nil {
		return null
	}
	return operand{x: pure(rt("If", t), cond, f.toJoinedType(v, t)), t: t}
}

// asUnion returns a pointer to a collection, or a wrapper such as sql.Null[T], as a value or
// null. It returns anything else as it is.
func (f *function) asUnion(v operand) operand {
	if field := static.NullField(v.t); field != nil {
		inner, valid, _ := f.openWrapper(f.evalOnce(v))
		return f.orNullUnless(valid, inner)
	}
	if info := f.info(v); info.Kind == static.Pointer && f.types.Of(info.Elem).Kind.IsArray() {
		t := f.orNull(info.Elem)
		return operand{x: f.toUnion(v, t), t: t}
	}
	return v
}

// mayLackCollection reports whether v is a typed collection, or else null or false.
func (f *function) mayLackCollection(v operand) bool {
	info := f.info(v)
	if field := static.NullField(v.t); field != nil {
		return f.types.Of(field.Type()).Kind.IsArray()
	}
	return (info.Kind == static.Pointer || info.Union == static.OrNull || info.Union == static.OrFalse) && f.types.Of(info.Elem).Kind.IsArray()
}

// mayCopyCollection is mayLackCollection, unless v points to what has a lock, or methods that
// a copy would lack.
func (f *function) mayCopyCollection(v operand) bool {
	info := f.info(v)
	return f.mayLackCollection(v) && (info.Kind != static.Pointer || !f.types.Of(info.Elem).PointerMethods && !static.HoldsLock(info.Elem))
}

// canOpenPointer reports whether typed code can work on what a pointer points to.
func (c *checker) canOpenPointer(pointer *static.Info) bool {
	kind := c.types.Of(pointer.Elem).Kind
	return !kind.IsIndirect() && kind != static.Func
}

// openWrapper returns what v holds and the condition for it not being null, if v is
// a typed wrapper: a value that is either null or of one other type.
func (f *function) openWrapper(v operand) (inner operand, valid ir.Expr, ok bool) {
	if field := static.NullField(v.t); field != nil {
		return operand{x: selector(v.x, field.Name()), t: field.Type()}, selector(v.x, "Valid"), true
	}
	switch info := f.info(v); {
	case info.Union == static.OrNull && !f.mayBeNullItself(info.Elem):
		inner, valid, _ = f.openUnion(v)
		return inner, valid, true
	case info.Kind == static.Pointer && f.canOpenPointer(info):
		return operand{x: ir.Deref(v.x), t: info.Elem}, notNil(v.x), true
	}
	return operand{}, nil, false
}

// mayBeNullItself reports whether the first case of a union may stand for null too.
func (c *checker) mayBeNullItself(t types.Type) bool {
	info := c.types.Of(cmp.Or(static.Referent(t), t))
	return info.KnownMembers || info.Kind == static.Pointer
}

// branchOnWrapper applies use to each thing that v may be, if v is a wrapper or a union.
func (f *function) branchOnWrapper(v operand, use func(v operand) operand) (result operand, ok bool) {
	if f.info(v).Union != "" {
		return f.branchOnUnion(v, use), true
	}
	if _, _, ok := f.openWrapper(v); !ok {
		return operand{}, false
	}
	inner, valid, _ := f.openWrapper(f.evalOnce(v))
	return f.ifExists(maybe{operand: inner.withSafety(v.safe), ok: valid}, use, func() operand { return use(null) }), true
}

// branchOnUnion applies use to each case of v, or to v itself if it is no union. Only
// what fails for the first case is a mistake: the second may never come up.
func (f *function) branchOnUnion(v operand, use func(v operand) operand) operand {
	if f.info(v).Union == "" {
		return use(v)
	}
	f.inferred = true
	first, cond, second := f.openUnion(f.evalOnce(v))
	defer override(&f.quiet, f.quiet || f.isUntyped(v.t))() // the template tells the cases apart in its own way
	return f.ifExists(maybe{operand: first.withSafety(v.safe), ok: cond}, func(v operand) operand { return f.branchOnUnion(v, use) }, func() operand {
		defer override(&f.quiet, true)()
		return use(second.withSafety(v.safe))
	})
}

// filterUnion is branchOnUnion for a filter. A result that holds structs keeps its type
// beside what the filter makes of a dynamic second case.
func (f *function) filterUnion(v operand, apply func(v operand) operand) operand {
	isOpen := f.isUntyped(v.t)
	return f.branchOnUnion(v, func(v operand) operand {
		if isOpen {
			return f.keepingStruct(apply(v))
		}
		return apply(v)
	})
}

// keepingStruct is keepingType for a value that holds a struct. It leaves others alone.
func (f *function) keepingStruct(v operand) operand {
	if f.holdsStruct(v.t) {
		return f.keepingType(just(v)).operand
	}
	return v
}

// accessUnion applies step, which reaches for an attribute or an item, to a union.
func (f *function) accessUnion(v operand, name string, how mode, step func(v operand) maybe) maybe {
	f.inferred = true
	v = f.evalOnce(v)
	first, cond, second := f.openUnion(v)
	switch {
	case f.info(v).Union == static.OrOther:
		defer override(&f.guard, toldApart)()
		return f.eitherMaybe(cond, func() maybe { return f.keepingType(step(first)) }, func() maybe { return step(second) })
	case f.toleratesMissing(how):
		return f.andThen(maybe{operand: first, ok: cond}, step)
	}
	f.require(cond, f.call(rt("Fail"), lit(fmt.Sprintf("%s has no %s", describe(second), name))))
	return step(first)
}

// keepingType returns m in a form that stays typed when it is joined with a dynamic value.
func (f *function) keepingType(m maybe) maybe {
	if !m.isNever() && ir.NeedsField(m.t) && !f.isUntyped(m.t) {
		t := f.types.Instance(string(static.OrOther), f.storedType(m.operand))
		m.operand = operand{x: f.toUnion(m.operand, t), t: t}
	}
	return m
}

// require emits a failure for when cond does not hold, and knows afterwards that it does.
func (f *function) require(cond ir.Expr, failure *ir.Call) {
	if holds, isConstant := ir.Bool(cond); f.isKnownTrue(cond) || isConstant && holds {
		return
	}
	f.emit(&ir.If{Cond: ir.Not(cond), Then: []ir.Stmt{&ir.Eval{X: failure}}})
	f.assume(cond)
}

// describe names a constant, or else a type, for a message.
func describe(v operand) string {
	if c, ok := v.constant(); ok {
		return value.Describe(c)
	}
	return static.Display(v.t)
}

// eitherMaybe is choose for values that may not exist.
func (f *function) eitherMaybe(cond ir.Expr, yes, no func() maybe) maybe {
	defer override(&f.env, f.env.child())()
	bind := func(m maybe) operand {
		return f.ifExists(m, func(v operand) operand {
			f.env.bind(foundValue, &binding{operand: f.evalOnce(v)})
			return operand{}
		}, func() operand { return operand{} })
	}
	f.choose(cond, func() operand { return bind(yes()) }, func() operand { return bind(no()) })
	found := f.env.bindings[foundValue]
	if found == nil {
		return never
	}
	return maybe{operand: found.operand, ok: found.defined}
}

// narrowed returns the first case of a union if that is what it is known to hold here.
func (f *function) narrowed(v operand) operand {
	if f.info(v).Union == "" || !isRepeatable(v.x) {
		return v
	}
	if first, cond, _ := f.openUnion(v); f.isKnownTrue(cond) {
		f.inferred = true
		return first
	}
	return v
}

// withoutEmptyCase returns a union that is known not to be empty as its first case.
func (f *function) withoutEmptyCase(v operand) operand {
	for union := f.info(v).Union; union == static.OrNull || union == static.OrFalse; union = f.info(v).Union {
		first, _, _ := f.openUnion(v)
		v, f.inferred = first.withSafety(v.safe), true
	}
	return v
}

// branchOnBoth is branchOnUnion for the two operands of an operator.
func (f *function) branchOnBoth(a, b operand, use func(a, b operand) operand) operand {
	a, b = f.evalOnce(a), f.evalOnce(b)
	return f.branchOnUnion(a, func(a operand) operand {
		return f.branchOnUnion(b, func(b operand) operand { return use(a, b) })
	})
}

// requireValue returns the collection that v holds, if v may be null or false instead,
// and emits a failure for those. Any other v is returned as it is.
func (f *function) requireValue(v operand, problem string) operand {
	if !f.mayLackCollection(v) {
		return v
	}
	f.inferred = true
	v = f.evalOnce(v)
	inner, valid, ok := f.openWrapper(v)
	other := null
	if !ok {
		inner, valid, other = f.openUnion(v)
	}
	f.require(valid, f.call(rt("Fail"), lit(problem+", not "+describe(other))))
	return inner
}
