package trans

import "github.com/twiggen/twiggen/runtime/impl"

// AppendID is [Append] for a message that has only an ID. Most are such, and Go
// compiles the call much faster without the struct.
//
//go:noinline
func AppendID(s *impl.State, b []byte, id string) []byte { return Append(s, b, Message{ID: id}) }
