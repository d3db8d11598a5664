package gettext_test

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/gettext"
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
	c, err := gettext.Load(folder(files), "po")
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func header(line string) string { return "msgid \"\"\nmsgstr \"\"\n\"" + line + "\\n\"\n\n" }

func pair(id, text string) string { return fmt.Sprintf("msgid %q\nmsgstr %q\n", id, text) }

const polish = `#, fuzzy
msgid ""
msgstr ""
"Plural-Forms: nplurals=3; plural=n==1 ? 0 : n%10>=2 && n%10<=4 && "
"(n%100<10 || n%100>=20) ? 1 : 2;\n"

msgid "May"
msgstr "Może"
msgctxt "month"
msgid "May"
msgstr "Maj" # a comment

msgid "file"
msgid_plural "files"
msgstr[0] "plik"
msgstr[1] "pliki"
msgstr[2] "plików"

#, c-format, fuzzy
#| msgid "Guest"
msgid "Guess"
msgstr "Gość"

#, fuzzy
#~ msgid "Old"
#~ msgstr "Stary"

msgid ""
"two\n"
"lines"
msgstr "\"a\\\t\101\x42" "\0"

msgid "Empty"
msgstr ""
`

func TestEntries(t *testing.T) {
	c := load(t, map[string]string{"pl.po": polish})
	for m, want := range map[runtime.Message]string{
		{ID: "May"}:                               "Może",
		{ID: "May", Context: "month"}:             "Maj",
		{ID: "May", Context: "name"}:              "",
		{ID: "May", Plural: "Mays", Count: 2}:     "",
		{ID: "file"}:                              "plik",
		{ID: "file", Plural: "files", Count: 1}:   "plik",
		{ID: "file", Plural: "files", Count: 22}:  "pliki",
		{ID: "file", Plural: "files", Count: 112}: "plików",
		{ID: "two\nlines"}:                        "\"a\\\tAB\x00",
		{ID: "Guess"}:                             "",
		{ID: "Old"}:                               "",
		{ID: "Empty"}:                             "",
		{ID: ""}:                                  "",
	} {
		m.Domain = "messages"
		if got, _ := c.Translate("pl", m); got != want {
			t.Errorf("%+v: got %q, want %q", m, got, want)
		}
	}
}

