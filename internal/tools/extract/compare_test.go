package extract

import (
	"strings"
	"testing"
	"testing/fstest"
)

type files = map[string]string

func readTranslations(t *testing.T, texts files) *Translations {
	t.Helper()
	fsys := fstest.MapFS{}
	for name, text := range texts {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	read, err := ReadTranslations(fsys, "", "en")
	if err != nil {
		t.Fatal(err)
	}
	return read
}

func TestCompare(t *testing.T) {
	const apples = `{% trans %}An apple{% plural n %}{{ count }} apples{% endtrans %}`
	const applesPO = "msgid \"An apple\"\nmsgid_plural \"%count% apples\"\n"
	for _, tt := range []struct {
		template string
		files    files
		want     string // how each warning ends, on a line of its own
	}{
		// Missing messages.
		{`{{ 'Hi'|trans }}{{ 'Hi'|trans }}`, files{"de.yml": "", "en_GB.yml": "", "fr.yml": "Hi: Salut", "fr_CA.yml": "", "it.po": ""}, `"Hi" has no translation for de, it`},
		{`{{ 'a.b'|trans({}, 'shop') }}`, files{"en.yml": "a.b: c", "shop.de.yml": "a: {b: c}"}, `"a.b" in the domain "shop" has no translation for en`},
		{`{% trans with {context: 'c'} %}Hi{% endtrans %}`, files{"de.yml": "Hi: Tag"}, `"Hi" with the context "c" has no translation for de`},
		{apples, files{"de.po": applesPO + "msgstr[0] \"Ein Apfel\"\nmsgstr[1] \"\""}, "has no translation for de"},
		{`{{ 'Hi'|trans }}`, files{"de.xlf": `<xliff><trans-unit><source>Hi</source></trans-unit></xliff>`}, "has no translation for de"},
		{`{{ name|trans }}{{ 'Hi'|trans({}, domain) }}`, files{"de.yml": ""}, ""},

		// Placeholders.
		{apples, files{"de.po": applesPO + "msgstr[0] \"Ein Apfel\"\nmsgstr[1] \"%count% Äpfel\""}, ""},
		{apples, files{"de.po": applesPO + "msgstr[0] \"Ein Apfel\"\nmsgstr[1] \"Äpfel\""}, "lacks the placeholder %count%"},
		{`{{ 'Hi :a'|trans({':a': 1, '%b%': 2}) }}`, files{"de.yml": "Hi :a: Tag %b%, 5% oder 6%"}, "lacks the placeholder :a"},
		{`{{ 'Hi %a%'|trans(args) }}`, files{"de.yml": "Hi %a%: Tag %a% %b%"}, "has the placeholder %b%, which the source text lacks"},
		{`{{ 'a.b'|trans(args) }}{{ 'a.c'|trans|replace(args) }}`, files{"de.yml": "a.b: Tag %a%\na.c: Tag %a%"}, ""},
		{`{{ 'welcome'|trans(args) }}{{ 'Sign in'|trans(args) }}`, files{"de.yml": "welcome: Tag %a%", "messages+intl-icu.de.yml": "Sign in: Als {a}"}, ""},
		{`{{ 'a.b'|trans({'%a%': 1}) }}`, files{"en.yml": "a.b: Hi %a%", "de.yml": "a.b: Tag"}, "lacks the placeholder %a%"},
		{`{{ 'a.b'|trans }}`, files{"en.yml": "a.b: Hi {{ a }}"}, "has the placeholder {{ a }}, which the template gives no value"},
		{`{{ 'Hi @a'|t({'@a': 1}) }}`, files{"de.yml": "Hi @a: Tag @b, c@d.de"}, "lacks the placeholder @a\nhas the placeholder @b, which the template gives no value"},
		{`{% trans %}Hi {{ a }}{% endtrans %}`, files{"de.yml": "Hi @a: Tag @a", "fr.yml": "Hi @a: Salut"}, "lacks the placeholder %a%"},

		// ICU MessageFormat.
		{`{{ 'Hi %a%'|trans({'%a%': 1}) }}`, files{"messages+intl-icu.de.yml": "Hi %a%: Tag {a}"}, ""},
		{`{{ 'Hi {a}'|trans({a: 1}) }}`, files{"messages+intl-icu.de.yml": "Hi {a}: Tag {b}"}, "lacks the placeholder {a}\nhas the placeholder {b}, which the template gives no value"},
		{`{{ 'a.b'|trans({g: 1, n: 2}) }}`, files{
			"messages+intl-icu.en.yml": "a.b: '{g, select, other {{n, plural, other {# days}}}}'",
			"messages+intl-icu.ja.yml": "a.b: '{n}日'",
			"messages+intl-icu.de.yml": "a.b: Tage",
		}, "lacks the placeholder {n}"},
		{`{{ 'a.b'|trans({id: 1}) }}`, files{"de.yml": "a.b: Video {id, number}"}, `its file's name lacks "+intl-icu" after the domain`},
		{`{{ 'a.b'|trans({'%a%': 1}) }}`, files{"messages+intl-icu.de.yml": "a.b: Tag %a%"}, "has the placeholder %a%, but its file is in ICU MessageFormat"},
		{`{{ 'a.b'|trans(count: n) }}`, files{"messages+intl-icu.de.yml": "a.b: Tag|Tage"}, `has alternatives divided by "|", but its file is in ICU MessageFormat`},
		{`{{ 'a.b'|trans }}`, files{"messages+intl-icu.de.yml": "a.b: Tag {"}, "found the end\nhas no translation for de"},

		{`{{ 'a|b'|trans(count: n) }}`, files{"de.yml": "a|b: c|d", "ru.yml": "a|b: c|d"}, "has no alternative for the count 5, which fails the render"},
	} {
		c := new(Catalog)
		add(t, c, "a.twig", tt.template)
		got, want := c.Compare(readTranslations(t, tt.files)), strings.FieldsFunc(tt.want, func(r rune) bool { return r == '\n' })
		ok := len(got) == len(want)
		for i := 0; ok && i < len(got); i++ {
			ok = strings.HasSuffix(got[i].Message, want[i]) && got[i].Rule != ""
		}
		if !ok {
			t.Errorf("%s with %q:\ngot  %v\nwant %q", tt.template, tt.files, got, want)
		}
	}
}
