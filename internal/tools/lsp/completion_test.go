package lsp_test

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
)

const order = "{% types {o: 'shop.Order', counts: 'map[shop.State]int'} %}"

func TestCompletion(t *testing.T) {
	const kit = "{% import '_kit.twig' as kit %}"
	e := start(t, site(t))
	for _, c := range []struct{ text, want string }{ // "!" marks what must be absent; "=" that there is nothing else
		{typed + "{{ user.‸ }}", "= name avatar_url posts greet"},
		{typed + "<p>{{ user?.na‸</p>\n{{ 1 + }}", "name"},
		{typed + "{% block a %}{% for p in user.posts %}{% if (p.‸ %}{% endblock %}", "= title"},
		{typed + "{{ user.posts|map(p => p.‸) }}", "= title"},
		{typed + "{{ user.posts[0].‸ }}", "= title"},
		{typed + `{{ "a #{user.‸}" }}`, "name"},
		{typed + "{% for p in user.posts %}{{ loop.‸ }}{% endfor %}", "index last"},
		{typed + "{% set n = 1 %}{% for p in user.posts %}{{ ‸ }}{% endfor %}{% set later = 1 %}", "user n p loop site range !later !upper"},
		{typed + "{% macro m(a) %}{{ ‸ }}{% endmacro %}", "a !user"},
		{"{% types {_context: 'models.Page'} %}{{ a‸ }}", "author !_context"},
		{"{{ enum('models.Status').‸ }}", "= Draft Live"},
		{"{{ 'a'|‸ }}", "upper shorten !range"},
		{"{% apply up‸ %}", "upper"},
		{"{{ 'a'|shorten(‸) }}", "max_length:"},
		{"{{ 1 is not ‸ }}", "odd !upper"},
		{"{% ‸ %}", "for include !endif"},
		{"{% if 1 %}{% en‸", "endif else"},
		{"{% extends '_base.twig' %}{% block title %}{% endblock %}{% block ‸ %}", "= content"},
		{"{% extends '_base.twig' %}{% block title block('‸') %}", "= title content"},
		{"{% import '_ui.twig' as ui %}{{ ui.‸ }}", "= badge"},
		{"{% from '_ui.twig' import ‸ %}", "= badge"},
		{"{% from '_ui.twig' import badge as b %}{{ ‸ }}", "b !badge"},
		{"{% extends '‸' %}", "_base.twig @admin/_menu.twig !page.twig"},
		{"{{ include('_r‸", "_row.twig"},
		{typed + "{% for p in user.posts %}{{ loop.‸ }}{% endfor %}", "previous next changed cycle"},

		// After any expression.
		{typed + "{{ (user.posts|first).‸ }}", "= title"},
		{typed + "{{ user.posts|last.‸ }}", "= title"},
		{typed + "{{ (user.posts|filter(p => p.title)|first).‸ }}", "= title"},
		{typed + "{{ ((user)).‸ }}", "name"},
		{typed + "{{ (user.name ? user : user).‸ }}", "name"},
		{typed + "{{ (user.posts[0] ?? user.posts[1]).‸ }}", "= title"},
		{typed + "{{ user.posts[0]|default(user.posts[1]).‸ }}", "= title"},
		{typed + "{{ 'a'|trim(side: 'left', character_mask: user.‸) }}", "name"},
		{typed + "{{ (user.posts|slice(1))[0].‸ }}", "= title"},
		{typed + "{{ (user ?? user).‸ }}", "= name avatar_url posts greet"},
		{typed + "{{ user|default(user).‸ }}", "= name avatar_url posts greet"},
		{"{{ date().‸ }}", "year"},
		{"{{ (enum('models.Status')).‸ }}", "= Draft Live"},

		// The entries of mappings.
		{typed + "{% set o = {size: 'sm', by: user, 'data-id': 1} %}{{ o.‸ }}", "= size by"},
		{typed + "{% set o = {a: {by: user}}|merge({b: 1}) %}{{ o.a.by.‸ }}", "name"},
		{typed + "{% for row in [{a: 1}, {a: 2, b: 'x'}] %}{{ row.‸ }}{% endfor %}", "a"},
		{typed + "{% set o = user.name ? {a: 1} : null %}{{ o.‸ }}", "= a"},

		// Tags with a syntax of their own.
		{typed + "{% orders list = user.‸ %}", "name"},
		{typed + "{% orders list = 'paid' in 'a' limit ‸ %}", "user !limit:"},
		{"{% orders list = 'paid' in 'a' li‸ %}", "limit newest !in"},
		{"{% orders list = 'paid' in 'a' %}{{ list[0].‸ }}", "state"},
		{"{% orders list = 'paid' in 'a' %}{{ ‸ }}", "list"},
		{"{% orders list = 'paid' in 'a' %}{% ‸ %}", "orders switch my_include !endorders !case"},
		{"{% switch 1 %}{% case 1 %}{% ‸ %}", "case default endswitch"},
		{typed + "{% switch 1 %}{% case 1 or user.‸ %}", "name"},
		{"{% my_include '‸' %}", "_row.twig"},

		// The names of arguments.
		{"{{ 'a'|trim(side: 'left', ‸) }}", "character_mask: range !side:"},
		{typed + "{{ 'a'|trim(' ', ‸) }}", "side: user !character_mask:"},
		{"{{ 'a'|trim(1 + ‸) }}", "!side:"},
		{order + "{{ o.ship(‸) }}", "to_state: !ctx: !notes:"},
		{"{% import '_ui.twig' as ui %}{{ ui.badge('a', ‸) }}", "kind: !text:"},

		// The keys of mappings.
		{kit + "{{ kit.button('a', {‸}) }}", "= size variant icon data-id"},
		{kit + "{{ kit.button(options: {variant: 1, s‸", "= size icon data-id"},
		{kit + "{{ kit.button('a', {'‸'}) }}", "= size variant icon data-id"},
		{kit + "{{ kit.button('a', {icon: {‸}}) }}", "= name"},
		{kit + "{{ kit.button('a', {size: ‸}) }}", "range !variant"},
		{kit + "{{ kit.button({‸}) }}", "range !variant"},
		{kit + "{{ kit.link({‸}) }}", "= href rel size variant icon data-id"},
		{kit + "{{ kit.card({‸}) }}", "= title note"},
		{kit + "{{ kit.typed({‸}) }}", "= size"},
		{"{% include '_kit.twig' with {‸} %}", "= state heading items"},
		{"{{ include('_kit.twig', {state: 1, ‸}) }}", "= heading items"},
		{"{% embed '_row.twig' with {user: {‸}} %}{% endembed %}", "= avatar_url"},

		// The values of enums.
		{order + "{% if o.state == '‸' %}a{% endif %}", "= open paid"},
		{order + "{{ o.state != 'p‸", "= open paid"},
		{order + `{{ o.state not in ['open', "‸"] }}`, "= open paid"},
		{order + "{{ o.state is same as('‸') }}", "= open paid"},
		{order + "{{ counts['‸'] }}", "= open paid"},
		{order + "{{ o.ship(1 ? '‸' : 'open') }}", "= open paid"},
		{order + "{{ o.level > ‸ }}", "Low High o"},
		{order + "{{ o.level == '‸' }}", "="},
		{"{{ 'a'|paint(state: '‸') }}", "= open paid"},
		{"{% include '_kit.twig' with {state: '‸'} %}", "= open paid"},

		// Go's names.
		{"{% types {a: '‸'} %}", "models shop string int any time !main !len !comparable"},
		{"{% types {a: 'int', b: 'map[string]*shop.O‸'} %}", "= Level Options Order State"},
		{"{% types a: 'example.com/site/models.‸", "= Page Post Status User"},
		{"{% types {a: 'time.‸'} %}", "Time Duration !Now"},
		{"{% types {a: 'nothing.‸'} %}", "="},
		{"{% types {‸} %}", "="},
		{"{{ enum('shop.‸') }}", "= Level State"},
		{"{{ constant('shop.‸') }}", "= High Limit Low StateOpen StatePaid"},

		{"text.‸ {{ a }}", "="},
		{"{{ a }}‸", "="},
		{"{# {{ ‸ #}", "="},
		{"{{ 'a.‸' }}", "="},
		{"{% for ‸ %}", "="},
	} {
		var labels []string
		for _, item := range ask[[]protocol.CompletionItem](e, "textDocument/completion", e.write(page, c.text)) {
			labels = append(labels, item.Label)
		}
		want := strings.Fields(c.want)
		wrong := func(label string) bool {
			label, absent := strings.CutPrefix(label, "!")
			return slices.Contains(labels, label) == absent
		}
		if want[0] == "=" && !slices.Equal(labels, want[1:]) || want[0] != "=" && slices.ContainsFunc(want, wrong) {
			t.Errorf("%s: got %q, want %s", c.text, labels, c.want)
		}
	}

	// A partial has the variables of its callers.
	items := ask[[]protocol.CompletionItem](e, "textDocument/completion", e.write("web/_row.twig", "😀{{ user.na‸m }}"))
	if len(items) == 0 || items[0].Label != "name" || items[0].TextEdit.Range != span(0, 10, 13) {
		t.Errorf("in a partial, got %v", items)
	}
}

