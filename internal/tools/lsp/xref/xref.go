// Package xref finds all the places in a program that mean the same variable,
// macro or block, for "find references" and renaming.
//
// It answers one question at a time, about one name. It visits every template and
// files each place that has the name under a key: a variable's scope, say, or the
// template that defines a block. Where Twig lets two keys mean the same thing, as
// when an included template reads a variable of its includer, they are joined. The
// places of joined keys make up one [Symbol].
//
// Where it cannot be sure, it joins. Renaming too much alike changes no output,
// and renaming too little does.
package xref

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
)

// A Symbol is a variable, a macro, a block, or the name that an import gives.
type Symbol struct {
	Name string
	Uses []Use // in order of file and place

	// Obstacle says why the symbol cannot be renamed, or is empty: something
	// depends on the name that is not among the uses.
	Obstacle string
}

// A Use is a place that spells a symbol's name.
type Use struct {
	diag.Span      // without quotes
	Defines   bool // it declares, sets or defines the symbol

	// In {name}, one word is a key and a variable. These say which of them stay as
	// they are when the symbol is renamed.
	keepsKey, keepsValue bool
}

// Renamed returns the text that replaces the use, and where the new name starts in it.
func (u Use) Renamed(name string) (text string, offset int) {
	old := u.File.Text[u.Start:u.End]
	switch {
	case u.keepsKey:
		return old + ": " + name, len(old + ": ")
	case u.keepsValue:
		return name + ": " + old, 0
	}
	return name, 0
}

// A Program is the templates to search.
type Program struct {
	*resolve.Program

	// Exports reports whether Go code has a function for the template with a name.
	Exports func(name string) bool

	// InContext reports whether the Go type that t declares for _context has a
	// member with a name.
	InContext func(t *resolve.Template, name string) bool
}

// Find returns the symbol whose name stands at a place, or nil.
func (p Program) Find(name diag.Span) *Symbol {
	ix := &index{Program: p, name: name.File.Text[name.Start:name.End], joined: map[key]key{}, filed: map[key]bool{}}
	ix.addVariables()
	ix.addMacros()
	ix.addBlocks()
	var found *entry
	for i, e := range ix.entries {
		// In {name}, the variable is meant rather than the key.
		if e.obstacle == "" && e.Span == name && (found == nil || e.keepsKey) {
			found = &ix.entries[i]
		}
	}
	if found == nil {
		return nil
	}
	s := ix.symbol(found.key)
	s.Obstacle = cmp.Or(s.Obstacle, ix.skippedUse())
	return s
}

// skippedUse returns an obstacle if a branch that a guard tag skips has the name. The
// names there are not resolved, but the branch counts wherever the guard goes the other way.
func (ix *index) skippedUse() (obstacle string) {
	word := regexp.MustCompile(`(?i)(^|[^\pL\pN_])` + regexp.QuoteMeta(strings.ToValidUTF8(ix.name, "")) + `($|[^\pL\pN_])`)
	ix.inspect(func(t *resolve.Template, n ast.Node) {
		guard, ok := n.(*ast.Guard)
		if !ok {
			return
		}
		for _, s := range resolve.Inner(guard) {
			_, isText := s.(*ast.Text)
			if !isText && !slices.Contains(ix.Guarded(guard), s) && word.MatchString(t.File.Text[s.Pos():s.End()]) {
				obstacle = describe(t.Span(s), "may use it in a branch that a guard tag skips")
			}
		}
	})
	return obstacle
}

// describe says what stands at a place.
func describe(at diag.Span, what string) string {
	return fmt.Sprintf("%s:%d %s", at.File.Name, at.File.Line(at.Start), what)
}

type kind uint8

const (
	variable kind = iota
	data          // the variable as Go code gives it to a page, or as a global
	macro
	alias // of a template or macro, from an import
	block
)

// A key is what the places of a name are filed under.
type key struct {
	kind kind
	t    *resolve.Template
	node ast.Node
}

// An entry is a use of the name, or an obstacle to renaming it.
type entry struct {
	Use
	key      key
	obstacle string
}

// An index holds the places of one name.
type index struct {
	Program
	name    string
	entries []entry
	filed   map[key]bool // the keys that have entries
	joined  map[key]key  // a forest, whose trees are the sets of joined keys
}

func (ix *index) root(k key) key {
	parent, ok := ix.joined[k]
	if !ok {
		return k
	}
	ix.joined[k] = ix.root(parent)
	return ix.joined[k]
}

func (ix *index) join(a, b key) {
	if a, b = ix.root(a), ix.root(b); a != b {
		ix.joined[a] = b
	}
}

