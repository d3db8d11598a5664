package core

import (
	"github.com/twiggen/twiggen/internal/runtime/ordered"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

// URLEncodeString is URLEncode for a string.
//
//twig:filter url_encode append total inert yields=url
func URLEncodeString(b []byte, url string) []byte { return escape.URL(b, url) }

// URLEncodeInt is URLEncode for an integer.
//
//twig:filter url_encode append total inert yields=url
func URLEncodeInt(b []byte, url int64) []byte { return impl.PrintInt(b, url) }

// URLEncode percent-encodes a string as one segment of a URL, or writes a mapping as
// a query string: `{q: 'a b', page: 2}|url_encode` gives "q=a%20b&page=2". Nested keys
// go in brackets, and nulls are left out. The lists of a url.Values repeat their key, also
// after a merge: "q=a&q=b".
//
//twig:filter url_encode append inline yields=url
func URLEncode(s *impl.State, b []byte, url any) []byte {
	if text, ok := url.(string); ok {
		return escape.URL(b, text)
	}
	x := value.Of(url)
	if x.Kind != value.Array || x.HasText() {
		return escape.URL(b, s.String(url))
	}
	q := query{s: s, b: b, start: len(b)}
	q.addAll(make([]byte, 0, 64), collect(s, x), 0)
	return q.b
}

// A query appends a query string to b, from start on.
type query struct {
	s       *impl.State
	b       []byte
	start   int
	visited int
}

// separated returns the buffer of a query string that begins at start, ready for the next name.
func separated(b []byte, start int) []byte {
	if len(b) > start {
		return append(b, '&')
	}
	return b
}

// addAll adds the entries of an array whose encoded name is prefix.
func (q *query) addAll(prefix []byte, a array, depth int) {
	value.CheckDepth(depth)
	for i, item := range a.values {
		name, key := prefix, q.s.String(q.s.Key(a.key(i)))
		if depth == 0 {
			name = escape.URL(name, key)
		} else {
			name = append(escape.URL(append(name, "%5B"...), key), "%5D"...)
		}
		if key, ok := a.copiedKey(i).(*ordered.GoKey); ok && key.Repeats && depth == 0 && value.Of(item).Kind == value.Array {
			for _, each := range q.s.All(item) {
				q.add(name, each, depth)
			}
		} else {
			q.add(name, item, depth)
		}
	}
}

func (q *query) add(name []byte, v any, depth int) {
	q.visited++
	value.CheckItems(q.visited)
	switch x := value.Of(v); {
	case x.Kind == value.Null:
	case hasText(x):
		if q.b = append(append(separated(q.b, q.start), name...), '='); x.Kind == value.Bool && !x.HasText() {
			q.b = impl.PrintInt(q.b, x.Int)
		} else {
			q.b = escape.URL(q.b, q.s.String(v))
		}
		value.CheckText(len(q.b) - q.start)
	case x.Kind == value.Array:
		q.addAll(name, collect(q.s, x), depth+1)
	default:
		q.addAll(name, fieldsOf(q.s, v), depth+1)
	}
}
