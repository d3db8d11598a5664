package runtime

import (
	"context"

	"github.com/twiggen/twiggen/internal/runtime/ctxkey"
)

// A Profiler is told when templates, blocks and macros start and end. It must
// be safe for concurrent use. Package
// [github.com/twiggen/twiggen/runtime/profile] has one that adds up their times.
type Profiler interface {
	// Start is called on entering a part of a template. Kind is "template",
	// "block" or "macro", and name is that of the block or macro. The part runs
	// with the returned context, which must derive from ctx, and then stop is
	// called, even if the part failed.
	Start(ctx context.Context, template, kind, name string) (_ context.Context, stop func())
}

// WithProfiler returns a context in which templates that were generated with
// --profile report to p. Other templates ignore it.
func WithProfiler(ctx context.Context, p Profiler) context.Context {
	return context.WithValue(ctx, ctxkey.Profiler{}, p)
}
