// Package locale reads the names of locales and knows which one each falls back on.
package locale

import (
	"cmp"
	"slices"
	"strings"
)

// An ID is a locale's name taken apart. Any part may be empty.
type ID struct {
	Language string // "sr"
	Script   string // "Latn"
	Region   string // "RS" or "419"
	Variant  string // "valencia"

	Numbers   string // the numbering system asked for, such as "latn"
	HourCycle string // the clock asked for, such as "h23"
	Calendar  string // the calendar asked for, such as "buddhist"
}

// Parse reads a name as BCP 47, ICU or POSIX spells it, in any case: "zh-Hant-TW",
// "ar-u-nu-latn", "ar@numbers=latn", "de_DE.UTF-8" or "sr@latin". It replaces
// outdated codes, such as "iw" for "he", and skips what it does not understand.
func Parse(name string) ID {
	name, modifiers, _ := strings.Cut(strings.ToLower(First(name)), "@")
	name, _, _ = strings.Cut(name, ".")
	subtags := strings.FieldsFunc(name, func(r rune) bool { return r == '-' || r == '_' })
	if len(subtags) == 0 || !isLetters(subtags[0], 2, 3) {
		return ID{}
	}
	extensions := slices.IndexFunc(subtags, func(subtag string) bool { return len(subtag) == 1 })
	if extensions < 0 {
		extensions = len(subtags)
	}
	id := ID{Language: subtags[0]}
	for _, subtag := range subtags[1:extensions] {
		id.setSubtag(subtag)
	}
	for i := extensions; i+1 < len(subtags) && subtags[i] != "x"; i++ { // what follows "x" is private
		id.setKeyword(subtags[i], subtags[i+1])
	}
	for modifier := range strings.SplitSeq(modifiers, ";") {
		key, value, _ := strings.Cut(modifier, "=")
		id.setKeyword(key, value)
	}
	return id.current()
}

// First returns the first locale in the value of an Accept-Language header, such as
// "de,en;q=0.5", which programs often pass as it is. Any other name stays whole.
func First(list string) string {
	name, _, _ := strings.Cut(list, ",")
	if !strings.Contains(name, "@") { // after which ICU divides keywords by semicolons
		name, _, _ = strings.Cut(name, ";")
	}
	return strings.TrimSpace(name)
}

func (id *ID) setSubtag(subtag string) {
	switch {
	case isLetters(subtag, 4, 4):
		id.Script = cmp.Or(id.Script, strings.ToUpper(subtag[:1])+subtag[1:])
	case isLetters(subtag, 2, 2), len(subtag) == 3 && strings.Trim(subtag, "0123456789") == "":
		id.Region = cmp.Or(id.Region, strings.ToUpper(subtag))
	case isLetters(subtag, 5, 8):
		id.Variant = cmp.Or(id.Variant, subtag)
	}
}

func (id *ID) setKeyword(key, value string) {
	switch key {
	case "nu", "numbers":
		id.Numbers = value
	case "hc", "hours":
		id.HourCycle = value
	case "ca", "calendar":
		id.Calendar = value
	case "latin":
		id.Script = "Latn"
	case "cyrillic":
		id.Script = "Cyrl"
	case "valencia":
		id.Variant = key
	}
}

func isLetters(s string, shortest, longest int) bool {
	return shortest <= len(s) && len(s) <= longest && !strings.ContainsFunc(s, func(r rune) bool { return r < 'a' || r > 'z' })
}

// current replaces outdated codes.
func (id ID) current() ID {
	if alias, ok := languageAliases[id.Language]; ok {
		now := Parse(alias)
		id.Language, id.Script, id.Region = now.Language, cmp.Or(id.Script, now.Script), cmp.Or(id.Region, now.Region)
	}
	id.Region = cmp.Or(regionAliases[id.Region], id.Region)
	return id
}

// String joins the language, script, region and variant: "sr_Latn_RS".
func (id ID) String() string {
	name := id.Language
	for _, subtag := range [...]string{id.Script, id.Region, id.Variant} {
		if subtag != "" {
			name += "_" + subtag
		}
	}
	return name
}

// Chain lists the names to look for a locale's data under, the best first. A
// step that implies its script is spelled both without and with it:
//
//	es_AR: es_AR es_Latn_AR es_419 es_Latn_419 es es_Latn
//	zh_TW: zh_TW zh_Hant_TW zh_Hant
//
// As the second shows, a chain does not go on to the language in another script.
func (id ID) Chain() []string {
	var chain []string
	for id.Language != "" {
		spellings := id.spellings()
		chain = append(chain, spellings...)
		id = id.parent(spellings)
	}
	return chain
}

func (id ID) spellings() []string {
	other := id
	switch implied := id.impliedScript(); {
	case implied == "", id.Script != "" && id.Script != implied:
		return []string{id.String()}
	case id.Script == "":
		other.Script = implied
	default:
		other.Script = ""
	}
	return []string{id.String(), other.String()}
}

// parent returns the next step of a chain, or the zero ID at its end.
func (id ID) parent(spellings []string) ID {
	for _, name := range spellings {
		if parent, ok := parents[name]; ok {
			return Parse(parent)
		}
	}
	switch {
	case id.Variant != "":
		id.Variant = ""
	case id.Region != "":
		script := id.impliedScript()
		id.Region = ""
		if id.Script == "" && script != id.impliedScript() {
			id.Script = script
		}
	default:
		return ID{}
	}
	return id
}

// impliedScript returns the script that the language is written in, in the region.
func (id ID) impliedScript() string {
	return cmp.Or(Parse(likely[id.Language+"_"+id.Region]).Script, Parse(likely[id.Language]).Script)
}

// LikelyRegion returns the region, or else the one where the language is used
// most: "BR" for "pt". It is "001", the world, for an unknown language.
func (id ID) LikelyRegion() string {
	return cmp.Or(id.Region, Parse(likely[id.Language+"_"+id.Script]).Region, Parse(likely[id.Language]).Region, "001")
}