// add files a use. One that is not written as the plain name is an obstacle too.
func (ix *index) add(k key, u Use) {
	if text := u.File.Text[u.Start:u.End]; len(text) > 2 && strings.ContainsAny(text[:1], `'"`) {
		u.Start, u.End = u.Start+1, u.End-1
	}
	if !strings.EqualFold(u.File.Text[u.Start:u.End], ix.name) {
		ix.obstruct(k, u.Span, "spells it in another way")
	}
	ix.entries, ix.filed[k] = append(ix.entries, entry{Use: u, key: k}), true
}

// obstruct records that what stands at a place keeps a key from being renamed.
func (ix *index) obstruct(k key, at diag.Span, what string) {
	ix.entries, ix.filed[k] = append(ix.entries, entry{key: k, obstacle: describe(at, what)}), true
}

// symbol gathers the entries of a key and of those joined with it.
func (ix *index) symbol(k key) *Symbol {
	s := &Symbol{Name: ix.name}
	seen := map[diag.Span]int{} // indexes in s.Uses
	for _, e := range ix.entries {
		switch i, again := seen[e.Span]; {
		case ix.root(e.key) != ix.root(k):
		case e.obstacle != "":
			s.Obstacle = cmp.Or(s.Obstacle, e.obstacle)
		case again:
			u := &s.Uses[i]
			u.keepsKey, u.keepsValue = u.keepsKey && e.keepsKey, u.keepsValue && e.keepsValue
		default:
			seen[e.Span] = len(s.Uses)
			s.Uses = append(s.Uses, e.Use)
		}
	}
	slices.SortFunc(s.Uses, func(a, b Use) int {
		return cmp.Or(cmp.Compare(a.File.Name, b.File.Name), cmp.Compare(a.Start, b.Start))
	})
	if !slices.ContainsFunc(s.Uses, func(u Use) bool { return u.Defines }) {
		s.Obstacle = cmp.Or(s.Obstacle, "no template defines it")
	}
	return s
}

// inspect calls visit for every node of the program, with the template that it
// belongs to. The body of an embed is a template of its own.
func (ix *index) inspect(visit func(*resolve.Template, ast.Node)) {
	var walk func(t *resolve.Template, root ast.Node)
	walk = func(t *resolve.Template, root ast.Node) {
		ast.Inspect(root, func(n ast.Node) bool {
			if n == nil {
				return false
			}
			visit(t, n)
			embed, ok := n.(*ast.Embed)
			if !ok || ix.Inline[embed] == nil {
				return true
			}
			walk(t, embed.Template)
			if embed.Vars != nil {
				walk(t, embed.Vars)
			}
			for _, s := range embed.Body {
				walk(ix.Inline[embed], s)
			}
			return false
		})
	}
	for _, t := range ix.Templates {
		walk(t, t.Tree)
	}
}

// named returns the templates that an expression in t may name.
func (ix *index) named(t *resolve.Template, x ast.Expr) (found []*resolve.Template) {
	for _, choice := range resolve.Choices(x) {
		switch targets := resolve.TargetsOf(choice); {
		case ix.Inline[ast.Unparen(choice)] != nil:
			found = append(found, ix.Inline[ast.Unparen(choice)])
		case targets.Self:
			found = append(found, t)
		case targets.Computed:
			pattern := resolve.Patterns(choice)[0]
			for _, other := range ix.Templates {
				if pattern.Matches(other.Name) {
					found = append(found, other)
				}
			}
		case ix.Lookup(targets.Names[0]) != nil:
			found = append(found, ix.Lookup(targets.Names[0]))
		}
	}
	return found
}

// parents returns the templates that t may extend. A computed name is taken to
// mean only those that have blocks.
func (ix *index) parents(t *resolve.Template) []*resolve.Template {
	if t.Extends == nil || !resolve.TargetsOf(t.Extends).Computed {
		return t.Parents
	}
	return slices.DeleteFunc(ix.named(t, t.Extends), func(parent *resolve.Template) bool {
		return !slices.Contains(t.Parents, parent) && len(parent.Blocks)+len(parent.Traits) == 0
	})
}

// intrinsic returns the name and the arguments of a call, if it is of a function
// that the compiler knows, such as include or block.
func (ix *index) intrinsic(n ast.Node) (string, *resolve.Call) {
	if _, ok := n.(*ast.Call); ok && ix.Calls[n] != nil && ix.Calls[n].Decl().Intrinsic {
		return ix.Calls[n].Decl().Name, ix.Calls[n]
	}
	return "", nil
}
