// Package emit writes an optimised program as Go files, with jennifer. It chooses
// names and layout, and decides nothing about Twig's meaning.
package emit

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/goname"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/output"
	"github.com/twiggen/twiggen/internal/compiler/parallel"
)

// Config describes the package to write.
type Config struct {
	Package string
	Path    string   // its import path, if the program refers to it
	Taken   []string // the names that its other files declare

	File func(template string) *diag.File // returns a template's text

	// Source, if not nil, asks for line directives. It returns the path of a
	// template relative to the package's folder.
	Source func(template string) string
}

// A generator holds what the files of a package share. It does not change once the
// files are being written.
type generator struct {
	Config
	program *ir.Program
	global  map[string]bool // the package's top-level names
	funcs   map[*ir.Func]string
	plain   map[*ir.Func]bool // its name does not say what sets it apart
	parts   map[origin]int    // their numbers
	statics map[*ir.Static]string
	byName  map[*ir.Page]string // the impl.Page of each template
	files   map[string]*contents

	paramRecords map[*ir.Func]map[*types.Named]*record

	settings, lookup string
}

// contents is what belongs in one template's file, or under "" in the package's.
type contents struct {
	page    *ir.Page
	funcs   []*ir.Func
	statics []*ir.Static
	source  string // the constant with its name and labels

	records     map[*types.Named]*record
	recordOrder []*record
}

// Files returns the package's own file, then one for each template that has any code.
func Files(program *ir.Program, cfg Config) ([]output.File, error) {
	g := newGenerator(program, cfg)
	templates := []string{""}
	for _, page := range program.Pages {
		templates = append(templates, page.Template)
	}
	stems := goname.Files(templates[1:])
	templates = slices.DeleteFunc(templates, func(template string) bool { return template != "" && len(g.files[template].funcs) == 0 })
	files, errs := make([]output.File, len(templates)), make([]error, len(templates))
	parallel.Each(templates, func(i int, template string) {
		files[i].Name = stems[template] + output.Suffix
		files[i].Content, errs[i] = g.render(g.files[template])
	})
	files[0].Name = output.PackageFile
	return files, errors.Join(errs...)
}

func newGenerator(program *ir.Program, cfg Config) *generator {
	g := &generator{
		Config: cfg, program: program,
		global:       map[string]bool{"init": true, "main": true},
		funcs:        map[*ir.Func]string{},
		parts:        map[origin]int{},
		paramRecords: map[*ir.Func]map[*types.Named]*record{},
		statics:      map[*ir.Static]string{},
		byName:       map[*ir.Page]string{},
		files:        map[string]*contents{"": {}},
	}
	for _, name := range cfg.Taken {
		g.global[name] = true
	}
	for _, page := range program.Pages {
		g.files[page.Template] = &contents{page: page}
		if page.Data != nil {
			g.global[dataName(page)] = true
		}
	}
	g.settings, g.lookup = g.declare("twiggenSettings"), g.declare("twiggenLookup")
	g.nameFuncs()
	for _, page := range program.Pages {
		g.byName[page] = g.funcs[page.Entry]
		if page.Data != nil {
			g.byName[page] = g.declare(goname.Private(page.Name) + "ByName")
		}
		g.files[page.Template].source = g.declare(goname.Private(page.Name) + "Source")
		g.nameStatics(g.files[page.Template])
		g.nameRecords(g.files[page.Template])
	}
	return g
}

func dataName(page *ir.Page) string {
	return page.Data.(interface{ Obj() *types.TypeName }).Obj().Name()
}

func isReserved(name string) bool { return token.IsKeyword(name) || types.Universe.Lookup(name) != nil }

// declare returns a free top-level name.
func (g *generator) declare(name string) string {
	name = goname.Unique(name, func(name string) bool { return g.global[name] || isReserved(name) })
	g.global[name] = true
	return name
}

// nameStatics finds the package-level variables that a file's functions use.
func (g *generator) nameStatics(file *contents) {
	var keyer ir.Keyer
	names := map[string]string{}
	for _, f := range file.funcs {
		ir.InspectBlock(f.Body, func(x ir.Expr) {
			static, ok := x.(*ir.Static)
			if !ok {
				return
			}
			key := keyer.Expr(static)
			if names[key] == "" {
				names[key], file.statics = g.declare(goname.Private(file.page.Name)+goname.Camel(static.Name)), append(file.statics, static)
			}
			g.statics[static] = names[key]
		})
	}
}

