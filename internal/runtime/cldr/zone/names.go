package zone

import (
	"cmp"
	_ "embed"
	"strings"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/cldr/locale"
	"github.com/twiggen/twiggen/internal/runtime/cldr/memo"
	"github.com/twiggen/twiggen/internal/runtime/cldr/names"
	"github.com/twiggen/twiggen/internal/runtime/cldr/number"
	"github.com/twiggen/twiggen/internal/runtime/cldr/table"
)

//go:embed zones.zip
var zonesZip string

var (
	zones   = table.Table{Zip: &zonesZip}
	locales memo.Map[*Locale]
)

// A Length chooses between a name and its abbreviation.
type Length string

// The lengths.
const (
	Long  Length = "long"
	Short Length = "short"
)

// A Locale has one locale's names. Where it has none, its methods write the offset.
type Locale struct {
	name, region string
	data         *table.Column
	digits       number.Digits
}

// For returns the locale of that name.
func For(name string) *Locale {
	return locales.Get(name, func(name string) *Locale {
		id := locale.Parse(name)
		return &Locale{name: name, region: id.LikelyRegion(), data: zones.For(id), digits: number.For(name).Digits}
	})
}

// lookUp returns a zone's own name, or else its metazone's.
func (l *Locale) lookUp(id, metazone string, length Length, kind string) string {
	return cmp.Or(l.data.Get(id, string(length), kind), l.data.Get(metazone, string(length), kind))
}

// AppendSpecific appends a name that tells summer from winter: "Pacific Daylight Time" or "PDT".
func (l *Locale) AppendSpecific(b []byte, t time.Time, length Length) []byte {
	id, kind := idOf(t), "standard"
	metazone, summer := metazoneAt(id, t)
	if summer {
		kind = "daylight"
	}
	if name := l.lookUp(id, metazone, length, kind); name != "" {
		return append(b, name...)
	}
	return l.AppendOffset(b, t, length)
}

// AppendGeneric appends a name that holds all year: "Pacific Time" or "PT".
func (l *Locale) AppendGeneric(b []byte, t time.Time, length Length) []byte {
	id := idOf(t)
	if own := l.data.Get(id, string(length), "generic"); own != "" {
		return append(b, own...)
	}
	metazone, _ := metazoneAt(id, t)
	name := l.data.Get(metazone, string(length), "generic")
	if standard := l.lookUp(id, metazone, length, "standard"); metazone != "" && standard != "" && !strings.EqualFold(standard, name) && !hasSummerTime(t) {
		return append(b, standard...)
	}
	switch {
	case name == "":
		return l.AppendPlace(b, t, length)
	case agreesWith(t, typicalZone(metazone, l.region)):
		return append(b, name...)
	}
	// The reader would take the name for another time: "Mountain Time (Phoenix)".
	place := l.city(id)
	if region := regions[id]; region != "" && id == typicalZone(metazone, region) {
		place = names.Regions.Name(region, l.name)
	}
	return table.Fill(b, l.data.Get("fallbackFormat"), place, name)
}

func typicalZone(metazone, region string) string {
	return cmp.Or(typicalZones[metazone+"/"+region], typicalZones[metazone+"/001"])
}

// AppendPlace appends a name after the zone's country or city: "France Time".
func (l *Locale) AppendPlace(b []byte, t time.Time, length Length) []byte {
	id := idOf(t)
	switch {
	case regions[id] == "":
		return l.AppendOffset(b, t, length)
	case standsForRegion(id):
		return table.Fill(b, l.data.Get("regionFormat"), names.Regions.Name(regions[id], l.name))
	}
	return table.Fill(b, l.data.Get("regionFormat"), l.city(id))
}

// AppendCity appends the city that the zone is named after.
func (l *Locale) AppendCity(b []byte, t time.Time) []byte {
	return append(b, cmp.Or(l.city(idOf(t)), l.city("Etc/Unknown"), "Unknown")...)
}

func (l *Locale) city(id string) string {
	if city := l.data.Get("city", id); city != "" || regions[id] == "" {
		return city
	}
	return strings.ReplaceAll(id[strings.LastIndexByte(id, '/')+1:], "_", " ")
}

// Describe returns the name for a list of zones, as Symfony has it: "Central
// European Time (Paris)". It is "" for what is not the name of a place's zone, UTC or GMT.
func (l *Locale) Describe(id string) string {
	id = cmp.Or(renamed[id], id)
	if regions[id] == "" && id != "Etc/UTC" && id != "Etc/GMT" {
		return ""
	}
	name := cmp.Or(l.data.Get(id, "long/generic"), l.data.Get(id, "long/standard"))
	if history := histories[id]; name == "" && history != nil {
		metazone := history[len(history)-1].metazone
		name = cmp.Or(l.data.Get(metazone, "long/generic"), l.data.Get(metazone, "long/standard"))
	}
	city := l.city(id)
	switch {
	case name == "" && city == "":
		return For("en").Describe(id)
	case name == "":
		name = string(table.Fill(nil, l.data.Get("regionFormat"), names.Regions.Name(regions[id], l.name)))
	case strings.Contains(folded(name), folded(city)):
		return name
	}
	return string(table.Fill(nil, l.data.Get("fallbackFormat"), city, name))
}

func folded(name string) string { return strings.ToLower(strings.ReplaceAll(name, "-", " ")) }
