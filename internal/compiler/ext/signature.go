package ext

import (
	"errors"
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/member"
)

// The import paths of the packages whose types have a meaning in signatures.
const (
	RuntimePath = "github.com/twiggen/twiggen/runtime"
	ImplPath    = RuntimePath + "/impl"
)

// Signature returns the Go signature, or nil for a variable or constant.
func (d *Decl) Signature() *types.Signature {
	if f, ok := d.Object.(*types.Func); ok {
		return f.Signature()
	}
	return nil
}

// Result returns the type of the function's value, or nil for a tag that has none.
func (d *Decl) Result() types.Type {
	if sig := d.Signature(); sig != nil && sig.Results().Len() > 0 && !isError(sig.Results().At(0).Type()) {
		return sig.Results().At(0).Type()
	}
	return nil
}

func isError(t types.Type) bool { return types.Identical(t, types.Universe.Lookup("error").Type()) }

// setParams sorts the Go parameters into supplied ones and the template's.
func (d *Decl) setParams(sig *types.Signature) error {
	d.Variadic = sig.Variadic()
	for i := range sig.Params().Len() {
		v := sig.Params().At(i)
		supply, supplied := d.supplyFor(v.Type())
		switch {
		case !supplied:
		case len(d.Params) > 0:
			return fmt.Errorf("the %s parameter must come before those that templates pass", typeString(v.Type()))
		case slices.Contains(d.Supplied, supply):
			return fmt.Errorf("%s takes two %s parameters", d.Object.Name(), typeString(v.Type()))
		case supply == SupplyBody && d.Kind != Tag && d.Kind != Branch:
			return errors.New("only a tag can take a runtime.Body")
		case supply == SupplyState && !d.Builtin:
			return errors.New("only twiggen's built-ins can take an *impl.State; take a context.Context")
		default:
			d.Supplied = append(d.Supplied, supply)
			continue
		}
		p := Param{Name: member.Snake(v.Name()), Type: v.Type()}
		if p.Name == "" {
			p.Name = fmt.Sprint("arg", len(d.Params)+1)
		}
		if d.param(p.Name) >= 0 {
			return fmt.Errorf("templates cannot tell the parameter %s from an earlier one: case and underscores are ignored", v.Name())
		}
		if d.Variadic && i == sig.Params().Len()-1 {
			p.Type = p.Type.(*types.Slice).Elem()
		}
		d.Params = append(d.Params, p)
	}
	return nil
}

func (d *Decl) param(name string) int {
	return slices.IndexFunc(d.Params, func(p Param) bool { return member.Fold(p.Name) == member.Fold(name) })
}

func (d *Decl) supplyFor(t types.Type) (Supply, bool) {
	pointer, _ := types.Unalias(t).(*types.Pointer)
	switch {
	case isNamed(t, "context", "Context"):
		return SupplyContext, true
	case isNamed(t, RuntimePath, "Vars"):
		return SupplyVars, true
	case isNamed(t, RuntimePath, "Body"):
		return SupplyBody, true
	case isNamed(t, RuntimePath, "Templates"):
		return SupplyTemplates, true
	case pointer != nil && isNamed(pointer.Elem(), ImplPath, "State"):
		return SupplyState, true
	}
	return SupplyBuffer, d.Appends && isBytes(t) && len(d.Params) == 0 && !slices.Contains(d.Supplied, SupplyBuffer)
}

