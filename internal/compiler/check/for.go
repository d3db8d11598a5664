package check

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file checks the for tag. The variables that the body sets live in slots, from one
// turn to the next, and the body is checked again until their types stop widening. With
// a total that starts as 0, {% for p in prices %}{% set total = total + p %}{% endfor %} becomes
//
//	total := impl.Int(0)
//	for _, p := range prices {
//		total = total.Add(impl.Float(p))
//	}

func (f *function) forTag(s *ast.For) {
	seq := f.sequenceOf(s)
	inferred, loss, recursive := f.inferred, f.loss, f.recurses(s)
	names := slices.DeleteFunc(assignedIn(s), func(name string) bool {
		return name == "loop" || name == s.Value.Name || s.Key != nil && name == s.Key.Name
	})
	before := map[string]*binding{}
	for _, name := range names {
		before[name] = f.storableBinding(name)
	}
	defer override(&f.gathering, slices.Concat(f.gathering, names))()
	r := f.repeatUntilConverged(s, names, before, func(r *loopAttempt) {
		previous := f.declareCarried(&ir.Var{Name: "previous", Type: static.Any}, nil)
		changes := f.declareCarried(&ir.Var{Name: "changes", Type: static.Impl("Changes")}, nil)
		l := loop{outer: envView{f, f.env}, changes: ir.Address(changes)}
		l.tag, l.recursive, l.strategy, l.depth = s, recursive, f.strategy, f.depthOf(s)
		empty := seq(func(t turn) {
			f.inferred, f.loss, l.turn = inferred, loss, t
			end := new(ir.Assign)
			if t.previous == nil {
				previous.Type = f.joinTypes(f.storedType(t.value), static.Nil)
				l.previous = func() operand { return f.load(previous, previous.Type) }
				end = ir.Set(previous, f.toJoinedType(t.value, previous.Type))
			}
			r.turn(s, l, s.Body, end)
		})
		if s.Else != nil {
			nothing := func() operand { return null }
			l.turn = turn{index: lit(int64(0)), length: lit(int64(0)), last: func() ir.Expr { return lit(false) }, next: nothing, previous: nothing}
			f.choose(empty, func() operand {
				defer f.underCondition(nil)()
				r.turn(s, l, s.Else.Body, new(ir.Assign))
				return operand{}
			}, func() operand { return operand{} })
		}
	})
	r.leave()
}

// A loopAttempt is one check of a loop, with a guess at the shapes of its variables.
type loopAttempt struct {
	f         *function
	names     []string // that the body sets
	before    map[string]*binding
	shapes    map[string]shape
	slots     map[string]*slot
	converged bool // no shape had to be widened
}

// repeatUntilConverged checks a loop until the slots of the variables that it carries can
// hold all that it puts in them, and returns the last attempt.
func (f *function) repeatUntilConverged(node ast.Node, names []string, before map[string]*binding, check func(*loopAttempt)) *loopAttempt {
	shapes := map[string]shape{}
	for _, name := range names {
		shapes[name] = f.shapeToJoin(before[name])
		if earlier, ok := f.carried[node][name]; ok { // from a previous check of an outer loop
			shapes[name] = f.joinShapes(shapes[name], earlier)
		}
	}
	f.carried[node] = shapes
	for {
		emitted, reports, edges, known := len(f.block), len(f.spec.reports), len(f.edges), f.known
		r := &loopAttempt{f: f, names: names, before: before, shapes: shapes, slots: map[string]*slot{}, converged: true}
		for _, name := range names {
			r.slots[name] = newSlot(name, shapes[name])
			for i, value := range f.slotValues(r.slots[name], before[name]) {
				f.declareCarried(r.slots[name].vars()[i], value)
			}
		}
		check(r)
		if r.converged {
			return r
		}
		f.block, f.spec.reports, f.edges, f.known = f.block[:emitted], f.spec.reports[:reports], f.edges[:edges], known
	}
}

// declareCarried emits a variable that changes from turn to turn.
func (f *function) declareCarried(v *ir.Var, initial ir.Expr) *ir.Var {
	v.Carried = true
	f.emit(ir.Define(v, initial))
	return v
}

// read returns the binding of a variable that the loop carries, or nil.
func (r *loopAttempt) read(name string) *binding {
	b := r.f.readSlot(r.slots[name])
	if old := r.before[name]; b != nil && old != nil {
		b.inferred, b.loss = old.inferred || !r.f.types.Same(old.t, b.t), old.loss
	}
	r.f.blameJoin(b)
	return b
}

// carry adds to the end of a turn what hands a variable on to the next.
func (r *loopAttempt) carry(end *ir.Assign, name string, b *binding) {
	f := r.f
	if joined := f.joinShapes(r.shapes[name], f.shapeToJoin(b)); !f.sameShape(joined, r.shapes[name]) {
		r.shapes[name], r.converged = joined, false
	} else if r.converged {
		f.assign(end, r.slots[name], b)
	}
}

// turn checks the body or the else clause, and finishes with the statement end.
func (r *loopAttempt) turn(tag *ast.For, l loop, body []ast.Stmt, end *ir.Assign) {
	f := r.f
	defer override(&f.env, f.env.child())()
	defer override(&f.loop, &l)()
	defer override(&f.loops, f.loops+1)()
	f.env.bind("loop", &binding{loop: &l})
	f.env = f.env.child()
	for _, name := range r.names {
		if b := r.read(name); b != nil {
			f.env.bind(name, b)
		}
	}
	if l.value.t != nil {
		if f.sandboxed { // even loops over data can be nested until they take too long
			f.poll()
		}
		if tag.Key != nil {
			f.bindParam(tag.Key, l.key)
		} else if reads(tag, implicitKey) {
			f.env.bind(implicitKey, &binding{operand: l.key})
		}
		f.bindParam(tag.Value, l.value)
	}
	f.stmts(body)
	for _, name := range r.names {
		r.carry(end, name, f.storableBinding(name))
	}
	f.emit(end)
}

// leave keeps the new values of the variables that existed before the loop.
func (r *loopAttempt) leave() {
	f := r.f
	for _, name := range r.names {
		b, existed := r.read(name), ir.Expr(lit(f.globalDecl(name) != nil))
		switch old := r.before[name]; {
		case b == nil:
			continue
		case old != nil && old.defined == nil:
			existed = lit(true)
		case old != nil:
			existed = ir.Or(existed, old.defined)
		}
		if scope := f.lookup(openScope); scope != nil {
			existed = ir.Or(existed, pure(stateMethod("HasVariable"), scope.x, site(name)))
		}
		if always, ok := ir.Bool(existed); !ok {
			b.defined, b.optional = ir.And(b.defined, existed), false
		} else if !always {
			continue
		}
		f.env.bind(name, b)
	}
}

// implicitKey is the key of a loop that does not name it.
const implicitKey = "_key"

// reads reports whether a variable is written out anywhere in n.
func reads(n ast.Node, name string) (found bool) {
	ast.Inspect(n, func(n ast.Node) bool {
		v, ok := n.(*ast.Var)
		found = found || ok && v.Name == name
		return !found
	})
	return found
}

// assignedIn returns the variables that a statement may set.
func assignedIn(s ast.Stmt) (names []string) {
	seen := map[string]bool{}
	ast.Inspect(s, func(n ast.Node) bool {
		for _, id := range resolve.Assigned(n) {
			if !seen[id.Name] {
				seen[id.Name], names = true, append(names, id.Name)
			}
		}
		switch n.(type) {
		case *ast.Block, *ast.Macro, *ast.Arrow:
			return false
		}
		return true
	})
	return names
}
