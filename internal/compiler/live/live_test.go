package live_test

import (
	"bufio"
	"io"
	"maps"
	"os/exec"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/compiler/builtin"
	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/live"
	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

// Package compile's tests render all their cases live too. These are about edits.

const helpers = `package helpers

type Level int8

const Low, High Level = 1, 2

type User struct{ Name string }

func (u User) Greet(word, mark string) string { return word + u.Name + mark }

//twig:global site
var Site = User{"site"}

//twig:function rank
func Rank(level Level, users ...User) (int, error) { return int(level) + len(users), nil }

//twig:filter holds
func Holds(u User, test func(User) bool) bool { return test(u) }

//twig:filter same
func Same[T any](v T) T { return v }

// Pause is called by the function pause.
var Pause = func() {}

//twig:function pause
func Wait() string { Pause(); return "" }
`

const types = "{% types {n: 'int', user: 'helpers.User'} %}"

var first = map[string]string{"page.twig": types + "{{ n }}{{ user.name }}", "_part.twig": "part"}

type project struct {
	*rendertest.Module
	t     *testing.T
	cfg   compile.Config
	build *live.Build
}

func newProject(t *testing.T, templates map[string]string) *project {
	t.Helper()
	p := &project{Module: rendertest.NewModule(t, map[string]string{"helpers/helpers.go": helpers}), t: t}
	p.cfg = p.Config("tpl", templates)
	p.cfg.Ext, p.cfg.WithLive, p.cfg.Loader = []string{"./helpers"}, true, p.cfg.NewLoader()
	p.build = p.GenerateLive(p.cfg)
	return p
}

// edit compiles the first templates with one changed.
func (p *project) edit(name, text string) *compile.Result {
	p.t.Helper()
	templates := maps.Clone(first)
	templates[name] = text
	p.cfg.Roots = p.Config("tpl", templates).Roots
	result := compile.Run(p.cfg)
	if result.Files == nil {
		p.t.Fatalf("%s:\n%s", text, rendertest.Format(result.Diagnostics))
	}
	return result
}

func TestEditsNeedNoBuild(t *testing.T) {
	t.Parallel()
	p := newProject(t, first)
	program := p.Start()
	const data = `{"n": 2, "user": {"name": "ann"}}`
	for _, c := range []struct{ template, data, want string }{
		{"text", "{}", "text"},
		{"{{ n ?? 'none' }}", "{}", "none"},
		{"{{ n }}", "{}", `page.twig:1:1: variable "n" is missing from the data`},
		{"{% block new %}{% for i in 1..n %}{{ i * 1.5 }}{{ loop.next }} {% endfor %}{% endblock %}", data, "1.52 3 "},
		{"{% macro m(v) %}{% types {v: 'string'} %}{{ v|title }}{% endmacro %}{{ _self.m(user.name) }}", data, "Ann"},
		{"{{ include('_' ~ 'pa' ~ (n ? 'rt') ~ '.twig') }} {{ 0|date('Y') }} {{ 'x'|trans }} {{ {a: [n]}|json_encode|raw }}", data, `part 1970 x {"a":[2]}`},
		{"{{ rank(n, user, site) }} {{ user|holds(u => u.name starts with 'a') }} {{ site.name }}", data, "4 1 site"},
		{"{{ user.greet(mark: '!', word: 'hi ') }}", data, "hi ann!"},
		{"{% cache 'key' %}old{% endcache %}", data, "old"},
		{"{% for i in 1..2 %}{% cache 'key' %}new{{ i }}{% endcache %}{% endfor %}", data, "new1new1"},
		{"\n{{ 1 // (n - 2) }}", data, "page.twig:2:6: division by zero"},
	} {
		result := p.edit("page.twig", c.template+types)
		if err := p.build.Fits(result.Live); err != nil {
			t.Fatalf("%s: %v", c.template, err)
		}
		p.Send(p.build, result.Live.Code)
		got, err := program.Render("tpl", "page.twig", c.data)
		if err != nil {
			got = err.Error()
		}
		if got != c.want {
			t.Errorf("%s\n got: %q\nwant: %q", c.template, got, c.want)
		}
	}
}

func TestWhatNeedsABuild(t *testing.T) {
	t.Parallel()
	p := newProject(t, first)
	for _, c := range []struct{ name, template, want string }{
		{"page.twig", "{% types {n: 'string', user: 'helpers.User'} %}", "API has changed"},
		{"page.twig", types + "{% for i in 1..n %}{% block row %}{{ i }}{% endblock %}{% endfor %}", "API has changed"},
		{"new.twig", "", "API has changed"},
		{"_part.twig", "{{ 'a'|same }}", "helpers.Same[string]"},
		{"_part.twig", "{{ a matches '/a/' }}", "pcre.New"},
		{"_part.twig", "{{ constant('helpers.High') }}", "helpers.High"},
	} {
		result := p.edit(c.name, c.template)
		if err := p.build.Fits(result.Live); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.template, err, c.want)
		}
	}
	if result := p.edit("page.twig", types+"{{ constant('High', user) }}"); result.Live != nil || !strings.Contains(result.NotLive.Error(), "page.twig:1:") {
		t.Errorf("the constant of an object gives %v", result.NotLive)
	}
}

