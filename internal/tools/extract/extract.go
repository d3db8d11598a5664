// Package extract collects the messages of templates. It writes them out for
// translators to work on, and compares them with what translators have written.
package extract

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/message"
	"github.com/twiggen/twiggen/internal/runtime/catalog"
)

// A Catalog holds messages by domain, in the order of their first use.
// The zero value is empty.
type Catalog struct {
	Base string // the folder that references are relative to

	domains map[string][]*entry
	byKey   map[key]*entry
}

type key struct{ domain, context, id string }

// An entry is a message, with every place that asks for it.
type entry struct {
	key
	plural   string
	pluralAt diag.Span
	notes    []string
	uses     []use
}

// A use is one tag or filter that asks for a message.
type use struct {
	at      diag.Span
	plural  string
	given   []string // the placeholders that it has values for, as it spells them
	open    bool     // it may have values for others
	counted bool     // it picks among Symfony's alternatives
	drupal  bool     // it is the t filter
}

const countName = "%count%"

// Add collects the messages of one template: those of trans tags, and the
// constant subjects of the trans and t filters. It may change the tree.
func (c *Catalog) Add(src *diag.File, tree *ast.File) []diag.Diagnostic {
	message.ApplyDefaultDomain(tree)
	var problems []diag.Diagnostic
	filledLater := map[ast.Expr]bool{}
	ast.Inspect(tree, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Trans:
			problems = append(problems, c.addTag(src, n)...)
		case *ast.Filter:
			switch n.Name.Name {
			case "trans", "t":
				problems = append(problems, c.addFilter(src, n, filledLater[n])...)
			case "replace", "format":
				filledLater[ast.Unparen(n.X)] = true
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

func computedContext(at diag.Span) []diag.Diagnostic {
	return []diag.Diagnostic{diag.Warningf(at, "this message is not extracted: its context is not a constant")}
}

func (c *Catalog) addTag(src *diag.File, tag *ast.Trans) []diag.Diagnostic {
	m, errs := message.FromTag(src, tag)
	if len(errs) > 0 {
		return errs
	}
	if m.ComputedContext {
		return computedContext(span(src, m.With))
	}
	u := use{at: span(src, tag.Open), plural: m.Plural, open: m.With != nil, counted: m.Count != nil && m.Plural == ""}
	for _, p := range m.Placeholders {
		u.given = append(u.given, p.Name)
	}
	if m.Count != nil {
		u.given = append(u.given, countName)
	}
	return c.add(m, u)
}

// addFilter collects the subjects of f. With filledLater, another filter may
// replace placeholders in its result.
func (c *Catalog) addFilter(src *diag.File, f *ast.Filter, filledLater bool) (problems []diag.Diagnostic) {
	var m message.Message
	u := use{drupal: f.Name.Name == "t"}
	constantContext, options := true, message.Argument(f, 1, "options")
	if u.drupal {
		u.given, u.open = keysOf(message.Argument(f, 0, "args"))
		m.Context, constantContext = contextOption(options)
	} else {
		u.given, u.open = keysOf(message.Argument(f, 0, "arguments"))
		m.Domain = message.Argument(f, 1, "domain")
		if message.Argument(f, 3, "count") != nil {
			u.given = append(u.given, countName)
		}
		u.counted = slices.Contains(u.given, countName)
	}
	u.open = u.open || filledLater
	for _, subject := range alternatives(f.X) {
		var ok bool
		if m.ID, ok = message.Constant(subject); !ok {
			continue
		}
		if !constantContext {
			return computedContext(span(src, options))
		}
		u.at = span(src, subject)
		problems = append(problems, c.add(m, u)...)
	}
	return problems
}

// keysOf returns the constant keys of a mapping, and whether it may have others.
func keysOf(x ast.Expr) (keys []string, open bool) {
	switch x := ast.Unparen(x).(type) {
	case nil, *ast.Null:
		return nil, false
	case *ast.Sequence:
		return nil, len(x.Items) > 0
	case *ast.Mapping:
		for _, e := range x.Entries {
			if name, ok := message.Constant(e.Key); ok {
				keys = append(keys, name)
			} else {
				open = true
			}
		}
		return keys, open
	}
	return nil, true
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

// contextOption finds the context in the t filter's options, which may be nil.
func contextOption(options ast.Expr) (context string, constant bool) {
	if options == nil {
		return "", true
	}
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

func (c *Catalog) add(m message.Message, u use) []diag.Diagnostic {
	at := u.at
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
	e.uses = append(e.uses, u)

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
	return key{cmp.Or(domain, catalog.DefaultDomain), m.Context, m.ID}, nil
}
