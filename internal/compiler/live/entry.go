package live

import (
	"go/types"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/emit"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/output"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file joins the generated API to the evaluator. Package emit writes the API as ever,
// from a program in which each entry point is
//
//	return live.Render("ID", twiggenForDeclarations, "index.twig", s, b, data, block)

// emit writes the files of a build.
func (c *Compilation) emit(build string, table map[string]ir.Expr, withBlocks bool) ([]output.File, error) {
	declarations := &ir.Func{Role: ir.Handle, Label: "declarations", Closure: returning(table)}
	forward := func(name string, f *ir.Func, params []*ir.Var) *ir.Func {
		call := callLive("Render", &ir.Const{Value: build}, declarations, &ir.Const{Value: name})
		call.Args = append(call.Args, asExprs(params)...)
		return &ir.Func{Role: f.Role, Template: f.Template, Label: f.Label, Closure: ir.Closure{Params: params, Result: f.Result, Body: []ir.Stmt{&ir.Return{X: call}}}}
	}
	program := *c.Program
	program.Pages, program.Funcs = nil, nil
	program.Settings = callLive("Start", &ir.Const{Value: build}, program.Settings)
	for _, original := range c.Program.Pages {
		if !program.Renders(original) {
			continue
		}
		page := *original
		if !withBlocks {
			page.Blocks = nil
		}
		page.Dispensable = requiredVariables(original)
		page.TakesMissing = page.Dispensable != nil
		page.Entry, page.Fragments = forward(page.Template, page.Entry, entryParams(original)), nil
		for _, f := range original.Fragments {
			fragment := *f
			fragment.Entry = forward(fragmentName(original, f), f.Entry, f.Entry.Params)
			page.Fragments = append(page.Fragments, &fragment)
		}
		program.Pages = append(program.Pages, &page)
	}
	program.Collect()
	cfg := c.Emit
	cfg.Source = nil
	return emit.Files(&program, cfg)
}

func fragmentName(page *ir.Page, f *ir.Fragment) string { return page.Template + "#" + f.Block }

// requiredVariables returns those that a page declares one by one, and not as optional.
//
// Which of them data by name may lack depends on what the template reads. So that an edit
// to that needs no rebuild, a build lets any be missing, and the code decides.
func requiredVariables(page *ir.Page) (names []string) {
	if data, ok := page.Data.(*types.Named); ok {
		fields := data.Underlying().(*types.Struct)
		for i := range fields.NumFields() {
			if name, ok := strings.CutSuffix(reflect.StructTag(fields.Tag(i)).Get("twig"), ",required"); ok {
				names = append(names, name)
			}
		}
	}
	return names
}

// entryParams returns the parameters that a page's entry point has in a build.
func entryParams(page *ir.Page) []*ir.Var {
	if page.TakesMissing || requiredVariables(page) == nil {
		return page.Entry.Params
	}
	return append(slices.Clip(page.Entry.Params), &ir.Var{Name: "missing", Type: types.NewSlice(static.Text)})
}

// excusing returns an entry point that deals with the missing variables, and then calls the page's own.
func excusing(page *ir.Page) *ir.Func {
	params := entryParams(page)
	missing := params[len(params)-1]
	excuse := callLive("Excuse", ir.State, missing)
	for _, name := range page.Dispensable {
		excuse.Args = append(excuse.Args, &ir.Const{Value: name})
	}
	render := &ir.Call{Fn: page.Entry, Args: asExprs(page.Entry.Params)}
	return &ir.Func{Closure: ir.Closure{Params: params, Result: page.Entry.Result, Body: []ir.Stmt{ir.Set(missing, excuse), &ir.Return{X: render}}}}
}

func asExprs(vars []*ir.Var) (list []ir.Expr) {
	for _, v := range vars {
		list = append(list, v)
	}
	return list
}

func callLive(name string, args ...ir.Expr) *ir.Call {
	return &ir.Call{Fn: &ir.Symbol{Path: livePath, Package: "live", Name: name}, Args: args}
}

// returning returns a function that returns a table as a map.
func returning(table map[string]ir.Expr) ir.Closure {
	x := &ir.Composite{Type: types.NewMap(static.Text, static.Any)}
	for _, key := range slices.Sorted(maps.Keys(table)) {
		x.Keys, x.Elems = append(x.Keys, &ir.Const{Value: key}), append(x.Elems, table[key])
	}
	return ir.Closure{Result: x.Type, Body: []ir.Stmt{&ir.Return{X: x}}}
}
