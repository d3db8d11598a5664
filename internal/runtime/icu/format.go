package icu

import (
	"math"
	"strings"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// timeLayout is how an argument spells a time. It is the start of what a template
// prints for one.
const timeLayout = "2006-01-02 15:04:05.999999999 -0700"

// A Lookup returns the text of the named argument, if it was given.
type Lookup func(name string) (text string, ok bool)

// Append appends the message, with times shown in the location. An argument that
// was not given appears as "{name}". One that is no time where the message wants
// one ends the render.
func (m Message) Append(b []byte, locale string, location *time.Location, args Lookup) []byte {
	return m.append(b, locale, location, args, php.Number{})
}

// append is Append for a message in which # stands for count.
func (m Message) append(b []byte, locale string, location *time.Location, args Lookup, count php.Number) []byte {
	for i := range m {
		p := &m[i]
		if p.kind == literal {
			b = append(b, p.text...)
			continue
		}
		if p.kind == pound {
			b = p.number.Append(b, locale, count)
			continue
		}
		switch text, given := args(p.text); {
		case !given:
			b = append(append(append(b, '{'), p.text...), '}')
		case p.kind == plain:
			b = append(b, text...)
		case p.kind == numberArg:
			b = p.number.Append(b, locale, toNumber(text))
		case p.kind == timeArg:
			b = p.time(b, locale, toTime(p.text, text).In(location))
		default:
			chosen, count := p.choose(locale, text)
			b = chosen.append(b, locale, location, args, count)
		}
	}
	return b
}

// choose returns the branch for an argument, and for a plural the number less its offset.
func (p *part) choose(locale, text string) (chosen Message, count php.Number) {
	if p.kind == selectArg {
		return p.branchOrOther(text), count
	}
	count = toNumber(text)
	n := count.Float64()
	if p.kind == choiceArg {
		for i, b := range p.branches {
			if i > 0 && (n < b.value || n == b.value && b.keyword == "<") {
				break
			}
			chosen = b.message
		}
		return chosen, count
	}
	if p.offset != 0 {
		count = php.Number{IsFloat: true, Float: n - p.offset}
	}
	for i := range p.branches {
		if b := &p.branches[i]; b.keyword == "=" && b.value == n {
			return b.message, count
		}
	}
	return p.branchOrOther(p.number.Category(locale, count, p.kind == ordinalArg)), count
}

func (p *part) branchOrOther(keyword string) Message {
	m, ok := p.branch(keyword)
	if !ok {
		m, _ = p.branch("other")
	}
	return m
}

// toNumber reads text as PHP's cast does, for which "12 kg" is 12 and "abc" is 0.
func toNumber(text string) php.Number {
	switch text {
	case "INF":
		return php.Number{IsFloat: true, Float: math.Inf(1)}
	case "-INF":
		return php.Number{IsFloat: true, Float: math.Inf(-1)}
	case "NAN":
		return php.Number{IsFloat: true, Float: math.NaN()}
	}
	n, _ := php.ParseNumber(text)
	return n
}

// toTime reads a Unix timestamp, or text that starts in timeLayout.
func toTime(name, text string) time.Time {
	if n, ok := (value.Value{Kind: value.String, Str: text}).ExactNumber(); ok {
		return time.UnixMilli(php.FloatToInt(n.Float64() * 1000))
	}
	// The offset is the third word. A zone's name and a monotonic reading may follow.
	end, words := 0, 0
	for word := range strings.SplitAfterSeq(text, " ") {
		if words++; words <= 3 {
			end += len(word)
		}
	}
	t, err := time.Parse(timeLayout, strings.TrimSpace(text[:end]))
	if err != nil {
		value.Failf("the argument %q must be a date or a timestamp, not %q", name, text)
	}
	return t
}
