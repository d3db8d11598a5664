package pcre

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// An engine is the dialect that a tree is written in.
type engine uint8

const (
	linear       engine = iota // package regexp
	backtracking               // package regexp2
)

// Limits on a translation, which calls of groups can make far larger than its source.
const (
	maxTranslation = 2 << 20
	maxDepth       = 4000
	maxCopied      = 100_000 // nodes
)

var (
	errNeedsBacktracking = errors.New("it needs backtracking")
	errTooLarge          = errors.New("it is too large")
)

// translate writes t for an engine, so that it matches the same subjects.
// Which text it matches may differ, as nothing asks.
func translate(t *tree, e engine) (string, error) {
	w := &writer{tree: t, engine: e}
	err := value.Catch(func() { w.node(t.root, place{last: true}) })
	return w.out.String(), err
}

type writer struct {
	*tree
	engine engine
	out    strings.Builder
	calls  []int // the groups being written in place of a call
	depth  int
	copied int
}

// A place is what is known of the pattern that follows a node.
type place struct {
	last       bool // there is none
	beforeText bool // it matches at least one character
}

func (w *writer) write(text string) {
	if w.out.WriteString(text); w.out.Len() > maxTranslation {
		value.Fail(errTooLarge)
	}
}

// writeBacktracking writes text that only regexp2 understands.
func (w *writer) writeBacktracking(format string, args ...any) {
	if w.engine == linear {
		value.Fail(errNeedsBacktracking)
	}
	w.write(fmt.Sprintf(format, args...))
}

// node writes n in a form that can stand in a sequence.
func (w *writer) node(n *node, at place) {
	if w.depth++; w.depth > maxDepth {
		value.Fail(errTooLarge)
	}
	defer func() { w.depth-- }()
	switch n.op {
	case opChar:
		w.write(w.class(n.chars))
	case opSequence:
		w.sequence(n.children, at)
	case opChoice:
		w.write("(?:")
		w.branches(n.children, at)
	case opRepeat:
		w.repeat(n, at)
	case opCapture:
		if !w.referenced[n.group] || len(w.calls) > 0 {
			w.node(n.children[0], at)
			return
		}
		w.writeBacktracking("(?<%d>", n.group)
		w.branches(n.children, at)
	case opAtomic:
		w.writeBacktracking("(?>")
		w.branches(n.children, at)
	case opAhead, opBehind:
		w.lookaround(n)
	case opReference:
		if n.caseless {
			w.writeBacktracking(`(?i:\k<%d>)`, n.group)
		} else {
			w.writeBacktracking(`\k<%d>`, n.group)
		}
	case opCall:
		w.call(n, at)
	case opIfGroup:
		w.writeBacktracking("(?(%d)", n.group)
		w.branches(n.children, at)
	case opIf:
		w.writeBacktracking("(?")
		w.lookaround(n.children[2])
		// regexp2 allows no (?i:…) directly inside this kind of group.
		w.branches([]*node{newNode(opChoice, n.children[0]), newNode(opChoice, n.children[1])}, at)
	case opGrapheme:
		w.writeBacktracking(`\X`)
	default:
		w.anchor(n, at)
	}
}

func (w *writer) sequence(items []*node, at place) {
	lastText := len(items) - 1
	for lastText >= 0 && !items[lastText].consumes() {
		lastText--
	}
	for i, item := range items {
		w.node(item, place{last: at.last && i == len(items)-1, beforeText: at.beforeText || i < lastText})
	}
}

// branches writes alternatives and closes their group.
func (w *writer) branches(branches []*node, at place) {
	for i, branch := range branches {
		if i > 0 {
			w.write("|")
		}
		w.node(branch, at)
	}
	w.write(")")
}

func (w *writer) repeat(n *node, at place) {
	if n.max == 0 && !w.isRead(n) {
		return
	}
	// regexp2 stops after a turn that matches nothing. PCRE goes on to the
	// count, which shows if that turn set a capture: so spell out the turns.
	if n.max > 1 && !n.children[0].consumes() && w.isRead(n) {
		w.chargeCopy(n)
		rest := *n
		rest.min, rest.max = max(n.min-1, 0), n.max-1
		turn := newNode(opRepeat, newNode(opSequence, n.children[0], &rest))
		turn.min, turn.max, turn.lazy = min(n.min, 1), 1, n.lazy
		n = turn
	}
	w.write("(?:")
	w.node(n.children[0], place{beforeText: at.beforeText})
	// regexp2 merges nested repeats, which is wrong if the inner one is
	// possessive. An assertion that always holds keeps them apart.
	if w.engine == backtracking && n.children[0].contains(func(n *node) bool { return n.op == opAtomic }) {
		w.write(`(?!\z.)`)
	}
	w.write(")")
	if n.max == unbounded {
		w.write(fmt.Sprintf("{%d,}", n.min))
	} else {
		w.write(fmt.Sprintf("{%d,%d}", n.min, n.max))
	}
	if n.lazy {
		w.write("?")
	}
}

