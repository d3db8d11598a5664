// Package spell writes numbers in words, as ordinals and as durations, by CLDR's
// rules for each language. A language without rules has the English ones.
package spell

import (
	_ "embed"
	"math"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/cldr/locale"
	"github.com/twiggen/twiggen/internal/runtime/cldr/memo"
	"github.com/twiggen/twiggen/internal/runtime/cldr/number"
	"github.com/twiggen/twiggen/internal/runtime/cldr/plural"
	"github.com/twiggen/twiggen/internal/runtime/cldr/table"
)

//go:embed rules.zip
var rulesZip string

var (
	rules   = table.Table{Zip: &rulesZip}
	locales memo.Map[*Locale]
)

// A Locale has the rules of one locale. Its methods take a number as text, such
// as "-12.5", "+Inf" or "NaN".
type Locale struct{ words, ordinal, duration speller }

// For returns the locale of that name.
func For(name string) *Locale {
	return locales.Get(name, func(name string) *Locale {
		data := rules.For(locale.Parse(name))
		by := func(key string) speller {
			return speller{sets: parseRules(data.Get(key)), numbers: number.For(name), locale: name}
		}
		return &Locale{by("spellout"), by("ordinal"), by("duration")}
	})
}

// AppendWords appends a number in words: "twelve point five".
func (l *Locale) AppendWords(b []byte, text string) []byte { return l.words.append(b, text) }

// AppendOrdinal appends a number, rounded, as a place in an order: "12th".
func (l *Locale) AppendOrdinal(b []byte, text string) []byte {
	return l.ordinal.append(b, rounded(text))
}

// AppendDuration appends a number of seconds, rounded: "1:02:05" in English.
func (l *Locale) AppendDuration(b []byte, text string) []byte {
	return l.duration.append(b, rounded(text))
}

func rounded(text string) string {
	if x, err := strconv.ParseFloat(text, 64); err == nil && strings.Contains(text, ".") {
		return strconv.FormatFloat(math.RoundToEven(x), 'f', 0, 64)
	}
	return text
}

// A speller applies rule sets that refer to each other.
type speller struct {
	sets    map[string]*ruleSet
	numbers *number.Locale
	locale  string // the locale, for its plural rules
}

// An amount is the number that a rule is applied to.
type amount struct {
	negative bool
	integer  int64
	fraction string // its digits, without zeros at the end
}

func (a amount) String() string {
	text := strings.TrimSuffix(strconv.FormatInt(a.integer, 10)+"."+a.fraction, ".")
	if a.negative {
		return "-" + text
	}
	return text
}

func (s *speller) append(b []byte, text string) []byte {
	size, negative := strings.CutPrefix(text, "-")
	integer, fraction, _ := strings.Cut(size, ".")
	n, err := strconv.ParseInt(integer, 10, 64)
	if err == nil {
		fraction = strings.TrimRight(fraction, "0")
		return s.appendBy(b, s.sets[""], amount{negative && (n > 0 || fraction != ""), n, fraction})
	}
	if r, ok := s.sets[""].special[strings.TrimPrefix(text, "+")]; ok {
		return append(b, r.text...)
	}
	if strings.HasSuffix(text, "Inf") {
		x, _ := strconv.ParseFloat(text, 64)
		return s.numbers.Decimal.AppendFloat(b, x)
	}
	return s.numbers.Decimal.AppendDecimal(b, text) // too large for words
}

