package main

import (
	"regexp"
	"slices"
	"strings"
)

// CLDR has no rules for durations. These give what ICU writes.
const (
	plainDuration   = "%duration:;0:=#,##0=;"
	englishDuration = "%duration:;-x:-→→;0:=0= sec.;60/60:←0←:→00→;3600/3600:←#,##0←:→%%minutes→;" +
		"%%minutes:;0:00:=00=;60/60:←00←:→00→;"
)

func writeSpell(r *release) {
	r.writeTable("spell/rules.zip", func(locale string) column {
		spellout, owner := r.ruleSets(locale, "SpelloutRules")
		if owner == root && locale != root && !r.inOtherScript(locale) {
			return nil // ICU turns to English for a language without rules, but not for a script
		}
		ordinal, _ := r.ruleSets(locale, "OrdinalRules")
		point := r.numbers(locale)["latn/decimal"]
		c := column{
			"spellout": reachableRules(spellout, "%spellout-numbering", point),
			"ordinal":  reachableRules(ordinal, "%digits-ordinal", point),
			"duration": plainDuration,
		}
		if languageOf(owner) == "en" {
			c["duration"] = englishDuration
		}
		return c
	})
}

// ruleSets returns a group of rule sets, and the ancestor that has it. Unlike
// the other files, these do not include what they inherit.
func (r *release) ruleSets(locale, group string) (sets node, owner string) {
	for ; ; locale = r.parent(locale) {
		if sets = r.file("cldr-rbnf/rbnf/"+locale+".json").at("rbnf", "rbnf", group); sets.value != nil || locale == root {
			return sets, locale
		}
	}
}

var ruleSetName = regexp.MustCompile(`%%?[\w-]+`)

// reachableRules joins the rule sets that start leads to. Where there is a rule
// for fractions with a point and one for those with a comma, it keeps the locale's.
func reachableRules(sets node, start, point string) string {
	var b strings.Builder
	for names, i := []string{start}, 0; i < len(names); i++ {
		b.WriteString(names[i] + ":;")
		rules := sets.at(names[i]).items()
		hasOwn := slices.ContainsFunc(rules, func(rule node) bool { return rule.texts()[0] == "x"+point+"x" })
		for _, rule := range rules {
			condition, text := rule.texts()[0], rule.texts()[1]
			if condition == "x.x" || condition == "x,x" {
				if hasOwn && condition != "x"+point+"x" {
					continue
				}
				condition = "x.x"
			}
			b.WriteString(strings.ReplaceAll(condition, ",", "") + ":" + strings.TrimPrefix(text, "'"))
			for _, name := range ruleSetName.FindAllString(text, -1) {
				if !slices.Contains(names, name) {
					names = append(names, name)
				}
			}
		}
	}
	return b.String()
}

// inOtherScript reports whether a locale does not descend from its language, as az-Cyrl does not.
func (r *release) inOtherScript(locale string) bool {
	for r.parent(locale) != root {
		locale = r.parent(locale)
	}
	return locale != languageOf(locale)
}
