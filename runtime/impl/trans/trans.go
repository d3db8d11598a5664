// Package trans implements the trans tag and the trans and t filters.
package trans

import (
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

const countName = "%count%"

// A Message is what a trans tag asks for. Only ID is required.
type Message struct {
	ID, Plural, Context string
	Domain, Locale      string

	// Count selects between ID and Plural. Without a Plural, it selects among
	// the text's own alternatives, which "|" divides.
	Count any

	// With maps more placeholders to values, which Escaper, if there is one,
	// escapes unless they are safe in Strategy. Or it holds Drupal's options.
	With     any
	Strategy string
	Escaper  impl.Escaper
}

// Append appends the translation of m. Pairs holds placeholders, each followed
// by its text, which is already escaped.
func Append(s *impl.State, b []byte, m Message, pairs ...string) []byte {
	values := placeholders(pairs)
	if m.With != nil {
		var room [16]string
		values = append(m.takeWith(s, room[:0]), pairs...)
	}
	if m.Plural != "" {
		return appendPlural(s, b, &m, values, s.Number(m.Count))
	}
	return appendMessage(s, b, &m, values, m.Count)
}

// AppendCounted is [Append] for a count that is known to be a number, in place of
// m.Count. There is no m.With.
func AppendCounted(s *impl.State, b []byte, m Message, count impl.Number, pairs ...string) []byte {
	if m.Plural != "" {
		return appendPlural(s, b, &m, pairs, count)
	}
	return translate(s, &m).appendChoice(s, b, pairs, count)
}

// takeWith adds the placeholders of m.With to values, or else applies its options.
func (m *Message) takeWith(s *impl.State, values placeholders) placeholders {
	given := entries(m.With, "the value after with")
	if m.takeOptions(s, &given) {
		return values
	}
	for i := range given.Len {
		name, v := s.String(given.Key(i)), given.Value(i)
		if name == countName {
			m.Count = v
		}
		values = append(values, name, s.Keep(s.PrintEscaped(s.Buffer(), v, m.Strategy, m.Escaper)))
	}
	return values
}

// entries returns the entries of v, which must be a mapping or null.
func entries(v any, what string) value.Entries {
	if x := mapping(v, what); x.Kind == value.Array {
		return x.Entries()
	}
	return value.Entries{}
}

func mapping(v any, what string) value.Value {
	x := value.Of(v)
	if x.Kind != value.Null && x.Kind != value.Array {
		value.Failf("%s must be a mapping, not %s", what, value.Describe(v))
	}
	return x
}
