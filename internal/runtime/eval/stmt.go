package eval

import (
	"reflect"

	code "github.com/twiggen/twiggen/internal/runtime/livecode"
)

// A stmt runs a statement, and says where to go on.
type stmt func(*frame) flow

type flow uint8

const (
	onward flow = iota
	broke
	returned
)

// A place takes the value of an assignment.
type place func(*frame, reflect.Value)

func (p *Program) place(n code.Node) place {
	slot := n.Number
	switch n.Op {
	case code.New:
		t := p.typ(n.Text)
		return func(f *frame, v reflect.Value) { f.slots[slot] = variable(v, t) }
	case code.Var:
		return func(f *frame, v reflect.Value) { f.slots[slot].Set(convert(v, f.slots[slot].Type())) }
	}
	return func(*frame, reflect.Value) {}
}

func (p *Program) stmt(n code.Node) stmt {
	switch n.Op {
	case code.Block:
		return block(each(n.Kids, p.stmt))
	case code.Print:
		return func(f *frame) flow {
			buffer := f.slots[n.Number]
			buffer.SetBytes(append(buffer.Bytes(), n.Text...))
			return onward
		}
	case code.Assign:
		return assign(each(n.Kids[0].Kids, p.place), p.values(n.Kids[1].Kids))
	case code.Defer:
		prepare := p.prepareCall(n.Kids[0])
		return func(f *frame) flow {
			fn, args := prepare(f)
			f.deferred = append(f.deferred, func() { fn(args) })
			return onward
		}
	case code.If:
		cond, then, otherwise := p.expr(n.Kids[0]), p.stmt(n.Kids[1]), p.stmt(n.Kids[2])
		return func(f *frame) flow {
			if cond(f).Bool() {
				return then(f)
			}
			return otherwise(f)
		}
	case code.Switch:
		return p.switchStmt(n)
	case code.Range:
		return p.rangeStmt(n)
	case code.While:
		return while(p.expr(n.Kids[0]), p.stmt(n.Kids[1]))
	case code.At:
		state := p.expr(n.Kids[0])
		return func(f *frame) flow {
			f.record(state, n.Number)
			return onward
		}
	case code.Break:
		return func(*frame) flow { return broke }
	case code.Return:
		result := p.expr(n.Kids[0])
		return func(f *frame) flow {
			f.result = result(f)
			return returned
		}
	}
	return assign(nil, p.values([]code.Node{n}))
}

func block(list []stmt) stmt {
	return func(f *frame) flow {
		for _, s := range list {
			if next := s(f); next != onward {
				return next
			}
		}
		return onward
	}
}

func assign(places []place, evaluate exprs) stmt {
	return func(f *frame) flow {
		values := evaluate(f)
		for i := 1; i < len(values); i++ { // as in a, b = b, a
			values[i] = detach(values[i])
		}
		for i, set := range places {
			set(f, values[i])
		}
		return onward
	}
}

func (p *Program) switchStmt(n code.Node) stmt {
	subject, otherwise, cases := p.expr(n.Kids[0]), p.stmt(n.Kids[1]), map[string]stmt{}
	for _, c := range n.Kids[2:] {
		cases[c.Text] = p.stmt(c)
	}
	return func(f *frame) flow {
		if body, ok := cases[subject(f).String()]; ok {
			return body(f)
		}
		return otherwise(f)
	}
}

func while(cond expr, body stmt) stmt {
	return func(f *frame) flow {
		for cond(f).Bool() {
			if next := body(f); next != onward {
				return afterLoop(next)
			}
		}
		return onward
	}
}

// rangeStmt ranges over an integer or a slice.
func (p *Program) rangeStmt(n code.Node) stmt {
	setKey, setValue, subject, body := p.place(n.Kids[0]), p.place(n.Kids[1]), p.expr(n.Kids[2]), p.stmt(n.Kids[3])
	return func(f *frame) flow {
		over := detach(subject(f))
		for key := range over.Seq() {
			setKey(f, key)
			if n.Kids[1].Op != code.None {
				setValue(f, over.Index(int(key.Int())))
			}
			if next := body(f); next != onward {
				return afterLoop(next)
			}
		}
		return onward
	}
}

// afterLoop returns where to go on when a loop's body has been left.
func afterLoop(left flow) flow {
	if left == broke {
		return onward
	}
	return left
}
