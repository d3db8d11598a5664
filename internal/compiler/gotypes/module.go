package gotypes

import (
	"encoding/json"
	"errors"
	"fmt"
	"go/build"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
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
	byName    map[string][]string // import paths by package name; nil until asked for
}

// findModule returns the module that holds dir, which need not exist.
func findModule(dir string) (*module, error) {
	for root := dir; ; root = filepath.Dir(root) {
		file := filepath.Join(root, "go.mod")
		if data, err := os.ReadFile(file); err == nil {
			if path := modfile.ModulePath(data); path != "" {
				return &module{dir: root, path: path}, nil
			}
			return nil, fmt.Errorf("%s has no module line", file)
		}
		if root == filepath.Dir(root) {
			return nil, fmt.Errorf("the output folder %s is not in a Go module, which Go types and extensions need; run go mod init", dir)
		}
	}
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

// goEnv is what the Loader needs of the go command's settings.
type goEnv struct {
	Root   string `json:"GOROOT"`
	Work   string `json:"GOWORK"`
	Cache  string `json:"GOMODCACHE"`
	OS     string `json:"GOOS"`
	Arch   string `json:"GOARCH"`
	Flags  string `json:"GOFLAGS"`
	UseCgo string `json:"CGO_ENABLED"`
}

func readGoEnv(dir string) (env goEnv, err error) {
	cmd := exec.Command("go", "env", "-json", "GOROOT", "GOWORK", "GOMODCACHE", "GOOS", "GOARCH", "GOFLAGS", "CGO_ENABLED")
	cmd.Dir = dir
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return env, fmt.Errorf("go env: %s", strings.TrimSpace(string(exit.Stderr)))
	}
	if err != nil {
		return env, fmt.Errorf("reading Go types needs the go command: %w", err)
	}
	return env, json.Unmarshal(out, &env)
}

// context returns the build context of the go command, given the tags.
func (env goEnv) context(tags []string) *build.Context {
	ctx := build.Default
	ctx.GOROOT, ctx.GOOS, ctx.GOARCH, ctx.CgoEnabled = env.Root, env.OS, env.Arch, env.UseCgo == "1"
	list := strings.Join(tags, ",")
	for flag := range strings.FieldsSeq(env.Flags) {
		if value, ok := strings.CutPrefix(strings.TrimLeft(flag, "-"), "tags="); ok && len(tags) == 0 {
			list = value
		}
	}
	ctx.BuildTags = strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == ' ' })
	return &ctx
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
