package check

import (
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/warning"
)

// This file decides, once everything is checked, which problems to report and how gravely.
//
// What fails whenever it runs is an error. But a type that was inferred through a
// collection may be only one of several that the author has in mind:
//
//	{% if field.kind == 'list' %}{{ field.value|join }}{% else %}{{ field.value }}{% endif %}
//
// So under a condition such a mistake is a warning, or nothing, unless it looks like a slip
// of the fingers.

// A visit is a function, reached in a way that decides which of its problems count.
type visit struct {
	*spec
	limit    dependence
	guard    guard
	inferred bool
	isTyped  bool // from a typed page
}

// A way is the calls that lead from a root to a visit.
type way struct {
	visit
	from *way
	call edge
}

// reports returns the problems of the functions that the roots reach, each once, with
// notes that lead back along the shortest way there.
func (c *checker) reports() []diag.Diagnostic {
	type identity struct {
		diag.Span
		text string
	}
	ways := c.ways()
	c.judgeOffers(ways)
	var all []diag.Diagnostic
	reported := map[identity]int{}
	for _, w := range ways {
		for _, r := range w.reports {
			d, ok := c.verdict(r, w.visit)
			if !ok {
				continue
			}
			id := identity{d.Span, d.Message}
			if r.Rule == warning.MissingKey || r.Rule == warning.DynamicLookUp {
				id.text = r.Rule // the message differs with each shape, and the mistake does not
			}
			if i, seen := reported[id]; !seen {
				reported[id], all = len(all), append(all, w.withCallers(d, r.depends))
			} else if d.Severity < all[i].Severity {
				all[i] = w.withCallers(d, r.depends)
			}
		}
	}
	return all
}

// ways returns a shortest way to each visit, the nearest first.
func (c *checker) ways() (queue []*way) {
	for _, r := range c.roots {
		queue = append(queue, &way{visit: visit{spec: r.spec, limit: r.limit(), isTyped: r.isTyped}})
	}
	visited := map[visit]bool{}
	for i := 0; i < len(queue); i++ {
		w := queue[i]
		for _, e := range w.edges {
			next := visit{e.callee, min(w.limit, e.limit), max(w.guard, e.guard), w.inferred || e.inferred, w.isTyped}
			if !visited[next] {
				visited[next] = true
				queue = append(queue, &way{next, w, e})
			}
		}
	}
	return queue
}

// staysIn reports whether the way starts in a file and leads through nothing but that
// file's own inheritance, which would tell the reader nothing.
func (w *way) staysIn(file *diag.File) bool {
	for ; w.from != nil; w = w.from {
		if w.call.how != "" && w.call.how != howExtended && w.call.how != howRendered {
			return false
		}
	}
	return w.t != nil && w.t.File == file
}

// withCallers adds notes that lead back along the way.
func (w *way) withCallers(d diag.Diagnostic, depends dependence) diag.Diagnostic {
	d.Notes = slices.Clip(d.Notes)
	if d.Severity == diag.Warning && w.staysIn(d.File) {
		return d
	}
	for step := w; step.from != nil && depends != onNothing; step = step.from {
		if step.call.how != "" {
			d.Notes = append(d.Notes, diag.Note{Span: step.call.at, Message: step.call.how + " here"})
		}
	}
	return d
}

// verdict returns a problem as it is to be reported for a visit, or false if it is not.
func (c *checker) verdict(r report, v visit) (diag.Diagnostic, bool) {
	d, guard := r.Diagnostic, max(r.guard, v.guard)
	isSlip, isSoundElsewhere := d.Fix != nil, c.sound[suspicion{d.Span, d.Rule}]
	switch {
	case r.depends > v.limit, c.sound[suspicion{d.Span, r.doubt}]:
		return d, false
	case d.Rule == warning.DynamicLookUp:
		return d, v.isTyped
	case guard == unguarded, r.depends == onNothing, !r.inferred && !v.inferred:
	case isSoundElsewhere:
		return d, false
	case isSlip && guard == conditional && d.Rule != warning.MissingKey:
	case !isSlip && (guard == toldApart || r.depends == onContext):
		return d, false
	default:
		d.Severity = diag.Warning
	}
	switch {
	case d.Severity == diag.Error:
		d.Rule = ""
	case d.Rule == "" && r.depends == onContext:
		d.Rule = warning.Undefined
	case d.Rule == "":
		d.Rule = warning.TypeMismatch
	}
	return d, true
}
