package impl

// Go inlines append and the small methods of State, which makes a render quick and a build
// slow: each becomes a dozen instructions and a branch. Where a call would not show in the
// render's time, generated code calls these twins instead. Elsewhere in this package, the
// directive noinline marks what is not worth inlining anywhere.

// Write appends constant text.
//
//go:noinline
func Write(b []byte, text string) []byte {
	if len(text) == 1 {
		return append(b, text[0])
	}
	return append(b, text...)
}

// WriteString appends a string of any type.
//
//go:noinline
func WriteString[T ~string](b []byte, text T) []byte { return append(b, text...) }

// Enter is [State.Enter].
//
//go:noinline
func Enter(s *State, template string) { s.Enter(template) }

// Leave is [State.Leave].
//
//go:noinline
func Leave(s *State, b []byte) []byte { return s.Leave(b) }

// Limit is [State.Limit].
//
//go:noinline
func Limit(s *State, b []byte) []byte { return s.Limit(b) }

// Buffer is [State.Buffer].
//
//go:noinline
func Buffer(s *State) []byte { return s.Buffer() }

// Next is [Cursor.Next].
//
//go:noinline
func Next(c *Cursor) bool { return c.Next() }

// Section renders a stretch of a long function. Go's time to compile a function grows
// faster than its length, and a function literal is compiled on its own.
//
//go:noinline
func Section(b []byte, render func(b []byte) []byte) []byte { return render(b) }
