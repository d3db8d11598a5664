// Package trans implements the trans tag and the trans and t filters.
package trans

import (
	"cmp"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/ctxkey"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

const (
	defaultDomain = "messages"
	sourceLocale  = "en" // whose plural rule applies to untranslated text
	countName     = "%count%"
)

// A Message is what a trans tag asks for. Only ID is required.
type Message struct {
	ID, Plural, Context string
	Domain, Locale      string

	// Count selects between ID and Plural. Without a Plural, it selects among
	// the text's own alternatives, which "|" divides.
	Count any

	// With maps more placeholders to values, which Escaper, if there is one,
	// escapes unless they are safe in Strategy.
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
// alternatives that "|" divides. The result is plain text, so it is escaped as a
// whole when printed.
//
//	{{ 'Hello %name%'|trans({'%name%': user.name}) }}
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

// appendPlural appends a message that has gettext's plural forms. As in
// PHP, the count loses its sign.
func appendPlural(s *impl.State, b []byte, m Message, values placeholders) []byte {
	n := s.Number(m.Count)
	if n.Float64() < 0 {
		n = impl.Int(0).Sub(n)
	}
	count := uint64(n.Int)
	if n.IsFloat {
		count = uint64(php.FloatToInt(n.Float))
	}
	text, _ := translate(s, m, count)
	return values.replaceWithCount(b, text, n)
}

// appendChoice appends a message that may have Symfony's alternatives.
func appendChoice(s *impl.State, b []byte, m Message, values placeholders) []byte {
	text, locale := translate(s, m, 1)
	count := value.Of(m.Count)
	if count.Kind == value.Null || text == "" {
		return values.replace(b, text)
	}
	if n, ok := count.ExactNumber(); ok {
		return values.replaceWithCount(b, choose(text, locale, n.Float64()), impl.Number(n))
	}
	if !slices.Contains(values, countName) {
		value.Failf("the count must be a number, not %s", value.Describe(m.Count))
	}
	return values.replace(b, text)
}

// translate returns the text of m, and the locale that it is in.
// The count is 1 for a message without a plural.
func translate(s *impl.State, m Message, count uint64) (text, locale string) {
	if t, ok := s.Context().Value(ctxkey.Translator{}).(runtime.Translator); ok && m.ID != "" {
		locale = cmp.Or(m.Locale, s.Locale())
		text, foundIn := t.Translate(locale, runtime.Message{
			Domain:  cmp.Or(m.Domain, defaultDomain),
			Context: m.Context,
			ID:      m.ID,
			Plural:  m.Plural,
			Count:   count,
		})
		if text != "" {
			return text, cmp.Or(foundIn, locale)
		}
	}
	if count != 1 {
		return m.Plural, sourceLocale
	}
	return m.ID, sourceLocale
}

// placeholders holds names, each followed by the text that replaces it.
type placeholders []string

// replace appends text with its placeholders replaced, as PHP's strtr does: the
// longest name wins, and what was put in is not looked at again. Of equal names
// the first wins.
func (p placeholders) replace(b []byte, text string) []byte {
	done := 0
	for i := 0; i < len(text) && len(p) > 0; {
		var name, replacement string
		for j := 0; j < len(p); j += 2 {
			if len(p[j]) > len(name) && p[j][0] == text[i] && strings.HasPrefix(text[i:], p[j]) {
				name, replacement = p[j], p[j+1]
			}
		}
		if name == "" {
			i++
			continue
		}
		b = append(append(b, text[done:i]...), replacement...)
		i += len(name)
		done = i
	}
	return append(b, text[done:]...)
}

// replaceWithCount is replace, with n for "%count%" unless p has its own text.
func (p placeholders) replaceWithCount(b []byte, text string, n impl.Number) []byte {
	var digits [32]byte
	return append(p, countName, string(impl.PrintNumber(digits[:0], n))).replace(b, text)
}
