package check

import (
	"cmp"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file checks choices. Each branch is checked on its own, as an arm, and what
// the arms yield or set is then joined in new variables. So
// {% set label = n > 1 ? 'items' : name %} becomes
//
//	var label string
//	if n > 1 {
//		label = "items"
//	} else {
//		label = name
//	}

// An arm is one branch of a choice, checked but not yet emitted.
type arm struct {
	block []ir.Stmt
	env   *env
	value operand
}

// checkArm checks a branch in a block and a layer of its own.
func (f *function) checkArm(check func() operand) *arm {
	a := &arm{env: f.env.child()}
	f.continueIn(a, func() { a.value = check() })
	return a
}

// continueIn goes on checking in an arm.
func (f *function) continueIn(a *arm, check func()) {
	block, env, known := f.block, f.env, f.known
	f.block, f.env = a.block, a.env
	check()
	a.block = f.block
	f.block, f.env, f.known = block, env, known
}

// checkArmIf is arm for a branch that runs only if cond holds.
func (f *function) checkArmIf(cond ir.Expr, check func() operand) *arm {
	return f.checkArm(func() operand {
		f.assume(cond)
		return check()
	})
}

// choose emits a choice and returns the value of the branch taken. A branch that
// a constant condition rules out is not checked.
func (f *function) choose(cond ir.Expr, yes, no func() operand) operand {
	if taken, ok := ir.Bool(cond); ok {
		if taken {
			return yes()
		}
		return no()
	}
	a, b := f.checkArmIf(cond, yes), f.checkArmIf(ir.Not(cond), no)
	if x, ok := logical(cond, a, b); ok {
		return boolean(x)
	}
	result := f.joinArms(a, b)
	f.emit(&ir.If{Cond: cond, Then: a.block, Else: b.block, Span: f.span()})
	return result
}

// chooseOn is choose for a condition that the template spells out.
func (f *function) chooseOn(e ast.Expr, yes, no func() operand) operand {
	cond := f.condition(e)
	if _, decided := ir.Bool(cond); !decided {
		defer f.underCondition(e)()
	}
	return f.choose(cond, yes, no)
}

// logical writes a choice between booleans with && or ||, if it can.
func logical(cond ir.Expr, yes, no *arm) (ir.Expr, bool) {
	for _, a := range []*arm{yes, no} {
		if a.value.t != static.Boolean || len(a.block) > 0 || len(a.env.order) > 0 {
			return nil, false
		}
	}
	if value, ok := ir.Bool(no.value.x); ok {
		if value {
			return ir.Or(ir.Not(cond), yes.value.x), true
		}
		return ir.And(cond, yes.value.x), true
	}
	if value, ok := ir.Bool(yes.value.x); ok {
		if value {
			return ir.Or(cond, no.value.x), true
		}
		return ir.And(ir.Not(cond), no.value.x), true
	}
	return nil, false
}

// joinArms declares variables for the arms' values and for the names they bind,
// makes each arm end by setting them, and returns the value.
func (f *function) joinArms(arms ...*arm) operand {
	var names []string
	ends := make([]ir.Assign, len(arms))
	for _, a := range arms {
		names = append(names, a.env.order...)
	}
	meet := func(name string, of func(a *arm) *binding) *binding {
		bindings := make([]*binding, len(arms))
		var joined shape
		for i, a := range arms {
			f.continueIn(a, func() { bindings[i] = of(a) })
			if s := f.shapeToJoin(bindings[i]); i == 0 {
				joined = s
			} else {
				joined = f.joinShapes(joined, s)
			}
		}
		s := newSlot(name, joined)
		f.declare(s)
		for i := range arms {
			f.assign(&ends[i], s, bindings[i])
		}
		b := f.readSlot(s)
		for _, from := range bindings {
			if b != nil && from != nil {
				b.inferred = b.inferred || from.inferred || !f.types.Same(from.t, b.t)
				b.loss = cmp.Or(b.loss, from.loss)
			}
		}
		f.blameJoin(b)
		return b
	}
	var result operand
	if arms[0].value.t != nil {
		joined := meet("v", func(a *arm) *binding {
			if a.value.t == static.Nil {
				f.discard(a.value)
			}
			return &binding{operand: a.value}
		})
		result, f.inferred = joined.operand, f.inferred || joined.inferred
		result.safe, result.oneOf = safeEverywhere, possibleStrings(arms)
		result.standsFor = f.enumOfArms(arms)
		for _, a := range arms {
			result.safe = safeInBoth(result.safe, a.value.safe)
		}
	}
	met := map[string]*binding{}
	for _, name := range names {
		if met[name] == nil {
			met[name] = meet(name, func(*arm) *binding { return f.storableBinding(name) })
			f.env.bind(name, met[name])
		}
	}
	for i, a := range arms {
		if len(ends[i].Vars) > 0 {
			a.block = append(a.block, &ends[i])
		}
	}
	return result
}

// possibleStrings returns the strings that the arms yield, or nil unless all are known.
func possibleStrings(arms []*arm) (all []string) {
	for _, a := range arms {
		switch text, isConstant := a.value.constantString(); {
		case isConstant:
			all = append(all, text)
		case a.value.oneOf != nil:
			all = append(all, a.value.oneOf...)
		case a.value.t != static.Bad:
			return nil
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// storableBinding returns a variable's binding in a form that a slot can hold.
func (f *function) storableBinding(name string) *binding {
	b := f.lookup(name)
	if b == nil || !b.getter {
		return b
	}
	if members := f.types.Members(b.t); members.Field(name) == nil && needsArguments(members.Method(name).Signature()) {
		return nil
	}
	m := f.excludeUndefined(f.readGetter(b, name, mayBeMissing))
	if m.ok == nil {
		return &binding{operand: f.evalOnce(m.operand)}
	}
	return f.emitArmIf(new(arm), m.ok, just(m.operand))
}

// A sink takes the value of an expression.
type sink struct {
	take func(v operand) operand

	// prints is set if take prints. Then whatever renders a template can write
	// straight to the output.
	prints bool
}

// exprInto checks an expression and hands its value to a sink. If the expression
// is a choice, each branch is handed over separately, with its own type and its
// own need for escaping.
func (f *function) exprInto(e ast.Expr, to sink) operand {
	defer f.pointAt(errorPlace(e))()
	outer := f.line
	f.line = f.t.File.Line(f.at.Pos())
	v := f.branchesInto(e, to)
	if f.line != outer && v.x != nil {
		v = f.evalIfImpure(v) // a statement records one position, so it can fail on only one line
	}
	f.line = outer
	return v
}

func (f *function) branchesInto(e ast.Expr, to sink) operand {
	if render := f.renderer(e); render.emit != nil {
		if to.prints {
			render.emit()
			return operand{}
		}
		return to.take(f.capture(render.result, render.emit).withSafety(safeAsRendered))
	}
	switch e := e.(type) {
	case *ast.Paren:
		return f.exprInto(e.X, to)
	case *ast.Conditional:
		return f.conditional(e, to)
	case *ast.Var, *ast.Attr, *ast.Index:
		found := f.access(e, mustExist)
		f.noteAlternatives(found.operand)
		return f.ifExists(found, to.take, func() operand { return to.take(null) })
	case *ast.Binary:
		switch {
		case f.Program.Calls[e] != nil:
		case e.Op == "??" && f.rendersByName(ast.Unparen(e.X)):
			return f.choose(f.defined(e.X), func() operand { return f.exprInto(e.X, to) }, func() operand { return f.exprInto(e.Y, to) })
		case e.Op == "??":
			left := f.nonNull(f.access(e.X, mayBeMissing))
			return f.ifExists(left, to.take, func() operand {
				if !left.isNever() {
					defer f.underCondition(nil)()
				}
				return f.exprInto(e.Y, to)
			})
		case e.Op == "matches": // it counts, as preg_match does
			return f.choose(f.matchesPattern(e), func() operand { return to.take(literal(int64(1))) }, func() operand { return to.take(literal(int64(0))) })
		}
	case *ast.Filter:
		if f.intrinsic(e) == "default" {
			return f.defaultFilter(e, to)
		}
	}
	v := f.tracingLoss(e, func() maybe { return just(f.plainExpr(e)) }).operand
	f.noteType(e, v)
	f.noteAlternatives(v)
	return to.take(v)
}

// rendersByName reports whether e renders a block or a macro, which is never null
// but need not exist.
func (f *function) rendersByName(e ast.Expr) bool {
	return f.Program.MacroCalls[e] != nil || f.intrinsic(e) == "block"
}

func (f *function) conditional(e *ast.Conditional, to sink) operand {
	no := func() operand {
		if e.Else == nil {
			return to.take(literal("").withSafety(safeEverywhere))
		}
		return f.exprInto(e.Else, to)
	}
	if e.Then == nil {
		v := f.evalOnce(f.expr(e.Cond))
		defer f.underCondition(e.Cond)()
		return f.choose(f.truthy(v), func() operand { return f.takeNonEmpty(v, to) }, no)
	}
	return f.chooseOn(e.Cond, func() operand { return f.exprInto(e.Then, to) }, no)
}

// takeNonEmpty hands over a value that has been found not to be empty. That an
// array is of no use to the sink is no build error, since an empty one works.
func (f *function) takeNonEmpty(v operand, to sink) operand {
	v = f.withoutEmptyCase(v)
	if f.kind(v).IsArray() {
		defer override(&f.quiet, true)()
	}
	return to.take(v)
}

// expr checks an expression.
func (f *function) expr(e ast.Expr) operand {
	return f.exprInto(e, sink{take: identity})
}

// exprs checks expressions from left to right.
func (f *function) exprs(list ...ast.Expr) []operand {
	return f.inOrder(len(list), func(i int) operand { return f.expr(list[i]) })
}

// condition checks an expression of which only the truth matters.
func (f *function) condition(e ast.Expr) ir.Expr {
	excused := f.excused
	cond := f.exprInto(e, sink{take: func(v operand) operand {
		f.vetCondition(e, v, "always true")
		return boolean(f.truthy(v))
	}}).x
	if _, decided := ir.Bool(cond); decided {
		f.excused = excused // what its tests rule out is not checked at all
	}
	return cond
}

// errorPlace returns the part of an expression that its errors point to.
func errorPlace(e ast.Expr) ast.Node {
	switch e := e.(type) {
	case *ast.Attr:
		if e.Name != nil {
			return e.Name
		}
		return e.Key
	case *ast.Index:
		return ast.Range{From: e.Bracket, To: e.To}
	case *ast.Filter:
		return e.Name
	case *ast.Test:
		return e.Name
	case *ast.Call:
		return e.Name
	case *ast.Binary:
		return e.OpRange
	}
	return e
}
