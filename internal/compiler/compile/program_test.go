package compile_test

import (
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

// TestProgram runs the tests in testdata/program.txtar, which call the generated API,
// with plain and with contextual escaping.
func TestProgram(t *testing.T) {
	t.Parallel()
	archive, err := txtar.ParseFile("testdata/program.txtar")
	if err != nil {
		t.Fatal(err)
	}
	files, templates := map[string]string{}, map[string]string{}
	for _, file := range archive.Files {
		if text := strings.TrimSuffix(string(file.Data), "\n"); strings.HasSuffix(file.Name, ".twig") {
			templates[file.Name] = text
		} else {
			files[file.Name] = text
		}
	}
	m := rendertest.NewModule(t, files)
	for _, autoescape := range []string{"name", "contextual"} {
		cfg := m.Config("tpl", templates)
		cfg.Ext, cfg.Autoescape = []string{"./app"}, autoescape
		m.Generate(cfg)
		m.Go("test", "-vet=all", "./...")
	}
}
