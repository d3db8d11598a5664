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
		{`<script>f({{ ^x }})</script>`, "warning: HTML escaping is not enough in a <script> element: use |json_encode(constant('JSON_HEX_TAG'))|raw"},
		{`<script>f("{{ ^x }}")</script>`, `in a "string" in a <script> element: use |e('js')`},
		{`<script>f("{{ ^x|e }}")</script>`, "|e('js')"},
		{`<script>f({{ ^x|e('js') }})</script>`, "JSON_HEX_TAG"},
		{`<script>f({{ ^x|json_encode }})</script>`, "JSON_HEX_TAG"},
		{`<script>// {{ ^x }}</script>`, "in a comment in"},
		{`<script type="application/json">{"a": {{ ^x }}}</script>`, "JSON_HEX_TAG"},
		{`<a onclick="f('{{ ^x }}')">`, "an event handler: use |e('js')"},
		{`<a onclick="f('{{ ^x|e('html_attr') }}')">`, "an event handler: use |e('js')"},
		{`<a onclick="f({{ ^x }})">`, "an event handler: use |json_encode"},
		{`<a href="javascript:f('{{ ^x }}')">`, "a javascript: URL"},
		{`<a style="color: {{ ^x }}">`, "a style attribute: use |e('css')"},
		{`<style>a { background: url({{ ^x }}) }</style>`, "|e('css')"},
		{`<a title={{ ^x }}>`, "an unquoted attribute: put the value in quotes, or use |e('html_attr')"},
		{`<a {% if a %}checked{% endif %} {% for k in l %}{{ k|e('html_attr') }} {% endfor %} title={{ ^x }}>`, "unquoted"},
		{`{% extends '_layout.html.twig' %}{% block js %}f({{ ^x }}){% endblock %}`, "note: rendered here, in a <script> element"},
		{`{% include '_open.html.twig' %}{{ ^x }}</script>`, "<script>"},
		{`<style>{% include '_value.html.twig' %}</style><script>{% include '_value.html.twig' %}</script>`, "_value.html.twig:1:4: warning"},
		{`{% import '_tree.html.twig' as t %}<script>{{ t.tree(x) }}</script>`, "_tree.html.twig"},
		{`{% set s %}<script>{{ ^x }}</script>{% endset %}{{ s }}`, "<script>"},
		{`{% cache 'k' %}<a b={{ ^x }}>{% endcache %}`, "unquoted"},

		{`<iframe srcdoc="{{ ^x }}"></iframe>`, "a srcdoc attribute"},
		{`<iframe srcdoc="<p>{{ ^x|e('html_attr') }}"></iframe>`, "|e|e"},
		{`{% set page %}<p>{{ ^x }}{% endset %}<iframe srcdoc="{{ page }}"></iframe>`, "a srcdoc attribute"},
		{`<button {{ ^x }}>`, "in a tag"},
		{`<a {# twiggen-ignore unsafe-place #}{{ x }}><b {{ ^x }}>`, "in a tag"},
		{`<{{ ^x }}>`, "in a tag"},
		{`<a data-{{ ^x|e }}="1">`, "in a tag"},
		{`{% set y = a ? 'checked' : x %}<input {{ ^y }}>`, "in a tag"},
		{`{% macro m(state) %}<input {{ ^state }}>{% endmacro %}{{ _self.m('checked') }}{{ _self.m(x ~ '') }}`, "in a tag"},

		// Markup that the template has made of data.
		{`<a onclick="f('{% trans %}Hi {{ ^x }}{% endtrans %}')">`, "an event handler: use |e('js')"},
		{`<a onclick="f('{% trans with {'%x%': ^x} %}Hi %x%{% endtrans %}')">`, "an event handler"},
		{`<a onclick="f('{% ^trans with values %}Hi{% endtrans %}')">`, "an event handler"},
		{`<a onclick="f('{{ ^'Hi @x'|t({'@x': x}) }}')">`, "an event handler"},
		{`<a onclick="f('{{ ^x|nl2br }}')">`, "an event handler"},
		{`<a onclick="{% cache 'k' %}f({{ ^x }}){% endcache %}">`, "an event handler: use |json_encode"},
		{`<script>{% cache 'k' %}f("{{ ^x }}"){% endcache %}</script>`, "|e('js')"},
		{`<a {% cache 'k' %}onclick="f({{ ^x }})"{% endcache %}>`, "an event handler"},
		{`<style>{% apply trim %}a { top: {{ ^x }} }{% endapply %}</style>`, "|e('css')"},
		{`<script>"{% apply upper|raw %}{{ ^x }}{% endapply %}"</script>`, "|e('js')"},
		{`{% set m %}{{ ^x }}{% endset %}{% set n %}{{ m }}{% endset %}<script>"{{ n }}"</script>`, "|e('js')"},
		{`{% macro m(js) %}<a onclick="{{ js }}">{% endmacro %}{% set c %}f({{ ^x }}){% endset %}{{ _self.m(c) }}`, "an event handler"},

		// Frameworks.
		{`<a x-data="{a: '{{ ^x }}'}">`, "an attribute that holds JavaScript: use |e('js')"},
		{`<a :href="{{ ^x }}">`, "an attribute that holds JavaScript: use |json_encode"},
		{`<a @click.prevent="f({{ ^x }})">`, "an event handler"},
		{`<a data-hx-on::after-request="f({{ ^x }})">`, "an event handler"},
		{`<a hx-vals='{"a": "{{ ^x }}"}'>`, "an attribute that holds JSON"},
		{`<a hx-get="{{ ^x }}">`, "the URL of an htmx request"},
	})
}

