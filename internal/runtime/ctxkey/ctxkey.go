// Package ctxkey holds the context keys that package runtime sets and the
// packages behind generated code read.
package ctxkey

// Location is the key of a render's *time.Location.
type Location struct{}

// Locale is the key of a render's locale, a string.
type Locale struct{}

// Extensions is the key of the receivers of extension methods, a []any with
// the newest first.
type Extensions struct{}
