package impl

import (
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/ordered"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
)

// Truthy reports whether v counts as true.
func Truthy(v any) bool {
	switch v := v.(type) { // the commonest, without a second call
	case bool:
		return v
	case string:
		return TruthyString(v)
	}
	return value.Truthy(v)
}

// TruthyString is Truthy for a string.
func TruthyString(s string) bool { return s != "" && s != "0" }

// IsNull reports whether v is null.
//
//go:noinline
func IsNull(v any) bool { return v == nil || value.Of(v).Kind == value.Null }

// IsEmpty is the test "empty".
func (s *State) IsEmpty(v any) bool {
	if text, ok := v.(string); ok {
		return text == ""
	}
	if n, ok := value.Len(v); ok {
		return n == 0
	}
	x := value.Of(v)
	if n, ok := s.Count(x); ok {
		return n == 0
	}
	switch x.Kind {
	case value.Iterator:
		return !s.exists(x, func(any) bool { return true })
	case value.Int, value.Float:
		return false
	default:
		text, ok := x.ToString()
		return ok && text == ""
	}
}

// Compare is <=>. Values that have no order give 1, so a > b is
// Compare(b, a) < 0.
func Compare(a, b any) int64 { return int64(value.Compare(a, b)) }

// Equal is ==.
//
//go:noinline
func Equal(a, b any) bool { return value.Compare(a, b) == 0 }

// Less is <.
func Less(a, b any) bool { return value.Compare(a, b) < 0 }

// LessEqual is <=.
func LessEqual(a, b any) bool { return value.Compare(a, b) <= 0 }

// Greater is >.
func Greater(a, b any) bool { return value.Compare(b, a) < 0 }

// GreaterEqual is >=.
func GreaterEqual(a, b any) bool { return value.Compare(b, a) <= 0 }

// Identical is === and the test "same as".
func Identical(a, b any) bool { return value.Identical(a, b) }

// CompareNumbers is Compare for two integers or two floats.
func CompareNumbers[N int64 | float64](a, b N) int64 {
	switch {
	case a < b:
		return -1
	case a == b:
		return 0
	}
	return 1
}

// CompareStrings is Compare for strings, which may be numeric.
func CompareStrings(a, b string) int64 { return int64(php.CompareStrings(a, b)) }

// CompareIntString is Compare for an integer and a string.
func CompareIntString(n int64, text string) int64 {
	return int64(php.CompareNumberString(php.Number{Int: n}, text))
}

// Add is + on dynamic values. Two arrays give their union.
func (s *State) Add(a, b any) any {
	if _, plain := value.PlainNumber(a); plain || value.Of(a).Kind != value.Array || value.Of(b).Kind != value.Array {
		return s.Number(a).Add(s.Number(b)).Value()
	}
	union := runtime.NewMap()
	for _, operand := range [...]any{a, b} {
		for key, item := range value.Of(operand).AllCopied() {
			if key = s.StoredKey(key); !(*ordered.Map)(union).Has(key) {
				union.Set(key, item)
			}
		}
	}
	return union
}

// Bitwise is b-and, b-or or b-xor, as op is '&', '|' or '^'. Two strings are
// combined byte by byte.
func (s *State) Bitwise(op byte, a, b any) any {
	x, y := value.Of(a), value.Of(b)
	if x.Kind != value.String || y.Kind != value.String {
		return bitwise(op, s.Integer(a), s.Integer(b))
	}
	short, long := []byte(x.Str), []byte(y.Str)
	if len(short) > len(long) {
		short, long = long, short
	}
	for i, c := range short {
		long[i] = bitwise(op, c, long[i])
	}
	if op == '|' {
		return string(long)
	}
	return string(long[:len(short)])
}

func bitwise[T byte | int64](op byte, a, b T) T {
	switch op {
	case '&':
		return a & b
	case '|':
		return a | b
	}
	return a ^ b
}

// In is the operator "in".
func (s *State) In(needle, haystack any) bool {
	if list, ok := haystack.([]string); ok {
		if text, ok := value.PlainString(needle); ok {
			return InStrings(text, list)
		}
	}
	x, all := value.Of(needle), value.Of(haystack)
	if all.Kind == value.String {
		text, ok := x.ToString()
		return ok && x.Kind > value.Bool && strings.Contains(all.Str, text)
	}
	return s.exists(all, func(item any) bool {
		if x.Kind != value.Object && !x.HasAll() || x.HasText() && value.Of(item).Kind == value.String {
			return value.Equal(needle, item)
		}
		return value.Identical(needle, item)
	})
}

// exists reports whether a value of an array or an iterator passes a test, which
// must not keep it.
func (s *State) exists(all value.Value, test func(item any) bool) bool {
	if all.Kind != value.Array {
		return s.yieldsOne(all, test)
	}
	return all.HasValue(func(item any) bool {
		s.Poll()
		return test(item)
	})
}

// yieldsOne is exists for an iterator. A loop over one costs its whole function
// allocations, so this one is apart.
func (s *State) yieldsOne(all value.Value, test func(item any) bool) bool {
	for _, item := range s.all(all) {
		if test(item) {
			return true
		}
	}
	return false
}

// InStrings is In for a string and a list of strings.
func InStrings(needle string, haystack []string) bool {
	for _, item := range haystack {
		if php.CompareStrings(needle, item) == 0 {
			return true
		}
	}
	return false
}

// StartsWith is the operator "starts with". It holds only for two strings.
func StartsWith(v, prefix any) bool { return onStrings(v, prefix, strings.HasPrefix) }

// EndsWith is the operator "ends with". It holds only for two strings.
func EndsWith(v, suffix any) bool { return onStrings(v, suffix, strings.HasSuffix) }

func onStrings(a, b any, test func(string, string) bool) bool {
	x, y := value.Of(a), value.Of(b)
	isString := func(v value.Value) bool { return v.Kind == value.String && (!v.IsMarkup() || v.Str == "") }
	return isString(x) && isString(y) && test(x.Str, y.Str)
}

// HasSome is the operator "has some".
func (s *State) HasSome(v any, test Arrow) bool { return s.findsOne(v, test, true) }

// HasEvery is the operator "has every".
func (s *State) HasEvery(v any, test Arrow) bool { return !s.findsOne(v, test, false) }

func (s *State) findsOne(v any, test Arrow, outcome bool) bool {
	for key, item := range s.entries(v) {
		if s.Poll(); value.Truthy(test(item, key)) == outcome {
			return true
		}
	}
	return false
}
