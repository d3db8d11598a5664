//go:build unix

package watch

import (
	"fmt"
	"net"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

// These tests run the real command on a real application.

const liveServer = `package main

import (
	"log"
	"net/http"
	"os"

	"example.com/app/tpl"
)

func main() { log.Fatal(http.ListenAndServe(os.Args[1], tpl.IndexView(tpl.IndexData{Name: %q}))) }
`

const livePage = "{% extends '_layout.twig' %}{% types {name: 'string'} %}{% import '_ui.twig' as ui %}{% block title %}TITLE{% endblock %}"

type application struct {
	*rendertest.Module
	log   site
	t     *testing.T
	proxy string
}

// watchApplication starts the command. In its flags, ADDRESS is the application's.
func watchApplication(t *testing.T, flags string, files map[string]string) *application {
	t.Helper()
	a := &application{t: t, Module: rendertest.NewModule(t, files)}
	a.Write("main.go", fmt.Sprintf(liveServer, "ada"))
	a.Write("templates/_layout.twig", "<title>{% block title %}{% endblock %}</title>")
	a.Write("templates/_ui.twig", "{% macro loud(text) %}{{ text|upper }}{% endmacro %}")
	a.setTitle("hello {{ name }}")
	a.Go("build", "-o", "twiggen.exe", "github.com/twiggen/twiggen/cmd/twiggen")

	listener, err := net.Listen("tcp", "127.0.0.1:0") // only to find a free port
	must(t, err)
	must(t, listener.Close())
	command := strings.ReplaceAll(`cd "$MODULE" && exec ./twiggen.exe watch --proxy http://ADDRESS --port 0 templates `+flags, "ADDRESS", listener.Addr().String())
	watch, err := startApp(command, &a.log, &a.log, "MODULE="+a.Dir)
	must(t, err)
	t.Cleanup(watch.stop)
	await(t, a.log.logged, "twiggen: running")
	a.proxy = regexp.MustCompile(`serving \S+ at (\S+)`).FindStringSubmatch(a.log.logged())[1]
	return a
}

func (a *application) setTitle(code string) {
	a.Write("templates/index.twig", strings.Replace(livePage, "TITLE", code, 1))
}

func (a *application) page() string {
	_, body := get(a.t, a.proxy, pageRequest)
	return body
}

func (a *application) wantStarts(want int) {
	a.t.Helper()
	if got := strings.Count(a.log.logged(), "twiggen: running"); got != want {
		a.t.Fatalf("the application was started %d times, want %d:\n%s", got, want, a.log.logged())
	}
}

func TestBrowserShowsLiveTemplates(t *testing.T) {
	t.Parallel()
	a := watchApplication(t, "--run 'go run . ADDRESS'", map[string]string{"twiggen.toml": "by_name = false"})
	shown, failure := a.page, "the page cannot be shown"
	if chromium, err := exec.LookPath("chromium"); err == nil { // or else the proxy's answers have to do
		shown = browse(t, chromium, a.proxy)
	}
	await(t, shown, "hello ada")

	a.setTitle("{% for c in name|split('') %}{{ ui.loud(c) }}.{% endfor %}")
	await(t, shown, "A.D.A.")
	a.Write("templates/_ui.twig", "{% macro loud(text) %}{{ text }}{{ text }}{% endmacro %}")
	await(t, shown, "aa.dd.aa.")
	a.Write("templates/_layout.twig", "<title>site: {% block title %}{% endblock %}</title>")
	await(t, shown, "site: aa.dd.aa.")

	a.setTitle("{{ nmae }}")
	await(t, shown, failure)
	await(t, a.page, "did you mean")
	if _, body := get(t, a.proxy, nil); !strings.Contains(body, "site: aa.dd.aa.") {
		t.Errorf("during an error, the application gives %q", body)
	}
	a.setTitle("mended {{ name }}")
	await(t, shown, "site: mended ada")
	a.wantStarts(1)
	if deps := a.Go("list", "-deps", "."); strings.Contains(deps, "runtime/eval") {
		t.Error("an ordinary build links the evaluator")
	}

	a.Write("main.go", fmt.Sprintf(liveServer, "bob"))
	await(t, shown, "mended bob")
	a.setTitle("{{ name matches '/^b/' ? 'matched' }}") // which the application has not linked
	await(t, shown, "matched")
	a.setTitle("live again")
	await(t, shown, "live again")
	a.wantStarts(3)
}

func TestFallsBackToRebuilding(t *testing.T) {
	t.Parallel()
	const onlyOnOtherSystems = "//go:build !other\n\npackage helpers\n\n//twig:function unused\nfunc Unused() int { return 0 }\n"
	for name, flags := range map[string]string{
		"asked":           "--run 'go run . ADDRESS' --rebuild",
		"overlay ignored": "--run 'GOFLAGS= go run . ADDRESS'",
		"overlay refused": "--run 'go run -tags other . ADDRESS' --ext ./helpers",
	} {
		t.Run(name, func(t *testing.T) {
			a := watchApplication(t, flags, map[string]string{"helpers/a.go": onlyOnOtherSystems, "helpers/b.go": "package helpers\n"})
			await(t, a.page, "hello ada")
			starts := strings.Count(a.log.logged(), "twiggen: running")
			a.setTitle("edited")
			await(t, a.page, "edited")
			a.wantStarts(starts + 1)
		})
	}
}
