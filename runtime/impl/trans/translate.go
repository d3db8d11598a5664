package trans

import (
	"cmp"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/choice"
	"github.com/twiggen/twiggen/internal/runtime/ctxkey"
	"github.com/twiggen/twiggen/internal/runtime/icu"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

const (
	defaultDomain = "messages"
	sourceLocale  = "en" // whose rules apply to untranslated text
)

// A translation is a message's text, with its placeholders still in it.
type translation struct {
	text, locale string
	icu          bool
}

// translate returns the text of m. The count is 1 for a message without a plural.
func translate(s *impl.State, m Message, count uint64) translation {
	inICU := strings.HasSuffix(m.Domain, icu.Suffix)
	if t, ok := s.Context().Value(ctxkey.Translator{}).(runtime.Translator); ok && m.ID != "" {
		locale := cmp.Or(m.Locale, s.Locale())
		text, foundIn := t.Translate(locale, runtime.Message{
			Domain:  cmp.Or(m.Domain, defaultDomain),
			Context: m.Context,
			ID:      m.ID,
			Plural:  m.Plural,
			Count:   count,
		})
		if foundIn, marked := strings.CutSuffix(foundIn, icu.Suffix); text != "" || marked {
			return translation{text, cmp.Or(foundIn, locale), marked || inICU}
		}
	}
	if count != 1 {
		return translation{m.Plural, sourceLocale, inICU}
	}
	return translation{m.ID, sourceLocale, inICU}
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
	t := translate(s, m, count)
	if t.icu {
		return t.format(s, b, values, &n)
	}
	return values.replaceWithCount(b, t.text, n)
}

// appendChoice appends a message that may have Symfony's alternatives.
func appendChoice(s *impl.State, b []byte, m Message, values placeholders) []byte {
	t := translate(s, m, 1)
	count := value.Of(m.Count)
	n, numeric := count.ExactNumber()
	switch {
	case count.Kind != value.Null && numeric && t.icu:
		return t.format(s, b, values, (*impl.Number)(&n))
	case count.Kind != value.Null && numeric && t.text != "":
		text, ok := choice.Pick(t.text, t.locale, n.Float64())
		if !ok {
			value.Failf("the message %q has no alternative for the count %v in the locale %q", t.text, n.Float64(), t.locale)
		}
		return values.replaceWithCount(b, text, impl.Number(n))
	case count.Kind != value.Null && t.text != "" && !slices.Contains(values, countName):
		value.Failf("the count must be a number, not %s", value.Describe(m.Count))
	case t.icu:
		return t.format(s, b, values, nil)
	}
	return values.replace(b, t.text)
}

// format appends a translation in ICU MessageFormat. The count may be nil.
func (t translation) format(s *impl.State, b []byte, values placeholders, count *impl.Number) []byte {
	m, err := icu.Compile(t.text)
	if err != nil {
		value.Failf("the message %q cannot be read as ICU MessageFormat: %v", t.text, err)
	}
	return m.Append(b, t.locale, s.Location(), func(name string) (string, bool) {
		if name == "count" && count != nil {
			return s.Keep(impl.PrintNumber(s.Buffer(), *count)), true
		}
		return values.argument(name)
	})
}
