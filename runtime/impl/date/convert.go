package date

import (
	"strings"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

const notAZone = "a time zone is a name, a *time.Location, null or false, not %s"

// convert applies Twig's rules for a date and a timezone argument.
func convert(s *impl.State, date value.Value, timezone any) time.Time {
	t := toTime(s, date)
	zone := value.Of(timezone)
	if location, ok := locationOf(zone); ok {
		return t.In(location)
	}
	switch {
	case zone.Kind == value.Null:
		return t.In(s.Location())
	case zone.Kind == value.Bool && zone.Int == 0:
		return t
	}
	name, ok := zone.ToString()
	if !ok || zone.Kind == value.Bool {
		value.Failf(notAZone, value.Describe(timezone))
	}
	return t.In(namedZone(name))
}

// toTime returns the date that v stands for, in its own zone.
func toTime(s *impl.State, v value.Value) time.Time {
	if t, ok := v.Time(); ok {
		return t
	}
	if d, ok := v.Go.(time.Duration); ok {
		value.Failf("the duration %v is not a date", d)
	}
	if v.Kind == value.Int {
		return fromTimestamp(v.Int)
	}
	text, ok := v.ToString()
	switch {
	case !ok:
		value.Failf("%s is not a date", value.Describe(v.Go))
	case text == "" || text == "now":
		return now().In(s.Location())
	}
	phrase := text
	if isDigits(strings.TrimPrefix(text, "-")) {
		phrase = "@" + text
	}
	t, err := parse(phrase, now().In(s.Location()))
	if err != nil {
		value.Failf("cannot read %s as a date: %w", value.Describe(text), err)
	}
	return t
}

func fromTimestamp(seconds int64) time.Time {
	if seconds < -maxTimestamp || seconds > maxTimestamp {
		value.Failf("cannot read the timestamp %d: %w", seconds, errRange)
	}
	return time.Unix(seconds, 0).In(timestampZone())
}

func orDefault(s *impl.State, location *time.Location) *time.Location {
	if location == nil {
		return s.Location()
	}
	return location
}

// now returns the current time to the microsecond, which is PHP's precision.
func now() time.Time { return time.Now().Truncate(time.Microsecond) }
