package core

import (
	"math"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// stringOr converts an argument that may be null. What names it for an error.
func stringOr(s *impl.State, v any, fallback, what string) string {
	if text, ok := v.(string); ok {
		return text
	}
	if impl.IsNull(v) {
		return fallback
	}
	return s.ToString(v, what)
}

// intOr converts an argument that may be null. What names it for an error.
func intOr(v any, fallback int64, what string) int64 {
	switch n := v.(type) {
	case int:
		return int64(n)
	case int64:
		return n
	}
	if impl.IsNull(v) {
		return fallback
	}
	return impl.ToInt(v, what)
}

// castFloat is PHP's (float) cast, which warns about an object.
func castFloat(s *impl.State, v any) float64 { return castNumber(s, v).Float }

// castNumber is castFloat, except that an exact number stays one.
func castNumber(s *impl.State, v any) impl.Number {
	if n, ok := value.PlainNumber(v); ok {
		return impl.Float(n.Float64())
	}
	x := value.Of(v)
	if r := x.Exact(); r != nil {
		return impl.Number{Float: x.Number().Float64(), IsFloat: true, Exact: r}
	}
	if isObject(x) {
		s.Warnf("%s is not a number", value.Describe(v))
		return impl.Float(1)
	}
	f := value.ToFloat(v)
	if f == 0 && strings.HasPrefix(x.Str, "-0") {
		f = math.Copysign(0, -1)
	}
	return impl.Float(f)
}

// castInt is PHP's (int) cast, which warns about an object.
func castInt(s *impl.State, v any) int64 {
	if isObject(value.Of(v)) {
		return int64(castFloat(s, v))
	}
	return value.ToInt(v)
}

// isObject reports whether PHP would hold x as an object.
func isObject(x value.Value) bool { return x.Kind > value.Array || x.IsMarkup() }

// hasText reports whether x can be printed without a warning.
func hasText(x value.Value) bool {
	_, renders := x.Renderer()
	return x.Kind <= value.String || x.HasText() || renders
}
