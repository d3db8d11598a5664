package check

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file checks the for tag: its body, the variables that the body sets, and the
// variable "loop". {% for tag in tags %}{{ loop.index }}{% endfor %} becomes
//
//	for i := range tags {
//		b = impl.PrintInt(b, int64(i)+1)
//	}

// A loop is the variable "loop" of a for tag. It is no value: each of its
// properties is an expression over the Go loop's own variables, so those that a
// template does not use cost nothing.
type loop struct {
	outer envView // the variables around the loop
	turn
	previous *ir.Var
	changes  ir.Expr // an *impl.Changes
}

// LoopMembers are the attributes of the variable "loop".
var LoopMembers = []string{
	"index", "index0", "revindex", "revindex0", "first", "last", "length", "parent", "previous", "next", "changed", "cycle",
}

// lookup returns a property, or for "" the loop as a mapping.
func (l *loop) lookup(property string) *binding {
	if name, ok := strings.CutPrefix(property, "parent."); ok {
		return l.outer.lookup(name)
	}
	var v operand
	switch property {
	case "":
		v = mapping(pure(rt("Loop"), l.arguments()...))
	case "index0":
		v = counter(l.index)
	case "index":
		v = counter(plus(l.index, 1))
	case "first":
		v = boolean(equal(l.index, lit(int64(0))))
	case "last":
		v = boolean(l.last())
	case "previous":
		v = dynamic(l.previous)
	case "next":
		v = dynamic(l.next())
	case "changed":
		v = operand{x: l.changes, t: pointerTo(static.Impl("Changes"))}
	case "length":
		return l.measured(l.length)
	case "revindex":
		return l.measured(minus(l.length, l.index))
	case "revindex0":
		return l.measured(plus(minus(l.length, l.index), -1))
	default:
		return nil
	}
	return &binding{operand: v}
}

// measured returns a property that needs the length, which an iterator lacks.
func (l *loop) measured(x ir.Expr) *binding {
	if l.length == nil {
		return nil
	}
	return &binding{operand: counter(x), defined: l.hasLength}
}

func (l *loop) arguments() []ir.Expr {
	length := l.length
	if length == nil {
		length = lit(int64(-1))
	}
	return []ir.Expr{l.outer.scope(), l.index, length, l.last()}
}

// scope returns the variables around the loop, and the loop itself, as a scope.
func (l *loop) scope() ir.Expr { return pure(rt("InLoop"), l.arguments()...) }

func plus(x ir.Expr, n int64) ir.Expr {
	if c, ok := x.(*ir.Const); ok {
		return lit(c.Value.(int64) + n)
	}
	if n < 0 {
		return binary(x, "-", lit(-n))
	}
	return binary(x, "+", lit(n))
}

func minus(x, y ir.Expr) ir.Expr {
	if c, ok := y.(*ir.Const); ok && c.Value == any(int64(0)) {
		return x
	}
	return binary(x, "-", y)
}

// equal compares integers, without converting an int just for that.
func equal(x, y ir.Expr) ir.Expr {
	a, aIsConst := x.(*ir.Const)
	b, bIsConst := y.(*ir.Const)
	if aIsConst && bIsConst {
		return lit(a.Value == b.Value)
	}
	if c, ok := x.(*ir.Convert); ok && bIsConst {
		x = c.X
	}
	return binary(x, "==", y)
}

// loopPath returns "loop.index" for that expression, and likewise for a longer
// way through loop.parent.
func loopPath(e ast.Expr) (string, bool) {
	switch e := e.(type) {
	case *ast.Var:
		return e.Name, e.Name == "loop"
	case *ast.Attr:
		if owner, ok := loopPath(e.X); ok && e.Name != nil && (isLoop(owner) || strings.HasSuffix(owner, "loop.parent")) {
			return owner + "." + e.Name.Name, true
		}
	}
	return "", false
}

func isLoop(path string) bool { return path == "loop" || strings.HasSuffix(path, "loop.parent.loop") }

// loopAttribute checks a property of a loop. It reports false if e is none, or if
// it takes the loop as a mapping.
func (f *function) loopAttribute(e *ast.Attr, how mode) (maybe, bool) {
	path, ok := loopPath(e)
	if !ok {
		return maybe{}, false
	}
	owner, name := strings.TrimSuffix(path, "."+e.Name.Name), e.Name.Name
	if !isLoop(owner) { // a variable of loop.parent
		b := f.lookup(path)
		if b == nil || b.defined != nil || b.getter || e.Call {
			return maybe{}, false
		}
		return just(b.operand), true
	}
	index := f.lookup(owner + ".index0")
	switch {
	case index == nil || name == "parent":
		return maybe{}, false
	case name == "cycle" && e.Call:
		return just(dynamic(f.call(rt("Cycle"), index.x, f.argumentList(e.Args)))), true
	case name == "changed" && e.Call:
		return just(boolean(f.call(selector(f.lookup(path).x, "Changed"), f.argumentList(e.Args)))), true
	}
	b := f.lookup(path)
	switch {
	case b != nil && name != "changed" && (b.defined == nil || f.toleratesMissing(how)):
		return maybe{operand: b.operand, ok: b.defined}, true
	case b != nil && name != "changed":
		f.emit(&ir.Eval{X: f.call(rt("Require"), b.defined, lit(path))})
		return just(b.operand), true
	case how != mustExist:
		return never, true
	case slices.Contains(LoopMembers, name):
		return just(f.reportMissing(name, diag.Errorf(f.span(), "loop.%s is not available here", name), onTypes)), true
	}
	return just(f.reportMissing(name, diag.Errorf(f.span(), "loop has no attribute %q", name).Suggest(name, LoopMembers), onTypes)), true
}