func TestLocalesAndDomains(t *testing.T) {
	c := load(t, map[string]string{
		"pt.po":                   pair("a", "pt a") + pair("b", "pt b"),
		"pt_BR.PO":                pair("a", "br a") + pair("b", ""),
		"admin.pt.po":             pair("a", "pt admin"),
		"de/admin.po":             pair("a", "de admin"),
		"fr/LC_MESSAGES/admin.po": pair("a", "fr admin"),
		"sr.po":                   pair("a", "sr a") + pair("b", "sr b"),
		"sr@latin.po":             pair("a", "latin a"),
		"en.po":                   pair("c", "en c"),
		"eo.po":                   "",
		".#pt.po":                 "junk",
		"pt.po~":                  "junk",
		"messages.mo":             "junk",
		"messages.pot":            "junk",
	})
	c.Fallback = "en-GB"
	for _, tt := range [][5]string{
		{"pt-br", "messages", "a", "br a", "pt_BR"},
		{"pt_BR.UTF-8", "messages", "b", "pt b", "pt"},
		{"pt_PT", "admin", "a", "pt admin", "pt"},
		{"de-Latn-CH", "admin", "a", "de admin", "de"},
		{"FR", "admin", "a", "fr admin", "fr"},
		{"sr_RS@latin", "messages", "a", "latin a", "sr@latin"},
		{"sr_RS@latin", "messages", "b", "sr b", "sr"},
		{"pt", "messages", "c", "en c", "en"},
		{"", "messages", "c", "en c", "en"},
		{"de", "messages", "a", "", ""},
	} {
		if text, in := c.Translate(tt[0], runtime.Message{Domain: tt[1], ID: tt[2]}); text != tt[3] || in != tt[4] {
			t.Errorf("%q: got %q in %q", tt, text, in)
		}
	}
	if got, want := c.Locales(), strings.Fields("de en eo fr pt pt_BR sr sr@latin"); !slices.Equal(got, want) {
		t.Errorf("Locales() = %q, want %q", got, want)
	}
	if n := testing.AllocsPerRun(10, func() { c.Translate("pt-BR", runtime.Message{Domain: "messages", ID: "c"}) }); n != 0 {
		t.Errorf("a look-up allocates %v times", n)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	declare := func(charset string) string {
		return header("Content-Type: text/plain; charset="+charset) + pair("Bye", "Tschüß")
	}
	clean := declare("UTF-8")
	var little, big []byte
	for _, u := range utf16.Encode([]rune("\ufeff" + clean)) {
		little, big = append(little, byte(u), byte(u>>8)), append(big, byte(u>>8), byte(u))
	}
	for name, text := range map[string]string{
		"byte-order mark":      "\ufeff" + clean,
		"UTF-16LE":             string(little),
		"UTF-16BE":             string(big),
		"CRLF":                 strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                   strings.ReplaceAll(clean, "\n", "\r"),
		"indented":             strings.ReplaceAll(clean, "\n", " \n\t"),
		"no last line end":     strings.TrimSpace(clean),
		"declared code page":   strings.Replace(declare("ISO-8859-1"), "üß", "\xfc\xdf", 1),
		"wrapped header":       strings.NewReplacer("üß", "\xfc\xdf", "; ", "; \"\n\"").Replace(declare("ISO-8859-1")),
		"header in one string": strings.NewReplacer("üß", "\xfc\xdf", "\"\n\"Content", `Language: de\nContent`).Replace(declare("ISO-8859-1")),
		"header in a comment":  "# \"Content-Type: a; charset=runes\"\n" + clean,
		"header in a message":  pair("a", "Content-Type: a; charset=runes") + pair("Bye", "Tschüß"),
		"empty context first":  "msgctxt \"\"\n" + pair("Bye", "Ade") + pair("Bye", "Tschüß"),
		"empty context last":   clean + "msgctxt \"\"\n" + pair("Bye", "Ade"),
		"empty context alone":  "msgctxt \"\"\n" + pair("Bye", "Tschüß"),
		"saved anew as UTF-8":  declare("ISO-8859-1"),
		"a DOS code page":      strings.Replace(declare("CP850"), "üß", "\x81\xe1", 1),
		"once UTF-16":          declare("UTF-16"),
		"header last":          "msgid \"Bye\"\nmsgstr \"Tsch\xfc\xdf\"\n" + header("Content-Type: text/plain; charset=latin1"),
		"on one line":          `msgid "Bye" msgstr "Tsch" "üß"`,
		"continued line":       "msgid \"Bye\"\nmsgstr \"Tsch\\\nüß\"\n",
		"domain directive":     "domain \"app\"\n" + clean,
		"unfilled charset":     declare("CHARSET"),
		"unfilled rule":        header("Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;") + pair("Bye", "Tschüß"),
	} {
		t.Run(name, func(t *testing.T) {
			c := load(t, map[string]string{"de.po": text})
			if got, _ := c.Translate("de", runtime.Message{Domain: "messages", ID: "Bye"}); got != "Tschüß" {
				t.Errorf("got %q", got)
			}
		})
	}
}

func TestMalformedFiles(t *testing.T) {
	const plural = "msgid \"a\"\nmsgid_plural \"b\"\n"
	for text, want := range map[string]string{
		"\nmsgid \"a":                             "2: the string has no closing quote",
		`msgid "a\`:                               "1: the string has no closing quote",
		`msgid "say "hi""`:                        `1: "hi\"\"" is outside the quotes`,
		`msgid "C:\dos"`:                          `1: unknown escape \d`,
		"msgid\nmsgstr \"b\"":                     "1: expected a quoted string after msgid",
		"msgid \"a\"\n\nmsgid \"b\"":              `1: the message "a" has no msgstr`,
		`msgstr "a"`:                              "1: expected msgid first",
		`msgctxt "a"`:                             "1: expected msgid after msgctxt",
		"# comment\n\"a\"":                        "2: this string belongs to no msgid",
		pair("a", "b") + "<<<<<<< HEAD":           "3: expected msgid, msgstr",
		pair("a", "b") + pair("a", "c"):           `3: the message "a" is already on line 1`,
		plural + `msgstr "c"`:                     `1: the message "a" has no msgstr[0]`,
		plural + "msgstr[0] \"\"\nmsgstr[2] \"\"": "4: unexpected msgstr[2]",
		"msgid \"a\"\rmsgstr \"\xfc\"":            "2: the file is not valid UTF-8",
	} {
		_, err := gettext.Load(folder(map[string]string{"de.po": text}), "po")
		if err == nil || !strings.HasPrefix(err.Error(), "po/de.po:"+want) {
			t.Errorf("%.60q: got %v, want %s", text, err, want)
		}
	}
}

// msgfmt accepts all of these.
func TestFaultyHeadersLoad(t *testing.T) {
	const files = "msgid \"file\"\nmsgid_plural \"files\"\nmsgstr[0] \"Datei\"\nmsgstr[1] \"Dateien\"\n"
	const rule = "Plural-Forms: nplurals=2; plural="
	for line, want := range map[string]string{
		"plural-forms: nplurals=2, plural=n != 1":         "",
		"Language: dePlural-Forms: nplurals=2;plural=n>1": "",
		rule + "(n != 1);X-Generator: an editor":          "",
		"Plural-Forms: ":                                  "",
		"Content-Type: a; charset=":                       "",
		"Content-Type: a; charset=runes":                  `3: unknown charset "runes"`,
		"Plural-Forms: plural=0":                          "3: bad Plural-Forms: expected a rule like",
		"Plural-Forms: nplurals=0; plural=0":              "3: bad Plural-Forms: nplurals cannot be 0",
		"Plural-Forms: nplurals=3; plural=n != 1":         `5: the message "file" needs 3 forms, not 2`,
		rule + "(n > 1":                                   `3: bad Plural-Forms: expected ")", found the end`,
		rule + "n > x":                                    `3: bad Plural-Forms: expected n or a number, found "x"`,
		rule + "n = 1":                                    `3: bad Plural-Forms: expected an operator, found "= 1"`,
		rule + "n - 1":                                    "3: bad Plural-Forms: it selects msgstr[",
		rule + strings.Repeat("(", 5000):                  "3: bad Plural-Forms: longer than",
	} {
		c := load(t, map[string]string{"de.po": header(line) + files})
		if got := fmt.Sprint(c.Warnings()); want == "" && got != "[]" || want != "" && !strings.HasPrefix(got, "[po/de.po:"+want) {
			t.Errorf("%.60q: got the warnings %.200s, want %s", line, got, want)
		}
		if got, _ := c.Translate("de", runtime.Message{Domain: "messages", ID: "file", Plural: "files", Count: 2}); got != "Dateien" {
			t.Errorf("%.60q: got %q", line, got)
		}
	}
}

func TestOtherFormatsAreNotPassedOverInSilence(t *testing.T) {
	const advice = ": gettext.Load does not read this format; call Load from"
	for _, tt := range []struct{ names, err, warning string }{
		{"messages.de.xlf", "po/messages.de.xlf" + advice, ""},
		{"de.po messages+intl-icu.fr.po", "po/messages+intl-icu.fr.po" + advice, ""},
		{"de.po fr.json package.json", "<nil>", "[po/fr.json" + advice},
	} {
		files := map[string]string{}
		for name := range strings.FieldsSeq(tt.names) {
			files[name] = "# no JSON"
		}
		c, err := gettext.Load(folder(files), "po")
		if !strings.HasPrefix(fmt.Sprint(err), tt.err) {
			t.Errorf("%s: got %v, want %s", tt.names, err, tt.err)
		}
		if c != nil && (!strings.HasPrefix(fmt.Sprint(c.Warnings()), tt.warning) || !slices.Equal(c.Locales(), []string{"de"})) {
			t.Errorf("%s: got the warnings %v and the locales %q", tt.names, c.Warnings(), c.Locales())
		}
	}
}

func TestParentLocales(t *testing.T) {
	files := map[string]string{}
	for _, locale := range strings.Fields("es es_419 zh zh_Hant no iw sr sr@latin de de@formal pt pt_PT") {
		files[locale+".po"] = pair("a", "b")
	}
	c := load(t, files)
	for locale, want := range map[string]string{
		"es-MX": "es_419", "es_ES": "es", "zh-TW": "zh_Hant", "zh_CN": "zh", "nb_NO": "no", "he": "iw", "pt_AO": "pt_PT",
		"sr-Latn-RS": "sr@latin", "sr_RS": "sr", "de_AT@formal": "de@formal", "de_AT": "de", "de_AT@euro": "de", "../de": "",
		"de,es;q=0.5": "de", "pt-PT,pt;q=0.9": "pt_PT",
	} {
		if _, got := c.Translate(locale, runtime.Message{Domain: "messages", ID: "a"}); got != want {
			t.Errorf("%s: found in %q, want %q", locale, got, want)
		}
	}
}

func TestZeroCatalog(t *testing.T) {
	var c gettext.Catalog
	if text, _ := c.Translate("de", runtime.Message{ID: "a"}); text != "" || c.Locales() != nil {
		t.Errorf("got %q and the locales %q", text, c.Locales())
	}
}

func TestBadFolders(t *testing.T) {
	for want, files := range map[string]map[string]string{
		"file does not exist":         {},
		`no .po file in "po"`:         {"de.txt": "", "package.json": "{}", "js/app.json": "?"},
		"po/de.po already holds the ": {"de.po": "", "DE/messages.po": ""},
		"\npo/fr.po:1: ":              {"de.po": "?", "fr.po": "?"},
	} {
		if _, err := gettext.Load(folder(files), "./po/"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzLoad(f *testing.F) {
	for _, text := range []string{polish, header("Content-Type: text/plain; charset=shift_jis") + pair("file", "x"), compileMO(binary.BigEndian, "file", "x")} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, name := range []string{"pl.po", "pl.mo"} {
			c, err := gettext.Load(folder(map[string]string{name: text}), "po")
			if err != nil && !strings.HasPrefix(err.Error(), "po/"+name+":") {
				t.Errorf("an error without its place: %v", err)
			}
			c.Translate("pl", runtime.Message{Domain: "messages", ID: "file", Plural: "%count% files", Count: 1 << 40})
		}
	})
}

func Example() {
	files := fstest.MapFS{"locales/de.po": {Data: []byte(`
msgid "Welcome"
msgstr "Willkommen"
`)}}
	catalog, err := gettext.Load(files, "locales")
	if err != nil {
		panic(err)
	}
	// Templates do this when their context comes from runtime.WithTranslator.
	fmt.Println(catalog.Translate("de-AT", runtime.Message{Domain: "messages", ID: "Welcome"}))
	// Output: Willkommen de
}
