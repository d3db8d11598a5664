package parser_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/parser"
)

// Each ‸ marks the start of one error. There must be no others.
var errorTests = []struct {
	src   string
	want  string // part of the first error's message
	fixed string // the source after all fixes, if there are any
}{
	{src: `{{ ‸}}{{ a ‸b }}{{ 1 + ‸* }}`, want: `expected an expression, found "}}"`},
	{src: `{{ a ‸$ }}`, want: `unexpected character "$"`},
	{src: `{{ [1, 2‸) }}{{ f(1 ‸}}{{ a[1 ‸}}`, want: `expected "," or "]", found ")"`},
	{src: `{{ a ‸} b {{ c ‸%}{% do d ‸}}`, want: `expected "}}", found "}"`},
	{src: `‸{{ a {% do b %}‸{% do c`, want: `"{{" is never closed`},
	{src: `{{ ‸'a }}`, want: "string is never closed"},
	{src: `{{ ‸"a#{b} }}`, want: "string is never closed"},
	{src: `{% if a %}{{ ‸'b }}{% endif %}{{ 'c' }}{{ ‸}}`, want: `string is not closed before "}}"`},
	{src: `{% if a %}‸{# b {% endif %}`, want: "comment is never closed"},
	{src: `{% if a %}‸{% verbatim %}{% endif %}`, want: `"endverbatim" is missing`},
	{src: `{{ a‸&&b ‸|| ‸!c }}`, want: `it is written "and"`, fixed: `{{ a and b or not c }}`},
	{src: `{{ 'a'.‸'b' }}`, want: `joined with "~"`, fixed: `{{ 'a'~'b' }}`},
	{src: `{{ {a ‸=> 1} }}`, want: `expected ":"`, fixed: `{{ {a : 1} }}`},
	{src: `{{ a.‸}}{{ a|‸}}{{ a is ‸}}{{ {‸[]: 1} }}`, want: "an attribute name"},
	{src: `{{ a[0]‸() }}`, want: "only a function"},
	{src: `{{ f(a: 1, ‸2) }}{{ f(...a, ‸b) }}`, want: "cannot follow a named one"},
	{src: `{{ ‸true => 1 }}{{ ‸null = 1 }}{% set ‸None = 1 %}{% import a as ‸false %}`, want: `cannot assign to "true"`},
	{src: `{{ ‸a.b = 1 }}{{ [‸1] = a }}{{ {‸(a): b} = c }}{{ (‸1) => 2 }}`, want: "must be a plain name"},
	{src: `{{ ‸[,] = a }}{{ [a, ‸, b] }}`, want: "no variable to assign to"},

	{src: `{% for a in b %}‸{% if c %}{% endfor %}`, want: `"if" is never closed`},
	{src: `{% if a %}‸{% for b in c %}{% endif %}{% endfor %}`, want: `"for" is never closed`},
	{src: `‸{% if a %}‸{% if b %}‸{% if c %}`, want: `"if" is never closed`},
	{src: `{% if a %}{% ‸endfi %}`, want: `unexpected "endfi"`, fixed: `{% if a %}{% endif %}`},
	{src: `{% ‸endif %}{% ‸else %}{% ‸endif %}{% ‸%}`, want: `unexpected "endif"`},
	{src: `{% if a %}{% else %}{% ‸else %}{% endif %}`, want: `unexpected "else"`},
	{src: `{% ‸fro a in b %}{% else %}{% endfor %}`, want: `unknown tag "fro"`, fixed: `{% for a in b %}{% else %}{% endfor %}`},
	{src: `{% if a %}{% ‸else if b %}{% ‸elif c %}{% else %}{% endif %}`, want: `"elseif"`, fixed: `{% if a %}{% elseif b %}{% elseif c %}{% else %}{% endif %}`},
	{src: `{% if ‸%}{{ ‸}}{% else %}{% endif ‸a %}`, want: "expected an expression"},
	{src: `{% for a ‸of b %}{% endfor %}{% set a‸.b %}{% endset %}`, want: `expected "in"`},
	{src: `{% set ‸a, b = 1 %}{% set a, ‸b %}{% endset %}`, want: "variables (2) and of values (1)"},
	{src: `{% block a %}{% endblock ‸b %}`, want: `closes block "a", not "b"`, fixed: `{% block a %}{% endblock a %}`},
	{src: `{% block a‸-b %}{% endblock %}`, want: `cannot contain "-"`, fixed: `{% block a_b %}{% endblock %}`},
	{src: `{% block a 1 %}{% block ‸a 2 %}`, want: "defined twice"},
	{src: `{% extends a %}{% ‸extends b %}{% embed c %}{% ‸extends d %}{% endembed %}`, want: "only one parent"},
	{src: `{% block a %}{% ‸extends b %}{% endblock %}`, want: "in a block"},
	{src: `{% macro m(a, ‸a, ‸varargs, b = ‸c, ‸...d, ...e = ‸1) %}{% endmacro %}`, want: "declared twice"},
	{src: `{% use ‸a %}{% autoescape ‸b %}{% endautoescape %}`, want: "constant string"},
	{src: `{% sandbox %}‸{{ a }}{% endsandbox %}`, want: `only "include" tags`},
	{src: `{% types {a: ‸b} %}{% guard ‸tag a %}{% endguard %}{% line ‸a %}`, want: "a type in quotes"},
	{src: `{% cache a ‸ttls(1) %}{% endcache %}{% deprecated a ‸b=1 %}`, want: `"ttl", "tags" or "%}"`},
	{src: `{% trans %}‸{% do a %}{% notes %}‸{{ b }}‸{% notes %}{% endtrans %}`, want: "cannot hold tags"},
	{src: `{% repeat 1 ‸2 %}{% endrepeat %}‸{% repeat %}`, want: `expected "%}"`},
	{src: `{% query r = 1 ‸limt 2 %}`, want: `expected "where", "limit", "ignore" or "%}", found "limt"`, fixed: `{% query r = 1 limit 2 %}`},
	{src: `{% query r = 1 limit 2 ‸limit 3 %}{% query r = 1 ignore ‸%}`, want: `expected "from", "where", "ignore" or "%}"`},
	{src: `{% query ‸'r' = 1 %}{% query r ‸1 %}{% query ‸null = 1 %}`, want: `expected a variable name, found a string`},
	{src: `{% theme f ‸%}{% put ‸1 in a %}{% endput %}{% theme f a, ‸%}`, want: `expected "with" or <themes>, found "%}"`},
	{src: `{% ‸case 1 %}{% switch a %}{% default %}{% ‸case 1 %}{% ‸default %}{% endswitch %}`, want: `unexpected "case"`},
	{src: `{% switch a %}{% case 1 %}‸{% if b %}{% case 2 %}{% default ‸1 %}{% endswitch %}`, want: `"if" is never closed`},
	{src: `{% ‸broken %}`, want: "declared wrongly"},
	{src: `{% unknown a ‸}}‸{% unknown a b`, want: `expected "%}"`},
}

