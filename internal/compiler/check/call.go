package check

import (
	"fmt"
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/member"
)

// This file checks the arguments of a call, and builds the call from them. It serves
// filters, functions, tests, tags and Go methods alike. {{ name|trim('/') }} becomes
//
//	core.TrimChars(s, name, "/", "both")

// An argument is a checked operand, or an arrow function that waits for the types
// of its parameters.
type argument struct {
	operand
	arrow *ast.Arrow
	node  ast.Node // nil if the template does not spell it out
}

func (a argument) isArrow() bool { return a.arrow != nil }

// isNumberLiteral reports whether Go would take a for an untyped number.
func (a argument) isNumberLiteral() bool {
	_, isConstant := a.constant()
	return isConstant && a.t != static.Nil && a.t != static.Text && a.t != static.Boolean
}

func (f *function) checkArgument(e ast.Expr) argument {
	if arrow, ok := ast.Unparen(e).(*ast.Arrow); ok {
		return argument{arrow: arrow, node: e}
	}
	return argument{operand: f.expr(e), node: e}
}

// checkArguments checks arguments that follow those in first. A nil expression takes
// its parameter's default.
func (f *function) checkArguments(first []argument, list []ast.Expr, params []ext.Param) []argument {
	args := append(first, make([]argument, len(list))...)
	for i, v := range f.inOrder(len(args), func(i int) operand {
		switch j := i - len(first); {
		case j < 0:
		case list[j] == nil:
			args[i].operand = literal(params[j].Default)
		default:
			args[i] = f.checkArgument(list[j])
		}
		return args[i].operand
	}) {
		args[i].operand = v
	}
	return args
}

// argument checks the i-th argument in a call's parentheses.
func (f *function) argument(call *resolve.Call, i int) operand {
	if call.Fixed[i] == nil {
		return literal(call.Decl().Arguments()[i].Default)
	}
	return f.expr(call.Fixed[i])
}

func hasSpread(args []*ast.Arg) bool {
	return slices.ContainsFunc(args, func(arg *ast.Arg) bool { return isSpread(arg.Value) })
}

// argumentList returns arguments as an []any, for matching at render time.
func (f *function) argumentList(args []*ast.Arg) ir.Expr { return f.boxArguments(args, f.boxForText) }

// methodArguments is argumentList for Go code, which may take markup. Text that the
// template vouches for converts to that, as it does in a typed call.
func (f *function) methodArguments(args []*ast.Arg) ir.Expr {
	return f.boxArguments(args, func(v operand) ir.Expr {
		if _, isConstant := v.constantString(); isConstant || v.t == static.Text && v.safeIn("html") {
			return &ir.Box{X: &ir.Convert{Type: static.Impl("Trusted"), X: v.x}}
		}
		return f.boxForText(v)
	})
}

func (f *function) boxArguments(args []*ast.Arg, box func(operand) ir.Expr) ir.Expr {
	list := anySlice()
	for i, v := range f.inOrder(len(args), func(i int) operand { return f.spreadable(args[i].Value) }) {
		x := box(v)
		if name := args[i].Name; name != nil {
			named := &ir.Composite{Type: static.Impl("Named")}
			addField(named, "Name", lit(name.Name))
			addField(named, "Value", x)
			x = named
		}
		switch literal, isLiteral := list.(*ir.Composite); {
		case isSpread(args[i].Value):
			list = f.call(stateMethod("Arguments"), list, x)
		case isLiteral:
			literal.Elems = append(literal.Elems, x)
		default:
			list = pure(&ir.Symbol{Name: "append"}, list, x)
		}
	}
	return list
}

func stringSlice(names []string) ir.Expr {
	x := &ir.Composite{Type: types.NewSlice(static.Text)}
	for _, name := range names {
		x.Elems = append(x.Elems, lit(name))
	}
	return x
}

// bindAtRender emits the matching of arguments with parameters at render time. It returns
// a value or impl.Undefined for each parameter, and the mapping of the rest.
func (f *function) bindAtRender(callee string, params []string, args ir.Expr, variadic bool) (bound []ir.Expr, rest operand) {
	values, others := &ir.Var{Name: "args", Type: types.NewSlice(static.Any)}, &ir.Var{Name: "rest", Type: mapping(nil).t}
	if variadic {
		f.emit(&ir.Declare{Vars: []*ir.Var{values, others}, Value: f.call(rt("Bind"), lit(callee), stringSlice(params), args)})
	} else {
		f.emit(ir.Define(values, f.call(stateMethod("BindFixed"), lit(callee), stringSlice(params), args)))
	}
	for i := range params {
		bound = append(bound, &ir.Index{X: values, Key: lit(int64(i))})
	}
	return bound, mapping(others)
}