// checkShape makes sure that the function suits its kind of directive.
func (d *Decl) checkShape(sig *types.Signature) error {
	name, results := d.Object.Name(), sig.Results()
	result := d.Result()
	if n := results.Len(); n > 2 || n == 2 && !isError(results.At(1).Type()) || result == nil && (n == 2 || d.Kind != Tag) {
		return fmt.Errorf("%s must return a value, or a value and an error", name)
	}
	if d.Appends && (!slices.Contains(d.Supplied, SupplyBuffer) || !isBytes(result)) {
		return fmt.Errorf("with the option append, %s must take a leading []byte and return one", name)
	}
	fixed, wildcards := len(d.Params), d.Wildcards()
	if d.Variadic {
		fixed--
	}
	if fixed < wildcards || slices.ContainsFunc(d.Params[:wildcards], func(p Param) bool { return !holds(p.Type, "") }) {
		return fmt.Errorf("%s needs a leading string parameter for each * in %q", name, d.Name)
	}
	switch d.Kind {
	case Filter, Test:
		if len(d.Params) == wildcards {
			return fmt.Errorf("%s needs a parameter for the value that the %s applies to", name, d.Kind)
		}
		if d.Kind == Test && !isKind(result, types.IsBoolean) {
			return fmt.Errorf("a test must return bool, but %s returns %s", name, typeString(result))
		}
	case Global:
		if len(d.Params) > 0 {
			return fmt.Errorf("a global takes no arguments, but %s needs %s", name, d.Params[0].Name)
		}
	case Branch:
		if fixed == 0 {
			return fmt.Errorf("%s needs a first parameter for the result of its tag", name)
		}
		if !d.TakesBody() && !d.IsCondition() {
			return fmt.Errorf("a branch must return bool or take a runtime.Body, and %s does neither", name)
		}
	case Operator:
		if d.Variadic || fixed < 1 || fixed > 2 {
			return fmt.Errorf("an operator takes one operand or two, which %s does not", name)
		}
	case Escaper:
		str := types.Typ[types.String]
		plain := sig.Recv() == nil && sig.Params().Len() == 1 && results.Len() == 1 &&
			types.Identical(sig.Params().At(0).Type(), str) && types.Identical(result, str)
		if !plain && !d.Builtin {
			return fmt.Errorf("an escaper must be a func(string) string, and %s is not", name)
		}
	}
	return checkInferable(name, sig)
}

// checkInferable reports a type parameter that no argument can determine.
func checkInferable(name string, sig *types.Signature) error {
	if sig.TypeParams().Len() == 0 {
		return nil
	}
	known := map[*types.TypeParam]bool{}
	var visit func(t types.Type)
	visit = func(t types.Type) {
		if p, ok := t.(*types.TypeParam); ok && !known[p] {
			known[p] = true
			visit(p.Constraint())
		}
		for _, part := range Parts(t) {
			visit(part)
		}
	}
	visit(sig.Params())
	for p := range sig.TypeParams().TypeParams() {
		if !known[p] {
			return fmt.Errorf("the type parameter %s of %s cannot be inferred from arguments", p, name)
		}
	}
	return nil
}

// setDefaults applies the directive's parameter list.
func (d *Decl) setDefaults(list []paramSyntax) error {
	if len(list) > 0 && (d.Kind == Global || d.Kind == Operator || d.Kind == Escaper || d.Kind == Constant || d.Kind == Enum) {
		return fmt.Errorf("%ss have no defaults", d.Kind)
	}
	for _, given := range list {
		i := d.param(given.name)
		if i < 0 {
			return d.noSuchParam(given.name)
		}
		p := &d.Params[i]
		switch {
		case !given.optional:
			continue
		case p.Optional:
			return fmt.Errorf("%s has two defaults", given.name)
		case d.Variadic && i == len(d.Params)-1:
			return fmt.Errorf("the variadic parameter %s cannot have a default", given.name)
		case i < len(d.Params)-len(d.Arguments()):
			return fmt.Errorf("%s cannot have a default: the %s always receives it", given.name, d.Kind)
		// A built-in's overloads all repeat the general form's defaults, fitting or not.
		case !d.Builtin && !holds(p.Type, given.value):
			return fmt.Errorf("the default %s does not fit %s, whose type is %s", formatValue(given.value), given.name, typeString(p.Type))
		}
		p.Optional, p.Default = true, given.value
	}
	return nil
}

func (d *Decl) noSuchParam(name string) error {
	var names []string
	for _, p := range d.Arguments() {
		names = append(names, p.Name)
	}
	if len(names) == 0 {
		return fmt.Errorf("%s has no parameter %s", d.Object.Name(), name)
	}
	return fmt.Errorf("%s has no parameter %s; it takes %s", d.Object.Name(), name, strings.Join(names, ", "))
}
