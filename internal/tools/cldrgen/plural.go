package main

import (
	"fmt"
	"log"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// writePlural compiles CLDR's plural rules to Go.
func writePlural(r *release) {
	f := newGoFile("plural")
	declareRules(f, "cardinalRule", r.supplemental("plurals", "plurals-type-cardinal"))
	declareRules(f, "ordinalRule", r.supplemental("ordinals", "plurals-type-ordinal"))
	f.write()
}

func declareRules(f *goFile, name string, locales node) {
	users := map[string][]string{} // the locales that share each function body
	for locale, rules := range locales.members() {
		body := ruleBody(rules)
		users[body] = append(users[body], strconv.Quote(underscored(locale)))
	}
	f.printf("\n// %s returns the rule of exactly this locale, or nil.\nfunc %[1]s(locale string) Rule {\nswitch locale {\n", name)
	for _, body := range slices.SortedFunc(maps.Keys(users), func(a, b string) int { return strings.Compare(users[a][0], users[b][0]) }) {
		var lines []string
		for line := range slices.Chunk(users[body], 16) {
			lines = append(lines, strings.Join(line, ", "))
		}
		f.printf("case %s:\nreturn func(n Operands) Category {\n%sreturn Other\n}\n", strings.Join(lines, ",\n"), body)
	}
	f.printf("}\nreturn nil\n}\n")
}

func ruleBody(rules node) (body string) {
	for _, category := range []string{"Zero", "One", "Two", "Few", "Many"} {
		rule, _, _ := strings.Cut(rules.text("pluralRule-count-"+strings.ToLower(category)), "@") // samples follow
		if rule != "" {
			body += fmt.Sprintf("if %s {\nreturn %s\n}\n", condition(rule), category)
		}
	}
	return body
}

// condition translates a rule such as "v = 0 and i % 10 = 2..4 or f = 1".
func condition(rule string) string {
	var alternatives []string
	for alternative := range strings.SplitSeq(rule, " or ") {
		var tests []string
		for text := range strings.SplitSeq(alternative, " and ") {
			for _, test := range relation(text) {
				if test != "true" && !slices.Contains(tests, test) {
					tests = append(tests, test)
				}
			}
		}
		if !slices.Contains(tests, "false") {
			alternatives = append(alternatives, strings.Join(tests, " && "))
		}
	}
	return strings.Join(alternatives, " || ")
}

// relation translates one such as "i % 10 != 2..4,9" to tests that must all hold.
func relation(text string) []string {
	left, ranges, _ := strings.Cut(strings.ReplaceAll(text, " ", ""), "=")
	left, negated := strings.CutSuffix(left, "!")
	operand, modulus := left[:1], left[1:]
	switch operand {
	case "e": // the exponent of a compact number such as "1.2M", so always 0 here
		return []string{strconv.FormatBool(strings.HasPrefix(ranges, "0") != negated)}
	case "n": // the whole number, which is in a range only if it is an integer
		if negated {
			return []string{"(n.t != 0 || " + inRanges("n.i"+modulus, ranges, true) + ")"}
		}
		return []string{"n.t == 0", inRanges("n.i"+modulus, ranges, false)}
	case "i", "v", "f", "t":
	default:
		log.Fatalf("unknown operand in the plural rule %q", text)
	}
	return []string{inRanges("n."+left, ranges, negated)}
}

func inRanges(x, ranges string, negated bool) string {
	equals, not, or := "==", "", " || "
	if negated {
		equals, not, or = "!=", "!", " && "
	}
	var tests []string
	for item := range strings.SplitSeq(ranges, ",") {
		if low, high, ok := strings.Cut(item, ".."); ok {
			tests = append(tests, fmt.Sprintf("%sbetween(%s, %s, %s)", not, x, low, high))
		} else {
			tests = append(tests, x+equals+item)
		}
	}
	if len(tests) > 1 && !negated {
		return "(" + strings.Join(tests, or) + ")"
	}
	return strings.Join(tests, or)
}