// bindLate checks the arguments of a call that a spread feeds. The last operand
// is the rest, if the callee is variadic.
func (f *function) bindLate(call *resolve.Call) (operands []operand) {
	decl := call.Decl()
	params := decl.Arguments()
	if decl.Kind == ext.Operator {
		params = decl.Params
	}
	if decl.Variadic {
		params = params[:len(params)-1]
	}
	var names []string
	for _, p := range params {
		names = append(names, p.Name)
	}
	bound, rest := f.bindAtRender(decl.Name, names, f.argumentList(call.Rest), decl.Variadic)
	for i, p := range params {
		x := f.call(rt("Given"), bound[i], lit(decl.Name), lit(p.Name))
		if p.Optional {
			x = pure(rt("Or"), bound[i], f.box(literal(p.Default)))
		}
		operands = append(operands, dynamic(x))
	}
	if decl.Variadic {
		operands = append(operands, rest)
	}
	return operands
}

// An invocation is a call of a declaration with its arguments checked.
type invocation struct {
	*ext.Decl
	args   []argument // one for each of Params, and any more that a variadic one takes
	spread bool       // the last argument is a collection for the variadic parameter
	body   []ast.Stmt
	probe  bool // see resolve.Call
}

// param returns the parameter that takes the i-th argument.
func (in invocation) param(i int) ext.Param { return in.Params[min(i, len(in.Params)-1)] }

// callDecl checks a call of a filter, function, test, tag, operator or global.
func (f *function) callDecl(call *resolve.Call, subject *operand, body []ast.Stmt) operand {
	in := invocation{Decl: call.Decl(), body: body, probe: call.Probe}
	for _, text := range call.Wildcards {
		in.args = append(in.args, argument{operand: literal(text)})
	}
	var safe []string
	if subject != nil {
		v := *subject
		if in.PreEscape != "" {
			v = f.preEscape(v, in.PreEscape)
		}
		in.args, safe = append(in.args, argument{operand: v}), safeInBoth(v.safe, in.PreservesSafety)
	}
	f.checkCallArguments(&in, call)
	if query, ok := f.queryString(in); ok {
		return query
	}
	f.fillNumberFormat(in)
	f.joinFill(in)
	f.vet(in)
	return f.overload(in, call.Overloads).withSafety(slices.Concat(in.Safe, safe))
}

func (f *function) checkCallArguments(in *invocation, call *resolve.Call) {
	if !call.Late && !hasSpread(call.Rest) {
		list := slices.Clone(call.Fixed)
		for _, arg := range call.Rest {
			list = append(list, arg.Value)
		}
		in.args = f.checkArguments(in.args, list, in.Params[min(len(in.args), len(in.Params)):])
		f.checkSurplus(in.args, call.Surplus)
		return
	}
	var late []operand
	if !call.Late {
		in.args = f.checkArguments(in.args, call.Fixed, in.Params[min(len(in.args), len(in.Params)):])
	}
	for i, arg := range in.args {
		if arg.arrow == nil {
			in.args[i].operand = f.evalIfImpure(arg.operand)
		}
	}
	if call.Late {
		late = f.bindLate(call)
	} else {
		late = []operand{{x: f.argumentList(call.Rest), t: types.NewSlice(static.Any)}}
	}
	for _, v := range late {
		in.args = append(in.args, argument{operand: v})
	}
	in.spread = in.Variadic
	if len(in.args) > len(in.Params) { // the subject is the first of the variadic arguments
		n := len(in.Params) - 1
		all := f.call(stateMethod("Arguments"), anySlice(f.box(in.args[n].operand)), f.box(in.args[n+1].operand))
		in.args = append(in.args[:n], argument{operand: operand{x: all, t: types.NewSlice(static.Any)}})
	}
}

// checkSurplus evaluates the arguments that follow args and are ignored, for their effects.
func (f *function) checkSurplus(args []argument, surplus []*ast.Arg) {
	operands := f.inOrder(len(args)+len(surplus), func(i int) operand {
		if i < len(args) {
			return args[i].operand
		}
		f.discard(f.spreadable(surplus[i-len(args)].Value))
		return operand{}
	})
	for i := range args {
		args[i].operand = operands[i]
	}
}

// callee returns the Go function behind a declaration.
func (f *function) callee(decl *ext.Decl, typeArgs ...types.Type) ir.Expr {
	receiver := decl.Signature().Recv()
	if receiver == nil {
		return objectSymbol(decl.Object, typeArgs...)
	}
	t := receiver.Type()
	if p, ok := t.(*types.Pointer); ok {
		t = p.Elem()
	}
	return selector(f.call(rt("Extension", t), ir.State), decl.Object.Name())
}

// what names the i-th argument in a message.
func (in invocation) what(i int) string {
	if i == in.Wildcards() && (in.Kind == ext.Filter || in.Kind == ext.Test) {
		return fmt.Sprintf("the subject of %q", in.Name)
	}
	return fmt.Sprintf("argument %q of %q", in.param(i).Name, in.Name)
}

