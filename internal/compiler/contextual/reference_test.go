package contextual_test

import (
	"encoding/json"
	"html"
	"html/template"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// hostile strings try to leave each kind of place. Those that succeed call pwn.
var hostile = []string{
	`plain`,
	`a b&c=d/é😀`,
	`<script>pwn()</script>`,
	`</script><script>pwn()</script>`,
	`</style></title></textarea><script>pwn()</script>`,
	`--><script>pwn()</script>`,
	`<!--<script>`,
	`"><img src=x onerror=pwn()>`,
	`" onclick="pwn()`,
	`' onclick='pwn()`,
	`x onclick=pwn()`,
	`");pwn();("`,
	`');pwn();('`,
	`&quot;);pwn();(&#39;`,
	"`);pwn();(`",
	`${pwn()}`,
	`/);pwn();(/`,
	`*/pwn();/*`,
	"\npwn();\u2028pwn()//",
	`\`,
	`pwn()`,
	`javascript:pwn()`,
	" JaVa\tScRiPt:pwn()",
	`javascript&colon;pwn()`,
	`data:text/html,<script>pwn()</script>`,
	`red;}*{--pwn:1}`,
	`");--pwn:1;a:("`,
	`x);--pwn:1;a:(`,
}

func dataOf(x string) string {
	data, _ := json.Marshal(map[string]string{"x": x})
	return string(data)
}

var (
	jsEscape  = regexp.MustCompile(`(\\u[[:xdigit:]]{4})+|\\.`)
	cssEscape = regexp.MustCompile(`\\[[:xdigit:]]{1,6} ?|\\.`)
	urlEscape = regexp.MustCompile(`%[[:xdigit:]]{2}`)
)

func decodeJS(s string) string {
	return jsEscape.ReplaceAllStringFunc(s, func(escape string) (text string) {
		if json.Unmarshal([]byte(`"`+escape+`"`), &text) != nil {
			return escape[1:]
		}
		return text
	})
}

func decodeCSS(s string) string {
	return cssEscape.ReplaceAllStringFunc(s, func(escape string) string {
		if n, err := strconv.ParseInt(strings.TrimSpace(escape[1:]), 16, 32); err == nil {
			return string(rune(n))
		}
		return escape[1:]
	})
}

func foldURL(s string) string { return urlEscape.ReplaceAllStringFunc(s, strings.ToUpper) }

// The two spell their escapes differently, so the outputs are compared after
// decoding what a browser would decode there. TestHostileStringsStayText shows
// that enough is escaped, and this that it is the right escaping, and that the same
// values are rejected.
func TestAgreesWithHTMLTemplate(t *testing.T) {
	type decoders []func(string) string
	attr, js, css, url := decoders{html.UnescapeString}, decoders{decodeJS}, decoders{decodeCSS}, decoders{html.UnescapeString, foldURL}
	cases := []struct {
		template string
		decode   decoders
	}{
		{`<p>§</p>`, attr},
		{`<title>§</title><textarea>§</textarea>`, attr},
		{`<p title="§" class='a §' id=§>`, attr},
		{`<a href="§">`, url},
		{`<a href=§>`, url},
		{`<img data-src='§'><form action="§">`, url},
		{`<a href="/a/§">`, url},
		{`<a href="/a?b=§&amp;c=§#§">`, url},
		{`<script>f(§)</script>`, js},
		{`<script type="application/ld+json">{"a": §}</script>`, js},
		{`<script>f("§", '§', "\"§")</script>`, js},
		{"<script>f(`§${ {a: §}.a }§`)</script>", js},
		{`<script>f(/a§/, /[/]§/, a / §, a++ / §, typeof /§/)</script>`, js},
		{`<a onclick="f(§, '§', &quot;§&quot;)">`, decoders{html.UnescapeString, decodeJS}},
		{`<style>p { content: "§" }</style>`, css},
		{`<style>p { background: url(/a/§) url("/a?b=§") }</style>`, decoders{foldURL}},
		{`<style>p { background: url('§') }</style>`, decoders{foldURL}},
	}
	templates := map[string]string{}
	for i, c := range cases {
		templates[pageName(i)] = strings.ReplaceAll(c.template, "§", "{{ x }}")
	}
	p := start(t, templates)
	for i, c := range cases {
		reference := template.Must(template.New("").Parse(strings.ReplaceAll(c.template, "§", "{{.}}")))
		for _, x := range hostile {
			var out strings.Builder
			if err := reference.Execute(&out, x); err != nil {
				t.Fatal(err)
			}
			want := strings.ReplaceAll(out.String(), "ZgotmplZ", "twiggen-unsafe")
			if strings.Contains(c.template, "content:") && strings.Contains(want, "twiggen-unsafe") {
				continue // html/template takes every CSS string for a URL
			}
			got, err := p.Render("tpl", pageName(i), dataOf(x))
			for _, decode := range c.decode {
				got, want = decode(got), decode(want)
			}
			if got != want || err != nil {
				t.Errorf("%s with %q\n got %s, %v\nwant %s", c.template, x, got, err, want)
			}
		}
	}
}
