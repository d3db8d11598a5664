package date

import (
	"strings"
	"time"
)

// An interval is PHP's DateInterval: the distance between two dates on the calendar.
// No part is negative; Invert is 1 if the distance is.
type interval struct {
	Y, M, D, H, I, S int64
	F                float64 // the fraction of a second
	Days             int64   // in all
	Invert           int64
}

// intervalOf returns a duration as an interval. It has no calendar, so its largest
// unit is the day of 24 hours.
func intervalOf(d time.Duration) interval {
	length := d.Abs()
	in := interval{Days: int64(length / (24 * time.Hour))}
	in.D = in.Days
	in.setClock(length % (24 * time.Hour))
	if d < 0 {
		in.Invert = 1
	}
	return in
}

// setClock sets the parts that are shorter than a day.
func (in *interval) setClock(d time.Duration) {
	in.H, in.I, in.S = int64(d/time.Hour), int64(d/time.Minute%60), int64(d/time.Second%60)
	in.F = float64(d%time.Second/time.Microsecond) / 1e6
}

// between returns the interval from one date to another, as PHP's DateTime::diff does.
func between(from, to time.Time) (in interval) {
	early, late := from, to
	if to.Before(from) {
		early, late, in.Invert = to, from, 1
	}
	// Whole days go by the clock on the wall, and what is left by the time that passes.
	zone := early.Location()
	if zone.String() != late.Location().String() || zone.String() == "" {
		zone = time.FixedZone("", int(offsetOf(early)))
	}
	earlyDay, clock := wallClock(early)
	endDay, endClock := wallClock(late.In(zone))
	if endClock < clock {
		endDay--
	}
	start := early
	if endDay > earlyDay {
		in.Days, start = endDay-earlyDay, dateTime{early.In(zone)}.at(endDay, 0, clock)
	}
	in.setClock(max(late.Sub(start), 0))

	lateDay, _ := wallClock(late)
	earlyYear, earlyMonth, earlyDate := civil(earlyDay)
	lateYear, lateMonth, lateDate := civil(lateDay)
	months := (lateYear-earlyYear)*12 + lateMonth - earlyMonth
	in.D = lateDate - earlyDate + in.Days - (lateDay - earlyDay)
	for borrowed := int64(0); in.D < 0; borrowed, months = borrowed+1, months-1 { // from the months nearest the date "to"
		if in.Invert == 1 {
			in.D += daysInMonth(earlyYear, earlyMonth+borrowed)
		} else {
			in.D += daysInMonth(lateYear, lateMonth-1-borrowed)
		}
	}
	in.Y, in.M = divide(months, 12)
	return in
}

// wallClock returns the day number and the time of day that t shows in its zone.
func wallClock(t time.Time) (day int64, clock time.Duration) {
	day, seconds := divide(t.Unix()+offsetOf(t), secondsPerDay)
	return day, time.Duration(seconds)*time.Second + time.Duration(t.Nanosecond())
}

// Format is PHP's DateInterval::format.
func (in interval) Format(format string) string { return string(appendInterval(nil, in, format)) }

func appendInterval(b []byte, in interval, format string) []byte {
	for {
		text, rest, _ := strings.Cut(format, "%")
		b = append(b, text...)
		if rest == "" {
			return b
		}
		b, format = appendIntervalPart(b, &in, rest[0]), rest[1:]
	}
}

func appendIntervalPart(b []byte, in *interval, letter byte) []byte {
	var part int64
	width := 2
	switch letter {
	case 'Y', 'y':
		part = in.Y
	case 'M', 'm':
		part = in.M
	case 'D', 'd':
		part = in.D
	case 'a':
		part = in.Days
	case 'H', 'h':
		part = in.H
	case 'I', 'i':
		part = in.I
	case 'S', 's':
		part = in.S
	case 'F', 'f':
		part, width = int64(in.F*1e6+0.5), 6
	case 'R', 'r':
		if in.Invert == 1 {
			return append(b, '-')
		}
		if letter == 'R' {
			return append(b, '+')
		}
		return b
	case '%':
		return append(b, '%')
	default:
		return append(b, '%', letter)
	}
	if letter >= 'a' { // only capitals are padded
		width = 1
	}
	return appendPadded(b, part, width)
}
