package compile_test

import (
	"io/fs"
	"os"
	"testing"

	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

// modes are the two ways in which a test's template gets a models.All.
var modes = []struct{ name, types string }{
	{"untyped", ""},
	{"typed", "{% types {_context: 'models.All'} %}"},
}

// modelFiles returns the names of the files in testdata/models.
func modelFiles() []string {
	names, _ := fs.Glob(os.DirFS("testdata"), "models/*.go")
	return names
}

// newModule returns a module with the package in testdata/models.
func newModule(t testing.TB) *rendertest.Module {
	t.Helper()
	files := map[string]string{}
	for _, name := range modelFiles() {
		text, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		files[name] = string(text)
	}
	return rendertest.NewModule(t, files)
}
