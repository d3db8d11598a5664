package lsp

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
	"github.com/twiggen/twiggen/lexer"
)

// completeKeys adds the keys that a mapping can have, if the cursor is at one: the options
// that a macro reads, the variables of an included template, or the fields of a struct.
// It reports whether there are any.
func (p place) completeKeys(m *menu) bool {
	i := len(p.path) - 3 // of the mapping; its entry and the placeholder follow
	if i < 0 {
		return false
	}
	mapping, ok := p.path[i].(*ast.Mapping)
	if !ok || !p.path[i+1].(*ast.Entry).Shorthand {
		return false
	}
	keys := &keyFinder{analysis: p.analysis, searched: map[searchedParam]bool{}}
	if t := p.expectedType(i); t != nil {
		for _, field := range p.members(t).Fields {
			keys.add(field.Attribute(), p.object(field.Var))
		}
	}
	var outerKeys []string // for {icon: {‸}}, "icon"
	for ; keyOf(p.path[i-1]) != ""; i -= 2 {
		outerKeys = slices.Insert(outerKeys, 0, keyOf(p.path[i-1]))
	}
	if arg, ok := p.argument(i - 1); ok && arg.macro != nil {
		keys.ofParam(arg.macro, arg.index, outerKeys)
	}
	for _, t := range p.given(i) {
		if len(outerKeys) == 0 {
			keys.ofTemplate(t)
		} else {
			keys.ofVariable(t, t.Body, outerKeys[0], outerKeys[1:])
		}
	}
	for _, k := range keys.found {
		isGiven := slices.ContainsFunc(mapping.Entries, func(e *ast.Entry) bool { return keyOf(e) == k.name })
		if !isGiven {
			m.addValue(protocol.CompletionProperty, k.name, lexer.IsName(k.name), k.about)
		}
	}
	return len(keys.found) > 0
}

// keyOf returns the constant key of a mapping's entry, or "" for any other node.
func keyOf(n ast.Node) string {
	if entry, ok := n.(*ast.Entry); ok {
		if key, ok := entry.Key.(*ast.String); ok {
			return key.Value
		}
	}
	return ""
}

// given returns the templates whose variables are the ith node of the path.
func (p place) given(i int) []*resolve.Template {
	switch parent := p.path[i-1].(type) {
	case *ast.Include:
		if parent.Vars == p.path[i] {
			return p.templatesNamed(parent.Template)
		}
	case *ast.Embed:
		if parent.Vars == p.path[i] {
			return p.templatesNamed(parent.Template)
		}
	case *ast.Arg:
		if call := p.program.Calls[p.path[i-2]]; call != nil && call.Decl().Intrinsic && call.Argument("variables") == p.path[i] {
			return p.templatesNamed(call.Fixed[0])
		}
	}
	return nil
}

// templatesNamed returns the templates that x names by constants, and their parents.
func (a *analysis) templatesNamed(x ast.Expr) (found []*resolve.Template) {
	for _, name := range resolve.TargetsOf(x).Names {
		if t := a.program.Lookup(name); t != nil {
			found = append(found, t.Lineage()...)
		}
	}
	return found
}

// A keyFinder collects the keys that templates read from a mapping which they are given.
// It goes by what they say, since the mapping at the cursor has no type yet.
type keyFinder struct {
	*analysis
	found    []key
	searched map[searchedParam]bool
}

type key struct {
	name  string
	about *subject
}

type searchedParam struct {
	param *ast.Param
	depth int
}

func (k *keyFinder) add(name string, about *subject) {
	switch i := slices.IndexFunc(k.found, func(other key) bool { return other.name == name }); {
	case name == "" || name == placeholder:
	case i < 0:
		k.found = append(k.found, key{name, about})
	case k.found[i].about == nil:
		k.found[i].about = about
	}
}

// ofTemplate adds the variables that a template declares, or reads before it sets them.
func (k *keyFinder) ofTemplate(t *resolve.Template) {
	for _, d := range t.Types {
		if d.Name.Name != resolve.ContextName {
			k.add(d.Name.Name, &subject{code: textOf(t.File, d), doc: commentBefore(t, d)})
		}
	}
	k.ofBody(t, t.Tree, t.Body)
}

