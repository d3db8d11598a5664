package message_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/message"
	"github.com/twiggen/twiggen/parser"
)

func parse(t *testing.T, src string) *ast.File {
	t.Helper()
	tree, errs := parser.Parse(src, parser.Options{})
	if len(errs) > 0 {
		t.Fatalf("%s: %v", src, errs)
	}
	return tree
}

// spell writes an expression that may not stand in the source as it is.
func spell(src string, x ast.Expr) string {
	switch x := x.(type) {
	case *ast.Var:
		return x.Name
	case *ast.Null:
		return "null"
	case *ast.Binary:
		return spell(src, x.X) + x.Op + spell(src, x.Y)
	case *ast.Filter:
		text := spell(src, x.X) + "|" + x.Name.Name
		for _, arg := range x.Args {
			if arg.Name != nil {
				text += "," + arg.Name.Name + ":" + spell(src, arg.Value)
			}
		}
		return text
	}
	return src[x.Pos():x.End()]
}

func describe(src string, m message.Message) string {
	parts := []string{strings.TrimRight(strings.Join([]string{m.ID, m.Plural, m.Context, m.Notes}, "/"), "/")}
	for i, x := range []ast.Expr{m.Domain, m.Locale, m.Count, m.With, m.Dynamic} {
		if x != nil {
			parts = append(parts, []string{"domain", "locale", "count", "with", "dynamic"}[i]+"="+spell(src, x))
		}
	}
	for _, p := range m.Placeholders {
		parts = append(parts, p.Name+"="+spell(src, p.Value))
	}
	return strings.Join(parts, "; ")
}

func TestFromTag(t *testing.T) {
	for _, tt := range [][2]string{
		{`{% trans ' %s%s ' ~ ('%%') %}`, " %s%s %%"},
		{"{% trans %}\n  Hi {# c #}{{ a }} {{a}} {{ u.name|upper }}, %b% %%\n{% endtrans %}", "Hi %a% %a% %u.name%, %b% %%; %a%=a; %u.name%=u.name|upper"},
		{`{% trans %}a{% plural n %}{{ count }} b{% context %} c {% notes %}d{% endtrans %}`, "a/%count% b/c/d; count=n"},
		{`{% trans %}a{% plural n %}{{ count|number_format }}{% endtrans %}`, "a/%count%; count=n; %count%=n|number_format"},
		{`{% trans %}Total: {{ count }}{% endtrans %}`, "Total: %count%; %count%=count"},
		{`{% trans %}%s%s{% context %}c{% endtrans %}`, "%s%s//c"},

		{`{% trans from d into l %}5% off, %a% %%b%% %é% %1%{% endtrans %}`, "5% off, %a% %b% %é% %1%; domain=d; locale=l; %a%=a; %é%=é"},
		{`{% trans with {'%a%': x, '%a%': y} %}%a% %b%{% endtrans %}`, "%a% %b%; %a%=y; %b%=b"},
		{`{% trans with vars %}%a%{% endtrans %}`, "%a%; with=vars; %a%=a??null"},
		{`{% trans with {...vars} %}a{% endtrans %}`, "a; with={...vars}"},
		{`{% trans count n with {'%count%': m} %}%count%{% endtrans %}`, "%count%; count=n"},
		{`{% trans with {'%count%': m} %}a|b{% endtrans %}`, "a|b; count=m; %count%=m"},
		{`{% trans %}a|%count%{% endtrans %}`, "a|%count%; count=count; %count%=count"},

		{`{% trans from d text %}`, "; dynamic=text|trans,domain:d"},
	} {
		src := tt[0]
		m, problems := message.FromTag(&diag.File{Text: src}, parse(t, src).Body[0].(*ast.Trans))
		if got := describe(src, m); got != tt[1] || len(problems) > 0 {
			t.Errorf("%s\ngot  %s %v\nwant %s", src, got, problems, tt[1])
		}
	}
}

func TestFromTagErrors(t *testing.T) {
	for _, tt := range [][2]string{
		{`{% trans %}{{ a + 1 }}{% endtrans %}`, "a + 1: a message can print only variables"},
		{`{% trans %}{{ a }} {{ a|upper }}{% endtrans %}`, "a|upper: the placeholder %a% already stands for another value"},
		{`{% trans %}a{% plural n %} {% endtrans %}`, "{% plural n %}: a message with a plural needs text"},
	} {
		src := tt[0]
		_, problems := message.FromTag(&diag.File{Text: src}, parse(t, src).Body[0].(*ast.Trans))
		if len(problems) != 1 {
			t.Errorf("%s: got %v", src, problems)
		} else if d := problems[0]; !strings.HasPrefix(src[d.Start:d.End]+": "+d.Message, tt[1]) {
			t.Errorf("%s: got %q at %q", src, d.Message, src[d.Start:d.End])
		}
	}
}

func TestApplyDefaultDomain(t *testing.T) {
	const src = `{{ a|trans }}
{% trans_default_domain outer %}
{{ b|trans }} {% trans c %} {{ d|trans({}, own) }} {% trans from own e %} {{ f|trans(domain: own) }}
{% block x %}{{ g|trans }}{% trans_default_domain inner %}{{ h|trans }}{% endblock %}
{% embed i|trans %}{% block y %}{{ j|trans }}{% endblock %}{% endembed %}
{{ k|trans }}`
	tree := parse(t, src)
	message.ApplyDefaultDomain(tree)
	message.ApplyDefaultDomain(tree)
	var got []string
	ast.Inspect(tree, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Filter:
			got = append(got, strings.Replace(spell(src, n), "|trans", "", 1))
		case *ast.Trans:
			got = append(got, spell(src, n.Message)+",from:"+spell(src, n.Domain))
		}
		return true
	})
	const want = "[a b,domain:outer c,from:outer d e,from:own f,domain:own g,domain:outer h,domain:inner i,domain:outer j k,domain:outer]"
	if fmt.Sprint(got) != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
