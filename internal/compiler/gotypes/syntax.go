package gotypes

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// maxTypeLength bounds a type string, and with it the depth of a type.
const maxTypeLength = 1000

// A name is a reference to a Go declaration.
type name struct {
	qualifier string // a package's name or import path; empty for the output package
	ident     string
}

func (n name) String() string {
	if n.qualifier == "" {
		return n.ident
	}
	return n.qualifier + "." + n.ident
}

// A typeExpr is a parsed type string. An import path is not Go syntax, so in
// the tree the qualifier of qualified[i] is the identifier placeholder(i).
type typeExpr struct {
	syntax    ast.Expr
	fset      *token.FileSet
	qualified []name
	names     []name // every name that is not predeclared
}

// placeholderPrefix is a letter that no type string may hold.
const placeholderPrefix = "ʘ"

func placeholder(i int) string { return placeholderPrefix + strconv.Itoa(i) + "_" }

var qualifiedName = regexp.MustCompile(`[\pL\pN_][\pL\pN_~+\-]*(?:[./][\pL\pN_~+\-]+)*\.[\pL_][\pL\pN_]*`)

// customary returns the Go type for a name that Twig's manual uses.
func customary(ident string) types.Type {
	switch ident {
	case "boolean":
		return types.Typ[types.Bool]
	case "integer":
		return types.Typ[types.Int]
	case "float":
		return types.Typ[types.Float64]
	case "number", "array", "iterable", "mixed", "object", "callable":
		return types.Universe.Lookup("any").Type()
	}
	return nil
}

// parseType parses a type string. It admits only the syntax of types, without
// comments, strings or expressions, and what is generated later is printed from
// a types.Type, so no text of a template reaches the output through it.
func parseType(text string) (*typeExpr, error) {
	if len(text) > maxTypeLength {
		return nil, fmt.Errorf("a type may be at most %d bytes long", maxTypeLength)
	}
	e := &typeExpr{fset: token.NewFileSet()}
	source := qualifiedName.ReplaceAllStringFunc(text, func(s string) string {
		dot := strings.LastIndexByte(s, '.')
		e.qualified = append(e.qualified, name{s[:dot], s[dot+1:]})
		return placeholder(len(e.qualified)-1) + s[dot:]
	})
	if strings.Contains(text, placeholderPrefix) || strings.ContainsFunc(source, foreignToTypes) {
		return nil, notAType(text)
	}
	var err error
	if e.syntax, err = parser.ParseExprFrom(e.fset, "", source, parser.SkipObjectResolution); err != nil {
		return nil, notAType(text)
	}
	e.names = append(e.names, e.qualified...)
	switch err := e.visit(e.syntax); {
	case errors.Is(err, errNotAType):
		return nil, notAType(text)
	case err != nil:
		return nil, err
	}
	return e, nil
}

func foreignToTypes(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(" \t\r\n_.,;*<-[](){}", r)
}

var errNotAType = errors.New("not a type")

// notAType explains a syntax error, with help for the spellings of PHP.
func notAType(text string) error {
	var hint string
	switch trimmed := strings.TrimSpace(text); {
	case trimmed == "":
		return errors.New("the type is empty; write any to allow every value")
	case strings.Contains(text, `\`):
		hint = "; name a Go type in place of the PHP class, as in models.User"
	case strings.Contains(text, "|") || trimmed[0] == '?':
		hint = "; write *T for a T that may be null, or any"
	case strings.HasSuffix(trimmed, "[]"):
		hint = "; write []T for a sequence of T"
	case strings.HasSuffix(trimmed, ">"):
		hint = "; write []T, map[K]V or Generic[T]"
	}
	return fmt.Errorf("%q is not a Go type%s", text, hint)
}

// visit collects bare names, and rejects whatever is not a type.
func (e *typeExpr) visit(nodes ...ast.Expr) error {
	for _, node := range nodes {
		var err error
		switch n := node.(type) {
		case *ast.Ident:
			if types.Universe.Lookup(n.Name) == nil && customary(n.Name) == nil {
				e.names = append(e.names, name{ident: n.Name})
			}
		case *ast.SelectorExpr:
			if x, ok := n.X.(*ast.Ident); !ok || !strings.HasPrefix(x.Name, placeholderPrefix) {
				err = errNotAType
			}
		case *ast.ParenExpr:
			err = e.visit(n.X)
		case *ast.StarExpr:
			err = e.visit(n.X)
		case *ast.Ellipsis:
			err = e.visit(n.Elt)
		case *ast.ChanType:
			err = e.visit(n.Value)
		case *ast.MapType:
			err = e.visit(n.Key, n.Value)
		case *ast.IndexExpr:
			err = e.visit(n.X, n.Index)
		case *ast.IndexListExpr:
			err = e.visit(append([]ast.Expr{n.X}, n.Indices...)...)
		case *ast.ArrayType:
			if _, literal := n.Len.(*ast.BasicLit); literal || n.Len == nil {
				err = e.visit(n.Elt)
			} else {
				err = e.visit(n.Len, n.Elt)
			}
		case *ast.FuncType:
			if err = e.visitFields(n.Params, false); err == nil {
				err = e.visitFields(n.Results, false)
			}
		case *ast.StructType:
			err = e.visitFields(n.Fields, true)
		case *ast.InterfaceType:
			err = e.visitFields(n.Methods, true)
		default:
			err = errNotAType
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (e *typeExpr) visitFields(list *ast.FieldList, members bool) error {
	if list == nil {
		return nil
	}
	for _, field := range list.List {
		for _, id := range field.Names {
			if members && !id.IsExported() {
				return fmt.Errorf("the member %s must be exported for templates to see it", id.Name)
			}
		}
		if err := e.visit(field.Type); err != nil {
			return err
		}
	}
	return nil
}

// parseName parses the name of a constant or variable.
func parseName(text string) (name, error) {
	if token.IsIdentifier(text) {
		return name{ident: text}, nil
	}
	if e, err := parseType(text); err == nil {
		if _, ok := e.syntax.(*ast.SelectorExpr); ok {
			return e.qualified[0], nil
		}
	}
	return name{}, fmt.Errorf("%q is not the name of a Go declaration, such as models.Max", text)
}
