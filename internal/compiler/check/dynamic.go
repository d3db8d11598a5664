package check

import (
	"fmt"
	"go/types"
	"maps"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file serves names that are computed at render time. A table finds a
// template's handle, an impl.Template, by name. It lists only the templates that
// some name could be, and a handle has only the part that is needed, so a program
// pays for what it uses. {% include name %} becomes
//
//	b = s.Include(b, s.Find(twiggenFindInclude, name, false), scope)

// A purpose is what a template is wanted for.
type purpose string

const (
	including  purpose = "include"
	inheriting purpose = "inheritance"
	importing  purpose = "import"
	quoting    purpose = "source"
)

type tableKey struct {
	purpose   purpose
	sandboxed bool
}

type handleKey struct {
	t *resolve.Template
	tableKey
}

type table struct {
	fn       *ir.Func
	patterns map[resolve.Pattern]bool
	cases    map[string]ir.Expr
}

type computedNames struct {
	tables  map[tableKey]*table
	handles map[handleKey]*ir.Func
	pending []handleKey // handles whose bodies are still to be checked
	listed  map[*resolve.Template]bool
	files   map[string]*diag.File
}

func newComputedNames() computedNames {
	return computedNames{tables: map[tableKey]*table{}, handles: map[handleKey]*ir.Func{}, listed: map[*resolve.Template]bool{}}
}

func handleType() types.Type { return types.NewPointer(static.Impl("Template")) }

// handleName tells an embed from the template that it is written in.
func handleName(t *resolve.Template) string {
	if t.Embed != 0 {
		return fmt.Sprintf("%s (embed %d)", t.Name, t.Embed)
	}
	return t.Name
}

// sourceFiles returns the files that source can quote, by name.
func (c *checker) sourceFiles() map[string]*diag.File {
	if c.files == nil {
		c.files = maps.Clone(c.Program.Sources)
		for _, t := range c.Program.Templates {
			c.files[t.Name] = t.File
		}
	}
	return c.files
}

// handle returns the expression for a template's handle.
func (f *function) handle(t *resolve.Template, why purpose) ir.Expr {
	key := handleKey{t, tableKey{why, f.sandboxed || f.inSandboxTag}}
	if f.handles[key] == nil {
		f.handles[key], f.pending = new(ir.Func), append(f.pending, key)
	}
	return pure(f.handles[key])
}

// findTemplate returns the handle of the template whose name is v.
func (f *function) findTemplate(v operand, patterns []resolve.Pattern, why purpose, optional ir.Expr) operand {
	if why != quoting {
		f.unknownCalls++
		f.noteLookUp(operand{}, "this template, and every variable that it reads,")
	}
	return operand{x: f.call(stateMethod("Find"), f.tableOf(patterns, why), f.boxForText(v), optional), t: handleType()}
}

// tableOf returns the function that finds at least the templates that fit the patterns.
func (f *function) tableOf(patterns []resolve.Pattern, why purpose) *ir.Func {
	key := tableKey{why, f.sandboxed || f.inSandboxTag}
	tab := f.tables[key]
	if tab == nil {
		tab = &table{fn: &ir.Func{Role: ir.Table, Label: string(why), Sandboxed: key.sandboxed}, patterns: map[resolve.Pattern]bool{}, cases: map[string]ir.Expr{}}
		f.tables[key] = tab
	}
	for _, pattern := range patterns {
		if !tab.patterns[pattern] {
			tab.patterns[pattern] = true
			f.addToTable(tab, pattern, why)
		}
	}
	return tab.fn
}

// addToTable adds the templates that fit a pattern to a table.
func (f *function) addToTable(tab *table, pattern resolve.Pattern, why purpose) {
	if why == quoting {
		for name, file := range f.sourceFiles() {
			if pattern.Matches(name) {
				x := &ir.Composite{Type: static.Impl("Template")}
				addField(x, "Source", lit(file.Text))
				tab.cases[name] = ir.Address(x)
			}
		}
		return
	}
	for _, t := range f.Program.Templates {
		if pattern.Matches(t.Name) {
			tab.cases[t.Name], f.listed[t] = f.handle(t, why), true
		}
	}
}

// finishComputedNames checks the handles, which may ask for more, and fills the tables.
func (c *checker) finishComputedNames() {
	for i := 0; i < len(c.pending); i++ {
		c.checkHandle(c.pending[i])
	}
	for _, tab := range c.tables {
		name := &ir.Var{Name: "name", Type: static.Text}
		choice := &ir.Switch{X: name}
		for _, template := range slices.Sorted(maps.Keys(tab.cases)) {
			choice.Cases = append(choice.Cases, &ir.Case{Value: template, Body: []ir.Stmt{&ir.Return{X: tab.cases[template]}}})
		}
		tab.fn.Closure = ir.Closure{Params: []*ir.Var{name}, Result: handleType(), Body: []ir.Stmt{choice, &ir.Return{X: lit(nil)}}}
	}
}

func (c *checker) checkHandle(key handleKey) {
	t := key.t
	f := c.newFunction(target{unit: unit{role: ir.Handle, t: t}, sandboxed: key.sandboxed || c.sandboxes(t)}, new(env))
	c.roots = append(c.roots, root{spec: f.spec, limit: func() dependence { return onNothing }})
	x := &ir.Composite{Type: static.Impl("Template")}
	addField(x, "Name", lit(handleName(t)))
	switch key.purpose {
	case including:
		scope := &ir.Var{Name: "scope", Type: static.Any}
		addField(x, "Include", f.adapter(func() { passThrough(f.renderTemplate(t, openEnv(scope), "")) }, scope))
	case inheriting:
		f.describeInheritance(x)
	case importing:
		macros := &ir.Composite{Type: static.Impl("Macros")}
		for _, name := range t.MacroNames() {
			args, m := &ir.Var{Name: "args", Type: types.NewSlice(static.Any)}, t.Macro(name)
			macros.Keys = append(macros.Keys, lit(name))
			macros.Elems = append(macros.Elems, f.adapter(func() { passThrough(f.renderMacro(m, f.bindMacroLate(m, args))) }, args))
		}
		addField(x, "Macros", macros)
	}
	fn := c.handles[key]
	*fn = *f.fn
	fn.Label, fn.Result, fn.Body = string(key.purpose), handleType(), []ir.Stmt{&ir.Return{X: ir.Address(x)}}
}

// adapter returns a function literal in the form that the runtime calls.
func (f *function) adapter(build func(), params ...*ir.Var) *ir.Closure {
	c := f.closure(build, append([]*ir.Var{ir.State}, params...)...)
	c.Framed = true
	return c
}

// describeInheritance adds a template's body, blocks and parent to its handle.
func (f *function) describeInheritance(handle *ir.Composite) {
	part := func(u unit) ir.Expr {
		scope, ch := &ir.Var{Name: "scope", Type: static.Any}, &ir.Var{Name: "chain", Type: static.Impl("Chain")}
		return f.adapter(func() {
			if u.role != ir.Body || f.checkSignature(u, openEnv(scope)) {
				extra := map[string]*binding{chainInput: {operand: operand{x: ch, t: ch.Type}}}
				passThrough(f.invoke(target{unit: u, chain: runtimeChain}, openEnv(scope), "", extra))
			}
		}, scope, ch)
	}
	addField(handle, "Body", part(unit{role: ir.Body, t: f.t}))
	blocks := &ir.Composite{Type: static.Impl("Blocks")}
	for _, name := range f.t.BlockNames() {
		blocks.Keys, blocks.Elems = append(blocks.Keys, lit(name)), append(blocks.Elems, part(blockUnit(f.t.Block(name))))
	}
	addField(handle, "Blocks", blocks)
	if f.t.Extends != nil {
		scope := &ir.Var{Name: "scope", Type: static.Any}
		f.env, f.chain = openEnv(scope), f.chainOf(nil, f.t)
		defer override(&f.inExtendsTag, true)()
		addField(handle, "Parent", &ir.Closure{Params: []*ir.Var{ir.State, scope}, Result: handleType(), Framed: true, Body: f.nested(func() {
			f.emit(&ir.Return{X: f.parentHandle().x})
		})})
	}
}

// parentHandle evaluates the template's extends tag to a handle, which may be nil.
func (f *function) parentHandle() operand {
	defer f.pointAt(f.t.Extends)()
	if f.t.Parent != nil {
		return operand{x: f.handle(f.t.Parent, inheriting), t: handleType()}
	}
	return f.findTemplate(f.expr(f.t.Extends), resolve.Patterns(f.t.Extends), inheriting, lit(f.t.Optional))
}
