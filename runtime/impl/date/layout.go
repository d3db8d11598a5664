package date

import (
	"strings"
	"time"
)

// FormatMethod is d.format(format), where the format may be PHP's or a Go layout. The
// date keeps its own zone.
func FormatMethod(b []byte, d time.Time, format string) []byte {
	if IsLayout(format) {
		return d.AppendFormat(b, format)
	}
	return appendTime(b, d, format)
}

// IsLayout tells a Go layout from a format of PHP's. A layout has a name, the year or the time of
// Go's reference date, or else some of its numbers, and no letters but in words and units:
// "3:04PM", "15h04" and "week of 1/2" are layouts, while "Y-m-01" and "H:00" are not.
func IsLayout(format string) bool {
	for _, name := range [...]string{"2006", "Jan", "Mon", "MST", "15:04"} {
		if strings.Contains(format, name) {
			return true
		}
	}
	if strings.Contains(format, `\`) || !strings.ContainsAny(format, "12345") && !strings.Contains(format, "06") && !strings.Contains(format, "07") {
		return false
	}
	for start := 0; start < len(format); start++ {
		end := start
		for end < len(format) && isLetter(format[end]) {
			end++
		}
		isUnit := start > 0 && isDigits(format[start-1:start])
		if end > start && !isUnit && areFormatLetters(format[start:end]) {
			return false
		}
		start = end
	}
	return true
}

// areFormatLetters reports whether a run of letters is more likely PHP's than a word.
func areFormatLetters(run string) bool {
	switch run {
	case "PM", "pm", "at", "of", "on", "Z", "UTC", "GMT":
		return false
	}
	isWord := len(run) > 2 && run[1:] == strings.ToLower(run[1:]) && strings.ContainsAny(run[1:], "aeou")
	return !isWord && strings.Trim(run, "dDjlNSwzWFmMntLoXxYyaABgGhHisuveIOPpTZcrU") == ""
}
