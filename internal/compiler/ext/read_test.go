package ext

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"reflect"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/compiler/diag"
)

type importer func(path string) (*types.Package, error)

func (f importer) Import(path string) (*types.Package, error) { return f(path) }

// compile type-checks declarations that may use context, twig and impl.
func compile(body string) []Package {
	sources := map[string]string{
		"context":   "package context; type Context interface{ Err() error }",
		RuntimePath: "package runtime; type Markup string; type Vars struct{}; type Body func() (Markup, error)",
		ImplPath:    "package impl; type State struct{}",
		"p":         fmt.Sprintf("package p; import (\"context\"; twig %q; %q)\n%s", RuntimePath, ImplPath, body),
	}
	var load importer
	load = func(path string) (*types.Package, error) {
		fset := token.NewFileSet()
		file, _ := parser.ParseFile(fset, path, sources[path], 0)
		pkg, _ := (&types.Config{Importer: load, Error: func(error) {}}).Check(path, fset, []*ast.File{file}, nil)
		return pkg, nil
	}
	pkg, _ := load("p")
	return []Package{{pkg, []*diag.File{{Path: "p.go", Text: sources["p"]}}}}
}

func TestRead(t *testing.T) {
	decls, diags := Read(compile(`
// Shorten cuts text.
//
//twig:filter shorten(max_length = 3, suffix: "…, ") safe=html,js pre_escape=html
//twig:filter cut(suffix = '\') deprecated="use shorten" preserves_safety=all
func Shorten(ctx context.Context, vars twig.Vars, s string, maxLength int, suffix string) string

type Router struct{}

//twig:function *_path(ratio = -1.5, tags = ["a", "b"], type = null, on = true)
func (r *Router) Path(section string, ratio float32, tags []string, type_ *int, on bool, userIDs ...int) (string, error)

//twig:test "multi word"
func Multi[S ~[]E, E any](s S) bool

//twig:tag repeat(times = 2)
func Repeat(ctx context.Context, body twig.Body, times uint8) twig.Markup

//twig:operator "**" precedence=200
func Power(a, b int) int

//twig:operator "**" precedence=500
func Square(a int) int

//twig:escaper csv
func CSV(string) string

const (
	//twig:global max
	Max = 1
	Min = 0
)

//twig:global site
var Site = Router{}
`))
	for _, d := range diags {
		t.Error(d.Message)
	}
	var got []string
	for _, d := range decls {
		got = append(got, fmt.Sprintf("%s %s %s %d", d.Object.Name(), d.Kind, d.Usage(), d.Supplied))
	}
	want := []string{
		`Shorten filter shorten(max_length = 3, suffix = "…, ") [0 1]`,
		`Shorten filter cut(max_length, suffix = "\\") [0 1]`,
		`Path function *_path(ratio = -1.5, tags = ["a", "b"], type = null, on = true, ...user_ids) []`,
		`Multi test multi word []`,
		`Repeat tag repeat times = 2 [0 2]`,
		`Power operator ** []`, `Square operator ** []`, `CSV escaper csv []`, `Max global max []`, `Site global site []`,
	}
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
	options := fmt.Sprint(decls[0].Safe, decls[0].PreEscape, decls[1].PreservesSafety, decls[5].Precedence, decls[2].Params[5].Type)
	if want := "[html js]html[all] 200 int"; options != want {
		t.Errorf("options are %s, want %s", options, want)
	}
	if got, want := Summary(decls[1:2]), "`cut` cuts text.\n\nDeprecated: use shorten"; got != want {
		t.Errorf("Summary = %q, want %q", got, want)
	}
}

