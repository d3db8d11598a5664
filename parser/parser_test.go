package parser_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/parser"
)

var exprTests = []struct{ src, want string }{
	// Literals.
	{`[true, FALSE, none, NULL, True,]`, `Sequence([Bool(Value) Bool() Null() Null() True])`},
	{`[1_000, 007, 1.5e3, 9223372036854775808, 1e999]`, `Sequence([1000 7 Float(1500) Float(9.223372036854776e+18) Float(+Inf)])`},
	{`'\n\x41\x4g\xg\101\501\8\q\'\\'`, `"\nA\x04gxgAA8q'\\"`},
	{"'a\r\nb\rc\\r'", `"a\nb\nc\r"`},
	{`"a#b\#{c}#{d ~ "#{e}"}"`, `Interpolation(["a#b#{c}" (d ~ Interpolation([e]))])`},
	{`{a: 1, 'b': 2, 3: 4, (c) ~ d: 5, e, ...f, and : 6}`, `Mapping([Entry("a" 1) Entry("b" 2) Entry(3 4) Entry((Paren(c) ~ d) 5) Entry("e" e Shorthand) Entry(Spread(f)) Entry("and" 6)])`},
	{`[...a ?? b]`, `Sequence([Spread((a ?? b))])`},

	// Precedence.
	{`a or b xor c and d b-or e b-xor f b-and g == h .. i + j ~ k * l ** m ?? n`, `(a or (b xor (c and (d b-or (e b-xor (f b-and (g == (h .. (i + (j ~ (k * (l ** (m ?? n)))))))))))))`},
	{`a - b - c ** d ** e`, `((a - b) - (c ** (d ** e)))`},
	{`a ?? b ?? c + d`, `((a ?? (b ?? c)) + d)`},
	{`not a * b == c`, `((not (a * b)) == c)`},
	{`-a ** -b ** c`, `(- (a ** (- (b ** c))))`},
	{`(-a) ** b`, `(Paren((- a)) ** b)`},
	{`-a|abs`, `(- Filter(a abs))`},
	{"a not\n in b has  some c !== d", `(((a not in b) has some c) !== d)`},
	{`a ? b : c ? d`, `Conditional(Cond=a b Else=Conditional(Cond=c d))`},
	{`a or b ?: c ? : d`, `Conditional(Cond=(a or b) Else=Conditional(Cond=c Else=d))`},
	{`a ?: b ? c : d`, `Conditional(Cond=Conditional(Cond=a Else=b) c Else=d)`},
	{`in in matches`, `(in in matches)`},
	{"a # }}\n + b", `(a + b)`},

	// Postfix.
	{`a.b.c()?.d.0.(e)(f)`, `Attr(Attr(Attr(Attr(Attr(a b) c Call) NullSafe d) 0) Paren(e) Call [Arg(f)])`},
	{`a[b][c:][:d][e ? f : g:h]`, `Slice(Slice(Slice(Index(a b) c) Length=d) Conditional(Cond=e f Else=g) Length=h)`},
	{`f(a, b: c, d = e,)|g(...h, ...i)`, `Filter(Call(f [Arg(a) Arg(b c) Arg(d e)]) g [Arg(Spread(h)) Arg(Spread(i))])`},
	{`a + b is not odd and c`, `((a + Test(b Not odd)) and c)`},
	{`a is same  as b|c + d`, `(Test(a same as [Arg(Filter(b c))]) + d)`},
	{`a is divisible by(3) is null`, `Test(Test(a divisible by [Arg(3)]) null)`},
	{`a is two words`, `Test(a two words)`},

	// Arrows and assignment.
	{`[a => b ? c, (a) => 1, (a, b) => c => 2, () => 3]`, `Sequence([Arrow([a] Conditional(Cond=b c)) Arrow([a] 1) Arrow([a b] Arrow([c] 2)) Arrow(3)])`},
	{`a = b = c ? d : e`, `Assign(a Assign(b Conditional(Cond=c d Else=e)))`},
	{`f((a = 1))`, `Call(f [Arg(Paren(Assign(a 1)))])`},
	{`[, a, , b,] = c`, `Destructure([Target() Target(a) Target() Target(b)] c)`},
	{`{a, b: c} = d`, `Destructure(Object [Target("a" a) Target("b" c)] d)`},

	// Declared syntax.
	{`a <> b + c raised to d raised to e`, `(a <> (b + (c raised to (d raised to e))))`},
	{`§ a ~ b + c`, `((§ (a ~ b)) + c)`},
	{`a is older than 3 or a is one of the kinds`, `(Test(a older than [Arg(3)]) or Test(a one of the kinds))`},
}

func TestExpressions(t *testing.T) {
	for _, tt := range exprTests {
		file, errs := parse(t, "{{ "+tt.src+" }}")
		if got := dump(file.Body); got != "[Print("+tt.want+")]" || len(errs) > 0 {
			t.Errorf("%s: %v\n got %s\nwant [Print(%s)]", tt.src, errs, got, tt.want)
		}
	}
}

