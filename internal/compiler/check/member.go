package check

import (
	"go/types"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/runtime/php"
)

// This file checks the fields and methods of concrete Go types. Package member decides
// which one a name means: post.created_at becomes post.CreatedAt, and user.admin
// becomes user.IsAdmin().

// member checks an attribute of a concrete type. It reports false if that takes
// the runtime.
func (f *function) member(v operand, a attribute, how mode) (maybe, bool) {
	info, members := f.info(v), f.types.Members(v.t)
	field, method := members.Field(a.name), members.Method(a.name)
	index, isIndex := php.IntKey(a.name)
	switch {
	case info.Kind == static.Number, static.Opaque(v.t) && !static.IsTime(v.t):
		return maybe{}, false
	case info.Kind == static.Slice && isIndex && !a.call:
		return f.item(v, literal(index), how), true
	case info.Kind == static.Map && method == nil && !a.call:
		return f.item(v, literal(a.name), how), true
	case info.Kind == static.Map && (method == nil || !a.call), hasSpread(a.args):
		return maybe{}, false // a key would come before the method
	case field != nil && (!a.call || method == nil):
		return f.field(v, field, a, how)
	case isOfTime(method, "Format"):
		return f.dateFormat(v, method, a, how)
	case method == nil && f.hasDateMember(v.t, a.name):
		return maybe{}, false
	case method != nil:
		if !f.isCallable(method) {
			return maybe{}, false
		}
		return f.method(v, method, a, how), true
	}
	f.discard(v)
	d := diag.Errorf(f.span(), "%s has no field or method %q", static.Display(v.t), a.name).Suggest(a.name, members.Attributes())
	d.Rule = warning.Undefined
	if how == mustExist {
		if info.Kind.IsScalar() && f.arrows > 0 {
			d.Severity = diag.Warning // the filter still works on an empty sequence
		}
		return just(f.reportMissing(a.name, d, onTypes)), true
	}
	if f.types.IsStruct(v.t) {
		d.Severity = diag.Warning
		f.doubt(d)
	}
	f.excuse(a.name)
	return never, true
}

// vetMemberNames warns of those of the names, one of which is computed, that a struct lacks.
func (f *function) vetMemberNames(v operand, names []string) {
	owner := f.structName(v)
	if owner == "" || owner == "time.Time" {
		return
	}
	members := f.types.Members(f.objectType(v.t))
	for _, name := range names {
		if members.Field(name) == nil && members.Method(name) == nil {
			d := warning.Newf(warning.Undefined, f.span(), "%s has no field or method %q", owner, name).Suggest(name, members.Attributes())
			if d.Fix != nil || f.guard == unguarded {
				f.warn(d)
			}
		}
	}
}

func (f *function) field(owner operand, field *static.Field, a attribute, how mode) (maybe, bool) {
	path := field.Path // up to the last pointer; Go finds the rest of the way
	for len(path) > 0 && f.types.Of(path[len(path)-1].Type()).Kind != static.Pointer {
		path = path[:len(path)-1]
	}
	for _, embedded := range path {
		if !embedded.Exported() || f.types.Of(embedded.Type()).Kind == static.Dynamic {
			return maybe{}, false
		}
	}
	f.noteObject(a.node, field.Var)
	f.noteSound(warning.Undefined)
	if !a.isVariable && how != onlyExistence && !f.allowsField(owner.t, field.Name()) {
		return just(bad), true
	}
	var walk func(v operand, path []*types.Var) maybe
	walk = func(v operand, path []*types.Var) maybe {
		if len(path) == 0 {
			return f.fieldValue(f.goValue(selector(v.x, field.Name()), field.Type()), field.Name(), a, how)
		}
		next := operand{x: selector(v.x, path[0].Name()), t: path[0].Type()}
		if f.kind(next) != static.Pointer {
			return walk(next, path[1:])
		}
		return f.followPointer(next, a.name, how, func(v operand) maybe { return walk(v, path[1:]) })
	}
	return walk(owner, path), true
}

// fieldValue calls a field that holds a function, if the template asks for that
// or it needs no arguments.
func (f *function) fieldValue(v operand, name string, a attribute, how mode) maybe {
	signature, isFunc := v.t.Underlying().(*types.Signature)
	switch {
	case how == onlyExistence && a.call:
		return maybe{operand: null, ok: pure(rt("IsCallable"), f.box(v))}
	case how == onlyExistence:
		f.discard(v)
		return just(null)
	case a.call && f.kind(v) == static.Dynamic:
		return just(dynamic(f.call(stateMethod("Invoke"), f.box(v), lit(name), f.methodArguments(a.args))))
	case a.call && !isFunc:
		return just(f.errorf("the field %s is %s, which cannot be called", name, static.Display(v.t)))
	case !isFunc || !a.call && (signature.Params().Len() > contextParams(signature) || signature.Results().Len() == 0):
		return just(v)
	}
	v = f.evalOnce(v)
	call := func(v operand) maybe { return just(f.callGo(v.x, name, signature, a.args)) }
	if a.call {
		return f.followInterface(maybe{operand: v, ok: notNil(v.x)}, a.name, how, call)
	}
	return just(f.choose(notNil(v.x), func() operand { return call(v).operand }, func() operand { return null }))
}

// isCallable reports whether the output package can spell a method's parameters.
func (f *function) isCallable(method *types.Func) bool {
	for p := range method.Signature().Params().Variables() {
		if !f.Go.CanName(p.Type()) {
			return false
		}
	}
	return true
}

func (f *function) method(owner operand, method *types.Func, a attribute, how mode) maybe {
	f.noteObject(a.node, method)
	f.noteSound(warning.Undefined)
	switch {
	case how == onlyExistence:
		f.discard(owner)
		return just(null)
	case !f.allowsMethod(owner.t, method.Name()):
		return just(bad)
	case len(a.args) > 0:
		owner = f.evalIfImpure(owner)
	}
	name := static.Display(owner.t) + "." + method.Name()
	return just(f.callGo(selector(f.receiver(owner), method.Name()), name, method.Signature(), a.args))
}

// receiver returns v in a form that has all the methods of its pointer.
func (f *function) receiver(v operand) ir.Expr {
	if f.info(v).PointerMethods || static.IsTime(v.t) && !ir.Simple(v.x) {
		return f.addressable(v)
	}
	return v.x
}
