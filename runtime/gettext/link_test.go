package gettext_test

import (
	"os/exec"
	"strings"
	"testing"
)

func TestLargePackagesAreLinkedOnlyOnRequest(t *testing.T) {
	for pkg, want := range map[string]bool{".": false, "../impl/trans": false, "../translations": true} {
		out, err := exec.CommandContext(t.Context(), "go", "list", "-deps", pkg).Output()
		if err != nil {
			t.Fatal(err)
		}
		for _, large := range []string{"/cldr/table", "/yaml", "encoding/xml"} {
			if got := strings.Contains(string(out), large); got != want {
				t.Errorf("%s imports %s: %v", pkg, large, got)
			}
		}
	}
}
