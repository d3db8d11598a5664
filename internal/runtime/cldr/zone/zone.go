// Package zone names time zones as each locale does.
//
// Few zones have names of their own. Most take those of a metazone, such as
// Central European Time, which they may join and leave over the years.
package zone

import (
	"cmp"
	"iter"
	"maps"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/cldr/memo"
)

// A period is a time in which a zone belonged to a metazone.
type period struct {
	metazone string
	from, to int64 // Unix times; 0 where it is open

	// summerOffset tells summer time, where the tz database sees it otherwise: it
	// has Ireland keep standard time in summer, and go back an hour in winter.
	summerOffset *int
}

// IDs yields each zone under the first name that it had, which CLDR never changes.
func IDs() iter.Seq[string] { return maps.Keys(shortIDs) }

// IsKnown reports whether name is one that a zone has, or once had.
func IsKnown(name string) bool { return shortIDs[cmp.Or(aliases[name], name)] != "" }

// InRegion returns a region's zones, sorted.
func InRegion(region string) []string {
	var ids []string
	for id, in := range regions {
		if in == region {
			ids = append(ids, id)
		}
	}
	slices.Sort(ids)
	return ids
}

// idOf returns the ID of t's zone, or "" if it is no more than an offset.
func idOf(t time.Time) string {
	name := locationName(t.Location())
	if _, offset := t.Zone(); !strings.Contains(name, "/") {
		start, end := t.ZoneBounds()
		switch {
		case offset == 0 && (name == "" || name == "+00:00"):
			return "Etc/GMT"
		case offset != 0 && start.IsZero() && end.IsZero(): // a time.FixedZone can be called anything
			return ""
		}
	}
	if id := cmp.Or(aliases[name], name); shortIDs[id] != "" {
		return id
	}
	return ""
}

var localName atomic.Pointer[string]

// locationName looks behind the name "Local", which Go gives the system's zone.
func locationName(location *time.Location) string {
	if name := location.String(); name != "Local" {
		return name
	}
	if localName.Load() == nil {
		target, _ := os.Readlink("/etc/localtime")
		_, name, _ := strings.Cut(target, "zoneinfo/")
		localName.Store(&name)
	}
	return *localName.Load()
}

// metazoneAt returns the metazone that a zone is in at t, if any, and whether t is in summer time.
func metazoneAt(id string, t time.Time) (metazone string, summer bool) {
	now := t.Unix()
	for _, p := range histories[id] {
		if now < p.from || p.to != 0 && now >= p.to { // ICU gives no names before 1970 either
			continue
		}
		if _, offset := t.Zone(); p.summerOffset != nil {
			return p.metazone, offset == *p.summerOffset
		}
		return p.metazone, t.IsDST()
	}
	return "", t.IsDST()
}

// hasSummerTime reports whether a zone is on summer time within half a year of t.
func hasSummerTime(t time.Time) bool {
	const halfYear = 184 * 24 * time.Hour
	start, end := t.ZoneBounds()
	return t.IsDST() ||
		!start.IsZero() && t.Sub(start) < halfYear && start.Add(-time.Second).IsDST() ||
		!end.IsZero() && end.Sub(t) < halfYear && end.IsDST()
}

// agreesWith reports whether t's zone keeps the same time as another, if that is known.
func agreesWith(t time.Time, id string) bool {
	location := Location(id)
	if location == nil {
		return true
	}
	_, own := t.Zone()
	_, other := t.In(location).Zone()
	return own == other && t.IsDST() == t.In(location).IsDST()
}

var locations memo.Map[*time.Location]

// Location returns a zone from the tz database, or nil.
func Location(id string) *time.Location {
	return locations.Get(id, func(id string) *time.Location {
		for now, first := range renamed {
			if first == id {
				id = now // systems may leave out old names
			}
		}
		location, _ := time.LoadLocation(id)
		return location
	})
}

var soleZones memo.Map[string]

// standsForRegion reports whether a zone is its region's only one, or its main one.
func standsForRegion(id string) bool {
	return id == soleZones.Get(regions[id], func(region string) string {
		if ids := InRegion(region); len(ids) == 1 {
			return ids[0]
		}
		return primaryZones[region]
	})
}
