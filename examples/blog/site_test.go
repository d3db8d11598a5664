package main

import (
	"log"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
)

// A visitor makes requests to a new site.
type visitor struct {
	t    *testing.T
	site http.Handler
	mail strings.Builder
}

func newVisitor(t *testing.T) *visitor {
	v := &visitor{t: t}
	var err error
	if v.site, err = newSite(log.New(&v.mail, "", 0)); err != nil {
		t.Fatal(err)
	}
	return v
}

// visit gets a page, or posts a form if there is one, and checks the answer.
func (v *visitor) visit(path string, form url.Values, status int, want ...string) *httptest.ResponseRecorder {
	v.t.Helper()
	r := httptest.NewRequest(http.MethodGet, path, strings.NewReader(form.Encode()))
	if form != nil {
		r.Method = http.MethodPost
		r.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	w := httptest.NewRecorder()
	v.site.ServeHTTP(w, r)
	if w.Code != status {
		v.t.Errorf("%s: got status %d, want %d", path, w.Code, status)
	}
	for _, text := range want {
		if !strings.Contains(w.Body.String(), text) {
			v.t.Errorf("%s: no %q in\n%s", path, text, w.Body)
		}
	}
	return w
}

func TestPages(t *testing.T) {
	v := newVisitor(t)
	v.visit("/", nil, 200, "<title>Notes on templates · Twigs", "Hello, Hallo &amp; plurals", `href="/de/"`)
	v.visit("/de/", nil, 200, `<html lang="de">`, "Notizen zu Templates", `href="/de/posts/typos"`, ".11.2026</time>")
	v.visit("/posts/typos", nil, 200, "&lt;h1&gt;{{ post.title }}", "0 comments")
	v.visit("/posts/none", nil, 404, "Page not found")
	v.visit("/de/nichts", nil, 404, "Seite nicht gefunden", "<code>/nichts</code>")
	v.visit("/static/style.css", nil, 200, ".card")
}

func TestSearchFragment(t *testing.T) {
	v := newVisitor(t)
	fragment := v.visit("/search?q=HTTP", nil, 200).Body.String()
	if strings.Count(fragment, "<article") != 2 || strings.Contains(fragment, "<h1") {
		t.Errorf("want two posts and nothing else, got\n%s", fragment)
	}
	v.visit("/?q=HTTP", nil, 200, fragment)
	v.visit("/de/search?q=%3Cb%3E", nil, 200, "Kein Beitrag erwähnt „&lt;b&gt;“.")
}

func TestPreviewFragment(t *testing.T) {
	v := newVisitor(t)
	form := url.Values{"name": {"A & B"}, "text": {"<i>"}}
	fragment := v.visit("/preview", form, 200, "A &amp; B", "&lt;i&gt;").Body.String()
	if strings.Count(fragment, "<article") != 1 || strings.Contains(fragment, "<form") {
		t.Errorf("want one comment and nothing else, got\n%s", fragment)
	}
	v.visit("/posts/typos", nil, 200, "0 comments")
	v.visit("/preview", url.Values{"name": {"A"}}, 204)
}

func TestFormErrors(t *testing.T) {
	v := newVisitor(t)
	form := url.Values{"name": {strings.Repeat("<", 41)}, "text": {" "}}
	v.visit("/posts/typos", form, 422, `value="&lt;&lt;`, `aria-invalid="true"`, "at most 40 characters", "Please fill this in.")
	v.visit("/de/posts/typos", form, 422, "höchstens 40 Zeichen", "0 Kommentare")
	v.visit("/posts/none", form, 404)
	if v.mail.Len() > 0 {
		t.Errorf("sent %q", &v.mail)
	}
}

func TestComment(t *testing.T) {
	v := newVisitor(t)
	form := url.Values{"name": {"A & B"}, "text": {"<i>one</i>\r\ntwo"}}
	if to := v.visit("/de/posts/typos", form, 303).Header().Get("Location"); to != "/de/posts/typos#comments" {
		t.Errorf("redirected to %q", to)
	}
	v.visit("/posts/typos", nil, 200, "One comment", "A &amp; B", "&lt;i&gt;one&lt;/i&gt;<br />")
	v.visit("/de/", nil, 200, "Ein Kommentar")
	for _, want := range []string{`Subject: New comment on "Typos that never ship"`, "\nA & B wrote", "\n> <i>one</i>\n> two\n"} {
		if !strings.Contains(v.mail.String(), want) {
			t.Errorf("no %q in the mail\n%s", want, &v.mail)
		}
	}
}
