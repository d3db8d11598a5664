package main

import "strings"

func writeLocale(r *release) {
	known := map[string]bool{}
	for _, locale := range r.locales {
		known[languageOf(locale)] = locale != root
	}
	for locale := range r.supplemental("plurals", "plurals-type-cardinal").members() {
		known[languageOf(locale)] = locale != root
	}

	parents, likely := map[string]string{}, map[string]string{}
	for locale, parent := range r.parents.members() {
		if parent.text() != root { // those change the script, where a chain ends anyway
			parents[underscored(locale)] = underscored(parent.text())
		}
	}
	for locale, full := range r.supplemental("likelySubtags", "likelySubtags").members() {
		if known[languageOf(locale)] {
			likely[underscored(locale)] = underscored(full.text())
		}
	}

	languages, regions := map[string]string{}, map[string]string{}
	aliases := r.supplemental("aliases", "metadata", "alias")
	for old, alias := range aliases.at("languageAlias").members() {
		if now := alias.text("_replacement"); len(old) <= 3 && known[languageOf(now)] {
			languages[old] = underscored(now)
		}
	}
	for old, alias := range aliases.at("territoryAlias").members() {
		if len(old) == 2 {
			regions[old] = strings.Fields(alias.text("_replacement"))[0]
		}
	}

	f := newGoFile("locale")
	declare(f, "parents", "has the locales whose parent is not their own name cut short.", parents)
	declare(f, "likely", "completes a locale with its most likely script and region.", likely)
	declare(f, "languageAliases", "maps outdated and three-letter codes to today's.", languages)
	declare(f, "regionAliases", "maps outdated codes to today's.", regions)
	f.write()
}

func languageOf(locale string) string {
	language, _, _ := strings.Cut(locale, "-")
	return language
}
