package live

import (
	"fmt"
	"go/constant"
	"go/types"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/gotypes"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	code "github.com/twiggen/twiggen/internal/runtime/livecode"
)

// This file makes the table of Go's declarations. Besides what the templates need today,
// it holds what an edit is likely to need: all of the runtime's basic packages and of
// the others that are in use, all extensions, and the constants of the user's packages
// that are in use. It is read from the packages that the application will be built with.

// livePath is the package that a Build calls.
const livePath = ext.ImplPath + "/live"

// basicPackages names something in each package that generated code may call, and that
// needs only the standard library. The others take long to build, and the user's go.sum
// may lack their dependencies.
var basicPackages = []string{
	livePath + ".Format", ext.RuntimePath + ".Markup", ext.ImplPath + ".State",
	ext.ImplPath + "/core.Join", ext.ImplPath + "/date.StandIn",
	ext.ImplPath + "/escape.HTML", ext.ImplPath + "/safe.EndScheme", ext.ImplPath + "/trans.Trans", "math.NaN", "strings.Contains",
}

// converters are the generic functions of package impl that take a type of the user's.
var converters = []string{"As", "Declared", "Narrow", "Give", "If"}

// A table is being made.
type table struct {
	*Compilation
	runtime *gotypes.Loader
	wanted  needs
	objects map[string]types.Object // by the key of their symbol
}

// newTable returns the entries of the table for a compilation. Runtime loads the packages
// that are not the user's.
func newTable(c *Compilation, runtime *gotypes.Loader) (map[string]ir.Expr, error) {
	t := &table{Compilation: c, runtime: runtime, wanted: maps.Clone(c.Code.needs), objects: map[string]types.Object{}}
	if err := t.addRuntime(); err != nil {
		return nil, err
	}
	t.addExtensions()
	for _, basic := range types.Typ {
		if basic.Info()&(types.IsOrdered|types.IsBoolean) != 0 && basic.Info()&types.IsUntyped == 0 {
			t.addParameter(basic)
		}
	}
	t.addParameter(static.Any)
	if err := t.addConstants(); err != nil {
		return nil, err
	}
	return t.entries()
}

func isRuntime(path string) bool {
	return strings.HasPrefix(path+"/", ext.RuntimePath+"/") || slices.ContainsFunc(basicPackages, func(name string) bool { return strings.HasPrefix(name, path+".") })
}

// addRuntime adds all that is exported from the packages of the runtime that are basic or in use.
func (t *table) addRuntime() error {
	names := slices.Clone(basicPackages)
	for _, x := range t.wanted {
		if s, ok := x.(*ir.Symbol); ok && isRuntime(s.Path) {
			names = append(names, s.Path+"."+s.Name)
		}
	}
	if err := t.runtime.Load(names, nil); err != nil {
		return err
	}
	format, _ := t.runtime.Object(livePath + ".Format")
	if c, ok := format.(*types.Const); !ok || c.Val().ExactString() != fmt.Sprint(code.Format) {
		return fmt.Errorf("the module does not have this version's %s", livePath)
	}
	done := map[*types.Package]bool{}
	for _, name := range names {
		// A vendor folder may lack a package. If it is needed, entries reports that.
		if obj, err := t.runtime.Object(name); err == nil && !done[obj.Pkg()] {
			done[obj.Pkg()] = true
			t.addPackage(obj.Pkg(), func(types.Object) bool { return true })
		}
	}
	return nil
}

func (t *table) addPackage(pkg *types.Package, accept func(types.Object) bool) {
	for _, name := range pkg.Scope().Names() {
		if obj := pkg.Scope().Lookup(name); obj.Exported() && accept(obj) {
			t.addObject(obj)
		}
	}
}

func (t *table) addObject(obj types.Object) {
	t.objects[obj.Pkg().Path()+"."+obj.Name()] = obj
	if _, isType := obj.(*types.TypeName); isType {
		t.addType(obj.Type())
	} else if !isGeneric(obj.Type()) {
		t.wanted.addSymbol(symbolOf(obj))
	}
}

// addType adds a type, if a variable of the generated package can have it.
func (t *table) addType(typ types.Type) bool {
	iface, isInterface := typ.Underlying().(*types.Interface)
	if isGeneric(typ) || isInterface && !iface.IsMethodSet() || !t.Loader.CanName(typ) {
		return false
	}
	t.wanted.addType(typ)
	return true
}

func isGeneric(t types.Type) bool {
	switch t := t.(type) {
	case *types.TypeParam:
		return true
	case interface{ TypeParams() *types.TypeParamList }:
		instance, ok := t.(interface{ TypeArgs() *types.TypeList })
		if t.TypeParams().Len() > 0 && (!ok || instance.TypeArgs().Len() == 0) {
			return true
		}
	}
	return slices.ContainsFunc(ext.Parts(t), isGeneric)
}

