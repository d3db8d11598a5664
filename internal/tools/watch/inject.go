package watch

import (
	"fmt"
	"html"
	"io"
	"net/http"
	"slices"
	"strings"
)

// wantsPage reports whether r asks for a whole page, and not for a fragment or
// an asset, which must pass unchanged.
func wantsPage(r *http.Request) bool {
	if dest := r.Header.Get("Sec-Fetch-Dest"); dest != "" {
		return dest == "document"
	}
	return strings.Contains(r.Header.Get("Accept"), "text/html")
}

// askForPlainPage removes what would let the answer be compressed or cached.
func askForPlainPage(h http.Header) {
	h.Del("Accept-Encoding")
	h.Del("If-None-Match")
	h.Del("If-Modified-Since")
}

// inject adds the reload script to an HTML page. It goes at the very end, where
// browsers accept it and where it does not hold up a page that is streamed.
func inject(resp *http.Response, host, version string) {
	h := resp.Header
	if !strings.HasPrefix(strings.ToLower(h.Get("Content-Type")), "text/html") || resp.Body == http.NoBody ||
		h.Get("Content-Encoding") != "" || h.Get("Content-Range") != "" || strings.HasPrefix(h.Get("Content-Disposition"), "attachment") {
		return
	}
	nonce := ""
	policies := h["Content-Security-Policy"]
	for i, policy := range policies {
		if _, rest, ok := strings.Cut(policy, "'nonce-"); ok {
			nonce, _, _ = strings.Cut(rest, "'")
		}
		policy = allow(policy, host+scriptPath, "script-src-elem", "script-src", "default-src")
		policies[i] = allow(policy, host+eventsPath, "connect-src", "default-src")
	}
	h.Set("Cache-Control", "no-store")
	h.Del("Content-Length")
	resp.ContentLength = -1
	resp.Body = struct {
		io.Reader
		io.Closer
	}{io.MultiReader(resp.Body, strings.NewReader(scriptTag(version, nonce))), resp.Body}
}

func scriptTag(version, nonce string) string {
	return fmt.Sprintf(`<script src="%s?version=%s" nonce="%s"></script>`, scriptPath, version, html.EscapeString(nonce))
}

// allow adds one address to a Content-Security-Policy, in the first of the
// named directives that it has. The rest still applies, as in production.
func allow(policy, address string, names ...string) string {
	directives := strings.Split(policy, ";")
	for _, name := range names {
		for i, directive := range directives {
			if words := strings.Fields(directive); len(words) > 0 && strings.EqualFold(words[0], name) {
				words = slices.DeleteFunc(words, func(word string) bool { return word == "'none'" })
				directives[i] = strings.Join(append(words, address), " ")
				return strings.Join(directives, ";")
			}
		}
	}
	return policy
}
