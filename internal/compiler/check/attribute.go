package check

import (
	"fmt"
	"go/types"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// This file checks the way from a variable to an attribute, of which each step may
// be missing. With a typed user, {{ user.name }} reads user.Name. Without types it
// asks the runtime, through a cache for that name:
//
//	s.Attr(user, &pageAttrName)

// A mode is a way of reaching a variable or an attribute.
type mode uint8

const (
	mustExist     mode = iota // it must exist
	mayBeMissing              // it may not, as under ?? and default
	onlyExistence             // only whether it exists matters, so a last method is not called
)

// An attribute is the part of a.b(args) after the dot.
type attribute struct {
	name       string
	key        ast.Expr // instead of the name, if that is computed
	call       bool
	args       []*ast.Arg
	isVariable bool     // it is a member of the page's data
	node       ast.Expr // for Info; may be nil
}

// access checks a variable, an attribute or an item. Any other expression
// simply exists.
func (f *function) access(e ast.Expr, how mode) maybe {
	if f.renderer(e).emit != nil {
		return just(f.expr(e))
	}
	defer f.pointAt(errorPlace(e))()
	outer := f.line
	f.line = f.t.File.Line(f.at.Pos())
	m := f.tracingLoss(e, func() maybe { return f.accessByKind(e, how) })
	if f.line != outer && m.ok == nil && how != onlyExistence {
		m.operand = f.evalIfImpure(m.operand)
	}
	f.line = outer
	f.noteType(e, m.operand)
	return m
}

func (f *function) accessByKind(e ast.Expr, how mode) maybe {
	switch e := e.(type) {
	case *ast.Paren:
		if how != mustExist {
			return f.access(e.X, how)
		}
	case *ast.Var:
		if how == mustExist {
			return f.read(e.Name)
		}
		m := f.variable(e.Name, how)
		f.vetOptionalVariable(e, m)
		if m.isNever() {
			f.excuse(e.Name)
		}
		return m
	case *ast.Attr:
		if m, ok := f.specialAttribute(e, how); ok {
			return m
		}
		a := attribute{key: e.Key, call: e.Call, args: e.Args, node: e}
		if e.Name != nil {
			a.name = e.Name.Name
		}
		return f.attributeOf(e.X, e.NullSafe, a, how)
	case *ast.Index:
		owner := f.access(e.X, min(how, mayBeMissing))
		if how == mustExist {
			f.noteNeeded(e.X, owner)
		}
		return f.andThen(owner, func(v operand) maybe {
			operands := f.thenCheck(v, func() operand {
				if owner.ok != nil {
					defer f.underCondition(nil)()
				}
				return f.expr(e.Key)
			})
			return f.item(operands[0], operands[1], how)
		})
	case *ast.Call:
		if m, ok := f.accessIntrinsic(e, how); ok {
			return m
		}
	}
	return just(f.expr(e))
}

// thenCheck checks a second operand that is evaluated after v.
func (f *function) thenCheck(v operand, check func() operand) []operand {
	return f.inOrder(2, func(i int) operand {
		if i == 0 {
			return v
		}
		return check()
	})
}

func (f *function) attributeOf(owner ast.Expr, nullSafe bool, a attribute, how mode) maybe {
	m := f.access(owner, min(how, mayBeMissing))
	if !nullSafe && how == mustExist {
		f.noteNeeded(owner, m)
	}
	switch {
	case nullSafe && how != onlyExistence:
		m = f.nonNull(m)
	case len(a.args) > 0:
		m = f.excludeUndefined(m) // so that the arguments are not evaluated for nothing
	}
	return f.andThen(m, func(v operand) maybe { return f.attribute(v, a, how) })
}

// site returns the cache for looking up an attribute at render time.
func site(name string) ir.Expr {
	x := &ir.Composite{Type: static.Impl("Site")}
	addField(x, "Name", lit(name))
	return ir.Address(&ir.Static{Name: "attr_" + name, Value: x})
}

// attribute checks v.a.
func (f *function) attribute(v operand, a attribute, how mode) maybe {
	if a.key != nil {
		operands := f.thenCheck(v, func() operand { return f.expr(a.key) })
		key, ok := operands[1].constant()
		if !ok && !a.call && f.kind(v).IsArray() && !f.hasMethods(v.t) && f.info(operands[1]).Plain() {
			return f.item(operands[0], operands[1], how)
		}
		if key, _ = value.Key(key); !ok {
			f.vetMemberNames(v, operands[1].oneOf)
			if v = operands[0]; !f.isPlainString(operands[1]) {
				v = f.evalOnce(v) // the site depends on it too
			}
			return f.dynamicAttribute(v, f.computedSite(v, operands[1]), a, how)
		}
		v, a.key = operands[0], nil
		a.name, _ = value.Of(key).ToString()
	}
	if f.info(v).Union != "" {
		return f.accessUnion(v, fmt.Sprintf("attribute %q", a.name), how, func(v operand) maybe { return f.attribute(v, a, how) })
	}
	f.noteOwner(a.node, v)
	switch f.kind(v) {
	case static.Record, static.Keyed:
		if !a.call {
			return f.item(v, literal(a.name), how)
		}
	case static.Null:
		return f.accessNull(how, "null has no attribute %q", a.name)
	case static.Dynamic:
		if method := f.types.Members(v.t).Method(a.name); method != nil && types.IsInterface(v.t) && !static.Opaque(v.t) && f.isCallable(method) {
			return f.interfaceMethod(v, method, a, how)
		}
		if m, ok := f.knownMember(v, a, how); ok {
			return m
		}
		if m, ok := f.wrapperAttribute(v, a, how); ok {
			return m
		}
	case static.Pointer:
		if m, ok := f.pointerAttribute(v, a, how); ok {
			return m
		}
	default:
		if m, ok := f.member(v, a, how); ok {
			return m
		}
	}
	return f.dynamicAttribute(v, attributeSite(a.name), a, how)
}

// toleratesMissing reports whether what is missing at render time is no failure.
func (f *function) toleratesMissing(how mode) bool { return how != mustExist || f.Settings.Lenient }

// accessNull is an attribute or item of null. Null is a value rather than a type, so
// that is no build error.
func (f *function) accessNull(how mode, format string, args ...any) maybe {
	if f.toleratesMissing(how) {
		return never
	}
	return just(f.failAtRender(format, args...))
}

// followPointer follows a pointer on the way to an attribute.
func (f *function) followPointer(p operand, name string, how mode, step func(v operand) maybe) maybe {
	elem := f.info(p).Elem
	if !f.toleratesMissing(how) && !f.isKnownTrue(notNil(p.x)) {
		f.assume(notNil(p.x)) // or the render will have failed
		return step(operand{x: ir.Deref(f.call(rt("NotNil"), p.x, lit(name))), t: elem})
	}
	p = f.evalOnce(p)
	return f.andThen(maybe{operand: operand{x: ir.Deref(p.x), t: elem}, ok: notNil(p.x)}, step)
}

// followInterface is like follow for an interface.
func (f *function) followInterface(m maybe, name string, how mode, step func(v operand) maybe) maybe {
	if f.toleratesMissing(how) {
		return f.andThen(m, step)
	}
	f.emit(&ir.If{Cond: ir.Not(m.ok), Then: []ir.Stmt{&ir.Eval{X: f.call(rt("NoAttribute"), lit(name))}}})
	return step(m.operand)
}

func (f *function) dynamicAttribute(v operand, site ir.Expr, a attribute, how mode) maybe {
	f.noteLookUp(v, "this attribute")
	owner := f.box(v)
	switch {
	case how == onlyExistence && a.call:
		return maybe{operand: null, ok: f.call(stateMethod("HasMethod"), owner, site)}
	case how == onlyExistence:
		return maybe{operand: null, ok: f.call(stateMethod("Has"), owner, site)}
	case !a.call && how == mustExist:
		return just(dynamic(f.call(stateMethod("Attr"), owner, site)))
	case !a.call:
		return maybe{operand: dynamic(f.call(stateMethod("Try"), owner, site)), mayBeUndefined: true}
	}
	a.args = f.placeArguments(a.args)
	operands := f.thenCheck(dynamic(owner), func() operand { return operand{x: f.methodArguments(a.args), t: types.NewSlice(static.Any)} })
	call := f.call(stateMethod("Call"), operands[0].x, site)
	if how == mayBeMissing {
		call.Fn = stateMethod("TryCall")
	}
	if list, ok := operands[1].x.(*ir.Composite); ok {
		call.Args = append(call.Args, list.Elems...)
	} else {
		call.Args, call.Spread = append(call.Args, operands[1].x), true
	}
	return maybe{operand: dynamic(call), mayBeUndefined: how == mayBeMissing}
}
