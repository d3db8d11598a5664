package doctest

import (
	"flag"
	"os"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

var platforms = flag.Bool("platforms", false, "type-check the module and its tests for other systems")

func TestPlatforms(t *testing.T) {
	if !*platforms {
		t.Skip("run with -platforms")
	}
	for _, platform := range []string{"windows/amd64", "darwin/arm64", "linux/386"} {
		system, arch, _ := strings.Cut(platform, "/")
		loaded, err := packages.Load(&packages.Config{
			Mode:  packages.LoadAllSyntax, // from source, so that nothing is compiled
			Tests: true,
			Dir:   root,
			Env:   append(os.Environ(), "GOOS="+system, "GOARCH="+arch, "CGO_ENABLED=0"),
		}, "./...")
		if err != nil || len(loaded) == 0 || packages.PrintErrors(loaded) > 0 {
			t.Errorf("the module does not type-check for %s: %v", platform, err)
		}
	}
}
