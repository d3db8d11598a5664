package lsp

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/member"
)

// A callee is what a template passes arguments to: a filter, function, test, tag,
// method or macro.
type callee struct {
	name     string
	doc      string // Markdown
	params   []parameter
	variadic bool           // the last parameter takes the rest
	isTag    bool           // its arguments stand without parentheses
	syntax   string         // of a tag that has its own
	macro    *resolve.Macro // nil for the others
}

type parameter struct {
	name  string
	usage string     // as a signature shows it: side = "both"
	t     types.Type // nil if unknown
}

// An argument is one of a call, with the parameter that it is for.
type argument struct {
	*callee
	call    ast.Node
	earlier []*ast.Arg
	index   int // in params; len(params) if there is no such parameter
}

// argument returns the argument that is the ith node of the path, if it is one and
// its callee is known.
func (p place) argument(i int) (argument, bool) {
	arg, ok := p.path[i].(*ast.Arg)
	if !ok {
		return argument{}, false
	}
	c, args := p.callee(p.path[i-1])
	if c == nil {
		return argument{}, false
	}
	a := argument{callee: c, call: p.path[i-1], earlier: args[:slices.Index(args, arg)]}
	a.index = c.indexOf(arg, len(a.earlier))
	return a, true
}

// indexOf returns the index of the parameter for the argument at a position.
func (c *callee) indexOf(arg *ast.Arg, position int) int {
	name := arg.Param
	if arg.Name != nil {
		name = arg.Name.Name
	}
	if name != "" {
		position = slices.IndexFunc(c.params, func(p parameter) bool { return member.Fold(p.name) == member.Fold(name) })
	}
	switch {
	case position >= 0 && position < len(c.params):
		return position
	case c.variadic:
		return len(c.params) - 1
	}
	return len(c.params)
}

// unfilled returns the indexes of the parameters that the argument could be named after.
func (a argument) unfilled() (indexes []int) {
	filled := map[int]bool{len(a.params) - 1: a.variadic}
	for position, arg := range a.earlier {
		filled[a.indexOf(arg, position)] = true
	}
	for i := range a.params {
		if !filled[i] {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// callee returns what a node calls, or nil, and its arguments.
func (a *analysis) callee(n ast.Node) (*callee, []*ast.Arg) {
	if x, ok := n.(ast.Expr); ok && a.program.MacroCalls[x] != nil {
		call := a.program.MacroCalls[x]
		return a.macroCallee(call), call.Args
	}
	switch n := n.(type) {
	case *ast.Call:
		return a.declaredCallee(ext.Function, n.Name.Name), n.Args
	case *ast.Filter:
		return a.declaredCallee(ext.Filter, n.Name.Name), n.Args
	case *ast.Test:
		return a.declaredCallee(ext.Test, n.Name.Name), n.Args
	case *ast.CustomTag:
		return a.declaredCallee(ext.Tag, n.Keyword.Name), n.Args
	case *ast.Clause:
		if call := a.program.Calls[n]; call != nil {
			return a.declaredCallee(ext.Branch, call.Decl().Name), n.Args
		}
	case *ast.Attr:
		if obj := a.info.Objects[n]; obj != nil && n.Name != nil {
			return a.goCallee(n.Name.Name, obj), n.Args
		}
	}
	return nil, nil
}

func (a *analysis) declaredCallee(kind ext.Kind, name string) *callee {
	overloads, _ := a.table.Lookup(kind, name)
	if overloads == nil {
		return nil
	}
	general := overloads[len(overloads)-1]
	c := &callee{name: name, doc: ext.Summary(overloads), variadic: general.Variadic, syntax: general.Syntax}
	c.isTag = kind == ext.Tag || kind == ext.Branch
	if c.isTag {
		c.name = general.Keyword()
	}
	usages := general.ArgumentUsages()
	for i, p := range general.Arguments() {
		c.params = append(c.params, parameter{p.Name, usages[i], p.Type})
	}
	return c
}

// goCallee describes a method, or a field that holds a function.
func (a *analysis) goCallee(name string, obj types.Object) *callee {
	signature, ok := obj.Type().Underlying().(*types.Signature)
	if !ok {
		return nil
	}
	params := slices.Collect(signature.Params().Variables())
	if len(params) > 0 && static.Is(params[0].Type(), "context", "Context") {
		params = params[1:] // which the render supplies
	}
	c := &callee{name: name, doc: a.object(obj).doc, variadic: signature.Variadic()}
	for i, p := range params {
		t, dots := p.Type(), ""
		if c.variadic && i == len(params)-1 {
			t, dots = t.(*types.Slice).Elem(), "..."
		}
		name := cmp.Or(member.Snake(p.Name()), "_")
		c.params = append(c.params, parameter{name, dots + name + " " + static.Display(t), t})
	}
	return c
}

func (a *analysis) macroCallee(call *resolve.MacroCall) *callee {
	if call.Import.Template == nil || call.Import.Template.Macro(call.Name) == nil {
		return nil
	}
	m := call.Import.Template.Macro(call.Name)
	c := &callee{name: m.Name.Name, doc: commentBefore(m.Template, m.Macro), macro: m}
	for _, p := range m.Params {
		c.params = append(c.params, parameter{p.Name.Name, textOf(m.Template.File, p), a.declaredType(m.Types, p.Name.Name)})
		c.variadic = p.Variadic
	}
	return c
}

// declaredType returns the type that a types tag gives a variable, or nil.
func (a *analysis) declaredType(decls []*ast.TypeDecl, name string) types.Type {
	for _, d := range decls {
		if d.Name.Name == name {
			t, _ := a.loader.Type(d.Type.Value) // the error is among the diagnostics
			return t
		}
	}
	return nil
}
