package emit

import (
	"fmt"
	"go/types"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// named is a defined type or an alias.
type named interface {
	Obj() *types.TypeName
	TypeArgs() *types.TypeList
}

func (f *file) typ(t types.Type) *jen.Statement {
	switch t := t.(type) {
	case named:
		switch t.Obj().Pkg() {
		case ir.Records:
			return f.recordName(t.(*types.Named))
		case ir.Spelled:
			return f.typ(t.(*types.Named).Underlying())
		}
		code := jen.Id(t.Obj().Name())
		if pkg := t.Obj().Pkg(); pkg != nil {
			code = f.qualified(pkg.Path(), pkg.Name(), t.Obj().Name())
		}
		return f.instance(code, slices.Collect(t.TypeArgs().Types()))
	case *types.Basic:
		if t.Kind() == types.UnsafePointer {
			return f.qualified("unsafe", "unsafe", "Pointer")
		}
		return jen.Id(t.Name())
	case *types.Pointer:
		return jen.Op("*").Add(f.typ(t.Elem()))
	case *types.Slice:
		return jen.Index().Add(f.typ(t.Elem()))
	case *types.Array:
		return jen.Index(constant(t.Len())).Add(f.typ(t.Elem()))
	case *types.Map:
		return jen.Map(f.typ(t.Key())).Add(f.typ(t.Elem()))
	case *types.Chan:
		return f.channel(t)
	case *types.Signature:
		return jen.Func().Add(f.signature(t))
	case *types.Struct:
		return jen.StructFunc(func(group *jen.Group) {
			for i := range t.NumFields() {
				field := group.Null()
				if !t.Field(i).Embedded() {
					field.Id(t.Field(i).Name())
				}
				if field.Add(f.typ(t.Field(i).Type())); t.Tag(i) != "" {
					field.Add(stringLiteral(t.Tag(i)))
				}
			}
		})
	case *types.Interface:
		if t.Empty() {
			return jen.Any()
		}
		return jen.InterfaceFunc(func(group *jen.Group) {
			for method := range t.Methods() {
				group.Id(method.Name()).Add(f.signature(method.Signature()))
			}
		})
	}
	panic(fmt.Sprintf("emit: unexpected type %v", t))
}

// instance adds type arguments, if there are any.
func (f *file) instance(generic *jen.Statement, args []types.Type) *jen.Statement {
	if len(args) == 0 {
		return generic
	}
	return generic.TypesFunc(func(group *jen.Group) {
		for _, arg := range args {
			group.Add(f.typ(arg))
		}
	})
}

func (f *file) channel(t *types.Chan) *jen.Statement {
	elem := f.typ(t.Elem())
	if _, nested := t.Elem().(*types.Chan); nested {
		elem = jen.Parens(elem)
	}
	switch t.Dir() {
	case types.RecvOnly:
		return jen.Op("<-").Chan().Add(elem)
	case types.SendOnly:
		return jen.Chan().Op("<-").Add(elem)
	}
	return jen.Chan().Add(elem)
}

func (f *file) signature(t *types.Signature) *jen.Statement {
	list := func(tuple *types.Tuple, variadic bool) (code []jen.Code) {
		for i := range tuple.Len() {
			if t := tuple.At(i).Type(); variadic && i == tuple.Len()-1 {
				code = append(code, jen.Op("...").Add(f.typ(t.(*types.Slice).Elem())))
			} else {
				code = append(code, f.typ(t))
			}
		}
		return code
	}
	code := jen.Params(list(t.Params(), t.Variadic())...)
	if t.Results().Len() > 0 {
		code.Params(list(t.Results(), false)...) // gofmt drops needless parentheses
	}
	return code
}
