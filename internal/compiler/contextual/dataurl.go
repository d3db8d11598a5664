package contextual

import (
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// dataURLs tells which values may hold a result of data_uri, as in
//
//	{% set logo %}{{ png|data_uri }}{% endset %}<img src="{{ logo }}">
//
// Where such a value is printed, a data: URL that is neither a page nor a script passes.
// The answer errs towards yes, but does not follow a value into a template that is picked
// at render time, which could be any.
type dataURLs map[*ir.Var]bool

// findDataURLs takes all that each variable is set to, and adds what is printed to each buffer.
func findDataURLs(program *ir.Program, values map[*ir.Var][]ir.Expr) dataURLs {
	printed := map[*ir.Var][]ir.Expr{}
	for _, f := range program.Funcs {
		ir.Blocks(&f.Body, func(block *[]ir.Stmt) {
			for _, s := range *block {
				switch s := s.(type) {
				case *ir.Output:
					printed[s.Buf] = append(printed[s.Buf], s.Value)
				case *ir.Assign:
					if isWrite(s) {
						printed[s.Vars[0]] = append(printed[s.Vars[0]], s.Values[0])
					}
				}
			}
		})
	}
	found := dataURLs{}
	for grown := true; grown; {
		grown = found.spread(values)
		grown = found.spread(printed) || grown
	}
	return found
}

// spread adds the variables that get a data: URL from one of their sources, and reports
// whether there were any.
func (d dataURLs) spread(sources map[*ir.Var][]ir.Expr) (grown bool) {
	for v, list := range sources {
		if !d[v] && slices.ContainsFunc(list, d.mayBeIn) {
			d[v], grown = true, true
		}
	}
	return grown
}

// mayBeIn reports whether a result of data_uri has a part in x.
func (d dataURLs) mayBeIn(x ir.Expr) (may bool) {
	ir.Inspect(x, func(x ir.Expr) {
		switch x := x.(type) {
		case *ir.Var:
			may = may || d[x]
		case *ir.Func: // which prints it
			may = may || slices.ContainsFunc(x.Params, func(v *ir.Var) bool { return v.Buffer && d[v] })
		case *ir.Call:
			may = may || x.Yields == ir.DataURL
		}
	})
	return may
}
