package check

import (
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file checks each template as a page, and gives a typed one its data. The tag
// {% types {user_name: 'string'} %} in index.twig becomes
//
//	type IndexData struct {
//		UserName string `twig:"user_name,required"`
//	}

// pages checks each template as it is rendered on its own.
func (c *checker) pages() (pages []*ir.Page) {
	names := newAPI(c)
	for _, exported := range []bool{true, false} { // exported pages get their names first
		for _, t := range c.Program.Templates {
			if exported == (c.Exports(t.Name) && t.Matched) {
				pages = append(pages, names.page(t, exported))
			}
		}
	}
	slices.SortFunc(pages, func(a, b *ir.Page) int { return strings.Compare(a.Template, b.Template) })
	entries := make([]*function, len(pages))
	for i, page := range pages {
		t := c.Program.Lookup(page.Template)
		entries[i] = c.checkPage(t, page, names)
		for _, name := range slices.Sorted(maps.Keys(t.Macros)) {
			c.checkTypedMacro(t.Macros[name])
		}
	}
	for i, page := range pages { // afterwards, so that no page loses a specialisation to these
		entries[i].finishPage(page, names)
	}
	return pages
}

// limit returns which problems of a template rendered on its own are build errors.
// A layout, trait or partial is not meant to be, so what it lacks then is no error.
func (c *checker) limit(t *resolve.Template, exported bool) dependence {
	switch {
	case !t.Referenced && (exported || !c.listed[t]):
		return onContext
	case t.Types != nil:
		return onTypes
	}
	return onSandbox
}

// checkPage checks a page's entry point, which finishPage completes.
func (c *checker) checkPage(t *resolve.Template, page *ir.Page, names *api) *function {
	f := c.newFunction(target{unit: unit{role: ir.Entry, t: t}}, new(env))
	c.roots = append(c.roots, root{spec: f.spec, isTyped: t.Types != nil, limit: func() dependence { return c.limit(t, page.Exported) }})
	data, block := &ir.Var{Name: "data", Type: static.Any}, &ir.Var{Name: "block", Type: static.Text}
	if t.Types == nil {
		f.env = openEnv(data)
		f.emit(&ir.Eval{X: effect(stateMethod("CheckData"), data)})
	} else {
		f.declareData(page, data, names)
	}
	f.fn.Params = []*ir.Var{data, block}
	f.renderPage(block)
	return f
}

// finishPage adds the other ways into a page: its fragments, and data that lacks variables.
func (f *function) finishPage(page *ir.Page, names *api) {
	params, body := f.fn.Params, f.edges[0].callee
	if f.Info == nil { // editors want the page as it is meant to be rendered
		if page.Exported {
			f.addFragments(page, body, names)
		}
		if !f.NoByName && f.t.Types != nil && f.signatureOf(f.unit).context == nil {
			params = append(params, f.allowLacking(page, body, func() { f.renderPage(params[1]) })...)
		}
	}
	f.finish(params...)
	page.Entry = f.fn
}

// renderPage renders the page or, unless block is empty, that block of it.
func (f *function) renderPage(block *ir.Var) {
	t, ch := f.t, f.chainOf(nil, f.t)
	f.choose(binary(block, "==", lit("")), func() operand {
		passThrough(f.invoke(target{unit: unit{role: ir.Body, t: t}, chain: ch}, f.env, "", nil))
		return operand{}
	}, func() operand {
		// A block on its own lacks what the template would have set for it, so its
		// problems count only if nothing else checks it.
		first := len(f.edges)
		f.dispatchFrom(ch, 0, &binding{operand: str(block)})
		for i := range f.edges[first:] {
			f.edges[first+i].limit = onNothing
			if hasComputedParent(ch.last()) {
				f.edges[first+i].limit = onTypes
			}
		}
		return operand{}
	})
}

// declareData gives a typed page its data type, and binds its variables.
func (f *function) declareData(page *ir.Page, data *ir.Var, names *api) {
	typeName := types.NewTypeName(0, ir.Local, names.dataType(page), nil)
	if context := f.signatureOf(f.unit).context; context != nil {
		page.Data, data.Type = types.NewAlias(typeName, context), context
		f.bindContext(operand{x: data, t: context})
		return
	}
	var fields []*types.Var
	var tags []string
	taken := map[string]diag.Span{}
	var context *types.Var
	for _, t := range f.t.Lineage() {
		s := f.signatureOf(unit{t: t})
		if name := f.embeddedName(s.context); context == nil && name != "" {
			context = types.NewField(0, ir.Local, name, s.context, true) // a parent's data is embedded
			fields, tags, taken[name] = append(fields, context), append(tags, ""), t.Span(t.Types[0])
		}
	}
	if context != nil {
		f.bindContext(operand{x: selector(data, context.Name()), t: context.Type()})
	}
	for _, t := range f.t.Lineage() {
		for _, d := range f.signatureOf(unit{t: t}).variables {
			if f.env.bindings[d.Name.Name] != nil {
				continue // a child's declaration stands
			}
			field := types.NewField(0, ir.Local, names.field(page, d, taken), d.t, false)
			b, option := &binding{operand: operand{x: selector(data, field.Name()), t: d.t}}, ",required"
			if d.Optional {
				if !static.Nilable(d.t) {
					b.t = types.NewPointer(d.t)
					field = types.NewField(0, ir.Local, field.Name(), b.t, false)
				}
				b.defined, option = notNil(b.x), ",optional"
			}
			b.operand = f.goValue(b.x, b.t)
			b.loss = declaredLoss(d, b.t)
			b.optional = d.Optional && f.canBeTyped(d.t) // a boxed nil is not nil
			fields, tags = append(fields, field), append(tags, "twig:"+strconv.Quote(d.Name.Name+option))
			f.env.bind(d.Name.Name, b)
		}
	}
	page.Data = types.NewNamed(typeName, types.NewStruct(fields, tags), nil)
	data.Type = page.Data
}

// embeddedName returns the name that a struct, or a pointer to one, has as an
// embedded field. It returns "" for any other type, and for nil.
func (f *function) embeddedName(t types.Type) string {
	if p, ok := t.(*types.Pointer); ok {
		t = p.Elem()
	}
	if named, ok := t.(interface{ Obj() *types.TypeName }); ok && f.types.IsStruct(t) {
		return named.Obj().Name()
	}
	return ""
}

// bindContext makes the members of the data the page's variables.
func (f *function) bindContext(data operand) {
	switch info := f.info(data); {
	case info.Kind == static.Pointer:
		f.emit(&ir.Eval{X: effect(rt("RequireData"), notNil(data.x))})
		f.env.source = dataMembers{f, operand{x: ir.Deref(data.x), t: info.Elem}}
	case f.types.IsStruct(data.t):
		f.env.source = dataMembers{f, data}
	default:
		f.noteLookUp(data, "each variable")
		f.env = openEnv(f.box(data))
	}
}

// dataMembers is the provider of a page whose data is a struct of the user's.
type dataMembers struct {
	f    *function
	data operand
}

func (m dataMembers) names() []string { return m.f.types.Members(m.data.t).Attributes() }

func (m dataMembers) lookup(name string) *binding {
	if name == wholeScope {
		return &binding{operand: dynamic(m.f.box(m.data))}
	}
	all := m.f.types.Members(m.data.t)
	field := all.Field(name)
	if !isVariableName(name) || field == nil && all.Method(name) == nil {
		return nil
	}
	if field == nil || m.f.types.Of(field.Type()).Kind == static.Func ||
		slices.ContainsFunc(field.Path, func(v *types.Var) bool { return static.Nilable(v.Type()) }) {
		return &binding{operand: m.data, getter: true}
	}
	return &binding{operand: m.f.goValue(selector(m.data.x, field.Name()), field.Type())}
}

// checkTypedMacro checks a macro against its own types tag, whether or not it is
// called. The code is not used.
func (c *checker) checkTypedMacro(m *resolve.Macro) {
	if m.Types == nil {
		return
	}
	f := c.newFunction(target{unit: unit{role: ir.Entry, t: m.Template}}, new(env))
	c.roots = append(c.roots, root{spec: f.spec, limit: func() dependence { return onTypes }})
	fixed, rest := macroParams(m)
	for _, name := range append(fixed, rest) {
		f.env.bind(name, &binding{operand: dynamic(&ir.Var{Name: name, Type: static.Any})})
	}
	for _, d := range c.signatureOf(macroUnit(m)).variables {
		f.env.bind(d.Name.Name, &binding{operand: operand{x: &ir.Var{Name: d.Name.Name, Type: d.t}, t: d.t}})
	}
	f.invoke(target{unit: macroUnit(m), chain: c.chainOf(nil, m.Template)}, f.env, "", nil)
}
