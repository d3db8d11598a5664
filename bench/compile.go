package main

import (
	"archive/zip"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/twiggen/twiggen/bench/site"
)

// A version is twiggen as built from a checkout.
type version struct{ checkout, command string }

func newVersion(checkout, command string) (version, error) {
	_, err := run(checkout, "go", "build", "-o", command, "./cmd/twiggen")
	return version{checkout, command}, err
}

// compile generates a workspace's package, and measures go build for it alone.
func (v version) compile(w *workspace, flags ...string) build {
	b := build{workspace: w}
	b.generate = w.run(append([]string{v.command, "templates"}, flags...)...)
	b.megabytes = float64(len(w.code())) / 1e6
	w.run("go", "build", "-mod=mod", "./tpl") // for what it imports, which go.mod may lack
	b.compile = w.rebuild()
	return b
}

// rebuild compiles the generated package again, with a new file that gets it past Go's cache.
func (w *workspace) rebuild() cost {
	w.write("tpl/again.go", fmt.Sprintf("package tpl\n\nconst _ = %d\n", time.Now().UnixNano()))
	return w.run("go", "build", "./tpl")
}

// measureCompiling shows what Go's compiler spends on generated code.
func measureCompiling(o options) (err error) {
	root, err := os.MkdirTemp("", "twiggen-bench")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(root)) }()
	current, err := newVersion("..", filepath.Join(root, "twiggen.exe"))
	if err != nil {
		return err
	}
	if o.templates != "" {
		return compareWithBase(root, current, o)
	}
	compile := func(files map[string]string, flags ...string) build {
		b := current.compile(newWorkspace(root, files), flags...)
		err = errors.Join(err, b.err)
		return b
	}

	t := newTable("go build for one template, CPU s", "300 lines", "3000 lines", "growth", "target")
	for _, kind := range []string{"untyped", "typed"} {
		short, long := compile(site.Long(300, kind == "typed")).compile.cpu, compile(site.Long(3000, kind == "typed")).compile.cpu
		t.row("%s\t%.2f\t%.2f\t%.1f\t%s", kind, short, long, long/short, atMost(long/short, 12))
	}
	t.print()

	t = newTable("generated code", "KB", "KB before", "share")
	share := func(name string, b, before build) {
		t.row("%s\t%.0f\t%.0f\t%.2f", name, 1000*b.megabytes, 1000*before.megabytes, b.megabytes/before.megabytes)
	}
	share("60 pages call a macro with 60 types, not one", compile(site.ManyTypes(60, 60)), compile(site.ManyTypes(60, 1)))
	share("a site of 20 pages with --by-name=false", compile(site.Twig.Files(20, 1), "--by-name=false"), compile(site.Twig.Files(20, 1)))
	t.print()
	return err
}

// compareWithBase builds a folder of templates with this checkout and with an earlier commit.
func compareWithBase(root string, current version, o options) error {
	base, err := checkOut(root, o.base)
	if err != nil {
		return err
	}
	var builds []build
	for _, v := range []version{current, base} {
		w := newWorkspaceOn(v.checkout, root, map[string]string{"standin/standin.go": "package standin\n"})
		w.note(os.CopyFS(filepath.Join(w.dir, "templates"), os.DirFS(o.templates)))
		w.write("standin/standin.go", standIns(w.dir, base))
		w.write("go.sum", string(w.read("go.sum"))+string(w.read(filepath.Join(v.checkout, "go.sum"))))
		if builds = append(builds, v.compile(w, "--strict=false", "--ext=./standin")); w.err != nil {
			return w.err
		}
	}
	for range 2 { // the best of three, in turns
		for i, b := range builds {
			again := b.rebuild()
			if b.err != nil {
				return b.err
			}
			builds[i].compile = cost{cpu: min(b.compile.cpu, again.cpu), megabytes: min(b.compile.megabytes, again.megabytes)}
		}
	}
	t := newTable(o.templates, "now", o.base, "share", "target")
	now, then := builds[0], builds[1]
	for _, figure := range []struct {
		name      string
		now, then float64
	}{
		{"go build, CPU s", now.compile.cpu, then.compile.cpu},
		{"go build, MB", now.compile.megabytes, then.compile.megabytes},
	} {
		t.row("%s\t%.1f\t%.1f\t%.2f\t%s", figure.name, figure.now, figure.then, figure.now/figure.then, atMost(figure.now/figure.then, 0.5))
	}
	t.row("generated code, MB\t%.1f\t%.1f\t%.2f", now.megabytes, then.megabytes, now.megabytes/then.megabytes)
	t.print()
	return nil
}

// checkOut builds a commit of this repository.
func checkOut(root, commit string) (version, error) {
	checkout := filepath.Join(root, "base")
	if _, err := run("..", "git", "archive", "--output", checkout+".zip", "--end-of-options", commit); err != nil {
		return version{}, err
	}
	archive, err := zip.OpenReader(checkout + ".zip")
	if err != nil {
		return version{}, err
	}
	if err := errors.Join(os.CopyFS(checkout, archive), archive.Close()); err != nil {
		return version{}, err
	}
	return newVersion(checkout, checkout+".exe")
}

var unknownName = regexp.MustCompile(`error: there is no (filter|function) "(\w+)"`)

// standIns returns an extension with the filters and functions that the templates in a
// module lack. Go does not inline them, as it would not inline real ones.
func standIns(dir string, v version) string {
	_, problems := run(dir, v.command, "check", "--strict=false", "templates")
	var source strings.Builder
	source.WriteString("package standin\n")
	seen := map[string]bool{}
	for i, match := range unknownName.FindAllStringSubmatch(fmt.Sprint(problems), -1) {
		if !seen[match[0]] {
			seen[match[0]] = true
			params := map[string]string{"filter": "subject any, args ...any", "function": "args ...any"}[match[1]]
			fmt.Fprintf(&source, "\n//twig:%s %s safe=html\n//go:noinline\nfunc F%d(%s) string { return \"\" }\n", match[1], match[2], i, params)
		}
	}
	return source.String()
}
