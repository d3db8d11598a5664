// Package resolve gives meaning to the names in templates, as far as that does
// not depend on types.
//
// It parses each template and walks it once. That finds its blocks, macros and
// type declarations, the templates it names, and the declaration behind every
// filter, function, test and tag. A second step links the templates: it follows
// use and extends, and finds the macros that calls mean. The results stand in
// tables beside the trees, for the checker and the editor tools.
package resolve

import (
	"errors"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/escaper"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/message"
	"github.com/twiggen/twiggen/internal/compiler/source"
	"github.com/twiggen/twiggen/internal/runtime/tplname"
)

// Config is the input of [Resolve].
type Config struct {
	Sources    *source.Set
	Table      *ext.Table
	Autoescape string // "name", "off", "contextual" or a strategy
	Lenient    bool   // Twig's strict_variables is off

	// Parse returns a file's tree and its syntax errors.
	Parse func(*diag.File) (*ast.File, []diag.Diagnostic)
}

// A Program is a set of templates with their names resolved.
type Program struct {
	Table     *ext.Table
	Templates []*Template           // sorted by name; without embeds
	Sources   map[string]*diag.File // the files that source names by a constant

	Calls      map[ast.Node]*Call      // filters, functions, tests, users' tags, their branches and operators
	MacroCalls map[ast.Expr]*MacroCall // by *ast.Call or *ast.Attr, or the *ast.Var of a test
	Imports    map[ast.Stmt]*Import    // by *ast.Import or *ast.From
	Inline     map[ast.Node]*Template  // by *ast.Embed, or the *ast.Call of template_from_string
	Messages   map[*ast.Trans]message.Message
	References []Reference

	byName map[string]*Template
}

// A Template is a file, the body of an embed, or a template made from a string.
type Template struct {
	Name string // what _self gives; for an embed, the name of its file
	File *diag.File
	Tree *ast.File // nil for an embed
	Body []ast.Stmt

	Embed      int    // for an embed, its number within the file, from 1
	Matched    bool   // it was found as a template, not just named by another
	Broken     bool   // it has syntax errors
	Referenced bool   // another template names it by a constant
	Strategy   string // of automatic escaping; empty for none

	Extends  ast.Expr    // nil if it extends nothing
	Optional bool        // it is an embed with "ignore missing"
	Parent   *Template   // if Extends is a constant
	Parents  []*Template // every template that Extends names by a constant

	Blocks []*Block          // its own, in source order
	Traits map[string]*Block // those it uses, by their local names
	Macros map[string]*Macro
	Types  []*ast.TypeDecl // not nil if it has the tag

	blocks map[string]*Block
	uses   []*ast.Use
}

// A Block is the definition of a block.
type Block struct {
	*ast.Block
	Template *Template
	Strategy string
}

// A Macro is the definition of a macro.
type Macro struct {
	*ast.Macro
	Template *Template
	Types    []*ast.TypeDecl
}

// A Reference is a place where a template names another by a constant.
type Reference struct {
	Span diag.Span
	To   *Template
}

// Span returns the place of a node of t.
func (t *Template) Span(n ast.Node) diag.Span {
	return diag.Span{File: t.File, Start: n.Pos(), End: n.End()}
}

// Block returns the definition that t gives a block, its own or a used one, or nil.
func (t *Template) Block(name string) *Block {
	if b := t.blocks[name]; b != nil {
		return b
	}
	return t.Traits[name]
}

// BlockNames returns the sorted names for which Block finds a definition.
func (t *Template) BlockNames() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(t.blocks)), maps.Keys(t.Traits))
	slices.Sort(names)
	return slices.Compact(names)
}

// Lineage returns t and the templates it extends by a constant, nearest first.
func (t *Template) Lineage() []*Template {
	all := []*Template{t}
	for i := 0; i < len(all); i++ {
		for _, parent := range all[i].Parents {
			if !slices.Contains(all, parent) {
				all = append(all, parent)
			}
		}
	}
	return all
}

// Macro returns a macro that t defines or inherits, or nil.
func (t *Template) Macro(name string) *Macro {
	for _, owner := range t.Lineage() {
		if m := owner.Macros[name]; m != nil {
			return m
		}
	}
	for _, other := range t.MacroNames() { // like PHP's methods, macros are found in any case
		if strings.EqualFold(other, name) {
			return t.Macro(other)
		}
	}
	return nil
}

