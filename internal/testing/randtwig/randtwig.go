// Package randtwig writes random templates, for tests that compare two ways of
// rendering them. They are always valid syntax and mostly make sense, but every
// operator and filter now and then meets every sort of value.
package randtwig

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
)

// A Vocabulary lists expressions for values of each sort: "int", "float",
// "string", "bool", "list", "map", and "people" for lists of structs with a name and an
// age. Those under "other" are used anywhere.
type Vocabulary map[string][]string

// A Generator writes templates. The same seed gives the same ones.
type Generator struct {
	rand  *rand.Rand
	words Vocabulary

	// Classic keeps to what Twig 3.5 has, and means the same in later versions.
	Classic bool
}

// New returns a generator.
func New(seed uint64, words Vocabulary) *Generator {
	return &Generator{rand: rand.New(rand.NewPCG(seed, 0)), words: words}
}

func (g *Generator) pick(choices []string) string { return choices[g.rand.IntN(len(choices))] }

var sorts = []string{"int", "float", "string", "bool", "list", "map", "people", "record", "rows"}

// In the forms below, <sort> stands for an expression, and <any> for one of any
// sort. A form that starts with + needs more than Twig 3.5.
var literals = Vocabulary{
	"int":    {"0", "1", "2", "3", "(-1)", "7", "100", "9223372036854775807"},
	"float":  {"0.5", "2.0", "(-1.25)", "0.1", "1234.5678"},
	"string": {"''", "'0'", "'a'", "'7'", "'1.5'", "'<b>'", "'é x'", "'b,a'"},
	"bool":   {"true", "false", "null"},
	"list":   {"[]", "[1, 2]", "['a', '<']", "[3, 'b', null]", "[2.5, 1]"},
	"map":    {"{}", "{a: 1}", "{b: 'x', a: '<'}", "{3: 'c', 1: 'd'}"},
	"people": {"[]"},
	"record": {"{name: 'a', age: 1}", "{age: 2.5, name: '7', tags: ['x']}", "{name: '', age: 0, on: false, inner: {a: null}}"},
	"rows":   {"[]", "[{name: 'b', age: 2}, {name: 'a', age: 3}]", "[{name: 'c', age: 1, on: true}, {name: '7', age: 1}]"},
}

