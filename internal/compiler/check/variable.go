package check

import (
	"fmt"
	"go/constant"
	"go/types"
	"math"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/compiler/warning"
)

// This file reads and sets variables. In a typed page {{ title }} reads a Go variable.
// In an untyped one it is looked for in the data:
//
//	s.Variable(scope, &pageAttrTitle)

// variable looks a name up: among the bindings, then in the open scope, then
// among the globals.
func (f *function) variable(name string, how mode) maybe {
	switch name {
	case "_self":
		return just(literal(f.t.Name))
	case "_charset":
		return just(literal("UTF-8"))
	case resolve.ContextName:
		return just(f.context())
	}
	b := f.lookup(name)
	switch {
	case b == nil:
		f.readsOutside = f.loops > 0
		return f.unbound(name)
	case b.getter:
		return f.readGetter(b, name, how)
	}
	f.inferred, f.readsOutside = f.inferred || b.inferred, b.loops < f.loops
	bound := maybe{operand: f.narrowed(b.operand), ok: b.defined}
	if b.optional && f.kind(b.operand) == static.Pointer {
		bound = f.contents(bound)
	}
	if f.isKnownTrue(b.defined) || f.lookup(openScope) == nil && f.globalDecl(name) == nil {
		return bound
	}
	return f.orElse(bound, func() maybe { return f.unbound(name) })
}

func (f *function) unbound(name string) maybe {
	global := func() maybe {
		decl := f.globalDecl(name)
		if decl == nil {
			return never
		}
		f.warnIfDeprecated(decl)
		return just(f.global(decl))
	}
	scope := f.lookup(openScope)
	if scope == nil {
		return global()
	}
	found := maybe{operand: dynamic(f.call(stateMethod("TryVariable"), scope.x, site(name))), mayBeUndefined: true}
	if f.globalDecl(name) == nil {
		return found
	}
	return f.orElse(found, global)
}

func (f *function) warnIfDeprecated(decl *ext.Decl) {
	if decl.Deprecated != "" {
		f.warn(warning.Newf(warning.Deprecated, f.span(), `the %s "%s" is deprecated: %s`, decl.Kind, decl.Name, decl.Deprecated))
	}
}

// orElse returns m if it exists, and otherwise the fallback, which is not never.
func (f *function) orElse(m maybe, fallback func() maybe) maybe {
	if info := f.info(m.operand); info.Kind == static.Keyed || info.Union == static.OrOther { // whose join is no any
		return f.eitherMaybe(m.ok, func() maybe { return just(m.operand) }, fallback)
	}
	var other maybe
	v := f.ifExists(m, identity, func() operand {
		other = fallback()
		return other.operand
	})
	return maybe{operand: v, mayBeUndefined: other.mayBeUndefined}
}

// read is variable for a name that must exist. What it returns may still not, if
// the build is lenient.
func (f *function) read(name string) maybe {
	m := f.variable(name, mustExist)
	switch {
	case m.isNever():
		names := slices.Concat(envView{f, f.env}.names(), f.Program.Table.Names(ext.Global))
		d := diag.Errorf(f.span(), "variable %q is not defined", name).Suggest(name, names)
		if nearest := diag.Nearest(name, names); nearest != "" && f.isUnreadArgument(nearest) {
			d.Message, d.Fix = d.Message+fmt.Sprintf(", but %q is given", nearest), nil // either may be the slip
		}
		return just(f.reportMissing(name, d, onContext))
	case m.mayBeUndefined:
		if call, ok := m.x.(*ir.Call); ok {
			return just(dynamic(f.call(stateMethod("Variable"), call.Args...)))
		}
		return just(dynamic(f.call(stateMethod("Need"), m.x, lit(name))))
	case !f.isKnownTrue(m.ok) && !f.Settings.Lenient:
		f.emit(&ir.Eval{X: f.call(rt("Require"), m.ok, lit(name))})
		f.assume(m.ok)
		m.ok = nil
	}
	return m
}

// isUnreadArgument reports whether a "with" clause gives a variable that the function never mentions.
func (f *function) isUnreadArgument(name string) bool {
	if f.caller.f == nil || f.role == ir.Macro || f.mentionedIn(f.unit).variables[name] {
		return false
	}
	b := f.caller.env.bindings[name]
	return b != nil && b.argument
}

