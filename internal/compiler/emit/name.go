package emit

import (
	"cmp"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/goname"
	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// nameFuncs names the functions. The specialisations of one body are told apart by
// numbers, which appear in their callers' files. So that editing a page leaves other
// pages' files alone, the numbers do not depend on who calls first: typed code
// comes before dynamic code, then what several files share before what is one
// file's own, and then the parameters decide.
func (g *generator) nameFuncs() {
	type candidate struct {
		*ir.Func
		name string
		rank int
	}
	shared := sharedFuncs(g.program)
	var all []candidate
	for _, f := range g.program.Funcs {
		c := candidate{Func: f, name: funcName(g.files[f.Template].page, f)}
		if slices.ContainsFunc(f.Params, func(v *ir.Var) bool { return v != ir.State && types.IsInterface(v.Type) }) {
			c.rank = 2
		}
		if !shared[f] {
			c.rank++
		}
		all = append(all, c)
	}
	slices.SortStableFunc(all, func(a, b candidate) int {
		if order := cmp.Or(strings.Compare(a.name, b.name), a.rank-b.rank); order != 0 {
			return order
		}
		return slices.CompareFunc(a.Params, b.Params, compareParams)
	})
	for _, c := range all {
		file := g.files[c.Template]
		file.funcs, g.funcs[c.Func] = append(file.funcs, c.Func), g.declare(c.name)
	}
}

func compareParams(a, b *ir.Var) int {
	if a.Name != b.Name || a.Type == b.Type {
		return strings.Compare(a.Name, b.Name)
	}
	return strings.Compare(a.Type.String(), b.Type.String())
}

// sharedFuncs returns the functions that more than one file refers to.
func sharedFuncs(program *ir.Program) map[*ir.Func]bool {
	first, shared := map[*ir.Func]string{}, map[*ir.Func]bool{}
	for _, f := range program.Funcs {
		ir.InspectBlock(f.Body, func(x ir.Expr) {
			if callee, ok := x.(*ir.Func); ok {
				if template, seen := first[callee]; !seen {
					first[callee] = f.Template
				} else if template != f.Template {
					shared[callee] = true
				}
			}
		})
	}
	return shared
}

func funcName(page *ir.Page, f *ir.Func) string {
	var name strings.Builder
	if page == nil {
		name.WriteString("twiggen")
	} else {
		name.WriteString(goname.Private(page.Name))
	}
	if f.Embed != 0 {
		name.WriteString("Embed" + strconv.Itoa(f.Embed))
	}
	if f.Sandboxed {
		name.WriteString("Sandboxed")
	}
	name.WriteString([...]string{
		ir.Entry: "Page", ir.Body: "Body", ir.Block: "Block", ir.Macro: "Macro", ir.Dispatch: "Blocks", ir.Handle: "For", ir.Table: "Find",
	}[f.Role])
	if name.WriteString(goname.Camel(f.Label)); f.Part {
		name.WriteString("FromLine" + strconv.Itoa(f.Pos.Line))
	}
	return name.String()
}
