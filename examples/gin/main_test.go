package main

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/gin-gonic/gin"
)

func serve(h http.Handler, r *http.Request) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	h.ServeHTTP(w, r)
	return w
}

func get(path string) *http.Request { return httptest.NewRequest(http.MethodGet, path, nil) }

// find returns what the pattern's group matches in a page.
func find(t *testing.T, page *httptest.ResponseRecorder, pattern string) string {
	t.Helper()
	m := regexp.MustCompile(pattern).FindStringSubmatch(page.Body.String())
	if m == nil {
		t.Fatalf("status %d, and no %s in:\n%s", page.Code, pattern, page.Body)
	}
	return m[1]
}

func TestEachResponseHasItsOwnNonce(t *testing.T) {
	seen := make(map[string]bool)
	for range 2 {
		page := serve(newServer(), get("/"))
		nonce := find(t, page, `<script nonce="(\w+)">`)
		if policy := page.Header().Get("Content-Security-Policy"); !strings.Contains(policy, "'nonce-"+nonce+"'") || seen[nonce] {
			t.Errorf("the nonce %q is reused, or not in the policy %q", nonce, policy)
		}
		seen[nonce] = true
	}
}

func TestFormNeedsItsToken(t *testing.T) {
	form := serve(newServer(), get("/"))
	post := func(token string) *httptest.ResponseRecorder {
		r := httptest.NewRequest(http.MethodPost, "/", strings.NewReader(url.Values{"_csrf": {token}, "name": {"<Ada>"}}.Encode()))
		r.Header.Set("Content-Type", "application/x-www-form-urlencoded")
		for _, cookie := range form.Result().Cookies() {
			r.AddCookie(cookie)
		}
		return serve(newServer(), r)
	}

	page := post(find(t, form, `name="_csrf" value="(\w+)"`))
	if got, want := find(t, page, `<h1>(.*)</h1>`), "Hello, &lt;Ada&gt;!"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := page.Header().Get("Content-Type"); !strings.HasPrefix(got, "text/html") {
		t.Errorf("got the content type %q", got)
	}
	if got := post("stale").Code; got != http.StatusForbidden {
		t.Errorf("a wrong token got status %d", got)
	}
}

func TestFailedRenderSendsNoHalfPage(t *testing.T) {
	server := newServer()
	server.GET("/broken", func(c *gin.Context) { c.HTML(http.StatusOK, "form.html.twig", nil) }) // lacks a variable
	if page := serve(server, get("/broken")); page.Code != http.StatusInternalServerError || page.Body.Len() > 0 {
		t.Errorf("got status %d and %q", page.Code, page.Body)
	}
}

func TestViewAnswersByItself(t *testing.T) {
	page := serve(newServer(), get("/hello/Ada"))
	if !strings.Contains(page.Body.String(), "Ada") || page.Header().Get("Content-Type") != "text/html; charset=utf-8" {
		t.Errorf("got %v:\n%s", page.Header(), page.Body)
	}
}

func TestHandlerChoosesStatusAndContentType(t *testing.T) {
	const turbo = "text/vnd.turbo-stream.html"
	server := newServer()
	server.GET("/stream", func(c *gin.Context) {
		c.Header("Content-Type", turbo)
		c.HTML(http.StatusUnprocessableEntity, "hello.html.twig", gin.H{"name": "Ada"})
	})
	page := serve(server, get("/stream"))
	if h := page.Header(); page.Code != http.StatusUnprocessableEntity || h.Get("Content-Type") != turbo || h.Get("Content-Length") == "" {
		t.Errorf("got status %d and %v", page.Code, h)
	}
}
