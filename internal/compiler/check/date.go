package check

import (
	"go/types"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/runtime/impl/date"
)

// This file gives Go's dates and durations the members that they have in PHP. The runtime
// finds them through the attribute's cache, so only a program that names one links them:
//
//	impl.Site{Name: "timestamp", StandIn: &date.StandIn}
//
// The commonest is typed: d.format('Y-m-d') becomes date.FormatMethod(b, d, "Y-m-d").

const datePath = ext.ImplPath + "/date"

// attributeSite is site for an attribute, which may be one of a date's.
func attributeSite(name string) ir.Expr {
	if !date.HasMember(name) && !date.IntervalHasMember(name) {
		return site(name)
	}
	x := &ir.Composite{Type: static.Impl("Site")}
	addField(x, "Name", lit(name))
	addField(x, "StandIn", ir.Address(symbol(datePath, "StandIn")))
	return ir.Address(&ir.Static{Name: "attr_" + name, Value: x})
}

// computedSite is attributeSite for a name that is computed at render time.
func (f *function) computedSite(owner, name operand) ir.Expr {
	if f.isPlainString(name) {
		return pure(symbol(datePath, "WithMembers"), pure(stateMethod("SiteNamed"), f.goConvert(name, static.Text)))
	}
	return pure(symbol(datePath, "WithMembers"), f.call(stateMethod("SiteIn"), f.box(owner), f.boxForText(name)))
}

// hasDateMember reports whether a name that t does not declare is one of PHP's for it.
func (f *function) hasDateMember(t types.Type, name string) bool {
	if static.Is(t, "time", "Duration") {
		return date.IntervalHasMember(name)
	}
	return isOfTime(f.types.Members(t).Method("In"), "In") && date.HasMember(name)
}

// isOfTime reports whether method is time.Time's of that name, perhaps promoted.
func isOfTime(method *types.Func, name string) bool {
	return method != nil && method.Name() == name && static.IsTime(method.Signature().Recv().Type())
}

// dateFormat checks d.format(…) for a date. It reports false if that takes the runtime.
func (f *function) dateFormat(d operand, method *types.Func, a attribute, how mode) (maybe, bool) {
	if how == onlyExistence || len(a.args) == 0 || len(a.args) > 1 && !f.Settings.Lenient || a.args[0].Name != nil && a.args[0].Name.Name != "layout" {
		return f.method(d, method, a, how), true
	}
	if text, ok := ast.Unparen(a.args[0].Value).(*ast.String); ok && date.IsLayout(text.Value) || a.args[0].Name != nil && !static.IsTime(d.t) {
		return f.method(d, method, a, how), true
	}
	if !static.IsTime(d.t) || len(a.args) > 1 {
		return maybe{}, false
	}
	f.noteObject(a.node, method)
	if !f.allowsMethod(d.t, method.Name()) {
		return just(bad), true
	}
	operands := f.thenCheck(d, func() operand {
		return str(f.convertArgument(f.checkArgument(a.args[0].Value), static.Text, "the format of a date", true))
	})
	return just(appendedText(func(buf ir.Expr) ir.Expr {
		return pure(symbol(datePath, "FormatMethod"), buf, operands[0].x, operands[1].x)
	})), true
}
