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
	for i, e := range []ast.Expr{m.Domain, m.Locale, m.Count, m.With} {
		name := []string{"Domain", "Locale", "Count", "With"}[i]
		switch {
		case e == nil:
		case i < 2:
			addField(x, name, f.evalIfImpure(f.toString(f.expr(e))).x)
		default:
			addField(x, name, f.evalIfImpure(dynamic(f.boxForText(f.expr(e)))).x)
		}
	}
	if m.With != nil && f.strategy != "" {
		addField(x, "Strategy", lit(f.strategy))
		addField(x, "Escaper", f.escaper(f.strategy))
	}
	call := f.call(symbol(transPath, "Append"), ir.State, f.buf, x)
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
