package extract

import (
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/translations"
)

// updated returns the one file that extraction into German changes, if any.
func updated(t *testing.T, template string, existing files) (name, content string) {
	t.Helper()
	c := new(Catalog)
	add(t, c, "a.twig", template)
	updates, problems := c.XLIFF(readTranslations(t, existing), "de")
	if len(problems) > 0 || len(updates) > 1 {
		t.Fatalf("got %q, %v", updates, problems)
	}
	if len(updates) == 0 {
		return "", ""
	}
	return updates[0].Name, string(updates[0].Content)
}

func TestXLIFFRoundTrip(t *testing.T) {
	const template = `{{ "<a> & \"é\"\n"|trans }} {{ 'Apple'|trans }}
{% trans %}Apple{% plural n %}Apples{% context %}fruit{% notes %}Not the tree.{% endtrans %}`
	for _, existing := range []files{
		{},
		{"messages.de.xlf": ""},
		{"messages.de.xlf": `<?xml version="1.0" encoding="ISO-8859-1"?><xliff version="1.2"><file><body/></file></xliff>`},
		{"messages.de.xlf": "\ufeff<xliff version='2.0'>\r\n\t<file id='f'>\r\n\t</file>\r\n</xliff>"},
	} {
		name, content := updated(t, template, existing)
		if again, _ := updated(t, template, files{name: content}); name != "messages.de.xlf" || again != "" {
			t.Errorf("%q: wrote %q, then %q", existing, name, again)
		}
		translated := regexp.MustCompile(`<target[^>]*>|\|`).ReplaceAllString(content, "${0}de ")
		translated = strings.NewReplacer(`"Apple|de `, `"Apple|`).Replace(translated) // not the key
		catalog, err := translations.Load(fstest.MapFS{name: {Data: []byte(translated)}}, ".")
		if err != nil {
			t.Fatal(err)
		}
		for m, want := range map[runtime.Message]string{
			{ID: "<a> & \"é\"\n"}: "de <a> & \"é\"\n",
			{ID: "Apple"}:         "de Apple",
			{ID: "Apple", Plural: "Apples", Context: "fruit", Count: 2}: "de Apples",
		} {
			m.Domain = "messages"
			if got, _ := catalog.Translate("de", m); got != want {
				t.Errorf("%+v: got %q from\n%s", m, got, translated)
			}
		}
	}
}

func TestXLIFFKeepsWhatIsThere(t *testing.T) {
	const head = "<xliff>\r\n\t<file>\r\n\t\t<body>\r\n\t\t\t<!-- ours -->\r\n\t\t\t<trans-unit id='1'><source>a</source><target>A</target></trans-unit>\r\n"
	const tail = "\t\t</body>\r\n\t</file>\r\n</xliff>"
	name, got := updated(t, `{{ 'a'|trans }}{{ 'b'|trans }}{{ 'c'|trans }}`, files{"de/messages.xliff": head + tail, "de.yaml": "b: B"})
	added := regexp.MustCompile(`id="\w{12}"`).ReplaceAllString(strings.TrimSuffix(strings.TrimPrefix(got, head), tail), "id")
	const want = "\t\t\t<trans-unit id resname=\"c\">\r\n\t\t\t\t<source>c</source>\r\n\t\t\t\t<target state=\"needs-translation\">c</target>\r\n\t\t\t</trans-unit>\r\n"
	if name != "de/messages.xliff" || added != want {
		t.Errorf("added %q to %s", added, name)
	}
}

func TestXLIFFFollowsICUFiles(t *testing.T) {
	for want, existing := range map[string]files{
		"messages+intl-icu.de.xlf": {"messages+intl-icu.en.yaml": ""},
		"messages.de.xlf":          {"messages+intl-icu.en.yaml": "", "de.po": ""},
	} {
		if got, _ := updated(t, `{{ 'a'|trans }}`, existing); got != want {
			t.Errorf("%q: wrote %s, want %s", existing, got, want)
		}
	}
}

func TestXLIFFFollowsTheSyntaxOfTheText(t *testing.T) {
	const plain, inICU = "messages.de.xlf", "messages+intl-icu.de.xlf"
	for template, want := range map[string]string{
		`{{ 'Hi %a%'|trans({'%a%': 1}) }}`:               plain,
		`{{ 'Day|Days'|trans(count: n) }}`:               plain,
		`{% trans %}Day{% plural n %}Days{% endtrans %}`: plain,
		`{{ 'Hi @a'|t({'@a': 1}) }}`:                     plain,
		`{{ 'Video {id, number}'|trans({id: 1}) }}`:      inICU,
		`{{ 'Hi {a}'|trans({a: 1}) }}`:                   inICU,
		`{{ 'Hi'|trans(domain: 'messages+intl-icu') }}`:  inICU,
	} {
		for _, existing := range []files{{"de.yaml": ""}, {"messages+intl-icu.de.yaml": ""}} {
			if got, _ := updated(t, template, existing); got != want {
				t.Errorf("%s beside %q: wrote %s, want %s", template, existing, got, want)
			}
		}
	}
}

func TestXLIFFHasOneUpdateForEachFile(t *testing.T) {
	_, content := updated(t, `{{ 'a'|trans }}{{ 'b'|trans(domain: 'messages+intl-icu') }}`, files{"messages+intl-icu.de.yaml": ""})
	if got := strings.Count(content, "<trans-unit"); got != 2 {
		t.Errorf("got %d units:\n%s", got, content)
	}
}

func TestXLIFFLeavesOutWhatXMLCannotHold(t *testing.T) {
	c := new(Catalog)
	add(t, c, "a.twig", `{{ "\x01"|trans }}`)
	if updates, problems := c.XLIFF(readTranslations(t, nil), "de"); len(updates) > 0 || len(problems) != 1 {
		t.Errorf("got %q, %v", updates, problems)
	}
}
