package compile_test

import (
	"errors"
	"flag"
	"fmt"
	"go/types"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/txtar"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/output"
	"github.com/twiggen/twiggen/internal/testing/rendertest"
	"github.com/twiggen/twiggen/runtime/impl"
)

var freeze = flag.Bool("freeze", false, "write the generated code of the current runtime version to testdata/released")

// TestReleasedCodeStillWorks builds the code that each released generator wrote
// against today's runtime, and renders it.
//
// An archive testdata/released/vN.txtar holds the user's package, the generated
// packages, and under want/PACKAGE/ what templates render. It never changes once
// version N is released. To add one, raise impl.Version, and extend the templates in
// testdata/released/templates until they use all that is new. Until -freeze writes
// the archive, the test makes it afresh.
func TestReleasedCodeStillWorks(t *testing.T) {
	t.Parallel()
	if *freeze {
		if err := os.WriteFile(releasePath(impl.Version), txtar.Format(newRelease(t)), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	used := map[string]bool{}
	for version := impl.MinVersion; version <= impl.Version; version++ {
		archive, err := txtar.ParseFile(releasePath(version))
		if errors.Is(err, fs.ErrNotExist) && version == impl.Version {
			archive = newRelease(t)
		} else if err != nil {
			t.Fatal(err)
		}
		m, wants := unpackRelease(t, archive)
		program := m.Start()
		for name, want := range wants {
			pkg, template, _ := strings.Cut(name, "/")
			if got, err := program.Render(pkg, template, ""); got != want || err != nil {
				t.Errorf("version %d, %s:\n got: %q, %v\nwant: %q", version, name, got, err, want)
			}
		}
		maps.Copy(used, usedObjects(load(t, m.Dir, "./...")))
	}

	// What no generated code uses, and no other part of twiggen, need not be exported.
	own := load(t, ".", ext.ImplPath+"/...", "../check", "../../runtime/eval")
	maps.Copy(used, usedObjects(own))
	var unused []string
	for _, pkg := range own {
		for _, obj := range pkg.TypesInfo.Defs {
			if f, ok := obj.(*types.Func); ok && isEntryPoint(f) && !used[f.FullName()] {
				unused = append(unused, strings.ReplaceAll(f.FullName(), path.Dir(ext.ImplPath)+"/", ""))
			}
		}
	}
	if slices.Sort(unused); len(unused) > 0 {
		t.Errorf("no released code calls:\n%s", strings.Join(unused, "\n"))
	}
}

func releasePath(version int) string { return fmt.Sprintf("testdata/released/v%d.txtar", version) }

// isEntryPoint reports whether f is something for generated code to call by name.
// Templates reach the methods of the extras' values as attributes.
func isEntryPoint(f *types.Func) bool {
	if !f.Exported() || strings.Contains(f.Pkg().Path(), "/internal/") || f.Pkg().Name() == "live" { // whose callers last only as long as watch
		return false
	}
	receiver := f.Signature().Recv()
	if receiver == nil {
		return true
	}
	owner := receiver.Type()
	if pointer, ok := owner.(*types.Pointer); ok {
		owner = pointer.Elem()
	}
	named, ok := owner.(*types.Named)
	return ok && named.Obj().Exported() && !strings.Contains(f.Pkg().Path(), "/extra/") && f.Name() != "TwigArray"
}

func load(t *testing.T, dir string, patterns ...string) []*packages.Package {
	t.Helper()
	mode := packages.NeedName | packages.NeedTypes | packages.NeedSyntax | packages.NeedTypesInfo
	loaded, err := packages.Load(&packages.Config{Dir: dir, Mode: mode}, patterns...)
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatalf("loading %s: %v", patterns, err)
	}
	return loaded
}

// usedObjects returns the functions that packages use from other packages.
func usedObjects(list []*packages.Package) map[string]bool {
	used := map[string]bool{}
	for _, pkg := range list {
		for _, obj := range pkg.TypesInfo.Uses {
			if f, ok := obj.(*types.Func); ok && f.Pkg() != pkg.Types {
				used[f.Origin().FullName()] = true
			}
		}
	}
	return used
}

func unpackRelease(t *testing.T, archive *txtar.Archive) (m *rendertest.Module, wants map[string]string) {
	t.Helper()
	files, generated, wants := map[string]string{}, map[string][]output.File{}, map[string]string{}
	for _, file := range archive.Files {
		switch dir, name, _ := strings.Cut(file.Name, "/"); dir {
		case "models":
			files[file.Name] = string(file.Data)
		case "want":
			wants[name] = strings.TrimSuffix(string(file.Data), "\n")
		default:
			generated[dir] = append(generated[dir], output.File{Name: name, Content: file.Data})
		}
	}
	m = rendertest.NewModule(t, files)
	for pkg, files := range generated {
		m.Add(pkg, files)
	}
	return m, wants
}

// newRelease generates each suite of testdata/released/templates, and records what
// its templates called page* render.
func newRelease(t *testing.T) *txtar.Archive {
	t.Helper()
	m, archive := newModule(t), &txtar.Archive{Comment: []byte("Written by TestReleasedCodeStillWorks with -freeze. Never edit it.\n")}
	add := func(name string, data []byte) {
		archive.Files = append(archive.Files, txtar.File{Name: name, Data: data})
	}
	for _, name := range modelFiles() {
		text, _ := os.ReadFile(filepath.Join(m.Dir, name))
		add(name, text)
	}
	suites := readSuites(t, "testdata/released/templates/*.txtar")
	for _, s := range suites {
		result := compile.Run(s.config(m, s.name, s.templates))
		if diag.HasErrors(result.Diagnostics) {
			t.Fatal(rendertest.Format(result.Diagnostics))
		}
		m.Add(s.name, result.Files)
		for _, file := range result.Files {
			add(s.name+"/"+file.Name, file.Content)
		}
	}
	program := m.Start()
	for _, s := range suites {
		for _, name := range slices.Sorted(maps.Keys(s.templates)) {
			if strings.HasPrefix(name, "page") {
				text, err := program.Render(s.name, name, "")
				if err != nil {
					t.Fatal(err)
				}
				add("want/"+s.name+"/"+name, []byte(text+"\n"))
			}
		}
	}
	return archive
}

func TestMismatchedRuntimeSaysWhatToUpgrade(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	imports, files := newImporter(t, m), compile.Run(m.Config("tpl", map[string]string{"a.twig": ""})).Files
	current := files[0].Content
	for version, remedy := range map[int]string{impl.Version + 1: "UpgradeTheTwiggenModule", impl.MinVersion - 1: "RegenerateWithANewerTwiggen"} {
		files[0].Content = regexp.MustCompile(fmt.Sprintf(`\b%d\b`, impl.Version)).ReplaceAll(current, fmt.Append(nil, version))
		if err := imports.check(files); err == nil || !strings.Contains(err.Error(), remedy) {
			t.Errorf("code of version %d gives: %v", version, err)
		}
	}
}