// chargeCopy counts the nodes of n, which is to be written once more, against maxCopied.
func (w *writer) chargeCopy(n *node) {
	if w.copied++; w.copied > maxCopied {
		value.Fail(errTooLarge)
	}
	for _, child := range n.children {
		w.chargeCopy(child)
	}
}

// isRead reports whether n holds a group whose capture is read.
func (w *writer) isRead(n *node) bool {
	return len(w.referenced) > 0 && n.contains(func(n *node) bool { return n.op == opCapture && w.referenced[n.group] })
}

func (w *writer) lookaround(n *node) {
	direction, sense := "", "="
	if n.negated {
		sense = "!"
	}
	if n.op == opBehind {
		direction = "<"
		// regexp2 runs a lookbehind from right to left, so another turn is the last.
		if n.contains(func(n *node) bool { return n.op == opRepeat && w.isRead(n) }) {
			failAt(n.pos, "a reference to a repeated group in a lookbehind is not supported")
		}
	}
	w.writeBacktracking("(?%s%s", direction, sense)
	w.branches(n.children, place{})
}

// call writes a copy of the called group, since neither engine has subroutines.
func (w *writer) call(n *node, at place) {
	group := w.groups[n.group]
	if slices.Contains(w.calls, n.group) {
		failAt(n.pos, "recursion is not supported")
	}
	w.chargeCopy(group)
	// The copy captures nothing. That is right for what comes after it, as
	// PCRE restores captures on return, but not for references inside it.
	reads := func(n *node) bool { return n.op == opReference || n.op == opIfGroup || n.op == opCall }
	if w.isRead(group) && group.contains(reads) {
		failAt(n.pos, "calling a group that has both captures and references is not supported")
	}
	w.calls = append(w.calls, n.group)
	w.node(group, at)
	w.calls = w.calls[:len(w.calls)-1]
}

func (w *writer) anchor(n *node, at place) {
	switch {
	case n.op == opStart:
		w.write(`\A`)
	case n.op == opEnd:
		w.write(`\z`)
	case n.op == opLineEnd:
		w.write(`(?m:$)`)
	case n.op == opLastLineEnd && at.last && w.engine == linear:
		w.write(`\n?\z`)
	case n.op == opLastLineEnd:
		w.writeBacktracking(`\Z`)
	case n.op == opLineStart && at.beforeText:
		w.write(`(?m:^)`)
	case n.op == opLineStart: // for PCRE, no line starts after a final newline
		w.writeBacktracking(`(?:\A|(?<=\n)(?!\z))`)
	default:
		w.boundary(n)
	}
}

func (w *writer) boundary(n *node) {
	isASCII := n.chars[len(n.chars)-1].high < utf8.RuneSelf
	switch {
	case w.engine == linear && isASCII && n.negated:
		w.write(`\B`)
	case w.engine == linear && isASCII:
		w.write(`\b`)
	case n.negated:
		w.writeBacktracking(`(?(?<=%[1]s)(?=%[1]s)|(?!%[1]s))`, w.class(n.chars))
	default:
		w.writeBacktracking(`(?(?<=%[1]s)(?!%[1]s)|(?=%[1]s))`, w.class(n.chars))
	}
}

// class spells a set of characters, in a way that both engines read.
func (w *writer) class(chars charSet) string {
	if !w.utf {
		high := chars.within(utf8.RuneSelf, 0xFF)
		chars = chars.within(0, utf8.RuneSelf-1)
		for _, r := range high {
			chars = append(chars, charRange{highBytes + r.low, highBytes + r.high})
		}
	}
	if len(chars) == 0 {
		return `[^\x00-\x{10FFFF}]`
	}
	b := []byte{'['}
	for _, r := range chars {
		if b = appendChar(b, r.low); r.high != r.low {
			b = appendChar(append(b, '-'), r.high)
		}
	}
	return string(append(b, ']'))
}

func appendChar(b []byte, r rune) []byte {
	if r < utf8.RuneSelf && !isAlphanumeric(byte(r)) || r == utf8.RuneError || !utf8.ValidRune(r) {
		return fmt.Appendf(b, `\x{%X}`, r)
	}
	return utf8.AppendRune(b, r)
}