// ofBody adds the variables that statements read and nothing within scope has set.
func (k *keyFinder) ofBody(t *resolve.Template, scope ast.Node, body []ast.Stmt) {
	seen := map[string]bool{"loop": true, "_self": true, "_charset": true, resolve.ContextName: true}
	inspectBody(body, func(n ast.Node) {
		v, ok := n.(*ast.Var)
		if !ok || seen[v.Name] || k.declared(ext.Global, v.Name) != nil {
			return
		}
		isSet := slices.ContainsFunc(bindings(t.Tree, v.Pos()), func(b binding) bool {
			_, isSetTag := b.by.(*ast.Set)
			inOwnValue := isSetTag && touches(b.by, v.Pos()) // set a = a|default(…)
			return b.name.Name == v.Name && !inOwnValue && (touches(scope, b.name.Pos()) || isImport(b.by))
		})
		if !isSet {
			seen[v.Name] = true
			k.add(v.Name, nil)
		}
	})
}

// inspectBody visits the nodes of statements, but not those of macros.
func inspectBody(body []ast.Stmt, visit func(ast.Node)) {
	for _, s := range body {
		ast.Inspect(s, func(n ast.Node) bool {
			if _, isMacro := n.(*ast.Macro); isMacro || n == nil {
				return false
			}
			visit(n)
			return true
		})
	}
}

// ofParam adds the keys that a macro reads from a parameter, or from the mapping that
// a path of keys leads to within it.
func (k *keyFinder) ofParam(m *resolve.Macro, index int, path []string) {
	if index >= len(m.Params) || k.searched[searchedParam{m.Params[index], len(path)}] {
		return
	}
	param := m.Params[index]
	k.searched[searchedParam{param, len(path)}] = true
	if defaults, ok := param.Default.(*ast.Mapping); ok {
		k.ofDefaults(m.Template, defaults, path)
	}
	k.ofVariable(m.Template, m.Body, param.Name.Name, path)
}

// ofDefaults adds the keys of a mapping that stands in for the one that is given.
func (k *keyFinder) ofDefaults(t *resolve.Template, defaults *ast.Mapping, path []string) {
	for _, e := range defaults.Entries {
		if len(path) == 0 {
			k.add(keyOf(e), &subject{code: textOf(t.File, e), doc: commentBefore(t, e)})
		} else if inner, ok := e.Value.(*ast.Mapping); ok && keyOf(e) == path[0] {
			k.ofDefaults(t, inner, path[1:])
		}
	}
}

// ofVariable is ofParam for any variable of a body.
func (k *keyFinder) ofVariable(t *resolve.Template, body []ast.Stmt, name string, path []string) {
	trail := &trail{paths: map[string][]string{name: path}, literals: map[string]*ast.Mapping{}}
	isWanted := func(x ast.Expr) bool {
		rest, ok := trail.follow(x)
		return ok && len(rest) == 0
	}
	inspectBody(body, func(n ast.Node) {
		switch n := n.(type) {
		case *ast.Set:
			trail.set(n)
		case *ast.With:
			if isWanted(n.Vars) {
				k.ofBody(t, n, n.Body)
			}
		case *ast.Include:
			if isWanted(n.Vars) {
				for _, included := range k.templatesNamed(n.Template) {
					k.ofTemplate(included)
				}
			}
		case *ast.Destructure:
			if n.Object && isWanted(n.Value) {
				for _, target := range n.Targets {
					k.add(target.Key.Value, nil)
				}
			}
		case ast.Expr:
			if owner, name := entryOf(n); isWanted(owner) {
				k.add(name, nil)
			}
			k.ofMerge(t, trail, n)
			k.ofMacroCall(trail, n)
		}
	})
}

// ofMerge adds the defaults that x combines with the mapping.
func (k *keyFinder) ofMerge(t *resolve.Template, trail *trail, x ast.Expr) {
	if rest, ok := trail.follow(x); ok {
		for _, part := range append(merged(x), x) { // in {a: 1, ...options}, x has defaults itself
			if defaults := trail.literal(part); defaults != nil {
				k.ofDefaults(t, defaults, rest)
			}
		}
	}
}

// ofMacroCall adds what another macro reads, if x hands the mapping to one.
func (k *keyFinder) ofMacroCall(trail *trail, x ast.Expr) {
	call := k.program.MacroCalls[x]
	if call == nil {
		return
	}
	callee := k.macroCallee(call)
	for position, arg := range call.Args {
		if rest, ok := trail.follow(arg.Value); ok && callee != nil {
			k.ofParam(callee.macro, callee.indexOf(arg, position), rest)
		}
	}
}
