package impl

import (
	"sync"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
)

// Templates returns the program's templates for an extension. Lookup is the generated
// table of those that can be inherited from.
func (s *State) Templates(lookup func(name string) *Template, found *Found) runtime.Templates {
	return &templates{origin: s.Origin(), lookup: lookup, found: found}
}

// A Found keeps the templates that one table has given, since that makes each anew.
type Found struct {
	mu     sync.RWMutex
	byName map[string]*Template // no sync.Map, which Go would compile anew in each generated package
}

func (f *Found) get(name string) *Template {
	f.mu.RLock()
	defer f.mu.RUnlock()
	return f.byName[name]
}

func (f *Found) add(t *Template) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.byName == nil {
		f.byName = map[string]*Template{}
	}
	f.byName[t.Name] = t
}

// templates is lent to the user's code, so each call runs on a State of its own.
type templates struct {
	origin Origin
	lookup func(name string) *Template
	found  *Found
}

func (t *templates) find(name string) *Template {
	if known := t.found.get(name); known != nil {
		return known
	}
	template := t.lookup(cleanName(name))
	if template == nil {
		value.Fail(notFound{name})
	}
	if template.Name == name { // other spellings of the name are without number
		t.found.add(template)
	}
	return template
}

func (t *templates) Has(template string) bool { return t.lookup(cleanName(template)) != nil }

func (t *templates) Render(template string, data any) (runtime.Markup, error) {
	return t.render(data, func(s *State, b []byte, scope any) []byte { return s.Extend(b, t.find(template), scope, nil) })
}

func (t *templates) HasBlock(block string, data any, templates ...string) (has bool, err error) {
	err = t.origin.attempt(func(s *State) {
		scope := s.scopeOf(data)
		has = len(templates) > 0 && s.HasBlock(block, scope, t.chain(s, scope, templates))
	})
	return has, err
}

func (t *templates) RenderBlock(block string, data any, templates ...string) (runtime.Markup, error) {
	return t.render(data, func(s *State, b []byte, scope any) []byte {
		if len(templates) == 0 {
			NoBlock(block)
		}
		return s.Block(b, block, scope, t.chain(s, scope, templates))
	})
}

func (t *templates) render(data any, write func(s *State, b []byte, scope any) []byte) (out runtime.Markup, err error) {
	err = t.origin.attempt(func(s *State) { out = GiveString(s, s.Markup(write(s, s.Buffer(), s.scopeOf(data)))) })
	return out, err
}

// chain lines the templates up, each followed by its parents. Two may have the same
// parent, which is no cycle.
func (t *templates) chain(s *State, scope any, names []string) (all Chain) {
	for _, name := range names {
		var lineage Chain
		for next := t.find(name); next != nil; next = next.parent(s, scope) {
			lineage = lineage.with(next)
		}
		all = append(all, lineage...)
	}
	return all
}

// scopeOf returns the data that an extension gives a template as a scope.
func (s *State) scopeOf(data any) any {
	if vars, ok := data.(runtime.Vars); ok {
		data = vars.Map
	}
	if x := value.Of(data); x.Kind == value.Array && x.Len() == 0 { // a template's {} is its []
		return nil
	}
	s.CheckData(data)
	return data
}
