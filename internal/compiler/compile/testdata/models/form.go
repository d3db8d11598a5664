package models

import (
	"bytes"
	"iter"
	"slices"
)

// A Form is ordered and keyed, and has members of its own.
type Form struct {
	Name     string
	children []*Form
}

func (f *Form) Len() int      { return len(f.children) }
func (f *Form) Label() string { return "<" + f.Name + ">" }

func (f *Form) All() iter.Seq2[string, *Form] {
	return func(yield func(string, *Form) bool) {
		for _, child := range f.children {
			if !yield(child.Name, child) {
				return
			}
		}
	}
}

func (f *Form) Get(name string) (*Form, bool) {
	if i := slices.IndexFunc(f.children, func(child *Form) bool { return child.Name == name }); i >= 0 {
		return f.children[i], true
	}
	return nil, false
}

// A Ring has only values, and a look-up that tells a missing one by nil.
type Ring[T any] struct{ items []T }

func (r Ring[T]) All() iter.Seq[T] { return slices.Values(r.items) }

func (r Ring[T]) Get(i int) *T {
	if i < 0 || i >= len(r.items) {
		return nil
	}
	return &r.items[i]
}

// A Tally only counts, and Options only looks up.
type (
	Tally   struct{ N int }
	Options struct{}
)

func (t Tally) Len() int              { return t.N }
func (Options) Has(key string) bool   { return key == "on" || key == "off" }
func (Options) Lookup(key string) any { return map[string]any{"on": 1}[key] }

// Containers holds structs that are collections by their methods.
type Containers struct {
	Form, NoForm *Form
	Blank        Form
	Ring         Ring[int]
	Three, None  Tally
	Options      Options
	Buffer       *bytes.Buffer
}

func (Containers) Sum(numbers []int) int { return numbers[0] + numbers[1] }

func newContainers() Containers {
	address := &Form{Name: "address", children: []*Form{{Name: "city"}}}
	return Containers{
		Form: &Form{Name: "user", children: []*Form{{Name: "name"}, address, {Name: "token"}}},
		Ring: Ring[int]{[]int{3, 1, 2}}, Three: Tally{3}, Buffer: bytes.NewBufferString("é"),
	}
}
