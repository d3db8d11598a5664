package watch

import (
	"context"
	"crypto/tls"
	_ "embed" // for the script and the page
	"fmt"
	"html"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httputil"
	"net/netip"
	"net/url"
	"strings"
	"time"
)

// The proxy's own addresses. reload.js knows the second too.
const (
	scriptPath = "/.twiggen/reload.js"
	eventsPath = "/.twiggen/events"
)

// How a request waits for an application that is still starting.
const (
	patience     = time.Minute
	dialInterval = 25 * time.Millisecond
)

var (
	//go:embed reload.js
	reloadScript string
	//go:embed failure.html
	failurePage string
)

// A proxy stands between the browser and the application.
type proxy struct {
	target    *url.URL
	status    *status
	transport *http.Transport
}

// serveProxy serves the target on listener until stop is called.
func serveProxy(listener net.Listener, target *url.URL, status *status) (stop func()) {
	p := &proxy{target: target, status: status}
	// No connection is kept, as it might be one to the application before last.
	p.transport = &http.Transport{DialContext: p.dial, DisableKeepAlives: true}
	// A development server's certificate is usually self-signed, and on loopback nobody is in between.
	p.transport.TLSClientConfig = &tls.Config{InsecureSkipVerify: IsLoopback(target.Hostname())}
	server := &http.Server{Handler: p, ReadHeaderTimeout: patience}
	go func() { _ = server.Serve(listener) }()
	return func() { _ = server.Close() }
}

// IsLoopback reports whether a host name or address can only mean this machine.
func IsLoopback(host string) bool {
	if addr, err := netip.ParseAddr(host); err == nil {
		return addr.IsLoopback()
	}
	return strings.HasSuffix("."+strings.ToLower(host), ".localhost")
}

func (p *proxy) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	switch now := p.status.current.Load(); {
	case !IsLoopback((&url.URL{Host: r.Host}).Hostname()):
		// Otherwise any site could point its name here and read the source in errors.
		http.Error(w, "twiggen's proxy answers only to localhost", http.StatusForbidden)
	case r.URL.Path == scriptPath:
		w.Header().Set("Content-Type", "text/javascript; charset=utf-8")
		_, _ = io.WriteString(w, reloadScript)
	case r.URL.Path == eventsPath:
		serveEvents(w, r, now)
	case now.failure != "" && wantsPage(r):
		serveFailure(w, http.StatusInternalServerError, now.failure, now.version)
	default:
		p.forward(w, r, now)
	}
}

// serveEvents sends one event, as soon as the page that asks is out of date.
func serveEvents(w http.ResponseWriter, r *http.Request, now *state) {
	w.Header().Set("Content-Type", "text/event-stream")
	w.Header().Set("Cache-Control", "no-store")
	if r.URL.Query().Get("version") == now.version {
		_ = http.NewResponseController(w).Flush()
		select {
		case <-now.superseded:
		case <-r.Context().Done():
			return
		}
	}
	_, _ = io.WriteString(w, "data: reload\n\n")
}

func serveFailure(w http.ResponseWriter, code int, text, version string) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Cache-Control", "no-store")
	w.WriteHeader(code)
	_, _ = fmt.Fprintf(w, failurePage+"%s", html.EscapeString(text), scriptTag(version, ""))
}

func (p *proxy) forward(w http.ResponseWriter, r *http.Request, now *state) {
	page := wantsPage(r)
	reverse := httputil.ReverseProxy{
		Transport: p.transport,
		ErrorLog:  log.New(io.Discard, "", 0), // a restart cuts responses short
		Rewrite: func(pr *httputil.ProxyRequest) {
			pr.SetURL(p.target)
			pr.SetXForwarded()
			pr.Out.Host = r.Host // so that links and checks of Origin work
			if page {
				askForPlainPage(pr.Out.Header)
			}
		},
		ModifyResponse: func(resp *http.Response) error {
			if to, err := url.Parse(resp.Header.Get("Location")); err == nil && (to.Host == p.target.Host || to.Host == r.Host) {
				to.Scheme, to.Host = "http", r.Host
				resp.Header.Set("Location", to.String())
			}
			if page {
				inject(resp, r.Host, now.version)
			}
			return nil
		},
		ErrorHandler: func(w http.ResponseWriter, _ *http.Request, err error) {
			text := fmt.Sprintf("%s does not answer: %v", p.target, err)
			if latest := p.status.current.Load(); latest.failure != "" {
				text, now = latest.failure, latest
			}
			serveFailure(w, http.StatusBadGateway, text, now.version)
		},
	}
	reverse.ServeHTTP(w, r)
}

// dial connects to the application, waiting for it unless it is known to have failed.
func (p *proxy) dial(ctx context.Context, network, address string) (net.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	var dialer net.Dialer
	for {
		conn, err := dialer.DialContext(ctx, network, address)
		if err == nil || p.status.current.Load().failure != "" {
			return conn, err
		}
		select {
		case <-ctx.Done():
			return nil, err
		case <-time.After(dialInterval):
		}
	}
}
