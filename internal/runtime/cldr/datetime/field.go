package datetime

import (
	"cmp"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/cldr/number"
	"github.com/twiggen/twiggen/internal/runtime/cldr/zone"
)

// AppendPattern appends t, in its own location.
func (l *Locale) AppendPattern(b []byte, t time.Time, p *Pattern) []byte {
	m := momentOf(t)
	for _, f := range p.parts {
		b = append(b, f.text...)
		switch f.letter {
		case 0:
		case 'z', 'Z', 'O', 'v', 'V', 'X', 'x':
			b = l.appendZone(b, t, f)
		case 'a', 'b', 'B':
			b = append(b, l.dayPeriod(&m, f, p)...)
		case 'h', 'H', 'K', 'k', 'm', 's', 'S', 'A':
			b = l.appendClock(b, &m, t.Nanosecond()/1e6, f)
		default:
			b = l.appendCalendar(b, &m, f)
		}
	}
	return b
}

// width returns the one that a field asks for, if it is a name.
func (f part) width() width {
	switch {
	case f.count == 4:
		return wide
	case f.count == 5:
		return narrow
	case f.count == 6 && (f.letter == 'E' || f.letter == 'e' || f.letter == 'c'):
		return short
	}
	return abbreviated
}

func (l *Locale) appendCalendar(b []byte, m *moment, f part) []byte {
	var n int
	var names *wordings // if the field can be a name
	switch f.letter {
	case 'G':
		return append(b, l.eras[f.width()][min(max(m.year, 0), 1)]...)
	case 'y', 'U':
		return l.appendYear(b, max(m.year, 1-m.year), f)
	case 'Y':
		year, _ := l.week.ofYear(m)
		return l.appendYear(b, year, f)
	case 'u', 'r':
		n = m.year
	case 'Q':
		n, names = (m.month+2)/3, &l.quarters
	case 'q':
		n, names = (m.month+2)/3, &l.loneQuarters
	case 'M':
		n, names = m.month, &l.months
	case 'L':
		n, names = m.month, &l.loneMonths
	case 'w':
		_, n = l.week.ofYear(m)
	case 'W':
		n = l.week.ofMonth(m)
	case 'd':
		n = m.day
	case 'D':
		n = m.dayOfYear()
	case 'F':
		n = (m.day + 6) / 7
	case 'g':
		n = m.days + julianDayOffset
	default:
		return l.appendWeekday(b, m, f)
	}
	if names != nil && 3 <= f.count && f.count <= 5 {
		return append(b, names[f.width()][n-1]...)
	}
	return l.appendNumber(b, n, f.count)
}

func (l *Locale) appendYear(b []byte, year int, f part) []byte {
	if f.count == 2 {
		year %= 100
	}
	return l.appendNumber(b, year, f.count)
}

func (l *Locale) appendNumber(b []byte, n, width int) []byte {
	if n < 0 {
		b, n = append(b, '-'), -n
	}
	return l.digits.Append(b, n, min(width, number.MaxDigits))
}

func (l *Locale) appendWeekday(b []byte, m *moment, f part) []byte {
	switch {
	case f.letter == 'e' && f.count <= 2:
		return l.digits.Append(b, l.week.position(m.days)+1, f.count)
	case f.letter == 'c' && f.count <= 2:
		return l.digits.Append(b, l.week.position(m.days)+1, 1)
	case f.letter == 'c':
		return append(b, l.loneWeekdays[f.width()][m.weekday()]...)
	}
	return append(b, l.weekdays[f.width()][m.weekday()]...)
}

func (l *Locale) appendClock(b []byte, m *moment, millisecond int, f part) []byte {
	var n int
	switch f.letter {
	case 'H':
		n = m.hour
	case 'k':
		n = (m.hour+23)%24 + 1
	case 'K':
		n = m.hour % 12
	case 'h':
		n = (m.hour+11)%12 + 1
	case 'm':
		n = m.minute
	case 's':
		n = m.second
	case 'A':
		n = ((m.hour*60+m.minute)*60+m.second)*1000 + millisecond
	case 'S':
		for range f.count {
			b, millisecond = l.digits.Append(b, millisecond/100, 1), millisecond%100*10
		}
		return b
	}
	return l.appendNumber(b, n, f.count)
}

// dayPeriod returns "PM" for the letter a, also "noon" for b, and also "in the evening" for B.
func (l *Locale) dayPeriod(m *moment, f part, p *Pattern) string {
	w := f.width()
	half := l.halves[w][m.hour/12]
	if f.letter == 'a' {
		return half
	}
	// It is noon as long as the pattern shows nothing to the contrary.
	var noon, period string
	if m.hour == 12 && (m.minute == 0 || !p.has('m')) && (m.second == 0 || !p.has('s')) {
		noon = l.noon[w][0]
	}
	if f.letter == 'B' {
		period = l.hours[w][m.hour]
	}
	return cmp.Or(noon, period, half)
}

// appendZone writes nothing for a count that has no meaning, as ICU does.
func (l *Locale) appendZone(b []byte, t time.Time, f part) []byte {
	length := zone.Short
	if f.count >= 4 {
		length = zone.Long
	}
	switch letter, n := f.letter, f.count; {
	case letter == 'z':
		return zone.For(l.name).AppendSpecific(b, t, length)
	case letter == 'v' && (n == 1 || n == 4):
		return zone.For(l.name).AppendGeneric(b, t, length)
	case letter == 'Z' && n <= 3:
		return zone.AppendISO(b, t, 4, false)
	case letter == 'Z' && n == 5, letter == 'X' && n <= 5, letter == 'x' && n <= 5:
		return zone.AppendISO(b, t, n, letter != 'x')
	case letter == 'Z', letter == 'O' && (n == 1 || n == 4):
		return zone.For(l.name).AppendOffset(b, t, length)
	case letter == 'V' && n == 1:
		return zone.AppendID(b, t, zone.Short)
	case letter == 'V' && n == 2:
		return zone.AppendID(b, t, zone.Long)
	case letter == 'V' && n == 3:
		return zone.For(l.name).AppendCity(b, t)
	case letter == 'V' && n == 4:
		return zone.For(l.name).AppendPlace(b, t, length)
	}
	return b
}
