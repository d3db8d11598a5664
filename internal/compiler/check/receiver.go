package check

import (
	"go/types"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file checks the attributes of pointers. Where nil would fail the render, a method
// with a pointer receiver is called all the same, as in Go. So user.admin becomes
// user.IsAdmin() without a test, and a protobuf's msg.title becomes
//
//	if msg != nil { v = msg.Title } else { v = msg.GetTitle() }

// pointerAttribute checks p.a. It reports false if that takes the runtime.
func (f *function) pointerAttribute(p operand, a attribute, how mode) (maybe, bool) {
	elem := f.info(p).Elem
	if _, _, ok := f.openWrapper(p); !ok && !f.types.Of(elem).KnownMembers {
		return maybe{}, false
	}
	step := func(v operand) maybe { return f.attribute(v, a, how) }
	method := f.methodOfNil(elem, a.name)
	switch {
	case method == nil || f.toleratesMissing(how) || f.isKnownTrue(notNil(p.x)):
		return f.followPointer(p, a.name, how, step), true
	case !f.isCallable(method) || hasSpread(a.args) || f.types.Of(elem).Kind.IsArray() || static.Opaque(elem):
		return maybe{}, false
	}
	ofNil := func(p operand) maybe { return f.method(operand{x: ir.Deref(p.x), t: elem}, method, a, how) }
	if a.call || f.types.Members(elem).Field(a.name) == nil {
		return ofNil(p), true
	}
	if f.sandboxed || needsArguments(method.Signature()) { // which is a mistake only if p is nil
		return maybe{}, false
	}
	p = f.evalOnce(p)
	return just(f.choose(notNil(p.x), func() operand { return f.followPointer(p, a.name, how, step).operand }, func() operand {
		a.node = nil // an editor shows the field
		return ofNil(p).operand
	})), true
}

// methodOfNil returns the method that an attribute means on a nil *t, or nil.
func (f *function) methodOfNil(t types.Type, name string) *types.Func {
	method := f.types.Members(t).Method(name)
	if method == nil || types.NewMethodSet(t).Lookup(nil, method.Name()) != nil {
		return nil // one with a value receiver needs a value
	}
	return method
}

// interfaceMethod checks a method that an interface lists.
func (f *function) interfaceMethod(v operand, method *types.Func, a attribute, how mode) maybe {
	v = f.evalOnce(v)
	present := notNil(v.x)
	if f.toleratesMissing(how) {
		present = pure(rt("Present"), v.x) // a nil pointer in it is null too
	}
	return f.followInterface(maybe{operand: v, ok: present}, a.name, how, func(v operand) maybe { return f.method(v, method, a, how) })
}

// knownMember checks an attribute of a type whose methods decide what it stands for,
// such as a UUID or a collection. It reports false if that takes the runtime.
func (f *function) knownMember(v operand, a attribute, how mode) (maybe, bool) {
	switch info, members := f.info(v), f.types.Members(v.t); {
	case !info.KnownMembers:
	case members.Field(a.name) != nil || members.Method(a.name) != nil:
		return f.member(v, a, how)
	case info.Collection != nil && (info.Collection.Lookup == nil || a.call || a.isVariable):
		return f.member(v, a, how) // which reports it
	case info.Collection != nil:
		return f.containerEntry(v, literal(a.name), how)
	case members.Method("AsTime") == nil && members.Method("AsDuration") == nil: // or it has those of a date
		return f.member(v, a, how)
	}
	return maybe{}, false
}

// wrapperAttribute checks an attribute of a struct that stands for the value it holds, as
// sql.Null[T] does. Its own members come first. It reports false if that takes the runtime.
func (f *function) wrapperAttribute(v operand, a attribute, how mode) (maybe, bool) {
	if !f.isReferable(v.t) || f.sandboxed {
		return maybe{}, false
	}
	if members := f.types.Members(v.t); members.Field(a.name) != nil || members.Method(a.name) != nil {
		return f.member(v, a, how)
	}
	if field := static.NullField(v.t); field != nil && f.canBeTyped(field.Type()) {
		return f.attribute(f.asUnion(v), a, how), true
	}
	return maybe{}, false
}
