package lsp_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("nvim is not installed")
	}
	home := t.TempDir()
	cmd := exec.CommandContext(t.Context(), "nvim", "--headless", "--clean", "-n", "-c", "lua dofile(vim.env.SCRIPT)")
	cmd.Dir = site(t)
	cmd.Env = append(os.Environ(), asTwiggen+"=1", "TWIGGEN="+must(os.Executable()), "SCRIPT="+must(filepath.Abs("testdata/session.lua")),
		"XDG_STATE_HOME="+home, "XDG_DATA_HOME="+home, "NVIM_LOG_FILE="+filepath.Join(home, "log"))
	out, err := cmd.CombinedOutput()
	if err != nil || !strings.Contains(string(out), "session complete") {
		t.Fatalf("%v\n%s", err, out)
	}
}
