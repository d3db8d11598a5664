package contextual

import (
	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/runtime/htmlctx"
)

// warn notes a warning if the value is unsafe in every context of the flow. If
// it is only in some, they may come from branches that never run together.
func (w *walker) warn(s ir.Stmt, out *ir.Output, in *flow) {
	var st step
	if problem := w.danger(out, anyText, in); problem != nil {
		_, isApply := w.nodeAt(out.Span).(*ast.Apply)
		if f := w.formOf(out); f == markup || f == raw && isApply {
			w.warnInside(&st, out, in, problem)
		} else if _, constant := w.origins().constants(out.Value); !constant {
			st.problem = w.danger(out, f, in)
		}
	}
	if st.problem != nil {
		st.cause = w.subject(out.Span)
	}
	if st.problem != nil || st.contents != nil || w.steps[s] != nil {
		w.note(s, &st)
	}
}

// warnInside deals with markup in a place where text would have the problem. Markup is
// taken on trust, unless the template has made it of data that was escaped for HTML only.
func (w *walker) warnInside(st *step, out *ir.Output, in *flow, problem *diag.Diagnostic) {
	node := w.nodeAt(out.Span)
	if _, isCall := node.(*ast.Call); isCall && w.templates.Calls[node] != nil {
		return // a function may put its arguments anywhere
	}
	for _, content := range w.origins().contents(out.Value) {
		if w.counts[content] < maxVariants || w.variants[variantKey{content, in}] != nil {
			st.contents, st.printed = append(st.contents, w.analysis.variant(content, in)), out.Pos
		}
	}
	switch node := node.(type) {
	case *ast.Trans:
		if with := w.templates.Messages[node].With; with != nil && w.holdsData(with) {
			st.problem = problem
		}
	case *ast.Filter:
		if st.contents == nil && w.declOf(node).PreEscape == "html" && w.holdsData(node) {
			st.problem = problem
		}
	}
}

// danger returns the warning for a value of some form, or nil if it is sound.
func (w *walker) danger(out *ir.Output, f form, in *flow) (problem *diag.Diagnostic) {
	safeIn := w.types.Of(out.Type).SafeIn
	if f == raw || f == scalar || safeIn == "html" {
		return nil
	}
	for _, c := range in.contexts {
		place := c.Place()
		switch filter := remedy(place, f, safeIn); {
		case f != anyText && w.isEscapedForAttr(out, place) && (place.Quoting == htmlctx.Quoted || f == attrEscaped):
			return nil
		case filter != "":
			problem = new(warning.Newf(warning.UnsafePlace, out.Span, "HTML escaping is not enough in %s: %s", where(c), filter))
		case c.Attr() == htmlctx.Request && c.StartsValue() && f != urlEscaped && f != formatted && safeIn != "url" && !w.callsFunction(out):
			problem = new(warning.Newf(warning.RequestURL, out.Span, "HTML escaping is not enough in %s, since the answer becomes part of the page: "+
				"start the URL with a path of your own, or with a function that makes one", c))
		default:
			return nil
		}
	}
	return problem
}

// callsFunction reports whether what is printed is written as a call, such as path('home').
func (w *walker) callsFunction(out *ir.Output) bool {
	switch node := w.nodeAt(out.Span).(type) {
	case *ast.Call:
		return true
	case *ast.Attr:
		return node.Call
	}
	return false
}

func where(c htmlctx.Context) string {
	switch place := c.Place(); {
	case place.Kind == htmlctx.URLScript:
		return "a javascript: URL"
	case place.Kind == htmlctx.Tag:
		return "a tag"
	case place.Quoting == htmlctx.Unquoted:
		return "an unquoted attribute"
	}
	return c.String()
}

// jsonInScript is safe as it stands. Without the flag, the data "<!--<script>" hides the script's end.
const jsonInScript = "|json_encode(constant('JSON_HEX_TAG'))|raw"

// remedy returns what to do about a value that is not markup, or "" if it is sound.
// SafeIn is the strategy of its type, if that is one of html/template's.
func remedy(p htmlctx.Place, f form, safeIn string) string {
	oneWord := f == attrEscaped || f == jsEscaped || f == urlEscaped
	switch {
	case p.Quoting == htmlctx.Unquoted && !oneWord:
		return "put the value in quotes, or use |e('html_attr')"
	case f == formatted:
		return ""
	}
	// The browser undoes html_attr in an attribute, but not in a script.
	inert := f == jsEscaped || f == urlEscaped || f == cssEscaped || f == attrEscaped && p.Quoting == htmlctx.NoAttr
	switch p.Kind {
	case htmlctx.Tag:
		if !oneWord {
			return "choose among constants, or use |e('html_attr') for one name"
		}
	case htmlctx.AttrHTML:
		if f != jsEscaped && f != urlEscaped && f != cssEscaped {
			return "the browser decodes it and then reads it as HTML; use |e|e for text, and |e for a captured document"
		}
	case htmlctx.JS:
		switch {
		case safeIn == "js", f == json && p.Quoting != htmlctx.NoAttr:
		case p.Quoting == htmlctx.NoAttr:
			return "use " + jsonInScript
		default:
			return "use |json_encode"
		}
	case htmlctx.JSString, htmlctx.JSRegexp, htmlctx.JSComment, htmlctx.URLScript:
		if !inert {
			return "use |e('js')"
		}
	default:
		if p.InStyle && !inert && safeIn != "css" {
			return "use |e('css'), or declare a number's type"
		}
	}
	return ""
}
