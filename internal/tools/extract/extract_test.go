package extract

import (
	"bytes"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/parser"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/gettext"
)

func add(t *testing.T, c *Catalog, path, src string) []diag.Diagnostic {
	t.Helper()
	tree, errs := parser.Parse(src, parser.Options{})
	if len(errs) > 0 {
		t.Fatal(errs)
	}
	return c.Add(&diag.File{Path: path, Text: src}, tree)
}

func sample(t *testing.T) *Catalog {
	t.Helper()
	c := &Catalog{Base: "site"}
	problems := add(t, c, "site/templates/a.twig", `{% trans 'Apple' %} {{ 'Apple'|trans }} {{ ''|trans }} {{ x|trans }}
{{ 'May'|t({}, {context: 'month'}) }} {{ 'not'|upper|trans }}
{{ (x ? 'Yes' : y ?? ('N' ~ 'o'))|t }}
{{ "\"a\"\\\t\x01\né"|trans }}
{{ 'Save'|trans({}, 'admin') }}{% trans_default_domain 'admin' %}{{ x|default('Undo')|trans }}`)
	problems = append(problems, add(t, c, "site/templates/b c.twig", `
{% trans %}Apple{% plural n %}{{ count }} apples{% notes %}The fruit,
  not the tree.{% endtrans %}`)...)
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	return c
}

func TestPOT(t *testing.T) {
	c := sample(t)
	if got := c.Domains(); !slices.Equal(got, []string{"admin", "messages"}) {
		t.Errorf("got the domains %q", got)
	}
	for domain, want := range map[string]string{
		"messages": `
#. The fruit,
#. not the tree.
#: templates/a.twig:1
#: ` + "\u2068templates/b c.twig\u2069" + `:2
msgid "Apple"
msgid_plural "%count% apples"
msgstr[0] ""
msgstr[1] ""

#: templates/a.twig:2
msgctxt "month"
msgid "May"
msgstr ""

#: templates/a.twig:3
msgid "Yes"
msgstr ""

#: templates/a.twig:3
msgid "No"
msgstr ""

#: templates/a.twig:4
msgid ""
"\"a\"\\\t\001\n"
"é"
msgstr ""
`,
		"admin": `
#: templates/a.twig:5
msgid "Save"
msgstr ""

#: templates/a.twig:5
msgid "Undo"
msgstr ""
`,
	} {
		if got := strings.TrimPrefix(string(c.POT(domain)), header); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", domain, got, want)
		}
	}
}

func TestTranslatedPOTLoads(t *testing.T) {
	po := bytes.ReplaceAll(sample(t).POT("messages"), []byte("é\"\nmsgstr \"\""), []byte("é\"\nmsgstr \"found\""))
	catalog, err := gettext.Load(fstest.MapFS{"de.po": {Data: po}}, ".")
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := catalog.Translate("de", runtime.Message{Domain: "messages", ID: "\"a\"\\\t\x01\né"}); got != "found" {
		t.Errorf("got %q", got)
	}
}

func TestMsgfmtAccepts(t *testing.T) {
	if _, err := exec.LookPath("msgfmt"); err != nil {
		t.Skip(err)
	}
	cmd := exec.CommandContext(t.Context(), "msgfmt", "--check", "--output-file=messages.mo", "-")
	cmd.Dir, cmd.Stdin = t.TempDir(), bytes.NewReader(sample(t).POT("messages"))
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestProblems(t *testing.T) {
	for src, want := range map[string]string{
		`{{ 'a'|trans({}, d) }}`:                       "its domain is not a constant",
		`{{ 'a'|trans(...args) }}`:                     "its domain is not a constant",
		`{% trans from '../x' 'a' %}`:                  `its domain "../x" cannot be a file's name`,
		`{{ 'a'|t({}, options) }}`:                     "its context is not a constant",
		`{% trans with {context: c} %}a{% endtrans %}`: "its context is not a constant",
		`{{ 'a'|t({}, {...options}) }}`:                "its context is not a constant",
		`{{ "\xff"|trans }}`:                           "a .po file cannot hold the text",
		`{% trans %}{{ 1 + 1 }}{% endtrans %}`:         "can print only variables",
		`{% trans %}a{% plural n %}b{% endtrans %}{% trans %}a{% plural n %}c{% endtrans %}`: "has two plurals",
	} {
		if got := add(t, new(Catalog), "a.twig", src); len(got) != 1 || !strings.Contains(got[0].Message, want) {
			t.Errorf("%s: got %v, want %q", src, got, want)
		}
	}
}
