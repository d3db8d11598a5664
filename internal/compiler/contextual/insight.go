package contextual

import (
	"fmt"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/runtime/htmlctx"
)

// Insights are the printed values that are not escaped as data would be, because it is
// known where they come from. A program that is compiled with fewer types may know less:
// to it, the constants in a loop over {onclick: 'f()'} are data.
type Insights map[insight]bool

type insight struct {
	at   diag.Span
	what string
}

// EscapeWithInsights is Escape, and also returns what it has relied on.
func EscapeWithInsights(program *ir.Program, templates *resolve.Program) ([]diag.Diagnostic, Insights) {
	a := newAnalysis(program, templates, true)
	a.insights = Insights{}
	return a.escape(), a.insights
}

// Beyond returns an error for each of the insights that others lack.
func (all Insights) Beyond(others Insights) (problems []diag.Diagnostic) {
	for i := range all {
		if !others[i] {
			problems = append(problems, diag.Errorf(i.at, "escaping this value takes knowing where it comes from"))
		}
	}
	return problems
}

// noteInsight records what is known of a value that is printed outside of HTML text.
func (w *walker) noteInsight(out *ir.Output, in *flow) {
	place, _ := in.place()
	if w.insights == nil || in == w.text || in == w.foreign {
		return
	}
	note := func(what any) { w.insights[insight{out.Span, fmt.Sprint(what)}] = true }
	if made := w.madeAs(out.Value); made != anyText {
		note(made)
	}
	if place.Kind == htmlctx.JS && w.origins().isJSON(out.Value) {
		note("JSON")
	}
	texts, only := w.origins().constants(out.Value)
	text, isConstant := w.constant(out.Value)
	if isConstant {
		texts, only = []string{text}, true
	}
	for _, text := range texts {
		if only && (isOwnValue(text, in) || isConstant && place.Kind == htmlctx.Tag && !htmlctx.IsPlain(strings.ToLower(text))) {
			note(text)
		}
	}
}
