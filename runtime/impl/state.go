package impl

import (
	"context"
	"io"
	"reflect"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/ctxkey"
	"github.com/twiggen/twiggen/internal/runtime/recent"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
)

// maxDepth limits how deeply includes, blocks and macros may nest in a render.
const maxDepth = 1000

// A State belongs to one render. The zero State is strict, has Twig's default
// settings and cannot flush.
type State struct {
	frame
	callers  []frame
	inherit  int // the depth of the renders that this one runs inside
	ctx      context.Context
	w        io.Writer
	settings *Settings
	location *time.Location
	polls    uint8

	translations recent.Translations
	sites        map[string]*Site // see SiteNamed; they outlast the render

	buffers
	lender      lender // set once the render has lent something; see Origin
	loans       loans
	resumed     bool // it runs a lent piece of another State's render
	rooms       rooms
	bodyFailure *runtime.Error       // the latest that a tag was handed; it has its callers already
	imports     map[string]*Template // those whose name was computed
	stops       []func()             // of the iterators being pulled
}

// A frame is the place that a running function has reached.
type frame struct {
	template  string // its name, perhaps with a table of labels; see Labels
	Pos       uint64 // a label of that table, and without one a line and a column
	sandboxed bool
}

// Enter notes that a function of the named template has started.
func (s *State) Enter(template string) {
	if len(s.callers)+s.inherit > maxDepth {
		panic(errTooDeep)
	}
	s.callers = append(s.callers, s.frame)
	s.frame = frame{template: template}
}

type depthError struct{}

func (depthError) Error() string {
	return "includes, blocks and macros nest more than 1000 deep; is there an endless recursion?"
}

var errTooDeep any = value.Failure{Err: depthError{}}

// EnterSandboxed is Enter for a function that runs in the sandbox. It stops with
// the context, since recursion can take as long as any loop.
func (s *State) EnterSandboxed(template string) {
	s.Poll()
	s.Enter(template)
	s.sandboxed = true
}

// Leave undoes Enter. It returns b, so that it fits a return statement.
func (s *State) Leave(b []byte) []byte {
	last := len(s.callers) - 1
	s.frame, s.callers = s.callers[last], s.callers[:last]
	return s.Limit(b)
}

// At records the place of what runs next, in a template that has no labels.
func (s *State) At(line, column uint32) { s.Pos = uint64(line)<<32 | uint64(column) }

// Context returns the render's context.
func (s *State) Context() context.Context {
	if s.ctx == nil {
		return context.Background()
	}
	return s.ctx
}

// Poll fails if the context has ended. It looks only now and then, so a loop
// can call it on every turn.
func (s *State) Poll() {
	if s.polls++; s.polls == 0 {
		s.checkContext()
	}
}

//go:noinline
func (s *State) checkContext() { value.CheckContext(s.Context()) }

// Settings returns the build's settings.
func (s *State) Settings() *Settings {
	if s.settings == nil {
		s.settings = new(Settings)
	}
	return s.settings
}

// Location returns the render's time zone.
func (s *State) Location() *time.Location {
	if s.location == nil {
		if s.location, _ = s.Context().Value(ctxkey.Location{}).(*time.Location); s.location == nil {
			s.location = time.Local
		}
	}
	return s.location
}

// Locale returns the render's locale.
func (s *State) Locale() string {
	if locale, _ := s.Context().Value(ctxkey.Locale{}).(string); locale != "" {
		return locale
	}
	return "en"
}

// Warnf reports what PHP only warns about. It fails unless the build is lenient.
func (s *State) Warnf(format string, args ...any) {
	if !s.Settings().Lenient {
		value.Failf(format, args...)
	}
}

// Fail ends the render. The compiler calls it in place of what it knows cannot work.
//
//go:noinline
func Fail(message string) any {
	value.Failf("%s", message)
	return nil
}

// Must returns the result of a Go function, or fails with its error.
func Must[T any](result T, err error) T {
	Check(err)
	return result
}

// Check fails with err, unless it is nil.
func Check(err error) {
	if err != nil {
		value.Fail(err)
	}
}

// Extension returns the receiver of an extension's methods.
func Extension[T any](s *State) *T {
	receivers, _ := s.Context().Value(ctxkey.Extensions{}).([]any)
	for _, receiver := range receivers {
		if p, ok := receiver.(*T); ok && p != nil {
			return p
		}
		if v, ok := receiver.(T); ok {
			return new(v)
		}
	}
	t := reflect.TypeFor[T]()
	value.Failf("the context has no %v: render a View with ctx = runtime.WithExtension(ctx, &%[1]v{…})", t)
	return nil
}
