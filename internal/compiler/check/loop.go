package check

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file checks the variable "loop".
// {% for tag in tags %}{{ loop.index }}{% endfor %} becomes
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
	changes ir.Expr // an *impl.Changes

	// These serve loop().
	tag       *ast.For
	recursive bool
	strategy  string
	depth     ir.Expr // an int64 from 0
}

// LoopMembers are the attributes of the variable "loop".
var LoopMembers = []string{
	"index", "index0", "revindex", "revindex0", "first", "last", "length", "parent", "previous", "next", "changed", "cycle",
	"depth", "depth0",
}

// lookup returns a property, or for "" the loop as a mapping.
func (l *loop) lookup(property string) *binding {
	if name, ok := strings.CutPrefix(property, "parent."); ok {
		return l.outer.lookup(name)
	}
	var v operand
	switch property {
	case "":
		v = mapping(l.asMapping())
	case "index0":
		v = countOf(l.index)
	case "index":
		v = countOf(plus(l.index, 1))
	case "depth0":
		v = countOf(l.depth)
	case "depth":
		v = countOf(plus(l.depth, 1))
	case "first":
		v = boolean(equal(l.index, lit(int64(0))))
	case "last":
		v = boolean(l.last())
	case "previous":
		v = l.previous()
	case "next":
		v = l.next()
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
	return &binding{operand: countOf(x), defined: l.hasLength}
}

func (l *loop) arguments() []ir.Expr {
	length := l.length
	if length == nil {
		length = lit(int64(-1))
	}
	return []ir.Expr{l.outer.scope(), l.index, length, l.last()}
}

// scope returns the variables around the loop, and the loop itself, as a scope.
func (l *loop) scope() ir.Expr {
	if l.recursive {
		return pure(rt("Scope"), l.outer.scope(), lit("loop"), &ir.Box{X: l.asMapping()})
	}
	return pure(rt("InLoop"), l.arguments()...)
}

// asMapping has Twig 3's entries, and the depth only if that can change.
func (l *loop) asMapping() ir.Expr {
	x := pure(rt("Loop"), l.arguments()...)
	if f := l.outer.f; l.recursive {
		return pure(rt("Extend"), x, lit("depth0"), f.box(countOf(l.depth)), lit("depth"), f.box(countOf(plus(l.depth, 1))))
	}
	return x
}

// countOf is counter for an expression that may be a constant.
func countOf(x ir.Expr) operand {
	if c, ok := x.(*ir.Const); ok {
		return literal(c.Value)
	}
	return counter(x)
}

func plus(x ir.Expr, n int64) ir.Expr {
	if c, ok := x.(*ir.Const); ok {
		return lit(c.Value.(int64) + n)
	}
	if n == 0 {
		return x
	}
	if n < 0 {
		return binary(x, "-", lit(-n))
	}
	return binary(x, "+", lit(n))
}

func minus(x, y ir.Expr) ir.Expr {
	if c, ok := y.(*ir.Const); ok {
		return plus(x, -c.Value.(int64))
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
		return just(f.loopCycle(index.operand, e.Args)), true
	case name == "changed" && e.Call:
		return just(boolean(f.call(selector(f.lookup(path).x, "Changed"), f.argumentList(e.Args)))), true
	}
	b := f.lookup(path)
	f.inferred = f.inferred || name == "previous" || name == "next"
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

// loopCycle checks loop.cycle(args).
func (f *function) loopCycle(index operand, args []*ast.Arg) operand {
	if len(args) == 0 || slices.ContainsFunc(args, func(arg *ast.Arg) bool { return arg.Name != nil || isSpread(arg.Value) }) {
		return dynamic(f.call(rt("Cycle"), index.x, f.argumentList(args)))
	}
	values := f.sequenceOfItems(f.inOrder(len(args), func(i int) operand { return f.expr(args[i].Value) }))
	return f.ifExists(f.item(values, f.modulo(index, literal(int64(len(args)))), mustExist), identity, func() operand { return null })
}

// macroArgument checks an argument of a macro. The variable "loop" goes there as a record,
// unless the first pass has shown that its entry "parent" is needed, which is costly.
func (f *function) macroArgument(e ast.Expr) operand {
	v, _ := ast.Unparen(e).(*ast.Var)
	isOwnLoop := v != nil && v.Name == "loop" && f.loop != nil && !f.loop.recursive && f.lookup("loop.index0") != nil
	if !isOwnLoop || f.Evaluated || f.shared != nil && f.mayUseKey("parent") {
		return f.expr(e)
	}
	var entries []entry
	if f.shared == nil {
		entries = append(entries, entry{key: literal("parent"), value: f.evalOnce(dynamic(f.call(stateMethod("Item"), f.box(f.expr(e)), lit("parent"))))})
	}
	for _, name := range []string{"index0", "index", "first", "revindex0", "revindex", "length", "last"} {
		if b := f.lookup("loop." + name); b != nil {
			entries = append(entries, entry{key: literal(name), value: f.entryValue(name, b.operand), exists: b.defined})
		}
	}
	return f.newRecord(entries, false)
}
