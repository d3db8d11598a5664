package localized

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/cldr/number"
)

// A skeleton is what a style such as "::currency/EUR .00" asks for.
type skeleton struct {
	currency string
	percent  bool
	scale    float64
	changes  []func(*number.Format)
}

var roundings = map[string]number.Rounding{
	"half-even": number.HalfEven, "half-down": number.HalfDown, "half-up": number.HalfUp,
	"up": number.Up, "down": number.Down, "ceiling": number.Ceiling, "floor": number.Floor,
}

// parseSkeleton reads the words of ICU's number skeletons that need no further data.
func parseSkeleton(text string) (*numberStyle, error) {
	k := skeleton{scale: 1}
	for word := range strings.FieldsSeq(text) {
		if !k.readUnit(word) && !k.readDigits(word) {
			return nil, fmt.Errorf("%q is not supported in a number skeleton", word)
		}
	}
	style := &numberStyle{format: k.format, skeleton: true}
	if k.scale != math.Trunc(k.scale) {
		style.divisor = 1 / k.scale
	}
	return style, nil
}

func (k *skeleton) format(l *number.Locale) *number.Format {
	const defaultFraction = 6
	f := *l.Decimal
	if k.percent {
		f = *l.Percent
	}
	f.MaxFraction = defaultFraction
	if k.currency != "" {
		f = *l.Currency(k.currency)
	}
	f.Multiplier, f.MinGrouping = 1, l.MinGrouping
	if k.scale == math.Trunc(k.scale) {
		f.Multiplier = int64(k.scale)
	}
	for _, change := range k.changes {
		change(&f)
	}
	return &f
}

// readUnit reads a word that says what the number counts.
func (k *skeleton) readUnit(word string) bool {
	switch stem, option, _ := strings.Cut(word, "/"); {
	case word == "percent", word == "%":
		k.percent = true
	case word == "%x100":
		k.percent, k.scale = true, 100
	case stem == "currency" && number.IsCurrencyCode(option):
		k.currency = option
	case stem == "scale":
		k.scale, _ = strconv.ParseFloat(option, 64)
		return 0 < k.scale && k.scale < 1e18
	default:
		return false
	}
	return true
}

// digitsWord has the sign, the digits that are always shown, those that may be,
// and a star for any number of them: ".00#", "@@#", ".0*", "000".
var digitsWord = regexp.MustCompile(`^(\.|integer-width/[*+]|)(0{0,20}|@{1,20})(#{0,20})([*+]?)$`)

// readDigits reads a word that says which digits and signs to show.
func (k *skeleton) readDigits(word string) bool {
	change := func(apply func(*number.Format)) bool {
		k.changes = append(k.changes, apply)
		return true
	}
	switch word {
	case "group-off", ",_":
		return change(func(f *number.Format) { f.Grouping = false })
	case "group-min2", ",?":
		return change(func(f *number.Format) { f.MinGrouping = max(f.MinGrouping, 2) })
	case "group-on-aligned", ",!":
		return change(func(f *number.Format) { f.MinGrouping = 1 })
	case "sign-always", "+!":
		return change((*number.Format).ShowPlus)
	case "decimal-always":
		return change(func(f *number.Format) { f.AlwaysPoint = true })
	case "precision-integer":
		word = "."
	case "precision-unlimited":
		word = ".*"
	case "group-auto", "sign-auto", "decimal-auto", "notation-simple", "unit-width-short", "precision-currency-standard":
		return true // as without them
	}
	if mode, ok := strings.CutPrefix(word, "rounding-mode-"); ok {
		rounding, known := roundings[mode]
		return known && change(func(f *number.Format) { f.Rounding = rounding })
	}
	match := digitsWord.FindStringSubmatch(word)
	if match == nil {
		return false
	}
	fewest, most := len(match[2]), len(match[2])+len(match[3])
	if match[4] != "" {
		most = number.MaxDigits
	}
	switch significant := strings.Contains(word, "@"); {
	case significant && match[1] == "":
		return change(func(f *number.Format) { f.MinSignificant, f.MaxSignificant = fewest, most })
	case !significant && match[1] == ".":
		return change(func(f *number.Format) { f.MinFraction, f.MaxFraction = fewest, most })
	case !significant && fewest > 0 && most == fewest:
		return change(func(f *number.Format) { f.MinInteger = fewest })
	}
	return false
}
