package contextual

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// report returns the problems of the variants that the roots reach, one for each
// place. Notes lead back to where the context came from, if that is a caller.
func (a *analysis) report(roots []*variant) (all []diag.Diagnostic) {
	type way struct {
		*variant
		from *way
		call ir.Pos
	}
	var queue []*way
	visited, reported := map[*variant]bool{}, map[diag.Span]bool{}
	for _, v := range roots {
		queue = append(queue, &way{variant: v})
	}
	for i := 0; i < len(queue); i++ {
		w := queue[i]
		for _, s := range w.order {
			st := w.steps[s]
			if st.private {
				continue
			}
			if st.callee != nil && !visited[st.callee] {
				visited[st.callee] = true
				queue = append(queue, &way{st.callee, w, s.(*ir.Assign).Values[0].(*ir.Call).Pos})
			}
			if st.problem == nil || reported[st.problem.Span] {
				continue
			}
			d := *st.problem
			reported[d.Span], d.Notes = true, slices.Clip(d.Notes)
			for at := w; at.from != nil && at.entry != a.text && at.call.IsValid(); at = at.from {
				d.Notes = append(d.Notes, diag.Note{Span: a.span(at.from.fn, at.call), Message: "rendered here, in " + at.entry.kinds[0]})
			}
			all = append(all, d)
		}
	}
	return all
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
