package check

import (
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file keeps a macro that is called with forty shapes of options from becoming forty
// functions. The first pass surveys which records each parameter is given, and what is done
// with their keys. The next gives the parameter the join of those records, and each caller
// fills in its part, as one would write by hand:
//
//	uiMacroButtonForStringOptions(s, b, "Save", uiButtonOptions{size: "sm", hasSize: true})
//
// Each entry that the callee can do without is optional, whether or not some caller leaves
// it out. So a new caller does not change the code of the others.

// A keyUse is a set of things that are done with the entries under one key.
type keyUse uint8

const (
	read       keyUse = 1 << iota // by its name
	needed                        // and then it must exist
	listed                        // together with the other entries, so that their order shows
	counted                       // together with the other entries, in any order
	asVariable                    // it becomes a variable
)

// keyUses holds what some code does with the entries of any record, by key.
type keyUses map[any]keyUse

func (k keyUses) note(key any, use keyUse) { k[key] |= use }

func (k keyUses) add(other keyUses) {
	for key, use := range other {
		k.note(key, use)
	}
}

// sharing is a pass's part in this.
type sharing struct {
	shared       *sharedShapes // nil in the first pass
	survey       *survey
	current      unit // the one being checked; zero for a page's entry point
	countsLosses bool
}

// A parameter is an input of any specialisation of a unit.
type parameter struct {
	unit
	name string
}

// A survey is what a pass has found out about units.
type survey struct {
	given     map[parameter][]types.Type // the records, in the order they came
	order     []parameter                // the keys of given, likewise
	arguments map[parameter]bool         // it is given on purpose, not just inherited
	keys      map[unit]keyUses
	calls     map[unit]map[unit]bool
	lossy     map[unit]bool // a join in it has given any
	copies    map[unit]copySurvey
}

func newSurvey() *survey {
	return &survey{
		given: map[parameter][]types.Type{}, arguments: map[parameter]bool{},
		keys: map[unit]keyUses{}, calls: map[unit]map[unit]bool{}, lossy: map[unit]bool{}, copies: map[unit]copySurvey{},
	}
}

// add notes what a specialisation does with keys, and what it calls.
func (s *survey) add(checked *spec) {
	if s.keys[checked.unit] == nil {
		s.keys[checked.unit], s.calls[checked.unit] = keyUses{}, map[unit]bool{}
	}
	s.keys[checked.unit].add(checked.keys)
	for _, e := range checked.edges {
		s.calls[checked.unit][e.callee.unit] = true
	}
}

// reachable returns u and the units that it calls, however indirectly.
func (s *survey) reachable(u unit) []unit {
	all, seen := []unit{u}, map[unit]bool{u: true}
	for i := 0; i < len(all); i++ {
		for callee := range s.calls[all[i]] {
			if !seen[callee] {
				seen[callee], all = true, append(all, callee)
			}
		}
	}
	return all
}

func (c *checker) noteLostType() {
	if c.countsLosses {
		c.survey.lossy[c.current] = true
	}
}

func (c *checker) isRecordInput(in *input) bool {
	return in.t != nil && c.types.Of(in.t).Kind == static.Record
}

// inputShape returns the shape of a unit's input for the caller's binding.
func (f *function) inputShape(u unit, name string, actual *binding) shape {
	s, p := f.shapeOf(actual), parameter{u, name}
	switch {
	case f.shared != nil && f.shared.crowded[p] && f.mayBeBoxed(name, s):
		return s.boxed()
	case s.t == nil || f.types.Of(s.t).Kind != static.Record:
	case f.shared != nil:
		s.t = f.sharedType(p, s.t)
	default:
		if f.survey.given[p] == nil {
			f.survey.order = append(f.survey.order, p)
		}
		if !slices.Contains(f.survey.given[p], s.t) {
			f.survey.given[p] = append(f.survey.given[p], s.t)
		}
		f.survey.arguments[p] = f.survey.arguments[p] || actual.argument
	}
	return s
}

// sharedType returns the record that a parameter has for an argument of type t.
func (c *checker) sharedType(p parameter, t types.Type) types.Type {
	key := givenRecord{p, t}
	if c.shared.types[p] == nil {
		return t
	}
	if c.shared.answers[key] == nil {
		defer override(&c.current, p.unit)()
		defer override(&c.countsLosses, false)()
		c.shared.answers[key] = t
		for _, shared := range c.shared.types[p] {
			if c.canShare(shared, t) && c.types.Same(c.joinTypes(shared, t), shared) {
				c.shared.answers[key] = shared
				break
			}
		}
	}
	return c.shared.answers[key]
}

type givenRecord struct {
	parameter
	t types.Type
}

// sharedShapes is what the first pass tells the later ones.
type sharedShapes struct {
	first *survey
	types map[parameter][]types.Type // the joined records; several if some do not go together
	uses  map[unit]keyUses           // in a unit and all that it calls; filled in on demand

	crowded map[parameter]bool         // see crowd.go
	answers map[givenRecord]types.Type // of sharedType
}

// usesIn returns what is done with the keys of the records that a unit has.
func (s *sharedShapes) usesIn(u unit) keyUses {
	if s.uses[u] == nil {
		s.uses[u] = keyUses{}
		for _, callee := range s.first.reachable(u) {
			s.uses[u].add(s.first.keys[callee])
		}
	}
	return s.uses[u]
}

// orderMatters reports whether a template could notice where a key stands in a record.
func (c *checker) orderMatters(key any) bool {
	return c.shared == nil || c.shared.first.keys[c.current] == nil || c.shared.usesIn(c.current)[key]&listed != 0
}

// mayUseKey reports whether the first pass has seen anything done with a key of a record.
func (c *checker) mayUseKey(key any) bool {
	return c.shared.first.keys[c.current] == nil || c.shared.usesIn(c.current)[key] != 0
}

// The limits on sharing.
const (
	maxSharedEntries = 48 // in a joined record
	maxGroups        = 16 // of records that do not go together, for one parameter
	minInherited     = 3  // shapes of a variable that is not an argument, for them to be joined
)

// canShare reports whether two records have a join that loses none of their types.
func (c *checker) canShare(a, b types.Type) bool {
	if (c.countDynamic(a) == 0) != (c.countDynamic(b) == 0) {
		return false // an untyped caller must not change the typed ones' code
	}
	joined := c.joinTypes(a, b)
	info := c.types.Of(joined)
	return info.Kind == static.Record && len(info.Entries) <= maxSharedEntries && c.staysTyped(a, joined) && c.staysTyped(b, joined)
}

// shareShapes joins the records that the first pass has seen.
func (c *checker) shareShapes() *sharedShapes {
	shared := &sharedShapes{first: c.survey, types: map[parameter][]types.Type{}, uses: map[unit]keyUses{}, answers: map[givenRecord]types.Type{}}
	shared.crowded = c.crowdedParameters()
	defer override(&c.shared, shared)()
	for _, p := range c.survey.order {
		if !c.survey.arguments[p] && len(c.survey.given[p]) < minInherited {
			continue
		}
		c.current = p.unit
		var groups []types.Type
		given := slices.Clone(c.survey.given[p])
		slices.SortStableFunc(given, func(a, b types.Type) int { return c.countDynamic(a) - c.countDynamic(b) }) // typed callers stay together
		for _, t := range given {
			if i := slices.IndexFunc(groups, func(group types.Type) bool { return c.canShare(group, t) }); i >= 0 {
				groups[i] = c.joinTypes(groups[i], t)
			} else if len(groups) < maxGroups {
				groups = append(groups, t)
			}
		}
		for _, t := range groups {
			shared.types[p] = append(shared.types[p], c.loosened(t, shared.usesIn(p.unit)))
		}
	}
	return shared
}

// countDynamic returns how many of a record's entries, at any depth, have no type.
func (c *checker) countDynamic(t types.Type) (n int) {
	if static.IsAny(t) {
		return 1
	}
	for _, e := range c.types.Of(t).Entries {
		n += c.countDynamic(e.Type)
	}
	return n
}

// loosened returns a record in the form that depends least on who gives it: entries are
// optional unless they are needed, and sorted unless their order shows.
func (c *checker) loosened(t types.Type, uses keyUses) types.Type {
	info := c.types.Of(t)
	if info.Kind != static.Record || info.IsSequence {
		return t
	}
	entries, ordered := slices.Clone(info.Entries), false
	for i, e := range entries {
		_, isName := e.Key.(string)
		entries[i].Type = c.loosened(e.Type, uses)
		entries[i].Optional = e.Optional || isName && uses[e.Key]&needed == 0
		ordered = ordered || uses[e.Key]&listed != 0 || !isName
	}
	if !ordered {
		slices.SortFunc(entries, func(a, b static.Entry) int { return strings.Compare(a.Key.(string), b.Key.(string)) })
	}
	return c.types.Record(entries, false)
}

// dropLossy stops sharing wherever a pass has lost types that the first one kept, as when
// an option that may be missing differs in type from its default. It reports whether there
// was any such place.
func (s *sharedShapes) dropLossy(later *survey) bool {
	count := len(s.types)
	maps.DeleteFunc(s.types, func(p parameter, _ []types.Type) bool {
		return slices.ContainsFunc(later.reachable(p.unit), func(u unit) bool { return later.lossy[u] && !s.first.lossy[u] })
	})
	return len(s.types) < count
}
