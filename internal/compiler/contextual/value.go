package contextual

import (
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/htmlctx"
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
	dataURL          // the result of data_uri
	htmlEscaped      // the results of the filter escape follow
	attrEscaped
	jsEscaped
	cssEscaped
	urlEscaped // also by url_encode
)

// isEncoded reports whether text of this form has been escaped, or written as JSON or a data: URL.
func (f form) isEncoded() bool { return f >= json }

// isHTML reports whether text of this form holds HTML's character references.
func (f form) isHTML() bool { return f == markup || f == htmlEscaped || f == attrEscaped }

// forms translates what calls say of the text that they yield.
var forms = map[ir.Form]form{
	ir.JSON: json, ir.DataURL: dataURL, ir.Formatted: formatted,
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
	case made.isEncoded():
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
	if call := w.maker(x); call != nil {
		return forms[call.Yields]
	}
	return anyText
}

// maker returns the call that makes all of a value's text, or nil.
func (w *walker) maker(x ir.Expr) *ir.Call {
	switch x := x.(type) {
	case *ir.Box:
		return w.maker(x.X)
	case *ir.Var:
		return w.maker(w.values[x])
	case *ir.Call:
		if passesOn(x) {
			return w.maker(x.Args[0])
		}
		if stateMethod(x) != "Keep" {
			return x
		}
		if call, ok := x.Args[0].(*ir.Call); ok && slices.ContainsFunc(call.Args, isNewBuffer) { // nothing else was appended
			return call
		}
	}
	return nil
}

// passesOn reports whether a call is one of the runtime's that return their argument.
func passesOn(call *ir.Call) bool {
	path, name := symbolCalled(call)
	return path == ext.ImplPath && (name == "Copy" || name == "Must")
}

// isEscapedForAttr reports whether the template has escaped a value twice, for the
// language in an attribute and then for the attribute, as in x|json_encode|e('html_attr').
func (w *walker) isEscapedForAttr(out *ir.Output, p htmlctx.Place) bool {
	if outer := w.madeAs(out.Value); p.Quoting == htmlctx.NoAttr || outer != htmlEscaped && outer != attrEscaped {
		return false
	}
	return slices.ContainsFunc(w.maker(out.Value).Args, func(arg ir.Expr) bool {
		switch inner := w.madeAs(arg); p.Kind {
		case htmlctx.JS:
			return inner == json
		case htmlctx.JSString:
			return inner == jsEscaped
		case htmlctx.CSS, htmlctx.CSSString:
			return inner == cssEscaped
		case htmlctx.AttrHTML:
			return inner == htmlEscaped || inner == attrEscaped || w.isMarkupVar(arg)
		}
		return false
	})
}

func (w *walker) isMarkupVar(x ir.Expr) bool {
	if conversion, ok := x.(*ir.Convert); ok {
		x = conversion.X
	}
	v, ok := unboxed(x).(*ir.Var)
	return ok && v.Type != nil && w.types.Of(v.Type).Kind == static.Markup
}

// namesItsType reports whether the template has told data_uri the media type.
func (w *walker) namesItsType(x ir.Expr) bool {
	return slices.ContainsFunc(w.maker(x).Args, func(arg ir.Expr) bool {
		text, _ := w.constant(arg)
		return text != ""
	})
}

func unboxed(x ir.Expr) ir.Expr {
	if box, ok := x.(*ir.Box); ok {
		return box.X
	}
	return x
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
