package emit

import (
	"go/types"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/goname"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/runtime/impl"
)

// This file writes what users call.

func (f *file) impl(name string) *jen.Statement { return f.qualified(ext.ImplPath, "impl", name) }

func (f *file) view() jen.Code { return f.qualified(ext.RuntimePath, "runtime", "View") }

func (f *file) writer() jen.Code { return f.fixed("w").Add(f.qualified("io", "io", "Writer")) }

func (f *file) settingsPointer() jen.Code { return jen.Op("&").Id(f.settings) }

// renderer starts the signature of a function that renders.
func (f *file) renderer(params ...jen.Code) *jen.Statement {
	return jen.Params(append([]jen.Code{f.fixed("s").Op("*").Add(f.impl("State")), f.fixed("b").Index().Byte()}, params...)...).Index().Byte()
}

func (f *file) packageAPI() {
	f.doc("These stop the build unless the runtime fits the twiggen that wrote this package.")
	f.out.Const().Defs(
		jen.Id("_").Op("=").Add(f.impl("UpgradeTheTwiggenModule")).Call(f.impl("Version").Op("-").Lit(impl.Version)),
		jen.Id("_").Op("=").Add(f.impl("RegenerateWithANewerTwiggen")).Call(jen.Lit(impl.Version).Op("-").Add(f.impl("MinVersion"))),
	)
	f.out.Line().Var().Id(f.settings).Op("=").Add(f.expr(f.program.Settings))
	if !f.program.NoByName {
		f.byNameAPI()
	}
}

func (f *file) byNameAPI() {
	name, data := f.fixed("name").String(), f.fixed("data").Any()
	f.doc("Render renders any template by name. Data is nil, a map with string keys, a")
	f.out.Comment("*runtime.Map or a struct; for a typed page it is checked and converted.")
	f.out.Func().Id("Render").Params(f.writer(), name, data).Error().Block(jen.Return(
		jen.Id("View").Call(f.fixed("name"), f.fixed("data")).Dot("Render").Call(f.qualified("context", "context", "Background").Call(), f.fixed("w")),
	))
	f.doc("View is Render as a view. If there is no such template, rendering it fails.")
	f.out.Func().Id("View").Params(name, data).Add(f.view()).Block(jen.Return(
		f.impl("ViewByName").Call(f.settingsPointer(), jen.Id(f.lookup), f.fixed("name"), f.fixed("data")),
	))
	cases := map[string][]jen.Code{}
	for _, page := range f.program.Pages {
		cases[page.Template] = []jen.Code{jen.Return(jen.Id(f.byName[page]))}
	}
	f.doc("%s finds a template's entry point.", f.lookup)
	f.out.Func().Id(f.lookup).Params(name).Add(f.impl("Page")).Block(templateSwitch(f.fixed("name"), cases))
}

