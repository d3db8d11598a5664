package static

import (
	"go/types"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/ext"
)

// Name returns the package path and name of a named type, and "" for others.
func Name(t types.Type) (path, name string) {
	named, ok := types.Unalias(t).(*types.Named)
	if !ok {
		return "", ""
	}
	if pkg := named.Obj().Pkg(); pkg != nil {
		path = pkg.Path()
	}
	return path, named.Obj().Name()
}

// Is reports whether t is the named type, or an instance of it.
func Is(t types.Type, path, name string) bool {
	p, n := Name(t)
	return p == path && n == name
}

// Display spells a type for a message: models.User.
func Display(t types.Type) string {
	switch _, name := Name(t); {
	case t == Nil:
		return "null"
	case name == "Number" && Impl(name) == t:
		return "number"
	case displayMade(t) != "":
		return displayMade(t)
	}
	return types.TypeString(t, (*types.Package).Name)
}

// Key returns a text that two types share exactly when they are the same type.
func (c *Cache) Key(t types.Type) string {
	k, ok := c.keys[t]
	if !ok {
		k = key(t)
		c.keys[t] = k
	}
	return k
}

// Same reports whether a and b are the same type.
func (c *Cache) Same(a, b types.Type) bool { return a == b || c.Key(a) == c.Key(b) }

// key is types.TypeString without aliases and the names of parameters.
func key(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].Name()
	case *types.Pointer:
		return "*" + key(t.Elem())
	case *types.Slice:
		return "[]" + key(t.Elem())
	case *types.Array:
		return "[" + strconv.FormatInt(t.Len(), 10) + "]" + key(t.Elem())
	case *types.Map:
		return "map[" + key(t.Key()) + "]" + key(t.Elem())
	case *types.Signature:
		params := tupleKey(t.Params())
		if t.Variadic() {
			params += "..."
		}
		return "func(" + params + ") (" + tupleKey(t.Results()) + ")"
	case *types.Named:
		path, name := Name(t)
		for arg := range t.TypeArgs().Types() {
			name += "[" + key(arg) + "]"
		}
		return strings.TrimPrefix(path+"."+name, ".")
	default:
		if IsAny(t) {
			return "any"
		}
		return types.TypeString(t, nil)
	}
}

func tupleKey(tuple *types.Tuple) string {
	var keys []string
	for v := range tuple.Variables() {
		keys = append(keys, key(v.Type()))
	}
	return strings.Join(keys, ", ")
}

// Assignable reports whether Go lets a value of type from be passed as a to.
func (c *Cache) Assignable(from, to types.Type) bool {
	return c.Same(from, to) || from != Bad && types.AssignableTo(from, to)
}

// Convertible reports whether value.Convert can make a to of some value of type
// from.
func (c *Cache) Convertible(from, to types.Type) bool { return c.convertible(from, to, 8) }

// isMapping reports whether t is *runtime.Map.
func isMapping(t types.Type) bool {
	p, ok := types.Unalias(t).(*types.Pointer)
	return ok && Is(p.Elem(), ext.RuntimePath, "Map")
}

func (c *Cache) convertible(from, to types.Type, depth int) bool {
	source, target := c.Of(from), c.Of(to)
	_, toInterface := to.Underlying().(*types.Interface)
	switch {
	case isMapping(from) && target.Kind.IsScalar():
		return false
	case source.Kind == Record:
		return !target.Kind.IsScalar()
	case source.Kind == Keyed && source.Key != Int64 && target.Kind == Struct:
		return true
	case depth == 0, source.Kind == Dynamic, c.Assignable(from, to), c.Assignable(types.NewPointer(from), to):
		return true
	case source.Kind == Null:
		return target.Kind != Struct
	case source.Kind == Pointer:
		return c.convertible(source.Elem, to, depth-1)
	case target.Kind == Pointer:
		return c.convertible(from, target.Elem, depth-1)
	case toInterface:
		return Opaque(from)
	case target.KnownMembers:
		return true
	case target.Kind == Dynamic: // a runtime.Map, or a driver.Valuer
		return source.Kind.IsArray() || source.Kind.IsIterator()
	case target.Kind == Markup || target.SafeIn != "":
		return source.Kind != String && source.Kind.IsScalar() || source.SafeIn != ""
	case target.Kind.IsScalar():
		return source.Kind.IsScalar() || target.Kind == String && source.TextMethod != ""
	case target.Kind.IsArray():
		return (source.Kind.IsArray() || source.Kind.IsIterator()) && c.convertible(source.Elem, target.Elem, depth-1)
	case target.Kind == Struct:
		return source.Kind == Map
	}
	return target.Kind == Func && source.Kind == Func
}
