package impl

// These are the reads whose result is borrowed: it shares memory with the field or
// element that it came from, which saves a copy. The compiler puts them in place of
// their namesakes where the result is used up before any of the user's code can run.

// peek borrows a plain field of a type that the site has met.
func (site *Site) peek(v any) (any, bool) {
	for m := site.known.Load(); m != nil; m = m.next {
		if m.Applies(v) {
			return m.Peek(v)
		}
	}
	return nil, false
}

// PeekAttr is [State.Attr].
func (s *State) PeekAttr(v any, site *Site) any {
	if m := site.known.Load(); m != nil && !s.sandboxed {
		if field, ok := m.PeekInPlace(v); ok {
			return field
		}
	}
	if entry, ok := site.entry(v); ok {
		return entry
	}
	if field, ok := site.peek(v); ok && !s.sandboxed {
		return field
	}
	if result := s.lookup(v, site, read, nil); Defined(result) {
		return result
	}
	return s.missing(v, site, nil)
}

// PeekTry is [State.Try].
func (s *State) PeekTry(v any, site *Site) any {
	if field, ok := site.peek(v); ok && !s.sandboxed {
		return field
	}
	return s.lookup(v, site, read, nil)
}

// PeekVariable is [State.Variable].
func (s *State) PeekVariable(scope any, name *Site) any {
	if m := name.known.Load(); m != nil {
		if field, ok := m.PeekInPlace(scope); ok {
			return field
		}
	}
	if entry, ok := name.entry(scope); ok {
		return entry
	}
	if field, ok := name.peek(scope); ok {
		return field
	}
	return s.Need(s.search(scope, name, peekVariable), name.Name)
}

// PeekTryVariable is [State.TryVariable].
//
//go:noinline
func (s *State) PeekTryVariable(scope any, name *Site) any {
	return s.search(scope, name, peekVariable)
}

// PeekValue is [Cursor.Value].
func (c *Cursor) PeekValue() any {
	if item, ok := c.entries.PeekInPlace(int(c.Index)); ok {
		return item
	}
	if item, ok := c.entries.AnyAt(int(c.Index)); ok {
		return item
	}
	if c.pull != nil || c.span != nil {
		return c.Value()
	}
	return c.entries.Peek(int(c.Index))
}
