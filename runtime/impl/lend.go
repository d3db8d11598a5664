package impl

import (
	"context"
	"iter"
	"log"
	"reflect"
	"sync"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
)

// A template lends pieces of itself to the user's code: arrow functions, the bodies of
// tags, and lazy iterators. That code may run them after the render has ended, when its
// State serves another, or on several goroutines at once. So a lent piece never
// captures the State. It keeps an Origin, and each run gets a State of its own from that.

// An Origin is what a lent piece of a template remembers of its render.
type Origin struct {
	frame
	depth    int
	ctx      context.Context
	settings *Settings
	imports  map[string]*Template
	kept     keptSpans
	lender   lender
}

// A lender identifies one of the renders that have used a State.
type lender struct {
	loans  *loans
	render uint64
}

// loans takes the failures of lent pieces that run on other goroutines.
type loans struct {
	mu      sync.Mutex
	render  uint64 // counts the renders that have lent something and ended
	failure error
}

// Origin returns the place that the render has reached.
func (s *State) Origin() Origin {
	s.rooms.epoch++
	if s.lender.loans == nil {
		s.lender = lender{&s.loans, s.loans.render}
	}
	return Origin{
		frame: s.frame, depth: s.inherit + len(s.callers), ctx: s.ctx, settings: s.settings,
		imports: s.imports, kept: s.kept, lender: s.lender,
	}
}

// resume returns a State that carries on from o, to be released after use.
func (o *Origin) resume() *State {
	s, err := acquire()
	Check(err)
	s.frame, s.inherit, s.ctx, s.settings, s.imports, s.lender = o.frame, o.depth, o.ctx, o.settings, o.imports, o.lender
	s.resumed = true
	s.kept.resume(o.kept, s.chunk)
	return s
}

// attempt runs f on a State of its own, and returns its failure.
func (o *Origin) attempt(f func(s *State)) (err error) {
	var s *State
	defer func() {
		if p := recover(); p != nil {
			err = o.failure(s, p)
		}
		if s != nil {
			s.release()
		}
	}()
	if s = o.resume(); s.sandboxed {
		s.Poll()
	}
	f(s)
	return nil
}

// failure turns a recovered panic into an error. S is nil if the run never began.
func (o *Origin) failure(s *State, p any) error {
	if s == nil {
		s = &State{frame: o.frame}
	}
	return s.failure(p)
}

// raise reports the failure of a piece that has no way to return an error. On a goroutine
// of the user's own a panic would end the program, so there it fails the render when that
// is about to write. If the render is over, only the log is left.
func (o *Origin) raise(err error) {
	if isRecovered() {
		value.Fail(lentFailure{err, o.template, o.depth})
	}
	if !o.lender.fail(err) {
		log.Printf("twiggen: after its render had ended: %v", err)
	}
}

// A lentFailure is the error of a lent piece, with the function that has lent it.
type lentFailure struct {
	error
	template string
	depth    int
}

func (f lentFailure) Unwrap() error { return f.error }

// fail hands an error to the render, and reports whether that is still running.
func (l lender) fail(err error) bool {
	l.loans.mu.Lock()
	defer l.loans.mu.Unlock()
	if l.loans.render != l.render {
		return false
	}
	if l.loans.failure == nil {
		l.loans.failure = err
	}
	return true
}

// checkLoans fails if a lent piece has, on another goroutine.
func (s *State) checkLoans() {
	if l := s.lender.loans; l != nil {
		l.mu.Lock()
		defer l.mu.Unlock()
		if l.render == s.lender.render {
			Check(l.failure)
		}
	}
}

// end tells the pieces that a render has lent that it is over.
func (l *loans) end() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.render, l.failure = l.render+1, nil
}

// Apart runs the body of a typed arrow function that the user's code has called.
func Apart[T any](o *Origin, body func(s *State) T) (result T) {
	if err := o.attempt(func(s *State) { result = body(s) }); err != nil {
		o.raise(err)
	}
	return result
}

// A Lendable is an Arrow that runs on whichever State it is given.
type Lendable func(s *State, args ...any) any

// Lend returns an arrow function that may be called at any time and on any goroutine.
func (s *State) Lend(arrow Lendable) Arrow {
	o := s.Origin()
	return func(args ...any) any {
		return Apart(&o, func(s *State) any { return s.unpin(arrow(s, args...)) })
	}
}

// Lendable returns v, an arrow function or any Go function, as a Lendable.
func (s *State) Lendable(v any) Lendable {
	s.Arrow(v) // to fail now if it is neither
	return func(s *State, args ...any) any { return s.Arrow(v)(args...) }
}

// LendBody adapts the content of a tag for the Go function behind it.
func (s *State) LendBody(render func(s *State, b []byte) []byte) runtime.Body {
	o := s.Origin()
	return func() (out runtime.Markup, err error) {
		err = o.attempt(func(s *State) { out = GiveString(s, s.Markup(render(s, s.Buffer()))) })
		return out, err
	}
}

// LendEntries returns a lazy iterator whose entries come from produce.
func (s *State) LendEntries(produce func(s *State, yield func(key, item any) bool)) iter.Seq2[any, any] {
	o := s.Origin()
	return func(yield func(key, item any) bool) {
		var s *State
		consuming := false // then a panic is the loop's own, and passes through
		defer func() {
			if s != nil {
				defer s.release()
			}
			if consuming {
				return
			}
			if p := recover(); p != nil {
				o.raise(o.failure(s, p))
			}
		}()
		s = o.resume()
		produce(s, func(key, item any) bool {
			consuming = true
			more := yield(key, item)
			consuming = false
			return more
		})
	}
}

// lendAs returns an arrow function as a Go function of type t. If that has an
// error for its last result, a failure is returned there.
func (s *State) lendAs(arrow Arrow, t reflect.Type) reflect.Value {
	o := s.Origin()
	return reflect.MakeFunc(t, func(in []reflect.Value) []reflect.Value {
		args, out := make([]any, len(in)), make([]reflect.Value, t.NumOut())
		for i := range in {
			args[i] = in[i].Interface()
		}
		for i := range out {
			out[i] = reflect.Zero(t.Out(i))
		}
		err := o.attempt(func(s *State) {
			if result := arrow(args...); len(out) > 0 {
				out[0] = Must(s.convert(result, t.Out(0)))
			}
		})
		switch last := len(out) - 1; {
		case err == nil:
		case last >= 0 && t.Out(last) == reflect.TypeFor[error]():
			out[last] = reflect.ValueOf(&err).Elem()
		default:
			o.raise(err)
		}
		return out
	})
}
