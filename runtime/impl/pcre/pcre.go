// Package pcre matches PHP's regular expressions, for Twig's matches operator.
//
// No Go engine reads PCRE's syntax with PCRE's meaning, so a pattern is parsed
// here into a tree in which nothing is left to interpret: modifiers have been
// applied, and every class is a list of characters. The tree is then written
// out for package regexp, which takes linear time, or if it needs
// backtracking, for regexp2 under a time limit.
package pcre

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// Limits on one match by backtracking.
const (
	timeLimit  = time.Second
	stackLimit = 4 << 20 // words
)

// A Pattern is a regular expression that is compiled when first used.
// It is safe for concurrent use.
type Pattern struct {
	source  string
	once    sync.Once
	program *program
	err     error
}

// New returns the Pattern for a source with PHP's delimiters and modifiers,
// such as "/^a+$/i".
func New(pattern string) *Pattern { return &Pattern{source: pattern} }

// Check returns the error, if any, that using the pattern would fail with.
func Check(pattern string) error { return New(pattern).prepare() }

// Match reports whether the pattern matches subject. It fails the render if the
// pattern is invalid or the match exceeds a limit.
func (p *Pattern) Match(subject string) bool {
	if err := p.prepare(); err != nil {
		value.Fail(err)
	}
	matched, err := p.program.match(subject)
	if err != nil {
		value.Failf("the pattern %s backtracks too much on this text: %w", quote(p.source), err)
	}
	return matched
}

func (p *Pattern) prepare() error {
	p.once.Do(func() {
		if p.program, p.err = compile(p.source); p.err != nil {
			p.err = fmt.Errorf("cannot use the pattern %s: %w", quote(p.source), p.err)
		}
	})
	return p.err
}

func quote(pattern string) string {
	const shown = 60
	if len(pattern) > shown {
		pattern = strings.ToValidUTF8(pattern[:shown], "") + "…"
	}
	return fmt.Sprintf("%#q", pattern)
}

// A program is a compiled pattern. It has one of the two engines.
type program struct {
	utf          bool
	size         int // of the translation, as a measure of the memory held
	linear       *regexp.Regexp
	backtracking *regexp2.Regexp
}

func compile(source string) (*program, error) {
	t, err := parse(source)
	if err != nil {
		return nil, err
	}
	p := &program{utf: t.utf}
	text, err := translate(t, linear)
	if err == nil {
		// Package regexp also declines large repeat counts.
		if p.linear, err = regexp.Compile(text); err == nil {
			p.size = len(text)
			return p, nil
		}
	}
	if text, err = translate(t, backtracking); err != nil {
		return nil, err
	}
	if p.backtracking, err = regexp2.Compile(text, regexp2.OptionMaxBacktrackingStackSize(stackLimit)); err != nil {
		return nil, errors.New("it is too complex") // err would quote the translation
	}
	p.size, p.backtracking.MatchTimeout = len(text), timeLimit
	return p, nil
}

func (p *program) match(subject string) (bool, error) {
	if !p.utf {
		subject = widen(subject)
	} else if !utf8.ValidString(subject) {
		return false, nil // as in PHP
	}
	if p.linear != nil {
		return p.linear.MatchString(subject), nil
	}
	return p.backtracking.MatchString(subject)
}

// highBytes is added to a byte beyond ASCII to give the character that stands
// for it without the u modifier. Both engines read only UTF-8, and characters
// for private use have no case that could confuse them.
const highBytes = 0xE000

// widen makes each byte of s one character.
func widen(s string) string {
	i := 0
	for i < len(s) && s[i] < utf8.RuneSelf {
		i++
	}
	if i == len(s) {
		return s
	}
	b := append(make([]byte, 0, 2*len(s)), s[:i]...)
	for _, c := range []byte(s[i:]) {
		if c < utf8.RuneSelf {
			b = append(b, c)
		} else {
			b = utf8.AppendRune(b, highBytes+rune(c))
		}
	}
	return string(b)
}
