package watch

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
)

// browse opens a page in headless Chromium and returns a function that lists
// its tabs, with their titles.
func browse(t *testing.T, chromium, address string) (tabs func() string) {
	t.Helper()
	profile, err := os.MkdirTemp("", "chromium")
	must(t, err)
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--remote-debugging-port=0", "--user-data-dir=" + profile,
		"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it does not start as root otherwise
	}
	cmd := exec.Command(chromium, append(args, address)...)
	cmd.Stderr = io.Discard // through a pipe, so that Wait waits for the children too
	browser, err := startGroup(cmd)
	must(t, err)
	t.Cleanup(func() {
		browser.kill()
		_ = cmd.Wait()
		_ = os.RemoveAll(profile)
	})
	return func() string {
		text, _ := os.ReadFile(filepath.Join(profile, "DevToolsActivePort"))
		port, _, started := strings.Cut(string(text), "\n")
		if !started {
			return ""
		}
		_, list := get(t, "http://127.0.0.1:"+port+"/json/list", nil)
		return list
	}
}

func TestBrowserReloads(t *testing.T) {
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on the PATH")
	}
	s := newSite(t)
	options, address := proxyTo(t, func(w http.ResponseWriter, _ *http.Request) {
		policy := "default-src 'none'"
		if s.generated() == "two" {
			policy += "; script-src 'nonce-abc' 'strict-dynamic'"
		}
		w.Header().Set("Content-Security-Policy", policy)
		_, _ = fmt.Fprintf(w, "<!doctype html><html><title>page %s</title><body></body></html>", s.generated())
	})
	s.watch(t, options)
	tabs := browse(t, chromium, address)
	await(t, tabs, "page one")

	s.save(t, "templates/index.twig", "two")
	await(t, tabs, "page two")
	s.save(t, "templates/index.twig", "broken")
	await(t, tabs, "the page cannot be shown")
	s.save(t, "templates/index.twig", "three")
	await(t, tabs, "page three")
}

// Each page stays until the reload script runs under its policy. It says in its
// title if an inline script ran, which all of the policies forbid.
func TestBrowserReloadsUnderAnyPolicy(t *testing.T) {
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on the PATH")
	}
	const hashed = "script-src 'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=' 'strict-dynamic'"
	policies := []struct{ header, meta string }{
		{meta: "default-src 'none'"},
		{header: hashed},
		{header: "style-src 'nonce-css'; script-src 'nonce-js' 'strict-dynamic'"},
		{header: "script-src 'nonce-a' 'strict-dynamic', default-src 'none'", meta: hashed + "; connect-src 'none'"},
		{header: "default-src 'none'"},
	}
	var current atomic.Int32
	application := httptest.NewTLSServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		i := current.Load()
		w.Header().Set("Content-Security-Policy", policies[i].header)
		_, _ = fmt.Fprintf(w, `<!doctype html><meta http-equiv="Content-Security-Policy" content="%s"><title>page %d blocks</title>
			<body><script>document.title = "ran"</script>`, policies[i].meta, i)
	}))
	defer application.Close()
	options, address := proxyTo(t, nil)
	target, err := url.Parse(strings.Replace(application.URL, "127.0.0.1", "localhost", 1))
	must(t, err)
	status := newStatus()
	t.Cleanup(serveProxy(options.Listener, target, status))

	tabs := browse(t, chromium, address)
	for i := range policies {
		current.Store(int32(i))
		status.publish("")
		await(t, tabs, fmt.Sprintf("page %d blocks", i))
	}
}
