// Package respond sends a view as an HTTP response.
//
// Output is held until the view ends or flushes. So a whole page has a length,
// and a failure before the first flush leaves the response untouched.
package respond

import (
	"context"
	"errors"
	"io"
	"log"
	"net/http"
	"strconv"
	"sync"
	"time"
)

// A View is what Send needs of a runtime.View.
type View interface {
	Render(ctx context.Context, w io.Writer) error
	ContentType() string
}

// Send renders view as the response to r. A status of 0 leaves the status to w.
//
// If the view fails, started tells whether w was used. In that case the connection
// is aborted, so that the client cannot take a part of the page for the whole.
func Send(w http.ResponseWriter, r *http.Request, status int, view View) (started bool, err error) {
	out, _ := responses.Get().(*response)
	if out == nil {
		out = new(response)
	}
	*out = response{w: w, view: view, status: status, head: r.Method == http.MethodHead, held: out.held}
	defer out.release()

	if err = view.Render(r.Context(), out); err == nil {
		err = out.finish()
	} else if out.started {
		abort(w, r, err)
	}
	return out.started, err
}

// A response is the writer that a view renders into.
type response struct {
	w       http.ResponseWriter
	view    View
	status  int
	head    bool
	held    []byte
	started bool
}

var responses sync.Pool

// maxPooled is the size of the largest buffer that outlives its response.
const maxPooled = 1 << 20

func (r *response) release() {
	*r = response{held: r.held[:0]}
	if cap(r.held) <= maxPooled {
		responses.Put(r)
	}
}

func (r *response) Write(p []byte) (int, error) {
	r.held = append(r.held, p...)
	return len(p), nil
}

// Flush sends what is held to the client.
func (r *response) Flush() error {
	if err := r.send(); err != nil {
		return err
	}
	_ = http.NewResponseController(r.w).Flush() // not every writer can, and the next write reports a lost client
	return nil
}

// finish sends the rest, with the length if that is all.
func (r *response) finish() error {
	h := r.w.Header()
	// A compressing middleware changes the length, and trailers need a response without one.
	if !r.started && r.hasContent() && h.Get("Content-Encoding") == "" && h.Get("Transfer-Encoding") == "" && h.Get("Trailer") == "" {
		h.Set("Content-Length", strconv.Itoa(len(r.held)))
	}
	return r.send()
}

func (r *response) hasContent() bool {
	return r.status != http.StatusNoContent && r.status != http.StatusNotModified
}

func (r *response) send() (err error) {
	if !r.started {
		r.started = true
		if r.w.Header().Get("Content-Type") == "" {
			r.w.Header().Set("Content-Type", r.view.ContentType())
		}
		if r.status != 0 {
			r.w.WriteHeader(r.status)
		}
	}
	if !r.head && r.hasContent() {
		_, err = r.w.Write(r.held)
	}
	r.held = r.held[:0]
	return err
}

// abort breaks off a response because of err.
//
// A deadline that has passed makes the server drop the connection, or reset the
// stream of HTTP/2. Unlike net/http's own way, a panic, that lets the application
// see the error, and no recovering middleware can turn it into a clean end.
func abort(w http.ResponseWriter, r *http.Request, err error) {
	control := http.NewResponseController(w)
	switch problem := control.SetWriteDeadline(time.Unix(1, 0)); {
	case problem == nil: // a failed write is final, whereas the application could move the deadline again
		_, _ = w.Write([]byte{' '})
		_ = control.Flush()
	case errors.Is(problem, http.ErrNotSupported) && r.Context().Value(http.ServerContextKey) != nil: // a test's recorder has no server
		log.Printf("twiggen: %v", err)
		panic(http.ErrAbortHandler)
	}
}
