// Package form renders forms from the blocks of theme templates, in the manner of Symfony's.
package form

import (
	"iter"
	"slices"
)

// A View is a form or one of its fields. Its methods All, Len and Get make it a
// collection of its children, so templates write `for child in form` and `form.email`.
//
// Rendering marks a View, so each serves one render.
type View struct {
	Vars Vars

	parent   *View
	children []*View
	themes   []string
	rendered bool
}

// Vars are the variables that a theme's blocks get, besides form.
type Vars struct {
	Type        string // picks the blocks, such as email_widget
	Name, Label string
	Value       string
	Error       string
}

// New returns a form of the given fields.
func New(name string, fields ...Vars) *View {
	form := &View{Vars: Vars{Type: "form", Name: name}}
	for _, vars := range fields {
		form.children = append(form.children, &View{Vars: vars, parent: form})
	}
	return form
}

// All yields the children by name, in order.
func (v *View) All() iter.Seq2[string, *View] {
	return func(yield func(string, *View) bool) {
		for _, child := range v.children {
			if !yield(child.Vars.Name, child) {
				return
			}
		}
	}
}

// Len returns the number of children.
func (v *View) Len() int { return len(v.children) }

// Get returns the child with a name.
func (v *View) Get(name string) (*View, bool) {
	i := slices.IndexFunc(v.children, func(child *View) bool { return child.Vars.Name == name })
	if i < 0 {
		return nil, false
	}
	return v.children[i], true
}

// IsRendered reports whether the field's widget has been rendered.
func (v *View) IsRendered() bool { return v.rendered }
