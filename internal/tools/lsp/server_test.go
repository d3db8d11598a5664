package lsp_test

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
)

const (
	page  = "web/page.twig" // never on disk
	typed = "{% types {user: '*models.User'} %}"
)

func showRange(r protocol.Range) string {
	return fmt.Sprintf("%d:%d-%d:%d", r.Start.Line, r.Start.Character, r.End.Line, r.End.Character)
}

func span(line, from, to uint32) protocol.Range {
	return protocol.Range{Start: protocol.Position{Line: line, Character: from}, End: protocol.Position{Line: line, Character: to}}
}

func wantDiagnostics(t *testing.T, got []protocol.Diagnostic, want ...string) {
	t.Helper()
	var shown []string
	for _, d := range got {
		shown = append(shown, fmt.Sprint(showRange(d.Range), " ", d.Message))
	}
	fits := func(shown, want string) bool {
		place, text, _ := strings.Cut(want, " ")
		return strings.HasPrefix(shown, place) && strings.Contains(shown, text)
	}
	if !slices.EqualFunc(shown, want, fits) {
		t.Errorf("got the diagnostics %q, want %q", shown, want)
	}
}

func TestLifeCycle(t *testing.T) {
	e := connect(t, t.TempDir(), "--stdio")
	refused := func(method string, params any, want string) {
		t.Helper()
		if _, err := e.try(method, params); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want %q", err, want)
		}
	}
	at := protocol.PositionParams{TextDocument: e.id(page)}
	refused("textDocument/hover", at, "not initialized")
	must(e.try("initialize", struct{}{}))
	refused("initialize", struct{}{}, "already initialized")
	refused("textDocument/moniker", at, "no method")
	refused("textDocument/hover", 5, "cannot unmarshal")
	e.notify("$/cancelRequest", struct{}{})
	e.change(page) // of a document that is not open
	refused("textDocument/hover", at, "not open")
	must(e.try("shutdown", nil))
	refused("textDocument/hover", at, "shut down")
	e.notify("exit", nil)
	if code := <-e.exited; code != 0 {
		t.Errorf("exit code %d: %s", code, &e.stderr)
	}

	e = start(t, t.TempDir())
	e.await("a request to watch files", func() bool { return e.watching })
	e.notify("exit", nil)
	if code := <-e.exited; code != 1 {
		t.Errorf("exit without shutdown gave the code %d", code)
	}
}

func TestDiagnostics(t *testing.T) {
	e := start(t, site(t))
	e.write(page, typed+"\r\n😀é {{ user.nmae }}")
	list := e.diagnostics(page)
	wantDiagnostics(t, list, `1:12-1:16 did you mean "name"`)

	actions := ask[[]protocol.CodeAction](e, "textDocument/codeAction", protocol.CodeActionParams{TextDocument: e.id(page), Range: span(1, 0, 0)})
	if len(actions) != 1 {
		t.Fatalf("got %d quick fixes", len(actions))
	}
	action := actions[0]
	edit := action.Edit.Changes[e.id(page).URI][0]
	if action.Title != `Change to "name"` {
		t.Errorf("the fix is called %s", action.Title)
	}
	e.change(page, protocol.ContentChange{Range: &edit.Range, Text: edit.NewText})
	wantDiagnostics(t, e.diagnostics(page))

	e.write(page, "{{ 1 + }}\n{{ 1|uper }}\n{% if %}{% endif %}")
	wantDiagnostics(t, e.diagnostics(page), "0:", "1:5-1:9 uper", "2:")

	e.write(page, "{% import '_ui.twig' as ui %}")
	if list := e.diagnostics(page); len(list) != 1 || list[0].Severity != protocol.SeverityWarning || list[0].Code == "" {
		t.Errorf("the linter found %v", list)
	}

	outside := start(t, t.TempDir())
	outside.write("stray.twig", "{% include 'other.twig' %}{{ 1 + }}")
	wantDiagnostics(t, outside.diagnostics("stray.twig"), "0:")

	e.write("untitled:new", "{{ 1 + }}")
	wantDiagnostics(t, e.diagnostics("untitled:new"), "0:")
}

func TestDiagnosticsOfOtherFiles(t *testing.T) {
	e := start(t, site(t))
	e.write(page, "{% include '_row.twig' with {user: 5} %}")
	e.awaitCount("web/_row.twig", 1)
	e.await("a note", func() bool {
		notes := e.shown[e.id("web/_row.twig").URI].Diagnostics[0].RelatedInformation
		return len(notes) > 0 && notes[0].Location.URI == e.id(page).URI
	})
	e.write(page, typed+"{{ user.name }}")
	e.awaitCount("web/_row.twig", 0)

	save := func(name, old, replacement string) {
		e.save(name, strings.ReplaceAll(string(must(os.ReadFile(filepath.Join(e.dir, name)))), old, replacement))
	}
	save("models/models.go", "Name  ", "Login")
	e.awaitCount(page, 1)
	save("helpers/helpers.go", "twig:global", "twig:glob")
	e.awaitCount("helpers/helpers.go", 1)

	e.notify("textDocument/didClose", protocol.DocumentParams{TextDocument: e.id(page)})
	e.awaitCount(page, 0)
	e.awaitCount("helpers/helpers.go", 0)
}

