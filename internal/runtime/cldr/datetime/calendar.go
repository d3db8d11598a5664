package datetime

import (
	"time"

	"github.com/twiggen/twiggen/internal/runtime/cldr/locale"
)

// Days are counted from 1 January 1970. As in ICU, the calendar is the Julian
// until 4 October 1582, which was followed by the 15th.
const (
	firstGregorianDay = -141427
	lastJulianYear    = 1582
	julianDayOffset   = 2440588 // from this count to the astronomers'
	secondsPerDay     = 24 * 60 * 60
)

// A moment is a time as a calendar and a clock show it.
type moment struct {
	days                 int
	year, month, day     int // the year 0 is 1 BC
	hour, minute, second int
}

func momentOf(t time.Time) moment {
	_, offset := t.Zone()
	seconds := t.Unix() + int64(offset)
	m := moment{days: int(floorDiv(seconds, secondsPerDay))}
	clock := int(seconds - int64(m.days)*secondsPerDay)
	m.hour, m.minute, m.second = clock/3600, clock/60%60, clock%60
	if m.days >= firstGregorianDay {
		year, month, day := time.Unix(seconds, 0).UTC().Date()
		m.year, m.month, m.day = year, int(month), day
		return m
	}
	m.year = floorDiv(4*(m.days-newYear(1))+3, 1461) + 1
	alike := 2001 // a Gregorian year with the same months
	if m.year%4 == 0 {
		alike = 2000
	}
	_, month, day := time.Date(alike, time.January, m.dayOfYear(), 0, 0, 0, 0, time.UTC).Date()
	m.month, m.day = int(month), day
	return m
}

func dayNumber(t time.Time) int { return momentOf(t).days }

// newYear returns the day of 1 January.
func newYear(year int) int {
	past := year - 1
	days := 365*past + floorDiv(past, 4) - 719164
	if year > lastJulianYear {
		days += 2 - past/100 + past/400
	}
	return days
}

func (m *moment) dayOfYear() int { return m.days - newYear(m.year) + 1 }

// weekday counts from 0 for Sunday.
func (m *moment) weekday() int { return week{}.position(m.days) }

// A week is a region's way to count weeks.
type week struct {
	start       int // the weekday
	firstLength int // how many of its days the first week of a year or a month must have in it
}

func weekOf(id locale.ID) week {
	region := id.LikelyRegion()
	inRegion := func(m map[string]int) int {
		if n, ok := m[region]; ok {
			return n
		}
		return m["001"]
	}
	return week{inRegion(weekStarts), inRegion(firstWeekLengths)}
}

// position returns how many days of its week come before a day.
func (w week) position(day int) int {
	const thursday = 4 // which day 0 was
	return ((day+thursday-w.start)%7 + 7) % 7
}

// first returns the day on which week 1 starts, of a year or a month that starts on a day.
func (w week) first(day int) int {
	if before := w.position(day); 7-before < w.firstLength {
		return day - before + 7
	}
	return day - w.position(day)
}

// ofYear returns the number of m's week, and the year that the week counts in.
func (w week) ofYear(m *moment) (year, number int) {
	year = m.year + 1
	for m.days < w.first(newYear(year)) {
		year--
	}
	return year, (m.days-w.first(newYear(year)))/7 + 1
}

// ofMonth returns the number of m's week, which is 0 before the first.
func (w week) ofMonth(m *moment) int { return floorDiv(m.days-w.first(m.days-m.day+1), 7) + 1 }

func floorDiv[T int | int64](a, b T) T {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}
