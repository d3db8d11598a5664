package ext

import (
	"slices"
	"testing"
)

func TestTable(t *testing.T) {
	fast, general := &Decl{Kind: Filter, Name: "upper"}, &Decl{Kind: Filter, Name: "upper"}
	lower, myLower := &Decl{Kind: Filter, Name: "lower"}, &Decl{Kind: Filter, Name: "lower"}
	path, two := &Decl{Kind: Filter, Name: "*_path"}, &Decl{Kind: Filter, Name: "*_foo_*_bar"}
	exact, times := &Decl{Kind: Filter, Name: "base_path"}, &Decl{Kind: Operator, Name: "*"}
	base := NewTable([]*Decl{fast, lower, general, exact, times})
	table := base.With([]*Decl{myLower, path, two})
	for _, c := range []struct {
		kind      Kind
		name      string
		overloads []*Decl
		wildcards []string
	}{
		{Filter, "upper", []*Decl{fast, general}, nil},
		{Filter, "lower", []*Decl{myLower}, nil},
		{Filter, "base_path", []*Decl{exact}, nil},
		{Filter, "a_path_path", []*Decl{path}, []string{"a_path"}},
		{Filter, "a_foo_b_foo_c_bar", []*Decl{two}, []string{"a", "b_foo_c"}},
		{Filter, "a_foo_bar", nil, nil},
		{Function, "a_path", nil, nil},
		{Operator, "x", nil, nil},
	} {
		overloads, wildcards := table.Lookup(c.kind, c.name)
		if !slices.Equal(overloads, c.overloads) || !slices.Equal(wildcards, c.wildcards) {
			t.Errorf("Lookup(%s, %s) = %v, %q", c.kind, c.name, overloads, wildcards)
		}
	}
	if got := base.Names(Filter); !slices.Equal(got, []string{"base_path", "lower", "upper"}) {
		t.Errorf("Names = %q", got)
	}
}
