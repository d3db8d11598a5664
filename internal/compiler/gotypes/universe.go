package gotypes

import (
	"bytes"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
)

// A universe is the packages as they were at one moment. It only grows.
type universe struct {
	env     goEnv
	build   *build.Context
	module  *module
	std     *module
	outDir  string
	outPath string
	out     *outPackage

	matches map[string][]string          // the import paths that each listed pattern gave
	listed  map[string]*packages.Package // by import path, dependencies too
	usables map[string]error

	fset     *token.FileSet
	packages map[string]*types.Package // incomplete where only another's export data mentions one
	checking map[string]bool
	types    map[string]types.Type // by type string
	sources  map[string]*sourceFile

	dirs   map[string]stamps
	missed bool // a short name found nothing, so a new folder could change an answer
}

func newUniverse(cfg Config) (*universe, error) {
	mod, err := findModule(cfg.OutDir)
	if err != nil {
		return nil, err
	}
	env, err := readGoEnv(mod.dir)
	if err != nil {
		return nil, err
	}
	u := &universe{
		env:      env,
		build:    env.context(cfg.Tags),
		module:   mod,
		std:      &module{dir: filepath.Join(env.Root, "src")},
		outDir:   cfg.OutDir,
		matches:  map[string][]string{},
		listed:   map[string]*packages.Package{},
		usables:  map[string]error{},
		fset:     token.NewFileSet(),
		packages: map[string]*types.Package{"unsafe": types.Unsafe},
		checking: map[string]bool{},
		types:    map[string]types.Type{},
		sources:  map[string]*sourceFile{},
		dirs:     map[string]stamps{},
	}
	u.outPath, _ = mod.importPath(cfg.OutDir)
	u.watch(cfg.OutDir)
	u.watch(mod.dir)
	u.watch(filepath.Join(mod.dir, "vendor"))
	if filepath.IsAbs(env.Work) {
		u.watch(filepath.Dir(env.Work))
	}
	u.out = readOut(u.build, cfg.OutDir)
	return u, nil
}

// list runs go/packages on those of the patterns that it has not yet seen.
func (u *universe) list(patterns []string) error {
	if slices.ContainsFunc(patterns, func(p string) bool { return covers(p, u.outPath, u.outDir) }) {
		patterns = append(patterns, u.out.imports...)
		u.matches[u.outPath] = []string{u.outPath}
	}
	slices.Sort(patterns)
	patterns = slices.DeleteFunc(slices.Compact(patterns), func(p string) bool {
		if u.listed[p] != nil {
			u.matches[p] = []string{p}
		}
		_, done := u.matches[p]
		return done
	})
	if len(patterns) == 0 {
		return nil
	}
	// Stamp the likeliest files first, so that an edit during the load is not missed.
	for _, p := range patterns {
		if p = strings.TrimSuffix(p, "/..."); within(p, u.module.path) {
			u.watch(filepath.Join(u.module.dir, strings.TrimPrefix(p, u.module.path)))
		}
	}
	roots, err := packages.Load(&packages.Config{
		Mode:       packages.NeedName | packages.NeedFiles | packages.NeedImports | packages.NeedDeps | packages.NeedExportFile,
		Dir:        u.module.dir,
		Env:        append(os.Environ(), "GOPACKAGESDRIVER=off"), // only the go command's IDs are import paths
		BuildFlags: []string{"-tags=" + strings.Join(u.build.BuildTags, ",")},
	}, patterns...)
	if err != nil {
		return fmt.Errorf("loading Go packages: %s", oneLine(err.Error()))
	}
	if len(roots) == 0 {
		if err := u.whyNothingListed(patterns); err != nil {
			return err
		}
	}
	for pkg := range packages.Postorder(roots) {
		if u.listed[pkg.ID] == nil {
			u.listed[pkg.ID] = pkg
			u.watch(pkg.Dir)
		}
	}
	for _, p := range patterns {
		var paths []string
		for _, root := range roots {
			if covers(p, root.ID, root.Dir) {
				paths = append(paths, root.ID)
			}
		}
		slices.Sort(paths)
		u.matches[p] = paths
	}
	return nil
}

// whyNothingListed returns what the go command has against the module as a whole, such as
// a go.mod that needs tidying. When it asks for export data, go/packages drops that error.
func (u *universe) whyNothingListed(patterns []string) error {
	cmd := exec.Command("go", append([]string{"list", "-e", "--"}, patterns...)...)
	cmd.Dir = u.module.dir
	_, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return fmt.Errorf("loading Go packages: %s", oneLine(string(exit.Stderr)))
	}
	return nil
}

// covers reports whether a pattern, an import path or an absolute folder with
// an optional final "...", means the given package.
func covers(pattern, path, dir string) bool {
	if filepath.IsAbs(pattern) && !filepath.IsAbs(path) {
		path = dir
	}
	pattern, path = filepath.ToSlash(pattern), filepath.ToSlash(path)
	root, wildcard := strings.CutSuffix(pattern, "/...")
	return path == pattern || wildcard && within(path, root)
}

