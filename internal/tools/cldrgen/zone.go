package main

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"
)

func writeZone(r *release) {
	r.writeTable("zone/zones.zip", r.zoneNames)

	aliases, renamed, keys, regions := map[string]string{}, map[string]string{}, map[string]string{}, map[string]string{}
	for key, zone := range r.file("cldr-bcp47/bcp47/timezone.json").at("keyword", "u", "tz").members() {
		names := strings.Fields(zone.text("_alias"))
		if len(names) == 0 {
			continue
		}
		id := names[0]
		keys[id] = key
		for _, alias := range names[1:] {
			aliases[alias] = id
		}
		if zone.has("_iana") {
			renamed[zone.text("_iana")] = id
		}
		if !strings.HasPrefix(id, "Etc/") && strings.Contains(id, "/") {
			regions[id] = cmp.Or(zone.text("_region"), strings.ToUpper(key[:2]))
		}
	}
	primary, typical := map[string]string{}, map[string]string{}
	for region, id := range r.supplemental("primaryZones", "primaryZones").members() {
		primary[region] = id.text()
	}
	for _, item := range r.supplemental("metaZones", "metaZones", "metazones").items() {
		m := item.at("mapZone")
		typical[m.text("_other")+"/"+m.text("_territory")] = m.text("_type")
	}

	f := newGoFile("zone")
	declare(f, "shortIDs", "has every zone, under the first name that it had, with its code in BCP 47.", keys)
	declare(f, "aliases", "maps the other names of a zone to its first.", aliases)
	declare(f, "renamed", "has those of the aliases that the tz database now prefers.", renamed)
	declare(f, "regions", "has the region of each zone that is in one.", regions)
	declare(f, "primaryZones", "has the zone that is named after its region although that has several.", primary)
	declare(f, "typicalZones", "has the zone that a metazone stands for in a region, or in the world, 001.", typical)
	declareHistories(f, r.supplemental("metaZones", "metaZones", "metazoneInfo", "timezone"))
	f.write()
}

// zonesIn yields what is nested under the parts of each zone's name.
func zonesIn(n node) iter.Seq2[string, node] {
	found := map[string]node{}
	var walk func(path string, n node)
	walk = func(path string, n node) {
		if n.has("_type") || n.items() != nil {
			found[path[1:]] = n
			return
		}
		for part, child := range n.members() {
			walk(path+"/"+part, child)
		}
	}
	walk("", n)
	return func(yield func(string, node) bool) {
		for _, id := range slices.Sorted(maps.Keys(found)) {
			if !yield(id, found[id]) {
				return
			}
		}
	}
}

func declareHistories(f *goFile, zones node) {
	f.printf("\n// histories has the metazones that each zone has belonged to.\nvar histories = map[string][]period{\n")
	for id, history := range zonesIn(zones) {
		var periods []string
		for _, item := range history.items() {
			use := item.at("usesMetazone")
			fields := fmt.Sprintf("metazone: %q", use.text("_mzone"))
			for _, end := range []string{"from", "to"} {
				if use.has("_" + end) {
					fields += fmt.Sprintf(", %s: %d", end, must(time.Parse("2006-01-02 15:04", use.text("_"+end))).Unix())
				}
			}
			if use.has("_dstOffset") {
				fields += fmt.Sprintf(", summerOffset: new(%d)", 3600*must(strconv.Atoi(use.text("_dstOffset"))))
			}
			periods = append(periods, "{"+fields+"}")
		}
		f.printf("%q: {%s},\n", id, strings.Join(periods, ", "))
	}
	f.printf("}\n")
}

func (r *release) zoneNames(locale string) column {
	names := r.main("dates", locale, "timeZoneNames").at("dates", "timeZoneNames")
	c := column{}
	for _, name := range []string{"hourFormat", "gmtFormat", "regionFormat", "fallbackFormat"} {
		c[name] = names.text(name)
	}
	add := func(id string, zone node) {
		for _, length := range []string{"long", "short"} {
			for kind, name := range zone.at(length).members() {
				c[id+"/"+length+"/"+kind] = name.text()
			}
		}
	}
	for id, zone := range names.at("metazone").members() {
		add(id, zone)
	}
	for id, zone := range zonesIn(names.at("zone")) {
		add(id, zone)
		// The runtime can make a city of the zone's name itself.
		if city := zone.text("exemplarCity"); city != strings.ReplaceAll(id[strings.LastIndexByte(id, '/')+1:], "_", " ") {
			c["city/"+id] = city
		}
	}
	return c
}
