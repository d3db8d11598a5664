package trans

import (
	"context"
	"testing"
	"testing/fstest"
	"time"

	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl/escape"
	"github.com/twiggen/twiggen/runtime/translations"
)

var catalogues = map[string]string{
	// As Symfony writes it: without Plural-Forms.
	"symfony.ru.po": `
msgid "One apple"
msgid_plural "%count% apples"
msgstr[0] "%count% яблоко"
msgstr[1] "%count% яблока"
msgstr[2] "%count% яблок"
`,
	// As Drupal writes it.
	"ru.po": `
msgid ""
msgstr "Plural-Forms: nplurals=3; plural=n%10==1 ? 0 : n%10<5 ? 1 : 2;\n"

msgctxt "Menu"
msgid "Choose a context"
msgstr "Выберите контекст"

msgid "@user.name saved %title at @sizepx, 5% for a@b.c"
msgstr "@sizepx: %title, @user.name, a@b.c"

msgid "A file"
msgid_plural "Files"
msgstr[0] "@count файл"
msgstr[1] "@count файла"
msgstr[2] "@count файлов"

msgid "1 item"
msgid_plural "@count items"
msgstr[0] "@count штука"
msgstr[1] "@count штуки"
msgstr[2] "@count[2] штук"
`,
	"messages.ru.yaml": `
One pear|%count% pears: '{0} нет|груша|груши|%count% груш'
suffix: ''
Save: Сохранить
From %a% to %b%: От %a% до %b%
`,
	"messages+intl-icu.ru.yaml": `
'Edit video #{id, number}': 'Видео №{id, number}'
Hello %name%: Привет, {name}
days: '{count, plural, one {# день} few {# дня} other {# дней}}'
when: '{at, date, long} <b>{at, time, short}</b>'
`,
}

// wrapper stands for a Translator that adds something of its own, such as a log.
type wrapper struct{ runtime.Translator }

func inRussian(t testing.TB) context.Context {
	fsys := fstest.MapFS{}
	for name, text := range catalogues {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	catalog, err := translations.Load(fsys, ".")
	if err != nil || catalog.Warnings() != nil {
		t.Fatal(err, catalog.Warnings())
	}
	ctx := runtime.WithLocation(t.Context(), time.FixedZone("", 3*60*60))
	return runtime.WithLocale(runtime.WithTranslator(ctx, wrapper{catalog}), "ru-RU")
}

func TestDialects(t *testing.T) {
	const saved = "%user.name% saved %title% at %size%px, 5% for a@b.c"
	at := time.Date(2024, 2, 29, 22, 5, 0, 0, time.UTC)
	ctx := inRussian(t)
	for i, tt := range []struct {
		part part
		want string
	}{
		{filter("One apple|%count% apples", nil, "symfony", "", 22), "22 яблока"},
		{tag(Message{ID: "One apple", Plural: "%count% apples", Domain: "symfony", Count: 5}), "5 яблок"},
		{tag(Message{ID: "One pear", Plural: "%count% pears", Count: 5}), "5 груш"},
		{tag(Message{ID: "One pear", Plural: "%count% pears", Count: 0}), "нет"},
		{filter("One pear", nil, "", "", nil), "One pear"},
		{filter("suffix", nil, "", "", nil), ""},

		{tag(Message{ID: "Choose a context", With: vars{"context": "Menu"}}), "Выберите контекст"},
		{tag(Message{ID: "Choose a context", With: vars{"context": "Menu", "langcode": "en"}}), "Choose a context"},
		{tag(Message{ID: "a context", With: vars{"context": "b", "a": "c"}}), "c b"},
		{tag(Message{ID: saved}, "%user.name%", "Ada", "%title%", "@size", "%size%", "3"), "3px: @size, Ada, a@b.c"},
		{tag(Message{ID: "1 item", Plural: "%count% items", Count: 21}), "21 штука"},
		{tag(Message{ID: "1 item", Plural: "%count% items", Count: 5}), "5 штук"},
		{tag(Message{ID: "1 item", Plural: "@count items", Count: 21}), "21 штука"},
		{tag(Message{ID: "1 item", Plural: "@count items", Count: 5}), "5 штук"},
		{tag(Message{ID: "1 item", Plural: "@count items", Count: 5, Locale: "en"}), "5 items"},
		{tag(Message{ID: "A file", Plural: "Files", Count: 2}), "2 файла"},
		{tag(Message{ID: "A mail", Plural: "Mails to a@county.org", Count: 2}), "Mails to a@county.org"},
		{drupal("1 item", vars{"@count": 1}, nil), "1 штука"},

		{filter("Edit video #{id, number}", vars{"id": 7000}, "", "", nil), "Видео №7\u00a0000"},
		{filter("Edit video #{id, number}", vars{"id": 7000}, "", "en", nil), "Edit video #7,000"},
		{filter("Hello %name%", vars{"%name%": "Ada"}, "", "", nil), "Привет, Ada"},
		{filter("Hello %name%", vars{"%name%": "Ada"}, "", "en", nil), "Hello Ada"},
		{filter("days", nil, "", "", 22), "22 дня"},
		{filter("days", vars{"count": "5"}, "messages+intl-icu", "", nil), "5 дней"},
		{filter("when", vars{"at": at}, "", "", nil), "1 марта 2024\u202fг. <b>01:05</b>"},
		{filter("when", vars{"at": nil}, "", "", nil), `error: the argument "at" must be a date or a timestamp, not ""`},
		{tag(Message{ID: "days", Plural: "many days", Count: 1}), "1 день"},
		{tag(Message{ID: "Hello %name%", With: vars{"name": "<"}, Strategy: "html", Escaper: escape.HTML}), "Привет, &lt;"},
		{filter("{a", nil, "b+intl-icu", "", nil), `error: the message "{a" cannot be read as ICU MessageFormat: expected "}", found the end`},
	} {
		if got := render(ctx, tt.part); got != tt.want {
			t.Errorf("case %d: got %q, want %q", i, got, tt.want)
		}
	}
}
