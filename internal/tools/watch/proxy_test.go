package watch

import (
	"cmp"
	"compress/gzip"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"
)

var pageRequest = map[string]string{"Accept": "text/html", "Accept-Encoding": "gzip, br"}

// proxyTo returns the options for a proxy to a handler, and the proxy's address.
// Without a handler, the application is down.
func proxyTo(t *testing.T, handler http.HandlerFunc) (Options, string) {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	application := httptest.NewServer(handler)
	t.Cleanup(application.Close)
	if handler == nil {
		application.Close()
	}
	target, err := url.Parse(application.URL)
	must(t, err)
	return Options{Target: target, Listener: listener}, "http://" + listener.Addr().String()
}

func get(t *testing.T, address string, headers map[string]string) (*http.Response, string) {
	t.Helper()
	req, err := http.NewRequestWithContext(t.Context(), http.MethodGet, address, nil)
	must(t, err)
	for name, value := range headers {
		req.Header.Set(name, value)
	}
	req.Host = cmp.Or(headers["Host"], req.Host)
	resp, err := http.DefaultTransport.RoundTrip(req)
	must(t, err)
	body, err := io.ReadAll(resp.Body)
	must(t, err)
	must(t, resp.Body.Close())
	return resp, string(body)
}

func TestProxy(t *testing.T) {
	var options Options
	options, address := proxyTo(t, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/html")
		switch r.URL.Path {
		case "/zipped":
			w.Header().Set("Content-Encoding", "gzip")
			z := gzip.NewWriter(w)
			_, _ = io.WriteString(z, "<p>zipped")
			_ = z.Close()
		case "/text":
			w.Header().Set("Content-Type", "text/plain")
			_, _ = io.WriteString(w, r.Host)
		case "/away":
			http.Redirect(w, r, options.Target.String()+"/there", http.StatusFound)
		default:
			_, _ = io.WriteString(w, "<p>page")
		}
	})
	status := newStatus()
	t.Cleanup(serveProxy(options.Listener, options.Target, status))
	script := scriptTag(status.current.Load().version, "")

	for _, c := range []struct {
		path    string
		headers map[string]string
		want    string
	}{
		{"/", pageRequest, "<p>page" + script},
		{"/zipped", pageRequest, "<p>zipped" + script},
		{"/", map[string]string{"Accept": "text/html", "Sec-Fetch-Dest": "empty"}, "<p>page"},
		{"/text", pageRequest, strings.TrimPrefix(address, "http://")},
		{"/", map[string]string{"Host": "example.com"}, "twiggen's proxy answers only to localhost\n"},
		{eventsPath + "?version=old", nil, "data: reload\n\n"},
	} {
		if _, got := get(t, address+c.path, c.headers); got != c.want {
			t.Errorf("%s with %v: got %q, want %q", c.path, c.headers, got, c.want)
		}
	}
	if resp, _ := get(t, address+"/away", nil); resp.Header.Get("Location") != address+"/there" {
		t.Errorf("redirected to %s", resp.Header.Get("Location"))
	}

	status.publish("a <mistake>")
	resp, body := get(t, address, pageRequest)
	if resp.StatusCode != http.StatusInternalServerError || !regexp.MustCompile(`(?s)a &lt;mistake&gt;.*<script`).MatchString(body) {
		t.Errorf("with errors: %s\n%s", resp.Status, body)
	}
}

func TestProxyWaitsForApplication(t *testing.T) {
	options, address := proxyTo(t, nil)
	t.Cleanup(serveProxy(options.Listener, options.Target, newStatus()))
	late := &http.Server{
		Addr:    options.Target.Host,
		Handler: http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "up") }),
	}
	t.Cleanup(func() { _ = late.Close() })
	time.AfterFunc(4*dialInterval, func() { _ = late.ListenAndServe() })
	if _, got := get(t, address, nil); got != "up" {
		t.Errorf("got %q", got)
	}
}

func TestSelfSignedApplication(t *testing.T) {
	application := httptest.NewTLSServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Location", "https://"+r.Host+"/there")
		_, _ = io.WriteString(w, "secure")
	}))
	defer application.Close()
	for _, host := range []string{"localhost", "127.0.0.1"} {
		options, address := proxyTo(t, nil)
		target, err := url.Parse(strings.Replace(application.URL, "127.0.0.1", host, 1))
		must(t, err)
		t.Cleanup(serveProxy(options.Listener, target, newStatus()))
		if resp, body := get(t, address, nil); body != "secure" || resp.Header.Get("Location") != address+"/there" {
			t.Errorf("%s: got %s, %v and %q", host, resp.Status, resp.Header, body)
		}
	}
}

func TestPolicyIsAmended(t *testing.T) {
	for policy, want := range map[string]string{
		"default-src 'none'":                             "default-src SCRIPT EVENTS",
		"default-src 'NONE'; Script-Src 'unsafe-inline'": "default-src EVENTS;Script-Src 'unsafe-inline' SCRIPT",
		"img-src *;":                                       "img-src *;",
		"script-src 'self', connect-src 'none'":            "script-src 'self' SCRIPT,connect-src EVENTS",
		"style-src 'nonce-a'; script-src 'strict-dynamic'": "style-src 'nonce-a';script-src 'strict-dynamic' 'nonce-own'",
	} {
		want = strings.NewReplacer("SCRIPT", "h"+scriptPath, "EVENTS", "h"+eventsPath).Replace(want)
		if got := (&exemption{host: "h", nonce: "own"}).amend(policy); got != want {
			t.Errorf("%q becomes %q, want %q", policy, got, want)
		}
	}
}

func TestOnlyThePolicyOfAPageChanges(t *testing.T) {
	const meta = `<META Content='connect-src a' HTTP-EQUIV=content-security-policy>`
	for page, want := range map[string]string{
		"<!DOCTYPE html>\r\n<Meta charset=latin1>\xE9&amp" + meta + "<BODY>" + meta: "<!DOCTYPE html>\r\n<Meta charset=latin1>\xE9&amp" +
			`<meta content="connect-src a h/.twiggen/events" http-equiv="content-security-policy"><BODY>` + meta,
		"<!--" + meta + "--><script>'" + meta + "'</script><a href='": "",
	} {
		var got strings.Builder
		must(t, (&exemption{host: "h"}).copyPage(&got, strings.NewReader(page)))
		if want = cmp.Or(want, page); got.String() != want {
			t.Errorf("got  %q\nwant %q", &got, want)
		}
	}
}
