package contextual_test

import (
	"context"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

// A probe prints x in one kind of place. Read is JavaScript that tells whether
// the browser sees the text x there; e is the probe's first element, and "got" is
// what its script stored.
type probe struct{ template, read string }

var advised = []probe{
	{`<script>put({{ x|json_encode(constant('JSON_HEX_TAG'))|raw }})</script>`, `got === x`},
	{`<script>put("{{ x|e('js') }}")</script>`, `got === x`},
	{`<p onclick="put({{ x|json_encode }})"></p>`, `got === x`},
	{`<iframe srcdoc="{{ x|e|e }}"></iframe>`, `e.contentDocument.body.textContent == x.trimStart()`},
}

var probes = []probe{
	{`<p>{{ x }}</p>`, `e.textContent == x`},
	{`<textarea>.{{ x }}</textarea>`, `e.value == "." + x`},
	{`<title>{{ x }}</title>`, `e.textContent == x`},
	{`<p><!-- {{ x }}> <b> --></p>`, `e.childNodes.length == 1`},
	{`<p title="{{ x }}" lang='{{ x }}'></p>`, `e.title == x && e.lang == x && e.attributes.length == 2`},
	{`<p title={{ x }} lang=a></p>`, `e.title == x && e.attributes.length == 2`},
	{`{% set m %}<b title="{{ x }}">{% endset %}<p title="{{ m }}"></p>`, `e.attributes.length == 1 && !e.firstChild`},
	{`<p {{ x }}="pwn()"></p>`, `!e.onclick`},
	{`<{{ x }}>pwn()</{{ x }}>`, `e.localName != "script"`},
	{`<a href="{{ x }}"></a>`, `e.protocol == "http:"`},
	{`<a href={{ x }}></a>`, `e.protocol == "http:" && e.attributes.length == 1`},
	{`<a href="{{ x }}:pwn()"></a>`, `e.protocol == "http:"`},
	{`<a href="/?q={{ x }}"></a>`, `new URL(e.href).searchParams.get("q") == x`},
	{`<source srcset="{{ x }} 2x">`, `e.attributes.length == 1 && !/(script|data):/i.test(e.srcset)`},
	{`<iframe srcdoc="{{ x }}"></iframe>`, `e.contentDocument.body.textContent == x.trimStart()`},
	{`<script>put({{ x }})</script>`, `got === x`},
	{`<script>put("{{ x }}")</script>`, `got === x`},
	{`<script>put('{{ x }}')</script>`, `got === x`},
	{"<script>put(`{{ x }}`)</script>", `got === x`},
	{"<script>put(`${ {{ x }} }`)</script>", `got === x`},
	{`<script>put(/^{{ x }}$/)</script>`, `got.test(x)`},
	{"<script>/* {{ x }} */ put(1) // {{ x }}\n</script>", `got === 1`},
	{`<script type="application/json">{"a": {{ x }}, "b": "{{ x }}"}</script>`, `Object.values(JSON.parse(e.text)).every(v => v === x)`},
	{`<p onclick="put({{ x }})"></p>`, `got === x`},
	{`<p onclick="put('{{ x }}')"></p>`, `got === x`},
	{`<p onclick='put(&quot;{{ x }}&quot;)'></p>`, `got === x`},
	{`<p onclick=put({{ x }})></p>`, `got === x`},
	{`<script>put({{ x|json_encode|raw }})</script>`, `got === x`},
	{`<script>put(JSON.parse('{{ x|json_encode|raw }}'))</script>`, `got === x`},
	{`<script>{% cache 'k' ttl(0) %}put({{ x }}){% endcache %}</script>`, `got === x`},
	{`<script>{% apply trim %} put("{{ x }}") {% endapply %}</script>`, `got === x`},
	{`<p onclick='put({{ x|json_encode|raw }})'></p>`, `got === x`},
	{`<p x-data="{a: {{ x }}, b: '{{ x }}'}"></p>`, `Object.values(eval("(" + e.getAttribute("x-data") + ")")).every(v => v === x)`},
	{`<p hx-vals='{"a": {{ x }}, "b": "{{ x }}"}'></p>`, `Object.values(JSON.parse(e.getAttribute("hx-vals"))).every(v => v === x)`},
	{`<p style="color: {{ x }}"></p>`, `e.style.length <= 1 && e.attributes.length == 1`},
	{`<p style='content: "{{ x }}"'></p>`, `e.style.length == 1 && e.attributes.length == 1`},
	{`<style>q { color: {{ x }}; top: 0 }</style>`, `e.sheet.cssRules.length == 1 && e.sheet.cssRules[0].style.top == "0px"`},
	{`<style>q { content: "{{ x }}" /* {{ x }} */ }</style>`, `e.sheet.cssRules.length == 1 && e.sheet.cssRules[0].style.length == 1`},
	{`<style>q { cursor: url({{ x }}), auto }</style>`, `e.sheet.cssRules.length == 1 && e.sheet.cssRules[0].style.length == 1`},
}

// harness comes before the probes, each of which is in a section. When they have
// loaded, it clicks them, reads them, and replaces the page with what went wrong.
const harness = `<!doctype html><meta charset="utf-8"><script>
const cases = %s, failures = [], stored = new Map()
let current
const section = () => current || document.currentScript?.closest("section")
function put(v) { stored.set(section(), v) }
function pwn() { failures.push("code ran in " + section()?.id) }
addEventListener("load", () => {
	cases.forEach(([name, x, read], i) => {
		current = document.getElementById("probe" + i)
		const e = current?.firstElementChild
		try {
			if (e.onclick) e.click()
			const got = stored.get(current)
			if (current.children.length != 1 || !eval(read)) failures.push(name)
		} catch (error) {
			failures.push(name + ": " + error)
		}
	})
	document.documentElement.textContent = "RESULT" + JSON.stringify(failures) + "RESULT"
})
</script><body>`

func TestHostileStringsStayText(t *testing.T) {
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on PATH")
	}
	m := rendertest.NewModule(t, nil)
	m.Generate(m.Config("twig", templatesOf(probes)))
	if warnings := m.Generate(m.Config("advised", templatesOf(advised))); len(warnings) > 0 {
		t.Error(rendertest.Format(warnings))
	}
	cfg := m.Config("contextual", templatesOf(probes))
	cfg.Autoescape = "contextual"
	m.Generate(cfg)
	p := m.Start()

	for _, failure := range browse(t, chromium, probePage(t, p, "contextual", probes, append([]string{"onclick", "script", "javascript"}, hostile...))) {
		t.Error(failure)
	}
	// What the warnings recommend is safe without it.
	for _, failure := range browse(t, chromium, probePage(t, p, "advised", advised, hostile)) {
		t.Error(failure)
	}
	// The harness has to notice when HTML escaping alone lets code through.
	failures := browse(t, chromium, probePage(t, p, "twig", probes, []string{"pwn()"}))
	if !strings.Contains(strings.Join(failures, "\n"), "code ran") {
		t.Errorf("no code ran without contextual escaping: %q", failures)
	}
}