func TestMalformed(t *testing.T) {
	const filter = "func F(s string, n int8) string"
	for _, c := range []struct{ directive, decl, want string }{
		{"filtre f", filter, `unknown directive "filtre"`},
		{"filter", filter, "needs a name"},
		{"filter a-b", filter, "cannot spell"},
		{`test "a b c"`, "func F(int) bool", "cannot spell"},
		{"global a_*", "var V int", "can hold *"},
		{`filter "f`, filter, "not closed"},
		{"filter f(n = 1", filter, `missing ")"`},
		{"filter f(n = 1 2)", filter, `expected ","`},
		{"filter f(= 1)", filter, "parameter's name"},
		{"filter f(n = inf)", filter, "a default must be"},
		{"filter f(size = 1)", filter, "no parameter size; it takes n"},
		{"filter f(n = 1, N = 2)", filter, "two defaults"},
		{`filter f(n = "1")`, filter, "does not fit n, whose type is int8"},
		{"filter f(n = 128)", filter, "does not fit"},
		{"filter f(n = 1.5)", filter, "does not fit"},
		{"filter f(n = null)", filter, "does not fit"},
		{"function f(n = -1)", "func F(n uint) int", "does not fit"},
		{"function f(n = [1])", "func F(n []string) int", "does not fit"},
		{"function f(n = true)", "func F[T ~int | string](n T) int", "does not fit"},
		{`filter f(s = "")`, filter, "always receives it"},
		{"function f(n = 1)", "func F(n ...int) int", "variadic"},
		{"filter f safety=html", filter, `unknown option "safety"`},
		{"filter f safe", filter, "needs a value"},
		{"filter f safe=html,", filter, "not a list"},
		{"filter f safe=js safe=css", filter, "twice"},
		{"filter f total", filter, "only for twiggen's built-ins"},
		{"function f pre_escape=html", filter, "does not apply to functions"},
		{"filter f", "func F(string)", "must return a value"},
		{"filter f", "func F(string) error", "must return a value"},
		{"filter f", "func F(string) (int, bool)", "must return a value"},
		{"filter f", "func F(context.Context) int", "parameter for the value"},
		{"filter f", "func F(string, context.Context) int", "must come before"},
		{"filter f", "func F(a, b context.Context, s string) int", "takes two"},
		{"filter f", "func F(twig.Body, string) int", "only a tag"},
		{"filter f", "func F(*impl.State, string) int", "only twiggen's built-ins"},
		{"function f", "func F(a_b, aB int) int", "cannot tell"},
		{"function f", "func F[T any]() T", "cannot be inferred"},
		{"function f", "func F(Missing) int", "does not compile"},
		{"function *_*", filter, "string parameter for each *"},
		{"function f", "func f() int", "f must be exported"},
		{"function f", "func (r) F() int; type r int", "r must be exported"},
		{"function f", "func (*R[T]) F() int; type R[T any] int", "generic type"},
		{"function f", "var F func() int", "must stand on a function"},
		{"function f", "type T int", "directly above"},
		{"function f", "\nfunc F() int", "directly above"},
		{"test f", filter, "must return bool"},
		{"global g", filter, "takes no arguments"},
		{"global g safe=html", "var V string", "does not apply to globals"},
		{"global g", "var A, B int", "several names"},
		{"tag t", "func F() (error, error)", "must return a value"},
		{`tag t syntax="<s> [<n>"`, filter, "never closed"},
		{`tag t syntax="<s> <n>]"`, filter, "closes nothing"},
		{`tag t syntax="<s> [] <n>"`, filter, "holds nothing"},
		{`tag t syntax="<s> + <n>"`, filter, "+ is none of"},
		{`tag t syntax="<s> <n> with ..."`, filter, "must follow a <parameter>"},
		{`tag t syntax="<s> <size>"`, filter, "no parameter size; it takes s, n"},
		{`tag t syntax="<s>"`, filter, "no place for the parameter n"},
		{`tag t syntax="<s> <n> or <n>"`, filter, "gives n twice"},
		{`tag t syntax="<s> [by <n>]"`, filter, "needs a default, as in t(n = 0)"},
		{`tag t(only = true) syntax="[only]"`, "func F(only bool)", "its default cannot be true"},
		{`tag t syntax="<s> <n>..."`, filter, "must be variadic"},
		{`tag t syntax="<s> [n]"`, filter, "must be a bool"},
		{`tag t syntax="$a $b <s> <n>"`, filter, "only one"},
		{`tag t syntax="$a"`, "func F() error", "returns a value"},
		{`tag t else=default`, "func F()", "must return a value for them"},
		{`tag t alias=verbatim`, "", "no built-in tag"},
		{`tag t alias=include safe=html`, "", "no other option"},
		{"branch case", filter, "named after its tag"},
		{"branch t.b", filter, "must return bool or take"},
		{"branch t.b", "func F() bool", "result of its tag"},
		{"branch t.b", "func F(int) bool", `no function is declared for the tag "t"`},
		{"branch t.b else=c", "func F(int) bool", "does not apply to branches"},
		{`constant App\\Post::A`, "const A = 1", "not how PHP names"},
		{`constant App\Post::A`, filter, "is a function"},
		{`enum App\Post::A`, "type T int", "not how PHP names"},
		{`enum App\Status`, "const A = 1", "directly above a type"},
		{`operator "<>"`, filter, "needs a precedence"},
		{`operator "<>" precedence=x`, filter, "positive integer"},
		{`operator "(" precedence=1`, filter, "cannot be an operator"},
		{`operator "<>" precedence=1`, "func F(a, b, c int) int", "one operand or two"},
		{`operator "<>"(n = 1) precedence=1`, filter, "no defaults"},
		{"escaper e", filter, "func(string) string"},
	} {
		decls, diags := Read(compile(Prefix + c.directive + "\n" + c.decl))
		if len(decls) != 0 || len(diags) != 1 || !strings.Contains(diags[0].Message, c.want) || diags[0].File.Line(diags[0].Start) != 2 {
			t.Errorf("%s on %s: got %v, want an error with %q on line 2", c.directive, c.decl, diags, c.want)
		}
	}
}

