package catalog

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// A formula is a compiled plural expression: C's integer operators over the
// count n, unsigned as in GNU gettext.
type formula func(n uint64) uint64

// A pluralRule picks one of a language's forms for a count.
type pluralRule struct {
	forms int
	index formula
}

// maxRuleLength bounds the parser's recursion. Real rules stay below 500 bytes.
const maxRuleLength = 2000

// As in GNU gettext, the two settings may stand anywhere in a header.
var (
	formsSetting   = lazyPattern(`(?i)nplurals\s*=\s*(\d+)`)
	formulaSetting = lazyPattern(`(?i)plural\s*=([^;\n]*)`)
)

// parsePluralRule finds "nplurals=2; plural=n != 1;" in a header.
func parsePluralRule(header string) (*pluralRule, error) {
	count, expression := formsSetting().FindStringSubmatch(header), formulaSetting().FindStringSubmatch(header)
	if count == nil || expression == nil {
		return nil, errors.New(`expected a rule like "nplurals=2; plural=n != 1;"`)
	}
	forms, err := strconv.Atoi(count[1])
	if err != nil || forms == 0 {
		return nil, fmt.Errorf("nplurals cannot be %s", count[1])
	}
	if len(expression[1]) > maxRuleLength {
		return nil, fmt.Errorf("longer than %d bytes", maxRuleLength)
	}
	p := formulaParser{rest: expression[1]}
	index := p.conditional()
	if strings.TrimSpace(p.rest) != "" {
		p.expected("an operator")
	}
	if p.err != nil {
		return nil, p.err
	}
	return &pluralRule{forms, index}, nil
}

// form returns the position of the form for n. As in GNU gettext, that is the
// first if the formula names one beyond the last.
func (r *pluralRule) form(n uint64) int {
	if i := r.index(n); i < uint64(r.forms) {
		return int(i)
	}
	return 0
}

// check looks for a count for which the formula names a form beyond the last.
func (r *pluralRule) check() error {
	for n := range uint64(1000) {
		if i := r.index(n); i >= uint64(r.forms) {
			return fmt.Errorf("it selects msgstr[%d] when n is %d, but nplurals is %d", i, n, r.forms)
		}
	}
	return nil
}

// A formulaParser compiles an expression by precedence climbing.
// After its first error it has no input left.
type formulaParser struct {
	rest string
	err  error
}

func (p *formulaParser) expected(what string) {
	if p.err == nil {
		found := "the end"
		if rest := strings.TrimSpace(p.rest); rest != "" {
			found = strconv.Quote(rest)
		}
		p.err = fmt.Errorf("expected %s, found %s", what, found)
	}
	p.rest = ""
}

func (p *formulaParser) accept(token string) (ok bool) {
	p.rest, ok = strings.CutPrefix(strings.TrimSpace(p.rest), token)
	return ok
}

func (p *formulaParser) expect(token string) {
	if !p.accept(token) {
		p.expected(strconv.Quote(token))
	}
}

func (p *formulaParser) conditional() formula {
	condition := p.binary(0)
	if !p.accept("?") {
		return condition
	}
	then := p.conditional()
	p.expect(":")
	otherwise := p.conditional()
	return func(n uint64) uint64 {
		if condition(n) != 0 {
			return then(n)
		}
		return otherwise(n)
	}
}

// precedence lists the binary operators, the loosest first. Within a level, an
// operator comes before its prefixes.
var precedence = [...][]string{{"||"}, {"&&"}, {"==", "!="}, {"<=", ">=", "<", ">"}, {"+", "-"}, {"*", "/", "%"}}

func (p *formulaParser) binary(level int) formula {
	if level == len(precedence) {
		return p.operand()
	}
	result := p.binary(level + 1)
	for op := p.operator(level); op != ""; op = p.operator(level) {
		left, right := result, p.binary(level+1)
		result = func(n uint64) uint64 { return apply(op, left(n), right(n)) }
	}
	return result
}

func (p *formulaParser) operator(level int) string {
	for _, op := range precedence[level] {
		if p.accept(op) {
			return op
		}
	}
	return ""
}

func (p *formulaParser) operand() formula {
	switch {
	case p.accept("n"):
		return func(n uint64) uint64 { return n }
	case p.accept("!"):
		x := p.operand()
		return func(n uint64) uint64 { return truth(x(n) == 0) }
	case p.accept("("):
		x := p.conditional()
		p.expect(")")
		return x
	}
	rest := strings.TrimLeft(p.rest, "0123456789")
	number, err := strconv.ParseUint(p.rest[:len(p.rest)-len(rest)], 10, 64)
	if err != nil {
		p.expected("n or a number")
		return nil
	}
	p.rest = rest
	return func(uint64) uint64 { return number }
}

// apply evaluates a binary operator. Division by zero gives zero.
func apply(op string, a, b uint64) uint64 {
	switch op {
	case "||":
		return truth(a != 0 || b != 0)
	case "&&":
		return truth(a != 0 && b != 0)
	case "==":
		return truth(a == b)
	case "!=":
		return truth(a != b)
	case "<=":
		return truth(a <= b)
	case ">=":
		return truth(a >= b)
	case "<":
		return truth(a < b)
	case ">":
		return truth(a > b)
	case "+":
		return a + b
	case "-":
		return a - b
	case "*":
		return a * b
	}
	switch {
	case b == 0:
		return 0
	case op == "/":
		return a / b
	}
	return a % b
}

func truth(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}
