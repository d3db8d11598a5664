package contextual_test

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

const models = `package models

import (
	"context"
	"html/template"

	"github.com/twiggen/twiggen/runtime"
)

type User struct {
	Name string ` + "`json:\"name\"`" + `
}

func Context(ctx context.Context) context.Context { return ctx }

func Data(string) any {
	return map[string]any{
		"x": "a'<b> c", "n": -1, "yes": true, "none": nil, "empty": "", "bad": "javascript:f()", "list": []int{1, 2},
		"gif": "GIF89a", "page": "<html><script>f()</script>", "hider": "<!--<script>",
		"user": User{"</script>"}, "m": runtime.Markup("<i id=\"a\">&amp;</i>"),
		"js": template.JS("f()"), "url": template.URL("app:a b"), "attr": template.HTMLAttr("onclick=\"f()\""),
		"tree": map[string]any{"name": "a", "children": []any{map[string]any{"name": "b", "children": nil}}},
	}
}
`

// start compiles templates with contextual escaping, along with the helpers.
func start(t *testing.T, templates map[string]string) *rendertest.Program {
	t.Helper()
	m := rendertest.NewModule(t, map[string]string{"models/data.go": models})
	maps.Copy(templates, helpers)
	cfg := m.Config("tpl", templates)
	cfg.Autoescape = "contextual"
	// Some cases show what these warnings are about.
	warnings := slices.DeleteFunc(m.Generate(cfg), func(d diag.Diagnostic) bool {
		return d.Rule == "computed-attribute" || d.Rule == "content-in-code"
	})
	if len(warnings) > 0 {
		t.Error(rendertest.Format(warnings))
	}
	return m.Start()
}

func pageName(i int) string { return fmt.Sprintf("p%d.html.twig", i) }

