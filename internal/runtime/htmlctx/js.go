package htmlctx

import (
	"slices"
	"strings"
)

// js is the state of JavaScript's lexer. Without a parser, whether a slash starts
// a regular expression is told from the token before it: after ")" it divides,
// and after "}" it does not.
type js struct {
	state   jsState
	quote   byte
	last    byte   // the previous byte, if it could start a pair such as "++" or "${"
	divides bool   // a slash here would
	word    string // the name being read if it can become a keyword, and otherwise "_"
	nesting string // the open "${" and, inside them, "{", as "$" and "{"
}

type jsState uint8

const (
	jsCode   jsState = iota
	jsSlash          // after one, in code
	jsString         // or a template literal
	jsRegexp
	jsClass // [...] in a regular expression
	jsLineComment
	jsBlockComment
)

const maxNesting = 32

// keywords are those that an expression follows.
var keywords = []string{
	"await", "break", "case", "continue", "delete", "do", "else", "finally", "in", "instanceof",
	"new", "of", "return", "throw", "try", "typeof", "void", "yield",
}

func (j *js) step(b byte) {
	last := j.last
	j.last = 0
	switch j.state {
	case jsCode:
		j.stepCode(last, b)
	case jsSlash:
		switch b {
		case '/':
			j.state = jsLineComment
		case '*':
			j.state = jsBlockComment
		default:
			j.settleSlash()
			j.step(b)
		}
	case jsLineComment:
		if b == '\n' || b == '\r' {
			j.state = jsCode
		}
	case jsBlockComment:
		if last == '*' && b == '/' {
			j.state = jsCode
		} else if b == '*' {
			j.last = b
		}
	default:
		j.stepLiteral(last, b)
	}
}

// settleSlash decides what a slash that starts no comment is.
func (j *js) settleSlash() {
	if j.divides {
		j.enter(jsCode, false)
	} else {
		j.enter(jsRegexp, false)
	}
}

func (j *js) enter(s jsState, divides bool) { *j = js{state: s, divides: divides, nesting: j.nesting} }

func (j *js) stepCode(last, b byte) {
	if isLetter(b) || isDigit(b) || b == '_' || b == '$' || b >= 0x80 {
		if j.word += string([]byte{b}); last == '.' || !startsAny(j.word, keywords) {
			j.word = "_"
		}
		j.divides = !slices.Contains(keywords, j.word)
		return
	}
	j.word = ""
	switch b {
	case ' ', '\t', '\n', '\v', '\f', '\r':
	case '/':
		j.state = jsSlash
	case '"', '\'', '`':
		j.enter(jsString, false)
		j.quote = b
	case ')', ']':
		j.divides = true
	case '.': // after a number such as "1.", or before a property
		j.last = b
	case '+', '-':
		if j.divides = last == b; !j.divides {
			j.last = b
		}
	case '{':
		j.divides = false
		if j.nesting != "" {
			j.nesting += "{"
		}
	case '}':
		j.divides = false
		if strings.HasSuffix(j.nesting, "$") {
			j.state, j.quote = jsString, '`'
		}
		j.nesting = j.nesting[:max(len(j.nesting)-1, 0)]
	default:
		j.divides = false
	}
}

func (j *js) stepLiteral(last, b byte) {
	switch {
	case last == '\\':
	case b == '\\', b == '$' && j.quote == '`':
		j.last = b
	case last == '$' && b == '{':
		j.nesting += "$"
		j.enter(jsCode, false)
	case j.state == jsString && b == j.quote, j.state == jsRegexp && b == '/':
		j.enter(jsCode, true)
	case j.state == jsRegexp && b == '[':
		j.state = jsClass
	case j.state == jsClass && b == ']':
		j.state = jsRegexp
	}
}

func (j *js) value() {
	if j.state == jsSlash {
		j.settleSlash()
	}
	if j.last = 0; j.state == jsCode {
		j.enter(jsCode, true)
	}
}

func (j js) kind() Kind {
	switch j.value(); j.state {
	case jsString:
		return JSString
	case jsRegexp, jsClass:
		return JSRegexp
	case jsLineComment, jsBlockComment:
		return JSComment
	}
	return JS
}

func (j *js) describe() string {
	switch j.state {
	case jsString:
		return "a " + string(rune(j.quote)) + "string" + string(rune(j.quote)) + " in "
	case jsRegexp, jsClass:
		return "a regular expression in "
	case jsLineComment, jsBlockComment:
		return "a comment in "
	}
	return ""
}
