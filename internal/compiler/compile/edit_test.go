package compile_test

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	udiff "github.com/aymanbagabas/go-udiff"
)

func TestEditLeavesOtherPagesAlone(t *testing.T) {
	t.Parallel()
	const (
		number = "{% include '_show.twig' with {v: n} %}"
		text   = "{% include '_show.twig' with {v: n ~ 'x'} %}"
		truth  = "{% include '_show.twig' with {v: n > 0} %}"
	)
	site := func(first string) map[string]string {
		const types = "{% types {n: 'int'} %}"
		return generated(t, map[string]string{
			"_show.twig": "{{ v }}", "a.twig": types + first, "b.twig": types + number + text, "c.twig": types + number + text,
		})
	}
	before := site(number + text)
	for edit, want := range map[string][]string{
		text + number:         {"a.twig.go"},
		text:                  {"a.twig.go"},
		truth + number + text: {"a.twig.go", "partial.show.twig.go"},
	} {
		after := site(edit)
		maps.DeleteFunc(after, func(name, content string) bool { return before[name] == content })
		if got := slices.Sorted(maps.Keys(after)); !slices.Equal(got, want) {
			t.Errorf("%s rewrites %v, want %v", edit, got, want)
		}
	}
}

// smallSite returns typed and untyped pages that share a layout, a partial and macros.
func smallSite() map[string]string {
	var lines strings.Builder
	for i := range 40 {
		fmt.Fprintf(&lines, "<p>Line %d has {{ 100 // n }} and {{ title|upper }}.</p>\n", i)
	}
	return map[string]string{
		"_layout.twig": "<head>\n<title>{% block title %}{% endblock %}</title>\n</head>\n" + lines.String() + "{% block main %}{% endblock %}\n" + lines.String(),
		"_card.twig":   "{{ item }}{{ note ?? '' }}",
		"_ui.twig": "{% macro show(v, label) %}{{ label }}{{ v is iterable ? v|join : v }}{% endmacro %}" +
			"{% macro button(options) %}{{ options.size ?? 'md' }}{{ options.kind ?? '' }}{{ options.id ?? '' }}{% endmacro %}",
		"m.twig": newPage("{{ ui.show(title, 'a') }}{{ ui.button({size: 'sm'}) }}{% include '_card.twig' with {item: title} %}"),
		"n.twig": newPage("{{ ui.show(title) }}{% include '_card.twig' with {item: n, note: title} %}"),
		"o.twig": "{% extends '_layout.twig' %}{% import '_ui.twig' as ui %}{% block main %}{{ ui.show(x, y) }}{% include '_card.twig' %}{% endblock %}",
	}
}

func newPage(main string) string {
	return "{% types {n: 'int', title: 'string'} %}{% extends '_layout.twig' %}{% import '_ui.twig' as ui %}{% block main %}" + main + "{% endblock %}"
}

const editedLayout = `{% types {lang: 'string', n: 'int', extra: 'any', labels: 'map[string]string'} %}
<!doctype html>
<html lang="{{ lang }}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">

  <title>{% block title %}Home{% endblock %}</title>
  {% block styles %}{% endblock %}
</head>
<body data-theme="{{ extra.theme }}" class="{{ n > 3 ? 'many' : 'few' }} {{ lang|upper }}">
  <p>{{ labels[lang] }} {{ labels.hello }} {{ labels.world }}</p>
  {% if lang == 'en' %}
    <a href="/de">Deutsch</a>
  {% endif %}
  {% block page %}
    <main lang="{{ lang }}" id="{{ extra.id }}{{ n }}{{ labels.main }}">
      {% block main %}{% endblock %}
    </main>
  {% endblock %}
  <footer>{{ 100 // n }}</footer>
</body>
</html>
`

