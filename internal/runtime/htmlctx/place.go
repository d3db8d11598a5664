package htmlctx

import "strings"

// A Place is how a value has to be escaped in a context.
type Place struct {
	Kind    Kind
	Quoting Quoting
	InStyle bool // it is in CSS, as a URL may be

	// Hazard, if not empty, says why no escaping is enough.
	Hazard string
}

// InCode reports whether the place is in JavaScript, JSON or CSS.
func (p Place) InCode() bool {
	return p.InStyle || p.Kind == JS || p.Kind == JSString || p.Kind == JSRegexp || p.Kind == JSComment
}

// A Kind is what a value is read as, once HTML's own escapes are resolved.
type Kind uint8

// The kinds.
const (
	Text       Kind = iota // HTML text, a title or textarea, or other raw text
	Unknown                // not HTML, or not to be told
	Comment                // an HTML comment
	Tag                    // the name of an element or attribute, or whole attributes
	AttrText               // the value of a plain attribute
	AttrHTML               // the value of srcdoc
	URLStart               // a URL, or a part that can hold its scheme
	URLPath                // a later part, before any "?" or "#"
	URLQuery               // a part of the query or fragment
	URLScript              // the code of a javascript: URL
	URLSet                 // the URLs and sizes of srcset
	JS                     // an expression in JavaScript or JSON
	JSString               // part of a string or template literal
	JSRegexp               // part of a regular expression
	JSComment              // part of a comment
	CSS                    // a property's value, or part of a selector
	CSSString              // part of a string
	CSSComment             // part of a comment
)

// Quoting is how a place sits in an attribute's value.
type Quoting uint8

// The ways of quoting.
const (
	NoAttr Quoting = iota
	Quoted
	Unquoted
)

// Place returns the place of a value printed in c.
func (c Context) Place() Place {
	switch c.state {
	case text, bogus:
		return Place{}
	case foreign, lost:
		return Place{Kind: Unknown}
	case declaration:
		return Place{Hazard: `it could turn "<!" into a comment`}
	case comment:
		return Place{Kind: Comment}
	case content:
		p := c.nestedPlace(Text)
		// HTML escaping keeps a slash. Ending a title or textarea early wakes no code.
		hidesMarkup := p.Kind == Text && c.element != "title" && c.element != "textarea"
		if strings.HasPrefix(c.pending, "</") || strings.HasPrefix(c.pending, "<!") || strings.HasPrefix(c.pending, "<") && hidesMarkup {
			p.Hazard = `it could complete the "` + c.pending + `" before it`
		}
		return p
	case beforeValue, attrValue:
		return c.valuePlace()
	}
	return Place{Kind: Tag}
}

func (c *Context) valuePlace() Place {
	reference := c.pending
	c.flushReference()
	p := c.nestedPlace(AttrText)
	if p.Quoting = Quoted; c.quote == 0 {
		p.Quoting = Unquoted
	}
	switch {
	case c.attr == Srcset && p.Kind == URLStart:
		p.Kind = URLSet
	case c.attr == Document:
		if p.Kind = AttrHTML; c.word != "" {
			p.Hazard = "the markup in srcdoc is not followed; capture the document with set, and print that"
		}
	}
	if reference != "" && p.Kind != URLPath && p.Kind != URLQuery && p.Kind != JS && p.Kind != AttrText {
		p.Hazard = `it could complete the "` + reference + `" before it; write &amp; for "&"`
	}
	return p
}

func (c *Context) nestedPlace(otherwise Kind) Place {
	p := Place{Kind: otherwise}
	switch c.language() {
	case inJS:
		p.Kind = c.js.kind()
	case inCSS:
		p.Kind, p.InStyle = c.css.kind(), true
	case inURL:
		p.Kind = c.url.kind()
	}
	switch {
	case c.js.last == '\\' || c.css.last == '\\':
		p.Hazard = "the backslash before it would undo its escaping"
	case p.Kind == URLScript:
		p.Hazard = "a javascript: URL is decoded before it is run; use an event handler"
	}
	return p
}

// A Guard is a check that only the static text after a value makes necessary.
type Guard uint8

// The guards.
const (
	NoGuard     Guard = iota
	GuardName         // "=" gives a value to an attribute whose name was printed
	GuardValue        // an unquoted value ends that may be empty
	GuardScheme       // ":" ends a scheme that was printed
)

// Guard returns the check that text needs when it is written in c, and the offset
// of the byte before which it is due.
func (c Context) Guard(text string) (Guard, int) {
	start := 0 // of the character reference being read
	for i := 0; i < len(text) && (c.computed || c.url.computed); i++ {
		before := c
		if c.step(text[i]); before.pending == "" {
			start = i
		}
		switch {
		case before.computed && before.state != attrValue && c.state == beforeValue:
			return GuardName, len(strings.TrimRight(text[:i], " \t\n\f\r"))
		case before.computed && before.state == attrValue && c.state != attrValue:
			return GuardValue, i
		case before.url.computed && c.url.part == urlPath && text[i] != '/':
			return GuardScheme, start
		}
	}
	return NoGuard, 0
}
