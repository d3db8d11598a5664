// Package contextual follows the HTML context through a checked program, to warn
// where HTML escaping is not enough or to escape each value for its place.
//
// What holds at a point of the program is a flow: the few contexts that the page
// can be in there (flow.go). A function is walked once for each flow that it is
// entered with, which makes a variant of it (walk.go). The walk changes nothing.
// It notes steps: what a statement must become, and what is wrong with it.
// [Warn] only reports those. [Escape] then writes a copy of each variant with its
// steps applied (rewrite.go), and leaves it to the optimiser to merge equal ones.
//
// The walk knows a value by the call that makes it (value.go). It also asks where the
// value may come from (origin.go, constant.go, dataurl.go) and how it is written
// (syntax.go).
//
// As in the checker, a mistake compiles to code that fails at render time, and is
// reported only if a page reaches it (report.go). So a partial that makes no sense
// on its own does not stop the build, and still cannot render unsafely.
package contextual

import (
	"cmp"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/htmlctx"
)

// Warn returns warnings about the values that need more than HTML escaping.
func Warn(program *ir.Program, templates *resolve.Program) []diag.Diagnostic {
	a := newAnalysis(program, templates, false)
	var roots []*variant
	for _, page := range program.Pages {
		if t := templates.Lookup(page.Template); !t.Referenced && t.Strategy == "html" {
			roots = append(roots, a.variant(page.Entry, a.text))
		}
	}
	return a.report(roots)
}

// Escape makes the program escape each value for its place, and returns the
// errors that prevent it, and warnings where it is likely to spoil the page.
func Escape(program *ir.Program, templates *resolve.Program) []diag.Diagnostic {
	return newAnalysis(program, templates, true).escape()
}

func (a *analysis) escape() []diag.Diagnostic {
	program, templates := a.program, a.templates
	var roots, all []*variant
	for _, page := range program.Pages {
		v := a.variant(page.Entry, a.home(page.Entry))
		all = append(all, v)
		if page.Exported && !templates.Lookup(page.Template).Referenced {
			roots = append(roots, v)
		}
		for _, fragment := range page.Fragments {
			all = append(all, a.variant(fragment.Entry, a.home(fragment.Entry)))
		}
	}
	for _, f := range program.Funcs {
		if f.Role == ir.Handle {
			all = append(all, a.variant(f, a.home(f)))
		}
	}
	a.rewrite(all)
	program.Collect()
	return a.report(roots)
}

// An analysis holds what the walks of one program share.
type analysis struct {
	flows
	program   *ir.Program
	templates *resolve.Program
	types     *static.Cache
	escaping  bool     // rather than warning
	insights  Insights // nil unless they are wanted

	text, foreign, lost *flow

	variants map[variantKey]*variant
	counts   map[*ir.Func]int     // of variants
	guesses  map[variantKey]*flow // at recursive calls; they only grow, which bounds the walks
	trail    []variantKey         // in the order they were begun

	nodes   map[*diag.File]map[ast.Range]ast.Node // see nodeAt
	indexed *origins                              // nil until it is needed
}

func newAnalysis(program *ir.Program, templates *resolve.Program, escaping bool) *analysis {
	a := &analysis{
		flows: newFlows(), program: program, templates: templates, types: static.NewCache(), escaping: escaping,
		variants: map[variantKey]*variant{}, counts: map[*ir.Func]int{}, guesses: map[variantKey]*flow{},
		nodes: map[*diag.File]map[ast.Range]ast.Node{},
	}
	a.text, a.foreign, a.lost = a.of(htmlctx.Context{}), a.of(htmlctx.Foreign()), a.of(htmlctx.Lost())
	return a
}

// home returns the flow that a function starts in when nothing is known of its
// caller, as do its captures.
func (a *analysis) home(f *ir.Func) *flow {
	if t := a.templates.Lookup(f.Template); t != nil && t.Strategy != "html" {
		return a.foreign
	}
	return a.text
}

type variantKey struct {
	fn    *ir.Func
	entry *flow
}

// A variant is a function as it is entered with one flow.
type variant struct {
	variantKey
	exit  *flow
	steps map[ir.Stmt]*step
	order []ir.Stmt // the keys of steps, as they were first met

	walking, recursed bool
}

// A step is what a walk has found out about one statement.
type step struct {
	replacement []ir.Stmt // nil to keep the statement
	callee      *variant

	// contents are the captures in a printed value, as they read where it is
	// printed. They are walked so only for their warnings.
	contents []*variant
	printed  ir.Pos

	// problem, if it is an error, makes the render fail before the statement.
	problem *diag.Diagnostic
	// cause is the expression that a warning is about. Warnings with one cause are reported as one.
	cause string
	// private keeps the problem, and those of the callee, from being reported.
	private bool
}

// maxVariants bounds the copies of one function, and ends a recursion that goes
// deeper into a context with each call.
const maxVariants = 64

// variant walks a function, unless it has been walked with that flow. A recursive
// call is first taken to end where it starts, and then also wherever the walks so
// far have ended, until that changes nothing.
func (a *analysis) variant(f *ir.Func, entry *flow) *variant {
	key := variantKey{f, entry}
	if v := a.variants[key]; v != nil {
		v.recursed = v.recursed || v.walking
		return v
	}
	v := &variant{variantKey: key, exit: cmp.Or(a.guesses[key], entry), walking: true}
	a.variants[key], a.trail = v, append(a.trail, key)
	a.counts[f]++
	for mark := len(a.trail); ; a.forget(mark) {
		v.steps, v.order = map[ir.Stmt]*step{}, nil
		w := walker{analysis: a, variant: v, home: a.home(f), branch: a.span(f, f.Pos)}
		exit := w.block(f.Body, entry)
		guess := a.bounded(a.union(v.exit, exit))
		if !v.recursed || guess == v.exit {
			v.exit, v.walking = exit, false
			return v
		}
		v.exit, a.guesses[key] = guess, guess
	}
}

// forget drops the variants that rest on a guess about a recursive call.
func (a *analysis) forget(mark int) {
	for _, key := range a.trail[mark:] {
		delete(a.variants, key)
		a.counts[key.fn]--
	}
	a.trail = a.trail[:mark]
}

// bounded gives up on a flow that has grown too large.
func (a *analysis) bounded(f *flow) *flow {
	if f != nil && (f.lost || len(f.contexts) > maxContexts) {
		return a.lost
	}
	return f
}
