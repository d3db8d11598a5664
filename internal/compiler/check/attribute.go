package check

import (
	"go/types"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// A mode is a way of reaching a variable or an attribute.
type mode uint8

const (
	reading mode = iota // it must exist
	guarded             // it may not, as under ?? and default
	probing             // only whether it exists matters, so a last method is not called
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
	defer f.focus(focusOf(e))()
	outer := f.line
	f.line = f.t.File.Line(f.at.Pos())
	m := f.reach(e, how)
	if f.line != outer && m.ok == nil && how != probing {
		m.operand = f.settled(m.operand)
	}
	f.line = outer
	f.record(e, m.operand)
	return m
}

func (f *function) reach(e ast.Expr, how mode) maybe {
	switch e := e.(type) {
	case *ast.Paren:
		if how != reading {
			return f.access(e.X, how)
		}
	case *ast.Var:
		if how == reading {
			return f.read(e.Name)
		}
		m := f.variable(e.Name, how)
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
		return f.when(f.access(e.X, min(how, guarded)), func(v operand) maybe {
			operands := f.after(v, func() operand { return f.expr(e.Key) })
			return f.item(operands[0], operands[1], how)
		})
	case *ast.Call:
		if m, ok := f.accessIntrinsic(e, how); ok {
			return m
		}
	}
	return just(f.expr(e))
}

func (f *function) excuse(name string) {
	f.excused = append(f.excused[:len(f.excused):len(f.excused)], name)
}

// after checks a second operand that is evaluated after v.
func (f *function) after(v operand, check func() operand) []operand {
	return f.inOrder(2, func(i int) operand {
		if i == 0 {
			return v
		}
		return check()
	})
}

func (f *function) attributeOf(owner ast.Expr, nullSafe bool, a attribute, how mode) maybe {
	m, isEnd := maybe{}, false
	if !nullSafe {
		m, isEnd = f.endOfSlice(owner, min(how, guarded))
	}
	if !isEnd {
		m = f.access(owner, min(how, guarded))
	}
	switch {
	case nullSafe && how != probing:
		m = f.nonNull(m)
	case len(a.args) > 0:
		m = f.tight(m) // so that the arguments are not evaluated for nothing
	}
	return f.when(m, func(v operand) maybe { return f.attribute(v, a, how) })
}

// endOfSlice keeps the type of items|first and items|last where an attribute
// follows. The filters themselves are dynamic, since they give false for an empty
// sequence, but false has no attributes any more than a missing item has.
func (f *function) endOfSlice(e ast.Expr, how mode) (maybe, bool) {
	filter, ok := ast.Unparen(e).(*ast.Filter)
	if !ok || f.sandboxed || filter.Name.Name != "first" && filter.Name.Name != "last" {
		return maybe{}, false
	}
	if call := f.Program.Calls[filter]; call == nil || !call.Decl().Builtin {
		return maybe{}, false
	}
	defer f.focus(filter.Name)()
	items := f.expr(filter.X)
	if info := f.info(items); info.Kind == static.Keyed {
		items = operand{x: selector(items.x, "Values"), t: types.NewSlice(info.Elem)}
	}
	if !f.isSlice(items) {
		return just(f.applyFilter(filter, items)), true
	}
	index := literal(int64(0))
	if filter.Name.Name == "last" {
		items = f.stable(items)
		index = counter(plus(toInt64(length(items.x)), -1))
	}
	return f.element(items, index, how), true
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
		operands := f.after(v, func() operand { return f.expr(a.key) })
		key, ok := operands[1].constant()
		if key, _ = value.Key(key); !ok {
			return f.dynamicAttribute(operands[0], f.call(state("SiteOf"), f.guard(operands[1])), a, how)
		}
		v, a.key = operands[0], nil
		a.name, _ = value.Of(key).ToString()
	}
	switch f.kind(v) {
	case static.Null:
		return f.ofNull(how, "null has no attribute %q", a.name)
	case static.Dynamic:
		if method := f.types.Members(v.t).Method(a.name); method != nil && types.IsInterface(v.t) && !static.Opaque(v.t) && f.isCallable(method) {
			v = f.stable(v)
			return f.ifPresent(maybe{operand: v, ok: pure(rt("Present"), v.x)}, a.name, how, func(v operand) maybe {
				return f.method(v, method, a, how)
			})
		}
	case static.Pointer:
		if _, _, ok := f.unwrapped(v); ok {
			return f.follow(v, a.name, how, func(v operand) maybe { return f.attribute(v, a, how) })
		}
	default:
		if m, ok := f.member(v, a, how); ok {
			return m
		}
	}
	return f.dynamicAttribute(v, site(a.name), a, how)
}

// forgiving reports whether what is missing at render time is no failure.
func (f *function) forgiving(how mode) bool { return how != reading || f.Settings.Lenient }

// ofNull is an attribute or item of null. Null is a value rather than a type, so
// that is no build error.
func (f *function) ofNull(how mode, format string, args ...any) maybe {
	if f.forgiving(how) {
		return never
	}
	return just(f.failAtRender(format, args...))
}

// follow follows a pointer on the way to an attribute.
func (f *function) follow(p operand, name string, how mode, step func(v operand) maybe) maybe {
	elem := f.info(p).Elem
	if !f.forgiving(how) && !f.holds(notNil(p.x)) {
		f.assume(notNil(p.x)) // or the render will have failed
		return step(operand{x: ir.Deref(f.call(rt("NotNil"), p.x, lit(name))), t: elem})
	}
	p = f.stable(p)
	return f.when(maybe{operand: operand{x: ir.Deref(p.x), t: elem}, ok: notNil(p.x)}, step)
}

// ifPresent is like follow for an interface.
func (f *function) ifPresent(m maybe, name string, how mode, step func(v operand) maybe) maybe {
	if f.forgiving(how) {
		return f.when(m, step)
	}
	f.emit(&ir.If{Cond: ir.Not(m.ok), Then: []ir.Stmt{&ir.Eval{X: f.call(rt("NoAttribute"), lit(name))}}})
	return step(m.operand)
}

func (f *function) dynamicAttribute(v operand, site ir.Expr, a attribute, how mode) maybe {
	owner := f.box(v)
	switch {
	case how == probing:
		return maybe{operand: null, ok: f.call(state("Has"), owner, site)}
	case !a.call && how == reading:
		return just(dynamic(f.call(state("Attr"), owner, site)))
	case !a.call:
		return maybe{operand: dynamic(f.call(state("Try"), owner, site)), loose: true}
	}
	operands := f.after(dynamic(owner), func() operand { return operand{x: f.methodArguments(a.args), t: types.NewSlice(static.Any)} })
	call := f.call(state("Call"), operands[0].x, site)
	if how == guarded {
		call.Fn = state("TryCall")
	}
	if list, ok := operands[1].x.(*ir.Composite); ok {
		call.Args = append(call.Args, list.Elems...)
	} else {
		call.Args, call.Spread = append(call.Args, operands[1].x), true
	}
	return maybe{operand: dynamic(call), loose: how == guarded}
}
