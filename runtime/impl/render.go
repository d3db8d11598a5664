package impl

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"runtime/debug"
	"slices"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
)

// A bufferOwner lends its spare capacity, which saves copying the output.
type bufferOwner = *bytes.Buffer

// Render runs page, which renders the named template, and writes its output to w.
//
//go:noinline
func Render(w io.Writer, settings *Settings, name string, page func(s *State, b []byte) []byte) error {
	return render(context.Background(), w, settings, name, page)
}

func render(ctx context.Context, w io.Writer, settings *Settings, name string, page func(*State, []byte) []byte) (err error) {
	s, err := acquire()
	if err != nil {
		return &runtime.Error{Position: frame{template: name}.position(), Err: err}
	}
	s.ctx, s.w, s.settings, s.template = ctx, w, settings, name
	defer func() {
		if p := recover(); p != nil {
			err = s.failure(p)
		}
		s.release()
	}()

	b, borrowed := s.output, false
	switch w := w.(type) {
	case bufferOwner:
		if borrowed = w.Available() >= s.lastSize && s.lastSize > 0; borrowed {
			b = w.AvailableBuffer()
		}
	case *appender:
		s.inherit = w.depth + 1
	}
	if b = page(s, b); s.lender.loans != nil {
		s.checkLoans()
	}
	if s.lastSize = len(b); !borrowed && cap(b) <= maxPooled {
		s.output = b[:0]
	}
	_, err = w.Write(b)
	return err
}

// release ends a render and returns s to the pool. It takes nothing for granted: Go
// code may have ended the goroutine, or recovered from a failure in an arrow function.
func (s *State) release() {
	if len(s.stops) > 0 {
		s.stopIterators(0)
	}
	if s.lender.loans != nil && !s.resumed {
		s.loans.end()
	}
	if s.lender.loans != nil || s.kept.added > 1 {
		s.kept.resume(keptSpans{}, s.chunk)
	}
	s.lender, s.resumed = lender{}, false
	s.frame, s.callers, s.captures, s.inherit = frame{}, s.callers[:0], 0, 0
	s.ctx, s.w, s.location, s.imports, s.bodyFailure = nil, nil, nil, nil, nil
	s.rooms.endRender()
	s.translations.Forget()
	states.Put(s)
}

// stopIterators ends the iterators of all but the outermost few loops.
func (s *State) stopIterators(keep int) {
	for _, stop := range s.stops[keep:] {
		func() {
			defer func() { _ = recover() }() // it was cut short by a failure, which is the one to report
			stop()
		}()
	}
	s.stops = slices.Delete(s.stops, keep, len(s.stops))
}

// failure turns a recovered panic into an error at the current position.
func (s *State) failure(p any) *runtime.Error {
	e := &runtime.Error{Position: s.position()}
	switch p := p.(type) {
	case value.Failure:
		lent, isLent := p.Err.(lentFailure) //nolint:errorlint // as below
		if isLent {
			p.Err = lent.error
		}
		switch inner, _ := p.Err.(*runtime.Error); inner { //nolint:errorlint // a wrapped one has more to say
		case nil:
			e.Err = p.Err
		case s.bodyFailure:
			return inner
		default: // of a view inside this one, or of a lent piece
			callers := slices.Clip(inner.Callers)
			if !isLent || lent.template != s.template || lent.depth != s.inherit+len(s.callers) {
				callers = append(callers, e.Position) // a function is not the caller of its own arrows, whether they are lent or not
			}
			e = &runtime.Error{Position: inner.Position, Callers: callers, Err: inner.Err, Stack: inner.Stack}
		}
	case error:
		e.Err, e.Stack = fmt.Errorf("panic: %w", p), string(debug.Stack())
	default:
		e.Err, e.Stack = fmt.Errorf("panic: %v", p), string(debug.Stack())
	}
	for i := len(s.callers) - 1; i > 0; i-- {
		if s.callers[i].Pos != 0 {
			e.Callers = append(e.Callers, s.callers[i].position())
		}
	}
	return e
}
