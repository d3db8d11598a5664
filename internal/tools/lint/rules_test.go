package lint

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
)

// A ruleTest is a template with a ‸ at the start of each finding.
type ruleTest struct {
	src     string
	others  files  // the rest of the project
	message string // part of the first finding's
	safe    string // src after --fix, if that changes it
	unsafe  string // src after --fix --unsafe, if that changes it further
}

type files = map[string]string

var ruleTests = map[string][]ruleTest{
	"logical-operator": {
		{src: `{{ a‸&&b ‸|| ‸!c }}`, message: `written "and"`, safe: `{{ a and b or !c }}`, unsafe: `{{ a and b or not c }}`},
	},
	"unused-variable": {
		{src: `{% set ‸a, b, _c = 1, 2, 3 %}{% set ‸d %}{{ b }}{% endset %}{% do [‸e] = ‸f = [] %}`, message: `"a" is set but never read`},
		{src: `{% set ‸a = 1 %}{% macro m() %}{% set ‸b = a %}{% endmacro %}{{ b }}`},
		{src: `{% set a, ‸b = 1, 2 %}{% include 'p.twig' %}`, others: files{"p.twig": `{{ include('q.twig') }}`, "q.twig": `{{ a }}`, "r.twig": `{{ b }}`}},
		{src: `{% set ‸a = 1 %}{% include 'p.twig' only %}{{ include('p.twig', with_context: false) }}`, others: files{"p.twig": `{{ a }}`}},
		{src: `{% extends 'p.twig' %}{% set a, ‸b = 1, 2 %}`, others: files{"p.twig": `{{ a }}`, "sibling.twig": `{% extends 'p.twig' %}{% do b %}`}},
		{src: `{% set a, b, ‸c = 1, 2, 3 %}`, others: files{"kid.twig": `{% extends 'index.twig' %}{% block x a %}`, "any.twig": `{% embed n %}{% block x b %}{% endembed %}`, "z.twig": ``}},
		{src: `{% set a, ‸b = 1, 2 %}{% include name %}`, others: files{"p.twig": `{{ a }}`}},
		{src: `{% set a = 1 %}{{ _context|length }}`},
		{src: `{% set a = 1 %}{{ dump() }}`},
		{src: `{% set a = 1 %}{% include 'missing.twig' %}`},
		{src: `{% set a = 1 %}{% form_theme f a %}`},
		{src: `{% set a = 1 %}{% trans %}Hi %a%{% endtrans %}`},
	},
	"unused-type": {
		{src: `{% types {a: 'int', ‸b: 'int', c: 'int', _context: 'P'} %}{{ a }}{% include 'p.twig' %}`, others: files{"p.twig": `{{ c }}`}, message: `"b" is declared`},
		{src: `{% macro m(a) %}{% types a: 'int' %}{{ a }}{% endmacro %}`},
	},
	"unused-import": {
		{src: "{% import 'm' as ‸a %}\n{% import 'm' as b %}\n{{ b.f() }}", message: `"a" is imported`, safe: "{% import 'm' as b %}\n{{ b.f() }}"},
		{src: "{% from 'm' import ‸a, b, c as ‸d %}{{ b() }}", safe: "{% from 'm' import b %}{{ b() }}"},
		{src: "{% from 'm' import ‸a, ‸b, ‸c %}\nx", safe: "x"},
		{src: "{{ x -}}\n{% import 'm' as ‸a %}\n y", unsafe: "{{ x -}}\n y"},
	},
	"unused-macro": {
		{
			src:     `{% macro a() %}{% endmacro %}{% macro b() %}{% endmacro %}{% macro c() %}{% endmacro %}{% macro ‸d() %}{% endmacro %}{{ _self.A() }}`,
			others:  files{"p.twig": `{% from 'index.twig' import b %}{% import 'kid.twig' as m %}{{ m.c() }}{{ x.d() }}`, "kid.twig": `{% extends 'index.twig' %}`},
			message: `"d" is never used`,
		},
		{src: `{% macro a() %}{% endmacro %}{{ _self.(name)() }}`},
	},
	"unrendered-block": {
		{
			src:     `{% extends 'p.twig' %}{% block ‸titel %}{% block inner '' %}{% endblock titel %}{% block a '' %}{% block b '' %}{% block c '' %}`,
			others:  files{"p.twig": `{% extends 'q.twig' %}{% use 't.twig' with x as b %}`, "q.twig": `{% block title block('a') %}`, "t.twig": `{% block x '' %}{% block c '' %}`},
			message: `"titel" is never rendered`,
			unsafe:  `{% extends 'p.twig' %}{% block title %}{% block inner '' %}{% endblock title %}{% block a '' %}{% block b '' %}{% block c '' %}`,
		},
		{src: `{% embed x ? 'p.twig' : 'q.twig' %}{% block a '' %}{% block ‸other '' %}{% endembed %}`, others: files{"p.twig": ``, "q.twig": `{% block a '' %}`}},
		{src: `{% extends name %}{% block a '' %}`},
		{src: `{% extends name ?? 'p.twig' %}{% block a '' %}`, others: files{"p.twig": ``}},
		{src: `{% extends './p' ~ '.twig' %}{% block ‸a '' %}`, others: files{"p.twig": ``}},
		{src: `{% extends 'p.twig' %}{% block a '' %}`, others: files{"p.twig": `{{ block(name) }}`}},
	},
	"untrusted-raw": {
		{src: `{{ post.body|trim|‸raw }}`, message: `text from "post"`, unsafe: `{{ post.body|trim }}`},
		{src: `{% set a = '<b>' %}{% for x in xs %}{% set a = a ~ x %}{% endfor %}{{ a|‸raw }}`, message: `"xs"`, unsafe: `{% set a = '<b>' %}{% for x in xs %}{% set a = a ~ x %}{% endfor %}{{ a }}`},
		{src: `{{ '<b>%s'|format(a ?: '')|‸raw }}`, unsafe: `{{ '<b>%s'|format(a ?: '') }}`},
		{src: `{% set a %}x{% endset %}{{ a|raw }}{{ "<b>#{b|e}"|raw }}{{ c|json_encode|raw }}{{ (d ? '<' : f())|raw }}{{ (n + 1)|raw }}`},
		{src: `{% types {a: 'runtime.Markup', n: 'int64'} %}{{ (a ~ n)|raw }}`},
	},
	"deprecated": {
		{src: `{{ a|‸spaceless }}{{ ‸attribute(a, b) }}{{ include('a', sandboxed: ‸true) }}{% ‸sandbox %}{% endsandbox %}`, message: `"spaceless" is deprecated`},
		{src: `{% if a %}{% ‸macro n() %}{% endmacro %}{% endif %}{% macro m() %}{% endmacro %}{% macro ‸m() %}{% endmacro %}`},
		{src: `{{ ‸_self.m }}{{ _self.m is defined }}{{ ‸_self.m() is defined }}`, safe: `{{ _self.m() }}{{ _self.m is defined }}{{ _self.m() is defined }}`},
		{src: `{{ '‸\d\\d\'\n' ~ "‸\'\"\#{" }}`, safe: `{{ 'd\\d\'\n' ~ "'\"\#{" }}`},
		{src: `{{ '\x4‸\a' }}`, unsafe: `{{ '\x4a' }}`},
		{src: `{{ ‸a ?? b ~ c }}{{ 1 + ‸a ~ b }}{{ not ‸a * b }}{{ a ?? b ?? c }}`, safe: `{{ (a ?? b) ~ c }}{{ 1 + (a ~ b) }}{{ not (a * b) }}{{ a ?? b ?? c }}`},
	},
	"naming": {
		{src: `{% set ‸userID = 1 %}{% set userID = fromData %}{% macro ‸myMacro(‸aB) %}{% endmacro %}{% block ‸Top %}{% for ‸K in x %}{% endfor %}{% endblock %}`, message: `"user_id"`},
	},
	"quotes": {
		{src: `{{ [‸"a", "it's", "\"", "#{‸"b"}", 'c'] }}`, message: "single quotes", safe: `{{ ['a', "it's", "\"", "#{'b'}", 'c'] }}`},
	},
	"key-quotes": {
		{src: `{{ {‸'a': 1, 'b-c': 2, '3': 4, d: 'e', 'not' : 5} }}`, message: "no quotes", safe: `{{ {a: 1, 'b-c': 2, '3': 4, d: 'e', 'not' : 5} }}`},
	},
	"line-ending": {
		{src: "a\nb‸\r\nc\rd", message: "LF", safe: "a\nb\nc\nd"},
	},
	"trailing-space": {
		{src: "a‸ \t\r\n{{ b‸ \n~ ' \n' }}{# c‸ \n#}‸ ", message: "blanks", safe: "a \t\r\n{{ b\n~ ' \n' }}{# c\n#} ", unsafe: "a\r\n{{ b\n~ ' \n' }}{# c\n#}"},
	},
	"unbalanced-tag": {
		{src: `<div>‸<span></div>‸</section>‸</br>`, message: "<span> is never closed"},
		{src: `<b>‸<i></b></i>`},
		{src: `<div{{ a }}></div><x-y{{ a }}></x-y><script{{ a }}>'<b>'</script><x-{{ a }}></x-{{ a }}>`},
		{src: `{% if a %}‸<div>{% endif %}{% for b in c %}‸<span>{% endfor %}`},
		{src: `{% if a %}<b></b>‸</b>{% endif %}`, message: "</b> closes nothing"},
		{src: `<ul><li>a<li><P>b<br><x-y/></UL><!-- <b> --><script>"<i>"</script><{{ t }}></{{ t }}><h{{ n }}></h{{ n }}><a b="{{ '>' }}<i>"></a>`},
		{src: `{% if a %}<a>{% else %}<span>{% endif %}x{% if a %}</a>{% else %}</span>{% endif %}`},
		{src: `{% if a %}<div>{% else %}</div>{% endif %}`},
		{src: `<div>{% if a %}<div a>{% elseif b %}<div b>{% else %}<div c>{% endif %}</div></div>`},
		{src: `<div>{% if a %}<div>{% endif %}{% if a %}</div>{% endif %}</div>`},
		{src: `<div>{% if a %}</div>{% else %}</div>{% endif %}`},
		{src: `<div><div>{% for a in b %}{% if c %}</div></div><div><div>{% endif %}{% endfor %}</div></div>`},
		{src: `{% for a in b %}{% if not loop.first %}</div>{% endif %}<div>{% else %}<div>{% endfor %}</div>`},
		{src: `{% macro open() %}<div>{% endmacro %}{% macro close() %}</div>{% endmacro %}`},
		{src: `<main>`, others: files{"footer.twig": `</main>`}},
		{src: ``, others: files{"mail.txt.twig": `<b>`}},
	},
	"duplicate-id": {
		{src: `<a id="x"><b ID=‸x>{% if a %}<i id=‸'x'>{% endif %}`, message: `"x" is used twice`},
		{src: `{% for a in b %}<a id=‸"x"><a id="y{{ a }}">{% if c %}<a id="z">{% endif %}{% else %}<a id="z">{% endfor %}`, message: "each pass"},
		{src: `{% if a %}<a id="x">{% endif %}{% if b %}<a id="x">{% endif %}<a id="{% if c %}y{% endif %}"><a id="{% if d %}y{% endif %}">`},
	},
	"duplicate-attribute": {
		{src: `<a class="a" {% if b %}‸CLASS="b"{% endif %} c ‸c>`, message: `two "class"`},
		{src: `<a {% if b %}c="1"{% else %}c="2"{% endif %} data-{{ d }} data-{{ e }} f="g g">`},
	},
	"attribute-case": {
		{src: `<a ‸onClick :myProp><svg viewBox><path pathLength/></svg><b ‸ID>`, message: "lower case", unsafe: `<a onclick :myProp><svg viewBox><path pathLength/></svg><b id>`},
	},
	"attribute-quotes": {
		{src: `<a b=‸c d=‸'e' f=‸{{ g }} h='"' i='{{ j }}' k l={% if m %}1{% else %}2{% endif %}>`, message: "double quotes", unsafe: `<a b="c" d="e" f="{{ g }}" h='"' i='{{ j }}' k l={% if m %}1{% else %}2{% endif %}>`},
	},
}

