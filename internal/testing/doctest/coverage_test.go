package doctest

import (
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/testing/rendertest"
	"github.com/twiggen/twiggen/internal/tools/cli"
)

func TestEachWarningIsShown(t *testing.T) {
	t.Parallel()
	page, problemsOf := read(t, root+"/docs/warnings.md"), newCompiler(t)
	for _, name := range warning.Names() {
		_, section, found := strings.Cut(page, "\n### "+name+"\n")
		if !found {
			if !strings.Contains(page, "`"+name+"`") {
				t.Errorf("warnings.md does not mention %s", name)
			}
			continue
		}
		autoescape := "name"
		if strings.HasPrefix(section, "\nWith contextual escaping") {
			autoescape = "contextual"
		}
		if problems := problemsOf(fence.FindStringSubmatch(section)[2], autoescape); len(problems) != 1 || problems[0].Rule != name {
			t.Errorf("the example of %s draws:\n%s", name, rendertest.Format(problems))
		}
	}
}

func TestCollectionsAreWhollyChecked(t *testing.T) {
	t.Parallel()
	problemsOf := newCompiler(t)
	for _, s := range snippets(t, "twig", root+"/docs/collections.md") {
		if problems := problemsOf(s.text, "name"); len(problems) > 0 {
			t.Errorf("%v\n%s", s, rendertest.Format(problems))
		}
	}
}

// The tables of architecture.md name packages relative to the folder in their heading.
// A name that ends in "/…" stands for all the packages in it too.
func TestArchitectureMapsEveryPackage(t *testing.T) {
	t.Parallel()
	var mapped []string
	folder, code := "", regexp.MustCompile("`([^`]+)`")
	for line := range strings.Lines(read(t, root+"/docs/architecture.md")) {
		names := code.FindAllStringSubmatch(strings.Split(line+"|", "|")[1], -1)
		switch {
		case strings.HasPrefix(line, "#"):
			folder = ""
			if m := code.FindStringSubmatch(line); m != nil {
				folder = m[1]
			}
		case strings.HasPrefix(line, "|"):
			for _, name := range names {
				mapped = append(mapped, path.Join(folder, name[1]))
			}
		}
	}
	err := filepath.WalkDir(root, func(file string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if slices.Contains([]string{".git", "bin", "node_modules", "testdata"}, entry.Name()) && entry.IsDir() {
			return fs.SkipDir
		}
		dir := strings.TrimPrefix(filepath.ToSlash(filepath.Dir(file)), root+"/")
		if strings.HasSuffix(file, ".go") && !slices.ContainsFunc(mapped, func(name string) bool {
			tree, isTree := strings.CutSuffix(name, "…")
			return name == dir || isTree && strings.HasPrefix(dir+"/", tree)
		}) {
			t.Errorf("architecture.md does not map %s", dir)
			mapped = append(mapped, dir)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestEachFlagIsDescribed(t *testing.T) {
	t.Parallel()
	ownPage := map[string]string{"generate": "cli", "check": "cli", "watch": "watch", "fmt": "fmt", "lint": "lint", "extract": "translation"}
	for command, name := range ownPage {
		var help strings.Builder
		cli.Main([]string{"help", command}, nil, &help, &help)
		flags := regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[\w-]+)`).FindAllStringSubmatch(help.String(), -1)
		if len(flags) == 0 {
			t.Fatalf("%s has no flags:\n%s", command, &help)
		}
		text := read(t, root+"/docs/cli.md") + read(t, root+"/docs/"+name+".md")
		for _, m := range flags {
			short, long := m[1], m[2]
			if long != "--help" && !strings.Contains(text, long) && (short == "" || !strings.Contains(text, " "+short+" ")) {
				t.Errorf("neither cli.md nor %s.md describes %s %s", name, command, long)
			}
		}
	}
}
