package pcre

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// Limits on a pattern. The first two are PCRE's.
const (
	maxNesting = 250
	maxRepeat  = 65535
	maxSource  = 64 << 10
	maxRanges  = 200_000 // in all of its character sets together
)

// flags are the modifiers that a pattern can also set for a part of itself.
type flags uint8

const (
	caseless       flags = 1 << iota // i
	multiline                        // m
	dotAll                           // s
	extended                         // x
	noAutoCapture                    // n
	ungreedy                         // U
	duplicateNames                   // J
	extendedMore                     // xx
)

// flagOf returns the flag for a letter, or 0.
func flagOf(letter byte) flags {
	if i := strings.IndexByte("imsxnUJ", letter); i >= 0 {
		return 1 << i
	}
	return 0
}

// A parser reads a pattern by recursive descent. It reports errors through
// value.Fail, which parse catches.
type parser struct {
	tree
	src   string // up to the closing delimiter
	pos   int
	flags flags

	ucp, anchored, dollarEndOnly bool

	quoting   bool // between \Q and \E
	depth     int
	ranges    int
	lastGroup int
	names     map[string][]int
	links     []link
}

// A link is a use of a group, which may be defined later in the pattern.
type link struct {
	node *node
	name string // "" if the node has the number already
}

func parse(source string) (*tree, error) {
	if len(source) > maxSource {
		return nil, fmt.Errorf("it is longer than %d bytes", maxSource)
	}
	start, end, err := delimit(source)
	if err != nil {
		return nil, err
	}
	p := &parser{src: source[:end], pos: start, names: map[string][]int{}}
	p.groups, p.referenced = map[int]*node{}, map[int]bool{}
	if err := p.setModifiers(source[end+1:]); err != nil {
		return nil, err
	}
	return &p.tree, value.Catch(p.pattern)
}

// delimit finds the text between a pattern's delimiters.
func delimit(source string) (start, end int, err error) {
	start = len(source) - len(strings.TrimLeft(source, whitespace)) + 1
	if start > len(source) {
		return 0, 0, errors.New("it is empty")
	}
	opener := source[start-1]
	if isAlphanumeric(opener) || opener == '\\' || opener == 0 {
		return 0, 0, errors.New("it must be enclosed in delimiters, as in /abc/")
	}
	closer := opener
	if i := strings.IndexByte("([{<", opener); i >= 0 {
		closer = ")]}>"[i]
	}
	for depth, i := 1, start; i < len(source); i++ {
		switch source[i] {
		case '\\':
			i++
		case closer:
			if depth--; depth == 0 {
				return start, i, nil
			}
		case opener:
			depth++
		}
	}
	return 0, 0, fmt.Errorf("the closing delimiter %q is missing", closer)
}

func (p *parser) setModifiers(letters string) error {
	for _, letter := range []byte(letters) {
		switch letter {
		case 'u':
			p.utf, p.ucp = true, true
		case 'A':
			p.anchored = true
		case 'D':
			p.dollarEndOnly = true
		case 'S', 'X', ' ', '\n', '\r':
		default:
			if flagOf(letter) == 0 {
				return fmt.Errorf("unknown modifier %q", letter)
			}
			p.flags |= flagOf(letter)
		}
	}
	return nil
}

func (p *parser) pattern() {
	for {
		if p.eat("(*UTF)") || p.eat("(*UTF8)") {
			p.utf = true
		} else if p.eat("(*UCP)") {
			p.ucp = true
		} else {
			break
		}
	}
	if p.utf && !utf8.ValidString(p.rest()) {
		p.failf("invalid UTF-8")
	}
	p.root = newNode(opChoice, p.branches(false)...)
	if p.rest() != "" {
		p.failf("unmatched )")
	}
	p.groups[0] = p.root
	if p.anchored {
		p.root = newNode(opSequence, newNode(opStart), p.root)
	}
	for _, l := range p.links {
		p.resolve(l)
	}
}

func (p *parser) resolve(l link) {
	n := l.node
	if l.name != "" {
		switch numbers := p.names[l.name]; {
		case len(numbers) == 0:
			failAt(n.pos, "there is no group named %q", l.name)
		case len(numbers) > 1 && n.op != opCall:
			failAt(n.pos, "a reference to a name that several groups have is not supported")
		default:
			n.group = numbers[0]
		}
	}
	if p.groups[n.group] == nil || n.group == 0 && n.op != opCall {
		failAt(n.pos, "there is no group %d", n.group)
	}
	if n.op != opCall {
		p.referenced[n.group] = true
	}
}

// branches parses alternatives up to a closing parenthesis or the end. With
// reset, as in (?|…), each numbers its groups from the same start.
func (p *parser) branches(reset bool) []*node {
	var branches []*node
	first, highest := p.lastGroup, p.lastGroup
	for {
		branches = append(branches, p.sequence())
		highest = max(highest, p.lastGroup)
		if !p.eat("|") {
			p.lastGroup = highest
			return branches
		}
		if reset {
			p.lastGroup = first
		}
	}
}

func (p *parser) sequence() *node {
	sequence := newNode(opSequence)
	for {
		p.skipIgnored()
		if p.rest() == "" || !p.quoting && (p.peek() == '|' || p.peek() == ')') {
			return sequence
		}
		atom, repeatable := p.atom()
		if repeatable {
			atom = p.repeat(atom)
		}
		if atom != nil {
			sequence.children = append(sequence.children, atom)
		}
	}
}