// The pages override different blocks, and the layout can be rendered by name too.
func TestNewLineChangesFewLines(t *testing.T) {
	t.Parallel()
	site := func(layout string) map[string]string {
		const start = "{% types {lang: 'string', n: 'int', extra: 'any', labels: 'map[string]string'} %}{% extends '_layout.twig' %}{% block main %}{{ n }}{% endblock %}"
		return generated(t, map[string]string{
			"_layout.twig": layout, "a.twig": start, "b.twig": start + "{% block title %}B{% endblock %}", "c.twig": start + "{% block styles %}C{% endblock %}",
		})
	}
	before, lines := site(editedLayout), slices.Collect(strings.Lines(editedLayout))
	for _, line := range []string{
		"<hr>", "{{ lang }}", "  <p>{{ lang }}</p>", "{{ 7 // n }}", "  <p>{{ 7 // n }}</p>", "  {{ extra.motto }}", "{{ labels.motto }}",
		"{% if n > 1 %}<hr>{% endif %}", "{% if extra.new %}<hr>{% endif %}", "  {% if lang %}<p>{{ lang }}</p>{% endif %}",
	} {
		for i := 1; i <= len(lines); i++ {
			diff, changed := "", 0
			for name, content := range site(strings.Join(slices.Insert(slices.Clone(lines), i, line+"\n"), "")) {
				if unified := udiff.Unified(name, name, before[name], content); unified != "" {
					diff += unified
					changed += strings.Count(unified, "\n+") + strings.Count(unified, "\n-") - strings.Count(unified, "\n+++ ")
				}
			}
			if changed == 0 || changed > 10 {
				t.Errorf("%s after line %d changes %d lines:\n%s", line, i, changed, diff)
			}
		}
	}
}

func TestNewPageLeavesOtherPagesAlone(t *testing.T) {
	t.Parallel()
	before := generated(t, smallSite())
	for _, page := range []string{
		newPage("{{ ui.show(n, 'a') }}{{ ui.show(n > 0) }}{{ ui.show([n], title) }}{{ ui.show(null, title) }}"),
		newPage("{{ ui.button({kind: title}) }}{{ ui.button({}) }}{{ ui.button({size: title, id: n}) }}"),
		newPage("{% include '_card.twig' with {item: n} %}{% include '_card.twig' with {item: title, note: null} %}"),
		newPage("{{ extra ?? '' }}") + "{% block title %}{{ n }}{% endblock %}",
		"{% types {n: 'float64', title: 'string'} %}{% extends '_layout.twig' %}{% block main %}{% endblock %}",
		"{% import '_ui.twig' as ui %}{{ ui.show(x) }}{{ ui.button({kind: x}) }}{% include '_card.twig' with {item: x} %}",
	} {
		site := smallSite()
		site["a.twig"] = page
		after := generated(t, site)
		for _, name := range []string{"m.twig.go", "n.twig.go", "o.twig.go"} {
			if diff := udiff.Unified(name, name, before[name], after[name]); diff != "" {
				t.Errorf("the new page %s changes another:\n%s", page, diff)
			}
		}
	}
}

func TestBranchesThatAddPagesMerge(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip(err)
	}
	with := func(names ...string) map[string]string {
		site := smallSite()
		for _, name := range names {
			site[name] = newPage(name + "{{ ui.show(title, 'b') }}{{ ui.button({size: title}) }}")
		}
		return generated(t, site)
	}
	const pairs = 10
	base, conflicts := with(), 0
	for i := range pairs {
		one, other := fmt.Sprintf("new%da.twig", i), fmt.Sprintf("new%db.twig", i) // neighbours in any sorted list
		ours, theirs, both := with(one), with(other), with(one, other)
		for name := range base {
			switch merged, ok := gitMerge(t, ours[name], base[name], theirs[name]); {
			case !ok:
				conflicts++
			case merged != both[name]:
				t.Errorf("%s and %s merge into a stale %s:\n%s", one, other, name, merged)
			}
		}
	}
	if conflicts > pairs/5 {
		t.Errorf("%d conflicts in %d merges", conflicts, pairs)
	}
}

// gitMerge merges ours, base and theirs.
func gitMerge(t *testing.T, versions ...string) (merged string, ok bool) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "git", "merge-file", "--stdout")
	cmd.Dir = t.TempDir()
	for i, text := range versions {
		path := filepath.Join(cmd.Dir, fmt.Sprint(i))
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		cmd.Args = append(cmd.Args, path)
	}
	out, err := cmd.Output()
	return string(out), err == nil
}
