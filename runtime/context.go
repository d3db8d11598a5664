package runtime

import (
	"context"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/ctxkey"
)

// WithLocation sets the time zone in which templates show dates.
// The default is [time.Local].
func WithLocation(ctx context.Context, location *time.Location) context.Context {
	return context.WithValue(ctx, ctxkey.Location{}, location)
}

// WithLocale sets the locale, such as "de" or "pt_BR", for translations and
// the intl filters. The default is "en".
func WithLocale(ctx context.Context, locale string) context.Context {
	return context.WithValue(ctx, ctxkey.Locale{}, locale)
}

// WithExtension supplies the receiver for methods that carry a //twig:
// directive. Call it once for each such type; the latest value of a type wins.
func WithExtension(ctx context.Context, receiver any) context.Context {
	earlier, _ := ctx.Value(ctxkey.Extensions{}).([]any)
	return context.WithValue(ctx, ctxkey.Extensions{}, append([]any{receiver}, earlier...))
}
