package ir

import (
	"reflect"
	"slices"
)

// Clone returns a copy of f that can be changed on its own. The two share their variables.
func (f *Func) Clone() *Func {
	c := *f
	c.Closure = *cloneClosure(&f.Closure)
	return &c
}

func cloneClosure(original *Closure) *Closure {
	c := *original
	c.Params, c.Body = slices.Clone(c.Params), cloneBlock(c.Body)
	return &c
}

func cloneExpr(x Expr) Expr {
	if c, ok := x.(*Closure); ok {
		return cloneClosure(c)
	}
	return MapOperands(x, cloneExpr)
}

func cloneBlock(block []Stmt) []Stmt {
	block = slices.Clone(block)
	for i, original := range block {
		fields := reflect.New(reflect.TypeOf(original).Elem())
		fields.Elem().Set(reflect.ValueOf(original).Elem())
		block[i] = fields.Interface().(Stmt)
		switch s := block[i].(type) {
		case *Declare:
			s.Vars = slices.Clone(s.Vars)
		case *Assign:
			s.Vars, s.Values = slices.Clone(s.Vars), slices.Clone(s.Values)
		case *Switch:
			s.Cases = slices.Clone(s.Cases)
			for j, c := range s.Cases {
				s.Cases[j] = new(*c)
			}
		}
		Parts(block[i], func(x *Expr) { *x = cloneExpr(*x) }, func(inner *[]Stmt) { *inner = cloneBlock(*inner) })
	}
	return block
}
