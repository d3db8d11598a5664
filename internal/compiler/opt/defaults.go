package opt

import (
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// assignDefaultsFirst moves a constant that an else assigns into the declaration before the if:
//
//	var size string               size := "md"
//	if options.hasSize {          if options.hasSize {
//		size = options.size   →   	size = options.size
//	} else {                      }
//		size = "md"
//	}
func assignDefaultsFirst(block *[]ir.Stmt) {
	declared := map[*ir.Var]*ir.Declare{} // by the statements just before, without a value
	for _, s := range *block {
		switch s := s.(type) {
		case *ir.Line:
			continue
		case *ir.Declare:
			if s.Value == nil {
				declared[s.Vars[0]] = s
				continue
			}
		case *ir.If:
			moveDefaults(s, declared)
		}
		clear(declared)
	}
}

func moveDefaults(s *ir.If, declared map[*ir.Var]*ir.Declare) {
	if len(s.Else) != 1 {
		return
	}
	defaults, ok := s.Else[0].(*ir.Assign)
	if !ok {
		return
	}
	for i, v := range defaults.Vars {
		// The first branch may count on the zero value, unless it ends by setting another.
		_, isReplaced := finalAssignments(s.Then, v)
		value := defaults.Values[i]
		mayMove := isZero(value) || isReplaced && isConstant(value) && !blockReads(s.Then, v)
		if declared[v] == nil || types.IsInterface(v.Type) || !mayMove {
			return
		}
	}
	for i, v := range defaults.Vars {
		if value := defaults.Values[i]; !isZero(value) {
			declared[v].Value = value
		}
	}
	s.Else = nil
}

// isZero reports whether x is the zero value of its type.
func isZero(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Zero:
		return true
	case *ir.Composite:
		_, isStruct := x.Type.Underlying().(*types.Struct)
		return isStruct && len(x.Elems) == 0
	case *ir.Const:
		return slices.Contains([]any{nil, false, "", int64(0)}, x.Value)
	}
	return false
}

func isConstant(x ir.Expr) bool {
	_, ok := x.(*ir.Const)
	return ok
}

func blockReads(block []ir.Stmt, v *ir.Var) (found bool) {
	ir.InspectBlock(block, func(x ir.Expr) { found = found || x == ir.Expr(v) })
	return found
}
