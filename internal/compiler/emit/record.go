package emit

import (
	"cmp"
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

	beside map[*types.Named]*record // the other aliases of the function whose parameter it is
}

func asRecord(t types.Type) (*types.Named, bool) {
	named, ok := t.(*types.Named)
	return named, ok && named.Obj().Pkg() == ir.Records
}

// nameRecords names the records of a file's functions after the first variable that
// holds each, and failing that after their keys. Those of parameters appear in other files,
// so their names depend only on the parameter and on what recordWord says.
func (g *generator) nameRecords(file *contents) {
	type alias struct {
		hint string
		t    *types.Named
	}
	file.records = map[*types.Named]*record{}
	aliases, prefix := map[alias]*record{}, goname.Private(file.page.Name)
	var name func(known map[*types.Named]*record, t types.Type, hint string, isParam bool)
	name = func(known map[*types.Named]*record, t types.Type, hint string, isParam bool) {
		named, ok := asRecord(t)
		if !ok {
			for _, part := range ext.Parts(t) {
				name(known, part, hint, isParam)
			}
			return
		}
		fields := slices.Collect(named.Underlying().(*types.Struct).Fields())
		if known[named] != nil || len(fields) == 0 {
			return
		}
		if hint == "" {
			hint = prefix + "With" + goname.Camel(fields[0].Name())
		}
		r := aliases[alias{hint, named}]
		if r == nil {
			r = &record{name: g.declare(hint), t: named, isParam: isParam}
			if isParam {
				r.beside = known
			}
			aliases[alias{hint, named}], file.recordOrder = r, append(file.recordOrder, r)
		}
		known[named], file.records[named] = r, cmp.Or(file.records[named], r)
		for _, field := range fields {
			name(known, field.Type(), r.name+goname.Camel(field.Name()), isParam)
		}
	}
	for _, f := range file.funcs {
		g.paramRecords[f] = map[*types.Named]*record{}
		for _, v := range f.Params {
			if v != ir.State {
				name(g.paramRecords[f], v.Type, prefix+goname.Camel(f.Label)+goname.Camel(v.Name)+firstRecordWord(v.Type), true)
			}
		}
	}
	for _, f := range file.funcs {
		ir.Declarations(f.Body, func(vars ...*ir.Var) {
			for _, v := range vars {
				if v != nil && v != ir.State && !v.Temp && v.Name != "v" {
					name(file.records, v.Type, prefix+goname.Camel(f.Label)+goname.Camel(v.Name), false)
				}
			}
		})
		ir.Types(f.Body, func(t types.Type) { name(file.records, t, "", false) })
	}
}

// firstRecordWord is recordWord for the record that t is or holds.
func firstRecordWord(t types.Type) string {
	if record, ok := asRecord(t); ok {
		return shorten([]string{recordWord(record)})
	}
	return cmp.Or(each(ext.Parts(t), firstRecordWord)...)
}

// recordName spells a record type.
func (f *file) recordName(t *types.Named) *jen.Statement {
	if r := f.calleeRecords[t]; r != nil {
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
				f.calleeRecords = r.beside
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
