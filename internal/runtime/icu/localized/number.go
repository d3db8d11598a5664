package localized

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/cldr/memo"
	"github.com/twiggen/twiggen/internal/runtime/cldr/number"
	"github.com/twiggen/twiggen/internal/runtime/cldr/plural"
	"github.com/twiggen/twiggen/internal/runtime/icu"
	"github.com/twiggen/twiggen/internal/runtime/php"
)

// A numberStyle is a way to write numbers with digits.
type numberStyle struct {
	format   func(*number.Locale) *number.Format
	divisor  float64 // applied before the format, unless it is 0
	skeleton bool    // as in ICU, plurals then go by the number itself, not by its digits
	locales  memo.Map[*localStyle]
}

// A localStyle is a numberStyle in one locale.
type localStyle struct {
	*number.Format
	cardinal, ordinal plural.Rule
}

var namedStyles = map[string]*numberStyle{
	"":         {format: func(l *number.Locale) *number.Format { return l.Decimal }},
	"integer":  {format: func(l *number.Locale) *number.Format { return l.Integer }},
	"percent":  {format: func(l *number.Locale) *number.Format { return l.Percent }},
	"currency": {format: (*number.Locale).LocalCurrency},
}

func (formats) Number(kind, style string) (icu.NumberFormat, error) {
	trimmed := strings.TrimSpace(style)
	if words := wordStyles[kind]; words != nil {
		if trimmed != "" {
			return nil, fmt.Errorf("the type %s takes no style, such as %q", kind, trimmed)
		}
		return words, nil
	}
	if named := namedStyles[strings.ToLower(trimmed)]; named != nil {
		return named, nil
	}
	if skeleton, ok := strings.CutPrefix(trimmed, "::"); ok {
		return parseSkeleton(skeleton)
	}
	if err := number.CheckPattern(style); err != nil {
		return nil, fmt.Errorf("bad number style %q: %w", trimmed, err)
	}
	return &numberStyle{format: func(l *number.Locale) *number.Format {
		f, _ := l.Pattern(style) // with its spaces, which ICU prints
		return f
	}}, nil
}

func (s *numberStyle) in(locale string) *localStyle {
	return s.locales.Get(locale, func(locale string) *localStyle {
		return &localStyle{s.format(number.For(locale)), plural.Cardinal(locale), plural.Ordinal(locale)}
	})
}

func (s *numberStyle) Append(b []byte, locale string, n php.Number) []byte {
	switch f := s.in(locale); {
	case s.divisor != 0:
		return f.AppendFloat(b, n.Float64()/s.divisor)
	case n.IsFloat:
		return f.AppendFloat(b, n.Float)
	default:
		return f.AppendInt(b, n.Int)
	}
}

func (s *numberStyle) Category(locale string, n php.Number, ordinal bool) string {
	f := s.in(locale)
	rule := f.cardinal
	if ordinal {
		rule = f.ordinal
	}
	x, fewest, most := n.Float64()*float64(f.Multiplier), f.MinFraction, f.MaxFraction
	if s.skeleton {
		x, fewest, most = n.Float64(), 0, -1
	}
	if fewest == 0 && x == math.Trunc(x) || math.IsNaN(x) || math.IsInf(x, 0) {
		return rule(plural.Float(x)).String()
	}
	var room [32]byte
	digits := strconv.AppendFloat(room[:0], x, 'f', most, 64)
	for shown := most; shown > fewest && digits[len(digits)-1] == '0'; shown-- {
		digits = digits[:len(digits)-1]
	}
	return rule(plural.Decimal(string(digits))).String()
}