var forms = Vocabulary{
	"int": {
		"(<int> + <int>)", "(<int> - <int>)", "(<int> * <int>)", "(<int> // <int>)", "(<int> % <int>)", "(-<int>)",
		"(<int> b-and <int>)", "(<int> b-xor <int>)", "(<any> <=> <any>)", "<any>|length", "<int>|abs", "max(<int>, <int>)", "min(<int>, <float>)",
		"<list>|reduce((t, v) => t + v, 0)", "+((x, y) => x - y)|invoke(<int>, <int>)", "(<string> matches '/^[a0-9]/')", "cycle(<list>, 4)", "<list>[0]", "<list>[<int>]", "<map>.a", "<map>[<string>]",
		"max(<list>)", "min(<rows>|column('age'))", "<people>|reduce((t, p) => t + p.age, 0)", "<record>.age", "((<people>|last).age ?? 0)", "(<rows>[<int>].age ?? 0)",
		"([<any>, <int>] <=> [<any>, <float>])", "((<bool> ? <people>|first : <string>).age ?? 0)",
	},
	"float": {
		"(<float> + <int>)", "(<int> - <float>)", "(<float> * <float>)", "(<int> / <int>)", "(<float> / <int>)", "(<int> ** 2)", "(-<float>)", "(+<string>)",
		"<float>|round", "<float>|round(1, 'floor')", "<float>|abs", "max(<float>, <float>)", "(<float> * <float> + <float>)",
	},
	"string": {
		"(<any> ~ <any>)", "(<string> ~ <int> ~ '<')", `"#{<string>}-#{<float>}"`, "<string>|upper", "<string>|lower", "<string>|title", "<string>|capitalize",
		"<string>|trim", "<string>|trim('a')", "<string>|first", "<string>|last", "<string>|slice(1, 2)", "<string>[:<int>]", "<string>|reverse",
		"<string>|e", "<string>|e('js')", "<any>|e('html_attr')", "<string>|raw", "<string>|nl2br", "<string>|url_encode", "<string>|striptags",
		"<string>|replace({a: '<'})", "<list>|join(', ')", "<map>|join", "<list>|first", "<list>|last", "<float>|number_format(2)", "<int>|number_format",
		"'%s:%d'|format(<string>, <int>)", "<any>|json_encode", "<any>|default('<d>')", "+<list>|find(v => v)",
		"<record>.name", "(<record>[<string>] ?? '-')", "{a: 'x', 7: '<', low: 'l'}[<any>]|default('none')", "(<people>|first).name", "<rows>|map(r => r.name)|join('-')",
		"<list>|reduce((text, v) => text ~ v, '')", "<map>|keys|last", "<map>|keys|join(' ')", "<map>|url_encode",
		"+(<people>|find(p => p.age > <int>).name ?? '')", "+html_classes('a', {b: <any>, a: <bool>})",
		"+html_attr({class: [<string>, 'a'], 'data-a': <any>, 'aria-b': <bool>}, <record>|filter(v => v is not iterable))", "<record>|json_encode", "<record>|url_encode",
		"+html_classes({(<string>): <bool>, a: <bool>, (<string>): <any>})", "+html_attr({class: [<string>], a: <string>, b: <any>}, {class: ['b'], a: <int>, b: <any>})",
		"<string>|replace({a: <string>, '0': <int>})", "(<bool> ? <string>|e : <string>)|trim", "attribute(<record>, <string>)|default('-')",
	},
	"bool": {
		"(<any> == <any>)", "(<int> == <int>)", "(<string> == <string>)", "(<any> != <any>)", "(<any> < <any>)", "(<int> >= <float>)", "(<int> > <int>)",
		"(<string> <= <string>)", "(<any> is same as(<any>))", "(<int> is same as(<int>))", "(<any> and <any>)", "(<any> or <any>)", "(not <any>)",
		"(<any> in <list>)", "(<int> in <list>)", "(<string> in <string>)", "(<any> not in <map>)", "(<string> starts with <string>)", "(<string> ends with <string>)",
		"(<any> is empty)", "(<any> is null)", "(<any> is iterable)", "(<int> is odd)", "(<int> is divisible by(<int>))", "(<map>.a is defined)",
		"(<list>[1] is defined)", "(<list> has some v => v > 1)", "(<list> has every v => v)", "(<people> has some p => p.age > <int>)", "(<map> has every (v, k) => k != v)",
		"(<record>.on is defined)", "(<record> == <record>)", "(<string> in <map>|keys)",
		"+(<any> === <any>)", "+(<any> xor <any>)", "+(<any> is sequence)", "+(<any> is mapping)",
	},
	"list": {
		"[<any>, <any>]", "[<int>, <int>]", "[<string>, <string>]", "((<int> % 4)..3)", "range(0, 6, 2)", "<list>|merge(<list>)", "<list>|slice(1)", "<list>[:2]",
		"<list>|reverse", "<list>|sort", "<list>|sort((x, y) => y <=> x)", "<list>|filter(v => v)", "<list>|filter((v, k) => k > 0)", "<list>|map(v => v ~ <string>)",
		"<list>|map(v => v * 2)", "<map>|keys", "<list>|keys", "<list>|batch(2)|first", "<string>|split(',')", "+[...<list>, <any>]",
		"<list>|reduce((all, v) => all|merge([v]), [])", "<list>|reduce((all, v, k) => k ? all|merge([v, k]) : all, <list>)", "<people>|column('name')", "<rows>|column('on')",
		"<list>|batch(2, <int>)|last", "<map>|batch(2, null, false)|map(row => row|first)", "<list>|slice(1, 2, true)", "(<list> + <list>)", "<list>|sort((x, y) => x > y)",
	},
	"map": {
		"{a: <any>, b: <any>}", "{(<string>): <int>}", "<map>|merge(<map>)", "<map>|filter(v => v)", "<map>|map(v => [v])", "(<map> + <map>)", "+{...<map>, c: 1}",
		"<map>|batch(2)|last", "<map>|batch(2, 0, <bool>)|first", "<map>|slice(-2, 2, <bool>)", "<map>|slice(1, 2, true)", "{(<int>): 1, (<string>): 2}|merge(<map>)",
		"<map>|sort", "<map>|reverse", "<map>|slice(1)", "<map>|merge(<list>)", "<map>|map((v, k) => k)", "<people>|column('age', 'name')", "<record>", "+{5: 1, ...<list>, (<int>): 2}",
		"<list>|reduce((counts, v) => counts|merge({('k' ~ v): (counts['k' ~ v] ?? 0) + 1}), {})", "<list>|reduce((first, v, k) => first + {(v): k}, <map>)",
		"<people>|reduce((groups, p) => groups|merge({(p.name): (groups[p.name] ?? [])|merge([p.age])}), {})",
	},
	"people": {
		"<people>|filter(p => p.age > <int>)", "<people>|sort((p, q) => q.name <=> p.name)", "<people>|reverse", "<people>|slice(1)", "<people>|merge(<people>)",
		"<people>|batch(2)|first", "<people>|reduce((all, p) => [p]|merge(all), [])", "[<people>|first]", "<people>|map(p => p)", "+[...<people>, ...<people>]",
		"<people>|batch(3, {name: '-', age: 0})|last", "<people>|merge([{name: <string>, age: <int>}])", "<people>|batch(2, <people>|first)|last",
		"((<bool> ? <people> : null)|slice(1) ?: [])",
	},
	"record": {
		"{name: <string>, age: <int>}", "{age: <float>, name: <string>, on: <bool>}", "{name: <string>, age: <int>, inner: <record>, tags: <list>}", "<record>|merge(<record>)",
		"<record>|merge({on: <any>})", "(<record> + <record>)", "({name: '-', age: 0} + <record>|filter(v => v))", "<rows>|last", "+{...<record>, age: <int>}",
	},
	"rows": {
		"[<record>, <record>]", "<people>|map(p => {name: p.name, age: p.age})", "<list>|map((v, k) => {name: v, age: k})", "<rows>|merge([<record>])", "<rows>|filter(r => r.age)",
		"<rows>|sort((x, y) => x.age <=> y.age)", "<rows>|map(r => r|merge({on: r.age > 1}))", "<rows>|reverse", "<rows>[1:]",
	},
}