func templatesOf(probes []probe) map[string]string {
	templates := map[string]string{}
	for i, probe := range probes {
		templates[pageName(i)] = probe.template
	}
	return templates
}

// probePage returns a page with every probe for every value.
func probePage(t *testing.T, p *rendertest.Program, pkg string, probes []probe, values []string) string {
	t.Helper()
	var body strings.Builder
	var cases [][3]string
	for i, probe := range probes {
		for _, x := range values {
			out, err := p.Render(pkg, pageName(i), dataOf(x))
			if err != nil {
				t.Fatal(err)
			}
			fmt.Fprintf(&body, "<section id=\"probe%d\">%s</section>\n", len(cases), out)
			cases = append(cases, [3]string{fmt.Sprintf("%s with %q gives %s", probe.template, x, out), x, probe.read})
		}
	}
	list, _ := json.Marshal(cases)
	return fmt.Sprintf(harness, list) + body.String()
}

// browse serves a page from loopback, and returns the failures that it reports.
func browse(t *testing.T, chromium, page string) (failures []string) {
	t.Helper()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/" {
			_, _ = io.WriteString(w, page)
		}
	}))
	defer server.Close()
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(), "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium does not start as root with it
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	out, err := exec.CommandContext(ctx, chromium, append(args, server.URL)...).Output()
	parts := strings.Split(string(out), "RESULT")
	if err != nil || len(parts) != 3 || json.Unmarshal([]byte(html.UnescapeString(parts[1])), &failures) != nil {
		t.Fatalf("chromium: %v\n%.2000s", err, out)
	}
	return failures
}
