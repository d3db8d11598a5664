package lsp

import (
	"cmp"

	"github.com/twiggen/twiggen/ast"
)

// A trail follows a mapping through a template's variables, as in
//
//	{% set defaults = {size: 'md'} %}{% set o = defaults|merge(options) %}
type trail struct {
	paths    map[string][]string     // the variables that lead to it, with the keys still to go
	literals map[string]*ast.Mapping // the variables that hold a literal mapping
}

func (t *trail) set(tag *ast.Set) {
	for i, name := range tag.Names {
		if rest, ok := t.follow(tag.Values[i]); ok {
			t.paths[name.Name] = rest
		} else {
			t.literals[name.Name] = t.literal(tag.Values[i])
		}
	}
}

// follow reports whether x leads to the mapping, and by which keys.
func (t *trail) follow(x ast.Expr) (rest []string, ok bool) {
	if v, isVar := ast.Unparen(x).(*ast.Var); isVar {
		rest, ok = t.paths[v.Name]
		return rest, ok
	}
	if owner, key := entryOf(x); owner != nil {
		if rest, ok = t.follow(owner); ok && len(rest) > 0 && rest[0] == key {
			return rest[1:], true
		}
	}
	for _, part := range merged(x) {
		if rest, ok = t.follow(part); ok {
			return rest, true
		}
	}
	return nil, false
}

// literal returns the mapping that x is, or that it names, or nil.
func (t *trail) literal(x ast.Expr) *ast.Mapping {
	switch x := ast.Unparen(x).(type) {
	case *ast.Mapping:
		return x
	case *ast.Var:
		return t.literals[x.Name]
	}
	return nil
}

// entryOf takes apart owner.key and owner['key']. For anything else, owner is nil.
func entryOf(x ast.Expr) (owner ast.Expr, key string) {
	switch x := ast.Unparen(x).(type) {
	case *ast.Attr:
		if x.Name != nil && !x.Call {
			return x.X, x.Name.Name
		}
	case *ast.Index:
		if key, ok := x.Key.(*ast.String); ok {
			return x.X, key.Value
		}
	}
	return nil, ""
}

// merged returns the mappings that x combines or chooses from.
func merged(x ast.Expr) (parts []ast.Expr) {
	switch x := ast.Unparen(x).(type) {
	case *ast.Filter:
		if (x.Name.Name == "merge" || x.Name.Name == "default") && len(x.Args) == 1 {
			return []ast.Expr{x.X, x.Args[0].Value}
		}
	case *ast.Binary:
		if x.Op == "+" || x.Op == "??" {
			return []ast.Expr{x.X, x.Y}
		}
	case *ast.Conditional:
		return []ast.Expr{cmp.Or(x.Then, x.Cond), x.Else}
	case *ast.Mapping:
		for _, e := range x.Entries {
			if spread, ok := e.Value.(*ast.Spread); ok {
				parts = append(parts, spread.X)
			}
		}
	}
	return parts
}
