package check

import (
	"bytes"
	"cmp"
	"fmt"
	"go/constant"
	"go/scanner"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/compiler/warning"
)

// This file compares literals with Go's enums: named strings and integers for which their
// package declares constants. With a Status that is "open" or "paid", status == 'payed'
// draws a warning.

// maxListedValues is how many of an enum's values a message lists.
const maxListedValues = 8

// An enum is what a type's constants can be compared with.
type enum struct {
	values []string // as a template would write them
	names  []string // of the constants, without the type's name before them

	isList bool // its numbers are all that it has, unlike those of a unit or of bit flags

	// texts are the string literals of its package, if it has a String method. What that
	// returns is not known at build time, but it is hardly a text that is none of them.
	texts       []string
	changesCase bool // the package calls strings.ToLower or the like
	isGenerated bool // by stringer, which puts all its texts in one literal
}

// enumOf returns nil unless t, or what it points to, is an enum.
func (c *checker) enumOf(t types.Type) (*enum, types.Type) {
	if field := static.NullField(t); field != nil {
		t = field.Type()
	}
	t = c.withoutNull(c.withoutFalse(t))
	path, name := static.Name(t)
	info := c.types.Of(t)
	if path == "" || path == "time" || info.Kind != static.String && info.Kind != static.Int && info.Kind != static.Uint {
		return nil, nil
	}
	e, known := c.enums[path+"."+name]
	if !known {
		e = c.readEnum(types.Unalias(t).(*types.Named))
		c.enums[path+"."+name] = e
	}
	return e, t
}

func (c *checker) readEnum(t *types.Named) *enum {
	path, name := static.Name(t)
	cases, _ := c.Go.EnumCases(path + "." + name)
	if len(cases) < 2 { // a lone constant is a default, not a list
		return nil
	}
	e := new(enum)
	var numbers []int64
	for _, k := range cases {
		if n, ok := constant.Int64Val(constant.ToInt(k.Val())); ok {
			numbers = append(numbers, n)
		}
		text := k.Val().ExactString()
		if k.Val().Kind() == constant.String {
			text = constant.StringVal(k.Val())
		}
		e.values, e.names = append(e.values, text), append(e.names, strings.ToLower(strings.TrimPrefix(k.Name(), name)))
	}
	e.isList = numbers == nil || isDense(numbers)
	if c.types.Of(t).TextMethod != "" {
		files, _ := filepath.Glob(filepath.Join(filepath.Dir(c.Go.Declaration(cases[0]).Position.Filename), "*.go"))
		for _, file := range files {
			text, _ := os.ReadFile(file) // without it, nothing is reported
			e.texts = append(e.texts, stringLiterals(text)...)
			e.changesCase = e.changesCase || bytes.Contains(text, []byte("strings.To"))
			e.isGenerated = e.isGenerated || bytes.Contains(text, []byte("_"+name+"_name"))
		}
	}
	return e
}

// isDense reports whether numbers count up with hardly a gap. Bit flags such as 1, 2, 4 do not.
func isDense(numbers []int64) bool {
	slices.Sort(numbers)
	numbers = slices.Compact(numbers)
	span, isFlags := uint64(numbers[len(numbers)-1]-numbers[0]), slices.Contains(numbers, 4) && !slices.Contains(numbers, 3)
	return span <= uint64(len(numbers)) && !isFlags
}

// stringLiterals returns the values of those in a Go file.
func stringLiterals(source []byte) (texts []string) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(source)), source, nil, 0)
	for {
		switch _, kind, literal := s.Scan(); kind {
		case token.EOF:
			return texts
		case token.STRING:
			text, _ := strconv.Unquote(literal) // Go has compiled it
			texts = append(texts, text)
		}
	}
}

// mayPrint reports whether the String method could return a text. One with a digit may
// have been formatted, and one with several words put together.
func (e *enum) mayPrint(text string) bool {
	isKnown := func(text string) bool {
		return slices.ContainsFunc(e.texts, func(known string) bool {
			return known == text || e.changesCase && strings.EqualFold(known, text) || e.isGenerated && strings.Contains(known, text)
		})
	}
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	return e.texts == nil || isKnown(text) || strings.ContainsFunc(text, unicode.IsDigit) ||
		!slices.ContainsFunc(words, func(word string) bool { return !isKnown(word) })
}

// enumType returns the type by which v is judged as an enum.
func enumType(v operand) types.Type { return cmp.Or(v.standsFor, v.t) }

// enumOfArms returns the enum that the arms yield where they yield no constant, as with
// status|default('open'), or nil.
func (f *function) enumOfArms(arms []*arm) (found types.Type) {
	for _, a := range arms {
		if _, isConstant := a.value.constant(); isConstant {
			continue
		}
		e, t := f.enumOf(enumType(a.value))
		if e == nil || found != nil && !f.types.Same(found, t) {
			return nil
		}
		found = t
	}
	return found
}

// vetEnums looks at two values that are tested for equality. Their nodes may be nil.
func (f *function) vetEnums(a, b operand, aNode, bNode ast.Node) {
	f.vetSameEnum(enumType(a), enumType(b))
	f.vetEnumValue(enumType(a), b, bNode)
	f.vetEnumValue(enumType(b), a, aNode)
}

// vetSameEnum warns if the types of two values that are compared are different enums.
func (f *function) vetSameEnum(a, b types.Type) {
	x, a := f.enumOf(a)
	y, b := f.enumOf(b)
	if x != nil && y != nil && x != y {
		f.warn(warning.Newf(warning.EnumValue, f.span(), "%s is compared with %s, which is another enum", static.Display(a), static.Display(b)))
	}
}

// vetEnumValue warns if t is an enum and v a constant that none of its values equals. A
// macro may be written for several enums, so it is enough that one of them has the value.
func (f *function) vetEnumValue(t types.Type, v operand, node ast.Node) {
	c, isConstant := v.constant()
	e, t := f.enumOf(t)
	if !isConstant || e == nil || node == nil || c == "" || c == int64(0) || v.t != static.Text && v.t != static.Int64 { // the zero value needs no name
		return
	}
	defer f.pointAt(node)()
	text, info := fmt.Sprint(c), f.types.Of(t)
	known, isValue := e.values, slices.Contains(e.values, text) || !e.isList && v.t == static.Int64
	if info.TextMethod != "" && (v.t == static.Text || info.Kind == static.String) {
		known, isValue = e.names, e.mayPrint(text)
	}
	topic := warning.EnumValue + " " + text // the keys of a table share its place
	if isValue {
		f.noteSound(topic)
		return
	}
	d := warning.Newf(warning.EnumValue, f.span(), "%#v is no value of %s", c, static.Display(t)).Suggest(text, known)
	if d.Fix == nil && len(known) <= maxListedValues {
		d.Message += "; it has " + strings.Join(known, ", ")
	}
	f.doubtAbout(topic, d)
}

// vetKeys looks at a table in which an enum is looked up.
func (f *function) vetKeys(key operand, entries []entry) {
	for _, e := range entries {
		if name, _ := e.key.constantString(); name == "default" || f.mentionedIn(f.unit).attributes[name] { // such tables often hold their fallback
			continue
		}
		f.vetEnumValue(enumType(key), e.key, f.at)
	}
}

// isEnumWithText reports whether v is an integer or a string whose text can be asked for
// without emitting anything.
func (f *function) isEnumWithText(v operand) bool {
	info := f.info(v)
	return (info.Kind == static.Int || info.Kind == static.String) && info.TextMethod != "" && !info.Renders && !info.PointerMethods && !f.sandboxed
}
