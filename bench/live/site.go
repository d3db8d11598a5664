package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"time"
)

// A site is an application in a module of its own, which takes its address as -addr.
type site struct {
	dir     string
	twiggen string   // the command
	flags   []string // for generating
	edited  string   // a template that the page at "/" ends with
	target  time.Duration
}

func newSite(root string, o options) (*site, error) {
	s := &site{dir: filepath.Join(root, "site"), twiggen: filepath.Join(root, "twiggen.exe")}
	checkout, err := filepath.Abs("..")
	if err != nil {
		return nil, err
	}
	if out, err := exec.Command("go", "build", "-C", checkout, "-o", s.twiggen, "./cmd/twiggen").CombinedOutput(); err != nil {
		return nil, fmt.Errorf("building twiggen: %w\n%s", err, out)
	}
	if err := errors.Join(s.write("go.mod", "module example.com/site\n\ngo 1.26.0\n"), s.write("go.work", fmt.Sprintf("go 1.26.0\n\nuse .\nuse %q\n", checkout))); err != nil {
		return nil, err
	}
	if o.templates == "" {
		s.edited, s.target = "_layout.html.twig", 200*time.Millisecond
		return s, s.copy(filepath.Join(checkout, "examples/blog"), ".")
	}
	s.edited, s.target, s.flags = o.page, time.Second, []string{"--strict=false", "--ext", "./helpers"}
	return s, errors.Join(s.copy(o.templates, "templates"), s.write("main.go", fmt.Sprintf(server, o.page)), s.writeHelpers())
}

func (s *site) write(name, text string) error {
	path := filepath.Join(s.dir, name)
	return errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666))
}

// copy copies a folder, and with it the blog's packages, into the module.
func (s *site) copy(from, to string) error {
	return fs.WalkDir(os.DirFS(from), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := os.ReadFile(filepath.Join(from, name))
		text = bytes.ReplaceAll(text, []byte("github.com/twiggen/twiggen/examples/blog"), []byte("example.com/site"))
		return errors.Join(err, s.write(filepath.Join(to, name), string(text)))
	})
}

// server renders one template without data.
const server = `package main

import (
	"flag"
	"log"
	"net/http"

	"example.com/site/tpl"
)

func main() {
	addr := flag.String("addr", "", "")
	flag.Parse()
	log.Fatal(http.ListenAndServe(*addr, tpl.View(%q, nil)))
}
`

// writeHelpers declares the filters and functions that the templates' own application
// would. They take anything and return nothing.
func (s *site) writeHelpers() error {
	check := exec.Command(s.twiggen, "check", "--strict=false", "templates")
	check.Dir = s.dir
	report, _ := check.CombinedOutput() // it fails if there are any
	missing := regexp.MustCompile(`there is no (filter|function) "\w+"`).FindAllString(string(report), -1)
	slices.Sort(missing)
	text := "package helpers\n"
	for i, message := range slices.Compact(missing) {
		var kind, name string
		if _, err := fmt.Sscanf(message, "there is no %s %q", &kind, &name); err != nil {
			return err
		}
		subject := map[string]string{"filter": "subject any, "}[kind]
		text += fmt.Sprintf("\n//twig:%s %s\nfunc Helper%d(%sargs ...any) any { return nil }\n", kind, name, i, subject)
	}
	return s.write("helpers/helpers.go", text)
}