// finishCall builds the call from converted arguments.
func (f *function) finishCall(in invocation, typeArgs []types.Type, signature *types.Signature, args []ir.Expr) operand {
	fn, pos, buffer := f.callee(in.Decl, typeArgs...), f.pos(), -1
	if in.Total && !slices.ContainsFunc(in.args, argument.isArrow) {
		pos = ir.Pos{}
	}
	supplied := make([]ir.Expr, len(in.Supplied))
	for i, supply := range in.Supplied {
		switch supply {
		case ext.SupplyContext:
			supplied[i] = pure(stateMethod("Context"))
		case ext.SupplyVars:
			vars := &ir.Composite{Type: static.Runtime("Vars")}
			addField(vars, "Map", pure(rt("Give"), ir.State, f.context().x))
			supplied[i] = vars
		case ext.SupplyBody:
			supplied[i] = f.lendBody(in.body)
		case ext.SupplyTemplates:
			supplied[i] = f.templatesValue()
		case ext.SupplyState:
			supplied[i] = ir.State
		case ext.SupplyBuffer:
			buffer = i
		}
	}
	inspects := in.Builtin && f.onlyInspects(in, signature)
	call := func(buf ir.Expr) ir.Expr {
		all := slices.Concat(supplied, args)
		if buffer >= 0 {
			all[buffer] = buf
		}
		return &ir.Call{Fn: fn, Args: all, Spread: in.spread, Pos: pos, Yields: in.Yields, Foreign: !in.Builtin, Inspects: inspects}
	}
	if in.Appends {
		v := appendedText(call)
		v.text.inert, v.text.appendHTML = in.isInert(), in.escapedForm(args, pos)
		return v
	}
	if in.probe {
		return f.succeeds(call(nil))
	}
	v := f.callResult(call(nil), in.Name, signature)
	if in.Counts {
		v.bits = counter(nil).bits
	}
	return v
}

// callResult returns the value of a call of a Go function.
func (f *function) callResult(call ir.Expr, name string, signature *types.Signature) operand {
	switch results := signature.Results(); {
	case results.Len() == 0:
		f.emit(&ir.Eval{X: call})
		return null
	case results.Len() == 1:
		return f.goValue(call, results.At(0).Type())
	case results.Len() == 2 && static.IsError(results.At(1).Type()):
		return f.goValue(f.call(rt("Must"), call), results.At(0).Type())
	}
	return f.errorf("%s must return a value, or a value and an error", name)
}

func contextParams(signature *types.Signature) int {
	if params := signature.Params(); params.Len() > 0 && static.Is(params.At(0).Type(), "context", "Context") {
		return 1
	}
	return 0
}

func needsArguments(signature *types.Signature) bool {
	required := signature.Params().Len() - contextParams(signature)
	return required > 1 || required == 1 && !signature.Variadic()
}

// callGo checks a call of a method or a func field.
func (f *function) callGo(fn ir.Expr, name string, signature *types.Signature, args []*ast.Arg) operand {
	call := f.call(fn)
	call.Foreign = true
	if contextParams(signature) == 1 {
		call.Args = append(call.Args, pure(stateMethod("Context")))
	}
	in := invocation{Decl: &ext.Decl{Name: name, Variadic: signature.Variadic()}}
	for i := len(call.Args); i < signature.Params().Len(); i++ {
		p := signature.Params().At(i)
		in.Params = append(in.Params, ext.Param{Name: member.Snake(p.Name()), Type: paramType(signature, i)})
		if p.Name() == "" || p.Name() == "_" {
			in.Params[len(in.Params)-1].Name = fmt.Sprint(len(in.Params))
		}
	}
	matched, problems := resolve.Match(name, f.span(), in.Params, in.Variadic, f.Settings.Lenient, args)
	if diag.HasErrors(problems) {
		return f.fail(problems[0], onTypes)
	}
	for _, warning := range problems {
		f.addReport(warning, onTypes)
	}
	f.notePlaces(args, matched)
	f.checkCallArguments(&in, &resolve.Call{Arguments: matched})
	call.Args = append(call.Args, f.convertAll(in, signature)...)
	return f.callResult(call, name, signature)
}

// paramType returns the type of the argument at a position.
func paramType(signature *types.Signature, i int) types.Type {
	last := signature.Params().Len() - 1
	if signature.Variadic() && i >= last {
		return signature.Params().At(last).Type().(*types.Slice).Elem()
	}
	return signature.Params().At(i).Type()
}

// argumentType returns the type that a signature wants for the i-th argument.
func (in invocation) argumentType(signature *types.Signature, i int) types.Type {
	t := paramType(signature, signature.Params().Len()-len(in.Params)+i)
	if in.spread && i == len(in.args)-1 {
		return types.NewSlice(t)
	}
	return t
}

// convertAll converts the arguments for a signature.
func (f *function) convertAll(in invocation, signature *types.Signature) []ir.Expr {
	converted := make([]ir.Expr, len(in.args))
	for i, v := range f.inOrder(len(in.args), func(i int) operand {
		t := in.argumentType(signature, i)
		return operand{x: f.convertArgument(in.args[i], t, in.what(i), in.Builtin), t: t}
	}) {
		converted[i] = v.x
	}
	return converted
}
