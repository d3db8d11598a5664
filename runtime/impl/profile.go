package impl

import (
	"github.com/twiggen/twiggen/internal/runtime/ctxkey"
	"github.com/twiggen/twiggen/runtime"
)

// Profile tells the render's profiler, if it has one, that a template, block or
// macro has started. Functions generated with --profile begin with
//
//	defer s.Profile("index.twig", "block", "content")()
func (s *State) Profile(template, kind, name string) (stop func()) {
	outer := s.Context()
	profiler, ok := outer.Value(ctxkey.Profiler{}).(runtime.Profiler)
	if !ok {
		return func() {}
	}
	inner, done := profiler.Start(outer, template, kind, name)
	s.ctx = inner
	return func() {
		s.ctx = outer
		done()
	}
}
