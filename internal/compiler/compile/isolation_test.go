package compile_test

import (
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

// TestIsolation runs the tests in testdata/isolation.txtar, which need generated code
// and a program around it. Each template is compiled typed and untyped.
func TestIsolation(t *testing.T) {
	t.Parallel()
	archive, err := txtar.ParseFile("testdata/isolation.txtar")
	if err != nil {
		t.Fatal(err)
	}
	files, typed, untyped := map[string]string{}, map[string]string{}, map[string]string{}
	for _, file := range archive.Files {
		text := strings.TrimSuffix(string(file.Data), "\n")
		switch {
		case !strings.HasSuffix(file.Name, ".twig"):
			files[file.Name] = text
		case strings.HasPrefix(file.Name, "_"):
			typed[file.Name], untyped[file.Name] = text, text
		default:
			typed[file.Name], untyped[file.Name] = text+"{% types {_context: '*app.Page'} %}", text
		}
	}
	m := rendertest.NewModule(t, files)
	for pkg, templates := range map[string]map[string]string{"typed": typed, "untyped": untyped} {
		cfg := m.Config(pkg, templates)
		cfg.Ext = []string{"./app"}
		m.Generate(cfg)
	}
	m.Test(".")
}
