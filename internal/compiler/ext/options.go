package ext

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// An optionSpec says where an option is allowed and what it sets.
type optionSpec struct {
	key     string
	kinds   []Kind // nil for all
	builtin bool   // only built-ins have it
	example string // of a value; empty for an option that takes none
	set     func(d *Decl, value string) error
}

// promise returns an option of built-ins that takes no value.
func promise(key string, state func(d *Decl)) optionSpec {
	return optionSpec{key: key, builtin: true, set: func(d *Decl, _ string) error {
		state(d)
		return nil
	}}
}

func optionSpecs() []optionSpec {
	return []optionSpec{
		{key: "safe", kinds: []Kind{Filter, Function, Tag, Branch, Operator}, example: "html,js", set: func(d *Decl, v string) (err error) {
			d.Safe, err = strategies(v)
			return err
		}},
		{key: "pre_escape", kinds: []Kind{Filter}, example: "html", set: func(d *Decl, v string) error {
			d.PreEscape = v
			return checkName(Escaper, v)
		}},
		{key: "preserves_safety", kinds: []Kind{Filter}, example: "html", set: func(d *Decl, v string) (err error) {
			d.PreservesSafety, err = strategies(v)
			return err
		}},
		{key: "deprecated", example: `"use other"`, set: func(d *Decl, v string) error {
			d.Deprecated = v
			return nil
		}},
		{key: "precedence", kinds: []Kind{Operator}, example: "20", set: func(d *Decl, v string) (err error) {
			if d.Precedence, err = strconv.Atoi(v); err != nil || d.Precedence < 1 {
				return fmt.Errorf("precedence must be a positive integer, not %q", v)
			}
			return nil
		}},
		{key: "syntax", kinds: []Kind{Tag, Branch}, example: `"<name> [with <options>]"`, set: (*Decl).setSyntax},
		{key: "else", kinds: []Kind{Tag}, example: "default", set: func(d *Decl, v string) error {
			d.Else = v
			return checkName(Tag, v)
		}},
		{key: "alias", kinds: []Kind{Tag}, example: "include", set: (*Decl).setAlias},
		promise("total", func(d *Decl) { d.Total = true }),
		promise("append", func(d *Decl) { d.Appends = true }),
		promise("intrinsic", func(d *Decl) { d.Intrinsic = true }),
		promise("inline", func(d *Decl) { d.Inline = true }),
		promise("inert", func(d *Decl) { d.Inert = true }),
		{key: "inert_if", builtin: true, example: "format", set: func(d *Decl, v string) error {
			d.Inert, d.InertIf = true, strings.Split(v, ",")
			return nil
		}},
		{key: "inert_except", builtin: true, example: "eT", set: func(d *Decl, v string) error { d.InertExcept = v; return nil }},
		{key: "html_form", builtin: true, example: "JoinHTML", set: func(d *Decl, v string) error { d.HTMLForm = v; return nil }},
		{key: "yields", builtin: true, example: "json", set: func(d *Decl, v string) error { d.Yields = ir.Form(v); return nil }},
		promise("escapes", func(d *Decl) { d.Escapes = true }),
		promise("keeps_code", func(d *Decl) { d.KeepsCode = true }),
		promise("vouches", func(d *Decl) { d.Vouches = true }),
		promise("opaque_items", func(d *Decl) { d.OpaqueItems = true }),
		promise("moves_items", func(d *Decl) { d.OpaqueItems, d.MovesItems = true, true }),
		promise("ignores_keys", func(d *Decl) { d.IgnoresKeys = true }),
		promise("conditional_names", func(d *Decl) { d.ConditionalNames = true }),
		promise("counts", func(d *Decl) { d.Counts = true }),
		promise("takes_text", func(d *Decl) { d.TakesText = true }),
		promise("may_drop_keys", func(d *Decl) { d.MayDropKeys = true }),
		promise("iterates", func(d *Decl) { d.Iterates = true }),
		promise("fills", func(d *Decl) { d.Fills = true }),
		promise("needs_iterable", func(d *Decl) { d.NeedsIterable = true }),
		promise("number_defaults", func(d *Decl) { d.NumberDefaults = true }),
		{key: "vet", builtin: true, example: "format", set: func(d *Decl, v string) error { d.Vet = v; return nil }},
	}
}

func (d *Decl) setOptions(options []option) error {
	specs := optionSpecs()
	for i, o := range options {
		at := slices.IndexFunc(specs, func(s optionSpec) bool { return s.key == o.key })
		if at < 0 {
			return fmt.Errorf("unknown option %q; the options are safe, pre_escape, preserves_safety, deprecated, precedence, syntax, else and alias", o.key)
		}
		switch spec := specs[at]; {
		case slices.ContainsFunc(options[:i], func(p option) bool { return p.key == o.key }):
			return fmt.Errorf("the option %s is given twice", o.key)
		case spec.builtin && !d.Builtin:
			return fmt.Errorf("the option %s is only for twiggen's built-ins", o.key)
		case spec.kinds != nil && !slices.Contains(spec.kinds, d.Kind):
			return fmt.Errorf("the option %s does not apply to %s", o.key, d.Kind.plural())
		case spec.example == "" && o.hasValue:
			return fmt.Errorf("the option %s takes no value", o.key)
		case spec.example != "" && o.value == "":
			return fmt.Errorf("the option %s needs a value, as in %[1]s=%s", o.key, spec.example)
		}
		if err := specs[at].set(d, o.value); err != nil {
			return err
		}
	}
	if d.Kind == Operator && d.Precedence == 0 {
		return errors.New("an operator needs a precedence, as in precedence=20 (that of ==)")
	}
	return nil
}

func strategies(list string) ([]string, error) {
	names := strings.Split(list, ",")
	for _, name := range names {
		if checkName(Escaper, name) != nil {
			return nil, fmt.Errorf("%q is not a list of escaping strategies, such as html,js", list)
		}
	}
	return names, nil
}
