package gettext_test

import (
	"os/exec"
	"strings"
	"testing"
)

func TestLocaleDataIsLinkedOnlyForCatalogues(t *testing.T) {
	for args, want := range map[string]bool{".": true, "-tags=twiggen_noicu .": false, "../impl/trans": false} {
		out, err := exec.CommandContext(t.Context(), "go", strings.Fields("list -deps "+args)...).Output()
		if got := strings.Contains(string(out), "/cldr/table"); err != nil || got != want {
			t.Errorf("go list -deps %s: has the tables: %v, %v", args, got, err)
		}
	}
}
