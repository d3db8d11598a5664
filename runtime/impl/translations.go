package impl

import "github.com/twiggen/twiggen/internal/runtime/recent"

// Translations returns what the render has had translated lately, for package trans.
func (s *State) Translations() *recent.Translations { return &s.translations }
