package safe

import (
	"encoding/json"
	"html/template"
	"math"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

func render(p Place, before string, v any) (string, error) {
	var out strings.Builder
	err := impl.Render(&out, &impl.Settings{}, "test", func(s *impl.State, b []byte) []byte {
		return p.Value(s, append(b, before...), v)
	})
	return strings.TrimPrefix(out.String(), before), err
}

func TestValue(t *testing.T) {
	type markup = runtime.Markup
	for _, c := range []struct {
		place  Place
		before string
		value  any
		want   string
	}{
		{Attr, "", template.HTML(`<b>&amp;`), `&lt;b&gt;&amp;`},
		{Attr, "", template.JS(`"&`), `&quot;&amp;`},
		{Comment, "", "a--", "a-- "},
		{Comment, "", markup("-->"), "--&gt;"},

		{Tag, "<", "my-tag", "my-tag"},
		{Tag, "<", "", rejected},
		{Tag, "</", "SCRIPT", rejected},
		{Tag, "<s", "tyle", " " + rejected},
		{Tag, "<textarea", "", ""},
		{Tag, "<textarea", "s", " " + rejected},
		{Tag, "<textarea", markup(` id="a"`), ` id="a"`},
		{Tag, "<a ", "checked disabled", "checked disabled"},
		{Tag, "<a ", `id="a"`, rejected},
		{Tag, "<a on", markup(`click="f()"`), " " + rejected},
		{Tag, "<a ", markup(`href="/?a&amp;b" style='top: 0; color: red'`), `href="/?a&amp;b" style='top: 0; color: red'`},
		{Tag, "<a ", markup(`href="javascript&#x3A;f()"`), rejected},
		{Tag, "<a ", markup(`href="javascript&colon;f()"`), rejected},
		{Tag, "<a ", markup(`style="top: url(a)"`), rejected},
		{Tag, "<a ", markup(`hx-get="/a" hx-vals='{"a": 1}'`), `hx-get="/a" hx-vals='{"a": 1}'`},
		{Tag, "<a ", markup(`hx-vals="js:{a: f()}"`), rejected},
		{Tag, "<a ", markup(`data-hx-on-click="f()"`), rejected},
		{Tag, "<a ", markup(`x-init="f()"`), rejected},
		{Tag, "<a ", markup(`id=a`), rejected},
		{Tag, "<a ", markup(`id="a`), rejected},
		{Tag, "<a ", markup(`><script`), rejected},

		{URL, "", "HTTPS://a/%41%4 b", "HTTPS://a/%41%254%20b"},
		{URL, "", "tel:1", "tel:1"},
		{URL, "", "?a:b", "?a:b"},
		{URL, "", &url.URL{Scheme: "vbscript", Opaque: "a"}, "#" + rejected},
		{URL, "", template.URL("data:,a"), "data:,a"},
		{URL, "", markup("/a?b&amp;c&copy=&#039;"), "/a?b&c&copy=%27"},
		{URLQuery, "", template.URL("a=b&c"), "a=b&c"},
		{Srcset, "", "a.png 1x, javascript:f() 2x", "a.png 1x, #" + rejected + " 2x"},
		{Srcset, "", template.Srcset("data:,a 1x"), "data:,a 1x"},
		{DataURL, "", "data:image/svg+xml;base64,a+/=", "data:image/svg+xml;base64,a+/="},
		{DataURL, "", `data:text/csv;a=",b`, "data:text/csv;a=%22,b"},
		{DataURL, "", "data:Text/HTML,a", "#" + rejected},
		{DataURL, "", "data:text/xml,a", "#" + rejected},
		{DataURL, "", "data:text/javascript,a", "#" + rejected},
		{DataURL, "", "javascript:f(),", "#" + rejected},
		{DataURL, "", template.URL("app:a"), "app:a"},
		{DataSrcset, "", "data:image/gif,a 1x,  b.png,javascript:f() 2x", "data:image/gif,a 1x,  b.png,#" + rejected + " 2x"},

		{JS, "", 1.5, "1.5"},
		{JS, "", "\xff", `"\uFFFD"`},
		{JS, "", time.Date(2020, 1, 2, 3, 4, 5, 0, time.UTC), `"2020-01-02T03:04:05Z"`},
		{JS, "", &url.URL{Path: "a"}, `"a"`},
		{JS, "", template.HTML("<b>"), `"\u003Cb\u003E"`},
		{JS, "", template.JSStr(`a\n\"\\</`), `"a\n\u0022\\\u003C/"`},
		{JSText, "", true, "true"},
		{JSString, "", template.JS(`"`), `\u0022`},
		{JSRegexp, "/", "", "(?:)"},
		{JS, "", json.Number("12.50"), "12.50"},
		{JSRegexp, "/", "a.😀", `a\u002E\uD83D\uDE00`},

		{CSS, "", "1px solid rgb(0, 0, 0) !important", "1px solid rgb(0, 0, 0) !important"},
		{CSS, "", "url(a)", rejected},
		{CSS, "", "calc(1", rejected},
		{CSS, "", template.CSS("a: b"), "a: b"},
		{CSSString, "", `"`, `\22 `},
		{Omitted, "", "a", ""},
	} {
		if got, err := render(c.place, c.before, c.value); got != c.want || err != nil {
			t.Errorf("place %d, %s%#v: got %q, %v; want %q", c.place, c.before, c.value, got, err, c.want)
		}
	}
}

func TestValueFails(t *testing.T) {
	if got, err := render(JS, "", math.NaN()); err == nil {
		t.Errorf("NaN as JSON is %q", got)
	}
	if got, err := render(JSText, "", struct{ Secret string }{}); err == nil {
		t.Errorf("a struct in a sandbox is %q", got)
	}
}

func TestGuards(t *testing.T) {
	for _, c := range []struct {
		guard      func([]byte) []byte
		text, adds string
	}{
		{EndName, `<a title`, ""},
		{EndName, `<a data-url`, ""},
		{EndName, `<a onClick`, " " + rejected},
		{EndName, `<a b=c `, " " + rejected},
		{EndValue, `<a b= `, `""`},
		{EndValue, `<a b=c`, ""},
		{EndScheme, `<a href="https`, ""},
		{EndScheme, `<a href="//host`, ""},
		{EndScheme, `<a href="http://[::1]`, ""},
		{EndScheme, `<a href="javascript`, "#" + rejected},
	} {
		if got := string(c.guard([]byte(c.text))); got != c.text+c.adds {
			t.Errorf("got %q, want %q", got, c.text+c.adds)
		}
	}
}
