package impl

import (
	"reflect"

	"github.com/twiggen/twiggen/internal/runtime/member"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// allowMember fails if the sandbox is on and its list lacks the member.
func (s *State) allowMember(list []string, owner reflect.Type, name string) {
	if s.sandboxed && owner.PkgPath() != datePackage && !member.Allowed(list, owner.String(), name) {
		value.Failf("the sandbox does not allow %v.%s", owner, name)
	}
}

// allow is allowMember for a method that is called without being named.
func (s *State) allow(x value.Value, method string) {
	if s.sandboxed {
		s.allowMember(s.Settings().SandboxMethods, reflect.Indirect(reflect.ValueOf(x.Go)).Type(), method)
	}
}

// allowText is allow for the method that gives x its text, if it has one.
func (s *State) allowText(x value.Value) {
	if s.sandboxed && x.HasText() {
		s.allow(x, x.TextMethod())
	}
}

// allowKey is allowText for an array's key. A number is a key without its text.
func (s *State) allowKey(key any) {
	if x := value.Of(key); x.Kind >= value.String {
		s.allowText(x)
	}
}

// Guard returns v if the sandbox allows the text of v and of everything in it.
// Sandboxed code calls it on the operands of whatever might ask for that text.
func (s *State) Guard(v any) any { return s.guard(v, 0) }

func (s *State) guard(v any, depth int) any {
	value.CheckDepth(depth)
	s.Poll() // arrays that share their parts can be far larger than their memory
	x := value.Of(v)
	s.allowText(x)
	switch {
	case x.Kind == value.Array, x.HasAll():
		for key, item := range s.All(v) {
			s.guard(key, depth+1)
			s.guard(item, depth+1)
		}
	case x.Kind == value.Iterator:
		return s.LendEntries(func(s *State, yield func(key, item any) bool) {
			for key, item := range s.All(v) {
				if !yield(s.guard(key, depth+1), s.guard(item, depth+1)) {
					return
				}
			}
		})
	}
	return v
}
