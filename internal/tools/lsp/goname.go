package lsp

import (
	"go/constant"
	"go/types"
	"slices"
	"strings"
	"unicode"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
)

// This file completes what Go code declares: types, constants and the values of enums.

// goNameAround returns the range of the Go name, such as example.com/app/models.User,
// around an offset of a text.
func goNameAround(text string, offset int) ast.Range {
	inName := func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("_./-~", r)
	}
	return ast.Range{From: len(strings.TrimRightFunc(text[:offset], inName)), To: len(text) - len(strings.TrimLeftFunc(text[offset:], inName))}
}

// completeGoNames adds what can follow the cursor's qualifier, or without one also the
// packages and Go's own types.
func (a *analysis) completeGoNames(m *menu, c cursor) {
	if a.loader == nil {
		return
	}
	for _, obj := range a.loader.Declarations(c.qualifier) {
		_, isType := obj.(*types.TypeName)
		_, isConstant := obj.(*types.Const)
		switch {
		case isConstant && c.want == wantConstant:
			m.add(protocol.CompletionValue, obj.Name(), a.object(obj))
		case isType && (c.want == wantType || c.want == wantEnum && a.enumCases(obj.Type()) != nil):
			m.add(protocol.CompletionClass, obj.Name(), a.object(obj))
		}
	}
	if c.qualifier != "" {
		return
	}
	own, standard := a.loader.PackageNames()
	for _, name := range own {
		m.add(protocol.CompletionModule, name, nil)
	}
	if c.want == wantType {
		for _, name := range types.Universe.Names() {
			if _, err := a.loader.Type(name); err == nil {
				m.add(protocol.CompletionClass, name, nil)
			}
		}
	}
	for _, name := range standard {
		m.add(protocol.CompletionModule, name, nil)
	}
}

// enumCases returns the constants of a type, or nil if it is no enum.
func (a *analysis) enumCases(t types.Type) []*types.Const {
	path, name := static.Name(t)
	if path == "" {
		return nil
	}
	cases, _ := a.loader.EnumCases(path + "." + name)
	return cases
}

// completeEnum adds the values of the enum that is expected at p, if one is: a string
// as it is, and any other as enum('models.Status').Live.
func (p place) completeEnum(m *menu) {
	t := p.expectedType(len(p.path) - 1)
	if t == nil {
		return
	}
	t = indirect(t)
	for _, c := range p.enumCases(t) {
		switch {
		case c.Val().Kind() == constant.String:
			m.addValue(protocol.CompletionEnumMember, constant.StringVal(c.Val()), false, p.object(c))
		case m.quote == 0:
			m.addAs(protocol.CompletionEnumMember, c.Name(), "enum('"+p.spell(t)+"')."+c.Name(), p.object(c))
		}
	}
}

// spell returns the shorter of the two names by which a template can mean a named type.
func (a *analysis) spell(t types.Type) string {
	if found, err := a.loader.Type(static.Display(t)); err == nil && a.static.Same(found, t) {
		return static.Display(t)
	}
	path, name := static.Name(t)
	return path + "." + name
}

// expectedType returns the type that the ith node of the path is compared with or
// given for, or nil.
func (p place) expectedType(i int) types.Type {
	if i == 0 {
		return nil
	}
	n := p.path[i]
	switch parent := p.path[i-1].(type) {
	case *ast.Paren:
		return p.expectedType(i - 1)
	case *ast.Conditional:
		if n != parent.Cond {
			return p.expectedType(i - 1)
		}
	case *ast.Binary:
		if n == parent.Y && slices.Contains([]string{"==", "!=", "===", "!==", "<", "<=", ">", ">=", "<=>", "??"}, parent.Op) {
			return p.typeOf(parent.X)
		}
	case *ast.Index:
		if owner := p.typeOf(parent.X); owner != nil && n == parent.Key {
			return p.static.Of(indirect(owner)).Key
		}
	case *ast.Sequence:
		if in, ok := p.path[i-2].(*ast.Binary); ok && (in.Op == "in" || in.Op == "not in") && in.Y == parent {
			return p.typeOf(in.X)
		}
		if list := p.expectedType(i - 1); list != nil {
			return p.static.Of(indirect(list)).Elem
		}
	case *ast.Entry:
		if n == parent.Value && !parent.Shorthand {
			return p.entryType(i-2, keyOf(parent))
		}
	case *ast.Arg:
		if test, ok := p.path[i-2].(*ast.Test); ok && test.Name.Name == "same as" {
			return p.typeOf(test.X)
		}
		if arg, ok := p.argument(i - 1); ok && arg.index < len(arg.params) {
			return arg.params[arg.index].t
		}
	}
	return nil
}

// entryType returns the type that is expected under a key of the mapping that is the
// ith node of the path, or nil.
func (p place) entryType(i int, key string) types.Type {
	for _, t := range p.given(i) {
		if declared := p.declaredType(t.Types, key); declared != nil {
			return declared
		}
	}
	owner := p.expectedType(i)
	if owner == nil {
		return nil
	}
	if field := p.members(owner).Field(key); field != nil {
		return field.Type()
	}
	return p.static.Of(indirect(owner)).Elem
}

func (p place) typeOf(x ast.Expr) types.Type { return p.info.Types[ast.Unparen(x)] }
