package check

import (
	"go/types"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file prints values, and builds strings by appending, so that printing one needs
// no copy. With an int n, {{ 'Page ' ~ n }} becomes
//
//	b = append(b, "Page "...)
//	b = impl.PrintInt(b, int64(n))

// appendString returns buf with a plain string appended.
func appendString(buf ir.Expr, s operand) ir.Expr {
	if s.text != nil {
		return s.text.appendTo(buf)
	}
	return &ir.Call{Fn: &ir.Symbol{Name: "append"}, Args: []ir.Expr{buf, s.x}, Spread: true}
}

// maxFolded is the longest string that is joined at build time. A template can
// double one with every tag.
const maxFolded = 1 << 16

// concatenation joins plain strings.
func concatenation(pieces []operand) operand {
	var parts []operand
	add := func(s operand) {
		c, isConstant := s.constantString()
		if len(parts) > 0 && isConstant {
			if previous, ok := parts[len(parts)-1].constantString(); ok && len(previous)+len(c) <= maxFolded {
				parts[len(parts)-1] = literal(previous + c)
				return
			}
		}
		if !isConstant || c != "" {
			parts = append(parts, s.withSafety(nil))
		}
	}
	for _, s := range pieces {
		if s.text == nil || s.text.parts == nil {
			add(s)
			continue
		}
		for _, part := range s.text.parts {
			add(part)
		}
	}
	switch len(parts) {
	case 0:
		return literal("")
	case 1:
		return parts[0]
	}
	v := appendedText(func(buf ir.Expr) ir.Expr {
		for _, part := range parts {
			buf = appendString(buf, part)
		}
		return buf
	})
	v.text.parts = parts
	return v
}

// print checks {{ e }}.
func (f *function) print(e ast.Expr) {
	f.exprInto(e, sink{prints: true, take: func(v operand) operand {
		f.printValue(v, e)
		return operand{}
	}})
}

// printValue prints v, which is the value of the node or of a branch in it.
func (f *function) printValue(v operand, node ast.Node) {
	strategy := f.strategy
	if v.safeIn(strategy) {
		strategy = ""
	}
	if _, isConstant := v.constantString(); isConstant && strategy == "" || f.strategy != "html" || v.t == static.Bad {
		f.write(v, strategy)
		return
	}
	out := &ir.Output{Buf: f.buf, Value: f.box(v), Type: v.t, Safe: v.safe, Span: f.t.Span(node), Pos: f.pos()}
	held, _, wraps := f.openWrapper(v)
	if !wraps {
		held = v
	}
	if info := f.info(held); f.Contextual && strategy != "" && info.Kind.IsCompound() && isNotText(info) {
		v, out.OnlyJSON = dynamic(out.Value), !f.Settings.Lenient && !f.quiet // it may be in a script
	}
	out.Body = f.nested(func() { f.write(v, strategy) })
	f.emit(out)
}

// write prints v, escaped in a strategy unless that is empty.
func (f *function) write(v operand, strategy string) {
	if _, ok := f.branchOnWrapper(v, func(v operand) operand { f.write(v, strategy); return operand{} }); ok {
		return
	}
	switch info := f.info(v); {
	case v.t == static.Bad:
	case info.Renders || info.Kind.IsIndirect():
		f.writeDynamic(f.box(v), strategy)
	case strategy == "" || f.needsNoEscaping(v, strategy):
		f.writeString(f.toString(v))
	default:
		f.writeString(f.escaped(f.toString(v), strategy))
	}
}

func (f *function) writeString(s operand) {
	switch c, isConstant := s.constantString(); {
	case isConstant:
		f.text(c)
	case s.text != nil && s.text.parts != nil:
		for _, part := range s.text.parts {
			f.writeString(part)
		}
	default:
		f.output(appendString(f.buf, s))
	}
}

func (f *function) writeDynamic(x ir.Expr, strategy string) {
	switch {
	case strategy == "":
		f.output(f.call(stateMethod("Print"), f.buf, x))
	case f.isHTML(strategy):
		f.output(f.call(stateMethod("PrintHTML"), f.buf, x))
	default:
		f.output(f.call(stateMethod("PrintEscaped"), f.buf, x, lit(strategy), f.escaper(strategy)))
	}
}

// capture returns what print prints, as a string or as markup.
func (f *function) capture(t types.Type, print func()) operand {
	defer override(&f.buf, newBuffer("buf"))()
	f.emit(&ir.Declare{Vars: []*ir.Var{f.buf}, Value: effect(stateMethod("Buffer")), Span: f.span()})
	print()
	keep := effect(stateMethod("Keep"), f.buf)
	if t != static.Text {
		keep.Fn = stateMethod("Markup")
	}
	return f.evalOnce(operand{x: keep, t: t})
}
