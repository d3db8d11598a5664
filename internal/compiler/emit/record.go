package emit

import (
	"go/types"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/goname"
	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// This file names records, the structs that stand for mappings with constant keys.
//
// Each file declares aliases for those that it spells. Equal structs are one type in
// Go whatever they are called, so no file depends on another's names, but for one
// case: a literal that is passed to a function bears the name that the function's
// file has for it, as it would in code written by hand.

// A record is a file's alias for a record type.
type record struct {
	name    string
	t       *types.Named
	isParam bool // other files may use it
}

func asRecord(t types.Type) (*types.Named, bool) {
	named, ok := t.(*types.Named)
	return named, ok && named.Obj().Pkg() == ir.Records
}

// nameRecords names the records of a file's functions after the first variable that
// holds each, and failing that after their keys.
func (g *generator) nameRecords(file *contents) {
	file.records = map[*types.Named]*record{}
	var name func(t types.Type, hint string, isParam bool)
	name = func(t types.Type, hint string, isParam bool) {
		named, ok := asRecord(t)
		if !ok {
			for _, part := range ext.Parts(t) {
				name(part, hint, isParam)
			}
			return
		}
		fields := slices.Collect(named.Underlying().(*types.Struct).Fields())
		if file.records[named] != nil || len(fields) == 0 {
			return
		}
		if hint == "" {
			hint = goname.Private(file.page.Name) + "With" + goname.Camel(fields[0].Name())
		}
		r := &record{name: g.declare(hint), t: named, isParam: isParam}
		file.records[named], file.recordOrder = r, append(file.recordOrder, r)
		for _, field := range fields {
			name(field.Type(), r.name+goname.Camel(field.Name()), isParam)
		}
	}
	nameVars := func(f *ir.Func, vars []*ir.Var, isParam bool) {
		for _, v := range vars {
			if v != nil && v != ir.State && (isParam || !v.Temp && v.Name != "v") {
				name(v.Type, goname.Private(file.page.Name)+goname.Camel(f.Label)+goname.Camel(v.Name), isParam)
			}
		}
	}
	for _, f := range file.funcs {
		nameVars(f, f.Params, true)
	}
	for _, f := range file.funcs {
		ir.Declarations(f.Body, func(vars ...*ir.Var) { nameVars(f, vars, false) })
		ir.Types(f.Body, func(t types.Type) { name(t, "", false) })
	}
}

// recordName spells a record type.
func (f *file) recordName(t *types.Named) *jen.Statement {
	if r := f.calleeRecords[t]; r != nil && r.isParam {
		return jen.Id(r.name)
	}
	r := f.own.records[t]
	if r == nil {
		return f.recordStruct(t)
	}
	f.spelled[r] = true
	return jen.Id(r.name)
}

func (f *file) recordStruct(t *types.Named) *jen.Statement {
	return jen.StructFunc(func(group *jen.Group) {
		for field := range t.Underlying().(*types.Struct).Fields() {
			if ir.NeedsField(field.Type()) {
				group.Id(field.Name()).Add(f.typ(field.Type()))
			}
		}
	})
}

// declareRecords adds to code the aliases that the file has used, or that others may.
func (f *file) declareRecords(code *jen.Statement) {
	structs := map[*record]jen.Code{}
	for count := -1; count < len(structs); { // one record may spell another
		count = len(structs)
		for _, r := range f.own.recordOrder {
			if structs[r] == nil && (r.isParam || f.spelled[r]) {
				structs[r] = f.recordStruct(r.t)
			}
		}
	}
	if len(structs) == 0 {
		return
	}
	code.Line().Comment("The mappings that this template passes around.").Line().Type().DefsFunc(func(group *jen.Group) {
		for _, r := range f.own.recordOrder {
			if structs[r] != nil {
				group.Id(r.name).Op("=").Add(structs[r])
			}
		}
	})
}
