package watch

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/fsnotify/fsnotify"
)

func TestClassify(t *testing.T) {
	w := watcher{folders: map[string]role{"app": module, filepath.Join("app", "views"): templates, filepath.Join("app", "views", "mail"): templates}}
	for _, c := range []struct {
		name string
		op   fsnotify.Op
		want change
	}{
		{"views/icon.svg", fsnotify.Write, regenerate},
		{"views/a.twig", fsnotify.Chmod, nothing},
		{"views/.a.twig.swp", fsnotify.Write, nothing},
		{"views", fsnotify.Rename, regenerate},
		{"views/mail", fsnotify.Write, nothing},
		{"a.twig.go", fsnotify.Rename, regenerate},
		{"twiggen.toml", fsnotify.Create, regenerate},
		{"main.go", fsnotify.Write, restart},
		{"go.mod", fsnotify.Write, restart},
		{"main_test.go", fsnotify.Write, nothing},
		{"server.log", fsnotify.Write, nothing},
		{"a.twig.go", fsnotify.Create, nothing},
		{"a.twig.go", fsnotify.Remove, regenerate},
	} {
		if got := w.classify(fsnotify.Event{Name: filepath.Join("app", c.name), Op: c.op}); got != c.want {
			t.Errorf("%v %s calls for %d, want %d", c.op, c.name, got, c.want)
		}
	}
}

func TestTruncationAsChmod(t *testing.T) {
	dir := t.TempDir()
	w := watcher{folders: map[string]role{dir: templates}}
	path := filepath.Join(dir, "a.twig")
	for text, want := range map[string]change{"": regenerate, "text": nothing} {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		if got := w.classify(fsnotify.Event{Name: path, Op: fsnotify.Chmod}); got != want {
			t.Errorf("a file that holds %q calls for %d, want %d", text, got, want)
		}
	}
}
