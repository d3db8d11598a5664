package impl

import (
	"io"
	"sync"
	"unsafe"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
)

const (
	maxPooled = 1 << 20       // a larger buffer does not outlive its render
	chunkSize = 64 << 10      // of the memory that short strings are cut from
	maxKept   = chunkSize / 8 // a longer string has memory of its own
)

// buffers is the memory that a State keeps from render to render.
type buffers struct {
	output   []byte
	lastSize int      // of the previous render's output
	spare    [][]byte // scratch buffers
	captures int      // scratch buffers in use

	// chunk holds strings made by Keep. It is only ever appended to, so they
	// stay valid for good, and the collector frees it with the last of them.
	chunk []byte
	kept  keptSpans

	numbers value.Numbers
}

// Buffer returns an empty scratch buffer, to be handed back through
// [State.Keep] or [State.Markup]. Until then, flushing does nothing.
func (s *State) Buffer() []byte {
	s.captures++
	last := len(s.spare) - 1
	if last < 0 {
		return make([]byte, 0, 256)
	}
	b := s.spare[last]
	s.spare = s.spare[:last]
	return b
}

// Keep takes back a scratch buffer and returns its content. Short strings share
// larger allocations, so most calls make none.
func (s *State) Keep(b []byte) string {
	s.captures--
	if cap(b) <= maxPooled && len(s.spare) < 8 {
		s.spare = append(s.spare, b[:0])
	}
	if len(b) == 0 || len(b) > maxKept {
		value.CheckText(len(b))
		return string(b)
	}
	if len(b) > cap(s.chunk)-len(s.chunk) {
		s.chunk = make([]byte, 0, min(chunkSize, 4*max(cap(s.chunk), len(b), 256)))
		s.kept.add(s.chunk)
	}
	start := len(s.chunk)
	s.chunk = append(s.chunk, b...)
	return unsafe.String(&s.chunk[start], len(b))
}

// Limit fails if b is a capture that has grown too long, and otherwise returns it.
func (s *State) Limit(b []byte) []byte {
	if len(b) > value.MaxText && s.captures > 0 {
		panic(value.TooMuchText)
	}
	return b
}

// Markup is Keep for captured output.
func (s *State) Markup(b []byte) runtime.Markup { return runtime.Markup(s.Keep(b)) }

// Flush sends the output so far to the client, unless it is being captured.
func (s *State) Flush(b []byte) []byte {
	if s.captures > 0 {
		return b
	}
	s.checkLoans()
	_, err := s.w.Write(b)
	Check(err)
	flush(s.w)
	if _, owned := s.w.(bufferOwner); owned {
		return nil // b may be the writer's own memory, and now part of its content
	}
	return b[:0]
}

// Body is [State.LendBody] for a built-in tag, which runs its content at once.
func (s *State) Body(render func(b []byte) []byte) runtime.Body {
	return func() (out runtime.Markup, err error) {
		here, depth, captures, loops := s.frame, len(s.callers), s.captures, len(s.stops)
		defer func() {
			if p := recover(); p != nil {
				s.bodyFailure = s.failure(p)
				err = s.bodyFailure
				s.stopIterators(loops)
			}
			s.frame, s.callers, s.captures = here, s.callers[:depth], captures
		}()
		return s.Markup(render(s.Buffer())), nil
	}
}

// An appender is the writer that a component renders into. It is closed afterwards,
// since a component may keep it while its memory goes on to other renders.
type appender struct {
	mu     sync.Mutex
	b      []byte
	closed bool
	depth  int
}

func (a *appender) Write(p []byte) (int, error) { return write(a, p) }

func (a *appender) WriteString(p string) (int, error) { return write(a, p) }

func write[T string | []byte](a *appender, p T) (int, error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.closed {
		return 0, io.ErrClosedPipe
	}
	a.b = append(a.b, p...)
	return len(p), nil
}

func (a *appender) close() (written []byte) {
	a.mu.Lock()
	defer a.mu.Unlock()
	written, a.b, a.closed = a.b, nil, true
	return written
}

// component renders a view or a templ component in place.
func (s *State) component(b []byte, c value.Renderer) (out []byte) {
	w := &appender{b: b, depth: s.inherit + len(s.callers)}
	defer func() { out = w.close() }()
	Check(c.Render(s.Context(), w))
	return nil
}

// flushWriter flushes a buffering writer, such as a bufio.Writer.
func flushWriter(w io.Writer) {
	switch w := w.(type) {
	case interface{ Flush() error }:
		Check(w.Flush())
	case interface{ Flush() }:
		w.Flush()
	}
}
