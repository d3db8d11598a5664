package zone

import (
	"cmp"
	"strings"
	"time"
)

// split returns the size of t's offset in its three units.
func split(t time.Time) (negative bool, hours, minutes, seconds int) {
	_, offset := t.Zone()
	size := max(offset, -offset)
	return offset < 0, size / 3600, size / 60 % 60, size % 60
}

// AppendOffset appends the offset as the locale writes it: "GMT+01:00" or "GMT+1".
func (l *Locale) AppendOffset(b []byte, t time.Time, length Length) []byte {
	negative, hours, minutes, seconds := split(t)
	pattern, ifNegative, _ := strings.Cut(l.data.Get("hourFormat"), ";") // as in "+HH:mm;-HH:mm"
	if negative {
		pattern = ifNegative
	}
	sign, rest, _ := strings.Cut(pattern, "H")
	separator, end, _ := strings.Cut(strings.TrimPrefix(rest, "H"), "mm")
	before, after, _ := strings.Cut(l.data.Get("gmtFormat"), "{0}")

	width := 1
	if length == Long {
		width = 2
	}
	b = l.digits.Append(append(append(b, before...), sign...), hours, width)
	if length == Long || minutes+seconds > 0 {
		b = l.digits.Append(append(b, separator...), minutes, 2)
		if seconds > 0 {
			b = l.digits.Append(append(b, separator...), seconds, 2)
		}
		b = append(b, end...)
	}
	return append(b, after...)
}

// AppendISO appends the offset as ISO 8601 does, in one of the five forms of the
// pattern letter x: "+01", "+0100", "+01:00", and the last two with any seconds.
// With zulu, no offset is "Z".
func AppendISO(b []byte, t time.Time, form int, zulu bool) []byte {
	negative, hours, minutes, seconds := split(t)
	if form <= 3 {
		seconds = 0
	}
	switch isZero := hours+minutes+seconds == 0; {
	case isZero && zulu:
		return append(b, 'Z')
	case negative && !isZero:
		b = append(b, '-')
	default:
		b = append(b, '+')
	}
	for i, n := range [...]int{hours, minutes, seconds} {
		if n == 0 && (i == 2 || i == 1 && form == 1) {
			break
		}
		if i > 0 && (form == 3 || form == 5) {
			b = append(b, ':')
		}
		b = append(b, '0'+byte(n/10%10), '0'+byte(n%10))
	}
	return b
}

// AppendID appends the zone's name in the tz database, "Europe/Paris", or its
// code in BCP 47, "frpar".
func AppendID(b []byte, t time.Time, length Length) []byte {
	id, name := idOf(t), locationName(t.Location())
	switch {
	case length == Short:
		return append(b, cmp.Or(shortIDs[id], "unk")...)
	case id == "Etc/GMT" && aliases[name] == "" && name != id:
		return append(b, "GMT"...)
	case id != "" || strings.Contains(name, "/"):
		return append(b, name...)
	}
	return AppendISO(append(b, "GMT"...), t, 5, false)
}