func TestEscape(t *testing.T) {
	const (
		html = "a&#039;&lt;b&gt; c"
		js   = `a\u0027\u003Cb\u003E\u0020c`
		gif  = "data:image/gif;base64,R0lGODlh"
	)
	cases := []struct{ template, want string }{
		{`<script>f({{ x }}, {{ n }}, 1-{{ n }}, {{ yes }}, {{ none }}, {{ null }}, {{ false }}, {{ list }}, {{ user }})</script>`,
			`<script>f("` + js + `", -1, 1- -1, true, null, null, false, [1,2], {"name":"\u003C\/script\u003E"})</script>`},
		{`{% types {x: 'string', n: 'int', none: '*string'} %}<script>f({{ x }}, 1-{{ n }}, {{ none }}, "{{ n }}")</script><a b={{ n }}>`,
			`<script>f("` + js + `", 1- -1, null, "-1")</script><a b=-1>`},
		{`{% set c = 'a' %}<script>f({{ c }}, {{ 'b' }}, {{ x|raw }})</script>`, `<script>f("a", b, a'<b> c)</script>`},
		{`<a onclick="f({{ list|join }})">`, `<a onclick="f(&quot;12&quot;)">`},

		// What is escaped already is not escaped again.
		{`<script>"{{ x|e('js') }}"; {{ list|json_encode }}; {{ x|json_encode }}</script>`, `<script>"` + js + `"; [1,2]; "a'\u003Cb\u003E c"</script>`},
		{`<a href="?q={{ x|url_encode }}&{{ {a: 1, b: 2}|url_encode }}" title="{{ x|e }}">`, `<a href="?q=a%27%3Cb%3E%20c&a=1&amp;b=2" title="` + html + `">`},
		{`<a href="{{ bad|e('html_attr') }}" src="{{ bad|e }}">`, `<a href="#twiggen-unsafe" src="#twiggen-unsafe">`},
		{`{% set u %}/a?b={{ n }}&amp;c{% endset %}<a href="{{ u }}">`, `<a href="/a?b=-1&amp;c">`},

		{`<a x-data="{{ [x]|json_encode|e('html_attr') }}" @click="f('{{ n|e('js')|e }}', '{{ x|e('js')|e }}')">`,
			`<a x-data="&#x5B;&quot;a&#x27;&lt;b&gt;&#x20;c&quot;&#x5D;" @click="f('-1', '` + js + `')">`},
		{`{% set d %}<p>{{ n }}{% endset %}<iframe srcdoc="{{ d|e }}"></iframe><iframe srcdoc="{{ hider|e|e }}"></iframe>`,
			`<iframe srcdoc="&lt;p&gt;-1"></iframe><iframe srcdoc="&amp;lt;!--&amp;lt;script&amp;gt;"></iframe>`},

		// Raw does not count for JSON in a script.
		{`<script>f({{ hider|json_encode|raw }}, {{ (yes ? hider|json_encode : 'null')|raw }}, '{{ [n]|json_encode|raw }}')</script>`,
			`<script>f("\u003C!--\u003Cscript\u003E", "\u003C!--\u003Cscript\u003E", '\u005B\u002D1\u005D')</script>`},
		{`{% macro m(j) %}<script>{{ j|raw }}</script>{% endmacro %}{{ _self.m(hider|json_encode) }}`, `<script>"\u003C!--\u003Cscript\u003E"</script>`},
		{`<script type="text/plain">{{ hider|json_encode|raw }}</script>`, `<script type="text/plain">"\u003C!--\u003Cscript\u003E"</script>`},
		{`<a hx-vals='{{ x|json_encode|raw }}'>{{ x|json_encode|raw }}`, `<a hx-vals='&quot;a&#039;\u003Cb\u003E c&quot;'>"a'<b> c"`},

		// Frameworks.
		{`<a :id="{{ n }}" x-on:click="f('{{ x }}')" hx-vals='{"a": {{ list }}}' hx-get="{{ bad }}" hx-put="/?q={{ x }}">`,
			`<a :id="-1" x-on:click="f('` + js + `')" hx-vals='{"a": [1,2]}' hx-get="#twiggen-unsafe" hx-put="/?q=a%27%3Cb%3E%20c">`},

		// Data URLs.
		{`<img src="{{ gif|data_uri }}" srcset="{{ gif|data_uri }} 2x" style="top: url({{ gif|data_uri }})">`,
			`<img src="` + gif + `" srcset="` + gif + ` 2x" style="top: url(` + gif + `)">`},
		{`{% macro m(u) %}<img src="{{ u }}">{% endmacro %}{{ _self.m(gif|data_uri) }}{{ _self.m({a: gif|data_uri}.a) }}{{ _self.m(bad) }}`,
			`<img src="` + gif + `"><img src="` + gif + `"><img src="#twiggen-unsafe">`},
		{`{% set u %}{{ gif|data_uri }}{% endset %}<img src="{{ u }}" srcset="{% apply trim %} {{ gif|data_uri }}{% endapply %}">`,
			`<img src="data:image/gif;base64,R0lGODlh" srcset="data:image/gif;base64,R0lGODlh">`},
		{`{% macro u(v) %} {{ v|data_uri }}{% endmacro %}<img src="{{ _self.u(gif)|trim }}">`, `<img src="data:image/gif;base64,R0lGODlh">`},
		{`<img src="{{ gif|data_uri|e('html_attr') }}" style="top: url('{{ 'G'|data_uri('image/gif')|e('css') }}')">`,
			`<img src="data:image/gif;base64,R0lGODlh" style="top: url('data\3A image\2F gif\3B base64\2C Rw\3D \3D ')">`},
		{`{% set u %}{{ page|data_uri }}{% endset %}<a href="{{ u }}">`, `<a href="#twiggen-unsafe">`},
		{`<a href="{{ page|data_uri }}" src="{{ 'data:image/gif,' ~ gif }}">`, `<a href="#twiggen-unsafe" src="#twiggen-unsafe">`},
		{`<iframe src="{{ x|data_uri(mime = 'text/html') }}"></iframe>`, `<iframe src="data:text/html,a%27%3Cb%3E%20c"></iframe>`},

		// Tags that wrap code.
		{`<script>{% cache 'a' %}if (a<b) f({{ x }}, "{{ x }}"){% endcache %}; f({{ n }})</script>`, `<script>if (a<b) f("` + js + `", "` + js + `"); f(-1)</script>`},
		{`<style>{% cache 'b' %}a { top: {{ n }}px; color: {{ x }} }{% endcache %}</style>`, `<style>a { top: -1px; color: twiggen-unsafe }</style>`},
		{`<a onclick="{% cache 'c' %}f({{ x }}){% endcache %}">`, `<a onclick="f(&quot;` + js + `&quot;)">`},
		{`{% macro m(x) %}{% cache 'd' %}{{ x }}{% endcache %}{% endmacro %}{{ _self.m(x) }}<script>{{ _self.m(x) }}</script>{{ _self.m(x) }}`,
			html + `<script>"` + js + `"</script>` + html},
		{`<script>{% apply trim %} if (a<b) {% apply trim %} f({{ x }}) {% endapply %} {% endapply %};{% apply trim %} g("a") {% endapply %}</script>`,
			`<script>if (a<b) f("` + js + `");g("a")</script>`},
		{`<style>{% apply replace({A: 'b'})|raw %}A { color: {{ x }} }{% endapply %}</style>`, `<style>b { color: twiggen-unsafe }</style>`},
		{`<script>{% apply json_encode %}<b>{{ n }}{% endapply %}</script>`, `<script>"\u003Cb\u003E-1"</script>`},

		// A constant that starts a value is meant as it is written.
		{`{% set h, s, u = "f('a')", 'top: 0', 'sms:1' %}<a onclick="{{ h }}" style="{{ s }}" href="{{ u }}" onblur="g({{ u }})">`,
			`<a onclick="f(&#039;a&#039;)" style="top: 0" href="sms:1" onblur="g(&quot;sms\u003A1&quot;)">`},
		{`{% macro m(h) %}<a onclick="{{ h }}">{% endmacro %}{{ _self.m('f()') }}{{ _self.m(bad ~ '') }}`,
			`<a onclick="&quot;f\u0028\u0029&quot;"><a onclick="&quot;javascript\u003Af\u0028\u0029&quot;">`},
		{`{% set l = ['f()'] %}{% for i in list %}{% set l = l|merge([bad ~ '']) %}{% endfor %}{% for h in l %}<a onclick="{{ h }}">{% endfor %}`,
			`<a onclick="&quot;f\u0028\u0029&quot;">` + strings.Repeat(`<a onclick="&quot;javascript\u003Af\u0028\u0029&quot;">`, 2)},
		{`{% set r = {u: 'sms:1'} %}{% for i in list %}<a href="{{ r.u }}">{% set r = {u: bad ~ ''} %}{% endfor %}`,
			`<a href="#twiggen-unsafe"><a href="#twiggen-unsafe">`},

		// Trust holds only in its own place.
		{`{{ m }}<a title="{{ m }}">`, `<i id="a">&amp;</i><a title="&lt;i id=&quot;a&quot;&gt;&amp;&lt;/i&gt;">`},
		{`{% set s %}f({{ n }}){% endset %}<script>{{ s }}</script>`, `<script>"f\u0028\u002D1\u0029"</script>`},
		{`{% set s %}f("{% endset %}<script>{{ s }}{{ x }}")</script>`, `<script>f("` + js + `")</script>`},
		{`<script>{{ include('_value.html.twig', {x: 'a'}) ?: 1 }}</script>`, `<script>"a"</script>`},
		{`<script>{{ js }}</script><a href="{{ url }}" {{ attr }} src="{{ js }}">`, `<script>f()</script><a href="app:a%20b" onclick="f()" src="f%28%29">`},
		{`<a onclick="f('{% trans %}Hi {{ x }}{% endtrans %}')">`, `<a onclick="f('Hi\u0020a\u0026\u0023039\u003B\u0026lt\u003Bb\u0026gt\u003B\u0020c')">`},

		// Names.
		{`{% set a %} id="{{ n }}"{% endset %}{% set b %} onclick="{{ n }}"{% endset %}<p{{ a }}><p{{ b }}>`, `<p id="-1"><p twiggen-unsafe>`},
		{`<h{{ -n }}></h{{ -n }}><{{ 'script' ~ empty }}>`, `<h1></h1><twiggen-unsafe>`},
		{`{% for k in ['id', 'onclick', ''] %}<a {{ k }}="{{ n }}">{% endfor %}`, `<a id="-1"><a twiggen-unsafe="-1"><a  twiggen-unsafe="-1">`},
		{`{% set k = 'href' %}<a {{ k }}="{{ bad }}">`, `<a href="#twiggen-unsafe">`},
		{`<a title={{ empty }} id={{ x }}>`, `<a title="" id=a&#039;&lt;b&gt;&#32;c>`},
		{`{% for s in ['https', 'javascript'] %}<a href="{{ s }}://a">{% endfor %}`, `<a href="https://a"><a href="javascript#twiggen-unsafe://a">`},

		// One function in several contexts.
		{`{% include '_value.html.twig' %}<script>{% include '_value.html.twig' %}</script>`, html + `<script>"` + js + `"</script>`},
		{`{% extends '_layout.html.twig' %}{% block title %}{{ x }}{% endblock %}{% block js %}{{ block('title') }}{% endblock %}`,
			`<title>` + html + `</title><script>"` + js + `"</script>`},
		{`{% import '_tree.html.twig' as t %}{{ t.tree(tree) }}<script>{{ t.tree(tree) }}</script>`, `[a,[b]]<script>["a",["b"]]</script>`},
		{`{% if false %}{% block a %}{{ x }}{% endblock %}{% endif %}<script>{{ block('a' ~ empty) }}</script>`, `<script>"` + js + `"</script>`},
		{`{% cache 'k' %}<script>{{ list|map(v => v + 1) }}</script>{% endcache %}`, `<script>[2,3]</script>`},

		// Picked at render time.
		{`{% include '_count' ~ empty ~ '.html.twig' with {n: x} %}`, `<script>f("` + js + `")</script>`},
		{`<a title="{% include '_value' ~ empty ~ '.html.twig' with {x: m} %}">`, `<a title="&lt;i id=&quot;a&quot;&gt;&amp;&lt;/i&gt;">`},
	}
	failures := []struct{ name, template, want string }{
		{"_open.html.twig", `<script>`, "_open.html.twig ends in a <script> element"},
		{"_if.html.twig", `{% if yes %}<a {% endif %}`, "branches end in different contexts"},
		{"block.html.twig#a", `{% block a %}<a title="{% endblock %}">`, `the block "a" ends in an attribute`},
		{"dynamic.html.twig", `{% include '_op' ~ empty ~ 'en.html.twig' %}`, "_open.html.twig ends in a <script> element"},
	}
	templates := map[string]string{"mail.txt.twig": `<a href="{{ bad }} {% include '_count.html.twig' with {n: x} %}`}
	for i, c := range cases {
		templates[pageName(i)] = c.template
	}
	for _, c := range failures {
		name, _, _ := strings.Cut(c.name, "#")
		templates[name] = c.template
	}
	p := start(t, templates)
	for i, c := range cases {
		if got, err := p.Render("tpl", pageName(i), "all"); got != c.want || err != nil {
			t.Errorf("%s\n got %s, %v\nwant %s", c.template, got, err, c.want)
		}
	}
	for _, c := range failures {
		if got, err := p.Render("tpl", c.name, "all"); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %q, %v; want the error %q", c.name, got, err, c.want)
		}
	}
	want := `<a href="javascript:f() <script>f("` + js + `")</script>`
	if got, err := p.Render("tpl", "mail.txt.twig", "all"); got != want || err != nil {
		t.Errorf("a text template\n got %s, %v\nwant %s", got, err, want)
	}
}

