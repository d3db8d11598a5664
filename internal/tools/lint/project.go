package lint

import (
	"iter"
	"path"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/builtin"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/runtime/member"
	"github.com/twiggen/twiggen/lexer"
)

// A project is all the templates, and what the rules have worked out about them.
type project struct {
	templates []*template
	byName    map[string]*template
	callables *ext.Table

	// Each of these is nil until a rule asks for it.
	flow      *flow
	macroUses map[macroUse]bool
	blocks    *resolve.BlockIndex
	leftovers map[leftover][]*region
}

// A template is one parsed file.
type template struct {
	*diag.File
	tree      *ast.File
	errors    []diag.Diagnostic
	operators []string // the user's, for the lexer

	// Each of these is nil until a rule asks for it.
	markup *markup
	trims  *bool // whether it has a "-" whitespace modifier
}

func newProject(files []*diag.File, extensions []*ext.Decl) *project {
	proj := &project{byName: map[string]*template{}, callables: builtin.Table().With(extensions)}
	opts := resolve.ParserOptions(proj.callables)
	for _, f := range files {
		t := &template{File: f, operators: opts.OperatorNames()}
		t.tree, t.errors = resolve.Parse(f, opts)
		proj.templates = append(proj.templates, t)
		proj.byName[f.Name] = t
	}
	return proj
}

// A reference is the templates that an expression may name.
type reference struct {
	templates []*template
	computed  bool // also any other template of the project
	unknown   bool // also one that is missing, or has syntax errors
}

// resolve looks up the templates that x, in the template from, may name.
func (proj *project) resolve(from *template, x ast.Expr) reference {
	targets := resolve.TargetsOf(x)
	ref := reference{computed: targets.Computed}
	if targets.Self {
		ref.templates = append(ref.templates, from)
	}
	for _, name := range targets.Names {
		if t := proj.byName[name]; t != nil && len(t.errors) == 0 {
			ref.templates = append(ref.templates, t)
		} else {
			ref.unknown = true
		}
	}
	return ref
}

func (t *template) span(n ast.Node) diag.Span {
	return diag.Span{File: t.File, Start: n.Pos(), End: n.End()}
}

func (t *template) source(n ast.Node) string { return t.Text[n.Pos():n.End()] }

func (t *template) tokens() iter.Seq[lexer.Token] { return lexer.Tokens(t.Text, t.operators...) }

// isHTML reports whether the template's name says HTML, or says nothing.
func (t *template) isHTML() bool {
	name := strings.TrimSuffix(strings.ToLower(t.Name), ".twig")
	return slices.Contains([]string{"", ".html", ".htm"}, path.Ext(name))
}

// find returns the nodes of type N at and below root, in source order.
func find[N ast.Node](root ast.Node) []N {
	var found []N
	ast.Inspect(root, func(n ast.Node) bool {
		if n, ok := n.(N); ok {
			found = append(found, n)
		}
		return true
	})
	return found
}

func isVar(x ast.Expr, name string) bool {
	v, ok := x.(*ast.Var)
	return ok && v.Name == name
}

// argument returns the argument given at a position or by name, or nil.
func argument(args []*ast.Arg, position int, name string) ast.Expr {
	for i, a := range args {
		if a.Name == nil && i == position || a.Name != nil && member.Fold(a.Name.Name) == member.Fold(name) {
			return a.Value
		}
	}
	return nil
}

// parameters returns the variables that n binds for its body alone.
func parameters(n ast.Node) []*ast.Ident {
	switch n := n.(type) {
	case *ast.For:
		if n.Key != nil {
			return []*ast.Ident{n.Key, n.Value}
		}
		return []*ast.Ident{n.Value}
	case *ast.Param:
		return []*ast.Ident{n.Name}
	case *ast.Arrow:
		return n.Params
	}
	return nil
}
