package check

import (
	"fmt"
	"maps"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// This file compares what a call gives with what the callee wants. Since no template that it
// renders mentions "varaint", this draws a warning:
//
//	{{ ui.button('Save', {varaint: 'primary'}) }}
//
// A name counts as read if the code mentions it anywhere, so a branch that one call rules
// out makes no difference. Any key of a mapping counts if that is listed or handed to Go.

// An offer is what one call gives to a macro, an include or an embed.
type offer struct {
	callee    string // for messages
	callees   []*spec
	variables []offered // of a "with" clause
	entries   []offered // of the mappings among the values
	omitted   []offered // the parameters that have no argument and no default
}

// An offered is a name, and where the call gives it.
type offered struct {
	name    string
	at      diag.Span
	written bool // the mapping is written out for this very call
}

// startOffer returns a function that notes o for the calls that are checked until then.
func (f *function) startOffer(o *offer) (finish func()) {
	edges, unknown := len(f.edges), f.unknownCalls
	return func() {
		for _, e := range f.edges[edges:] {
			if e.at == f.span() && e.limit != onNothing {
				o.callees = append(o.callees, e.callee)
			}
		}
		if len(o.callees) > 0 && f.unknownCalls == unknown {
			f.offers = append(f.offers, o)
		}
	}
}

// offerVariables notes the variables that an include or embed is about to be given.
func (f *function) offerVariables(vars ast.Expr, callee string) (finish func()) {
	o := &offer{callee: callee}
	vars, _ = f.withoutContext(vars)
	if mapping, ok := ast.Unparen(vars).(*ast.Mapping); ok {
		for _, e := range mapping.Entries {
			if key, ok := e.Key.(*ast.String); ok {
				o.variables = append(o.variables, offered{key.Value, f.t.Span(key), true})
				o.entries = f.appendKeys(o.entries, e.Value)
			}
		}
	} else {
		o.variables = f.appendKeys(nil, vars)
	}
	return f.startOffer(o)
}

// appendKeys appends the keys of the mappings in e, or in the variable that e is.
func (f *function) appendKeys(keys []offered, e ast.Expr) []offered {
	switch e := ast.Unparen(e).(type) {
	case *ast.Mapping:
		for _, entry := range e.Entries {
			if key, ok := entry.Key.(*ast.String); ok {
				keys = f.appendKeys(append(keys, offered{key.Value, f.t.Span(key), true}), entry.Value)
			}
		}
	case *ast.Sequence:
		for _, item := range e.Items {
			keys = f.appendKeys(keys, item)
		}
	case *ast.Conditional:
		keys = f.appendKeys(f.appendKeys(keys, e.Then), e.Else)
	case *ast.Binary:
		if e.Op == "+" || e.Op == "??" {
			keys = f.appendKeys(f.appendKeys(keys, e.X), e.Y)
		}
	case *ast.Filter:
		keys = f.appendKeysOfFilter(keys, e)
	case *ast.Var:
		if b := f.lookupLocal(e.Name); b != nil {
			for _, name := range keyNames(f.info(b.operand)) {
				keys = append(keys, offered{name, f.t.Span(e), false})
			}
		}
	}
	return keys
}

// appendKeysOfFilter is appendKeys for the filters that hand on mappings which they are given.
func (f *function) appendKeysOfFilter(keys []offered, e *ast.Filter) []offered {
	if other := f.mergedWith(e); other != nil {
		return f.appendKeys(f.appendKeys(keys, e.X), other)
	}
	if call := f.Program.Calls[e]; call != nil && inlined(call.Decl()) == "map" && len(e.Args) == 1 {
		if arrow, ok := e.Args[0].Value.(*ast.Arrow); ok {
			if mapping, ok := ast.Unparen(arrow.Body).(*ast.Mapping); ok {
				return f.appendKeys(keys, mapping)
			}
		}
	}
	return keys
}

// lookupLocal returns the binding of a variable that the function has set itself, or nil.
func (f *function) lookupLocal(name string) *binding {
	for e := f.env; e != nil; e = e.parent {
		if b := e.bindings[name]; b != nil && b.t != nil {
			return b
		}
	}
	return nil
}

// offerArguments checks the number of a macro's arguments, and notes the keys among them.
func (f *function) offerArguments(m *resolve.Macro, args []*ast.Arg) (finish func()) {
	o := &offer{callee: fmt.Sprintf("the macro %q", m.Name.Name)}
	fixed, rest := macroParams(m)
	given := map[string]bool{}
	for i, arg := range args {
		name := ""
		switch {
		case arg.Name != nil:
			name = arg.Name.Name
		case i < len(fixed):
			name = fixed[i]
		case i == len(fixed) && rest == "varargs" && !mentions(m, rest):
			f.warn(warning.Newf(warning.SurplusArgument, f.t.Span(arg), "%s takes %s, but is given %d", o.callee, resolve.CountArguments(len(fixed)), len(args)))
		}
		given[name] = true
		isTyped := func(d declared) bool { return d.Name.Name == name && !static.IsAny(d.t) }
		if !slices.ContainsFunc(f.signatureOf(macroUnit(m)).variables, isTyped) { // whose keys the signature checks
			o.entries = f.appendKeys(o.entries, arg.Value)
		}
	}
	for i, name := range fixed {
		if given[name] || m.Params[i].Default != nil {
			continue
		}
		if slices.ContainsFunc(m.Types, func(d *ast.TypeDecl) bool { return d.Name.Name == name && !d.Optional }) {
			f.warn(warning.Newf(warning.MissingArgument, f.span(), "%s declares %q, which is not given", o.callee, name))
		} else {
			o.omitted = append(o.omitted, offered{name: name, at: f.span()})
		}
	}
	return f.startOffer(o)
}

// noteNeeded notes that the render must fail here, if e is a variable that is null.
func (f *function) noteNeeded(e ast.Expr, m maybe) {
	if v, ok := e.(*ast.Var); ok && m.t == static.Nil && f.guard == unguarded && !f.quiet && !f.Settings.Lenient {
		f.needsValue = append(f.needsValue, v.Name)
	}
}

// judgeOffers adds reports for what the calls give in vain, or fail to give.
func (c *checker) judgeOffers(ways []*way) {
	macros, macroUses := map[unit][]*spec{}, map[unit]use{}
	for _, w := range ways {
		if w.role == ir.Macro {
			macros[w.unit] = append(macros[w.unit], w.spec)
		}
	}
	useOf := func(o *offer) use {
		u := o.callees[0].unit
		if u.role != ir.Macro {
			return c.useBy(o.callees)
		}
		if _, known := macroUses[u]; !known { // one answer for all calls of a macro, of which there may be many
			macroUses[u] = c.useBy(slices.Concat(macros[u], o.callees))
		}
		return macroUses[u]
	}
	for _, w := range ways {
		for _, o := range w.offers {
			w.reports = append(w.reports, c.judgeOffer(o, useOf)...)
		}
		w.offers = nil
	}
}

func (c *checker) judgeOffer(o *offer, useOf func(*offer) use) (found []report) {
	for _, p := range o.omitted {
		if slices.Contains(o.callees[0].needsValue, p.name) {
			d := warning.Newf(warning.MissingArgument, p.at, "%s always needs %q, which is not given", o.callee, p.name)
			found = append(found, report{Diagnostic: d, depends: onTypes})
		}
	}
	if len(o.variables)+len(o.entries) == 0 {
		return found
	}
	use := useOf(o)
	if use.seesAll {
		return found
	}
	judge := func(given []offered, isRead func(name string) bool, known []string) {
		known = slices.DeleteFunc(known, func(name string) bool {
			return slices.ContainsFunc(given, func(g offered) bool { return g.name == name })
		})
		for _, g := range given {
			d := warning.Newf(warning.UnreadKey, g.at, "%s never reads %q", o.callee, g.name).Suggest(g.name, known)
			switch {
			case isRead(g.name) && g.written:
				c.sound[suspicion{g.at, warning.UnreadKey}] = true
			case !isRead(g.name) && (g.written || d.Fix != nil): // a mapping in a variable may serve several calls
				found = append(found, report{Diagnostic: d, depends: onTypes, doubt: warning.UnreadKey})
			}
		}
	}
	judge(o.variables, func(name string) bool { return use.variables[name] }, slices.Collect(maps.Keys(use.variables)))
	judge(o.entries, func(name string) bool {
		key, _ := value.Key(name)
		return use.names[name] || use.keys[key]&(listed|counted) != 0 || use.keys[key]&asVariable != 0 && use.variables[name]
	}, slices.Collect(maps.Keys(use.names)))
	return found
}

// A use is what some functions, and those that they call, may read.
type use struct {
	mentioned
	keys    keyUses
	seesAll bool // one of them is handed all its variables at once
}

// mentioned holds the names in a piece of a template.
type mentioned struct {
	variables  map[string]bool
	names      map[string]bool // of attributes, and strings that may be keys
	attributes map[string]bool // those of the names that are read as a.name or a['name']
}

func newMentioned() mentioned {
	return mentioned{map[string]bool{}, map[string]bool{}, map[string]bool{}}
}

func (c *checker) useBy(callees []*spec) use {
	u := use{mentioned: newMentioned(), keys: keyUses{}}
	seen := map[*spec]bool{}
	var visit func(s *spec)
	visit = func(s *spec) {
		if seen[s] {
			return
		}
		seen[s] = true
		u.seesAll = u.seesAll || s.widened || s.byName[wholeScope] != nil
		u.keys.add(s.keys)
		maps.Copy(u.variables, c.mentionedIn(s.unit).variables)
		maps.Copy(u.names, c.mentionedIn(s.unit).names)
		for _, e := range s.edges {
			visit(e.callee)
		}
	}
	for _, s := range callees {
		visit(s)
	}
	return u
}

func (c *checker) mentionedIn(u unit) mentioned {
	u = unit{t: u.t, macro: u.macro}
	m, ok := c.mentions[u]
	if ok {
		return m
	}
	m = newMentioned()
	body := u.t.Body
	if u.macro != nil {
		body = u.macro.Body
	}
	for _, d := range u.t.Types {
		m.variables[d.Name.Name] = true
	}
	for _, s := range body {
		ast.Inspect(s, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.Macro:
				return false
			case *ast.Var:
				m.variables[n.Name] = true
			case *ast.Attr:
				if n.Name != nil {
					m.names[n.Name.Name], m.attributes[n.Name.Name] = true, true
				}
			case *ast.Index:
				if key, ok := n.Key.(*ast.String); ok {
					m.attributes[key.Value] = true
				}
			case *ast.String:
				m.names[n.Value] = true
			}
			return true
		})
	}
	c.mentions[u] = m
	return m
}
