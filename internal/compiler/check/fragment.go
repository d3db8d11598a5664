package check

import (
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/goname"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file gives a function to each block that cannot be rendered from its page's data
// alone, because it reads what the tags around it bind. Its parameters are the inputs
// that the block had when the page was checked. In index.twig,
// {% for user in users %}{% block row %}{{ user.name }}{% endblock %}{% endfor %} gets
//
//	func IndexBlockRowView(user *models.User) runtime.View

// addFragments adds the fragments of the page whose entry point f has checked.
func (f *function) addFragments(page *ir.Page, body *spec, names *api) {
	if len(f.t.Blocks) == 0 {
		return
	}
	skipsBody := slices.ContainsFunc(f.t.Lineage(), hasComputedParent)
	if skipsBody {
		body = f.spec // the body loses the page's types before it gets to a block, but View.Block keeps them
	}
	specs, bound := body.reachable(), boundIn(f.t)
	isNotData := func(name string) bool {
		return (name == openScope || !isCheckersOwn(name)) && (bound[name] || f.lookup(name) == nil)
	}
	for _, def := range f.t.Blocks {
		reads := f.blockInputs(def, specs[blockUnit(def)])
		if skipsBody {
			addMissed(reads, specs[blockUnit(def)], bound)
		}
		if slices.ContainsFunc(slices.Collect(maps.Keys(reads)), isNotData) {
			fragment := &ir.Fragment{Name: names.fragment(page, def), Block: def.Name.Name, Entry: f.checkFragment(def, reads)}
			page.Fragments, f.fragmentInputs[fragment] = append(page.Fragments, fragment), reads
		}
	}
}

// addMissed adds the variables that a block has found undefined, but that a tag may set
// when the whole page is rendered. Their types are unknown.
func addMissed(reads map[string]shape, specs []*spec, bound map[string]bool) {
	for _, s := range specs {
		for _, in := range s.inputs {
			if bound[in.name] && reads[in.name].t == nil {
				reads[in.name] = shape{t: static.Any}
			}
		}
	}
}

// isCheckersOwn reports whether an input is no variable of the template's, but one such as openScope.
func isCheckersOwn(input string) bool { return input[0] == '$' }

func hasComputedParent(t *resolve.Template) bool { return t.Extends != nil && len(t.Parents) == 0 }

// reachable returns s and all that it calls, however indirectly, by unit.
func (s *spec) reachable() map[unit][]*spec {
	byUnit, all, seen := map[unit][]*spec{}, []*spec{s}, map[*spec]bool{s: true}
	for i := 0; i < len(all); i++ {
		byUnit[all[i].unit] = append(byUnit[all[i].unit], all[i])
		for _, e := range all[i].edges {
			if !seen[e.callee] {
				seen[e.callee], all = true, append(all, e.callee)
			}
		}
	}
	return byUnit
}

// boundIn returns the names that tags bind in a template and its parents, and so may hide the data's.
func boundIn(t *resolve.Template) map[string]bool {
	bound := map[string]bool{}
	for _, t := range t.Lineage() {
		ast.Inspect(t.Tree, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.For:
				for _, name := range loopVariables(n) {
					bound[name] = true
				}
			case *ast.With:
				if written, ok := n.Vars.(*ast.Mapping); ok {
					for _, e := range written.Entries {
						if key, ok := e.Key.(*ast.String); ok {
							bound[key.Value] = true
						}
					}
				}
			}
			for _, name := range resolve.Assigned(n) {
				bound[name.Name] = true
			}
			_, isMacro := n.(*ast.Macro)
			return !isMacro
		})
	}
	return bound
}

func loopVariables(s *ast.For) []string {
	if s.Key != nil {
		return []string{s.Key.Name, s.Value.Name}
	}
	return []string{s.Value.Name}
}

// blockInputs returns the shapes of the variables that a block gets in any of its
// specs. One that is given several types is dynamic.
func (c *checker) blockInputs(def *resolve.Block, specs []*spec) map[string]shape {
	reads := map[string]shape{}
	for _, s := range specs {
		for _, in := range s.inputs {
			switch earlier, seen := reads[in.name]; {
			case in.t == nil, in.name == blockName, in.name == chainInput:
			case seen && !c.types.Same(earlier.t, in.t):
				reads[in.name] = shape{t: static.Any}
			default:
				reads[in.name] = in.shape
			}
		}
		if s.widened || s.byName[wholeScope] != nil { // it hands on all variables, the loops' among them
			for _, name := range loopVariablesAround(def) {
				if reads[name].t == nil {
					reads[name] = shape{t: static.Any}
				}
			}
		}
	}
	return reads
}

func loopVariablesAround(def *resolve.Block) (names []string) {
	ast.Inspect(def.Template.Tree, func(n ast.Node) bool {
		encloses := n != nil && n.Pos() <= def.Pos() && def.End() <= n.End()
		if s, ok := n.(*ast.For); ok && encloses {
			names = append(names, loopVariables(s)...)
		}
		return encloses
	})
	return names
}

