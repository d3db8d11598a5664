package check

import (
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/builtin"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// value checks an expression that is no choice and reaches for nothing that may
// be missing; route has dealt with those.
func (f *function) value(e ast.Expr) operand {
	switch e := e.(type) {
	case *ast.Null:
		return null.withSafety(safeEverywhere)
	case *ast.Bool:
		return literal(e.Value).withSafety(safeEverywhere)
	case *ast.Int:
		return literal(e.Value).withSafety(safeEverywhere)
	case *ast.Float:
		return literal(e.Value).withSafety(safeEverywhere)
	case *ast.String:
		return literal(e.Value).withSafety(safeEverywhere)
	case *ast.Interpolation:
		if len(e.Parts) == 1 {
			return f.expr(e.Parts[0])
		}
		return f.concatenate(e.Parts...)
	case *ast.Sequence:
		return f.sequenceLiteral(e)
	case *ast.Mapping:
		return f.mappingLiteral(e)
	case *ast.Unary:
		return f.unary(e)
	case *ast.Binary:
		return f.binary(e)
	case *ast.Slice:
		return f.slice(e)
	case *ast.Filter:
		return f.applyFilter(e, f.expr(e.X))
	case *ast.Call:
		return f.function(e)
	case *ast.Test:
		if e.Not {
			return boolean(ir.Not(f.test(e)))
		}
		return boolean(f.test(e))
	case *ast.Arrow:
		return f.storedArrow(e)
	case *ast.Assign:
		return f.set(e.Name.Name, f.expr(e.Value))
	case *ast.Destructure:
		return f.assignment(e)
	case *ast.Spread:
		return f.errorf("nothing can be spread here")
	}
	return bad
}

func isSpread(e ast.Expr) bool {
	_, ok := e.(*ast.Spread)
	return ok
}

// spreadable checks an expression, or for a spread what it spreads.
func (f *function) spreadable(e ast.Expr) operand {
	spread, ok := e.(*ast.Spread)
	if !ok {
		return f.expr(e)
	}
	v := f.expr(spread.X)
	if kind := f.kind(v); kind.IsScalar() || kind == static.Struct {
		defer f.focus(spread)()
		return f.errorf("%s cannot be spread: it is not a sequence or a mapping", static.Display(v.t))
	}
	return v
}

func (f *function) sequenceLiteral(e *ast.Sequence) operand {
	if len(e.Items) == 0 {
		return emptyArray
	}
	items := f.inOrder(len(e.Items), func(i int) operand { return f.spreadable(e.Items[i]) })
	if !slices.ContainsFunc(e.Items, isSpread) {
		for i, item := range items {
			if p, ok := f.reference(item); ok && f.info(item).PointerMethods {
				items[i] = operand{x: p, t: pointerTo(item.t)} // a copy would be another object
			}
		}
		return f.list(items)
	}
	var x ir.Expr = pure(rt("Mapping"))
	for i, item := range items {
		if isSpread(e.Items[i]) {
			x = f.call(state("Spread"), x, f.box(item))
		} else {
			x = pure(rt("Push"), x, f.box(owned(item)))
		}
	}
	return mapping(x)
}

// list returns a slice of the items: a typed one if they have a type in common.
func (f *function) list(items []operand) operand {
	var elem types.Type = static.Bad
	for _, item := range items {
		elem = f.joinTypes(elem, item.t)
	}
	switch kind := f.types.Of(elem).Kind; {
	case elem == static.Bad, kind == static.Null, kind == static.Number:
		elem = static.Any
	case f.interchangeable(elem):
		elem = baseType(kind) // a []uint8 would be a string
	}
	x := &ir.Composite{Type: types.NewSlice(elem)}
	for _, item := range items {
		x.Elems = append(x.Elems, f.widen(owned(item), elem))
	}
	return operand{x: x, t: x.Type}
}

func (f *function) mappingLiteral(e *ast.Mapping) operand {
	parts := f.inOrder(2*len(e.Entries), func(i int) operand {
		switch entry := e.Entries[i/2]; {
		case i%2 == 1:
			return f.spreadable(entry.Value)
		case entry.Key != nil:
			return f.key(f.expr(entry.Key))
		}
		return operand{}
	})
	x := pure(rt("Mapping"))
	for i, entry := range e.Entries {
		if entry.Key == nil {
			x = f.call(state("Spread"), x, f.box(parts[2*i+1]))
			continue
		}
		if x.Pos.IsValid() {
			x = pure(rt("Extend"), x)
		}
		x.Args = append(x.Args, f.box(parts[2*i]), f.box(owned(parts[2*i+1])))
	}
	v := mapping(x)
	v.entries = &parts
	return v
}

// key returns v as an array's key.
func (f *function) key(v operand) operand {
	if c, ok := v.constant(); ok {
		key, _ := value.Key(c)
		return literal(key)
	}
	if v.t == static.Text || v.t == static.Int64 {
		return v
	}
	return dynamic(f.call(state("Key"), f.guard(v)))
}

// slice checks a[start:length], which is the filter "slice".
func (f *function) slice(e *ast.Slice) operand {
	start := e.Start
	if start == nil {
		start = &ast.Int{Range: e.Range}
	}
	v := f.expr(e.X)
	if !f.allowsCall(ext.Filter, "slice") {
		return bad
	}
	return f.callDecl(builtinCall(ext.Filter, "slice", start, e.Length), &v, nil)
}

// builtinCall returns a call of a built-in with its first arguments.
func builtinCall(kind ext.Kind, name string, args ...ast.Expr) *resolve.Call {
	call := new(resolve.Call)
	call.Overloads, _ = builtin.Table().Lookup(kind, name)
	call.Fixed = make([]ast.Expr, len(call.Decl().Arguments()))
	copy(call.Fixed, args)
	return call
}

// A rendering is an expression whose value is the output of a template, block or
// macro. The zero rendering is any other expression.
type rendering struct {
	emit   func()
	result types.Type // a string or markup
}

func (f *function) renderer(e ast.Expr) rendering {
	if call := f.Program.MacroCalls[e]; call != nil {
		return rendering{func() { f.callMacro(e, call) }, static.Runtime("Markup")}
	}
	call := f.Program.Calls[e]
	allowed := func(emit func(*resolve.Call)) func() {
		return func() {
			if f.allowsCall(ext.Function, call.Decl().Name) {
				emit(call)
			}
		}
	}
	switch f.intrinsic(e) {
	case "include", "include_only":
		return rendering{allowed(f.includeFunction), static.Runtime("Markup")}
	case "block":
		return rendering{allowed(f.blockFunction), static.Text}
	case "parent":
		return rendering{allowed(func(*resolve.Call) { f.renderParent() }), static.Text}
	}
	return rendering{}
}
