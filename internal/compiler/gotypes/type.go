package gotypes

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/ext"
)

// maxValueSize bounds an array or a channel's element. It is Go's own limit for
// the latter, and keeps a type string from asking for what cannot be compiled.
const maxValueSize = 1<<16 - 1

// Type returns the type that a type string names. The output package can spell
// it. It may be a *types.Alias, as any is.
func (l *Loader) Type(text string) (types.Type, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.u != nil && l.u.types[text] != nil {
		return l.u.types[text], nil
	}
	expr, err := parseType(text)
	if err != nil {
		return nil, err
	}
	if err := l.prepare(expr.names); err != nil {
		return nil, err
	}
	t, err := l.evaluate(expr)
	if err != nil {
		return nil, err
	}
	if err := checkSizes(t); err != nil {
		return nil, err
	}
	if l.u != nil {
		l.u.types[text] = t
	}
	return t, nil
}

// evaluate has go/types check the expression, in a made-up package whose scope
// holds exactly the names that it uses.
func (l *Loader) evaluate(expr *typeExpr) (types.Type, error) {
	scratch := types.NewPackage("", "")
	var spellings []string
	for i, n := range expr.names {
		obj, err := l.lookup(n, "type")
		if err != nil {
			return nil, err
		}
		if ext.Broken(obj.Type()) {
			return nil, fmt.Errorf("the declaration of %s does not compile; go build %s says why", n, obj.Pkg().Path())
		}
		if n.qualifier == "" {
			scratch.Scope().Insert(obj)
			continue
		}
		scratch.Scope().Insert(types.NewPkgName(token.NoPos, scratch, placeholder(i), obj.Pkg()))
		spellings = append(spellings, placeholder(i), n.qualifier)
		if !obj.Exported() {
			return nil, fmt.Errorf("write %s without its package, which is the output package", n.ident)
		}
	}
	ast.Inspect(expr.syntax, func(n ast.Node) bool {
		if id, ok := n.(*ast.Ident); ok && customary(id.Name) != nil {
			scratch.Scope().Insert(types.NewTypeName(token.NoPos, scratch, id.Name, customary(id.Name)))
		}
		return true
	})
	// As a slice's element it must be a type that a variable can have.
	slice := &ast.ArrayType{Lbrack: expr.syntax.Pos(), Elt: expr.syntax}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	if err := types.CheckExpr(expr.fset, scratch, token.NoPos, slice, info); err != nil {
		message := err.Error()
		if typeErr, ok := errors.AsType[types.Error](err); ok {
			message = typeErr.Msg
		}
		return nil, errors.New(oneLine(strings.NewReplacer(spellings...).Replace(message)))
	}
	return info.Types[slice].Type.(*types.Slice).Elem(), nil
}

func checkSizes(t types.Type) error {
	var value types.Type
	switch t := t.(type) {
	case *types.Array:
		value = t
	case *types.Chan:
		value = t.Elem()
	}
	if value != nil {
		if size := types.SizesFor("gc", "amd64").Sizeof(value); size < 0 || size > maxValueSize {
			return fmt.Errorf("the type %s is larger than 64 KiB; use a slice or a pointer", types.TypeString(value, (*types.Package).Name))
		}
	}
	for _, part := range ext.Parts(t) {
		if err := checkSizes(part); err != nil {
			return err
		}
	}
	return nil
}

// canName reports whether the package with the import path from can spell t.
func canName(t types.Type, from string) bool {
	hidden := func(obj types.Object) bool {
		return !obj.Exported() && obj.Pkg() != nil && obj.Pkg().Path() != from
	}
	switch t := t.(type) {
	case *types.Basic:
		return t.Kind() != types.Invalid
	case *types.TypeParam:
		return false
	case interface{ Obj() *types.TypeName }:
		pkg := t.Obj().Pkg()
		if pkg != nil && pkg.Path() != from && (hidden(t.Obj()) || pkg.Name() == "main" || !visible(pkg.Path(), from)) {
			return false
		}
	case *types.Struct:
		for field := range t.Fields() {
			if hidden(field) {
				return false
			}
		}
	case *types.Interface:
		for method := range t.ExplicitMethods() {
			if hidden(method) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(ext.Parts(t), func(part types.Type) bool { return !canName(part, from) })
}