func TestEachCauseIsReportedOnce(t *testing.T) {
	m := rendertest.NewModule(t, nil)
	got := rendertest.Format(compile.Inspect(m.Config("tpl", map[string]string{
		"a.html.twig":     "<script>\n" + strings.Repeat("f('{{ id }}')\n", 100) + "f({{ id|upper }}, {{ user.name }})</script>{% include '_part.html.twig' %}",
		"b.html.twig":     "{% include '_part.html.twig' %}",
		"c.html.twig":     "<script>f('{{ id }}')</script>",
		"_part.html.twig": "<script>f('{{ id }}')</script>",
	})).Diagnostics)
	const (
		inString = `HTML escaping is not enough in a 'string' in a <script> element: use |e('js')`
		inCode   = `HTML escaping is not enough in a <script> element: use |json_encode(constant('JSON_HEX_TAG'))|raw`
	)
	want := "a.html.twig:2:7: warning: " + inString + " (id is unsafe in 102 places)\n" +
		"\ta.html.twig:3:7: note: also here\n" +
		"\ta.html.twig:4:7: note: also here\n" +
		"\ta.html.twig:102:6: note: " + inCode + "\n" +
		"a.html.twig:102:22: warning: " + inCode + "\n" +
		"c.html.twig:1:15: warning: " + inString + "\n"
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestSpoilingIsReported(t *testing.T) {
	diagnose(t, "contextual", []diagnosis{
		{`<script>^{% apply upper %}f({{ x }}){% endapply %}</script>`, "error: the filters' result would be escaped as one value"},
		{`<style>^{% apply lower %}A { top: 0 }{% endapply %}</style>`, "error: the filters' result"},
		{`<script>"^{% apply trim %}{{ x }}{% endapply %}"</script>`, "warning: the tag's content is HTML"},
		{`<script>^{% cache 'k' %}"{% endcache %}"</script>`, `error: the tag's content starts in a <script> element, but ends in a "string"`},
		{`<script>{% ^apply trim %}{{ x }}</script>{% endapply %}`, "but ends in HTML text"},
		{`<script src="{{ ^x|data_uri }}"></script>`, "error: the data would choose how this is run"},
		{`<iframe src="{{ ^x|data_uri(y) }}"></iframe>`, "a constant media type"},
		{`<a {% for k, v in attrs %} {{ ^k }}="{{ v }}"{% endfor %}>`, "warning: the attribute's name is computed"},
		{`<a {{ ^k|raw }}="1">`, "name is computed"},
		{`<a x-on:{{ ^k }}="f()">`, "name is computed"},
		{`{% set k = a ? 'id' : 'href' %}<a {{ ^k }}="1">`, "name is computed"},
		{`{% set a %} onclick="f({{ x }})"{% endset %}<a{{ ^a }}>`, "warning: these attributes become twiggen-unsafe if onclick is among them"},
		{`<a {{ ^html_attr({'x-data': x}) }}>`, "if x-data is among them"},
		{`<img {{ ^html_attr({src: x|data_uri}) }}>`, "if a data: URL is among them"},
		{`{% set a %}src="{{ x|data_uri }}"{% endset %}<img {{ ^a }}>`, "if a data: URL is among them"},
		{`<a onclick="confirm('{% ^trans %}Delete {{ x }}?{% endtrans %}')">`, "warning: the message is HTML"},
		{`<script>f('{% ^trans %}Delete {{ x|e('js') }}?{% endtrans %}')</script>`, "use the trans filter"},
		{`<script>f({% ^trans with {'%x%': x} %}Delete %x%?{% endtrans %})</script>`, "use the trans filter"},
		{`<script>f('{% trans %}Hi{% endtrans %}', '{% trans %}One{% plural n %}{{ count }} of {{ l|length }}{% endtrans %}', {{ 'Hi %x%'|trans({'%x%': x}) }})</script>`, ""},
		{`{% set s = a ? x : 'top: 0' %}<a style="{{ ^s }}">`, `the constant "top: 0" is escaped like data too`},
		{`{% set u = a ? x : '/home' %}{% set s = a ? x : 'red' %}<a href="{{ u }}" style="{{ s }}">`, ""},

		{`{% set k = a ? 'id' : 'title' %}<a {{ k }}="1" data-{{ x }}="2" {{ y }} {{ html_attr({class: 'online', href: x}) }}>`, ""},
		{`<script>"{% apply trim|e('js') %}<b>{{ x }}</b>{% endapply %}"</script>`, ""},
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
		`{% set m %}{{ x|e('js') }}{% endset %}<script>"{{ m }}"</script>`,
		`<script type="text/template"><p>{{ x }}</p></script>`,
		`<script>"</script>{{ x }}<!-- <script> -->{{ x }}<title><script></title>{{ x }}`,
		`{% if a %}<script>{% endif %}{{ x }}{% if a %}</script>{% endif %}`,
		`{% include '_count.html.twig' with {n: 1} %}`,
		`{% autoescape 'js' %}<script>"{{ x }}"</script>{% endautoescape %}`,
		`<{{ tag|e('html_attr') }} {{ name|e('html_attr') }}="{{ x }}"><h{{ l|length }} {{ a ? 'checked' }} {{ html_attr({id: x}) }}>`,
		`{% set state = a ? 'checked' : '' %}{% if b %}{% set state = 'disabled' %}{% endif %}<input {{ state }}>`,
		`{% macro m(state) %}<input {{ state }}>{% endmacro %}{{ _self.m('checked') }}{{ _self.m('disabled') }}`,
		`{% macro m(a) %}<a{% for k, v in a %} {{ k }}="{{ v }}"{% endfor %}>{% endmacro %}{{ _self.m({id: x, onclick: 'f()'}) }}`,
		`{% set attrs %} id="{{ x }}"{% endset %}{% set tip %}{{ x }}{% endset %}<a{{ attrs }} {{ html_attr({title: tip}) }}>`,
		`{% set page %}<p>{{ x }}{% endset %}<iframe srcdoc="{{ page|e }}"></iframe><iframe srcdoc="{{ x|e|e }}"></iframe>`,
		`{% types {x: 'string'} %}<iframe srcdoc="{{ x|e|e('html_attr') }}"></iframe>`,
		`<a onclick="f('{% trans %}Hi{% endtrans %}', '{% trans %}Hi {{ x|e('js') }}{% endtrans %}', '{{ 'Hi'|t }}')">`,
		`<a onclick="f('{% trans with {'%x%': x|e('js'), '%n%': l|length} %}Hi %x%{% endtrans %}')" title="{% trans %}Hi {{ x }}{% endtrans %}">`,
		`<script>{% cache 'k' %}if (a<b) f({{ x|json_encode|raw }}, {{ l|length }}){% endcache %}</script>`,
		`<script>{% apply trim %} f("{{ x|e('js') }}") {% endapply %}; "{% apply e('js') %}<b>{{ x }}</b>{% endapply %}"</script>`,
		`<a x-data="{{ x|json_encode }}" :id="{{ x|json_encode|e('html_attr') }}" @click="f('{{ x|e('js')|e('html_attr') }}')" x-ref="{{ x }}">`,
		`<a hx-vals='{{ x|json_encode }}' hx-get="/a/{{ x }}" hx-post="{{ router.path('a') }}" hx-target="#{{ x }}" hx-confirm="{{ x }}">`,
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
