package date

import (
	"time"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// Go's dates lack the members that templates know from PHP. The types here have them,
// and stand in where an attribute is looked up; see impl.Site.

// StandIn finds PHP's members for dates and durations.
var StandIn = impl.StandIn{For: standIn}

func standIn(v any) any {
	x := value.Of(v)
	if t, ok := x.Time(); ok {
		return dateTime{t}
	}
	if d, ok := x.Go.(time.Duration); ok {
		return intervalOf(d)
	}
	return nil
}

// WithMembers makes a new site find PHP's members.
func WithMembers(site *impl.Site) *impl.Site {
	site.StandIn = &StandIn
	return site
}

// HasMember reports whether an attribute means one of PHP's members of a date.
func HasMember(attr string) bool { return value.FindMember(dateTime{}, attr).Method != nil }

// IntervalHasMember is HasMember for a duration.
func IntervalHasMember(attr string) bool {
	m := value.FindMember(interval{}, attr)
	return m.Field != nil || m.Method != nil
}

// A dateTime is PHP's DateTimeImmutable.
type dateTime struct{ t time.Time }

func (d dateTime) Format(format string) string { return string(FormatMethod(nil, d.t, format)) }

func (d dateTime) GetTimestamp() int64 { return d.t.Unix() }

func (d dateTime) GetMicrosecond() int64 { return int64(d.t.Nanosecond() / 1000) }

func (d dateTime) GetOffset() int64 { return offsetOf(d.t) }

func (d dateTime) GetTimezone() timeZone { return timeZone{d.t.Location()} }

func (d dateTime) Modify(modifier string) time.Time { return ModifyTime(d.t, modifier) }

func (d dateTime) Diff(other any, absolute ...bool) interval {
	to, ok := value.Of(other).Time()
	if !ok {
		value.Failf("diff needs a date, not %s", value.Describe(other))
	}
	in := between(d.t, to)
	if len(absolute) > 0 && absolute[0] {
		in.Invert = 0
	}
	return in
}

func (d dateTime) SetDate(year, month, day int32) time.Time {
	_, clock := wallClock(d.t)
	return d.at(dayNumber(int64(year), int64(month), int64(day)), 0, clock)
}

func (d dateTime) SetISODate(year, week int32, dayOfWeek ...int32) time.Time {
	_, clock := wallClock(d.t)
	fourth := dayNumber(int64(year), 1, 4) // which is always in the first week
	return d.at(fourth-isoWeekday(fourth)+7*(int64(week)-1)+optional(dayOfWeek, 0, 1), 0, clock)
}

func (d dateTime) SetTime(hour, minute int32, rest ...int32) time.Time {
	day, _ := wallClock(d.t)
	return d.at(day, int64(hour)*3600+int64(minute)*60+optional(rest, 0, 0), time.Duration(optional(rest, 1, 0))*time.Microsecond)
}

func (d dateTime) SetTimestamp(timestamp int64) time.Time {
	return fromTimestamp(timestamp).In(d.t.Location())
}

func (d dateTime) SetTimezone(zone any) time.Time {
	x := value.Of(zone)
	if location, ok := locationOf(x); ok {
		return d.t.In(location)
	}
	if x.Kind != value.String {
		value.Failf("a time zone is a name or a *time.Location, not %s", value.Describe(zone))
	}
	return d.t.In(namedZone(x.Str))
}

// at returns the time that the clocks of d's zone show so long after the start of a day.
func (d dateTime) at(day, seconds int64, more time.Duration) time.Time {
	wall := day*secondsPerDay + seconds + int64(more/time.Second)
	return instant(wall, d.t.Location(), bySideOfUTC).Add(more % time.Second)
}

func optional(args []int32, i int, fallback int64) int64 {
	if i < len(args) {
		return int64(args[i])
	}
	return fallback
}

// A timeZone is PHP's DateTimeZone.
type timeZone struct{ location *time.Location }

// locationOf returns x as a location, if it is a zone other than by name.
func locationOf(x value.Value) (*time.Location, bool) {
	if zone, ok := x.Go.(timeZone); ok {
		return zone.location, true
	}
	location, ok := x.Go.(*time.Location)
	return location, ok
}

func (z timeZone) String() string { return z.GetName() }

func (z timeZone) GetName() string { return string(appendTime(nil, now().In(z.location), "e")) }

func (z timeZone) GetOffset(at time.Time) int64 { return offsetOf(at.In(z.location)) }