// choices keep the sort of their operands, written <same>.
var choices = []string{
	"(<any> ? <same> : <same>)", "(<same> ?: <same>)", "(<local> ?? <same>)", "(<map>.b ?? <same>)", "(<list>[2] ?? <same>)", "<same>|default(<same>)",
	"<local>|default(<same>)", "(<local> is defined ? <local> : <same>)", "+(<map>?.a ?? <same>)", "+(<local> = <same>)",
}

var placeholder = regexp.MustCompile(`<(int|float|string|bool|list|map|people|record|rows|any|same|local|body|part)>`)

// form picks one of the forms that the generator may use.
func (g *Generator) form(forms []string) string {
	for {
		if form, modern := strings.CutPrefix(g.pick(forms), "+"); !modern || !g.Classic {
			return form
		}
	}
}

// Expr returns an expression of any sort that nests up to depth.
func (g *Generator) Expr(depth int) string { return g.expr(g.pick(sorts), depth) }

func (g *Generator) expr(sort string, depth int) string {
	switch roll := g.rand.IntN(100); {
	case roll < 4:
		return g.Expr(depth)
	case roll < 12 && len(g.words["other"]) > 0:
		return g.pick(g.words["other"])
	case depth == 0 && (roll < 35 || len(g.words[sort]) == 0):
		return g.pick(literals[sort])
	case depth == 0:
		return g.pick(g.words[sort])
	case roll < 28:
		return g.expand(g.form(choices), sort, depth, nil)
	}
	return g.expand(g.form(forms[sort]), sort, depth, nil)
}

