package htmlctx

import "strings"

// css is the state of CSS's tokenizer.
type css struct {
	state cssState
	quote byte
	last  byte   // the previous byte, if it could start a pair such as "/*"
	word  string // the name being read if it can become "url", and otherwise "_"
	url   url
}

type cssState uint8

const (
	cssCode cssState = iota
	cssString
	cssURL // in url(), with or without quotes
	cssComment
)

func (s *css) step(b byte) {
	last := s.last
	s.last = 0
	switch {
	case s.state == cssComment:
		if last == '*' && b == '/' {
			*s = css{}
		} else if b == '*' {
			s.last = b
		}
	case last == '\\':
	case b == '\\':
		s.last = b
	case s.state == cssCode:
		s.stepCode(last, b)
	case s.quote != 0 && (b == s.quote || b == '\n'), s.quote == 0 && b == ')':
		*s = css{}
	case s.state == cssString:
	case s.quote == 0 && s.url == url{} && (b == '"' || b == '\''):
		s.quote = b
	default:
		s.url.step(b)
	}
}

func (s *css) stepCode(last, b byte) {
	switch {
	case isLetter(b) || isDigit(b) || b == '-' || b == '_':
		if s.word += lower(b); !strings.HasPrefix("url", s.word) {
			s.word = "_"
		}
	case b == '(' && s.word == "url":
		*s = css{state: cssURL}
	case b == '"' || b == '\'':
		*s = css{state: cssString, quote: b}
	case b == '*' && last == '/':
		*s = css{state: cssComment}
	case b == '/':
		*s = css{last: b}
	default:
		*s = css{}
	}
}

func (s *css) value() {
	if s.last, s.word = 0, ""; s.state == cssURL {
		s.url.value()
	}
}

func (s *css) kind() Kind {
	if s.state == cssURL {
		return s.url.kind()
	}
	return [...]Kind{cssCode: CSS, cssString: CSSString, cssComment: CSSComment}[s.state]
}

func (s *css) describe() string {
	return [...]string{cssString: "a string in ", cssURL: "a url() in ", cssComment: "a comment in "}[s.state]
}
