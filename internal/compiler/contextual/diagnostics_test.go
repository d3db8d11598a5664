package contextual_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

// helpers are the templates that the cases include and extend.
var helpers = map[string]string{
	"_value.html.twig":  `{{ x }}`,
	"_open.html.twig":   `<script>`,
	"_count.html.twig":  `<script>f({{ n }})</script>`,
	"_layout.html.twig": `<title>{% block title %}{% endblock %}</title><script>{% block js %}{% endblock %}</script>`,
	"_tree.html.twig":   `{% macro tree(n) %}[{{ n.name }}{% for c in n.children %},{{ _self.tree(c) }}{% endfor %}]{% endmacro %}`,
}

// A diagnosis is a template with a "^" where its only diagnostic is, and a part of
// that one's message. Without a "^" it is in a helper, and without a message there
// is none.
type diagnosis struct{ template, want string }

func diagnose(t *testing.T, autoescape string, cases []diagnosis) {
	t.Helper()
	m := rendertest.NewModule(t, nil)
	loader := m.Config("tpl", nil).NewLoader()
	for _, c := range cases {
		templates := map[string]string{"page.html.twig": strings.Replace(c.template, "^", "", 1)}
		for name, text := range helpers {
			if strings.Contains(c.template, name) {
				templates[name] = text
			}
		}
		cfg := m.Config("tpl", templates)
		cfg.Autoescape, cfg.Loader = autoescape, loader
		found := compile.Inspect(cfg).Diagnostics
		got, place := rendertest.Format(found), ""
		if i := strings.Index(c.template, "^"); i >= 0 {
			place = fmt.Sprintf("page.html.twig:1:%d: ", i+1)
		}
		if len(found) != min(len(c.want), 1) || !strings.Contains(got, c.want) || !strings.HasPrefix(got, place) {
			t.Errorf("%s\n got %s\nwant %s%s", c.template, got, place, c.want)
		}
	}
}

func TestWarnings(t *testing.T) {
	diagnose(t, "name", []diagnosis{
		{`<script>f({{ ^x }})</script>`, "warning: HTML escaping is not enough in a <script> element: use |json_encode|raw"},
		{`<script>f("{{ ^x }}")</script>`, `in a "string" in a <script> element: use |e('js')`},
		{`<script>f("{{ ^x|e }}")</script>`, "|e('js')"},
		{`<script>f({{ ^x|e('js') }})</script>`, "|json_encode|raw"},
		{`<script>f({{ ^x|json_encode }})</script>`, "add |raw"},
		{`<script>// {{ ^x }}</script>`, "in a comment in"},
		{`<script type="application/json">{"a": {{ ^x }}}</script>`, "|json_encode|raw"},
		{`<a onclick="f('{{ ^x }}')">`, "an event handler: use |e('js')"},
		{`<a onclick="f('{{ ^x|e('html_attr') }}')">`, "an event handler: use |e('js')"},
		{`<a onclick="f({{ ^x }})">`, "an event handler: use |json_encode"},
		{`<a href="javascript:f('{{ ^x }}')">`, "a javascript: URL"},
		{`<a style="color: {{ ^x }}">`, "a style attribute: use |e('css')"},
		{`<style>a { background: url({{ ^x }}) }</style>`, "|e('css')"},
		{`<a title={{ ^x }}>`, "an unquoted attribute: put the value in quotes, or use |e('html_attr')"},
		{`<a {% if a %}checked{% endif %} {% for k in l %}{{ k }} {% endfor %} title={{ ^x }}>`, "unquoted"},
		{`{% extends '_layout.html.twig' %}{% block js %}f({{ ^x }}){% endblock %}`, "note: rendered here, in a <script> element"},
		{`{% include '_open.html.twig' %}{{ ^x }}</script>`, "<script>"},
		{`<style>{% include '_value.html.twig' %}</style><script>{% include '_value.html.twig' %}</script>`, "_value.html.twig:1:4: warning"},
		{`{% import '_tree.html.twig' as t %}<script>{{ t.tree(x) }}</script>`, "_tree.html.twig"},
		{`{% set s %}<script>{{ ^x }}</script>{% endset %}{{ s }}`, "<script>"},
		{`{% cache 'k' %}<a b={{ ^x }}>{% endcache %}`, "unquoted"},
	})
}

