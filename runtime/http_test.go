//go:build !twiggen_nohttp

package runtime_test

import (
	"errors"
	"io"
	"log"
	"mime"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

var errBroken = errors.New("broken")

// script returns a view that prints its steps, but for "flush" and "fail".
func script(name string, steps ...string) runtime.View {
	return impl.NewView(new(impl.Settings), name, func(s *impl.State, b []byte, _ string) []byte {
		for _, step := range steps {
			switch step {
			case "flush":
				b = s.Flush(b)
			case "fail":
				impl.Check(errBroken)
			default:
				b = append(b, step...)
			}
		}
		return b
	})
}

// fetch serves one request, and returns the response, its body and the error that ended that.
func fetch(t *testing.T, method string, http2 bool, h http.HandlerFunc) (*http.Response, string, error) {
	t.Helper()
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	server := httptest.NewUnstartedServer(h)
	if server.EnableHTTP2 = http2; http2 {
		server.StartTLS()
	} else {
		server.Start()
	}
	defer server.Close()
	r, _ := http.NewRequestWithContext(t.Context(), method, server.URL, nil)
	response, err := server.Client().Do(r)
	if err != nil {
		return nil, "", err
	}
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(response.Body)
	return response, string(body), err
}

func TestRespond(t *testing.T) {
	long := strings.Repeat("x", 10_000) // net/http measures short bodies itself
	for _, c := range []struct {
		name, method string
		status       int
		steps        []string
		body         string
		length       int64
	}{
		{"whole", "POST", 422, []string{long}, long, 10_000},
		{"HEAD", "HEAD", 404, []string{long}, "", 10_000},
		{"empty", "HEAD", 200, nil, "", 0},
		{"flushed", "GET", 422, []string{"a", "flush", "b"}, "ab", -1},
		{"no content", "GET", 204, []string{"a"}, "", 0},
	} {
		response, body, err := fetch(t, c.method, false, func(w http.ResponseWriter, r *http.Request) {
			if err := runtime.Respond(w, r, c.status, script("a.twig", c.steps...)); err != nil {
				t.Errorf("%s: %v", c.name, err)
			}
		})
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		if response.StatusCode != c.status || body != c.body || response.ContentLength != c.length || response.Header.Get("Content-Type") != "text/html; charset=utf-8" {
			t.Errorf("%s: got %d, %v and %.20q", c.name, response.StatusCode, response.Header, body)
		}
	}
	for _, method := range []string{"GET", "HEAD"} {
		if response, _, err := fetch(t, method, false, script("a.twig", long).ServeHTTP); err != nil || response.ContentLength != 10_000 {
			t.Errorf("ServeHTTP with %s: got %v, %v", method, response, err)
		}
	}
}

func TestRespondKeepsTheHandlersHeaders(t *testing.T) {
	w := httptest.NewRecorder()
	w.Header().Set("Content-Type", "text/vnd.turbo-stream.html")
	w.Header().Set("Content-Encoding", "gzip")
	err := runtime.Respond(w, httptest.NewRequest("GET", "/", nil), 200, script("a.twig", "a"))
	if err != nil || w.Header().Get("Content-Type") != "text/vnd.turbo-stream.html" || w.Header().Get("Content-Length") != "" {
		t.Errorf("got %v, %v", w.Header(), err)
	}
}

func TestFailureLeavesTheResponseToTheCaller(t *testing.T) {
	response, body, err := fetch(t, "GET", false, func(w http.ResponseWriter, r *http.Request) {
		if err := runtime.Respond(w, r, 422, script("a.json.twig", "half", "fail")); !errors.Is(err, errBroken) || len(w.Header()) > 0 {
			t.Errorf("got %v and the headers %v", err, w.Header())
		}
		_ = runtime.Respond(w, r, 503, script("sorry.twig", "sorry"))
	})
	if err != nil || response.StatusCode != 503 || body != "sorry" {
		t.Errorf("got %v, %q, %v", response, body, err)
	}
}

func TestFailureAfterFlushAborts(t *testing.T) {
	view := script("a.twig", "half", "flush", "more", "fail")
	for name, handler := range map[string]http.HandlerFunc{
		"ServeHTTP": view.ServeHTTP,
		"Respond": func(w http.ResponseWriter, r *http.Request) {
			if err := runtime.Respond(w, r, 200, view); !errors.Is(err, errBroken) {
				t.Errorf("got %v", err)
			}
			http.Error(w, "sorry", http.StatusInternalServerError)
		},
		"with more time for the error page": func(w http.ResponseWriter, r *http.Request) {
			_ = runtime.Respond(w, r, 200, view)
			_ = http.NewResponseController(w).SetWriteDeadline(time.Time{})
			http.Error(w, "sorry", http.StatusInternalServerError)
		},
		"behind a middleware without Unwrap": func(w http.ResponseWriter, r *http.Request) {
			view.ServeHTTP(struct{ http.ResponseWriter }{w}, r)
		},
	} {
		for _, http2 := range []bool{false, true} {
			if _, body, err := fetch(t, "GET", http2, handler); err == nil || !strings.HasPrefix("half", body) {
				t.Errorf("%s, HTTP/2 %t: got %q, %v", name, http2, body, err)
			}
		}
	}
	w := httptest.NewRecorder()
	if err := runtime.Respond(w, httptest.NewRequest("GET", "/", nil), 200, view); !errors.Is(err, errBroken) || w.Body.String() != "half" || !w.Flushed {
		t.Errorf("a recorder got %q, %v", w.Body, err)
	}
}

func TestContentTypeIgnoresTheMachine(t *testing.T) {
	if err := errors.Join(mime.AddExtensionType(".es", "application/ecmascript"), mime.AddExtensionType(".ics", "text/x-other")); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"about.es.twig": "text/html; charset=utf-8", "v1.txt/a.twig": "text/html; charset=utf-8", "a.ics.twig": "text/calendar; charset=utf-8",
	} {
		if got := script(name).ContentType(); got != want {
			t.Errorf("%s has the type %q, want %q", name, got, want)
		}
	}
}
