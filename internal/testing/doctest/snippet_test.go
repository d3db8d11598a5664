package doctest

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/txtar"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/source"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

const root = "../../.."

func pages() []string {
	docs, _ := filepath.Glob(root + "/docs/*.md")
	examples, _ := filepath.Glob(root + "/examples/*/README.md")
	return slices.Concat([]string{root + "/README.md", root + "/CONTRIBUTING.md"}, docs, examples)
}

// referencePages leaves out the pages that a [Reader] follows.
func referencePages() []string {
	return slices.DeleteFunc(pages(), func(page string) bool {
		return slices.Contains([]string{tutorial, recipes}, filepath.ToSlash(page))
	})
}

func snippets(t *testing.T, language string, pages ...string) (list []snippet) {
	t.Helper()
	for _, page := range pages {
		for _, s := range snippetsIn(page, read(t, page)) {
			if s.language == language {
				list = append(list, s)
			}
		}
	}
	if len(list) == 0 {
		t.Fatalf("there are no %s snippets", language)
	}
	return list
}

// newApp returns the module that the snippets take for granted, with its templates.
func newApp(t *testing.T) (*rendertest.Module, map[string]string) {
	t.Helper()
	files, templates := map[string]string{}, map[string]string{}
	for _, file := range txtar.Parse([]byte(read(t, "testdata/app.txtar"))).Files {
		if name, ok := strings.CutPrefix(file.Name, "templates/"); ok {
			templates[name] = string(file.Data)
		} else {
			files[file.Name] = string(file.Data)
		}
	}
	return rendertest.NewModule(t, files), templates
}

// squeezed returns text without white space.
func squeezed(text string) string { return strings.Join(strings.Fields(text), "") }

// tested returns the squeezed text of the examples and the runtime. A snippet that
// is quoted from there is tested there.
func tested(t *testing.T) string {
	t.Helper()
	var all strings.Builder
	comment := regexp.MustCompile(`(?m)^\s*// .*$`)
	for _, dir := range []string{"examples", "runtime/cache.go"} {
		err := filepath.WalkDir(filepath.Join(root, dir), func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() {
				all.WriteString(squeezed(comment.ReplaceAllString(read(t, path), "")))
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return all.String()
}

// newCompiler returns a function that compiles a snippet as a page of the application,
// with every warning on.
func newCompiler(t *testing.T) func(text, autoescape string) []diag.Diagnostic {
	t.Helper()
	m, templates := newApp(t)
	maps.Copy(templates, namedTemplates(t))
	loader := m.Config("tpl", nil).NewLoader()
	return func(text, autoescape string) []diag.Diagnostic {
		templates["snippet.twig"] = strings.ReplaceAll(text, "github.com/a-h/templ.Component", "runtime.View")
		cfg := m.Config("tpl", templates)
		if strings.Contains(text, "@base/") {
			cfg.Roots = append(cfg.Roots, source.Root{Namespace: "base", FS: cfg.Roots[0].FS})
		}
		cfg.Loader, cfg.Ext, cfg.Export = loader, []string{"./helpers"}, []string{"snippet.twig"}
		cfg.Warnings.Enable, cfg.Autoescape = warning.Names(), autoescape
		return compile.Run(cfg).Diagnostics
	}
}

func TestTwigSnippetsCompile(t *testing.T) {
	t.Parallel()
	problemsOf := newCompiler(t)
	for _, s := range snippets(t, "twig", referencePages()...) {
		if problems := problemsOf(s.text, "name"); diag.HasErrors(problems) {
			t.Errorf("%v\n%s", s, rendertest.Format(problems))
		}
	}
}

func TestSettingsSnippetsLoad(t *testing.T) {
	t.Parallel()
	m := rendertest.NewModule(t, nil)
	for _, s := range snippets(t, "toml", referencePages()...) {
		if !strings.HasSuffix(s.page, "editors.md") { // those are an editor's
			m.Write("twiggen.toml", s.text)
			if _, problems := config.Load(m.Dir, ""); len(problems) > 0 {
				t.Errorf("%v\n%s", s, rendertest.Format(problems))
			}
		}
	}
}

// A Go snippet may be a file, some declarations or some statements. The last two
// are checked after testdata/prelude.go.txt.
func TestGoSnippetsTypeCheck(t *testing.T) {
	t.Parallel()
	m, templates := newApp(t)
	templates["inbox.html.twig"] = snippets(t, "twig", root+"/docs/architecture.md")[0].text
	m.Generate(m.Config("tpl", templates))
	quotable := tested(t) + squeezed(read(t, filepath.Join(m.Dir, "tpl/inbox.html.twig.go")))
	prelude := read(t, "testdata/prelude.go.txt")
	byPackage := map[string]snippet{}
	for i, s := range snippets(t, "go", referencePages()...) {
		text := regexp.MustCompile(`(?m)^…$`).ReplaceAllString(s.text, "")
		_, notDeclarations := parser.ParseFile(token.NewFileSet(), "", "package p\n"+text, 0)
		switch {
		case strings.Contains(quotable, squeezed(text)):
			continue
		case strings.HasSuffix(s.page, "architecture.md"):
			t.Errorf("this is not what twiggen generates: %v", s)
		case strings.HasPrefix(text, "package "):
		case notDeclarations != nil:
			text = prelude + "func _() {\n" + strings.ReplaceAll(text, "//go:embed", "//") + "}\n"
		default:
			text = prelude + text
		}
		byPackage[fmt.Sprint("example.com/app/snippets/s", i)] = s
		m.Write(fmt.Sprintf("snippets/s%d/snippet.go", i), text)
	}

	mode := packages.NeedName | packages.NeedTypes | packages.NeedSyntax | packages.NeedTypesInfo
	loaded, err := packages.Load(&packages.Config{Dir: m.Dir, Mode: mode}, "./snippets/...")
	if err != nil || len(loaded) != len(byPackage) {
		t.Fatalf("loaded %d of %d snippets: %v", len(loaded), len(byPackage), err)
	}
	excerpt := regexp.MustCompile(`and not used|missing function body`) // what a piece of a program cannot help
	for _, pkg := range loaded {
		for _, problem := range pkg.Errors {
			if problem.Kind != packages.ListError && !excerpt.MatchString(problem.Msg) {
				t.Errorf("%v\n%s", byPackage[pkg.PkgPath], problem.Msg)
			}
		}
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	t.Parallel()
	link, heading := regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`), regexp.MustCompile(`(?m)^#+ (.*)$`)
	for _, page := range pages() {
		prose := regexp.MustCompile("`[^`\n]*`").ReplaceAllString(fence.ReplaceAllString(read(t, page), ""), "")
		for _, m := range link.FindAllStringSubmatch(prose, -1) {
			target := page
			if m[1] != "" {
				target = filepath.Join(filepath.Dir(page), m[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if m[2] != "" && !slices.ContainsFunc(heading.FindAllStringSubmatch(read(t, target), -1), func(h []string) bool {
				return regexp.MustCompile(`[^\w-]`).ReplaceAllString(strings.ReplaceAll(strings.ToLower(h[1]), " ", "-"), "") == m[2]
			}) {
				t.Errorf("%s: %s has no heading %q", page, target, m[2])
			}
		}
	}
}
