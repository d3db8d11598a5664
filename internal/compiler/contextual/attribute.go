package contextual

import (
	"regexp"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/runtime/htmlctx"
	"github.com/twiggen/twiggen/runtime/impl/escape"
	"github.com/twiggen/twiggen/runtime/impl/safe"
)

// This file deals with attributes that the template does not spell out where they stand.

// isOwnValue reports whether a constant is the start of an attribute's value that,
// unlike data, is meant as it is written: code, or a URL with any scheme. That is
// what a loop over {onclick: 'f()', style: 'top: 0'} prints.
func isOwnValue(text string, in *flow) bool {
	place, agreed := in.place()
	return agreed && in.all(htmlctx.Context.StartsValue) &&
		(place.InCode() || place.Kind == htmlctx.URLStart && string(safe.URL.Text(nil, text)) != string(safe.URLPath.Text(nil, text)))
}

// ownValues follows a value that starts an attribute's, if it is one of several such
// constants, as a macro's argument may be. It is then printed as Twig prints it.
func (w *walker) ownValues(out *ir.Output, in *flow) (after *flow, ok bool) {
	if !in.all(htmlctx.Context.StartsValue) {
		return nil, false
	}
	texts, only := w.origins().constants(out.Value)
	if !only || !w.isPlainText(out.Type) || !slices.ContainsFunc(texts, func(text string) bool { return isOwnValue(text, in) }) {
		return nil, false
	}
	after = in
	for _, text := range texts {
		after = w.union(after, w.afterText(in, string(escape.HTML(nil, text))))
	}
	return after, len(after.kinds) == 1
}

// spoiledConstant returns a warning if a value that is escaped as data may also be
// a constant that is meant as it is written.
func (w *walker) spoiledConstant(out *ir.Output, in *flow) *diag.Diagnostic {
	if !in.all(htmlctx.Context.StartsValue) {
		return nil
	}
	texts, _ := w.origins().constants(out.Value)
	for _, text := range texts {
		meantAsData := text == "" || in.all(func(c htmlctx.Context) bool {
			return c.Attr() == htmlctx.Style && string(safe.CSS.Text(nil, text)) == text
		})
		if !meantAsData && isOwnValue(text, in) {
			return new(warning.Newf(warning.ComputedAttribute, out.Span, "this may be data, so the constant %q is escaped like data too; write that in the tag", text))
		}
	}
	return nil
}

// computedName returns the warning that a value printed in a tag deserves if it turns
// out to be the name of an attribute with a value. It is nil if that name is sure to pass.
func (w *walker) computedName(out *ir.Output, f form, in *flow) *diag.Diagnostic {
	names, known := w.origins().constants(out.Value)
	harmless := func(c htmlctx.Context) bool {
		start := c.AttrName()
		if known {
			return !slices.ContainsFunc(names, func(name string) bool { return !htmlctx.IsPlain(start + strings.ToLower(name)) })
		}
		return (strings.HasPrefix(start, "data-") || strings.HasPrefix(start, "aria-")) && htmlctx.IsPlain(start)
	}
	if f == scalar || in.all(harmless) {
		return nil
	}
	return new(warning.Newf(warning.ComputedAttribute, out.Span, "the attribute's name is computed, so one such as href, style or onclick "+
		"becomes twiggen-unsafe; write those out, or use html_attr, which allows safe URLs and styles"))
}

var attrWithValue = regexp.MustCompile(`[\w@:.-]+=`)

// rejectedAttrs returns a warning if markup that is printed in a tag visibly has an
// attribute that runs or a data: URL, for which all of it will be rejected.
func (w *walker) rejectedAttrs(out *ir.Output) *diag.Diagnostic {
	encodesData := false
	var names []string
	w.origins().trace(out.Value, func(x ir.Expr) bool {
		if c, ok := x.(*ir.Const); ok { // perhaps a key for html_attr; but "online" may be a class
			if name, _ := c.Value.(string); len(name) > 1 && !strings.HasPrefix(name, "on") {
				names = append(names, name)
			}
		}
		call, ok := x.(*ir.Call)
		encodesData = encodesData || ok && call.Yields == ir.DataURL
		return true
	})
	for _, s := range w.origins().contentStmts(out.Value) {
		switch s := s.(type) {
		case *ir.Text:
			names = append(names, attrWithValue.FindAllString(s.Value, -1)...)
		case *ir.Output:
			encodesData = encodesData || w.madeAs(s.Value) == dataURL
		}
	}
	if encodesData {
		return new(warning.Newf(warning.ComputedAttribute, out.Span, "these attributes become twiggen-unsafe if a data: URL is among them; write that attribute out in the tag"))
	}
	for _, name := range names {
		if name = strings.TrimSuffix(name, "="); htmlctx.AttrNamed(strings.ToLower(name)).IsScript() {
			return new(warning.Newf(warning.ComputedAttribute, out.Span, "these attributes become twiggen-unsafe if %s is among them; write it out in the tag", name))
		}
	}
	return nil
}
