package emit

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/twiggen/twiggen/internal/compiler/goname"
	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// apiLocals are the names of parameters and variables that are always the same.
var apiLocals = []string{"s", "b", "w", "data", "block", "name", "typed"}

// fixedName returns one of apiLocals, changed if it would hide a declaration in the
// package's other files.
func (g *generator) fixedName(name string) string {
	return goname.Unique(name, func(name string) bool { return slices.Contains(g.Taken, name) })
}

func (g *generator) fixed(name string) *jen.Statement { return jen.Id(g.fixedName(name)) }

// locals gives variables their names. None hides another name in scope.
type locals struct {
	names    map[*ir.Var]string
	subjects map[*ir.Var]string // see subject.go
	visible  map[string]bool
	stack    []string
	used     map[string]bool // anywhere in the file
}

func (g *generator) newLocals() locals {
	s, b := g.fixedName("s"), g.fixedName("b")
	return locals{names: map[*ir.Var]string{ir.State: s}, subjects: map[*ir.Var]string{}, visible: map[string]bool{s: true, b: true}, used: map[string]bool{}}
}

// scoped calls write, and then frees the names that it has declared.
func (l *locals) scoped(write func()) {
	mark := len(l.stack)
	write()
	for _, name := range l.stack[mark:] {
		delete(l.visible, name)
	}
	l.stack = l.stack[:mark]
}

// local declares a variable; nil is the blank identifier.
func (f *file) local(v *ir.Var) *jen.Statement {
	switch {
	case v == nil || v.Name == "":
		return jen.Id("_")
	case v == ir.State:
	case v.Buffer && v.Name == "b": // a function literal never needs the one outside it
		f.names[v] = f.fixedName("b")
	default:
		name := goname.Private(v.Name) + f.subjects[v]
		if isReserved(name) {
			name += "_"
		}
		name = goname.Unique(name, func(name string) bool { return f.visible[name] || f.global[name] || f.isImport(name) })
		f.names[v], f.visible[name], f.used[name], f.stack = name, true, true, append(f.stack, name)
	}
	return jen.Id(f.names[v])
}

func (f *file) isImport(name string) bool {
	for _, imported := range f.imports {
		if imported == name {
			return true
		}
	}
	return false
}

func (f *file) shadowsImport() bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(f.imports)), func(name string) bool { return f.used[name] })
}

// qualified returns a top-level name of any package, which it imports if need be.
func (f *file) qualified(pkgPath, pkgName, name string) *jen.Statement {
	if pkgPath == "" || pkgPath == f.Path || pkgPath == ir.Local.Path() {
		return jen.Id(name)
	}
	f.pkgNames[pkgPath] = pkgName
	if f.imports[pkgPath] == "" {
		f.imports[pkgPath] = goname.Unique(pkgName, func(name string) bool {
			return f.global[name] || f.isImport(name) || slices.Contains(apiLocals, name) || isReserved(name)
		})
	}
	return jen.Id(f.imports[pkgPath]).Dot(name)
}

// writeImports lists the standard library first, which jennifer's own list does not.
func (f *file) writeImports() {
	var groups [2][]jen.Code
	for _, pkgPath := range slices.Sorted(maps.Keys(f.imports)) {
		spec, group := jen.Null(), &groups[0]
		if name := f.imports[pkgPath]; name != path.Base(pkgPath) || name != f.pkgNames[pkgPath] {
			spec.Id(name)
		}
		if first, _, _ := strings.Cut(pkgPath, "/"); strings.Contains(first, ".") {
			group = &groups[1]
		}
		*group = append(*group, spec.Lit(pkgPath))
	}
	if len(groups[0]) > 0 {
		groups[0] = append(groups[0], jen.Empty())
	}
	f.importDecl.Id("import").Defs(slices.Concat(groups[:]...)...)
}