// A package of the runtime is in the table whole, if it is there at all.
func TestTableHasEveryBuiltIn(t *testing.T) {
	t.Parallel()
	p := newProject(t, map[string]string{"a.twig": "{{ a|slug }}"})
	table, count := string(p.build.Files[0].Content), 0
	for _, kind := range []ext.Kind{ext.Filter, ext.Function, ext.Test, ext.Operator, ext.Escaper, ext.Global, ext.Tag} {
		for _, name := range builtin.Table().Names(kind) {
			overloads, _ := builtin.Table().Lookup(kind, name)
			general := overloads[len(overloads)-1]
			path := general.Object.Pkg().Path()
			hasDependencies := strings.Contains(path, "/extra/") || strings.HasSuffix(path, "/charset") || strings.HasSuffix(path, "/pcre")
			if general.Intrinsic || hasDependencies && !strings.HasSuffix(path, "/extra/text") {
				continue
			}
			if count++; !strings.Contains(table, path+"."+general.Object.Name()+`"`) {
				t.Errorf("the table lacks the %s %s", kind, name)
			}
		}
	}
	if count == 0 {
		t.Error("there are no built-ins")
	}
}

// swapper renders while the templates are replaced, through the typed API.
const swapper = `package main

import (
	"context"
	"fmt"
	"os"
	"sync"

	"example.com/app/helpers"
	"example.com/app/tpl"
)

func main() {
	helpers.Pause = sync.OnceFunc(func() {
		fmt.Println("paused")
		_, _ = fmt.Scanln()
		fmt.Println(tpl.Render(os.Stdout, "_part.twig", nil))
	})
	for range 2 {
		fmt.Println(tpl.RenderPage(os.Stdout, tpl.PageData{Users: []helpers.User{{"ann"}}}))
	}
	fmt.Println(tpl.PageBlockRowView(helpers.User{"bob"}).Render(context.Background(), os.Stdout))
}
`

func TestRenderKeepsItsVersion(t *testing.T) {
	t.Parallel()
	version := func(word string) map[string]string {
		return map[string]string{
			"page.twig": "{% types {users: '[]helpers.User'} %}" + word + " {{ pause() }}{{ include('_part.twig') }} " +
				"{% for user in users %}{% block row %}" + word + " {{ user.name }}{% endblock %}{% endfor %}",
			"_part.twig": word,
		}
	}
	p := newProject(t, version("old"))
	p.Write("main.go", swapper)
	cmd := p.Command(".")
	in, _ := cmd.StdinPipe()
	out, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	lines := bufio.NewReader(out)
	if line, err := lines.ReadString('\n'); line != "paused\n" {
		t.Fatalf("the program says %q, %v", line, err)
	}
	p.cfg.Roots = p.Config("tpl", version("new")).Roots
	p.Send(p.build, compile.Run(p.cfg).Live.Code)
	_ = in.Close()
	const want = "new<nil>\nold old old ann<nil>\nnew new new ann<nil>\nnew bob<nil>\n"
	if got, _ := io.ReadAll(lines); cmd.Wait() != nil || string(got) != want {
		t.Errorf("got:\n%swant:\n%s", got, want)
	}

	if got, _ := exec.Command(cmd.Path).Output(); !strings.Contains(string(got), "built by twiggen watch") {
		t.Errorf("without watch, the program says:\n%s", got)
	}
}

// Contextual escaping trusts the template's own constants, which it can follow through a
// mapping only with types.
func TestContextualEscaping(t *testing.T) {
	t.Parallel()
	m := rendertest.NewModule(t, nil)
	configure := func(template string) compile.Config {
		cfg := m.Config("tpl", map[string]string{"page.html.twig": template})
		cfg.Autoescape, cfg.WithLive, cfg.Profile = "contextual", true, true
		return cfg
	}
	for _, template := range []string{
		`<a{% for k, v in {href: '/a'} %} {{ k }}="{{ v }}"{% endfor %}>`,
		`{% set on = {click: 'f()'} %}<a onclick="{{ on.click }}">`,
	} {
		if result := compile.Run(configure(template)); result.Files == nil || result.Live != nil {
			t.Errorf("%s is live, or has errors:\n%s", template, rendertest.Format(result.Diagnostics))
		}
	}
	m.GenerateLive(configure(`{% set f = 'f()' %}<a href="{{ url }}" onclick="{{ f }}" onblur="g({{ url }})">`))
	const want = `<a href="#twiggen-unsafe" onclick="f()" onblur="g(&quot;javascript\u003Aa&quot;)">`
	if got, err := m.Start().Render("tpl", "page.html.twig", `{"url": "javascript:a"}`); got != want || err != nil {
		t.Errorf("got %s, %v\nwant %s", got, err, want)
	}
}
