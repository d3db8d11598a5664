// Package flight lets one caller fill a cache entry while others wait for it.
//
// It differs from the usual single-flight in that fills may nest in any order.
// Each knows, through its context, the fills around it, and each records the one
// that it is waiting for. A caller whose wait would close a circle goes ahead
// instead.
package flight

import (
	"context"
	"reflect"
	"sync"
	"time"
)

// patience bounds a wait, for the circles that cannot be seen: those through
// code that does not pass its context on.
const patience = 30 * time.Second

// A Group tracks the fills in progress. The zero value is ready to use.
type Group struct {
	mu      sync.Mutex
	running map[entry]*fill
}

type entry struct {
	cache any
	key   string
}

type fill struct {
	outer     *fill // the one that it runs inside
	blockedOn *fill // guarded by Group.mu
	done      chan struct{}
	succeeded bool // valid once done is closed
}

// innermost is the context key of the fill that a caller is in.
type innermost struct{}

// Do calls f, first waiting until any call that is filling the same key of the
// same cache has ended; so f should start by looking in the cache. If that call
// panicked, one of those that waited takes its place. Nested calls must use the
// context that f is given.
//
// Do returns an error only if ctx ends while it waits, and has then not called f.
func (g *Group) Do(ctx context.Context, cache any, key string, f func(context.Context)) error {
	if !reflect.ValueOf(cache).Comparable() {
		cache = reflect.TypeOf(cache)
	}
	e := entry{cache, key}
	outer, _ := ctx.Value(innermost{}).(*fill)
	for {
		current, mine := g.join(e, outer)
		if mine {
			g.lead(ctx, e, current, f)
			return nil
		}
		failed, err := g.wait(ctx, outer, current)
		if err != nil {
			return err
		}
		if !failed {
			f(ctx)
			return nil
		}
	}
}

// join returns the fill of e, which is the caller's own if there was none.
func (g *Group) join(e entry, outer *fill) (current *fill, mine bool) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if current := g.running[e]; current != nil {
		return current, false
	}
	if g.running == nil {
		g.running = map[entry]*fill{}
	}
	current = &fill{outer: outer, done: make(chan struct{})}
	g.running[e] = current
	return current, true
}

func (g *Group) lead(ctx context.Context, e entry, mine *fill, f func(context.Context)) {
	defer func() {
		g.mu.Lock()
		defer g.mu.Unlock()
		delete(g.running, e)
		close(mine.done)
	}()
	f(context.WithValue(ctx, innermost{}, mine))
	mine.succeeded = true
}

// wait waits for other, unless that would never end, and tells whether it failed.
func (g *Group) wait(ctx context.Context, outer, other *fill) (failed bool, err error) {
	if !g.block(outer, other) {
		return false, nil
	}
	defer g.block(outer, nil)
	select {
	case <-other.done:
		return !other.succeeded, nil
	case <-ctx.Done():
		return false, ctx.Err()
	case <-time.After(patience):
		return false, nil
	}
}

// block records that inner and the fills around it wait for other, or for
// nothing if that is nil. It refuses if other is, or waits for, one of them.
func (g *Group) block(inner, other *fill) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	for awaited := other; awaited != nil; awaited = awaited.blockedOn {
		for f := inner; f != nil; f = f.outer {
			if f == awaited {
				return false
			}
		}
	}
	for f := inner; f != nil; f = f.outer {
		f.blockedOn = other
	}
	return true
}