// TestCompletedText accepts the first completion.
func TestCompletedText(t *testing.T) {
	e := start(t, site(t))
	e.save("web/_m.twig", `{% macro m(o) %}{{ o['a\'b'] }}{% endmacro %}`)
	for _, c := range []struct{ text, want string }{
		{order + "{{ o.state == o‸ }}", "{{ o.state == 'open' }}"},
		{order + "{{ o.state == 'o‸x' }}", "{{ o.state == 'open' }}"},
		{order + "{{ o.level == ‸ }}", "{{ o.level == enum('shop.Level').Low }}"},
		{"{% types {a: '[]shop.L‸x'} %}", "'[]shop.Level'} %}"},
		{"{% types {a: '[]h‸x.User'} %}", "'[]helpers.User'} %}"},
		{"{% from '_m.twig' import m %}{{ m({‸}) }}", `{{ m({'a\'b'}) }}`},
	} {
		items := ask[[]protocol.CompletionItem](e, "textDocument/completion", e.write(page, c.text))
		if got := edited(strings.Replace(c.text, "‸", "", 1), []protocol.TextEdit{items[0].TextEdit}); !strings.HasSuffix(got, c.want) {
			t.Errorf("%s became %s", c.text, got)
		}
	}
}

func TestSignatureHelp(t *testing.T) {
	e := start(t, site(t))
	const ui = "{% import '_ui.twig' as ui %}"
	for _, c := range []struct{ text, want string }{ // the active parameter is in «»
		{"{{ 'a'|shorten(‸) }}", "shorten(«max_length = 3»): `shorten` cuts text."},
		{"{{ range(1, 2‸, 3) }}", "range(low, «high», step = 1)"},
		{"{{ range(1, [2, {a: (3 + ‸", "range(low, «high», step = 1)"},
		{"{{ range(max(1, 2), min(3, 4) ‸) }}", "range(low, «high», step = 1)"},
		{"{{ range(1, 2, 3, ‸) }}", "range(low, high, step = 1)"},
		{"{{ range(step: 'a,‸') }}", "range(low, high, «step = 1»)"},
		{`{{ range(step = "a, #{b}, ‸c") }}`, "range(low, high, «step = 1»)"},
		{"{{ range(low: 1, ‸) }}", "range(low, «high», step = 1)"},
		{"{{ range(1, 'a'|shorten(‸)) }}", "shorten(«max_length = 3»)"},
		{"{% if 1 is divisible by(‸ %}", "divisible by(«"},
		{"{{ [1]|map((a, ‸) }}", "map(«"},
		{order + "{{ o.ship('paid', 'a', ‸) }}", "ship(to_state shop.State, «...notes string»): Ship sends the order."},
		{order + "{{ o.convert(‸) }}", "convert(«rate float64»)"},
		{ui + "{{ ui.badge('a', ‸) }}", "badge(text, «kind = 'info'»): A small label."},
		{"{% macro é😀(é, b) %}{% endmacro %}{{ _self.é😀(1, ‸) }}", "é😀(é, «b»)"},
		{"{% notice 'a', ‸ %}", "notice text, «times = 1»"},
		{"{% orders list = ‸ %}", "orders $variable = «<state>» in <place> [limit <limit>] [newest first]"},
		{"{% orders list = 'paid' in 'a' limit 1 + ‸ %}", "orders $variable = <state> in <place> [limit «<limit>»]"},
		{"{% switch 1 %}{% case 1 or ‸ %}", "case «<candidates>» or...: `case` compares."},
		{"{{ range(1, 2)‸ }}", ""},
		{"{% if (‸) %}", ""},
		{"{{ unknown(‸) }}", ""},
		{"range(‸", ""},
	} {
		type signature struct {
			Label         string
			Documentation protocol.MarkupContent
			Parameters    []struct{ Label [2]int }
		}
		help := ask[struct {
			Signatures      []signature
			ActiveParameter int
		}](e, "textDocument/signatureHelp", e.write(page, c.text))
		got := ""
		for _, s := range help.Signatures {
			label := utf16.Encode([]rune(s.Label))
			if help.ActiveParameter < len(s.Parameters) {
				active := s.Parameters[help.ActiveParameter].Label
				label = slices.Insert(slices.Insert(label, active[1], '»'), active[0], '«')
			}
			got = string(utf16.Decode(label)) + ": " + s.Documentation.Value
		}
		if !strings.HasPrefix(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", c.text, got, c.want)
		}
	}
}
