package compile_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

// generated returns the Go for templates that must compile.
func generated(t *testing.T, templates map[string]string) map[string]string {
	t.Helper()
	result := compile.Run(rendertest.NewModule(t, nil).Config("tpl", templates))
	if diag.HasErrors(result.Diagnostics) {
		t.Fatalf("%.2000s", rendertest.Format(result.Diagnostics))
	}
	files := map[string]string{}
	for _, file := range result.Files {
		files[file.Name] = string(file.Content)
	}
	return files
}

func size(files map[string]string) (bytes int) {
	for _, content := range files {
		bytes += len(content)
	}
	return bytes
}

// Each of these would take exponential time or space in a naive compiler.
func TestGrowthIsTame(t *testing.T) {
	t.Parallel()
	repeat := func(n int, format string) (text string) {
		for i := range n {
			text += strings.ReplaceAll(strings.ReplaceAll(format, "NEXT", fmt.Sprint(i+1)), "THIS", fmt.Sprint(i))
		}
		return text
	}
	for name, page := range map[string]func(n int) string{
		"nested loops that set": func(n int) string {
			return "{% set t = 0 %}" + repeat(n, "{% for aTHIS in [1] %}{% set t, uTHIS = t + 1, [t] %}") + repeat(n, "{% endfor %}") + "{{ t }}"
		},
		"nested loops that need the context": func(n int) string {
			return repeat(n, "{% for aTHIS in [1] %}") + "{{ _context|length }}" + repeat(n, "{% endfor %}")
		},
		"macros that call the next twice": func(n int) string {
			return repeat(n, "{% macro mTHIS(v) %}{{ _self.mNEXT([v]) }}{{ _self.mNEXT({v}) }}{{ _self.mNEXT([[v, v]]) }}{% endmacro %}") +
				fmt.Sprintf("{%% macro m%d(v) %%}{{ v|length }}{%% endmacro %%}{{ _self.m0(1) }}", n)
		},
		"macros that all call each other": func(n int) string {
			return repeat(n, "{% macro mTHIS(v, w) %}{% if w %}{{ _self.mNEXT([v], w) }}{{ _self.m0(w, v) }}{{ _self.m1(1, v) }}{% endif %}{% endmacro %}") +
				fmt.Sprintf("{%% macro m%d(v, w) %%}{%% endmacro %%}{{ _self.m0(1, x) }}", n)
		},
		"blocks that all render each other": func(n int) string {
			return repeat(n, "{% block bTHIS %}{% if x %}{% set vTHIS = 1 %}{{ block('b0') }}{{ block('bNEXT') }}{{ vNEXT ?? '' }}{% endif %}{% endblock %}") +
				fmt.Sprintf("{%% block b%d %%}{%% endblock %%}", n)
		},
		"choices":        func(n int) string { return "{{ " + repeat(n, "(x ? 1 : y ?? 'a') ~ ") + "''}}" },
		"nested choices": func(n int) string { return "{{ " + repeat(n, "(x ?? ") + "1" + repeat(n, "|default(y) ?: 2)") + " }}" },
		"nested arrows": func(n int) string {
			return "{{ " + repeat(n, "[1]|reduce((t, v) => t + ") + "1" + repeat(n, ", 0)") + " }}"
		},
		"nested escapes": func(n int) string { return "{{ x|upper" + repeat(n, "|e|lower") + " }}" },
		"doubling":       func(n int) string { return "{% set a = x ~ '' %}" + repeat(n, "{% set a = a ~ a %}") + "{{ a }}" },
	} {
		t.Run(name, func(t *testing.T) {
			small, large := generated(t, map[string]string{"a.twig": page(20)}), generated(t, map[string]string{"a.twig": page(40)})
			if size(large) > 5*size(small) {
				t.Errorf("twice the template gives %d bytes of Go instead of %d", size(large), size(small))
			}
		})
	}
}

func TestLayoutIsNotCopiedPerPage(t *testing.T) {
	t.Parallel()
	site := func(pages int, text string) map[string]string {
		templates := map[string]string{"_layout.twig": "{% set n = 1 %}LAYOUT{% for i in 1..2 %}{% block main %}{% endblock %}{% endfor %}"}
		for i := range pages {
			templates[fmt.Sprintf("p%d.twig", i)] = fmt.Sprintf("{%% extends '_layout.twig' %%}{%% types {v%d: 'int'} %%}{%% block main %%}{{ v%[1]d + i }}{%% endblock %%}", i)
		}
		templates["p1.twig"] = strings.Replace(templates["p1.twig"], "{{", text+"{{", 1)
		return generated(t, templates)
	}
	few, many, edited := site(2, ""), site(30, ""), site(30, "new\n")
	if few["partial.layout.twig.go"] != many["partial.layout.twig.go"] || strings.Count(many["partial.layout.twig.go"], "LAYOUT") > 2 {
		t.Errorf("the layout grows with its pages:\n%s", many["partial.layout.twig.go"])
	}
	for name := range many {
		if changed := many[name] != edited[name]; changed != (name == "p1.twig.go") {
			t.Errorf("after an edit of p1.twig, %s has changed: %v", name, changed)
		}
	}
}

func TestOutputIsDeterministic(t *testing.T) {
	t.Parallel()
	s := readSuites(t, "testdata/render/templates.txtar")[0]
	delete(s.templates, "signed.twig")
	for _, c := range s.cases() {
		if !strings.Contains(c.template, "signed") {
			s.templates[c.name] = c.template
		}
	}
	first, second := generated(t, s.templates), generated(t, s.templates)
	for name := range first {
		if first[name] != second[name] {
			t.Errorf("%s differs from one run to the next", name)
		}
	}
}

func TestTextAndNamesStayText(t *testing.T) {
	t.Parallel()
	const hostile = "\n//go:generate touch pwned\n*/ `\"\\ \ufeff\x00 func init() { panic(1) } /*\n"
	name := "x" + strings.NewReplacer("/", "|", "\\", "", "\x00", "").Replace(hostile) + ".twig"
	templates := map[string]string{
		name:     strings.Repeat(hostile, 3) + "{% block ⁄⁄ %}{{ {'" + strings.ReplaceAll(hostile, `\`, `\\`) + "': 1}|keys|first|raw }}{% endblock %}",
		"a.twig": "{{ source('" + name + "') }}",
	}
	m := rendertest.NewModule(t, nil)
	cfg := m.Config("tpl", templates)
	cfg.LineDirectives, cfg.Profile = true, true
	result := compile.Run(cfg)
	if len(result.Diagnostics) > 0 {
		t.Fatal(rendertest.Format(result.Diagnostics))
	}
	for _, file := range result.Files {
		if regexp.MustCompile(`(?m)^\s*(//go:|func init)`).Match(file.Content) {
			t.Errorf("%s has code from the template:\n%s", file.Name, file.Content)
		}
	}
	m.Add("tpl", result.Files)
	if got, err := m.Start().Render("tpl", name, "{}"); got != strings.Repeat(hostile, 4) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestTooManyNodes(t *testing.T) {
	t.Parallel()
	cfg := rendertest.NewModule(t, nil).Config("tpl", map[string]string{"a.twig": strings.Repeat("{{ a }}\n", 150_000)})
	if got := rendertest.Format(compile.Run(cfg).Diagnostics); !strings.HasPrefix(got, "a.twig:133334:") || strings.Count(got, "\n") != 1 {
		t.Errorf("got %.300s", got)
	}
}
