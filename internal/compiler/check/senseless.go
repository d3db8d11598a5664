package check

import (
	"cmp"
	"fmt"
	"go/types"
	"slices"
	"strings"
	"unicode"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/runtime/php"
)

// This file warns of code that runs, but cannot mean what its author meant for the types
// that it has. With a []Order, {% if orders > 0 %} is true even if there are none.

// structName returns the name of the struct that v is or points to, or "".
func (f *function) structName(v operand) string {
	if t := f.objectType(v.t); f.types.Of(t).Kind == static.Struct {
		return static.Display(t)
	}
	return ""
}

// objectType returns the type of t's values other than null and false.
func (c *checker) objectType(t types.Type) types.Type {
	t = c.withoutNull(c.withoutNull(c.withoutFalse(t))) // the template's null, and then a nil pointer
	return cmp.Or(static.Referent(t), t)
}

// judge warns if there is a problem, and otherwise notes that the place makes sense for
// some types. Dynamic operands say nothing either way.
func (f *function) judge(problem string, operands ...operand) {
	switch {
	case problem != "":
		f.doubt(warning.Newf(warning.Senseless, f.span(), "%s", problem))
	case !slices.ContainsFunc(operands, func(v operand) bool { return f.isUntyped(v.t) }):
		f.noteSound(warning.Senseless)
	}
}

// vetOperator looks at the operands of a binary operator.
func (f *function) vetOperator(e *ast.Binary, a, b operand) {
	switch e.Op {
	case "==", "!=", "<", "<=", ">", ">=", "<=>", "===", "!==":
		problem := cmp.Or(f.incomparable(a, b), f.incomparable(b, a))
		if !strings.ContainsAny(e.Op, "<>") {
			f.judge(problem, a, b)
			f.vetEnums(a, b, e.X, e.Y)
		} else {
			f.judge(cmp.Or(problem, f.unordered(a), f.unordered(b)), a, b)
			f.vetSameEnum(enumType(a), enumType(b))
		}
	case "+", "-", "*", "/", "//", "**", "%":
		f.vetNumeral(e, e.X, a)
		f.vetNumeral(e, e.Y, b)
	}
}

// unordered says why values like v have no order, or returns "".
func (f *function) unordered(v operand) string {
	if name := f.structName(v); name != "" && !f.mayHaveText(v.t) && name != "time.Time" {
		return name + " is a struct, so it has no order; did you mean one of its fields?"
	}
	return ""
}

// incomparable says why v cannot be compared with a scalar, or returns "".
func (f *function) incomparable(v, scalar operand) string {
	text, isConstant := scalar.constantString()
	isWord := f.kind(scalar).IsString() && (!isConstant || text != "")
	switch name, other := f.structName(v), f.structName(scalar); {
	case name == "time.Time" && f.kind(scalar).IsNumber():
		return "a date is compared with a number; did you mean its year, or a date(…)?"
	case name != "" && other != "" && name != other && !f.mayHaveText(v.t) && !f.mayHaveText(scalar.t) && name != "time.Time" && other != "time.Time":
		return name + " is compared with " + other + ", which it never equals"
	case (f.kind(v).IsArray() || f.types.Of(f.objectType(v.t)).Collection != nil) && f.kind(scalar).IsNumber():
		return static.Display(v.t) + " is compared with a number; did you mean its length?"
	case f.kind(v).IsArray() && isWord && f.info(v).TextMethod == "":
		return static.Display(v.t) + ` is compared with a string, which it never equals; did you mean "in"?`
	case name != "" && f.kind(scalar).IsNumber():
		return name + " is compared with a number; did you mean one of its fields?"
	case name != "" && isWord && !f.mayHaveText(v.t) && name != "time.Time":
		return name + " is compared with a string, which it never equals; did you mean one of its fields?"
	}
	return ""
}

// vetNumeral reports an operand of arithmetic that is, or starts with, a word.
func (f *function) vetNumeral(e *ast.Binary, x ast.Expr, v operand) {
	text, ok := v.constantString()
	_, isWritten := ast.Unparen(x).(*ast.String)
	if !ok && v.text != nil && len(v.text.parts) > 0 {
		text, ok = v.text.parts[0].constantString()
	}
	if !isWritten && !strings.ContainsFunc(text, unicode.IsLetter) {
		return
	}
	if _, numeric := php.ParseNumber(text); ok && numeric == php.NotNumeric {
		d := diag.Errorf(f.t.Span(x), "%q is not a number", text)
		if e.Op == "+" {
			d.Message += "; strings are joined with ~"
		}
		if !isWritten {
			d.Severity = diag.Warning // it may be an argument that only this call has
		}
		f.mustFail(d)
	}
}

// mustFail reports what fails whenever it runs. The failure itself is left to the runtime,
// and a condition or an arrow function around it makes it a warning.
func (f *function) mustFail(d diag.Diagnostic) {
	defer override(&f.inferred, true)()
	if f.arrows > 0 || f.inDynamicArrow {
		d.Severity = diag.Warning
	}
	f.addReport(d, onTypes)
}

