package form

import (
	"errors"
	"fmt"
	"slices"

	twig "github.com/twiggen/twiggen/runtime"
)

// defaultTheme has the blocks that no other theme of a form defines.
const defaultTheme = "_form_theme.html.twig"

// Theme gives a form or a field more themes. A later one wins over an earlier one.
//
//twig:tag form_theme syntax="<view> with <themes>"
func Theme(view *View, themes []string) { view.themes = append(view.themes, themes...) }

// allThemes returns the themes of a field and of its form, the winning one first.
func (v *View) allThemes() []string {
	if v == nil {
		return []string{defaultTheme}
	}
	own := slices.Clone(v.themes)
	slices.Reverse(own)
	return append(own, v.parent.allThemes()...)
}

// Render renders a part of a form or field: form_row(field) takes the block email_row
// for a field of that type, and form_row if no theme has it.
//
//twig:function form_*
func Render(templates twig.Templates, part string, view *View) (twig.Markup, error) {
	vars, themes := view.Vars, view.allThemes()
	data := map[string]any{"form": view, "type": vars.Type, "name": vars.Name, "label": vars.Label, "value": vars.Value, "error": vars.Error}
	block := vars.Type + "_" + part
	if special, err := templates.HasBlock(block, data, themes...); err != nil {
		return "", err
	} else if !special {
		block = "form_" + part
	}
	view.rendered = view.rendered || part == "widget"
	html, err := templates.RenderBlock(block, data, themes...)
	if errors.Is(err, twig.ErrNoBlock) {
		return "", fmt.Errorf("the themes %q cannot render the %s of %s: %w", themes, part, vars.Name, err)
	}
	return html, err
}

// Switch renders the first of its cases that has the value.
//
//twig:tag switch else=default
func Switch(value string) string { return value }

// Case is a branch of a switch.
//
//twig:branch switch.case syntax="<candidates> or..."
func Case(value string, candidates ...string) bool { return slices.Contains(candidates, value) }
