package check

import (
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/goname"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
)

// This file hands out the names that the generated package exports, and reports
// clashes. The template user/api_keys.html.twig gets RenderUserAPIKeys,
// UserAPIKeysView and, if it is typed, UserAPIKeysData.

// An api hands out the names that the generated package exports.
type api struct {
	*checker
	owners map[string]owner // by identifier
	stems  map[string]bool  // the Names of the pages so far
}

// An owner is what an identifier stands for.
type owner struct {
	what string
	at   diag.Span
}

func newAPI(c *checker) *api {
	a := &api{checker: c, owners: map[string]owner{}, stems: map[string]bool{}}
	for name, position := range c.Go.OutNames() {
		a.owners[name] = owner{what: "a declaration in " + shortPath(position.Filename)}
	}
	for _, name := range []string{"Render", "View"} {
		a.claim(name, owner{what: "rendering by name"})
	}
	return a
}

func shortPath(path string) string { return path[strings.LastIndexAny(path, `/\`)+1:] }

// claim reports false, with an error, if an identifier is taken.
func (a *api) claim(id string, o owner) bool {
	other, taken := a.owners[id]
	if !taken {
		a.owners[id] = o
		return true
	}
	d := diag.Errorf(o.at, "%s and %s both need the Go name %s", o.what, other.what, id)
	if other.at.File != nil {
		d.Notes = []diag.Note{{Span: other.at, Message: "the other is here"}}
	}
	a.problems = append(a.problems, d)
	return false
}

func (a *api) page(t *resolve.Template, exported bool) *ir.Page {
	page := &ir.Page{Template: t.Name, Name: goname.Template(t.Name), Exported: exported}
	if !exported {
		page.Name = goname.Unique(page.Name, func(name string) bool { return a.stems[name] })
	}
	a.stems[page.Name] = true
	if !exported {
		return page
	}
	self := owner{t.Name, t.Span(ast.Range{})}
	if a.claim("Render"+page.Name, self) && a.claim(goname.Export(page.Name+"View"), self) &&
		(t.Types == nil || a.claim(goname.Export(page.Name+"Data"), self)) {
		for _, def := range t.Blocks {
			id := goname.Export(page.Name + "Block" + goname.Camel(def.Name.Name))
			if a.claim(id, owner{"the block " + strconv.Quote(def.Name.Name) + " of " + t.Name, t.Span(def.Name)}) {
				page.Blocks = append(page.Blocks, ir.BlockConst{Const: id, Block: def.Name.Name})
			}
		}
	}
	return page
}

// fragment names the function for a block. It yields to every other name, since an edit
// of the block alone can bring it about.
func (a *api) fragment(page *ir.Page, def *resolve.Block) string {
	return a.unique(goname.Export(page.Name + "Block" + goname.Camel(def.Name.Name) + "View"))
}

func (a *api) unique(id string) string {
	id = goname.Unique(id, func(id string) bool { _, taken := a.owners[id]; return taken })
	a.owners[id] = owner{}
	return id
}

func (a *api) dataType(page *ir.Page) string {
	if page.Exported {
		return goname.Export(page.Name + "Data")
	}
	return a.unique(goname.Private(page.Name) + "Data")
}

// field returns the name of a variable's field among those taken.
func (a *api) field(page *ir.Page, d declared, taken map[string]diag.Span) string {
	id := goname.Export(goname.Camel(d.Name.Name))
	if other, clash := taken[id]; clash && page.Exported {
		problem := diag.Errorf(d.owner.Span(d.Name), "the variables %q and %q both need the field %s of %sData",
			d.Name.Name, other.File.Text[other.Start:other.End], id, page.Name)
		problem.Notes = []diag.Note{{Span: other, Message: "the other is here"}}
		a.problems = append(a.problems, problem)
	}
	id = goname.Unique(id, func(id string) bool { _, ok := taken[id]; return ok })
	taken[id] = d.owner.Span(d.Name)
	return id
}
