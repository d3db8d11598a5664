package htmlctx

import (
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

func TestKinds(t *testing.T) {
	for want, texts := range map[Kind][]string{
		Text: {
			``, `a < b`, `<a b=">">`, `<!-->`, `<!--->`, `<!-- --!>`, `<!-- <!-->`, `<!doctype html>`, `<title><a href="`,
			`<script>"</SCRIPT >`, `<script><!-- <script></script> --></script>`, `<script type=text/template>"`,
			`<script type="text/html" type="module">`, `</script>`,
		},
		Comment:   {`<!--`, `<!--!>`, `<!-- > -- >`, `<!-- <!->`},
		Tag:       {`<`, `</`, `<h`, `<a `, `<a b`, `<a b=c `, `<a b=""`, `<a/`, `<a ="`},
		AttrText:  {`<a b=`, `<a b = '"`, `<a href title="`, `<a on="`, `<a data-security="`, `<script type="`},
		AttrHTML:  {`<iframe srcdoc="`},
		URLStart:  {`<a HREF="`, `<a href=" http`, `<use xlink:href=`, `<a data-url="`, `<style>a{b:URL( "`},
		URLPath:   {`<a href="/`, `<a href="mailto:`, `<a href="&#47;`, `<a style="b:url(/`},
		URLQuery:  {`<a href="?`, `<a href="/#`, `<a href="?a&b`, `<img srcset="a 1x, b?`},
		URLScript: {`<a href="JavaScript:`, "<a href=' java\nscript&colon;f(?"},
		URLSet:    {`<img srcset="`, `<img srcset="/a? 1x, `},
		JS: {
			`<script>`, `<script type=module>`, `<script type="application/ld+json">`, `<script type="">`, `<a onclick=`,
			`<script>"\""`, `<script>a /`, `<script>a++ /`, `<script>(a) /`, `<script>1. /`, `<script>a.return /`, `<script>/[/]/`,
			"<script>`${", "<script>`${{}", "<script>// '\n", `<script>/* ' **/`, `<script>a /**/ /`, `<script><!-- <script></script>` + "\n",
		},
		JSString:   {`<script>'`, `<script>"\\\"`, "<script>`${{}}", "<script>`\\${", "<script>`${`", `<a onclick="&quot;`, `<a onclick="&#39 `, `<script>"</scripts>`},
		JSRegexp:   {`<script>/`, `<script>a = /[/`, `<script>return /`, `<script>a + /`, `<script>{} /\/`},
		JSComment:  {`<script>//`, `<script>/*/`, `<script><!--`},
		CSS:        {`<style>`, `<a style="`, `<style>a{b:url(')');c:`, `<style>a{b:myurl(`, `<style>/*"*/`, `<style>\"`},
		CSSString:  {`<style>"\"`, `<a style="b:'`},
		CSSComment: {`<style>/*/`},
	} {
		for _, text := range texts {
			if got := (Context{}).After(text).Place().Kind; got != want {
				t.Errorf("after %q: got kind %d, want %d", text, got, want)
			}
		}
	}
}

func TestAttrNamed(t *testing.T) {
	for want, names := range map[Attr]string{
		Handler:    "onclick @click.outside x-on:keyup.enter v-on:click hx-on hx-on:click hx-on::load hx-on--load data-hx-on-click",
		Expression: "x-data x-init :src x-bind:href x-model.lazy x-mask:dynamic v-if hx-vars",
		JSON:       "hx-vals hx-headers data-hx-vals",
		Request:    "hx-get hx-delete data-hx-post",
		URL:        "hx-push-url xlink:href",
		Plain:      "x-ref x-transition:enter x-mask x-placement xml:lang hx-target hx-confirm data-x-data",
	} {
		for name := range strings.FieldsSeq(names) {
			if got := AttrNamed(name); got != want {
				t.Errorf("%s is %v, want %v", name, got, want)
			}
		}
	}
}

func TestGuard(t *testing.T) {
	for _, c := range []struct {
		before, after string // a value
		want          Guard
		offset        int
	}{
		{`<a `, `="b">`, GuardName, 0},
		{`<a data-`, `-b = "c">`, GuardName, 2},
		{`<a`, ` ="b">`, GuardName, 0},
		{`<a `, ` b="c">`, NoGuard, 0},
		{`<a b=`, ` c>`, GuardValue, 0},
		{`<a b=`, `c d>`, NoGuard, 0},
		{`<a href="`, `s://a">`, GuardScheme, 1},
		{`<a href="`, `s&#58;">`, GuardScheme, 1},
		{`<a href="`, `/a:b">`, NoGuard, 0},
		{`<a href="/`, `:b">`, NoGuard, 0},
	} {
		if got, offset := (Context{}).After(c.before).AfterValue().Guard(c.after); got != c.want || offset != c.offset {
			t.Errorf("%s…%s: got guard %d at %d, want %d at %d", c.before, c.after, got, offset, c.want, c.offset)
		}
	}
}

// TestAgreesWithTokenizer asks of random markup whether a tag that follows is one.
func TestAgreesWithTokenizer(t *testing.T) {
	pieces := []string{
		"<", ">", "/", "</", "<a", "<!", "<?", "<!--", "-->", "--", "-", "!", " ", "=", `"`, "'", "b", " href=", " onclick=", "&",
		"<script", "</script", "<script>", "</script>", "<title>", "</title", "<style>", "</style>",
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 50000 {
		var page strings.Builder
		for range 1 + random.IntN(9) {
			page.WriteString(pieces[random.IntN(len(pieces))])
		}
		page.WriteByte(' ')
		want := false
		for z := html.NewTokenizer(strings.NewReader(page.String() + "<probe>")); z.Next() != html.ErrorToken; {
			token := z.Token()
			want = token.Type == html.StartTagToken && token.Data == "probe"
		}
		if c := (Context{}).After(page.String()); (c == Context{}) != want {
			t.Errorf("after %q: got %v, but HTML text is %t", &page, c, want)
		}
	}
}
