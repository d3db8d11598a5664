package runtime

import (
	"container/list"
	"context"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/ctxkey"
)

// A Cache keeps the output of cache tags. It must be safe for concurrent use.
// A cache that cannot reach its store should report a miss, and drop what it is
// given: the page is then rendered as if there were no cache.
type Cache interface {
	// Get returns the output stored under key, unless it has expired.
	Get(ctx context.Context, key string) (output Markup, ok bool)
	// Set stores output under key for at most ttl, or without a limit if ttl
	// is zero. Tags name the groups by which it may be invalidated.
	Set(ctx context.Context, key string, output Markup, ttl time.Duration, tags []string)
}

// WithCache returns a context in which cache tags use c. Without one they share
// a process-wide [MemoryCache] of the default size.
func WithCache(ctx context.Context, c Cache) context.Context {
	return context.WithValue(ctx, ctxkey.Cache{}, c)
}

// A MemoryCache is a [Cache] of bounded size. When it is full, it drops the
// entries that were used least recently. The zero value is ready to use.
type MemoryCache struct {
	// MaxBytes bounds the entries' total size, keys, tags and bookkeeping
	// included. Zero means 32 MiB. It must not change after first use.
	MaxBytes int

	mu     sync.Mutex
	size   int
	recent list.List // of *cacheEntry, the most recently used first
	byKey  map[string]*cacheEntry
	byTag  map[string]map[*cacheEntry]struct{}
}

type cacheEntry struct {
	key     string
	output  Markup
	tags    []string
	expires time.Time // zero for never
	size    int
	place   *list.Element
}

const (
	defaultCacheBytes = 32 << 20

	// Estimates of what an entry and each of its tags take besides their text.
	cacheEntryOverhead = 200
	cacheTagOverhead   = 200
)

// Get implements [Cache].
func (c *MemoryCache) Get(_ context.Context, key string) (output Markup, ok bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	e := c.byKey[key]
	if e == nil {
		return "", false
	}
	if !e.expires.IsZero() && !time.Now().Before(e.expires) {
		c.remove(e)
		return "", false
	}
	c.recent.MoveToFront(e.place)
	return e.output, true
}

// Set implements [Cache]. An entry larger than the whole cache is not kept.
func (c *MemoryCache) Set(_ context.Context, key string, output Markup, ttl time.Duration, tags []string) {
	// Text is copied, since a substring would keep more alive than is counted.
	e := &cacheEntry{
		key:    strings.Clone(key),
		output: Markup(strings.Clone(string(output))),
		tags:   slices.Clone(tags),
		size:   cacheEntryOverhead + len(key) + len(output),
	}
	for i, tag := range tags {
		e.tags[i] = strings.Clone(tag)
		e.size += cacheTagOverhead + len(tag)
	}
	if ttl != 0 {
		e.expires = time.Now().Add(ttl)
	}
	limit := c.MaxBytes
	if limit == 0 {
		limit = defaultCacheBytes
	}

	c.mu.Lock()
	defer c.mu.Unlock()
	if old := c.byKey[key]; old != nil {
		c.remove(old)
	}
	if e.size > limit {
		return
	}
	for c.size > limit-e.size {
		c.remove(c.recent.Back().Value.(*cacheEntry))
	}
	c.add(e)
}

// Delete drops the entry with the given key, if there is one.
func (c *MemoryCache) Delete(key string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if e := c.byKey[key]; e != nil {
		c.remove(e)
	}
}

// Invalidate drops every entry that has any of the given tags.
func (c *MemoryCache) Invalidate(tags ...string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, tag := range tags {
		for e := range c.byTag[tag] {
			c.remove(e)
		}
	}
}

func (c *MemoryCache) add(e *cacheEntry) {
	if c.byKey == nil {
		c.byKey = map[string]*cacheEntry{}
		c.byTag = map[string]map[*cacheEntry]struct{}{}
	}
	c.size += e.size
	e.place = c.recent.PushFront(e)
	c.byKey[e.key] = e
	for _, tag := range e.tags {
		if c.byTag[tag] == nil {
			c.byTag[tag] = map[*cacheEntry]struct{}{}
		}
		c.byTag[tag][e] = struct{}{}
	}
}

func (c *MemoryCache) remove(e *cacheEntry) {
	c.size -= e.size
	c.recent.Remove(e.place)
	delete(c.byKey, e.key)
	for _, tag := range e.tags {
		delete(c.byTag[tag], e)
		if len(c.byTag[tag]) == 0 {
			delete(c.byTag, tag)
		}
	}
}
