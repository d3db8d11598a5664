package impl

import "github.com/twiggen/twiggen/runtime"

// NewFragment returns the view of one block of a template. Render has the block's
// variables already.
func NewFragment(settings *Settings, template, block string, render func(s *State, b []byte) []byte) runtime.View {
	return NewView(settings, template, func(s *State, b []byte, wanted string) []byte {
		if wanted != "" && wanted != block {
			NoBlock(wanted)
		}
		return render(s, b)
	})
}
