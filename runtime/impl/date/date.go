// Package date implements Twig's dates on [time.Time]: PHP's format letters,
// its date strings and its time zone names.
//
// Each built-in has overloads for arguments of known type, ahead of its general
// form. Those of the date filter do not allocate, and a program that calls only
// them links neither the parser of date strings nor reflection on values.
package date

import (
	"cmp"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// FormatTime is [Format] for a time, with no zone or a location.
//
//twig:filter date(format = null, timezone = null) append total inert_if=format inert_except=eT yields=formatted
func FormatTime(s *impl.State, b []byte, date time.Time, format string, timezone *time.Location) []byte {
	return appendTime(b, date.In(orDefault(s, timezone)), format)
}

// FormatTimeIn is [Format] for a time and the name of a zone.
//
//twig:filter date(format = null, timezone = null) append inert_if=format inert_except=eT yields=formatted
func FormatTimeIn(b []byte, date time.Time, format, timezone string) []byte {
	return appendTime(b, date.In(namedZone(timezone)), format)
}

// FormatTimeOwn is [Format] for a time that keeps its own zone.
//
//twig:filter date(format = null, timezone = null) append inert_if=format inert_except=eT yields=formatted
func FormatTimeOwn(b []byte, date time.Time, format string, timezone bool) []byte {
	if timezone {
		value.Failf(notAZone, "true")
	}
	return appendTime(b, date, format)
}

// FormatTimeDefault is [Format] for a time and a format that may be null.
//
//twig:filter date(format = null, timezone = null) append total inert_if=format inert_except=eT yields=formatted
func FormatTimeDefault(s *impl.State, b []byte, date time.Time, format *string, timezone *time.Location) []byte {
	if format == nil {
		return FormatTime(s, b, date, dateFormat(s), timezone)
	}
	return FormatTime(s, b, date, *format, timezone)
}

// FormatTimePointer is [Format] for a time that may be null.
//
//twig:filter date(format = null, timezone = null) append total inert_if=format inert_except=eT yields=formatted
func FormatTimePointer(s *impl.State, b []byte, date *time.Time, format string, timezone *time.Location) []byte {
	if date == nil {
		return FormatTime(s, b, now(), format, timezone)
	}
	return FormatTime(s, b, *date, format, timezone)
}

// FormatTimestamp is [Format] for a Unix timestamp.
//
//twig:filter date(format = null, timezone = null) append inert_if=format inert_except=eT yields=formatted
func FormatTimestamp(s *impl.State, b []byte, date int64, format string, timezone *time.Location) []byte {
	return FormatTime(s, b, fromTimestamp(date), format, timezone)
}

// Format writes a date in a format made of PHP's format letters, such as
// "Y-m-d H:i". The date is a time, a Unix timestamp, a date string such as
// "next monday", or null for now. It is shown in the given time zone: by
// default the render's, and its own if timezone is false.
// A duration, or the result of `a.diff(b)`, takes an interval format, such as "%h:%I".
//
//twig:filter date(format = null, timezone = null) append inert_if=format inert_except=eT yields=formatted vet=php_date
func Format(s *impl.State, b []byte, date, format, timezone any) []byte {
	if t, ok := date.(time.Time); ok && timezone == nil {
		return FormatTime(s, b, t, formatOr(s, format, dateFormat(s)), nil)
	}
	v := value.Of(date)
	switch x := v.Go.(type) {
	case time.Duration:
		return appendInterval(b, intervalOf(x), formatOr(s, format, intervalFormat(s)))
	case interval:
		return appendInterval(b, x, formatOr(s, format, intervalFormat(s)))
	}
	return appendTime(b, convert(s, v, timezone), formatOr(s, format, dateFormat(s)))
}

func dateFormat(s *impl.State) string { return cmp.Or(s.Settings().DateFormat, "F j, Y H:i") }

func intervalFormat(s *impl.State) string { return cmp.Or(s.Settings().IntervalFormat, "%d days") }

func formatOr(s *impl.State, format any, fallback string) string {
	if text, ok := format.(string); ok {
		return text
	}
	if impl.IsNull(format) {
		return fallback
	}
	return s.String(format)
}

// ModifyTime is [Modify] for a time.
//
//twig:filter date_modify
func ModifyTime(date time.Time, modifier string) time.Time {
	t, err := modify(date, modifier)
	if err != nil {
		value.Failf("cannot modify a date by %s: %w", value.Describe(modifier), err)
	}
	return t
}

// Modify changes a date as a date string says, such as "+1 day", "noon" or
// "last day of next month". The date keeps its time zone.
//
//twig:filter date_modify vet=moment
func Modify(s *impl.State, date any, modifier string) time.Time {
	return ModifyTime(Convert(s, date, false), modifier)
}

// ConvertTime is [Convert] for a time, with no zone or a location.
//
//twig:function date(date = null, timezone = null) total
func ConvertTime(s *impl.State, date time.Time, timezone *time.Location) time.Time {
	return date.In(orDefault(s, timezone))
}

// Convert makes a date, which can be compared with others, from a time, a Unix
// timestamp, a date string such as "-2 days", or null for now. The result is in
// the given time zone: by default the render's, and its own if timezone is false.
//
//twig:function date(date = null, timezone = null) vet=moment
func Convert(s *impl.State, date, timezone any) time.Time {
	return convert(s, value.Of(date), timezone)
}
