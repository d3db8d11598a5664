// Package tagsyntax reads the patterns by which an extension describes what
// follows the name of its tag:
//
//	$variable = <type> [limit <limit>] [only]
//
// Package ext checks a pattern against the Go function, and the parser follows it.
package tagsyntax

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/lexer"
)

// A Pattern is the parts of a tag, in order.
type Pattern []Part

// A Part is one item of a pattern.
type Part struct {
	Kind Kind
	Name string // a Keyword's text, or the parameter that takes an Expr or a Word

	Repeats   bool   // an Expr or a Word is given once or more
	Separator string // the keyword between the repeats; if empty, commas are optional

	Group Pattern // of an Optional; never empty
}

// A Kind is a sort of [Part].
type Kind uint8

// The kinds, with how a pattern writes them.
const (
	Keyword  Kind = iota // with, and the marks = , :
	Expr                 // <name>
	Word                 // <name:word>, a bare name that is passed as a string
	Variable             // $name, which is set to the tag's result
	Optional             // [ … ]
)

var token = regexp.MustCompile(`<[^<>]*>|\$?[\pL\pN_]+(\.\.\.)?|\.\.\.|\S`)

// Parse reads a pattern.
func Parse(text string) (Pattern, error) {
	open := []Pattern{nil} // the pattern, and the groups that are not closed yet
	for _, t := range token.FindAllString(text, -1) {
		last := len(open) - 1
		var err error
		switch separator, repeats := strings.CutSuffix(t, "..."); {
		case t == "[":
			open = append(open, nil)
		case t == "]" && last == 0:
			err = errors.New(`a "]" closes nothing`)
		case t == "]" && len(open[last]) == 0:
			err = errors.New("[] holds nothing")
		case t == "]":
			open = append(open[:last-1], append(open[last-1], Part{Kind: Optional, Group: open[last]}))
		case repeats:
			err = open[last].repeatLast(separator)
		default:
			var p Part
			p, err = parsePart(t)
			open[last] = open[last].with(p)
		}
		if err != nil {
			return nil, err
		}
	}
	if len(open) > 1 {
		return nil, errors.New(`a "[" is never closed`)
	}
	return open[0], nil
}

func parsePart(t string) (Part, error) {
	p := Part{Kind: Keyword, Name: t}
	switch {
	case t == "=" || t == "," || t == ":":
		return p, nil
	case t[0] == '$':
		p = Part{Kind: Variable, Name: t[1:]}
	case strings.HasSuffix(t, ":word>"):
		p = Part{Kind: Word, Name: strings.TrimSuffix(t[1:], ":word>")}
	case strings.HasSuffix(t, ">"):
		p = Part{Kind: Expr, Name: strings.Trim(t, "<>")}
	}
	if !lexer.IsName(p.Name) {
		return p, fmt.Errorf("%s is none of a keyword, <parameter>, <parameter:word>, $variable, = , : and [ ]", t)
	}
	return p, nil
}

// with returns p with one more part. Two keywords that a template's lexer reads as one
// operator, such as "starts with", become one keyword.
func (p Pattern) with(part Part) Pattern {
	if last := len(p) - 1; last >= 0 && p[last].Kind == Keyword && part.Kind == Keyword {
		words := p[last].Name + " " + part.Name
		for t := range lexer.Tokens("{{ a " + words + " b }}") {
			if t.Text == words {
				p[last].Name = words
				return p
			}
		}
	}
	return append(p, part)
}

func (p Pattern) repeatLast(separator string) error {
	if len(p) == 0 || !p[len(p)-1].IsArgument() || p[len(p)-1].Repeats || separator != "" && !lexer.IsName(separator) {
		return fmt.Errorf("%s... must follow a <parameter>", separator)
	}
	p[len(p)-1].Repeats, p[len(p)-1].Separator = true, separator
	return nil
}

// IsArgument reports whether the template writes a value for a parameter here.
func (p Part) IsArgument() bool { return p.Kind == Expr || p.Kind == Word }

// Flag returns the name of the parameter that is true if a group of nothing but
// keywords is present: "ignore_missing" for [ignore missing]. It is "" for any other part.
func (p Part) Flag() string {
	var words []string
	for _, inner := range p.Group {
		word := strings.ReplaceAll(inner.Name, " ", "_")
		if inner.Kind != Keyword || !lexer.IsName(word) {
			return ""
		}
		words = append(words, word)
	}
	return strings.Join(words, "_")
}

// All yields every part, those inside groups too, and whether it is in a group.
func (p Pattern) All() iter.Seq2[Part, bool] {
	return func(yield func(Part, bool) bool) {
		for _, part := range p {
			if !yield(part, false) {
				return
			}
			for inner := range part.Group.All() {
				if !yield(inner, true) {
					return
				}
			}
		}
	}
}

// Leading returns the keywords that p can start with. If all of p may be left out,
// those of follow, which come after it, are among them.
func (p Pattern) Leading(follow []string) (keywords []string) {
	for _, part := range p {
		switch part.Kind {
		case Keyword:
			return append(keywords, part.Name)
		case Optional:
			keywords = append(keywords, part.Group.Leading(nil)...)
		default:
			return keywords
		}
	}
	return slices.Concat(keywords, follow)
}

// Binds reports whether the tag sets a variable.
func (p Pattern) Binds() bool {
	for part := range p.All() {
		if part.Kind == Variable {
			return true
		}
	}
	return false
}
