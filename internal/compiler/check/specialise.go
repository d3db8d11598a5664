package check

import (
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// This file specialises bodies on the variables they read. A macro that is called
// with a string and then with a user becomes two functions:
//
//	func uiMacroShowForString(s *impl.State, b []byte, item string) []byte
//	func uiMacroShowForUserPtr(s *impl.State, b []byte, item *models.User) []byte
//
// What a body reads depends on the types it meets, so it is found out on the way:
// whenever the body looks up a name that it has not bound, the name and the shape
// of the caller's binding become an input of the specialisation. A later call
// reuses it if the caller's bindings have the same shapes for all its inputs.
//
// A recursive call matches against the inputs found so far. If more turn up
// afterwards, the body is checked again with those asked for at the start.
//
// When there are too many specialisations, or recursion keeps changing the
// types, the call is widened: it hands over one scope, and everything is dynamic.

const (
	maxSpecialisations = 64  // of one body within one chain
	maxUnshared        = 256 // likewise, counting those that will share one function
	maxRecursion       = 3   // specialisations of one body being checked at once
)

type specialisations struct {
	done            map[target][]*spec
	additions       []target // the keys of done, in the order of their latest additions
	active          []*spec
	recursiveInputs map[unit][]string // what recursive bodies are known to read
}

func newSpecialisations() specialisations {
	return specialisations{done: map[target][]*spec{}, recursiveInputs: map[unit][]string{}}
}

// matches reports whether s serves a request.
func (f *function) matches(s *spec, r request) bool {
	for _, in := range s.inputs {
		actual := r.lookup(in.name)
		if !f.sameShape(in.shape, f.inputShape(r.unit, in.name, actual)) {
			return false
		}
		if !r.constants {
			continue
		}
		if c := f.constantPart(actual); (c == nil) != (in.constant == nil) || c != nil && !ir.Equal(c, in.constant) {
			return false
		}
	}
	return true
}

// specialise returns the specialisation for a request, which it may widen.
func (f *function) specialise(r *request) *spec {
	anyChain := r.target
	anyChain.chain, anyChain.level = nil, 0
	count, total, depth := 0, 0, 0
	for _, key := range []target{anyChain, r.target} {
		for _, s := range f.done[key] {
			if f.matches(s, *r) {
				return s
			}
			total++
			if f.shared != nil || !slices.ContainsFunc(s.inputs, f.isRecordInput) {
				count++
			}
		}
	}
	for _, s := range f.active {
		if s.target == r.target && f.matches(s, *r) {
			if s.recursed == 0 {
				s.recursed = len(s.inputs) + 1
			}
			return s
		}
		if s.unit == r.unit {
			depth++
		}
	}
	if !r.widened && (count >= maxSpecialisations || total >= maxUnshared || depth >= maxRecursion) {
		f.noteLookUp(operand{}, "what this renders has been called with so many types that every variable in it")
		r.widened, r.constants = true, false
		return f.specialise(r)
	}
	s := f.checkUntilStable(*r)
	key := anyChain
	if s.usesChain {
		key = r.target
	}
	f.done[key], f.additions = append(f.done[key], s), append(f.additions, key)
	return s
}

func (c *checker) checkUntilStable(r request) *spec {
	for {
		mark := len(c.additions)
		s := c.check(r)
		if s.recursed == 0 || r.widened || s.recursed == len(s.inputs)+1 {
			return s
		}
		for _, in := range s.inputs {
			if !slices.Contains(c.recursiveInputs[r.unit], in.name) {
				c.recursiveInputs[r.unit] = append(c.recursiveInputs[r.unit], in.name)
			}
		}
		for _, key := range slices.Backward(c.additions[mark:]) { // they may call s
			c.done[key] = c.done[key][:len(c.done[key])-1]
		}
		c.additions = c.additions[:mark]
	}
}

// invoke emits a call that renders a target with the variables of env. How names
// the call in notes: "included".
func (f *function) invoke(t target, env *env, how string, extra map[string]*binding) *ir.Call {
	t.sandboxed = t.sandboxed || f.sandboxed || f.inSandboxTag || f.sandboxes(t.t)
	r := request{target: t, envView: envView{f, env}, extra: extra}
	inherited := t.role != ir.Macro && t.chain != nil && f.extendsFrom(t.chain)
	readsFor := f.readsFor
	defer override(&f.readsFor, readsFor)()
	if inherited {
		f.readsFor = 0 // until the callee has said who needs what
	}
	s := f.specialise(&r)
	if s.failing && !r.widened && slices.ContainsFunc(s.inputs, func(in *input) bool { return f.constantPart(r.lookup(in.name)) != nil }) {
		// The mistake may lie in a branch that these very arguments rule out.
		r.constants = true
		s = f.specialise(&r)
	}
	call := f.call(s.fn, ir.State, f.buf)
	for _, in := range s.parameters() {
		switch {
		case inherited && in.readAt >= s.level:
			f.readsFor = min(readsFor, t.level)
		case inherited:
			f.readsFor = min(readsFor, in.readAt)
		}
		if actual := r.lookup(in.name); len(in.vars()) > 0 {
			call.Args = append(call.Args, f.slotValues(in.slot, actual)...)
		}
	}
	f.output(call)
	e := edge{callee: s, at: f.span(), how: how, limit: onContext, guard: f.guardHere(), inferred: f.allInferred}
	if f.quiet {
		e.limit = onNothing
	}
	f.edges = append(f.edges, e)
	return call
}