// MacroNames returns the sorted names for which Macro finds one.
func (t *Template) MacroNames() []string {
	var names []string
	for _, owner := range t.Lineage() {
		names = slices.AppendSeq(names, maps.Keys(owner.Macros))
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Lookup returns the template with a name, in any spelling, or nil.
func (p *Program) Lookup(name string) *Template {
	name, _ = tplname.Clean(name)
	return p.byName[name]
}

type resolver struct {
	Config
	*Program
	queue        []*Template        // every template, embeds too, in the order of discovery
	embeds       map[*diag.File]int // how many each file has
	macroSites   []macroSite
	testedMacros map[macroTest]bool
	parentCalls  []site
	reports      []diag.Diagnostic
}

// Resolve resolves the templates, and any other file that they name.
func Resolve(cfg Config) (*Program, []diag.Diagnostic) {
	p := &Program{
		Table:      cfg.Table,
		Sources:    map[string]*diag.File{},
		Calls:      map[ast.Node]*Call{},
		MacroCalls: map[ast.Expr]*MacroCall{},
		Imports:    map[ast.Stmt]*Import{},
		Inline:     map[ast.Node]*Template{},
		Messages:   map[*ast.Trans]message.Message{},
		byName:     map[string]*Template{},
	}
	r := &resolver{Config: cfg, Program: p, embeds: map[*diag.File]int{}, testedMacros: map[macroTest]bool{}}
	for _, file := range cfg.Sources.Templates() {
		r.add(file).Matched = true
	}
	for i := 0; i < len(r.queue); i++ {
		r.walk(r.queue[i])
	}
	r.link()
	slices.SortFunc(p.Templates, func(a, b *Template) int { return strings.Compare(a.Name, b.Name) })
	return p, r.reports
}

func (r *resolver) report(d diag.Diagnostic) { r.reports = append(r.reports, d) }

// add returns the template in a file, which it parses and queues the first time.
func (r *resolver) add(file *diag.File) *Template {
	t := r.byName[file.Name]
	if t == nil {
		tree, problems := r.Parse(file)
		if at, ok := beyondLimit(tree); ok {
			problems = append(problems, diag.Errorf(diag.Span{File: file, Start: at, End: at},
				"the template has more than %d tags, prints and operands, which is too many for one Go function; split it", maxNodes))
			tree = new(ast.File)
		}
		t = &Template{Name: file.Name, File: file, Tree: tree, Body: tree.Body, Broken: diag.HasErrors(problems)}
		t.Strategy = r.strategy(file.Name)
		r.byName[t.Name] = t
		r.Templates, r.queue = append(r.Templates, t), append(r.queue, t)
		r.reports = append(r.reports, problems...)
	}
	return t
}

// maxNodes bounds the memory that compiling one template takes.
const maxNodes = 400_000

// beyondLimit returns where a tree has more than maxNodes nodes, if it does.
func beyondLimit(tree *ast.File) (offset int, ok bool) {
	count := 0
	ast.Inspect(tree, func(n ast.Node) bool {
		if n != nil && count <= maxNodes {
			count, offset = count+1, n.Pos()
		}
		return count <= maxNodes
	})
	return offset, count > maxNodes
}

// read returns the file with a name. It reports a file that cannot be read, but
// leaves one that does not exist to the caller.
func (r *resolver) read(name string) (*diag.File, error) {
	file, err := r.Config.Sources.Read(name)
	if unreadable, ok := errors.AsType[*source.Error](err); ok {
		r.report(unreadable.Diagnostic)
	}
	return file, err
}

// strategy returns how a template escapes by default.
func (r *resolver) strategy(name string) string {
	switch r.Autoescape {
	case "off":
		return ""
	case "name", "contextual":
	default:
		return r.Autoescape
	}
	switch path.Ext(strings.TrimSuffix(strings.ToLower(name), ".twig")) {
	case ".js", ".json":
		return "js"
	case ".css":
		return "css"
	case ".txt":
		return ""
	}
	return "html"
}

// Strategies returns the names of the escaping strategies.
func Strategies(table *ext.Table) []string {
	names := append(escaper.Strategies(), table.Names(ext.Escaper)...)
	slices.Sort(names)
	return slices.Compact(names)
}
