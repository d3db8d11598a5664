package lsp_test

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
)

// files are the templates of a case by name, without .twig. Those that have a use
// are open in the editor.
type files map[string]string

// A use of the symbol in question is written «x», and what it becomes «x→new: x».
var marked = regexp.MustCompile(`«([^»→]*)(?:→([^»]*))?»`)

// project makes files the templates of a server, and returns where each use starts.
func (e *editor) project(f files) (uses []protocol.PositionParams) {
	e.check(os.RemoveAll(filepath.Join(e.dir, "web")))
	e.check(os.Mkdir(filepath.Join(e.dir, "web"), 0o777))
	for name := range e.open {
		e.notify("textDocument/didClose", protocol.DocumentParams{TextDocument: e.id(name)})
	}
	clear(e.open)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		path := "web/" + name + ".twig"
		plain := marked.ReplaceAllString(f[name], "$1")
		e.check(os.MkdirAll(filepath.Dir(filepath.Join(e.dir, path)), 0o777))
		e.save(path, plain)
		for _, at := range marked.FindAllStringIndex(f[name], -1) {
			before := marked.ReplaceAllString(f[name][:at[0]], "$1")
			uses = append(uses, e.write(path, before+"‸"+plain[len(before):]))
		}
	}
	return uses
}

// edited returns a file of one line after its edits.
func edited(text string, edits []protocol.TextEdit) string {
	line := []rune(text)
	for _, edit := range slices.Backward(edits) {
		line = slices.Replace(line, int(edit.Range.Start.Character), int(edit.Range.End.Character), []rune(edit.NewText)...)
	}
	return string(line)
}

