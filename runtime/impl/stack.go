package impl

import (
	"math"
	"reflect"
	goruntime "runtime"
	"slices"
	"strings"
	"sync"
)

// The user's code can stand between two renders, or between a render and its arrow
// function, without handing anything on. Then only the goroutine's stack tells what is
// around it. Reading that is slow, so it is done only for a failure or a new State.

var states sync.Pool

// maxFrames is how large a stack may grow by renders within renders.
const maxFrames = 100_000

// acquire returns a State for a render or a lent piece of one. Each level of a
// recursion takes one, so an endless recursion always drains the pool, and is found then.
func acquire() (*State, error) {
	if s, ok := states.Get().(*State); ok {
		return s, nil
	}
	stack, renders := callers(maxFrames), 0
	if len(stack) > maxDepth {
		starts := map[uintptr]bool{}
		for _, pc := range stack {
			is, known := starts[pc]
			if !known {
				is = beginsRender(goruntime.FuncForPC(pc - 1))
				starts[pc] = is
			}
			if is {
				renders++
			}
		}
	}
	if renders > maxDepth || renders > 2 && len(stack) >= maxFrames {
		return nil, depthError{}
	}
	return new(State), nil
}

// isRecovered reports whether a panic on this goroutine would reach a render.
func isRecovered() bool {
	recovers := func(pc uintptr) bool {
		f := goruntime.FuncForPC(pc - 1)
		return beginsRender(f) || strings.HasPrefix(f.Name(), "iter.Pull") // which passes panics on from a stack of its own
	}
	return slices.ContainsFunc(callers(64), recovers) || slices.ContainsFunc(callers(math.MaxInt), recovers)
}

// beginsRender reports whether f is one of the two functions that run template code
// and recover from its failures. Such functions are never inlined.
func beginsRender(f *goruntime.Func) bool {
	return f != nil && (f.Entry() == reflect.ValueOf(render).Pointer() || f.Entry() == reflect.ValueOf((*Origin).attempt).Pointer())
}

// callers returns the innermost return addresses on the stack, up to a limit.
func callers(limit int) []uintptr {
	for size := min(256, limit); ; size = min(size*8, limit) {
		stack := make([]uintptr, size)
		if n := goruntime.Callers(0, stack); n < size || size == limit {
			return stack[:n]
		}
	}
}
