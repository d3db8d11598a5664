package contextual

import (
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/runtime/htmlctx"
)

// warn notes a warning if the value is unsafe in every context of the flow. If
// it is only in some, they may come from branches that never run together.
func (w *walker) warn(s ir.Stmt, out *ir.Output, in *flow) {
	form, safeIn := w.formOf(out), w.types.Of(out.Type).SafeIn
	var st step
	for _, c := range in.contexts {
		filter := remedy(c.Place(), form, safeIn)
		if filter == "" {
			st.problem = nil
			break
		}
		st.problem = new(diag.Warningf(out.Span, "HTML escaping is not enough in %s: %s", where(c), filter))
	}
	if st.problem != nil || w.steps[s] != nil {
		w.note(s, &st)
	}
}

func where(c htmlctx.Context) string {
	switch place := c.Place(); {
	case place.Kind == htmlctx.URLScript:
		return "a javascript: URL"
	case place.Quoting == htmlctx.Unquoted:
		return "an unquoted attribute"
	}
	return c.String()
}

// remedy returns what to do about a value, or "" if it is sound. SafeIn is the
// strategy of its type, if that is one of html/template's.
func remedy(p htmlctx.Place, f form, safeIn string) string {
	switch {
	case f == raw || f == scalar || f == markup || safeIn == "html":
		return ""
	case p.Quoting == htmlctx.Unquoted && f != attrEscaped && f != jsEscaped && f != urlEscaped:
		return "put the value in quotes, or use |e('html_attr')"
	case f == formatted:
		return ""
	}
	// The browser undoes html_attr in an attribute, but not in a script.
	inert := f == jsEscaped || f == urlEscaped || f == cssEscaped || f == attrEscaped && p.Quoting == htmlctx.NoAttr
	switch p.Kind {
	case htmlctx.JS:
		switch {
		case safeIn == "js", f == json && p.Quoting != htmlctx.NoAttr:
		case f == json:
			return "add |raw after json_encode"
		case p.Quoting == htmlctx.NoAttr:
			return "use |json_encode|raw"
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
