package check

import (
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/runtime/intlarg"
)

// This file looks at the constants and the types that built-ins are given, for mistakes that would
// otherwise show only at render time. A directive asks for that with vet=NAME.

// vet runs the check that a built-in's directive names.
func (f *function) vet(in invocation) {
	if in.TakesText {
		f.vetNoStruct(in.args[0], "is neither a text nor a collection")
	}
	switch in.Vet {
	case "":
	case "number":
		f.vetScalar(in.args[in.Wildcards()], "is not a number")
		f.vetNumber(in)
	case "numeric":
		f.vetScalar(in.args[0], "is not a number")
	case "round":
		f.vetScalar(in.args[0], "is not a number")
		f.vetRounding(in)
	case "text":
		f.vetScalar(in.args[0], "has no text")
	case "iterable":
		f.vetCollection(in.args[0])
	case "replace":
		f.vetCollection(in.args[1])
	case "ordered":
		f.vetOrdered(in)
	case "sort":
		f.vetSort(in)
	case "classes":
		f.vetClasses(in)
	case "moment":
		f.vetIsDate(in)
	case "date":
		f.vetIsDate(in)
		f.vetDate(in)
	case "list":
		f.vetList(in)
	case "locale":
		f.vetLocale(in)
	case "inflection":
		f.vetText(in, "locale", intlarg.InflectedLanguage.Check)
	case "format":
		f.vetFormat(in)
	case "php_date":
		f.vetPHPDate(in)
	case "join":
		f.vetJoin(in)
	default:
		panic("check: " + in.Name + " asks for the unknown vet " + in.Vet)
	}
}

// named returns the argument for a parameter, or the zero argument if there is no such parameter.
func (in invocation) named(param string) argument {
	for i, p := range in.Params {
		if p.Name == param && i < len(in.args) {
			return in.args[i]
		}
	}
	return argument{}
}

// vetText runs check on the argument for a parameter, if that is a constant string.
func (f *function) vetText(in invocation, param string, check func(string) error) {
	arg := in.named(param)
	if text, ok := arg.constantString(); ok {
		f.rejectArgument(arg, check(text))
	}
}

// rejectArgument reports err, unless it is nil. It emits nothing: where the build
// goes on, the built-in deals with the argument as it would with a computed one.
func (f *function) rejectArgument(arg argument, err error) {
	if err == nil {
		return
	}
	if arg.node != nil {
		defer f.pointAt(arg.node)()
	}
	f.addReport(diag.Errorf(f.span(), "%s", err), onTypes)
}
