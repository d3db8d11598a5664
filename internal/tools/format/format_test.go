package format

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/parser"
)

var options = parser.Options{
	Tags: []parser.Tag{
		{Name: "repeat", Body: true},
		{Name: "query", Syntax: "$result = <type> [with <options>] [only]"},
		{Name: "load", Syntax: "$result : <key> : <value>"},
		{Name: "switch", Else: "default"},
		{Name: "case", BranchOf: "switch", Syntax: "<values>..."},
		{Name: "my_include", Alias: "include"},
	},
	Operators: []parser.Operator{{Name: "<>", Precedence: 20}},
}

var tests = []struct{ src, want string }{
	{"  a \r\n{{a}}{{-  b~}} {%if a%} {%-endif  -%}", "  a \r\n{{ a }}{{- b ~}} {% if a %} {%- endif -%}"},
	{"{{a+b*- c~d??e<>f}}", "{{ a + b * -c ~ d ?? e <> f }}"},
	{"{{not(a)and b  not   in(1 .. 2)}}", "{{ not (a) and b not in (1..2) }}"},
	{"{{a?b:c}}{{a? :b}}{{a?(b):[c]}}", "{{ a ? b : c }}{{ a ?: b }}{{ a ? (b) : [c] }}"},
	{"{{ a . b ( 1,2 ) ?. c [ 0 ] | d | e ( ) . ( f ) ( ) }}", "{{ a.b(1, 2)?.c[0]|d|e().(f)() }}"},
	{"{{ a[ 1 : -1 ][ : b ][c ? d:e :] }}", "{{ a[1:-1][:b][c ? d : e:] }}"},
	{"{{{ a :1,'b':[ 1,... c, ],( d ):{ },e }}}", "{{ {a: 1, 'b': [1, ...c,], (d): {}, e} }}"},
	{"{{ f (a :1, b = 2, c:(x,y)=>x) }}", "{{ f(a: 1, b=2, c: (x, y) => x) }}"},
	{"{{ a is  not same  as (b) or a is divisible by  3 }}", "{{ a is not same as(b) or a is divisible by 3 }}"},
	{`{{ "a  #{ b+1 }( #{c}|" ~'  ' }}{{ "#{a}(" ~ "#{a}..#{b}" }}`, `{{ "a  #{b + 1}( #{c}|" ~ '  ' }}{{ "#{a}(" ~ "#{a}..#{b}" }}`},
	{"{%do[,a,,b]=c%}{%do{a:b,c}=d%}{%set a,b=1,2%}", "{% do [, a, , b] = c %}{% do {a: b, c} = d %}{% set a, b = 1, 2 %}"},
	{"{%if(a)%}{%elseif(b)%}{%endif%}{%for k,v in[1]%}{%endfor%}", "{% if (a) %}{% elseif (b) %}{% endif %}{% for k, v in [1] %}{% endfor %}"},
	{"{%macro m (a,b = 1,... c)%}{%endmacro%}", "{% macro m(a, b=1, ...c) %}{% endmacro %}"},
	{"{%include'a'with{b:1}only%}{%block a(b)%}", "{% include 'a' with {b: 1} only %}{% block a (b) %}"},
	{"{%types{a :'x',b ? :'y'}%}", "{% types {a: 'x', b?: 'y'} %}"},
	{"{%cache(a)ttl (1)%}{%endcache%}{%deprecated'a'package = 'b'%}", "{% cache (a) ttl(1) %}{% endcache %}{% deprecated 'a' package='b' %}"},
	{"{%apply a | b (1)%}{%endapply%}{%repeat 1,a :2%}{%endrepeat%}", "{% apply a|b(1) %}{% endapply %}{% repeat 1, a: 2 %}{% endrepeat %}"},
	{"{%query a='b'only  with[1,2]%}{%my_include'a'with{b:1}%}", "{% query a = 'b' only with [1, 2] %}{% my_include 'a' with {b: 1} %}"},
	{"{%switch(a)%}{%case 1,2+3  'x'%}{%default%}{%endswitch%}", "{% switch (a) %}{% case 1, 2 + 3 'x' %}{% default %}{% endswitch %}"},
	{"{%load a :b :c?d:e%}", "{% load a: b: c ? d : e %}"},
	{"{%verbatim%}{{a}}{%endverbatim%}", "{% verbatim %}{{a}}{% endverbatim %}"},
	{"{%twig:card  a=1 :b%}{{a}}{%endtwig  x%}", "{% twig:card  a=1 :b %}{{ a }}{% endtwig  x %}"},

	// Line breaks, indentation and comments stay.
	{"{{ [  \r\n\t1 ,# one\r\n \r\n  2   # two\r\n]\n  |a\n}}", "{{ [\r\n\t1, # one\r\n\r\n  2 # two\r\n]\n  |a\n}}"},
	{"{#a#}{#-  b\t~#}{##c-##}{##}{#  #}", "{# a #}{#- b ~#}{## c -##}{##}{#  #}"},
	{"{#--- a ---#}{#### b ####}{#c\n#}", "{#--- a ---#}{#### b ####}{#c\n#}"},

	// Here the space, or the lack of it, decides what the tokens are.
	{"{{ a.0 .1 }}{{not}}", "{{ a.0 .1 }}{{not}}"},
}

