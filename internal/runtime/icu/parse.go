package icu

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A Message is a parsed text.
type Message []part

// A part is literal text, or an argument.
type part struct {
	kind kind
	text string // the literal text, or the argument's name

	number   NumberFormat // also of a plural, whose category depends on the digits shown
	time     TimeFormat
	offset   float64 // of a plural
	branches []branch
}

type kind uint8

const (
	literal    kind = iota
	pound           // # in a plural
	plain           // {name}
	numberArg       // {n, number}, also spellout, ordinal and duration
	timeArg         // {d, date}, {d, time}
	selectArg       // {gender, select, female {…} other {…}}
	pluralArg       // {n, plural, =0 {…} one {…} other {…}}
	ordinalArg      // {n, selectordinal, one {…} other {…}}
	choiceArg       // {n, choice, 0#…|1#…|1<…}
)

// A branch is one of the messages that an argument chooses from.
type branch struct {
	keyword string  // "other", "few" or "female"; "=" in a plural; "#" or "<" in a choice
	value   float64 // beside "=", "#" and "<"
	message Message
}

// Arguments yields the name of each argument, as often as it occurs, and whether
// its value is printed there rather than only choosing a branch.
func (m Message) Arguments() iter.Seq2[string, bool] {
	return func(yield func(string, bool) bool) { m.yieldArguments("", yield) }
}

// yieldArguments is Arguments for a message in which # stands for the one named count.
func (m Message) yieldArguments(count string, yield func(string, bool) bool) bool {
	for _, p := range m {
		name := p.text
		if p.kind == pound {
			name = count
		}
		if p.kind != literal && !yield(name, p.branches == nil) {
			return false
		}
		for _, b := range p.branches {
			if !b.message.yieldArguments(name, yield) {
				return false
			}
		}
	}
	return true
}

// Parse reads a message.
func Parse(text string) (Message, error) {
	p := parser{rest: text}
	m := p.message(literal)
	return m, p.err
}

// maxDepth bounds the nesting of arguments.
const maxDepth = 100

// A parser has no input left after its first error.
type parser struct {
	rest  string
	depth int
	err   error
}

func (p *parser) failf(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
	p.rest = ""
}

func (p *parser) expected(what string) {
	if p.rest == "" {
		p.failf("expected %s, found the end", what)
	} else {
		p.failf("expected %s, found %.20q", what, p.rest)
	}
}

func isSpace(r rune) bool { return unicode.Is(unicode.Pattern_White_Space, r) }

// accept skips white space, and then the token if it is next.
func (p *parser) accept(token string) (ok bool) {
	p.rest, ok = strings.CutPrefix(strings.TrimLeftFunc(p.rest, isSpace), token)
	return ok
}

func (p *parser) expect(token string) {
	if !p.accept(token) {
		p.expected(strconv.Quote(token))
	}
}

// take skips white space, and returns the run of characters that belong.
func (p *parser) take(belongs func(rune) bool) string {
	start := strings.TrimLeftFunc(p.rest, isSpace)
	p.rest = strings.TrimLeftFunc(start, belongs)
	return start[:len(start)-len(p.rest)]
}

func (p *parser) word(what string) string {
	word := p.take(func(r rune) bool { return !isSpace(r) && !unicode.Is(unicode.Pattern_Syntax, r) })
	if word == "" {
		p.expected(what)
	}
	return word
}

func (p *parser) number() float64 {
	start := p.rest
	text := p.take(func(r rune) bool { return strings.ContainsRune("0123456789+-.eE∞", r) })
	n, err := strconv.ParseFloat(strings.Replace(text, "∞", "Inf", 1), 64)
	if err != nil {
		p.rest = start
		p.expected("a number")
		return math.NaN()
	}
	return n
}

// message reads up to the end of a branch of the given kind of argument. With
// literal, it reads to the end of the text.
func (p *parser) message(inside kind) Message {
	syntax := "{}" // the characters that an apostrophe quotes here
	switch inside {
	case pluralArg, ordinalArg:
		syntax = "{}#"
	case choiceArg:
		syntax = "{}|"
	}
	var m Message
	for {
		if text := p.literal(syntax, inside == literal); text != "" {
			m = append(m, part{kind: literal, text: text})
		}
		switch {
		case strings.HasPrefix(p.rest, "{"):
			p.rest = p.rest[1:]
			m = append(m, p.argument())
		case strings.HasPrefix(p.rest, "#"):
			p.rest = p.rest[1:]
			m = append(m, part{kind: pound, number: p.numberFormat("number", "")})
		default:
			return m
		}
	}
}

