package localized

import (
	"strconv"

	"github.com/twiggen/twiggen/internal/runtime/cldr/spell"
	"github.com/twiggen/twiggen/internal/runtime/php"
)

// A wordStyle is a way to write numbers that goes by a language's rules.
type wordStyle func(l *spell.Locale, b []byte, number string) []byte

var wordStyles = map[string]wordStyle{
	"spellout": (*spell.Locale).AppendWords,
	"ordinal":  (*spell.Locale).AppendOrdinal,
	"duration": (*spell.Locale).AppendDuration,
}

func (s wordStyle) Append(b []byte, locale string, n php.Number) []byte {
	if n.IsFloat {
		return s(spell.For(locale), b, strconv.FormatFloat(n.Float, 'f', -1, 64))
	}
	return s(spell.For(locale), b, strconv.FormatInt(n.Int, 10))
}

func (wordStyle) Category(locale string, n php.Number, ordinal bool) string {
	return namedStyles[""].Category(locale, n, ordinal)
}
