// Package htmlctx follows a browser's parsers through a page, to tell what a
// value printed at some point would be read as.
//
// A [Context] is the state of HTML's tokenizer (html.go) together with that of the
// language nested at that point: a URL (url.go), JavaScript (js.go) or CSS
// (css.go). Each machine takes one byte at a time, so it does not matter where a
// template cuts its text. Each forgets what can no longer make a difference, so
// that equal situations compare equal and there are few of them.
package htmlctx

// A Context is a point in a page. The zero Context is HTML text. Contexts are
// comparable.
type Context struct {
	state   state
	element string // the raw text element whose start tag or content this is
	script  scriptType
	attr    Attr
	quote   byte // around the attribute's value; 0 for none

	word    string // the name being read, or the value of a script's type
	pending string // the start of a character reference, or of a delimiter
	hidden  uint8  // in a script: 1 after "<!--", and 2 after a "<script" in that

	// computed is set where a printed value may be all there is of a name or of
	// an unquoted value.
	computed bool
	// empty is set right after the quote that opens a value in another language.
	empty bool

	url url
	js  js
	css css
}

type state uint8

const (
	text state = iota
	tagOpen
	endTagOpen
	tagName
	endTagName
	beforeName
	attrName
	afterName
	beforeValue
	attrValue
	content     // of a raw text element
	declaration // after "<!"
	bogus       // in a doctype, or anything else that the next ">" ends
	comment
	foreign
	lost
)

// Foreign returns the context of a document that is not HTML. No text leaves it.
func Foreign() Context { return Context{state: foreign} }

// Lost returns the context that cannot be told. No text leaves it.
func Lost() Context { return Context{state: lost} }

// After returns the context that follows static text.
func (c Context) After(text string) Context {
	for i := range len(text) {
		c.step(text[i])
	}
	return c
}

// AfterValue returns the context that follows a value escaped for [Context.Place].
func (c Context) AfterValue() Context {
	switch c.state {
	case tagOpen, tagName:
		if isRawText(c.word) { // <textarea{{ attributes }}>
			return Context{state: attrName, element: c.word, computed: true}
		}
		return Context{state: tagName, computed: true}
	case endTagOpen, endTagName:
		return Context{state: endTagName}
	case beforeName, attrName, afterName:
		c.enterTag(attrName)
		c.computed = true
	case beforeValue:
		c.state, c.computed = attrValue, true
		c.takeValue()
	case attrValue:
		c.empty = false
		c.flushReference()
		c.takeValue()
	case content:
		c.pending = ""
		c.takeValue()
	case declaration:
		return Context{state: bogus}
	case comment:
		c.pending = ""
	}
	return c
}

// Attr returns the kind of the attribute whose value c is in or before.
func (c Context) Attr() Attr {
	if c.state != beforeValue && c.state != attrValue {
		return Plain
	}
	return c.attr
}

// AttrName returns what the template has written of the attribute's name that c is in.
func (c Context) AttrName() string {
	if c.state != attrName || c.computed {
		return ""
	}
	return c.word
}

// StartsValue reports whether c is right after the quote that opens a URL, script or style.
func (c Context) StartsValue() bool { return c.empty }

// Element returns the name of the raw text element, such as "script", whose start
// tag or content c is in, or "".
func (c Context) Element() string { return c.element }

// A language is what the content of an element or attribute is written in.
type language uint8

const (
	plain language = iota
	inURL
	inJS
	inCSS
)

func (c *Context) language() language {
	switch {
	case c.state == content && c.element == "script" && c.script != dataBlock, c.attr.IsScript():
		return inJS
	case c.state == content && c.element == "style", c.attr == Style:
		return inCSS
	case c.attr == URL, c.attr == Request, c.attr == Srcset:
		return inURL
	}
	return plain
}

// take hands a byte of content to the machine of its language.
func (c *Context) take(b byte) {
	switch c.language() {
	case inJS:
		if c.js.step(b); len(c.js.nesting) > maxNesting {
			*c = Lost()
		}
	case inCSS:
		c.css.step(b)
	case inURL:
		if c.attr == Srcset && isSpace(b) {
			c.url = url{}
		} else {
			c.url.step(b)
		}
	case plain:
		switch {
		case c.attr == typeOfScript:
			c.spell(b)
		case c.attr == Document && b == '<':
			c.word = "<"
		}
	}
}

func (c *Context) takeValue() {
	switch c.language() {
	case inJS:
		c.js.value()
	case inCSS:
		c.css.value()
	case inURL:
		c.url.value()
	case plain:
		if c.attr == typeOfScript { // it could be anything, so take it for code
			c.attr, c.script, c.word = Plain, program, ""
		}
	}
}

// maxWord is longer than any name that has a meaning.
const maxWord = 48

func (c *Context) spell(b byte) {
	if len(c.word) < maxWord {
		c.word += lower(b)
	}
}

// String describes the context for a message. Contexts with the same description
// differ only in what the next few bytes usually settle.
func (c Context) String() string {
	switch c.state {
	case text, tagOpen, endTagOpen:
		return "HTML text"
	case declaration, bogus, comment:
		return "an HTML comment"
	case foreign:
		return "a document that is not HTML"
	case lost:
		return "markup that cannot be followed"
	case content:
		return c.nested() + "a <" + c.element + "> element"
	}
	if c.quote == 0 {
		return "a tag"
	}
	if c.quote == '\'' {
		return c.nested() + c.attr.String() + " in single quotes"
	}
	return c.nested() + c.attr.String()
}

func (c *Context) nested() string {
	switch c.language() {
	case inJS:
		return c.js.describe()
	case inCSS:
		return c.css.describe()
	}
	return ""
}

func isSpace(b byte) bool  { return b == ' ' || b == '\t' || b == '\n' || b == '\f' || b == '\r' }
func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }
func isDigit(b byte) bool  { return '0' <= b && b <= '9' }

func lower(b byte) string {
	if isLetter(b) {
		b |= 0x20
	}
	return string([]byte{b})
}
