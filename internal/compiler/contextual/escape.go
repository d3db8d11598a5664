package contextual

import (
	"go/types"
	"path"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/htmlctx"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

// output follows a printed value. The statement s is out, or what it stands for.
func (w *walker) output(s ir.Stmt, out *ir.Output, in *flow) *flow {
	if out.OnlyJSON {
		if place, _ := in.place(); place.Kind != htmlctx.JS {
			return w.fail(s, out.Span, "%s has no text; it can be printed only in a script, as JSON", static.Display(out.Type))
		}
	}
	w.noteInsight(out, in)
	text, isConstant := w.constant(out.Value)
	if !isConstant && (in == w.text || in == w.foreign) {
		return in
	}
	place, agreed := in.place()
	form := w.formOf(out)
	switch { // a constant that is printed as Twig prints it counts as the template's own text
	case !isConstant:
	case form == raw || form == markup:
		return w.static(s, &ir.Text{Buf: out.Buf, Value: text}, in)
	case !w.escaping || place.Kind == htmlctx.Tag || form == anyText && isOwnValue(text, in):
		return w.static(s, &ir.Text{Buf: out.Buf, Value: string(escape.HTML(nil, text))}, in)
	}
	if w.escaping && form == anyText {
		if after, ok := w.ownValues(out, in); ok {
			return w.settle(s, after)
		}
	}
	switch {
	case !w.escaping:
		w.warn(s, out, in)
	case form == raw && !w.isJSONInScript(out, in):
		if place.Kind == htmlctx.Tag {
			w.ifName = w.computedName(out, form, in)
		}
	case place.Hazard != "":
		return w.fail(s, out.Span, "no value can be printed safely here: %s", place.Hazard)
	case !agreed:
		w.fail(s, out.Span, "how to escape this depends on the branch taken before it")
		w.steps[s].problem.Notes = []diag.Note{{Span: w.branch, Message: "the branches part here"}}
		return nil
	default:
		st := w.escapingStep(out, form, in)
		if st.replacement != nil || st.problem != nil {
			w.note(s, st)
		}
		if st.problem != nil && st.problem.Severity == diag.Error {
			return nil
		}
	}
	if place.Kind == htmlctx.Tag || place.Quoting == htmlctx.Unquoted {
		w.branch = out.Span
	}
	return w.settle(s, w.afterValue(in))
}

// isJSONInScript reports whether the result of json_encode is printed where raw does not
// count for it. There raw is how Twig is told not to escape for HTML, and vouches for nothing.
func (w *walker) isJSONInScript(out *ir.Output, in *flow) bool {
	inScript := in.all(func(c htmlctx.Context) bool {
		place := c.Place()
		return c.Attr().IsScript() || c.Element() == "script" && place.Quoting == htmlctx.NoAttr && place.Kind != htmlctx.Tag
	})
	place, _ := in.place()
	return inScript && (w.madeAs(out.Value) == json || place.Kind == htmlctx.JS && w.origins().isJSON(out.Value))
}

// escapingStep returns the step that escapes a value, in a flow whose contexts agree on a place.
func (w *walker) escapingStep(out *ir.Output, f form, in *flow) *step {
	place, _ := in.place()
	st := &step{problem: w.contentAsValue(out, f, place)}
	if st.problem == nil && f == anyText {
		st.problem = w.spoiledConstant(out, in)
	}
	allowsData := false
	switch place.Kind {
	case htmlctx.Text:
		if f == raw { // JSON in a script that is only data
			place.Kind = htmlctx.JS
		}
	case htmlctx.Tag:
		if w.ifName = w.computedName(out, f, in); f == markup {
			st.problem = w.rejectedAttrs(out)
		}
	case htmlctx.URLStart, htmlctx.URLSet:
		runs := slices.ContainsFunc(in.contexts, func(c htmlctx.Context) bool { return c.Element() == "script" || c.Element() == "iframe" })
		switch {
		case f == dataURL && w.namesItsType(out.Value):
			place.Kind = htmlctx.URLPath // whose scheme is not checked
		case f == dataURL && runs:
			st.problem = new(diag.Errorf(out.Span, "the data would choose how this is run; give data_uri a constant media type"))
		case !runs:
			allowsData = w.origins().dataURLs.mayBeIn(out.Value)
		}
	}
	if f == raw { // only JSON in a script gets here as raw
		f = json
	}
	if x := w.escaped(out, f, place, allowsData); x != nil {
		st.replacement = []ir.Stmt{ir.Set(out.Buf, x)}
	}
	return st
}

// dynamic follows a call of a template, block or macro that is picked at render
// time. All that could be picked are compiled to start and end in HTML text.
func (w *walker) dynamic(s *ir.Assign, call *ir.Call, in *flow) *flow {
	at := w.span(w.fn, call.Pos)
	place, _ := in.place()
	if w.escaping && place.Kind != htmlctx.Unknown && !takesMarkup(place) {
		return w.fail(s, at, "what is rendered here is picked at render time, so it cannot be escaped for %s", in.kinds[0])
	}
	return w.output(s, asMarkup(s, call, at), in)
}

func takesMarkup(p htmlctx.Place) bool {
	switch p.Kind {
	case htmlctx.Text, htmlctx.Comment, htmlctx.Tag, htmlctx.AttrText, htmlctx.AttrHTML,
		htmlctx.URLStart, htmlctx.URLPath, htmlctx.URLSet:
		return true
	}
	return false
}

// asMarkup returns a call that appends HTML as the printing of a value.
func asMarkup(s *ir.Assign, call *ir.Call, at diag.Span) *ir.Output {
	captured := *call
	captured.Args = slices.Clone(call.Args)
	captured.Args[slices.Index(call.Args, ir.Expr(s.Vars[0]))] = stateCall("Buffer")
	return &ir.Output{
		Buf: s.Vars[0], Body: []ir.Stmt{s}, Value: &ir.Box{X: stateCall("Keep", &captured)},
		Type: static.Text, Safe: []string{"html"}, Span: at, Pos: call.Pos,
	}
}

// placeNames are the constants of safe.Place.
var placeNames = map[htmlctx.Kind]string{
	htmlctx.Comment: "Comment", htmlctx.Tag: "Tag", htmlctx.AttrText: "Attr",
	htmlctx.URLStart: "URL", htmlctx.URLPath: "URLPath", htmlctx.URLQuery: "URLQuery", htmlctx.URLSet: "Srcset",
	htmlctx.JS: "JS", htmlctx.JSString: "JSString", htmlctx.JSRegexp: "JSRegexp", htmlctx.JSComment: "Omitted",
	htmlctx.CSS: "CSS", htmlctx.CSSString: "CSSString", htmlctx.CSSComment: "Omitted",
}

// escaped returns the buffer with a value appended as its place needs it, or nil
// if Twig's way will do. With allowsData, a URL may have the scheme data.
func (w *walker) escaped(out *ir.Output, f form, p htmlctx.Place, allowsData bool) ir.Expr {
	if w.isFit(out, f, p) && p.Quoting != htmlctx.Unquoted {
		return nil
	}
	x := w.inLanguage(out, f, p, allowsData)
	start := pure(&ir.Symbol{Name: "len"}, out.Buf)
	if w.isEscapedForAttr(out, p) {
		x = asIs(out, out.Value)
	} else if p.Quoting != htmlctx.NoAttr && p.Kind != htmlctx.AttrText {
		x = pure(symbol(escapePath, "HTMLFrom"), start, x)
	}
	if p.Quoting == htmlctx.Unquoted {
		x = pure(symbol(safePath, "Unquoted"), start, x)
	}
	return x
}

// isFit reports whether HTML escaping is all that a value needs in a place.
func (w *walker) isFit(out *ir.Output, f form, p htmlctx.Place) bool {
	switch p.Kind {
	case htmlctx.Text, htmlctx.Unknown:
		return true
	case htmlctx.AttrText:
		return f != markup && (f != anyText || w.isPlainText(out.Type))
	case htmlctx.URLStart, htmlctx.URLPath, htmlctx.URLQuery, htmlctx.URLSet:
		return f == scalar || f == urlEscaped || f == cssEscaped && p.InStyle
	case htmlctx.JSString:
		return f == scalar || f == jsEscaped
	case htmlctx.CSS, htmlctx.CSSString:
		return f == scalar || f == cssEscaped
	}
	return false
}

// isPlainText reports whether no value of a type is markup.
func (w *walker) isPlainText(t types.Type) bool {
	info := w.types.Of(t)
	if info.Kind == static.Pointer {
		info = w.types.Of(info.Elem)
	}
	return !info.Kind.IsIndirect() && info.Kind != static.Markup && !info.Renders && info.SafeIn == ""
}

// inLanguage returns the buffer with a value appended, escaped for the innermost
// language.
func (w *walker) inLanguage(out *ir.Output, f form, p htmlctx.Place, allowsData bool) ir.Expr {
	dynamic := func(fn ir.Expr, args ...ir.Expr) ir.Expr {
		return &ir.Call{Fn: fn, Args: append(args, out.Buf, out.Value), Pos: out.Pos}
	}
	name := placeNames[p.Kind]
	isMarkup := f.isHTML()
	box, isBoxed := out.Value.(*ir.Box)
	info := w.types.Of(out.Type)
	switch {
	case p.Kind == htmlctx.AttrHTML && !isMarkup:
		return dynamic(stateSelect("PrintHTML"))
	case p.Kind == htmlctx.AttrHTML, p.Kind != htmlctx.AttrText && w.isFit(out, f, p):
		return dynamic(stateSelect("Print"))
	case p.Kind == htmlctx.JS && f == json:
		return pure(symbol(safePath, "JSON"), out.Buf, out.Value)
	case p.Kind == htmlctx.JS && info.Kind == static.Int && isBoxed && isBasic(out.Type):
		return pure(symbol(safePath, "Int"), out.Buf, &ir.Convert{Type: static.Int64, X: box.X})
	case p.Kind == htmlctx.JS && w.fn.Sandboxed:
		name = "JSText"
	case allowsData && p.Kind == htmlctx.URLStart:
		name = "DataURL"
	case allowsData && p.Kind == htmlctx.URLSet:
		name = "DataSrcset"
	}
	method := func(method string) ir.Expr { return &ir.Select{X: symbol(safePath, name), Name: method} }
	isString := isBoxed && types.Identical(out.Type, static.Text)
	switch {
	case isString && isMarkup:
		return pure(method("Markup"), out.Buf, box.X)
	case isString:
		return pure(method("Text"), out.Buf, box.X)
	case isMarkup:
		return dynamic(method("MarkupValue"), ir.State)
	}
	return dynamic(method("Value"), ir.State)
}

// asIs returns the buffer with x appended, unescaped, in place of the value of out.
func asIs(out *ir.Output, x ir.Expr) ir.Expr {
	return &ir.Call{Fn: stateSelect("Print"), Args: []ir.Expr{out.Buf, x}, Pos: out.Pos}
}

func isBasic(t types.Type) bool {
	_, ok := types.Unalias(t).(*types.Basic)
	return ok
}

// guardNames are package safe's functions.
var guardNames = [...]string{htmlctx.GuardName: "EndName", htmlctx.GuardValue: "EndValue", htmlctx.GuardScheme: "EndScheme"}

// guarded returns a text with a guard put in, or nil if it needs none.
func guarded(s *ir.Text, guard htmlctx.Guard, offset int) []ir.Stmt {
	if guard == htmlctx.NoGuard {
		return nil
	}
	stmts := []ir.Stmt{
		&ir.Text{Buf: s.Buf, Value: s.Value[:offset]},
		ir.Set(s.Buf, pure(symbol(safePath, guardNames[guard]), s.Buf)),
		&ir.Text{Buf: s.Buf, Value: s.Value[offset:]},
	}
	if offset == 0 {
		return stmts[1:]
	}
	return stmts
}

func symbol(pkg, name string) *ir.Symbol {
	return &ir.Symbol{Path: pkg, Package: path.Base(pkg), Name: name}
}

func pure(fn ir.Expr, args ...ir.Expr) ir.Expr { return &ir.Call{Fn: fn, Args: args} }

func stateSelect(method string) ir.Expr { return &ir.Select{X: ir.State, Name: method} }

func stateCall(method string, args ...ir.Expr) ir.Expr {
	return &ir.Call{Fn: stateSelect(method), Args: args, Effect: true}
}
