package check

import (
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file handles values that may not exist. Each step of user?.address.city ?? '-'
// adds to a condition, and only the end branches on it:
//
//	if user != nil && user.Address != nil {
//		b = escape.HTML(b, user.Address.City)
//	} else {
//		b = append(b, '-')
//	}

// A maybe is a value that may not exist: a variable or attribute under ??, default or "is defined",
// or the end of a chain that ?. can cut short.
type maybe struct {
	operand                // to be evaluated only if ok holds
	ok             ir.Expr // nil if it always does
	mayBeUndefined bool    // even then, the value may be impl.Undefined
}

// never is what cannot exist.
var never = maybe{operand: null, ok: lit(false)}

func just(v operand) maybe { return maybe{operand: v} }

func (m maybe) isNever() bool {
	ok, constant := ir.Bool(m.ok)
	return constant && !ok
}

// andThen applies step to m's value if it exists. Step may be given impl.Undefined.
func (f *function) andThen(m maybe, step func(v operand) maybe) maybe {
	switch {
	case m.isNever():
		return m
	case f.isKnownTrue(m.ok):
		return step(m.operand)
	}
	var inner maybe
	a := f.checkArmIf(m.ok, func() operand {
		inner = step(m.operand)
		return operand{}
	})
	if len(a.env.order) > 0 { // a key or an argument assigns
		skipped := f.checkArm(func() operand { return operand{} })
		f.joinArms(a, skipped)
		f.emit(skipped.block...)
	}
	if len(a.block) == 0 {
		inner.ok = ir.And(m.ok, inner.ok)
		return inner
	}
	if inner.isNever() {
		f.emit(&ir.If{Cond: m.ok, Then: a.block})
		return never
	}
	found := f.emitArmIf(a, m.ok, inner)
	return maybe{operand: found.withSafety(inner.safe), ok: found.defined, mayBeUndefined: inner.mayBeUndefined}
}

// emitArmIf emits an arm under its condition, and returns the variables that hold
// its result afterwards.
func (f *function) emitArmIf(a *arm, cond ir.Expr, inner maybe) *binding {
	found := &binding{operand: inner.operand}
	s, set := newSlot("v", f.joinShapes(shape{}, f.shapeOf(found))), new(ir.Assign)
	s.flag.Name = "ok"
	f.declare(s)
	f.assign(set, s, found)
	var end ir.Stmt = set
	if inner.ok != nil {
		end = &ir.If{Cond: inner.ok, Then: []ir.Stmt{set}}
	}
	f.emit(&ir.If{Cond: cond, Then: append(a.block, end)})
	return f.readSlot(s)
}

// keepIf returns m without the values that test rejects. Test may use its value
// several times, and never gets impl.Undefined.
func (f *function) keepIf(m maybe, test func(v operand) ir.Expr) maybe {
	f.noteAlternatives(m.operand)
	f.hasAlternatives = f.hasAlternatives || m.ok != nil
	return f.andThen(m, func(v operand) maybe {
		result := just(f.evalOnce(v))
		if m.mayBeUndefined {
			result.ok = pure(rt("Defined"), result.x)
		}
		return f.andThen(result, func(v operand) maybe {
			cond := test(v)
			if holds, ok := ir.Bool(cond); ok && holds {
				cond = nil
			}
			return maybe{operand: v, ok: cond}
		})
	})
}

// excludeUndefined returns m in a form whose value is never impl.Undefined.
func (f *function) excludeUndefined(m maybe) maybe {
	if !m.mayBeUndefined {
		return m
	}
	return f.keepIf(m, func(operand) ir.Expr { return nil })
}

// nonNull returns m without null. What is left of a pointer is what it holds.
func (f *function) nonNull(m maybe) maybe {
	return f.contents(f.keepIf(m, func(v operand) ir.Expr { return ir.Not(f.isNull(v)) }))
}

// contents replaces a pointer, or an sql.NullString or its like, that is known not to
// be null by what it holds. An sql.Null[T] stays, since templates read its own fields.
func (f *function) contents(m maybe) maybe {
	if inner, _, ok := f.openWrapper(m.operand); ok && !static.Is(m.t, "database/sql", "Null") {
		m.operand = inner.withSafety(m.safe)
	}
	return m
}

func identity(v operand) operand { return v }

// ifExists applies present to m's value if it exists, and otherwise calls absent.
func (f *function) ifExists(m maybe, present func(v operand) operand, absent func() operand) operand {
	if m = f.excludeUndefined(m); f.isKnownTrue(m.ok) {
		return present(m.operand)
	}
	return f.choose(m.ok, func() operand { return present(m.operand) }, absent)
}

// exists returns the condition for m to exist.
func (f *function) exists(m maybe) ir.Expr {
	if m.mayBeUndefined {
		return ir.And(m.ok, pure(rt("Defined"), m.x))
	}
	if m.ok == nil {
		return lit(true)
	}
	return m.ok
}