func (g *Generator) expand(form, same string, depth int, other func(kind string) string) string {
	return placeholder.ReplaceAllStringFunc(form, func(match string) string {
		switch kind := match[1 : len(match)-1]; kind {
		case "local":
			return g.pick([]string{"a", "b", "c"})
		case "any":
			return g.Expr(g.rand.IntN(depth))
		case "same":
			return g.expr(same, g.rand.IntN(depth))
		case "body", "part":
			return other(kind)
		default:
			return g.expr(kind, g.rand.IntN(depth))
		}
	})
}

// Statements use few values that can fail, so that most templates run to the end.
var (
	simple = []string{
		"x", " <p>\n", "[{{ <local> is defined ? <local>|json_encode : '-' }}]", "[{{ (<local> ?? 'u')|json_encode|raw }}]", "{{ <value> }}",
		"{% set <local> = <value> %}", "{% set <local> = <value> %}", "{% set a, b = b ?? 1, a ?? 'z' %}", "{% set <local> = [<local> ?? 0] %}",
		"{% set c = (c ?? '')|json_encode|length + 1 %}", "{{ loop.index ?? '' }}{{ loop.last|default(false) ? '.' }}", "{{ loop.parent.loop.index0 ?? '' }}",
		"{{ (loop.parent.<local> ?? '')|json_encode }}", "{{ _context.<local> is defined ? 'y' }}",
		"{% set o = (o ?? {})|merge({<local>: <value>}) %}", "{% set o = {<local>: <value>} + (o ?? {}) %}", "{% set all = (all ?? [])|merge([<value>]) %}",
		"{% set by = (by ?? {})|merge({('k' ~ <value>): <value>}) %}", "{% set line = (line ?? '') ~ <value> %}", "{% set old = [o ?? 0, all ?? 0, by ?? 0] %}",
		"{{ [o ?? 0, all ?? 0, by ?? 0, line ?? 0, old ?? 0]|json_encode(1024)|raw }}", "{{ o.<local> ?? '-' }}",
		"{% for k, v in o ?? [] %}{{ k }}={{ v }}{{ loop.revindex }}{{ loop.last ? '.' : ',' }}{% else %}none{% endfor %}",
	}
	compound = []string{
		"{% if <value> %}<body>{% endif %}", "{% if <local> ?? false %}<body>{% elseif <value> %}<body>{% else %}<body>{% endif %}",
		"{% for <local> in <items> %}({{ loop.index }}<body>){% endfor %}", "{% for k, v in <items> %}({{ k }}{{ loop.first }}<body>){% else %}<body>{% endfor %}",
		"{% set <local> %}.<body>{% endset %}", "{% with {<local>: <value>} %}<body>{% endwith %}", "{% with {a: 1}|merge({c: <value>}) %}<body>{% endwith %}",
		"{% apply upper %}<body>{% endapply %}", "{% autoescape 'js' %}<body>{% endautoescape %}",
		"{% with o ?? {} %}<body>{% endwith %}", "{% set o, all, by = {}, [], {} %}{% for v in <items> %}<body>{% endfor %}<body>",
	}
	calls = []string{
		"{% include '<part>' %}", "{% include '<part>' with {<local>: <value>} %}", "{{ include('<part>')|length }}", "{% include ['<part>'][0] %}",
		"{% include <value> ? '<part>' : '<part>' %}", "{% import '@macros' as ui %}{{ ui.m(<value>) }}", "{% from '@macros' import m %}{{ m(1, <value>, 2)|upper }}",
		"{% embed '@card' with {b: <value>} %}{% block slot %}<body>{{ parent() }}{% endblock %}{% endembed %}",
		"{% import '@macros' as ui %}{{ ui.options({<local>: <value>, <local>: <value>}) }}{{ ui.options(o ?? {}) }}",
		"{% import '@macros' as ui %}{{ ui.attributes({<local>: <value>, <local>: <value>}) }}{{ ui.attributes(o ?? {}) }}",
	}
)

