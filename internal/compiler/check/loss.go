package check

import (
	"go/types"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/compiler/warning"
)

// This file says where checking stops. Each dynamic operand remembers where its type was
// lost, so that a look-up at render time can point there:
//
//	{% set item = new ? user : post %}{{ item.name }}
//	warning: this attribute is looked up at render time
//	note: values of different types meet here

// tracingLoss checks e. If the result is dynamic and does not say why, it takes the reason
// from its dynamic operands, and failing that is the reason itself.
func (f *function) tracingLoss(e ast.Expr, check func() maybe) maybe {
	outer := f.loss
	f.loss = nil
	m := check()
	if m.t == nil || !f.isUntyped(m.t) {
		f.loss = outer
		return m
	}
	if m.loss == nil {
		m.loss = f.loss
	}
	if m.loss == nil {
		m.loss = &diag.Note{Span: f.span(), Message: "the type of this is not known at build time"}
	}
	f.loss = m.loss
	if f.Info != nil {
		f.Info.Losses[e] = *m.loss
	}
	return m
}

func (c *checker) isUntyped(t types.Type) bool {
	return static.IsAny(t) || c.types.Of(t).Union == static.OrOther
}

// blameJoin notes, if b is dynamic for no other reason, that joining has made it so.
func (f *function) blameJoin(b *binding) {
	if b != nil && b.loss == nil && f.isUntyped(b.t) {
		b.loss = &diag.Note{Span: f.span(), Message: "values of different types meet here"}
	}
}

// declaredLoss returns why a declared variable, which has ended up with the type t, is
// dynamic. It returns nil if it is not.
func declaredLoss(d declared, t types.Type) *diag.Note {
	switch {
	case !static.IsAny(t):
		return nil
	case static.IsAny(d.t):
		return &diag.Note{Span: d.owner.Span(d), Message: d.Name.Name + " is declared without a type"}
	}
	return &diag.Note{Span: d.owner.Span(d), Message: "the generated package cannot use the type of " + d.Name.Name}
}

// noteLookUp warns, if the settings ask for that, of something that is looked up in v at
// render time.
func (f *function) noteLookUp(v operand, what string) {
	if !f.WarnOfLookUps || v.t == static.Bad {
		return
	}
	d := warning.Newf(warning.DynamicLookUp, f.span(), "%s is looked up at render time", what)
	switch {
	case v.loss != nil:
		d.Notes = []diag.Note{*v.loss}
	case v.t != nil && !static.IsAny(v.t):
		d.Notes = []diag.Note{{Span: f.span(), Message: "the type " + static.Display(v.t) + " does not tell"}}
	case v.t != nil && f.loss != nil:
		d.Notes = []diag.Note{*f.loss}
	}
	f.warn(d)
}
