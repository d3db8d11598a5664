package compile_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	udiff "github.com/aymanbagabas/go-udiff"
	"golang.org/x/tools/txtar"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func compareGolden(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if diff := udiff.Unified(path, "got", string(want), got); diff != "" {
		t.Errorf("run `make generate` if this is intended:\n%s", diff)
	}
}

// TestGolden keeps the Go for each construct under review. The code for
// testdata/golden/x.txtar is in x.golden.
func TestGolden(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	for _, s := range readSuites(t, "testdata/golden/*.txtar") {
		result := compile.Run(s.config(m, "tpl", s.templates))
		archive := &txtar.Archive{Comment: []byte(rendertest.Format(result.Diagnostics))}
		for _, file := range result.Files {
			if s.name == "api" || strings.HasSuffix(file.Name, ".twig.go") {
				archive.Files = append(archive.Files, txtar.File{Name: file.Name, Data: file.Content})
			}
		}
		compareGolden(t, filepath.Join("testdata/golden", s.name+".golden"), string(txtar.Format(archive)))
	}
}

// TestDiagnostics compares what twiggen says about testdata/diagnostics/x.txtar with
// x.golden.
func TestDiagnostics(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	for _, s := range readSuites(t, "testdata/diagnostics/*.txtar") {
		result := compile.Run(s.config(m, "tpl", s.templates))
		compareGolden(t, filepath.Join("testdata/diagnostics", s.name+".golden"), rendertest.Format(result.Diagnostics))
	}
}