func TestSandboxHidesFields(t *testing.T) {
	m := rendertest.NewModule(t, nil)
	cfg := m.Config("tpl", map[string]string{
		"page.html.twig":  `<script>{{ include('_user.html.twig', {x: a}, sandboxed: true) }}</script>`,
		"_user.html.twig": `{{ x }}`,
	})
	cfg.Autoescape, cfg.Sandbox = "contextual", &config.Sandbox{}
	m.Generate(cfg)
	p := m.Start()
	if got, err := p.Render("tpl", "page.html.twig", `{"a": "b"}`); got != `<script>"b"</script>` || err != nil {
		t.Errorf("a string gives %q, %v", got, err)
	}
	if got, err := p.Render("tpl", "page.html.twig", `{"a": {"secret": 1}}`); err == nil {
		t.Errorf("a mapping gives %q", got)
	}
}

func TestTextAndPlainAttributesCostNothing(t *testing.T) {
	m := rendertest.NewModule(t, nil)
	cfg := m.Config("tpl", map[string]string{
		"_base.html.twig": `<title>{% block title %}Site{% endblock %}</title><p class="{% block class %}a{% endblock %}">{% block body %}{% endblock %}`,
		"a.html.twig": `{% extends '_base.html.twig' %}{% types {s: 'string', n: 'int', v: 'any', l: '[]string'} %}
			{% block title %}{{ s }}{% endblock %}
			{% block body %}{{ v }}{% for x in l %}<a title="{{ x }} {{ s|upper }}" href="/a/{{ n }}">{{ x }}</a>{% endfor %}{% endblock %}`,
	})
	plain := compile.Run(cfg)
	cfg.Autoescape = "contextual"
	contextual := compile.Run(cfg)
	if len(plain.Files) == 0 || len(plain.Files) != len(contextual.Files) {
		t.Fatal(rendertest.Format(slices.Concat(plain.Diagnostics, contextual.Diagnostics)))
	}
	for i, want := range plain.Files {
		if got := contextual.Files[i]; !bytes.Equal(got.Content, want.Content) {
			t.Errorf("%s is\n%s\nwant\n%s", want.Name, got.Content, want.Content)
		}
	}
}
