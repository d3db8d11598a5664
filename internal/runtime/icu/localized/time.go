package localized

import (
	"fmt"
	"strings"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/cldr/datetime"
	"github.com/twiggen/twiggen/internal/runtime/icu"
)

var timeStyles = map[string]datetime.Style{
	"": datetime.Medium, "short": datetime.Short, "medium": datetime.Medium, "long": datetime.Long, "full": datetime.Full,
}

func (formats) Time(kind, style string) (icu.TimeFormat, error) {
	trimmed := strings.TrimSpace(style)
	if length, ok := timeStyles[strings.ToLower(trimmed)]; ok {
		date, clock := length, datetime.None
		if kind == "time" {
			date, clock = clock, date
		}
		return func(b []byte, locale string, t time.Time) []byte {
			return datetime.For(locale).Append(b, t, date, clock)
		}, nil
	}
	if strings.HasPrefix(trimmed, "::") {
		return nil, fmt.Errorf("the date skeleton %q is not supported; use a style such as long, or a pattern such as d MMMM", trimmed)
	}
	pattern, err := datetime.Compile(style) // with its spaces, which ICU prints
	if err != nil {
		return nil, fmt.Errorf("bad %s style %q: %w", kind, trimmed, err)
	}
	return func(b []byte, locale string, t time.Time) []byte {
		return datetime.For(locale).AppendPattern(b, t, pattern)
	}, nil
}
