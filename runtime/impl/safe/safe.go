// Package safe escapes values for their place in an HTML page. Code compiled with
// contextual escaping calls it wherever HTML escaping alone would not do.
//
// A [Place] escapes for the innermost language. In an attribute, generated code
// passes the result through escape.HTMLFrom and, without quotes, [Unquoted].
// What cannot be made harmless is replaced by the word "twiggen-unsafe".
package safe

import (
	"reflect"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

// rejected is valid, and means nothing, as a name, a URL and a CSS value.
const rejected = "twiggen-unsafe"

// A Place is a kind of place in a page.
type Place uint8

// The places. The first three give HTML, which needs no further escaping.
const (
	Attr       Place = iota // the value of a plain attribute
	Comment                 // an HTML comment
	Tag                     // the name of an element or attribute, or whole attributes
	URL                     // a URL from its start
	URLPath                 // a part after the scheme and before any "?" or "#"
	URLQuery                // a part of the query or fragment
	Srcset                  // URLs with sizes
	JS                      // an expression in JavaScript or JSON
	JSText                  // the same in a sandbox, where a value's fields stay hidden
	JSString                // part of a string or template literal
	JSRegexp                // part of a regular expression
	CSS                     // a property's value, or part of a selector
	CSSString               // part of a string
	Omitted                 // a comment in JavaScript or CSS
	DataURL                 // URL, where the result of data_uri may come
	DataSrcset              // the same for Srcset
)

// Text appends plain text.
func (p Place) Text(b []byte, text string) []byte {
	switch p {
	case Attr:
		return escape.HTML(b, text)
	case Comment:
		return endComment(escape.HTML(b, text))
	case Tag:
		return vetTag(len(b), escape.HTML(b, text))
	case URL:
		return appendURL(b, text)
	case DataURL:
		return appendDataURL(b, text)
	case DataSrcset:
		return appendDataSrcset(b, text)
	case URLPath:
		return appendNormalURL(b, text)
	case URLQuery:
		return escape.URL(b, text)
	case Srcset:
		return appendSrcset(b, text)
	case JS, JSText:
		return append(escape.JS(append(b, '"'), valid(text)), '"')
	case JSString:
		return escape.JS(b, valid(text))
	case JSRegexp:
		return appendRegexp(b, text)
	case CSS:
		return appendCSS(b, text)
	case CSSString:
		return escape.CSS(b, valid(text))
	}
	return b
}

func valid(text string) string { return strings.ToValidUTF8(text, "\uFFFD") }

// Markup appends what is safe as HTML text. That makes it safe nowhere else, but
// its character references are not escaped a second time.
func (p Place) Markup(b []byte, markup string) []byte {
	switch p {
	case Attr:
		return appendInert(b, markup)
	case Comment:
		return endComment(appendInert(b, markup))
	case Tag:
		return vetTag(len(b), append(b, markup...))
	case URL, URLPath, URLQuery, Srcset, DataURL, DataSrcset:
		return p.Text(b, unescape(markup))
	}
	return p.Text(b, markup)
}

// Value appends any value.
func (p Place) Value(s *impl.State, b []byte, v any) []byte {
	switch scalar := v.(type) {
	case string:
		return p.Text(b, scalar)
	case int, int64:
		if p == Attr {
			return s.PrintHTML(b, v)
		}
	}
	x := value.Of(v)
	_, renders := x.Renderer()
	if renders || x.SafeIn("html") {
		return p.Markup(b, s.String(v))
	}
	if x.Kind == value.String {
		if trusted, ok := p.typed(b, templateType(x.Go), x.Str); ok {
			return trusted
		}
	}
	if p == JS && !isText(x) || p == JSText && x.Kind < value.String && !x.HasText() {
		return appendJSON(s, b, v)
	}
	return p.Text(b, s.String(v))
}

// MarkupValue is Value for the result of a filter that is safe as HTML.
func (p Place) MarkupValue(s *impl.State, b []byte, v any) []byte {
	if x := value.Of(v); x.Kind != value.String && !x.HasText() {
		return p.Value(s, b, v)
	}
	return p.Markup(b, s.String(v))
}

// typed appends a string of one of html/template's types, if p is its place.
func (p Place) typed(b []byte, name, text string) ([]byte, bool) {
	switch {
	case name == "URL" && (URL <= p && p <= Srcset || p == DataURL || p == DataSrcset):
		return appendNormalURL(b, text), true
	case name == "JS" && (p == JS || p == JSText), name == "CSS" && p == CSS,
		name == "Srcset" && (p == Srcset || p == DataSrcset), name == "HTMLAttr" && p == Tag:
		return append(b, text...), true
	case name == "JSStr" && p == JSString:
		return appendJSStr(b, text), true
	case name == "JSStr" && (p == JS || p == JSText):
		return append(appendJSStr(append(b, '"'), text), '"'), true
	}
	return b, false
}

// templateType returns the name of v's type if html/template declares it, which
// is told without linking that package.
func templateType(v any) string {
	if t := reflect.TypeOf(v); t != nil && t.PkgPath() == "html/template" {
		return t.Name()
	}
	return ""
}