func TestFindingSettings(t *testing.T) {
	const include = "{% include 'parts/_a.twig' %}"
	for _, c := range []struct {
		name, root string
		files      map[string]string
		asArgument bool
	}{
		{name: "conventional name", root: "app/templates"},
		{name: "twiggen.toml", root: "ui", files: map[string]string{"twiggen.toml": `dirs = ["ui"]`}},
		{name: "go:generate in a sibling", root: "ui", files: map[string]string{
			"tpl/gen.go": "package tpl\n//go:generate twiggen lint ../ui/parts\n//go:generate go run example.com/cmd/twiggen@v1 -o . ../ui\n",
		}},
		{name: "go:generate far away", root: "ui", files: map[string]string{
			"cmd/web/main.go": "package main\r\n//go:generate go tool twiggen -o ../../tpl ../../ui\r\n",
			"a/vendor/a.go":   "package a\n//go:generate twiggen ../../ui/parts\n",
		}},
		{name: "go:generate with a shorthand and variables", root: "ui", files: map[string]string{
			"app/tpl/gen.go": "package tpl\n//go:generate -command tg go tool twiggen -o .\n//go:generate tg --package $GOPACKAGE $PWD/../../ui\n",
		}},
		{name: "argument", root: "ui", asArgument: true},
	} {
		t.Run(c.name, func(t *testing.T) {
			dir := t.TempDir()
			files := map[string]string{"go.mod": "module m\n", c.root + "/parts/_a.twig": "a"}
			maps.Copy(files, c.files)
			for name, text := range files {
				path := filepath.Join(dir, name)
				if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
					t.Fatal(err)
				}
			}
			var args []string
			if c.asArgument {
				args = []string{filepath.Join(dir, c.root)}
			}
			e := start(t, dir, args...)
			e.write(c.root+"/parts/b.twig", include)
			wantDiagnostics(t, e.diagnostics(c.root+"/parts/b.twig"))
		})
	}
	e := start(t, site(t), "--ext", "example.com/site/none")
	e.write(page, "")
	wantDiagnostics(t, e.diagnostics(page), "0:0-0:0 example.com/site/none")
}

func TestChangedGenerateLine(t *testing.T) {
	e := start(t, site(t))
	e.write(page, "{{ site }}{{ 'a'|shorten }}")
	e.awaitCount(page, 0)
	e.save("main.go", "package main\n//go:generate go tool twiggen ./web\n")
	e.awaitCount(page, 1)
}

// The charset is that of the files on disk. An editor sends Unicode.
func TestCharset(t *testing.T) {
	e := start(t, site(t), "--charset", "shift_jis")
	e.save("web/_kana.twig", "{% macro \x82\xa0() %}{% endmacro %}")
	e.write(page, typed+"{% import '_kana.twig' as k %}{{ k.あ() }}\n日本語 {{ user.nmae }}")
	wantDiagnostics(t, e.diagnostics(page), "1:12-1:16 nmae")
}