func TestSource(t *testing.T) {
	for _, tt := range tests {
		if got, err := Source(tt.src, options); got != tt.want || err != nil {
			t.Errorf("%q: %v\n got %q\nwant %q", tt.src, err, got, tt.want)
		}
	}
}

func TestHugeTagIsLeftAlone(t *testing.T) {
	huge := "{{[" + strings.Repeat("1,", maxTokens/2) + "]}}"
	if got, err := Source(huge+"{{a}}", options); got != huge+"{{ a }}" {
		t.Errorf("got %d bytes for %d, error %v", len(got), len(huge), err)
	}
}

func TestSyntaxError(t *testing.T) {
	_, err := Source("{{a}}{{ b + }}{% if %}", options)
	if e, ok := errors.AsType[*SyntaxError](err); !ok || len(e.Errors) != 3 || !strings.Contains(e.Error(), "byte 12") {
		t.Errorf("got %v", err)
	}
}

func FuzzSource(f *testing.F) {
	for _, tt := range tests {
		f.Add(tt.src)
	}
	f.Fuzz(checkProperties)
}

// checkProperties checks that formatting src is idempotent and keeps its tree.
func checkProperties(t *testing.T, src string) {
	once, err := Source(src, options)
	if err != nil {
		return
	}
	if twice, err := Source(once, options); twice != once {
		t.Errorf("not idempotent: %v\n once %q\ntwice %q", err, once, twice)
	}
	if !slices.Equal(meaning(src), meaning(once)) {
		t.Errorf("the tree changed:\nbefore %q\n after %q", src, once)
	}
}

// meaning lists all that is in a template's tree but positions.
func meaning(src string) []string {
	file, errs := parser.Parse(src, options)
	facts := []string{fmt.Sprint(errs)}
	for _, c := range file.Comments {
		facts = append(facts, strings.TrimSpace(c.Text))
	}
	ast.Inspect(file, func(n ast.Node) bool {
		facts = append(facts, fmt.Sprintf("%T", n))
		if _, comment := n.(*ast.Comment); comment || n == nil {
			return false
		}
		for _, v := range reflect.ValueOf(n).Elem().Fields() {
			switch v.Kind() {
			case reflect.String, reflect.Bool, reflect.Int64, reflect.Float64:
				facts = append(facts, fmt.Sprint(v))
			default:
				facts = append(facts, fmt.Sprint(v.Kind() == reflect.Interface && v.IsNil()))
			}
		}
		return true
	})
	return facts
}
