package eval

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"sync"

	code "github.com/twiggen/twiggen/internal/runtime/livecode"
)

// An expr evaluates an expression. The result is addressable if the expression is.
type expr func(*frame) reflect.Value

// An exprs evaluates a list of expressions, or one call with all its results.
type exprs func(*frame) []reflect.Value

func (p *Program) values(nodes []code.Node) exprs {
	if len(nodes) == 1 && (nodes[0].Op == code.Call || nodes[0].Op == code.Placed) {
		return p.call(nodes[0])
	}
	list := each(nodes, p.expr)
	return func(f *frame) []reflect.Value {
		values := make([]reflect.Value, len(list))
		for i, x := range list {
			values[i] = x(f)
		}
		return values
	}
}

func fixed(v reflect.Value) expr { return func(*frame) reflect.Value { return v } }

// constant returns an untyped constant as a value of its default type.
func constant(n code.Node) (v reflect.Value, ok bool) {
	switch n.Op {
	case code.Nil:
		return reflect.Value{}, true
	case code.Bool:
		return reflect.ValueOf(n.Number != 0), true
	case code.Int:
		if int64(int(n.Number)) == n.Number {
			return reflect.ValueOf(int(n.Number)), true
		}
		return reflect.ValueOf(n.Number), true
	case code.Uint:
		return reflect.ValueOf(uint64(n.Number)), true
	case code.Float:
		return reflect.ValueOf(math.Float64frombits(uint64(n.Number))), true
	case code.String:
		return reflect.ValueOf(n.Text), true
	}
	return reflect.Value{}, false
}

func (p *Program) expr(n code.Node) expr {
	if v, ok := constant(n); ok {
		return fixed(v)
	}
	switch slot := n.Number; n.Op {
	case code.Var:
		return func(f *frame) reflect.Value { return f.slots[slot] }
	case code.Func:
		return func(*frame) reflect.Value { return reflect.ValueOf(&closure{function: p.funcs[slot]()}) }
	case code.Closure:
		fn := p.function(n)
		return func(f *frame) reflect.Value { // the slots go on to hold other variables
			return reflect.ValueOf(&closure{fn, slices.Clone(f.slots[:min(fn.size, len(f.slots))])})
		}
	case code.Symbol:
		return fixed(p.symbol(n.Text))
	case code.Static:
		get := sync.OnceValue(func() reflect.Value {
			v := p.expr(n.Kids[0])(new(frame))
			return variable(v, v.Type())
		})
		return func(*frame) reflect.Value { return get() }
	case code.Zero:
		return fixed(reflect.Zero(p.typ(n.Text)))
	case code.Convert:
		x, t := p.expr(n.Kids[0]), p.typ(n.Text)
		return func(f *frame) reflect.Value { return convert(x(f), t) }
	case code.Composite:
		return p.composite(n)
	case code.Select:
		x, member := p.expr(n.Kids[0]), &selector{name: n.Text}
		return func(f *frame) reflect.Value { return member.of(x(f)) }
	case code.Index:
		x, i := p.expr(n.Kids[0]), p.expr(n.Kids[1])
		return func(f *frame) reflect.Value { return x(f).Index(int(i(f).Int())) }
	case code.Unary:
		x := p.expr(n.Kids[0])
		return func(f *frame) reflect.Value { return unary(n.Text, x(f)) }
	case code.Binary:
		return p.binary(n)
	case code.Call, code.Placed:
		call := p.call(n)
		return func(f *frame) reflect.Value { return call(f)[0] }
	}
	panic(fmt.Sprintf("twiggen: %d is no expression", n.Op))
}

func (p *Program) composite(n code.Node) expr {
	t := p.typ(n.Text)
	var setters []func(f *frame, whole reflect.Value)
	for i := 0; i < len(n.Kids); i += 2 {
		setters = append(setters, p.element(t, i/2, n.Kids[i], p.expr(n.Kids[i+1])))
	}
	return func(f *frame) reflect.Value {
		whole := reflect.New(t).Elem()
		switch t.Kind() {
		case reflect.Slice:
			whole.Set(reflect.MakeSlice(t, len(setters), len(setters)))
		case reflect.Map:
			whole.Set(reflect.MakeMap(t))
		}
		for _, set := range setters {
			set(f, whole)
		}
		return whole
	}
}

// element returns what sets the i-th element of a composite literal of type t.
func (p *Program) element(t reflect.Type, i int, key code.Node, elem expr) func(f *frame, whole reflect.Value) {
	switch t.Kind() {
	case reflect.Slice:
		return func(f *frame, whole reflect.Value) { whole.Index(i).Set(convert(elem(f), t.Elem())) }
	case reflect.Map:
		key := p.expr(key)
		return func(f *frame, whole reflect.Value) {
			whole.SetMapIndex(convert(key(f), t.Key()), convert(elem(f), t.Elem()))
		}
	}
	field := t.Field(i)
	if key.Op != code.None {
		field, _ = t.FieldByName(key.Text)
	}
	return func(f *frame, whole reflect.Value) { whole.FieldByIndex(field.Index).Set(convert(elem(f), field.Type)) }
}

// A selector finds a field or a method. A place in the code always meets the same type,
// so it looks the name up only once.
type selector struct {
	name string
	once sync.Once
	get  func(reflect.Value) reflect.Value
}

func (s *selector) of(v reflect.Value) reflect.Value {
	s.once.Do(func() {
		if method, ok := v.Type().MethodByName(s.name); ok {
			s.get = func(v reflect.Value) reflect.Value { return v.Method(method.Index) }
		} else if method, ok := reflect.PointerTo(v.Type()).MethodByName(s.name); ok {
			s.get = func(v reflect.Value) reflect.Value { return v.Addr().Method(method.Index) }
		} else {
			owner := v.Type()
			if owner.Kind() == reflect.Pointer {
				owner = owner.Elem()
			}
			field, _ := owner.FieldByName(s.name)
			s.get = func(v reflect.Value) reflect.Value { return reflect.Indirect(v).FieldByIndex(field.Index) }
		}
	})
	return s.get(v)
}
