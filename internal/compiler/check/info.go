package check

import (
	"go/types"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file keeps what editors want to know. It emits nothing: for {{ user.name }} it
// notes that user is a *models.User, and that name is its field Name, a string.

// Info is what the checker has found out about the nodes of the templates, for
// editor tools. Where code is specialised several times, the first type that says
// more than any stands. Code that a constant condition rules out has no entries.
type Info struct {
	Types   map[ast.Expr]types.Type   // of variables, attributes, calls and operators
	Idents  map[*ast.Ident]types.Type // of variables where they are bound or declared
	Objects map[ast.Expr]types.Object // the field or method of an *ast.Attr; the constant that a string names

	// Owners holds the type in which an *ast.Attr is looked up. It can say more than
	// the type of its X: items|first is false or an item, and only an item has attributes.
	Owners map[ast.Expr]types.Type

	// Losses says, for each expression that has been dynamic, where its type was lost.
	Losses map[ast.Expr]diag.Note

	// Scopes holds the variables in force at the start of each print and tag.
	// Globals are not among them.
	Scopes map[ast.Stmt]map[string]types.Type
}

// NewInfo returns an Info for [Config].
func NewInfo() *Info {
	return &Info{
		Losses: map[ast.Expr]diag.Note{},
		Types:  map[ast.Expr]types.Type{}, Idents: map[*ast.Ident]types.Type{},
		Objects: map[ast.Expr]types.Object{}, Owners: map[ast.Expr]types.Type{},
		Scopes: map[ast.Stmt]map[string]types.Type{},
	}
}

// improve stores t unless the table has a better type.
func improve[K comparable](table map[K]types.Type, key K, t types.Type) {
	switch t {
	case nil:
		return
	case static.Bad, static.Nil:
		t = static.Any
	}
	if old := table[key]; old == nil || static.IsAny(old) || static.Display(old) == "[]" || static.Display(old) == "{}" {
		table[key] = t
	}
}

func (f *function) noteType(e ast.Expr, v operand) {
	if f.Info != nil {
		improve(f.Info.Types, e, v.t)
	}
}

func (f *function) noteIdent(id *ast.Ident, v operand) {
	if f.Info != nil {
		improve(f.Info.Idents, id, v.t)
	}
}

func (f *function) noteObject(e ast.Expr, obj types.Object) {
	if f.Info != nil && e != nil && f.Info.Objects[e] == nil {
		f.Info.Objects[e] = obj
	}
}

func (f *function) noteOwner(e ast.Expr, v operand) {
	if f.Info != nil && e != nil {
		improve(f.Info.Owners, e, v.t)
	}
}

func (f *function) noteScope(s ast.Stmt) {
	if f.Info == nil {
		return
	}
	if f.Info.Scopes[s] == nil {
		f.Info.Scopes[s] = map[string]types.Type{}
	}
	for _, name := range (envView{f, f.env}).names() {
		t := static.Any
		if b := f.lookup(name); b != nil && !b.getter && name != "loop" {
			t = b.t
		}
		improve(f.Info.Scopes[s], name, t)
	}
}
