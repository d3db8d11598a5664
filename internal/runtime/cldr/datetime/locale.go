// Package datetime writes dates and times of the Gregorian calendar as each locale does.
package datetime

import (
	"cmp"
	_ "embed"
	"slices"
	"strings"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/cldr/locale"
	"github.com/twiggen/twiggen/internal/runtime/cldr/memo"
	"github.com/twiggen/twiggen/internal/runtime/cldr/number"
	"github.com/twiggen/twiggen/internal/runtime/cldr/table"
)

//go:embed dates.zip
var datesZip string

var (
	dates   = table.Table{Zip: &datesZip}
	locales memo.Map[*Locale]
)

// A Style is one of CLDR's lengths for a date or a time.
type Style uint8

// The styles.
const (
	Full Style = iota
	Long
	Medium
	Short
	None
)

// String returns the name that templates and messages use, such as "long".
func (s Style) String() string { return [...]string{"full", "long", "medium", "short", "none"}[s] }

// A width is a length of the name of a month, a weekday or the like.
type width uint8

const (
	abbreviated width = iota
	wide
	narrow
	short // only weekdays have it
)

// wordings has a list of names in each width.
type wordings [short + 1][]string

// A Locale has one locale's patterns and names.
type Locale struct {
	name   string
	data   *table.Column
	digits number.Digits
	week   week

	styles   [None + 1][None + 1]*Pattern // by the date's style and the time's
	nearDays []string                     // from the day before yesterday on; "" where there is no word

	months, weekdays, quarters             wordings // as they are within a date
	loneMonths, loneWeekdays, loneQuarters wordings // as they stand alone
	eras, halves, noon                     wordings
	hours                                  wordings // the part of the day that each is in, or ""
}

// For returns the locale of that name.
func For(name string) *Locale { return locales.Get(name, load) }

func load(name string) *Locale {
	id := locale.Parse(name)
	l := &Locale{name: name, data: dates.For(id), digits: number.For(name).Digits, week: weekOf(id)}
	l.nearDays = strings.Split(l.data.Get("nearDays"), "|")
	l.months, l.loneMonths = l.wordings("months/format"), l.wordings("months/stand-alone")
	l.weekdays, l.loneWeekdays = l.wordings("days/format"), l.wordings("days/stand-alone")
	l.quarters, l.loneQuarters = l.wordings("quarters/format"), l.wordings("quarters/stand-alone")
	l.eras, l.halves, l.noon, l.hours = l.wordings("eras"), l.wordings("halves"), l.wordings("noon"), l.wordings("hours")

	times := l.timesFor(id)
	for style := range None {
		l.styles[style][None] = standard(l.data.Get("date", style.String()))
		l.styles[None][style] = standard(l.data.Get(times, style.String()))
	}
	for date := range None {
		for clock := range None {
			l.styles[date][clock] = combine(l.data.Get("dateAtTime", date.String()), l.styles[date][None].text, l.styles[None][clock].text)
		}
	}
	l.styles[None][None] = standard("yMMdd hh:mm a")
	return l
}

func (l *Locale) wordings(key string) (w wordings) {
	for i, name := range [...]string{"abbreviated", "wide", "narrow", "short"} {
		w[i] = strings.Split(l.data.Get(key, name), "|")
	}
	return w
}

// timesFor returns the key of the patterns for times. A region that the language
// has no locale for brings its own clock, so en_BR writes 14:00.
func (l *Locale) timesFor(id locale.ID) string {
	var hour string
	switch {
	case id.HourCycle == "h11", id.HourCycle == "h12":
		hour = "h"
	case id.HourCycle == "h23", id.HourCycle == "h24":
		hour = "H"
	case id.Region != "" && !slices.Contains(strings.Split(l.data.Get("regions"), "|"), id.Region):
		hour = cmp.Or(hourLetters[id.Language+"_"+id.Region], hourLetters[id.Region], "H")
	}
	if hour == "" || standard(l.data.Get("time/short")).has(hour[0]) {
		return "time"
	}
	return "time" + hour
}

// standard compiles a pattern from the tables, all of which are valid.
func standard(text string) *Pattern {
	p, _ := Compile(text)
	return p
}

func combine(glue, date, clock string) *Pattern {
	return standard(string(table.Fill(nil, glue, clock, date)))
}

// Append appends t, in its own location, in a style for the date and one for the time.
func (l *Locale) Append(b []byte, t time.Time, date, clock Style) []byte {
	return l.AppendPattern(b, t, l.styles[date][clock])
}

// AppendRelative is Append with a word such as "yesterday" for a day near now.
func (l *Locale) AppendRelative(b []byte, t, now time.Time, date, clock Style) []byte {
	if date == None {
		return l.Append(b, t, date, clock)
	}
	day := l.styles[date][None].text
	if i := dayNumber(t) - dayNumber(now.In(t.Location())) + len(l.nearDays)/2; 0 <= i && i < len(l.nearDays) && l.nearDays[i] != "" {
		day = "'" + strings.ReplaceAll(l.nearDays[i], "'", "''") + "'"
	}
	if clock == None {
		return l.AppendPattern(b, t, standard(day))
	}
	return l.AppendPattern(b, t, combine(l.data.Get("dateAndTime", date.String()), day, l.styles[None][clock].text))
}

// TraditionalCalendar returns the calendar that a locale asks for or that its
// region prefers, such as "buddhist" for "th". For most it is "gregorian".
func TraditionalCalendar(name string) string {
	id := locale.Parse(name)
	if id.Calendar == "gregory" {
		return "gregorian"
	}
	return cmp.Or(id.Calendar, traditionalCalendars[id.LikelyRegion()], "gregorian")
}
