package intl

import (
	"time"

	"github.com/twiggen/twiggen/internal/runtime/cldr/datetime"
	"github.com/twiggen/twiggen/internal/runtime/intlarg"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/date"
)

// DateTimeOf is [DateTime] for a time.
//
//twig:filter format_datetime(date_format = "medium", time_format = "medium", pattern = "", timezone = null, calendar = "gregorian", locale = "") append
func DateTimeOf(s *impl.State, b []byte, when time.Time, dateFormat, timeFormat, pattern string, timezone any, calendar, locale string) []byte {
	impl.Check(intlarg.Calendar.Check(calendar))
	dateStyle, relative, err := intlarg.DateStyle(dateFormat)
	impl.Check(err)
	timeStyle, _, err := intlarg.DateStyle(timeFormat)
	impl.Check(err)

	t, l := inZone(s, when, timezone), datetime.For(localeOr(s, locale))
	switch {
	case pattern != "":
		return l.AppendPattern(b, t, impl.Must(datetime.Compile(pattern)))
	case relative:
		return l.AppendRelative(b, t, time.Now(), dateStyle, timeStyle)
	}
	return l.Append(b, t, dateStyle, timeStyle)
}

// DateTime writes a date and time as a locale does. It takes the same dates and
// time zones as the `date` filter.
//
// A format is "none", "short", "medium", "long" or "full". With "relative_" in
// front, days close to today are named ("yesterday"). An ICU pattern such as
// "EEEE d MMMM y, HH:mm" replaces both formats.
//
//twig:filter format_datetime(date_format = "medium", time_format = "medium", pattern = "", timezone = null, calendar = "gregorian", locale = "") append vet=date
func DateTime(s *impl.State, b []byte, when any, dateFormat, timeFormat, pattern string, timezone any, calendar, locale string) []byte {
	return DateTimeOf(s, b, date.Convert(s, when, false), dateFormat, timeFormat, pattern, timezone, calendar, locale)
}

// DateOf is [Date] for a time.
//
//twig:filter format_date(date_format = "medium", pattern = "", timezone = null, calendar = "gregorian", locale = "") append
func DateOf(s *impl.State, b []byte, when time.Time, dateFormat, pattern string, timezone any, calendar, locale string) []byte {
	return DateTimeOf(s, b, when, dateFormat, "none", pattern, timezone, calendar, locale)
}

// Date is `format_datetime` without the time.
//
//twig:filter format_date(date_format = "medium", pattern = "", timezone = null, calendar = "gregorian", locale = "") append vet=date
func Date(s *impl.State, b []byte, when any, dateFormat, pattern string, timezone any, calendar, locale string) []byte {
	return DateTime(s, b, when, dateFormat, "none", pattern, timezone, calendar, locale)
}

// TimeOf is [Time] for a time.
//
//twig:filter format_time(time_format = "medium", pattern = "", timezone = null, calendar = "gregorian", locale = "") append
func TimeOf(s *impl.State, b []byte, when time.Time, timeFormat, pattern string, timezone any, calendar, locale string) []byte {
	return DateTimeOf(s, b, when, "none", timeFormat, pattern, timezone, calendar, locale)
}

// Time is `format_datetime` without the date.
//
//twig:filter format_time(time_format = "medium", pattern = "", timezone = null, calendar = "gregorian", locale = "") append vet=date
func Time(s *impl.State, b []byte, when any, timeFormat, pattern string, timezone any, calendar, locale string) []byte {
	return DateTime(s, b, when, "none", timeFormat, pattern, timezone, calendar, locale)
}
