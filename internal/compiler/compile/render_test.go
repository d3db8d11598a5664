package compile_test

import (
	"flag"
	"fmt"
	"maps"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/tools/txtar"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

// A suite is an archive of templates. Its comment is a twiggen.toml.
type suite struct {
	name      string
	settings  config.Settings
	templates map[string]string
}

func readSuites(t *testing.T, pattern string) (suites []suite) {
	t.Helper()
	paths, _ := filepath.Glob(pattern)
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		s := suite{name: strings.TrimSuffix(filepath.Base(path), ".txtar"), settings: config.Default(), templates: map[string]string{}}
		if err := toml.Unmarshal(archive.Comment, &s.settings); err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		for _, file := range archive.Files {
			s.templates[file.Name] = strings.TrimSuffix(string(file.Data), "\n")
		}
		suites = append(suites, s)
	}
	if len(suites) == 0 {
		t.Fatalf("nothing matches %s", pattern)
	}
	return suites
}

// config returns the suite's settings, for compiling templates into a package.
func (s suite) config(m *rendertest.Module, pkg string, templates map[string]string) compile.Config {
	base := m.Config(pkg, templates)
	s.settings.Package = pkg
	cfg := compile.NewConfig(s.settings)
	cfg.Roots, cfg.Dir, cfg.OutDir = base.Roots, base.Dir, base.OutDir
	return cfg
}

// A renderCase is a line "template ⟹ output" of a suite's file "cases". In both,
// ¶ is a line end. An output "error: text" asks for an error that contains text.
type renderCase struct{ name, template, want string }

func (s suite) cases() (cases []renderCase) {
	for i, line := range strings.Split(s.templates["cases"], "\n") {
		if template, want, ok := strings.Cut(strings.ReplaceAll(line, "¶", "\n"), " ⟹"); ok {
			cases = append(cases, renderCase{fmt.Sprintf("_case%d.twig", i+1), template, strings.TrimPrefix(want, " ")})
		}
	}
	return cases
}

var (
	suitePattern = flag.String("suite", "*", "the suites that TestRender renders")
	renderLive   = flag.Bool("live", true, "have TestRender render live too")
)

// TestRender renders each case of testdata/render with a models.All, typed and
// untyped, compiled and live, and vets the generated code.
func TestRender(t *testing.T) {
	t.Parallel()
	m, suites := newModule(t), readSuites(t, "testdata/render/"+*suitePattern+".txtar")
	for _, s := range suites {
		for _, mode := range modes {
			templates := maps.Clone(s.templates)
			for _, c := range s.cases() {
				templates[c.name] = c.template + mode.types
			}
			m.Generate(s.config(m, s.name+"_"+mode.name, templates))
			if *renderLive {
				m.GenerateLive(s.config(m, s.name+"_"+mode.name+"_live", withoutUnevaluable(templates)))
			}
		}
	}
	program := m.Start()
	m.Vet()

	for _, s := range suites {
		for _, c := range s.cases() {
			for _, mode := range modes {
				got, err := program.Render(s.name+"_"+mode.name, c.name, "")
				problem, wantError := strings.CutPrefix(strings.ReplaceAll(c.want, "CASE", c.name), "error: ")
				if wantError && (err == nil || got != "" || !strings.Contains(err.Error(), problem)) || !wantError && (err != nil || got != problem) {
					t.Errorf("%s, %s, %s:\n%s\n got: %q, %v\nwant: %q", s.name, c.name, mode.name, c.template, got, err, c.want)
				}
				if !*renderLive {
					continue
				}
				if text, liveErr := program.Render(s.name+"_"+mode.name+"_live", c.name, ""); !isUnevaluable(c.template) && !sameOutcome(c.template, got, err, text, liveErr) {
					t.Errorf("%s, %s, %s:\n%s\n    live: %q, %v\ncompiled: %q, %v", s.name, c.name, mode.name, c.template, text, liveErr, got, err)
				}
			}
		}
	}
}
