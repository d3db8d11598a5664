package source

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

// tree returns a file system in which each named file holds text.
func tree(text string, names ...string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for _, name := range names {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return fsys
}

func wantTemplates(t *testing.T, s *Set, want ...string) {
	t.Helper()
	var got []string
	for _, f := range s.Templates() {
		got = append(got, f.Name)
	}
	if !slices.Equal(got, want) {
		t.Errorf("templates = %q, want %q", got, want)
	}
}

func TestRootsAndNames(t *testing.T) {
	s, problems := Open([]Root{
		{FS: tree("theme", "a.twig"), Dir: "theme"},
		{FS: tree("base", "a.twig", "sub/B C.TWIG", "cafe\u0301.twig", "icon.svg", ".well-known/x.txt", "@odd/x.twig")},
		{Namespace: "admin", FS: tree("admin", "a.twig")},
	}, nil, "")
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	wantTemplates(t, s, "./@odd/x.twig", "@admin/a.twig", "a.twig", "café.twig", "sub/B C.TWIG")
	for name, want := range map[string]string{
		"a.twig": "theme", `/sub\..\a.twig`: "theme", "@admin//a.twig": "admin",
		"icon.svg": "base", ".well-known/x.txt": "base", "café.twig": "base", "cafe\u0301.twig": "base",
	} {
		if f, err := s.Read(name); err != nil || f.Text != want {
			t.Errorf("Read(%q) = %v, %v; want the file from %s", name, f, err, want)
		}
	}
	if f, _ := s.Read("./a.twig"); f != s.Templates()[2] || f.Path != filepath.Join("theme", "a.twig") {
		t.Errorf("Read gave another file than Templates, or a wrong path: %v", f)
	}
	for name, want := range map[string]string{
		"A.twig": "not found", "sub": "not found", "@shop/a.twig": "--path shop=DIR", "../a.twig": "inside", "@admin/../a.twig": "inside",
	} {
		if _, err := s.Read(name); !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), want) {
			t.Errorf("Read(%q) = %v, want %q", name, err, want)
		}
	}
}

func TestStrayFilesAreNoTemplates(t *testing.T) {
	roots := []Root{{FS: tree("", "a", "a~", "#a#", ".#a", ".a.swp", "a.orig", "._a", ".DS_Store", ".git/HEAD", ".env.twig", "twiggen.toml", "a.twig.go")}}
	s, _ := Open(roots, []string{"*"}, "")
	wantTemplates(t, s, "a")
	s, _ = Open(roots, []string{".*"}, "")
	wantTemplates(t, s, ".env.twig")
}

func TestUnreadableTemplates(t *testing.T) {
	fsys := tree("one\ncaf\xE9", "latin.twig", "latin.txt")
	fsys["huge.twig"] = &fstest.MapFile{Data: make([]byte, MaxSize+1)}
	s, problems := Open([]Root{{FS: fsys}}, nil, "")
	wantTemplates(t, s)
	if len(problems) != 2 || !strings.Contains(problems[0].String(), "huge.twig:1:1: error: the file is larger than the limit of 16 MiB") ||
		!strings.Contains(problems[1].String(), "latin.twig:2:4: error: invalid UTF-8") {
		t.Errorf("problems = %v", problems)
	}
	if _, err := s.Read("latin.txt"); err == nil || errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), "--charset") {
		t.Errorf("Read = %v", err)
	}
	s, _ = Open([]Root{{FS: fsys}}, []string{"latin.*"}, "windows-1252")
	if f, err := s.Read("latin.txt"); err != nil || f.Text != "one\ncafé" {
		t.Errorf("with a charset, Read = %v, %v", f, err)
	}
}

func TestSymbolicLinks(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, tree("", "root/sub/a.twig", "shared/b.twig")); err != nil {
		t.Fatal(err)
	}
	for link, target := range map[string]string{
		"root/lib": "../shared", "root/c.twig": "sub/a.twig", "root/sub/up": "..", "root/here": ".",
		"root/dangling.twig": "nowhere", "root/self.twig": "self.twig", "root/.#lock.twig": "nowhere",
	} {
		if err := os.Symlink(target, filepath.Join(dir, link)); err != nil {
			t.Skip(err)
		}
	}
	s, problems := Open([]Root{{FS: os.DirFS(filepath.Join(dir, "root"))}}, nil, "")
	wantTemplates(t, s, "c.twig", "lib/b.twig", "sub/a.twig")
	if len(problems) != 2 || !strings.HasPrefix(problems[0].String(), "dangling.twig:1:1: warning:") {
		t.Errorf("problems = %v", problems)
	}
}

func TestLoopWithoutFileIdentity(t *testing.T) {
	link := &fstest.MapFile{Mode: fs.ModeSymlink, Data: []byte(".")}
	_, problems := Open([]Root{{FS: fstest.MapFS{"d/a": link, "d/b": link}}}, nil, "")
	if len(problems) != 1 || !strings.Contains(problems[0].Message, "nest more than") {
		t.Errorf("problems = %v", problems)
	}
}

func TestMatch(t *testing.T) {
	for _, c := range []struct {
		glob, name string
		want       bool
	}{
		{"*.twig", "a/b/c.TWIG", true},
		{"*.{html,txt}", "@ns/a.txt", true},
		{"mail/*", "mail/a", true},
		{"./mail/*", "mail/a", true},
		{"mail/*", "mail/x/a", false},
		{"mail/*", "x/mail/a", false},
		{"mail/**", "mail/x/a", true},
		{"/a.twig", "x/a.twig", false},
		{"@ns/**", "@ns/x/a", true},
	} {
		if got := Match([]string{c.glob}, c.name); got != c.want {
			t.Errorf("Match(%q, %q) = %v", c.glob, c.name, got)
		}
	}
}
