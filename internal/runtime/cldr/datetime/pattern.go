package datetime

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/cldr/memo"
)

// fieldLetters are the letters that mean something in a pattern.
const fieldLetters = "GyYuUrQqMLwWdDFgEecabBhHKkmsSAzZOvVXx"

// A Pattern is one of ICU's, such as "EEEE d MMMM y 'at' HH:mm": runs of a letter
// are fields, and quotes enclose text.
type Pattern struct {
	text  string
	parts []part
	err   error
}

// A part is some text and the field after it.
type part struct {
	text   string
	letter byte // 0 if no field follows
	count  int
}

var patterns memo.Map[*Pattern]

// Compile returns the pattern, or what is wrong with it.
func Compile(text string) (*Pattern, error) {
	p := patterns.Get(text, parse)
	return p, p.err
}

func parse(text string) *Pattern {
	p := &Pattern{text: text}
	var literal []byte
	quoted := false
	for rest := text; rest != ""; {
		c, n := rest[0], 1
		switch {
		case strings.HasPrefix(rest, "''"):
			literal, n = append(literal, c), 2
		case c == '\'':
			quoted = !quoted
		case quoted || c|0x20 < 'a' || c|0x20 > 'z':
			literal = append(literal, c)
		case strings.IndexByte(fieldLetters, c) < 0:
			p.err = fmt.Errorf("the letter %c means nothing in the date pattern %q: put text in single quotes", c, text)
			return p
		default:
			n = len(rest) - len(strings.TrimLeft(rest, rest[:1]))
			p.parts, literal = append(p.parts, part{string(literal), c, n}), nil
		}
		rest = rest[n:]
	}
	if literal != nil {
		p.parts = append(p.parts, part{text: string(literal)})
	}
	return p
}

func (p *Pattern) has(letter byte) bool {
	return slices.ContainsFunc(p.parts, func(f part) bool { return f.letter == letter })
}
