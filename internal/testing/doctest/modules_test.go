package doctest

import (
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// TestModuleGraph bounds what "go get -tool" adds to a user's module. Each module in
// the graph can raise the version of one that the user's program links.
//
// The user's go.mod comes to list twiggen and some of its requirements. So the user's
// graph is at most twiggen's own, and the user's module.
func TestModuleGraph(t *testing.T) {
	const limit = 50
	cmd := exec.CommandContext(t.Context(), "go", "mod", "graph")
	var stderr strings.Builder
	cmd.Dir, cmd.Env, cmd.Stderr = root, append(os.Environ(), "GOWORK=off"), &stderr
	edges, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &stderr)
	}
	modules := map[string]bool{"example.com/app": true}
	for node := range strings.FieldsSeq(string(edges)) {
		if path, _, _ := strings.Cut(node, "@"); path != "go" && path != "toolchain" {
			modules[path] = true
		}
	}
	if !modules[modulePath] || len(modules) > limit {
		t.Errorf("a user's graph has %d modules, and may have %d; \"go mod graph\" shows what requires each:\n%s",
			len(modules), limit, strings.Join(slices.Sorted(maps.Keys(modules)), "\n"))
	}
}
