package ir

import (
	"fmt"
	"go/types"
	"reflect"
	"strconv"
)

// Equal reports whether two expressions are written alike.
func Equal(x, y Expr) bool {
	var k Keyer
	return x == y || k.Expr(x) == k.Expr(y)
}

// A Keyer gives code a text that is the same exactly when the code is. The zero
// Keyer is ready to use.
type Keyer struct {
	vars  map[*Var]int // numbered by first appearance
	funcs map[*Func]int
	types map[types.Type]int
	names map[string]int // of types
	self  *Func
	text  []byte
}

// Expr returns the key of an expression.
func (k *Keyer) Expr(x Expr) string {
	k.text = k.text[:0]
	k.expr(x)
	return string(k.text)
}

// Func returns the key of a function. The names of its variables do not count.
func (k *Keyer) Func(f *Func) string {
	clear(k.vars)
	k.self = f
	k.text = fmt.Appendf(k.text[:0], "%d %q %d %q %t ", f.Role, f.Template, f.Embed, f.Label, f.Sandboxed)
	if f.Part {
		k.int('P', f.Pos.Line)
	}
	for _, name := range f.Without { // they are part of its name, which callers rely on
		k.word('W', name)
	}
	for _, c := range f.Constants {
		k.word('K', c.Name)
		k.expr(c.Value)
	}
	k.expr(&f.Closure)
	return string(k.text)
}

func number[K comparable](table *map[K]int, key K) int {
	if *table == nil {
		*table = make(map[K]int)
	}
	n, ok := (*table)[key]
	if !ok {
		n = len(*table)
		(*table)[key] = n
	}
	return n
}

func (k *Keyer) word(tag byte, s string) {
	k.int(tag, len(s))
	k.text = append(k.text, s...)
}

func (k *Keyer) int(tag byte, n int) {
	k.text = append(strconv.AppendInt(append(k.text, tag), int64(n), 10), ' ')
}

func (k *Keyer) typ(t types.Type) {
	n, ok := k.types[t]
	if !ok {
		if k.types == nil {
			k.types = make(map[types.Type]int)
		}
		n = number(&k.names, types.TypeString(t, nil))
		k.types[t] = n
	}
	k.int('t', n)
}

func (k *Keyer) constant(value any) {
	if text, ok := value.(string); ok {
		k.word('"', text)
	} else {
		k.word('c', fmt.Sprintf("%T %[1]v", value))
	}
}

func (k *Keyer) variables(vars ...*Var) {
	for _, v := range vars {
		if k.int('v', number(&k.vars, v)); v != nil {
			k.typ(v.Type)
		}
	}
}

func (k *Keyer) expr(x Expr) {
	switch x := x.(type) {
	case *Var:
		k.int('v', number(&k.vars, x))
	case *Func:
		if x == k.self {
			x = nil
		}
		k.int('f', number(&k.funcs, x))
	case *Closure:
		k.variables(x.Params...)
		k.typ(x.Result)
		k.word('F', strconv.FormatBool(x.Framed)+strconv.FormatBool(x.Lent))
		k.block(x.Body)
	case *Const:
		k.constant(x.Value)
	case *Zero:
		k.typ(x.Type)
	case *TypeExpr:
		k.typ(x.Type)
	case *Symbol:
		k.word('p', x.Path)
		k.word('n', x.Name)
		for _, t := range x.TypeArgs {
			k.typ(t)
		}
	case *Static:
		k.word('s', x.Name)
		k.expr(x.Value)
	case *Select:
		k.word('.', x.Name)
	case *Index:
		k.word('[', "")
	case *Unary:
		k.word('u', x.Op)
	case *Binary:
		k.word('b', x.Op)
	case *Convert:
		k.typ(x.Type)
	case *Composite:
		k.int('{', len(x.Keys))
		k.typ(x.Type)
		for _, key := range x.Keys {
			k.expr(key)
		}
	case *Call:
		k.word('(', strconv.FormatBool(x.Spread))
		k.int('l', x.Pos.Line)
		k.int('c', x.Pos.Column)
	}
	k.text = append(k.text, '<')
	Operands(x, k.expr)
	k.text = append(k.text, '>')
}

func (k *Keyer) block(block []Stmt) {
	k.int('B', len(block))
	for _, s := range block {
		switch s := s.(type) {
		case *Text:
			k.word('T', s.Value)
			k.expr(s.Buf)
		case *Declare:
			k.int('D', len(s.Vars))
			k.variables(s.Vars...)
		case *Assign:
			k.int('A', len(s.Vars))
			k.variables(s.Vars...)
		case *Switch:
			for _, c := range s.Cases {
				k.word('C', c.Value)
			}
		case *Range:
			k.int('R', 0)
			k.variables(s.Key, s.Value)
		case *Line:
			k.int('L', s.Pos.Line)
		default:
			k.word('S', reflect.TypeOf(s).String())
		}
		Parts(s, func(x *Expr) { k.expr(*x) }, func(b *[]Stmt) { k.block(*b) })
	}
}