// vetIn looks at the operands of "in".
func (f *function) vetIn(needle, haystack operand, e *ast.Binary) {
	info, problem := f.info(haystack), ""
	switch {
	case info.Kind.IsNumber(), info.Kind == static.Bool, info.Kind == static.Struct:
		problem = static.Display(haystack.t) + " is no collection, so nothing is found in it"
	case info.Kind.IsArray() && f.types.Of(info.Elem).Kind.IsNumber() && f.structName(needle) != "":
		problem = f.structName(needle) + " is looked for among numbers; did you mean one of its fields?"
	case info.Kind.IsArray() && f.kind(needle).IsScalar() && f.kind(needle) != static.Bool:
		item := operand{x: &ir.Var{Type: info.Elem}, t: info.Elem}
		if name := f.structName(item); name != "" && name != "time.Time" && (f.kind(needle).IsNumber() || !f.mayHaveText(item.t)) {
			problem = fmt.Sprintf("%s is looked for among values of the type %s; did you mean to take a column of them?", static.Display(needle.t), name)
		}
		f.vetEnums(needle, item, e.X, nil)
	}
	f.judge(problem, needle, haystack)
	if list, ok := ast.Unparen(e.Y).(*ast.Sequence); ok {
		for _, item := range list.Items {
			switch item := item.(type) {
			case *ast.String:
				f.vetEnumValue(enumType(needle), literal(item.Value), item)
			case *ast.Int:
				f.vetEnumValue(enumType(needle), literal(item.Value), item)
			}
		}
	} else if info.Kind == static.Slice {
		for _, item := range itemsOf(haystack) {
			f.vetEnumValue(enumType(needle), f.load(item, info.Elem), e.Y)
		}
	}
}

// vetCondition looks at the value of an expression of which only the truth or the emptiness
// matters. Always says which of those a struct has.
func (f *function) vetCondition(e ast.Expr, v operand, always string) {
	switch e := ast.Unparen(e).(type) {
	case *ast.Var:
		if f.role == ir.Macro || f.t.Referenced { // it may be meant to be left out
			return
		}
		if b := f.lookup(e.Name); b == nil || b.defined != nil || b.inferred {
			return
		}
	case *ast.Attr:
		if e.NullSafe || f.inferred {
			return
		}
	default:
		return
	}
	defer f.pointAt(errorPlace(e))()
	problem := ""
	if f.kind(v) == static.Struct {
		problem = static.Display(v.t) + " is a struct, so it is " + always
	}
	f.judge(problem, v)
}

// vetLength looks at the subject of a filter that counts.
func (f *function) vetLength(filter *ext.Decl, v operand) {
	if !filter.Counts {
		return
	}
	problem := ""
	if name := f.structName(v); name != "" && name != "time.Time" && !f.mayHaveText(v.t) {
		problem = name + " is a struct, so its length is always 1"
	}
	f.judge(problem, v)
}

// vetIterable looks at what a for tag runs over.
func (f *function) vetIterable(v operand) {
	problem := ""
	if kind := f.kind(v); f.structName(v) != "" || kind.IsNumber() || kind.IsString() || kind == static.Bool && !f.inferred && !isFalse(v) {
		problem = static.Display(v.t) + " is not iterable, so the loop never runs"
	}
	if text, isConstant := v.constantString(); !isConstant || text != "" { // '' often stands for "none"
		f.judge(problem, v)
	}
}

// vetOptionalVariable looks at a variable under ??, default or "is defined". One that can
// never exist, and is one slip away from one that does, is probably misspelt.
func (f *function) vetOptionalVariable(e *ast.Var, m maybe) {
	if !m.isNever() {
		if !m.mayBeUndefined {
			f.noteSound(warning.SimilarVariable)
		}
		return
	}
	if slices.Contains(f.excused, e.Name) {
		return
	}
	similar := slices.DeleteFunc(envView{f, f.env}.names(), func(name string) bool { return !isSlip(e.Name, name) || f.isUnreadArgument(name) })
	if len(similar) > 0 && !setsVariable(f.t.Body, e.Name) {
		f.doubt(warning.Newf(warning.SimilarVariable, f.span(), "variable %q is never defined", e.Name).Suggest(e.Name, similar))
	}
}

// isSlip reports whether typed is more likely a misspelling of meant than a name of its own.
// Short words that differ in one letter, such as "line" and "link", are not; nor are plurals.
func isSlip(typed, meant string) bool {
	const shortest, shortestToReplaceIn = 4, 6
	stem := func(name string) string { return strings.TrimRight(name, "s0123456789_") }
	if len(meant) < shortest || stem(typed) == stem(meant) || diag.Nearest(typed, []string{meant}) == "" {
		return false
	}
	letters := func(name string) []rune { return slices.Sorted(slices.Values([]rune(strings.ToLower(name)))) }
	isShuffled := slices.Equal(letters(typed), letters(meant))
	return isShuffled || len(meant) >= shortestToReplaceIn || len(typed) != len(meant) && typed[0] == meant[0]
}

// setsVariable reports whether any of the statements assigns to a name.
func setsVariable(body []ast.Stmt, name string) bool {
	return slices.ContainsFunc(body, func(s ast.Stmt) bool { return slices.Contains(assignedIn(s), name) })
}
