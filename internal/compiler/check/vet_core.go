package check

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/runtime/php"
)

// This file holds the checks of Twig's own filters. '%s of %s'|format(page) is an error,
// since it fails whenever it runs.

// vetFormat counts the arguments that a constant format needs.
func (f *function) vetFormat(in invocation) {
	format, ok := in.args[0].constantString()
	if !ok || in.spread {
		return
	}
	next, needed := 0, 0
	for {
		_, rest, found := strings.Cut(format, "%")
		if !found {
			break
		}
		if format, found = strings.CutPrefix(rest, "%"); found {
			continue
		}
		spec, rest, err := php.ParseSpec(rest)
		if err != nil {
			f.mustFail(diag.Errorf(f.span(), "%v", err))
			return
		}
		for _, ref := range []php.ArgRef{spec.WidthArg, spec.PrecisionArg, spec.Arg} {
			if ref == php.NextArg {
				next++
			}
			needed = max(needed, next, int(ref))
		}
		format = rest
	}
	if given := len(in.args) - 1; given < needed {
		f.mustFail(diag.Errorf(f.span(), "the format needs %s, but is given %d", resolve.CountArguments(needed), given))
		return
	}
	for _, arg := range in.args[1 : 1+needed] {
		f.vetScalar(arg, "has no text")
	}
}

// goLayout matches the parts of Go's reference time that PHP's formats would print as they are.
var goLayout = regexp.MustCompile(`2006|15:04|\b3:04|\bJan(uary)? _?0?2\b|\b0?2 Jan|\b01/02\b|\b02/01\b`)

// vetPHPDate looks at the subject and the format of the filter "date".
func (f *function) vetPHPDate(in invocation) {
	f.vetIsDate(in)
	format, ok := in.args[1].constantString()
	if ok && in.args[1].node != nil && goLayout.MatchString(format) {
		f.warn(warning.Newf(warning.DateLayout, f.t.Span(in.args[1].node), "%q looks like one of Go's layouts, but date takes PHP's letters, as in 'Y-m-d H:i'", format))
	}
}

// vetIsDate looks at a first argument that must stand for a date.
func (f *function) vetIsDate(in invocation) {
	subject := in.args[0]
	if subject.isArrow() || f.mayHaveText(subject.t) {
		return
	}
	if name := f.structName(subject.operand); name != "" && name != "time.Time" || f.kind(subject.operand).IsArray() {
		d := diag.Errorf(f.span(), "%s is not a date", static.Display(subject.t))
		if f.kind(subject.operand) == static.Pointer || f.info(subject.operand).Union != "" {
			d.Severity = diag.Warning // null stands for now
		}
		f.mustFail(d)
	}
}

// vetNoStruct warns of an argument that is a struct without a text, where a scalar is needed.
func (f *function) vetNoStruct(arg argument, problem string) {
	if arg.isArrow() {
		return
	}
	if name := f.structName(arg.operand); name != "" && !f.mayHaveText(arg.t) && name != "time.Time" {
		f.doubt(warning.Newf(warning.TypeMismatch, f.span(), "%s %s; did you mean one of its fields?", name, problem))
	}
}

// vetScalar is vetNoStruct, and warns of a sequence or a mapping too.
func (f *function) vetScalar(arg argument, problem string) {
	if f.vetNoStruct(arg, problem); !arg.isArrow() && f.kind(arg.operand).IsArray() && f.info(arg.operand).Plain() {
		f.doubt(warning.Newf(warning.TypeMismatch, f.span(), "%s %s", static.Display(arg.t), problem))
	}
}

// vetCollection warns of an argument that cannot be the sequence or mapping that is needed.
func (f *function) vetCollection(arg argument) {
	if text, isConstant := arg.constantString(); arg.isArrow() || isConstant && text == "" { // which often stands for "none"
		return
	}
	if kind := f.kind(arg.operand); kind.IsNumber() || kind.IsString() || f.structName(arg.operand) != "" {
		f.doubt(warning.Newf(warning.TypeMismatch, f.span(), "%s is not a sequence or a mapping", static.Display(arg.t)))
	}
}

// vetRounding looks at the method of the filter "round".
func (f *function) vetRounding(in invocation) {
	if method, ok := in.named("method").constantString(); ok && !slices.Contains([]string{"common", "ceil", "floor"}, method) {
		f.mustFail(diag.Errorf(f.span(), `round has the methods "common", "ceil" and "floor", not %q`, method))
	}
}

// vetOrdered looks at what min and max choose from.
func (f *function) vetOrdered(in invocation) {
	if first := in.args[0]; !first.isArrow() && !in.spread {
		if len(in.args) == 1 && f.isCollection(first.t) {
			first.operand = f.someItem(first.operand)
		}
		f.judge(f.unordered(first.operand), first.operand)
	}
}

// vetSort warns of an arrow function that gives a key to sort by, as other languages' do.
func (f *function) vetSort(in invocation) {
	if arrow := in.args[1].arrow; arrow != nil && len(arrow.Params) == 1 {
		f.warn(warning.Newf(warning.Senseless, f.t.Span(arrow), "sort's arrow function compares two items, as in (a, b) => a.name <=> b.name"))
	}
}

// vetClasses looks at the arguments of html_classes.
func (f *function) vetClasses(in invocation) {
	for _, arg := range in.args {
		if f.vetNoStruct(arg, "has no text"); !arg.isArrow() && !in.spread && f.kind(arg.operand) == static.Slice {
			f.doubt(warning.Newf(warning.TypeMismatch, f.span(), "%s takes no sequence; spread it, as in %[1]s(...names)", in.Name))
		}
	}
}

// someItem returns an operand that stands for any item of a typed collection, to judge it by.
func (f *function) someItem(v operand) operand {
	elem := f.info(v).Elem
	if _, joined, ok := f.arrayParts(v.t); ok {
		elem = joined
	}
	return f.load(&ir.Var{Type: elem}, elem)
}

// vetJoin looks at the items that are joined. That is only a warning, since there may be none.
func (f *function) vetJoin(in invocation) {
	if in.args[0].isArrow() || !f.isCollection(in.args[0].t) {
		return
	}
	item := f.someItem(in.args[0].operand)
	if item.t == static.Bad || f.isUntyped(item.t) {
		return
	}
	info := f.types.Of(cmp.Or(static.Referent(f.withoutNull(item.t)), item.t))
	if !info.Kind.IsCompound() || info.TextMethod != "" || info.Renders {
		f.noteSound(warning.TypeMismatch)
		return
	}
	f.doubt(warning.Newf(warning.TypeMismatch, f.span(), "the items are %s, which has no text; did you mean to join a column of them?", static.Display(item.t)))
}