// appendBy applies the rule of a set that fits a.
func (s *speller) appendBy(b []byte, set *ruleSet, a amount) []byte {
	if r, ok := set.special["-x"]; ok && a.negative {
		size := amount{false, a.integer, a.fraction}
		return s.expand(b, r.text, a.integer, func(b []byte, sub substitution) []byte { return s.substitute(b, set, sub, size) })
	}
	r, ok := set.special["0.x"]
	if !ok || a.integer > 0 {
		r, ok = set.special["x.x"]
	}
	if ok && a.fraction != "" {
		return s.appendMixed(b, set, r, a)
	}
	r = set.forInteger(a.integer)
	quotient, remainder := a.integer/r.divisor, a.integer%r.divisor
	text := withOptional(r.text, remainder != 0 || r.base == 0 || r.base%r.divisor != 0)
	return s.expand(b, text, quotient, func(b []byte, sub substitution) []byte {
		switch sub.sign {
		case "←":
			return s.substitute(b, set, sub, amount{integer: quotient})
		case "→":
			return s.substitute(b, set, sub, amount{integer: remainder})
		}
		return s.substitute(b, set, sub, a)
	})
}

// appendMixed applies a rule for a number that has a fraction.
func (s *speller) appendMixed(b []byte, set *ruleSet, r rule, a amount) []byte {
	return s.expand(b, withOptional(r.text, a.integer > 0), a.integer, func(b []byte, sub substitution) []byte {
		switch {
		case sub.sign == "=":
			return s.substitute(b, set, sub, a)
		case sub.sign == "←":
			return s.substitute(b, set, sub, amount{integer: a.integer})
		case sub.by != "" && s.sets[sub.by] != set:
			return s.appendFraction(b, s.sets[sub.by], a.fraction)
		}
		for i, digit := range a.fraction {
			if i > 0 && !sub.doubled {
				b = append(b, ' ')
			}
			b = s.appendBy(b, set, amount{integer: int64(digit - '0')})
		}
		return b
	})
}

// appendFraction writes "25" as "twenty-five hundredths", by a set whose bases
// are the denominators 10, 100 and so on. Digits beyond the last are dropped.
func (s *speller) appendFraction(b []byte, set *ruleSet, digits string) []byte {
	digits = digits[:min(len(digits), len(set.byBase))]
	numerator, _ := strconv.ParseInt(digits, 10, 64)
	return s.expand(b, set.byBase[len(digits)-1].text, numerator, func(b []byte, sub substitution) []byte {
		if sub.doubled { // it spells the zeros in front
			for range len(digits) - len(strconv.FormatInt(numerator, 10)) {
				b = append(s.substitute(b, set, sub, amount{}), ' ')
			}
		}
		return s.substitute(b, set, sub, amount{integer: numerator})
	})
}

func (s *speller) substitute(b []byte, own *ruleSet, sub substitution, a amount) []byte {
	switch {
	case sub.by == "":
		return s.appendBy(b, own, a)
	case sub.by[0] == '%':
		return s.appendBy(b, s.sets[sub.by], a)
	}
	format, _ := s.numbers.Pattern(sub.by) // the tables have no bad ones
	return format.AppendDecimal(b, a.String())
}

// expand appends a rule's text, with plural forms that agree with count.
func (s *speller) expand(b []byte, text string, count int64, substitute func([]byte, substitution) []byte) []byte {
	for {
		i := strings.IndexAny(text, "←→=$")
		if i < 0 {
			return append(b, text...)
		}
		b, text = append(b, text[:i]...), text[i:]
		if strings.HasPrefix(text, "$(") {
			var forms string
			forms, text, _ = strings.Cut(text[len("$("):], ")$")
			b = append(b, s.pluralForm(forms, count)...)
			continue
		}
		var sub substitution
		sub, text = cutSubstitution(text)
		b = substitute(b, sub)
	}
}

// pluralForm chooses from forms such as "ordinal,one{st}two{nd}other{th}".
func (s *speller) pluralForm(forms string, count int64) string {
	rule := plural.Cardinal(s.locale)
	if strings.HasPrefix(forms, "ordinal") {
		rule = plural.Ordinal(s.locale)
	}
	_, form, ok := strings.Cut(forms, rule(plural.Int(count)).String()+"{")
	if !ok {
		_, form, _ = strings.Cut(forms, "other{")
	}
	form, _, _ = strings.Cut(form, "}")
	return form
}