var renames = map[string]files{
	"set":             {"a": "é{% set «x» = 1 %}{{ «x» + a.x|e(x: 1) }}{% set «x» = «x» ~ 'x' %}{% set «x» %}{{ «x» }}{% endset %}{{ \"#{«x»}\" }}"},
	"by a tag":        {"a": "{% orders «x» = 'paid' in 'x' %}{% switch «x»|length %}{% case «x»|length %}{{ «x»|length }}{% endswitch %}"},
	"declared":        {"a": "{% types {«x»: 'int'} %}{% block b %}{{ «x» }}{% endblock %}{% macro m() %}{{ x is defined }}{% endmacro %}"},
	"loop":            {"a": "{% set x = [] %}{% for k, «x» in x %}{{ «x» }}{{ loop.parent.x }}{% else %}{{ x }}{% endfor %}{% for x in x %}{{ x }}{% endfor %}"},
	"around a loop":   {"a": "{% set «x» = [] %}{% for x in «x» %}{{ x }}{{ loop.parent.«x»|length }}{% endfor %}{% for y in «x» %}{% set «x» = y %}{% endfor %}"},
	"arrow":           {"a": "{% set x = [] %}{{ x|map(«x» => «x» + 1)|map(x => x)|map(y => x)|length }}"},
	"branches":        {"a": "{% if a %}{% set «x» = 1 %}{% endif %}{% block b «x»|default %}{% block c _context.«x» ~ _context['«x»'] %}"},
	"assignments":     {"a": "{% do «x» = 1 %}{% do [«x»] = a %}{% do {«x→x: new»} = a %}{% do {x: «x»} = a %}{{ {«x→x: new»}|length }}"},
	"blocks' own":     {"a": "{% block b %}{% set «x» = 1 %}{{ «x» }}{% endblock %}{% block c %}{% set x = 2 %}{{ x }}{% endblock %}"},
	"with":            {"a": "{% set x = 1 %}{% with {«x»: x} %}{{ «x» }}{% endwith %}{% with only %}{{ x is defined }}{% endwith %}{{ x }}"},
	"message's value": {"a": "{% set «x» = 1 %}{% trans with {'%x%': «x»} %}Hi %x%{% endtrans %}"},
	"parameter": {
		"_m": "{% macro m(«x») %}{% types {«x»: 'int'} %}{{ «x» }}{% endmacro %}{% macro n(x) %}{{ x }}{% endmacro %}",
		"a":  "{% from '_m.twig' import m as k, n %}{% set x = 1 %}{{ k(«x»: x) }}{{ n(x: x) }}",
	},
	"included": {
		"_p": "{{ «x» }}", "_q": "{% set x = 2 %}{{ x }}", "_r": "{{ x|default }}",
		"a": "{% set «x» = 1 %}{% include '_p.twig' %}{% include '_q.twig' %}{% include '_r.twig' only %}{{ include('_r.twig', with_context: false) }}",
		"b": "{% set x = 1 %}{{ include('_p.twig', {«x»: x}) }}{% embed '_p.twig' with {'«x»': 1} only %}{% endembed %}",
		"c": "{% for «x» in [1] %}{% include '_' ~ a ~ 'p.twig' %}{% endfor %}", "_xp": "{{ «x» }}",
		"d": "{% set «x» = 1 %}{% include '_' ~ a ~ 'xp.twig' %}",
	},
	"shorthand key":  {"_p": "{{ «x» }}", "a": "{% set x = 1 %}{% include '_p.twig' with {«x→new: x»} %}"},
	"shorthand both": {"_p": "{{ «x» }}", "a": "{% set «x» = 1 %}{% include '_p.twig' with {«x»} only %}{% include '_p.twig' %}"},
	"recursion":      {"_p": "{% for «x» in «x» %}{% include '_p.twig' %}{% endfor %}", "a": "{% include '_p.twig' with {«x»: a} %}"},
	"pages of one layout": {
		"_l": "{% block b %}{% endblock %}{% block c %}{% set x = 1 %}{{ x }}{% endblock %}",
		"a":  "{% extends '_l.twig' %}{% types {«x»: 'int'} %}{% block b «x» %}{% block spare «x» %}",
		"b":  "{% extends '_l.twig' %}{% types {x: 'int'} %}{% block b x %}",
	},
	"read by the layout": {
		"_l": "{% block b «x» %}", "_t": "{% block c «x» %}",
		"a": "{% extends '_l.twig' %}{% set «x» = 1 %}{% block b parent() %}",
		"b": "{% extends '_l.twig' %}{% use '_t.twig' %}{% set «x» = 1 %}{% block b parent() ~ block('c') %}",
		"c": "{% extends '_l.twig' %}{% set x = 1 %}{% block b x %}",
	},
	"set by the layout": {
		"_l": "{% for «x» in [1] %}{% block b '' %}{% endfor %}",
		"a":  "{% extends '_l.twig' %}{% set x = 1 %}{% block b «x» %}",
		"b":  "{% embed '_l.twig' %}{% block b «x» %}{% endembed %}",
		"c":  "{% extends a %}{% block b «x» %}",
	},

	"macro": {
		"_m": "{% macro «x»() %}{{ _self.«x»() }}{% endmacro «x» %}", "_kid": "{% extends '_m.twig' %}", "_other": "{% macro x() %}{% endmacro %}",
		"a": "{% import '_m.twig' as m %}{% import '_other.twig' as o %}{{ m.«X»() }}{{ o.x() }}{{ m.«x» is defined }}{{ x }}",
		"b": "{% from '_kid.twig' import «x», «x» as y %}{{ «x»() }}{{ y() }}{{ «x» is defined }}",
	},
	"macro of either import": {
		"_m": "{% macro «x»() %}{% endmacro %}", "_n": "{% macro «x»() %}{% endmacro %}", "_o": "{% macro x() %}{% endmacro %}",
		"a": "{% import a ? '_m.twig' : '_n.twig' as m %}{{ m.«x»() }}",
	},
	"macro's alias": {"_m": "{% macro x() %}{% endmacro %}", "a": "{% from '_m.twig' import x as «x» %}{{ «x»() }}"},
	"import's name": {"a": "{% import _self as «x» %}{{ «x».x() }}{% macro x() %}{% import _self as x %}{{ x.x() }}{% endmacro %}"},

	"block": {
		"_l": "{% block «x» %}{% endblock «x» %}{{ block(a ? '«x»' : 'y') }}{{ block(a ~ '_row') }}", "_t": "{% block «x» '' %}",
		"a": "{% extends '_l.twig' %}{% use '_t.twig' with «x» as y %}{% block «x» x %}",
		"b": "{% block x %}{% embed '_l.twig' %}{% block «x» '' %}{% endembed %}{{ block('«x»', '_l.twig') }}{% endblock %}",
		"c": "{% extends a ? '_l.twig' : '_t.twig' %}{% block «x» '' %}",
	},
	"block of one page": {
		"_l": "{% block b '' %}",
		"a":  "{% extends '_l.twig' %}{% block b %}{% block «x» '' %}{% endblock %}",
		"b":  "{% extends '_l.twig' %}{% block b %}{% block x '' %}{% endblock %}",
	},
	"block of a computed parent": {"_l": "{% block «x» '' %}", "a": "{% extends a %}{% block «x» '' %}", "b": "{% extends a %}{% block y '' %}"},
}

