package contextual

import (
	"encoding/binary"
	"slices"

	"github.com/twiggen/twiggen/internal/runtime/htmlctx"
)

// A flow is the set of contexts that a page can be in at one point. There are
// several after <input {% if on %}checked{% endif %}, until the next byte or two
// make them one again. Flows are interned, so they compare by address, and nil is
// the flow of code that never runs.
type flow struct {
	contexts []htmlctx.Context
	kinds    []string // their distinct descriptions
	lost     bool     // one of them is htmlctx.Lost
}

// maxContexts is far more than sound templates need. It makes every loop's flow
// stop growing.
const maxContexts = 24

// flows interns flows, and remembers their transitions: the pages of a site
// repeat the same layout.
type flows struct {
	ids      map[htmlctx.Context]int
	interned map[string]*flow
	texts    map[textKey]*flow
	values   map[*flow]*flow
}

type textKey struct {
	from *flow
	text string
}

func newFlows() flows {
	return flows{map[htmlctx.Context]int{}, map[string]*flow{}, map[textKey]*flow{}, map[*flow]*flow{}}
}

// of returns the flow of some contexts, and takes over the slice.
func (t *flows) of(contexts ...htmlctx.Context) *flow {
	for _, c := range contexts {
		if _, ok := t.ids[c]; !ok {
			t.ids[c] = len(t.ids)
		}
	}
	slices.SortFunc(contexts, func(a, b htmlctx.Context) int { return t.ids[a] - t.ids[b] })
	contexts = slices.Compact(contexts)
	var key []byte
	for _, c := range contexts {
		key = binary.AppendVarint(key, int64(t.ids[c]))
	}
	f := t.interned[string(key)]
	if f == nil {
		f = &flow{contexts: contexts, lost: slices.Contains(contexts, htmlctx.Lost())}
		for _, c := range contexts {
			if kind := c.String(); !slices.Contains(f.kinds, kind) {
				f.kinds = append(f.kinds, kind)
			}
		}
		t.interned[string(key)] = f
	}
	return f
}

func (t *flows) union(a, b *flow) *flow {
	switch {
	case a == nil:
		return b
	case b == nil || a == b:
		return a
	}
	return t.of(slices.Concat(a.contexts, b.contexts)...)
}

func (t *flows) each(f *flow, next func(htmlctx.Context) htmlctx.Context) *flow {
	contexts := make([]htmlctx.Context, len(f.contexts))
	for i, c := range f.contexts {
		contexts[i] = next(c)
	}
	return t.of(contexts...)
}

func (t *flows) afterText(f *flow, text string) *flow {
	key := textKey{f, text}
	next := t.texts[key]
	if next == nil {
		next = t.each(f, func(c htmlctx.Context) htmlctx.Context { return c.After(text) })
		t.texts[key] = next
	}
	return next
}

func (t *flows) afterValue(f *flow) *flow {
	next := t.values[f]
	if next == nil {
		next = t.each(f, htmlctx.Context.AfterValue)
		t.values[f] = next
	}
	return next
}

// all reports whether a test holds for each of f's contexts.
func (f *flow) all(test func(htmlctx.Context) bool) bool {
	return !slices.ContainsFunc(f.contexts, func(c htmlctx.Context) bool { return !test(c) })
}

// place returns a place that serves all of f's contexts, if there is one.
func (f *flow) place() (htmlctx.Place, bool) {
	place := f.contexts[0].Place()
	for _, c := range f.contexts[1:] {
		other := c.Place()
		if other.Hazard != "" {
			return other, true
		}
		if other.Kind == htmlctx.URLPath && place.Kind == htmlctx.URLStart {
			other.Kind = htmlctx.URLStart // which is stricter
		} else if other.Kind == htmlctx.URLStart && place.Kind == htmlctx.URLPath {
			place.Kind = htmlctx.URLStart
		}
		if other != place && place.Hazard == "" {
			return place, false
		}
	}
	return place, true
}

// guard returns the check that text needs in any of f's contexts, if they do not
// need different ones.
func (f *flow) guard(text string) (guard htmlctx.Guard, offset int, ok bool) {
	for _, c := range f.contexts {
		switch g, at := c.Guard(text); {
		case g == htmlctx.NoGuard:
		case guard == htmlctx.NoGuard:
			guard, offset = g, at
		case g != guard || at != offset:
			return guard, offset, false
		}
	}
	return guard, offset, true
}
