package eval

import (
	"reflect"
	"slices"

	code "github.com/twiggen/twiggen/internal/runtime/livecode"
	"github.com/twiggen/twiggen/runtime/impl"
)

// A callable takes arguments that are yet to be converted to its parameters' types.
type callable func(args []reflect.Value) []reflect.Value

func (p *Program) call(n code.Node) exprs {
	prepare := p.prepareCall(n)
	return func(f *frame) []reflect.Value {
		fn, args := prepare(f)
		return fn(args)
	}
}

// prepareCall returns what evaluates the function and the arguments of a call.
func (p *Program) prepareCall(n code.Node) func(*frame) (callable, []reflect.Value) {
	if n.Op == code.Placed {
		return p.preparePlaced(n)
	}
	callee, args, spread := n.Kids[0], p.values(n.Kids[1:]), n.Number != 0
	if generic, ok := generics[callee.Text]; ok && callee.Op == code.Symbol {
		fn := func(args []reflect.Value) []reflect.Value { return []reflect.Value{generic(args, spread)} }
		return func(f *frame) (callable, []reflect.Value) { return fn, args(f) }
	}
	if callee.Op == code.Select && callee.Text == "Cached" && p.refreshed != nil {
		return p.prepareCached(p.expr(callee.Kids[0]), p.expr(callee), args)
	}
	fn := p.expr(callee)
	return func(f *frame) (callable, []reflect.Value) { return callableOf(fn(f), spread), args(f) }
}

// preparePlaced is prepareCall for a call that may have to record its position.
func (p *Program) preparePlaced(n code.Node) func(*frame) (callable, []reflect.Value) {
	state, prepare := p.expr(n.Kids[0]), p.prepareCall(n.Kids[1])
	at, ok := p.reported[position{n.Text, n.Number}]
	if !ok {
		return prepare
	}
	return func(f *frame) (callable, []reflect.Value) {
		fn, args := prepare(f)
		f.record(state, at)
		return fn, args
	}
}

// prepareCached is prepareCall for a method called Cached. If that is the cache tag,
// what an earlier version of the templates has stored is replaced.
func (p *Program) prepareCached(owner, method expr, arguments exprs) func(*frame) (callable, []reflect.Value) {
	return func(f *frame) (callable, []reflect.Value) {
		fn, args := method(f), arguments(f)
		if s, ok := reflect.TypeAssert[*impl.State](owner(f)); ok {
			if _, done := p.refreshed.LoadOrStore(args[0].String(), true); !done {
				fn = reflect.ValueOf(s.CachedAnew)
			}
		}
		return callableOf(fn, false), args
	}
}

func callableOf(fn reflect.Value, spread bool) callable {
	if fn.Kind() == reflect.Interface {
		fn = fn.Elem()
	}
	if fn.Kind() != reflect.Func {
		c := fn.Interface().(*closure)
		return func(args []reflect.Value) []reflect.Value { return []reflect.Value{c.call(args)} }
	}
	return func(args []reflect.Value) []reflect.Value {
		t := fn.Type()
		for i, arg := range args {
			if last := t.NumIn() - 1; t.IsVariadic() && !spread && i >= last {
				args[i] = convert(arg, t.In(last).Elem())
			} else {
				args[i] = convert(arg, t.In(i))
			}
		}
		if spread || t.IsVariadic() && len(args) < t.NumIn() {
			if !spread { // Call would pass an empty slice, and Go passes nil
				args = append(args, reflect.Zero(t.In(len(args))))
			}
			return fn.CallSlice(args)
		}
		return fn.Call(args)
	}
}

// IsBuiltIn reports whether the evaluator itself stands in for the function with a key.
func IsBuiltIn(key string) bool { return generics[key] != nil }

const implPrefix = "github.com/twiggen/twiggen/runtime/impl."

// generics holds the functions whose types Go infers, and which a table cannot hold.
var generics = map[string]func(args []reflect.Value, spread bool) reflect.Value{
	"len":    func(args []reflect.Value, _ bool) reflect.Value { return reflect.ValueOf(args[0].Len()) },
	"append": appendValues,
	"slices.Contains": func(args []reflect.Value, _ bool) reflect.Value {
		return reflect.ValueOf(slices.Contains(args[0].Interface().([]string), args[1].String()))
	},
	implPrefix + "Must": func(args []reflect.Value, _ bool) reflect.Value {
		err, _ := args[1].Interface().(error)
		return impl.Must(args[0], err)
	},
	implPrefix + "Apart": func(args []reflect.Value, _ bool) reflect.Value {
		return impl.Apart(args[0].Interface().(*impl.Origin), func(s *impl.State) reflect.Value {
			return args[1].Interface().(*closure).call([]reflect.Value{reflect.ValueOf(s)})
		})
	},
	implPrefix + "CompareNumbers": func(args []reflect.Value, _ bool) reflect.Value {
		if args[0].CanInt() {
			return reflect.ValueOf(impl.CompareNumbers(args[0].Int(), args[1].Int()))
		}
		return reflect.ValueOf(impl.CompareNumbers(args[0].Float(), args[1].Float()))
	},
	implPrefix + "Give":        give,
	implPrefix + "GiveString":  give,
	implPrefix + "GiveStrings": give,
}

func appendValues(args []reflect.Value, spread bool) reflect.Value {
	list := args[0]
	switch {
	case spread && args[1].Kind() == reflect.String:
		return reflect.ValueOf(append(list.Bytes(), args[1].String()...))
	case spread:
		return reflect.AppendSlice(list, args[1])
	}
	for _, item := range args[1:] {
		list = reflect.Append(list, convert(item, list.Type().Elem()))
	}
	return list
}

func give(args []reflect.Value, _ bool) reflect.Value {
	v := args[1]
	if !v.IsValid() {
		return v
	}
	return convert(reflect.ValueOf(impl.Give(args[0].Interface().(*impl.State), v.Interface())), v.Type())
}
