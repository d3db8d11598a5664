package check

import (
	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
)

// This file checks loop(items), which runs the enclosing for tag again over other items.
// The tag is written a second time, as a function that calls itself, so
// {{ loop(node.children) }} becomes
//
//	b = menuBodyPart1(s, b, impl.Deeper(depth), node.Children)
//
// As in Twig, it sees the variables as they were before the loop, and what it sets stays inside.

// The inputs of such a function, besides the variables.
const (
	itemsInput = "$items"
	depthInput = "$depth"
)

// recursion returns the part that runs a for tag over itemsInput.
func (f *function) recursion(l *loop) *part {
	if f.recursions[l.tag] == nil {
		again := *l.tag
		again.X = &ast.Var{Range: ast.Range{From: l.tag.X.Pos(), To: l.tag.X.End()}, Name: itemsInput}
		p := &part{stmts: []ast.Stmt{&again}, recursive: true, strategy: l.strategy}
		f.recursions[l.tag], f.recursions[&again] = p, p
	}
	return f.recursions[l.tag]
}

// recurses reports whether loop() is called anywhere in a for tag.
func (f *function) recurses(s *ast.For) (found bool) {
	ast.Inspect(s, func(n ast.Node) bool {
		call, ok := n.(*ast.Call)
		found = found || ok && f.intrinsic(call) == "loop"
		return !found
	})
	return found
}

// depthOf returns how often a for tag has been entered through loop().
func (f *function) depthOf(s *ast.For) ir.Expr {
	if f.part != nil && f.part.recursive && f.part.stmts[0] == s {
		return callerInputs{f}.lookup(depthInput).x
	}
	return lit(int64(0))
}

// loopFunction checks loop(items).
func (f *function) loopFunction(call *resolve.Call) {
	l := f.loop
	if l == nil {
		f.fail(diag.Errorf(f.span(), "loop() can only be called in a for tag, and not from a block or another template inside it"), onNothing)
		return
	}
	extra := map[string]*binding{itemsInput: {operand: f.evalOnce(f.expr(call.Fixed[0])), inferred: f.inferred}}
	extra[depthInput] = &binding{operand: f.evalOnce(counter(f.call(rt("Deeper"), l.depth)))}
	if f.chain == runtimeChain {
		extra[chainInput] = callerInputs{f}.lookup(chainInput)
	}
	t := target{unit: f.unit, chain: f.chain, level: f.level}
	t.part = f.recursion(l)
	again := f.invoke(t, l.outer.env, "", extra)
	again.Inherited, again.Level = f.extendsFrom(f.chain), f.level
	passThrough(again)
}