// load returns a project whose first file is index.twig.
func load(src string, others files) []*diag.File {
	list := []*diag.File{{Name: "index.twig", Path: "index.twig", Text: strings.ReplaceAll(src, "‸", "")}}
	for _, name := range slices.Sorted(maps.Keys(others)) {
		list = append(list, &diag.File{Name: name, Path: name, Text: others[name]})
	}
	return list
}

// mark returns the file's text with a ‸ at each finding, and any others after it.
func mark(file *diag.File, found []diag.Diagnostic) string {
	text := file.Text
	for _, d := range slices.Backward(found) {
		if d.File == file {
			text = text[:d.Start] + "‸" + text[d.Start:]
		} else {
			text += fmt.Sprint(" and ", d)
		}
	}
	return text
}

func TestRules(t *testing.T) {
	for _, rule := range Rules() {
		t.Run(rule.Name, func(t *testing.T) {
			if len(ruleTests[rule.Name]) == 0 {
				t.Fatal("the rule has no tests")
			}
			for _, tt := range ruleTests[rule.Name] {
				tt.run(t, Config{Enable: []string{rule.Name}, Disable: []string{"all"}})
			}
		})
	}
}

func TestDeclaredTags(t *testing.T) {
	cfg := Config{Enable: []string{"deprecated"}, Extensions: []*ext.Decl{
		{Kind: ext.Tag, Name: "query", Syntax: "$result = <type> [limit <limit>]"},
		{Kind: ext.Tag, Name: "switch", Else: "default"},
		{Kind: ext.Branch, Name: "switch.case"},
		{Kind: ext.Branch, Name: "switch.when", Deprecated: "use case"},
		{Kind: ext.Tag, Name: "my_include", Alias: "include"},
	}}
	for _, tt := range []ruleTest{
		{src: `{% set n = 1 %}{% query ‸a = 'x' limit n %}{% query b = 'x' %}{{ b }}`, message: `"a" is set but never read`},
		{src: `{% query a = 'x' %}{{ a|‸raw }}`, unsafe: `{% query a = 'x' %}{{ a }}`},
		{src: `{% set a = 1 %}{% switch b %}{% case a %}<p id="a"></p>{% case 2 %}<p id="a"></p>{% default %}<p id="a"></p>{% endswitch %}`},
		{src: `{% switch b %}{% case 1 %}<p id="a"></p><p id=‸"a"></p>{% endswitch %}`},
		{src: `{% unknown b %}<p id="a"></p>{% option 2 %}<p id="a"></p>{% else %}<p id="a"></p>{% endunknown %}`},
		{src: `{% unknown b %}{% option 2 %}<p id="a"></p><p id=‸"a"></p>{% endunknown %}`},
		{src: `{% switch b %}{% ‸when 1 %}{% endswitch %}`, message: "use case"},
		{src: `{% set a, ‸b = 1, 2 %}{% my_include 'p.twig' %}`, others: files{"p.twig": `{{ a }}`}},
	} {
		tt.run(t, cfg)
	}
}

func (tt ruleTest) run(t *testing.T, cfg Config) {
	project := load(tt.src, tt.others)
	found := Run(project, cfg)
	if got := mark(project[0], found); got != tt.src || len(found) > 0 && !strings.Contains(found[0].Message, tt.message) {
		t.Errorf("got %q\nwant %q, with %q in %v", got, tt.src, tt.message, found)
	}
	want := project[0].Text
	for i, changed := range []string{tt.safe, tt.unsafe} {
		if changed != "" {
			want = changed
		}
		if fixed, _ := Fix(project, cfg, i == 1); fixed[0].Text != want {
			t.Errorf("fixed (unsafe: %t) to %q\nwant %q", i == 1, fixed[0].Text, want)
		}
	}
}
