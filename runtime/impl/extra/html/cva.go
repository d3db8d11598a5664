package html

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// NewCVA describes a component's classes by variant. The result's
// `apply(choices, extraClasses...)` returns the classes for one choice:
//
//	{% set button = html_cva('btn', {size: {sm: 'text-sm', lg: 'text-lg'}}) %}
//	{{ button.apply({size: 'lg'}, 'wide') }}
//
// Each of compound_variants, like `{size: ['lg'], color: ['red'], class: 'bold'}`,
// adds its class when all its conditions hold. default_variant supplies the
// choices that are left out.
//
//twig:function html_cva(base = [], variants = [], compound_variants = [], default_variant = [])
func NewCVA(base, variants, compoundVariants, defaultVariant any) (*CVA, error) {
	if kind := value.Of(base).Kind; kind == value.Null || kind > value.Array {
		return nil, fmt.Errorf("html_cva needs a string or a sequence of base classes, not %s", value.Describe(base))
	}
	for _, arg := range []any{variants, compoundVariants, defaultVariant} {
		if value.Of(arg).Kind != value.Array {
			return nil, fmt.Errorf("html_cva needs its variants as mappings or sequences, not %s", value.Describe(arg))
		}
	}
	return &CVA{value.Copy(base), value.Copy(variants), value.Copy(compoundVariants), value.Copy(defaultVariant)}, nil
}

// A CVA (class variant authority) holds the arguments of html_cva.
type CVA struct{ base, variants, compounds, defaults any }

// Apply returns the base classes, those of the chosen variants, and the extra ones.
func (c *CVA) Apply(choices any, extra ...string) (string, error) {
	if value.Of(choices).Kind != value.Array {
		return "", fmt.Errorf("apply needs a mapping of variants, not %s", value.Describe(choices))
	}
	classes := items(c.base)
	for name, choice := range value.All(choices) {
		if v := value.Of(choice); v.Kind == value.Bool {
			choice = strconv.FormatBool(v.Int != 0)
		}
		classes = append(classes, items(entry(entry(c.variants, name), choice))...)
	}
	for _, compound := range value.All(c.compounds) {
		if satisfies(choices, compound) {
			classes = append(classes, items(entry(compound, "class"))...)
		}
	}
	for name, choice := range value.All(c.defaults) {
		if isNull(entry(choices, name)) {
			classes = append(classes, items(entry(entry(c.variants, name), choice))...)
		}
	}
	var names []string
	for _, class := range classes {
		if v := value.Of(spelled(class)); v.Kind == value.String {
			names = append(names, v.Str)
		}
	}
	return joinUnique(strings.Fields(strings.Join(append(names, extra...), " "))), nil
}

// satisfies reports whether choices meets every condition of a compound variant.
func satisfies(choices, compound any) bool {
	for name, allowed := range value.All(compound) {
		if value.Identical(name, "class") {
			continue
		}
		choice := entry(choices, name)
		isChosen := func(v any) bool { return value.Identical(v, choice) || value.Identical(spelled(v), spelled(choice)) }
		if isNull(choice) || !slices.ContainsFunc(items(allowed), isChosen) {
			return false
		}
	}
	return true
}

// entry returns the entry of an array, or nil.
func entry(array, key any) any {
	v, _ := value.Index(array, key)
	return value.Copy(v)
}

// items returns the values of an array, or else v alone.
func items(v any) []any {
	if value.Of(v).Kind != value.Array {
		return []any{v}
	}
	var all []any
	for _, item := range value.All(v) {
		all = append(all, value.Copy(item))
	}
	return all
}

func isNull(v any) bool { return value.Of(v).Kind == value.Null }
