package ext

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Prefix opens a directive.
const Prefix = "//twig:"

// A directive is the syntax of one comment line:
//
//	//twig:kind name(param = value, ...) option option=value
type directive struct {
	kind    Kind
	name    string
	params  []paramSyntax
	options []option
}

type paramSyntax struct {
	name     string
	optional bool
	value    any
}

type option struct {
	key, value string
	hasValue   bool
}

// A scanner holds the unread rest of a directive.
type scanner struct{ rest string }

func parseDirective(comment string) (d directive, err error) {
	s := &scanner{strings.TrimPrefix(comment, Prefix)}
	d.kind = Kind(s.until(" \t"))
	if d.name, err = s.word(" \t("); err != nil {
		return d, err
	}
	if s.accept("(") {
		err := s.list(")", func() error {
			p, err := s.param()
			d.params = append(d.params, p)
			return err
		})
		if err != nil {
			return d, err
		}
	}
	for s.skipSpace(); s.rest != ""; s.skipSpace() {
		o := option{key: s.until(" \t=")}
		if o.hasValue = s.accept("="); o.hasValue {
			if o.value, err = s.word(" \t"); err != nil {
				return d, err
			}
		}
		d.options = append(d.options, o)
	}
	return d, nil
}

func (s *scanner) skipSpace() { s.rest = strings.TrimLeft(s.rest, " \t") }

func (s *scanner) accept(token string) (ok bool) {
	s.skipSpace()
	s.rest, ok = strings.CutPrefix(s.rest, token)
	return ok
}

// until reads up to the first of the stop characters.
func (s *scanner) until(stop string) string {
	end := strings.IndexAny(s.rest, stop)
	if end < 0 {
		end = len(s.rest)
	}
	word := s.rest[:end]
	s.rest = s.rest[end:]
	return word
}

func (s *scanner) atQuote() bool {
	s.skipSpace()
	return s.rest != "" && strings.Contains("\"'`", s.rest[:1])
}

// word reads a string, or else up to the first of the stop characters.
func (s *scanner) word(stop string) (string, error) {
	if s.atQuote() {
		return s.quoted()
	}
	return s.until(stop), nil
}

// quoted reads a Go string literal, or text in single quotes without escapes.
func (s *scanner) quoted() (string, error) {
	if inner, ok := strings.CutPrefix(s.rest, "'"); ok {
		if text, rest, closed := strings.Cut(inner, "'"); closed {
			s.rest = rest
			return text, nil
		}
	} else if literal, err := strconv.QuotedPrefix(s.rest); err == nil {
		s.rest = s.rest[len(literal):]
		return strconv.Unquote(literal)
	}
	return "", fmt.Errorf("the string %s is not closed or has a bad escape", s.rest)
}

// list reads items separated by commas, and the closing bracket.
func (s *scanner) list(closing string, item func() error) error {
	for first := true; !s.accept(closing); first = false {
		if s.rest == "" {
			return fmt.Errorf("missing %q", closing)
		}
		if !first && !s.accept(",") {
			return fmt.Errorf("expected \",\" or %q before %s", closing, s.rest)
		}
		if err := item(); err != nil {
			return err
		}
	}
	return nil
}

func (s *scanner) param() (p paramSyntax, err error) {
	s.skipSpace()
	if p.name = s.until(" \t=:,)"); p.name == "" {
		return p, errors.New("expected a parameter's name")
	}
	if p.optional = s.accept("=") || s.accept(":"); p.optional {
		p.value, err = s.value()
	}
	return p, err
}

func (s *scanner) value() (any, error) {
	switch {
	case s.atQuote():
		return s.quoted()
	case s.accept("{}"):
		return []any{}, nil
	case s.accept("["):
		items := []any{}
		err := s.list("]", func() error {
			item, err := s.value()
			items = append(items, item)
			return err
		})
		return items, err
	}
	word := s.until(" \t,)]")
	switch word {
	case "null", "nil":
		return nil, nil
	case "true", "false":
		return word == "true", nil
	}
	if n, err := strconv.ParseInt(word, 0, 64); err == nil {
		return n, nil
	}
	// The point or exponent rules out "inf", "nan" and integers that overflow.
	if f, err := strconv.ParseFloat(word, 64); err == nil && strings.ContainsAny(word, ".eE") {
		return f, nil
	}
	return nil, fmt.Errorf("a default must be null, true, false, a number, a quoted string or a list of those, not %q", word)
}