// A site writes the templates of one page.
type site struct {
	*Generator
	prefix string
}

// fill writes the statements of a form. Parts is how many partials they may call.
func (s site) fill(form string, depth, parts int) string {
	for strings.Contains(form, "<value>") {
		sort := s.pick([]string{"int", "float", "string", "bool"})
		form = strings.Replace(form, "<value>", s.pick(append(s.words[sort], literals[sort]...)), 1)
	}
	for strings.Contains(form, "<items>") {
		sort := s.pick([]string{"list", "map"})
		form = strings.Replace(form, "<items>", s.pick(append(s.words[sort], "1..2", "[]", "[1, 'x']", "{b: 1, a: 'x'}")), 1)
	}
	return s.expand(strings.ReplaceAll(form, "@", s.prefix), "", 1, func(kind string) string {
		if kind == "part" {
			return fmt.Sprintf("%spart%d", s.prefix, s.rand.IntN(parts))
		}
		return s.body(depth-1, parts)
	})
}

func (s site) body(depth, parts int) string {
	var text strings.Builder
	for range 1 + s.rand.IntN(3) {
		switch roll := s.rand.IntN(10); {
		case depth > 0 && roll < 4:
			text.WriteString(s.fill(s.pick(compound), depth, parts))
		case depth > 0 && roll < 6 && parts > 0:
			text.WriteString(s.fill(s.pick(calls), depth, parts))
		default:
			text.WriteString(s.fill(s.pick(simple), depth, parts))
		}
	}
	return text.String()
}

// Site returns a page called prefix+"page", and the layouts, partials and macros
// that it uses, whose names start with prefix too.
func (g *Generator) Site(prefix string) map[string]string {
	s := site{g, prefix}
	overrides := func(parent string) string {
		text := s.pick([]string{"{% extends '@P' %}", "{% extends '@P' %}", "{% extends <value> ? '@P' : '@base' %}", "{% extends ['@P'][0] %}"})
		text = strings.ReplaceAll(text, "@P", "@"+parent) + s.pick([]string{"", "{% set <local> = <value> %}"})
		for _, name := range []string{"one", "two", "three"} {
			text += s.pick([]string{"", "{% block " + name + " %}<body>{% endblock %}", "{% block " + name + " %}<body>{{ parent() }}<body>{% endblock %}"})
		}
		return s.fill(text, 3, 2)
	}
	again := s.pick([]string{"", "{{ block('two')|length }}", "{{ block(['two', 'three'][0]) }}"})
	return map[string]string{
		prefix + "part0": s.body(2, 0),
		prefix + "part1": s.body(2, 1),
		prefix + "macros": "{% macro m(a, b = 'B') %}m{{ a }}{% for c in varargs %}{% set b = [b, c] %}{% endfor %}{{ b|json_encode }}{% endmacro %}" +
			"{% macro options(given) %}{% set o = given|merge({c: 1}) + {a: null, b: false} %}{{ o.a }}{{ o.b ?: 'B' }}{{ given.c ?? 'C' }}{% endmacro %}" +
			"{% macro attributes(given) %}{% for k, v in given|merge({b: 'x'}) %} {{ k }}={{ v }}{{ loop.index }}{% endfor %}{% endmacro %}",
		prefix + "card": s.fill("<body>{% block slot %}<body>{% endblock %}", 2, 0),
		prefix + "base": s.fill("<body>{% block one %}<body>{% block two %}<body>{% endblock %}{% endblock %}"+
			"{% for <local> in <items> %}{{ loop.index }}<body>{% block three %}<body>{% endblock %}{% endfor %}"+again+"<body>", 3, 2),
		prefix + "mid":  overrides("base"),
		prefix + "page": overrides("mid"),
	}
}
