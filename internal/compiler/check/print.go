package check

import (
	"go/types"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

const escapePath = ext.ImplPath + "/escape"

// escapers are Twig's own strategies, by name and by their functions' names.
var escapers = map[string]struct {
	name string
	run  impl.Escaper
}{
	"html": {"HTML", escape.HTML}, "js": {"JS", escape.JS}, "css": {"CSS", escape.CSS}, "url": {"URL", escape.URL},
	"html_attr": {"HTMLAttr", escape.HTMLAttr}, "html_attr_relaxed": {"HTMLAttrRelaxed", escape.HTMLAttrRelaxed},
}

// userEscaper returns the extension that declares a strategy, or nil.
func (f *function) userEscaper(strategy string) *ext.Decl {
	if decls, _ := f.Program.Table.Lookup(ext.Escaper, strategy); decls != nil && !decls[0].Builtin {
		return decls[0]
	}
	return nil
}

// escaper returns the impl.Escaper of a strategy that exists.
func (f *function) escaper(strategy string) ir.Expr {
	if decl := f.userEscaper(strategy); decl != nil {
		return f.call(rt("UserEscaper"), f.callee(decl))
	}
	return symbol(escapePath, escapers[strategy].name)
}

// isHTML reports whether a strategy is Twig's own "html", which never fails and
// treats each character on its own.
func (f *function) isHTML(strategy string) bool {
	return strategy == "html" && f.userEscaper(strategy) == nil
}

// escaped returns a plain string, escaped.
func (f *function) escaped(s operand, strategy string) operand {
	if c, ok := s.constantString(); ok && f.userEscaper(strategy) == nil {
		if v, ok := fold(func(*impl.State) any { return string(escapers[strategy].run(nil, c)) }); ok {
			return v
		}
	}
	switch {
	case !f.isHTML(strategy):
		pos := f.pos()
		return built(func(buf ir.Expr) ir.Expr {
			return &ir.Call{Fn: f.escaper(strategy), Args: []ir.Expr{buf, s.x}, Pos: pos}
		})
	case s.text != nil && s.text.inert:
		return s
	case s.text != nil && s.text.appendHTML != nil:
		return built(s.text.appendHTML)
	case s.text != nil && s.text.parts != nil:
		parts := make([]operand, len(s.text.parts))
		for i, part := range s.text.parts {
			parts[i] = f.escaped(part, strategy)
		}
		return concatenation(parts)
	}
	return built(func(buf ir.Expr) ir.Expr {
		if _, named := buf.(*ir.Var); named && s.text != nil {
			return pure(symbol(escapePath, "HTMLFrom"), length(buf), s.text.appendTo(buf))
		}
		return pure(f.escaper(strategy), buf, s.x)
	})
}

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
	v := built(func(buf ir.Expr) ir.Expr {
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
	f.through(e, sink{prints: true, take: func(v operand) operand {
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
	held, _, wraps := f.unwrapped(v)
	if !wraps {
		held = v
	}
	if info := f.info(held); f.Contextual && strategy != "" && info.Kind > static.Markup && isNotText(info) {
		v, out.OnlyJSON = dynamic(out.Value), !f.Settings.Lenient && f.quiet == 0 // it may be in a script
	}
	out.Body = f.nested(func() { f.write(v, strategy) })
	f.emit(out)
}

// write prints v, escaped in a strategy unless that is empty.
func (f *function) write(v operand, strategy string) {
	if _, ok := f.unwrap(v, func(v operand) operand { f.write(v, strategy); return operand{} }); ok {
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

// needsNoEscaping reports whether automatic escaping leaves every value of a
// concrete type alone.
func (f *function) needsNoEscaping(v operand, strategy string) bool {
	info := f.info(v)
	return info.Kind == static.Markup || info.SafeIn == strategy || isNotText(info)
}

// isNotText reports whether a concrete type is one that no escaper touches.
func isNotText(info *static.Info) bool {
	return !info.Kind.IsIndirect() && !info.Kind.IsString() && info.TextMethod == "" && !info.Renders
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

func (f *function) text(s string) {
	if s != "" {
		f.emit(&ir.Text{Buf: f.buf, Value: s})
	}
}

func (f *function) writeDynamic(x ir.Expr, strategy string) {
	switch {
	case strategy == "":
		f.output(f.call(state("Print"), f.buf, x))
	case f.isHTML(strategy):
		f.output(f.call(state("PrintHTML"), f.buf, x))
	default:
		f.output(f.call(state("PrintEscaped"), f.buf, x, lit(strategy), f.escaper(strategy)))
	}
}

// capture returns what print prints, as a string or as markup.
func (f *function) capture(t types.Type, print func()) operand {
	outer := f.buf
	f.buf = newBuffer("buf")
	f.emit(&ir.Declare{Vars: []*ir.Var{f.buf}, Value: effect(state("Buffer")), Span: f.span()})
	print()
	keep := effect(state("Keep"), f.buf)
	if t != static.Text {
		keep.Fn = state("Markup")
	}
	f.buf = outer
	return f.stable(operand{x: keep, t: t})
}

// preEscape escapes a filter's subject as printing it would.
func (f *function) preEscape(v operand, strategy string) operand {
	if v.safeIn(strategy) || f.needsNoEscaping(v, strategy) {
		return v
	}
	if info := f.info(v); info.Renders || info.Kind.IsIndirect() {
		v = dynamic(f.call(state("AutoEscape"), f.box(v), lit(strategy), f.escaper(strategy)))
	} else {
		v = f.escaped(f.toString(v), strategy)
	}
	return v.withSafety([]string{strategy})
}

// escapeFilter checks v|escape(strategy).
func (f *function) escapeFilter(v operand, call *resolve.Call) operand {
	operands := f.inOrder(3, func(i int) operand {
		if i == 0 {
			return v
		}
		return f.argument(call, i-1)
	})
	v, name := operands[0], operands[1]
	if charset, ok := operands[2].constant(); !ok || charset != nil && !value.Equal(charset, "UTF-8") && !value.Equal(charset, "utf-8") {
		f.warnf("the charset is ignored: text is always UTF-8")
		f.discard(operands[2])
	}
	strategies := resolve.Strategies(f.Program.Table)
	strategy, isConstant := name.constantString()
	if !isConstant {
		v = f.settled(v)
		return dynamic(f.call(state("Escape"), f.box(v), f.escaperNamed(name, strategies)))
	}
	if escapers[strategy].run == nil && f.userEscaper(strategy) == nil {
		return f.errorf("there is no escaping strategy %q; there are %s", strategy, strings.Join(strategies, ", "))
	}
	switch info := f.info(v); {
	case isNotText(info):
	case info.Kind.IsIndirect():
		v = dynamic(f.call(state("Escape"), f.box(v), f.escaper(strategy)))
	default:
		v = f.escaped(f.toString(v), strategy)
	}
	if _, written := call.Fixed[0].(*ast.String); !written && call.Fixed[0] != nil {
		return v.withSafety(nil) // Twig trusts only a literal
	}
	return v.withSafety([]string{strategy})
}

// escaperNamed returns the escaper whose name is computed.
func (f *function) escaperNamed(name operand, strategies []string) ir.Expr {
	name = f.stable(f.toString(name))
	escaper := &ir.Var{Name: "escaper", Type: static.Impl("Escaper")}
	choice := &ir.Switch{X: name.x, Default: []ir.Stmt{ir.Set(escaper, f.call(rt("NoEscaper"), name.x))}}
	for _, strategy := range strategies {
		choice.Cases = append(choice.Cases, &ir.Case{Value: strategy, Body: []ir.Stmt{ir.Set(escaper, f.escaper(strategy))}})
	}
	f.emit(&ir.Declare{Vars: []*ir.Var{escaper}}, choice)
	return escaper
}
