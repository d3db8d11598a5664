package gotypes

import (
	"errors"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/twiggen/twiggen/internal/compiler/output"
)

func write(t testing.TB, dir, name, text string) {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
		t.Fatal(err)
	}
}

// app unpacks the test module and returns its folder.
func app(t testing.TB) string {
	t.Helper()
	t.Setenv("GOWORK", "")
	t.Setenv("GOFLAGS", "")
	t.Setenv("GOPROXY", "off")
	archive, err := txtar.ParseFile("testdata/app.txtar")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	for _, f := range archive.Files {
		write(t, dir, f.Name, string(f.Data))
	}
	return dir
}

func load(t testing.TB, cfg Config, refs []string, patterns ...string) *Loader {
	t.Helper()
	l := NewLoader(cfg)
	if err := l.Load(refs, patterns); err != nil {
		t.Fatal(err)
	}
	return l
}

func mustType(t *testing.T, l *Loader, text string) types.Type {
	t.Helper()
	typ, err := l.Type(text)
	if err != nil {
		t.Fatal(err)
	}
	return typ
}

func field(typ types.Type, name string) types.Object {
	obj, _, _ := types.LookupFieldOrMethod(typ, true, nil, name)
	return obj
}

func wantError(t *testing.T, what string, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%s: got the error %v, want %q", what, err, want)
	}
}

func TestType(t *testing.T) {
	good := map[string]string{
		"*models.User":                     "*example.com/app/models.User",
		"[]example.com/app/models.User":    "[]example.com/app/models.User",
		"map[string]models.Page[*row]":     "map[string]example.com/app/models.Page[*example.com/app/tpl.row]",
		"models.Pair[int, time.Time]":      "example.com/app/models.Pair[int, time.Time]",
		"func(...time.Own) (mixed, error)": "func(...example.com/app/time.Own) (any, error)",
		"<-chan models.Status":             "<-chan example.com/app/models.Status",
		"[size][models.Max]float":          "[3][20]float64",
		"struct{ models.User; N integer }": "struct{example.com/app/models.User; N int}",
		"iter.Seq2[int, string]":           "iter.Seq2[int, string]",
		"forms.Login":                      "example.com/app/forms/v2.Login",
		"dup.OnlyA":                        "example.com/app/a/dup.OnlyA",
		"db.Row":                           "example.com/app/internal/db.Row",
		"url.Values":                       "net/url.Values",
		"example.org/lib.v3.Node":          "example.org/lib.v3.Node",
		"example.org/lib.v3/go-util.Tool":  "example.org/lib.v3/go-util.Tool",
	}
	bad := map[string]string{
		"models.Usr":             `no type Usr in package example.com/app/models; did you mean "models.User"?`,
		"modles.User":            `did you mean "models.User"?`,
		"strnig":                 `did you mean "string"?`,
		"IndexData":              "unknown type IndexData",
		"lib.Node":               "no package named lib",
		"example.net/none.T":     "cannot load package example.net/none",
		"models.secret":          "does not export it",
		"models.Licence":         "no type Licence",
		"models.Max":             "models.Max (untyped int constant 20) is not a type",
		"models.Page":            "without instantiation",
		"models.Pair[[]int,int]": "does not satisfy comparable",
		"models.Number":          "outside a type constraint",
		"map[[]int]int":          "invalid map key",
		"forms.Broken":           "does not compile",
		"dup.Both":               "write example.com/app/a/dup.Both or example.com/app/b/dup.Both",
		"cart.Cart":              "internal package",
		"internal/goarch.T":      "no type T",
		"main.Options":           "package main",
		"handlers.Data":          "import cycle: example.com/app/handlers imports example.com/app/tpl",
		"tpl.row":                "without its package",
	}
	refs := slices.AppendSeq(slices.Collect(maps.Keys(good)), maps.Keys(bad))
	l := load(t, Config{Dir: app(t), OutDir: "tpl"}, refs)
	t.Setenv("PATH", "") // everything is listed by now
	for text, want := range good {
		if typ, err := l.Type(text); err != nil || typ.String() != want || !l.CanName(typ) {
			t.Errorf("Type(%s) = %v, %v; want %s", text, typ, err, want)
		}
	}
	for text, want := range bad {
		_, err := l.Type(text)
		wantError(t, text, err, want)
	}
	user := mustType(t, l, "models.User")
	for _, holder := range []string{"row", "forms.Login"} {
		if field(mustType(t, l, holder), "User").Type() != user {
			t.Errorf("%s has its own copy of models.User", holder)
		}
	}
	if field(user, "Joined").Type() != mustType(t, l, "time.Time") {
		t.Error("models.User has its own copy of time.Time")
	}
	if l.CanName(types.NewSlice(field(user, "Secret").Type())) {
		t.Error("another package's unexported type can be named")
	}
	if got := l.OutPath(); got != "example.com/app/tpl" {
		t.Errorf("OutPath = %s", got)
	}
}

