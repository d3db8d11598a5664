package contextual_test

import (
	"testing"

	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

// Generating gives no warning, so the names count as the template's own text.
func TestLoopOverConstantAttributes(t *testing.T) {
	const tag = `<a{% for k, v in attrs %} {{ k }}="{{ v }}"{% endfor %}>`
	cases := []struct{ template, want string }{
		{`<a{% for k, v in {href: '/a', onclick: "f('a')", style: 'top: 0', id: 'b'} %} {{ k }}="{{ v }}"{% endfor %}>`,
			`<a href="/a" onclick="f(&#039;a&#039;)" style="top: 0" id="b">`},
		{`{% set attrs = {href: bad, src: url, title: n, 'x-data': list} %}` + tag,
			`<a href="#twiggen-unsafe" src="app:a%20b" title="-1" x-data="[1,2]">`},
		{`{% set attrs = {id: 'a'} %}{% if yes %}{% set attrs = attrs|merge({href: '/b', onclick: 'f()'}) %}{% endif %}` + tag,
			`<a id="a" href="/b" onclick="f()">`},
		{`{% macro m(attrs) %}` + tag + `{% endmacro %}{{ _self.m({href: '/a', style: 'top: 0'}) }}{{ _self.m({src: bad}) }}`,
			`<a href="/a" style="top: 0"><a src="#twiggen-unsafe">`},
		{`{% macro m(h) %}<a onclick="{{ h }}">{% endmacro %}{{ _self.m('f()') }}{{ _self.m("g('a')") }}`,
			`<a onclick="f()"><a onclick="g(&#039;a&#039;)">`},
		{`<a{% for k, v in {href: '/a', a: 'a', b: 'b', c: 'c', d: 'd', e: 'e', f: 'f', g: 'g', h: 'h'} %} {{ k }}="{{ v }}"{% endfor %}>`,
			`<a href="/a" a="a" b="b" c="c" d="d" e="e" f="f" g="g" h="h">`},
		{`<a{% for k, v in {href: '/a', rel: none} %}{% if v %} {{ k }}="{{ v }}"{% endif %}{% endfor %}>`, `<a href="/a">`},
		{`<a{% for k, v in {href: '/a', onclick: 'f()'} %} {{ k|e('html_attr') }}="{{ v|e }}"{% endfor %}>`, `<a href="/a" onclick="f()">`},
	}
	templates := map[string]string{}
	for i, c := range cases {
		templates[pageName(i)] = c.template
	}
	m := rendertest.NewModule(t, map[string]string{"models/data.go": models})
	cfg := m.Config("tpl", templates)
	cfg.Autoescape = "contextual"
	if warnings := m.Generate(cfg); len(warnings) > 0 {
		t.Error(rendertest.Format(warnings))
	}
	p := m.Start()
	for i, c := range cases {
		if got, err := p.Render("tpl", pageName(i), "all"); got != c.want || err != nil {
			t.Errorf("%s\n got %s, %v\nwant %s", c.template, got, err, c.want)
		}
	}
}
