package intl

import "github.com/twiggen/twiggen/runtime/impl"

// Version 1 of the generated code calls these, which return their text.

// FormatNumber is [Number] as a string.
func FormatNumber(s *impl.State, number, attrs any, style, type_, locale string) (string, error) {
	return s.Keep(Number(s, s.Buffer(), number, attrs, style, type_, locale)), nil
}

// FormatNumberStyle is [Styled] as a string.
func FormatNumberStyle(s *impl.State, style string, number, attrs any, type_, locale string) (string, error) {
	return FormatNumber(s, number, attrs, style, type_, locale)
}

// FormatCurrency is [Currency] as a string.
func FormatCurrency(s *impl.State, amount any, currency string, attrs any, locale string) (string, error) {
	return s.Keep(Currency(s, s.Buffer(), amount, currency, attrs, locale)), nil
}

// FormatDateTime is [DateTime] as a string.
func FormatDateTime(s *impl.State, when any, dateFormat, timeFormat, pattern string, timezone any, calendar, locale string) (string, error) {
	return s.Keep(DateTime(s, s.Buffer(), when, dateFormat, timeFormat, pattern, timezone, calendar, locale)), nil
}

// FormatDate is [Date] as a string.
func FormatDate(s *impl.State, when any, dateFormat, pattern string, timezone any, calendar, locale string) (string, error) {
	return FormatDateTime(s, when, dateFormat, "none", pattern, timezone, calendar, locale)
}

// FormatTime is [Time] as a string.
func FormatTime(s *impl.State, when any, timeFormat, pattern string, timezone any, calendar, locale string) (string, error) {
	return FormatDateTime(s, when, "none", timeFormat, pattern, timezone, calendar, locale)
}
