package trans

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

type part = func(*impl.State, []byte) []byte

func view(p part) runtime.View {
	return impl.NewView(nil, "page.twig", func(s *impl.State, b []byte, _ string) []byte { return p(s, b) })
}

// render returns what p prints, or its error.
func render(ctx context.Context, p part) string {
	var out strings.Builder
	if err := view(p).Render(ctx, &out); err != nil {
		return "error: " + errors.Unwrap(err).Error()
	}
	return out.String()
}

func tag(m Message, pairs ...string) part {
	return func(s *impl.State, b []byte) []byte { return Append(s, b, m, pairs...) }
}

func filter(message string, arguments any, domain, locale string, count any) part {
	return func(s *impl.State, b []byte) []byte { return Trans(s, b, message, arguments, domain, locale, count) }
}

func drupal(message string, args, options any) part {
	return func(s *impl.State, b []byte) []byte { return append(b, T(s, message, args, options)...) }
}

type vars = map[string]any

func TestSourceText(t *testing.T) {
	apples := func(count any) Message { return Message{ID: "An apple", Plural: "%count% apples", Count: count} }
	for i, tt := range []struct {
		part part
		want string
	}{
		{tag(Message{ID: "a|b: 5%"}), "a|b: 5%"},
		{tag(Message{ID: "<b>%a%</b> %b% %c%"}, "%a%", "%b%", "%b%", "&lt;"), "<b>%b%</b> &lt; %c%"},
		{tag(Message{ID: "ab a"}, "a", "1", "ab", "2", "", "3"), "2 1"},
		{tag(apples(1)), "An apple"},
		{tag(apples(0)), "0 apples"},
		{tag(apples(-1)), "An apple"},
		{tag(apples("-2.5")), "2.5 apples"},
		{tag(apples(1000), "%count%", "1,000"), "1,000 apples"},
		{tag(Message{ID: "Total: %count%"}, "%count%", "2"), "Total: 2"},
		{tag(Message{ID: "one|%count% more", Count: 2}), "2 more"},
		{tag(Message{ID: "one|%count% more", With: vars{"%count%": 3}}), "3 more"},
		{tag(Message{ID: "one|%count%", Count: "<"}, "%count%", "&lt;"), "one|&lt;"},
		{tag(Message{ID: "%count%", Count: "<"}), `error: the count must be a number, not the string "<"`},
		{tag(Message{ID: "a", With: 1}), "error: the value after with must be a mapping, not the number 1"},
		{tag(Message{ID: "%a%", With: vars{"%a%": "<"}}, "%a%", ""), "<"},
		{tag(Message{
			ID:   "%a% %b%",
			With: vars{"%a%": "<", "%b%": runtime.Markup("<br>")}, Strategy: "html", Escaper: escape.HTML,
		}), "&lt; <br>"},

		{filter("{{ a }}", vars{"{{ a }}": "<"}, "", "", nil), "<"},
		{filter("one|%count%", vars{"%count%": 1}, "", "", 5), "5"},
		{filter("one|%count%", vars{"%count%": "1"}, "", "", nil), "one"},
		{filter("one|%count%", vars{"%count%": time.February}, "", "", nil), "February"},
		{filter("", nil, "", "", 5), ""},
		{filter("a", "b", "", "", nil), `error: the argument "arguments" must be a mapping, not the string "b"`},

		{drupal("<i>@a @ab</i>", vars{"@a": "<", "@ab": runtime.Markup("<br>")}, nil), "<i>&lt; <br></i>"},
		{drupal("%a", vars{"%a": "<"}, nil), `<em class="placeholder">&lt;</em>`},
		{drupal(":u", vars{":u": `HTTPS://a/?b:c&"`}, nil), "HTTPS://a/?b:c&amp;&quot;"},
		{drupal(":u", vars{":u": "/a:b"}, nil), "/a:b"},
		{drupal(":u", vars{":u": " java\tscript:javascript:f()"}, nil), "f()"},
		{drupal(":u", vars{":u": runtime.Markup("javascript&#58;a&amp;b")}, nil), "a&amp;b"},
		{drupal("!a", vars{"!a": 1}, nil), `error: the placeholder "!a" must start with "@", "%" or ":"`},
	} {
		if got := render(t.Context(), tt.part); got != tt.want {
			t.Errorf("case %d: got %q, want %q", i, got, tt.want)
		}
	}
}

