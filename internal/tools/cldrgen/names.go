package main

import "strings"

func writeNames(r *release) {
	r.writeTable("names/regions.zip", func(locale string) column { return r.displayNames(locale, "territories") })
	r.writeTable("names/scripts.zip", func(locale string) column { return r.displayNames(locale, "scripts") })
	r.writeTable("names/languages.zip", func(locale string) column {
		c := r.displayNames(locale, "languages")
		patterns := r.main("localenames", locale, "localeDisplayNames").at("localeDisplayNames", "localeDisplayPattern")
		c["/pattern"], c["/separator"] = patterns.text("localePattern"), patterns.text("localeSeparator")
		return c
	})
	r.writeTable("names/currencies.zip", func(locale string) column {
		c := column{}
		for code, currency := range r.currencies(locale).members() {
			c[code] = currency.text("displayName")
		}
		return c
	})

	locales := map[string][]string{}
	for _, locale := range r.allLocales() {
		if last := locale[strings.LastIndexByte(locale, '-')+1:]; len(last) <= 4 { // not a variant
			locales[languageOf(locale)] = append(locales[languageOf(locale)], underscored(locale))
		}
	}
	f := newGoFile("names")
	declare(f, "localesOf", "lists the locales of each language that has data.", locales)
	f.write()
}

func (r *release) displayNames(locale, kind string) column {
	c := column{}
	for code, name := range r.main("localenames", locale, kind).at("localeDisplayNames", kind).members() {
		c[underscored(code)] = name.text()
	}
	return c
}

func writeList(r *release) {
	r.writeTable("list/lists.zip", func(locale string) column {
		c := column{}
		for kind, patterns := range r.main("misc", locale, "listPatterns").at("listPatterns").members() {
			for place, pattern := range patterns.members() {
				c[strings.TrimPrefix(kind, "listPattern-type-")+"/"+place] = pattern.text()
			}
		}
		return c
	})
}