func oneLine(message string) string {
	if _, stderr, ok := strings.Cut(message, "stderr: "); ok {
		message = stderr
	}
	return strings.Join(strings.Fields(message), " ")
}

// usable returns the reason why generated code cannot use a listed package.
func (u *universe) usable(path string) error {
	err, known := u.usables[path]
	if !known {
		err = u.whyUnusable(path)
		u.usables[path] = err
	}
	return err
}

func (u *universe) whyUnusable(path string) error {
	pkg := u.listed[path]
	switch {
	case path == u.outPath:
		return nil
	case pkg == nil || len(pkg.GoFiles) == 0 && len(pkg.Errors) == 0:
		return fmt.Errorf("cannot find package %s", path)
	case len(pkg.GoFiles) == 0:
		return fmt.Errorf("cannot load package %s: %s", path, oneLine(pkg.Errors[0].Msg))
	case pkg.Name == "main":
		return fmt.Errorf("%s is a program (package main), which the output package cannot import; move the declaration to another package, or generate into that one with --out", path)
	case !visible(path, u.outPath):
		return fmt.Errorf("%s is an internal package that the output package %s may not import", path, u.outPath)
	}
	if chain := u.chainToOut(pkg, map[string]bool{}); chain != nil {
		return fmt.Errorf("import cycle: %s, the output package, which therefore cannot import %s; move the declaration to a package that does not import the output",
			strings.Join(chain, " imports "), path)
	}
	return nil
}

// chainToOut returns the imports that lead from pkg to the output package.
func (u *universe) chainToOut(pkg *packages.Package, seen map[string]bool) []string {
	if pkg.ID == u.outPath {
		return []string{pkg.ID}
	}
	if seen[pkg.ID] {
		return nil
	}
	seen[pkg.ID] = true
	for _, path := range slices.Sorted(maps.Keys(pkg.Imports)) {
		if chain := u.chainToOut(pkg.Imports[path], seen); chain != nil {
			return append([]string{pkg.ID}, chain...)
		}
	}
	return nil
}

// goFiles returns the files of a listed package, or of the output package.
func (u *universe) goFiles(path string) []string {
	if path == u.outPath {
		return u.out.files
	}
	if pkg := u.listed[path]; pkg != nil {
		return slices.Sorted(slices.Values(pkg.GoFiles))
	}
	return nil
}

// Import returns the types of a listed package. It implements types.Importer.
func (u *universe) Import(path string) (*types.Package, error) {
	if u.listed[path] == nil && u.listed["vendor/"+path] != nil {
		path = "vendor/" + path // the standard library's own copy
	}
	if pkg := u.packages[path]; pkg != nil && pkg.Complete() {
		return pkg, nil
	}
	if listed := u.listed[path]; listed != nil && listed.ExportFile != "" && path != u.outPath {
		// This fails for a toolchain that is newer than the reader; source still works.
		if pkg, err := u.readExportData(path, listed.ExportFile); err == nil {
			return pkg, nil
		}
	}
	files := u.goFiles(path)
	switch {
	case u.checking[path]:
		return nil, errors.New("import cycle")
	case len(files) == 0 && path != u.outPath:
		return nil, fmt.Errorf("cannot find package %s", path)
	}
	u.checking[path] = true
	defer delete(u.checking, path)
	u.packages[path] = u.check(path, files)
	return u.packages[path], nil
}

func (u *universe) readExportData(path, file string) (*types.Package, error) {
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	var r io.Reader = bytes.NewReader(data)
	if bytes.HasPrefix(data, []byte("!<arch>")) {
		//nolint:staticcheck // Before Go 1.28, export data comes inside an archive.
		if r, err = gcexportdata.NewReader(r); err != nil {
			return nil, err
		}
	}
	return gcexportdata.Read(r, u.fset, u.packages, path)
}

// check type-checks as much of a package's declarations as makes sense.
func (u *universe) check(path string, files []string) *types.Package {
	var syntax []*ast.File
	for _, name := range files {
		if file, _ := parser.ParseFile(u.fset, name, nil, parser.SkipObjectResolution); file != nil && file.Name.Name != "" {
			syntax = append(syntax, file)
		}
	}
	cfg := types.Config{
		Importer:         u,
		Sizes:            types.SizesFor("gc", u.env.Arch),
		IgnoreFuncBodies: true,
		FakeImportC:      true,
		Error:            func(error) {},
	}
	pkg, _ := cfg.Check(path, u.fset, syntax, nil)
	pkg.MarkComplete()
	return pkg
}

// open is Import for a package that generated code is going to use.
func (u *universe) open(path string) (*types.Package, error) {
	if err := u.usable(path); err != nil {
		return nil, err
	}
	return u.Import(path)
}

func (u *universe) extension(path string) (ext.Package, error) {
	opened, err := u.open(path)
	if err != nil {
		return ext.Package{}, err
	}
	pkg := ext.Package{Types: opened}
	for _, name := range u.goFiles(path) {
		text, err := os.ReadFile(name)
		if err != nil {
			return ext.Package{}, err
		}
		pkg.Files = append(pkg.Files, &diag.File{Path: name, Text: string(text)})
	}
	return pkg, nil
}
