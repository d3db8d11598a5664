package trans

import (
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// Text is [Trans] without arguments or a count. Only null fits those two
// parameters. It copies nothing.
//
//twig:filter trans(arguments = null, domain = "messages", locale = "", count = null)
func Text(s *impl.State, message string, arguments *impl.Pairs, domain, locale string, count *impl.Number) string {
	t := translate(s, &Message{ID: message, Domain: domain, Locale: locale})
	if t.isICU() {
		return s.Keep(t.append(s, s.Buffer(), nil))
	}
	return t.text
}

// PairsCounted is [Trans] for arguments that are written out, and a count that is a number.
//
//twig:filter trans(arguments = null, domain = "messages", locale = "", count = null) append
func PairsCounted(s *impl.State, b []byte, message string, arguments impl.Pairs, domain, locale string, count impl.Number) []byte {
	var room [8]string
	values := fromPairs(room[:0], arguments).withoutCount()
	return translate(s, &Message{ID: message, Domain: domain, Locale: locale}).appendChoice(s, b, values, count)
}

// Pairs is [Trans] for arguments that are written out.
//
//twig:filter trans(arguments = null, domain = "messages", locale = "", count = null) append
func Pairs(s *impl.State, b []byte, message string, arguments impl.Pairs, domain, locale string, count any) []byte {
	var room [8]string
	return appendFiltered(s, b, &Message{ID: message, Domain: domain, Locale: locale}, fromPairs(room[:0], arguments), count)
}

// Counted is [Trans] for a count that is a number.
//
//twig:filter trans(arguments = null, domain = "messages", locale = "", count = null) append
func Counted(s *impl.State, b []byte, message string, arguments any, domain, locale string, count impl.Number) []byte {
	var room [16]string
	values := fromMapping(s, room[:0], arguments).withoutCount()
	return translate(s, &Message{ID: message, Domain: domain, Locale: locale}).appendChoice(s, b, values, count)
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
	m := &Message{ID: message, Domain: domain, Locale: locale}
	if arguments == nil {
		return appendMessage(s, b, m, nil, count)
	}
	var room [16]string
	values := fromMapping(s, room[:0], arguments)
	if v, _ := value.Index(arguments, countName); value.Of(count).Kind == value.Null && v != nil && hasOwnText(value.Of(v)) {
		return appendMessage(s, b, m, values, v)
	}
	return appendFiltered(s, b, m, values, count)
}

// appendFiltered appends the filter's result. Without a count, the argument
// "%count%" is one if it reads as a number.
func appendFiltered(s *impl.State, b []byte, m *Message, values placeholders, count any) []byte {
	if count != nil && value.Of(count).Kind != value.Null {
		return appendMessage(s, b, m, values.withoutCount(), count)
	}
	t := translate(s, m)
	if i := values.index(countName); i >= 0 {
		if n, ok := (value.Value{Kind: value.String, Str: values[i+1]}).ExactNumber(); ok {
			return t.appendChoice(s, b, values, impl.Number(n))
		}
	}
	return t.append(s, b, values)
}

func fromPairs(values placeholders, pairs impl.Pairs) placeholders {
	for _, p := range pairs {
		values = append(values, p.Key, p.Value)
	}
	return values
}

func fromMapping(s *impl.State, values placeholders, arguments any) placeholders {
	if arguments == nil {
		return values
	}
	given := entries(arguments, `the argument "arguments"`)
	for i := range given.Len {
		values = append(values, s.String(given.Key(i)), s.String(given.Value(i)))
	}
	return values
}

// hasOwnText reports whether x may be a number that is not printed as one, as a month is.
func hasOwnText(x value.Value) bool { return x.HasText() || x.Kind == value.Bool }