// A fragment is the entry point of a block, while its parameters are being declared. It
// is also the provider of the properties of loops, which an env cannot hold.
type fragment struct {
	*function
	params     []*ir.Var
	properties map[string]*binding
	data       operand // the page's, once a variable is one of its methods
}

func (fr *fragment) names() []string { return nil }

func (fr *fragment) lookup(name string) *binding {
	if name == wholeScope {
		return &binding{operand: dynamic(&ir.Box{X: lit(nil)})}
	}
	return fr.properties[name]
}

// checkFragment returns the function that renders a block from parameters. Its problems
// are those of the block, which the page has reported.
func (c *checker) checkFragment(def *resolve.Block, reads map[string]shape) *ir.Func {
	fr := &fragment{properties: map[string]*binding{}}
	fr.function = c.newFunction(target{unit: unit{role: ir.Entry, t: def.Template, def: def}}, &env{source: fr})
	if reads[openScope].t != nil || reads[wholeScope].t != nil {
		data := fr.param("data", static.Any)
		fr.emit(&ir.Eval{X: effect(stateMethod("CheckData"), data)})
		fr.env.bind(openScope, &binding{operand: dynamic(data)})
	}
	for _, name := range slices.Sorted(maps.Keys(reads)) {
		switch s := reads[name]; {
		case isCheckersOwn(name):
		case s.getter:
			fr.env.bind(name, &binding{operand: fr.pageData(s.t), getter: true})
		case strings.Contains(name, "."):
			fr.properties[name] = fr.loopProperty(name, s)
		case name == "loop":
			fr.properties[name] = fr.variableParam(name, s)
		default:
			fr.env.bind(name, fr.variableParam(name, s))
		}
	}
	passThrough(fr.invoke(target{unit: blockUnit(def), chain: c.chainOf(nil, def.Template)}, fr.env, "", nil))
	fr.finish(fr.params...)
	return fr.fn
}

func (fr *fragment) param(name string, t types.Type) *ir.Var {
	fr.params = append(fr.params, &ir.Var{Name: name, Type: t})
	return fr.params[len(fr.params)-1]
}

// pageData returns the parameter for the page's data, which is stored as t.
func (fr *fragment) pageData(t types.Type) operand {
	switch held := static.Referent(t); {
	case fr.data.x != nil:
	case held != nil:
		page := fr.param("page", types.NewPointer(held))
		fr.emit(&ir.Eval{X: effect(rt("RequireData"), notNil(page))})
		fr.data = operand{x: ir.Deref(page), t: held}
	default:
		fr.data = operand{x: fr.param("page", t), t: t}
	}
	return fr.data
}

func (fr *fragment) variableParam(name string, s shape) *binding {
	v := fr.param(name, fr.parameterType(s.t))
	b := &binding{operand: fr.goValue(v, v.Type)}
	if held := static.Referent(s.t); held == v.Type { // by address, as the page has it, so that they share the block's function
		b.x = &ir.Unary{Op: "*", X: ir.Address(v)}
	}
	if s.presence == unlessNil && !static.IsAny(v.Type) {
		b.defined, b.optional = notNil(v), true
	}
	return b
}

// loopProperty returns the binding of a path such as "loop.index". What follows from
// index0 needs no parameter of its own.
func (fr *fragment) loopProperty(path string, s shape) *binding {
	dot := strings.LastIndexByte(path, '.')
	owner, property, name := path[:dot], path[dot+1:], goname.Private(goname.Camel(strings.ReplaceAll(path, ".", "_")))
	switch {
	case !isLoop(owner):
	case property == "changed":
		changes := &ir.Var{Name: "changes", Type: static.Impl("Changes")}
		fr.emit(&ir.Declare{Vars: []*ir.Var{changes}})
		return (&loop{changes: ir.Address(changes)}).lookup(property)
	case property == "index" || property == "first":
		index0 := fr.loopProperty(owner+".index0", shape{t: static.Int64})
		return (&loop{turn: turn{index: index0.x}}).lookup(property)
	case s.t == static.Int64 && property != "previous" && property != "next":
		if fr.properties[path] == nil {
			fr.properties[path] = &binding{operand: integer(toInt64(fr.param(name, types.Typ[types.Int])))}
		}
		return fr.properties[path]
	}
	return fr.variableParam(name, s)
}

// parameterType returns the type in which Go code passes a variable that is stored as t.
func (c *checker) parameterType(t types.Type) types.Type {
	if held := static.Referent(t); held != nil {
		if t = held; static.HoldsLock(held) {
			t = types.NewPointer(held)
		}
	}
	if t == static.False {
		return static.Boolean
	}
	if !ir.NeedsField(t) || c.types.IsMade(t) || !c.Go.CanName(t) {
		return static.Any
	}
	return t
}
