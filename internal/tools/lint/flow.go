package lint

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/lexer"
)

// A flow tells which variables may be read by whom. Twig hands a template's
// variables to its parent, its traits, the blocks of its children and what it
// includes; a variable is in use if any of those mentions its name. Order and
// shadowing are not considered, which errs on the side of silence.
type flow struct {
	scopes   map[*template][]*scope // the template's own, then its macros'
	heirs    map[*template][]*scope // those that extend, use or embed it
	anyHeirs []*scope               // those whose parent is computed
	anywhere map[string]bool        // the names read in any scope
}

// A scope is a template outside its macros, or one macro.
type scope struct {
	template *template
	assigns  []*ast.Ident
	reads    map[string]bool
	sees     []*template // the templates that get its variables
	readsAll bool        // it hands its variables to code that cannot be seen
	computed bool        // it hands them to a template named at render time
}

func (proj *project) variableFlow() *flow {
	if proj.flow != nil {
		return proj.flow
	}
	f := &flow{scopes: map[*template][]*scope{}, heirs: map[*template][]*scope{}, anywhere: map[string]bool{}}
	proj.flow = f
	for _, t := range proj.templates {
		s := f.newScope(t)
		s.readsAll = len(t.errors) > 0
		ast.Walk(flowVisitor{proj, s}, t.tree)
	}
	return f
}

func (f *flow) newScope(t *template) *scope {
	s := &scope{template: t, reads: map[string]bool{}}
	f.scopes[t] = append(f.scopes[t], s)
	return s
}

// readers returns a function that reports whether a variable of s may be read.
func (f *flow) readers(s *scope) func(name string) bool {
	reached := []*scope{s}
	seen := map[*scope]bool{s: true}
	add := func(scopes ...*scope) {
		for _, s := range scopes {
			if !seen[s] {
				seen[s], reached = true, append(reached, s)
			}
		}
	}
	if s == f.scopes[s.template][0] {
		add(f.anyHeirs...)
		for i := 0; i < len(reached); i++ {
			add(f.heirs[reached[i].template]...)
		}
	}
	for i := 0; i < len(reached); i++ {
		for _, t := range reached[i].sees {
			add(f.scopes[t][0])
		}
	}
	return func(name string) bool {
		return slices.ContainsFunc(reached, func(s *scope) bool {
			return s.readsAll || s.reads[name] || s.computed && f.anywhere[name]
		})
	}
}

type flowVisitor struct {
	project *project
	scope   *scope
}

func (v flowVisitor) Visit(n ast.Node) ast.Visitor {
	s := v.scope
	s.assigns = append(s.assigns, resolve.Assigned(n)...)
	switch n := n.(type) {
	case *ast.Macro:
		v.scope = v.project.flow.newScope(s.template)
	case *ast.Var:
		v.read(n.Name)
		s.readsAll = s.readsAll || n.Name == "_context"
	case *ast.Attr:
		s.readsAll = s.readsAll || isVar(n.X, "loop") && n.Name != nil && n.Name.Name == "parent"
	case *ast.Extends:
		v.inherit(n.Template)
	case *ast.Use:
		v.inherit(n.Template)
	case *ast.Embed:
		v.inherit(n.Template)
	case *ast.Include:
		if !n.Only {
			v.share(n.Template)
		}
	case *ast.Call:
		v.call(n)
	case *ast.Filter:
		v.extension(ext.Filter, n.Name.Name)
	case *ast.Test:
		v.extension(ext.Test, n.Name.Name)
	case *ast.CustomTag:
		s.readsAll = s.readsAll || !n.Known
		v.extension(ext.Tag, n.Keyword.Name)
		for _, branch := range n.Branches {
			v.extension(ext.Branch, ext.BranchName(n.Keyword.Name, branch.Keyword.Name))
		}
	case *ast.Trans:
		v.placeholders(n)
	}
	return v
}

func (v flowVisitor) read(name string) {
	v.scope.reads[name], v.project.flow.anywhere[name] = true, true
}

// share records that the templates which x names get the scope's variables.
func (v flowVisitor) share(x ast.Expr) reference {
	s, ref := v.scope, v.project.resolve(v.scope.template, x)
	s.sees = append(s.sees, ref.templates...)
	s.computed = s.computed || ref.computed
	s.readsAll = s.readsAll || ref.unknown
	return ref
}

// inherit is share for templates whose own variables the scope's blocks get in turn.
func (v flowVisitor) inherit(x ast.Expr) {
	f, ref := v.project.flow, v.share(x)
	for _, t := range ref.templates {
		f.heirs[t] = append(f.heirs[t], v.scope)
	}
	if ref.computed {
		f.anyHeirs = append(f.anyHeirs, v.scope)
	}
}

func (v flowVisitor) call(c *ast.Call) {
	switch c.Name.Name {
	case "include":
		if with, ok := argument(c.Args, 2, "with_context").(*ast.Bool); !ok || with.Value {
			v.share(argument(c.Args, 0, "template"))
		}
	case "block":
		if x := argument(c.Args, 1, "template"); x != nil {
			v.share(x)
		}
	case "template_from_string":
		v.scope.readsAll = true
	case "dump":
		v.scope.readsAll = v.scope.readsAll || len(c.Args) == 0
	}
	v.extension(ext.Function, c.Name.Name)
}

// extension notes a user's function that takes the template's variables.
func (v flowVisitor) extension(kind ext.Kind, name string) {
	decls, _ := v.project.callables.Lookup(kind, name)
	for _, d := range decls {
		v.scope.readsAll = v.scope.readsAll || !d.Builtin && slices.Contains(d.Supplied, ext.SupplyVars)
	}
}

// placeholders notes the variables that a message reads as %name%.
func (v flowVisitor) placeholders(t *ast.Trans) {
	for _, text := range find[*ast.Text](t) {
		for part := range strings.SplitSeq(text.Value, "%") {
			if lexer.IsName(part) {
				v.read(part)
			}
		}
	}
}
