package check

import (
	"fmt"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file collects mistakes and decides which to report. A mistake compiles to a
// failure, and is noted on its function: {{ nmae }} becomes
//
//	impl.Fail(`variable "nmae" is not defined`)
//
// It stops the build only if a page reaches that function.

// A dependence says what a problem depends on, among the things that differ from
// one caller of the code to the next. Each includes those before it.
type dependence uint8

const (
	onNothing dependence = iota // it is a mistake whoever calls
	onSandbox                   // whether it runs in the sandbox
	onTypes                     // the types of the variables
	onContext                   // which variables and blocks there are
)

// A guard says how far the conditions around a mistake may excuse it. Each includes those
// before it. They excuse only what has been found through inferred types.
type guard uint8

const (
	unguarded    guard = iota
	conditional        // it is in a branch
	chosenByName       // it is in one of the templates that a computed name may stand for
	toldApart          // its branch compares an entry of a collection, as if to tell kinds apart
)

// A report is a problem that a function has if it is ever reached.
type report struct {
	diag.Diagnostic
	depends  dependence
	guard    guard
	inferred bool
	doubt    string // if not empty, it stands only if noteSound is never called with this for its place
}

func (r report) isError() bool { return r.Severity == diag.Error }

// An edge is a call, for following problems back to a page.
type edge struct {
	callee   *spec
	at       diag.Span
	how      string
	guard    guard
	inferred bool       // whatever the callee finds, it finds through inferred types
	limit    dependence // the callee's problems count up to this dependence
}

// A root is where the search for problems starts.
type root struct {
	*spec
	isTyped bool              // it is a typed page
	limit   func() dependence // asked at the end, when it is known what names the template
}

func (f *function) span() diag.Span { return f.t.Span(f.at) }

func (f *function) pos() ir.Pos {
	line, column := f.t.File.Position(f.at.Pos())
	return ir.Pos{Line: line, Column: column}
}

// pointAt makes errors point at n, until the function it returns is called.
func (f *function) pointAt(n ast.Node) (restore func()) { return override(&f.at, n) }

// addReport notes a problem on the function.
func (f *function) addReport(d diag.Diagnostic, depends dependence) {
	if f.isJudged(d) {
		return
	}
	// What a syntax error hides may have set the variable or defined the block.
	if f.quiet && depends != onNothing || f.t.Broken && depends == onContext {
		return
	}
	inferred := f.allInferred && depends != onNothing || f.inferred && depends == onTypes
	f.spec.reports = append(f.spec.reports, report{Diagnostic: d, depends: depends, guard: f.guardHere(), inferred: inferred})
}

// guardHere returns the guard of the code being checked. A loop is one for whatever does
// not come from its items: a macro may need an option only if it is given a list.
func (f *function) guardHere() guard {
	if f.readsOutside {
		return max(f.guard, conditional)
	}
	return f.guard
}

func (f *function) warn(d diag.Diagnostic) { f.addReport(d, onTypes) }

// doubt warns of code that makes no sense for these types. A macro or partial may be
// written for several, so the warning is dropped if noteSound is called for the same place.
func (f *function) doubt(d diag.Diagnostic) { f.doubtAbout(d.Rule, d) }

// doubtAbout is doubt for a place that may draw several warnings of one name.
func (f *function) doubtAbout(topic string, d diag.Diagnostic) {
	n := len(f.spec.reports)
	f.warn(d)
	if len(f.spec.reports) > n {
		f.spec.reports[n].doubt = topic
	}
}

// A suspicion is a sort of mistake, by the name of its warning, at a place.
type suspicion struct {
	diag.Span
	name string
}

// noteSound notes that, for the types that it has now, the code at this place does not
// make the named mistake.
func (f *function) noteSound(name string) { f.sound[suspicion{f.span(), name}] = true }

// underCondition notes that what is checked from now on runs only if a condition holds.
// That may be nil, if the template does not spell it out.
func (f *function) underCondition(cond ast.Expr) (restore func()) {
	if cond != nil && f.inferred && compares(cond) {
		return override(&f.guard, toldApart)
	}
	return override(&f.guard, max(f.guard, conditional))
}

// noteAlternatives notes that the statement uses v, if that is one of two things.
func (f *function) noteAlternatives(v operand) {
	switch {
	case v.t == nil:
	case static.Is(v.t, "database/sql", "Null"):
		f.hasAlternatives, f.inferred = true, true
	case f.info(v).Union != "", f.info(v).Kind == static.Pointer:
		f.hasAlternatives = true
	}
}

// compares reports whether a condition asks which of several things a value is.
func compares(cond ast.Expr) (found bool) {
	ast.Inspect(cond, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Binary:
			_, isNumber := ast.Unparen(n.Y).(*ast.Int)
			found = found || !isNumber && slices.Contains([]string{"==", "!=", "===", "!==", "in", "not in", "matches", "starts with", "ends with"}, n.Op)
		case *ast.Test:
			found = found || !slices.Contains([]string{"defined", "null", "none", "empty"}, n.Name.Name)
		}
		return !found
	})
	return found
}

// handingOver notes that what is checked from now on has the given variables.
func (f *function) handingOver(vars *env) (restore func()) {
	return override(&f.allInferred, f.allInferred || vars.inferred)
}

// readsInferred reports whether e reads a variable whose type is inferred.
func (f *function) readsInferred(e ast.Expr) (found bool) {
	ast.Inspect(e, func(n ast.Node) bool {
		if v, ok := n.(*ast.Var); ok && isVariableName(v.Name) && v.Name != "loop" {
			b := f.lookup(v.Name)
			found = found || b != nil && b.inferred
		}
		return !found
	})
	return found
}

// failAtRender emits a failure that is no build error.
func (f *function) failAtRender(format string, args ...any) operand {
	f.emit(&ir.Eval{X: f.call(rt("Fail"), lit(fmt.Sprintf(format, args...)))})
	return bad
}

// fail reports a problem, and emits the failure for when it is not reported.
func (f *function) fail(d diag.Diagnostic, c dependence) operand {
	f.addReport(d, c)
	return f.failAtRender("%s", d.Message)
}

// errorf reports an operation that cannot work on the types of its operands.
func (f *function) errorf(format string, args ...any) operand {
	if f.hasAlternatives { // {{ users|first }} works as long as there are no users
		defer f.underCondition(nil)()
	}
	return f.fail(diag.Errorf(f.span(), format, args...), onTypes)
}

func (f *function) warnf(format string, args ...any) {
	f.addReport(diag.Warningf(f.span(), format, args...), onTypes)
}

// reportMissing reports a read of a variable or attribute that cannot exist.
func (f *function) reportMissing(name string, d diag.Diagnostic, c dependence) operand {
	excused := slices.Contains(f.excused, name)
	switch {
	case !f.Settings.Lenient && excused:
		return f.failAtRender("%s", d.Message)
	case !f.Settings.Lenient:
		return f.fail(d, c)
	case !excused:
		d.Severity = diag.Warning
		f.addReport(d, c)
	}
	return null
}
