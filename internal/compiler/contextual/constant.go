package contextual

import (
	"go/types"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// constants returns the constant strings that x may be, and whether it can be nothing
// but constants. Escaping rests on that, so all that is not understood counts as data.
func (o *origins) constants(x ir.Expr) (texts []string, only bool) {
	s := constantSearch{origins: o, seen: map[selection]bool{}}
	s.follow(x, "")
	return s.texts, !s.data
}

type constantSearch struct {
	*origins
	seen  map[selection]bool
	texts []string
	data  bool
}

// A selection is a variable, or a field of it. In the path each name is followed by a dot.
type selection struct {
	v    *ir.Var
	path string
}

// maxPath ends the search in a loop such as node = node.next.
const maxPath = 8

// follow notes what the field of x at a path may be.
func (s *constantSearch) follow(x ir.Expr, path string) {
	switch x := x.(type) {
	case *ir.Const:
		if text, ok := x.Value.(string); ok {
			s.texts = append(s.texts, text)
		}
	case *ir.Var:
		if key := (selection{x, path}); len(s.values[x]) == 0 || strings.Count(path, ".") > maxPath {
			s.data = true
		} else if !s.seen[key] {
			s.seen[key] = true
			for _, value := range s.values[x] {
				s.follow(value, path)
			}
		}
	case *ir.Box:
		s.follow(x.X, path)
	case *ir.Convert:
		s.follow(x.X, path)
	case *ir.Static:
		s.follow(x.Value, path)
	case *ir.Select:
		s.follow(x.X, x.Name+"."+path)
	case *ir.Zero:
		s.data = s.data || hasMethods(x.Type)
	case *ir.Composite:
		s.followComposite(x, path)
	default:
		s.data = true
	}
}

func (s *constantSearch) followComposite(x *ir.Composite, path string) {
	if hasMethods(x.Type) {
		s.data = true
		return
	}
	switch x.Type.Underlying().(type) {
	case *types.Slice, *types.Array: // which a loop's variable runs over
		for _, item := range x.Elems {
			s.follow(item, path)
		}
	case *types.Struct: // a mapping with constant keys
		name, rest, _ := strings.Cut(path, ".")
		s.data = s.data || name == "" || len(x.Keys) != len(x.Elems)
		for i, key := range x.Keys {
			if field, ok := key.(*ir.Symbol); !ok || field.Name == name {
				s.follow(x.Elems[i], rest)
			}
		}
	default:
		s.data = true
	}
}

// hasMethods reports whether a value of a type may change without being assigned to.
func hasMethods(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.Obj().Pkg() != ir.Records
}