// readGetter reads a variable that is a method, say, of the page's data.
func (f *function) readGetter(b *binding, name string, how mode) maybe {
	if f.Evaluated {
		return f.dynamicGetter(b.operand, name)
	}
	return f.attribute(b.operand, attribute{name: name, isVariable: true}, how)
}

// owned returns v in a form for a collection. A struct that the runtime has read
// dynamically is a reference to the field or element that it came from.
func owned(v operand) operand {
	if _, isBoxed := v.x.(*ir.Box); !isBoxed && static.IsAny(v.t) {
		v.x = pure(rt("Copy"), v.x)
	}
	return v
}

// set binds a variable.
func (f *function) set(name string, v operand) operand {
	v = f.snapshot(name, v, false)
	f.env.bind(name, &binding{operand: v, inferred: f.inferred, loops: f.loops})
	return v
}

// context returns the value of _context.
func (f *function) context() operand {
	x, names := pure(rt("Variables"), f.scope()), f.Program.Table.Names(ext.Global)
	for i, v := range f.inOrder(len(names), func(i int) operand { return f.global(f.globalDecl(names[i])) }) {
		x.Args = append(x.Args, lit(names[i]), f.box(v))
	}
	if f.inLoopHeader {
		x = pure(rt("WithParent"), x)
	}
	return mapping(x)
}

func mapping(x ir.Expr) operand { return operand{x: x, t: types.NewPointer(static.Runtime("Map"))} }

func (f *function) globalDecl(name string) *ext.Decl {
	if decls, _ := f.Program.Table.Lookup(ext.Global, name); decls != nil {
		return decls[0]
	}
	return nil
}

func (f *function) global(decl *ext.Decl) operand {
	if decl.Signature() != nil {
		return f.callDecl(&resolve.Call{Overloads: []*ext.Decl{decl}}, nil, nil)
	}
	return f.object(decl.Object)
}

// object returns the value of a Go variable or constant.
func (f *function) object(obj types.Object) operand {
	if _, isVariable := obj.(*types.Var); isVariable && f.types.IsStruct(obj.Type()) {
		return f.goValue(&ir.Unary{Op: "*", X: ir.Address(objectSymbol(obj))}, obj.Type()) // a reference, so never copied
	}
	basic, ok := obj.Type().(*types.Basic)
	if !ok || basic.Info()&types.IsUntyped == 0 {
		return f.goValue(objectSymbol(obj), obj.Type())
	}
	t := types.Default(basic)
	if basic.Info()&types.IsInteger != 0 {
		t = untypedIntegerType(obj.(*types.Const))
	}
	if t == static.Float64 {
		if n, _ := constant.Float64Val(obj.(*types.Const).Val()); math.IsInf(n, 0) {
			return literal(n) // Go refuses to convert it
		}
	}
	return operand{x: &ir.Convert{Type: t, X: objectSymbol(obj)}, t: t}
}

// assignment checks name = value, and the destructuring forms.
func (f *function) assignment(e *ast.Destructure) operand {
	v := f.evalOnce(f.expr(e.Value))
	var values []operand
	if e.Object {
		values = f.inOrder(len(e.Targets), func(i int) operand {
			defer f.pointAt(e.Targets[i])()
			m := f.attribute(v, attribute{name: e.Targets[i].Key.Value}, mustExist)
			return f.ifExists(m, identity, func() operand { return null })
		})
	} else if f.kind(v).IsArray() {
		values = f.inOrder(len(e.Targets), func(i int) operand {
			return f.ifExists(f.item(v, literal(int64(i)), mayBeMissing), identity, func() operand { return null })
		})
	} else {
		items := f.define("items", types.NewSlice(static.Any), f.call(stateMethod("Unpack"), f.box(v), lit(int64(len(e.Targets)))))
		for i := range e.Targets {
			values = append(values, dynamic(&ir.Index{X: items, Key: lit(int64(i))}))
		}
	}
	for i, target := range e.Targets {
		if target.Name != nil {
			f.set(target.Name.Name, values[i])
		}
	}
	return v.withSafety(nil)
}