// skipIgnored skips comments, the marks of quoting and, with the x modifier, whitespace.
func (p *parser) skipIgnored() {
	for p.skipQuoteMarks(); !p.quoting && p.rest() != ""; p.skipQuoteMarks() {
		start := p.pos
		switch r := p.char(); {
		case r == '(' && p.eat("?#"):
			p.until(')')
		case r == '#' && p.flags&extended != 0:
			comment, _, _ := strings.Cut(p.rest(), "\n")
			p.pos += len(comment)
		case p.flags&extended != 0 && strings.ContainsRune(whitespace+"\u0085\u200E\u200F\u2028\u2029", r):
		default:
			p.pos = start
			return
		}
	}
}

func (p *parser) skipQuoteMarks() {
	for {
		switch {
		case p.eat(`\E`):
			p.quoting = false
		case !p.quoting && p.eat(`\Q`):
			p.quoting = true
		default:
			return
		}
	}
}

// atom parses one item. It returns nil for an item that has no part in matching.
func (p *parser) atom() (n *node, repeatable bool) {
	if p.quoting {
		return p.literal(p.char()), true
	}
	start := p.pos
	if _, _, ok := p.quantifier(); ok {
		failAt(start, "there is nothing to repeat")
	}
	switch r := p.char(); r {
	case '(':
		return p.group()
	case '[':
		n = p.class()
		return n, n.op == opChar
	case '\\':
		return p.escape()
	case '.':
		if p.flags&dotAll != 0 {
			return charNode(anyChar()), true
		}
		return charNode(single('\n').inverse()), true
	case '^':
		if p.flags&multiline != 0 {
			return newNode(opLineStart), false
		}
		return newNode(opStart), false
	case '$':
		if p.flags&multiline != 0 {
			return newNode(opLineEnd), false
		}
		if p.dollarEndOnly {
			return newNode(opEnd), false
		}
		return newNode(opLastLineEnd), false
	default:
		return p.literal(r), true
	}
}

func (p *parser) literal(r rune) *node { return charNode(p.fold(single(r))) }

// repeat applies the quantifier that follows atom, if there is one.
func (p *parser) repeat(atom *node) *node {
	if p.skipIgnored(); p.quoting {
		return atom
	}
	n, ok := newNode(opRepeat, atom), false
	if n.min, n.max, ok = p.quantifier(); !ok {
		return atom
	}
	p.skipIgnored()
	if !p.quoting && p.eat("+") {
		return newNode(opAtomic, n)
	}
	n.lazy = (!p.quoting && p.eat("?")) != (p.flags&ungreedy != 0)
	return n
}

// quantifier reads *, +, ? or counts in braces. Other braces are literal.
func (p *parser) quantifier() (low, high int, ok bool) {
	start := p.pos
	switch {
	case p.eat("*"):
		return 0, unbounded, true
	case p.eat("+"):
		return 1, unbounded, true
	case p.eat("?"):
		return 0, 1, true
	case !p.eat("{"):
		return 0, 0, false
	}
	low, ok = p.number(10, maxSource)
	high = low
	if p.eat(",") {
		var bounded bool
		if high, bounded = p.number(10, maxSource); !bounded {
			high = unbounded
		}
	}
	switch {
	case !ok || !p.eat("}"):
		p.pos = start
		return 0, 0, false
	case max(low, high) > maxRepeat:
		failAt(start, "a repeat count is above %d", maxRepeat)
	case high != unbounded && high < low:
		failAt(start, "the repeat counts are out of order")
	}
	return low, high, true
}

const whitespace = " \t\n\v\f\r"

func (p *parser) rest() string { return p.src[p.pos:] }

// peek returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	if p.rest() == "" {
		return 0
	}
	return p.src[p.pos]
}

func (p *parser) eat(prefix string) bool {
	ok := strings.HasPrefix(p.rest(), prefix)
	if ok {
		p.pos += len(prefix)
	}
	return ok
}

func (p *parser) expect(text string) {
	if !p.eat(text) {
		p.failf("missing %s", text)
	}
}

// char reads a character, which is a byte without the u modifier.
func (p *parser) char() rune {
	if p.rest() == "" {
		p.failf("unexpected end")
	}
	r, size := rune(p.peek()), 1
	if p.utf {
		r, size = utf8.DecodeRuneInString(p.rest())
	}
	p.pos += size
	return r
}

// until reads up to and including closer, and returns what came before it.
func (p *parser) until(closer byte) string {
	text, _, _ := strings.Cut(p.rest(), string(closer))
	p.pos += len(text)
	p.expect(string(closer))
	return text
}

// number reads up to maxDigits digits. A value too large for any use is capped.
func (p *parser) number(base, maxDigits int) (n int, ok bool) {
	for range maxDigits {
		digit, err := strconv.ParseUint(string(p.peek()), base, 8)
		if err != nil {
			break
		}
		n, ok = min(n*base+int(digit), 1<<24), true
		p.pos++
	}
	return n, ok
}

func (p *parser) failf(format string, args ...any) { failAt(p.pos, format, args...) }

func failAt(pos int, format string, args ...any) {
	value.Failf("%s (at offset %d)", fmt.Sprintf(format, args...), pos)
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isAlphanumeric(c byte) bool { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'z' }
