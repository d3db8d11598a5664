package htmlctx

import "strings"

// An Attr is what an attribute's value is read as.
type Attr uint8

// The kinds of attribute.
const (
	Plain    Attr = iota
	URL           // href, src
	Srcset        // URLs with sizes
	Handler       // onclick
	Style         // style
	Document      // srcdoc
	typeOfScript
)

// String describes the attribute for a message.
func (a Attr) String() string {
	switch a {
	case URL, Srcset:
		return "a URL attribute"
	case Handler:
		return "an event handler"
	case Style:
		return "a style attribute"
	case Document:
		return "a srcdoc attribute"
	}
	return "an attribute"
}

// AttrNamed returns the kind of the attribute with a name in lower case. Besides
// the standard's, a name that ends in a word such as "url" holds a URL, since
// scripts move data-src and its like to where they count.
func AttrNamed(name string) Attr {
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
