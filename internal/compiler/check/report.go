package check

import (
	"fmt"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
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

// A report is a problem that a function has if it is ever reached.
type report struct {
	diag.Diagnostic
	depends dependence
}

func (r report) isError() bool { return r.Severity == diag.Error }

// An edge is a call, for following problems back to a page.
type edge struct {
	callee *spec
	at     diag.Span
	how    string
	limit  dependence // the callee's problems count up to this dependence
}

// A root is where the search for problems starts.
type root struct {
	*spec
	limit func() dependence // asked at the end, when it is known what names the template
}

func (f *function) span() diag.Span { return f.t.Span(f.at) }

func (f *function) pos() ir.Pos {
	line, column := f.t.File.Position(f.at.Pos())
	return ir.Pos{Line: line, Column: column}
}

// pointAt makes errors point at n, until the function it returns is called.
func (f *function) pointAt(n ast.Node) (restore func()) { return override(&f.at, n) }

func (f *function) addReport(d diag.Diagnostic, c dependence) {
	// What a syntax error hides may have set the variable or defined the block.
	if (!f.quiet || c == onNothing) && (!f.t.Broken || c != onContext) {
		f.spec.reports = append(f.spec.reports, report{d, c})
	}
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

// reports returns the problems of the functions that the roots reach, each once,
// with notes that lead back along the shortest way there.
func (c *checker) reports() []diag.Diagnostic {
	type visit struct {
		*spec
		limit dependence
	}
	type way struct {
		visit
		from *way
		call edge
	}
	type identity struct {
		diag.Span
		message string
	}
	var queue []*way
	var all []diag.Diagnostic
	visited, reported := map[visit]bool{}, map[identity]bool{}
	for _, r := range c.roots {
		queue = append(queue, &way{visit: visit{r.spec, r.limit()}})
	}
	for i := 0; i < len(queue); i++ {
		w := queue[i]
		for _, r := range w.reports {
			if id := (identity{r.Span, r.Message}); r.depends <= w.limit && !reported[id] {
				reported[id] = true
				r.Notes = slices.Clip(r.Notes)
				for step := w; step.from != nil && r.depends != onNothing; step = step.from {
					if step.call.how != "" {
						r.Notes = append(r.Notes, diag.Note{Span: step.call.at, Message: step.call.how + " here"})
					}
				}
				all = append(all, r.Diagnostic)
			}
		}
		for _, e := range w.edges {
			if next := (visit{e.callee, min(w.limit, e.limit)}); !visited[next] {
				visited[next] = true
				queue = append(queue, &way{next, w, e})
			}
		}
	}
	return all
}
