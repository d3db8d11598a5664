package ext

import (
	"errors"
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/tagsyntax"
	"github.com/twiggen/twiggen/parser"
)

// This file holds what is special to tags: their syntax, their branches, and aliases.

// Keyword returns the name as a template writes it: "case" for the branch switch.case.
func (d *Decl) Keyword() string {
	if d.Kind == Branch {
		return strings.TrimPrefix(d.Name, d.BranchOf()+".")
	}
	return d.Name
}

// BranchOf returns the name of a branch's tag, and "" for any other declaration.
func (d *Decl) BranchOf() string {
	if d.Kind != Branch {
		return ""
	}
	tag, _, _ := strings.Cut(d.Name, ".")
	return tag
}

// BranchName returns the name under which a tag's branch is declared.
func BranchName(tag, keyword string) string { return tag + "." + keyword }

// TakesBody reports whether the function of a tag or branch renders the content itself.
func (d *Decl) TakesBody() bool { return slices.Contains(d.Supplied, SupplyBody) }

// IsCondition reports whether the result of a branch, or of a tag that has branches,
// decides whether its content is rendered.
func (d *Decl) IsCondition() bool {
	return !d.TakesBody() && d.Result() != nil && isKind(d.Result(), types.IsBoolean)
}

// Branches returns the branches that are declared for a tag.
func (t *Table) Branches(tag string) (branches []*Decl) {
	for _, d := range t.decls {
		if d.Kind == Branch && d.BranchOf() == tag {
			branches = append(branches, d)
		}
	}
	return branches
}

// BuiltinTag returns the name of the tag that an alias stands for, and any other name as it is.
func (t *Table) BuiltinTag(name string) string {
	if d := t.Find(Tag, name); d != nil && d.Alias != "" {
		return d.Alias
	}
	return name
}

// Argument returns the index in Arguments of the parameter with a name, or -1.
func (d *Decl) Argument(name string) int {
	return max(d.param(name)-(len(d.Params)-len(d.Arguments())), -1)
}

func (d *Decl) setSyntax(text string) (err error) {
	d.Syntax = strings.Join(strings.Fields(text), " ")
	if d.Pattern, err = tagsyntax.Parse(text); err != nil {
		return fmt.Errorf("in the syntax, %w", err)
	}
	return nil
}

func (d *Decl) setAlias(tag string) error {
	// The lexer knows verbatim by its name.
	builtins := slices.DeleteFunc(parser.Options{}.TagNames(), func(name string) bool { return name == "verbatim" })
	if !slices.Contains(builtins, tag) {
		return fmt.Errorf("%q is no built-in tag that can have an alias; those are %s", tag, strings.Join(builtins, ", "))
	}
	d.Alias = tag
	return nil
}

// checkPattern makes sure that each parameter gets a value, whichever way a template
// writes the tag. It gives a flag its default.
func (d *Decl) checkPattern() error {
	if d.Syntax == "" {
		return nil
	}
	params, given, binds := d.Arguments(), map[int]bool{}, false
	for part, optional := range d.Pattern.All() {
		name := part.Name
		switch {
		case part.Kind == tagsyntax.Variable:
			if binds || d.Kind == Branch || d.Result() == nil {
				return errors.New("only a tag that returns a value can set a variable, and only one")
			}
			binds = true
			continue
		case d.Argument(part.Flag()) >= 0:
			name = part.Flag()
		case !part.IsArgument():
			continue
		}
		i := d.Argument(name)
		if i < 0 {
			return d.noSuchParam(name)
		}
		p, variadic := &params[i], d.Variadic && i == len(params)-1
		switch {
		case given[i] && !variadic:
			return fmt.Errorf("the syntax gives %s twice", name)
		case part.Repeats && !variadic:
			return fmt.Errorf("the syntax repeats %s, so that parameter must be variadic", name)
		case part.Kind == tagsyntax.Optional && (variadic || !holds(p.Type, true)):
			return fmt.Errorf("%s says whether its keywords are there, so it must be a bool", name)
		case part.Kind == tagsyntax.Optional && p.Default == true:
			return fmt.Errorf("%s says whether its keywords are there, so its default cannot be true", name)
		case part.Kind == tagsyntax.Optional:
			p.Optional, p.Default = true, false
		case optional && !p.Optional && !variadic:
			return fmt.Errorf("the syntax lets %s be left out, so it needs a default, as in %s(%[1]s = %[3]s)", name, d.Name, formatValue(zeroDefault(p.Type)))
		}
		given[i] = true
	}
	for i, p := range params {
		if !given[i] && !p.Optional {
			return fmt.Errorf("the syntax has no place for the parameter %s", p.Name)
		}
	}
	return nil
}

// zeroDefault returns a default that a type can hold, or else null.
func zeroDefault(t types.Type) any {
	for _, zero := range []any{nil, "", int64(0), false} {
		if holds(t, zero) {
			return zero
		}
	}
	return nil
}

// checkBranches drops, with an error, each tag or branch that does not fit the others.
func (r *reader) checkBranches() {
	table := NewTable(slices.Clone(r.decls))
	r.decls = slices.DeleteFunc(r.decls, func(d *Decl) bool {
		err := d.checkAmong(table)
		if err != nil {
			r.diags = append(r.diags, diag.Errorf(d.Span, "%v", err))
		}
		return err != nil
	})
}

func (d *Decl) checkAmong(table *Table) error {
	switch d.Kind {
	case Branch:
		switch tag := table.Find(Tag, d.BranchOf()); {
		case tag == nil || tag.Alias != "":
			return fmt.Errorf("no function is declared for the tag %q", d.BranchOf())
		case tag.Else == d.Keyword():
			return fmt.Errorf("%s is the last branch of its tag, which needs no function", d.Keyword())
		}
	case Tag:
		hasBranches := d.Else != "" || table.Branches(d.Name) != nil
		if hasBranches && d.Alias == "" && (d.Result() == nil || d.Pattern.Binds()) {
			return errors.New("a tag with branches must return a value for them, and cannot set a variable")
		}
	}
	return nil
}
