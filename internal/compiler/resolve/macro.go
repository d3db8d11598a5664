package resolve

import (
	"fmt"
	"maps"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// An Import is the template behind an import or from tag.
type Import struct {
	Template *Template // if it is known at build time

	// Key is set if it is not. The tag then stores the template under this key
	// at render time, and calls find it there.
	Key string

	key string
}

// A MacroCall is the use of a macro.
type MacroCall struct {
	Import *Import
	Name   string // empty if it is computed
	Args   []*ast.Arg
}

// imports are the aliases that one template, block or macro has introduced so far.
type imports struct {
	templates map[string]*Import
	macros    map[string]MacroCall // without Args
}

func newImports() *imports {
	return &imports{templates: map[string]*Import{}, macros: map[string]MacroCall{}}
}

// A site is a node of a template.
type site struct {
	t    *Template
	node ast.Node
}

// A macroSite is a call of a macro that must exist.
type macroSite struct {
	name diag.Span
	call *MacroCall
}

// A macroTest is a macro that a template asks about with "is defined". From there
// on, the template may call it although it does not exist.
type macroTest struct {
	asker, owner *Template
	name         string
}

// importOf resolves the template of an import or from tag. An alias that earlier
// stood for another may mean either, depending on which tag has run: after a
// branch, or in a block or macro, which can be rendered at any time.
func (w walker) importOf(tag ast.Stmt, x ast.Expr, earlier *Import) *Import {
	line, column := w.t.File.Position(tag.Pos())
	imp := &Import{key: fmt.Sprintf("%s:%d:%d", w.t.Name, line, column)}
	w.Imports[tag] = imp
	found := w.templates(x, false)
	switch _, constant := ConstantNames(x); {
	case isSelf(x):
		imp.Template = w.t
	case !constant:
		imp.Key = imp.key
	case len(found) > 0:
		imp.Template = found[0]
	}
	ambiguous := w.conditional || w.local == w.top && len(w.t.Blocks)+len(w.t.Macros) > 0
	if earlier != nil && ambiguous && (earlier.Template != imp.Template || earlier.Key != "" || imp.Key != "") {
		imp.key = earlier.key
		imp.Key, earlier.Key = imp.key, imp.key
	}
	return imp
}

func isSelf(x ast.Expr) bool {
	v, ok := ast.Unparen(x).(*ast.Var)
	return ok && v.Name == "_self"
}

func (w walker) from(n *ast.From) {
	var earlier *Import
	for _, alias := range n.Macros {
		if m, ok := w.local.macros[alias.Local().Name]; ok {
			earlier = m.Import
		}
	}
	imp := w.importOf(n, n.Template, earlier)
	for _, alias := range n.Macros {
		w.local.macros[alias.Local().Name] = MacroCall{Import: imp, Name: alias.Name.Name}
	}
}

func (w walker) importedNames() []string {
	return slices.Sorted(func(yield func(string) bool) {
		maps.Keys(w.top.macros)(yield)
		maps.Keys(w.local.macros)(yield)
	})
}

// importedCall resolves x if its name is a macro that a from tag has imported.
func (w walker) importedCall(x ast.Expr, name *ast.Ident, args []*ast.Arg) bool {
	call, ok := w.local.macros[name.Name]
	if !ok {
		call, ok = w.top.macros[name.Name]
	}
	if ok {
		call.Args = args
		w.macroCall(x, name, &call)
	}
	return ok
}

// macroAttr resolves x if it is a macro of _self or of an imported template.
func (w walker) macroAttr(x *ast.Attr) {
	v, ok := ast.Unparen(x.X).(*ast.Var)
	if !ok {
		return
	}
	call := &MacroCall{Import: w.local.templates[v.Name], Args: x.Args}
	if call.Import == nil {
		call.Import = w.top.templates[v.Name]
	}
	if call.Import == nil && isSelf(v) {
		call.Import = &Import{Template: w.t}
	}
	switch {
	case call.Import == nil:
	case x.Name == nil:
		w.MacroCalls[x] = call
	default:
		call.Name = x.Name.Name
		w.macroCall(x, x.Name, call)
	}
}

func (w walker) macroCall(x ast.Expr, name *ast.Ident, call *MacroCall) {
	w.MacroCalls[x] = call
	key := macroTest{w.t, call.Import.Template, call.Name}
	if w.testedMacros[key] = w.testedMacros[key] || x == w.tested; !w.testedMacros[key] {
		w.macroSites = append(w.macroSites, macroSite{w.t.Span(name), call})
	}
}
