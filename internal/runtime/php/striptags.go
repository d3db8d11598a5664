package php

import (
	"bytes"
	"strings"
)

// AppendStripTags appends s without its HTML tags, comments, processing
// instructions and NUL bytes, as strip_tags does. Tags that allowed lists, in
// the form "<a><b>", are kept.
func AppendStripTags(b []byte, s, allowed string) []byte {
	t := tagStripper{src: s}
	if allowed != "" {
		t.allowed = []byte(allowed)
		for i, c := range t.allowed {
			t.allowed[i] = lowerASCII(c)
		}
	}
	for ; t.pos < len(s); t.pos++ {
		switch c := s[t.pos]; {
		case c == 0:
		case c == '<' && !t.spaceFollows():
			b = t.markup(b)
		case c == '>' && t.depth > 0:
			t.depth--
		default:
			b = append(b, c)
		}
	}
	return b
}

// A tagStripper skips markup. Each of its scanning methods starts on the last
// byte already read and stops on the last byte that it consumed.
type tagStripper struct {
	src     string
	allowed []byte
	pos     int
	depth   int  // of "<" nested in the markup
	quote   byte // the open quote, or 0
	xml     bool // in "<?xml"
	code    byte // the quote that is open by the rules of PHP code, or 0
}

// markup consumes what the "<" at pos opens, and appends it if it is allowed.
func (t *tagStripper) markup(b []byte) []byte {
	start := len(b)
	b = append(b, '<')
	t.code = 0
	for t.next() {
		switch c := t.src[t.pos]; {
		case c == 0, c == '<' && t.quote != 0:
		case c == '<' && !t.spaceFollows():
			t.depth++
		case c == '>':
			if !t.closes() {
				continue
			}
			if t.xml && t.after("-") {
				t.code = 0
				continue
			}
			t.xml = false
			if b = append(b, c); t.allows(b[start:]) {
				return b
			}
			return b[:start]
		case c == '!' && t.after("<"):
			if t.code = 0; t.declaration() {
				return b[:start]
			}
		case c == '?' && t.after("<"):
			if t.instruction() {
				return b[:start]
			}
		default:
			t.toggleQuote(c)
			b = append(b, c)
		}
	}
	return b[:start]
}

// declaration consumes the rest of "<!…>" or of a comment. It returns false
// after "doctype", from where the rules for tags apply.
func (t *tagStripper) declaration() (done bool) {
	for t.next() {
		switch c := t.src[t.pos]; {
		case c == '>' && t.closes():
			return true
		case c == '-' && t.after("!-"):
			for t.next() {
				if t.src[t.pos] == '>' && t.quote == 0 && t.after("--") {
					break
				}
			}
			return true
		case lowerASCII(c) == 'e' && t.after("doctyp"):
			return false
		case !t.after(`\`):
			t.toggleQuote(c)
		}
	}
	return true
}

// instruction consumes the rest of "<?…?>", read as PHP code. It returns false
// after an "<?xml" that does not open the text, from where the rules for tags apply.
func (t *tagStripper) instruction() (done bool) {
	parens := 0
	for t.next() {
		switch c := t.src[t.pos]; {
		case c == '(' && t.code == 0:
			parens++
		case c == ')' && t.code == 0:
			parens--
		case c == '>' && t.closes() && parens == 0 && t.code != '"' && t.after("?"):
			return true
		case (c == '"' || c == '\'') && !t.after(`\`):
			if t.code == c {
				t.code = 0
			} else {
				t.code = c
			}
			t.toggleQuote(c)
		case lowerASCII(c) == 'l' && t.pos > 4 && t.after("<?xm"):
			t.xml = true
			return false
		}
	}
	return true
}

// closes accounts for a ">" and reports whether it is neither nested nor quoted.
func (t *tagStripper) closes() bool {
	if t.depth > 0 {
		t.depth--
		return false
	}
	return t.quote == 0
}

func (t *tagStripper) toggleQuote(c byte) {
	switch {
	case c != '"' && c != '\'':
	case t.quote == 0:
		t.quote = c
	case t.quote == c:
		t.quote = 0
	}
}

// allows reports whether tag, reduced to the form "<name>", is on the list.
func (t *tagStripper) allows(tag []byte) bool {
	if t.allowed == nil {
		return false
	}
	name := make([]byte, 0, 32)
	started := false
	for i, c := range tag[:len(tag)-1] {
		if isTagSpace(c) {
			if started {
				break
			}
			continue
		}
		started = started || c != '<'
		if c != '/' || tag[i-1] != '<' && tag[i+1] != '>' {
			name = append(name, lowerASCII(c))
		}
	}
	return bytes.Contains(t.allowed, append(name, '>'))
}

func (t *tagStripper) next() bool {
	t.pos++
	return t.pos < len(t.src)
}

// after reports whether s, in any case, comes just before pos.
func (t *tagStripper) after(s string) bool {
	return t.pos >= len(s) && strings.EqualFold(t.src[t.pos-len(s):t.pos], s)
}

func (t *tagStripper) spaceFollows() bool {
	return t.pos+1 < len(t.src) && isTagSpace(t.src[t.pos+1])
}

func isTagSpace(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }

func lowerASCII(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c + 'a' - 'A'
	}
	return c
}