func TestSoundCodeIsQuiet(t *testing.T) {
	var cases []diagnosis
	for _, template := range []string{
		`<p title="{{ x }}" data-on='{{ x }}'><a href="{{ x }}">{{ x }}</a><!-- {{ x }} --><textarea>{{ x }}</textarea>`,
		`{% types {n: 'int', f: '*float64', b: 'bool'} %}<script>f({{ n }}, {{ f }}, "{{ b }}")</script><a b={{ n }} style="top: {{ n }}px">`,
		`<script>f({{ x|length }}, {{ x + 1 }}, {{ x|number_format }}, "{{ x|date('c') }}", "{{ x|url_encode }}")</script>`,
		`<script>f("{{ x|e('js') }}", {{ x|json_encode|raw }}, {{ x|raw }}, {{ x ? 'true' : 'false' }})</script>`,
		`{% set y = x|e('js') %}{% set c = 'constant' %}<script>f("{{ y }}", "{{ c }}")</script>`,
		`<a onclick="f({{ x|json_encode }}, '{{ x|e('js') }}')" title={{ x|e('html_attr') }} style="color: {{ x|e('css') }}">`,
		`{% types {m: 'html/template.HTML', j: 'html/template.JS'} %}<script>{{ j }}; "{{ m }}"</script>`,
		`{% set m %}{{ x }}{% endset %}<script>"{{ m }}"</script>`,
		`<script type="text/template"><p>{{ x }}</p></script>`,
		`<script>"</script>{{ x }}<!-- <script> -->{{ x }}<title><script></title>{{ x }}`,
		`{% if a %}<script>{% endif %}{{ x }}{% if a %}</script>{% endif %}`,
		`{% include '_count.html.twig' with {n: 1} %}`,
		`{% autoescape 'js' %}<script>"{{ x }}"</script>{% endautoescape %}`,
		`<{{ tag }} {{ name }}="{{ x }}">`,
		`<div`,
	} {
		cases = append(cases, diagnosis{template, ""})
	}
	diagnose(t, "name", cases)
}

func TestErrors(t *testing.T) {
	diagnose(t, "contextual", []diagnosis{
		{`<script>f({{ [1, 2] }})</script>`, ""},
		{`<p>{{ ^[1, 2] }}`, "error: []int64 has no text"},
		{`{% ^if a %}<script>{% endif %}`, "error: branches end in different contexts: a <script> element and HTML text"},
		{`<a {% ^if a %}href="{% else %}title="{% endif %}">`, "a URL attribute and an attribute"},
		{`<script>{{ ^a ? '"' }}</script>`, `a "string" in a <script> element and a <script> element`},
		{`{% ^for a in l %}<a title="{% endfor %}">`, "the loop starts and ends in different contexts: HTML text and an attribute"},
		{`<script>{% ^for a in 1..3 %}'{% endfor %}</script>`, "the loop starts and ends"},
		{`<{% ^if a %}script{% else %}p{% endif %}>`, "depending on the branch taken"},
		{`<script>{% ^if a %}b{% endif %}/"/ + {{ x }}</script>`, "depending on the branch taken"},
		{`<a href="/a{% if a %}?{% endif %}{{ ^x }}">`, "how to escape this depends on the branch"},
		{`<a title="{{ x }}^`, "page.html.twig ends in an attribute"},
		{`{% include '_open.html.twig' %}^`, "ends in a <script> element"},
		{`{% ^set s %}<a title="{{ x }}{% endset %}`, "captured output counts as HTML text, but this ends in an attribute"},
		{`<script>"\{{ ^x }}"</script>`, "the backslash"},
		{`<script>"</{{ ^x }}>"</script>`, `complete the "</"`},
		{`<script type="text/template"><{{ ^x }}></script>`, `complete the "<"`},
		{`<a onclick="f('&#{{ ^x }};')">`, `complete the "&#"`},
		{`<a href="java&#115;cript:{{ ^x }}">`, "a javascript: URL"},
		{`<iframe srcdoc="<b>{{ ^x }}"></iframe>`, "srcdoc"},
		{`<{{ ^x }}ipt>`, "cannot be followed"},
		{`<a title={{ ^x }}"">`, "cannot be followed"},
		{`<script>{% include ^name %}</script>`, "picked at render time"},
		{"{% macro m() %}`${ {{ _self.m() }} }`{% endmacro %}<script>{{ _self.m() }}</script>", "cannot be followed"},

		{`<input {% if a %}checked{% endif %}{% if b %} value=1{% endif %}{% for c in l %} {{ c }}{% endfor %}>`, ""},
		{`<{% if a %}h1{% else %}h2{% endif %}><a href="{% if a %}/a/{% endif %}{{ x }}">`, ""},
		{`<script>[{% for a in l %}{{ a }}{% if not loop.last %},{% endif %}{% endfor %}]</script>`, ""},
		{`{% include '_open.html.twig' %}{{ x }}</script>`, ""},
		{`{% block a %}<a title="{% endblock %}{{ x }}">`, ""},
	})
}

func TestNestingTakesNoExponentialTime(t *testing.T) {
	const depth = 60
	loops := "<script>" + strings.Repeat("{% for a in l %};", depth) + strings.Repeat("{{ a }}{% endfor %};b", depth) + "</script>"
	var macros strings.Builder
	for i := range depth {
		fmt.Fprintf(&macros, "{%% macro m%d() %%};{{ _self.m%[1]d() }};{{ _self.m%d() }}b{%% endmacro %%}", i, min(i+1, depth-1))
	}
	diagnose(t, "contextual", []diagnosis{{loops, ""}, {macros.String() + "<script>;{{ _self.m0() }}</script>", ""}})
}
