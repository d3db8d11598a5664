package gotypes

import (
	"cmp"
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
)

// A NotFoundError reports a name that no package declares.
type NotFoundError struct {
	Message    string
	Name       string // as it was written, which may be part of a type string
	Suggestion string // what could replace Name; may be empty
}

func (e *NotFoundError) Error() string {
	if e.Suggestion == "" {
		return e.Message
	}
	return fmt.Sprintf("%s; did you mean %q?", e.Message, e.Suggestion)
}

// Object returns the package-level declaration with a name such as models.Max.
// The caller checks that it is of the kind it wants.
func (l *Loader) Object(text string) (types.Object, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.object(text, "constant")
}

func (l *Loader) object(text, what string) (types.Object, error) {
	n, err := parseName(text)
	if err != nil {
		return nil, err
	}
	if err := l.prepare([]name{n}); err != nil {
		return nil, err
	}
	obj, err := l.lookup(n, what)
	if err == nil && ext.Broken(obj.Type()) {
		return nil, fmt.Errorf("the declaration of %s does not compile; go build %s says why", n, obj.Pkg().Path())
	}
	return obj, err
}

// EnumCases returns the constants of a named type that its package declares and
// the output package can use, in the order of their declarations.
func (l *Loader) EnumCases(text string) ([]*types.Const, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	obj, err := l.object(text, "type")
	if err != nil {
		return nil, err
	}
	enum, named := types.Unalias(obj.Type()).(*types.Named)
	if _, isType := obj.(*types.TypeName); !isType || !named || enum.Obj().Pkg() == nil {
		return nil, fmt.Errorf("%s is not a named type, so it cannot be an enum", text)
	}
	// An alias stands for the enum of another package.
	pkg, err := l.u.open(enum.Obj().Pkg().Path())
	if err != nil {
		return nil, err
	}
	var cases []*types.Const
	places := map[*types.Const]token.Position{}
	for _, ident := range pkg.Scope().Names() {
		c, ok := pkg.Scope().Lookup(ident).(*types.Const)
		if ok && l.u.accessible(c) && types.Identical(c.Type(), enum) {
			cases = append(cases, c)
			places[c] = l.u.declaration(c).Position
		}
	}
	if len(cases) == 0 {
		return nil, fmt.Errorf("%s is not an enum: %s declares no exported constant of that type", text, pkg.Path())
	}
	slices.SortStableFunc(cases, func(a, b *types.Const) int {
		return cmp.Or(cmp.Compare(places[a].Filename, places[b].Filename), cmp.Compare(places[a].Offset, places[b].Offset))
	})
	return cases, nil
}

func (u *universe) accessible(obj types.Object) bool {
	return obj.Exported() || obj.Pkg().Path() == u.outPath
}

// candidates returns the import paths that a qualifier may mean, in groups by
// priority: the output's module, the standard library, twiggen's runtime.
func (u *universe) candidates(qualifier string) [][]string {
	if !token.IsIdentifier(qualifier) {
		if checkImportPath(qualifier) != nil {
			return nil
		}
		return [][]string{{qualifier}}
	}
	own := u.module.packages(u.build)[qualifier]
	if len(own) == 0 && qualifier == u.module.path {
		own = []string{qualifier}
	}
	groups := [][]string{own, u.std.packages(u.build)[qualifier]}
	if qualifier == "runtime" {
		groups = append(groups, []string{ext.RuntimePath})
	}
	return groups
}

// needs returns the packages to list before n is looked up.
func (u *universe) needs(n name) []string {
	switch {
	case n.qualifier != "":
		return slices.Concat(u.candidates(n.qualifier)...)
	case u.out.names[n.ident]:
		return []string{u.outPath}
	}
	return nil
}

