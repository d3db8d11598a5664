package contextual

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// A way is a variant, and how a page comes to render it.
type way struct {
	*variant
	page string // the template that it starts from
	from *way
	call ir.Pos
}

// report returns the problems of the variants that the roots reach, one for each
// place. Notes lead back to where the context came from, if that is a caller.
func (a *analysis) report(roots []*variant) []diag.Diagnostic {
	type finding struct {
		diag.Span
		diag.Severity
	}
	var queue []*way
	visited, reported := map[*variant]bool{}, map[finding]bool{}
	for _, v := range roots {
		queue = append(queue, &way{variant: v, page: v.fn.Template})
	}
	var all causes
	for i := 0; i < len(queue); i++ {
		w := queue[i]
		visit := func(v *variant, call ir.Pos) {
			if !visited[v] {
				visited[v] = true
				queue = append(queue, &way{v, w.page, w, call})
			}
		}
		for _, s := range w.order {
			st := w.steps[s]
			if st.private {
				continue
			}
			if st.callee != nil {
				visit(st.callee, s.(*ir.Assign).Values[0].(*ir.Call).Pos)
			}
			for _, content := range st.contents {
				visit(content, st.printed)
			}
			if st.problem == nil || reported[finding{st.problem.Span, st.problem.Severity}] {
				continue
			}
			d := *st.problem
			reported[finding{d.Span, d.Severity}], d.Notes = true, slices.Clip(d.Notes)
			for at := w; at.from != nil && at.entry != a.text && at.call.IsValid(); at = at.from {
				d.Notes = append(d.Notes, diag.Note{Span: a.span(at.from.fn, at.call), Message: "rendered here, in " + at.entry.kinds[0]})
			}
			all.add(d, st.cause, w.page, w.fn.Template)
		}
	}
	return all.diagnostics(a.templates)
}

// span returns a position in a function's template as a place.
func (a *analysis) span(f *ir.Func, pos ir.Pos) diag.Span {
	t := a.templates.Lookup(f.Template)
	if t == nil {
		return diag.Span{}
	}
	start := sort.Search(len(t.File.Text), func(offset int) bool {
		line, column := t.File.Position(offset + 1)
		return line > pos.Line || line == pos.Line && column > pos.Column
	})
	return diag.Span{File: t.File, Start: start, End: start}
}

// end returns the end of a template, or the name of a block or macro.
func (a *analysis) end(f *ir.Func) diag.Span {
	at := a.span(f, f.Pos)
	if f.Role == ir.Body && at.File != nil {
		at.Start = len(strings.TrimRight(at.File.Text, " \t\r\n"))
		at.End = at.Start
	}
	return at
}

func describe(f *ir.Func) string {
	switch f.Role {
	case ir.Block:
		return fmt.Sprintf("the block %q", f.Label)
	case ir.Macro:
		return fmt.Sprintf("the macro %q", f.Label)
	}
	return f.Template
}
