package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file keeps a long macro or partial that is called with many types from being written
// once for each. The first pass has checked it against all of them, so its mistakes are
// known. In the next, the parameters that vary most take any type, and the others stay:
//
//	uiMacroFieldForStringAny(s, b, "Age", user.Age)

// A body is crowded if it has more copies than this, and they hold more statements.
const (
	maxCopies     = 12
	maxStatements = 500
)

// A copySurvey holds the specialisations of a macro or an included template.
type copySurvey struct {
	specs      []*spec
	statements int
}

// addCopy notes a specialisation that is there for the types of its inputs.
func (s *survey) addCopy(checked *spec, body []ir.Stmt) {
	isCalled := checked.role == ir.Macro || checked.role == ir.Body && checked.level == 0 && checked.part == nil
	if !isCalled || checked.widened || checked.constants {
		return
	}
	copies := s.copies[checked.unit]
	copies.specs = append(copies.specs, checked)
	ir.Blocks(&body, func(block *[]ir.Stmt) { copies.statements += len(*block) })
	s.copies[checked.unit] = copies
}

// mayBeBoxed reports whether an input could as well be an any. Records are shared instead.
func (c *checker) mayBeBoxed(name string, s shape) bool {
	return isVariableName(name) && s.t != nil && s.t != static.Bad && !s.getter && c.types.Of(s.t).Kind != static.Record
}

// crowdedParameters returns the parameters that are to take any type.
func (c *checker) crowdedParameters() map[parameter]bool {
	crowded := map[parameter]bool{}
	for u, copies := range c.survey.copies {
		if len(copies.specs) <= maxCopies || copies.statements <= maxStatements {
			continue
		}
		given := c.typesGiven(copies.specs)
		variety := map[string]int{}
		for name, column := range given {
			variety[name] = len(slices.Compact(slices.Sorted(slices.Values(column))))
		}
		for _, name := range slices.SortedFunc(maps.Keys(given), func(a, b string) int {
			return cmp.Or(variety[b]-variety[a], cmp.Compare(a, b))
		}) {
			if countCombinations(given, len(copies.specs)) <= maxCopies {
				break
			}
			crowded[parameter{u, name}] = true
			delete(given, name)
		}
	}
	return crowded
}

// typesGiven returns, for each input that may be boxed, its type in each specialisation.
func (c *checker) typesGiven(specs []*spec) map[string][]string {
	given := map[string][]string{}
	for i, s := range specs {
		for _, in := range s.inputs {
			if !c.mayBeBoxed(in.name, in.shape) {
				continue
			}
			if given[in.name] == nil {
				given[in.name] = make([]string, len(specs))
			}
			given[in.name][i] = fmt.Sprint(in.t, in.presence)
		}
	}
	return given
}

// countCombinations returns how many of n specialisations differ in the types given.
func countCombinations(given map[string][]string, n int) int {
	rows := make([]string, n)
	for _, column := range given {
		for i := range rows {
			rows[i] += column[i] + "\n"
		}
	}
	slices.Sort(rows)
	return len(slices.Compact(rows))
}

// boxed returns the shape of a variable as an any.
func (s shape) boxed() shape {
	if s.presence == always {
		return shape{t: static.Any}
	}
	return shape{t: static.Any, presence: flagged}
}
