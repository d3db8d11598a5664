// Package builtin is the table of Twig's own filters, functions, tests and
// escapers.
//
// Each is a Go function in runtime/impl, or in package intrinsic, that carries a
// //twig: directive. Loading those packages would take the go command, and
// importing them would link all their dependencies into twiggen. So go generate
// copies their declarations, without bodies, to stubs.txtar, and this package
// type-checks that on first use and reads the directives as it would a user's.
package builtin

//go:generate go run ./gen

import (
	_ "embed"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/txtar"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
)

//go:embed stubs.txtar
var archive []byte

// stubs holds the type-checked stub packages by import path.
type stubs map[string]*types.Package

// Import implements types.Importer.
func (s stubs) Import(path string) (*types.Package, error) {
	if pkg := s[path]; pkg != nil {
		return pkg, nil
	}
	return nil, fmt.Errorf("no stub of %s comes before its importer", path)
}

type contents struct {
	stubs    stubs
	table    *ext.Table
	problems []error // none, as a test makes sure
}

var load = sync.OnceValue(func() *contents {
	c := &contents{stubs: stubs{}}
	fset := token.NewFileSet()
	cfg := types.Config{
		Importer:         c.stubs,
		IgnoreFuncBodies: true,
		Error:            func(err error) { c.problems = append(c.problems, err) },
	}
	var pkgs []ext.Package
	for _, stub := range txtar.Parse(archive).Files {
		file, err := parser.ParseFile(fset, stub.Name, stub.Data, parser.SkipObjectResolution)
		if err != nil {
			cfg.Error(err)
		}
		c.stubs[stub.Name], _ = cfg.Check(stub.Name, fset, []*ast.File{file}, nil)
		pkgs = append(pkgs, ext.Package{Types: c.stubs[stub.Name], Files: []*diag.File{{Path: stub.Name, Text: string(stub.Data)}}})
	}
	slices.SortFunc(pkgs, func(a, b ext.Package) int { return strings.Compare(a.Types.Path(), b.Types.Path()) })
	decls, diags := ext.ReadBuiltins(pkgs)
	for _, d := range diags {
		cfg.Error(fmt.Errorf("%s: %s", d.File.Path, d.Message))
	}
	for _, d := range decls {
		d.Span = diag.Span{}
	}
	c.table = ext.NewTable(decls)
	return c
})

// Table returns the built-ins. Overloads are in the order of their packages'
// import paths, and within a package in source order.
func Table() *ext.Table { return load().table }

// Type returns a type that built-ins mention, or nil if there is no such stub.
// Always present are the exported types of runtime/impl; Markup, Map, Vars and
// Body of runtime; time.Time, time.Duration, time.Location and context.Context.
// The result is a *types.Alias if the declaration is one.
func Type(pkgPath, name string) types.Type {
	if pkg := load().stubs[pkgPath]; pkg != nil {
		if obj, ok := pkg.Scope().Lookup(name).(*types.TypeName); ok {
			return obj.Type()
		}
	}
	return nil
}

// Opaque reports whether pkg is a stub and not a package that was really
// loaded. A stub's types may lack fields and methods. They keep their exported
// fields of simple types, and the methods that decide how a value prints; those
// of package time keep every exported method.
func Opaque(pkg *types.Package) bool {
	return pkg != nil && load().stubs[pkg.Path()] == pkg
}
