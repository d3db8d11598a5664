package translations_test

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/gettext"
	"github.com/twiggen/twiggen/runtime/translations"
)

func folder(files map[string]string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for name, text := range files {
		fsys["po/"+name] = &fstest.MapFile{Data: []byte(text)}
	}
	return fsys
}

func load(t *testing.T, files map[string]string) *gettext.Catalog {
	t.Helper()
	c, err := translations.Load(folder(files), "po")
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func pair(id, text string) string { return fmt.Sprintf("msgid %q\nmsgstr %q\n", id, text) }

const xliff1 = `<?xml version="1.0" encoding="utf-8"?>
<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
  <file source-language="en" datatype="plaintext" original="file.ext">
    <body>
      <trans-unit id="1"><source>Bye</source><target>Tschüß</target></trans-unit>
      <group id="cart">
        <trans-unit id="2" resname="cart.empty">
          <source>Empty</source>
          <target><![CDATA[<b>Leer</b>]]> &amp; öde</target>
          <alt-trans><target>Nichts</target></alt-trans>
        </trans-unit>
      </group>
      <trans-unit id="3" resname="copied"><source>As is</source></trans-unit>
      <trans-unit id="4"><source>pending</source><target state="needs-translation">pending</target></trans-unit>
      <trans-unit id="5"><source>edited</source><target state="needs-translation">fertig</target></trans-unit>
      <trans-unit id="6"><source>inline</source><target><g id="1">Hi</g> <x id="2" equiv-text="%name%"/></target></trans-unit>
    </body>
  </file>
</xliff>
`

const xliff2 = `<?xml version="1.0" encoding="utf-8"?>
<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en" trgLang="de">
  <file id="f">
    <unit id="1">
      <segment><source>Bye</source><target>Tschüß</target></segment>
      <segment state="initial"><source>pending</source><target>pending</target></segment>
      <segment state="initial"><source>edited</source><target>fertig</target></segment>
    </unit>
    <unit id="2" name="cart.empty">
      <notes><note>Of the shop</note></notes>
      <segment><source>Empty</source><target>&lt;b>Leer&lt;/b></target></segment>
      <ignorable><source> </source></ignorable>
      <segment><source>and dull</source><target>&amp; <cp hex="F6"/>de</target></segment>
    </unit>
    <unit id="3" name="copied"><segment><source>As is</source></segment></unit>
    <unit id="4"><segment><source>inline</source><target><pc id="1">Hi</pc> <ph id="2" equiv="%name%"/></target></segment></unit>
  </file>
</xliff>
`

const nestedYAML = `# A comment.
Bye: Tschüß
cart:
    empty: >-
        <b>Leer</b>
        & öde
pending: ~
shared: &shared
    yes: no
    own: theirs
merged:
    <<: *shared
    own: ours
404: 1.50
days: [Mo, Di]
`

const nestedJSON = `{
	"Bye": "Tschüß",
	"cart": {"empty": "<b>Leer<\/b> & \u00f6de"},
	"pending": null,
	"merged": {"yes": "no"}, "merged.own": "ours",
	"404": 1.50,
	"days": ["Mo", "Di"]
}
`

func TestFormats(t *testing.T) {
	units := map[string]string{"copied": "As is", "edited": "fertig", "inline": "Hi %name%", "Empty": ""}
	nested := map[string]string{"merged.yes": "no", "merged.own": "ours", "404": "1.50", "days.1": "Di", "cart": ""}
	for _, tt := range []struct {
		name, text string
		want       map[string]string
	}{
		{"messages.de.xlf", xliff1, units},
		{"messages.de.xliff", xliff2, units},
		{"messages.de.yaml", nestedYAML, nested},
		{"messages.de.json", nestedJSON, nested},
	} {
		tt.want["Bye"], tt.want["cart.empty"], tt.want["pending"] = "Tschüß", "<b>Leer</b> & öde", ""
		for saved, text := range asPeopleSave(tt.text) {
			t.Run(tt.name+"/"+saved, func(t *testing.T) {
				c := load(t, map[string]string{tt.name: text})
				for id, want := range tt.want {
					if got, _ := c.Translate("de", runtime.Message{Domain: "messages", ID: id}); got != want {
						t.Errorf("%s: got %q, want %q", id, got, want)
					}
				}
				if got := c.Warnings(); got != nil {
					t.Error(got)
				}
			})
		}
	}
}

func TestYAMLThatOnlySymfonyAccepts(t *testing.T) {
	c := load(t, map[string]string{"de.yaml": "%YAML 1.2\n---\n" +
		"a: Name:\n'b: c': It's:  # a comment\nd:\n  e: - none -\n  f: |\n    g: h:\ni: ~\ni: j\u2028k\u0092\v\n" +
		"l: 'm'# a comment\nn: |\n    \n  o\n"})
	for id, want := range map[string]string{"a": "Name:", "b: c": "It's:", "d.e": "- none -", "d.f": "g: h:\n", "i": "j\u2028k\u0092\v", "l": "m", "n": "\no\n"} {
		if got, _ := c.Translate("de", runtime.Message{Domain: "messages", ID: id}); got != want {
			t.Errorf("%s: got %q, want %q", id, got, want)
		}
	}
}

func asPeopleSave(text string) map[string]string {
	var wide []byte
	for _, u := range utf16.Encode([]rune("\ufeff" + text)) {
		wide = binary.LittleEndian.AppendUint16(wide, u)
	}
	saved := map[string]string{
		"clean":             text,
		"byte-order mark":   "\ufeff" + text,
		"UTF-16":            string(wide),
		"CRLF":              strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":                strings.ReplaceAll(text, "\n", "\r"),
		"blank lines first": "\n\n" + text,
		"no last line end":  strings.TrimSpace(text),
	}
	if strings.HasPrefix(text, "<?xml") {
		saved["declared code page"] = strings.NewReplacer("utf-8", "ISO-8859-1", "ü", "\xfc", "ß", "\xdf", "ö", "\xf6").Replace(text)
		saved["once UTF-16"] = strings.Replace(text, "utf-8", "utf-16", 1)
	}
	return saved
}

func TestFaultsHaveTheirLine(t *testing.T) {
	unit := func(content string) string {
		return "<xliff>\n<trans-unit><source>a</source>" + content + "</trans-unit></xliff>"
	}
	bomb := "a: &a [x, x, x, x, x, x, x, x, x]\n"
	for c := 'b'; c < 'm'; c++ {
		bomb += fmt.Sprintf("%c: &%[1]c [%s]\n", c, strings.Repeat("*"+string(c-1)+", ", 9))
	}
	for _, tt := range [][3]string{
		{"de.xlf", unit("\n<target>R&D</target>"), "error 3: this is not valid XML: invalid character entity &D"},
		{"de.xlf", unit("<target>b</source>"), "error 2: this is not valid XML: element <target> closed by </source>"},
		{"de.xlf", "<?xml version='1.0'\n?>\n<xliff>", "error 3: this is not valid XML: unexpected EOF"},
		{"de.xlf", "<html></html>", "error 1: this is not XLIFF"},
		{"de.xlf", unit("<target>\xfc</target>"), "error 2: the file is not valid UTF-8"},
		{"de.xlf", strings.Repeat("<a>", 1000), "error 1: this is not valid XML: its elements nest too deeply"},
		{"de.xlf", unit("<target><em>b</em></target>"), `warning 2: the message "a" is left out: write <em> as &lt;em&gt;`},
		{"de.xlf", unit("</trans-unit>\n<trans-unit><source>a</source><target>b</target>"), `warning 3: the message "a" replaces the one on line 2`},
		{"de.yaml", "a: b\nc: Note: d\n", "error 2: this is not valid YAML"},
		{"de.yaml", "a: b\nc: %count% d\n", "error 2: this is not valid YAML"},
		{"de.yaml", "a: b\nc: 'it's'\nd: e\n", "error 2: this is not valid YAML"},
		{"de.yaml", "a: b\nc: \"open\nd: e\nf: g\n", "error 2: this is not valid YAML"},
		{"de.yaml", "a:\n\tb: c\n", "error 2: this is not valid YAML"},
		{"de.yaml", "a: b\nc: \x00\n", "error 2: this is not valid YAML"},
		{"de.yaml", "a: b\nc: \xfc\n", "error 2: the file is not valid UTF-8"},
		{"de.yaml", "a:\n  b: c\n  b: d\n", `error 3: the key "a.b" is already on line 2`},
		{"de.yaml", "just text", "error 1: expected messages"},
		{"de.yaml", "a: &a [*a]", "error 1: the alias *a holds itself"},
		{"de.yaml", bomb, "error 6: the aliases make too many messages"},
		{"de.yaml", "a: b\nc: {name}\n", `warning 2: the message "c" is left out: put a text that starts with { in quotes`},
		{"de.yaml", "a: b\nc: &copy; 2026\n", `warning 2: the message "c" is left out: put a text that starts with & in quotes`},
		{"de.yaml", "a: b\nc: !important\n", `warning 2: the message "c" is left out: put a text that starts with ! in quotes`},
		{"de.yaml", "a: b\n&laquo; Back: c\n", `warning 2: this message is left out: put a key that starts with & in quotes`},
		{"de.json", "{\n\"a\": \"b\",\n}", "error 3: this is not valid JSON"},
		{"de.json", "{\n\"a\": \"b\n\"}", "error 2: this is not valid JSON"},
		{"de.json", "\n7", "error 2: expected messages"},
		{"de.json", "{\"a.b\": \"c\",\n\"a\": {\"b\": \"d\"}}", `warning 2: the message "a.b" replaces the one on line 1`},
		{"a+intl-icu.de.json", "{\n\"a\": \"{n, plural, one {x}}\"}", `warning 2: the message "a" is left out: the argument "n" needs a branch "other"`},
	} {
		c, err := translations.Load(folder(map[string]string{tt[0]: tt[1]}), "po")
		got := fmt.Sprint("error ", err)
		if warnings := c.Warnings(); err == nil && len(warnings) > 0 {
			got = fmt.Sprint("warning ", warnings[0])
		}
		if got = strings.Replace(got, "po/"+tt[0]+":", "", 1); !strings.HasPrefix(got, tt[2]) {
			t.Errorf("%.50q:\ngot  %.200s\nwant %s", tt[1], got, tt[2])
		}
	}
}

func TestFileNames(t *testing.T) {
	const text = `{"a": "b"}`
	for name, want := range map[string][3]string{
		"de.json":                    {"de", "messages", "de"},
		"my.shop.pt_BR.YML":          {"pt-br", "my.shop", "pt_BR"},
		"shop+intl-icu.de.yaml":      {"de", "shop", "de+intl-icu"},
		"mail+intl-icu.de.yaml":      {"de", "mail+intl-icu", "de+intl-icu"},
		"de/shop.json":               {"de", "shop", "de"},
		"de/shop.de.json":            {"de", "shop", "de"},
		"app/shop.de.json":           {"de", "shop", "de"},
		"bundles/admin/shop.de.json": {"de", "shop", "de"},
	} {
		c := load(t, map[string]string{name: text, "package.json": "?", "js/app.json": "?", "crowdin.yml": "?"})
		if got, in := c.Translate(want[0], runtime.Message{Domain: want[1], ID: "a"}); got != "b" || in != want[2] || len(c.Locales()) != 1 {
			t.Errorf("%s: got %q in %q, of %q", name, got, in, c.Locales())
		}
	}
}

func TestFilesOfOneDomainAreMerged(t *testing.T) {
	c := load(t, map[string]string{
		"de.po":                     pair("a", "po") + pair("b", "po"),
		"messages.de.yaml":          "a: yaml\nb: yaml\nc: yaml",
		"messages+intl-icu.de.json": `{"b": "icu"}`,
	})
	for id, want := range map[string]string{"a": "po", "b": "icu", "c": "yaml"} {
		if got, _ := c.Translate("de", runtime.Message{Domain: "messages", ID: id}); got != want {
			t.Errorf("%s: got %q, want %q", id, got, want)
		}
	}
}

func TestAFaultCostsOnlyItsOwnPart(t *testing.T) {
	c, err := translations.Load(folder(map[string]string{
		"de.po":                     pair("a", "de a") + "msgid \"b\"\nmsgstr \"say \"b\"\"\n" + pair("c", "de c") + pair("a", "again"),
		"messages.fr.yaml":          "a: 'open",
		"messages.it.xlf":           "<xliff><trans-unit><source>a</source><target>it a</target></trans-unit>\n<trans-unit><source>b</source><target>R&D",
		"messages+intl-icu.pl.json": `{"a": "pl {a", "b": "pl b"}`,
	}), "po")
	if got := strings.Count(fmt.Sprint(err), "po/"); got != 4 || len(c.Warnings()) != 1 {
		t.Fatalf("got %v, and the warnings %v", err, c.Warnings())
	}
	for _, tt := range [][3]string{
		{"de", "a", "de a"}, {"de", "b", ""}, {"de", "c", "de c"}, {"fr", "a", ""},
		{"it", "a", "it a"}, {"it", "b", ""}, {"pl", "a", ""}, {"pl", "b", "pl b"},
	} {
		if got, _ := c.Translate(tt[0], runtime.Message{Domain: "messages", ID: tt[1]}); got != tt[2] {
			t.Errorf("%q: got %q", tt, got)
		}
	}
}

func FuzzLoad(f *testing.F) {
	for _, text := range []string{xliff1, xliff2, nestedYAML, nestedJSON} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, name := range []string{"pl.xlf", "pl.json", "messages+intl-icu.pl.yaml"} {
			c, err := translations.Load(folder(map[string]string{name: text}), "po")
			if err != nil && !strings.HasPrefix(err.Error(), "po/"+name+":") {
				t.Errorf("an error without its place: %v", err)
			}
			c.Translate("pl", runtime.Message{Domain: "messages", ID: "file", Plural: "%count% files", Count: 1 << 40})
		}
	})
}
