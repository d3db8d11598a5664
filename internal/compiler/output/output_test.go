package output

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"testing"
	"time"
)

func generated(body string) string { return Header + "\n\npackage tpl\n\n// " + body + "\n" }

func folder(t *testing.T, name string, files map[string]string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), name)
	if err := os.Mkdir(dir, 0o777); err != nil {
		t.Fatal(err)
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func wantFolder(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	got := map[string]string{}
	for _, entry := range entries {
		content, _ := os.ReadFile(filepath.Join(dir, entry.Name()))
		got[entry.Name()] = string(content)
	}
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %q\nwant %q", got, want)
	}
}

func files(names ...string) []File {
	var list []File
	for _, name := range names {
		list = append(list, File{name, []byte(generated("new"))})
	}
	return list
}

func TestWrite(t *testing.T) {
	crlf := strings.ReplaceAll(generated("new"), "\n", "\r\n")
	dir := folder(t, "tpl", map[string]string{
		"same.twig.go": generated("new"), "crlf.twig.go": crlf, "stale.twig.go": generated("old"), "cut.twig.go": "",
		"orphan.twig.go": generated("old"), "mine.twig.go": "package tpl", "copy.go": generated("old"), ".twiggen-X.tmp": "half",
	})
	age(t, filepath.Join(dir, ".twiggen-X.tmp"))
	before, _ := os.Stat(filepath.Join(dir, "same.twig.go"))
	list := files("crlf.twig.go", "cut.twig.go", "same.twig.go", "stale.twig.go", PackageFile)

	changes, err := Write(dir, list)
	want := Changes{Missing: []string{PackageFile}, Stale: []string{"cut.twig.go", "stale.twig.go"}, Orphans: []string{"orphan.twig.go"}}
	if err != nil || !reflect.DeepEqual(changes, want) {
		t.Fatalf("Write = %v, %v; want %v", changes, err, want)
	}
	wantFolder(t, dir, map[string]string{
		"same.twig.go": generated("new"), "crlf.twig.go": crlf, "stale.twig.go": generated("new"), "cut.twig.go": generated("new"),
		PackageFile: generated("new"), "mine.twig.go": "package tpl", "copy.go": generated("old"),
	})
	if after, _ := os.Stat(filepath.Join(dir, "same.twig.go")); !os.SameFile(before, after) || !before.ModTime().Equal(after.ModTime()) {
		t.Error("an unchanged file was touched")
	}
	if changes, err := Compare(dir, list); err != nil || !changes.Empty() {
		t.Errorf("afterwards, Compare = %v, %v", changes, err)
	}
}

// age makes a file an hour old.
func age(t *testing.T, path string) {
	t.Helper()
	if err := os.Chtimes(path, time.Time{}, time.Now().Add(-time.Hour)); err != nil {
		t.Fatal(err)
	}
}

func TestRunsAtOnce(t *testing.T) {
	list := files("a.twig.go", "b.twig.go", "c.twig.go", "d.twig.go", PackageFile)
	want := map[string]string{}
	for _, file := range list {
		want[file.Name] = string(file.Content)
	}
	for range 20 {
		dir := folder(t, "tpl", map[string]string{"a.twig.go": generated("old"), "orphan.twig.go": generated("old")})
		var runs sync.WaitGroup
		for range 8 {
			runs.Go(func() {
				_, err := write(dir, list, func(name string, data []byte, mode fs.FileMode) error {
					defer time.Sleep(100 * time.Microsecond) // lets the other runs in
					return os.WriteFile(name, data, mode)
				})
				if err != nil {
					t.Error(err)
				}
			})
		}
		runs.Wait()
		wantFolder(t, dir, want)
	}
}

func TestRecentStagedFileGoesOnlyUnderTheLock(t *testing.T) {
	dir := folder(t, "tpl", map[string]string{".twiggen-OLD.tmp": "", ".twiggen-NEW.tmp": ""})
	age(t, filepath.Join(dir, ".twiggen-OLD.tmp"))
	removeStaged(dir, false)
	wantFolder(t, dir, map[string]string{".twiggen-NEW.tmp": ""})
	removeStaged(dir, true)
	wantFolder(t, dir, nil)
}

func TestWriteRefuses(t *testing.T) {
	before := map[string]string{"Twiggen.go": "package tpl", "a.twig.go": generated("old")}
	dir := folder(t, "tpl", before)
	for name, want := range map[string]string{PackageFile: "is in the way", "../b.twig.go": "not a name", "main.go": "not a name"} {
		if _, err := Write(dir, files("a.twig.go", name)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("writing %s: %v, want %q", name, err, want)
		}
	}
	wantFolder(t, dir, before)
}

func TestFullDiskChangesNothing(t *testing.T) {
	full := errors.New("no space left on device")
	before := map[string]string{"a.twig.go": generated("old"), "orphan.twig.go": generated("old")}
	dir := folder(t, "tpl", before)
	for _, out := range []string{dir, filepath.Join(dir, "new", "deeper")} {
		written := 0
		_, err := write(out, files("a.twig.go", "b.twig.go"), func(name string, data []byte, mode fs.FileMode) error {
			if written++; written == 1 {
				return os.WriteFile(name, data, mode)
			}
			return errors.Join(os.WriteFile(name, data[:5], mode), full)
		})
		if !errors.Is(err, full) || !strings.Contains(err.Error(), "b.twig.go") {
			t.Errorf("write = %v", err)
		}
		wantFolder(t, dir, before)
	}
}

func TestPackageName(t *testing.T) {
	for _, c := range []struct {
		dir   string
		files map[string]string
		want  string
	}{
		{"views", nil, "views"},
		{"my-tpl.v2", nil, "mytplv2"},
		{"404", nil, "tpl404"},
		{"type", nil, "tpltype"},
		{"x", map[string]string{"a.twig.go": generated(""), "z.go": "package main\nbroken("}, "main"},
		{"x", map[string]string{"a.twig.go": generated("")}, "tpl"},
		{"x", map[string]string{"a_test.go": "package web_test", "gen.go": "//go:build ignore\n\npackage main"}, "web"},
	} {
		if got := PackageName(folder(t, c.dir, c.files), nil); got != c.want {
			t.Errorf("%s with %q: got %s, want %s", c.dir, c.files, got, c.want)
		}
	}
}
