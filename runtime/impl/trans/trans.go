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
	var room [16]string
	values := placeholders(room[:0])
	given := entries(m.With, "the value after with")
	if m.takeOptions(s, &given) {
		given.Len = 0
	}
	for i := range given.Len {
		name, v := s.String(given.Key(i)), given.Value(i)
		if name == countName {
			m.Count = v
		}
		values = append(values, name, s.Keep(s.PrintEscaped(s.Buffer(), v, m.Strategy, m.Escaper)))
	}
	values = append(values, pairs...)
	if m.Plural != "" {
		return appendPlural(s, b, m, values)
	}
	return appendChoice(s, b, m, values)
}

// Trans translates a message, and replaces each key of arguments in it with its
// value. With a count, or an argument named "%count%", it picks one of the
// alternatives that "|" divides. A translation in ICU MessageFormat takes the
// arguments by name instead. The result is plain text, so it is escaped as a whole
// when printed.
//
//	{{ 'Hello %name%'|trans({'%name%': user.name}) }}
//	{{ 'cart.total'|trans({items: items|length}) }}
//	{{ '{0} Empty|One item|%count% items'|trans(count: items|length) }}
//
//twig:filter trans(arguments = null, domain = "messages", locale = "", count = null) append yields=message
func Trans(s *impl.State, b []byte, message string, arguments any, domain, locale string, count any) []byte {
	m := Message{ID: message, Domain: domain, Locale: locale, Count: count}
	counted := value.Of(count).Kind != value.Null
	var room [16]string
	values := placeholders(room[:0])
	given := entries(arguments, `the argument "arguments"`)
	for i := range given.Len {
		name, v := s.String(given.Key(i)), given.Value(i)
		if name == countName {
			if counted {
				continue
			}
			m.Count = v
		}
		values = append(values, name, s.String(v))
	}
	return appendChoice(s, b, m, values)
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
