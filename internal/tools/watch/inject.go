package watch

import (
	"fmt"
	"io"
	"net/http"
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
	exempt := exemption{host: host}
	exempt.amendHeaders(h)
	h.Set("Cache-Control", "no-store")
	h.Del("Content-Length")
	resp.ContentLength = -1

	page := resp.Body
	injected, w := io.Pipe()
	resp.Body = injected
	go func() { // ends with the request, which cancels reading and closes the pipe
		defer func() { _ = page.Close() }()
		err := exempt.copyPage(w, page)
		if err == nil {
			_, err = io.WriteString(w, scriptTag(version, exempt.nonce))
		}
		w.CloseWithError(err)
	}()
}

func scriptTag(version, nonce string) string {
	return fmt.Sprintf(`<script src="%s?version=%s" nonce="%s"></script>`, scriptPath, version, nonce)
}
