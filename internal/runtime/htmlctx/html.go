package htmlctx

import (
	"html"
	"strings"
)

// step takes one byte, as the HTML standard's tokenizer does.
func (c *Context) step(b byte) {
	switch c.state {
	case text:
		if b == '<' {
			c.state = tagOpen
		}
	case tagOpen, endTagOpen:
		c.stepOpen(b)
	case tagName, endTagName:
		c.stepTagName(b)
	case beforeName, attrName, afterName:
		c.stepAttrName(b)
	case beforeValue:
		switch {
		case b == '"' || b == '\'':
			c.state, c.quote = attrValue, b
			c.empty = c.language() != plain
		case !isSpace(b):
			c.state = attrValue
			c.stepValue(b)
		}
	case attrValue:
		c.stepValue(b)
	case content:
		c.stepContent(b)
	case declaration, bogus, comment:
		c.stepComment(b)
	}
}

func (c *Context) stepOpen(b byte) {
	switch closing := c.state == endTagOpen; {
	case isLetter(b) && closing:
		c.state = endTagName
	case isLetter(b):
		c.state, c.word = tagName, lower(b)
	case closing || b == '?':
		c.state = bogus
		c.step(b)
	case b == '/':
		c.state = endTagOpen
	case b == '!':
		c.state = declaration
	case b != '<':
		c.state = text
	}
}

func endsName(b byte) bool { return isSpace(b) || b == '/' || b == '>' }

func (c *Context) stepTagName(b byte) {
	switch {
	case endsName(b):
		if isRawText(c.word) {
			c.element = c.word
		}
		// A value in the name may have gone on to an attribute's.
		computed := c.computed
		c.enterTag(beforeName)
		if computed {
			c.state, c.computed = afterName, true
		}
		c.step(b)
	case c.computed && (isLetter(b) || b == '='): // <{{ x }}ipt>
		*c = Lost()
	case c.computed:
		c.computed, c.word = false, "-"
	case c.state == tagName:
		c.spell(b)
	}
}

// enterTag forgets all but what the whole tag shares.
func (c *Context) enterTag(s state) {
	*c = Context{state: s, element: c.element, script: c.script}
}

func (c *Context) stepAttrName(b byte) {
	if c.state == attrName && (endsName(b) || b == '=') {
		if !c.computed {
			c.attr = AttrNamed(c.word)
		}
		if c.word == "type" && c.element == "script" && c.script == untyped && !c.computed {
			c.attr = typeOfScript
		}
		c.state, c.word = afterName, ""
	}
	switch {
	case isSpace(b):
	case b == '>':
		c.closeTag()
	case b == '/':
		c.enterTag(beforeName)
	case b == '=' && c.state == afterName:
		c.state, c.computed = beforeValue, false
	default:
		if c.state != attrName {
			c.enterTag(attrName)
		}
		c.spell(b)
	}
}

func (c *Context) closeTag() {
	switch {
	case c.element == "":
		*c = Context{}
	case c.script == dataBlock:
		c.enterTag(content)
	default:
		*c = Context{state: content, element: c.element}
	}
}

func (c *Context) stepValue(b byte) {
	isQuote := b == '"' || b == '\''
	switch {
	case c.computed && isQuote: // it opens the value if what was printed is empty
		*c = Lost()
	case isQuote && b == c.quote, c.quote == 0 && (isSpace(b) || b == '>'):
		if c.flushReference(); c.attr == typeOfScript {
			c.script = scriptTypeNamed(c.word)
		}
		c.enterTag(beforeName)
		if b == '>' {
			c.closeTag()
		}
	case c.attr == Plain:
		c.computed = false
	default:
		c.computed, c.empty = false, false
		c.decode(b)
	}
}

// decode resolves character references, since the nested language never sees them.
func (c *Context) decode(b byte) {
	if c.pending != "" {
		if len(c.pending) < maxWord && (isLetter(b) || isDigit(b) || b == '#' || b == ';') {
			if c.pending += string([]byte{b}); b == ';' {
				c.flushReference()
			}
			return
		}
		c.flushReference()
	}
	if b == '&' {
		c.pending = "&"
	} else {
		c.take(b)
	}
}

func (c *Context) flushReference() {
	decoded := html.UnescapeString(c.pending)
	if !strings.HasPrefix(c.pending, "&#") && len(decoded) > 1 {
		decoded = c.pending // "&quote" is no "&quot" in an attribute, and only ASCII has a meaning
	}
	c.pending = ""
	for i := range len(decoded) {
		c.take(decoded[i])
	}
}

// stepContent looks for the end tag, which counts whatever the nested language is
// in the middle of.
func (c *Context) stepContent(b byte) {
	end := "</" + c.element
	switch {
	case !endsName(b), c.element == "plaintext":
	case c.pending == end && c.hidden < 2:
		*c = Context{state: beforeName}
		c.step(b)
		return
	case c.pending == end:
		c.hidden = 1
	case c.pending == "<script" && c.hidden == 1:
		c.hidden = 2
	}
	if c.take(b); c.state == lost {
		return
	}
	if c.element != "script" {
		c.match(b, end)
		return
	}
	switch c.match(b, end, "<script", "<!--", "-->"); c.pending {
	case "<!--":
		if c.hidden = max(c.hidden, 1); c.js.state == jsCode && c.script != dataBlock {
			c.js = js{state: jsLineComment, nesting: c.js.nesting}
		}
	case "-->":
		c.hidden, c.pending = 0, ""
	}
}

// match keeps in c.pending the longest end of the text that starts a delimiter.
func (c *Context) match(b byte, delimiters ...string) {
	if c.pending == "" && b != '<' && b != '-' {
		return
	}
	for c.pending += lower(b); c.pending != ""; c.pending = c.pending[1:] {
		if startsAny(c.pending, delimiters) {
			return
		}
	}
}

func startsAny(prefix string, words []string) bool {
	for _, word := range words {
		if strings.HasPrefix(word, prefix) {
			return true
		}
	}
	return false
}

func (c *Context) stepComment(b byte) {
	switch {
	case c.state == comment:
		if b == '!' && strings.HasPrefix(c.pending, "<") {
			c.pending = "" // the opening dashes can close the comment, but not with "!>"
		} else if c.match(b, "-->", "--!>", "<!-->", "<!--->"); strings.HasSuffix(c.pending, ">") {
			*c = Context{}
		} else if b == '<' {
			c.pending = ""
		}
	case b == '>':
		*c = Context{}
	case c.state == declaration && b == '-' && c.pending == "":
		c.pending = "-"
	case c.state == declaration && b == '-':
		c.state, c.pending = comment, "<!--"
	default:
		*c = Context{state: bogus}
	}
}
