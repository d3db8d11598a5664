package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/twiggen/twiggen/bench/site"
)

// A generator turns a dialect's templates into the package tpl.
type generator struct {
	dialect site.Dialect
	command []string
}

// A build is a site that has been generated and compiled.
type build struct {
	*workspace
	generate, compile cost
	megabytes         float64 // of generated code
}

// generate keeps the best of three runs, each without earlier output.
func (g generator) generate(root string, pages, sections int) build {
	b := build{workspace: newWorkspace(root, g.dialect.Files(pages, sections))}
	for i := range 3 {
		for _, path := range b.generated() {
			b.note(os.Remove(path))
		}
		if c := b.run(g.command...); i == 0 || c.seconds < b.generate.seconds {
			b.generate = c
		}
	}
	return b
}

// build starts from nothing in a new folder, so Go's cache holds only what the
// generated package imports.
func (g generator) build(root string, pages int) build {
	b := g.generate(root, pages, 1)
	b.compile = b.run("go", "build", "./tpl")
	b.megabytes = float64(len(b.code())) / 1e6
	return b
}

// compareBuilds generates and compiles the same site with twiggen and with templ.
func compareBuilds(o options) (err error) {
	root, err := os.MkdirTemp("", "twiggen-bench")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(root)) }()
	twiggen := generator{site.Twig, []string{filepath.Join(root, "twiggen"), "templates"}}
	templ := generator{site.Templ, []string{filepath.Join(root, "templ"), "generate"}}
	_, errTwiggen := run("..", "go", "build", "-o", root, "./cmd/twiggen")
	_, errTempl := run(".", "go", "build", "-o", root, "github.com/a-h/templ/cmd/templ")
	if err := errors.Join(errTwiggen, errTempl, twiggen.build(root, 1).err, templ.build(root, 1).err); err != nil {
		return err
	}

	tenth, whole, peer := twiggen.build(root, o.site/10), twiggen.build(root, o.site), templ.build(root, o.site)
	long, longPeer := twiggen.generate(root, o.site, 5), templ.generate(root, o.site, 5)
	if err := errors.Join(tenth.err, whole.err, peer.err, long.err, longPeer.err); err != nil {
		return err
	}
	t := newTable(fmt.Sprintf("a site of %d pages", o.site), "twiggen", "templ", "share", "target", fmt.Sprintf("%d pages", o.site/10), "growth", "target")
	for _, figure := range []struct {
		name   string
		of     func(build) float64
		racing bool
	}{
		{"generating, s", func(b build) float64 { return b.generate.seconds }, true},
		{"generating, MB", func(b build) float64 { return b.generate.megabytes }, false},
		{"go build, s", func(b build) float64 { return b.compile.seconds }, true},
		{"go build, MB", func(b build) float64 { return b.compile.megabytes }, false},
		{"generated code, MB", func(b build) float64 { return b.megabytes }, false},
	} {
		own, target := figure.of(whole), ""
		share, growth := own/figure.of(peer), own/figure.of(tenth)
		if figure.racing {
			target = atMost(share, 1)
		}
		t.row("%s\t%.2f\t%.2f\t%.2f\t%s\t%.2f\t%.1f\t%s", figure.name, own, figure.of(peer), share, target, figure.of(tenth), growth, atMost(growth, 12))
	}
	share := long.generate.seconds / longPeer.generate.seconds
	t.row("generating longer pages, s\t%.2f\t%.2f\t%.2f\t%s", long.generate.seconds, longPeer.generate.seconds, share, atMost(share, 1))
	t.print()

	checkPrograms(whole, o.site)
	checkEdit(whole, tenth, twiggen)
	return whole.err
}

func checkEdit(whole, tenth build, g generator) {
	t := newTable("sharing", "count", "target")
	copies := func(b build) int { return bytes.Count(b.code(), []byte(site.LayoutMark)) }
	t.row("copies of the layout\t%d\t%s", copies(whole), atMost(float64(copies(whole)), float64(copies(tenth))))
	whole.write(g.dialect.Page(1, 1, "Edited, with {{ featured.count + 1 }} and {{ title|upper }}."))
	rewritten := whole.rewrittenBy(g.command...)
	t.row("files rewritten after editing a page\t%d\t%s", rewritten, verdict(rewritten == 1, "1"))
	t.print()
}

// The programs whose sizes are compared.
const (
	onlyFmt = `package main
import "fmt"
func main() { fmt.Println() }`

	withHTTP = `package main
import ("fmt"; _ "net/http")
func main() { fmt.Println() }`

	onePage = `package main
import ("fmt"; "os"; "example.com/site/tpl")
func main() { fmt.Println(tpl.RenderPage0(os.Stdout, tpl.Page0Data{Title: os.Args[0]})) }`
)

// checkPrograms measures a program that calls one of a site's pages.
func checkPrograms(b build, pages int) {
	plain, web := b.program(onlyFmt), b.program(withHTTP)
	full, lean := b.program(onePage), b.program(onePage, "-tags=twiggen_nohttp")
	growth := func(program, base []byte) float64 { return float64(len(program)-len(base)) / 1000 }

	t := newTable("a program that calls one page", "KB more", "target")
	t.row("with -tags twiggen_nohttp, over one with fmt\t%.0f\t%s", growth(lean, plain), atMost(growth(lean, plain), 500))
	t.row("over one with fmt and net/http\t%.0f\t%s", growth(full, web), atMost(growth(full, web), 500))
	t.row("over one with fmt\t%.0f\t%s", growth(full, plain), atMost(growth(full, plain), 500))

	linked := 0
	for i := range pages {
		if bytes.Contains(full, []byte(site.PageMark(i))) {
			linked++
		}
	}
	t.row("pages linked: %d\t\t%s", linked, verdict(linked == 1, "1"))
	heavy := false
	for _, symbol := range []string{"regexp.", "regexp2", "goldmark", "runtime/cldr", "impl/extra"} {
		heavy = heavy || bytes.Contains(full, []byte(symbol))
	}
	t.row("regexp, CLDR or Markdown linked: %v\t\t%s", heavy, verdict(!heavy, "false"))
	t.print()
}
