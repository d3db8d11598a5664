package date

import (
	"fmt"
	"maps"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// namedZone returns the zone that PHP's DateTimeZone makes of a name, or fails.
func namedZone(name string) *time.Location {
	location, err := findZone(name)
	if err != nil {
		value.Fail(err)
	}
	return location
}

// zones caches findZone. The map is replaced, never changed, and stops growing
// at maxZones, since names may come from users.
var zones atomic.Pointer[map[string]*time.Location]

const maxZones = 1024

// findZone resolves an offset, an abbreviation or a name in the zone database.
func findZone(name string) (*time.Location, error) {
	var known map[string]*time.Location
	if p := zones.Load(); p != nil {
		known = *p
	}
	if location := known[name]; location != nil {
		return location, nil
	}
	location := loadZone(strings.TrimRight(strings.TrimLeft(name, " \t("), ")"))
	if location == nil {
		return nil, fmt.Errorf("unknown time zone %.64q", name)
	}
	if len(known) < maxZones && len(name) <= maxZoneName {
		grown := map[string]*time.Location{strings.Clone(name): location}
		maps.Copy(grown, known)
		zones.Store(&grown)
	}
	return location, nil
}

const maxZoneName = 64

func loadZone(name string) *time.Location {
	if rest := strings.TrimPrefix(name, "GMT"); strings.HasPrefix(rest, "+") || strings.HasPrefix(rest, "-") {
		offset, ok := parseOffset(rest)
		if !ok {
			return nil
		}
		return time.FixedZone(string(appendOffset(nil, offset, ":")), int(offset))
	}
	upper := strings.ToUpper(name)
	if upper == "UTC" {
		return time.UTC
	}
	// As in PHP, "CET" is the abbreviation and not the zone with summer time.
	if offset, ok := abbreviationOffset(upper); ok {
		return time.FixedZone(upper, offset)
	}
	if name == "" || len(name) > maxZoneName || strings.HasPrefix(upper, "LOCAL") {
		return nil
	}
	// PHP ignores case. Go leaves that to the file system, so try the likely spellings.
	area, place, _ := strings.Cut(name, "/")
	for _, spelling := range [...]string{
		name, titleCase(name), upper,
		strings.ToUpper(area) + "/" + titleCase(place), // US/Eastern
		titleCase(area) + "/" + strings.ToUpper(place), // Etc/GMT+2
	} {
		if location, err := time.LoadLocation(spelling); err == nil {
			return location
		}
	}
	return nil
}

func titleCase(name string) string {
	b := []byte(strings.ToLower(name))
	for i, c := range b {
		if isLetter(c) && (i == 0 || !isLetter(b[i-1])) {
			b[i] = c - 'a' + 'A'
		}
	}
	return string(b)
}

// parseOffset reads a sign followed by hours, then perhaps minutes and seconds,
// with or without colons.
func parseOffset(text string) (offset int64, ok bool) {
	digits := text[1:]
	parts := strings.Split(digits, ":")
	switch n := len(digits); {
	case len(parts) > 3, len(parts) == 3 && n != len("hh:mm:ss"):
		return 0, false
	case len(parts) > 1:
	case n == 3 || n == 4:
		parts = []string{digits[:n-2], digits[n-2:]}
	case n == 6:
		parts = []string{digits[:2], digits[2:4], digits[4:]}
	}
	unit := int64(3600)
	for _, part := range parts {
		if len(part) > 2 || !isDigits(part) {
			return 0, false
		}
		offset += number(part) * unit
		unit /= 60
	}
	ok = offset < 100*3600
	if text[0] == '-' {
		offset = -offset
	}
	return offset, ok
}

// timestampZone returns the zone of a Unix timestamp, which PHP tells from UTC by name.
func timestampZone() *time.Location { return namedZone("+00:00") }

// isOffsetName reports whether a zone with this abbreviation is a bare offset,
// made by loadZone or by one of Go's parsers.
func isOffsetName(name string) bool { return name == "" || strings.Contains(name, ":") }

// localName caches the name of the zone behind time.Local.
var localName atomic.Pointer[string]

// zoneName returns the name of a location, or "" if it has none. Go calls the
// system's zone "Local", which would mean nothing to the reader of a page.
func zoneName(location *time.Location) string {
	if name := location.String(); name != "Local" {
		return name
	}
	if name := localName.Load(); name != nil {
		return *name
	}
	target, _ := os.Readlink("/etc/localtime")
	_, name, _ := strings.Cut(target, "zoneinfo/")
	if name == "Etc/UTC" {
		name = "UTC"
	}
	localName.Store(&name)
	return name
}
