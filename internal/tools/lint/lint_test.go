package lint

import (
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/source"
	"github.com/twiggen/twiggen/parser"
)

func TestIgnoreComments(t *testing.T) {
	for _, src := range []string{
		"{# twiggen-ignore unused-variable #}\n{# why #}\n{% set a = 1 %}{% set ‸b = 1 %}",
		"{# twiggen-ignore #}{% if a %}{% set b = c|raw %}{% endif %}{% set ‸d = 1 %}",
		"{# twiggen-ignore untrusted-raw, naming -- it is ours #}{% set ‸a = b|raw %}",
		"{% set a = b|‸raw %}{# twiggen-ignore-file unused-variable #}{% set c = 1 %}",
		"{% set a = b|raw %}{#- twiggen-ignore-file -#}",
		"{# twiggen-ignore duplicate-attribute #}\n  <br a\n a>\n<br b ‸b>",
		"{# twiggen-ignore #}\n<p>{{ a|raw }}\n{{ b|‸raw }}",
		"‸{# twiggen-ignore unused-variables #}{% set ‸a = 1 %}",
		"{# twiggen-ignore-file #}{{ ‸}}",
	} {
		project := load(src, nil)
		if got := mark(project[0], Run(project, Config{})); got != src {
			t.Errorf("got %q\nwant %q", got, src)
		}
	}
}

func TestFindingsPastTheLimitAreCountedAndFixed(t *testing.T) {
	project := load(`{# twiggen-ignore #}{{ "a" }}`+strings.Repeat(`{{ "b" }}`, maxFindings+7), nil)
	cfg := Config{Enable: []string{"quotes"}}
	found := Run(project, cfg)
	if len(found) != maxFindings || found[maxFindings-1].Notes[0].Message != "this file has 7 more of these" {
		t.Errorf("%d findings end with %+v", len(found), found[len(found)-1])
	}
	if fixed, left := Fix(project, cfg, false); len(left) > 0 || strings.Count(fixed[0].Text, `"`) != 2 {
		t.Errorf("%d findings are left in %q", len(left), fixed[0].Text)
	}
}

func TestIgnoreFile(t *testing.T) {
	fsys := fstest.MapFS{ignoreFile: {Data: []byte("# old\r\nvendor/\r\n\r\n*.min.twig\n/top.twig\nmail/*.twig\n[\n")}}
	for _, prefix := range []string{"", "@ns/"} {
		globs, problems := ReadIgnoreFile(source.Root{FS: fsys, Namespace: strings.Trim(prefix, "@/")}, "")
		if len(problems) != 1 || problems[0].File.Line(problems[0].Start) != 7 {
			t.Errorf("problems: %v", problems)
		}
		for name, want := range map[string]bool{
			"vendor/a/b.twig": true, "a/vendor/b.twig": true, "a/b.min.twig": true, "top.twig": true, "mail/a.twig": true,
			"a/top.twig": false, "a/mail/a.twig": false, "vendor.twig": false,
		} {
			if source.Match(globs, prefix+name) != want {
				t.Errorf("%s%s is ignored by %q: want %t", prefix, name, globs, want)
			}
		}
	}
}

func TestIgnoredTemplatesStillCount(t *testing.T) {
	project := load(`{% set a = 1 %}{% include 'old.twig' %}`, files{"old.twig": `{{ a|raw }}`})
	if found := Run(project, Config{Ignore: []string{"old.*"}}); len(found) > 0 {
		t.Error(found)
	}
}

func TestOverride(t *testing.T) {
	file := Config{Enable: []string{"quotes"}, Disable: []string{"untrusted-raw"}}
	if got := file.Override([]string{"untrusted-raw"}, []string{"all"}).Enable; !slices.Equal(got, []string{"untrusted-raw"}) {
		t.Errorf("got %q", got)
	}
	if got := file.Override(nil, nil).Enable; !slices.Contains(got, "quotes") || slices.Contains(got, "untrusted-raw") || !slices.Contains(got, "duplicate-id") {
		t.Errorf("got %q", got)
	}
}

func TestEveryRuleIsDocumented(t *testing.T) {
	doc, err := os.ReadFile("../../../docs/lint.md")
	if err != nil {
		t.Fatal(err)
	}
	on, off, _ := strings.Cut(string(doc), "### Off by default")
	for _, r := range Rules() {
		if row := "| `" + r.Name + "` |"; strings.Contains(on, row) != r.Default || strings.Contains(off, row) == r.Default {
			t.Errorf("%s is not in the right table", r.Name)
		}
	}
}

func FuzzFix(f *testing.F) {
	for _, tests := range ruleTests {
		for _, tt := range tests {
			f.Add(strings.ReplaceAll(tt.src, "‸", ""))
		}
	}
	f.Fuzz(func(t *testing.T, src string) {
		project := load(src, nil)
		fixed, _ := Fix(project, Config{Enable: []string{"all"}}, false)
		before, ok := constantText(project[0].Text)
		if after, stillOK := constantText(fixed[0].Text); ok && (!stillOK || after != before) {
			t.Errorf("safe fixes turned %q into %q", src, fixed[0].Text)
		}
	})
}

// constantText returns all the text and strings of a template, outside its
// imports, and whether it parses.
func constantText(src string) (string, bool) {
	file, errs := parser.Parse(src, parser.Options{})
	var b strings.Builder
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Text:
			b.WriteString(n.Value)
		case *ast.String:
			b.WriteString(n.Value)
		case *ast.Import, *ast.From:
			return false
		}
		return true
	})
	return b.String(), len(errs) == 0
}