func TestHoverAndDefinition(t *testing.T) {
	e := start(t, site(t))
	for _, c := range []struct{ text, hover, home string }{
		{typed + "{{ user.na‸me }}", "field Name string\n```\n\nName is what others see.", "models/models.go 5:1-5:5"},
		{typed + "{{ 1 + }}{% if 1 %}{{ user.‸greet(1) }}", "Greet(times int) string\n```\n\nGreet says hello.", "models/models.go 12:15-12:20"},
		{typed + "{{ us‸er.name }}", "var user *models.User", "web/page.twig 0:10-0:14"},
		{typed + "\n{% for p in user.posts %}{{ ‸p.title }}{% endfor %}", "var p models.Post", "web/page.twig 1:7-1:8"},
		{typed + "{{ _self.m(user) }}\n{% macro m(‸u) %}{{ u.name }}{% endmacro %}", "var u *models.User", "web/page.twig 1:11-1:12"},
		{"{% set ‸n = 'a' %}{{ n }}", "var n string", "web/page.twig 0:7-0:8"},
		{"{% types {_context: 'models.Page'} %}{{ ‸author.name }}", "Author wrote it.", "models/models.go 20:1-20:7"},
		{"{% types {u: '[]*models.U‸ser'} %}", "User is a member.", "models/models.go 3:5-3:9"},
		{"{{ constant('models.L‸ive') }}", "models.Live models.Status = 1", "models/models.go 27:1-27:5"},
		{"{{ 'a'|sh‸orten }}", "`shorten` cuts text.", "helpers/helpers.go 5:5-5:12"},
		{"{{ s‸ite }}", "global site", "helpers/helpers.go 8:4-8:8"},
		{"{{ 'a' <‸> 'b' }}", "operator <>", "helpers/helpers.go 11:5-11:12"},
		{"{{ 'a'|t‸rim }}", "filter trim(", ""},
		{"{% include '@admin/_me‸nu.twig' %}", "template @admin/_menu.twig", "back office/_menu.twig 0:0-0:0"},
		{"{% extends '_base.twig' %}{% block t‸itle %}{% endblock %}", "The page's title.", "web/_base.twig 1:9-1:14"},
		{"{% extends '_base.twig' %}{% block content %}{{ par‸ent() }}{% endblock %}", "function parent()", "web/_base.twig 2:9-2:16"},
		{"{% embed '_base.twig' %}{% block ‸content %}{% endblock %}{% endembed %}", "block content in _base.twig", "web/_base.twig 2:9-2:16"},
		{"{% import '_ui.twig' as ui %}{{ ui.b‸adge('a') }}", "badge(text, kind = 'info')\n```\n\nA small label.", "web/_ui.twig 1:9-1:14"},
		{"{% import '_ui.twig' as ui %}{{ u‸i.badge('a') }}", "template _ui.twig", "web/_ui.twig 0:0-0:0"},
		{"{% from '_ui.twig' import ‸badge as b %}", "macro badge", "web/_ui.twig 1:9-1:14"},
		{typed + "\n{% set o = {size: 'sm', by: user} %}{{ ‸o.size }}", "- `size: string`\n- `by: *models.User`", "web/page.twig 1:7-1:8"},
		{"{% set o = {a: {b: 1.5}} %}{{ o.‸a.b }}", "- `b: float64`", ""},
		{typed + "\n{% set v = user.name ? user : 1.5 %}{{ ‸v }}", "Its type is lost at `page.twig:2:", "web/page.twig 1:7-1:8"},

		{"{% ord‸ers a = 'paid' in 'b' %}", "tag orders $variable = <state> in", "helpers/more.go 17:5-17:11"},
		{"{% orders a = 'paid' in 'b' %}{{ ‸a }}", "var a []shop.Order", "web/page.twig 0:10-0:11"},
		{"{% switch 1 %}{% ca‸se 1 %}{% endswitch %}", "`case` compares.", "helpers/more.go 25:5-25:9"},
		{"{% my_in‸clude '_footer.twig' %}", "another name for the tag `include`", "helpers/more.go 27:0-27:35"},
		{`{{ constant('App\\Ord‸er::LIMIT') }}`, "helpers.Limit", "helpers/more.go 30:6-30:11"},
		{"plain ‸text", "", ""},
	} {
		at := e.write(page, c.text)
		var hover, home string
		if h := ask[*protocol.Hover](e, "textDocument/hover", at); h != nil {
			hover = h.Contents.Value
		}
		for _, l := range ask[[]protocol.Location](e, "textDocument/definition", at) {
			home = filepath.ToSlash(must(filepath.Rel(e.dir, l.URI.Path()))) + " " + showRange(l.Range)
		}
		if !strings.Contains(hover, c.hover) || c.hover == "" && hover != "" || home != c.home {
			t.Errorf("%s: got %q at %q, want %q at %q", c.text, hover, home, c.hover, c.home)
		}
	}
}

func TestSymbols(t *testing.T) {
	e := start(t, site(t))
	e.write(page, typed+"{% block a %}{% set n = 1 + %}{% block b %}{% endblock %}{% endblock %}{% macro m(x) %}")
	var show func(list []protocol.DocumentSymbol) []string
	show = func(list []protocol.DocumentSymbol) (names []string) {
		for _, s := range list {
			names = append(names, fmt.Sprint(s.Name, ":", s.Detail, show(s.Children)))
		}
		return names
	}
	result := ask[[]protocol.DocumentSymbol](e, "textDocument/documentSymbol", protocol.DocumentParams{TextDocument: e.id(page)})
	got := strings.Join(show(result), " ")
	if want := "user:*models.User[] a:block[n:set[] b:block[]] m:macro m(x)[]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestFormatting(t *testing.T) {
	e := start(t, site(t))
	format := func(text string) []protocol.TextEdit {
		return ask[[]protocol.TextEdit](e, "textDocument/formatting", e.write(page, text))
	}
	want := []protocol.TextEdit{{Range: span(1, 0, 14), NewText: "😀{{ 'a' <> 'b' }}"}}
	if got := format("{{ 1 }}\n😀{{'a'<>'b'}}"); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := format("{{1}}{{ 1 + }}"); len(got) != 0 {
		t.Errorf("a broken template got the edits %v", got)
	}
}

// TestTyping asks about every place in a template as it is being typed.
func TestTyping(t *testing.T) {
	const text = `{% extends '_base.twig' %}{% from '_ui.twig' import badge %}` + typed + "{% block content %}{% for p in user.posts|filter(x => x.title) %}\n" +
		`é{{ badge("#{p.title}", kind: {a: [1]}.a) }}{# c #}{% else %}{% set s %}{% endset %}{% endfor %}{% endblock %}`
	e := start(t, site(t))
	for i := range text {
		for _, rest := range []string{"", text[i:]} {
			at := e.write(page, text[:i]+"‸"+rest)
			for _, method := range []string{"completion", "hover", "documentSymbol", "references", "signatureHelp"} {
				if _, err := e.try("textDocument/"+method, at); err != nil {
					t.Fatalf("%s at %s‸%s: %v", method, text[:i], rest, err)
				}
			}
		}
	}
}