func (f *file) pageAPI(page *ir.Page) {
	template, dataType := show(page.Template), jen.Any()
	if page.Data != nil {
		dataType = jen.Id(dataName(page))
		f.dataType(page)
	}
	if len(page.Blocks) > 0 {
		f.doc("The blocks that %s defines, for View.Block.", template)
		f.out.Const().DefsFunc(func(group *jen.Group) {
			for _, block := range page.Blocks {
				constant := group.Id(block.Const).Op("=").Lit(block.Block)
				if i := slices.IndexFunc(page.Fragments, func(f *ir.Fragment) bool { return f.Block == block.Block }); i >= 0 {
					constant.Commentf("reads more than the page's data; use %s", page.Fragments[i].Name)
				}
			}
		})
	}
	enter := func(data string, block, missing jen.Code) jen.Code {
		args := []jen.Code{f.fixed("s"), f.fixed("b"), f.fixed(data), block}
		if page.TakesMissing {
			args = append(args, missing)
		}
		return jen.Return(jen.Id(f.funcs[page.Entry]).Call(args...))
	}
	block := f.fixed("block").String()
	if page.Exported {
		data := f.fixed("data").Add(dataType)
		render := f.impl("RenderPage").Call(f.fixed("w"), f.settingsPointer(), jen.Lit(page.Template), jen.Id(f.funcs[page.Entry]), f.fixed("data"))
		view := f.impl("PageView").Call(f.settingsPointer(), jen.Lit(page.Template), jen.Id(f.funcs[page.Entry]), f.fixed("data"))
		if page.Data != nil { // a closure holds the data, which is then not boxed
			render = f.impl("Render").Call(f.fixed("w"), f.settingsPointer(), jen.Lit(page.Template), jen.Func().Add(f.renderer()).Block(enter("data", jen.Lit(""), jen.Nil())))
			view = f.impl("NewView").Call(f.settingsPointer(), jen.Lit(page.Template), jen.Func().Add(f.renderer(block)).Block(enter("data", f.fixed("block"), jen.Nil())))
		}
		f.doc("Render%s renders %s to w.", page.Name, template)
		f.out.Func().Id("Render"+page.Name).Params(f.writer(), data).Error().Block(jen.Return(render))
		name := goname.Export(page.Name + "View")
		f.doc("%s returns %s with its data, as a handler or component.", name, template)
		f.out.Func().Id(name).Params(data).Add(f.view()).Block(jen.Return(view))
	}
	for _, fragment := range page.Fragments {
		f.fragmentAPI(page, fragment)
	}
	if page.Data != nil && !f.program.NoByName {
		f.doc("%s converts the data that %s is given by name.", f.byName[page], template)
		f.out.Func().Id(f.byName[page]).Add(f.renderer(f.fixed("data").Any(), block)).Block(
			jen.Var().Add(f.fixed("typed")).Add(dataType),
			f.fill(page),
			enter("typed", f.fixed("block"), f.fixed("missing")),
		)
	}
}

// fill returns the statement that converts data into typed.
func (f *file) fill(page *ir.Page) jen.Code {
	args := []jen.Code{jen.Op("&").Add(f.fixed("typed")), f.fixed("data")}
	if page.Dispensable == nil {
		return f.fixed("s").Dot("Fill").Call(args...)
	}
	for _, name := range page.Dispensable {
		args = append(args, jen.Lit(name))
	}
	call := f.fixed("s").Dot("FillLacking").Call(args...)
	if page.TakesMissing {
		return f.fixed("missing").Op(":=").Add(call)
	}
	return call
}

// fragmentAPI writes the function that gives the view of a block. It is built as IR, so
// that its parameters are named as any others are.
func (f *file) fragmentAPI(page *ir.Page, fragment *ir.Fragment) {
	entry := &ir.Call{Fn: fragment.Entry}
	for _, param := range fragment.Entry.Params {
		entry.Args = append(entry.Args, param)
	}
	render := &ir.Closure{Params: fragment.Entry.Params[:2], Result: fragment.Entry.Result, Body: []ir.Stmt{&ir.Return{X: entry}}}
	view := &ir.Call{
		Fn:   &ir.Symbol{Path: ext.ImplPath, Package: "impl", Name: "NewFragment"},
		Args: []ir.Expr{ir.Address(&ir.Symbol{Name: f.settings}), &ir.Const{Value: page.Template}, &ir.Const{Value: fragment.Block}, render},
	}
	viewType := types.NewNamed(types.NewTypeName(0, types.NewPackage(ext.RuntimePath, "runtime"), "View", nil), types.NewInterfaceType(nil, nil), nil)
	f.doc("%s returns the block %s of %s with the variables that it reads.", fragment.Name, show(fragment.Block), show(page.Template))
	f.out.Func().Id(fragment.Name).Add(f.closure(&ir.Closure{Params: fragment.Entry.Params[2:], Result: viewType, Body: []ir.Stmt{&ir.Return{X: view}}}))
}

func (f *file) dataType(page *ir.Page) {
	f.doc("%s holds the variables of %s.", dataName(page), show(page.Template))
	decl := f.out.Type().Id(dataName(page))
	if alias, ok := page.Data.(*types.Alias); ok {
		decl.Op("=").Add(f.typ(alias.Rhs()))
	} else {
		decl.Add(f.typ(page.Data.Underlying()))
	}
}