var stmtTests = []struct{ src, want string }{
	// Whitespace.
	{"a\r\nb\r{{ c }}\n{% do d %}\r\n\n{# e #}\nf", "<a\nb\n> Print(c) <\n> Do(d) <\n> Comment( e ) <f>"},
	{"a \n {{- b -}} \n c \n\t{%~ do d ~%} \n e", "<a> Print(b) <c \n> Do(d) <\n e>"},
	{"a {##- b -##} c", "<a> Comment( b  Doc) <c>"},
	{"{% verbatim %}\n{{ a }} {%- endverbatim %}\n{% line 5 %}\n", "Verbatim(<\n{{ a }}>) <\n> Line(5) <\n>"},
	{"{% verbatim %}{% endverbatim %}", "Verbatim(<>)"},

	{`{% if a %}1{% elseif b %}2{% else %}3{% endif %}`, `If([Clause(a [<1>]) Clause(b [<2>])] Else=Clause([<3>]))`},
	{`{% for k, v in a is odd if b %}1{% else %}2{% endfor %}`, `For(k v Test(a odd) Cond=b [<1>] Else=Clause([<2>]))`},
	{`{% set a, in = 1, 2 %}{% set c %}x{% endset %}`, `Set([a in] [1 2]) Capture(c [<x>])`},
	{`{% with %}{% endwith %}{% with a only %}x{% endwith %}`, `With() With(a Only [<x>])`},
	{`{% apply a|b(1) %}x{% endapply %}`, `Apply([Filter(a) Filter(b [Arg(1)])] [<x>])`},
	{`{% autoescape %}{% endautoescape %}{% autoescape 'js' %}x{% endautoescape %}{% flush %}`, `Autoescape() Autoescape("js" [<x>]) Flush()`},
	{`{% extends a %}{% block b c %}{% block d %}x{% endblock d %}`, `Extends(a) Block(b Short [Print(c)]) Block(d [<x>] d)`},
	{`{% use 'a' with b as c, d %}`, `Use("a" [Alias(b c) Alias(d)])`},
	{`{% include a ignore missing with b only %}`, `Include(a IgnoreMissing b Only)`},
	{`{% block a %}{% embed b with c %}{% block a 1 %}{% endembed %}{% endblock %}`, `Block(a [Embed(b c [Block(a Short [Print(1)])])])`},
	{`{% macro m(a, b = [-1], ...c,) %}x{% endmacro m %}`, `Macro(m [Param(a) Param(b Sequence([(- 1)])) Param(c Variadic)] [<x>] m)`},
	{`{% import a as b %}{% from _self import c as d, e %}`, `Import(a b) From(_self [Alias(c d) Alias(e)])`},
	{`{% types {a: 'x', b?: 'y',} %}{% types c: 'z' %}`, `Types([TypeDecl(a "x") TypeDecl(b Optional "y")]) Types([TypeDecl(c "z")])`},
	{`{% guard test a b %}{% block c 1 %}{% else %}{% block c 2 %}{% endguard %}`, `Guard(test a b [Block(c Short [Print(1)])] Else=Clause([Block(c Short [Print(2)])]))`},
	{`{% deprecated a version='1' package='p' %}`, `Deprecated(a "p" Version="1")`},
	{`{% sandbox %} {% include a %}{% endsandbox %}`, `Sandbox([< > Include(a)])`},
	{`{% cache a tags(b) ttl(1) %}x{% endcache %}`, `Cache(a TTL=1 b [<x>])`},

	{`{% trans 'a' %}{% trans count %}{% trans from 'd' 'b' %}{% trans_default_domain c %}`, `Trans("a") Trans(count) Trans("b" Domain="d") TransDefaultDomain(Domain=c)`},
	{`{% trans %}a{% plural n %}{{ n }}{% context %}c{% notes %}d{% endtrans %}`, `Trans([<a>] Clause(n [Print(n)]) Clause([<d>]) Context=Clause([<c>]))`},
	{`{% trans count 1 with a from b into c %}x{% endtrans %}`, `Trans(Count=1 a Domain=b Locale=c [<x>])`},

	{`{% repeat 1, a: 2 %}{% csrf %}{% endrepeat %}`, `CustomTag(Known [Arg(1) Arg(a 2)] [CustomTag(Known)])`},
	{`{% theme f 'a%}' b, c only %}{% theme f with [a] %}`,
		`CustomTag(Known [Arg(f form) Arg("a%}" themes) Arg(b themes) Arg(c themes) Arg(Bool(Value) only)]) ` +
			`CustomTag(Known [Arg(f form) Arg(Bool(Value) with) Arg(Sequence([a]) themes)])`},
	{`{% query r = 'a' ignore missing limit 1 + 2 from 3 where w %}`,
		`CustomTag(Known [Arg("a" type) Arg(Bool(Value) ignore_missing) Arg((1 + 2) limit) Arg(3 offset) Arg(w where)] r)`},
	{`{% find w is not x starts  with y ignore case not in z has some %}`,
		`CustomTag(Known [Arg(w a) Arg(x d) Arg(y c) Arg(Bool(Value) ignore_case) Arg(z b) Arg(Bool(Value) has_some)])`},
	{`{% put a in b %}{% endput %}{% put a 1 + 2 in b in c %}x{% endput %}`,
		`CustomTag(Known [Arg("a" slot) Arg(b place)]) CustomTag(Known [Arg("a" slot) Arg((1 + 2) value) Arg((b in c) place)] [<x>])`},
	{`{% switch a %} {% case 1 or b and c %}x{% case 2 %}{% default %}y{% endswitch %}`,
		`CustomTag(Known [Arg(a)] [< >] [Clause([<x>] [Arg(1 values) Arg((b and c) values)]) Clause([Arg(2 values)])] Else=Clause([<y>]))`},
	{`{% my_embed a only %}{% endmy_embed %}`, `Embed(a Only)`},
	{`{% one a %}{% two a with $ %}x{% else %}{% one %}{% endtwo a %}`, `CustomTag([Arg(a)]) CustomTag([Arg(BadExpr())] [<x> CustomTag() CustomTag()])`},
	{`{% if a %}{% one %}{% else %}{% endone %}{% else %}{% endif %}`, `If([Clause(a [CustomTag([CustomTag()])])] Else=Clause())`},
}

