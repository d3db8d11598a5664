package intl

import (
	"time"

	"github.com/twiggen/twiggen/internal/runtime/cldr/zone"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/date"
)

// inZone returns t in the zone that a timezone argument asks for.
func inZone(s *impl.State, t time.Time, timezone any) time.Time {
	if timezone == nil {
		t = t.In(s.Location())
	} else if v := value.Of(timezone); v.Kind != value.Bool || v.Int != 0 { // false keeps its own
		t = t.In(date.Convert(s, 0, timezone).Location()) // of a timestamp, since boxing t would allocate
	}
	return reread(t)
}

// reread moves t to the zone that ICU takes an abbreviation for. To PHP, "CET" is
// a fixed offset, but it hands ICU only the name, which there has summer time.
// A zone that is so named but has another offset is left alone.
func reread(t time.Time) time.Time {
	id, hours := abbreviation(t.Location().String())
	if id == "" {
		return t
	}
	if _, offset := t.Zone(); float64(offset) == hours*3600 && zone.Location(id) != nil {
		return t.In(zone.Location(id))
	}
	return t
}

// abbreviation returns ICU's zone and PHP's offset for those that both know.
func abbreviation(name string) (id string, hours float64) {
	switch name {
	case "AST":
		return "America/Anchorage", -4
	case "BST":
		return "Asia/Dhaka", 1
	case "CAT":
		return "Africa/Maputo", 2
	case "CET", "MET":
		return "Europe/Brussels", 1
	case "CST":
		return "America/Chicago", -6
	case "EAT":
		return "Africa/Nairobi", 3
	case "EET":
		return "Europe/Athens", 2
	case "EST":
		return "America/Panama", -5
	case "HST":
		return "Pacific/Honolulu", -10
	case "IST":
		return "Asia/Calcutta", 2
	case "JST":
		return "Asia/Tokyo", 9
	case "MST":
		return "America/Phoenix", -7
	case "NST":
		return "Pacific/Auckland", -3.5
	case "PST":
		return "America/Los_Angeles", -8
	case "SST":
		return "Pacific/Guadalcanal", -11
	case "WET":
		return "Europe/Lisbon", 0
	}
	return "", 0
}