// TestRename asks at each use, for references and for a new name.
func TestRename(t *testing.T) {
	e := start(t, site(t))
	for title, f := range renames {
		uses := e.project(f)
		for i, at := range uses {
			if title == "shorthand key" && i > 0 {
				continue // there the variable is meant, and not the key
			}
			params := protocol.ReferenceParams{PositionParams: at}
			params.Context.IncludeDeclaration = true
			var found []protocol.PositionParams
			for _, l := range ask[[]protocol.Location](e, "textDocument/references", params) {
				found = append(found, protocol.PositionParams{TextDocument: protocol.TextDocument{URI: l.URI}, Position: l.Range.Start})
			}
			if !slices.Equal(found, uses) {
				t.Errorf("%s, use %d: the references are\n%v, want\n%v", title, i, found, uses)
				break
			}
		}
		if r := ask[protocol.Range](e, "textDocument/prepareRename", uses[0]); r.Start != uses[0].Position || r.End.Character != r.Start.Character+1 {
			t.Errorf("%s: the name is at %s", title, showRange(r))
		}
		changes := ask[protocol.WorkspaceEdit](e, "textDocument/rename", protocol.RenameParams{PositionParams: uses[0], NewName: "new"}).Changes
		for name, text := range f {
			want := marked.ReplaceAllStringFunc(text, func(use string) string { return cmp.Or(marked.FindStringSubmatch(use)[2], "new") })
			if got := edited(marked.ReplaceAllString(text, "$1"), changes[e.id("web/"+name+".twig").URI]); got != want {
				t.Errorf("%s: %s became\n%s, want\n%s", title, name, got, want)
			}
		}
	}
}