// render writes one file. Which packages it imports is known only afterwards, so if
// a local variable has taken the name of one, it is written again.
func (g *generator) render(c *contents) ([]byte, error) {
	var labels map[ir.Pos]label
	if c.page != nil {
		labels = labelsOf(c.funcs, g.File(c.page.Template))
	}
	f := g.newFile(nil, labels)
	f.write(c)
	if f.shadowsImport() {
		f = g.newFile(f.imports, labels)
		f.write(c)
	}
	f.writeImports()
	var out bytes.Buffer
	if err := f.out.Render(&out); err != nil {
		return nil, fmt.Errorf("internal error: the generated code is not Go: %w", err)
	}
	return out.Bytes(), nil
}

// A file is a Go file being written.
type file struct {
	*generator
	out        *jen.File
	imports    map[string]string // their names, by path
	pkgNames   map[string]string // the names that they give themselves
	importDecl *jen.Statement
	locals
	place  place
	labels map[ir.Pos]label

	own           *contents
	spelled       map[*record]bool
	calleeRecords map[*types.Named]*record // of the function that is being written, or whose arguments are
}

func (g *generator) newFile(imports map[string]string, labels map[ir.Pos]label) *file {
	f := &file{generator: g, out: jen.NewFile(g.Package), imports: imports, pkgNames: map[string]string{}, locals: g.newLocals(), labels: labels}
	if imports == nil {
		f.imports = map[string]string{}
	}
	f.out.HeaderComment(output.Header)
	f.importDecl = f.out.Null()
	return f
}

func (f *file) write(c *contents) {
	f.own, f.spelled = c, map[*record]bool{}
	if c.page == nil {
		f.packageAPI()
	} else if f.program.Renders(c.page) {
		f.pageAPI(c.page)
	}
	defer f.declareRecords(f.out.Null())
	if len(c.statics) > 0 {
		f.out.Comment("What these functions work out on first use.")
	}
	// In a group, gofmt would move every line to align it with a longer name.
	for _, static := range slices.SortedFunc(slices.Values(c.statics), func(a, b *ir.Static) int { return strings.Compare(f.statics[a], f.statics[b]) }) {
		f.out.Var().Id(f.statics[static]).Op("=").Add(f.expr(static.Value))
	}
	for _, fn := range slices.SortedStableFunc(slices.Values(c.funcs), func(a, b *ir.Func) int {
		return cmp.Or(a.Embed-b.Embed, int(a.Role)-int(b.Role), a.Pos.Line-b.Pos.Line, a.Pos.Column-b.Pos.Column)
	}) {
		f.function(fn)
	}
	f.declareLabels()
}

// show returns a name of the user's in a form that is safe in a comment.
func show(name string) string {
	if quoted := strconv.Quote(name); len(quoted) != len(name)+2 || strings.ContainsAny(name, " `'") {
		return quoted
	}
	return name
}

func (f *file) doc(format string, args ...any) {
	f.out.Line().Comment("// " + fmt.Sprintf(format, args...))
}

// paragraph adds text to a comment, wrapped.
func (f *file) paragraph(text string) {
	const width = 100
	line := ""
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }) {
		if line != "" && len(line)+len(word) > width {
			f.out.Comment("//" + line)
			line = ""
		}
		line += " " + word
	}
	if line != "" {
		f.out.Comment("//" + line)
	}
}

func (f *file) function(fn *ir.Func) {
	where := show(fn.Template)
	if fn.Embed != 0 {
		where = fmt.Sprintf("embed %d in %s", fn.Embed, where)
	}
	switch {
	case fn.Recursive:
		where += ", as far as loop() repeats it"
	case fn.Part:
		where += fmt.Sprintf(", part %d of what is the same for all pages", f.parts[originOf(fn)])
	}
	role := fn.Role
	if role == ir.Entry && fn.Label != "" { // a fragment
		role = ir.Block
	}
	f.doc("%s %s.", f.funcs[fn], [...]string{
		ir.Entry:    "renders " + where + ", or one block of it",
		ir.Body:     "renders " + where,
		ir.Block:    "renders the block " + show(fn.Label) + " of " + where,
		ir.Macro:    "renders the macro " + show(fn.Label) + " of " + where,
		ir.Dispatch: "renders a block of " + where + " by name",
		ir.Handle:   "describes " + where + " for " + fn.Label + " at render time",
		ir.Table:    "finds a template for " + fn.Label + " at render time",
	}[role])
	if !f.plain[fn] {
		f.paragraph(traitsOf(fn).sentence())
	}
	f.calleeRecords = f.paramRecords[fn]
	f.place = place{template: fn.Template, pos: fn.Pos}
	if directive := f.lineDirective(); directive != nil {
		f.out.Comment("//")
		f.out.Add(directive)
	}
	if fn.Role == ir.Table {
		f.out.Func().Id(f.funcs[fn]).Add(f.table(fn))
		return
	}
	f.out.Func().Id(f.funcs[fn]).Add(f.closure(&fn.Closure))
}