// forTag checks a loop.
//
// The variables that the body sets live in slots, from one turn to the next. The
// body is checked again until their shapes stop widening.
func (f *function) forTag(s *ast.For) {
	seq := f.sequenceOf(s)
	names := assignedIn(s)
	before := map[string]*binding{}
	if f.carried == nil {
		f.carried = map[*ast.For]map[string]shape{}
	}
	shapes := map[string]shape{}
	for _, name := range names {
		before[name] = f.storableBinding(name)
		shapes[name] = f.shapeOf(before[name])
		if earlier, ok := f.carried[s][name]; ok { // from a previous check of an outer loop
			shapes[name] = f.joinShapes(shapes[name], earlier)
		}
	}
	f.carried[s] = shapes

	for {
		emitted, reports, edges := len(f.block), len(f.spec.reports), len(f.edges)
		r := &loopAttempt{f: f, tag: s, seq: seq, names: names, shapes: shapes, slots: map[string]*slot{}, converged: true}
		r.check(before)
		if r.converged {
			r.leave(before)
			return
		}
		f.block, f.spec.reports, f.edges = f.block[:emitted], f.spec.reports[:reports], f.edges[:edges]
	}
}

// A loopAttempt is one check of a loop, with a guess at the shapes of its variables.
type loopAttempt struct {
	f         *function
	tag       *ast.For
	seq       sequence
	names     []string // that the body sets
	shapes    map[string]shape
	slots     map[string]*slot
	converged bool // no shape had to be widened
}

// declareCarried emits a variable that changes from turn to turn.
func (f *function) declareCarried(v *ir.Var, initial ir.Expr) *ir.Var {
	v.Carried = true
	f.emit(ir.Define(v, initial))
	return v
}

func (r *loopAttempt) check(before map[string]*binding) {
	f := r.f
	for _, name := range r.names {
		s := newSlot(name, r.shapes[name])
		for i, value := range f.slotValues(s, before[name]) {
			f.declareCarried(s.vars()[i], value)
		}
		r.slots[name] = s
	}
	l := loop{
		outer:    envView{f, f.env},
		previous: f.declareCarried(&ir.Var{Name: "previous", Type: static.Any}, &ir.Zero{Type: static.Any}),
		changes:  ir.Address(f.declareCarried(&ir.Var{Name: "changes", Type: static.Impl("Changes")}, &ir.Zero{Type: static.Impl("Changes")})),
	}
	empty := r.seq(func(t turn) {
		l.turn = t
		r.turn(l, r.tag.Body)
	})
	if r.tag.Else != nil {
		l.turn = turn{index: lit(int64(0)), length: lit(int64(0)), last: func() ir.Expr { return lit(false) }, next: func() ir.Expr { return f.box(null) }}
		f.choose(empty, func() operand {
			r.turn(l, r.tag.Else.Body)
			return operand{}
		}, func() operand { return operand{} })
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

// turn checks the body or the else clause.
func (r *loopAttempt) turn(l loop, body []ast.Stmt) {
	f := r.f
	defer override(&f.env, f.env.child())()
	f.env.bind("loop", &binding{loop: &l})
	f.env = f.env.child()
	for _, name := range r.names {
		if b := r.slots[name].binding(); b != nil {
			f.env.bind(name, b)
		}
	}
	end := new(ir.Assign)
	if l.value.t != nil {
		if f.sandboxed { // even loops over data can be nested until they take too long
			f.emit(&ir.Eval{X: f.call(stateMethod("Poll"))})
		}
		if r.tag.Key != nil {
			f.bindParam(r.tag.Key, l.key)
		} else if reads(r.tag, implicitKey) {
			f.env.bind(implicitKey, &binding{operand: l.key})
		}
		f.bindParam(r.tag.Value, l.value)
		end = ir.Set(l.previous, f.box(l.value))
	}
	f.stmts(body)

	for _, name := range r.names {
		b := f.storableBinding(name)
		if joined := f.joinShapes(r.shapes[name], f.shapeOf(b)); !f.sameShape(joined, r.shapes[name]) {
			r.shapes[name], r.converged = joined, false
		} else if r.converged {
			f.assign(end, r.slots[name], b)
		}
	}
	f.emit(end)
}

// leave keeps the new values of the variables that existed before the loop.
func (r *loopAttempt) leave(before map[string]*binding) {
	f := r.f
	for _, name := range r.names {
		b, existed := r.slots[name].binding(), ir.Expr(lit(f.globalDecl(name) != nil))
		switch old := before[name]; {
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

// assignedIn returns the variables that a loop's body may set, but for its own.
func assignedIn(s *ast.For) (names []string) {
	seen := map[string]bool{"loop": true, s.Value.Name: true}
	if s.Key != nil {
		seen[s.Key.Name] = true
	}
	add := func(ids ...*ast.Ident) {
		for _, id := range ids {
			if id != nil && !seen[id.Name] {
				seen[id.Name], names = true, append(names, id.Name)
			}
		}
	}
	ast.Inspect(s, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Set:
			add(n.Names...)
		case *ast.Capture:
			add(n.Name)
		case *ast.Assign:
			add(n.Name)
		case *ast.Target:
			add(n.Name)
		case *ast.Block, *ast.Macro, *ast.Arrow:
			return false
		}
		return true
	})
	return names
}
