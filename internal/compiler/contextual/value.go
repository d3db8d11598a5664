package contextual

import (
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

const (
	escapePath = ext.ImplPath + "/escape"
	safePath   = ext.ImplPath + "/safe"
)

// A form is what is known of a printed value's text.
type form uint8

const (
	anyText     form = iota
	raw              // the template vouches for it
	scalar           // a number, a boolean or null
	formatted        // a number or date, in a format that the template gives
	markup           // HTML from a capture, or from a filter that is safe as HTML
	json             // the result of json_encode
	htmlEscaped      // the results of the filter escape follow
	attrEscaped
	jsEscaped
	cssEscaped
	urlEscaped // also by url_encode
)

// forms translates what calls say of the text that they yield.
var forms = map[ir.Form]form{
	ir.JSON: json, ir.Formatted: formatted,
	"html": htmlEscaped, "html_attr": attrEscaped, "html_attr_relaxed": attrEscaped,
	"js": jsEscaped, "css": cssEscaped, "url": urlEscaped,
}

// formOf classifies a printed value.
func (w *walker) formOf(out *ir.Output) form {
	safe := func(strategy string) bool { return slices.Contains(out.Safe, strategy) }
	info := w.types.Of(out.Type)
	if info.Kind == static.Pointer {
		info = w.types.Of(info.Elem)
	}
	made := w.madeAs(out.Value)
	switch {
	case out.Type == static.Nil, info.Plain() && (info.Kind == static.Bool || info.Kind.IsNumber()):
		return scalar
	case safe("all") && !safe("html"):
		return raw
	case made >= json:
		return made
	case safe("html_attr") || safe("html_attr_relaxed"):
		return attrEscaped
	case safe("js"):
		return jsEscaped
	case safe("css"):
		return cssEscaped
	case safe("url"):
		return urlEscaped
	case safe("html") || info.Kind == static.Markup:
		return markup
	}
	return made
}

// madeAs tells a value's form from the call that makes it. Unlike Twig's notion of
// safety, that sees through a variable, and knows filters that Twig escapes again.
func (w *walker) madeAs(x ir.Expr) form {
	switch x := x.(type) {
	case *ir.Box:
		return w.madeAs(x.X)
	case *ir.Var:
		return w.madeAs(w.values[x])
	case *ir.Call:
		switch path, name := symbolCalled(x); {
		case stateMethod(x) == "Keep":
			return w.builtAs(x.Args[0])
		case path == ext.ImplPath && name == "Copy":
			return w.madeAs(x.Args[0])
		}
		return forms[x.Yields]
	}
	return anyText
}

// builtAs is madeAs for the content of a scratch buffer.
func (w *walker) builtAs(x ir.Expr) form {
	call, ok := x.(*ir.Call)
	if !ok || !slices.ContainsFunc(call.Args, isNewBuffer) {
		return anyText // more than one thing was appended
	}
	return forms[call.Yields]
}

func isNewBuffer(x ir.Expr) bool {
	call, ok := x.(*ir.Call)
	return ok && stateMethod(call) == "Buffer"
}

// constant returns the text of a value that is known at build time.
func (w *walker) constant(x ir.Expr) (string, bool) {
	switch x := x.(type) {
	case *ir.Box:
		return w.constant(x.X)
	case *ir.Var:
		return w.constant(w.values[x])
	case *ir.Convert: // to Markup, for a capture that holds only text
		if w.types.Of(x.Type).Plain() {
			return w.constant(x.X)
		}
	case *ir.Const:
		text, ok := x.Value.(string)
		return text, ok
	}
	return "", false
}
