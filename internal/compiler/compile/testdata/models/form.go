package models

import (
	"bytes"
	"database/sql"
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

	Crowd, NoCrowd *Crowd
	Queued         iter.Seq[Person]
	Repeats        iter.Seq2[int, string] // which gives one key twice
	Roles          iter.Seq2[Role, int]

	SomeInts, NoInts     *[]int
	SomePeople, NoPeople *[]Person
	MaybeInts            sql.Null[[]int]
	MaybeStamp, NoStamp  sql.Null[Stamp]
	Vault, NoVault       *[2]Safe
	MaybeStatus          sql.Null[Status]
}

// A Crowd has keys, but no look-up.
type Crowd struct{ people []Person }

func (c *Crowd) All() iter.Seq2[string, Person] {
	return func(yield func(string, Person) bool) {
		for _, p := range c.people {
			if !yield(p.Name[:1], p) {
				return
			}
		}
	}
}

// inTurn returns an iterator over keys and as many values.
func inTurn[K, V any](keys []K, values ...V) iter.Seq2[K, V] {
	return func(yield func(K, V) bool) {
		for i, key := range keys {
			if !yield(key, values[i]) {
				return
			}
		}
	}
}

func (Containers) Sum(numbers []int) int { return numbers[0] + numbers[1] }

func newContainers() Containers {
	address := &Form{Name: "address", children: []*Form{{Name: "city"}}}
	people := []Person{{Name: "Cy", Age: 40}, {Name: "Al", Age: 5}, {Name: "Cat", Age: 20}}
	return Containers{
		Crowd: &Crowd{people}, Queued: slices.Values(people), Repeats: inTurn([]int{4, 2, 4}, "a", "b", "c"), Roles: inTurn([]Role{1, 0}, 5, 6),
		SomeInts: &[]int{2, 9, 4}, SomePeople: &people, MaybeInts: sql.Null[[]int]{V: []int{6, 1}, Valid: true},
		Vault:      &[2]Safe{{N: 2}, {N: 1}},
		MaybeStamp: sql.Null[Stamp]{V: Stamp{7}, Valid: true}, MaybeStatus: sql.Null[Status]{V: StatusPaid, Valid: true},

		Form: &Form{Name: "user", children: []*Form{{Name: "name"}, address, {Name: "token"}}},
		Ring: Ring[int]{[]int{3, 1, 2}}, Three: Tally{3}, Buffer: bytes.NewBufferString("é"),
	}
}
