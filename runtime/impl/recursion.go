package impl

import "github.com/twiggen/twiggen/internal/runtime/value"

// Deeper returns the loop.depth0 of a loop that loop() starts from the given one.
func Deeper(depth int64) int64 {
	if depth >= maxDepth {
		value.Failf("loop() nests more than %d deep; is there an endless recursion?", maxDepth)
	}
	return depth + 1
}
