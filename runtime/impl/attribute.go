package impl

import (
	"reflect"
	"strings"
	"sync/atomic"

	"github.com/twiggen/twiggen/internal/runtime/ordered"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// A Site is the name of an attribute that is looked up at render time. It
// remembers what the name meant for the types it has met.
type Site struct {
	Name string

	StandIn *StandIn // may be nil

	known atomic.Pointer[meaning]
	key   atomic.Value // Name as an array's key
}

// A meaning is a link in a Site's list of members.
type meaning struct {
	*value.Member
	next   *meaning
	length int
}

// maxMeanings bounds a Site's list. A full one starts over.
const maxMeanings = 32

// The limits on what a State remembers of computed names, which may come from a request.
const maxSites, maxSiteName = 256, 64

// SiteOf returns the site for a name that is computed at render time.
func (s *State) SiteOf(name any) *Site { return s.SiteNamed(s.String(s.Key(name))) }

// SiteIn is SiteOf for an attribute of owner. An enum names the key that is its
// number if owner has that, and otherwise whatever has its text as a name.
func (s *State) SiteIn(owner, name any) *Site {
	if text, ok := name.(string); ok {
		return s.SiteNamed(text)
	}
	if x := value.Of(name); x.Kind == value.Int && x.HasText() {
		if o := value.Of(owner); o.Kind != value.Array && o.LookupMethod() == "" || !Defined(s.TryItem(owner, x.Int)) {
			return s.SiteNamed(s.String(name))
		}
	}
	return s.SiteOf(name)
}

// SiteNamed is SiteOf for a string.
func (s *State) SiteNamed(name string) *Site {
	site := s.sites[name]
	if site == nil {
		site = &Site{Name: strings.Clone(name)}
		if s.sites == nil || len(s.sites) == maxSites {
			s.sites = map[string]*Site{}
		}
		if len(name) <= maxSiteName {
			s.sites[site.Name] = site
		}
	}
	return site
}

func (site *Site) member(v any) *value.Member {
	first := site.known.Load()
	for m := first; m != nil; m = m.next {
		if m.Applies(v) {
			return m.Member
		}
	}
	m := &meaning{Member: value.FindMember(v, site.Name)}
	if first != nil && first.length < maxMeanings {
		m.next, m.length = first, first.length+1
	}
	site.known.Store(m)
	return m.Member
}

func (site *Site) arrayKey() any {
	key := site.key.Load()
	if key == nil {
		key, _ = value.Key(site.Name)
		site.key.Store(key)
	}
	return key
}

// An access is a way of using an attribute.
type access uint8

const (
	read          access = iota // a.b
	call                        // a.b(…)
	probe                       // a.b is defined, which calls nothing
	probeVariable               // b is defined
	probeCall                   // a.b(…) is defined
	variable                    // b, where a holds the variables; the sandbox allows its fields
	peekVariable                // likewise, and the result may be borrowed
)

func (how access) wantsMethod() bool { return how == call || how == probeCall }
func (how access) onlyAsks() bool    { return how == probe || how == probeVariable || how == probeCall }

// entry is the fast path of reading decoded JSON.
func (site *Site) entry(v any) (entry any, ok bool) {
	if m, isMap := v.(map[string]any); isMap {
		entry, ok = m[site.Name]
	}
	return entry, ok
}

// load is the fast path of reading a plain field of a type that the site has met.
func (s *State) load(v any, site *Site) (any, bool) {
	for m := site.known.Load(); m != nil; m = m.next {
		if m.Applies(v) {
			return m.Load(v, &s.numbers)
		}
	}
	return nil, false
}

// Attr is a.b.
func (s *State) Attr(v any, site *Site) any {
	if entry, ok := site.entry(v); ok {
		return entry
	}
	if field, ok := s.load(v, site); ok && !s.sandboxed {
		return field
	}
	if result := s.lookup(v, site, read, nil); Defined(result) {
		return result
	}
	return s.missing(v, site, nil)
}

// Try is Attr, but gives Undefined for an attribute that does not exist.
func (s *State) Try(v any, site *Site) any {
	if field, ok := s.load(v, site); ok && !s.sandboxed {
		return field
	}
	return s.lookup(v, site, read, nil)
}

// Has reports whether Attr would find the attribute.
func (s *State) Has(v any, site *Site) bool { return Defined(s.lookup(v, site, probe, nil)) }

// HasMethod reports whether Call would find something to call.
func (s *State) HasMethod(v any, site *Site) bool { return Defined(s.lookup(v, site, probeCall, nil)) }

// IsCallable reports whether a field or an entry holds a function.
func IsCallable(v any) bool {
	f := reflect.ValueOf(v)
	return f.Kind() == reflect.Func && !f.IsNil()
}

// Call is a.b(args).
func (s *State) Call(v any, site *Site, args ...any) any {
	if result := s.lookup(v, site, call, args); Defined(result) {
		return result
	}
	return s.missing(v, site, args)
}

// TryCall is Call, but gives Undefined for a method that does not exist.
func (s *State) TryCall(v any, site *Site, args ...any) any { return s.lookup(v, site, call, args) }

// missing is the result of an attribute that lookup has not found. Where that would
// fail the render, a nil pointer's method gets its turn, as it would in Go.
func (s *State) missing(v any, site *Site, args []any) any {
	if v != nil && !Present(v) && !s.Settings().Lenient {
		if m := site.member(v); m.TakesNil {
			return s.callMethod(v, m, args)
		}
	}
	s.Warnf("%s has no attribute %q", value.Describe(v), site.Name)
	return nil
}

// lookup tries an array's key, then a field, then a method.
func (s *State) lookup(v any, site *Site, how access, args []any) any {
	if v == nil || !Defined(v) {
		return Undefined
	}
	if l, ok := v.(*layers); ok && !how.wantsMethod() { // loop.parent
		return s.TryVariable(l, site)
	}
	if m, ok := v.(map[string]any); ok && !how.wantsMethod() {
		if item, ok := m[site.Name]; ok {
			return item
		}
		return Undefined
	}
	m := site.member(v)
	switch {
	case how == peekVariable, how == probeVariable, how == probe:
		if field, ok := m.Peek(v); ok {
			return field
		}
	case how == variable, how == read && !s.sandboxed:
		if field, ok := m.Load(v, &s.numbers); ok {
			return field
		}
	}
	if !how.onlyAsks() && len(args) == 0 && !s.sandboxed {
		if result, ok := m.Get(v); ok {
			return result
		}
	}
	if rv := reflect.ValueOf(v); rv.Kind() == reflect.Pointer && rv.IsNil() {
		return Undefined
	}
	var x value.Value
	if m.Owner.Kind() != reflect.Struct || m.Field == nil && m.Method == nil {
		x = value.Of(v)
	}
	if x.Kind == value.Array {
		item, ok := x.Index(site.arrayKey())
		if ok && !how.wantsMethod() {
			return item
		}
		if ok && m.Method == nil {
			return s.callValue(item, site, how, args)
		}
	}
	if site.StandIn != nil {
		if other := s.standIn(v, m, site, how); other != nil {
			return s.lookup(other, site, how, args)
		}
	}
	switch {
	case m.Field != nil && (!how.wantsMethod() || m.Method == nil):
		return s.field(v, m, site, how, args)
	case m.Method != nil && how.onlyAsks():
		return nil
	case m.Method != nil:
		return s.callMethod(v, m, args)
	case x.LookupMethod() != "" && (how == read || how == probe):
		return s.lookUpKey(x, site.Name)
	case x.Go != nil && reflect.TypeOf(x.Go) != reflect.TypeOf(v):
		return s.lookup(x.Go, site, how, args) // what a pointer or a wrapper holds
	}
	return Undefined
}

func (s *State) callMethod(v any, m *value.Member, args []any) any {
	s.allowMember(s.Settings().SandboxMethods, m.Owner, m.Method.Name)
	return s.call(m.Bind(v), m.Method.Name, positional(v, m.Method.Name, args))
}

func (s *State) field(v any, m *value.Member, site *Site, how access, args []any) any {
	field, ok := m.Read(v)
	switch {
	case !ok:
		return Undefined
	case how == probe, how == probeVariable:
		return nil
	case how == read || how == call:
		s.allowMember(s.Settings().SandboxFields, m.Owner, m.Field.Name)
	}
	if how.wantsMethod() || m.Field.IsFunc() && isGetter(reflect.ValueOf(field)) {
		return s.callValue(field, site, how, args)
	}
	return field
}

// callValue calls the function that a field or an entry holds.
func (s *State) callValue(f any, site *Site, how access, args []any) any {
	switch {
	case !IsCallable(f):
		return Undefined
	case how.onlyAsks():
		return nil
	}
	return s.call(reflect.ValueOf(f), site.Name, positional(nil, site.Name, args))
}

// Item is a[key].
func (s *State) Item(v, key any) any {
	if item := s.TryItem(v, key); Defined(item) {
		return item
	}
	s.NoKey(v, key)
	return nil
}

// NoKey reports that v lacks a key. It fails unless the build is lenient.
func (s *State) NoKey(v, key any) {
	s.Warnf("%s has no key %q", value.Describe(v), s.String(s.Key(key)))
}

// TryItem is Item, but gives Undefined for a key that does not exist.
func (s *State) TryItem(v, key any) any {
	x := value.Of(v)
	if x.Kind != value.Array {
		return s.lookUpKey(x, key)
	}
	if s.sandboxed {
		s.allowText(value.Of(key))
	}
	if item, ok := x.Find(key); ok {
		return item
	}
	if _, isKey := value.Key(key); !isKey {
		s.Warnf("%s cannot be a key", value.Describe(key))
	}
	return Undefined
}

// Key returns v as an array's key.
func (s *State) Key(v any) any {
	if s.sandboxed {
		s.allowKey(v)
	}
	key, ok := value.Key(v)
	if !ok {
		value.Failf("%s cannot be a key", value.Describe(v))
	}
	return key
}

// StoredKey is Key for an entry that is added to a *runtime.Map, which remembers a key
// such as an enum.
func (s *State) StoredKey(v any) any {
	if _, stored := v.(*ordered.GoKey); stored {
		return v
	}
	return value.StoredKey(v, s.Key(v))
}

// NotNil returns the typed pointer whose attribute is about to be read.
func NotNil[T any](p *T, attribute string) *T {
	if p == nil {
		NoAttribute(attribute)
	}
	return p
}

// NoAttribute fails because an attribute was read from null.
func NoAttribute(name string) { value.Failf("null has no attribute %q", name) }

// Present reports whether an interface holds something other than a nil pointer.
func Present(v any) bool {
	rv := reflect.ValueOf(v)
	return rv.IsValid() && (rv.Kind() != reflect.Pointer || !rv.IsNil())
}

// OrZero returns p, or if that is nil the address of a zero value.
func OrZero[T any](p *T) *T {
	if p == nil {
		return new(T)
	}
	return p
}

// HasIndex reports whether a typed slice has the key i.
func HasIndex[T any](items []T, i int64) bool { return uint64(i) < uint64(len(items)) }

// Index returns the address of a[i] in a typed slice.
func Index[T any](items []T, i int64) *T {
	if !HasIndex(items, i) {
		noIndex(len(items), i)
	}
	return &items[i]
}

func noIndex(length int, i int64) { value.Failf("a sequence of length %d has no key %d", length, i) }

// Entry is a[key] on a typed map.
func Entry[K comparable, V any](m map[K]V, key K) V {
	v, ok := m[key]
	if !ok {
		noKey(key)
	}
	return v
}

func noKey[K comparable](key K) { value.Failf("the mapping has no key %#v", key) }
