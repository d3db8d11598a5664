package ext

import (
	"slices"
	"strings"
)

// A Table finds declarations by kind and name. It never changes once made.
type Table struct {
	decls    []*Decl
	byName   map[key][]*Decl
	patterns []key // the names with wildcards, in the order they are tried
}

type key struct {
	kind Kind
	name string
}

func keyOf(kind Kind, name string) key {
	if kind == Constant || kind == Enum {
		name = phpKey(kind, name)
	}
	return key{kind, name}
}

// NewTable returns a table of the declarations. Those that share a kind and a
// name are overloads, and keep their order.
func NewTable(decls []*Decl) *Table {
	t := &Table{decls: decls, byName: make(map[key][]*Decl, len(decls))}
	for _, d := range decls {
		k := keyOf(d.Kind, d.Name)
		if t.byName[k] == nil && d.Wildcards() > 0 {
			t.patterns = append(t.patterns, k)
		}
		t.byName[k] = append(t.byName[k], d)
	}
	return t
}

// With returns a table in which the given declarations replace those of the
// same kind and name.
func (t *Table) With(user []*Decl) *Table {
	if len(user) == 0 {
		return t
	}
	overridden := NewTable(user).byName
	decls := slices.Clone(user)
	for _, d := range t.decls {
		if overridden[keyOf(d.Kind, d.Name)] == nil {
			decls = append(decls, d)
		}
	}
	return NewTable(decls)
}

// Lookup returns the overloads of a name, the general form last, or nil. When
// only a name with wildcards fits, it also returns the text of each wildcard.
// A user's operator has two overloads if it is both unary and binary.
func (t *Table) Lookup(kind Kind, name string) (overloads []*Decl, wildcards []string) {
	if overloads := t.byName[keyOf(kind, name)]; overloads != nil {
		return overloads, nil
	}
	for _, k := range t.patterns {
		if k.kind != kind {
			continue
		}
		if wildcards, ok := match(k.name, name); ok {
			return t.byName[k], wildcards
		}
	}
	return nil, nil
}

// Find returns the general form of a name, or nil.
func (t *Table) Find(kind Kind, name string) *Decl {
	overloads, _ := t.Lookup(kind, name)
	if overloads == nil {
		return nil
	}
	return overloads[len(overloads)-1]
}

// Supplies reports whether any declaration takes a supplied parameter.
func (t *Table) Supplies(supply Supply) bool {
	return slices.ContainsFunc(t.decls, func(d *Decl) bool { return slices.Contains(d.Supplied, supply) })
}

// Names returns the sorted names of one kind, as declared.
func (t *Table) Names(kind Kind) []string {
	var names []string
	for k, overloads := range t.byName {
		if k.kind == kind {
			names = append(names, overloads[0].Name)
		}
	}
	slices.Sort(names)
	return names
}

// Wildcards returns how many of the leading Params take the text of a wildcard.
func (d *Decl) Wildcards() int {
	if d.Kind == Operator {
		return 0
	}
	return strings.Count(d.Name, "*")
}
