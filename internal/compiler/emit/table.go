package emit

import (
	"fmt"
	"hash/crc32"
	"maps"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// table is closure for an ir.Table, whose body is a switch by its one parameter.
func (f *file) table(fn *ir.Func) (code *jen.Statement) {
	f.scoped(func() {
		name, cases := fn.Params[0], map[string][]jen.Code{}
		code = jen.Params(f.local(name).String()).Add(f.typ(fn.Result))
		if choice, ok := fn.Body[0].(*ir.Switch); ok { // unless it lists nothing
			for _, c := range choice.Cases {
				cases[c.Value] = f.block(c.Body)
			}
		}
		code.Block(templateSwitch(f.expr(name), cases))
	})
	return code
}

// templateSwitch returns a switch with a case for each of some templates. It returns nil
// for any other name.
//
// Git cannot merge two branches that have added lines at the same place, as new templates
// with similar names would be in a sorted list. So the names are spread over numbered groups.
func templateSwitch(name jen.Code, cases map[string][]jen.Code) *jen.Statement {
	var groups [16][]string
	for _, template := range slices.Sorted(maps.Keys(cases)) {
		i := crc32.ChecksumIEEE([]byte(template)) % uint32(len(groups))
		groups[i] = append(groups[i], template)
	}
	return jen.Switch(name).BlockFunc(func(body *jen.Group) {
		body.Comment("The names are spread over groups, so that branches that add templates merge.")
		for i, group := range groups {
			body.Comment(fmt.Sprintf("Group %d", i+1))
			for _, template := range group {
				body.Case(jen.Lit(template)).Block(cases[template]...)
			}
		}
		body.Default().Block(jen.Return(jen.Nil())) // without it, gofmt would indent the last groups as part of a case
	})
}
