package trans

import (
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/choice"
	"github.com/twiggen/twiggen/internal/runtime/ctxkey"
	"github.com/twiggen/twiggen/internal/runtime/icu"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/recent"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

const (
	defaultDomain = "messages"
	sourceLocale  = "en" // whose rules apply to untranslated text
)

// A translation is a message's text, with its placeholders still in it. It is no
// larger than this so that it stays in registers.
type translation struct {
	text   string
	locale string // as a Translator gives it: ending in icu.Suffix for a text in that format
}

func (t translation) isICU() bool { return strings.HasSuffix(t.locale, icu.Suffix) }

// translate returns the text of a message without a plural.
func translate(s *impl.State, m *Message) translation {
	if m.ID == "" {
		return translation{}
	}
	slot, known := s.Translations().Find(m.ID, m.Context, m.Domain, m.Locale)
	if !known {
		t := ask(s, m, 1)
		*slot = recent.Slot{ID: m.ID, Context: m.Context, Domain: m.Domain, Locale: m.Locale, Text: t.text, FoundIn: t.locale}
	}
	return translation{slot.Text, slot.FoundIn}
}

// ask returns the translator's text for m, or else the source text. The count is 1
// for a message without a plural.
func ask(s *impl.State, m *Message, count uint64) translation {
	t := translation{m.ID, sourceLocale}
	if count != 1 {
		t.text = m.Plural
	}
	domain := m.Domain
	if domain == "" {
		domain = defaultDomain
	}
	if translator, ok := s.Context().Value(ctxkey.Translator{}).(runtime.Translator); ok && m.ID != "" {
		locale := m.Locale
		if locale == "" {
			locale = s.Locale()
		}
		for strings.HasSuffix(locale, icu.Suffix) { // a translator may hand it back, and a request must not choose the format
			locale = strings.TrimSuffix(locale, icu.Suffix)
		}
		var found translation
		found.text, found.locale = translator.Translate(locale, runtime.Message{
			Domain: domain, Context: m.Context, ID: m.ID, Plural: m.Plural, Count: count,
		})
		if found.locale == "" {
			found.locale = locale
		}
		if found.text != "" || found.isICU() {
			t = found
		}
	}
	if strings.HasSuffix(domain, icu.Suffix) && !t.isICU() {
		t.locale += icu.Suffix
	}
	return t
}

// appendPlural appends a message that has gettext's plural forms. As in
// PHP, the count loses its sign.
func appendPlural(s *impl.State, b []byte, m *Message, values placeholders, n impl.Number) []byte {
	if n.Float64() < 0 {
		n = impl.Int(0).Sub(n)
	}
	count := uint64(n.Int)
	if n.IsFloat {
		count = uint64(php.FloatToInt(n.Float))
	}
	t := ask(s, m, count)
	if hasDrupalCount(t.text) {
		var room [16]string
		values = append(append(room[:0], values...), drupalCount, s.Keep(impl.PrintNumber(s.Buffer(), n)))
	}
	return t.appendWithCount(s, b, values, n)
}

// appendMessage appends a message that has Symfony's alternatives, unless the count is null.
func appendMessage(s *impl.State, b []byte, m *Message, values placeholders, count any) []byte {
	t := translate(s, m)
	if count == nil {
		return t.append(s, b, values)
	}
	if x := value.Of(count); x.Kind != value.Null && t.text != "" {
		if n, ok := x.ExactNumber(); ok {
			return t.appendChoice(s, b, values, impl.Number(n))
		}
		if values.index(countName) < 0 {
			value.Failf("the count must be a number, not %s", value.Describe(count))
		}
	}
	return t.append(s, b, values)
}

// appendChoice appends the alternative for n.
func (t translation) appendChoice(s *impl.State, b []byte, values placeholders, n impl.Number) []byte {
	if !t.isICU() {
		text, ok := choice.Pick(t.text, t.locale, n.Float64())
		if !ok {
			value.Failf("the message %q has no alternative for the count %v in the locale %q", t.text, n.Float64(), t.locale)
		}
		t.text = text
	}
	return t.appendWithCount(s, b, values, n)
}

// appendWithCount is append, with n for the count. Values may have their own text
// for it, such as "1,000", but ICU MessageFormat needs the number.
func (t translation) appendWithCount(s *impl.State, b []byte, values placeholders, n impl.Number) []byte {
	var room [16]string
	count := s.Keep(impl.PrintNumber(s.Buffer(), n))
	if t.isICU() {
		return t.append(s, b, append(append(room[:0], countName, count), values...))
	}
	return t.append(s, b, append(append(room[:0], values...), countName, count))
}

// append appends the text, with the values in it.
func (t translation) append(s *impl.State, b []byte, values placeholders) []byte {
	if !t.isICU() {
		return values.replace(b, t.text)
	}
	m, err := icu.Compile(t.text)
	if err != nil {
		value.Failf("the message %q cannot be read as ICU MessageFormat: %v", t.text, err)
	}
	return m.Append(b, strings.TrimSuffix(t.locale, icu.Suffix), s.Location(), values.argument)
}
