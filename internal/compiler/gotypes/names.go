package gotypes

import (
	"go/token"
	"go/types"
	"maps"
	"slices"
)

// This file lists the names that a template can write, for completion in an editor.
// Where packages cannot be loaded the lists are empty, and [Loader.Type] says why.

// PackageNames returns the sorted names of the packages that need no import path: those
// of the output's module that it can import, and those of the standard library.
func (l *Loader) PackageNames() (own, standard []string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.u == nil {
		u, err := newUniverse(l.cfg)
		if err != nil {
			return nil, nil
		}
		l.u = u
	}
	for name, paths := range l.u.module.packages(l.u.build) {
		importable := func(path string) bool { return path != l.u.outPath && visible(path, l.u.outPath) }
		if name != "main" && slices.ContainsFunc(paths, importable) {
			own = append(own, name)
		}
	}
	slices.Sort(own)
	return own, slices.Sorted(maps.Keys(l.u.std.packages(l.u.build)))
}

// Declarations returns what [Loader.Object] finds after a qualifier, which is a package's
// name or import path, or empty for the output package. They are sorted by name.
func (l *Loader) Declarations(qualifier string) (found []types.Object) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, ident := range l.identifiers(qualifier) {
		n := name{qualifier, ident}
		if l.prepare([]name{n}) != nil {
			return nil
		}
		if obj, err := l.lookup(n, "name"); err == nil {
			found = append(found, obj)
		}
	}
	return found
}

// identifiers returns the sorted names in all the packages that a qualifier may mean.
func (l *Loader) identifiers(qualifier string) (idents []string) {
	if qualifier == "" {
		return slices.Sorted(maps.Keys(l.OutNames()))
	}
	if l.prepare([]name{{qualifier: qualifier}}) != nil {
		return nil
	}
	for _, path := range slices.Concat(l.u.candidates(qualifier)...) {
		if pkg, err := l.u.Import(path); err == nil {
			idents = append(idents, slices.DeleteFunc(pkg.Scope().Names(), func(ident string) bool { return !token.IsExported(ident) })...)
		}
	}
	slices.Sort(idents)
	return slices.Compact(idents)
}
