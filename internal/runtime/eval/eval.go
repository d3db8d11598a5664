// Package eval runs the code of live templates; see package livecode.
//
// It knows a little Go and no Twig. The code calls the same runtime as generated Go does,
// by reflection, so values are reflect.Values, and each variable is an addressable one of
// its declared type. A function is turned into Go closures when it is first called.
package eval

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"

	code "github.com/twiggen/twiggen/internal/runtime/livecode"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// A Program is one version of a package's templates. It is safe for concurrent use.
type Program struct {
	table    map[string]any
	entries  map[string]int // indexes of funcs
	funcs    []func() *function
	reported map[position]int64 // where the failure of a call is said to be, if not at its statement

	// refreshed holds the keys for which a cache tag has stored this version's output.
	// It is nil if no other version has run before.
	refreshed *sync.Map
}

// A position is that of a livecode.Placed.
type position struct {
	functions string
	at        int64
}

// Load returns the program that data encodes. Table holds Go's declarations by their
// keys. IsEdit says that the program replaces another.
func Load(data []byte, table map[string]any, isEdit bool) (*Program, error) {
	root, err := code.Decode(data)
	if err != nil {
		return nil, err
	}
	p := &Program{table: table, entries: map[string]int{}, reported: map[position]int64{}}
	if isEdit {
		p.refreshed = new(sync.Map)
	}
	for _, n := range root.Kids[1].Kids {
		p.reported[position{n.Text, n.Number}] = n.Kids[0].Number
	}
	for i, n := range root.Kids[0].Kids {
		p.entries[n.Text] = i
		p.funcs = append(p.funcs, sync.OnceValue(func() *function { return p.function(n.Kids[0]) }))
	}
	return p, nil
}

// Call calls an entry point, and returns its result.
func (p *Program) Call(entry string, args ...any) any {
	i, ok := p.entries[entry]
	if !ok {
		value.Failf("there is no template %q any more", entry)
	}
	values := make([]reflect.Value, len(args))
	for i, arg := range args {
		values[i] = reflect.ValueOf(arg)
	}
	return (&closure{function: p.funcs[i]()}).call(values).Interface()
}

// A function is the code of a function or a function literal.
type function struct {
	params []place
	result reflect.Type
	size   int // of its frame
	body   stmt
}

// A closure is a function with the variables around it. It is how the code holds a value
// of an unnamed func type; convert makes a Go func of it.
type closure struct {
	*function
	outer []reflect.Value
}

// A frame is the state of one call.
type frame struct {
	slots    []reflect.Value
	result   reflect.Value
	deferred []func()
}

func (f *frame) record(state expr, at int64) {
	state(f).Interface().(*impl.State).At(uint32(at>>32), uint32(at))
}

func (p *Program) function(n code.Node) *function {
	last := len(n.Kids) - 1
	return &function{params: each(n.Kids[:last], p.place), result: p.typ(n.Text), size: int(n.Number), body: p.stmt(n.Kids[last])}
}

func (c *closure) call(args []reflect.Value) reflect.Value {
	f := &frame{slots: make([]reflect.Value, c.size)}
	copy(f.slots, c.outer)
	for i, set := range c.params {
		set(f, args[i])
	}
	defer func() {
		for _, call := range slices.Backward(f.deferred) {
			call()
		}
	}()
	c.body(f)
	return detach(convert(f.result, c.result))
}

// typ returns the type that the code spells as text.
func (p *Program) typ(text string) reflect.Type {
	if elem, ok := strings.CutPrefix(text, "*"); ok {
		return reflect.PointerTo(p.typ(elem))
	}
	if elem, ok := strings.CutPrefix(text, "[]"); ok {
		return reflect.SliceOf(p.typ(elem))
	}
	return p.symbol(code.TypeKey + text).Type().Elem()
}

// symbol looks a key up. Watch sends no code whose keys the table lacks.
func (p *Program) symbol(key string) reflect.Value {
	if v, ok := p.table[key]; ok {
		return reflect.ValueOf(v)
	}
	if address, ok := p.table[code.VariableKey+key]; ok {
		return reflect.ValueOf(address).Elem()
	}
	panic(fmt.Sprintf("twiggen: the application was built without %s", key))
}

// convert returns v as a t, where Go would assign or convert it. The zero Value is nil.
func convert(v reflect.Value, t reflect.Type) reflect.Value {
	switch {
	case !v.IsValid():
		return reflect.Zero(t)
	case v.Type() == t:
		return v
	case v.Kind() == reflect.Interface:
		return convert(v.Elem(), t)
	case v.Type() == reflect.TypeFor[*closure]() && t.Kind() == reflect.Func:
		c := v.Interface().(*closure)
		return reflect.MakeFunc(t, func(args []reflect.Value) []reflect.Value {
			return []reflect.Value{convert(c.call(args), t.Out(0))}
		})
	}
	return v.Convert(t)
}

// variable returns a new variable that holds v.
func variable(v reflect.Value, t reflect.Type) reflect.Value {
	cell := reflect.New(t).Elem()
	cell.Set(convert(v, t))
	return cell
}

// detach returns v, or a copy if v is a variable, which may yet change.
func detach(v reflect.Value) reflect.Value {
	if v.CanAddr() {
		return variable(v, v.Type())
	}
	return v
}

func each[T any](nodes []code.Node, prepare func(code.Node) T) []T {
	prepared := make([]T, len(nodes))
	for i, n := range nodes {
		prepared[i] = prepare(n)
	}
	return prepared
}
