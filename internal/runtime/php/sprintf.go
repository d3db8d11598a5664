package php

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// MaxWidth bounds the widths and precisions in a format.
const MaxWidth = 10_000_000

// MaxFloatPrecision is the most digits that sprintf gives for a float.
const MaxFloatPrecision = 53

// A Spec is one conversion of a sprintf format:
//
//	%[argument$][flags][width][.precision]verb
type Spec struct {
	Verb      byte
	Width     int
	Precision int // NoPrecision, ShortestPrecision or a count

	// Arg names the argument to convert. WidthArg and PrecisionArg name the
	// arguments that "*" stands for, if any.
	Arg, WidthArg, PrecisionArg ArgRef

	pad        byte
	left, plus bool
}

// Precisions that are not a number of digits.
const (
	NoPrecision       = -2
	ShortestPrecision = -1 // for the verbs g, G, h and H only
)

// An ArgRef is NoArg, NextArg or the position of an argument, counted from 1.
type ArgRef int

// The references that are not positions.
const (
	NoArg   ArgRef = 0
	NextArg ArgRef = -1
)

// ParseSpec reads the conversion that s starts with, s being the text after a "%".
func ParseSpec(s string) (spec Spec, rest string, err error) {
	p := specParser{s: s}
	spec = Spec{Arg: p.argRef(), Precision: NoPrecision, pad: ' '}
	for p.flag(&spec) {
	}
	if p.accept('*') {
		spec.WidthArg = p.argRef()
	} else {
		spec.Width, _ = p.number()
	}
	if p.accept('.') {
		if p.accept('*') {
			spec.PrecisionArg = p.argRef()
		} else if n, ok := p.number(); ok {
			spec.Precision = n
		}
	}
	p.accept('l')
	switch {
	case p.err != nil:
		return spec, "", p.err
	case p.s == "":
		return spec, "", errors.New("the format ends in the middle of a conversion")
	case strings.IndexByte("%bcdeEfFgGhHosuxX", p.s[0]) < 0:
		verb, _ := CutChars(p.s, 1)
		return spec, "", fmt.Errorf("unknown format specifier %q", verb)
	}
	spec.Verb = p.s[0]
	return spec, p.s[1:], nil
}

type specParser struct {
	s   string
	err error
}

func (p *specParser) accept(c byte) bool {
	if p.s == "" || p.s[0] != c {
		return false
	}
	p.s = p.s[1:]
	return true
}

func (p *specParser) flag(spec *Spec) bool {
	switch {
	case p.accept('-'):
		spec.left = true
	case p.accept('+'):
		spec.plus = true
	case p.accept('0'):
		spec.pad = '0'
	case p.accept(' '):
		spec.pad = ' '
	case p.accept('\'') && p.s != "":
		spec.pad, p.s = p.s[0], p.s[1:]
	default:
		return false
	}
	return true
}

func (p *specParser) number() (n int, ok bool) {
	for ; p.s != "" && p.s[0]-'0' < 10; p.s = p.s[1:] {
		n, ok = min(n*10+int(p.s[0]-'0'), MaxWidth+1), true
	}
	if n > MaxWidth {
		p.err = fmt.Errorf("a number in the format exceeds the limit of %d", MaxWidth)
	}
	return n, ok
}

func (p *specParser) argRef() ArgRef {
	ahead := *p
	n, ok := ahead.number()
	if !ok || !ahead.accept('$') {
		return NextArg
	}
	if *p = ahead; n == 0 {
		p.err = errors.New("the arguments of a format are numbered from 1")
	}
	return ArgRef(n)
}

// AppendString appends s for the verb s. Widths count bytes.
func (spec Spec) AppendString(b []byte, s string) []byte {
	if spec.Precision >= 0 {
		s = s[:min(len(s), spec.Precision)]
	}
	return spec.justify(append(b, s...), len(b), false)
}

// AppendInt appends n for the verbs b, c, d, o, u, x and X.
func (spec Spec) AppendInt(b []byte, n int64) []byte {
	start := len(b)
	switch spec.Verb {
	case 'c':
		return append(b, byte(n))
	case 'd', 'u':
		if spec.left && spec.pad == '0' {
			spec.pad = ' ' // zeros on the right would change the number
		}
		if spec.Verb == 'u' {
			return spec.justify(strconv.AppendUint(b, uint64(n), 10), start, false)
		}
		if spec.plus && n >= 0 {
			b = append(b, '+')
		}
		return spec.justify(strconv.AppendInt(b, n, 10), start, true)
	}
	switch {
	case spec.Precision != NoPrecision: // PHP then drops all the digits
	case spec.Verb == 'b':
		b = strconv.AppendUint(b, uint64(n), 2)
	case spec.Verb == 'o':
		b = strconv.AppendUint(b, uint64(n), 8)
	default:
		b = strconv.AppendUint(b, uint64(n), 16)
	}
	if spec.Verb == 'X' {
		for i, c := range b[start:] {
			if c >= 'a' {
				b[start+i] -= 'a' - 'A'
			}
		}
	}
	return spec.justify(b, start, false)
}

