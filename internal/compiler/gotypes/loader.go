// Package gotypes finds the Go types, constants and extensions that templates
// name.
//
// One run of go/packages lists the packages that are named, with the export
// data of each. A package becomes a types.Package only when a name is looked up
// in it: from its export data, or from source, with errors ignored, if it does
// not compile. The output package is never handed to the go command, since its
// generated files may be missing or stale; its hand-written files are always
// read from source.
package gotypes

import (
	"fmt"
	"go/build"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
)

// Config says where a Loader looks.
type Config struct {
	Dir    string   // what relative paths start from; empty for the current folder
	OutDir string   // the output folder, which need not exist; its module is the one searched
	Tags   []string // build tags
}

// A Loader answers questions about Go packages. All its answers share one
// universe of types, until Load sees that a Go file has changed. It is safe for
// concurrent use.
type Loader struct {
	cfg Config

	mu       sync.Mutex
	patterns []string  // of the extension packages
	u        *universe // nil until a package is needed
}

// NewLoader returns a Loader that has not yet done any work.
func NewLoader(cfg Config) *Loader {
	if dir, err := filepath.Abs(cfg.Dir); err == nil {
		cfg.Dir = dir
	}
	if !filepath.IsAbs(cfg.OutDir) {
		cfg.OutDir = filepath.Join(cfg.Dir, cfg.OutDir)
	}
	cfg.OutDir = filepath.Clean(cfg.OutDir)
	return &Loader{cfg: cfg}
}

// Load starts a run. It lists, in one go, the packages that the type strings
// and constant names in refs need, and the extension packages. If none are
// needed, or all are known and their files have not changed, it starts no
// process. A bad ref is not Load's error but that of Type or Object, which also
// accept names that Load was not told of, at the cost of another listing.
func (l *Loader) Load(refs, extPatterns []string) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.u != nil && l.u.stale() {
		l.u = nil
	}
	l.patterns = slices.Clone(extPatterns)
	var names []name
	for _, ref := range refs {
		if expr, err := parseType(ref); err == nil {
			names = append(names, expr.names...)
		}
	}
	return l.prepare(names)
}

// prepare lists the packages in which the names may be declared.
func (l *Loader) prepare(names []name) error {
	if l.u == nil {
		if len(l.patterns) == 0 && !l.needPackages(names) {
			return nil
		}
		u, err := newUniverse(l.cfg)
		if err != nil {
			return err
		}
		l.u = u
	}
	var wanted []string
	for _, n := range names {
		wanted = append(wanted, l.u.needs(n)...)
	}
	for _, pattern := range l.patterns {
		pattern, err := l.listable(pattern)
		if err != nil {
			return err
		}
		wanted = append(wanted, pattern)
	}
	return l.u.list(wanted)
}

func (l *Loader) needPackages(names []name) bool {
	if len(names) == 0 {
		return false
	}
	declared := l.OutNames()
	return slices.ContainsFunc(names, func(n name) bool {
		_, ok := declared[n.ident]
		return ok || n.qualifier != ""
	})
}

// listable turns an extension's pattern into one that means the same wherever
// the go command runs.
func (l *Loader) listable(pattern string) (string, error) {
	dir := filepath.Clean(pattern)
	switch {
	case filepath.IsAbs(pattern):
	case build.IsLocalImport(filepath.ToSlash(pattern)):
		dir = filepath.Join(l.cfg.Dir, pattern)
	default:
		if err := checkImportPath(strings.TrimSuffix(pattern, "/...")); err != nil {
			return "", fmt.Errorf("extension: %w", err)
		}
		return pattern, nil
	}
	if path, ok := l.u.module.importPath(dir); ok {
		return path, nil
	}
	if path, ok := l.u.module.replacedPath(dir, l.u.env.Work); ok {
		return path, nil
	}
	return dir, nil
}

// Packages returns the extension packages that Load was given, in the order of
// their patterns and then by import path.
func (l *Loader) Packages() ([]ext.Package, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if err := l.prepare(nil); err != nil {
		return nil, err
	}
	var pkgs []ext.Package
	seen := map[string]bool{}
	for _, pattern := range l.patterns {
		listed, err := l.listable(pattern)
		if err != nil {
			return nil, err
		}
		paths := l.u.matches[listed]
		if len(paths) == 0 {
			return nil, fmt.Errorf("extension %s: no Go package matches", pattern)
		}
		for _, path := range paths {
			// A wildcard only means the packages that the output can use.
			if seen[path] || strings.HasSuffix(pattern, "...") && l.u.usable(path) != nil {
				continue
			}
			seen[path] = true
			pkg, err := l.u.extension(path)
			if err != nil {
				return nil, fmt.Errorf("extension %s: %w%s", pattern, err, l.folderHint(pattern))
			}
			pkgs = append(pkgs, pkg)
		}
	}
	return pkgs, nil
}

// folderHint helps with "--ext helpers", which Go reads as an import path.
func (l *Loader) folderHint(pattern string) string {
	info, err := os.Stat(filepath.Join(l.cfg.Dir, pattern))
	if err != nil || !info.IsDir() || strings.HasPrefix(pattern, ".") {
		return ""
	}
	return "; for the folder, write ./" + pattern
}

// Extensions returns what the extension packages declare, and their problems.
func (l *Loader) Extensions() ([]*ext.Decl, []diag.Diagnostic) {
	pkgs, err := l.Packages()
	if err != nil {
		return nil, []diag.Diagnostic{diag.Errorf(diag.Span{}, "%v", err)}
	}
	return ext.Read(pkgs)
}

// OutPath returns the import path of the output package, or "" if no package
// has been needed.
func (l *Loader) OutPath() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.u == nil {
		return ""
	}
	return l.u.outPath
}

// CanName reports whether code in the output package can spell t. The type of
// a field or a result may be unexported, internal or broken.
func (l *Loader) CanName(t types.Type) bool {
	return canName(t, l.OutPath())
}

// Files returns the files whose change makes the next Load start afresh. So
// does a new Go file in one of their folders. Those of the standard library
// and the module cache are left out.
func (l *Loader) Files() []string {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.u == nil {
		return nil
	}
	var files []string
	for _, stamps := range l.u.dirs {
		files = slices.AppendSeq(files, maps.Keys(stamps))
	}
	slices.Sort(files)
	return files
}
