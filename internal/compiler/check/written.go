package check

import (
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file follows the constants in sequences and mappings that are written out. In
//
//	{% for tab in [{view: 'a.twig'}, {view: 'b.twig'}] %}{% include tab.view %}{% endfor %}
//
// tab is known to be one of two records, and so tab.view one of two strings. The include
// becomes a switch with a typed call for each.

// literalsOf returns the slices or records of which v is one, or nil if that is not known.
func literalsOf(v operand) []*ir.Composite {
	if x, ok := v.x.(*ir.Composite); ok {
		return []*ir.Composite{x}
	}
	return v.literals
}

// itemsOf returns the items of the slices of which v is one.
func itemsOf(v operand) (items []ir.Expr) {
	for _, x := range literalsOf(v) {
		items = append(items, x.Elems...)
	}
	return items
}

// among returns v, which is known to be one of the values.
func (v operand) among(values []ir.Expr) operand {
	var texts []string
	var literals []*ir.Composite
	for _, x := range values {
		switch x := x.(type) {
		case *ir.Composite:
			literals = append(literals, x)
		case *ir.Const:
			if text, ok := x.Value.(string); ok {
				texts = append(texts, text)
			}
		}
	}
	if len(literals) == len(values) {
		v.literals = literals
	}
	if len(texts) == len(values) && v.t == static.Text {
		slices.Sort(texts)
		v.oneOf = slices.Compact(texts)
	}
	return v
}

// fieldOfLiterals returns value, which is the named field of record.
func fieldOfLiterals(record operand, name string, value operand) operand {
	var values []ir.Expr
	for _, x := range record.literals {
		i := slices.IndexFunc(x.Keys, func(key ir.Expr) bool { return key.(*ir.Symbol).Name == name })
		if i < 0 {
			return value
		}
		values = append(values, x.Elems[i])
	}
	return value.among(values)
}

// overLiterals returns loop, which runs over the slice v, with what is known of its items.
func overLiterals(loop sequence, v operand) sequence {
	return func(body func(turn)) ir.Expr {
		return loop(func(t turn) {
			t.value = t.value.among(itemsOf(v))
			body(t)
		})
	}
}