func TestStatements(t *testing.T) {
	for _, tt := range stmtTests {
		file, errs := parse(t, tt.src)
		if got := dump(file.Body); got != "["+tt.want+"]" || len(errs) > 0 {
			t.Errorf("%q: %v\n got %q\nwant %q", tt.src, errs, got, "["+tt.want+"]")
		}
	}
}

func TestEveryListedTagIsParsed(t *testing.T) {
	for _, name := range (parser.Options{}).TagNames() {
		file, _ := parse(t, "{% "+name+" %}")
		if _, custom := file.Body[0].(*ast.CustomTag); custom {
			t.Errorf("%s is listed but not built in", name)
		}
	}
}

func TestComments(t *testing.T) {
	file, _ := parse(t, "{# a #}{{ b ## c\n }}{# d #}")
	if got, want := dump(file.Comments), "[Comment( a ) Comment( c Inline Doc) Comment( d )]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestNestingLimit(t *testing.T) {
	r := strings.Repeat
	for name, build := range map[string]func(n int) string{
		"parentheses": func(n int) string { return "{{" + r("(", n) + "a" + r(")", n) + "}}" },
		"prefixes":    func(n int) string { return "{{ " + r("not ", n) + "a}}" },
		"sum":         func(n int) string { return "{{a" + r("+a", n) + "}}" },
		"powers":      func(n int) string { return "{{a" + r("**a", n) + "}}" },
		"filters":     func(n int) string { return "{{a" + r("|f", n) + "}}" },
		"two chains":  func(n int) string { return "{{(a" + r(".b", n/2) + ")" + r(".b", n-n/2-1) + "}}" },
		"apply":       func(n int) string { return "{%apply f" + r("|f", n-1) + "%}{%endapply%}" },
		"tags":        func(n int) string { return r("{%if a%}", n) + r("{%endif%}", n) },
	} {
		if _, errs := parse(t, build(parser.MaxDepth)); len(errs) > 0 {
			t.Errorf("%s at the limit: %v", name, errs)
		}
		for _, n := range []int{parser.MaxDepth + 1, 100_000} {
			if _, errs := parser.Parse(build(n), extended); len(errs) != 1 || !strings.Contains(errs[0].Message, "more than 500 levels") {
				t.Errorf("%s, %d deep: %v", name, n, errs)
			}
		}
	}
	long := "{%if a%}" + r("{%elseif a+a%}", 2000) + "{%endif%}{{[" + r("a+a,", 2000) + "]}}"
	if _, errs := parse(t, long); len(errs) > 0 {
		t.Errorf("long lists: %v", errs)
	}
}

func FuzzParse(f *testing.F) {
	for _, tt := range exprTests {
		f.Add("{{ " + tt.src + " }}")
	}
	for _, tt := range stmtTests {
		f.Add(tt.src)
	}
	for _, tt := range errorTests {
		f.Add(strings.ReplaceAll(tt.src, "‸", ""))
	}
	f.Fuzz(func(t *testing.T, src string) {
		file, errs := parse(t, src)
		ast.Inspect(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.BadExpr, *ast.BadStmt:
				if len(errs) == 0 {
					t.Errorf("a %T but no error", n)
				}
			case *ast.Ident:
				if n.Name == "" {
					t.Error("an empty name")
				}
			case *ast.CustomTag:
				return n.Known
			}
			return true
		})
	})
}

func ExampleParse() {
	src := "{% for u in users %}{{ u.name|title }}{{ 1 + }}{% endfor %}"
	file, errs := parser.Parse(src, parser.Options{})
	ast.Inspect(file, func(n ast.Node) bool {
		if f, ok := n.(*ast.Filter); ok {
			fmt.Println(f.Name.Name, "filters", src[f.X.Pos():f.X.End()])
		}
		return true
	})
	for _, e := range errs {
		fmt.Printf("byte %d: %v\n", e.Pos(), e)
	}
	// Output:
	// title filters u.name
	// byte 45: expected an expression, found "}}"
}