// echo shows what it is asked, except for a few messages.
type echo struct{}

func (echo) Translate(locale string, m runtime.Message) (text, foundIn string) {
	switch m.ID {
	case "new|untranslated":
		return "", ""
	case "forms":
		return "0|1|2", locale
	case "fallback":
		return "0|1", "en"
	}
	return fmt.Sprint(locale, " ", m), locale
}

func TestTranslator(t *testing.T) {
	ctx := runtime.WithLocale(runtime.WithTranslator(t.Context(), echo{}), "ru")
	for i, tt := range []struct {
		part part
		want string
	}{
		{tag(Message{ID: "%a%"}, "%a%", "x"), "ru {messages  x  1}"},
		{tag(Message{ID: "a", Plural: "b", Context: "c", Domain: "d", Locale: "fr", Count: -7}), "fr {d c a b 7}"},
		{tag(Message{}), ""},
		{filter("a", nil, "d", "fr", nil), "fr {d  a  1}"},
		{filter("forms", nil, "", "", 21), "0"},
		{filter("forms", nil, "", "", 11), "2"},
		{filter("fallback", nil, "", "", 21), "1"},
		{filter("new|untranslated", nil, "", "", 21), "untranslated"},
		{drupal("@a", vars{"@a": 1}, vars{"context": "c", "langcode": "fr"}), "fr {messages c 1  1}"},
		{filter("{", nil, "", "fr+intl-icu", nil), "fr {messages  {  1}"},
		{drupal("a", nil, vars{}), "ru {messages  a  1}"},
	} {
		if got := render(ctx, tt.part); got != tt.want {
			t.Errorf("case %d: got %q, want %q", i, got, tt.want)
		}
	}
}

func TestRememberedTranslationsStayApart(t *testing.T) {
	page := func(s *impl.State, b []byte) []byte {
		for _, m := range []Message{{}, {}, {Domain: "d"}, {Context: "c"}, {Locale: "fr"}, {}} {
			m.ID = "a"
			b = Append(s, b, m)
		}
		return b
	}
	for _, locale := range []string{"de", "it"} { // the second render has the State of the first
		want := strings.ReplaceAll("L {messages  a  1}L {messages  a  1}L {d  a  1}L {messages c a  1}fr {messages  a  1}L {messages  a  1}", "L", locale)
		if got := render(runtime.WithLocale(runtime.WithTranslator(t.Context(), echo{}), locale), page); got != want {
			t.Errorf("got  %q\nwant %q", got, want)
		}
	}
}

func TestAlternatives(t *testing.T) {
	const ranges = "{0} none | { 1, 2.5 }listed|]2.5,10[ open|[10, 20] closed|[-Inf,0[ negative|]20,+Inf] lots"
	for _, tt := range []struct {
		text  string
		count float64
		want  string
	}{
		{ranges, 0, "none"},
		{ranges, 2.5, "listed"},
		{ranges, 9, "open"},
		{ranges, 10, "closed"},
		{ranges, 20, "closed"},
		{ranges, -1, "negative"},
		{ranges, 21, "lots"},
		{"one|many|{5} five", 5, "five"},
		{"{0} none|one: an apple|more: apples", 2, "apples"},
		{"a||b|c", 1, "a|b"},
		{"only", 2, "only"},
		{"{name} [x]|[a,b] c", 1, "{name} [x]"},
		{"{name} [x]|[a,b] c", 2, "[a,b] c"},
		{"{0} none|one", 2, `error: the message "{0} none|one" has no alternative for the count 2 in the locale "en"`},
		{"{0} none", 1, `error: the message "{0} none" has no alternative for the count 1 in the locale "en"`},
	} {
		if got := render(t.Context(), filter(tt.text, nil, "", "", tt.count)); got != tt.want {
			t.Errorf("%q for %v: got %q, want %q", tt.text, tt.count, got, tt.want)
		}
	}
}
