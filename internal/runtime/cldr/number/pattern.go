package number

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// A pattern is a format that is not yet in a locale. Its affixes are as written.
type pattern struct {
	Format
	isMoney bool
}

// CheckPattern returns what is wrong with one of ICU's number patterns, or nil.
func CheckPattern(text string) error {
	_, err := parsePattern(text)
	return err
}

func parsePattern(text string) (pattern, error) {
	var p pattern
	rest, err := p.parseHalf(text)
	p.negative = affixes{"-" + p.positive.prefix, p.positive.suffix}
	if err == nil && rest != "" {
		var negative pattern // of which only the affixes count
		rest, err = negative.parseHalf(rest)
		p.negative = negative.positive
	}
	if err == nil && rest != "" {
		err = errors.New("it has more than two parts")
	}
	if err != nil {
		return p, fmt.Errorf("bad number pattern %q: %w", text, err)
	}
	return p, nil
}

const digitSigns = "#@,.0123456789"

// parseHalf reads a prefix, digits and a suffix, up to the end or a semicolon.
func (p *pattern) parseHalf(text string) (rest string, err error) {
	p.Format = Format{MaxInteger: MaxDigits, Multiplier: 1, Pad: " "}
	if p.positive.prefix, rest, err = p.parseAffix(text, BeforePrefix, AfterPrefix); err != nil {
		return "", err
	}
	afterDigits := strings.TrimLeft(rest, digitSigns)
	if err := p.parseDigits(rest[:len(rest)-len(afterDigits)], strings.HasPrefix(afterDigits, "E")); err != nil {
		return "", err
	}
	if p.positive.suffix, rest, err = p.parseAffix(p.parseExponent(afterDigits), BeforeSuffix, AfterSuffix); err != nil {
		return "", err
	}
	if p.Width > 0 {
		p.Width = patternWidth(text[:len(text)-len(rest)])
	}
	rest, ok := strings.CutPrefix(rest, ";")
	if !ok && rest != "" {
		return "", fmt.Errorf("%q must be in quotes", rest[:1])
	}
	return rest, nil
}

// parseAffix reads up to the digits or a semicolon. Padding, as in "*x", may stand at either end.
func (p *pattern) parseAffix(text string, before, after Padding) (affix, rest string, err error) {
	for rest = text; rest != "" && !strings.Contains(digitSigns+";", rest[:1]); {
		var token string
		token, rest = nextToken(rest)
		isPadding := token == "*" && rest != ""
		if isPadding {
			token, rest = nextToken(rest)
		}
		switch {
		case strings.Count(token, "'")%2 == 1:
			return "", "", errors.New("a quote is not closed")
		case isPadding:
			p.Pad, p.Padding, p.Width = unquote(token), after, 1 // the width is measured at the end
			if affix == "" {
				p.Padding = before
			}
			continue
		case token == "%":
			p.Multiplier = 100
		case token == "‰":
			p.Multiplier = 1000
		case token == "¤", token == "¤¤":
			p.isMoney = true
		case strings.HasPrefix(token, "¤"):
			return "", "", errors.New("a currency can be written as ¤ or ¤¤, but not by name")
		}
		affix += token
	}
	return affix, rest, nil
}

// patternWidth counts the characters of a pattern without its quotes and its padding.
func patternWidth(text string) (width int) {
	for text != "" {
		var token string
		if token, text = nextToken(text); token == "*" && text != "" {
			_, text = nextToken(text)
		} else {
			width += len([]rune(unquote(token)))
		}
	}
	return width
}

// parseDigits reads a part such as "#,##0.00#", "@@#" or "0.05".
func (p *pattern) parseDigits(text string, scientific bool) error {
	integer, fraction, hasPoint := strings.Cut(text, ".")
	if groups := strings.Split(integer, ","); len(groups) > 1 {
		p.Grouping, p.GroupSize = true, len(groups[len(groups)-1])
		if len(groups) > 2 {
			p.SecondaryGroupSize = len(groups[len(groups)-2])
		}
		integer = strings.Join(groups, "")
	}
	required, requiredFraction := strings.TrimLeft(integer, "#"), strings.TrimRight(fraction, "#")
	if significant := strings.TrimRight(required, "#"); !hasPoint && significant != "" && strings.Trim(significant, "@") == "" {
		p.MinInteger, p.MinSignificant, p.MaxSignificant = 1, len(significant), len(required)
		return nil
	}
	if strings.ContainsAny(required+requiredFraction, "#@,.") || len(text) > MaxDigits {
		return fmt.Errorf("the digits %q are out of order", text)
	}
	p.MinInteger, p.MinFraction, p.MaxFraction = len(required), len(requiredFraction), len(fraction)
	p.AlwaysPoint = hasPoint && fraction == ""
	p.Increment, _ = strconv.ParseFloat("0"+required+"."+requiredFraction, 64)
	switch {
	case scientific:
		p.MaxInteger = len(integer)
	case integer == "" && fraction != "":
		p.MinFraction = max(p.MinFraction, 1)
	case required == "" && requiredFraction == "":
		p.MinInteger = 1
	}
	return nil
}

// parseExponent reads a part such as "E+00", if text starts with one.
func (p *pattern) parseExponent(text string) (rest string) {
	rest, ok := strings.CutPrefix(text, "E")
	if !ok {
		return text
	}
	zeros, plus := strings.CutPrefix(rest, "+")
	rest = strings.TrimLeft(zeros, "0")
	p.exponentPlus, p.exponentDigits = plus, max(len(zeros)-len(rest), 1)
	return rest
}