func TestErrors(t *testing.T) {
	for _, tt := range errorTests {
		src := strings.ReplaceAll(tt.src, "‸", "")
		_, errs := parse(t, src)
		marked, fixed := src, src
		for _, e := range slices.Backward(errs) {
			marked = marked[:e.From] + "‸" + marked[e.From:]
			if e.Fix != nil {
				fixed = fixed[:e.Fix.From] + e.Fix.Text + fixed[e.Fix.To:]
			}
		}
		if marked != tt.src || !strings.Contains(errs[0].Message, tt.want) {
			t.Errorf("got %s %q\nwant %s %q", marked, errs, tt.src, tt.want)
		}
		if fixed != src && fixed != tt.fixed || fixed == src && tt.fixed != "" {
			t.Errorf("%s: fixed to %s, want %q", src, fixed, tt.fixed)
		}
	}
}

func TestNotesPointAtTheOtherEnd(t *testing.T) {
	for _, marked := range []string{
		"{% for a in b %}{% if c %}\n{% ‸endfor %}",
		"{% if a %}\n‸",
		"{{ ‸(a\n}}",
		"‸{{ a\n<p class=b c",
		"{% block ‸a %}\n{% endblock b %}",
	} {
		_, errs := parse(t, strings.ReplaceAll(marked, "‸", ""))
		at := strings.Index(marked, "‸")
		if len(errs) != 1 || !slices.ContainsFunc(errs[0].Notes, func(n parser.Note) bool { return n.From == at }) {
			t.Errorf("%q: got %#v", marked, errs)
		}
	}
}

func TestRecoveryKeepsTheRest(t *testing.T) {
	file, _ := parse(t, `{% set a = f( %}{% for %}{{ b }}{% endfor %}{% if c %}{{ d. }}`)
	want := `[Set([a] [BadExpr()]) BadStmt([Print(b)]) If([Clause(c [Print(BadExpr())])])]`
	if got := dump(file.Body); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestErrorLimit(t *testing.T) {
	_, errs := parser.Parse(strings.Repeat("{{ }}", 5000), parser.Options{})
	if len(errs) != 1001 || !strings.Contains(errs[1000].Message, "too many") {
		t.Errorf("%d errors, the last %q", len(errs), errs[len(errs)-1])
	}
}
