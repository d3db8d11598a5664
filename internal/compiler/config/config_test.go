package config

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"
)

// project makes a module with the given settings file the current folder.
func project(t *testing.T, settings string) {
	t.Helper()
	t.Chdir(t.TempDir())
	err := os.CopyFS(".", fstest.MapFS{
		"go.mod": {}, "web/" + FileName: {Data: []byte(settings)}, "web/views/a.twig": {}, "web/inner/go.mod": {},
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestLoad(t *testing.T) {
	const text = `dirs = ["views"]
out = "../gen"
path = ["@admin=back/office"]
ext = ["./helpers", "example.com/x"]
strict = false
[number_format]
decimals = 2
[sandbox]
fields = ["models.User.*"]
`
	want := Default()
	want.Dirs, want.Out = []string{filepath.FromSlash("web/views")}, "gen"
	want.Path, want.Ext = []string{filepath.FromSlash("admin=web/back/office")}, []string{"./web/helpers", "example.com/x"}
	want.Strict, want.NumberFormat.Decimals = false, 2
	want.Sandbox = &Sandbox{Fields: []string{"models.User.*"}}

	for name, saved := range map[string]string{
		"clean":        text,
		"BOM and CRLF": "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":           strings.ReplaceAll(text, "\n", "\r"),
		"UTF-16":       "\xFE\xFF\x00" + strings.Join(strings.Split(text, ""), "\x00"),
	} {
		t.Run(name, func(t *testing.T) {
			project(t, saved)
			got, problems := Load("web/views", "")
			problems = append(problems, got.Validate()...)
			if got.file = nil; len(problems) > 0 || !reflect.DeepEqual(got, want) {
				t.Errorf("got %+v, %v\nwant %+v", got, problems, want)
			}
		})
	}
}

func TestFindStopsAtModuleRoot(t *testing.T) {
	project(t, "")
	if got := Find("web/inner"); got != "" {
		t.Errorf("found %s, outside the module", got)
	}
	t.Chdir("web/views")
	if got, want := Find("."), filepath.Join("..", FileName); got != want {
		t.Errorf("found %q, want %q", got, want)
	}
}

func TestMistakes(t *testing.T) {
	for _, c := range []struct{ text, want, fix string }{
		{"strcit = true", `1:1: error: unknown setting "strcit"`, "strict"},
		{"line-directives = true", `1:1: error: unknown setting "line-directives"`, "line_directives"},
		{"[sandbox]\n  filtres = []", `2:3: error: unknown setting "sandbox.filtres"`, "filters"},
		{"[sandbx]\ntags = []", `1:2: error: unknown setting "sandbx"`, "sandbox"},
		{"lint = {enabel = []}", `1:9: error: unknown setting "enabel"`, ""},
		{"number_format = {decimals = 'x'}", "decimals", ""},
		{"[lint]\nout = 'x'", "2:1: error: unknown setting \"lint.out\"; to set out, move it above", ""},
		{"strict = 'no'", "1:10: error: strict must be true or false", ""},
		{"match = '*.html'", "1:9: error: match must be a list of strings", ""},
		{"[path]\nadmin = 'x'", "error: path must be a list of strings", ""},
		{"[number_format]\ndecimals = 1.5", "2:12: error: number_format.decimals must be a whole number", ""},
		{"\nout = 'x", "2:", ""},
		{"out = 'x'\nout = 'y'", "2:1: error: key out is already defined", ""},
		{"autoescape = 'hmtl'", `1:14: error: autoescape: "hmtl" is not one of`, "html"},
		{"match = ['a', '[']", `1:15: error: match: malformed glob "["`, ""},
		{"path = ['admin']", `1:9: error: path: "admin" is not of the form`, ""},
		{"package = 'my-tpl'", "1:11: error: package:", ""},
		{"charset = 'klingon'", "1:11: error: charset: unknown", ""},
		{"sandbox.methods = ['Name']", "1:20: error: methods:", ""},
		{"# caf\xE9", "1:6: error: invalid UTF-8", ""},
	} {
		t.Run(c.text, func(t *testing.T) {
			project(t, c.text)
			s, problems := Load("web", "")
			if len(problems) == 0 {
				problems = s.Validate()
			}
			if len(problems) != 1 || !strings.Contains(problems[0].String(), c.want) {
				t.Fatalf("got %v, want %s", problems, c.want)
			}
			if fix := problems[0].Fix; c.fix != "" && (fix == nil || len(fix.Edits) != 1 || fix.Edits[0].Text != c.fix) {
				t.Errorf("fix = %v, want %s", fix, c.fix)
			}
		})
	}
}
