package check

import (
	"fmt"
	"go/constant"
	"go/types"
	"os"
	"path/filepath"
	"slices"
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

	// source is the Go files of its package, if it has a String method. What that returns is
	// not known at build time, but it is hardly a text that stands nowhere in them.
	source string
}

// enumOf returns nil unless t, or what it points to, is an enum.
func (c *checker) enumOf(t types.Type) (*enum, types.Type) {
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
	for _, k := range cases {
		text := k.Val().ExactString()
		if k.Val().Kind() == constant.String {
			text = constant.StringVal(k.Val())
		}
		e.values, e.names = append(e.values, text), append(e.names, strings.ToLower(strings.TrimPrefix(k.Name(), name)))
	}
	if c.types.Of(t).TextMethod != "" {
		files, _ := filepath.Glob(filepath.Join(filepath.Dir(c.Go.Declaration(cases[0]).Position.Filename), "*.go"))
		for _, file := range files {
			text, _ := os.ReadFile(file) // without it, nothing is reported
			e.source += string(text)
		}
	}
	return e
}

// mayPrint reports whether the String method could return a text.
func (e *enum) mayPrint(text string) bool {
	changesCase := strings.Contains(e.source, "strings.To")
	return e.source == "" || strings.Contains(e.source, text) || strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) }) ||
		changesCase && strings.Contains(strings.ToLower(e.source), strings.ToLower(text))
}

// vetEnums looks at two values that are tested for equality. Their nodes may be nil.
func (f *function) vetEnums(a, b operand, aNode, bNode ast.Node) {
	x, aType := f.enumOf(a.t)
	y, bType := f.enumOf(b.t)
	if x != nil && y != nil && x != y {
		f.warn(warning.Newf(warning.EnumValue, f.span(), "%s is compared with %s, which is another enum", static.Display(aType), static.Display(bType)))
	}
	f.vetEnumValue(a.t, b, bNode)
	f.vetEnumValue(b.t, a, aNode)
}

// vetEnumValue warns if t is an enum and v a constant that none of its values equals.
func (f *function) vetEnumValue(t types.Type, v operand, node ast.Node) {
	c, isConstant := v.constant()
	e, t := f.enumOf(t)
	if !isConstant || e == nil || node == nil || c == "" || c == int64(0) || v.t != static.Text && v.t != static.Int64 { // the zero value needs no name
		return
	}
	defer f.pointAt(node)()
	text, info, known := fmt.Sprint(c), f.types.Of(t), e.values
	switch {
	case info.TextMethod != "" && (v.t == static.Text || info.Kind == static.String):
		if e.mayPrint(text) {
			return
		}
		known = e.names
	case slices.Contains(e.values, text):
		return
	}
	d := warning.Newf(warning.EnumValue, f.span(), "%#v is no value of %s", c, static.Display(t)).Suggest(text, known)
	if d.Fix == nil && len(known) <= maxListedValues {
		d.Message += "; it has " + strings.Join(known, ", ")
	}
	f.warn(d)
}

// vetKeys looks at a table in which an enum is looked up.
func (f *function) vetKeys(key operand, entries []entry) {
	for _, e := range entries {
		if e.constantKey() == "default" { // such tables often hold their fallback
			continue
		}
		f.vetEnumValue(key.t, e.key, f.at)
	}
}
