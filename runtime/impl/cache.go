package impl

import (
	"context"
	"math"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/ctxkey"
	"github.com/twiggen/twiggen/internal/runtime/flight"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
)

// What all the renders of a process share.
var (
	defaultCache runtime.MemoryCache
	cacheMisses  flight.Group
)

// Cached is the cache tag: it returns the output stored under key, or else runs
// body and stores its output for ttl seconds, which is math.MaxInt64 if the tag
// has none. Tags is a string, a sequence of them, or nil.
//
// While one render runs the body, others that miss the same key wait for it.
func (s *State) Cached(key string, ttl int64, tags any, body runtime.Body) runtime.Markup {
	return s.cached(key, ttl, tags, body, true)
}

// CachedAnew is Cached, except that it replaces what is stored.
func (s *State) CachedAnew(key string, ttl int64, tags any, body runtime.Body) runtime.Markup {
	return s.cached(key, ttl, tags, body, false)
}

func (s *State) cached(key string, ttl int64, tags any, body runtime.Body, reuse bool) runtime.Markup {
	if ttl <= 0 { // expired as soon as it is made
		return Must(body())
	}
	ctx := s.Context()
	key = GiveString(s, key)
	cache, ok := ctx.Value(ctxkey.Cache{}).(runtime.Cache)
	if !ok {
		cache = &defaultCache
	}
	if output, ok := cache.Get(ctx, key); ok && reuse {
		return output
	}

	var lifetime time.Duration
	if ttl <= math.MaxInt64/int64(time.Second) {
		lifetime = time.Duration(ttl) * time.Second
	}
	var output runtime.Markup
	Check(cacheMisses.Do(ctx, cache, key, func(inner context.Context) {
		if output, ok = cache.Get(ctx, key); ok && reuse {
			return // another render has just stored it
		}
		names := s.cacheTags(tags)
		s.ctx = inner
		defer func() { s.ctx = ctx }()
		output = GiveString(s, Must(body()))
		s.checkLoans()
		cache.Set(ctx, key, output, lifetime, names)
	}))
	return output
}

func (s *State) cacheTags(tags any) (names []string) {
	x := value.Of(tags)
	switch x.Kind {
	case value.Null:
	case value.Array, value.Iterator:
		for _, tag := range x.All(s.Context()) {
			names = append(names, GiveString(s, s.ToString(tag, "a cache tag")))
			value.CheckItems(len(names))
		}
	default:
		names = append(names, GiveString(s, s.ToString(tags, "a cache tag")))
	}
	return names
}
