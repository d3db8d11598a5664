package live

import (
	"go/types"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/runtime/eval"
	code "github.com/twiggen/twiggen/internal/runtime/livecode"
)

// needs holds what a table must have, by key: an *ir.Symbol, or an *ir.TypeExpr.
type needs map[string]ir.Expr

// addSymbol returns the key of a declaration, such as "example.com/app/models.Max[int]".
func (n needs) addSymbol(s *ir.Symbol) string {
	key := s.Name
	if s.Path != "" {
		key = s.Path + "." + s.Name
	}
	for _, t := range s.TypeArgs {
		key += "[" + typeName(t) + "]"
	}
	if !eval.IsBuiltIn(key) {
		n[key] = s
	}
	return key
}

// addType returns how the code spells a type.
func (n needs) addType(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		return "*" + n.addType(t.Elem())
	case *types.Slice:
		return "[]" + n.addType(t.Elem())
	}
	name := typeName(t)
	n[code.TypeKey+name] = &ir.TypeExpr{Type: t}
	return name
}

// typeName includes the fields of a page's data, since an edit may change them.
func typeName(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].Name()
	case *types.Named:
		if t.Obj().Pkg() == ir.Local {
			return t.Obj().Name() + " " + t.Underlying().String()
		}
	}
	return strings.ReplaceAll(types.Unalias(t).String(), "interface{}", "any")
}