func symbolOf(obj types.Object, typeArgs ...types.Type) *ir.Symbol {
	return &ir.Symbol{Path: obj.Pkg().Path(), Package: obj.Pkg().Name(), Name: obj.Name(), TypeArgs: typeArgs}
}

// addExtensions adds the user's declarations, and what calls of any declaration need.
func (t *table) addExtensions() {
	for _, decl := range t.Extensions {
		if decl.Object == nil { // another name for a built-in tag
			continue
		}
		signature, isFunc := decl.Object.Type().(*types.Signature)
		if isFunc && signature.Recv() != nil {
			receiver := signature.Recv().Type()
			if p, ok := receiver.(*types.Pointer); ok {
				receiver = p.Elem()
			}
			t.addInstance("Extension", receiver)
		} else {
			t.addObject(decl.Object)
		}
		if decl.Kind == ext.Enum {
			t.addConstantsOf(decl.Object.Pkg())
		}
		for _, p := range decl.Params {
			t.addParameter(p.Type)
		}
		if decl.Variadic {
			t.addParameter(types.NewSlice(decl.Params[len(decl.Params)-1].Type))
		}
		if isFunc && signature.Results().Len() > 0 {
			t.addType(signature.Results().At(0).Type())
		}
	}
}

// addParameter adds what converts an argument to a type.
func (t *table) addParameter(typ types.Type) {
	if !t.addType(typ) {
		return
	}
	for _, name := range converters {
		t.addInstance(name, typ)
	}
	if arrow, ok := typ.Underlying().(*types.Signature); ok {
		for v := range arrow.Params().Variables() {
			t.addType(v.Type())
		}
		for v := range arrow.Results().Variables() {
			if _, isFunc := v.Type().Underlying().(*types.Signature); !isFunc { // which may return itself
				t.addParameter(v.Type())
			}
		}
	}
}

// addInstance adds a generic function of package impl, if it accepts the type.
func (t *table) addInstance(name string, typ types.Type) {
	generic := t.objects[ext.ImplPath+"."+name]
	if _, err := types.Instantiate(nil, generic.Type(), []types.Type{typ}, true); err == nil {
		t.wanted.addSymbol(symbolOf(generic, typ))
	}
}

// addConstants finds the user's constants that the code names, and adds their neighbours.
func (t *table) addConstants() error {
	for key, x := range t.Code.needs {
		if s, ok := x.(*ir.Symbol); ok && s.TypeArgs == nil && t.objects[key] == nil && !isRuntime(s.Path) {
			obj, err := t.Loader.Object(key)
			if err != nil {
				return err
			}
			t.addObject(obj)
			t.addConstantsOf(obj.Pkg())
		}
	}
	return nil
}

func (t *table) addConstantsOf(pkg *types.Package) {
	t.addPackage(pkg, func(obj types.Object) bool {
		_, isConstant := obj.(*types.Const)
		return isConstant && t.addType(types.Default(obj.Type()))
	})
}

// entries returns the Go expression for each key.
func (t *table) entries() (map[string]ir.Expr, error) {
	all := map[string]ir.Expr{}
	for key, x := range t.wanted {
		if typ, ok := x.(*ir.TypeExpr); ok {
			if isMade(typ.Type) {
				return nil, fmt.Errorf("the evaluator cannot make the type %s", static.Display(typ.Type))
			}
			all[key] = &ir.Convert{Type: types.NewPointer(typ.Type), X: &ir.Const{}}
			continue
		}
		switch obj := t.objects[key].(type) {
		case *types.Var:
			all[code.VariableKey+key] = ir.Address(x)
		case *types.Const:
			if x = typedConstant(obj); x != nil {
				all[key] = x
			}
		default:
			if x.(*ir.Symbol).TypeArgs != nil || obj != nil && !isGeneric(obj.Type()) {
				all[key] = x
			}
		}
	}
	return all, nil
}

func isMade(t types.Type) bool {
	named, ok := t.(*types.Named)
	return ok && (named.Obj().Pkg() == ir.Records || named.Obj().Pkg() == ir.Spelled) || t == static.Bad || t == static.Nil
}

// typedConstant returns a constant with a type that holds it on any platform, or nil.
func typedConstant(c *types.Const) ir.Expr {
	x := symbolOf(c)
	if basic, ok := c.Type().(*types.Basic); !ok || basic.Info()&types.IsUntyped == 0 || basic.Info()&types.IsNumeric == 0 {
		return x
	}
	if c.Val().Kind() == constant.Int {
		if _, fits := constant.Int64Val(c.Val()); fits {
			return &ir.Convert{Type: static.Int64, X: x}
		}
		if _, fits := constant.Uint64Val(c.Val()); fits {
			return &ir.Convert{Type: types.Typ[types.Uint64], X: x}
		}
	}
	if c.Val().Kind() == constant.Complex {
		return nil
	}
	if n, _ := constant.Float64Val(c.Val()); math.IsInf(n, 0) {
		return nil
	}
	return &ir.Convert{Type: static.Float64, X: x}
}
