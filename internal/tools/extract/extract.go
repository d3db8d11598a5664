// Package extract collects the messages of templates, for translators to work on.
package extract

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/message"
)

const defaultDomain = "messages"

// A Catalog holds messages by domain, in the order of their first use.
// The zero value is empty.
type Catalog struct {
	Base string // the folder that references are relative to

	domains map[string][]*entry
	byKey   map[key]*entry
}

type key struct{ domain, context, id string }

type entry struct {
	key
	plural     string
	pluralAt   diag.Span
	notes      []string
	references []string // path:line
}

// Add collects the messages of one template: those of trans tags, and the
// constant subjects of the trans and t filters. It may change the tree.
func (c *Catalog) Add(src *diag.File, tree *ast.File) []diag.Diagnostic {
	message.ApplyDefaultDomain(tree)
	var problems []diag.Diagnostic
	ast.Inspect(tree, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Trans:
			m, errs := message.FromTag(src, n)
			if len(errs) == 0 {
				errs = c.add(m, span(src, n.Open))
			}
			problems = append(problems, errs...)
		case *ast.Filter:
			if n.Name.Name == "trans" || n.Name.Name == "t" {
				problems = append(problems, c.addFilter(src, n)...)
			}
		}
		return true
	})
	return problems
}

// Domains lists the domains that have messages, sorted.
func (c *Catalog) Domains() []string {
	return slices.Sorted(maps.Keys(c.domains))
}

func span(src *diag.File, n ast.Node) diag.Span {
	return diag.Span{File: src, Start: n.Pos(), End: n.End()}
}

func (c *Catalog) addFilter(src *diag.File, f *ast.Filter) (problems []diag.Diagnostic) {
	for _, subject := range alternatives(f.X) {
		var m message.Message
		var ok bool
		if m.ID, ok = message.Constant(subject); !ok {
			continue
		}
		if f.Name.Name == "trans" {
			m.Domain = message.Argument(f, 1, "domain")
		} else if options := message.Argument(f, 1, "options"); options != nil {
			if m.Context, ok = contextOption(options); !ok {
				return []diag.Diagnostic{diag.Warningf(span(src, options), "this message is not extracted: its context is not a constant")}
			}
		}
		problems = append(problems, c.add(m, span(src, subject))...)
	}
	return problems
}

// alternatives lists the expressions that may give x its value.
func alternatives(x ast.Expr) []ast.Expr {
	switch x := ast.Unparen(x).(type) {
	case nil:
		return nil
	case *ast.Conditional:
		return append(alternatives(x.Then), alternatives(x.Else)...)
	case *ast.Binary:
		if x.Op == "??" {
			return alternatives(x.Y)
		}
	case *ast.Filter:
		if x.Name.Name == "default" {
			return alternatives(message.Argument(x, 0, "default"))
		}
	}
	return []ast.Expr{x}
}

// contextOption finds the context in the t filter's options.
func contextOption(options ast.Expr) (context string, constant bool) {
	m, ok := ast.Unparen(options).(*ast.Mapping)
	if !ok {
		return "", false
	}
	for _, e := range slices.Backward(m.Entries) {
		name, ok := message.Constant(e.Key)
		if !ok {
			return "", false
		}
		if name == "context" {
			return message.Constant(e.Value)
		}
	}
	return "", true
}

func (c *Catalog) add(m message.Message, at diag.Span) []diag.Diagnostic {
	if m.ID == "" { // never looked up; in a .po file it is the header
		return nil
	}
	k, err := keyOf(m)
	if err != nil {
		return []diag.Diagnostic{diag.Warningf(at, "this message is not extracted: %v", err)}
	}
	e := c.byKey[k]
	if e == nil {
		if c.byKey == nil {
			c.byKey, c.domains = map[key]*entry{}, map[string][]*entry{}
		}
		e = &entry{key: k}
		c.byKey[k] = e
		c.domains[k.domain] = append(c.domains[k.domain], e)
	}
	if m.Notes != "" && !slices.Contains(e.notes, m.Notes) {
		e.notes = append(e.notes, m.Notes)
	}
	e.references = append(e.references, c.reference(at))

	if e.plural == "" {
		e.plural, e.pluralAt = m.Plural, at
	} else if m.Plural != "" && m.Plural != e.plural {
		d := diag.Warningf(at, "the message %q has two plurals, and the catalogue keeps the first; give one of them a context", m.ID)
		d.Notes = []diag.Note{{Span: e.pluralAt, Message: fmt.Sprintf("here its plural is %q", e.plural)}}
		return []diag.Diagnostic{d}
	}
	return nil
}

// keyOf returns the message's place in the catalogue, or why it can have none.
func keyOf(m message.Message) (key, error) {
	var domain string
	switch x := ast.Unparen(m.Domain).(type) {
	case nil, *ast.Null:
	default:
		var ok bool
		if domain, ok = message.Constant(x); !ok {
			return key{}, errors.New("its domain is not a constant")
		}
	}
	if strings.ContainsAny(domain, "/\\:\x00") || strings.HasPrefix(domain, ".") {
		return key{}, fmt.Errorf("its domain %q cannot be a file's name", domain)
	}
	for _, text := range []string{m.ID, m.Plural, m.Context} {
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\x00\x04") {
			return key{}, fmt.Errorf("a .po file cannot hold the text %q", text)
		}
	}
	return key{cmp.Or(domain, defaultDomain), m.Context, m.ID}, nil
}

// reference spells a place as gettext does, which sets off a path with spaces
// between Unicode's isolate marks.
func (c *Catalog) reference(at diag.Span) string {
	path := at.File.Path
	base, _ := filepath.Abs(c.Base) // if either fails, so does Rel
	full, _ := filepath.Abs(path)
	if relative, err := filepath.Rel(base, full); err == nil && base != "" {
		path = relative
	}
	path = strings.ReplaceAll(filepath.ToSlash(path), "\n", " ")
	if strings.ContainsAny(path, " \t") {
		path = "\u2068" + path + "\u2069"
	}
	return fmt.Sprintf("%s:%d", path, at.File.Line(at.Start))
}
