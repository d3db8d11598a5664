package main

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

var weekdays = []string{"sun", "mon", "tue", "wed", "thu", "fri", "sat"}

func writeDatetime(r *release) {
	periods := r.supplemental("dayPeriods", "dayPeriodRuleSet")
	regions := map[string][]string{} // of each locale's children
	for _, locale := range r.allLocales() {
		if i := strings.LastIndexByte(locale, '-'); i > 0 && locale[i:] == strings.ToUpper(locale[i:]) {
			language := languageOf(locale)
			regions[language] = append(regions[language], locale[i+1:])
		}
	}
	r.writeTable("datetime/dates.zip", func(locale string) column {
		c := column{"regions": strings.Join(slices.Compact(regions[languageOf(locale)]), "|")}
		calendar := r.gregorian(locale)
		c.addCalendarNames(calendar)
		c.addDatePatterns(calendar)
		c.addDayPeriods(calendar.at("dayPeriods", "format"), nearest(periods, locale))
		days := r.main("dates", locale, "dateFields").at("dates", "fields", "day")
		c["nearDays"] = joined(days, "relative-type--2", "relative-type--1", "relative-type-0", "relative-type-1", "relative-type-2")
		return c
	})

	firstDays, minDays, hours := map[string]int{}, map[string]int{}, map[string]string{}
	for region, day := range r.supplemental("weekData", "weekData", "firstDay").members() {
		firstDays[region] = slices.Index(weekdays, day.text())
	}
	for region, days := range r.supplemental("weekData", "weekData", "minDays").members() {
		minDays[region] = must(strconv.Atoi(days.text()))
	}
	for place, clock := range r.supplemental("timeData", "timeData").members() {
		hours[underscored(place)] = clock.text("_preferred")
	}
	calendars := map[string]string{}
	for region, preferred := range r.supplemental("calendarPreferenceData", "calendarPreferenceData").members() {
		if calendar := preferred.texts()[0]; calendar != "gregorian" {
			calendars[region] = calendar
		}
	}

	f := newGoFile("datetime")
	declare(f, "weekStarts", "has the day that starts the week in each region, from 0 for Sunday.", firstDays)
	declare(f, "firstWeekLengths", "has how many days of a year its first week must have, in each region.", minDays)
	declare(f, "hourLetters", "has the pattern letter for the hour in each region, and in some locales.", hours)
	declare(f, "traditionalCalendars", "has the regions that prefer another calendar to the Gregorian.", calendars)
	f.write()
}

// nearest returns the member for a locale, or for what is left as its name is cut short.
func nearest(n node, locale string) node {
	for !n.has(locale) && strings.Contains(locale, "-") {
		locale = locale[:strings.LastIndexByte(locale, '-')]
	}
	return n.at(locale)
}

func joined(n node, keys ...string) string {
	var texts []string
	for _, key := range keys {
		texts = append(texts, n.text(key))
	}
	return strings.Join(texts, "|")
}

func (c column) addCalendarNames(calendar node) {
	numbers := strings.Fields("1 2 3 4 5 6 7 8 9 10 11 12")
	for field, keys := range map[string][]string{"months": numbers, "quarters": numbers[:4], "days": weekdays} {
		for context, widths := range calendar.at(field).members() {
			for width, names := range widths.members() {
				c[field+"/"+context+"/"+width] = joined(names, keys...)
			}
		}
	}
	for width, key := range map[string]string{"abbreviated": "eraAbbr", "wide": "eraNames", "narrow": "eraNarrow"} {
		c["eras/"+width] = joined(calendar.at("eras", key), "0", "1")
	}
}

func (c column) addDatePatterns(calendar node) {
	for _, style := range []string{"full", "long", "medium", "short"} {
		date := calendar.at("dateFormats", style)
		c["date/"+style] = cmp.Or(date.text(), date.text("_value"))
		c["time/"+style] = calendar.text("timeFormats", style)
		c["dateAndTime/"+style] = calendar.text("dateTimeFormats", style)
		c["dateAtTime/"+style] = calendar.text("dateTimeFormats-atTime", "standard", style)
	}
	// The times for a region that has the other clock than the language.
	available := calendar.at("dateTimeFormats", "availableFormats")
	for _, hour := range []string{"H", "h"} {
		c["time"+hour+"/full"] = strings.Replace(available.text(hour+"msv"), "v", "zzzz", 1)
		c["time"+hour+"/long"] = strings.Replace(available.text(hour+"msv"), "v", "z", 1)
		c["time"+hour+"/medium"] = available.text(hour + "ms")
		c["time"+hour+"/short"] = available.text(hour + "m")
	}
}

// addDayPeriods names AM, PM and noon, and the part of the day that each hour is in.
func (c column) addDayPeriods(widths, rules node) {
	periodOf := make([]string, 24)
	for period, rule := range rules.members() {
		if !rule.has("_from") {
			continue
		}
		from, before := must(strconv.Atoi(rule.text("_from")[:2])), must(strconv.Atoi(rule.text("_before")[:2]))
		for hour := from; hour != before%24; hour = (hour + 1) % 24 {
			periodOf[hour] = period
		}
	}
	for width, names := range widths.members() {
		c["halves/"+width] = joined(names, "am", "pm")
		c["noon/"+width] = names.text("noon")
		c["hours/"+width] = joined(names, periodOf...)
	}
}
