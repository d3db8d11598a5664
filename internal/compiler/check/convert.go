package check

import (
	"go/constant"
	"go/types"
	"reflect"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// This file holds PHP's conversions, each with its typed paths first and the
// runtime's general one last. The condition of {% if x %} is len(x) > 0 for a slice,
// x != 0 for a number, and impl.Truthy(x) for a dynamic value.

// fold runs a runtime operation on constants. It reports false if that fails,
// which is then left to happen at render time.
func fold(operation func(s *impl.State) any) (result operand, ok bool) {
	err := value.Catch(func() {
		v := operation(new(impl.State))
		if n, isNumber := v.(impl.Number); isNumber {
			v = n.Value()
		}
		result = literal(v)
	})
	return result, err == nil
}

// goConvert converts v to t with a Go conversion, unless it needs none.
func (f *function) goConvert(v operand, t types.Type) ir.Expr {
	if f.types.Same(v.t, t) {
		return v.x
	}
	if inner, ok := v.x.(*ir.Convert); ok && f.kind(v) == static.String && f.types.Of(t).Kind == static.String {
		return &ir.Convert{Type: t, X: inner.X}
	}
	return &ir.Convert{Type: t, X: v.x}
}

// toBaseType converts a scalar to the base type of its kind, whatever its methods.
func (f *function) toBaseType(v operand) operand {
	t := baseType(f.kind(v))
	switch {
	case f.types.Same(v.t, t):
		return v
	case types.Identical(v.t.Underlying(), types.Typ[types.Float32]):
		return float(pure(rt("Float32"), f.goConvert(v, types.Typ[types.Float32])))
	}
	return operand{x: f.goConvert(v, t), t: t, bits: v.magnitude(), safe: v.safe}
}

// truthy returns the condition for v to count as true.
func (f *function) truthy(v operand) ir.Expr {
	if c, ok := v.constant(); ok {
		return lit(value.Truthy(c))
	}
	if result, ok := f.branchOnWrapper(v, func(v operand) operand { return boolean(f.truthy(v)) }); ok {
		return result.x
	}
	switch info := f.info(v); {
	case info.Kind == static.Bool:
		return f.toBaseType(v).x
	case info.Kind == static.Number:
		return pure(selector(v.x, "Truthy"))
	case info.Kind.IsNumber():
		return binary(v.x, "!=", lit(int64(0)))
	case info.IsOwnText():
		return pure(rt("TruthyString"), f.goConvert(v, static.Text))
	case info.Kind.IsArray():
		return f.hasEntries(v)
	case info.Kind == static.Func:
		return notNil(v.x)
	case info.Kind == static.Struct, info.Kind.IsIterator():
		f.discard(v)
		return lit(true)
	}
	return f.call(rt("Truthy"), f.box(v))
}

// count returns the length of a typed array: an int, or an int64 for a record.
func (f *function) count(v operand) ir.Expr {
	switch f.kind(v) {
	case static.Record:
		return countEntries(f.recordEntries(f.evalOnce(v)))
	case static.Keyed:
		return pure(selector(v.x, "Len"))
	}
	return length(v.x)
}

// hasEntries returns the condition for a typed array not to be empty.
func (f *function) hasEntries(v operand) ir.Expr {
	list, isLiteral := v.x.(*ir.Composite)
	switch {
	case f.kind(v) == static.Record:
		return anyExists(f.recordEntries(f.evalOnce(v)))
	case isLiteral && ir.Pure(list):
		return lit(len(list.Elems) > 0)
	}
	return binary(f.count(v), ">", lit(int64(0)))
}

// isNull returns the condition for v to be null.
func (f *function) isNull(v operand) ir.Expr {
	if _, valid, ok := f.openWrapper(v); ok {
		return ir.Not(valid)
	}
	if f.info(v).Union != "" {
		return f.branchOnUnion(v, func(v operand) operand { return boolean(f.isNull(v)) }).x
	}
	switch kind := f.kind(v); kind {
	case static.Dynamic, static.Pointer:
		return f.call(rt("IsNull"), f.box(v))
	case static.Func:
		return ir.Not(notNil(v.x))
	default:
		f.discard(v)
		return lit(kind == static.Null)
	}
}

// isEmpty returns the condition for v to be empty.
func (f *function) isEmpty(v operand) ir.Expr {
	if c, ok := v.constant(); ok {
		return lit(new(impl.State).IsEmpty(c))
	}
	if result, ok := f.branchOnWrapper(v, func(v operand) operand { return boolean(f.isEmpty(v)) }); ok {
		return result.x
	}
	switch info := f.info(v); {
	case info.Kind.IsArray():
		if _, isLiteral := v.x.(*ir.Composite); isLiteral || info.Kind == static.Record {
			return ir.Not(f.hasEntries(v))
		}
		return binary(f.count(v), "==", lit(int64(0)))
	case info.Kind.IsNumber(), info.Kind == static.Struct && (info.TextMethod == "" || static.IsTime(v.t)):
		f.discard(v)
		return lit(false)
	case info.TextMethod != "":
	case info.Kind == static.Bool:
		return ir.Not(f.toBaseType(v).x)
	case info.Kind.IsString():
		return binary(f.goConvert(v, static.Text), "==", lit(""))
	}
	return f.call(stateMethod("IsEmpty"), f.boxForText(v))
}

// appender returns the runtime function that prints a boolean or a number.
func appender(kind static.Kind) *ir.Symbol {
	return rt(map[static.Kind]string{
		static.Bool: "PrintBool", static.Int: "PrintInt", static.Uint: "PrintUint", static.Float: "PrintFloat", static.Number: "PrintNumber",
	}[kind])
}

// toString returns v as a plain string.
func (f *function) toString(v operand) operand {
	v.safe = nil
	if c, ok := v.constant(); ok {
		return literal(new(impl.State).String(c))
	}
	if result, ok := f.branchOnWrapper(v, f.toString); ok {
		return result
	}
	switch info := f.info(v); {
	case info.Renders || info.Kind.IsIndirect():
	case info.TextMethod != "":
		if !f.allowsMethod(v.t, info.TextMethod) {
			return str(lit(""))
		}
		return str(f.call(selector(f.receiver(v), info.TextMethod)))
	case v.t == static.Text:
		return v
	case info.Kind.IsString():
		return str(f.goConvert(v, static.Text))
	case info.Kind.IsScalar():
		x := f.toBaseType(v).x
		digits := appendedText(func(buf ir.Expr) ir.Expr { return pure(appender(info.Kind), buf, x) })
		digits.text.inert = true
		return digits
	case !f.printable(v):
		return str(lit(""))
	}
	return str(f.call(stateMethod("String"), f.box(v)))
}

// printable reports a typed value that has no text. It returns true if the build
// is lenient and PHP only warns.
func (f *function) printable(v operand) bool {
	if !f.kind(v).IsArray() {
		f.errorf("%s has no text: it has no String method", static.Display(v.t))
		return false
	}
	const problem = "%s has no text: use join or json_encode"
	if f.Settings.Lenient {
		f.warnf(problem, static.Display(v.t))
		return true
	}
	f.errorf(problem, static.Display(v.t))
	return false
}

// toNumber returns v as an int64, a float64 or an impl.Number, for arithmetic.
func (f *function) toNumber(v operand) operand {
	if c, ok := v.constant(); ok {
		if n, ok := fold(func(s *impl.State) any { return s.Number(c) }); ok {
			return n
		}
	}
	if result, ok := f.branchOnWrapper(v, f.toNumber); ok {
		return result
	}
	if isDeclared(v.x) {
		v.x = f.define("n", v.t, v.x) // Go computes with constants at build time, by rules of its own
	}
	switch kind := f.kind(v); {
	case kind == static.Uint:
		return number(f.asNumber(v))
	case kind.IsNumber():
		return f.toBaseType(v).withSafety(nil)
	case kind.IsCompound():
		f.errorf("%s is not a number", static.Display(v.t))
		return literal(int64(1))
	}
	return number(f.call(stateMethod("Number"), f.box(v)))
}

// isDeclared reports whether x is a Go constant or variable, perhaps converted.
func isDeclared(x ir.Expr) bool {
	if c, ok := x.(*ir.Convert); ok {
		return isDeclared(c.X)
	}
	_, ok := x.(*ir.Symbol)
	return ok
}

// asNumber returns a typed number as an impl.Number.
func (f *function) asNumber(v operand) ir.Expr {
	constructor, ok := map[static.Kind]string{static.Int: "Int", static.Uint: "Uint", static.Float: "Float"}[f.kind(v)]
	if !ok {
		return v.x
	}
	return pure(rt(constructor), f.toBaseType(v).x)
}

// asFloat returns a typed number as a float64.
func (f *function) asFloat(v operand) ir.Expr {
	if c, ok := v.constant(); ok {
		return lit(value.ToFloat(c))
	}
	switch f.kind(v) {
	case static.Number:
		return pure(selector(v.x, "Float64"))
	case static.Float:
		return f.toBaseType(v).x
	}
	return f.goConvert(v, static.Float64)
}

// toInteger returns v as an int64, for % and the bitwise operators.
func (f *function) toInteger(v operand) operand {
	if c, ok := v.constant(); ok {
		if n, ok := fold(func(s *impl.State) any { return s.Integer(c) }); ok {
			return n
		}
	}
	if f.info(v).Union != "" {
		return f.branchOnUnion(v, f.toInteger)
	}
	if kind := f.kind(v); kind == static.Dynamic || kind.IsString() {
		return integer(f.call(stateMethod("Integer"), f.box(v)))
	}
	if v = f.toNumber(v); f.kind(v) == static.Int {
		return v
	}
	return integer(f.numberCall(v, "Int64"))
}

// basicTypes maps the kinds of go/types to those of reflect.
var basicTypes = map[types.BasicKind]reflect.Type{
	types.Bool: reflect.TypeFor[bool](), types.String: reflect.TypeFor[string](),
	types.Float32: reflect.TypeFor[float32](), types.Float64: reflect.TypeFor[float64](),
	types.Int8: reflect.TypeFor[int8](), types.Int16: reflect.TypeFor[int16](),
	types.Int32: reflect.TypeFor[int32](), types.Int64: reflect.TypeFor[int64](),
	types.Uint8: reflect.TypeFor[uint8](), types.Uint16: reflect.TypeFor[uint16](),
	types.Uint32: reflect.TypeFor[uint32](), types.Uint64: reflect.TypeFor[uint64](),
	// A constant must compile on 32-bit platforms too.
	types.Int: reflect.TypeFor[int32](), types.Uint: reflect.TypeFor[uint32](), types.Uintptr: reflect.TypeFor[uint32](),
}

// convertConstant converts a constant to a basic type as an argument would be.
func convertConstant(c any, t types.Type) (ir.Expr, bool) {
	basic, ok := t.Underlying().(*types.Basic)
	if !ok || basicTypes[basic.Kind()] == nil {
		return nil, false
	}
	converted, err := value.Convert(c, basicTypes[basic.Kind()])
	switch {
	case err != nil:
		return nil, false
	case converted.CanInt():
		return lit(converted.Int()), true
	case converted.CanUint():
		return lit(converted.Uint()), true
	case converted.CanFloat():
		return &ir.Convert{Type: t, X: floatLiteral(converted.Float())}, true
	}
	return lit(converted.Interface()), true
}

// losslessly converts an integer to an integer type that holds all its values.
func (f *function) losslessly(v operand, t types.Type) (ir.Expr, bool) {
	if c, ok := v.constant(); ok {
		return convertConstant(c, t)
	}
	from, to := v.t.Underlying().(*types.Basic), t.Underlying().(*types.Basic)
	unsigned := func(b *types.Basic) bool { return b.Info()&types.IsUnsigned != 0 }
	room := static.Bits(to)
	if to.Kind() == types.Int || to.Kind() == types.Uint || to.Kind() == types.Uintptr {
		room = 32
	}
	fits := from.Kind() == to.Kind() ||
		unsigned(from) == unsigned(to) && static.Bits(from) <= room ||
		unsigned(from) && static.Bits(from) < room
	return f.goConvert(v, t), fits
}

// untypedIntegerType returns a type that holds an untyped integer constant.
func untypedIntegerType(c *types.Const) types.Type {
	if _, exact := constant.Int64Val(c.Val()); exact {
		return static.Int64
	}
	if _, exact := constant.Uint64Val(c.Val()); exact {
		return types.Typ[types.Uint64]
	}
	return static.Float64
}
