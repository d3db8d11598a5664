package compile_test

import (
	"fmt"
	goast "go/ast"
	"go/parser"
	"go/token"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

// These tests are about what generated code costs to build.

// longestFunction returns the most statements in one function, not counting those of the
// function literals in it.
func longestFunction(t *testing.T, source []byte) (longest int) {
	t.Helper()
	file, err := parser.ParseFile(token.NewFileSet(), "", source, 0)
	if err != nil {
		t.Fatal(err)
	}
	var measure func(body goast.Node)
	measure = func(body goast.Node) {
		count := 0
		goast.Inspect(body, func(n goast.Node) bool {
			switch n := n.(type) {
			case *goast.FuncLit:
				measure(n.Body)
				return false
			case goast.Stmt:
				count++
			}
			return true
		})
		longest = max(longest, count)
	}
	for _, decl := range file.Decls {
		measure(decl)
	}
	return longest
}

func TestLongTemplateIsSplit(t *testing.T) {
	t.Parallel()
	const lines = 150
	var long, want strings.Builder
	for i := range lines { // each variable is needed much later, or changes in the loop
		fmt.Fprintf(&long, "{%% set v%[1]d = i + %[1]d %%}{%% set sum = sum + v%[2]d %%}{{ v%[1]d }}{{ yes ? s|length > 99 : 'no' }},\n", i, i/2)
		fmt.Fprintf(&want, "%d,\n", i+1)
	}
	body, total := "{% set sum = 0 %}{% for i in 1..(yes ? 1 : 2) %}"+long.String()+"{% endfor %}{{ sum }}", 0
	for i := range lines {
		total += 1 + i/2
	}
	output := want.String() + fmt.Sprint(total)
	m := newModule(t)
	for _, mode := range modes {
		result := compile.Run(m.Config(mode.name, map[string]string{
			"plain.twig":    body + mode.types,
			"captured.twig": "{% set all %}" + body + "{% endset %}{{ all }}" + mode.types,
			"failing.twig":  body + "{{ 1 // zero }}" + mode.types,
		}))
		if len(result.Files) == 0 {
			t.Fatal(rendertest.Format(result.Diagnostics))
		}
		for _, file := range result.Files {
			if n := longestFunction(t, file.Content); n > 600 {
				t.Errorf("%s, %s has a function of %d statements", mode.name, file.Name, n)
			}
		}
		m.Add(mode.name, result.Files)
	}
	program := m.Start()
	for _, mode := range modes {
		for _, name := range []string{"plain.twig", "captured.twig"} {
			if got, err := program.Render(mode.name, name, ""); got != output || err != nil {
				t.Errorf("%s, %s:\n got: %q, %v\nwant: %q", mode.name, name, got, err, output)
			}
		}
		place := fmt.Sprintf("failing.twig:%d:%d: ", lines+1, len("{% endfor %}{{ sum }}{{ 1 /"))
		if _, err := program.Render(mode.name, "failing.twig", ""); err == nil || !strings.HasPrefix(err.Error(), place) {
			t.Errorf("%s: got the error %v, want one at %s", mode.name, err, place)
		}
	}
}

func TestManyTypesShareALongMacro(t *testing.T) {
	t.Parallel()
	values := []string{"n", "byte", "size", "level", "price", "ratio", "s", "code", "markup", "html", "yes", "text", "no_text", "count", "total", "null"}
	macro := "{% macro field(label, value) %}" + strings.Repeat("{% if value %}<b>{{ label }}={{ value }}</b>{% else %}-{% endif %}", 10) + "{% endmacro %}"
	m := newModule(t)
	for _, mode := range modes {
		templates := map[string]string{"_ui.twig": macro}
		for _, value := range values {
			templates[value+".twig"] = "{% import '_ui.twig' as ui %}{{ ui.field('a', " + value + ") }}" + mode.types
		}
		result := compile.Run(m.Config(mode.name, templates))
		if len(result.Files) == 0 {
			t.Fatal(rendertest.Format(result.Diagnostics))
		}
		for _, file := range result.Files {
			if n := strings.Count(string(file.Content), "func uiMacroField"); n > 2 {
				t.Errorf("%s: the macro has %d copies", mode.name, n)
			}
		}
		m.Add(mode.name, result.Files)

		// Each type is still checked.
		templates["ints.twig"] = "{% import '_ui.twig' as ui %}{{ ui.field('a', ints) }}" + mode.types
		if mode.types != "" && compile.Run(m.Config("wrong", templates)).Diagnostics == nil {
			t.Error("nothing is said about printing a slice")
		}
	}
	program := m.Start()
	for _, value := range values {
		want, _ := program.Render("untyped", value+".twig", "")
		if got, err := program.Render("typed", value+".twig", ""); got != want || want == "" || err != nil {
			t.Errorf("%s:\n got: %q, %v\nwant: %q", value, got, err, want)
		}
	}
}

func TestWithoutRenderingByName(t *testing.T) {
	t.Parallel()
	m := rendertest.NewModule(t, map[string]string{
		"main.go": `package main
import ("os"; "example.com/app/tpl")
func main() { tpl.RenderIndex(os.Stdout, tpl.IndexData{Title: "Hi"}) }`,
		"ext/ext.go": `package ext
import twig "github.com/twiggen/twiggen/runtime"
//twig:function widget
func Widget(templates twig.Templates) bool { return templates.Has("x") }`,
	})
	templates := map[string]string{
		"_layout.twig": "LAYOUT {{ title }} {% block main %}{% endblock %}",
		"_card.twig":   "CARD {{ title }}",
		"_unused.twig": "{% types {n: 'int'} %}UNUSED",
		"index.twig":   "{% types {title: 'string'} %}{% extends '_layout.twig' %}{% block main %}{% include '_card.twig' %}{% endblock %}",
	}
	run := func() *compile.Result {
		cfg := m.Config("tpl", templates)
		cfg.NoByName, cfg.Ext = true, []string{"./ext"}
		return compile.Run(cfg)
	}
	var all strings.Builder
	files := run().Files
	for _, file := range files {
		all.Write(file.Content)
	}
	for text, want := range map[string]int{"LAYOUT": 1, "CARD": 1, "UNUSED": 0, "func Render(": 0, "func View(": 0, "ByName": 0} {
		if got := strings.Count(all.String(), text); got != want {
			t.Errorf("the package has %q %d times, want %d", text, got, want)
		}
	}
	m.Add("tpl", files)
	if got, want := m.Go("run", "."), "LAYOUT Hi CARD Hi"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}

	for template, want := range map[string]string{
		"{{ widget() }}":                     "_unused.twig:1:4: error: this extension renders templates by name",
		"{% types {n: 'int'} %}{{ n.name }}": `has no field or method "name"`,
	} {
		templates["_unused.twig"] = template
		if got := rendertest.Format(run().Diagnostics); !strings.Contains(got, want) {
			t.Errorf("%s:\n got: %s\nwant: %s", template, got, want)
		}
	}
}
