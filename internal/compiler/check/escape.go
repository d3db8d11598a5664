package check

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/escaper"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

// This file escapes strings. A constant is escaped at build time, and a concatenation
// piece by piece, so {{ '<' ~ name }} becomes
//
//	b = append(b, "&lt;"...)
//	b = escape.HTML(b, name)

const escapePath = ext.ImplPath + "/escape"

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
	return symbol(escapePath, escaper.For(strategy).Func)
}

// escapedForm returns the form of text that has been escaped in a strategy. Nothing
// is known of what an extension's escaper makes.
func (f *function) escapedForm(strategy string) ir.Form {
	if f.userEscaper(strategy) != nil {
		return ""
	}
	return ir.Form(strategy)
}

// isHTML reports whether a strategy is Twig's own "html", which never fails and
// treats each character on its own.
func (f *function) isHTML(strategy string) bool {
	return strategy == "html" && f.userEscaper(strategy) == nil
}

// escaped returns a plain string, escaped.
func (f *function) escaped(s operand, strategy string) operand {
	if c, ok := s.constantString(); ok && f.userEscaper(strategy) == nil {
		if v, ok := fold(func(*impl.State) any { return string(escaper.For(strategy).Run(nil, c)) }); ok {
			return v
		}
	}
	switch {
	case !f.isHTML(strategy):
		pos := f.pos()
		return appendedText(func(buf ir.Expr) ir.Expr {
			return &ir.Call{Fn: f.escaper(strategy), Args: []ir.Expr{buf, s.x}, Pos: pos, Yields: f.escapedForm(strategy)}
		})
	case s.text != nil && s.text.inert, s.oneOf != nil && !slices.ContainsFunc(s.oneOf, needsHTMLEscaping):
		return s
	case s.text != nil && s.text.appendHTML != nil:
		return appendedText(s.text.appendHTML)
	case s.text != nil && s.text.parts != nil:
		parts := make([]operand, len(s.text.parts))
		for i, part := range s.text.parts {
			parts[i] = f.escaped(part, strategy)
		}
		return concatenation(parts)
	}
	return appendedText(func(buf ir.Expr) ir.Expr {
		if _, named := buf.(*ir.Var); named && s.text != nil {
			return &ir.Call{Fn: symbol(escapePath, "HTMLFrom"), Args: []ir.Expr{length(buf), s.text.appendTo(buf)}, Yields: "html"}
		}
		return &ir.Call{Fn: f.escaper(strategy), Args: []ir.Expr{buf, s.x}, Yields: "html"}
	})
}

// needsNoEscaping reports whether automatic escaping leaves every value of a
// concrete type alone.
func (f *function) needsNoEscaping(v operand, strategy string) bool {
	info := f.info(v)
	return info.Kind == static.Markup || info.SafeIn == strategy || isNotText(info)
}

func needsHTMLEscaping(text string) bool { return string(escape.HTML(nil, text)) != text }

// isNotText reports whether a concrete type is one that no escaper touches.
func isNotText(info *static.Info) bool {
	return !info.Kind.IsIndirect() && !info.Kind.IsString() && info.TextMethod == "" && !info.Renders
}

// preEscape escapes a filter's subject as printing it would.
func (f *function) preEscape(v operand, strategy string) operand {
	if v.safeIn(strategy) || f.needsNoEscaping(v, strategy) {
		return v
	}
	if info := f.info(v); info.Renders || info.Kind.IsIndirect() {
		v = dynamic(f.call(stateMethod("AutoEscape"), f.box(v), lit(strategy), f.escaper(strategy)))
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
		v = f.evalIfImpure(v)
		return dynamic(f.call(stateMethod("Escape"), f.box(v), f.escaperNamed(name, strategies)))
	}
	if escaper.For(strategy) == nil && f.userEscaper(strategy) == nil {
		return f.errorf("there is no escaping strategy %q; there are %s", strategy, strings.Join(strategies, ", "))
	}
	switch info := f.info(v); {
	case isNotText(info):
	case info.Kind.IsIndirect():
		escaping := f.call(stateMethod("Escape"), f.box(v), f.escaper(strategy))
		escaping.Yields = f.escapedForm(strategy)
		v = dynamic(escaping)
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
	name = f.evalOnce(f.toString(name))
	chosen := &ir.Var{Name: "escaper", Type: static.Impl("Escaper")}
	choice := &ir.Switch{X: name.x, Default: []ir.Stmt{ir.Set(chosen, f.call(rt("NoEscaper"), name.x))}}
	for _, strategy := range strategies {
		choice.Cases = append(choice.Cases, &ir.Case{Value: strategy, Body: []ir.Stmt{ir.Set(chosen, f.escaper(strategy))}})
	}
	f.emit(&ir.Declare{Vars: []*ir.Var{chosen}}, choice)
	return chosen
}
