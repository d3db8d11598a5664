package contextual

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/runtime/htmlctx"
)

// This file follows tags that wrap script or style code. The content of a tag is
// usually HTML of its own, and the result a value. But cache, and apply with filters
// such as spaceless, only hand their content on, so in
//
//	<script>{% cache 'k' %}f({{ x }}){% endcache %}</script>
//
// the content is walked in place, as script, and the result is printed as it is.

// codePlace returns the place of a flow that is inside a script or a style.
func (f *flow) codePlace() (place htmlctx.Place, ok bool) {
	place, agreed := f.place()
	return place, agreed && place.InCode() && place.Hazard == "" && place.Quoting != htmlctx.Unquoted
}

// isStatement reports whether code can stand at a place, which is not in a string or the like.
func isStatement(p htmlctx.Place) bool { return p.Kind == htmlctx.JS || p.Kind == htmlctx.CSS }

// inPlace walks the content of a tag where the tag stands. The statement s is the one to blame.
func (w *walker) inPlace(s ir.Stmt, at diag.Span, content []ir.Stmt, in *flow) *flow {
	out := w.block(content, in)
	if w.escaping && out != nil && !slices.Equal(out.kinds, in.kinds) {
		return w.fail(s, at, "the tag's content starts in %s, but ends in %s", in.kinds[0], out.unfinished())
	}
	return out
}

// cached follows a cache tag, if that is what is printed and it stands in code.
func (w *walker) cached(s *ir.Output, in *flow) (out *flow, ok bool) {
	call, isCall := unboxed(s.Value).(*ir.Call)
	if _, inCode := in.codePlace(); !isCall || stateMethod(call) != "Cached" || !inCode {
		return nil, false
	}
	last := len(call.Args) - 1
	for _, arg := range call.Args[:last] {
		w.closures(arg, s.Span)
	}
	out = w.inPlace(s, s.Span, tagBody(call.Args[last]).Body, in)
	if w.escaping && out != nil && w.entry != w.home {
		// The tag may also be rendered in other contexts, which must not get this output.
		keyed := *call
		keyed.Args = slices.Clone(call.Args)
		keyed.Args[0] = &ir.Binary{X: call.Args[0], Op: "+", Y: &ir.Const{Value: " in " + in.kinds[0]}}
		w.note(s, &step{replacement: []ir.Stmt{ir.Set(s.Buf, asIs(s, &ir.Box{X: &keyed}))}})
	}
	return out, true
}

// appliedInPlace returns the apply tag at a span, if its content is code that the
// filters leave intact. The template vouches for that by ending them with raw.
func (w *walker) appliedInPlace(at diag.Span, in *flow) *ast.Apply {
	if place, ok := in.codePlace(); !ok || !isStatement(place) {
		return nil
	}
	tag, ok := w.nodeAt(at).(*ast.Apply)
	if !ok || len(tag.Filters) == 0 || slices.ContainsFunc(tag.Filters, w.encodes) {
		return nil
	}
	changesText := func(f *ast.Filter) bool { return len(f.Args) > 0 || !w.declOf(f).KeepsCode }
	if w.declOf(tag.Filters[len(tag.Filters)-1]).Vouches || !slices.ContainsFunc(tag.Filters, changesText) {
		return tag
	}
	return nil
}

// applied follows the printing of an apply tag's result, if its content counts in place.
func (w *walker) applied(s *ir.Output, in *flow) (out *flow, ok bool) {
	tag := w.appliedInPlace(s.Span, in)
	if tag == nil {
		return nil, false
	}
	if w.escaping {
		w.note(s, &step{replacement: []ir.Stmt{ir.Set(s.Buf, asIs(s, s.Value))}})
	}
	if len(tag.Body) == 1 {
		if text, ok := tag.Body[0].(*ast.Text); ok { // which needs no capture
			return w.settle(s, w.afterText(in, text.Value)), true
		}
	}
	return w.contentEnd, true
}

// contentAsValue returns what to say of a tag in code whose result is escaped like
// any value, which its author is unlikely to mean. It is nil for all else.
func (w *walker) contentAsValue(s *ir.Output, f form, p htmlctx.Place) *diag.Diagnostic {
	if !p.InCode() || f != anyText && f != markup {
		return nil
	}
	switch tag := w.nodeAt(s.Span).(type) {
	case *ast.Apply:
		if isStatement(p) {
			return new(diag.Errorf(s.Span, "the filters' result would be escaped as one value, not printed as code; "+
				"end them with |raw if they leave code and its escapes intact, or with |json_encode for a string"))
		}
		if slices.ContainsFunc(tag.Body, func(s ast.Stmt) bool { return w.holdsData(s) }) {
			return new(warning.Newf(warning.ContentInCode, s.Span, "the tag's content is HTML, so values in it are escaped for HTML first; if that is meant, add |e('js') or |e('css')"))
		}
	case *ast.Trans:
		if w.fillsInText(s, tag) {
			return new(warning.Newf(warning.ContentInCode, s.Span, "the message is HTML, so values in it are escaped for HTML first, and O'Neil reads O&#039;Neil; "+
				"for plain text, use the trans filter"))
		}
	case *ast.CustomTag:
		if len(tag.Body) > 0 && isStatement(p) && w.types.Of(s.Type).SafeIn == "" {
			return new(warning.Newf(warning.ContentInCode, s.Span, "the tag's content is HTML, and its result is escaped as one value, not printed as code"))
		}
	}
	return nil
}

// fillsInText reports whether a trans tag puts values in its message that escaping may change.
func (w *walker) fillsInText(s *ir.Output, tag *ast.Trans) bool {
	if with := w.templates.Messages[tag].With; with != nil && w.holdsData(with) {
		return true
	}
	return slices.ContainsFunc(w.origins().contentStmts(s.Value), func(s ir.Stmt) bool {
		value, ok := s.(*ir.Output)
		if !ok || w.subject(value.Span) == "count" {
			return false
		}
		f := w.formOf(value)
		return f != scalar && f != formatted && f != raw
	})
}
