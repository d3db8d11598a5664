package intl

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/twiggen/twiggen/runtime/impl"
)

func TestOnlyTablesInUseAreLinked(t *testing.T) {
	program := filepath.Join(t.TempDir(), "price")
	if out, err := exec.Command("go", "build", "-o", program, "./testdata/price").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	binary := impl.Must(os.ReadFile(program))
	var linked []string
	for _, path := range impl.Must(filepath.Glob("../../../../internal/runtime/cldr/*/*.zip")) {
		if bytes.Contains(binary, impl.Must(os.ReadFile(path))) {
			linked = append(linked, filepath.Base(path))
		}
	}
	if !slices.Equal(linked, []string{"numbers.zip"}) {
		t.Errorf("a program that formats a price links %v", linked)
	}
}
