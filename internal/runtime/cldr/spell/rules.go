package spell

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// A ruleSet is one way to write numbers, such as the feminine cardinals.
type ruleSet struct {
	byBase  []rule          // ascending; each serves from its base up to the next
	special map[string]rule // by condition: "-x" for negatives, "x.x" and "0.x" for fractions, "Inf" and "NaN"
}

// A rule is text with substitutions in it, as in "100: ←← hundred[ →→]":
//
//	←←   the number divided by the divisor; of a fraction, its integer part
//	→→   the remainder; of a fraction, its digits; of a negative number, its size
//	==   the number itself
//	[…]  left out if there is no remainder, or no integer part
//	$(cardinal,one{…}other{…})$   a plural form
//
// Between its two signs, a substitution may name another set, or give a number pattern.
type rule struct {
	base, divisor int64
	text          string
}

// parseRules reads "%set:;0:zero;1:one;%other:;…". The first set is also under "".
func parseRules(text string) map[string]*ruleSet {
	sets := map[string]*ruleSet{}
	var set *ruleSet
	for entry := range strings.SplitSeq(strings.TrimSuffix(text, ";"), ";") {
		condition, text, _ := strings.Cut(entry, ":")
		baseText, radixText, hasRadix := strings.Cut(condition, "/")
		base, err := strconv.ParseInt(baseText, 10, 64)
		switch {
		case condition[0] == '%':
			set = &ruleSet{special: map[string]rule{}}
			sets[condition] = set
			if len(sets) == 1 {
				sets[""] = set
			}
		case err != nil:
			set.special[condition] = rule{divisor: 1, text: text}
		default:
			radix, divisor := int64(10), int64(1)
			if hasRadix {
				radix, _ = strconv.ParseInt(radixText, 10, 64)
			}
			for divisor <= base/radix {
				divisor *= radix
			}
			set.byBase = append(set.byBase, rule{base, divisor, text})
		}
	}
	return sets
}

// forInteger returns the rule for n.
func (s *ruleSet) forInteger(n int64) rule {
	i := len(s.byBase) - 1
	for i > 0 && s.byBase[i].base > n {
		i--
	}
	// After "20: twenty" and "21: ←← and →→", 30 has no remainder to write, and goes by the former.
	if r := s.byBase[i]; i > 0 && n%r.divisor == 0 && r.base%r.divisor != 0 && strings.Contains(r.text, "→") {
		i--
	}
	return s.byBase[i]
}

// withOptional keeps or drops the text in brackets.
func withOptional(text string, keep bool) string {
	before, rest, ok := strings.Cut(text, "[")
	if !ok {
		return text
	}
	optional, after, _ := strings.Cut(rest, "]")
	if keep {
		return before + optional + after
	}
	return before + after
}

// A substitution is a place in a rule.
type substitution struct {
	sign    string // "←", "→" or "="
	by      string // a set's name, a pattern, or "" for the rule's own set
	doubled bool   // its closing sign is written twice
}

// cutSubstitution reads the one that text starts with.
func cutSubstitution(text string) (s substitution, rest string) {
	_, size := utf8.DecodeRuneInString(text)
	s.sign = text[:size]
	s.by, rest, _ = strings.Cut(text[size:], s.sign)
	if s.sign != "=" {
		rest, s.doubled = strings.CutPrefix(rest, s.sign)
	}
	return s, rest
}