// AppendDigits appends a number that is written out already, for the verbs d, f and F.
func (spec Spec) AppendDigits(b []byte, digits string) []byte {
	start := len(b)
	if spec.Verb == 'd' && spec.left && spec.pad == '0' {
		spec.pad = ' '
	}
	if spec.plus && digits[0] != '-' {
		b = append(b, '+')
	}
	return spec.justify(append(b, digits...), start, true)
}

// AppendFloat appends f for the verbs e, E, f, F, g, G, h and H.
func (spec Spec) AppendFloat(b []byte, f float64) []byte {
	switch { // these get neither padding nor a sign
	case math.IsNaN(f):
		return append(b, "NaN"...)
	case math.IsInf(f, 0):
		return append(b, "INF"...)
	}
	start, verb := len(b), lowerASCII(spec.Verb)
	precision := min(spec.Precision, MaxFloatPrecision)
	if precision == NoPrecision {
		precision = 6
	}
	if f < 0 || math.Signbit(f) && verb >= 'g' {
		b = append(b, '-')
	} else if spec.plus {
		b = append(b, '+')
	}
	e := 'E' | spec.Verb&0x20 // in the case of the verb
	switch f = math.Abs(f); verb {
	case 'f':
		b = strconv.AppendFloat(b, f, 'f', precision, 64)
	case 'e':
		var exp int
		b, exp = appendMantissa(b, f, precision)
		b = appendPowerOfTen(b, e, exp)
	default:
		b = appendSignificant(b, f, precision, e)
	}
	return spec.justify(b, start, true)
}

// appendSignificant appends f with at most n significant digits, using an
// exponent only if f is very small or has more digits before the point.
func appendSignificant(b []byte, f float64, n int, e byte) []byte {
	start, shortest := len(b), n == ShortestPrecision
	var exp int
	if shortest {
		b, exp = appendMantissa(b, f, -1)
		n = 17
	} else {
		n = max(n, 1)
		b, exp = appendMantissa(b, f, n-1)
	}
	if exp < -4 || exp >= n {
		if shortest || !keepsZeros(f, n) {
			b = trimFraction(b, start)
		}
		if len(b) == start+1 {
			b = append(b, ".0"...)
		}
		return appendPowerOfTen(b, e, exp)
	}
	if shortest {
		return strconv.AppendFloat(b[:start], f, 'f', -1, 64)
	}
	return trimFraction(strconv.AppendFloat(b[:start], f, 'f', n-1-exp, 64), start)
}

// appendMantissa appends f in scientific notation, and returns the exponent apart.
func appendMantissa(b []byte, f float64, decimals int) (_ []byte, exp int) {
	b = strconv.AppendFloat(b, f, 'e', decimals, 64)
	e := bytes.LastIndexByte(b, 'e')
	for _, c := range b[e+2:] {
		exp = exp*10 + int(c-'0')
	}
	if b[e+1] == '-' {
		exp = -exp
	}
	return b[:e], exp
}

func appendPowerOfTen(b []byte, e byte, exp int) []byte {
	if b = append(b, e); exp >= 0 {
		b = append(b, '+')
	}
	return strconv.AppendInt(b, int64(exp), 10)
}

// trimFraction drops the trailing zeros from the fraction of the number b[start:].
func trimFraction(b []byte, start int) []byte {
	if bytes.IndexByte(b[start:], '.') < 0 {
		return b
	}
	return bytes.TrimSuffix(bytes.TrimRight(b, "0"), []byte("."))
}

// justify pads b[start:] to the width. Zeros go after the sign of a number.
func (spec Spec) justify(b []byte, start int, signed bool) []byte {
	end := len(b)
	n := spec.Width - (end - start)
	if n <= 0 {
		return b
	}
	b = append(b, make([]byte, n)...)
	gap := end
	if !spec.left {
		if gap = start; signed && spec.pad == '0' && (b[start] == '-' || b[start] == '+') {
			gap++
		}
		copy(b[gap+n:], b[gap:end])
	}
	for i := range n {
		b[gap+i] = spec.pad
	}
	return b
}