// lookup finds a prepared name. What it is meant to be only words the errors.
func (l *Loader) lookup(n name, what string) (types.Object, error) {
	if n.qualifier != "" {
		return l.u.lookup(n, what)
	}
	if l.u != nil && l.u.out.names[n.ident] {
		pkg, err := l.u.Import(l.u.outPath)
		if err != nil {
			return nil, err
		}
		if obj := pkg.Scope().Lookup(n.ident); obj != nil {
			return obj, nil
		}
	}
	known := slices.Sorted(maps.Keys(l.OutNames()))
	if what == "type" {
		known = append(known, "string", "int", "int64", "float64", "bool", "any", "error",
			"boolean", "integer", "float", "number", "array", "iterable", "mixed")
	}
	known = slices.DeleteFunc(known, func(s string) bool { return s == n.ident })
	return nil, &NotFoundError{
		Message:    fmt.Sprintf("unknown %s %s: the output package does not declare it, and other packages' names are written as in models.%[2]s", what, n.ident),
		Name:       n.ident,
		Suggestion: diag.Nearest(n.ident, known),
	}
}

// lookup finds a qualified name. Packages that share a name are only ambiguous
// if more than one of them declares it.
func (u *universe) lookup(n name, what string) (types.Object, error) {
	var searched []*types.Package
	for _, group := range u.candidates(n.qualifier) {
		var found []types.Object
		var obstacle error
		for _, path := range group {
			pkg, err := u.Import(path)
			if err != nil {
				if !token.IsIdentifier(n.qualifier) {
					return nil, cmp.Or(u.usable(path), err)
				}
				continue
			}
			searched = append(searched, pkg)
			switch obj := pkg.Scope().Lookup(n.ident); {
			case obj == nil:
			case u.usable(path) != nil:
				obstacle = fmt.Errorf("cannot use %s: %w", n, u.usable(path))
			case !u.accessible(obj):
				obstacle = fmt.Errorf("cannot use %s: package %s does not export it", n, path)
			default:
				found = append(found, obj)
			}
		}
		switch {
		case len(found) == 1:
			return found[0], nil
		case len(found) > 1:
			return nil, ambiguous(n, found)
		case obstacle != nil:
			return nil, obstacle
		}
	}
	u.missed = true
	if len(searched) == 0 {
		return nil, u.unknownPackage(n)
	}
	return nil, u.undeclared(n, what, searched)
}

func ambiguous(n name, found []types.Object) error {
	var full []string
	for _, obj := range found {
		full = append(full, obj.Pkg().Path()+"."+n.ident)
	}
	return fmt.Errorf("%s is ambiguous: write %s", n, strings.Join(full, " or "))
}

func (u *universe) unknownPackage(n name) error {
	if !token.IsIdentifier(n.qualifier) {
		return checkImportPath(n.qualifier)
	}
	err := &NotFoundError{
		Message: fmt.Sprintf("no package named %s in the module %s or the standard library (others need their import path)", n.qualifier, u.module.path),
		Name:    n.String(),
	}
	known := slices.Concat(slices.Sorted(maps.Keys(u.module.packages(u.build))), slices.Sorted(maps.Keys(u.std.packages(u.build))))
	if near := diag.Nearest(n.qualifier, known); near != "" && near != n.qualifier {
		err.Suggestion = near + "." + n.ident
	}
	return err
}

func (u *universe) undeclared(n name, what string, searched []*types.Package) error {
	var paths, known []string
	for _, pkg := range searched {
		paths = append(paths, pkg.Path())
		for _, ident := range pkg.Scope().Names() {
			obj := pkg.Scope().Lookup(ident)
			if _, isType := obj.(*types.TypeName); isType == (what == "type") && u.accessible(obj) {
				known = append(known, ident)
			}
		}
	}
	err := &NotFoundError{Message: fmt.Sprintf("no %s %s in package %s", what, n.ident, strings.Join(paths, " or ")), Name: n.String()}
	if near := diag.Nearest(n.ident, known); near != "" {
		err.Suggestion = n.qualifier + "." + near
	}
	return err
}