func TestNothingToLoad(t *testing.T) {
	t.Setenv("PATH", "")
	l := load(t, Config{OutDir: t.TempDir()}, []string{"[]string", "map[string]mixed", "boolean", "PHP_EOL", "?"})
	if got := mustType(t, l, "map[string][]boolean").String(); got != "map[string][]bool" || l.OutPath() != "" || l.Files() != nil {
		t.Errorf("got %s, output %q, files %q", got, l.OutPath(), l.Files())
	}
	wantError(t, "outside a module", l.Load([]string{"time.Time"}, nil), "not in a Go module")
}

func TestOnlyTypesGetThrough(t *testing.T) {
	l := NewLoader(Config{Dir: app(t), OutDir: "tpl"})
	for text, want := range map[string]string{
		"":                            "empty",
		"int }; func init() { run()":  "not a Go type",
		"int // comment":              "not a Go type",
		"int\nvar X int":              "not a Go type",
		"struct{ A int `tag` }":       "not a Go type",
		"[len([1]func(){})]int":       "not a Go type",
		"func() {}":                   "not a Go type",
		"[...]int":                    "not a Go type",
		"../models.User":              "not a Go type",
		"example.com/....T":           "not a Go type",
		"-x/y.T":                      "not a Go type",
		"file=main.go":                "not a Go type",
		"std.T":                       "no package named std",
		"nil":                         "not a type",
		"struct{ hidden int }":        "must be exported",
		"[99999][99999]int":           "larger than",
		`\App\User`:                   "PHP class",
		"string|null":                 "*T",
		"string[]":                    "[]T",
		"array<int>":                  "map[K]V",
		strings.Repeat("*", 2000):     "at most",
		placeholder(0) + ".Time":      "not a Go type",
		"func(a.b int)":               "not a Go type",
		"interface{ ~int | ~string }": "not a Go type",
	} {
		_, err := l.Type(text)
		wantError(t, text, err, want)
	}
}

