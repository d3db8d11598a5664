package check

import (
	"go/types"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/message"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file checks the trans tag. {% trans %}Hi {{ name }}{% endtrans %} becomes
//
//	b = trans.Append(s, b, trans.Message{ID: "Hi %name%"}, "%name%", …)

const transPath = ext.ImplPath + "/trans"

func (f *function) transTag(m message.Message) {
	if m.Dynamic != nil {
		f.print(m.Dynamic)
		return
	}
	x := &ir.Composite{Type: f.builtinType(transPath, "Message")}
	for _, field := range [][2]string{{"ID", m.ID}, {"Plural", m.Plural}, {"Context", m.Context}} {
		if field[1] != "" {
			addField(x, field[0], lit(field[1]))
		}
	}
	addText := func(name string, e ast.Expr) {
		if e != nil {
			addField(x, name, f.evalIfImpure(f.toString(f.expr(e))).x)
		}
	}
	addValue := func(name string, v operand) { addField(x, name, f.evalIfImpure(dynamic(f.boxForText(v))).x) }
	addText("Domain", m.Domain)
	addText("Locale", m.Locale)
	callee, args := "Append", []ir.Expr{ir.State, f.buf, x}
	if m.Count != nil {
		if count := f.evalIfImpure(f.expr(m.Count)); m.With == nil && f.kind(count).IsNumber() && f.info(count).Plain() {
			callee, args = "AppendCounted", append(args, f.asNumber(count)) // which need not box it
		} else {
			addValue("Count", count)
		}
	}
	if m.With != nil {
		addValue("With", f.expr(m.With))
		if f.strategy != "" {
			addField(x, "Strategy", lit(f.strategy))
			addField(x, "Escaper", f.escaper(f.strategy))
		}
	}
	if m.ID != "" && len(x.Elems) == 1 && m.Count == nil && len(m.Placeholders) == 0 {
		callee, args[2] = "AppendID", lit(m.ID)
	}
	call := f.call(symbol(transPath, callee), args...)
	call.Yields = ir.Message
	for _, p := range m.Placeholders {
		call.Args = append(call.Args, lit(p.Name), f.capture(static.Text, func() { f.print(p.Value) }).x)
	}
	f.output(call)
}

// builtinType names a type of a runtime package that no built-in's signature has.
func (c *checker) builtinType(path, name string) types.Type {
	pkg := symbol(path, name)
	return types.NewNamed(types.NewTypeName(0, types.NewPackage(pkg.Path, pkg.Package), name, nil), types.NewStruct(nil, nil), nil)
}
