package gotypes

import (
	"fmt"
	"go/build"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	gomodule "golang.org/x/mod/module"
)

// A module is a tree of Go packages: the output's module, or the standard
// library, whose path is empty.
type module struct {
	dir, path string
	ignored   []string            // the paths of go.mod's ignore directives
	byName    map[string][]string // import paths by package name; nil until asked for
}

// findModule returns the module that holds dir, which need not exist.
func findModule(dir string) (*module, error) {
	for root := dir; ; root = filepath.Dir(root) {
		file := filepath.Join(root, "go.mod")
		if data, err := os.ReadFile(file); err == nil {
			if path := modfile.ModulePath(data); path != "" {
				return &module{dir: root, path: path, ignored: ignoredPaths(data)}, nil
			}
			return nil, fmt.Errorf("%s has no module line", file)
		}
		if root == filepath.Dir(root) {
			return nil, fmt.Errorf("the output folder %s is not in a Go module, which Go types and extensions need; run go mod init", dir)
		}
	}
}

func ignoredPaths(goMod []byte) []string {
	file, err := modfile.ParseLax("go.mod", goMod, nil)
	if err != nil {
		return nil // the go command will report it
	}
	var paths []string
	for _, ignore := range file.Ignore {
		paths = append(paths, ignore.Path)
	}
	return paths
}

// ignores reports whether go.mod's ignore directives name a folder of the module.
// "./a/b" means that folder under the module's root, and "a/b" means it anywhere.
func (m *module) ignores(dir string) bool {
	rel := filepath.ToSlash(strings.TrimPrefix(dir, m.dir))
	return slices.ContainsFunc(m.ignored, func(ignored string) bool {
		suffix := path.Join("/", ignored)
		return rel == suffix || !strings.HasPrefix(ignored, "./") && strings.HasSuffix(rel, suffix)
	})
}

// replacedPath returns the import path of a folder in another module, if a
// replace directive of the workspace or of m puts that module to use. The go
// command does not list a folder inside m by its path, even then.
func (m *module) replacedPath(dir, goWork string) (string, bool) {
	owner, err := findModule(dir)
	if err != nil {
		return "", false
	}
	for _, file := range []string{goWork, filepath.Join(m.dir, "go.mod")} {
		for _, r := range replacements(file) {
			target := filepath.Clean(r.New.Path)
			if !filepath.IsAbs(target) {
				target = filepath.Join(filepath.Dir(file), target)
			}
			if target == owner.dir {
				owner.path = r.Old.Path
				return owner.importPath(dir)
			}
		}
	}
	return "", false
}

// replacements returns the replace directives of a go.mod or go.work file. The
// go command reports a file that cannot be read.
func replacements(file string) []*modfile.Replace {
	data, _ := os.ReadFile(file)
	if mod, err := modfile.Parse(file, data, nil); err == nil {
		return mod.Replace
	}
	if work, err := modfile.ParseWork(file, data, nil); err == nil {
		return work.Replace
	}
	return nil
}

// importPath returns the import path of a folder, if it belongs to the module.
func (m *module) importPath(dir string) (string, bool) {
	rel, err := filepath.Rel(m.dir, dir)
	if owner, _ := findModule(dir); err != nil || owner == nil || owner.dir != m.dir {
		return "", false
	}
	return path.Join(m.path, filepath.ToSlash(rel)), true
}

// packages returns the module's import paths by package name.
func (m *module) packages(ctx *build.Context) map[string][]string {
	if m.byName == nil {
		m.byName = map[string][]string{}
		m.index(ctx, m.dir, m.path)
	}
	return m.byName
}

// index records the packages in and below dir. It reads folders, not the go
// command's list of them, which would take a second load.
func (m *module) index(ctx *build.Context, dir, importPath string) {
	entries, _ := os.ReadDir(dir) // an unreadable folder holds no usable package
	if dir != m.dir && slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == "go.mod" }) {
		return
	}
	std := m.path == ""
	name := path.Base(importPath) // in the standard library; it saves reading its files
	if !std {
		name = packageName(ctx, dir, entries)
	} else if !slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return isGoFile(e.Name()) }) {
		name = ""
	}
	if name != "" && importPath != "" {
		m.byName[name] = append(m.byName[name], importPath)
	}
	for _, e := range entries {
		name := e.Name()
		switch {
		case !e.IsDir(), name[0] == '.', name[0] == '_':
		case name == "testdata", name == "vendor", name == "node_modules":
		case m.ignores(filepath.Join(dir, name)):
		case std && (name == "internal" || name == "builtin"):
		default:
			m.index(ctx, filepath.Join(dir, name), path.Join(importPath, name))
		}
	}
}

func packageName(ctx *build.Context, dir string, entries []fs.DirEntry) string {
	for _, e := range entries {
		if !inBuild(ctx, dir, e.Name()) {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, e.Name()), nil, parser.PackageClauseOnly)
		if err == nil {
			return file.Name.Name
		}
	}
	return ""
}

// inBuild reports whether go build would compile the file.
func inBuild(ctx *build.Context, dir, name string) bool {
	if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
		return false
	}
	ok, _ := ctx.MatchFile(dir, name)
	return ok
}

// checkImportPath keeps flags, patterns and queries from the go command.
func checkImportPath(path string) error {
	if gomodule.CheckImportPath(path) != nil || strings.Contains(path, "...") ||
		slices.Contains([]string{"all", "cmd", "main", "std", "tool", "work"}, path) {
		return fmt.Errorf("%q is not the import path of a package", path)
	}
	return nil
}

// within reports whether an import path is root or lies below it.
func within(path, root string) bool {
	return path == root || strings.HasPrefix(path, root+"/")
}

// visible applies Go's rule for internal packages.
func visible(path, from string) bool {
	i := strings.LastIndex("/"+path+"/", "/internal/")
	return i < 0 || i > 0 && within(from, path[:i-1])
}
