package compile_test

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/output"
	"github.com/twiggen/twiggen/internal/testing/randtwig"
	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

// importer holds everything that generated code may import.
type importer map[string]*types.Package

func (i importer) Import(path string) (*types.Package, error) {
	if i[path] == nil {
		return nil, errors.New("not loaded")
	}
	return i[path], nil
}

func newImporter(t testing.TB, m *rendertest.Module) importer {
	t.Helper()
	mode := packages.NeedName | packages.NeedTypes | packages.NeedImports
	loaded, err := packages.Load(&packages.Config{Mode: mode, Dir: m.Dir},
		"./models", "github.com/twiggen/twiggen/runtime/...", "context", "database/sql", "html/template", "io", "iter", "math", "net/url", "slices", "strings", "time")
	if err != nil {
		t.Fatal(err)
	}
	all := importer{}
	for _, pkg := range loaded {
		all[pkg.PkgPath] = pkg.Types
	}
	return all
}

func (i importer) check(files []output.File) error {
	fset := token.NewFileSet()
	var trees []*ast.File
	for _, file := range files {
		tree, err := parser.ParseFile(fset, file.Name, file.Content, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		trees = append(trees, tree)
	}
	_, err := (&types.Config{Importer: i}).Check("example.com/app/tpl", fset, trees, nil)
	return err
}

// FuzzCompile checks that what twiggen accepts, Go compiles. The text is compiled as
// a partial, so that its mistakes become code too, and typed as well as untyped.
func FuzzCompile(f *testing.F) {
	for _, name := range []string{"expressions", "tags", "templates", "extensions"} {
		archive, err := os.ReadFile("testdata/render/" + name + ".txtar")
		if err != nil {
			f.Fatal(err)
		}
		for i, c := range (suite{templates: map[string]string{"cases": string(archive)}}).cases() {
			f.Add(c.template, uint8(i))
		}
	}
	g := randtwig.New(*seed, vocabulary)
	for i := range 50 * *scale {
		f.Add("{{ "+g.Expr(3)+" }}", uint8(i))
	}

	m := newModule(f)
	imports := newImporter(f, m)
	loader := m.Config("tpl", nil).NewLoader()
	f.Fuzz(func(t *testing.T, text string, options uint8) {
		const declared = "{% types {_context: '*models.All'} %}"
		cfg := m.Config("tpl", map[string]string{
			"_text.twig":  text,
			"_typed.twig": declared + "{% block b %}{% endblock %}",
			"_soft.twig":  "{% extends '_typed.twig' %}" + declared + "{% block unused %}{% include '_text.twig' %}{% endblock %}",
			"base.twig":   "<{% block head %}{% block inner %}{% endblock %}{% endblock %}>",
			"show.twig":   "{{ v ?? loop.index ?? '' }}",
			"ui.twig":     "{% macro tag(name, content = '-') %}{{ name }}{{ content }}{% endmacro %}",
		})
		cfg.Loader, cfg.Ext = loader, []string{"./models"}
		cfg.Lenient, cfg.Profile, cfg.LineDirectives = options&1 != 0, options&6 == 2, options&6 == 4
		if options&24 == 8 {
			cfg.Autoescape = "contextual"
		}
		result := compile.Run(cfg)
		if problems := rendertest.Format(result.Diagnostics); strings.Contains(problems, "internal error") {
			t.Fatalf("%s\n%.2000s", text, problems)
		}
		if err := imports.check(result.Files); err != nil && !strings.Contains(err.Error(), "not loaded") {
			t.Fatalf("%s\n%v", text, err)
		}
	})
}
