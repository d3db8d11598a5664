package htmlctx

import "strings"

// An Attr is what an attribute's value is read as.
type Attr uint8

// The kinds of attribute.
const (
	Plain      Attr = iota
	URL             // href, src
	Srcset          // URLs with sizes
	Handler         // onclick
	Style           // style
	Document        // srcdoc
	Expression      // x-data, :class
	JSON            // hx-vals
	Request         // hx-get: a URL whose answer becomes part of the page
	typeOfScript
)

// String describes the attribute for a message.
func (a Attr) String() string {
	switch a {
	case URL, Srcset:
		return "a URL attribute"
	case Handler:
		return "an event handler"
	case Expression:
		return "an attribute that holds JavaScript"
	case JSON:
		return "an attribute that holds JSON"
	case Request:
		return "the URL of an htmx request"
	case Style:
		return "a style attribute"
	case Document:
		return "a srcdoc attribute"
	}
	return "an attribute"
}

// IsScript reports whether the value is JavaScript, or JSON, which is followed as JavaScript.
func (a Attr) IsScript() bool { return a == Handler || a == Expression || a == JSON }

// IsPlain reports whether any value is harmless in the attribute with a name in
// lower case. That includes data-src and its like, which browsers do not read.
func IsPlain(name string) bool {
	return AttrNamed(name) == Plain || strings.HasPrefix(name, "data-") && frameworkAttr(name) == Plain
}

// frameworkAttr returns the kind of one of Alpine's, Vue's or htmx's attributes, and otherwise Plain.
func frameworkAttr(name string) Attr {
	if strings.HasPrefix(name, "data-hx-") {
		name = strings.TrimPrefix(name, "data-")
	}
	switch {
	case strings.HasPrefix(name, "@"), strings.HasPrefix(name, "hx-on-"):
		return Handler
	case strings.HasPrefix(name, ":"), strings.HasPrefix(name, "x-mask:dynamic"):
		return Expression
	}
	if end := strings.IndexAny(name, ":."); end >= 0 { // an argument or a modifier follows
		name = name[:end]
	}
	switch name {
	case "x-on", "v-on", "hx-on":
		return Handler
	case "x-data", "x-init", "x-show", "x-bind", "x-text", "x-html", "x-model", "x-modelable", "x-for", "x-if", "x-effect", "x-id",
		"x-anchor", "x-intersect", "x-resize", "x-sort", "x-trap",
		"v-bind", "v-show", "v-text", "v-html", "v-model", "v-for", "v-if", "v-else-if", "v-memo", "v-scope", "v-effect", "hx-vars":
		return Expression
	case "hx-vals", "hx-headers", "hx-request":
		return JSON
	case "hx-get", "hx-post", "hx-put", "hx-patch", "hx-delete":
		return Request
	}
	return Plain
}

// AttrNamed returns the kind of the attribute with a name in lower case. Besides
// the standard's, a name that ends in a word such as "url" holds a URL, since
// scripts move data-src and its like to where they count.
func AttrNamed(name string) Attr {
	if attr := frameworkAttr(name); attr != Plain {
		return attr
	}
	switch name {
	case "style":
		return Style
	case "srcdoc":
		return Document
	case "action", "archive", "background", "cite", "classid", "codebase", "data", "formaction",
		"longdesc", "manifest", "poster", "profile", "usemap", "xml:base":
		return URL
	}
	if event, ok := strings.CutPrefix(name, "on"); ok && len(event) > 2 && !strings.ContainsAny(event, "-:_") {
		return Handler
	}
	switch name[strings.LastIndexAny(name, "-:_")+1:] {
	case "href", "src", "uri", "url":
		return URL
	case "srcset", "imagesrcset":
		return Srcset
	}
	return Plain
}

// isRawText reports whether tags are not recognised inside an element.
func isRawText(element string) bool {
	switch element {
	case "script", "style", "textarea", "title", "iframe", "noembed", "noframes", "plaintext", "xmp":
		return true
	}
	return false
}

// IsSpecial reports whether the element with a name in lower case changes how
// what follows is read, or what the page loads.
func IsSpecial(element string) bool {
	switch element {
	case "animate", "base", "embed", "frame", "link", "math", "meta", "object", "set", "svg":
		return true
	}
	return isRawText(element)
}

// A scriptType is what a script element's type attribute makes of it.
type scriptType uint8

const (
	untyped   scriptType = iota
	program              // JavaScript or JSON, which is followed as JavaScript
	dataBlock            // such as text/template
)

func scriptTypeNamed(name string) scriptType {
	name = strings.TrimSpace(name)
	if name == "" || name == "module" || name == "importmap" || name == "speculationrules" {
		return program
	}
	for _, word := range []string{"script", "json", "babel", "jsx"} {
		if strings.Contains(name, word) {
			return program
		}
	}
	return dataBlock
}
