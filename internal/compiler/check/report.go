package check

import (
	"fmt"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// A class says how much a problem depends on who calls the code it is in.
type class uint8

const (
	certain    class = iota // not at all
	policed                 // on whether it runs in the sandbox
	typed                   // on the types of the variables
	contextual              // on which variables and blocks there are
)

// A report is a problem that a function has if it is ever reached.
type report struct {
	diag.Diagnostic
	class class
}

func (r report) isError() bool { return r.Severity == diag.Error }

// An edge is a call, for following problems back to a page.
type edge struct {
	callee *spec
	at     diag.Span
	how    string
	limit  class // the callee's problems count up to this class
}

// A root is where the search for problems starts.
type root struct {
	*spec
	limit func() class // asked at the end, when it is known what names the template
}

func (f *function) span() diag.Span { return f.t.Span(f.at) }

func (f *function) pos() ir.Pos {
	line, column := f.t.File.Position(f.at.Pos())
	return ir.Pos{Line: line, Column: column}
}

// focus makes errors point at n, until the function it returns is called.
func (f *function) focus(n ast.Node) (restore func()) {
	outer := f.at
	f.at = n
	return func() { f.at = outer }
}

func (f *function) note(d diag.Diagnostic, c class) {
	// What a syntax error hides may have set the variable or defined the block.
	if (f.quiet == 0 || c == certain) && (!f.t.Broken || c != contextual) {
		f.spec.reports = append(f.spec.reports, report{d, c})
	}
}

// failAtRender emits a failure that is no build error.
func (f *function) failAtRender(format string, args ...any) operand {
	f.emit(&ir.Eval{X: f.call(rt("Fail"), lit(fmt.Sprintf(format, args...)))})
	return bad
}

// fail reports a problem, and emits the failure for when it is not reported.
func (f *function) fail(d diag.Diagnostic, c class) operand {
	f.note(d, c)
	return f.failAtRender("%s", d.Message)
}

// errorf reports an operation that cannot work on the types of its operands.
func (f *function) errorf(format string, args ...any) operand {
	return f.fail(diag.Errorf(f.span(), format, args...), typed)
}

func (f *function) warnf(format string, args ...any) {
	f.note(diag.Warningf(f.span(), format, args...), typed)
}

// missing reports a read of a variable or attribute that cannot exist.
func (f *function) missing(name string, d diag.Diagnostic, c class) operand {
	excused := slices.Contains(f.excused, name)
	switch {
	case !f.Settings.Lenient && excused:
		return f.failAtRender("%s", d.Message)
	case !f.Settings.Lenient:
		return f.fail(d, c)
	case !excused:
		d.Severity = diag.Warning
		f.note(d, c)
	}
	return null
}

// reports returns the problems of the functions that the roots reach, each once,
// with notes that lead back along the shortest way there.
func (c *checker) reports() []diag.Diagnostic {
	type visit struct {
		*spec
		limit class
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
			if id := (identity{r.Span, r.Message}); r.class <= w.limit && !reported[id] {
				reported[id] = true
				r.Notes = slices.Clip(r.Notes)
				for step := w; step.from != nil && r.class != certain; step = step.from {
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