func TestLookalike(t *testing.T) {
	_, diags := Read(compile("// twig:filter f\n// twig: prose\nfunc F(int) int"))
	if len(diags) != 1 || diags[0].Severity != diag.Warning {
		t.Errorf("got %v, want one warning", diags)
	}
}

func TestOverloads(t *testing.T) {
	const two = "//twig:filter f(n = null)\nfunc A(s string, n int) int\n//twig:filter f(n = %s)\nfunc B(s, n any) int"
	if _, diags := Read(compile("//twig:test t\nfunc A(int) bool\n//twig:test t\nfunc B(int) bool")); len(diags) != 1 || len(diags[0].Notes) != 1 {
		t.Errorf("a user's duplicate gave %v", diags)
	}
	if decls, diags := ReadBuiltins(compile(fmt.Sprintf(two, "null"))); len(decls) != 2 || diags != nil {
		t.Errorf("built-in overloads gave %v", diags)
	}
	if _, diags := ReadBuiltins(compile(fmt.Sprintf(two, "1"))); len(diags) != 1 {
		t.Errorf("overloads that disagree gave %v", diags)
	}
	decls, _ := ReadBuiltins(compile("//twig:filter f append total\nfunc F(s *impl.State, b, v []byte) []byte"))
	if d := decls[0]; !d.Appends || !d.Total || len(d.Params) != 1 || !reflect.DeepEqual(d.Supplied, []Supply{SupplyState, SupplyBuffer}) {
		t.Errorf("got %+v", d)
	}
}

func FuzzDirective(f *testing.F) {
	f.Add(`filter f(n = 1, list = [[], "a", 1e3]) safe=html deprecated='x'`)
	f.Add(`function *_*(rest)`)
	f.Add(`tag t(n = 1) syntax="$v = <s:word> [by <n>] <list> [<rest> or...]"`)
	f.Add(`operator "<>" precedence=20`)
	f.Fuzz(func(t *testing.T, text string) {
		if strings.ContainsAny(text, "\r\n\x00\ufeff") {
			return
		}
		decls, diags := Read(compile(Prefix + text + "\nfunc F(s string, n int, list any, rest ...string) bool"))
		if len(decls)+len(diags) != 1 {
			t.Fatalf("got %d declarations and %v", len(decls), diags)
		}
		if len(decls) == 1 && !strings.HasPrefix(decls[0].Usage(), decls[0].Keyword()) {
			t.Errorf("usage is %s", decls[0].Usage())
		}
	})
}