func TestConstantsAndDeclarations(t *testing.T) {
	dir := app(t)
	t.Setenv("GOFLAGS", "-trimpath -tags=pro")
	l := load(t, Config{Dir: dir, OutDir: "tpl"}, []string{"models.Licence"})
	mustType(t, l, "models.Licence")
	if obj, err := l.Object("models.Max"); err != nil || obj.(*types.Const).Val().String() != "20" {
		t.Errorf("models.Max = %v, %v", obj, err)
	}
	_, err := l.Object("models.Mxa")
	wantError(t, "Object", err, `did you mean "models.Max"`)
	_, err = l.Object("[]models.Max")
	wantError(t, "Object", err, "not the name of a Go declaration")
	_, err = l.EnumCases("models.User")
	wantError(t, "EnumCases", err, "not an enum")
	_, err = l.EnumCases("models.Live")
	wantError(t, "EnumCases", err, "not a named type")

	cases, err := l.EnumCases("models.Status")
	var names []string
	for _, c := range cases {
		names = append(names, c.Name())
	}
	if !slices.Equal(names, []string{"Live", "Draft", "Archived"}) {
		t.Errorf("EnumCases = %q, %v", names, err)
	}

	user := mustType(t, l, "models.User")
	for name, want := range map[string]string{
		"Name": "models.go:8:2 Name is what others see.", "Joined": "models.go:9:2 when", "Greet": "models.go:14:16 Greet says hello.",
	} {
		d := l.Declaration(field(user, name))
		if got := filepath.Base(d.Position.String()) + " " + d.Doc; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	// The package of this method is known only through models.
	if d := l.Declaration(field(field(user, "Joined").Type(), "Year")); !strings.HasPrefix(d.Doc, "Year returns") {
		t.Errorf("time.Time.Year: got %+v", d)
	}
}

func TestExtensions(t *testing.T) {
	dir := app(t)
	l := load(t, Config{Dir: filepath.Join(dir, "models"), OutDir: "../tpl"}, nil, "../helpers", "../lib/...", "example.com/app/helpers")
	decls, diags := l.Extensions()
	if len(decls) != 2 || decls[0].Params[0].Type != mustType(t, l, "models.User") || decls[1].Name != "tool" {
		t.Errorf("got the declarations %v", decls)
	}
	if len(diags) != 1 || diags[0].File.Path != filepath.Join(dir, "helpers", "helpers.go") || diags[0].File.Line(diags[0].Start) != 8 {
		t.Errorf("got the diagnostics %v", diags)
	}
	for pattern, want := range map[string]string{
		"./nope": "extension ./nope: cannot", "helpers": "write ./helpers", "./handlers": "import cycle", ".": "package main", "all": "not the import path",
	} {
		l := NewLoader(Config{Dir: dir, OutDir: "tpl"})
		err := l.Load(nil, []string{pattern})
		if err == nil {
			_, err = l.Packages()
		}
		wantError(t, pattern, err, want)
	}
}

func TestOutputPackage(t *testing.T) {
	dir := app(t)
	names := slices.Sorted(maps.Keys(NewLoader(Config{Dir: dir, OutDir: "tpl"}).OutNames()))
	if !slices.Equal(names, []string{"inTest", "row", "size"}) {
		t.Errorf("OutNames = %q", names)
	}
	l := load(t, Config{Dir: dir, OutDir: "."}, []string{"page"}, ".")
	if got := field(mustType(t, l, "page"), "User").Type().String(); got != "*example.com/app/models.User" {
		t.Errorf("in package main, page.User is a %s", got)
	}
	if decls, diags := l.Extensions(); len(decls) != 1 || diags != nil {
		t.Errorf("package main's directives gave %v, %v", decls, diags)
	}
	l = load(t, Config{Dir: dir, OutDir: "shop/views", Tags: []string{"pro"}}, []string{"cart.Cart", "models.Licence"})
	mustType(t, l, "map[cart.Cart]models.Licence")
}

func TestVendoring(t *testing.T) {
	dir := app(t)
	t.Setenv("GOWORK", "off")
	write(t, dir, "go.mod", "module example.com/app\ngo 1.26\nrequire example.net/dep v1.0.0\n")
	write(t, dir, "vendor/modules.txt", "# example.net/dep v1.0.0\n## explicit; go 1.26\nexample.net/dep\n")
	write(t, dir, "vendor/example.net/dep/dep.go", "package dep\ntype T int\n")
	mustType(t, NewLoader(Config{Dir: dir, OutDir: "tpl"}), "example.net/dep.T")
}

func TestIgnoredFolders(t *testing.T) {
	dir := app(t)
	write(t, dir, "go.mod", "module example.com/app\ngo 1.26\nignore (\n./a\nold/copy\n./shop/\n./dup\n)\n")
	write(t, dir, "x/old/copy/models/m.go", "package models\ntype User int\n")
	l := NewLoader(Config{Dir: dir, OutDir: "tpl"})
	for text, want := range map[string]string{
		"dup.Both": "example.com/app/b/dup.Both", "models.User": "example.com/app/models.User",
		"example.com/app/a/dup.Both": "example.com/app/a/dup.Both", // as for Go, it can still be imported
	} {
		if got := mustType(t, l, text).String(); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
	_, err := l.Type("cart.Cart")
	wantError(t, "cart.Cart", err, "no package named cart")
}

func TestTagsInGOFLAGS(t *testing.T) {
	for flags, want := range map[string][]string{
		`-tags=a,b`:                      {"a", "b"},
		`"-tags=a,b" -trimpath`:          {"a", "b"},
		`'--tags=a b'`:                   {"a", "b"},
		`"-tags='a' b"`:                  {"a", "b"},
		`-tags=a "-gcflags=-N -tags=no"`: {"a"},
		`-tags=a -tags=`:                 {},
	} {
		if got := (goEnv{Flags: flags}).context(nil).BuildTags; !slices.Equal(got, want) {
			t.Errorf("GOFLAGS=%s gives the tags %q, want %q", flags, got, want)
		}
	}
}

func TestExtensionInReplacedModule(t *testing.T) {
	const goMod = "module example.com/app\ngo 1.26\nrequire example.org/lib.v3 v0.0.0\n"
	const replace = "replace example.org/lib.v3 => ./lib/\n"
	for _, files := range [][2]string{{goMod + replace, "go 1.26\nuse .\n"}, {goMod, "go 1.26\nuse .\n" + replace}} {
		dir := app(t)
		write(t, dir, "go.mod", files[0])
		write(t, dir, "go.work", files[1])
		for _, pattern := range []string{"./lib/go-util", "./lib/..."} {
			decls, diags := load(t, Config{Dir: dir, OutDir: "tpl"}, nil, pattern).Extensions()
			if len(decls) != 1 || decls[0].Name != "tool" || diags != nil {
				t.Errorf("%s gave %v, %v", pattern, decls, diags)
			}
		}
	}
}

func TestReload(t *testing.T) {
	dir := app(t)
	refs := []string{"models.User", "later.T"}
	l := load(t, Config{Dir: dir, OutDir: "tpl"}, refs)
	reload := func() types.Type {
		t.Helper()
		if err := l.Load(refs, nil); err != nil {
			t.Fatal(err)
		}
		return mustType(t, l, "models.User")
	}
	user := reload()
	if !slices.Contains(l.Files(), filepath.Join(dir, "models", "models.go")) {
		t.Errorf("Files = %q", l.Files())
	}
	_, err := l.Type("later.T")
	wantError(t, "later.T", err, "no package named later")

	path := os.Getenv("PATH")
	t.Setenv("PATH", "")
	write(t, dir, "tpl/about.twig.go", output.Header+"\n\npackage tpl\n")
	if reload() != user {
		t.Error("generating made the types stale")
	}
	t.Setenv("PATH", path)

	write(t, dir, "later/later.go", "package later\ntype T int\n")
	reload()
	mustType(t, l, "later.T")
	write(t, dir, "models/models.go", "package models\ntype User struct{ Login string }\n")
	if field(reload(), "Login") == nil {
		t.Error("an edit went unnoticed")
	}
}

// FuzzType checks that a type, once printed, is again a type string for itself.
func FuzzType(f *testing.F) {
	f.Add("map[string][]*struct{ A, B func(...int) (x error) }")
	f.Add("chan<- [3]interface{ error; M() }")
	l := NewLoader(Config{OutDir: f.TempDir()})
	f.Fuzz(func(t *testing.T, text string) {
		typ, err := l.Type(text)
		if err != nil || len(typ.String()) > maxTypeLength {
			return
		}
		if again, err := l.Type(typ.String()); err != nil || !types.Identical(typ, again) {
			t.Errorf("%q gave %v, and that gave %v, %v", text, typ, again, err)
		}
	})
}

func TestOtherBuildSystemsDriver(t *testing.T) {
	dir := app(t)
	t.Setenv("GOPACKAGESDRIVER", filepath.Join(dir, "missing"))
	l := load(t, Config{Dir: dir, OutDir: "tpl"}, nil)
	if got := mustType(t, l, "models.User").String(); got != "example.com/app/models.User" {
		t.Errorf("got %s", got)
	}
}