func TestRefusedRename(t *testing.T) {
	e := start(t, site(t))
	for _, c := range []struct {
		files    files
		to, want string
	}{
		{files{"a": "«text»"}, "y", "only variables"},
		{files{"a": typed + "{{ user.«name» }}"}, "y", "only variables"},
		{files{"a": "{% set «x» = x|default(1) %}"}, "y", "a.twig:1 reads it from the data"},
		{files{"a": "{% include '_p.twig' %}", "_p": "{{ «x» }}"}, "y", "no template defines it"},
		{files{"a": "{% for x in [1] %}{{ «loop».index }}{% endfor %}"}, "y", "no template defines it"},
		{files{"a": "{% set «site» = site %}"}, "y", "global"},
		{files{"a": "{% types {_context: 'models.Page'} %}{% set «author» = author %}"}, "y", "_context"},
		{files{"a": "{% set «x» = 1 %}{{ _context|length }}"}, "y", "all the variables"},
		{files{"a": "{% set «x» = 1 %}{{ peek() }}"}, "y", "to Go code"},
		{files{"a": "{% set «x» = 1 %}{% include '_p.twig' with o %}", "_p": "{{ x }}"}, "y", "key of a mapping"},
		{files{"a": "{% set «x» = 1 %}{% trans %}Hi %x%{% endtrans %}"}, "y", "translations"},
		{files{"a": "{% set «x» = 1 %}{% trans %}Hi {{ x }}{% endtrans %}"}, "y", "translations"},
		{files{"a": "{% set «x» = 1 %}{{ include(template_from_string('{{ x }}')) }}"}, "y", "from a string"},
		{files{"a": "{% set «x» = 1 %}", "b": "{{ x + }}"}, "y", "b.twig may use it"},
		{files{"a": "{% macro m(«x») %}{% endmacro %}{{ _self.m(...o) }}"}, "y", "key of a mapping"},
		{files{"a": "{% macro «x»() %}{% endmacro %}{% guard filter none %}{{ _self.x() }}{% endguard %}"}, "y", "guard tag skips"},
		{files{"a": "{% block «x» '' %}{{ block(a) }}"}, "y", "computes the name of a block"},
		{files{"a": `{% block «x» '' %}{{ block('\x78') }}`}, "y", "another way"},
		{files{"a": "{% macro «x»() %}{% endmacro %}{{ _self.(a)() }}"}, "y", "computes the name of a macro"},

		{files{"a": "{% set «x» = 1 %}"}, "a b", "letters"},
		{files{"a": "{% set «x» = 1 %}"}, "", "letters"},
		{files{"a": "{% set «x» = 1 %}"}, "true", "would be an error"},
		{files{"a": "{% set «x» = 1 %}"}, "loop", "Twig's own"},
		{files{"a": "{% set «x» = 1 %}"}, "_self", "cannot be renamed to"},
		{files{"a": "{% set «x», y = 1, 2 %}"}, "y", "already has a meaning"},
		{files{"a": "{% set «x» = 1 %}{% for y in [1] %}{{ x }}{% endfor %}"}, "y", "already has a meaning"},
		{files{"a": "{% for «x» in [1] %}{% include '_p.twig' %}{% endfor %}", "_p": "{{ site }}"}, "site", "already has a meaning"},
		{files{"a": "{% extends '_l.twig' %}{% block b %}{% block «x» '' %}{% endblock %}", "_l": "{% block b '' %}{% block y '' %}"}, "y", "already has a meaning"},
		{files{"a": "{% macro «x»() %}{% endmacro %}{% macro y() %}{% endmacro %}"}, "Y", "already has a meaning"},
		{files{"a": "{% from _self import x %}{% macro «x»() %}{% endmacro %}{{ max(1, 2) }}"}, "max", "already has a meaning"},
	} {
		_, err := e.try("textDocument/rename", protocol.RenameParams{PositionParams: e.project(c.files)[0], NewName: c.to})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v to %q: got %v, want %q", c.files, c.to, err, c.want)
		}
	}
}

func TestReferences(t *testing.T) {
	e := start(t, site(t))
	for _, f := range []files{
		{"a": "{% set x = 1 %}{{ 1 +\n}}{% if a %}{{ «x» }}"}, // without its declaration, and in spite of mistakes
		{"a": typed + "{{ user.«name» }}{% include '_p.twig' %}{{ {name: 1}.name }}", "_p": "{{ user.«Name» }}"},
		{"a": "{{ 'a'|«shorten»|upper }}", "b": "{% apply «shorten» %}{% endapply %}"},
		{"a": "{{ «site» }}{% for site in [1] %}{{ site }}{% endfor %}", "b": "{% macro m() %}{{ «site» }}{% endmacro %}"},
		{"a": "{% include «'_p.twig'» %}", "b": "{% extends «'./_p.twig'» %}", "_p": ""},
	} {
		uses := e.project(f)
		var got, want []string
		for _, l := range ask[[]protocol.Location](e, "textDocument/references", protocol.ReferenceParams{PositionParams: uses[0]}) {
			got = append(got, fmt.Sprint(l.URI, l.Range.Start))
		}
		for _, at := range uses {
			want = append(want, fmt.Sprint(at.TextDocument.URI, at.Position))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%v: got\n%v, want\n%v", f, got, want)
		}
	}
}
