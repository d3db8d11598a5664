package compile_test

import (
	"os"
	"testing"

	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

// modes are the two ways in which a test's template gets a models.All.
var modes = []struct{ name, types string }{
	{"untyped", ""},
	{"typed", "{% types {_context: 'models.All'} %}"},
}

// newModule returns a module with the package in testdata/models.
func newModule(t testing.TB) *rendertest.Module {
	t.Helper()
	files := map[string]string{}
	for _, name := range []string{"models/data.go", "models/ext.go"} {
		text, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		files[name] = string(text)
	}
	return rendertest.NewModule(t, files)
}
