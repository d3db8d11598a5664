package emit

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"slices"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/goname"
	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// This file names functions. One body may have many copies, and their names appear in
// their callers' files. So a name depends on nothing but its own copy, and a new page
// renames nothing:
//
//	uiMacroBadgeForStatus
//	layoutBodyForPageWithTitleContent
//	indexBlockContent
//
// The last is the only copy that its own page uses, which needs to say no more. Copies that
// differ in nothing that a name can say are numbered, the most used first.

// An origin is the piece of a template that functions are copies of.
type origin struct {
	role            ir.Role
	template, label string
	embed           int
	sandboxed, part bool
	pos             ir.Pos // of a part
}

func originOf(f *ir.Func) origin {
	o := origin{role: f.Role, template: f.Template, label: f.Label, embed: f.Embed, sandboxed: f.Sandboxed, part: f.Part}
	if f.Part {
		o.pos = f.Pos
	}
	return o
}

func (g *generator) nameFuncs() {
	type candidate struct {
		*ir.Func
		name  string
		users int
	}
	callees, users := references(g.program)
	g.plain = plainCopies(g.program, callees)
	g.numberParts()
	var all []candidate
	for _, f := range g.program.Funcs {
		c := candidate{Func: f, name: g.bodyName(f), users: len(users[f])}
		if g.plain[f] {
			c.users = len(g.files) // nothing takes its name
		} else {
			c.name += shorten(traitsOf(f).words())
		}
		all = append(all, c)
	}
	slices.SortStableFunc(all, func(a, b candidate) int {
		if order := cmp.Or(strings.Compare(a.name, b.name), b.users-a.users); order != 0 {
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

// references returns what each function refers to, and the templates that refer to each.
func references(program *ir.Program) (callees map[*ir.Func][]*ir.Func, users map[*ir.Func]map[string]bool) {
	callees, users = map[*ir.Func][]*ir.Func{}, map[*ir.Func]map[string]bool{}
	for _, f := range program.Funcs {
		ir.InspectBlock(f.Body, func(x ir.Expr) {
			if callee, ok := x.(*ir.Func); ok {
				if users[callee] == nil {
					users[callee] = map[string]bool{}
				}
				callees[f], users[callee][f.Template] = append(callees[f], callee), true
			}
		})
	}
	return callees, users
}

// plainCopies returns the functions whose names need not tell them from others: those that
// have no copies by their nature, and each that is the only copy that its own page uses.
func plainCopies(program *ir.Program, callees map[*ir.Func][]*ir.Func) map[*ir.Func]bool {
	own, seen := map[origin][]*ir.Func{}, map[*ir.Func]bool{}
	var visit func(f *ir.Func)
	visit = func(f *ir.Func) {
		seen[f] = true
		if len(traitsOf(f).holes) == 0 { // or else it serves the pages that extend this one too
			own[originOf(f)] = append(own[originOf(f)], f)
		}
		for _, callee := range callees[f] {
			if callee.Template == f.Template && !seen[callee] {
				visit(callee)
			}
		}
	}
	for _, page := range program.Pages {
		if page.Exported {
			visit(page.Entry)
		}
	}
	plain := map[*ir.Func]bool{}
	for _, f := range program.Funcs {
		plain[f] = f.Role == ir.Entry || f.Role == ir.Handle || f.Role == ir.Table || slices.Equal(own[originOf(f)], []*ir.Func{f})
	}
	return plain
}

// numberParts counts the parts of each body or block in the order of the template.
func (g *generator) numberParts() {
	parts := slices.DeleteFunc(slices.Clone(g.program.Funcs), func(f *ir.Func) bool { return !f.Part })
	slices.SortFunc(parts, func(a, b *ir.Func) int { return comparePositions(a.Pos, b.Pos) })
	counts := map[origin]int{}
	for _, f := range parts {
		part, whole := originOf(f), originOf(f)
		whole.pos = ir.Pos{}
		if g.parts[part] == 0 {
			counts[whole]++
			g.parts[part] = counts[whole]
		}
	}
}

// bodyName returns the start of the name of every copy of f.
func (g *generator) bodyName(f *ir.Func) string {
	var name strings.Builder
	if page := g.files[f.Template].page; page == nil {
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
	name.WriteString(goname.Camel(f.Label))
	if f.Part {
		name.WriteString("Part" + strconv.Itoa(g.parts[originOf(f)]))
	}
	return name.String()
}

// shorten joins words. Those that make the result too long give way to their hash.
func shorten(words []string) string {
	const longest = 48
	all := strings.Join(words, "")
	if len(all) <= longest {
		return all
	}
	start := ""
	for _, word := range words {
		if len(start)+len(word) > longest*2/3 {
			break
		}
		start += word
	}
	return fmt.Sprintf("%sEtc%06x", start, crc32.ChecksumIEEE([]byte(all))>>8)
}
