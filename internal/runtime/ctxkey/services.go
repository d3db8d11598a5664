package ctxkey

// Translator is the key of a render's runtime.Translator.
type Translator struct{}

// Cache is the key of a render's runtime.Cache.
type Cache struct{}

// Profiler is the key of a render's runtime.Profiler.
type Profiler struct{}