// literal reads text up to the next character of syntax. Two apostrophes stand for
// one. A single one before such a character quotes all up to the next, and is
// otherwise itself. Outside every argument, "}" is text too.
func (p *parser) literal(syntax string, outermost bool) string {
	var text []byte
	for quoted := false; p.rest != ""; p.rest = p.rest[1:] {
		switch c := p.rest[0]; {
		case strings.HasPrefix(p.rest, "''"):
			text, p.rest = append(text, c), p.rest[1:]
		case c == '\'' && (quoted || len(p.rest) > 1 && strings.IndexByte(syntax, p.rest[1]) >= 0):
			quoted = !quoted
		case quoted || strings.IndexByte(syntax, c) < 0 || c == '}' && outermost:
			text = append(text, c)
		default:
			return string(text)
		}
	}
	return string(text)
}

// argument reads what follows a "{".
func (p *parser) argument() part {
	if p.depth++; p.depth > maxDepth {
		p.failf("its arguments nest too deeply")
	}
	defer func() { p.depth-- }()

	arg := part{kind: plain, text: p.word("the name of an argument (write a brace as '{')")}
	if p.accept(",") {
		switch name := strings.ToLower(p.word("a type, such as number or plural")); name {
		case "number", "spellout", "ordinal", "duration":
			arg.kind, arg.number = numberArg, p.numberFormat(name, p.style())
		case "date", "time":
			arg.kind, arg.time = timeArg, p.timeFormat(name, p.style())
		case "select":
			p.branches(&arg, selectArg)
		case "plural":
			p.branches(&arg, pluralArg)
		case "selectordinal":
			p.branches(&arg, ordinalArg)
		case "choice":
			p.choices(&arg)
		default:
			p.failf("unknown type %q; use number, date, time, plural, selectordinal or select", name)
		}
	}
	p.expect("}")
	return arg
}

// style reads the ", style" of a number or date, if there is one. Its apostrophes
// stay in it, since a pattern quotes with them too.
func (p *parser) style() string {
	if !p.accept(",") {
		return ""
	}
	quoted, depth := false, 0
	for i, c := range []byte(p.rest) {
		switch {
		case c == '\'':
			quoted = !quoted
		case quoted:
		case c == '{':
			depth++
		case c == '}' && depth > 0:
			depth--
		case c == '}':
			style := p.rest[:i]
			p.rest = p.rest[i:]
			return style
		}
	}
	p.rest = ""
	return ""
}

func (p *parser) numberFormat(kind, style string) NumberFormat {
	format, err := formats.Number(kind, style)
	if err != nil {
		p.failf("%w", err)
	}
	return format
}

func (p *parser) timeFormat(kind, style string) TimeFormat {
	format, err := formats.Time(kind, style)
	if err != nil {
		p.failf("%w", err)
	}
	return format
}

// branches reads the rest of a select or a plural.
func (p *parser) branches(arg *part, kind kind) {
	arg.kind = kind
	p.expect(",")
	if kind != selectArg && p.accept("offset:") {
		arg.offset = p.number()
	}
	for p.accept("") && p.rest != "" && p.rest[0] != '}' {
		b := branch{keyword: "="}
		if kind != selectArg && p.accept("=") {
			b.value = p.number()
		} else {
			b.keyword = p.word("a keyword, such as other")
		}
		p.expect("{")
		b.message = p.message(kind)
		p.expect("}")
		arg.branches = append(arg.branches, b)
	}
	other, ok := arg.branch("other")
	if !ok && p.rest != "" {
		p.failf(`the argument %q needs a branch "other"`, arg.text)
	}
	if kind == selectArg {
		return
	}
	// The category goes by the number as "other" first shows it: 1 day, but 1.0 days.
	i := slices.IndexFunc(other, func(o part) bool { return o.kind == pound || o.kind == numberArg && o.text == arg.text })
	if i >= 0 {
		arg.number = other[i].number
	} else {
		arg.number = p.numberFormat("number", "")
	}
}

// choices reads the rest of a choice, which plural has superseded.
func (p *parser) choices(arg *part) {
	arg.kind = choiceArg
	for p.expect(","); ; {
		b := branch{keyword: "#", value: p.number()}
		if p.accept("<") {
			b.keyword = "<"
		} else if !p.accept("≤") {
			p.expect("#")
		}
		b.message = p.message(choiceArg)
		arg.branches = append(arg.branches, b)
		if !p.accept("|") {
			return
		}
	}
}

// branch returns the first message for a keyword.
func (p *part) branch(keyword string) (Message, bool) {
	for i := range p.branches {
		if b := &p.branches[i]; b.keyword == keyword {
			return b.message, true
		}
	}
	return nil, false
}
